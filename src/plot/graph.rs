//! Functions against x: B-splines, transition functions, or the coordinates of a spline.

use super::axis::Axis;
use super::canvas::Canvas;
use super::trace::{Strokes, trace};
use super::{COLOURS, MOST_MARKS, Page, Point};
use crate::cells::{Evaluator, Functions, LocalRow};
use crate::error::{Error, Result};
use crate::limits;
use crate::real::extent;
use crate::space::Space;

/// With more lines than this, their names would collide.
const MOST_NAMES: usize = 16;

/// Draws a derivative of `functions`, and some `data` points behind them.
pub fn graph(
    space: &Space,
    functions: Functions,
    derivative: usize,
    data: &[Point],
    page: &Page,
) -> Result<String> {
    let (count, letter, what) = match &functions {
        Functions::Basis => (space.dimension(), "N", "B-splines"),
        Functions::Transitions => (space.dimension(), "f", "transition functions"),
        Functions::Curve(spline) => (spline.width(), "s", "s"),
    };
    if count > limits::PLOT_FUNCTIONS {
        let message = format!(
            "{count} functions are too many for one picture; the limit is {}",
            limits::PLOT_FUNCTIONS
        );
        return Err(Error::invalid(message)
            .with_help("draw a part of the space, by setting `domain` in the spec"));
    }
    let mut series = vec![Strokes::default(); count];
    trace(
        space,
        Evaluator::new(space, functions.clone()).derivative(derivative),
        |interval, x, row| {
            let mut push = |index: usize, value: f64| {
                series[index].push(space, derivative, interval, [x, value])
            };
            let local = || LocalRow::new(space, interval, row);
            match functions {
                Functions::Basis => space
                    .active(interval)
                    .take(count)
                    .for_each(|index| push(index, local().basis(index))),
                Functions::Transitions if count <= MOST_MARKS => {
                    (0..count).for_each(|index| push(index, local().transition(index)))
                }
                Functions::Transitions => {
                    space.active(interval).for_each(|index| push(index, local().transition(index)))
                }
                Functions::Curve(_) => {
                    row.iter().enumerate().for_each(|(index, &value)| push(index, value))
                }
            }
        },
    )?;

    let is_named = (2..=MOST_NAMES).contains(&count);
    let heights = extent(
        series.iter().flat_map(Strokes::points).chain(data.iter().copied()).map(|point| point[1]),
    );
    // A derivative magnifies the rounding of the coefficients, which is not worth a picture.
    let is_level = derivative > 0 && heights.1 - heights.0 < 1e-12 * heights.1.abs();
    let heights = if is_level { (heights.1, heights.1) } else { heights };
    let across =
        extent(data.iter().map(|point| point[0]).chain([space.domain().0, space.domain().1]));
    let axes = [
        Axis::around(across, if data.is_empty() { 0.0 } else { 0.02 }),
        Axis::around(heights, if is_named { 0.07 } else { 0.05 }),
    ];
    let name = if derivative == 0 {
        what.to_owned()
    } else {
        format!("derivative {derivative} of {what}")
    };
    let mut canvas = Canvas::new(page, axes, ["x", &name], false);
    if space.window().len() <= MOST_MARKS {
        let rule =
            |interval: usize| [axes[1].low, axes[1].high].map(|y| [space.interval(interval).0, y]);
        canvas.lines(
            "breakpoints",
            space.window().skip(1).map(rule),
            "stroke=\"#b0b0b0\" stroke-dasharray=\"2 4\"",
        );
    }
    for (strokes, colour) in series.iter().zip(COLOURS.iter().cycle()) {
        canvas.lines(
            "function",
            &strokes.lines,
            &format!("stroke=\"{colour}\" stroke-width=\"2\""),
        );
    }
    canvas.dots("data", data.iter().copied(), 3.0, "fill=\"black\"");
    let mut taken: Vec<Point> = Vec::new();
    for (index, (strokes, colour)) in
        series.iter().zip(COLOURS.iter().cycle()).enumerate().filter(|_| is_named)
    {
        // A name goes where its line is furthest from zero, or for a step, half way up.
        let is_step = matches!(functions, Functions::Transitions) && derivative == 0;
        let merit = |point: &Point| if is_step { -(point[1] - 0.5).abs() } else { point[1].abs() };
        let Some(best) = strokes.points().min_by(|a, b| merit(b).total_cmp(&merit(a))) else {
            continue;
        };
        let [x, y] = canvas.pixel(best);
        let mut place = [x, if best[1] < 0.0 { y + 15.0 } else { y - 6.0 }];
        while taken
            .iter()
            .any(|other| (other[0] - place[0]).abs() < 26.0 && (other[1] - place[1]).abs() < 13.0)
        {
            place[1] += if y < 60.0 { 14.0 } else { -14.0 };
        }
        taken.push(place);
        canvas.label(place, colour, &format!("{letter}{index}"));
    }
    Ok(canvas.finish())
}
