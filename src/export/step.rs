//! Curves in a STEP file (ISO 10303-21), as one part with a wireframe shape in AP214.
//!
//! Numbers are written to read back exactly, and the same curve always gives the same bytes.

use std::f64::consts::TAU;
use std::fmt::{Display, Write};

use super::Units;
use super::piecewise::Piecewise;
use super::shapes::{Arc, Ellipse, Entity};
use crate::linear::{Bounds, Vector};
use crate::real::decimal::{Shortest, rounded};

/// The date is fixed, so that the bytes depend on the curve alone.
const HEADER: &str = "ISO-10303-21;
HEADER;
FILE_DESCRIPTION(('B-spline curves'),'2;1');
FILE_NAME('curve','1970-01-01T00:00:00',(''),(''),'chebspline','chebspline','');
FILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }'));
ENDSEC;
DATA;
";
const FOOTER: &str = "ENDSEC;\nEND-ISO-10303-21;\n";
/// The distance within which a reader may take two points for one. It is the usual 1e-7 units, or
/// that share of a curve that is smaller than a unit.
const UNCERTAINTY: f64 = 1e-7;
/// Items in a line of a list. Some readers limit the length of a line, to as little as 256 bytes.
const ITEMS_PER_LINE: usize = 6;

/// A real number, which must have a decimal point, and a capital E before any exponent.
fn real(value: f64) -> String {
    let text = Shortest(value).to_string().to_uppercase();
    let (mantissa, exponent) = text.split_at(text.find('E').unwrap_or(text.len()));
    format!("{mantissa}{}{exponent}", if mantissa.contains('.') { "" } else { "." })
}

pub fn list(items: impl IntoIterator<Item = impl Display>) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    let lines: Vec<String> = items.chunks(ITEMS_PER_LINE).map(|line| line.join(",")).collect();
    format!("({})", lines.join(",\n  "))
}

/// The numbered instances of the data section.
#[derive(Default)]
pub struct Instances {
    text: String,
    count: usize,
}

impl Instances {
    /// Adds an instance, and gives the name by which others refer to it.
    pub fn add(&mut self, instance: impl Display) -> String {
        self.count += 1;
        let _ = writeln!(self.text, "#{}={instance};", self.count);
        format!("#{}", self.count)
    }

    /// The product with this `name`. Gives its shape.
    fn product(&mut self, name: &str) -> String {
        let application =
            self.add("APPLICATION_CONTEXT('core data for automotive mechanical design processes')");
        self.add(format!(
            "APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,{application})"
        ));
        let context = self.add(format!("PRODUCT_CONTEXT('',{application},'mechanical')"));
        let product = self.add(format!("PRODUCT('{name}','{name}','',({context}))"));
        self.add(format!("PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,({product}))"));
        let version = self.add(format!("PRODUCT_DEFINITION_FORMATION('','',{product})"));
        let stage = self
            .add(format!("PRODUCT_DEFINITION_CONTEXT('part definition',{application},'design')"));
        let definition = self.add(format!("PRODUCT_DEFINITION('design','',{version},{stage})"));
        self.add(format!("PRODUCT_DEFINITION_SHAPE('','',{definition})"))
    }

    fn length_unit(&mut self, units: Units) -> String {
        let prefix = match units {
            Units::Millimetre | Units::Inch => ".MILLI.",
            Units::Centimetre => ".CENTI.",
            Units::Metre => "$",
        };
        let metric = self.add(format!("(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT({prefix},.METRE.))"));
        if units != Units::Inch {
            return metric;
        }
        let inch = real(units.millimetres());
        let inch = self.add(format!("LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE({inch}),{metric})"));
        let length = self.add("DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.)");
        self.add(format!("(CONVERSION_BASED_UNIT('INCH',{inch})LENGTH_UNIT()NAMED_UNIT({length}))"))
    }

    /// The space that the curves lie in: its dimension, units and uncertainty.
    fn context(&mut self, units: Units, uncertainty: f64) -> String {
        let length = self.length_unit(units);
        let angle = self.add("(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))");
        let solid_angle = self.add("(NAMED_UNIT(*)SI_UNIT($,.STERADIAN.)SOLID_ANGLE_UNIT())");
        let uncertainty = self.add(format!(
            "UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE({}),{length},'distance_accuracy_value','')",
            real(uncertainty)
        ));
        self.add(format!(
            "(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT(({uncertainty}))\n  \
             GLOBAL_UNIT_ASSIGNED_CONTEXT(({length},{angle},{solid_angle}))REPRESENTATION_CONTEXT('','3D'))"
        ))
    }

    /// Starts the file of something of this `size`. Gives the shape of its product, and its context.
    pub fn begin(&mut self, name: &str, units: Units, size: f64) -> (String, String) {
        (self.product(name), self.context(units, rounded(UNCERTAINTY * size.min(1.0), 1)))
    }

    /// The whole file of a "curve" or a "surface", whose `shape` has this `representation`.
    pub fn finish(mut self, name: &str, shape: &str, representation: &str) -> String {
        self.add(format!("SHAPE_DEFINITION_REPRESENTATION({shape},{representation})"));
        format!("{}{}{FOOTER}", HEADER.replace("curve", name), self.text)
    }

    pub fn point(&mut self, coordinates: &[f64]) -> String {
        self.add(format!("CARTESIAN_POINT('',{})", list(coordinates.iter().copied().map(real))))
    }

    fn direction(&mut self, direction: Vector) -> String {
        self.add(format!("DIRECTION('',{})", list(direction.0.map(real))))
    }

    /// The part of a `basis` curve between two `ends`, which have these `parameters`.
    fn trimmed(&mut self, basis: &str, ends: [Vector; 2], parameters: [f64; 2]) -> String {
        let [from, to] = [0, 1].map(|end| {
            let point = self.point(&ends[end].0);
            format!("({point},PARAMETER_VALUE({}))", real(parameters[end]))
        });
        self.add(format!("TRIMMED_CURVE('',{basis},{from},{to},.T.,.PARAMETER.)"))
    }

    fn line(&mut self, [start, end]: [Vector; 2]) -> String {
        let point = self.point(&start.0);
        let direction = self.direction((end - start).heading().unwrap_or(Vector::X));
        let vector = self.add(format!("VECTOR('',{direction},1.)"));
        let line = self.add(format!("LINE('',{point},{vector})"));
        self.trimmed(&line, [start, end], [0.0, (end - start).norm()])
    }

    fn arc(&mut self, arc: &Arc) -> String {
        let Ellipse { centre, radii, axis, normal, start } = arc.ellipse();
        let centre = self.point(&centre.0);
        let [normal, axis] = [normal, axis].map(|direction| self.direction(direction));
        let frame = self.add(format!("AXIS2_PLACEMENT_3D('',{centre},{normal},{axis})"));
        let [major, minor] = radii.map(real);
        let whole = self.add(match arc.is_circular {
            true => format!("CIRCLE('',{frame},{major})"),
            false => format!("ELLIPSE('',{frame},{major},{minor})"),
        });
        match arc.is_whole() {
            true => whole,
            false => self.trimmed(&whole, arc.ends, [start, (start + arc.sweep) % TAU]),
        }
    }

    /// The curve with the order and the knots of `part`, a list of `points`, and any `weights`.
    pub fn curve_on(
        &mut self,
        part: &Piecewise,
        points: &str,
        weights: Option<&[f64]>,
        is_closed: bool,
    ) -> String {
        let [multiplicities, knots] = knot_lists(part);
        let (degree, closed) = (part.order - 1, if is_closed { ".T." } else { ".F." });
        // Whether it crosses itself is unknown, which `.U.` says.
        let curve = format!("{degree},{points},.UNSPECIFIED.,{closed},.U.");
        let knots = format!("{multiplicities},\n  {knots},.UNSPECIFIED.");
        self.add(match weights {
            None => format!("B_SPLINE_CURVE_WITH_KNOTS('',{curve},\n  {knots})"),
            Some(weights) => format!(
                "(BOUNDED_CURVE()B_SPLINE_CURVE({curve})\n  B_SPLINE_CURVE_WITH_KNOTS({knots})\n  \
                 CURVE()GEOMETRIC_REPRESENTATION_ITEM()RATIONAL_B_SPLINE_CURVE({})\n  \
                 REPRESENTATION_ITEM(''))",
                list(weights.iter().copied().map(real))
            ),
        })
    }

    fn curve(&mut self, entity: &Entity) -> String {
        match entity {
            Entity::Line(ends) => self.line(*ends),
            Entity::Arc(arc) => self.arc(arc),
            Entity::Spline(part, weights) => {
                let points =
                    list((0..part.count()).map(|index| self.point(&part.point_in_space(index))));
                self.curve_on(part, &points, weights.as_deref(), part.is_closed())
            }
        }
    }
}

/// The list of the multiplicities, and that of the distinct knots.
pub fn knot_lists(part: &Piecewise) -> [String; 2] {
    let multiplicities = list(part.distinct_knots().map(|(_, multiplicity)| multiplicity));
    [multiplicities, list(part.distinct_knots().map(|(knot, _)| real(knot)))]
}

/// A file with a curve for each entity.
pub fn file(entities: &[Entity], units: Units) -> String {
    let mut data = Instances::default();
    let bounds = Bounds::around(entities.iter().flat_map(Entity::hull));
    let (shape, context) = data.begin("curve", units, bounds.size());
    let curves = list(entities.iter().map(|entity| data.curve(entity)));
    let set = data.add(format!("GEOMETRIC_CURVE_SET('',{curves})"));
    let wireframe = data.add(format!(
        "GEOMETRICALLY_BOUNDED_WIREFRAME_SHAPE_REPRESENTATION('curve',({set}),{context})"
    ));
    data.finish("curve", &shape, &wireframe)
}
