//! Follows a function along one interval, and isolates its zeros.
//!
//! Doubles decide a segment when its turning points and ends are clearly off the level. Otherwise
//! the segment is halved, which magnifies it, and then the precision is raised. So crossings a
//! hair apart are told from a touch, and both from a near miss.

use super::signs::{Chart, Role, SignPoint, Signs};
use crate::calculus::polynomial::{self, List, sign};
use crate::calculus::segment::{Cuts, Segment};
use crate::calculus::series::{ACCURATE_BITS, Expansion, Series};
use crate::real::ladder::TOP_BITS;
use crate::real::{Real, ZERO_EXPONENT};
use crate::section::Section;
use crate::space::sweep::Fault;

/// Doubles decide the sign of a value that is within so many bits of the largest term. They lose
/// up to ten of their 53 bits in a long series.
const CLEAR_BITS: i64 = 40;

/// Doubles find a zero whose slope is within so many bits of the largest term. One Newton step then
/// leaves an error of 2^-100 / slope³. At a smaller slope it may be a multiple zero, or several.
const STEEP_BITS: i64 = 13;

/// A value that is lost in the noise is zero, once the noise is so many bits below the function's
/// size: three times as many as the numbers of a spec have.
const ZERO_BITS: i64 = 160;

/// The chart of the function of `task`, which `expansion` holds, between the `cuts`.
pub fn isolate<T: Real>(
    task: &Signs,
    section: &Section,
    expansion: Expansion<T>,
    cuts: &Cuts,
) -> Result<Chart, Fault> {
    let mut isolation = Isolation { task, expansion, chart: Chart::new(), has_blank: false };
    cuts.subdivide(&mut |segment| isolation.accept(segment))?;

    // An analytic function that vanishes on a stretch does so on the whole interval. The spline
    // itself does only if its coefficients are equal. Any other blank wants more precision.
    let is_flat = task.derivative > 0
        && isolation.has_blank
        && isolation.chart.iter().all(|point| point.sign == 0);
    let is_settled = T::BITS == TOP_BITS || (is_flat && section.is_polynomial());
    match cuts.bounds() {
        _ if isolation.has_blank && !is_settled => Err(Fault::Imprecise),
        (left, right) if is_flat => {
            Ok([left, right].map(|x| SignPoint::new(x, 0, Role::FlatEnd)).into_iter().collect())
        }
        _ => Ok(finished(isolation.chart)),
    }
}

/// Gives the ends their role, and makes one zero of each run of them: at the end of the interval
/// if the run reaches it, and otherwise in its middle.
fn finished(mut chart: Chart) -> Chart {
    let is_run = |a: &SignPoint, b: &SignPoint| a.sign == 0 && b.sign == 0;
    let last = chart.len() - 1;
    (chart[0].role, chart[last].role) = (Role::End, Role::End);
    if !chart.windows(2).any(|pair| is_run(&pair[0], &pair[1])) {
        return chart;
    }
    let mut merged = Chart::new();
    for run in chart.chunk_by(is_run) {
        if run.iter().any(|point| point.role == Role::End) {
            merged.extend(run.iter().filter(|point| point.role == Role::End).copied());
        } else {
            merged.push(SignPoint { x: run[0].x.midpoint(run[run.len() - 1].x), ..run[0] });
        }
    }
    merged
}

/// The walk along one interval.
struct Isolation<'a, T> {
    task: &'a Signs<'a>,
    expansion: Expansion<'a, T>,
    chart: Chart,
    /// Whether on some segment the function was all noise.
    has_blank: bool,
}

impl<T: Real> Isolation<'_, T> {
    /// Adds the points of a segment, or says that it must be halved.
    fn accept(&mut self, segment: &Segment) -> Result<bool, Fault> {
        let series = &self.expansion.on(segment)?[0];
        let top = T::top_exponent(&series.terms);
        if series.is_exhausted() && top <= series.noise {
            if T::IS_NARROW {
                return Err(Fault::Imprecise);
            }
            self.has_blank = true;
            self.push_ends(segment, 0);
            return Ok(true);
        }

        let error = series.noise.max(series.truncation);
        let in_doubles: List<f64> =
            series.terms.iter().map(|term| term.scaled(-top).to_f64()).collect();
        let gap = polynomial::clearance(&in_doubles);
        if gap > 0.0
            && gap.exponent() + top > (error + 4).max(top - CLEAR_BITS).max(self.task.rounding())
        {
            self.push_ends(segment, sign(in_doubles[0]));
            return Ok(true);
        }
        if error <= top - ACCURATE_BITS && self.trace_in_doubles(segment, series, &in_doubles, top)
        {
            return Ok(true);
        }
        if series.is_exhausted() {
            return self.trace(segment, series).map(|()| true);
        }
        let Some(excesses) = self.tail_ends(segment) else { return Ok(false) };
        for (x, excess) in [segment.start, segment.end].into_iter().zip(excesses) {
            self.chart.push(self.point(x.to_f64(), excess, Role::Other));
        }
        Ok(true)
    }

    fn push_ends(&mut self, segment: &Segment, side: i8) {
        let ends = [segment.start, segment.end];
        self.chart.extend(ends.map(|x| SignPoint::new(x.to_f64(), side, Role::Other)));
    }

    /// A point where the function exceeds the level by `excess`.
    fn point(&self, x: f64, excess: T, role: Role) -> SignPoint {
        let level = self.task.level;
        let is_close = excess.is_zero()
            || (excess.exponent() <= self.task.rounding()
                && (T::from(level) + excess).to_f64() == level);
        SignPoint { x, sign: sign(excess), is_close, role }
    }

    /// Adds the points, if doubles can decide them. `terms` are those of the series over 2^`top`.
    fn trace_in_doubles(
        &mut self,
        segment: &Segment,
        series: &Series<T>,
        terms: &[f64],
        top: i64,
    ) -> bool {
        let Some(nodes) = clear_nodes(terms) else { return false };
        for Node { s, excess, crossing } in nodes {
            if let Some((guess, slope)) = crossing {
                // One Newton step in the working precision makes the last digit right.
                let (guess, slope) = (T::from(guess), T::from(slope).scaled(top));
                let zero = guess - polynomial::value(&series.terms, guess) / slope;
                self.push_zero(segment, series, zero, slope);
            }
            let role = if s.abs() == 1.0 { Role::Other } else { Role::TurningPoint };
            // Only a point that is close to the level can be a place, and needs every digit of its x.
            self.chart.push(match excess.exponent() + top > self.task.rounding() {
                true => SignPoint::new(segment.x(s), sign(excess), role),
                false => self.point(segment.x(T::from(s)), T::from(excess).scaled(top), role),
            });
        }
        true
    }

    /// Adds the points from the working precision, if that can decide them.
    fn trace(&mut self, segment: &Segment, series: &Series<T>) -> Result<(), Fault> {
        if T::IS_NARROW {
            return Err(Fault::Imprecise);
        }
        let (noise, level) = (series.noise + 2, self.task.level);
        let terms = &series.terms[..polynomial::significant_terms(&series.terms, noise - 8)];
        let sees_zeros = noise <= series.size() - ZERO_BITS
            && (level == 0.0 || noise <= level.exponent() - ACCURATE_BITS);
        let turns = polynomial::turning_points(terms, noise);
        let turns = turns.iter().map(|&s| (s, Role::TurningPoint));
        let mut before = (T::ZERO, T::ZERO);
        for (s, role) in
            [(-T::ONE, Role::Other)].into_iter().chain(turns).chain([(T::ONE, Role::Other)])
        {
            let value = polynomial::value(terms, s);
            let is_zero = value.exponent() <= noise;
            let is_decided =
                if is_zero { sees_zeros } else { value.exponent() > noise + ACCURATE_BITS };
            if !is_decided && T::BITS < TOP_BITS {
                return Err(Fault::Imprecise);
            }
            let excess = if is_zero { T::ZERO } else { value };
            if sign(before.1) * sign(excess) < 0 {
                let zero = polynomial::zero_between(terms, before, (s, excess));
                self.push_zero(segment, series, zero, polynomial::value_and_slope(terms, zero).1);
            }
            let x = unless_noise(segment, s, -ZERO_BITS);
            self.chart.push(self.point(x, excess, role));
            before = (s, excess);
        }
        Ok(())
    }

    fn push_zero(&mut self, segment: &Segment, series: &Series<T>, s: T, slope: T) {
        let doubt = (series.noise.max(series.truncation) - slope.exponent()).min(-ACCURATE_BITS);
        self.chart.push(SignPoint::new(unless_noise(segment, s, doubt), 0, Role::Other));
    }

    /// The end values of a segment where one exponential outweighs all else, which no series of
    /// reasonable length could follow. There log |f| is straight: its slopes at the ends and the
    /// centre, and its two secants, all agree. A zero nearby would bend it.
    fn tail_ends(&self, segment: &Segment) -> Option<[T; 2]> {
        /// How far those five slopes, in s, may differ. A zero at a distance of one radius from
        /// the segment would make that 2/3.
        const BEND: f64 = 0.25;
        let points = [segment.start.convert(), segment.centre(), segment.end.convert()];
        let (mut slopes, mut logs, mut side) = (List::new(), List::new(), 0);
        let mut values = [T::ZERO; 3];
        for (x, kept) in points.into_iter().zip(&mut values) {
            let (value, slope) = self.expansion.value_and_slope(x)?;
            *kept = value;
            if sign(value) == -side {
                return None;
            }
            side = sign(value);
            let mantissa = value.scaled(-value.exponent()).to_f64().abs();
            logs.push(mantissa.ln() + value.exponent() as f64 * std::f64::consts::LN_2);
            slopes.push((slope * segment.radius() / value).to_f64());
        }
        slopes.extend([logs[1] - logs[0], logs[2] - logs[1]]);
        let (least, most) = crate::real::extent(slopes);
        // It must also be steep, and so monotone.
        (most - least <= BEND && (least > 1.0 || most < -1.0)).then_some([values[0], values[2]])
    }
}

/// An end or a turning point of a polynomial.
struct Node {
    s: f64,
    excess: f64,
    /// The zero since the node before, if there is one, and the slope there.
    crossing: Option<(f64, f64)>,
}

/// The nodes of a polynomial of size 1, if doubles can decide its sign at each and its zeros.
fn clear_nodes(terms: &[f64]) -> Option<List<Node>> {
    let terms = &terms[..polynomial::significant_terms(terms, -ACCURATE_BITS)];
    let turns = polynomial::turning_points(terms, ZERO_EXPONENT);
    let mut nodes: List<Node> = List::new();
    for s in [-1.0].into_iter().chain(turns).chain([1.0]) {
        let excess = Some(polynomial::value(terms, s)).filter(|v| v.exponent() >= -CLEAR_BITS)?;
        let crossing = nodes.last().filter(|last| sign(last.excess) != sign(excess)).map(|last| {
            let guess = polynomial::zero_between(terms, (last.s, last.excess), (s, excess));
            (guess, polynomial::value_and_slope(terms, guess).1)
        });
        if crossing.is_some_and(|(_, slope)| slope.exponent() < -STEEP_BITS) {
            return None;
        }
        nodes.push(Node { s, excess, crossing });
    }
    Some(nodes)
}

/// The x at `s`; or 0, if that is within the error 2^`doubt` of s.
fn unless_noise<T: Real>(segment: &Segment, s: T, doubt: i64) -> f64 {
    let x = segment.x(s);
    let holds_zero = segment.start.is_negative() && segment.end.to_f64() > 0.0;
    if holds_zero && x.exponent() < segment.radius::<f64>().exponent() + doubt { 0.0 } else { x }
}
