//! Lines and arcs as G-code (RS-274): the unit, the plane, absolute coordinates, and moves.

use std::fmt::Write;
use std::ops::RangeInclusive;

use super::Units;
use super::shapes::biarcs::{Contour, Move};
use crate::linear::Vector;

/// The share of the tolerance that is left to the arcs, once the printed digits have had theirs.
pub const SHARE: f64 = 0.8;
/// Feed rates that the printed digits can give, with room for any machine.
pub const FEEDS: RangeInclusive<f64> = 0.001..=1e9;
/// How far printing may move a point, in units of the last digit: √½ for an end, twice that for the
/// centre and the radius, and 1 for an arc that becomes a line.
const PRINTING: f64 = 3.2;
/// The two radii of an arc then differ by 1.5e-6 at most. LinuxCNC can be set to refuse a
/// difference of 0.001 mm, or 0.00004 inch.
const LEAST_DECIMALS: f64 = 6.0;
/// LinuxCNC refuses an arc whose radius is under 0.00127 mm.
const LEAST_RADIUS_MM: f64 = 0.002;

pub struct Program {
    pub text: String,
    pub lines: usize,
    pub arcs: usize,
    decimals: usize,
    /// A unit of the curve, and the least radius, in the unit of the program.
    scale: f64,
    least_radius: f64,
    /// Until the first move that cuts has given it.
    feed: Option<f64>,
    /// Where the tool is, as printed.
    at: Vector,
}

impl Program {
    /// The unit of the last digit.
    fn step(&self) -> f64 {
        10f64.powi(-(self.decimals as i32))
    }

    /// The most that printing has moved the curve, in its own unit.
    pub fn rounding(&self) -> f64 {
        PRINTING * self.step() / self.scale
    }

    /// A number with no exponent. It keeps its point, without which some controllers count in
    /// their least step.
    fn number(&self, value: f64) -> String {
        let text = format!("{value:.*}", self.decimals);
        let text = text.trim_end_matches('0');
        let zero = if text.ends_with('.') { "0" } else { "" };
        format!("{}{zero}", if text == "-0." { "0." } else { text })
    }

    fn printed(&self, point: Vector) -> Vector {
        Vector(point.0.map(|value| self.number(value).parse().unwrap_or(value)))
    }

    fn block(&mut self, code: u8, to: Vector, centre: Option<Vector>) {
        let mut words = vec![('X', to.0[0]), ('Y', to.0[1])];
        words.extend(centre.into_iter().flat_map(|Vector([i, j, _])| [('I', i), ('J', j)]));
        words.extend(self.feed.take_if(|_| code > 0).map(|feed| ('F', feed)));
        let words: String = words
            .iter()
            .map(|&(letter, value)| format!(" {letter}{}", self.number(value)))
            .collect();
        let _ = writeln!(self.text, "G{code}{words}");
        self.at = to;
    }

    /// The centre of an arc follows from its printed ends, which keeps its two radii equal.
    fn cut(&mut self, exact: Move) {
        let printed = Move { from: self.at, to: self.printed(exact.to), ..exact };
        if exact.sagitta() <= self.step() {
            if printed.to != printed.from {
                self.lines += 1;
                self.block(1, printed.to, None);
            }
        } else if printed.to_centre().norm() < self.least_radius {
            exact.halves().into_iter().for_each(|half| self.cut(half));
        } else {
            self.arcs += 1;
            self.block(
                if exact.bulge > 0.0 { 3 } else { 2 },
                printed.to,
                Some(printed.to_centre()),
            );
        }
    }

    /// G-code has inches and millimetres, to which other `units` are converted.
    pub fn new(contours: &[Contour], units: Units, feed: Option<f64>, tolerance: f64) -> Self {
        let (code, own) = if units == Units::Inch { (20, units) } else { (21, Units::Millimetre) };
        let scale = units.millimetres() / own.millimetres();
        let decimals = (PRINTING / ((1.0 - SHARE) * tolerance * scale)).log10().ceil();
        let mut program = Self {
            text: format!("G{code}\nG17\nG90\n"),
            lines: 0,
            arcs: 0,
            decimals: if decimals.is_finite() {
                decimals.max(LEAST_DECIMALS)
            } else {
                LEAST_DECIMALS
            } as usize,
            scale,
            least_radius: LEAST_RADIUS_MM / own.millimetres(),
            feed,
            at: Vector::ZERO,
        };
        for contour in contours {
            program.block(0, program.printed(contour[0].from * scale), None);
            for step in contour {
                program.cut(Move { from: step.from * scale, to: step.to * scale, ..*step });
            }
        }
        program.text += "M2\n";
        program
    }
}
