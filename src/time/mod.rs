//! Dates and times as x. Knows nothing of splines or of files.

mod axis;
mod moment;
mod unit;

pub use axis::{Detail, TimeAxis};
pub use moment::{Clock, Moment};
pub use unit::TimeUnit;
