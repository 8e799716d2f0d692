//! Reading and writing specs, with source positions. Knows nothing of numerics.

mod document;
mod edits;
mod errors;
mod expect;
mod field;
mod json;
mod kinds;
mod labels;
mod plain;
mod read;
mod render;
mod schema;
mod style;
mod syntax;
mod tensor;
mod toml;
mod tree;
mod values;
mod words;

use std::path::Path;
use std::sync::Arc;

pub(crate) use expect::{Expect, Expected};
use field::Field;
pub use labels::{Form, Labels};

#[cfg(feature = "python")]
pub(crate) use read::without_padding;
use style::Style;
pub use tensor::{AnySpec, TensorLabels, TensorSpec, Variable};
use tree::{Source, Tree};
pub use words::parse_number;

use crate::error::{Error, Notice, Result};
use crate::space::Space;
use crate::spline::Spline;
use crate::tables::ReadOptions;

/// A space, and perhaps a curve in it, as a TOML or JSON file describes them.
///
/// ```
/// let spec = chebspline::Spec::parse(
///     r#"
///     breakpoints = [0, "pi/2", "pi", "3*pi/2", "2*pi"]
///     periodic = true
///     section = { kind = "trigonometric", order = 3, omega = 1 }
///     curve.control_points = [[1, -1], [1, 1], [-1, 1], [-1, -1]]
///     "#,
/// )?;
/// let point = spec.spline().expect("it has a curve").evaluator().values(&[1.0])?;
/// assert!((point[0] - 1f64.cos()).abs() < 2e-15 && (point[1] - 1f64.sin()).abs() < 2e-15);
/// # Ok::<(), chebspline::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Spec {
    space: Space,
    spline: Option<Spline>,
    pub(crate) expect: Expect,
    labels: Labels,
    notices: Vec<Notice>,
    /// The text that it came from, whose comments and expressions it is written with.
    source: Option<Arc<Source>>,
}

impl From<Space> for Spec {
    fn from(space: Space) -> Self {
        Self {
            space,
            spline: None,
            expect: Expect::default(),
            labels: Labels::default(),
            notices: Vec::new(),
            source: None,
        }
    }
}

impl From<Spline> for Spec {
    fn from(spline: Spline) -> Self {
        Self { spline: Some(spline.clone()), ..spline.space().clone().into() }
    }
}

impl Spec {
    /// Reads TOML or JSON. A file of control points that it names lies relative to the current folder.
    pub fn parse(text: &str) -> Result<Self> {
        AnySpec::parse(text)?.single()
    }

    /// Reads what [`Self::to_toml`] gave, even past the limits of a file.
    #[cfg(feature = "python")]
    pub(crate) fn restore(text: &str) -> Result<Self> {
        let source = Source::of_text(text);
        let tree = source.parse_at_any_size()?;
        Self::from_tree(source, &tree, Path::new(""), &ReadOptions::default(), true)
    }

    /// Reads a file. A file of control points that it names lies relative to it.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        AnySpec::load(path)?.single()
    }

    /// Reads a file, or standard input for `-`. Any table of control points is read with `options`.
    pub fn load_with(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Self> {
        AnySpec::load_with(path, options)?.single()
    }

    /// The same without the curve, which may be absent or at fault.
    pub fn load_space(path: impl AsRef<Path>) -> Result<Self> {
        AnySpec::load_space(path)?.single()
    }

    fn from_tree(
        source: Source,
        tree: &Tree,
        folder: &Path,
        options: &ReadOptions,
        with_curve: bool,
    ) -> Result<Self> {
        let root = Field { source: &source, node: &tree.root, key: "spec" };
        let space = read::space(root)?;
        let (spline, notices): (Option<Spline>, _) = root
            .get("curve")
            .filter(|_| with_curve)
            .map(|table| read::curve(table, &space, folder, options))
            .transpose()?
            .unzip();
        let spline = match (spline, root.get("errors")) {
            (Some(spline), Some(table)) => Some(errors::read(table, spline)?),
            (spline, _) => spline,
        };
        let expect = root.get("expect").map(Expect::read).transpose()?.unwrap_or_default();
        let width = spline.as_ref().map(Spline::width);
        let labels = root.get("data").map(|table| Labels::read(table, width)).transpose()?;
        let labels = labels.unwrap_or_default();
        Ok(Self {
            space,
            spline,
            expect,
            labels,
            notices: notices.unwrap_or_default(),
            source: Some(Arc::new(source)),
        })
    }

    /// The same spec with the control points in a table, and no expectations of the old curve.
    pub fn with_control_points(
        self,
        path: impl AsRef<Path>,
        options: &ReadOptions,
    ) -> Result<Self> {
        let (spline, notices) = read::control_points(path.as_ref(), &self.space, options)?;
        let labels = self.labels.clone();
        Ok(Self { spline: Some(spline), notices, expect: Expect::default(), ..self }
            .with_labels(labels))
    }

    /// The space.
    pub fn space(&self) -> &Space {
        &self.space
    }

    /// The curve, if there is one.
    pub fn spline(&self) -> Option<&Spline> {
        self.spline.as_ref()
    }

    /// The choices that were made in reading a table of control points, or in an edit.
    pub fn notices(&self) -> &[Notice] {
        &self.notices
    }

    /// What x and the values stand for.
    pub fn labels(&self) -> &Labels {
        &self.labels
    }

    /// The same spec with other labels. Names that do not match the curve in number are dropped.
    #[must_use]
    pub fn with_labels(self, mut labels: Labels) -> Self {
        if self.spline().is_some_and(|spline| labels.names_for(spline.width()).is_none()) {
            labels.values.clear();
        }
        Self { labels, ..self }
    }

    /// The curve, or an error that says how to add one.
    pub fn curve(&self) -> Result<&Spline> {
        self.spline().ok_or_else(|| {
            let (name, count) = (
                self.source.as_ref().map_or("the spec", |source| &source.name),
                self.space.dimension(),
            );
            let help =
                format!("add a `[curve]` table with {count} `control_points` or `coefficients`");
            Error::invalid(format!("{name} has no curve"))
                .with_help(help)
                .with_help("<<control-points FILE>> takes them from a table")
        })
    }

    /// `edited`, to be written with the comments, expressions and keys of this spec where they
    /// still hold, and with its labels and its expected values of the curve.
    #[must_use]
    pub fn edited(&self, edited: impl Into<Self>) -> Self {
        Self { expect: self.expect.of_curve(), ..self.styling(edited.into()) }
            .with_labels(self.labels.clone())
    }

    /// `other`, to be written with the comments, expressions and keys of this spec.
    #[must_use]
    pub fn styling(&self, other: Self) -> Self {
        Self { source: self.source.clone(), ..self.succeeded_by(other) }
    }

    /// `other`, which was made from this spec, with a note if it has lost the standard errors.
    fn succeeded_by(&self, mut other: Self) -> Self {
        let has_errors = |spec: &Self| spec.spline().and_then(Spline::covariance).is_some();
        let note = Notice::note(
            "the standard errors were dropped, since they are those of the fit as it was",
        );
        if has_errors(self) && !has_errors(&other) && !other.notices.contains(&note) {
            other.notices.push(note);
        }
        other
    }

    /// The format as a JSON Schema, for editors.
    pub fn json_schema() -> String {
        format!("{:#}\n", schema::schema())
    }

    /// TOML that reads back exactly.
    pub fn to_toml(&self) -> String {
        self.write(render::toml)
    }

    /// JSON that reads back exactly. Every number is written out.
    pub fn to_json(&self) -> String {
        self.write(render::json)
    }

    fn write(&self, render: fn(&[document::Block], &mut Style) -> String) -> String {
        let mut style = self.source.as_deref().and_then(Style::of).unwrap_or_default();
        render(&document::blocks(self, &style), &mut style)
    }
}
