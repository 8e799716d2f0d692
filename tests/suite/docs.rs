//! The manual is true: its commands run, and what is generated is current.
//!
//! With `CHEBSPLINE_UPDATE=1`, these tests rewrite `man/`, `completions/` and the pictures.

use std::fs;
use std::path::Path;

use crate::support::*;

/// The commands that `--help` lists.
fn commands() -> Vec<String> {
    let help = ok("--help", "");
    let list = help.split_once("Usage:").unwrap().1.split_once("Options:").unwrap().0;
    let entries = list.lines().filter(|line| line.starts_with("  ") && !line.starts_with("   "));
    entries.filter_map(|line| line.split_whitespace().next()).map(str::to_owned).collect()
}

fn is_updating() -> bool {
    std::env::var_os("CHEBSPLINE_UPDATE").is_some()
}

fn is_current(name: &str, text: &str) {
    if is_updating() {
        fs::write(path(name), text).unwrap();
    }
    assert!(read(name) == text, "{name} is out of date; run `CHEBSPLINE_UPDATE=1 cargo test docs`");
}

#[test]
fn man_pages_and_completions_are_current() {
    is_current("man/chebspline.1", &ok("man", ""));
    is_current("man/chebspline-spec.5", &ok("man spec", ""));
    for command in commands() {
        is_current(&format!("man/chebspline-{command}.1"), &ok(&format!("man {command}"), ""));
    }
    assert_eq!(files("man", "1").len(), commands().len() + 1);
    for (shell, file) in [
        ("bash", "chebspline.bash"),
        ("zsh", "_chebspline"),
        ("fish", "chebspline.fish"),
        ("powershell", "_chebspline.ps1"),
    ] {
        is_current(&format!("completions/{file}"), &ok(&format!("completions {shell}"), ""));
    }
}

#[test]
fn every_spec_is_an_example() {
    let (list, specs) =
        (ok("example", ""), [files("specs", "toml"), files("specs/nets", "toml")].concat());
    assert_eq!(list.lines().count(), specs.len());
    for file in specs {
        assert_eq!(
            ok(&format!("example {}", file.file_stem().unwrap().display()), ""),
            read(&file)
        );
    }
}

/// The code blocks of a page that are in one language.
fn blocks<'a>(page: &'a str, language: &'a str) -> impl Iterator<Item = &'a str> {
    page.split("```")
        .skip(1)
        .step_by(2)
        .filter_map(move |block| block.strip_prefix(language)?.strip_prefix('\n'))
}

fn pages() -> Vec<String> {
    files("docs", "md").into_iter().chain([path("README.md")]).map(read).collect()
}

#[test]
fn the_specs_in_the_manual_pass() {
    let pages = pages();
    let specs: Vec<&str> = pages
        .iter()
        .flat_map(|page| blocks(page, "toml"))
        .filter(|block| block.contains("breakpoints"))
        .collect();
    assert!(specs.len() >= 2);
    specs.into_iter().for_each(|spec| drop(ok("check -", spec)));
}

/// Runs a script in a fresh folder, which is empty unless it stands for a checkout.
#[cfg(unix)]
fn run_script(script: &str, is_checkout: bool) {
    let folder = tempfile::tempdir().unwrap();
    if is_checkout {
        std::os::unix::fs::symlink(path("specs"), folder.path().join("specs")).unwrap();
    }
    let search = format!(
        "{}:{}",
        Path::new(BINARY).parent().unwrap().display(),
        std::env::var("PATH").unwrap()
    );
    let mut shell = std::process::Command::new("bash");
    let output = shell
        .args(["-e", "-o", "pipefail", "-c", script])
        .env("PATH", search)
        .current_dir(folder.path())
        .output()
        .unwrap();
    assert!(output.status.success(), "{script}\n{}", String::from_utf8_lossy(&output.stderr));
    for picture in
        fs::read_dir(folder.path()).unwrap().map(|entry| entry.unwrap()).filter(|_| is_updating())
    {
        let name = format!("images/{}", picture.file_name().display());
        if pages().iter().any(|page| page.contains(&name)) {
            fs::copy(picture.path(), path("docs").join(name)).unwrap();
        }
    }
}

#[test]
fn every_link_in_the_manual_leads_to_a_file() {
    for page in files("docs", "md").into_iter().chain([path("README.md")]) {
        for link in read(&page).split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next())
        {
            let is_picture_to_come = is_updating() && link.ends_with(".svg");
            assert!(
                link.is_empty() || is_picture_to_come || page.with_file_name(link).exists(),
                "{page:?} links to {link}"
            );
        }
    }
}

/// Lines that build, install or measure need a checkout or a network, and CI runs those itself.
#[cfg(unix)]
#[test]
fn the_commands_in_the_manual_run() {
    let is_setup = |line: &&str| {
        ["cargo ", "pip ", "python3 ", "apt-get ", "CHEBSPLINE_UPDATE"]
            .iter()
            .any(|start| line.starts_with(start))
    };
    for page in pages() {
        run_script(
            &blocks(&page, "sh")
                .flat_map(str::lines)
                .filter(|line| !is_setup(line))
                .collect::<Vec<_>>()
                .join("\n"),
            true,
        );
    }
}

#[cfg(unix)]
#[test]
fn every_help_ends_with_examples_that_run() {
    for command in commands().into_iter().chain([String::new()]) {
        let help = ok(&format!("{command} --help"), "");
        let examples = help.split_once("\nExamples:\n").unwrap().1;
        assert!(examples.lines().all(|line| line.contains("chebspline ")), "{examples}");
        run_script(examples, false);
    }
}
