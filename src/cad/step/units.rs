//! The units of a STEP representation.

use std::f64::consts::TAU;

use super::syntax::{File, Instance};
use crate::error::Result;

/// The prefixes of the metre that have a short name, with their sizes.
const PREFIXES: [(&str, &str, f64); 7] = [
    ("", "m", 1e3),
    ("KILO", "km", 1e6),
    ("DECI", "dm", 1e2),
    ("CENTI", "cm", 1e1),
    ("MILLI", "mm", 1.0),
    ("MICRO", "micrometre", 1e-3),
    ("NANO", "nm", 1e-6),
];
/// The most units that are defined by each other in a row.
const CONVERSIONS: usize = 8;

#[derive(Clone)]
pub struct Units {
    /// The name of the unit of length, and its size in millimetres.
    pub length: Option<(String, f64)>,
    /// A whole turn, in the unit of angle.
    pub turn: f64,
}

/// The name of a unit, and its size in millimetres or radians.
fn measure(file: &File, unit: &Instance, depth: usize) -> Result<(String, f64)> {
    if unit.is("CONVERSION_BASED_UNIT") && depth < CONVERSIONS {
        let name = unit.of("CONVERSION_BASED_UNIT", 0, 1).text().to_lowercase();
        let factor = file.get(unit.of("CONVERSION_BASED_UNIT", 1, 2))?;
        let base = measure(file, &file.get(factor.of("MEASURE_WITH_UNIT", 1, 1))?, depth + 1)?;
        let size = factor.of("MEASURE_WITH_UNIT", 0, 0).number()? * base.1;
        if size > 0.0 {
            return Ok((name.chars().filter(|c| !c.is_control()).take(40).collect(), size));
        }
    }
    let (prefix, name) = (unit.of("SI_UNIT", 0, 1).text(), unit.of("SI_UNIT", 1, 2).text());
    match (name, PREFIXES.iter().find(|entry| entry.0 == prefix)) {
        ("METRE", Some(&(_, name, size))) => Ok((name.to_owned(), size)),
        ("RADIAN", Some(&(_, _, size))) => Ok((String::new(), size / PREFIXES[0].2)),
        _ => Err(unit.fault("this unit is not known")),
    }
}

impl Units {
    pub const NONE: Self = Self { length: None, turn: TAU };

    /// Those of a representation's `context`.
    pub fn of(file: &File, context: &Instance) -> Result<Self> {
        let mut units = Self::NONE;
        let assigned = context.of("GLOBAL_UNIT_ASSIGNED_CONTEXT", 0, 2).list();
        for unit in assigned.into_iter().flatten() {
            let unit = file.get(unit)?;
            if unit.is("LENGTH_UNIT") {
                units.length = Some(measure(file, &unit, 0)?);
            } else if unit.is("PLANE_ANGLE_UNIT") {
                // Files give a degree as few as four digits of a radian.
                let turn = TAU / measure(file, &unit, 0)?.1;
                units.turn = if (turn - 360.0).abs() < 0.1 { 360.0 } else { turn };
            }
        }
        Ok(units)
    }

    /// The size of its unit of length in that of `other`.
    pub fn scale_to(&self, other: &Self) -> f64 {
        self.length.as_ref().zip(other.length.as_ref()).map_or(1.0, |(own, other)| own.1 / other.1)
    }
}
