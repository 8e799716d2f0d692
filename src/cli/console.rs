//! Everything that goes to standard error: errors, warnings, notes and progress.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use crate::{Error, Monitor, Notice, Progress, Setting, Verdict};

/// The length of the progress line now on the terminal, or `None` if none may be drawn.
static PROGRESS: Mutex<Option<usize>> = Mutex::new(None);

/// Writes `text` over the progress line. A failure to write has nowhere to be reported.
fn overwrite(text: &str, is_progress: bool) {
    let Ok(mut drawn) = PROGRESS.lock() else { return };
    if is_progress && drawn.is_none() {
        return;
    }
    let mut stderr = anstream::stderr().lock();
    if let Some(length) = drawn.as_mut() {
        if *length > 0 {
            let _ = write!(stderr, "\r{}\r", " ".repeat(*length));
        }
        *length = if is_progress { text.len() } else { 0 };
    }
    let _ = stderr.write_all(text.as_bytes());
}

/// Keeps the latest report of a job that is under way, for the thread that draws it.
#[derive(Default)]
pub struct Meter(Mutex<Option<Progress>>);

impl Monitor for Meter {
    fn report(&self, progress: Progress) {
        if let Ok(mut latest) = self.0.lock() {
            *latest = (progress.done < progress.total).then_some(progress);
        }
    }
}

/// From now on, work that takes over a second shows how far it has come, on a terminal.
pub fn show_progress(meter: Arc<Meter>) {
    let Some(mut drawn) = PROGRESS.lock().ok().filter(|_| io::stderr().is_terminal()) else {
        return;
    };
    *drawn = Some(0);
    let _ = std::thread::Builder::new().spawn(move || {
        std::thread::sleep(Duration::from_secs(1));
        loop {
            let line = meter.0.lock().ok().and_then(|latest| *latest).map(
                |Progress { job, done, total, .. }| {
                    format!("{job}: {:.0}%", 100.0 * done as f64 / total as f64)
                },
            );
            overwrite(&line.unwrap_or_default(), true);
            std::thread::sleep(Duration::from_millis(200));
        }
    });
}

pub fn hide_progress() {
    overwrite("", true);
    if let Ok(mut drawn) = PROGRESS.lock() {
        *drawn = None;
    }
}

fn show(group: Group) {
    overwrite(&(Renderer::styled().term_width(200).render(&[group]) + "\n"), false);
}

pub fn note(text: impl Display) {
    show(Group::with_title(Level::NOTE.primary_title(text.to_string())));
}

pub fn warn(text: impl Display) {
    show(Group::with_title(Level::WARNING.primary_title(text.to_string())));
}

/// Shows what the library has said of a result.
pub fn tell<'a>(notices: impl IntoIterator<Item = &'a Notice>) {
    for notice in notices {
        let text = notice.spelled(as_flag);
        if notice.is_warning() { warn(text) } else { note(text) }
    }
}

/// Warns unless the verdict is a pass, and gives whether it did.
pub fn warn_of(verdict: &Verdict) -> bool {
    let warning = verdict.warning();
    tell(&warning);
    warning.is_some()
}

/// Shows an error with the offending line, and gives the exit status for it.
pub fn explain(error: &Error) -> u8 {
    let (message, cures) = error.spelled(as_flag);
    let mut group = Group::with_title(Level::ERROR.primary_title(message));
    if let Some(place) = error.place() {
        let mark = AnnotationKind::Primary.span(place.mark.clone());
        group = group.element(
            Snippet::source(&place.excerpt)
                .line_start(place.line)
                .path(&place.file)
                .annotation(mark),
        );
    }
    show(group.elements(cures.into_iter().map(|cure| Level::HELP.message(cure))));
    error.status()
}

fn as_flag(Setting { name, value, .. }: Setting) -> String {
    value.map_or_else(|| format!("`--{name}`"), |value| format!("`--{name} {value}`"))
}

pub fn is_closed_pipe(error: &anyhow::Error) -> bool {
    error.downcast_ref::<io::Error>().is_some_and(|cause| cause.kind() == io::ErrorKind::BrokenPipe)
}

/// Reports the error that ended the run, and gives the exit status.
pub fn fail(error: &anyhow::Error) -> u8 {
    match error.downcast_ref() {
        Some(error) => explain(error),
        None if is_closed_pipe(error) => 0,
        None => explain(&Error::invalid(format!("{error:#}"))),
    }
}
