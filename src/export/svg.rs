//! A plane curve as an SVG path, in the curve's own coordinates wherever viewers can draw those.

use std::f64::consts::FRAC_PI_2;
use std::fmt::Write;
use std::ops::RangeInclusive;

use super::Units;
use super::shapes::{Ellipse, Entity, Run, tidy};
use crate::error::Notice;
use crate::linear::{Bounds, Vector};
use crate::real::decimal::{Shortest, rounded};

/// The knots of a path that takes under 8 MB. libxml2 refuses an attribute of 10 MB.
pub const MOST_KNOTS: usize = 50_000;
/// Spaces after each long path of a long file. libxml2 gives up on 10 MB that it has not freed, and
/// it frees them only if one of its reads, of 4000 bytes, ends between two elements.
const PADDING: usize = 5000;
/// The longer side of the curve on a screen.
const PIXELS: f64 = 600.0;
/// The margin and the width of the line, as shares of that side.
const MARGIN: f64 = 0.02;
const LINE_WIDTH: f64 = 0.0025;
/// The sizes that viewers draw. librsvg gives a blank page for a curve of size 0.002, and the
/// square of a larger size comes near the end of single precision.
const DRAWABLE_SIZES: RangeInclusive<f64> = 0.01..=1e15;
/// The furthest that a curve may be from the origin, in its own sizes. Single precision then
/// rounds a point by 4096 × 2^-24 × 600 = 0.15 pixels at most.
const DRAWABLE_REACH: f64 = 4096.0;

/// The map from a point p of the curve to (p - origin) × scale in the file.
#[derive(PartialEq)]
struct Placement {
    origin: [f64; 2],
    scale: f64,
}

impl Placement {
    const OWN: Self = Self { origin: [0.0; 2], scale: 1.0 };

    /// The least change that viewers need, in round numbers.
    fn for_viewers(bounds: &Bounds) -> Self {
        let (size, mut placement) = (bounds.size(), Self::OWN);
        let decade = size.log10().floor();
        if bounds.reach() > DRAWABLE_REACH * size {
            // The centre, to the decimal place of the first digit of the size.
            placement.origin = [0, 1].map(|axis| {
                let centre = bounds.centre().0[axis];
                let digits = centre.abs().log10().floor() - decade + 1.0;
                if digits < 1.0 { 0.0 } else { rounded(centre, digits.min(17.0) as usize) }
            });
        }
        if !DRAWABLE_SIZES.contains(&size) {
            // The size becomes 100 or more, and less than 1000.
            placement.scale = rounded(10f64.powf((2.0 - decade).min(308.0)), 1);
        }
        placement
    }

    fn apply(&self, point: &[f64]) -> [f64; 2] {
        [0, 1].map(|axis| (point[axis] - self.origin[axis]) * self.scale)
    }

    /// What it does, unless that is nothing.
    fn description(&self) -> Option<String> {
        let ([x, y], scale) = (self.origin.map(Shortest), Shortest(self.scale));
        (*self != Self::OWN)
            .then(|| format!("a point p of the curve is at (p - ({x}, {y})) * {scale}"))
    }
}

/// A move to the start of a run whose splines are in Bézier form, and a command for each piece.
fn subpath(run: &[Entity], placement: &Placement, data: &mut String) {
    let mut write = |command: &str, Vector(point): Vector| {
        let [x, y] = placement.apply(&point).map(Shortest);
        let _ = write!(data, "{command}{x},{y}");
    };
    let start = run[0].hull()[0];
    write("\nM", start);
    for entity in run {
        let commands = match entity {
            Entity::Arc(arc) => {
                // A quarter at a time, since the ends of half a turn leave its centre ill-determined.
                let (Ellipse { radii, axis, .. }, count) = (arc.ellipse(), arc.count(FRAC_PI_2));
                let [rx, ry] = radii.map(|radius| Shortest(radius * placement.scale));
                let tilt =
                    if arc.is_circular { 0.0 } else { axis.0[1].atan2(axis.0[0]).to_degrees() };
                let (tilt, is_positive) =
                    (Shortest(tidy(tilt, 180.0)), u8::from(!arc.is_clockwise()));
                let command = format!("\nA{rx},{ry} {tilt} 0 {is_positive} ");
                (1..=count).for_each(|part| write(&command, arc.division(part, count)));
                continue;
            }
            Entity::Spline(part, _) if part.order == 4 => &["\nC", " ", " "][..],
            Entity::Spline(part, _) if part.order == 3 => &["\nQ", " "],
            _ => &["\nL"],
        };
        for (command, &point) in commands.iter().cycle().zip(&entity.hull()[1..]) {
            write(command, point);
        }
    }
    if run[run.len() - 1].hull().last() == Some(&start) {
        data.push('Z');
    }
}

/// The room that an entity takes in a path, in knots of a cubic.
fn knots_of(entity: &Entity) -> usize {
    match entity {
        Entity::Line(_) => 1,
        Entity::Arc(arc) => arc.count(FRAC_PI_2),
        Entity::Spline(part, _) => part.knots.len(),
    }
}

/// The runs, cut where a path would be too long, or after each entity if they are to be `separate`.
/// Each has its splines in Bézier form.
fn subpaths(runs: Vec<Run>, separate: bool) -> Vec<Run> {
    let mut subpaths: Vec<Run> = Vec::new();
    for run in runs {
        let mut room = 0;
        for entity in run {
            if separate || knots_of(&entity) > room {
                subpaths.push(Vec::new());
                room = MOST_KNOTS;
            }
            room = room.saturating_sub(knots_of(&entity));
            let last = subpaths.len() - 1;
            subpaths[last].push(match entity {
                Entity::Spline(part, weights) => Entity::Spline(part.bezier_form(), weights),
                other => other,
            });
        }
    }
    subpaths
}

/// The attribute for a length of the page: in pixels, or true to scale in `units`.
fn page_length(length: f64, size: f64, units: Option<Units>) -> String {
    let (factor, unit) = match units {
        None => return format!("{:.0}", length / size * PIXELS),
        Some(Units::Millimetre) => (1.0, "mm"),
        Some(Units::Centimetre) => (1.0, "cm"),
        // SVG has no metres.
        Some(Units::Metre) => (Units::Metre.millimetres(), "mm"),
        Some(Units::Inch) => (1.0, "in"),
    };
    format!("{}{unit}", Shortest(rounded(factor * length, 15)))
}

/// A picture of plane curves, with a path for each entity if they are to be `separate`. A transform
/// turns y upward. A notice tells if the coordinates are not the curve's own.
pub fn picture(runs: Vec<Run>, separate: bool, units: Option<Units>) -> (String, Option<Notice>) {
    let is_short = runs.iter().flatten().map(knots_of).sum::<usize>() <= MOST_KNOTS;
    let subpaths = subpaths(runs, separate);
    let bounds = Bounds::around(subpaths.iter().flatten().flat_map(Entity::hull));
    let placement = Placement::for_viewers(&bounds);
    let ([left, bottom], [right, top]) =
        (placement.apply(&bounds.low.0), placement.apply(&bounds.high.0));
    let (size, margin) =
        (bounds.size() * placement.scale, MARGIN * bounds.size() * placement.scale);
    let sides = [right - left + 2.0 * margin, top - bottom + 2.0 * margin];
    let [x, y, across, up] = [left - margin, -top - margin, sides[0], sides[1]].map(Shortest);
    let [width, height] =
        sides.map(|side| page_length(side / placement.scale, bounds.size(), units));
    let mut text = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"{x} {y} {across} {up}\" width=\"{width}\" height=\"{height}\">\n"
    );
    text.extend(placement.description().map(|change| format!("<desc>{change}</desc>\n")));

    for path in subpaths.chunks(if is_short && !separate { subpaths.len() } else { 1 }) {
        let mut data = String::new();
        path.iter().for_each(|run| subpath(run, &placement, &mut data));
        let _ = writeln!(
            text,
            "<path transform=\"scale(1,-1)\" fill=\"none\" stroke=\"black\" stroke-width=\"{}\" d=\"{}\"/>",
            Shortest(rounded(LINE_WIDTH * size, 2)),
            data.trim_start(),
        );
        if !is_short && data.len() > PADDING {
            text += &format!("{:PADDING$}\n", "");
        }
    }
    let notice = placement.description().map(|change| {
        Notice::note(format!("viewers could not draw the curve's own coordinates, so {change}"))
    });
    (text + "</svg>\n", notice)
}
