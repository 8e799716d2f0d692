//! The curves of DXF, SVG and STEP files, as exact splines.
//!
//! ```
//! use chebspline::cad::{Drawing, Options};
//!
//! let text = r#"<svg><path d="M 0 0 H 4 A 1 1 0 0 1 4 2 H 0"/><line x1="0" y2="2"/></svg>"#;
//! let drawing = Drawing::parse(text, &Options::default())?;
//! let outline = drawing.curve(1)?.spline()?;
//! assert!(outline.space().is_periodic());
//! assert!((outline.arc_length()?.total() - (10.0 + std::f64::consts::PI)).abs() < 1e-14);
//! # Ok::<(), chebspline::Error>(())
//! ```

// A file is read in these steps:
//
//     text → (`dxf`, `svg` or `step`) → a `scene` of groups → paths of `edge`s → `chain`s → `curve`s

mod chain;
mod curve;
mod dxf;
mod edge;
mod nurbs;
mod scene;
mod step;
mod svg;

use std::collections::{BTreeMap, BTreeSet};
use std::io::Cursor;
use std::path::Path;

use rayon::prelude::*;

pub use self::curve::Curve;
use self::scene::{Contents, Source};
use crate::error::{Error, Notice, Result, suggest};
use crate::limits;
use crate::linear::Bounds;
use crate::tables::Input;
use crate::work::Job;

/// The default tolerance, as a share of the diagonal of the drawing. It joins the ends in a file
/// that has seven digits.
const USUAL_TOLERANCE: f64 = 1e-6;

/// How to read a drawing. Start from the default, and set what should differ.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The distance within which ends meet. By default, 1e-6 times the size of the drawing.
    pub tolerance: Option<f64>,
    /// The only layer to read, in any letter case.
    pub layer: Option<String>,
}

/// The curves of a file. Nothing outside the file is opened.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Drawing {
    /// The curves, in the order of their first entities.
    pub curves: Vec<Curve>,
    /// What one unit of the coordinates is, if the file says: "mm", "inch" or "0.25 mm", say.
    pub unit: Option<String>,
    /// The unit, what was passed over, and any doubts.
    pub notices: Vec<Notice>,
}

fn contents(source: Source) -> Result<Contents> {
    let start = source.text.trim_start();
    if start.starts_with('<') {
        svg::read(source)
    } else if start.starts_with("ISO-10303-21") || start.starts_with("/*") {
        step::read(source)
    } else if start.lines().next().is_some_and(|line| line.trim().parse::<u16>().is_ok()) {
        dxf::read(source)
    } else {
        Err(Error::invalid(format!("{} is not a DXF, SVG or STEP file", source.name))
            .with_help("save the drawing in one of those; `chebspline fit` reads tables of points"))
    }
}

/// Says how many there are of each kind, the commonest first.
fn tally(passed: BTreeMap<String, f64>) -> Option<Notice> {
    let mut kinds: Vec<_> = passed.into_iter().collect();
    kinds.sort_by(|a, b| b.1.total_cmp(&a.1));
    let rest = kinds.split_off(kinds.len().min(limits::DRAWING_KINDS));
    kinds.extend(rest.iter().map(|kind| kind.1).reduce(|a, b| a + b).map(|n| ("more".into(), n)));
    let counts: Vec<String> = kinds
        .iter()
        .map(|(kind, count)| format!("{count} {:.40}", kind.escape_debug().to_string()))
        .collect();
    (!counts.is_empty()).then(|| Notice::note(format!("passed over: {}", counts.join(", "))))
}

/// Keeps the paths of one layer.
fn keep_layer(paths: &mut Vec<scene::Path>, name: &str) -> Result<()> {
    let layers: BTreeSet<_> = paths.iter().map(|path| path.layer.clone()).collect();
    let wanted = name.to_lowercase();
    let alike = || layers.iter().find(|layer| layer.to_lowercase() == wanted);
    let Some(layer) = layers.get(name).or_else(alike) else {
        let error = Error::invalid(format!("no curve is on the layer {name:?}"));
        let names = layers.iter().filter(|layer| !layer.is_empty());
        let names: Vec<_> = names.map(|layer| layer.escape_debug().to_string()).collect();
        return Err(match names.len() {
            0 => error.with_help("leave out <<layer>>"),
            1..=limits::DRAWING_KINDS => error.with_help(suggest(name, names)),
            _ => error.with_help("leave out <<layer>>, and list the curves to see their layers"),
        });
    };
    paths.retain(|path| path.layer == *layer);
    Ok(())
}

impl Drawing {
    /// Reads a file, or standard input for `-`. Its content tells its format.
    pub fn load(path: impl AsRef<Path>, options: &Options) -> Result<Self> {
        let mut input = Input::open(path.as_ref())?;
        let (bytes, name) = (input.read_bytes(limits::DRAWING_BYTES, "a drawing")?, input.name);
        let text = match dxf::decoded(&name, &bytes)? {
            Some(text) => text,
            None => Input::new(name.clone(), Box::new(Cursor::new(bytes))).read_all()?,
        };
        Self::read(Source { name: &name, text: &text }, options)
    }

    /// Reads the text of a file.
    pub fn parse(text: &str, options: &Options) -> Result<Self> {
        Self::read(Source { name: "<drawing>", text: text.trim_start_matches('\u{feff}') }, options)
    }

    fn read(source: Source, options: &Options) -> Result<Self> {
        if options.tolerance.is_some_and(|tolerance| !(0.0..f64::INFINITY).contains(&tolerance)) {
            return Err(Error::invalid("<<tolerance>> must be a number that is not negative"));
        }
        let Contents { mut paths, mut passed, unit, notices: doubts } = contents(source)?;
        paths.retain_mut(|path| {
            path.edges.retain(|edge| !edge.is_point());
            if path.edges.is_empty() {
                *passed.entry("without length".to_owned()).or_default() += 1.0;
            }
            !path.edges.is_empty()
        });
        let tolerance = options.tolerance.unwrap_or_else(|| {
            let points = paths.iter().flat_map(|path| &path.edges).flat_map(|edge| &edge.points);
            USUAL_TOLERANCE * Bounds::around(points.copied()).sides().norm()
        });
        if let Some(name) = &options.layer {
            let count = paths.len();
            keep_layer(&mut paths, name)?;
            let others = (count - paths.len()) as f64;
            passed.extend((others > 0.0).then(|| ("on other layers".to_owned(), others)));
        }

        let of_unit = unit.as_ref().map(|unit| format!("the unit is {unit}"));
        let mut notices = vec![Notice::note(of_unit.unwrap_or("the file gives no unit".into()))];
        notices.extend(
            unit.as_ref().filter(|&unit| unit != "mm").map(|_| {
                Notice::note("a spec keeps no unit, so give <<units>> when you export it")
            }),
        );
        notices.extend(tally(passed).into_iter().chain(doubts));
        let curves = chain::chains(paths, tolerance, &mut notices).into_iter();
        let curves = curves.map(|(scene::Path { edges, layer }, is_closed)| Curve {
            edges,
            layer,
            is_closed,
        });
        Ok(Self { curves: curves.collect(), unit, notices })
    }

    /// The curve with this `number`, counted from 1.
    pub fn curve(&self, number: usize) -> Result<&Curve> {
        let count = self.curves.len();
        self.curves.get(number.wrapping_sub(1)).ok_or_else(|| match count {
            0 => Error::refused("the drawing has no curves").with_help(
                "turn any text, hatches or meshes into outlines, in the program that made it",
            ),
            _ => Error::invalid(format!("there is no curve {number}"))
                .with_help(format!("give <<curve>> a number from 1 to {count}")),
        })
    }

    /// The result of `work` on each curve, such as [`Curve::spline`] or [`Curve::length`]. The
    /// curves are taken in parallel, and an error names its curve.
    pub fn each<T: Send>(&self, work: fn(&Curve) -> Result<T>) -> Result<Vec<T>> {
        /// Curves between two reports of progress.
        const BATCH: usize = 256;
        let (job, mut results) = (Job::new("importing", self.curves.len()), Vec::new());
        for batch in self.curves.chunks(BATCH) {
            for result in batch.par_iter().map(work).collect::<Vec<_>>() {
                let number = results.len() + 1;
                results.push(result.map_err(|error| error.within(format!("curve {number}")))?);
            }
            job.report(results.len())?;
        }
        Ok(results)
    }
}
