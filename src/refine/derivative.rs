//! Derivatives and integrals of splines, as splines.
//!
//! The derivatives of a space lie in one whose joins are less smooth by one, and `conversion` finds
//! them there. The integral of a B-spline is a multiple of a transition function, so
//! the control points of an integral are a running sum.

use super::conversion::{Operator, conversion};
use crate::calculus::Integrand;
use crate::error::{Error, Result};
use crate::limits;
use crate::linear::{LinearMap, Rows};
use crate::real::decimal::bracket;
use crate::real::{DoubleDouble, Real};
use crate::section::Section;
use crate::space::{Ends, Joins, Layout, Space};
use crate::spline::Spline;

/// The space that holds a derivative or an integral of every spline of another, and the linear map
/// of their control points.
#[derive(Clone, Debug)]
pub struct Derivation {
    source: Space,
    target: Space,
    stages: Vec<Stage>,
}

#[derive(Clone, Debug)]
enum Stage {
    Matrix(Rows<DoubleDouble>),
    /// C_0 = 0 and C_(i+1) = C_i + c_i ∫ N_i, with these integrals.
    RunningSum(Vec<f64>),
}

impl LinearMap for Stage {
    fn apply(&self, values: &[f64], width: usize) -> Vec<f64> {
        let areas = match self {
            Self::Matrix(matrix) => return matrix.apply(values, width),
            Self::RunningSum(areas) => areas,
        };
        let (mut sums, mut image) = (vec![DoubleDouble::ZERO; width], vec![0.0; width]);
        for (&area, point) in areas.iter().zip(values.chunks_exact(width)) {
            for (sum, &value) in sums.iter_mut().zip(point) {
                *sum += DoubleDouble::from(area) * value.into();
                image.push(sum.to_f64());
            }
        }
        image
    }
}

impl Derivation {
    /// The space of the results.
    pub fn space(&self) -> &Space {
        &self.target
    }

    /// The derivative of `spline`, which must lie in the space that this was made from.
    pub fn apply(&self, spline: &Spline) -> Result<Spline> {
        if *spline.space() != self.source {
            return Err(Error::invalid("the spline does not lie in the space that was derived")
                .with_help("derive `spline.space()`"));
        }
        let points = LinearMap::apply(self, spline.coefficients(), spline.width());
        Spline::from_rows(self.target.clone(), points, spline.width())
    }

    fn push(&mut self, (target, stage): (Space, Stage)) {
        self.target = target;
        self.stages.push(stage);
    }
}

impl LinearMap for Derivation {
    fn apply(&self, values: &[f64], width: usize) -> Vec<f64> {
        self.stages.iter().fold(values.to_vec(), |values, stage| stage.apply(&values, width))
    }
}

impl Spline {
    /// The derivative of this order, as a spline. A negative order integrates from the left end.
    ///
    /// ```
    /// use chebspline::{Kind, Section, Space, Spline};
    ///
    /// let space = Space::new(vec![0.0, 3.0], Section::new(Kind::Polynomial, 3)?)?;
    /// let square = Spline::scalar(space, vec![0.0, 0.0, 9.0])?;
    /// assert_eq!(square.derivative(1)?.coefficients(), [0.0, 6.0]);
    /// assert_eq!(square.derivative(-1)?.value(3.0)?, 9.0);
    /// # Ok::<(), chebspline::Error>(())
    /// ```
    pub fn derivative(&self, order: i32) -> Result<Self> {
        let derivative = self.space().derivative(order)?.apply(self)?;
        Ok(if order == 0 { self.bounding(derivative) } else { derivative })
    }
}

impl Space {
    /// The map to the derivative of this order. A negative order integrates from the left end, and
    /// the result is not periodic.
    ///
    /// It is refused where no space holds the result: for the integral of a rational or custom
    /// section, and with weights, unless it is the derivative of NURBS.
    pub fn derivative(&self, order: i32) -> Result<Derivation> {
        if order.unsigned_abs() as usize > limits::DERIVATIVE {
            let message = format!("the order must be within ±{}, not {order}", limits::DERIVATIVE);
            return Err(Error::invalid(message));
        }
        let mut map = Derivation { source: self.clone(), target: self.clone(), stages: Vec::new() };
        if order < 0 || (order > 0 && !self.is_periodic()) {
            let clamping = self.trim(self.domain().0, self.domain().1)?;
            map.push((clamping.target, Stage::Matrix(clamping.matrix)));
        }
        for _ in 0..order.abs() {
            map.push(if order > 0 {
                map.target.differentiated()
            } else {
                map.target.integrated()
            }?);
        }
        Ok(map)
    }

    fn differentiated(&self) -> Result<(Space, Stage)> {
        let mut target = self.derived_layout(false)?.build()?;
        // A lower order has a shorter critical length. A section of exponential type holds its own
        // derivatives, so it can stay.
        let is_exponential = self.sections().iter().all(|section| section.roots().is_some());
        if is_exponential && target.verdict().flaw().is_some() {
            target = self.derived_layout(true)?.build()?;
        }
        let convert = |operator| {
            conversion(self, &target, Some(operator))
                .map_err(|error| error.within("in the derivative"))
        };
        let mut matrix = convert(Operator::Derivative)?;
        if self.weights().is_none() {
            return Ok((target, Stage::Matrix(matrix)));
        }
        // The new weights are the coefficients of W², by which the numerators are divided.
        let sum = |(_, row): (usize, &[DoubleDouble])| row.iter().fold(0.0.into(), |a, &b| a + b);
        let squares: Vec<DoubleDouble> = convert(Operator::Square)?.iter().map(sum).collect();
        for (row, &square) in squares.iter().enumerate() {
            matrix.entries_mut(row).iter_mut().for_each(|entry| *entry = *entry / square);
        }
        let weighted = target.with_weights(squares.iter().map(|square| square.to_f64()).collect());
        let weighted = weighted.map_err(|error| {
            Error::refused(format!(
                "a derivative squares the weights, and then {}",
                error.message()
            ))
            .with_help("insert knots there first, which brings the weights nearer to each other")
        })?;
        Ok((weighted, Stage::Matrix(matrix)))
    }

    /// The description of the space of derivatives, with the smallest sections unless `keeps_orders`.
    fn derived_layout(&self, keeps_orders: bool) -> Result<Layout> {
        let mut layout = Layout { sections: Vec::new(), connections: Vec::new(), ..self.layout() };
        let (mut continuity, mut latest) = (Vec::new(), None::<(&Section, Section)>);
        for (j, section) in self.sections().iter().enumerate() {
            let is_known = |(before, _): &(&Section, _)| *before == section && section.is_movable();
            let derived = match latest.take().filter(is_known) {
                _ if self.is_weighted_on(j) => self.squared_section(j)?,
                _ if keeps_orders => section.clone(),
                Some((_, known)) => known,
                None => section.differentiated(self.interval(j))?,
            };
            latest = (!self.is_weighted_on(j)).then(|| (section, derived.clone()));
            layout.sections.push(derived);

            // The derivatives are connected by the matrix without its first row and column, as far as
            // that keeps the constants. W² is connected by no matrix at all.
            let (smoothness, connection) = self.join(j);
            let Some(matrix) = connection.filter(|_| smoothness > 0) else {
                continuity.push((smoothness - 1).max(-1));
                continue;
            };
            let columns = if self.weights().is_some() { matrix.ncols() } else { 2 };
            let is_kept =
                |&row: &usize| (1..columns).all(|k| matrix[(row, k)] == f64::from(row == k));
            let size = (1..matrix.nrows()).take_while(is_kept).count();
            continuity.push(size as i32 - 1);
            let inner = matrix.view((1, 1), (size, size)).into_owned();
            layout.connections.push((self.breakpoints()[j], inner));
        }
        layout.joins = Joins::from_starts(continuity, self.is_periodic());
        Ok(self.written_alike(layout.with_fitted_connections()))
    }

    /// The section that holds W² and the numerator of a derivative, on an interval with weights.
    fn squared_section(&self, interval: usize) -> Result<Section> {
        let section = &self.sections()[interval];
        if !section.is_polynomial() || 2 * section.order() - 1 > limits::ORDER {
            return Err(self.no_space("derivative", interval, "has weights", "derivative D"));
        }
        section.with_order(2 * section.order() - 1)
    }

    fn integrated(&self) -> Result<(Space, Stage)> {
        let mut layout = self.layout();
        for (j, section) in self.sections().iter().enumerate() {
            if self.is_weighted_on(j) {
                return Err(self.no_space("integral", j, "has weights", "integral"));
            } else if section.roots().is_none() {
                return Err(self.no_space("integral", j, "has no formula for it", "integral"));
            }
            layout.sections[j] = match j > 0 && *section == self.sections()[j - 1] {
                true => layout.sections[j - 1].clone(),
                false => section.with_order(section.order() + 1)?,
            };
        }
        layout.joins.values.iter_mut().for_each(|continuity| *continuity += 1);
        for (_, matrix) in &mut layout.connections {
            *matrix = matrix.clone().insert_row(0, 0.0).insert_column(0, 0.0);
            matrix[(0, 0)] = 1.0;
        }
        let target = self.written_alike(layout).build()?;
        let mut areas = vec![0.0; self.dimension()];
        for entry in self.galerkin(&Integrand::vector(0))? {
            let entry = entry?;
            areas[entry.row] = entry.value;
        }
        Ok((target, Stage::RunningSum(areas)))
    }

    /// As a knot vector, if this space is one and the `layout` can be.
    fn written_alike(&self, layout: Layout) -> Layout {
        let order = layout.sections[0].order();
        let can_be = layout.sections.iter().all(|section| section.order() == order)
            && layout.joins.values.iter().all(|&continuity| continuity < order as i32 - 1);
        match self.ends() {
            Ends::Knots(..) if can_be => layout.clamped_knots(),
            _ => layout.without_knots(self.domain()),
        }
    }

    fn no_space(&self, result: &str, interval: usize, fault: &str, flag: &str) -> Error {
        let section = &self.sections()[interval];
        Error::refused(format!(
            "no space holds the {result}: the {} section of order {} on {} {fault}",
            section.kind().name(),
            section.order(),
            bracket(self.interval(interval))
        ))
        .with_help(format!(
            "`eval --{flag}` gives its values, and `export --to bspline` a polynomial spline near the curve"
        ))
    }
}
