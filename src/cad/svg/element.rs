//! The attributes of an SVG element, and the edges of the basic shapes.

use std::str::FromStr;

use roxmltree::Node;
use svgtypes::{
    Align, AspectRatio, Length, LengthUnit, NumberListParser, TransformListParser,
    TransformListToken, ViewBox,
};

use super::path;
use crate::cad::edge::Edge;
use crate::cad::scene::{Source, Span};
use crate::error::{Error, Result};
use crate::limits;
use crate::linear::{Affine, Vector};
use crate::real::decimal::{Shortest, rounded};

/// The pixels in an inch, by the definition in CSS.
const INCH: f64 = 96.0;
/// The size of the usual font, in pixels.
const EM: f64 = 16.0;

#[derive(Clone, Copy)]
pub struct Element<'a> {
    pub node: Node<'a, 'a>,
    pub source: Source<'a>,
    /// The width and height that percentages refer to.
    pub viewport: [f64; 2],
}

/// The pixels in a unit of length, or `None` for a percentage.
fn pixels(unit: LengthUnit) -> Option<f64> {
    Some(match unit {
        LengthUnit::None | LengthUnit::Px => 1.0,
        LengthUnit::Em => EM,
        LengthUnit::Ex => EM / 2.0,
        LengthUnit::In => INCH,
        LengthUnit::Cm => INCH / 2.54,
        LengthUnit::Mm => INCH / 25.4,
        LengthUnit::Pt => INCH / 72.0,
        LengthUnit::Pc => INCH / 6.0,
        LengthUnit::Percent => return None,
    })
}

/// The map of a list of transforms, in which turns by right angles are exact.
pub fn transform(text: &str) -> std::result::Result<Affine, svgtypes::Error> {
    let mut map = Affine::IDENTITY;
    for token in TransformListParser::from(text).take_while(|_| text.trim() != "none") {
        let [a, b, c, d, e, f] = match token? {
            TransformListToken::Rotate { angle } => {
                map = map * Affine::rotation(angle);
                continue;
            }
            TransformListToken::Matrix { a, b, c, d, e, f } => [a, b, c, d, e, f],
            TransformListToken::Translate { tx, ty } => [1.0, 0.0, 0.0, 1.0, tx, ty],
            TransformListToken::Scale { sx, sy } => [sx, 0.0, 0.0, sy, 0.0, 0.0],
            TransformListToken::SkewX { angle } => {
                [1.0, 0.0, angle.to_radians().tan(), 1.0, 0.0, 0.0]
            }
            TransformListToken::SkewY { angle } => {
                [1.0, angle.to_radians().tan(), 0.0, 1.0, 0.0, 0.0]
            }
        };
        let axes = [Vector::plane(a, b), Vector::plane(c, d), Vector::Z];
        map = map * Affine { axes, origin: Vector::plane(e, f) };
    }
    Ok(map)
}

impl<'a> Element<'a> {
    pub fn name(&self) -> &'a str {
        self.node.tag_name().name()
    }

    pub fn span(&self) -> Span {
        self.node.range()
    }

    /// The error for an attribute that cannot be read, marked at the character that is to blame.
    pub fn fault(&self, name: &str, cause: &svgtypes::Error) -> Error {
        use svgtypes::Error::*;
        let value = self.node.attribute_node(name).map_or(self.span(), |a| a.range_value());
        let skipped = match *cause {
            UnexpectedData(at) | InvalidNumber(at) | InvalidChar(_, at) | InvalidString(_, at) => {
                at
            }
            _ => 1,
        };
        // The parser counts a line break as one character, even if it is CR LF.
        let letters = self.source.text.get(value.clone()).unwrap_or_default().char_indices();
        let offset = letters.filter(|letter| letter.1 != '\r').nth(skipped.saturating_sub(1));
        let span = value.start + offset.map_or(0, |letter| letter.0)..value.end;
        self.source.fault(&span, format!("`{name}` of this <{}> cannot be read", self.name()))
    }

    /// The value of a property in its `style`.
    pub fn style(&self, name: &str) -> Option<&'a str> {
        let mut pairs = self.node.attribute("style")?.rsplit(';').filter_map(|d| d.split_once(':'));
        pairs.find(|pair| pair.0.trim() == name).map(|pair| pair.1.trim())
    }

    /// The same, or else that of an attribute.
    pub fn property(&self, name: &str) -> Option<&'a str> {
        self.style(name).or_else(|| self.node.attribute(name)).map(str::trim)
    }

    fn parsed<T: FromStr>(&self, name: &str) -> Result<Option<T>> {
        let text = self.node.attribute(name).map(str::trim).filter(|t| !["", "auto"].contains(t));
        text.map(|text| text.parse().map_err(|_| self.fault(name, &svgtypes::Error::InvalidValue)))
            .transpose()
    }

    pub fn length(&self, name: &str) -> Result<Option<f64>> {
        let [width, height] = self.viewport;
        let whole = match name {
            "r" => width.hypot(height) / 2f64.sqrt(),
            _ if name.contains('y') || name == "height" => height,
            _ => width,
        };
        let length = self.parsed::<Length>(name)?;
        Ok(length.map(|length| length.number * pixels(length.unit).unwrap_or(whole / 100.0)))
    }

    pub fn point(&self, x: &str, y: &str) -> Result<Vector> {
        Ok(Vector::plane(self.length(x)?.unwrap_or(0.0), self.length(y)?.unwrap_or(0.0)))
    }

    fn size(&self, name: &str) -> Result<Option<f64>> {
        match self.length(name)? {
            Some(size) if size < 0.0 => {
                Err(self.source.fault(&self.span(), format!("`{name}` may not be negative")))
            }
            size => Ok(size),
        }
    }

    /// Its width and height, or else the `usual` ones.
    pub fn sides(&self, usual: [f64; 2]) -> Result<[f64; 2]> {
        Ok([self.size("width")?.unwrap_or(usual[0]), self.size("height")?.unwrap_or(usual[1])])
    }

    /// `rx` and `ry`, either of which stands for the other.
    fn radii(&self) -> Result<[f64; 2]> {
        let (rx, ry) = (self.size("rx")?, self.size("ry")?);
        Ok([rx.or(ry), ry.or(rx)].map(|radius| radius.unwrap_or(0.0)))
    }

    /// The map that fits its `viewBox` into a viewport with these `sides`, and the sides inside it.
    pub fn view(&self, sides: [f64; 2]) -> Result<(Affine, [f64; 2])> {
        let Some(ViewBox { x, y, w, h }) = self.parsed("viewBox")? else {
            return Ok((Affine::IDENTITY, sides));
        };
        let AspectRatio { align, slice, .. } =
            self.parsed("preserveAspectRatio")?.unwrap_or_default();
        let (across, up) = (sides[0] / w, sides[1] / h);
        let uniform = if slice { across.max(up) } else { across.min(up) };
        let (across, up) = if align == Align::None { (across, up) } else { (uniform, uniform) };
        // The alignments run through the three in x for each of the three in y.
        let index = (align as usize).saturating_sub(1);
        let origin = Vector::plane(
            (sides[0] - w * across) * (index % 3) as f64 / 2.0 - x * across,
            (sides[1] - h * up) * (index / 3) as f64 / 2.0 - y * up,
        );
        Ok((Affine { origin, ..Affine::scaling([across, up, 1.0]) }, [w, h]))
    }

    /// For the outermost element, the size of one unit inside it.
    pub fn unit(&self) -> Result<String> {
        let Some(ViewBox { w, h, .. }) = self.parsed("viewBox")? else { return Ok("px".into()) };
        let mut scales = Vec::new();
        for (name, side) in [("width", w), ("height", h)] {
            let Some(Length { number, unit }) = self.parsed(name)? else { continue };
            scales.extend(pixels(unit).map(|pixels| (number * pixels / side, number / side, unit)));
        }
        let Some((_, size, unit)) = scales.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)) else {
            return Ok("px".into());
        };
        let name = match unit {
            LengthUnit::None => "px".to_owned(),
            LengthUnit::In => "inch".to_owned(),
            _ => format!("{unit:?}").to_lowercase(),
        };
        // Programs round the sides to six digits or so.
        let size = Shortest(rounded(size, 6));
        Ok(if size.0 == 1.0 { name } else { format!("{size} {name}") })
    }

    fn rectangle(&self) -> Result<Vec<Edge>> {
        let (origin, [width, height]) = (self.point("x", "y")?, self.sides([0.0; 2])?);
        let [rx, ry] = self.radii()?;
        let [rx, ry] =
            if rx * ry > 0.0 { [rx.min(width / 2.0), ry.min(height / 2.0)] } else { [0.0; 2] };
        let (right, bottom) = (width - rx, height - ry);
        let centres = [(right, ry), (right, bottom), (rx, bottom), (rx, ry)];
        let corners = [0, 1, 2, 3].map(|k| {
            let centre = origin + Vector::plane(centres[k].0, centres[k].1);
            Edge::arc(centre, [Vector::X * rx, Vector::Y * ry], (k as f64 - 1.0) / 4.0, 0.25)
        });
        let side = |k: usize| Edge::line(corners[(k + 3) % 4].ends()[1], corners[k].ends()[0]);
        let edges = (0..4).flat_map(|k| [side(k), corners[k].clone()]);
        Ok(edges.filter(|_| width * height > 0.0).collect())
    }

    fn ellipse(&self, [rx, ry]: [f64; 2]) -> Result<Vec<Edge>> {
        let whole = Edge::arc(self.point("cx", "cy")?, [Vector::X * rx, Vector::Y * ry], 0.0, 1.0);
        Ok(if rx * ry > 0.0 { vec![whole] } else { Vec::new() })
    }

    fn polyline(&self) -> Result<Vec<Edge>> {
        let numbers = NumberListParser::from(self.node.attribute("points").unwrap_or("").trim());
        // The scene refuses this many, so any more need take no memory.
        let numbers =
            numbers.take(2 * limits::DRAWING_POINTS).collect::<std::result::Result<Vec<_>, _>>();
        let numbers = numbers.map_err(|cause| self.fault("points", &cause))?;
        if numbers.len() % 2 == 1 {
            return Err(self.source.fault(&self.span(), "the last of these points lacks its y"));
        }
        let mut points: Vec<Vector> = numbers.chunks(2).map(Vector::padded).collect();
        points.extend(points.first().copied().filter(|_| self.name() == "polygon"));
        Ok(points.array_windows().map(|&[start, end]| Edge::line(start, end)).collect())
    }

    /// The edges of each subpath, or `None` if it is not a shape.
    pub fn shape(&self) -> Result<Option<Vec<Vec<Edge>>>> {
        let edges = match self.name() {
            "path" => {
                let data = self.node.attribute("d").filter(|&data| data != "none").unwrap_or("");
                return path::subpaths(data).map(Some).map_err(|cause| self.fault("d", &cause));
            }
            "line" => vec![Edge::line(self.point("x1", "y1")?, self.point("x2", "y2")?)],
            "rect" => self.rectangle()?,
            "circle" => self.ellipse([self.size("r")?.unwrap_or(0.0); 2])?,
            "ellipse" => self.ellipse(self.radii()?)?,
            "polyline" | "polygon" => self.polyline()?,
            _ => return Ok(None),
        };
        Ok(Some(vec![edges]))
    }
}
