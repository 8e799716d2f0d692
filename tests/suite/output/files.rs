//! `-o` is as safe as a shell redirection.

use std::fs::{self, Permissions};
use std::io::Write;
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};
use std::os::unix::process::ExitStatusExt;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};

use rustix::process::{Pid, Signal, kill_process};

use crate::support::*;

/// Runs a script in which `$RESULT` is a command that prints `3,1`.
fn shell(folder: &Path, script: &str) {
    fs::copy(path("specs/cubic.toml"), folder.join("spec")).unwrap();
    let script = script.replace("$RESULT", "\"$0\" eval spec --at 3 --no-header");
    let status = Command::new("sh").args(["-ec", &script, BINARY]).current_dir(folder).status();
    assert!(status.unwrap().success(), "{script}");
}

fn drafts(folder: &Path) -> Vec<PathBuf> {
    let names = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().file_name());
    names
        .filter(|name| name.to_string_lossy().starts_with('.'))
        .map(|name| folder.join(name))
        .collect()
}

/// Starts a run that writes to `out`, and stays in the middle of that until its input is closed.
/// `signals` tells `env` how the run finds them, whatever this test has inherited.
fn stalled(folder: &Path, signals: &str) -> Child {
    let mut child = Command::new("env")
        .args([signals, BINARY, "eval", "--at-file", "-", "-o", "out"])
        .arg(path("specs/cubic.toml"))
        .current_dir(folder)
        .stdin(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.as_mut().unwrap().write_all(b"0\n3\n").unwrap();
    while drafts(folder).is_empty() {
        assert!(child.try_wait().unwrap().is_none(), "it ended early");
        std::thread::sleep(std::time::Duration::from_millis(5));
    }
    child
}

#[test]
fn an_open_descriptor_is_written_where_it_stands() {
    let folder = tempfile::tempdir().unwrap();
    symlink("/dev/stderr", folder.path().join("link")).unwrap();
    for script in [
        "echo a >f; $RESULT -o /dev/stderr 2>>f; echo b >>f",
        "echo a >f; $RESULT -o link 2>>f; echo b >>f",
        "echo a >f; $RESULT -o /dev/fd/5 5>>f; echo b >>f",
        "(echo a; $RESULT -o /dev/stdout; echo b) >f",
        "(echo a; $RESULT -o /proc/self/fd/1; echo b) >f",
        "(echo a; $RESULT -o /dev/stdout; echo b) | cat >f",
        "mkfifo p; (echo a; cat p; echo b) >f & $RESULT -o p; wait; test -p p",
    ] {
        shell(folder.path(), script);
        assert_eq!(read(folder.path().join("f")), "a\n3,1\nb\n", "{script}");
    }
}

#[test]
fn a_signal_leaves_the_old_file_and_nothing_else() {
    for signal in [Signal::INT, Signal::TERM, Signal::HUP] {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("out"), "old").unwrap();
        let mut child = stalled(folder.path(), "--default-signal");
        let _input = child.stdin.take();
        kill_process(Pid::from_child(&child), signal).unwrap();
        assert_eq!(child.wait().unwrap().signal(), Some(signal.as_raw()));
        assert_eq!((drafts(folder.path()), &*read(folder.path().join("out"))), (vec![], "old"));
    }
}

#[test]
fn a_signal_that_the_caller_ignores_stays_ignored() {
    let folder = tempfile::tempdir().unwrap();
    let mut child = stalled(folder.path(), "--ignore-signal=HUP");
    let status = read(format!("/proc/{}/status", child.id()));
    let ignored = status.lines().find_map(|line| line.strip_prefix("SigIgn:")).unwrap();
    assert_eq!(u64::from_str_radix(ignored.trim(), 16).unwrap() & 1, 1);
    kill_process(Pid::from_child(&child), Signal::HUP).unwrap();
    assert!(child.wait().unwrap().success());
    assert_eq!(read(folder.path().join("out")), "x,s\n0,0\n3,1\n");
}

#[test]
fn a_file_keeps_its_owner_and_is_never_more_open() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("out");
    fs::write(&file, "old").unwrap();
    // Only root can give a file away. For anyone else it stays their own.
    let _ = chown(&file, Some(1234), Some(5678));
    fs::set_permissions(&file, Permissions::from_mode(0o6750)).unwrap();
    let before = file.metadata().unwrap();
    let mut child = stalled(folder.path(), "--default-signal");
    assert_eq!(drafts(folder.path())[0].metadata().unwrap().mode() & 0o7077, 0);
    assert!(child.wait().unwrap().success());
    let after = file.metadata().unwrap();
    assert_eq!(
        (after.uid(), after.gid(), after.mode() & 0o7777),
        (before.uid(), before.gid(), 0o750)
    );
}

#[test]
fn links_still_lead_to_the_result() {
    let folder = tempfile::tempdir().unwrap();
    for script in [
        "echo 'a longer text' >a; ln a b; $RESULT -o a; cp b f",
        ": >c; ln c d; $RESULT -o c; cp d f",
        "mkdir in; ln -s ../new in/last; ln -s in/last first; $RESULT -o first; test -L in/last; cp new f",
    ] {
        shell(folder.path(), script);
        assert_eq!((drafts(folder.path()), &*read(folder.path().join("f"))), (vec![], "3,1\n"));
    }
}

#[test]
fn a_new_file_has_the_permissions_that_the_umask_allows() {
    let folder = tempfile::tempdir().unwrap();
    shell(folder.path(), "umask 027; $RESULT -o f");
    assert_eq!(folder.path().join("f").metadata().unwrap().mode() & 0o777, 0o640);
}
