//! Bytes to text: UTF-8, UTF-16 or Windows-1252, with any line ending.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use encoding_rs::{Decoder, Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::error::{Error, Result};
use crate::limits;

const BYTE_ORDER_MARK: char = '\u{feff}';

/// A file, or standard input for `-`, read as it arrives.
pub struct Input {
    pub name: String,
    source: Box<dyn Read + Send>,
    /// That of the file, or 0 if it is not known.
    size: u64,
    /// Set if the bytes are UTF-16.
    decoder: Option<Decoder>,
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
            started: false,
            finished: false,
            buffer: Vec::new(),
            position: 0,
            after_return: false,
            line: 0,
        }
    }

    /// Waits for more bytes.
    fn refill(&mut self) -> Result<()> {
        let (mut chunk, mut length) = ([0; 1 << 16], 0);
        while length < if self.started { 1 } else { 2 } && !self.finished {
            match self.source.read(&mut chunk[length..]) {
                Ok(count) => (length, self.finished) = (length + count, count == 0),
                Err(cause) if cause.kind() == io::ErrorKind::Interrupted => {}
                Err(cause) => return Err(Error::unreadable(&self.name, cause)),
            }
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
        if chunk.contains(&0) {
            let message = format!("{} is not a text file", self.name);
            return Err(Error::invalid(message).with_help("save it as plain text, in UTF-8"));
        }
        let full = |_| Error::unreadable(&self.name, io::ErrorKind::OutOfMemory.into());
        self.buffer.try_reserve(chunk.len()).map_err(full)?;
        self.buffer.extend_from_slice(chunk);
        Ok(())
    }

    /// All of the text of a spec.
    pub fn read_all(&mut self) -> Result<String> {
        while !self.finished {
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
        let text = narrow_text(&std::mem::take(&mut self.buffer)).into_owned();
        Ok(if text.contains('\n') { text } else { text.replace('\r', "\n") })
    }

    /// The length of the next line, if all of it has arrived.
    fn line_length(&mut self) -> Option<usize> {
        if self.after_return && self.position < self.buffer.len() {
            self.position += usize::from(self.buffer[self.position] == b'\n');
            self.after_return = false;
        }
        self.buffer[self.position..].iter().position(|&byte| byte == b'\n' || byte == b'\r')
    }

    /// Whether [`Self::next_line`] would answer without reading.
    pub fn has_line(&mut self) -> bool {
        self.finished || self.line_length().is_some()
    }

    /// Appends the next line to `line`, and gives whether there was one.
    pub fn next_line(&mut self, line: &mut String) -> Result<bool> {
        let length = loop {
            let (found, left) = (self.line_length(), self.buffer.len() - self.position);
            if line.len() + found.unwrap_or(left) > limits::LINE_BYTES {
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
                None if self.finished && left == 0 => return Ok(false),
                None if self.finished => break left,
                None => self.refill()?,
            }
        };
        let end = self.position + length;
        line.push_str(&narrow_text(&self.buffer[self.position..end]));
        self.after_return = self.buffer.get(end) == Some(&b'\r');
        self.position = self.buffer.len().min(end + 1);
        self.line += 1;
        Ok(true)
    }
}
