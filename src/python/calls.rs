//! How a call of the library looks from Python: other threads run, Ctrl-C is heard, and errors and
//! notices name keywords.

use std::error::Error as _;
use std::sync::{Arc, Mutex, OnceLock};
use std::time::{Duration, Instant};

use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::work::threads::{work_alone, workers};
use crate::{Error, ErrorKind, Monitor, Notice, Result, Setting, monitored, suggest};

pyo3::import_exception!(chebspline._errors, InvalidError);
pyo3::import_exception!(chebspline._errors, RefusedError);

fn as_keyword(Setting { name, value, .. }: Setting) -> String {
    let name = name.replace('-', "_");
    match value {
        None if name == "separately" => "`fit_each`".into(),
        None if ["skip_missing", "errors", "robust"].contains(&&*name) => format!("`{name}=True`"),
        None => format!("`{name}`"),
        // A number, or a capital that stands for one.
        Some(value) if !value.contains(char::is_lowercase) || value.parse::<f64>().is_ok() => {
            format!("`{name}={value}`")
        }
        Some(value) => format!("`{name}=\"{value}\"`"),
    }
}

impl From<Error> for PyErr {
    fn from(error: Error) -> Self {
        if let Some(cause) = error.source().and_then(|cause| cause.downcast_ref::<std::io::Error>())
        {
            return std::io::Error::new(cause.kind(), error.message()).into();
        }
        let (message, mut cures) = error.spelled(as_keyword);
        // A caller who passes arrays has chosen the columns already.
        cures.retain(|cure| !cure.contains("`columns`") && !cure.contains("`date_format`"));
        let place = error.place().map(|place| (place.file.clone(), place.line));
        let arguments = (message, Some(cures.join("; ")).filter(|help| !help.is_empty()), place);
        match error.kind() {
            ErrorKind::Refused => RefusedError::new_err(arguments),
            _ => InvalidError::new_err(arguments),
        }
    }
}

/// Whether each notice is a warning, and its text.
pub type Notices = Vec<(bool, String)>;

pub fn spelled(notices: &[Notice]) -> Notices {
    notices.iter().map(|notice| (notice.is_warning(), notice.spelled(as_keyword))).collect()
}

/// The value that `word` names, as the value of a `keyword`.
pub fn named<T: Copy>(keyword: &str, word: &str, known: &[(&str, T)]) -> Result<T> {
    known.iter().find(|entry| entry.0 == word).map(|entry| entry.1).ok_or_else(|| {
        Error::invalid(format!("<<{keyword}>> cannot be \"{word}\""))
            .with_help(suggest(word, known.iter().map(|entry| entry.0)))
    })
}

/// The same for a keyword that may be absent.
pub fn maybe_named<T: Copy>(
    keyword: &str,
    word: Option<&str>,
    known: &[(&str, T)],
) -> Result<Option<T>> {
    word.map(|word| named(keyword, word, known)).transpose()
}

/// Runs Python's signal handlers now and then, and stops the work if one raises an exception.
struct Interrupts {
    due: Mutex<Instant>,
    raised: Mutex<Option<PyErr>>,
}

/// Too short a wait to notice, and long enough that taking the interpreter's lock costs nothing.
const BETWEEN_CHECKS: Duration = Duration::from_millis(50);

impl Monitor for Interrupts {
    fn is_cancelled(&self) -> bool {
        // Handlers run only in the main thread, which is a worker only if it is the only one.
        if rayon::current_thread_index().is_some() && rayon::current_num_threads() > 1 {
            return false;
        }
        let (Ok(mut due), Ok(mut raised)) = (self.due.lock(), self.raised.lock()) else {
            return false;
        };
        if raised.is_none() && Instant::now() >= *due {
            *raised = Python::attach(|py| py.check_signals()).err();
            *due = Instant::now() + BETWEEN_CHECKS;
        }
        raised.is_some()
    }
}

/// New workers, if this is a fork of the process that first called. A fork, as `multiprocessing`
/// makes, has none of its parent's threads, and would wait for them for ever.
fn workers_after_fork() -> Option<&'static ThreadPool> {
    static FIRST: OnceLock<u32> = OnceLock::new();
    static LATEST: Mutex<Option<(u32, &'static ThreadPool)>> = Mutex::new(None);
    let process = std::process::id();
    if *FIRST.get_or_init(|| process) == process {
        return None;
    }
    let mut latest = LATEST.lock().ok()?;
    if latest.is_none_or(|(owner, _)| owner != process) {
        let pool = ThreadPoolBuilder::new().build().inspect_err(|_| work_alone()).ok()?;
        *latest = Some((process, Box::leak(Box::new(pool))));
    }
    latest.map(|(_, pool)| pool)
}

/// Does `work` without the interpreter's lock, until it ends or a signal stops it.
pub fn run<T: Send>(py: Python, work: impl FnOnce() -> Result<T> + Send) -> PyResult<T> {
    let interrupts = Arc::new(Interrupts {
        due: Mutex::new(Instant::now() + BETWEEN_CHECKS),
        raised: Mutex::new(None),
    });
    let outcome = py.detach(|| match workers_after_fork() {
        Some(pool) => pool.install(work),
        None => {
            workers();
            monitored(interrupts.clone(), work)
        }
    });
    let raised = interrupts.raised.lock().ok().and_then(|mut raised| raised.take());
    raised.map_or_else(|| Ok(outcome?), Err)
}

/// A flat array for Python, and one from Python.
pub type Array<'py, T = f64> = Bound<'py, numpy::PyArray1<T>>;
pub type Given<'py, T = f64> = numpy::PyReadonlyArray1<'py, T>;
