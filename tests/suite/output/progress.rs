//! The progress display, on a pseudo-terminal.

use std::fs::File;
use std::io::Read;
use std::os::unix::ffi::OsStrExt;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc;
use std::time::Duration;

use rustix::pty::{OpenptFlags, grantpt, openpt, ptsname, unlockpt};

use crate::support::*;

/// Ends the test if the display never comes. Nothing else depends on time.
const PATIENCE: Duration = Duration::from_secs(300);

/// Starts work that cannot finish, on any machine, while nobody reads its output.
fn blocked(stderr: impl Into<Stdio>) -> Child {
    let mut command = Command::new(BINARY);
    command.arg("eval").arg(path("specs/cubic.toml")).args(["-n", "1e9"]);
    command.stdout(Stdio::piped()).stderr(stderr).spawn().unwrap()
}

#[test]
fn progress_shows_on_a_terminal_only_and_is_wiped_at_the_end() {
    let screen = openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC).unwrap();
    grantpt(&screen).and_then(|()| unlockpt(&screen)).unwrap();
    let name = ptsname(&screen, Vec::new()).unwrap();
    let terminal = File::options().write(true).open(std::ffi::OsStr::from_bytes(name.as_bytes()));
    let (mut piped, mut shown) = (blocked(Stdio::piped()), blocked(terminal.unwrap()));

    let (sender, bytes) = mpsc::channel();
    std::thread::spawn(move || {
        let screen = std::io::BufReader::new(File::from(screen));
        screen.bytes().map_while(Result::ok).try_for_each(|byte| sender.send(char::from(byte)))
    });
    let mut text = String::new();
    while text.matches('%').count() < 2 {
        text.push(bytes.recv_timeout(PATIENCE).expect("no progress is shown"));
    }

    // A closed pipe ends both with success.
    drop((piped.stdout.take(), shown.stdout.take()));
    assert!(shown.wait().unwrap().success());
    text.extend(bytes);
    let line = "evaluating: 0%";
    let drawn_and_wiped = format!("{line}\r{}\r", " ".repeat(line.len()));
    assert_eq!(text, drawn_and_wiped.repeat(text.matches('%').count()));
    assert_eq!(piped.wait_with_output().unwrap().stderr, b"");
}
