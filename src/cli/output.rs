//! Where results go, and in which format.

use std::fs::{self, File};
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use clap::{Args, ValueEnum, ValueHint};
use tempfile::NamedTempFile;

use super::console;
use crate::Spec;
use crate::data::{Encoder, Format};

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

    fn is_terminal(&self) -> bool {
        self.path().is_none() && io::stdout().is_terminal()
    }

    pub fn extension_text(&self) -> Option<&str> {
        self.path()?.extension()?.to_str()
    }

    /// The value that the extension of the file names.
    pub fn extension<F: ValueEnum>(&self) -> Option<F> {
        F::from_str(self.extension_text()?, true).ok()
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

/// The formats that a command offers.
pub trait Formats: ValueEnum + Copy + Send + Sync + 'static {
    /// The format in which a table is written when this one is chosen.
    fn for_tables(self) -> Option<Format> {
        match self.to_possible_value()?.get_name() {
            "csv" => Some(Format::Csv),
            "tsv" => Some(Format::Tsv),
            "json" => Some(Format::Json),
            "npy" => Some(Format::Npy),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, ValueEnum)]
pub enum TableFormat {
    Csv,
    Tsv,
    Json,
    Npy,
}

impl Formats for TableFormat {}

#[derive(Clone, Copy, ValueEnum)]
pub enum SpecFormat {
    Toml,
    Json,
    Csv,
    Tsv,
    Npy,
}

impl Formats for SpecFormat {}

#[derive(Args)]
#[command(next_help_heading = "Output")]
pub struct Output<F: Formats> {
    #[command(flatten)]
    pub destination: Destination,
    /// The format [default: by the extension of -o, or else the first that suits]
    #[arg(long, value_enum)]
    pub format: Option<F>,
    /// Leave out the header row of CSV and TSV
    #[arg(long)]
    pub no_header: bool,
}

impl<F: Formats> Output<F> {
    pub fn chosen(&self) -> Option<F> {
        self.format.or_else(|| self.destination.extension())
    }

    pub fn encoder(&self, columns: Vec<String>) -> Result<Encoder> {
        let Some(format) = self.chosen().map_or(Some(Format::Csv), F::for_tables) else {
            bail!("this result is a table; set `--format` to csv, tsv, json or npy");
        };
        if format == Format::Npy && self.destination.is_terminal() {
            bail!("npy is not text; send it to a file with `-o`, or to a pipe");
        }
        Ok(Encoder { format, columns, header: !self.no_header })
    }

    /// Writes a table that is all in memory, row after row.
    pub fn write_table(&self, columns: Vec<String>, values: &[f64]) -> Result<()> {
        const ROWS: usize = 1 << 14;
        let encoder = self.encoder(columns)?;
        let (width, mut sink, mut text) =
            (encoder.columns.len(), self.destination.open()?, Vec::new());
        let write = || {
            sink.writer().write_all(&encoder.start((values.len() / width) as u64)?)?;
            for (index, block) in values.chunks(ROWS * width).enumerate() {
                let rows = encoder.rows(block, &mut text);
                sink.writer().write_all(if index == 0 { encoder.opening(rows) } else { rows })?;
            }
            sink.writer().write_all(&encoder.end(None))?;
            sink.finish()
        };
        write().with_context(|| self.destination.failure())
    }
}

impl Output<SpecFormat> {
    /// Writes a spec, or its control points if a format for tables is chosen.
    pub fn write_spec(&self, spec: &Spec) -> Result<()> {
        match self.chosen().unwrap_or(SpecFormat::Toml) {
            SpecFormat::Toml => self.destination.write(spec.to_toml()),
            SpecFormat::Json => self.destination.write(spec.to_json()),
            _ => {
                let spline = spec.curve()?;
                self.write_table(numbered("c", spline.width()), spline.coefficients())
            }
        }
    }
}

/// The name alone for one column, and with a number for each of several.
pub fn numbered(name: &str, count: usize) -> Vec<String> {
    if count == 1 {
        vec![name.to_owned()]
    } else {
        (0..count).map(|index| format!("{name}{index}")).collect()
    }
}

/// Some fixed names of columns, and then any others.
pub fn columns(first: &[&str], rest: impl IntoIterator<Item = String>) -> Vec<String> {
    first.iter().map(|&name| name.to_owned()).chain(rest).collect()
}
