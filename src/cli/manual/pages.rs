//! The man pages, from the flags of each command and from the manual's page on specs.

use clap::CommandFactory;
use clap_mangen::roff::{Inline, Roff, bold, roman};

use super::Cli;

/// The date at the foot of each page. It is fixed, so that every build gives the same pages.
const DATE: &str = "2026-12-21";
/// The longest line of filled text, in bytes, that `mandoc -T lint` passes.
const LINE_BYTES: usize = 78;

pub struct Page {
    /// What `chebspline man` calls it.
    pub topic: String,
    pub file: String,
    pub text: String,
}

/// A section for a command within a command, such as `surface revolve`, which has no page of its own.
fn add_part(part: &clap::Command, text: &mut Vec<u8>) -> std::io::Result<()> {
    let (page, mut own) = (clap_mangen::Man::new(part.clone()), Vec::new());
    page.render_description_section(&mut own)?;
    page.render_options_section(&mut own)?;
    let heading = format!(".SH {}", part.get_name().to_uppercase());
    let own = String::from_utf8_lossy(&own).replace(".SH", ".SS");
    text.extend(own.replacen(".SS DESCRIPTION", &heading, 1).bytes());
    Ok(())
}

fn command_page(command: &clap::Command) -> std::io::Result<Vec<u8>> {
    let (page, mut text) = (clap_mangen::Man::new(command.clone()), Vec::new());
    page.render_name_section(&mut text)?;
    page.render_synopsis_section(&mut text)?;
    page.render_description_section(&mut text)?;
    page.render_options_section(&mut text)?;
    if command.get_name() == Cli::command().get_name() {
        page.render_subcommands_section(&mut text)?;
    } else {
        command.get_subcommands().try_for_each(|part| add_part(part, &mut text))?;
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
    page.control("SH", ["NAME"]);
    page.text([roman("chebspline-spec - the file that describes a spline space")])
        .control("SH", ["DESCRIPTION"]);
    let (mut in_code, mut table_rows) = (false, 0);
    for line in include_str!("../../../docs/spec.md").lines().skip(2) {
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

/// Escapes characters beyond ASCII, as troff needs.
fn escaped(text: &str) -> String {
    let escape =
        |c: char| if c.is_ascii() { c.into() } else { format!("\\[u{:04X}]", u32::from(c)) };
    text.chars().map(escape).collect()
}

/// Breaks a line of filled text between words.
fn wrapped(line: &str) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in line.split_whitespace() {
        match lines.last_mut() {
            Some(last) if last.len() + 1 + word.len() <= LINE_BYTES => *last += &format!(" {word}"),
            // At the start of a line, these characters would begin a request.
            _ if word.starts_with(['.', '\'']) => lines.push(format!("\\&{word}")),
            _ => lines.push(word.to_owned()),
        }
    }
    lines
}

/// Whether a line of roff starts a paragraph, which makes a break next to it idle.
fn starts_paragraph(line: &str) -> bool {
    [".SH", ".TP", ".PP", ".sp"].iter().any(|request| line.starts_with(request))
}

/// The same page with short lines, no trailing spaces, and no request that has no effect.
fn tidied(roff: &str) -> Vec<String> {
    let (mut lines, mut is_filled) = (Vec::<String>::new(), true);
    for line in roff.lines().map(str::trim_end) {
        let line = if is_filled && line.is_empty() { ".sp" } else { line };
        let last = lines.last().map_or("", String::as_str);
        // Each section of a page defines the apostrophe again.
        let is_repeated = line.contains(" .ds Aq ") && lines.iter().any(|other| other == line);
        let is_break = |line: &str| matches!(line, ".br" | ".sp" | ".PP");
        if is_repeated || (is_break(line) && starts_paragraph(last)) {
            continue;
        }
        let is_tag = last == ".TP";
        lines.pop_if(|last| is_break(last) && starts_paragraph(line));
        is_filled = (is_filled || line == ".fi") && line != ".nf";
        if is_filled && !is_tag && !line.starts_with('.') {
            lines.extend(wrapped(line));
        } else {
            lines.push(line.to_owned());
        }
    }
    lines
}

impl Page {
    fn new(topic: &str, name: &str, section: u8, roff: &[u8]) -> Self {
        let title = format!(".TH {} {section} {DATE} chebspline", name.to_uppercase());
        let body = tidied(&escaped(&String::from_utf8_lossy(roff))).join("\n");
        let (file, text) = (format!("{name}.{section}"), format!("{title}\n{body}\n"));
        Self { topic: topic.to_owned(), file, text }
    }
}

pub fn all() -> std::io::Result<Vec<Page>> {
    let mut root = Cli::command().disable_help_subcommand(true);
    root.build();
    let mut pages = vec![Page::new("spec", "chebspline-spec", 5, &format_page())];
    for command in [&root].into_iter().chain(root.get_subcommands()) {
        let name = command.get_display_name().unwrap_or(command.get_name());
        pages.push(Page::new(command.get_name(), name, 1, &command_page(command)?));
    }
    Ok(pages)
}
