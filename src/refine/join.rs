//! Several curves as one.

use crate::error::{Error, Result};
use crate::real::decimal::{Shortest, rounded};
use crate::real::{largest, length};
use crate::section::Mapping;
use crate::space::{Joins, Layout};
use crate::spline::{Approximation, Spline};

/// The gap that is closed by default, as a share of the size of the curves: more than ten printed
/// digits leave, and far less than any drawing means.
const USUAL_GAP: f64 = 1e-9;

/// The scale of the weights may drift by this factor along the chain, well within their limit.
const DRIFT: f64 = 1e30;

impl Spline {
    /// The `curves` one after another, each moved in x to start where the last ended. The joins are
    /// C0. If it is to be `closed`, the last joins the first, and the result is periodic.
    ///
    /// Ends further apart than `tolerance` are refused; the default is 1e-9 of the size of the curves.
    /// Others meet halfway, or where one is a straight line, at the end of the other. The result
    /// says how far an end has moved.
    ///
    /// ```
    /// use chebspline::{Kind, Section, Space, Spline};
    ///
    /// let space = Space::new(vec![0.0, 1.0], Section::new(Kind::Polynomial, 2)?)?;
    /// let up = Spline::scalar(space.clone(), vec![0.0, 1.0])?;
    /// let down = Spline::scalar(space, vec![1.0, 0.0])?;
    /// assert_eq!(Spline::join(&[up, down], false, None)?.spline.value(1.5)?, 0.5);
    /// # Ok::<(), chebspline::Error>(())
    /// ```
    pub fn join(curves: &[Self], closed: bool, tolerance: Option<f64>) -> Result<Approximation> {
        let width = common_width(curves)?;
        let curves: Vec<Self> = curves.iter().map(Self::clamped).collect::<Result<_>>()?;
        let usual = |curve: &Self| USUAL_GAP * curve.diameter() + curve.rounding_error();
        let tolerance = tolerance.unwrap_or_else(|| largest(curves.iter().map(usual)));
        let mut chain = Chain::starting_at(curves[0].space().domain().0, width);
        for (index, curve) in curves.iter().enumerate() {
            let before = index.checked_sub(1).unwrap_or(curves.len() - 1);
            if index > 0 || closed {
                check_gap(&curves, before, index, tolerance)?;
            }
            chain
                .append(curve)
                .map_err(|error| error.within(format_args!("curve {}", index + 1)))?;
        }
        if closed {
            chain.close();
        }
        let Chain { mut layout, continuity, points, weights, moved, .. } = chain;
        layout.joins = Joins::from_starts(continuity, closed);
        let mut space = if closed { layout.periodic() } else { layout }.build()?;
        if weights.iter().any(|&weight| weight != weights[0]) {
            space = space.with_weights(weights)?;
        }
        let bound = |end: usize, outer: fn(f64, f64) -> f64| {
            curves.iter().map(|curve| curve.bounds()[end]).reduce(|a, b| Some(outer(a?, b?)))?
        };
        let spline = Self::from_rows(space, points, width)?;
        let spline = spline.with_bounds(bound(0, f64::min), bound(1, f64::max));
        Ok(Approximation { spline, error: moved })
    }
}

fn common_width(curves: &[Spline]) -> Result<usize> {
    let width =
        curves.first().ok_or_else(|| Error::invalid("there are no curves to join"))?.width();
    let Some(other) = curves.iter().position(|curve| curve.width() != width) else {
        return Ok(width);
    };
    let message = format!(
        "curve {} has {} coordinates, and curve 1 has {width}",
        other + 1,
        curves[other].width()
    );
    Err(Error::invalid(message)
        .with_help("`transform` with <<translate 0,0,0>> puts a plane curve in space"))
}

fn distance(a: &[f64], b: &[f64]) -> f64 {
    length(a.iter().zip(b).map(|(a, b)| a - b))
}

/// Checks that one clamped curve ends where another starts.
fn check_gap(curves: &[Spline], before: usize, after: usize, tolerance: f64) -> Result<()> {
    let last = |index: usize| curves[index].point(curves[index].space().dimension() - 1);
    let gap = distance(last(before), curves[after].point(0));
    if gap <= tolerance {
        return Ok(());
    }
    let (from, to) = (before + 1, after + 1);
    let message = format!(
        "curve {from} ends {gap:.3e} from the start of curve {to}, and the tolerance is {tolerance:.3e}"
    );
    // Writing a number with two digits can lower it by 5%.
    let help = match before != after && distance(last(before), last(after)) <= tolerance {
        true => format!("curve {to} runs the other way; `transform` with <<reverse>> turns it"),
        false => {
            format!("to close the gap, pass <<tolerance {}>>", Shortest(rounded(1.06 * gap, 2)))
        }
    };
    Err(Error::refused(message).with_help(help))
}

/// The curves so far.
struct Chain {
    layout: Layout,
    /// At the start of each interval.
    continuity: Vec<i32>,
    points: Vec<f64>,
    weights: Vec<f64>,
    width: usize,
    /// The furthest that an end has moved.
    moved: f64,
}

impl Chain {
    fn starting_at(x: f64, width: usize) -> Self {
        let layout = Layout::piecewise(vec![x], Vec::new());
        let (continuity, points, weights) = Default::default();
        Self { layout, continuity, points, weights, width, moved: 0.0 }
    }

    fn append(&mut self, curve: &Spline) -> Result<()> {
        let (space, intervals) = (curve.space(), self.layout.sections.len());
        let mapping = Mapping::shift(space.domain().0, self.layout.breakpoints[intervals]);
        let images: Vec<f64> = space.breakpoints().iter().map(|&x| mapping.image(x)).collect();
        if !images.is_sorted_by(|a, b| a < b) {
            return Err(Error::refused("its intervals are too short for an x so far from zero")
                .with_help("stretch its x first, by `transform` with <<domain A,B>>"));
        }
        self.layout.sections.extend(space.sections_onto(&mapping, &images)?);
        self.layout.breakpoints.extend(&images[1..]);
        let connections = space.connections().iter();
        self.layout
            .connections
            .extend(connections.map(|(&at, matrix)| (images[at], matrix.clone())));
        self.continuity.push(-1);
        self.continuity.extend(space.continuity());

        // A common factor of its weights changes nothing, so they are scaled to go on from the last.
        let (first, own) = (self.weights.len(), space.weight(0));
        let start = self.weights.last().copied().filter(|last| (1.0 / DRIFT..DRIFT).contains(last));
        let scale = start.map_or(1.0, |start| start / own);
        self.weights.push(start.unwrap_or(own));
        self.weights.extend((1..space.dimension()).map(|index| scale * space.weight(index)));
        self.points.extend(curve.coefficients());
        if first > 0 {
            self.meet([intervals - 1, intervals], [first - 1, first], first);
        }
        Ok(())
    }

    fn close(&mut self) {
        let last = self.weights.len() - 1;
        if last > 0 {
            self.meet([self.layout.sections.len() - 1, 0], [last, 0], last);
        }
    }

    /// Brings together the control points at the `ends` of two `intervals`. If their weights agree,
    /// the join becomes C0 and the `spare` one goes. Otherwise W jumps there, though the curve does not.
    fn meet(&mut self, intervals: [usize; 2], ends: [usize; 2], spare: usize) {
        let width = self.width;
        let [before, after] = ends.map(|end| self.points[end * width..][..width].to_vec());
        let meeting: Vec<f64> = match intervals.map(|j| self.layout.sections[j].order() == 2) {
            [true, false] => after.clone(),
            [false, true] => before.clone(),
            _ => before.iter().zip(&after).map(|(a, b)| a.midpoint(*b)).collect(),
        };
        self.moved = self.moved.max(distance(&before, &meeting)).max(distance(&after, &meeting));
        for end in ends {
            self.points[end * width..][..width].copy_from_slice(&meeting);
        }
        let [before, after] = ends.map(|end| self.weights[end]);
        if (before - after).abs() <= 4.0 * f64::EPSILON * after {
            self.continuity[intervals[1]] = 0;
            self.weights.remove(spare);
            self.points.drain(spare * width..(spare + 1) * width);
        }
    }
}
