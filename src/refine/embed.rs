//! Rewriting in a given space, with the test that it contains the first.

use super::{Refinement, by_column, weights};
use crate::error::{Error, Result};
use crate::real::decimal::{Shortest, bracket};
use crate::real::{DoubleDouble, Real, largest};
use crate::space::Space;
use crate::space::sample::{Site, sample};

/// How far a B-spline may be from its rewritten self, which leaves a curve within the promise.
const MISFIT: f64 = 2.5e-16;

/// Intervals tested at a time, which bounds the memory.
const CHUNK: usize = 4096;

/// Where in each stretch the two spaces are compared: at `count` points, which is more than a
/// difference of two pieces has zeros, and at others that close in on each end, for boundary layers.
fn test_fractions(count: usize) -> Vec<f64> {
    const NEAR_AN_END: [f64; 4] = [0.0, 1e-9, 1e-6, 1e-3];
    /// The golden section, which keeps the points off the centre and every other simple fraction.
    const OFFSET: f64 = 0.382;
    let near_ends =
        NEAR_AN_END.into_iter().chain(NEAR_AN_END.into_iter().rev().map(|gap| 1.0 - gap));
    near_ends.chain((0..count).map(|k| (k as f64 + OFFSET) / count as f64)).collect()
}

impl Space {
    /// The refinement into `target`. It is refused, with the reason, unless that has the same
    /// domain and a basis, and contains this space. A target without weights gets those that follow
    /// from any of this space.
    pub fn embed(&self, target: &Space) -> Result<Refinement> {
        let plain = self.unweighted().embed_without_weights(&target.unweighted())?;
        let mut refinement = Refinement::weighted(self, target, plain.matrix)?;
        if target.weights().is_some() {
            if !weights::are_proportional(target, &refinement.target) {
                return Err(Error::refused("the target's weights do not follow from the space's")
                    .with_help("leave `weights` out of the target, and they are worked out"));
            }
            refinement.target = target.clone();
        }
        Ok(refinement)
    }

    fn embed_without_weights(&self, target: &Space) -> Result<Refinement> {
        if self.domain() != target.domain() {
            let message = format!(
                "the target's domain is {}, not {}",
                bracket(target.domain()),
                bracket(self.domain())
            );
            return Err(Error::refused(message).with_help("give both the same ends"));
        }
        let refinement =
            Refinement::between(self, target).map_err(|error| error.within("in the target"))?;
        let mut cuts: Vec<f64> = self.cuts().chain(target.cuts()).collect();
        cuts.sort_by(f64::total_cmp);
        cuts.dedup();
        let fractions = test_fractions(self.max_order() + target.max_order());
        for start in (0..cuts.len() - 1).step_by(CHUNK) {
            let stretches = cuts[start..].windows(2).take(CHUNK);
            let points = stretches.flat_map(|ends| {
                fractions
                    .iter()
                    .map(|u| (ends[0], (ends[0] + (ends[1] - ends[0]) * u).min(ends[1])))
            });
            if let Some((x, misfit)) = refinement.first_misfit(&points.collect::<Vec<_>>())? {
                let message = format!(
                    "the target does not contain the space: {}; a B-spline would move by {misfit:.1e}",
                    self.reason(target, x)
                );
                return Err(Error::refused(message).with_help("a target needs every breakpoint, with no more continuity, and sections that contain the old ones"));
            }
        }
        Ok(refinement)
    }

    /// Why `target` cannot follow the B-splines on the stretch that starts at `x`.
    fn reason(&self, target: &Space, x: f64) -> String {
        let (interval, window) = (self.interval_at(x), self.window());
        let nearby = interval.saturating_sub(target.max_order()).max(window.start + 1)
            ..window.end.min(interval + target.max_order() + 1);
        for index in nearby {
            let (at, (continuity, connection)) = (self.breakpoints()[index], self.join(index));
            match target.breakpoint_at(at).map(|index| target.join(index)) {
                None => return format!("it has no breakpoint at {}", Shortest(at)),
                Some((higher, _)) if higher > continuity => {
                    return format!(
                        "at {} it is C{higher}, and the space only C{continuity}",
                        Shortest(at)
                    );
                }
                Some((same, other)) if same == continuity && other != connection => {
                    return format!("its connection matrix at {} differs", Shortest(at));
                }
                _ => {}
            }
        }
        if target.continuity_at(0) > self.continuity_at(0) {
            return format!(
                "its two ends are joined C{}, and those of the space are not",
                target.continuity_at(0)
            );
        }
        let describe = |space: &Space| {
            let section = &space.sections()[space.interval_at(x)];
            format!("{} section of order {}", section.kind().name(), section.order())
        };
        format!(
            "on {}, its {} does not contain the {}",
            bracket(self.interval(interval)),
            describe(target),
            describe(self)
        )
    }
}

impl Refinement {
    /// The first stretch on which a rewritten B-spline is not what it was, and by how much. Each
    /// point comes after the start of its stretch.
    fn first_misfit(&self, points: &[(f64, f64)]) -> Result<Option<(f64, f64)>> {
        let sites = |space: &Space| {
            points
                .iter()
                .map(|&(start, x)| Site::value(space.interval_at(start), x))
                .collect::<Vec<_>>()
        };
        let (old_sites, new_sites, mut old) =
            (sites(&self.source), sites(&self.target), Vec::new());
        sample(&self.source, &old_sites, 0, |_, basis| old.push(basis.to_vec()))?;
        let mut found = None;
        let compare = |index: usize, basis: &[DoubleDouble]| {
            let mut terms: Vec<_> = self
                .source
                .active(old_sites[index].interval)
                .zip(old[index].iter().map(|&value| -value))
                .collect();
            for (row, &value) in self.target.active(new_sites[index].interval).zip(basis) {
                terms.extend(self.row(row).map(|(column, weight)| (column, weight * value)));
            }
            let misfit = largest(by_column(&mut terms).map(|(_, sum)| sum));
            let size = largest(old[index].iter().map(|value| value.to_f64()));
            found =
                found.or((misfit > MISFIT * size.max(1.0)).then_some((points[index].0, misfit)));
        };
        sample(&self.target, &new_sites, 0, compare)
            .map_err(|error| error.within("in the target"))?;
        Ok(found)
    }
}
