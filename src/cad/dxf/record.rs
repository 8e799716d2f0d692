//! The text of a DXF file as records. A *tag* is two lines, a group code and a value, and a record
//! runs from one tag with the code 0 to the next.

use crate::cad::scene::{Source, Span};
use crate::error::{Error, Result};
use crate::linear::{Affine, Vector};

#[derive(Clone, Copy)]
pub struct Tag<'a> {
    pub code: i16,
    pub value: &'a str,
}

#[derive(Clone, Copy)]
pub struct Record<'a> {
    source: &'a Source<'a>,
    /// It starts with the tag that gives its kind.
    pub tags: &'a [Tag<'a>],
}

/// Where a `part` of the text lies in it.
fn span_of(source: &Source, part: &str) -> Span {
    let start = part.as_ptr().addr() - source.text.as_ptr().addr();
    start..start + part.len()
}

/// The tags up to the end of the file, without comments and without what programs attach to a record.
pub fn tags<'a>(source: &Source<'a>) -> Result<Vec<Tag<'a>>> {
    let (mut lines, mut tags) = (source.text.trim().lines().map(str::trim), Vec::<Tag>::new());
    let (mut is_attached, mut last) = (false, &source.text[..0]);
    while let Some(line) = lines.next() {
        let Ok(code) = line.parse::<i16>() else {
            let message = "a group code, which is a whole number, should be on this line";
            return Err(source.fault(&span_of(source, line), message));
        };
        let Some(value) = lines.next() else { break };
        last = value;
        match (code, value) {
            (0, _) if value.eq_ignore_ascii_case("EOF") => return Ok(tags),
            (0, _) => is_attached = false,
            (101, _) | (100, "AcDbHelix") => is_attached = true,
            (102, _) => is_attached = value.starts_with('{'),
            _ => {}
        }
        if !is_attached && code < 999 {
            tags.push(Tag { code, value });
        }
    }
    match tags.last() {
        Some(Tag { code: 0, value: "ENDSEC" }) => Ok(tags),
        _ => Err(source.fault(&span_of(source, last), "the file is cut short here")),
    }
}

pub fn records<'a>(source: &'a Source<'a>, tags: &'a [Tag<'a>]) -> Vec<Record<'a>> {
    tags.chunk_by(|_, next| next.code != 0).map(|tags| Record { source, tags }).collect()
}

impl<'a> Record<'a> {
    pub fn kind(&self) -> &'a str {
        self.tags[0].value
    }

    pub fn span(&self) -> Span {
        span_of(self.source, self.kind())
    }

    pub fn fault(&self, message: impl Into<String>) -> Error {
        self.source.fault(&self.span(), message)
    }

    pub fn text(&self, code: i16) -> Option<&'a str> {
        self.tags.iter().find(|tag| tag.code == code).map(|tag| tag.value)
    }

    fn parsed(&self, value: &str) -> Result<f64> {
        // Some programs write the decimal comma of their locale.
        let number =
            fast_float2::parse(value).or_else(|_| fast_float2::parse(value.replace(',', ".")));
        number.ok().filter(|number: &f64| number.is_finite()).ok_or_else(|| {
            self.source.fault(&span_of(self.source, value), "a number should be on this line")
        })
    }

    /// The number under `code`, or else the `usual` one.
    pub fn number(&self, code: i16, usual: f64) -> Result<f64> {
        self.text(code).map_or(Ok(usual), |value| self.parsed(value))
    }

    pub fn required(&self, code: i16) -> Result<f64> {
        let missing = || self.fault(format!("this {} lacks its group {code}", self.kind()));
        self.parsed(self.text(code).ok_or_else(missing)?)
    }

    pub fn numbers(&self, code: i16) -> Result<Vec<f64>> {
        self.tags.iter().filter(|tag| tag.code == code).map(|tag| self.parsed(tag.value)).collect()
    }

    /// Whether group 70 has any of these `bits`.
    pub fn has_flag(&self, bits: u32) -> Result<bool> {
        Ok(self.number(70, 0.0)? as u32 & bits != 0)
    }

    /// The point under `code`, `code + 10` and `code + 20`. It may lack the last.
    pub fn point(&self, code: i16) -> Result<Vector> {
        Ok(Vector([self.required(code)?, self.required(code + 10)?, self.number(code + 20, 0.0)?]))
    }

    /// The same for one that may be absent.
    pub fn vector(&self, code: i16) -> Result<Vector> {
        let [x, y, z] = [0, 10, 20].map(|step| self.number(code + step, 0.0));
        Ok(Vector([x?, y?, z?]))
    }

    /// A record for each tag with this `code`, which runs on to the next.
    pub fn parts(&self, code: i16) -> impl Iterator<Item = Self> {
        let parts = self.tags.chunk_by(move |_, next| next.code != code).skip(1);
        parts.map(|tags| Self { tags, ..*self })
    }

    /// Every point under `code`.
    pub fn points(&self, code: i16) -> Result<Vec<Vector>> {
        let point = |part: Self| match part.text(code + 10) {
            Some(_) => part.point(code),
            None => Err(part.fault("this point lacks its second coordinate")),
        };
        self.parts(code).map(point).collect()
    }

    /// Its object coordinate system.
    pub fn frame(&self) -> Result<Affine> {
        Ok(Affine::object_frame(self.vector(210)?.heading().unwrap_or(Vector::Z)))
    }
}
