//! The coordinates of splines against x, with their data and bands.

use super::axis::Axis;
use super::band::{self, Outline};
use super::canvas::{COLOURS, Canvas, Frame, colour};
use super::layer::Layer;
use super::layout::{Layout, NamedAxis};
use super::legend::{Key, Symbol};
use super::names::{common_name, coordinate_names, derivative_name};
use super::trace::{self, Strokes, out_of_range, passes, trace};
use super::{Options, Picture, Point};
use crate::cells::Outside;
use crate::error::{Error, Notice, Result};
use crate::real::extent;
use crate::spec::Labels;

/// The height of a page with one frame, and what each panel after the second adds, in pixels.
pub const USUAL_HEIGHT: usize = 420;
const PANEL_HEIGHT: usize = 120;
/// The width of a line that nothing crowds.
pub const LINE_WIDTH: f64 = 2.0;
/// The colour of the data that a robust fit has set aside, which no line has.
const ASIDE: &str = "#e4002b";
/// The most panels, which still fit on a page.
const MOST_PANELS: usize = 8;
/// Columns get panels if one of them would have less than this share of a common axis.
const LEAST_SHARE: f64 = 0.25;
/// The most columns that a legend names. With more, colours would repeat.
const MOST_KEYS: usize = COLOURS.len();
/// Lines at breakpoints that are closer than this in the mean, in pixels, look like a hatching.
const BREAKPOINT_SPACING: f64 = 32.0;
/// The room above and below what is drawn, and beside data, as shares of the axis.
const SPARE: Point = [0.02, 0.05];

/// All that is drawn of one coordinate.
#[derive(Default)]
struct Column {
    name: String,
    /// A line for each layer.
    lines: Vec<Strokes>,
    data: Vec<Point>,
    /// Those of the data that a robust fit has set aside.
    aside: Vec<Point>,
    /// Each with the number of its layer.
    bands: Vec<(usize, Vec<Outline>)>,
}

impl Column {
    fn points(&self) -> impl Iterator<Item = Point> {
        self.lines.iter().flat_map(Strokes::points).chain(self.data.iter().copied())
    }
}

/// The least and greatest height in some columns.
fn heights(columns: &[Column]) -> (f64, f64) {
    let bands = columns.iter().map(|column| band::heights(&column.bands));
    let edges = bands.filter(|(low, high)| low <= high).flat_map(<[f64; 2]>::from);
    let (low, high) =
        extent(columns.iter().flat_map(Column::points).map(|point| point[1]).chain(edges));
    // Outliers may take up half of the height. Those further off are marked at the edge.
    let room = (high - low) / 2.0;
    let aside = columns
        .iter()
        .flat_map(|column| &column.aside)
        .map(|point| point[1].max(low - room).min(high + room));
    extent(aside.chain([low, high]))
}

/// The horizontal axis: the range that was asked for, or else all of `extent`.
pub fn axis_across(extent: (f64, f64), labels: &Labels, options: &Options) -> NamedAxis {
    let spare = if options.data.is_some() && options.range.is_none() { SPARE[0] } else { 0.0 };
    let axis = Axis { time: labels.time, ..Axis::around(options.range.unwrap_or(extent), spare) };
    let of_data = options.data.as_ref().and_then(|data| data.last_names(data.width)?.first());
    let usual = if labels.time.is_some() { "time" } else { "x" };
    NamedAxis { axis, name: labels.x.as_ref().or(of_data).map_or(usual, |name| name).to_owned() }
}

/// The vertical axis for these heights of a derivative.
pub fn axis_up((low, high): (f64, f64), derivative: usize, spare: f64) -> Axis {
    /// A derivative magnifies the rounding of the coefficients, which is not worth a picture.
    const LEVEL: f64 = 1e-12;
    let is_level = derivative > 0 && high - low < LEVEL * high.abs();
    Axis::around((if is_level { high } else { low }, high), spare)
}

/// Draws a dotted line at each of `breakpoints`, if that is asked for or they leave room.
pub fn draw_breakpoints(
    canvas: &mut Canvas,
    frame: &Frame,
    breakpoints: &[f64],
    wish: Option<bool>,
) {
    if wish.unwrap_or(breakpoints.len() as f64 * BREAKPOINT_SPACING <= frame.size[0]) {
        let rule = |&x: &f64| [[x, frame.axes[1].low], [x, frame.axes[1].high]];
        let mut rules = frame.lines(breakpoints.iter().map(rule));
        // Several in one pixel show no more than one.
        rules.dedup_by_key(|rule| rule[0][0] as i64);
        canvas.stroke(frame, "breakpoints", &rules, "stroke=\"#bbbbbb\" stroke-dasharray=\"2 4\"");
    }
}

/// The range of x that a layer is drawn over, if not its domain. A periodic spline goes on as far
/// as the data do, if a picture holds so many periods.
fn drawn_range(layer: &Layer, options: &Options) -> Option<(f64, f64)> {
    options.range.or_else(|| range_with_data(layer, options)?.ok())
}

/// For a periodic layer, the range of its domain and the data, or why that cannot be drawn.
fn range_with_data(layer: &Layer, options: &Options) -> Option<Result<(f64, f64)>> {
    let space = layer.spline.space();
    let data = options.data.as_ref().filter(|_| space.is_periodic() && options.range.is_none())?;
    let domain = <[f64; 2]>::from(space.domain()).map(|x| layer.shared_x(x));
    let all = extent(data.rows().map(|row| row[0]).chain(domain));
    Some(passes(space, layer.own_range(Some(all))).map(|_| all))
}

/// Adds the line of a layer to each column. Gives the breakpoints that it passes.
fn add_lines(columns: &mut [Column], layer: &Layer, options: &Options) -> Result<Vec<f64>> {
    let (space, derivative) = (layer.spline.space(), options.derivative.unwrap_or(0));
    let passes = passes(space, layer.own_range(drawn_range(layer, options)))?;
    let per_unit = layer.scale.powi(-(derivative as i32));
    let mut lines = vec![Strokes::default(); columns.len()];
    trace(space, layer.spline.evaluator().derivative(derivative), &passes, |sample, row| {
        for (line, value) in lines.iter_mut().zip(row) {
            line.push(
                space,
                derivative,
                sample.interval,
                [layer.shared_x(sample.x), value * per_unit],
            );
        }
    })?;
    columns.iter_mut().zip(lines).for_each(|(column, line)| column.lines.push(line));
    Ok(trace::breakpoints(space, &passes).into_iter().map(|x| layer.shared_x(x)).collect())
}

/// Adds the band to each column, about the layer that it fits best. Gives the number of that layer.
fn add_band(
    columns: &mut [Column],
    layers: &[Layer],
    band: &band::Band,
    notices: &mut Vec<Notice>,
) -> Result<usize> {
    /// A band whose centre is further than this from the spline, in half widths, is visibly off it.
    const ASTRAY: f64 = 0.1;
    band.check_width(columns.len())?;
    let mut nearest = (f64::NAN, 0, Vec::new());
    for (index, layer) in layers.iter().enumerate() {
        let x: Vec<f64> = band.x().iter().map(|&x| layer.own_x(x)).collect();
        let values = layer.spline.evaluator().outside(Outside::Nan).values(&x)?;
        let distance = band.distance_from(&values);
        if index == 0 || distance < nearest.0 {
            nearest = (distance, index, values);
        }
    }
    let (distance, owner, values) = nearest;
    for (index, column) in columns.iter_mut().enumerate() {
        column.bands.push((owner, band.outlines(index, &column.lines[owner], &values)));
    }
    if distance > ASTRAY {
        notices
            .push(Notice::warning("the band is not about the spline; it may be from another fit"));
    } else if columns[0].bands[0].1.is_empty() {
        notices.push(Notice::warning("no part of the band is in the picture"));
    }
    Ok(owner)
}

/// Adds the standard errors of each layer that has any. Gives the number of the first.
fn add_errors(
    columns: &mut [Column],
    layers: &[Layer],
    derivative: usize,
    notices: &mut Vec<Notice>,
) -> Result<usize> {
    let first = layers.iter().position(|layer| layer.spline.standard_errors().is_ok()).unwrap_or(0);
    for (index, layer) in layers.iter().enumerate().skip(first) {
        let errors = match layer.spline.standard_errors() {
            Err(_) if index > first => continue,
            errors => errors?.derivative(derivative).outside(Outside::Clamp),
        };
        notices.extend(errors.warning());
        let (width, per_unit) = (columns.len(), layer.scale.powi(-(derivative as i32)));
        let at = |x: Vec<f64>| {
            let x: Vec<f64> = x.into_iter().map(|x| layer.own_x(x)).collect();
            Ok(errors.values(&x)?.into_iter().map(|error| error * per_unit).collect())
        };
        for (number, column) in columns.iter_mut().enumerate() {
            column.bands.push((index, band::about(&column.lines[index], (number, width), at)?));
        }
    }
    Ok(first)
}

/// Whether each column gets a panel. Colours tell layers apart if there are several, and columns
/// that have names may be in different units.
fn has_panels(columns: &[Column], labels: &Labels, options: &Options) -> Result<bool> {
    let (low, high) = heights(columns);
    let is_flattened = |column: &Column| {
        let own = heights(std::slice::from_ref(column));
        own.1 > own.0 && own.1 - own.0 < LEAST_SHARE * (high - low)
    };
    let is_needed =
        columns[0].lines.len() > 1 || (labels.form.is_some() && columns.iter().any(is_flattened));
    match options.panels {
        Some(true) if columns.len() > MOST_PANELS => Err(Error::invalid(format!(
            "a picture holds {MOST_PANELS} panels at most, not {}",
            columns.len()
        ))),
        wish => Ok(columns.len() > 1 && wish.unwrap_or(is_needed && columns.len() <= MOST_PANELS)),
    }
}

pub fn draw(layers: &[Layer], labels: &Labels, options: &Options) -> Result<Picture> {
    let (width, derivative) = (layers[0].spline.width(), options.derivative.unwrap_or(0));
    if options.band.is_some() && derivative > 0 {
        return Err(Error::invalid(
            "a band has the standard errors of the values, not of a derivative",
        )
        .with_help("leave out <<band>> or <<derivative>>"));
    }

    // Gather what is drawn of each column.
    let column = |name| Column { name, ..Column::default() };
    let mut columns: Vec<Column> =
        coordinate_names(width, labels, options).into_iter().map(column).collect();
    let (mut breakpoints, mut notices) = (Vec::new(), Vec::new());
    for layer in layers {
        breakpoints.extend(add_lines(&mut columns, layer, options)?);
    }
    if let Some(error) = layers.iter().find_map(|layer| range_with_data(layer, options)?.err()) {
        notices.push(Notice::note(format!(
            "{}, so only one is drawn; <<range>> chooses a part of the data",
            error.message()
        )));
    }
    breakpoints.sort_by(f64::total_cmp);
    if columns[0].points().next().is_none() {
        return Err(out_of_range(layers[0].spline.space(), labels.time));
    }
    // Data with other columns than the spline's go with the first, and have no colour.
    let is_data_paired = options.data.as_ref().is_none_or(|data| data.width == width + 1);
    if let Some(data) = &options.data {
        for index in 0..data.width - 1 {
            let column = if is_data_paired { index } else { 0 };
            let [kept, aside] = data.column(index, options.range);
            columns[column].data.extend(kept);
            columns[column].aside.extend(aside);
        }
    }
    let banded =
        options.band.as_ref().map(|band| add_band(&mut columns, layers, band, &mut notices));
    let errors = options.errors.then(|| add_errors(&mut columns, layers, derivative, &mut notices));
    let banded = banded.transpose()?.or(errors.transpose()?);
    let has_aside = columns.iter().any(|column| !column.aside.is_empty());

    // Share the columns out among frames. Colour tells columns apart only where they share one.
    let per_frame = if has_panels(&columns, labels, options)? { 1 } else { width };
    if options.panels == Some(true) && width == 1 && layers.len() > 1 {
        notices.push(Notice::warning(
            "<<panels>> parts the columns of a spline; several splines share one axis, so draw each by itself",
        ));
    }
    let is_by_column = per_frame > 1 && layers.len() == 1;
    let colour_of = |layer: usize, column: usize| {
        if is_by_column { colour(column) } else { layers[layer].colour }
    };
    let across = axis_across(
        extent(columns.iter().flat_map(Column::points).map(|point| point[0])),
        labels,
        options,
    );
    let up = columns.chunks(per_frame).map(|columns| {
        let name = |name: &str| derivative_name(name, derivative, &across.name, labels);
        let name = match columns {
            [column] => name(&column.name),
            _ => name(&common_name(&labels.values)),
        };
        NamedAxis { axis: axis_up(heights(columns), derivative, SPARE[1]), name }
    });
    let up: Vec<NamedAxis> = up.collect();

    let mut keys = Vec::new();
    if is_by_column {
        let key =
            |(index, column): (usize, &Column)| Key::new(Symbol::Line, colour(index), &column.name);
        keys.extend(columns.iter().enumerate().map(key).filter(|_| width <= MOST_KEYS));
    } else if layers.len() > 1 || banded.is_some() || has_aside {
        keys.extend(options.data.as_ref().map(|_| Key::data()));
        keys.extend(layers.iter().map(|layer| Key::new(Symbol::Line, layer.colour, layer.name)));
    }
    keys.extend(has_aside.then(|| Key::new(Symbol::Marker, ASIDE, "set aside")));
    keys.extend(banded.map(|layer| Key::new(Symbol::Band, colour_of(layer, 0), band::NAME)));

    // Draw from the back: breakpoints, data, bands, and then the lines, which nothing may hide.
    let usual_height = USUAL_HEIGHT + PANEL_HEIGHT * up.len().saturating_sub(2);
    let (mut canvas, frames) =
        Layout { across, up, keys, equal_aspect: false, usual_height }.draw(options);
    for (frame, columns) in frames.iter().zip(columns.chunks(per_frame)) {
        let wish = options.breakpoints.or((layers.len() > 1).then_some(false));
        draw_breakpoints(&mut canvas, frame, &breakpoints, wish);
        let mut line_width = LINE_WIDTH;
        for (index, column) in columns.iter().enumerate() {
            let colour = if is_by_column && is_data_paired { colour(index) } else { "black" };
            line_width = canvas.data(frame, &column.data, colour).line_width(line_width);
        }
        for (index, column) in columns.iter().enumerate() {
            let Axis { low, high, .. } = frame.axes[1];
            let (within, beyond): (Vec<Point>, Vec<Point>) =
                column.aside.iter().partition(|point| (low..=high).contains(&point[1]));
            let at_edge: Vec<Point> =
                beyond.iter().map(|&[x, y]| [x, y.clamp(low, high)]).collect();
            canvas.dots(frame, "aside", &within, 2.5, ASIDE, "");
            let hollow = format!("fill-opacity=\"0\" stroke=\"{ASIDE}\"");
            canvas.dots(frame, "aside", &at_edge, 2.5, ASIDE, &hollow);
            for (layer, outlines) in &column.bands {
                canvas.band(frame, outlines, colour_of(*layer, index));
            }
        }
        for (index, column) in columns.iter().enumerate() {
            for (layer, line) in column.lines.iter().enumerate() {
                canvas.spline(frame, "function", &line.lines, colour_of(layer, index), line_width);
            }
        }
    }
    Ok(Picture { svg: canvas.finish(), notices })
}
