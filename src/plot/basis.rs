//! The B-splines or the transition functions of a space, against x.

use std::collections::BTreeMap;

use super::canvas::{Canvas, FONT, Frame, colour, text_width};
use super::graph::{LINE_WIDTH, USUAL_HEIGHT, axis_across, axis_up, draw_breakpoints};
use super::layout::{Layout, NamedAxis};
use super::trace::{Strokes, breakpoints, out_of_range, passes, trace};
use super::{Options, Picture, Point, Subject};
use crate::cells::LocalRow;
use crate::error::{Error, Result};
use crate::limits;
use crate::real::extent;
use crate::spec::Spec;

/// With more lines than this, their names would collide.
const MOST_NAMES: usize = 16;
/// Up to this many transition functions are drawn across the whole picture. More are drawn only
/// where they rise, since the level parts of their neighbours cover their own.
const MOST_WHOLE: usize = 100;
/// The room above and below the lines, as a share of the axis. It holds their names.
const SPARE: f64 = 0.07;

/// Names each line where it is furthest from zero or, if the lines are steps, half way up.
fn draw_names(
    canvas: &mut Canvas,
    frame: &Frame,
    lines: &BTreeMap<usize, Strokes>,
    letter: char,
    are_steps: bool,
) {
    let merit = |point: &Point| if are_steps { -(point[1] - 0.5).abs() } else { point[1].abs() };
    let mut taken: Vec<Point> = Vec::new();
    for (&index, line) in lines {
        let Some(best) = line.points().min_by(|a, b| merit(b).total_cmp(&merit(a))) else {
            continue;
        };
        let name = format!("{letter}{index}");
        let ([x, y], room) = (frame.pixel(best), text_width(&name) + FONT / 2.0);
        let x =
            x.min(frame.corner[0] + frame.size[0] - room / 2.0).max(frame.corner[0] + room / 2.0);
        let mut place = [x, if best[1] < 0.0 { y + FONT + 2.0 } else { y - FONT / 2.0 }];
        // A name that would cover another moves up, or near the top down.
        let step = if y < frame.corner[1] + 3.0 * FONT { FONT + 1.0 } else { -FONT - 1.0 };
        while taken
            .iter()
            .any(|other| (other[0] - x).abs() < room && (other[1] - place[1]).abs() < FONT)
        {
            place[1] += step;
        }
        taken.push(place);
        let halo = " stroke=\"white\" stroke-width=\"3\" aria-hidden=\"true\"";
        canvas.write(place, "middle", "white", halo, &name);
        canvas.write(place, "middle", colour(index), "", &name);
    }
}

pub fn draw(spec: &Spec, subject: Subject, options: &Options) -> Result<Picture> {
    let (space, derivative) = (spec.space(), options.derivative.unwrap_or(0));
    let is_basis = subject == Subject::Basis;
    let passes = passes(space, options.range.unwrap_or(space.domain()))?;

    // There is a line for each function that is active somewhere in the range.
    let intervals = passes.iter().flat_map(|pass| pass.intervals.clone());
    let mut shown: Vec<usize> = intervals.flat_map(|interval| space.active(interval)).collect();
    shown.sort_unstable();
    shown.dedup();
    if shown.is_empty() {
        return Err(out_of_range(space, spec.labels().time));
    }
    if shown.len() > limits::PLOT_FUNCTIONS {
        let message = format!(
            "{} functions are too many for one picture; the limit is {}",
            shown.len(),
            limits::PLOT_FUNCTIONS
        );
        return Err(Error::invalid(message).with_help("draw a part of the domain, with <<range>>"));
    }
    let mut lines: BTreeMap<usize, Strokes> = BTreeMap::new();
    let evaluator = if is_basis { space.evaluator() } else { space.transition_evaluator() };
    trace(space, evaluator.derivative(derivative), &passes, |sample, row| {
        let row = LocalRow::new(space, sample.interval, row);
        let push = |index: usize| {
            let value = if is_basis { row.basis(index) } else { row.transition(index) };
            lines.entry(index).or_default().push(
                space,
                derivative,
                sample.interval,
                [sample.x, value],
            );
        };
        if is_basis || shown.len() > MOST_WHOLE {
            space.active(sample.interval).take(space.dimension()).for_each(push);
        } else {
            shown.iter().copied().for_each(push);
        }
    })?;

    let data: Vec<Point> = (options.data.iter())
        .flat_map(|data| {
            (0..data.width - 1).flat_map(|index| data.column(index, options.range).concat())
        })
        .collect();
    let points = || lines.values().flat_map(Strokes::points).chain(data.iter().copied());
    let [lengths, heights] = [0, 1].map(|axis| extent(points().map(|point| point[axis])));
    let what = if is_basis { "B-splines" } else { "transition functions" };
    let name =
        if derivative == 0 { what.into() } else { format!("derivative {derivative} of {what}") };
    let layout = Layout {
        across: axis_across(lengths, spec.labels(), options),
        up: vec![NamedAxis { axis: axis_up(heights, derivative, SPARE), name }],
        keys: Vec::new(),
        equal_aspect: false,
        usual_height: USUAL_HEIGHT,
    };

    let (mut canvas, frames) = layout.draw(options);
    let frame = &frames[0];
    draw_breakpoints(&mut canvas, frame, &breakpoints(space, &passes), options.breakpoints);
    canvas.data(frame, &data, "black");
    // Lines get thinner once their peaks are closer than four times their width.
    let width = LINE_WIDTH.min(frame.size[0] / (4.0 * lines.len() as f64));
    for (&index, line) in &lines {
        canvas.spline(frame, "function", &line.lines, colour(index), width);
    }
    if (2..=MOST_NAMES).contains(&lines.len()) {
        let letter = if is_basis { 'N' } else { 'f' };
        draw_names(&mut canvas, frame, &lines, letter, !is_basis && derivative == 0);
    }
    Ok(Picture { svg: canvas.finish(), notices: Vec::new() })
}
