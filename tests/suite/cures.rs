//! A cure that a message offers must work. Every run of the binary in this suite comes through
//! [`try_each`], so each cure that any test's message offers is run.

use std::path::Path;

use crate::support::*;

/// The words of each set of flags that the help of an error gives in full, with no placeholder.
fn offered(stderr: &str) -> Vec<Vec<&str>> {
    const SWITCHES: [&str; 2] = ["--skip-missing", "--robust"];
    let helps = stderr.lines().filter_map(|line| line.split_once("help: ")).map(|line| line.1);
    let quoted = helps.flat_map(|help| help.split('`').skip(1).step_by(2));
    let cures = quoted.filter(|cure| cure.starts_with("--")).map(|cure| {
        let parts = cure.split('\'').enumerate();
        let words = parts.flat_map(|(k, part)| match k % 2 {
            0 => part.split_whitespace().collect(),
            _ => vec![part],
        });
        words.collect::<Vec<_>>()
    });
    let is_placeholder = |word: &&str| word.bytes().all(|byte| byte.is_ascii_uppercase());
    let is_whole = |words: &Vec<&str>| {
        let last = words[words.len() - 1];
        (!last.starts_with("--") || SWITCHES.contains(&last)) && !words.iter().any(is_placeholder)
    };
    cures.filter(is_whole).collect()
}

/// Runs a command that has failed again with each cure. That must succeed, or at least read its
/// files and get past the fault.
pub fn try_each(folder: &Path, words: &[&str], stdin: &[u8], failed: &Run) {
    let error =
        |run: &Run| run.stderr.lines().find(|it| it.starts_with("error")).map(str::to_owned);
    // Only a flag of the command that has failed can be tried on it.
    let help = || run_words(folder, &[words[0], "--help"], &[]).stdout;
    for cure in offered(&failed.stderr).into_iter().filter(|cure| help().contains(cure[0])) {
        let is_replaced = |at: usize| {
            let is_dropped = |word: &str| failed.stderr.contains(&format!("in place of `{word}`"));
            let is_flag =
                |word: &str| word.starts_with("--") && (cure.contains(&word) || is_dropped(word));
            is_flag(words[at]) || (at > 0 && is_flag(words[at - 1]) && !words[at].starts_with("--"))
        };
        let kept = (0..words.len()).filter(|&at| !is_replaced(at)).map(|at| words[at]);
        let cured = run_words(folder, &kept.chain(cure.iter().copied()).collect::<Vec<_>>(), stdin);
        let is_past = error(&cured) != error(failed)
            && !["-->", "cannot be used", "Usage"].iter().any(|it| cured.stderr.contains(it));
        assert!(
            cured.status == 0 || is_past,
            "the cure {cure:?} of `{}` fails:\n{}\n{}",
            words.join(" "),
            failed.stderr,
            cured.stderr
        );
    }
}

#[test]
fn the_cure_for_each_odd_table_is_named() {
    for (table, cure) in [
        (
            "n,when,t,event\n1,2024-01-01,3,a\n2,2024-01-02,5,b\n3,2024-01-04,4,c\n",
            "`--columns when,t`",
        ),
        (
            "01/13/24 01:00:00 PM,1\n01/14/24 02:00:00 AM,2\n",
            "`--date-format '%m/%d/%y %I:%M:%S %p'`",
        ),
        ("13-Jan-24,1\n14-Feb-24,2\n", "`--date-format '%d-%b-%y'`"),
        (
            "day,flow,code\n10d,8s,3s\n1,10,5\n2,40,x\n3,20,5\n4,50,5\n",
            "`--skip-lines 2 --columns 1,2`",
        ),
        ("x,y,empty\n0,1,\n1,2,\n2,0,\n", "`--columns x,y`"),
    ] {
        fails(2, "fit -", table, &[cure]);
    }
}

#[test]
fn no_cure_drops_a_good_row() {
    for (table, cell) in [
        ("0,1\n1,3.2*\n2,2\n3,5\n", "<stdin>:2:3"),
        ("m,y\n1/12,4.1\n1/4,4.4\n1,4.2\n2,4\n", "<stdin>:2:1"),
        ("0,1x\n1,2\n2,0\n", "<stdin>:1:3"),
    ] {
        let stderr = run("fit -", table).stderr;
        says(&stderr, &[cell]);
        assert!(offered(&stderr).is_empty(), "{stderr}");
    }
}

#[test]
fn a_drawing_is_known_wherever_it_is_given() {
    for (text, kind) in [
        ("  0\nSECTION\n  2\nENTITIES\n  0\nENDSEC\n  0\nEOF\n", "DXF"),
        ("<?xml version=\"1.0\"?>\n<svg width=\"1\">\n</svg>\n", "SVG"),
        ("ISO-10303-21;\nHEADER;\n", "STEP"),
        ("AutoCAD Binary DXF\r\n\u{1a}\0\0\0", "DXF"),
    ] {
        for command in ["fit -", "eval -"] {
            fails(2, command, text, &[kind, "chebspline import"]);
        }
    }
}

#[test]
fn dates_that_can_be_read_are_offered_no_format() {
    let run = run("fit -", "2024-01-01,1\n2024-01-02,\n2024-01-03,2\n2024-01-04,5\n");
    assert!(run.stderr.contains("--skip-missing") && !run.stderr.contains("--date-format"));
}
