//! Paths such as `/dev/stderr` and `/dev/fd/3`, which stand for a file that is already open.
//!
//! The file behind such a path must not be replaced, and must be written at the position that its
//! other writers share.

use std::fs::{self, File};
use std::io;
use std::os::fd::{AsFd, OwnedFd, RawFd};
use std::path::Path;

use super::folder_of;

/// The folders that list the descriptors of this process.
const LISTINGS: [&str; 3] = ["/dev/fd", "/proc/self/fd", "/proc/thread-self/fd"];

/// The descriptor of this process that `path` names, if it does. `/dev/stdout` and `/dev/stderr`
/// are links to such paths.
pub fn named_by(path: &Path) -> Option<RawFd> {
    let number = path.file_name()?.to_str()?.parse().ok()?;
    let folder = fs::canonicalize(folder_of(path)).ok()?;
    let is_folder = |listing| fs::canonicalize(listing).is_ok_and(|listing| listing == folder);
    LISTINGS.into_iter().any(is_folder).then_some(number)
}

/// A copy of the descriptor, which shares its position. Where the system gives none, `path` is
/// opened for appending.
pub fn share(number: RawFd, path: &Path) -> io::Result<File> {
    let copy = match number {
        1 => io::stdout().as_fd().try_clone_to_owned(),
        2 => io::stderr().as_fd().try_clone_to_owned(),
        _ => duplicate(number),
    };
    copy.map(File::from).or_else(|_| File::options().append(true).open(path))
}

/// Safe Rust cannot borrow a descriptor by its number, but Linux can copy one from a process.
#[cfg(target_os = "linux")]
fn duplicate(number: RawFd) -> io::Result<OwnedFd> {
    use rustix::process::{PidfdFlags, PidfdGetfdFlags, getpid, pidfd_getfd, pidfd_open};
    let process = pidfd_open(getpid(), PidfdFlags::empty())?;
    Ok(pidfd_getfd(process, number, PidfdGetfdFlags::empty())?)
}

/// On other systems, opening `/dev/fd/N` already copies the descriptor.
#[cfg(not(target_os = "linux"))]
fn duplicate(_: RawFd) -> io::Result<OwnedFd> {
    Err(io::ErrorKind::Unsupported.into())
}
