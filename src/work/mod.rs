//! How much work is accepted, which threads do it, and how a caller watches it and stops it.

pub mod limits;
mod progress;
pub(crate) mod threads;

pub(crate) use progress::both;
pub use progress::{Job, Monitor, Progress, monitored};
