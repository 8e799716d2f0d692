//! A hidden file that holds a result until it is whole. A failure or a signal removes it.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use tempfile::NamedTempFile;

/// The drafts of this run. Whoever holds the lock puts off the effect of a signal.
static DRAFTS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

fn drafts() -> MutexGuard<'static, Vec<PathBuf>> {
    DRAFTS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Makes a draft in `folder`. A private one is open to its owner alone, and any other has the
/// permissions of a new file.
pub fn create(folder: &Path, is_private: bool) -> io::Result<NamedTempFile> {
    let mut options = File::options();
    options.read(true).write(true).create_new(true);
    #[cfg(unix)]
    {
        use std::os::unix::fs::OpenOptionsExt;
        static WATCH: std::sync::Once = std::sync::Once::new();
        WATCH.call_once(signals::watch);
        options.mode(if is_private { 0o600 } else { 0o666 });
    }
    let mut drafts = drafts();
    let draft = tempfile::Builder::new()
        .prefix(".chebspline-")
        .make_in(folder, |name| options.open(name))?;
    drafts.push(draft.path().to_owned());
    Ok(draft)
}

/// Does `work` to its end, even if a signal arrives meanwhile.
pub fn uninterrupted<T>(work: impl FnOnce() -> T) -> T {
    let _lock = drafts();
    work()
}

#[cfg(unix)]
mod signals {
    use std::ffi::c_int;

    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXCPU};
    use signal_hook::iterator::Signals;
    use signal_hook::low_level::emulate_default_handler;

    use super::{drafts, fs};

    /// Whether the caller has set a signal to be ignored, as `nohup` does. Where the system does
    /// not tell, a hangup is left alone.
    fn is_ignored(signal: c_int) -> bool {
        let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
        let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
        match mask.and_then(|mask| u128::from_str_radix(mask.trim(), 16).ok()) {
            Some(mask) => mask >> (signal - 1) & 1 == 1,
            None => signal == SIGHUP,
        }
    }

    /// From now on, a signal that would end the run removes the drafts, and then ends it.
    pub fn watch() {
        let Ok(mut signals) = Signals::new::<_, c_int>([]) else { return };
        let handle = signals.handle();
        let watcher = std::thread::Builder::new().spawn(move || {
            for signal in signals.forever() {
                let drafts = drafts();
                drafts.iter().for_each(|draft| drop(fs::remove_file(draft)));
                let _ = emulate_default_handler(signal);
            }
        });
        // With no thread to act on them, signals must keep their usual effect.
        for signal in [SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXCPU] {
            if watcher.is_ok() && !is_ignored(signal) {
                let _ = handle.add_signal(signal);
            }
        }
    }
}
