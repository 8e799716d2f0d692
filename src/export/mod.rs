//! From a spline to what tools that know only polynomials can read. Knows nothing of flags.

mod adaptive;
mod dxf;
mod exact;
mod svg;

use crate::error::{Error, Result};
use crate::limits;
use crate::real::length;
use crate::space::Space;
use crate::spline::{Approximation, Spline};
use crate::table::{Evaluator, Side, with_peaks};

/// A polynomial spline as plain lists.
struct Flat {
    knots: Vec<f64>,
    /// Control points, one after another.
    points: Vec<f64>,
}

/// The largest distance between a curve and a stand-in for it.
struct Gauge {
    /// Takes the piece to the left at a breakpoint, and covers the whole domain.
    exact: Evaluator,
    /// Points that follow the curve wherever it varies.
    probes: Vec<f64>,
}

impl Gauge {
    fn new(spline: &Spline) -> Result<Self> {
        let mut exact = spline.evaluator().side(Side::Left);
        exact.tabulate(spline.space().window().collect())?;
        Ok(Self { probes: exact.probes(8), exact })
    }

    fn values(&self, points: &[f64]) -> Result<Vec<f64>> {
        let mut values = vec![0.0; points.len() * self.exact.width()];
        self.exact.fill(points, &mut values, &mut [])?;
        Ok(values)
    }

    /// The largest distance on each interval of `other`, which is clamped. The double after a
    /// breakpoint stands for the limit from the right.
    fn errors(&self, other: &Spline) -> Result<Vec<f64>> {
        let (space, width) = (other.space(), other.width());
        let (start, end) = space.domain();
        let within =
            self.probes.partition_point(|&x| x <= start)..self.probes.partition_point(|&x| x < end);
        let mut points = self.probes[within].to_vec();
        for bounds @ (left, right) in space.window().map(|interval| space.interval(interval)) {
            points.extend(
                crate::grid::Grid::new(bounds, space.order() * (2 * space.order()).min(8))
                    .points()
                    .map(|x| x.max(left.next_up()).min(right)),
            );
        }
        points.sort_by(f64::total_cmp);
        points.dedup();
        let mut evaluator = other.evaluator().side(Side::Left);
        let distances = |points: &[f64]| {
            let (exact, found) = (self.values(points)?, evaluator.values(points)?);
            Ok(exact
                .chunks(width)
                .zip(found.chunks(width))
                .map(|(a, b)| length(a.iter().zip(b).map(|(a, b)| a - b)))
                .collect())
        };
        let (mut errors, mut interval) = (vec![0f64; space.sections().len()], 0);
        for (x, distance) in with_peaks(&points, distances)? {
            if x <= space.interval(interval).0 || x > space.interval(interval).1 {
                interval = space.interval_at(x.next_down());
            }
            errors[interval] = errors[interval].max(distance);
        }
        Ok(errors)
    }
}

/// The continuity at a breakpoint that the derivatives in x have, whatever its connection matrix.
fn plain_continuity(space: &Space, breakpoint: usize) -> i32 {
    let (continuity, connection) = space.join(breakpoint);
    let is_plain = |k: &i32| {
        connection.is_none_or(|matrix| {
            matrix.view((0, 0), (*k as usize + 1, *k as usize + 1)).is_identity(0.0)
        })
    };
    (0..=continuity).rev().find(is_plain).unwrap_or(-1)
}

impl Spline {
    /// A polynomial spline of this `order`, on a clamped knot vector, that is within `tolerance` of
    /// this one at every x. Corners, jumps and the two ends are kept. For order 2 every vertex lies
    /// on the curve. A polynomial spline of no higher order is converted exactly.
    ///
    /// ```
    /// use chebspline::{Kind, Section, Space, Spline};
    ///
    /// let space = Space::new(vec![0.0, 1.0], Section::new(Kind::Hyperbolic { omega: 5.0 }, 3)?)?;
    /// let cubic = Spline::scalar(space, vec![1.0, 0.0, 1.0])?.to_polynomial(4, 1e-6)?;
    /// assert!(cubic.error <= 1e-6 && cubic.spline.space().knots().is_some());
    /// # Ok::<(), chebspline::Error>(())
    /// ```
    pub fn to_polynomial(&self, order: usize, tolerance: f64) -> Result<Approximation> {
        if !(2..=limits::ORDER).contains(&order) || !(0.0..).contains(&tolerance) {
            return Err(Error::invalid(format!(
                "an export needs an order from 2 to {}, and a tolerance that is not negative",
                limits::ORDER
            )));
        }
        let gauge = Gauge::new(self)?;
        // Evaluating either curve is this far from exact, so a smaller distance cannot be shown.
        let rounding = 8.0 * f64::EPSILON * self.size() * (self.width() as f64).sqrt();
        let exact = exact::convert(self, order)?.map(|spline| {
            Ok::<_, Error>(Approximation {
                error: crate::real::largest(gauge.errors(&spline)?),
                spline,
            })
        });
        match exact.transpose()? {
            Some(exact) if exact.error <= tolerance => Ok(exact),
            _ if tolerance < 2.0 * rounding => Err(Error::refused(format!("the tolerance {tolerance:e} cannot be met: doubles round this curve by up to {rounding:.1e}"))
                .with_help(format!("ask for {:.1e} or more", 2.1 * rounding))),
            _ => adaptive::approximate(self, &gauge, order, tolerance - rounding / 2.0),
        }
    }

    /// The stretches between the jumps of a clamped polynomial spline, as curves in the plane or in
    /// space. A scalar spline becomes its graph.
    fn strokes(&self) -> Vec<Flat> {
        let (knots, order) = (self.space().knots().unwrap_or_default(), self.space().order());
        let count = knots.len().saturating_sub(order);
        let starts: Vec<usize> =
            (0..=count).filter(|&index| knots.get(index) == knots.get(index + order - 1)).collect();
        // The abscissae of Greville, summed as offsets so that a large x costs no accuracy.
        let abscissa = |index: usize| {
            knots[index + 1]
                + knots[index + 1..index + order]
                    .iter()
                    .map(|knot| knot - knots[index + 1])
                    .sum::<f64>()
                    / (order - 1) as f64
        };
        let point = |index: usize| {
            (self.width() == 1)
                .then(|| abscissa(index))
                .into_iter()
                .chain(self.point(index).iter().copied())
        };
        starts
            .array_windows()
            .map(|&[from, to]| Flat {
                knots: knots[from..to + order].to_vec(),
                points: (from..to).flat_map(point).collect(),
            })
            .collect()
    }

    /// Rows of x and the point there, for a spline of order 2 on a knot vector. A jump gives two rows.
    pub(crate) fn vertices(&self) -> Vec<f64> {
        let knots = self.space().knots().unwrap_or_default();
        knots
            .iter()
            .skip(1)
            .zip(self.coefficients().chunks(self.width()))
            .flat_map(|(x, point)| [x].into_iter().chain(point))
            .copied()
            .collect()
    }

    /// For a clamped polynomial spline, rows of an interval's ends and then, for each coordinate,
    /// its coefficients in rising powers of x - start. Also gives a bound on what rounding them costs.
    pub(crate) fn power_form(&self) -> Result<(Vec<f64>, f64)> {
        let (space, width) = (self.space(), self.width());
        let starts = &space.breakpoints()[..space.sections().len()];
        let derivatives: Vec<Vec<f64>> = (0..space.order())
            .map(|k| self.evaluator().derivative(k).values(starts))
            .collect::<Result<_>>()?;
        let (mut rows, mut worst) = (Vec::new(), 0f64);
        for interval in space.window() {
            let (left, right) = space.interval(interval);
            rows.extend([left, right]);
            for at in interval * width..(interval + 1) * width {
                let (mut factorial, mut bulk) = (1.0, 0.0);
                for (k, values) in derivatives.iter().enumerate() {
                    factorial *= k.max(1) as f64;
                    rows.push(values[at] / factorial);
                    bulk += (values[at] / factorial).abs() * (right - left).powi(k as i32);
                }
                worst = worst.max(bulk);
            }
        }
        Ok((rows, f64::EPSILON * worst * (width as f64).sqrt()))
    }
}
