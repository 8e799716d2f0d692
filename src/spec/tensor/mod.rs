//! Specs of several variables: `[[axis]]` tables, and a `[net]`.

mod edit;
mod labels;
mod read;
mod revolve;
mod write;

use std::path::Path;
use std::sync::Arc;

pub use labels::{TensorLabels, Variable};

use super::Spec;
use super::field::Field;
use super::tree::Source;
use crate::error::{Error, Notice, Result};
use crate::tables::ReadOptions;
use crate::tensor::{TensorSpace, TensorSpline};

/// A tensor product, and perhaps a net in it, as a TOML or JSON file describes them.
///
/// ```
/// let spec = chebspline::TensorSpec::parse(
///     r#"
///     axis = [
///         { breakpoints = [0, 1], section = { kind = "polynomial", order = 2 } },
///         { breakpoints = [0, 2], section = { kind = "polynomial", order = 3 } },
///     ]
///     net.coefficients = [[0, 1, 2], [3, 4, 9]]
///     "#,
/// )?;
/// assert_eq!(spec.net()?.value(&[0.5, 2.0])?, 5.5);
/// # Ok::<(), chebspline::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct TensorSpec {
    space: TensorSpace,
    spline: Option<TensorSpline>,
    labels: TensorLabels,
    notices: Vec<Notice>,
    /// The text that it came from, whose comments and expressions it is written with.
    source: Option<Arc<Source>>,
}

/// A spec of either kind, for a caller that takes both.
#[derive(Clone, Debug)]
#[allow(clippy::large_enum_variant, reason = "it is taken apart as soon as it is made")]
pub enum AnySpec {
    /// One with `breakpoints` or `knots` at the top.
    Single(Spec),
    /// One with `[[axis]]` tables.
    Tensor(TensorSpec),
}

impl From<TensorSpace> for TensorSpec {
    fn from(space: TensorSpace) -> Self {
        let labels = TensorLabels::blank(space.axes().len());
        Self { space, spline: None, labels, notices: Vec::new(), source: None }
    }
}

impl From<TensorSpline> for TensorSpec {
    fn from(spline: TensorSpline) -> Self {
        Self { spline: Some(spline.clone()), ..spline.space().clone().into() }
    }
}

impl AnySpec {
    /// Reads TOML or JSON. A file that it names lies relative to the current folder.
    pub fn parse(text: &str) -> Result<Self> {
        Self::from_source(Source::of_text(text), Path::new(""), &ReadOptions::default(), true)
    }

    /// Reads a file. A file that it names lies relative to it.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        let path = if path.as_ref() == "-" { Path::new("./-") } else { path.as_ref() };
        Self::load_with(path, &ReadOptions::default())
    }

    /// Reads a file, or standard input for `-`. Any table of control points is read with `options`.
    pub fn load_with(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Self> {
        Self::read(path.as_ref(), options, true)
    }

    /// The same without the curve or the net, which may be absent or at fault.
    pub fn load_space(path: impl AsRef<Path>) -> Result<Self> {
        Self::read(path.as_ref(), &ReadOptions::default(), false)
    }

    fn read(path: &Path, options: &ReadOptions, with_points: bool) -> Result<Self> {
        Self::from_source(Source::load(path)?, path.parent().unwrap_or(path), options, with_points)
    }

    fn from_source(
        source: Source,
        folder: &Path,
        options: &ReadOptions,
        with_points: bool,
    ) -> Result<Self> {
        let tree = source.parse()?;
        if tree.root.get("axis").is_none() {
            return Spec::from_tree(source, &tree, folder, options, with_points).map(Self::Single);
        }
        let root = Field { source: &source, node: &tree.root, key: "spec" };
        let spec = read::spec(root, with_points.then_some((folder, options)))?;
        Ok(Self::Tensor(TensorSpec { source: Some(Arc::new(source)), ..spec }))
    }

    /// The same spec with the control points in a file: a table with a row for each, or for a net
    /// also an npy array.
    pub fn with_control_points(
        self,
        path: impl AsRef<Path>,
        options: &ReadOptions,
    ) -> Result<Self> {
        match self {
            Self::Single(spec) => spec.with_control_points(path, options).map(Self::Single),
            Self::Tensor(spec) => {
                let (spline, notices) = read::net_file(path.as_ref(), &spec.space, options)?;
                Ok(Self::Tensor(TensorSpec { notices, ..spec.edited(spline) }))
            }
        }
    }

    /// The choices that were made in reading a table of control points.
    pub fn notices(&self) -> &[Notice] {
        match self {
            Self::Single(spec) => spec.notices(),
            Self::Tensor(spec) => &spec.notices,
        }
    }

    /// The spec, or an error that points to `slice` if it has several variables.
    pub fn single(self) -> Result<Spec> {
        match self {
            Self::Single(spec) => Ok(spec),
            Self::Tensor(spec) => Err(has_axes(spec.name())),
        }
    }

    /// The spec, or an error if it has no `[[axis]]` tables.
    pub fn tensor(self) -> Result<TensorSpec> {
        match self {
            Self::Tensor(spec) => Ok(spec),
            Self::Single(_) => {
                Err(Error::invalid("this spec has one variable, and several are needed")
                    .with_help("a spec of several variables has an `[[axis]]` table for each"))
            }
        }
    }
}

/// The error for a spec of several variables where only one makes sense.
fn has_axes(name: &str) -> Error {
    Error::invalid(format!("{name} has several variables, and this is for a spline of one"))
        .with_help("`slice` fixes all but one, as in `chebspline slice SPEC --at x0=1`")
}

impl TensorSpec {
    /// Reads TOML or JSON. A file that it names lies relative to the current folder.
    pub fn parse(text: &str) -> Result<Self> {
        AnySpec::parse(text)?.tensor()
    }

    /// Reads a file. A file that it names lies relative to it.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        AnySpec::load(path)?.tensor()
    }

    fn name(&self) -> &str {
        self.source.as_ref().map_or("the spec", |source| &source.name)
    }

    /// The space.
    pub fn space(&self) -> &TensorSpace {
        &self.space
    }

    /// The spline, if there is a net.
    pub fn spline(&self) -> Option<&TensorSpline> {
        self.spline.as_ref()
    }

    /// The spline, or an error that says how to add a net.
    pub fn net(&self) -> Result<&TensorSpline> {
        self.spline().ok_or_else(|| {
            let shape = crate::tensor::shape_text(&self.space.shape());
            Error::invalid(format!("{} has no net", self.name()))
                .with_help(format!("add a `[net]` table with {shape} `coefficients`"))
        })
    }

    /// What there is to say of how it was read or made.
    pub fn notices(&self) -> &[Notice] {
        &self.notices
    }

    /// What the variables and the values stand for.
    pub fn labels(&self) -> &TensorLabels {
        &self.labels
    }

    /// The same spec with other labels. Names that do not match the net in number are dropped, and
    /// so is one that an earlier axis has.
    #[must_use]
    pub fn with_labels(self, mut labels: TensorLabels) -> Self {
        labels.variables.resize(self.space.axes().len(), Variable::default());
        for axis in 1..labels.variables.len() {
            let (earlier, later) = labels.variables.split_at_mut(axis);
            let Variable { name, time } = &mut later[0];
            name.take_if(|name| earlier.iter().any(|other| other.name.as_ref() == Some(name)));
            time.take_if(|_| earlier.iter().any(|other| other.time.is_some()));
        }
        if self.spline().is_some_and(|spline| spline.width() != labels.values.len()) {
            labels.values.clear();
        }
        Self { labels, ..self }
    }

    /// `edited`, with the labels of this spec, and its comments and expressions where they hold.
    #[must_use]
    pub fn edited(&self, edited: impl Into<Self>) -> Self {
        Self { source: self.source.clone(), ..edited.into() }.with_labels(self.labels.clone())
    }

    /// TOML that reads back exactly.
    pub fn to_toml(&self) -> String {
        write::toml(self, None)
    }

    /// JSON that reads back exactly.
    pub fn to_json(&self) -> String {
        write::json(self, None)
    }

    /// TOML whose net is in a `file`, which the caller writes.
    pub fn to_toml_with_file(&self, file: &str) -> String {
        write::toml(self, Some(file))
    }

    /// JSON whose net is in a `file`, which the caller writes.
    pub fn to_json_with_file(&self, file: &str) -> String {
        write::json(self, Some(file))
    }

    /// Fails if the net is too large to be read back from the text of a spec.
    pub fn check_fits_in_text(&self) -> Result<()> {
        let count = self.spline().map_or(0, |spline| spline.coefficients().len());
        if count <= crate::limits::WRITTEN_NET_NUMBERS {
            return Ok(());
        }
        let message = format!(
            "the net has {count} numbers, and a spec holds {} at most",
            crate::limits::WRITTEN_NET_NUMBERS
        );
        Err(Error::invalid(message).with_help("<<net net.npy>> puts it in a file of its own"))
    }
}
