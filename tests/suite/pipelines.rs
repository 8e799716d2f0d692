use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};

use crate::support::*;

fn start(arguments: &str) -> Child {
    let mut command = Command::new(BINARY);
    command.current_dir(path("")).args(arguments.split(' '));
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    for (arguments, status) in [
        ("eval - -n 1e11", 0),
        ("insert - --split 5000", 0),
        ("check tests/data/not-good/second-window.toml -", 1),
    ] {
        let mut child = start(arguments);
        drop(child.stdout.take());
        child.stdin.take().unwrap().write_all(read("specs/circle.toml").as_bytes()).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!(
            (output.status.code(), &*String::from_utf8_lossy(&output.stderr)),
            (Some(status), "")
        );
    }
}

#[test]
fn points_are_answered_as_they_arrive() {
    let mut child = start("eval specs/cubic.toml --at-file - --no-header");
    let (mut questions, answers) =
        (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()));
    let (sender, lines) = std::sync::mpsc::channel();
    std::thread::spawn(move || answers.lines().try_for_each(|line| sender.send(line.unwrap())));
    for (question, answer) in [("0", "0,0"), ("3", "3,1")] {
        writeln!(questions, "{question}").unwrap();
        assert_eq!(lines.recv_timeout(std::time::Duration::from_secs(60)).unwrap(), answer);
    }
    drop(questions);
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_file_is_replaced_whole_or_not_at_all() {
    let folder = tempfile::tempdir().unwrap();
    let (file, original) = (folder.path().join("a.spec"), read("specs/cubic.toml"));
    fs::write(&file, &original).unwrap();
    let late_fault = "1\n".repeat(400_000) + "9\n";
    assert_eq!(
        run_in(folder.path(), "eval a.spec --at-file - --format csv -o a.spec", late_fault).status,
        2
    );
    assert_eq!(read(&file), original);
    assert_eq!(run_in(folder.path(), "insert a.spec --at 0.5 -o a.spec", "").status, 0);
    assert_eq!(read(&file), ok("insert - --at 0.5", &original));
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    fails(
        2,
        "eval specs/cubic.toml -o no/such/folder.csv",
        "",
        &["cannot write no/such/folder.csv"],
    );
}

#[cfg(unix)]
#[test]
fn a_link_and_its_permissions_are_kept() {
    use std::os::unix::fs::PermissionsExt;
    let folder = tempfile::tempdir().unwrap();
    let (file, link) = (folder.path().join("file"), folder.path().join("link"));
    fs::write(&file, "old").unwrap();
    fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
    std::os::unix::fs::symlink("file", &link).unwrap();
    run_in(folder.path(), "example cubic -o link", "");
    assert!(link.is_symlink() && read(&file) == read("specs/cubic.toml"));
    assert_eq!(file.metadata().unwrap().permissions().mode() & 0o777, 0o640);
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    for command in ["eval", "plot", "check", "elevate", "extract"] {
        let output = Command::new(BINARY)
            .arg(command)
            .arg(path("specs/cubic.toml"))
            .stdout(fs::File::options().write(true).open("/dev/full").unwrap())
            .output()
            .unwrap();
        assert_eq!(output.status.code(), Some(2));
        says(&String::from_utf8_lossy(&output.stderr), &["cannot write", "No space left"]);
    }
}

#[test]
fn formats_follow_the_flag_or_the_extension() {
    assert_eq!(ok("eval specs/cubic.toml --at 0,3 --format tsv", ""), "x\ts\n0\t0\n3\t1\n");
    assert_eq!(ok("eval specs/cubic.toml --at 3 --no-header", ""), "3,1\n");
    assert_eq!(
        json("eval specs/cubic.toml --at 3,4 --outside nan", ""),
        serde_json::json!({ "columns": ["x", "s"], "rows": [[3, 1], [4, null]] })
    );
    let folder = tempfile::tempdir().unwrap();
    for (command, name, start) in [
        ("eval -", "a.NPY", &b"\x93NUMPY"[..]),
        ("elevate -", "a.json", b"{"),
        ("elevate -", "a.csv", b"c\n"),
        ("export -", "a.dxf", b"  0\nSECTION"),
    ] {
        run_in(folder.path(), &format!("{command} -o {name}"), read("specs/cubic.toml"));
        assert!(fs::read(folder.path().join(name)).unwrap().starts_with(start), "{name}");
    }
}

#[test]
fn json_stays_valid_when_a_stream_fails() {
    let run = run("eval specs/cubic.toml --at-file - --format json", "1\n".repeat(200_000) + "9\n");
    assert_eq!(run.status, 2);
    says(
        serde_json::from_str::<serde_json::Value>(&run.stdout).unwrap()["error"].as_str().unwrap(),
        &["row 200001"],
    );
}

#[test]
fn colour_needs_a_terminal_or_a_wish() {
    let is_coloured = |variables: &[(&str, &str)]| {
        let output = Command::new(BINARY)
            .args(["eval", "missing"])
            .env_clear()
            .envs(variables.iter().copied())
            .output()
            .unwrap();
        output.stderr.contains(&0x1b)
    };
    assert!(
        !is_coloured(&[])
            && is_coloured(&[("CLICOLOR_FORCE", "1")])
            && !is_coloured(&[("CLICOLOR_FORCE", "1"), ("NO_COLOR", "1")])
    );
}
