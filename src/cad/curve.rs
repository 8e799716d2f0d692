//! A chain of edges as one spline.

use std::f64::consts::TAU;
use std::sync::Arc;

use super::edge::{Edge, Form, ROUNDING};
use super::nurbs::Knots;
use crate::error::Result;
use crate::limits;
use crate::linear::Vector;
use crate::real::largest;
use crate::section::{Kind, Section};
use crate::space::Layout;
use crate::spline::Spline;

/// A curve of a drawing: entities of one layer whose ends meet.
#[derive(Clone, Debug)]
pub struct Curve {
    pub(super) edges: Vec<Edge>,
    pub(super) layer: Arc<str>,
    pub(super) is_closed: bool,
}

/// The lists of a spline, as they grow from the left.
#[derive(Default)]
struct Assembly {
    breakpoints: Vec<f64>,
    sections: Vec<Section>,
    /// At the right end of each interval.
    continuity: Vec<i32>,
    points: Vec<Vector>,
    weights: Vec<f64>,
    /// By order, so that intervals share them.
    polynomials: Vec<Option<Section>>,
}

impl Assembly {
    fn end(&self) -> f64 {
        self.breakpoints[self.breakpoints.len() - 1]
    }

    /// Adds a breakpoint, and gives the length of the interval that it ends.
    fn advance(&mut self, x: f64, continuity: i32) -> f64 {
        let start = self.end();
        self.breakpoints.push(x.max(start.next_up()).max(start + 2.0 * limits::SHORTEST_INTERVAL));
        self.continuity.push(continuity);
        self.end() - start
    }

    fn polynomial(&mut self, order: usize) -> Result<()> {
        self.polynomials.resize(self.polynomials.len().max(order + 1), None);
        let known = self.polynomials[order].take();
        let section = known.map_or_else(|| Section::new(Kind::Polynomial, order), Ok)?;
        self.sections.push(self.polynomials[order].insert(section).clone());
        Ok(())
    }

    /// The shape of an interval depends on ωh, so ω follows h where rounding x has changed that.
    /// A smooth join also depends on the ratio of two lengths, which is exact only near x = 0.
    /// Further on, each join is C0, and has a control point of its own.
    fn arc(&mut self, edge: &Edge, sweep: f64) -> Result<()> {
        let (start, count) = (self.end(), edge.intervals());
        let (radius, angle) = (edge.mean_radius(sweep), sweep * TAU / count as f64);
        for k in 1..=count {
            let length = self
                .advance(start + radius * angle * k as f64, i32::from(k < count && start == 0.0));
            self.points.push(edge.points[k]);
            if k < count && start > 0.0 {
                self.points.push((edge.points[k] + edge.points[k + 1]) / 2.0);
            }
            let is_same = (length / radius - angle).abs() <= 4.0 * f64::EPSILON * angle;
            let omega = if is_same { radius.recip() } else { angle / length };
            self.sections.push(Section::new(Kind::Trigonometric { omega }, 3)?);
        }
        Ok(())
    }

    /// Each knot t goes to `place(t)`.
    fn nurbs(&mut self, basis: &Knots, place: impl Fn(f64) -> f64) -> Result<()> {
        for (knot, multiplicity) in basis.distinct().skip(1) {
            self.advance(place(knot), (basis.order as i32 - 1 - multiplicity as i32).max(0));
            self.polynomial(basis.order)?;
        }
        self.weights.extend(&basis.weights[1..]);
        Ok(())
    }

    fn edge(&mut self, edge: &Edge) -> Result<()> {
        let (start, length) = (self.end(), edge.polygon());
        match &edge.form {
            Form::Line => {
                self.advance(start + length, 0);
                self.polynomial(2)?;
            }
            Form::Arc(sweep) => self.arc(edge, *sweep)?,
            Form::Nurbs(basis) => self.nurbs(&basis.normalised(), |t| start + t * length)?,
        }
        let added = if let Form::Arc(_) = edge.form { edge.points.len() - 1 } else { 1 };
        self.points.extend(&edge.points[added..]);
        self.weights.resize(self.points.len(), 1.0);
        Ok(())
    }
}

fn spline_of(edges: &[Edge], is_closed: bool) -> Result<Spline> {
    let mut all = Assembly { breakpoints: vec![0.0], weights: vec![1.0], ..Assembly::default() };
    match edges {
        // A spline by itself keeps its knots and weights, if the seam can share a weight.
        [Edge { form: Form::Nurbs(basis), points }]
            if !is_closed || basis.weights.first() == basis.weights.last() =>
        {
            (all.breakpoints[0], all.weights[0]) = (basis.domain().0, basis.weights[0]);
            all.points.clone_from(points);
            all.nurbs(basis, |knot| knot)?;
        }
        _ => {
            all.points.push(edges[0].points[0]);
            edges.iter().try_for_each(|edge| all.edge(edge))?;
        }
    }
    let Assembly { breakpoints, sections, mut continuity, mut points, mut weights, .. } = all;
    if is_closed && matches!(edges, [Edge { form: Form::Arc(1.0), .. }]) {
        // A whole ellipse is smooth at its seam, and the corners are all its control points.
        points[0] = points[4];
        points.truncate(4);
        continuity.fill(1);
    } else if is_closed {
        points.pop();
    } else {
        continuity.pop();
    }
    weights.truncate(points.len());

    let layout = Layout::piecewise(breakpoints, sections).continuity(continuity);
    let mut space = if is_closed { layout.periodic() } else { layout }.build()?;
    if weights.iter().any(|&weight| weight != weights[0]) {
        space = space.with_weights(weights)?;
    }
    let reach = largest(points.iter().map(|point| point.reach()));
    let is_flat = points.iter().all(|point| point.0[2].abs() <= ROUNDING * reach);
    let width = if is_flat { 2 } else { 3 };
    Spline::from_rows(space, points.iter().flat_map(|p| &p.0[..width]).copied().collect(), width)
}

impl Curve {
    /// Its layer. In an SVG that is a layer of Inkscape or else the `id` of the outermost group, and
    /// in STEP it is the name of the part.
    pub fn layer(&self) -> &str {
        &self.layer
    }

    /// Whether it ends where it starts, so that its spline is periodic.
    pub fn is_closed(&self) -> bool {
        self.is_closed
    }

    /// The number of intervals of its spline.
    pub fn pieces(&self) -> usize {
        self.edges.iter().map(Edge::intervals).sum()
    }

    /// Its length.
    pub fn length(&self) -> Result<f64> {
        let plain: Option<f64> = self.edges.iter().map(Edge::plain_length).sum();
        plain.map_or_else(|| Ok(self.spline()?.arc_length()?.total()), Ok)
    }

    /// The curve as a spline, which has two coordinates if it lies in the plane z = 0. On lines and
    /// circles x is the length along it, and a lone spline keeps its own knots.
    pub fn spline(&self) -> Result<Spline> {
        spline_of(&self.edges, self.is_closed)
    }
}
