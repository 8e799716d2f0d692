//! The rules for graphs over x: monotonicity, convexity and bounds, in each column by itself.

use super::column::Column;
use super::graph::{BESIDE_STEEP, Graph, is_peak};
use super::mesh::Mesh;
use super::peaks::ROUND;
use super::shape::{Remedy, Shape, TOLERANCE, most_harmful, sign};

/// Beyond this tension a peak looks like a corner, since the curve turns within about 1/σ of the
/// interval. C2 at the next knot is then given up, if that makes the tension needless.
const SHARP: f64 = 50.0;

/// The shapes of all the columns.
pub struct Graphs {
    pub graphs: Vec<Graph>,
    /// The least and the greatest value that a free peak may reach.
    pub bounds: [f64; 2],
}

impl Shape for Graphs {
    fn check(&self, mesh: &Mesh, columns: &[Column], interval: usize, remedies: &mut Vec<Remedy>) {
        for (index, (graph, column)) in self.graphs.iter().zip(columns).enumerate() {
            if !graph.is_straight[interval] {
                let rules = Rules { mesh, graph, column, index };
                rules.check_monotonicity(interval, remedies);
                rules.check_convexity(interval, remedies);
                rules.check_bounds(interval, self.bounds, remedies);
            }
        }
    }
}

/// The rules for the column with this index.
struct Rules<'a> {
    mesh: &'a Mesh,
    graph: &'a Graph,
    column: &'a Column,
    index: usize,
}

impl Rules<'_> {
    /// s' has the sign of the secant at both ends and between them. At a free peak it may have the
    /// other, and then changes sign once on the way to the far end.
    fn check_monotonicity(&self, interval: usize, remedies: &mut Vec<Remedy>) {
        let Self { mesh, graph, column, .. } = self;
        // Mirror a falling interval, so that it rises.
        let direction = f64::from(sign(column.secants[interval]));
        let secant = direction * column.secants[interval];
        let slopes = column.end_slopes(mesh, interval).map(|slope| direction * slope);
        let tolerance = TOLERANCE * secant;

        let mut starts_and_ends_rising = true;
        for (knot, slope) in mesh.knots(interval).into_iter().zip(slopes) {
            if slope < -tolerance {
                starts_and_ends_rising = false;
                if !graph.is_free_peak[knot] {
                    self.mend_knot(interval, knot, |_, natural, _| -direction * natural, remedies);
                }
            }
        }
        if starts_and_ends_rising && mesh.tensions[interval].dips(secant, slopes, tolerance) {
            remedies.push(self.remedy(interval));
        }
    }

    /// s'' has the sign of the data's turns at both ends. It then has it between them too, since
    /// it is a positive combination of its two end values.
    fn check_convexity(&self, interval: usize, remedies: &mut Vec<Remedy>) {
        let Self { mesh, graph, column, .. } = self;
        let convexity = f64::from(graph.convexity(mesh, interval));
        if convexity == 0.0 {
            return;
        }
        let [start, end] = column.end_slopes(mesh, interval);
        let natural = |end: usize| column.natural_slope(mesh, interval, end);
        let tolerance = TOLERANCE * column.secants[interval].abs();
        // These are h s'' / a.
        let bends = [natural(0) - start, end - natural(1)];
        for (knot, bend) in mesh.knots(interval).into_iter().zip(bends) {
            if convexity * bend < -tolerance && !column.is_natural_end(mesh, knot) {
                // At a free knot s'' has the sign of the right natural slope less the left one.
                let harm = |side: usize, natural: f64, secant: f64| {
                    convexity * [natural - secant, secant - natural][side]
                };
                self.mend_knot(interval, knot, harm, remedies);
            }
        }
    }

    /// A free peak stays within the bounds. Tension lowers it for as long as it stays round, and
    /// after that it goes back to its row.
    fn check_bounds(&self, interval: usize, bounds: [f64; 2], remedies: &mut Vec<Remedy>) {
        let Self { mesh, graph, column, .. } = self;
        let knots = mesh.knots(interval);
        for end in (0..2).filter(|&end| graph.is_free_peak[knots[end]]) {
            // Mirror the interval, so that it starts at this end and the curve leaves upwards.
            let slopes = column.end_slopes(mesh, interval);
            let direction = f64::from(sign(slopes[end]));
            let secant = direction * column.secants[interval];
            if direction == 0.0 || secant > 0.0 {
                continue;
            }
            let value = column.values[interval + end];
            let is_maximum = (direction > 0.0) == (end == 0);
            let room = if is_maximum { bounds[1] - value } else { value - bounds[0] };
            let slopes = [slopes[end], slopes[1 - end]].map(|slope| direction * slope);
            let tension = &mesh.tensions[interval];
            if room.is_infinite()
                || tension.overshoot(secant, slopes) * mesh.lengths[interval] <= room
            {
                continue;
            }

            let is_inner = mesh.both_sides(knots[end]).is_some();
            if tension.sigma < ROUND || !is_inner {
                remedies.push(self.remedy(interval));
            } else {
                self.level_peak(knots[end], remedies);
            }
        }
    }

    /// Pins the slope at a free peak to zero, on each side that is not straight. If the peak lies
    /// between two equal rows, the other is levelled too, since one alone leaves no convex curve.
    fn level_peak(&self, knot: usize, remedies: &mut Vec<Remedy>) {
        let Self { mesh, graph, column, .. } = self;
        let is_top = |&side: &usize| column.secants[side] == 0.0 && !graph.is_straight[side];
        let top = mesh.sides(knot).into_iter().flatten().find(is_top);
        for knot in top.map_or([knot; 2], |interval| mesh.knots(interval)) {
            let slopes = mesh.sides(knot).map(|side| {
                let straight = side.filter(|&side| graph.is_straight[side]);
                straight.map_or(0.0, |side| column.secants[side])
            });
            remedies.push(Remedy::Pin { column: self.index, knot, slopes });
        }
    }

    /// Adds remedies for a rule that `interval` breaks at a knot. If the knot is free, the cause
    /// may lie on either side: `harm` rates a side (0 or 1) by its natural slope and its secant.
    fn mend_knot(
        &self,
        interval: usize,
        knot: usize,
        harm: impl Fn(usize, f64, f64) -> f64,
        remedies: &mut Vec<Remedy>,
    ) {
        let Self { mesh, column, .. } = self;
        let Some(sides) = mesh.both_sides(knot).filter(|_| !column.is_pinned[knot]) else {
            return remedies.push(self.remedy(interval));
        };
        let harm = [0, 1].map(|side| {
            let natural = column.natural_slope(mesh, sides[side], 1 - side);
            harm(side, natural, column.secants[sides[side]])
        });
        remedies.extend(most_harmful(sides, harm).map(|side| self.remedy(side)));
    }

    /// The remedy for an interval that is the cause of a broken rule.
    fn remedy(&self, interval: usize) -> Remedy {
        match self.column.estimated_knot(self.mesh, interval) {
            Some(knot) => Remedy::Unpin { column: self.index, knot },
            None => self.keep_peak_round(interval).unwrap_or(Remedy::Tighten { interval }),
        }
    }

    /// For a sharp interval between a pinned peak and a steeper interval: the slope at their join
    /// with which it needs no tension, if the steeper one can keep its shape with that slope.
    fn keep_peak_round(&self, interval: usize) -> Option<Remedy> {
        let Self { mesh, graph, column, .. } = self;
        if mesh.tensions[interval].sigma < SHARP {
            return None;
        }
        let knots = mesh.knots(interval);
        let far = (0..2).find(|&far| {
            let (peak, join) = (knots[1 - far], knots[far]);
            is_peak(mesh, column, peak) && column.is_pinned[peak] && !column.is_pinned[join]
        })?;
        let neighbour = mesh.sides(knots[far])[far]?;
        let steepness = column.secants[neighbour] / column.secants[interval];
        // A convex neighbour needs the slope to be well short of its own secant.
        let needed = if graph.convexity(mesh, neighbour) == 0 { 1.0 } else { 2.0 * BESIDE_STEEP };
        let slopes = [BESIDE_STEEP * column.secants[interval]; 2];
        (steepness > needed).then_some(Remedy::Pin { column: self.index, knot: knots[far], slopes })
    }
}
