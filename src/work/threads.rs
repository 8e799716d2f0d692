//! The worker threads, and doing without them on a system that refuses some or all.

use std::sync::{OnceLock, mpsc};
use std::thread;

use rayon::{ThreadBuilder, ThreadPoolBuilder};

/// Makes the calling thread a pool of its own for good, so that parallel work runs on it.
pub fn work_alone() {
    // It fails only on a thread that is in a pool already.
    std::mem::forget(ThreadPoolBuilder::new().num_threads(1).use_current_thread().build());
}

/// Starts rayon's global pool with as many of the `wanted` threads as the system grants, and gives
/// whether there is such a pool now. Rayon gives up for good at the first refusal, so the threads
/// are made before it is asked.
fn start_pool(wanted: usize) -> bool {
    let waiting_thread = |_| {
        let (sender, receiver) = mpsc::channel::<ThreadBuilder>();
        thread::Builder::new().spawn(move || receiver.recv().map(ThreadBuilder::run)).ok()?;
        Some(sender)
    };
    let threads: Vec<_> = (0..wanted).map_while(waiting_thread).collect();
    if threads.is_empty() {
        return false;
    }
    let pool = ThreadPoolBuilder::new().num_threads(threads.len()).spawn_handler(|worker| {
        threads[worker.index()].send(worker).map_err(|_| std::io::ErrorKind::BrokenPipe.into())
    });
    // It fails if the program has started a pool of its own, which then serves.
    let _ = pool.build_global();
    true
}

static HAS_POOL: OnceLock<bool> = OnceLock::new();

/// Sets the number of threads for the whole process, unless work has begun.
pub fn use_threads(count: usize) {
    if !HAS_POOL.get_or_init(|| count > 1 && start_pool(count)) {
        work_alone();
    }
}

/// The number of threads that parallel work from this one is shared among. Call it before any such
/// work, since it is what starts them.
pub fn workers() -> usize {
    let usual = || {
        let asked = std::env::var("RAYON_NUM_THREADS").ok().and_then(|count| count.parse().ok());
        let cores = || thread::available_parallelism().map_or(1, usize::from);
        asked.filter(|&count| count > 0).unwrap_or_else(cores)
    };
    if rayon::current_thread_index().is_none() && !HAS_POOL.get_or_init(|| start_pool(usual())) {
        work_alone();
    }
    rayon::current_num_threads()
}
