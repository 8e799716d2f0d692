//! Local maxima and minima: the places where the slope changes sign, or a jump does as much.

use super::Search;
use super::signs::{Role, SignPoint, Signs};
use crate::calculus::polynomial::sign;
use crate::error::{Error, Result};
use crate::real::decimal::Shortest;
use crate::real::{DoubleDouble, Real, Wide};
use crate::space::sample::{Site, sample};
use crate::spline::Spline;

/// A local maximum or minimum.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Extremum {
    /// The place, or the start of a plateau.
    pub x: f64,
    /// The value there. At a jump it is the limit from the side that has the extremum.
    pub value: f64,
    /// Whether it is a maximum, and not a minimum.
    pub is_maximum: bool,
}

/// An extremum whose value is not yet known.
struct Turn {
    x: f64,
    is_maximum: bool,
    /// Whether it is the limit from the left at a jump.
    from_left: bool,
}

/// The searched function.
struct Function<'a> {
    spline: &'a Spline,
    coordinate: usize,
    derivative: usize,
}

impl Spline {
    /// Every local maximum and minimum of the searched function, in order, with those at corners,
    /// at jumps, and at the ends of a domain that is not periodic. A constant has none.
    ///
    /// ```
    /// use chebspline::calculus::Search;
    /// use chebspline::{Kind, Section, Space, Spline};
    ///
    /// let space = Space::new(vec![0.0, 2.0], Section::new(Kind::Polynomial, 3)?)?;
    /// let arch = Spline::scalar(space, vec![0.0, 6.0, 0.0])?;
    /// let peak = arch.extrema(Search::new())?[1];
    /// assert_eq!((peak.x, peak.value, peak.is_maximum), (1.0, 3.0, true));
    /// # Ok::<(), chebspline::Error>(())
    /// ```
    pub fn extrema(&self, search: Search) -> Result<Vec<Extremum>> {
        let (space, coordinate) = (self.space(), search.checked(self)?);
        let function = Function { spline: self, coordinate, derivative: search.derivative };
        // A jump counts as a stretch of no length and of infinite slope.
        let jumps = function.jumps()?;
        let jump = |interval: usize| {
            let at = jumps.binary_search_by_key(&interval, |jump| jump.0).ok()?;
            Some(SignPoint::new(space.clipped(interval).0, jumps[at].1, Role::Jump))
        };
        let slope =
            Signs { spline: self, coordinate, derivative: search.derivative + 1, level: 0.0 };
        let mut turns =
            turns(slope.chart(space.intervals(), &jump)?, space.domain(), space.is_periodic());

        let site = |turn: &Turn| match turn.x {
            x if turn.from_left && x == space.domain().0 => {
                function.site(space.intervals().end - 1, space.domain().1)
            }
            x => {
                function.site(space.interval_at(if turn.from_left { x.next_down() } else { x }), x)
            }
        };
        turns.sort_by(|a, b| a.x.total_cmp(&b.x).then(b.from_left.cmp(&a.from_left)));
        let values = function.values(turns.iter().map(site).collect())?;
        let extremum =
            |(turn, value): (Turn, f64)| Extremum { x: turn.x, value, is_maximum: turn.is_maximum };
        let extrema = turns.into_iter().zip(values).map(extremum).collect();
        search.select(space, extrema, |e| (e.x, e.x), |e, (x, _)| Extremum { x, ..*e })
    }
}

/// The changes of sign in the chart of the slope.
fn turns(mut chart: Vec<SignPoint>, (start, end): (f64, f64), is_periodic: bool) -> Vec<Turn> {
    let mut signed = chart.iter().enumerate().filter(|(_, point)| point.sign != 0);
    let Some((index, &first)) = signed.next() else { return Vec::new() };
    let last = signed.next_back().map_or(first, |(_, &point)| point);
    if is_periodic {
        chart.rotate_left(index);
        chart.push(first);
    } else {
        // Beyond an end the slope is taken to turn back, which makes that end an extremum.
        chart.insert(0, SignPoint::new(start, -first.sign, Role::End));
        chart.push(SignPoint::new(end, -last.sign, Role::End));
    }

    let (mut turns, mut before) = (Vec::new(), 0);
    for (index, point) in chart.iter().enumerate().skip(1).filter(|(_, point)| point.sign != 0) {
        if point.sign != chart[before].sign {
            // The first zero between the two; or if there is none, the breakpoint that they share.
            let x = chart[before + 1].x;
            let x = if is_periodic && x == end { start } else { x };
            let from_left =
                point.role == Role::Jump && x == point.x && chart[before].role != Role::Jump;
            turns.push(Turn { x, is_maximum: point.sign < 0, from_left });
        }
        before = index;
    }
    turns
}

impl Function<'_> {
    fn site(&self, interval: usize, x: f64) -> Site {
        Site { interval, x, derivative: self.derivative }
    }

    /// The intervals at whose left end the function jumps, each with the sign of the jump.
    fn jumps(&self) -> Result<Vec<(usize, i8)>> {
        let space = self.spline.space();
        let all = space.intervals();
        let may_jump = |&interval: &usize| {
            let (continuity, connection) = space.join(interval);
            continuity < self.derivative as i32 || (connection.is_some() && self.derivative > 0)
        };
        let joins: Vec<usize> =
            all.clone().skip(usize::from(!space.is_periodic())).filter(may_jump).collect();
        let sides = |&interval: &usize| {
            let before = if interval == all.start { all.end - 1 } else { interval - 1 };
            [
                self.site(before, space.interval(before).1),
                self.site(interval, space.interval(interval).0),
            ]
        };
        let values = self.values(joins.iter().flat_map(sides).collect())?;
        let signs = values.chunks_exact(2).map(|limits| sign(limits[1] - limits[0]));
        Ok(joins.into_iter().zip(signs).filter(|jump| jump.1 != 0).collect())
    }

    /// The values at sites in any order, each rounded once.
    fn values(&self, sites: Vec<Site>) -> Result<Vec<f64>> {
        let space = self.spline.space();
        let mut order: Vec<usize> = (0..sites.len()).collect();
        order.sort_by_key(|&index| sites[index].interval);
        let sorted: Vec<Site> = order.iter().map(|&index| sites[index]).collect();
        let mut values = vec![0.0; sites.len()];
        sample(space, &sorted, 0, |index, basis| {
            let interval = sorted[index].interval;
            // From the local variable to x, with the power of two apart so that nothing overflows.
            let (left, right) = space.interval(interval);
            let unit =
                (Wide::<4>::from(right) - left.into()).scaled(-1).powi(self.derivative).recip();
            let mantissa: DoubleDouble = unit.scaled(-unit.exponent()).convert();
            let weights = space.active(interval).zip(basis.iter().map(|&value| value * mantissa));
            let value = self.spline.combine(weights, self.coordinate).scaled(unit.exponent());
            values[order[index]] =
                if self.derivative == 0 { self.spline.held(value) } else { value };
        })?;
        match values.iter().position(|value| !value.is_finite()) {
            Some(index) => {
                let message =
                    format!("the value at {} is too large for a double", Shortest(sites[index].x));
                Err(Error::refused(message).with_help("rescale x or the curve"))
            }
            None => Ok(values),
        }
    }
}
