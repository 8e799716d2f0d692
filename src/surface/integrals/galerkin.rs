//! Mass and stiffness matrices, and load vectors, over a curve or a surface.

use super::element::Element;
use crate::calculus::Entry;
use crate::error::{Error, Notice, Result};
use crate::limits;
use crate::section::Formula;
use crate::spline::Spline;
use crate::surface::Surface;
use crate::surface::patches::{Axis, in_parallel};

/// The variables of a weight: the point, also by the names of its columns, and then the parameters.
const VARIABLES: [(&str, usize); 8] =
    [("x", 0), ("y", 1), ("z", 2), ("s0", 0), ("s1", 1), ("s2", 2), ("x0", 3), ("x1", 4)];
/// A patch whose integrals are less sure than this is named in a warning.
const DOUBTFUL: f64 = 1e-10;

/// What is integrated over a curve or a surface.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Form {
    /// N_i N_j
    Mass,
    /// ∇N_i · ∇N_j, with the gradients along the curve or the surface.
    Stiffness,
    /// N_i alone, which gives a matrix of one column.
    Load,
}

impl Form {
    /// Each, with its name.
    pub const NAMED: &'static [(&'static str, Self)] =
        &[("mass", Self::Mass), ("stiffness", Self::Stiffness), ("load", Self::Load)];

    /// The number of columns that a row meets, among this many B-splines.
    pub(super) fn partners(self, count: usize) -> usize {
        if self == Self::Load { 1 } else { count }
    }
}

/// Which B-splines of one axis share a panel. The entries of the matrix are pairs of such pairs.
#[derive(Clone, Debug)]
struct Pattern {
    /// Rows and columns, in order.
    pairs: Vec<(usize, usize)>,
    /// For each row and one more, where its pairs start.
    starts: Vec<usize>,
}

impl Pattern {
    fn pairs_on(axis: &Axis, panel: usize, form: Form) -> impl Iterator<Item = (usize, usize)> {
        let rows = axis.panels[panel].rows();
        let columns = rows.start..rows.start + form.partners(rows.len());
        let column = move |j| if form == Form::Load { 0 } else { axis.b_spline(j) };
        rows.flat_map(move |i| columns.clone().map(move |j| (axis.b_spline(i), column(j))))
    }

    fn new(axis: &Axis, form: Form) -> Self {
        let dimension = axis.space.dimension();
        let mut pairs: Vec<_> = match form {
            Form::Load => (0..dimension).map(|row| (row, 0)).collect(),
            _ => {
                (0..axis.panels.len()).flat_map(|panel| Self::pairs_on(axis, panel, form)).collect()
            }
        };
        pairs.sort_unstable();
        pairs.dedup();
        let starts =
            (0..=dimension).map(|row| pairs.partition_point(|pair| pair.0 < row)).collect();
        Self { pairs, starts }
    }

    fn position(&self, (row, column): (usize, usize)) -> usize {
        let own = &self.pairs[self.starts[row]..self.starts[row + 1]];
        self.starts[row] + own.partition_point(|pair| pair.1 < column)
    }
}

/// A sparse matrix, with an entry for each two B-splines that share a patch. They are numbered with
/// the last axis running fastest.
#[derive(Clone, Debug)]
pub struct Matrix {
    form: Form,
    patterns: [Pattern; 2],
    /// A value for each pair of the first pattern with each of the second.
    values: Vec<f64>,
    notices: Vec<Notice>,
}

impl Matrix {
    /// The number of rows, and of columns.
    pub fn shape(&self) -> (usize, usize) {
        let rows = self.patterns.iter().map(|pattern| pattern.starts.len() - 1).product();
        (rows, self.form.partners(rows))
    }

    /// The number of entries.
    pub fn total(&self) -> usize {
        self.values.len()
    }

    /// The entries, by row and then by column. The matrix is symmetric to the last bit.
    pub fn entries(&self) -> impl Iterator<Item = Entry> + Send {
        let [down, across] = &self.patterns;
        let (length, is_load) = (across.starts.len() - 1, self.form == Form::Load);
        let entry = move |mut p: usize, mut q: usize| {
            let ((i, k), (j, l)) = (down.pairs[p], across.pairs[q]);
            if !is_load && (k, l) < (i, j) {
                (p, q) = (down.position((k, i)), across.position((l, j)));
            }
            let value = self.values[p * across.pairs.len() + q];
            Entry { row: i * length + j, column: k * length + l, value }
        };
        (0..self.shape().0).flat_map(move |row| {
            let (i, j) = (row / length, row % length);
            let with = move |p| (across.starts[j]..across.starts[j + 1]).map(move |q| entry(p, q));
            (down.starts[i]..down.starts[i + 1]).flat_map(with)
        })
    }

    /// What there is to say of it.
    pub fn notices(&self) -> &[Notice] {
        &self.notices
    }
}

impl Spline {
    /// The integrals of a `form` along the curve, by arc length. A scalar spline stands for its
    /// graph. See [`Surface::galerkin`]; the parameter is `x0` in the weight.
    pub fn galerkin(&self, form: Form, weight: Option<&str>) -> Result<Matrix> {
        Surface::of_curve(self)?.galerkin(form, weight)
    }
}

impl Surface {
    /// The integrals of a `form` over the surface, times a `weight`: an expression in the point
    /// `x`, `y`, `z` and the variables `x0`, `x1`. A mapping that folds over is refused.
    pub fn galerkin(&self, form: Form, weight: Option<&str>) -> Result<Matrix> {
        let parse = |text| {
            Formula::parse(text, &VARIABLES)
                .map_err(|e| e.within(format_args!("the weight `{text}`")))
        };
        let weight = weight.map(parse).transpose()?;
        let patterns = self.axes.each_ref().map(|axis| Pattern::new(axis, form));
        let (total, length) =
            (patterns[0].pairs.len() * patterns[1].pairs.len(), patterns[1].pairs.len());
        if total > limits::MATRIX_ENTRIES {
            let message = format!(
                "the matrix would have {total} entries; the limit is {}",
                limits::MATRIX_ENTRIES
            );
            return Err(Error::invalid(message).with_help("use fewer knots, or a lower order"));
        }
        let mut notices = self.check_mapping(form)?;

        // The net has been scaled, and an integral has this power of a length.
        let power = 2 - i32::from(self.is_curve) - if form == Form::Stiffness { 2 } else { 0 };
        let unit = self.placement.scale.0[0].powi(-power);
        let (mut values, mut worst) = (vec![0.0; total], (DOUBTFUL, None));
        let centre = |index: usize| self.place(self.patch(self.panels_of(index)).x([0.0; 2]));
        let on_patch = |index| Element::new(self, index, form, weight.as_ref()).integrals();
        in_parallel("assembling", self.patch_count(), &on_patch, |index, integrals| {
            if !integrals.sums.iter().all(|sum| (sum * unit).is_finite()) {
                return Err(Error::refused(format!(
                    "the integrand is not finite near {}",
                    centre(index)
                ))
                .with_help(
                    "the weight must be defined there, and the mapping must not stand still",
                ));
            }
            let doubt = integrals.error / integrals.scale;
            worst = if doubt > worst.0 { (doubt, Some(index)) } else { worst };
            let [down, across] = [0, 1].map(|k| {
                let pairs = Pattern::pairs_on(&self.axes[k], self.panels_of(index)[k], form);
                pairs.map(|pair| patterns[k].position(pair)).collect::<Vec<_>>()
            });
            for (p, sums) in down.iter().zip(integrals.sums.chunks(across.len())) {
                across.iter().zip(sums).for_each(|(q, sum)| values[p * length + q] += sum * unit);
            }
            Ok(())
        })?;
        if let (doubt, Some(index)) = worst {
            notices.push(Notice::warning(format!(
                "the integrals near {} may be off by {doubt:.0e} of their size, or be infinite: the weight or the mapping is singular there",
                centre(index)
            )));
        }
        Ok(Matrix { form, patterns, values, notices })
    }

    /// Fails unless the mapping suits the form. Tells of poles.
    fn check_mapping(&self, form: Form) -> Result<Vec<Notice>> {
        let stretches =
            || (0..2).flat_map(|k| self.axes[k].stretches.iter().map(move |own| (k, own)));
        if let Some((axis, stretch)) = stretches().find(|(_, stretch)| stretch.is_collapsed) {
            let bounds = crate::error::At::both(stretch.bounds);
            return Err(Error::refused(format!("the surface has no area for x{axis} in {bounds}"))
                .with_help("`trim` that part off"));
        }
        self.check_unfolded()?;
        let has_poles =
            form == Form::Stiffness && stretches().any(|(_, own)| own.poles != [false; 2]);
        let note = "at a pole only the sum of the B-splines has a finite stiffness; each alone gets a large one, which keeps their coefficients together";
        Ok(has_poles.then(|| Notice::note(note)).into_iter().collect())
    }
}
