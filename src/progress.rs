//! How far the current long job has come, for a front end to poll.

use std::sync::Mutex;

/// A job, and the steps of it that are done out of all its steps.
pub type Progress = (&'static str, usize, usize);

static CURRENT: Mutex<Option<Progress>> = Mutex::new(None);

/// Work of a known number of steps. It holds the display until it has finished or is dropped, so
/// that the short jobs inside a long one do not hide it.
pub struct Job {
    name: &'static str,
    total: usize,
}

impl Job {
    pub fn new(name: &'static str, total: usize) -> Self {
        Self { name, total }
    }

    pub fn report(&self, done: usize) {
        let Ok(mut current) = CURRENT.lock() else { return };
        if current.is_none_or(|(name, ..)| name == self.name) {
            *current = (done < self.total).then_some((self.name, done, self.total));
        }
    }
}

impl Drop for Job {
    fn drop(&mut self) {
        self.report(self.total);
    }
}

pub fn latest() -> Option<Progress> {
    *CURRENT.lock().ok()?
}
