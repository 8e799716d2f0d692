//! Bytes to text: UTF-8, UTF-16 or Windows-1252, with any line ending.

use std::borrow::Cow;
use std::collections::VecDeque;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use encoding_rs::{Decoder, Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::error::{Error, Result};
use crate::limits;

const BYTE_ORDER_MARK: char = '\u{feff}';

/// How a NumPy array starts; an xlsx or ods file; and an xls file.
pub const ARRAY: &[u8] = b"\x93NUM";
pub const ZIP: &[u8] = b"PK\x03\x04";
const COMPOUND_FILE: &[u8] = b"\xd0\xcf\x11\xe0";

/// Bytes that are read at a time: the size of a pipe.
const CHUNK: usize = 1 << 16;

/// A file, or standard input for `-`, read as it arrives.
pub struct Input {
    pub name: String,
    source: Box<dyn Read + Send>,
    /// That of the file, or 0 if it is not known.
    size: u64,
    /// Set if the bytes are UTF-16.
    decoder: Option<Decoder>,
    /// The first bytes, if they have been looked at and not yet decoded.
    start: Vec<u8>,
    started: bool,
    finished: bool,
    buffer: Vec<u8>,
    position: usize,
    /// Whether the last line ended in CR, so that an LF may follow.
    after_return: bool,
    /// The number of the last line that was given out.
    pub line: usize,
}

/// UTF-16 shows by its byte order mark, or by the zero half of an ASCII character.
fn wide_encoding(start: &[u8]) -> Option<&'static Encoding> {
    match start {
        [0xff, 0xfe, ..] | [1..=255, 0, ..] => Some(UTF_16LE),
        [0xfe, 0xff, ..] | [0, 1..=255, ..] => Some(UTF_16BE),
        _ => None,
    }
}

fn narrow_text(bytes: &[u8]) -> Cow<'_, str> {
    match std::str::from_utf8(bytes) {
        Ok(text) => text.trim_start_matches(BYTE_ORDER_MARK).into(),
        Err(_) => {
            WINDOWS_1252
                .decode_without_bom_handling(bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes))
                .0
        }
    }
}

impl Input {
    pub fn open(path: &Path) -> Result<Self> {
        if path == Path::new("-") {
            return Ok(Self::new("<stdin>".into(), Box::new(io::stdin())));
        }
        let name = path.display().to_string();
        let file = File::open(path).map_err(|cause| Error::unreadable(&name, cause))?;
        let size = file.metadata().map_or(0, |metadata| metadata.len());
        Ok(Self { size, ..Self::new(name, Box::new(file)) })
    }

    pub fn new(name: String, source: Box<dyn Read + Send>) -> Self {
        Self {
            name,
            source,
            size: 0,
            decoder: None,
            start: Vec::new(),
            started: false,
            finished: false,
            buffer: Vec::new(),
            position: 0,
            after_return: false,
            line: 0,
        }
    }

    /// Text that is made line by line, as it is read.
    pub fn from_lines(name: String, lines: impl Iterator<Item = String> + Send + 'static) -> Self {
        Self::new(name, Box::new(LineSource { lines, rest: VecDeque::new() }))
    }

    /// The first bytes, which tell what kind of file it is: four at least, unless a short line is
    /// all that has arrived. They are read again as part of the content.
    pub fn first_bytes(&mut self) -> Result<&[u8]> {
        let mut chunk = [0; CHUNK];
        while self.start.len() < 4 && !self.start.ends_with(b"\n") && !self.finished {
            let count = self.read(&mut chunk[self.start.len()..])?;
            self.start.extend_from_slice(&chunk[..count]);
        }
        Ok(&self.start)
    }

    pub fn is_workbook_or_array(&mut self) -> Result<bool> {
        let start = self.first_bytes()?;
        Ok(start.starts_with(ARRAY) || start.starts_with(ZIP) || start.starts_with(COMPOUND_FILE))
    }

    /// All the bytes of a file that is not text: of `what`, which may have so many at `most`.
    pub fn read_bytes(&mut self, most: usize, what: &str) -> Result<Vec<u8>> {
        let mut bytes = std::mem::take(&mut self.start);
        if self.size <= most as u64 {
            let outcome = (&mut self.source).take(most as u64).read_to_end(&mut bytes);
            outcome.map_err(|cause| Error::unreadable(&self.name, cause))?;
        }
        if self.size.max(bytes.len() as u64) > most as u64 {
            let message =
                format!("{} is larger than the limit of {} MiB for {what}", self.name, most >> 20);
            return Err(Error::invalid(message).with_help("thin it out, or split it"));
        }
        Ok(bytes)
    }

    /// Waits for some bytes, or for the end, and gives their number.
    fn read(&mut self, room: &mut [u8]) -> Result<usize> {
        loop {
            match self.source.read(room) {
                Ok(count) => {
                    self.finished = count == 0;
                    return Ok(count);
                }
                Err(cause) if cause.kind() == io::ErrorKind::Interrupted => {}
                Err(cause) => return Err(Error::unreadable(&self.name, cause)),
            }
        }
    }

    /// Waits for more text.
    fn refill(&mut self) -> Result<()> {
        let (mut chunk, mut length) = ([0; CHUNK], self.start.len());
        chunk[..length].copy_from_slice(&std::mem::take(&mut self.start));
        // It takes two bytes to tell UTF-16.
        while length < if self.started { 1 } else { 2 } && !self.finished {
            length += self.read(&mut chunk[length..])?;
        }
        let chunk = &chunk[..length];
        if !std::mem::replace(&mut self.started, true) {
            self.decoder = wide_encoding(chunk).map(Encoding::new_decoder_with_bom_removal);
        }
        self.buffer.drain(..std::mem::take(&mut self.position));
        let mut decoded = String::new();
        let chunk = self.decoder.as_mut().map_or(chunk, |decoder| {
            decoded.reserve(2 * length + 16);
            let _ = decoder.decode_to_string(chunk, &mut decoded, self.finished);
            decoded.as_bytes()
        });
        if memchr::memchr(0, chunk).is_some() {
            let start = String::from_utf8_lossy(chunk);
            super::check_not_a_drawing(start.lines(), &self.name, "text")?;
            let message = format!("{} is not a text file", self.name);
            return Err(Error::invalid(message)
                .with_help("unpack it if it is compressed, or save it as plain text, in UTF-8"));
        }
        let full = |_| Error::unreadable(&self.name, io::ErrorKind::OutOfMemory.into());
        self.buffer.try_reserve(chunk.len()).map_err(full)?;
        self.buffer.extend_from_slice(chunk);
        Ok(())
    }

    /// All of the text of a spec.
    pub fn read_all(&mut self) -> Result<String> {
        while !self.finished || !self.start.is_empty() {
            self.refill()?;
            if self.size.max(self.buffer.len() as u64) > limits::SPEC_BYTES as u64 {
                let message = format!(
                    "{} is larger than the limit of {} MiB for a spec",
                    self.name,
                    limits::SPEC_BYTES >> 20
                );
                return Err(Error::invalid(message)
                    .with_help("put the control points in a file of their own"));
            }
        }
        let text = match String::from_utf8(std::mem::take(&mut self.buffer)) {
            Ok(text) if !text.starts_with(BYTE_ORDER_MARK) => text,
            Ok(text) => narrow_text(text.as_bytes()).into_owned(),
            Err(other) => narrow_text(other.as_bytes()).into_owned(),
        };
        Ok(if text.contains('\n') { text } else { text.replace('\r', "\n") })
    }

    /// What has arrived, from the start of the next line on.
    #[inline]
    pub fn unread(&mut self) -> &[u8] {
        if self.after_return && self.position < self.buffer.len() {
            self.position += usize::from(self.buffer[self.position] == b'\n');
            self.after_return = false;
        }
        &self.buffer[self.position..]
    }

    /// Moves past the next line, which has this `length` without its ending.
    #[inline]
    pub fn pass_line(&mut self, length: usize) {
        let end = self.position + length;
        self.after_return = self.buffer.get(end) == Some(&b'\r');
        self.position = self.buffer.len().min(end + 1);
        self.line += 1;
    }

    /// The length of the next line, if all of it has arrived.
    fn line_length(&mut self) -> Option<usize> {
        memchr::memchr2(b'\n', b'\r', self.unread())
    }

    /// Whether [`Self::next_line`] would answer without waiting.
    pub fn has_line(&mut self) -> bool {
        self.finished || self.size > 0 || self.line_length().is_some()
    }

    pub fn next_line(&mut self) -> Result<Option<String>> {
        if !self.start.is_empty() {
            self.refill()?;
        }
        let length = loop {
            let (found, left) = (self.line_length(), self.buffer.len() - self.position);
            if found.unwrap_or(left) > limits::LINE_BYTES {
                let message = format!(
                    "{}: line {} is longer than the limit of {} MiB",
                    self.name,
                    self.line + 1,
                    limits::LINE_BYTES >> 20
                );
                return Err(Error::invalid(message).with_help("put each row on a line of its own"));
            }
            match found {
                Some(length) => break length,
                None if self.finished && left == 0 => return Ok(None),
                None if self.finished => break left,
                None => self.refill()?,
            }
        };
        let line = narrow_text(&self.buffer[self.position..][..length]).into_owned();
        self.pass_line(length);
        Ok(Some(line))
    }
}

/// The bytes of some lines.
struct LineSource<I> {
    lines: I,
    rest: VecDeque<u8>,
}

impl<I: Iterator<Item = String>> Read for LineSource<I> {
    fn read(&mut self, room: &mut [u8]) -> io::Result<usize> {
        while self.rest.len() < room.len()
            && let Some(line) = self.lines.next()
        {
            self.rest.extend(line.as_bytes());
            self.rest.push_back(b'\n');
        }
        self.rest.read(room)
    }
}
