//! Finds the least tensions with which the spline has a shape.
//!
//! The search works on the slopes at the knots, in doubles. A change of one tension fades by half
//! or more from each knot to the next, so it is followed for a few knots only, and the whole takes
//! linear time. A solve of the whole system has the last word.

use super::column::{Column, Eliminated};
use super::mesh::{Mesh, Stretch};
use super::piece::Tension;
use super::shape::{Remedy, Shape};
use crate::error::Result;
use crate::limits;
use crate::work::Job;

/// The first tension that is tried after none. Up to here a piece is much like a cubic.
const FIRST: f64 = 1.0;

/// The greatest tension, a step short of what a section may have.
const GREATEST: f64 = limits::ROOT_TIMES_LENGTH / 10.0;

/// A tension that has come below this is no longer refined, as it moves a slope by less than 1e-9.
const NEGLIGIBLE: f64 = 1e-4;

/// The factor of the first steps. It is refined by [`REFINEMENTS`] square roots, to [`FINE_STEP`].
const COARSE_STEP: f64 = 2.0;
const REFINEMENTS: usize = 5;

/// A tension ends within this factor of the least that will do.
const FINE_STEP: f64 = 1.022;

/// How many knots on each side a change is followed for. On even cubic intervals 2% of it goes
/// further, and under tension much less.
const REACH: isize = 2;

/// The times that the neighbours of a lowered tension are tried again.
const SLACKENING_PASSES: usize = 4;

pub struct Search<S> {
    pub mesh: Mesh,
    pub columns: Vec<Column>,
    pub shape: S,
    /// The number of stages that are done, for the progress report.
    stage: usize,
    job: Job,
    /// Room to work in.
    rows: Vec<Eliminated>,
    remedies: Vec<Remedy>,
}

impl<S: Shape> Search<S> {
    /// Runs the search. It fails only if it is cancelled.
    pub fn run(mesh: Mesh, columns: Vec<Column>, shape: S) -> Result<Self> {
        // The stages are the coarse steps, each refinement, the slackening, and what comes after.
        let job = Job::new("choosing tensions", REFINEMENTS + 3);
        let mut search =
            Self { mesh, columns, shape, stage: 0, job, rows: Vec::new(), remedies: Vec::new() };

        // 1. Double tensions until the shape holds.
        search.tighten(COARSE_STEP)?;

        // 2. Bisect them all at once: lower each by a smaller step, and put back what is needed.
        // Neighbours that can stand in for each other so come to share the load.
        let mut step = COARSE_STEP;
        for _ in 0..REFINEMENTS {
            search.stage += 1;
            step = step.sqrt();
            for tension in search.mesh.tensions.iter_mut().filter(|tension| tension.sigma > 0.0) {
                *tension = Tension::new(tension.sigma / step);
            }
            search.tighten(step)?;
        }

        // 3. Take back, one by one, the tensions that later ones have made needless.
        search.stage += 1;
        search.slacken_all()?;
        search.stage += 1;
        search.restore_shape()?;
        Ok(search)
    }

    /// An error if the work has been cancelled.
    pub fn check_in(&self) -> Result<()> {
        self.job.report(self.stage)
    }

    /// Raises tensions by fine steps until the shape holds for the solution of the whole system.
    /// Tells whether any had to be raised.
    pub fn restore_shape(&mut self) -> Result<bool> {
        let mut has_changed = false;
        while self.tighten(FINE_STEP)? {
            has_changed = true;
        }
        Ok(has_changed)
    }

    /// The first interval on which the shape is still lost, since no tension is great enough.
    pub fn first_failure(&self) -> Option<usize> {
        let mut remedies = Vec::new();
        (0..self.mesh.interval_count()).find(|&interval| {
            self.shape.check(&self.mesh, &self.columns, interval, &mut remedies);
            !remedies.is_empty()
        })
    }

    pub fn solve(&mut self, knots: &Stretch) {
        self.columns.iter_mut().for_each(|column| column.solve(&self.mesh, knots, &mut self.rows));
    }

    /// The stretches of knots that a change to some intervals reaches. The intervals are in order.
    pub fn reached_from(&self, intervals: &[usize]) -> Vec<Stretch> {
        let mut stretches: Vec<Stretch> = Vec::new();
        for stretch in intervals.iter().map(|&interval| self.mesh.around(interval, REACH)) {
            match stretches.last_mut() {
                Some(last) if stretch.start <= last.end => last.end = stretch.end,
                _ => stretches.push(stretch),
            }
        }
        stretches
    }

    /// Solves for the slopes in a stretch, and adds the remedies that its intervals ask for.
    fn examine(&mut self, knots: &Stretch) {
        self.solve(knots);
        for interval in self.mesh.touching(knots) {
            self.shape.check(&self.mesh, &self.columns, interval, &mut self.remedies);
        }
    }

    /// Applies remedies in rounds, with tensions growing by the factor `step`, until none is asked
    /// for near the last changes. Tells whether any was applied.
    fn tighten(&mut self, step: f64) -> Result<bool> {
        let (mut stretches, mut has_changed) = (vec![self.mesh.all_knots()], false);
        while !stretches.is_empty() {
            self.check_in()?;
            self.remedies.clear();
            stretches.iter().for_each(|knots| self.examine(knots));
            let changed = self.apply_remedies(step);
            has_changed |= !changed.is_empty();
            stretches = self.reached_from(&changed);
        }
        Ok(has_changed)
    }

    /// Gives, in order, the intervals on which something was changed.
    fn apply_remedies(&mut self, step: f64) -> Vec<usize> {
        let (mut raised, mut changed) = (Vec::new(), Vec::new());
        for &remedy in &self.remedies {
            match remedy {
                Remedy::Tighten { interval } => raised.push(interval),
                Remedy::Unpin { column, knot } => {
                    self.columns[column].is_pinned[knot] = false;
                    changed.extend(self.mesh.sides(knot).into_iter().flatten());
                }
                Remedy::Pin { column, knot, slopes } => {
                    self.columns[column].pin(knot, slopes);
                    changed.extend(self.mesh.sides(knot).into_iter().flatten());
                }
            }
        }
        // The lists are nearly in order, which the stable sort makes use of.
        raised.sort();
        raised.dedup();
        raised.retain(|&interval| self.mesh.tensions[interval].sigma < GREATEST);
        for &interval in &raised {
            let sigma = self.mesh.tensions[interval].sigma;
            // Small tensions act as σ², so steps from far below the first would do next to nothing.
            let next = (step * sigma).max(sigma + (step - 1.0) * FIRST);
            self.mesh.tensions[interval] = Tension::new(next.min(GREATEST));
        }
        changed.append(&mut raised);
        changed.sort();
        changed
    }

    /// Lowers each tension as far as its neighbours allow, and then theirs again.
    fn slacken_all(&mut self) -> Result<()> {
        let mut is_due = vec![true; self.mesh.interval_count()];
        for _ in 0..SLACKENING_PASSES {
            for interval in 0..is_due.len() {
                if std::mem::take(&mut is_due[interval]) && self.slacken(interval) {
                    self.check_in()?;
                    let neighbours = self.mesh.around(interval, 0);
                    self.mesh.touching(&neighbours).for_each(|j| is_due[j] |= j != interval);
                }
            }
        }
        Ok(())
    }

    /// Lowers one tension by bisection, if a fine step less will do. Tells whether it did.
    fn slacken(&mut self, interval: usize) -> bool {
        let before = self.mesh.tensions[interval];
        if before.sigma == 0.0 {
            return false;
        }
        let (mut too_low, mut enough) = (0.0, before.sigma / FINE_STEP);
        let can_be_lowered = self.holds_with(interval, enough);
        if can_be_lowered && self.holds_with(interval, 0.0) {
            return true;
        }
        // Most are a step or two too high, so the first cut is close to the top.
        let mut trial = enough / FINE_STEP;
        while can_be_lowered && enough > (FINE_STEP * too_low).max(NEGLIGIBLE) {
            if self.holds_with(interval, trial) {
                enough = trial;
            } else {
                too_low = trial.next_up();
            }
            trial = too_low.midpoint(enough);
        }
        self.mesh.tensions[interval] = if can_be_lowered { Tension::new(enough) } else { before };
        self.solve(&self.mesh.around(interval, REACH));
        can_be_lowered
    }

    /// Sets one tension, and tells whether the shape holds around it.
    fn holds_with(&mut self, interval: usize, sigma: f64) -> bool {
        self.mesh.tensions[interval] = Tension::new(sigma);
        self.remedies.clear();
        self.examine(&self.mesh.around(interval, REACH));
        self.remedies.is_empty()
    }
}
