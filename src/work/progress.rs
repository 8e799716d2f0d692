//! Progress and cancellation, through a monitor that the caller passes in with the work.

use std::cell::RefCell;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::{Arc, Mutex};

use super::threads::workers;
use crate::error::{Error, ErrorKind, Result};

/// How far a long job has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// What is being done, such as "solving".
    pub job: &'static str,
    /// The steps that are done. The last report of a job has them all.
    pub done: usize,
    /// All the steps.
    pub total: usize,
}

/// Watches the work that is given to [`monitored`]. Its methods may be called from any thread.
pub trait Monitor: Send + Sync {
    /// Hears how far the work has come.
    fn report(&self, _progress: Progress) {}

    /// Whether the work should stop. It is asked many times a second.
    fn is_cancelled(&self) -> bool {
        false
    }
}

/// One call of [`monitored`].
struct Watch {
    monitor: Arc<dyn Monitor>,
    was_cancelled: AtomicBool,
    jobs_started: AtomicUsize,
    /// The number of the job whose reports are passed on, or 0.
    reporting: AtomicUsize,
}

thread_local! {
    /// The call of [`monitored`] that this thread is inside.
    static WATCH: RefCell<Option<Arc<Watch>>> = const { RefCell::new(None) };
}

fn cancelled() -> Error {
    Error::new(ErrorKind::Cancelled, "the work was cancelled".into())
}

/// Does `work`, and tells `monitor` of every long job in it. Other threads are not affected.
///
/// If the monitor cancels the work, the result is an error of the kind [`ErrorKind::Cancelled`].
///
/// ```
/// use std::sync::Arc;
///
/// use chebspline::{ErrorKind, Kind, Monitor, Section, Space, monitored};
///
/// struct Impatient;
///
/// impl Monitor for Impatient {
///     fn is_cancelled(&self) -> bool {
///         true
///     }
/// }
///
/// let space = Space::new(vec![0.0, 1.0, 2.0], Section::new(Kind::Polynomial, 4)?)?;
/// let outcome = monitored(Arc::new(Impatient), || space.extraction());
/// assert_eq!(outcome.unwrap_err().kind(), ErrorKind::Cancelled);
/// # Ok::<(), chebspline::Error>(())
/// ```
pub fn monitored<T, E: From<Error>>(
    monitor: Arc<dyn Monitor>,
    work: impl FnOnce() -> std::result::Result<T, E>,
) -> std::result::Result<T, E> {
    /// Puts back the watch that was there before, after a panic too.
    struct Restore(Option<Arc<Watch>>);
    impl Drop for Restore {
        fn drop(&mut self) {
            WATCH.set(self.0.take());
        }
    }

    let watch = Arc::new(Watch {
        monitor,
        was_cancelled: false.into(),
        jobs_started: 0.into(),
        reporting: 0.into(),
    });
    let _restore = Restore(WATCH.replace(Some(watch.clone())));
    let outcome = work();
    // Work that cannot fail, such as a verdict, has given up with a result that means nothing.
    if watch.was_cancelled.load(Relaxed) { Err(cancelled().into()) } else { outcome }
}

/// Does two pieces of work under this thread's monitor: side by side if they are `large` enough to
/// be worth a thread, and more than one is allowed.
pub fn both<A, B: Send>(
    large: bool,
    first: impl FnOnce() -> A,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    if !large || workers() == 1 {
        return (first(), second());
    }
    // A thread of the pool would lend the watch to any other work that it took up while waiting.
    let watch = WATCH.with_borrow(Clone::clone);
    let second = Mutex::new(Some(second));
    let run_second = || second.lock().ok().and_then(|mut work| work.take()).map(|work| work());
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().spawn_scoped(scope, || {
            WATCH.set(watch);
            run_second()
        });
        let first = first();
        let second = match thread {
            Ok(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            Err(_) => run_second(),
        };
        (first, second.expect("just one of the two threads runs it"))
    })
}

/// Work of a known number of steps, for the monitor of the thread that starts it.
///
/// From its first report until it has finished or is dropped, it alone is passed on, so that the
/// short jobs inside a long one do not hide it.
pub struct Job {
    name: &'static str,
    total: usize,
    /// The watch, and the number of this job in it.
    watch: Option<(Arc<Watch>, usize)>,
}

impl Job {
    /// A job of `total` steps, whose `name` is a word such as "solving".
    pub fn new(name: &'static str, total: usize) -> Self {
        let numbered = |watch: Arc<Watch>| {
            let number = watch.jobs_started.fetch_add(1, Relaxed) + 1;
            (watch, number)
        };
        Self { name, total, watch: WATCH.with_borrow(Clone::clone).map(numbered) }
    }

    /// Says how many steps are done. An error means that the work has been cancelled.
    pub fn report(&self, done: usize) -> Result<()> {
        let Some((watch, _)) = &self.watch else { return Ok(()) };
        self.pass_on(done);
        if watch.was_cancelled.load(Relaxed) || watch.monitor.is_cancelled() {
            watch.was_cancelled.store(true, Relaxed);
            return Err(cancelled());
        }
        Ok(())
    }

    fn pass_on(&self, done: usize) {
        let Some((watch, number)) = &self.watch else { return };
        let holder = watch.reporting.compare_exchange(0, *number, Relaxed, Relaxed);
        if holder.is_ok() || holder == Err(*number) {
            watch.monitor.report(Progress { job: self.name, done, total: self.total });
            if done >= self.total {
                watch.reporting.store(0, Relaxed);
            }
        }
    }
}

impl Drop for Job {
    fn drop(&mut self) {
        if self
            .watch
            .as_ref()
            .is_some_and(|(watch, number)| watch.reporting.load(Relaxed) == *number)
        {
            self.pass_on(self.total);
        }
    }
}
