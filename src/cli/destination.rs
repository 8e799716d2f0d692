//! Where results go: standard output, or a file that is replaced whole.

use std::fs::{self, File};
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use clap::{Args, ValueEnum, ValueHint};
use tempfile::NamedTempFile;

use super::console;

#[derive(Args)]
pub struct Destination {
    /// Write to a file, which is replaced only once the result is whole
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath, help_heading = "Output")]
    output: Option<PathBuf>,
}

/// An open destination. A file appears only at [`Sink::finish`].
pub enum Sink {
    Stream(Box<dyn Write + Send>),
    Replacement(NamedTempFile, PathBuf),
}

impl Sink {
    fn open(path: &Path) -> io::Result<Self> {
        let existing = fs::metadata(path).ok();
        if existing.as_ref().is_some_and(|found| !found.is_file())
            || path.starts_with("/dev/fd")
            || path == Path::new("/dev/stdout")
        {
            return Ok(Self::Stream(Box::new(File::options().append(true).open(path)?)));
        }
        let linked = || fs::read_link(path).map(|target| path.with_file_name("").join(target));
        let path = fs::canonicalize(path).or_else(|_| linked()).unwrap_or_else(|_| path.to_owned());
        let folder =
            path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        // Opened like any new file, it gets the permissions that the user's umask allows.
        let file = tempfile::Builder::new()
            .prefix(".chebspline-")
            .make_in(folder, |name| File::create_new(name))?;
        if let Some(existing) = existing {
            File::options().append(true).open(&path)?;
            file.as_file().set_permissions(existing.permissions())?;
        }
        Ok(Self::Replacement(file, path))
    }

    pub fn writer(&mut self) -> &mut (dyn Write + Send) {
        match self {
            Self::Stream(stream) => stream,
            Self::Replacement(file, _) => file.as_file_mut(),
        }
    }

    pub fn finish(self) -> io::Result<()> {
        match self {
            Self::Stream(mut stream) => stream.flush(),
            Self::Replacement(file, path) => {
                file.as_file().sync_all()?;
                file.persist(path).map(drop).map_err(|failure| failure.error)
            }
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

    pub fn is_terminal(&self) -> bool {
        self.path().is_none() && io::stdout().is_terminal()
    }

    pub fn extension_text(&self) -> Option<String> {
        Some(self.path()?.extension()?.to_str()?.to_lowercase())
    }

    /// The value that the extension of the file names.
    pub fn extension<F: ValueEnum>(&self) -> Option<F> {
        F::from_str(&self.extension_text()?, true).ok()
    }

    /// The start of the message for any failure to write.
    pub fn failure(&self) -> String {
        format!(
            "cannot write {}",
            self.path().map_or("to standard output".into(), Path::to_string_lossy)
        )
    }

    pub fn open(&self) -> Result<Sink> {
        if self.is_terminal() {
            console::hide_progress();
        }
        self.path()
            .map_or_else(|| Ok(Sink::Stream(Box::new(io::stdout()))), Sink::open)
            .with_context(|| self.failure())
    }

    /// Writes the whole result.
    pub fn write(&self, bytes: impl AsRef<[u8]>) -> Result<()> {
        let mut sink = self.open()?;
        sink.writer()
            .write_all(bytes.as_ref())
            .and_then(|()| sink.finish())
            .with_context(|| self.failure())
    }
}
