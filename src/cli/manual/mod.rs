//! `chebspline schema`, `chebspline man` and `chebspline completions`

mod pages;

use std::path::PathBuf;

use anyhow::Context;
use clap::{Args, CommandFactory, ValueHint};
use clap_complete::Shell;

use super::Cli;
use super::destination::Destination;
use crate::{Error, suggest};

/// Print a JSON Schema of the spec format, for editors
#[derive(Args)]
#[command(after_help = "Examples:
  chebspline schema -o chebspline.schema.json")]
pub struct Schema {
    #[command(flatten)]
    destination: Destination,
}

impl Schema {
    pub fn run(self) -> anyhow::Result<()> {
        self.destination.write_as("json", crate::Spec::json_schema())
    }
}

/// Print a completion script for a shell
#[derive(Args)]
#[command(after_help = "Examples:
  chebspline completions bash -o chebspline.bash
  chebspline completions zsh -o _chebspline")]
pub struct Completions {
    /// The shell
    shell: Shell,
    #[command(flatten)]
    destination: Destination,
}

impl Completions {
    pub fn run(self) -> anyhow::Result<()> {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "chebspline", &mut script);
        self.destination.write_as("text", script)
    }
}

/// Print a man page, or write them all
#[derive(Args)]
#[command(after_help = "Examples:
  chebspline man spec -o chebspline-spec.5
  chebspline man --all pages")]
pub struct Man {
    /// A command, or `spec` for the spec format [default: the page of chebspline itself]
    page: Option<String>,
    /// Write every page into this folder
    #[arg(long, value_name = "FOLDER", value_hint = ValueHint::DirPath, conflicts_with_all = ["page", "output"])]
    all: Option<PathBuf>,
    #[command(flatten)]
    destination: Destination,
}

impl Man {
    pub fn run(self) -> anyhow::Result<()> {
        let pages = pages::all()?;
        if let Some(folder) = self.all {
            std::fs::create_dir_all(&folder)
                .with_context(|| format!("cannot make the folder {}", folder.display()))?;
            return pages
                .iter()
                .try_for_each(|page| Destination::file(folder.join(&page.file)).write(&page.text));
        }
        let topic = self.page.as_deref().unwrap_or("chebspline");
        let unknown = || {
            Error::invalid(format!("there is no page `{topic}`"))
                .with_help(suggest(topic, pages.iter().map(|page| &page.topic)))
        };
        let page = pages.iter().find(|page| page.topic == topic).ok_or_else(unknown)?;
        self.destination.write_as("text", &page.text)
    }
}
