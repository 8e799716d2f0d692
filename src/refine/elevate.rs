//! Order elevation: the paper's Algorithm 6.
//!
//! This file makes the space of larger sections, with the same continuity at every join.
//! `conversion` then finds each new control point as a combination of the old ones.

use super::Refinement;
use crate::error::{Error, Result};
use crate::section::{Addition, Section};
use crate::space::{Ends, Space};

impl Space {
    /// Adds functions to the section on every interval, and keeps the continuity of every join.
    pub fn elevate(&self, additions: &[Addition]) -> Result<Refinement> {
        self.elevate_on(additions, 0..self.sections().len())
    }

    /// The same on some intervals only.
    pub fn elevate_on(
        &self,
        additions: &[Addition],
        intervals: impl IntoIterator<Item = usize>,
    ) -> Result<Refinement> {
        let intervals: Vec<usize> = intervals.into_iter().collect();
        let (mut target, is_exact) = self.enlarged(additions, &intervals, Section::clone)?;
        if !is_exact {
            // Listing a multiple of omega as a root has rounded it. If that shows, formulas do not.
            if let Ok(refinement) = self.embed(&target) {
                return Ok(refinement);
            }
            target = self.enlarged(additions, &intervals, Section::with_exact_multiples)?.0;
        }
        Refinement::between(self, &target).map_err(|error| error.within("in the elevated space"))
    }

    /// The larger space, from sections that are first rewritten, and whether it contains this one exactly.
    fn enlarged(
        &self,
        additions: &[Addition],
        intervals: &[usize],
        rewrite: fn(&Section) -> Section,
    ) -> Result<(Space, bool)> {
        let (mut layout, mut is_exact) = (self.layout(), true);
        let mut latest: Option<(&Section, Section)> = None;
        for &interval in intervals {
            let Some(section) = self.sections().get(interval) else {
                let help = format!("they are numbered from 0 to {}", self.sections().len() - 1);
                return Err(
                    Error::invalid(format!("there is no interval {interval}")).with_help(help)
                );
            };
            let known = latest
                .take()
                .filter(|(before, larger)| *before == section && larger.is_movable())
                .map(|(_, larger)| Ok(larger));
            let enlarge = |smaller: Section, &addition| {
                let larger = smaller.enlarged(addition, self.interval(interval))?;
                is_exact &= smaller.is_exactly_within(&larger);
                Ok::<_, Error>(larger)
            };
            layout.sections[interval] =
                known.unwrap_or_else(|| additions.iter().try_fold(rewrite(section), enlarge))?;
            latest = Some((section, layout.sections[interval].clone()));
        }
        // Only a clamped knot vector can be elevated without gaining B-splines outside the domain.
        let order = layout.sections[0].order();
        let keeps_knots = self.ends() == Ends::Knots(self.max_order(), self.max_order())
            && layout.sections.iter().all(|section| section.order() == order);
        layout =
            if keeps_knots { layout.clamped_knots() } else { layout.without_knots(self.domain()) };
        Ok((layout.build()?, is_exact))
    }
}
