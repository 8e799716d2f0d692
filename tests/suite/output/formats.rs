//! A file has the format that its name says, and man pages have the form that readers expect.

use crate::support::*;

#[test]
fn an_extension_of_another_format_is_refused() {
    let (folder, spec) = (tempfile::tempdir().unwrap(), read("specs/cubic.toml"));
    for (command, input, cure) in [
        ("fit - -o a.dxf", "0,0\n1,1\n2,0\n3,1\n", "chebspline export"),
        ("eval - -o a.xlsx", &spec, ".csv"),
        ("eval - -o a.csv.gz", &spec, "gzip"),
        ("eval - --format json -o a.SVG", &spec, ".json"),
        ("elevate - -o a.stp", &spec, ".toml"),
        ("export - --to svg -o a.dxf", &spec, ".svg"),
        ("export - -o a.igs", &spec, "STEP"),
        ("plot - -o a.png", &spec, "rsvg-convert"),
        ("plot - -o a.json", &spec, ".svg"),
        ("check - -o a.pdf", &spec, ".txt"),
        ("example cubic -o a.json", "", ".toml"),
        ("man -o a.html", "", ".txt"),
    ] {
        let run = run_in(folder.path(), command, input);
        assert_eq!(run.status, 2, "{command}");
        says(&run.stderr, &["would hold", cure]);
    }
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 0);
}

#[test]
fn any_other_extension_is_the_users_affair() {
    let folder = tempfile::tempdir().unwrap();
    for (command, name, start) in [
        ("eval -", "a.dat", "x,s"),
        ("eval - --format json", "a.txt", "{"),
        ("export - --to dxf", "a.out", "  0"),
        ("export -", "a.STP", "ISO-10303-21;"),
    ] {
        run_in(folder.path(), &format!("{command} -o {name}"), read("specs/cubic.toml"));
        assert!(read(folder.path().join(name)).starts_with(start), "{command}");
    }
}

#[test]
fn a_man_page_has_a_date_in_the_field_for_it() {
    for (topic, title) in [("eval", "CHEBSPLINE-EVAL 1"), ("spec", "CHEBSPLINE-SPEC 5")] {
        let page = ok(&format!("man {topic}"), "");
        let rest = page.strip_prefix(&format!(".TH {title} ")).unwrap();
        let (date, source) = rest.lines().next().unwrap().split_once(' ').unwrap();
        assert!(date.parse::<jiff::civil::Date>().is_ok() && source == "chebspline", "{date}");
    }
}

#[test]
fn among_the_formats_of_a_command_the_flag_wins_with_a_warning() {
    let folder = tempfile::tempdir().unwrap();
    let run = run_in(folder.path(), "eval - --format json -o a.csv", read("specs/cubic.toml"));
    says(&run.stderr, &["warning", ".csv", "json"]);
    assert_eq!(read(folder.path().join("a.csv")), ok("eval specs/cubic.toml --format json", ""));
}
