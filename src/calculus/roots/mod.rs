//! The places where a spline, or a derivative of it, has a given value.

mod extrema;
mod inverse;
mod isolation;
mod search;
mod signs;

pub use self::extrema::Extremum;
pub use self::search::Search;
use self::signs::{Role, SignPoint, Signs};
use crate::error::{Error, Result};
use crate::spline::Spline;

/// A place where a function has the value that was asked for.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Root {
    /// The place, or the start of a stretch that has the value throughout.
    pub x: f64,
    /// The end of that stretch; otherwise `x` again.
    pub end: f64,
}

impl Spline {
    /// Every place where the searched function equals `value`, in order.
    ///
    /// A touch counts, and so does a limit from one side of a jump; a jump over the value does
    /// not. Places between which the function rounds to `value` throughout are one place. The
    /// error of a root is at most that of the curve there divided by its slope, or one step between
    /// doubles.
    ///
    /// ```
    /// use chebspline::calculus::Search;
    /// use chebspline::{Kind, Section, Space, Spline};
    ///
    /// // (x - 1)² on [0, 2]
    /// let space = Space::new(vec![0.0, 2.0], Section::new(Kind::Polynomial, 3)?)?;
    /// let parabola = Spline::scalar(space, vec![1.0, -1.0, 1.0])?;
    /// let roots = parabola.roots(0.25, Search::new())?;
    /// assert_eq!(roots.iter().map(|root| root.x).collect::<Vec<_>>(), [0.5, 1.5]);
    /// assert_eq!(parabola.roots(0.0, Search::new().derivative(1))?[0].x, 1.0);
    /// # Ok::<(), chebspline::Error>(())
    /// ```
    pub fn roots(&self, value: f64, search: Search) -> Result<Vec<Root>> {
        let (space, coordinate) = (self.space(), search.checked(self)?);
        if !value.is_finite() {
            return Err(Error::invalid(format!("the value {value} is not a finite number")));
        }
        let signs = Signs { spline: self, coordinate, derivative: search.derivative, level: value };
        let mut chart = signs.chart(search.intervals(space), &|_| None)?;
        let seam = space.is_periodic().then(|| space.domain());
        if seam.is_some() {
            // Start clear of the level, so that a place at the seam is in one piece.
            let clear = chart.iter().position(|point| !point.is_close).unwrap_or(0);
            chart.rotate_left(clear);
        }

        let mut roots = Vec::new();
        for run in chart.split(|point| !point.is_close).filter(|run| !run.is_empty()) {
            let (x, end) = place(run, seam);
            match seam {
                Some((first, last)) if end < x => {
                    roots.extend([Root { x: first, end }, Root { x, end: last }]);
                }
                _ => roots.push(Root { x, end }),
            }
        }
        roots.sort_by(|a, b| a.x.total_cmp(&b.x));
        let moved = |_: &Root, (x, end)| Root { x, end };
        let mut roots = search.select(space, roots, |root| (root.x, root.end), moved)?;
        roots.dedup_by(|next, root| {
            let overlaps = next.x <= root.end;
            if overlaps {
                root.end = root.end.max(next.end);
            }
            overlaps
        });
        Ok(roots)
    }
}

/// The one place that stands for a run of points along which the function rounds to the level.
/// `seam` is the domain of a periodic space, whose two ends are one point.
fn place(run: &[SignPoint], seam: Option<(f64, f64)>) -> (f64, f64) {
    if let [only] = run {
        return (only.x, only.x);
    }
    let flat: Vec<f64> =
        run.iter().filter(|point| point.role == Role::FlatEnd).map(|point| point.x).collect();
    if let [first, .., last] = flat[..] {
        return (first, last);
    }
    let points = |keep: fn(&SignPoint) -> bool| {
        let at_start = |x: f64| seam.filter(|seam| x == seam.1).map_or(x, |seam| seam.0);
        let mut points: Vec<f64> =
            run.iter().filter(|point| keep(point)).map(|point| at_start(point.x)).collect();
        points.dedup();
        points
    };
    let (zeros, ends) = (points(|point| point.sign == 0), points(|point| point.role == Role::End));
    if zeros.len() != 1 && ends.len() > 1 {
        let mut ends = run.iter().filter(|point| point.role == Role::End).map(|point| point.x);
        return ends.next().zip(ends.next_back()).unwrap_or_default();
    }
    // An odd number of zeros is a crossing. Otherwise it is a touch, where the function turns.
    let crossing = if zeros.len() % 2 == 1 { zeros } else { Vec::new() };
    let choices = [crossing, points(|point| point.role == Role::TurningPoint), ends];
    let x = choices.iter().find_map(|points| points.get(points.len() / 2)).map_or(run[0].x, |&x| x);
    (x, x)
}
