//! How far the current long job has come, for a front end to poll.

use std::sync::Mutex;

/// A job, and the steps of it that are done out of all its steps.
pub type Progress = (&'static str, usize, usize);

static CURRENT: Mutex<Option<Progress>> = Mutex::new(None);

/// Records progress. A job holds the display until it has finished, so that the short jobs inside
/// a long one do not hide it.
pub fn report(job: &'static str, done: usize, total: usize) {
    let Ok(mut current) = CURRENT.lock() else { return };
    if current.is_none_or(|(name, ..)| name == job) {
        *current = (done < total).then_some((job, done, total));
    }
}

/// Frees the display, which a job that failed midway would hold for good.
pub fn reset() {
    if let Ok(mut current) = CURRENT.lock() {
        *current = None;
    }
}

pub fn latest() -> Option<Progress> {
    *CURRENT.lock().ok()?
}
