//! `chebspline schema`, `chebspline man` and `chebspline completions`

use std::path::PathBuf;

use anyhow::Context;
use clap::{Args, CommandFactory, ValueHint};
use clap_complete::Shell;
use clap_mangen::roff::{Inline, Roff, bold, roman};

use super::Cli;
use super::destination::Destination;
use crate::Error;
use crate::error::suggest;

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
        self.destination.write(format!("{:#}\n", crate::spec::schema()))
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
        self.destination.write(script)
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

fn command_page(command: &clap::Command) -> std::io::Result<Vec<u8>> {
    let (page, mut text) =
        (clap_mangen::Man::new(command.clone()).source("chebspline"), Vec::new());
    page.render_title(&mut text)?;
    page.render_name_section(&mut text)?;
    page.render_synopsis_section(&mut text)?;
    page.render_description_section(&mut text)?;
    page.render_options_section(&mut text)?;
    if command.has_subcommands() {
        page.render_subcommands_section(&mut text)?;
    }
    let mut rest = Roff::new();
    rest.control("SH", ["EXAMPLES"]).control("nf", []);
    for line in
        command.get_after_help().map(ToString::to_string).unwrap_or_default().lines().skip(1)
    {
        rest.text([roman(line.trim())]);
    }
    rest.control("fi", [])
        .control("SH", ["SEE ALSO"])
        .text([roman("chebspline(1), chebspline-spec(5)")])
        .to_writer(&mut text)?;
    Ok(text)
}

/// Markdown text, with what is in backticks in bold.
fn inlines(text: &str) -> Vec<Inline> {
    text.split('`')
        .enumerate()
        .map(|(index, part)| if index % 2 == 1 { bold(part) } else { roman(part) })
        .collect()
}

/// The reference under `docs/`, which keeps to headings, paragraphs, tables and code.
fn format_page() -> Vec<u8> {
    let mut page = Roff::new();
    page.control("TH", ["chebspline-spec", "5", "\"\"", "chebspline"]).control("SH", ["NAME"]);
    page.text([roman("chebspline-spec - the file that describes a spline space")])
        .control("SH", ["DESCRIPTION"]);
    let (mut in_code, mut table_rows) = (false, 0);
    for line in include_str!("../../docs/spec.md").lines().skip(2) {
        table_rows = if line.starts_with('|') { table_rows + 1 } else { 0 };
        in_code ^= line.starts_with("```");
        let cells: Vec<&str> =
            line.split('|').map(str::trim).filter(|cell| !cell.is_empty()).collect();
        match line.strip_prefix("## ") {
            _ if line.starts_with("```") => page.control(if in_code { "nf" } else { "fi" }, []),
            _ if in_code => page.text([roman(format!("    {line}"))]),
            Some(heading) => page.control("SH", [&*heading.to_uppercase()]),
            None if line.is_empty() => page.control("PP", []),
            None if table_rows > 2 => {
                page.control("TP", []).text(inlines(cells[0])).text(inlines(&cells[1..].join(": ")))
            }
            None if table_rows > 0 => continue,
            None => page.text(inlines(line)),
        };
    }
    page.render().into_bytes()
}

/// The topic, file name and text of every page. Characters beyond ASCII are escaped, as troff needs.
fn pages() -> std::io::Result<Vec<(String, String, String)>> {
    let mut root = Cli::command().disable_help_subcommand(true);
    root.build();
    let mut pages = vec![("spec".to_owned(), "chebspline-spec.5".to_owned(), format_page())];
    for command in [&root].into_iter().chain(root.get_subcommands()) {
        let name = command.get_display_name().unwrap_or(command.get_name());
        pages.push((command.get_name().into(), format!("{name}.1"), command_page(command)?));
    }
    let escape =
        |c: char| if c.is_ascii() { c.into() } else { format!("\\[u{:04X}]", u32::from(c)) };
    Ok(pages
        .into_iter()
        .map(|(topic, file, text)| {
            (topic, file, String::from_utf8_lossy(&text).chars().map(escape).collect())
        })
        .collect())
}

impl Man {
    pub fn run(self) -> anyhow::Result<()> {
        let pages = pages()?;
        if let Some(folder) = self.all {
            std::fs::create_dir_all(&folder)
                .with_context(|| format!("cannot make the folder {}", folder.display()))?;
            return pages
                .iter()
                .try_for_each(|(_, file, text)| Destination::file(folder.join(file)).write(text));
        }
        let topic = self.page.as_deref().unwrap_or("chebspline");
        let unknown = || {
            Error::invalid(format!("there is no page `{topic}`"))
                .with_help(suggest(topic, pages.iter().map(|page| &page.0)))
        };
        self.destination.write(&pages.iter().find(|page| page.0 == topic).ok_or_else(unknown)?.2)
    }
}
