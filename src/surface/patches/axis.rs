//! One axis of a surface, as panels on which its B-splines are short polynomials.

use std::ops::Range;

use super::series::{Row, Series};
use crate::cells::Evaluator;
use crate::error::Result;
use crate::space::Space;

/// A cell with more terms than this is halved, twice at most. A quarter of a circle then has four
/// panels, and the squared distance from most points is convex or monotone on each.
const SHORT: usize = 13;
const HALVINGS: usize = 2;
/// Terms that are lost in the error of a cell, even after two derivatives.
const NEGLIGIBLE: f64 = 1e-18;

#[derive(Clone, Debug)]
pub struct Panel {
    pub bounds: (f64, f64),
    /// The row of the net that goes with the first B-spline.
    pub first: usize,
    /// A column for each B-spline that is not zero here, in powers of s from -1 to 1.
    pub basis: Series<f64>,
}

impl Panel {
    /// The rows of the net that bear on it.
    pub fn rows(&self) -> Range<usize> {
        self.first..self.first + self.basis.shape[1]
    }

    pub fn radius(&self) -> f64 {
        (self.bounds.1 - self.bounds.0) / 2.0
    }

    /// The x at an s. Both ends are exact.
    pub fn x(&self, s: f64) -> f64 {
        let (start, end) = self.bounds;
        if s < 0.0 { start + (1.0 + s) * self.radius() } else { end - (1.0 - s) * self.radius() }
    }

    pub fn s(&self, x: f64) -> f64 {
        (x - self.bounds.0) / self.radius() - 1.0
    }

    /// Appends it to `panels`, in halves if it is long.
    fn push_to(mut self, panels: &mut Vec<Self>, halvings: usize) {
        self.basis = self.basis.trimmed(0, NEGLIGIBLE);
        let ((start, end), middle) = (self.bounds, self.x(0.0));
        if self.basis.shape[0] <= SHORT || halvings == 0 || middle == start || middle == end {
            return panels.push(self);
        }
        for bounds in [(start, middle), (middle, end)] {
            let basis = between(self.basis.clone(), (self.s(bounds.0), self.s(bounds.1)));
            Self { bounds, first: self.first, basis }.push_to(panels, halvings - 1);
        }
    }
}

fn between(basis: Series<f64>, (start, end): (f64, f64)) -> Series<f64> {
    basis.restricted(0, (start.midpoint(end), (end - start) / 2.0))
}

/// A run of panels between two breakpoints at which the surface may have a crease or a jump.
#[derive(Clone, Debug)]
pub struct Stretch {
    pub panels: Range<usize>,
    pub bounds: (f64, f64),
    /// Whether the surface is a single point along its start, and along its end.
    pub poles: [bool; 2],
    /// Whether its end is the start of the next stretch, or for the last one, of the first.
    pub is_joined: bool,
    /// Whether the surface is only a line here, as where a profile runs along its axis.
    pub is_collapsed: bool,
}

#[derive(Clone, Debug)]
pub struct Axis {
    pub space: Space,
    /// Of its B-splines. It keeps the cells that it has made.
    pub evaluator: Evaluator,
    pub panels: Vec<Panel>,
    pub stretches: Vec<Stretch>,
}

impl Axis {
    /// The axis, with no poles and no joins yet.
    pub fn new(space: &Space) -> Result<Self> {
        let (evaluator, mut panels, mut starts) = (space.evaluator(), Vec::new(), Vec::new());
        for cell in evaluator.polynomials()? {
            let (interval, width) = (cell.interval, space.max_order());
            let is_break = || space.plain_continuity(interval) <= 0;
            if panels.is_empty() || (cell.bounds.0 == space.interval(interval).0 && is_break()) {
                starts.push(panels.len());
            }
            let order = space.sections()[interval].order();
            let terms = cell.terms.chunks(width).flat_map(|row| &row[..order]).copied().collect();
            let basis =
                between(Series { shape: [cell.terms.len() / width, order], terms }, cell.range);
            let first = space.first_on(interval) - space.live().start;
            Panel { bounds: cell.bounds, first, basis }.push_to(&mut panels, HALVINGS);
        }
        starts.push(panels.len());
        let stretch = |&[start, end]: &[usize; 2]| Stretch {
            panels: start..end,
            bounds: (panels[start].bounds.0, panels[end - 1].bounds.1),
            poles: [false; 2],
            is_joined: false,
            is_collapsed: false,
        };
        let stretches = starts.array_windows().map(stretch).collect();
        Ok(Self { space: space.clone(), evaluator, panels, stretches })
    }

    /// The number of rows of the net. In a periodic space the first few come again at the end.
    pub fn rows(&self) -> usize {
        self.panels[self.panels.len() - 1].rows().end
    }

    /// The number in the space of the B-spline that goes with a row.
    pub fn b_spline(&self, row: usize) -> usize {
        (self.space.live().start + row) % self.space.dimension()
    }

    /// The panel among some that holds `x`. At a bound it is the one to the right, if there is one.
    #[inline]
    pub fn panel_at(&self, among: &Range<usize>, x: f64) -> usize {
        let later = &self.panels[among.start + 1..among.end];
        among.start + later.partition_point(|panel| panel.bounds.0 <= x)
    }

    pub fn stretch_of(&self, panel: usize) -> &Stretch {
        &self.stretches[self.stretches.partition_point(|stretch| stretch.panels.end <= panel)]
    }

    /// Whether a panel starts at a pole, and whether it ends at one.
    pub fn poles_of(&self, panel: usize) -> [bool; 2] {
        let Stretch { panels, poles, .. } = self.stretch_of(panel);
        [poles[0] && panel == panels.start, poles[1] && panel + 1 == panels.end]
    }

    /// The B-splines at an `x` of a stretch.
    #[inline]
    pub fn sample(&self, stretch: usize, x: f64) -> Sample {
        let panel = &self.panels[self.panel_at(&self.stretches[stretch].panels, x)];
        Sample { x, first: panel.first, values: panel.basis.row_at(panel.s(x)) }
    }
}

/// The B-splines that are not zero at a point of an axis.
pub struct Sample {
    pub x: f64,
    pub first: usize,
    pub values: Row<f64>,
}
