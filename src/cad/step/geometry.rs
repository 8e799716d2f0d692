//! The edges of the curves of STEP (ISO 10303-42).

use std::cell::Cell;
use std::collections::HashMap;
use std::f64::consts::TAU;
use std::iter::repeat_n;

use super::syntax::{Attribute, File, Instance, Value};
use crate::cad::edge::{Edge, reverse, sweep_between};
use crate::cad::nurbs::{Nurbs, bezier, clamped_uniform, order_of};
use crate::error::{Error, Result};
use crate::limits;
use crate::linear::{Affine, Vector};
use crate::section::{Kind, Section};
use crate::space::Layout;
use crate::spline::Spline;

/// The deepest that curves may be defined by each other. Files need three levels.
const DEPTH: usize = 32;
/// Parameters of a spline within this share of its domain are one: files have ten digits or more.
const SAME_PARAMETER: f64 = 1e-9;

/// Where a curve is cut.
#[derive(Clone, Copy)]
enum Cut {
    Point(Vector),
    Parameter(f64),
}

/// The two cuts of a curve, in the order of its own direction, unless it is whole.
type Cuts = Option<[Cut; 2]>;

pub struct Geometry<'a> {
    pub file: &'a File<'a>,
    /// A whole turn, in the unit of angle.
    pub turn: f64,
    /// The instances that have been read, which could multiply where many share one.
    pub work: &'a Cell<usize>,
}

fn multiplies(curve: &Instance) -> Error {
    curve.fault(format!("the curves multiply past the limit of {} points", limits::DRAWING_POINTS))
}

/// The parameter of a cut on a spline.
fn parameter_on(nurbs: &Nurbs, cut: Cut) -> Result<f64> {
    let (basis, (start, end)) = (&nurbs.basis, nurbs.basis.domain());
    let point = match cut {
        Cut::Parameter(parameter) => return Ok(parameter),
        Cut::Point(point) => point,
    };
    // Most edges use all of their curve, which needs no search.
    let edges = nurbs.edges();
    let ends = [(edges[0].ends()[0], start), (edges[edges.len() - 1].ends()[1], end)];
    let near = SAME_PARAMETER * edges[0].polygon();
    if let Some(end) = ends.iter().find(|end| (end.0 - point).norm() <= near) {
        return Ok(end.1);
    }
    let section = Section::new(Kind::Polynomial, basis.order)?;
    let mut space = Layout::from_knots(&basis.knots, section).build()?;
    if basis.weights.iter().any(|&weight| weight != basis.weights[0]) {
        space = space.with_weights(basis.weights.clone())?;
    }
    let spline = Spline::from_rows(space, nurbs.points.iter().flat_map(|p| p.0).collect(), 3)?;
    Ok(spline.projector()?.nearest(&point.0)?.x)
}

/// A spline between its cuts. On a closed one the way from the first to the second may cross the seam.
fn trimmed(nurbs: &Nurbs, cuts: Cuts) -> Result<Vec<Edge>> {
    /// Ends within this share of the curve are the seam of a closed one.
    const CLOSED: f64 = 1e-5;
    let (whole, (start, end)) = (nurbs.edges(), nurbs.basis.domain());
    let Some([from, to]) = cuts else { return Ok(whole) };
    let gap = whole[0].ends()[0] - whole[whole.len() - 1].ends()[1];
    let (is_closed, near) =
        (gap.norm() <= CLOSED * whole[0].polygon(), SAME_PARAMETER * (end - start));
    let [from, to] = [parameter_on(nurbs, from)?, parameter_on(nurbs, to)?].map(|t| {
        let t = if is_closed { start + (t - start).rem_euclid(end - start) } else { t };
        // A cut next to a knot would leave a sliver of an interval.
        let knot = nurbs.basis.knots.iter().find(|&knot| (knot - t).abs() <= near);
        knot.copied().unwrap_or(t).clamp(start, end)
    });
    let part = |from: f64, to: f64| if from < to { nurbs.between(from, to) } else { Vec::new() };
    Ok(match (from < to, is_closed) {
        (true, _) => part(from, to),
        (false, true) => [part(from, end), part(start, to)].concat(),
        (false, false) => {
            let mut edges = part(to, from);
            reverse(&mut edges);
            edges
        }
    })
}

impl<'a> Geometry<'a> {
    /// The instance that an attribute refers to, which counts as work.
    pub fn get(&self, reference: Attribute) -> Result<Instance<'a>> {
        let instance = self.file.get(reference)?;
        self.work.set(self.work.get() + 1);
        if self.work.get() > 2 * limits::DRAWING_POINTS {
            return Err(multiplies(&instance));
        }
        Ok(instance)
    }

    /// A point, a vertex or a direction.
    fn vector(&self, reference: Attribute) -> Result<Vector> {
        let mut instance = self.get(reference)?;
        if instance.is("VERTEX_POINT") {
            instance = self.get(instance.of("VERTEX_POINT", 0, 1))?;
        }
        Ok(Vector::padded(&instance.of("CARTESIAN_POINT", 0, 1).numbers()?))
    }

    fn direction(&self, reference: Attribute) -> Result<Option<Vector>> {
        if reference.is_absent() { Ok(None) } else { Ok(self.vector(reference)?.heading()) }
    }

    /// The frame of an axis placement, in space or in the plane.
    pub fn placement(&self, reference: Attribute) -> Result<Affine> {
        let placement = self.get(reference)?;
        let (z, x) = match placement.kind() {
            "AXIS2_PLACEMENT_3D" => (self.direction(placement.at(2))?, placement.at(3)),
            "AXIS2_PLACEMENT_2D" => (None, placement.at(2)),
            _ => return Err(placement.fault("an axis placement should be here")),
        };
        let z = z.unwrap_or(Vector::Z);
        let candidates = [self.direction(x)?, Some(Vector::X), Some(Vector::Y)];
        let x = candidates.into_iter().flatten().find_map(|x| x.across(z).heading());
        Ok(Affine::frame(self.vector(placement.at(1))?, x.unwrap_or(Vector::X), z))
    }

    fn line(&self, curve: &Instance, cuts: [Cut; 2]) -> Result<Edge> {
        let place = |cut| match cut {
            Cut::Point(point) => Ok::<_, Error>(point),
            Cut::Parameter(t) => {
                let vector = self.get(curve.at(2))?;
                let direction = self.direction(vector.at(1))?.unwrap_or(Vector::ZERO);
                Ok(self.vector(curve.at(1))? + direction * (t * vector.at(2).number()?))
            }
        };
        Ok(Edge::line(place(cuts[0])?, place(cuts[1])?))
    }

    /// (a cos t, b sin t) in the frame of a circle or an ellipse.
    fn ellipse(&self, curve: &Instance, cuts: Cuts) -> Result<Edge> {
        let (frame, a) = (self.placement(curve.at(1))?, curve.at(2).number()?);
        let b = if curve.kind() == "CIRCLE" { a } else { curve.at(3).number()? };
        let angle = |cut| match cut {
            Cut::Parameter(angle) => angle / self.turn,
            Cut::Point(point) => {
                let Vector([x, y, _]) = frame.rigid_inverse().point(point);
                (y * a).atan2(x * b) / TAU
            }
        };
        let [start, end] = cuts.map_or([0.0, 1.0], |cuts| cuts.map(angle));
        let axes = [frame.axes[0] * a, frame.axes[1] * b];
        Ok(Edge::arc(frame.origin, axes, start, sweep_between(start, end)))
    }

    /// The parabola (a t², 2at) or the hyperbola (a cosh t, b sinh t), as a rational quadratic. Its
    /// middle control point is where the tangents at the ends meet.
    fn open_conic(&self, curve: &Instance, cuts: [Cut; 2]) -> Result<Edge> {
        let (frame, a) = (self.placement(curve.at(1))?, curve.at(2).number()?);
        let is_parabola = curve.kind() == "PARABOLA";
        let b = if is_parabola { 2.0 * a } else { curve.at(3).number()? };
        let [s, t] = cuts.map(|cut| match cut {
            Cut::Parameter(t) => t,
            Cut::Point(point) => {
                let height = frame.rigid_inverse().point(point).0[1] / b;
                if is_parabola { height } else { height.asinh() }
            }
        });
        let (middle, weight) =
            (s.midpoint(t), if is_parabola { 1.0 } else { ((t - s) / 2.0).cosh() });
        let points = match is_parabola {
            true => [(s * s, s), (s * t, middle), (t * t, t)],
            false => {
                [(s, 1.0), (middle, weight), (t, 1.0)].map(|(t, w)| (t.cosh() / w, t.sinh() / w))
            }
        };
        let points = points.map(|(x, y)| frame.point(Vector::plane(a * x, b * y)));
        Ok(bezier(&points, &[1.0, weight, 1.0]))
    }

    fn points(&self, list: Attribute) -> Result<Vec<Vector>> {
        list.list()?.map(|point| self.vector(point)).collect()
    }

    fn b_spline(&self, curve: &Instance) -> Result<Nurbs> {
        let order =
            order_of(curve.of("B_SPLINE_CURVE", 0, 1).number()?).map_err(|e| curve.damage(e))?;
        let points = self.points(curve.of("B_SPLINE_CURVE", 1, 2))?;
        let (count, degree) = (points.len(), order - 1);
        let knots = if curve.is("B_SPLINE_CURVE_WITH_KNOTS") {
            let [multiplicities, knots] =
                [0, 1].map(|k| curve.of("B_SPLINE_CURVE_WITH_KNOTS", k, 6 + k).numbers());
            let runs = knots?.into_iter().zip(multiplicities?);
            runs.flat_map(|(knot, times)| repeat_n(knot, (times as usize).min(2 * order))).collect()
        } else if curve.is("UNIFORM_CURVE") {
            (0..count + order).map(|k| k as f64 - degree as f64).collect()
        } else if curve.is("BEZIER_CURVE") {
            clamped_uniform(order, count).iter().map(|k| (k / degree as f64).ceil()).collect()
        } else {
            clamped_uniform(order, count)
        };
        let weights = curve.of("RATIONAL_B_SPLINE_CURVE", 0, usize::MAX);
        let weights = if weights.is_absent() { Vec::new() } else { weights.numbers()? };
        Nurbs::new(order, knots, points, weights).map_err(|error| curve.damage(error))
    }

    /// The cut in a list that has a point, a parameter or both.
    fn cut(&self, curve: &Instance, choices: Attribute) -> Result<Cut> {
        let wants_point = curve.at(5).text() != "PARAMETER";
        let is_point = |choice: &Attribute| matches!(choice.1, Value::Reference(_));
        match choices.list()?.min_by_key(|choice| is_point(choice) != wants_point) {
            Some(choice) if is_point(&choice) => self.vector(choice).map(Cut::Point),
            Some(choice) => choice.number().map(Cut::Parameter),
            None => Err(curve.fault("this curve does not say where it is trimmed")),
        }
    }

    /// A curve between cuts that are in the order of its own direction if it is taken `forwards`.
    fn directed(
        &self,
        curve: Attribute,
        cuts: Cuts,
        forwards: bool,
        depth: usize,
    ) -> Result<Option<Vec<Edge>>> {
        let cuts = cuts.map(|[from, to]| if forwards { [from, to] } else { [to, from] });
        let mut edges = self.between(&self.get(curve)?, cuts, depth + 1)?;
        edges.iter_mut().filter(|_| !forwards).for_each(|edges| reverse(edges));
        Ok(edges)
    }

    /// The most curves that a composite one stands for. Each is counted once and then `known`, so
    /// that one which multiplies is refused before it is read.
    fn count(
        &self,
        curve: &Instance,
        known: &mut HashMap<usize, f64>,
        depth: usize,
    ) -> Result<f64> {
        if let Some(&count) = known.get(&curve.key()) {
            return Ok(count);
        }
        let mut count = 1.0;
        if curve.kind() == "COMPOSITE_CURVE" && depth <= DEPTH {
            for segment in curve.at(1).list()? {
                count += self.count(&self.get(self.get(segment)?.at(2))?, known, depth + 1)?;
            }
            known.insert(curve.key(), count);
        }
        Ok(count)
    }

    fn composite(&self, curve: &Instance, depth: usize) -> Result<Option<Vec<Edge>>> {
        let mut edges = Vec::new();
        for segment in curve.at(1).list()? {
            let segment = self.get(segment)?;
            match self.directed(segment.at(2), None, segment.at(1).text() != "F", depth)? {
                Some(more) => edges.extend(more),
                None => return Ok(None),
            }
        }
        Ok(Some(edges))
    }

    fn between(&self, curve: &Instance, cuts: Cuts, depth: usize) -> Result<Option<Vec<Edge>>> {
        if depth > DEPTH {
            return Err(
                curve.fault(format!("this curve is defined through more than {DEPTH} others"))
            );
        }
        let spline = |nurbs: Nurbs| trimmed(&nurbs, cuts).map_err(|error| curve.damage(error));
        Ok(Some(match (curve.kind(), cuts) {
            ("EDGE_CURVE", _) => {
                let cuts = [self.vector(curve.at(1))?, self.vector(curve.at(2))?].map(Cut::Point);
                return self.directed(curve.at(3), Some(cuts), curve.at(4).text() != "F", depth);
            }
            ("TRIMMED_CURVE", _) => {
                let own = [self.cut(curve, curve.at(2))?, self.cut(curve, curve.at(3))?];
                let forwards = curve.at(4).text() != "F";
                return self.directed(curve.at(1), cuts.or(Some(own)), forwards, depth);
            }
            ("SURFACE_CURVE" | "SEAM_CURVE" | "INTERSECTION_CURVE", _) => {
                return self.directed(curve.at(1), cuts, true, depth);
            }
            ("BOUNDED_CURVE", _) if curve.is("SURFACE_CURVE") => {
                return self.directed(curve.of("SURFACE_CURVE", 0, 1), cuts, true, depth);
            }
            ("COMPOSITE_CURVE", None) => return self.composite(curve, depth),
            ("LINE", Some(cuts)) => vec![self.line(curve, cuts)?],
            ("CIRCLE" | "ELLIPSE", _) => vec![self.ellipse(curve, cuts)?],
            ("PARABOLA" | "HYPERBOLA", Some(cuts)) => vec![self.open_conic(curve, cuts)?],
            ("POLYLINE", _) => {
                let points = self.points(curve.at(1))?;
                let nurbs = Nurbs::new(2, clamped_uniform(2, points.len()), points, Vec::new());
                spline(nurbs.map_err(|error| curve.damage(error))?)?
            }
            (
                "B_SPLINE_CURVE_WITH_KNOTS"
                | "BEZIER_CURVE"
                | "UNIFORM_CURVE"
                | "QUASI_UNIFORM_CURVE",
                _,
            ) => spline(self.b_spline(curve)?)?,
            _ if curve.is("B_SPLINE_CURVE") => spline(self.b_spline(curve)?)?,
            _ => return Ok(None),
        }))
    }

    /// The edges of a curve or of a topological edge, or `None` if it is neither, or has no ends, or
    /// is of a kind that is not read.
    pub fn edges(&self, curve: &Instance) -> Result<Option<Vec<Edge>>> {
        if self.count(curve, &mut HashMap::new(), 0)? > limits::DRAWING_POINTS as f64 {
            return Err(multiplies(curve));
        }
        self.between(curve, None, 0)
    }
}
