//! Where results go: a stream, or a file that is replaced whole.

#[cfg(unix)]
mod descriptor;
mod draft;
mod extension;
mod pattern;
mod replacement;

use std::fs::{self, File};
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use clap::{Args, ValueEnum, ValueHint};

use self::replacement::Replacement;
use super::console;

/// The most symbolic links that are followed, as on Linux. Opening the path reports a loop.
const MOST_LINKS: usize = 40;

#[derive(Args)]
pub struct Destination {
    /// Write to a file, which is replaced only once the result is whole
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath, help_heading = "Output")]
    output: Option<PathBuf>,
}

/// An open destination. A file appears only at [`Sink::finish`].
pub enum Sink {
    Stream(Box<dyn Write + Send>),
    Replacement(Replacement),
}

/// `path`, and then what each symbolic link leads to. The last may not exist yet.
fn link_chain(path: &Path) -> impl Iterator<Item = PathBuf> {
    let follow = |link: &PathBuf| Some(folder_of(link).join(fs::read_link(link).ok()?));
    std::iter::successors(Some(path.to_owned()), follow).take(MOST_LINKS + 1)
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

impl Sink {
    fn open(path: &Path) -> io::Result<Self> {
        #[cfg(unix)]
        if let Some(number) = link_chain(path).find_map(|path| descriptor::named_by(&path)) {
            return descriptor::share(number, path).map(|file| Self::Stream(Box::new(file)));
        }
        // As for a shell, it is the right to write the file that counts.
        let existing = match File::options().write(true).open(path) {
            Ok(file) if !file.metadata()?.is_file() => return Ok(Self::Stream(Box::new(file))),
            Ok(file) => Some(file),
            Err(error) if error.kind() == io::ErrorKind::NotFound => None,
            Err(error) => return Err(error),
        };
        let target = link_chain(path).last().unwrap_or_else(|| path.to_owned());
        Replacement::begin(target, existing).map(Self::Replacement)
    }

    pub fn writer(&mut self) -> &mut (dyn Write + Send) {
        match self {
            Self::Stream(stream) => stream,
            Self::Replacement(replacement) => replacement.file(),
        }
    }

    pub fn finish(self) -> io::Result<()> {
        match self {
            Self::Stream(mut stream) => stream.flush(),
            Self::Replacement(replacement) => replacement.finish(),
        }
    }
}

impl Destination {
    pub fn file(path: PathBuf) -> Self {
        Self { output: Some(path) }
    }

    fn path(&self) -> Option<&Path> {
        self.output.as_deref().filter(|&path| path != Path::new("-"))
    }

    /// The file, or `-` for standard output.
    pub fn name(&self) -> &Path {
        self.path().unwrap_or(Path::new("-"))
    }

    pub fn is_terminal(&self) -> bool {
        self.path().is_none() && io::stdout().is_terminal()
    }

    /// The value that the extension of the file names.
    pub fn extension<F: ValueEnum>(&self) -> Option<F> {
        F::from_str(extension::format_of(self.path()?)?, true).ok()
    }

    /// Fails if the extension of the file is that of a well-known format, and not of this one.
    /// `format` is an extension, such as "csv", or "text".
    pub fn check_format(&self, format: &str) -> Result<()> {
        Ok(self.path().map_or(Ok(()), |path| extension::check(path, format))?)
    }

    /// The start of the message for any failure to write.
    pub fn failure(&self) -> String {
        format!(
            "cannot write {}",
            self.path().map_or("to standard output".into(), Path::to_string_lossy)
        )
    }

    /// Opens it for a result whose format has been checked.
    pub fn open(&self) -> Result<Sink> {
        if self.is_terminal() {
            console::hide_progress();
        }
        self.path()
            .map_or_else(|| Ok(Sink::Stream(Box::new(io::stdout()))), Sink::open)
            .with_context(|| self.failure())
    }

    /// Writes a whole result, which is in this `format`.
    pub fn write_as(&self, format: &str, bytes: impl AsRef<[u8]>) -> Result<()> {
        self.check_format(format)?;
        self.write(bytes)
    }

    /// Writes a whole result whose format has been checked.
    pub fn write(&self, bytes: impl AsRef<[u8]>) -> Result<()> {
        let mut sink = self.open()?;
        sink.writer()
            .write_all(bytes.as_ref())
            .and_then(|()| sink.finish())
            .with_context(|| self.failure())
    }
}
