//! Knot removal: the coarser space.

use crate::error::{At, Error, Result};
use crate::space::{Joins, Layout, Space, smoothest};

impl Space {
    /// The space with each of `knots` removed once. A breakpoint goes when its multiplicity reaches
    /// zero, unless it is a seam, has a connection, or lies between different sections. A connection
    /// matrix gains a row and a column of the identity. Any weights are fitted by least squares.
    pub fn remove(&self, knots: &[f64]) -> Result<Space> {
        self.lend_weights(self.without(knots)?)
    }

    /// The same without weights.
    fn without(&self, knots: &[f64]) -> Result<Space> {
        let mut times = vec![0; self.sections().len()];
        for (x, count) in self.tally(knots)? {
            let index = self.breakpoint_at(x).ok_or_else(|| {
                let help = format!("the nearest breakpoint is {}", At(self.nearest_breakpoint(x)));
                Error::invalid(format!("there is no knot at {}", At(x))).with_help(help)
            })?;
            if !self.is_periodic() && (index == 0 || index == times.len()) {
                return Err(Error::refused(format!(
                    "{} is an end of the space, not a join",
                    At(x)
                ))
                .with_help("only inner knots can be removed"));
            }
            times[index] = count;
        }
        let (mut breakpoints, mut sections, mut continuity) = (Vec::new(), Vec::new(), Vec::new());
        let mut merged = Vec::new();
        for (index, &times) in times.iter().enumerate() {
            let raised = if times == 0 {
                Some(self.continuity_at(index))
            } else {
                self.raised(index, times)?
            };
            let Some(raised) = raised else {
                merged.push(sections.len() - 1);
                continue;
            };
            breakpoints.push(self.breakpoints()[index]);
            sections.push(self.sections()[index].clone());
            continuity.push(raised);
        }
        breakpoints.push(self.breakpoints()[times.len()]);
        for index in merged {
            let (bounds, first) = (
                (breakpoints[index], breakpoints[index + 1]),
                self.breakpoint_at(breakpoints[index]).unwrap_or(0),
            );
            let section = self.sections()[first].pinned(self.interval(first));
            sections[index] = section.framed(section.frame().filter(|&frame| frame != bounds));
        }
        let joins = Joins::from_starts(continuity, self.is_periodic());
        let layout =
            Layout { breakpoints, sections, joins, ..self.layout() }.with_fitted_connections();
        // A knot vector cannot hold a multiplicity of zero, and its domain moves with its knots.
        let as_knots = self.knots().and_then(|_| layout.clone().build().ok());
        let holds = |space: &Space| {
            space.domain() == self.domain()
                && space.multiplicities().all(|multiplicity| multiplicity > 0)
        };
        as_knots.filter(holds).map_or_else(|| layout.without_knots(self.domain()).build(), Ok)
    }

    /// The continuity at a breakpoint once it is removed so many `times`, or `None` if it goes.
    pub(super) fn raised(&self, index: usize, times: usize) -> Result<Option<i32>> {
        let (x, (continuity, connection)) = (At(self.breakpoints()[index]), self.join(index));
        let before = index.checked_sub(1).unwrap_or(self.sections().len() - 1);
        let [left, right] = [before, index]
            .map(|interval| self.sections()[interval].pinned(self.interval(interval)));
        let multiplicity = (smoothest(self.sections(), before) - continuity) as usize;
        let can_go = index > 0 && connection.is_none() && left.matches(&right);
        match multiplicity {
            0 if can_go && times == 1 => Ok(None),
            0 => Err(Error::refused(format!(
                "the breakpoint {x} has multiplicity 0, so there is no knot to remove"
            ))
            .with_help("it stays as a seam, a geometric join, or the border between two sections")),
            _ if times > multiplicity => Err(Error::invalid(format!(
                "the knot {x} cannot be removed {times} times: its multiplicity is {multiplicity}"
            ))
            .with_help(format!("remove it {multiplicity} times at most"))),
            _ => Ok((!can_go || times < multiplicity).then_some(continuity + times as i32)),
        }
    }
}
