//! The tensor product of some spaces.

use std::sync::Arc;

use super::array::{shape_text, size};
use crate::cells::Evaluator;
use crate::error::{Error, Result};
use crate::limits;
use crate::space::Space;

/// The products of the B-splines of some spaces, one for each axis. They are numbered with the last
/// axis fastest. Cloning is cheap.
#[derive(Clone, Debug)]
pub struct TensorSpace {
    axes: Arc<[Space]>,
    /// That of the B-splines of each axis, which keeps their cells.
    evaluators: Arc<[Evaluator]>,
}

impl PartialEq for TensorSpace {
    fn eq(&self, other: &Self) -> bool {
        self.axes == other.axes
    }
}

/// Fails unless a spline may have so many variables.
pub fn check_axis_count(count: usize) -> Result<()> {
    if (1..=limits::AXES).contains(&count) {
        return Ok(());
    }
    Err(Error::invalid(format!("a spline may have from 1 to {} axes, not {count}", limits::AXES))
        .with_help("make a spline for each value of the least important variables"))
}

/// Fails if a net of this `shape`, with `width` coordinates, is past the limit.
pub fn check_net_size(shape: &[usize], width: usize) -> Result<()> {
    if size(shape.iter().copied().chain([width])) <= limits::NET_NUMBERS {
        return Ok(());
    }
    let each = if width == 1 { String::new() } else { format!(" × {width}") };
    let message = format!(
        "a net of {}{each} numbers is past the limit of {}",
        shape_text(shape),
        limits::NET_NUMBERS
    );
    Err(Error::invalid(message).with_help("use fewer intervals, or split the domain"))
}

impl TensorSpace {
    /// The product of `axes`.
    pub fn new(axes: Vec<Space>) -> Result<Self> {
        check_axis_count(axes.len())?;
        check_net_size(&axes.iter().map(Space::dimension).collect::<Vec<_>>(), 1)?;
        Ok(Self { evaluators: axes.iter().map(Space::evaluator).collect(), axes: axes.into() })
    }

    /// The space of each axis.
    pub fn axes(&self) -> &[Space] {
        &self.axes
    }

    /// The number of B-splines on each axis.
    pub fn shape(&self) -> Vec<usize> {
        self.axes.iter().map(Space::dimension).collect()
    }

    /// The number of B-splines.
    pub fn dimension(&self) -> usize {
        self.axes.iter().map(Space::dimension).product()
    }

    /// The space of one axis, counted from 0.
    pub fn axis(&self, axis: usize) -> Result<&Space> {
        self.axes.get(axis).ok_or_else(|| {
            let last = self.axes.len() - 1;
            Error::invalid(format!("there is no axis {axis}; they are numbered from 0 to {last}"))
        })
    }

    /// The same with another space on one axis.
    pub fn with_axis(&self, axis: usize, space: Space) -> Result<Self> {
        self.axis(axis)?;
        let mut axes = self.axes.to_vec();
        axes[axis] = space;
        Self::new(axes)
    }

    pub(super) fn evaluators(&self) -> &[Evaluator] {
        &self.evaluators
    }
}
