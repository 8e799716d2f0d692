//! Filled contours of a spline of two variables, with a colour bar.

mod field;
mod scale;

use std::ops::RangeInclusive;

use self::field::{Field, UNITS, path};
use self::scale::Scale;
use super::axis::Axis;
use super::canvas::{Canvas, Frame, INK};
use super::layout::{Layout, NamedAxis};
use super::markers::Marker;
use super::{Options, Picture, Point, Points, Subject};
use crate::error::{Error, Notice, Result};
use crate::real::extent;
use crate::spec::TensorSpec;

/// The most height of a page, in pixels.
const USUAL_HEIGHT: usize = 520;
/// The samples on an axis: two for each interval, but no fewer than the pixels of a usual page, and
/// no more than a poster shows.
const SAMPLES: RangeInclusive<usize> = 601..=1201;
/// The most points in all the outlines, at 6 bytes each. Past it the picture is blurred.
const MOST_POINTS: usize = 70_000;
/// With more points than this, lines between the bands would darken the picture.
const MOST_LINED: usize = 20_000;
/// The most markers that show their value, at 40 bytes each.
const MOST_MARKERS: usize = 2500;

/// Whether both variables are lengths on one map, as far as their names and ranges tell.
fn is_map(spec: &TensorSpec, axes: [Axis; 2]) -> bool {
    const PLACES: [&str; 12] = [
        "x",
        "y",
        "x0",
        "x1",
        "lon",
        "long",
        "longitude",
        "lat",
        "latitude",
        "easting",
        "northing",
        "east",
    ];
    let is_place = |name: &String| {
        PLACES.contains(&&*name.to_lowercase()) || name.eq_ignore_ascii_case("north")
    };
    spec.labels().names().iter().all(is_place)
        && spec.labels().dated_axis().is_none()
        && (0.3..3.5).contains(&(axes[0].length() / axes[1].length()))
}

fn check(spec: &TensorSpec, options: &Options) -> Result<()> {
    options.check()?;
    if spec.space().axes().len() != 2 {
        let count = spec.space().axes().len();
        return Err(Error::invalid(format!(
            "a picture shows two variables, and the spec has {count}"
        ))
        .with_help("`slice` fixes the others, as in `chebspline slice SPEC --at x0=1`"));
    }
    let unused = [
        ("basis", options.subject.is_some_and(|subject| subject != Subject::Spline), "slice"),
        ("derivative", options.derivative.is_some(), "derivative --axis"),
        ("range", options.range.is_some(), "trim --axis"),
        ("comb", options.comb, "slice"),
        ("band", options.band.is_some(), "slice"),
        ("errors", options.errors, "slice"),
    ];
    if let Some((name, _, command)) = unused.iter().find(|option| option.1) {
        return Err(Error::invalid(format!("a contour map takes no <<{name}>>")).with_help(
            format!("leave it out, or draw what `chebspline {command}` makes of the spec"),
        ));
    }
    match options.levels {
        None | Some(2..=100) => Ok(()),
        Some(_) => Err(Error::invalid("<<levels>> must be from 2 to 100")),
    }
}

/// Marks the rows that lie in the frame, each in the colour of its value if it has one and there is
/// room. Gives how many rows lie outside.
fn draw_data(
    canvas: &mut Canvas,
    frame: &Frame,
    scale: &Scale,
    data: &Points,
    periods: [Option<f64>; 2],
) -> usize {
    let place = |row: &[f64]| -> Point {
        [0, 1].map(|k| match (periods[k], frame.axes[k]) {
            (Some(period), axis) if !axis.holds(row[k]) => {
                axis.low + (row[k] - axis.low).rem_euclid(period)
            }
            _ => row[k],
        })
    };
    let is_inside = |row: &&[f64]| (0..2).all(|k| frame.axes[k].holds(place(row)[k]));
    let rows = data.rows().enumerate().filter(|row| is_inside(&row.1));
    let (aside, kept): (Vec<_>, Vec<_>) = rows.partition(|row| data.is_aside(row.0));
    let points: Vec<Point> = kept.iter().map(|row| place(row.1)).collect();
    if points.len() > MOST_MARKERS || data.width < 3 {
        canvas.data(frame, &points, "#000000");
    } else {
        let radius = Marker::suiting(frame, &points).radius.max(1.6) + 0.6;
        let style = format!("stroke=\"white\" stroke-width=\"{:.1}\"", 0.25 * radius);
        for band in 0..scale.bands {
            let own = kept.iter().zip(&points).filter(|(row, _)| scale.band(row.1[2]) == band);
            let own: Vec<Point> = own.map(|(_, &point)| point).collect();
            canvas.dots(frame, "data", &own, radius, &scale.colour(band), &style);
        }
    }
    let outliers: Vec<Point> = aside.iter().map(|row| place(row.1)).collect();
    canvas.dots(frame, "aside", &outliers, 2.6, "#e8251f", "stroke=\"white\" stroke-width=\"0.6\"");
    data.rows().count() - kept.len() - aside.len()
}

/// Draws the first coordinate of a spline of two variables as filled contours, with the first
/// variable across and the second up. Any data have the two variables, and then perhaps a value.
pub fn contours(spec: &TensorSpec, options: &Options) -> Result<Picture> {
    check(spec, options)?;
    let (spline, spaces, labels) = (spec.net()?, spec.space().axes(), spec.labels());
    let samples = [0, 1]
        .map(|k| (2 * spaces[k].intervals().len() + 1).clamp(*SAMPLES.start(), *SAMPLES.end()));
    let mut field = Field::sample(spline, samples)?;
    let scale = Scale::new(extent(field.values.iter().copied()), options.levels);

    let axes = [0, 1]
        .map(|k| Axis { time: labels.time(k).copied(), ..Axis::around(spaces[k].domain(), 0.0) });
    let [across, up] = [0, 1].map(|k| NamedAxis { axis: axes[k], name: labels.name(k) });
    let layout = Layout {
        across,
        up: vec![up],
        keys: Vec::new(),
        equal_aspect: is_map(spec, axes),
        usual_height: USUAL_HEIGHT,
    };
    let (mut canvas, frames) = layout.draw_beside(options, scale.room());
    let corners =
        [[axes[0].low, axes[1].high], [axes[0].high, axes[1].low]].map(|at| frames[0].pixel(at));
    let frame =
        Frame { corner: corners[0], size: [0, 1].map(|k| corners[1][k] - corners[0][k]), axes };

    // Each round blurs twice as much as all before it, until the outlines are few enough.
    let (mut regions, mut blurs) = (field.regions(&scale, frame.size), 0);
    let points =
        |regions: &[Vec<Vec<Point>>]| regions.iter().flatten().map(Vec::len).sum::<usize>();
    let most = MOST_POINTS.max((MOST_POINTS as f64 * frame.size[0] / 600.0) as usize);
    while points(&regions) > most {
        field.blur(2 * blurs + 1);
        (regions, blurs) = (field.regions(&scale, frame.size), 3 * blurs + 1);
    }
    let stroke = if points(&regions) > MOST_LINED { "none" } else { "black" };
    canvas.element(format_args!(
        "<g fill-rule=\"evenodd\" stroke=\"{stroke}\" stroke-opacity=\"0.25\" stroke-width=\"{}\" transform=\"translate({:.2},{:.2}) scale({})\">",
        UNITS / 2.0, frame.corner[0], frame.corner[1], UNITS.recip()
    ));
    for (band, outlines) in regions.iter().enumerate().filter(|region| !region.1.is_empty()) {
        canvas.element(format_args!(
            "<path class=\"contour\" fill=\"{}\" d=\"{}\"/>",
            scale.colour(band),
            path(outlines)
        ));
    }
    canvas.element(format_args!("</g>"));
    let [[left, top], [right, bottom]] = corners;
    let border = vec![[left, top], [right, top], [right, bottom], [left, bottom], [left, top]];
    canvas.shape("axes", &[border], &format!("fill=\"none\" stroke=\"{INK}\""));

    let (mut notices, name) = (Vec::new(), labels.values.first().map_or("s", String::as_str));
    scale.draw(&mut canvas, &frames[0], name);
    if spline.width() > 1 {
        notices.push(Notice::note(format!("of the {} values, the first is drawn", spline.width())));
    }
    if blurs > 0 {
        notices.push(Notice::note("the finest detail was blurred, to keep the file small; fewer <<levels>> or a larger <<width>> keep more"));
    }
    let periods = [0, 1].map(|k| spaces[k].is_periodic().then(|| axes[k].length()));
    if let Some(data) = &options.data
        && let outside @ 1.. = draw_data(&mut canvas, &frame, &scale, data, periods)
    {
        notices.push(Notice::note(format!(
            "rows of the data that lie outside the picture: {outside}"
        )));
    }
    Ok(Picture { svg: canvas.finish(), notices })
}
