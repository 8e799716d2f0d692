//! What is written: files, drawings, pictures of data, man pages and progress.

mod drawings;
#[cfg(target_os = "linux")]
mod files;
mod formats;
mod pictures;
#[cfg(target_os = "linux")]
mod progress;
