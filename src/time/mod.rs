//! Dates and times as x. Knows nothing of splines or of files.

mod axis;
pub(crate) mod format;
mod moment;
pub(crate) mod numpy;
pub(crate) mod spelling;
mod unit;

pub use axis::{Detail, TimeAxis};
pub use moment::{Clock, Moment};
pub use unit::TimeUnit;
