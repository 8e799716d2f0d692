//! The global minimum of a polynomial on the square, by branch and bound.
//!
//! The sizes of the coefficients bound the polynomial and its derivatives. A part of the square is
//! dropped if the polynomial stays above the best value so far, shrinks to an edge if it is
//! monotone, and goes to Newton's method if it is convex. Any other part is halved.

use super::series::{Rectangle, SQUARE, Series, half, horner};

/// A minimum at a point takes a few dozen halvings. One along a whole slanting valley would take
/// ten million, so from this many on, parts that could gain only little are dropped too.
const PATIENCE: f64 = 256.0;

/// Bounds on the square, each a sum over the terms.
#[derive(Default)]
struct Sums {
    /// Σ |a_ij|
    value: f64,
    /// Σ i |a_ij| and Σ j |a_ij|
    slope: [f64; 2],
    /// Σ i (i - 1) |a_ij| and Σ j (j - 1) |a_ij|
    bend: [f64; 2],
    /// Σ i j |a_ij|
    twist: f64,
}

impl Series<f64> {
    fn sums(&self) -> Sums {
        let mut sums = Sums::default();
        for (i, row) in self.rows().enumerate() {
            let (i, mut j, mut value, mut slope, mut bend) = (i as f64, 0.0, 0.0, 0.0, 0.0);
            for size in row.iter().map(|term| term.abs()) {
                (value, slope, bend) =
                    (value + size, slope + j * size, bend + j * (j - 1.0) * size);
                j += 1.0;
            }
            sums.value += value;
            sums.slope = [sums.slope[0] + i * value, sums.slope[1] + slope];
            sums.bend = [sums.bend[0] + i * (i - 1.0) * value, sums.bend[1] + bend];
            sums.twist += i * slope;
        }
        sums
    }

    /// The coefficient of a power of one variable alone.
    fn pure(&self, axis: usize, power: usize) -> f64 {
        if axis == 0 { self.term(power, 0) } else { self.term(0, power) }
    }

    /// A lower bound, in which the parabolas a s + b s² along the two axes count exactly.
    fn floor(&self, sums: &Sums) -> f64 {
        let gain = |axis: usize| {
            let (a, b) = (self.pure(axis, 1).abs(), self.pure(axis, 2));
            let least = if a < 2.0 * b { -a * a / (4.0 * b) } else { b - a };
            least + a + b.abs()
        };
        self.terms[0] + self.terms[0].abs() - sums.value + gain(0) + gain(1)
    }

    /// Where along an axis the minimum must lie, if the polynomial is flat or monotone along it.
    fn settled(&self, axis: usize, sums: &Sums, noise: f64) -> Option<f64> {
        let slope = self.pure(axis, 1);
        match sums.slope[axis] {
            _ if self.shape[axis] == 1 => None,
            bound if bound <= noise => Some(0.0),
            bound => (bound - slope.abs() <= slope.abs()).then(|| -slope.signum()),
        }
    }

    /// Whether the Hessian is positive definite throughout, in the variables that are left.
    fn is_convex(&self, sums: &Sums) -> bool {
        let least = |axis: usize| match self.shape[axis] {
            1 => 1.0,
            _ => 4.0 * self.pure(axis, 2) - sums.bend[axis],
        };
        least(0) > 0.0 && least(0) * least(1) > sums.twist * sums.twist
    }

    /// The minimum of a convex polynomial, by Newton's method within the square.
    fn convex_minimum(&self, noise: f64) -> [f64; 2] {
        /// Newton's method takes about five, and is off by the square of its last step.
        const MOST_STEPS: usize = 40;
        const LAST_STEP: f64 = 1e-9;
        let (mut at, mut before, mut height) = ([0.0; 2], [0.0; 2], f64::INFINITY);
        for _ in 0..MOST_STEPS {
            let (value, slope, mut hessian) = self.jet(at);
            if value > height + noise {
                at = [0, 1].map(|k| at[k].midpoint(before[k]));
                continue;
            }
            (0..2).filter(|&k| self.shape[k] == 1).for_each(|k| hessian[2 * k] = 1.0);
            (before, height, at) = (at, value, newton_step(at, slope, hessian));
            if (0..2).all(|k| (at[k] - before[k]).abs() < LAST_STEP) {
                break;
            }
        }
        at
    }

    /// The value, the gradient, and the second derivatives ss, st and tt.
    fn jet(&self, [s, t]: [f64; 2]) -> (f64, [f64; 2], [f64; 3]) {
        let step = |[value, slope, bend]: [f64; 3], x: f64, term: f64| {
            [value * x + term, slope * x + value, bend * x + 2.0 * slope]
        };
        let mut sums = [[0.0; 3]; 3];
        for row in self.rows().rev() {
            let in_t = row.iter().rev().fold([0.0; 3], |jet, &term| step(jet, t, term));
            sums = [0, 1, 2].map(|k| step(sums[k], s, in_t[k]));
        }
        (sums[0][0], [sums[0][1], sums[1][0]], [sums[0][2], sums[1][1], sums[2][0]])
    }

    /// Calls `offer` with each point that may be the lowest, unless that is above the `ceiling`.
    /// `offer` gives the new ceiling. The values are uncertain by `noise`.
    pub fn search(self, noise: f64, mut ceiling: f64, offer: &mut dyn FnMut([f64; 2]) -> f64) {
        let (mut parts, mut halvings): (Vec<(Self, Rectangle)>, _) = (vec![(self, SQUARE)], 0.0);
        while let Some((series, mut part)) = parts.pop() {
            let sums = series.sums();
            // A valley in n parts is bounded to 1 / n², which this meets at about n = 10,000.
            let slack = noise * (halvings / PATIENCE).powi(4);
            if series.floor(&sums) > ceiling + noise - slack {
                continue;
            }
            let settled = |axis| Some((axis, series.settled(axis, &sums, noise)?));
            if let Some((axis, at)) = (0..2).find_map(settled) {
                part[axis] = (part[axis].0 + at * part[axis].1, 0.0);
                parts.push((series.fixed(axis, at), part));
            } else if series.is_convex(&sums) {
                let at = series.convex_minimum(noise);
                ceiling = offer([0, 1].map(|k| horner(&[part[k].0, part[k].1], at[k])));
            } else {
                // In a valley nothing else would lower the ceiling.
                if series.terms[0] < ceiling - noise {
                    ceiling = offer(part.map(|(centre, _)| centre));
                }
                // The lower half goes on top.
                let axis = usize::from(sums.slope[1] > sums.slope[0]);
                let uphill = series.pure(axis, 1).signum();
                for (series, side) in [(series.clone(), uphill), (series, -uphill)] {
                    let series = series.restricted(axis, (side / 2.0, 0.5));
                    parts.push((series.trimmed(axis, noise / 64.0), half(part, axis, side)));
                }
                halvings += 1.0;
            }
        }
    }

    /// The least value and where it is, if that is below the `ceiling`.
    pub fn minimum_below(&self, ceiling: f64) -> Option<(f64, [f64; 2])> {
        let mut best = (ceiling, None);
        self.clone().search(f64::EPSILON * self.size(), ceiling, &mut |at| {
            let value = self.at(at);
            best = if value < best.0 { (value, Some(at)) } else { best };
            best.0
        });
        Some((best.0, best.1?))
    }
}

/// Where in the square the quadratic with this gradient and Hessian (ss, st, tt) at a point is
/// least: at its vertex, or else at the best point of the four edges.
pub fn newton_step(at: [f64; 2], slope: [f64; 2], [ss, st, tt]: [f64; 3]) -> [f64; 2] {
    let determinant = ss * tt - st * st;
    let vertex = [
        at[0] - (tt * slope[0] - st * slope[1]) / determinant,
        at[1] - (ss * slope[1] - st * slope[0]) / determinant,
    ];
    if vertex.iter().all(|x| x.abs() <= 1.0) {
        return vertex;
    }
    let mut best = (0.0, at);
    for (axis, edge) in [(0, -1.0), (0, 1.0), (1, -1.0), (1, 1.0)] {
        let (other, mut point) = (1 - axis, [edge; 2]);
        let step = (slope[other] + st * (edge - at[axis])) / [ss, tt][other].max(f64::MIN_POSITIVE);
        point[other] = (at[other] - step).clamp(-1.0, 1.0);
        let [s, t] = [point[0] - at[0], point[1] - at[1]];
        let rise = slope[0] * s + slope[1] * t + (ss * s * s + tt * t * t) / 2.0 + st * s * t;
        best = if rise < best.0 { (rise, point) } else { best };
    }
    best.1
}
