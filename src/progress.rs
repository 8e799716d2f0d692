//! How far the current long job has come, for a front end to poll.

use std::sync::Mutex;

/// A job, and the steps of it that are done out of all its steps.
pub type Progress = (&'static str, usize, usize);

static LATEST: Mutex<Option<Progress>> = Mutex::new(None);

/// Records progress. A job that has finished is forgotten, but only by itself, so that a short
/// job inside a long one does not hide it.
pub fn report(job: &'static str, done: usize, total: usize) {
    let Ok(mut latest) = LATEST.lock() else { return };
    if done < total {
        *latest = Some((job, done, total));
    } else if latest.is_some_and(|(name, ..)| name == job) {
        *latest = None;
    }
}

pub fn latest() -> Option<Progress> {
    *LATEST.lock().ok()?
}
