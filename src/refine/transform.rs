//! Affine maps of a curve, which act on its control points alone, and changes of its variable.

use nalgebra::DMatrix;

use crate::error::{Error, Result};
use crate::linear::combination;
use crate::real::{DoubleDouble, length};
use crate::spline::Spline;

/// What [`Spline::transform`] does. Whatever the order of the calls, it scales, rotates and then
/// translates. Given a third coordinate, a plane curve is taken to lie in z = 0.
///
/// ```
/// use chebspline::{Kind, Section, Space, Spline, Transform};
///
/// let space = Space::new(vec![0.0, 1.0], Section::new(Kind::Polynomial, 2)?)?;
/// let line = Spline::from_points(space, &[[0.0, 0.0], [1.0, 0.0]])?;
/// let turned = line.transform(&Transform::new().rotate_degrees(90.0).translate(&[1.0, 1.0]))?;
/// assert_eq!(turned.coefficients(), [1.0, 1.0, 1.0, 2.0]);
/// # Ok::<(), chebspline::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[must_use]
pub struct Transform {
    scale: Vec<f64>,
    /// The sine and the cosine.
    angle: Option<(f64, f64)>,
    about: Vec<f64>,
    translate: Vec<f64>,
    matrix: Vec<Vec<f64>>,
    reverse: bool,
    domain: Option<(f64, f64)>,
}

impl Transform {
    /// The one that changes nothing.
    pub fn new() -> Self {
        Self::default()
    }

    /// Multiplies by one factor, or by one for each coordinate.
    pub fn scale(self, factors: &[f64]) -> Self {
        Self { scale: factors.to_vec(), ..self }
    }

    /// Turns anticlockwise, by default about the origin or the z axis.
    pub fn rotate(self, radians: f64) -> Self {
        Self { angle: Some(radians.sin_cos()), ..self }
    }

    /// The same in degrees, in which right angles are exact.
    pub fn rotate_degrees(self, degrees: f64) -> Self {
        let degrees = degrees % 360.0;
        let quarters = (degrees / 90.0).round();
        let (sin, cos) = (degrees - 90.0 * quarters).to_radians().sin_cos();
        let turns = [(sin, cos), (cos, -sin), (-sin, -cos), (-cos, sin)];
        Self { angle: Some(turns[quarters.rem_euclid(4.0) as usize]), ..self }
    }

    /// Three numbers are the direction of the rotation's axis, and two its centre in the plane.
    pub fn about(self, axis: &[f64]) -> Self {
        Self { about: axis.to_vec(), ..self }
    }

    /// Adds a number to each coordinate.
    pub fn translate(self, offset: &[f64]) -> Self {
        Self { translate: offset.to_vec(), ..self }
    }

    /// In place of all those, a matrix with a row for each new coordinate and a column for each old
    /// one. One more column is added as it is, and a last row 0, ..., 0, 1 under it is passed over.
    /// A lone row may also hold all the rows of such a square matrix, one after another.
    pub fn matrix(self, rows: Vec<Vec<f64>>) -> Self {
        Self { matrix: rows, ..self }
    }

    /// Runs x backwards.
    pub fn reverse(self) -> Self {
        Self { reverse: true, ..self }
    }

    /// Moves and stretches x to run from `start` to `end`.
    pub fn domain(self, start: f64, end: f64) -> Self {
        Self { domain: Some((start, end)), ..self }
    }

    /// Whether each x keeps its place on the curve.
    pub(crate) fn keeps_x(&self) -> bool {
        !self.reverse && self.domain.is_none()
    }

    /// Whether a new coordinate may depend on several old ones.
    pub(crate) fn mixes_coordinates(&self) -> bool {
        self.angle.is_some() || !self.matrix.is_empty()
    }

    /// Whether it does anything but change x.
    pub(crate) fn moves_points(&self) -> bool {
        self.mixes_coordinates() || !(self.scale.is_empty() && self.translate.is_empty())
    }

    /// The images of points that have `width` coordinates each, and the number that those have.
    pub(crate) fn points(&self, points: &[f64], width: usize) -> Result<(Vec<f64>, usize)> {
        let matrix = self.affine(width)?;
        if !matrix.iter().all(|entry| entry.is_finite()) {
            return Err(Error::invalid("a number of the transformation is not finite"));
        }
        let mut images = Vec::new();
        for point in points.chunks_exact(width) {
            images.extend(matrix.row_iter().map(|row| {
                let terms = point.iter().copied().enumerate().chain([(row.len() - 1, 1.0)]);
                combination(terms.map(|(column, value)| (DoubleDouble::from(row[column]), value)))
            }));
        }
        Ok((images, matrix.nrows()))
    }

    /// A row for each new coordinate, with the translation in its last column.
    fn affine(&self, width: usize) -> Result<DMatrix<f64>> {
        if self.angle.is_none() && !self.about.is_empty() {
            return Err(Error::invalid("<<about>> needs <<rotate>>"));
        }
        if !self.matrix.is_empty() {
            if self.angle.is_some() || !(self.scale.is_empty() && self.translate.is_empty()) {
                return Err(Error::invalid("<<matrix>> stands in place of the other maps")
                    .with_help("transform twice"));
            }
            return self.given_matrix(width);
        }
        let lists = [&self.scale, &self.about, &self.translate];
        let size = if width == 2 && lists.iter().any(|list| list.len() == 3) { 3 } else { width };
        // In space, two numbers leave z as it is.
        let padded = |name: &str, list: &[f64], neutral: f64| match list.len() {
            1 if name == "scale" => Ok(vec![list[0]; size]),
            count if count == 0 || count == size || (count, size) == (2, 3) => {
                Ok([list, &vec![neutral; size - count]].concat())
            }
            count => Err(Error::invalid(format!(
                "<<{name}>> has {count} numbers, and the curve has {width} coordinates"
            ))
            .with_help("give one for each")),
        };
        let scale = padded("scale", &self.scale, 1.0)?;
        let offset = padded("translate", &self.translate, 0.0)?;
        let mut matrix = self.rotation(size)?;
        for (k, (factor, offset)) in scale.into_iter().zip(offset).enumerate() {
            matrix.column_mut(k).scale_mut(factor);
            matrix[(k, size)] += offset;
        }
        Ok(matrix)
    }

    /// By Rodrigues' formula, R = cos θ I + sin θ [a]× + (1 - cos θ) a aᵀ for the unit axis a. A
    /// centre c adds c - R c.
    fn rotation(&self, size: usize) -> Result<DMatrix<f64>> {
        let mut matrix = DMatrix::identity(size, size + 1);
        let Some((sin, cos)) = self.angle else { return Ok(matrix) };
        if !(2..=3).contains(&size) {
            let message = format!("a rotation needs 2 or 3 coordinates, and the curve has {size}");
            return Err(Error::invalid(message).with_help("<<matrix>> gives any linear map"));
        }
        let norm = length(self.about.iter().copied());
        let (axis, centre) = match self.about[..] {
            [] => ([0.0, 0.0, 1.0], [0.0; 2]),
            [x, y] => ([0.0, 0.0, 1.0], [x, y]),
            [x, y, z] if norm > 0.0 => ([x / norm, y / norm, z / norm], [0.0; 2]),
            _ => {
                return Err(Error::invalid("<<about>> is neither a centre nor an axis")
                    .with_help("give X,Y for a centre, or X,Y,Z for the direction of an axis"));
            }
        };
        for i in 0..size {
            for j in 0..size {
                let along = axis[i] * axis[j];
                matrix[(i, j)] = match (j + 3 - i) % 3 {
                    0 => along + cos * (1.0 - along),
                    1 => along * (1.0 - cos) - sin * axis[3 - i - j],
                    _ => along * (1.0 - cos) + sin * axis[3 - i - j],
                };
            }
        }
        for i in 0..2 {
            matrix[(i, size)] = centre[i] - matrix[(i, 0)] * centre[0] - matrix[(i, 1)] * centre[1];
        }
        Ok(matrix)
    }

    fn given_matrix(&self, width: usize) -> Result<DMatrix<f64>> {
        let (entries, mut columns) = (self.matrix.concat(), self.matrix[0].len());
        let widest = if width == 2 { 4 } else { width + 1 };
        if self.matrix.len() == 1 && columns > width + 1 {
            let fits = |&n: &usize| [n * n, n * (n - 1)].contains(&entries.len());
            columns = (width..=widest).find(fits).unwrap_or(0);
        }
        if !(width..=widest).contains(&columns)
            || self.matrix.iter().any(|row| row.len() != self.matrix[0].len())
        {
            return Err(Error::invalid(format!("the matrix does not suit {width} coordinates"))
                .with_help(format!(
                    "give rows of {width} numbers, or of one more for a translation"
                )));
        }
        let rows = entries.len() / columns;
        let matrix = DMatrix::from_row_slice(rows, columns, &entries);
        let is_homogeneous = rows == columns
            && columns > width
            && (0..columns).all(|k| matrix[(rows - 1, k)] == f64::from(k == rows - 1));
        match () {
            _ if is_homogeneous => Ok(matrix.remove_row(rows - 1)),
            _ if columns == width || (rows, columns, width) == (3, 3, 2) => {
                Ok(matrix.insert_column(columns, 0.0))
            }
            _ if rows == columns => Err(Error::invalid("the matrix is not that of an affine map")
                .with_help("its last row must be 0, ..., 0, 1")),
            _ => Ok(matrix),
        }
    }
}

impl Spline {
    /// The curve after an affine map, a change of x, or both.
    pub fn transform(&self, transform: &Transform) -> Result<Self> {
        let mut spline = self.clone();
        if transform.reverse {
            spline = spline.space().reverse()?.apply(&spline)?;
        }
        if let Some((start, end)) = transform.domain {
            spline = spline.space().map_domain(start, end)?.apply(&spline)?;
        }
        let (points, width) = transform.points(spline.coefficients(), self.width())?;
        if !transform.moves_points() {
            return Ok(spline);
        }
        let moved = Self::from_rows(spline.space().clone(), points, width)?;
        if (self.width(), width) != (1, 1) {
            return Ok(moved);
        }
        // The bounds of a scalar spline follow it, and change places if it is turned over.
        let mut bounds = self.bounds();
        for bound in bounds.iter_mut().flatten() {
            *bound = transform.points(&[*bound], 1)?.0[0];
        }
        bounds.rotate_left(usize::from(transform.affine(1)?[0] < 0.0));
        Ok(moved.with_bounds(bounds[0], bounds[1]))
    }
}
