//! A tree to a space and a curve.

use std::path::Path;

use nalgebra::DMatrix;

use super::field::{Field, top_keys};
use super::kinds;
use crate::error::{Error, Notice, Result, Subject};
use crate::real::decimal::Shortest;
use crate::section::Section;
use crate::space::{Joins, Layout, Measure, Space};
use crate::spline::Spline;
use crate::tables::{Purpose, ReadOptions, Reader};

/// The version of the format.
pub const VERSION: i32 = 1;

pub fn check_version(root: Field) -> Result<()> {
    if let Some(version) = root.get("version")
        && version.integer()? != VERSION
    {
        let message = format!(
            "this chebspline reads version {VERSION} of the format, not {}",
            version.integer()?
        );
        return Err(version.fault(message, "upgrade chebspline, or correct the version"));
    }
    Ok(())
}

/// The space of a spec of one variable.
pub fn space(root: Field) -> Result<Space> {
    check_version(root)?;
    space_of(root.table(&top_keys())?)
}

/// The space that the keys of a table describe.
pub fn space_of(root: Field) -> Result<Space> {
    let partition = root
        .one_of(&["breakpoints", "knots"])?
        .map_or_else(|| root.require("breakpoints", "[0, 1, 2, 3]"), Ok)?;
    let tables =
        root.get("section").filter(|tables| tables.items().len() > 0).ok_or_else(|| {
            let within = if root.key == "axis" { "axis." } else { "" };
            root.fault(
                format!("the {} has no section", root.key),
                format!(
                    "add the lines `[[{within}section]]`, `kind = \"polynomial\"` and `order = 4`"
                ),
            )
        })?;
    let sections: Vec<Section> = tables.items().map(kinds::read).collect::<Result<_>>()?;
    let points = partition.numbers()?;

    let joins = root.one_of(&["knots", "multiplicities", "continuity"])?;
    let periodic = root.get("periodic").map(Field::truth).transpose()? == Some(true);
    let ends = root.one_of(if periodic {
        &["knots", "domain", "periodic"]
    } else {
        &["knots", "domain"]
    })?;
    let mut layout = match partition.key {
        "knots" => Layout::from_knots(&points, sections[0].clone()),
        _ => Layout::piecewise(points, Vec::new()),
    };
    if let Some(other) = sections
        .iter()
        .position(|section| partition.key == "knots" && section.order() != sections[0].order())
    {
        return Err(tables.item(other).fault(
            "`knots` needs sections of one order",
            "for mixed orders, use `breakpoints` and `continuity`",
        ));
    }
    let intervals = layout.breakpoints.len().saturating_sub(1);
    let covered = covered(tables, intervals)?;
    if let Some(&total) = covered.last().filter(|&&total| total != intervals && intervals > 0) {
        let message = format!(
            "the sections cover {total} intervals, but the {} make {intervals}",
            partition.key
        );
        let blamed =
            tables.item(covered.partition_point(|&end| end <= intervals).min(covered.len() - 1));
        return Err(blamed.fault(
            message,
            "give one section for all, or set `intervals` in each so that they add up",
        ));
    }
    layout.sections.clear();
    for (section, &end) in sections.into_iter().zip(&covered) {
        layout.sections.resize(end.min(intervals), section);
    }

    if let Some(given) = joins.filter(|joins| joins.key != "knots") {
        let measure =
            if given.key == "continuity" { Measure::Continuity } else { Measure::Multiplicity };
        let values: Vec<i32> = given.items().map(Field::integer).collect::<Result<_>>()?;
        layout.joins = if given.is_list() {
            Joins::each(measure, values)
        } else {
            Joins::all(measure, values[0])
        };
    }
    layout = match ends {
        Some(domain) if domain.key == "domain" => {
            domain.pair().map(|(start, end)| layout.domain(start, end))?
        }
        _ if periodic => layout.periodic(),
        _ => layout,
    };
    for table in root.get("connection").into_iter().flat_map(Field::items) {
        let table = table.table(&["at", "matrix"])?;
        let (entries, width) = table.require("matrix", "[[1, 0], [0, 2]]")?.rows()?;
        layout = layout.connection(
            table.require("at", "1")?.number()?,
            DMatrix::from_row_slice(entries.len() / width, width, &entries),
        );
    }
    let locate = |error: Error| blame(root, partition, joins, &covered, &error).locate(error);
    let space = layout.build().map_err(locate)?;
    let Some(weights) = root.get("weights") else { return Ok(space) };
    space.with_weights(weights.numbers()?).map_err(|error| match error.subject() {
        Some(Subject::Key(_, Some(index))) => weights.item(index).locate(error),
        _ => weights.locate(error),
    })
}

/// For each section table, the number of intervals that it and those before it cover.
pub fn covered(tables: Field, intervals: usize) -> Result<Vec<usize>> {
    let (default, mut total) = (if tables.items().len() == 1 { intervals } else { 1 }, 0);
    let add = |table: Field| {
        total += table.get("intervals").map_or(Ok(default), |count| count.count(1))?;
        Ok(total)
    };
    tables.items().map(add).collect()
}

/// The value that an error in a description is about.
fn blame<'a>(
    root: Field<'a>,
    partition: Field<'a>,
    joins: Option<Field<'a>>,
    covered: &[usize],
    error: &Error,
) -> Field<'a> {
    let breakpoint = |index: usize| {
        let knots = partition.numbers().ok().filter(|_| partition.key == "knots");
        let repeats =
            |knots: Vec<f64>| knots.chunk_by(|a, b| a == b).take(index).map(<[f64]>::len).sum();
        partition.item(knots.map_or(index, repeats))
    };
    let connection = |x: f64, key| {
        let is_there =
            |table: &Field| table.get("at").is_some_and(|at| at.number().is_ok_and(|at| at == x));
        root.get("connection")?.items().filter(is_there).last()?.get(key)
    };
    let blamed = match error.subject() {
        Some(Subject::Breakpoint(index)) => Some(breakpoint(index)),
        Some(Subject::Section(interval)) => root.get("section").map(|tables| {
            let table = tables.item(covered.partition_point(|&end| end <= interval));
            kinds::FORMS.iter().find_map(|form| table.get(form.parameter?)).unwrap_or(table)
        }),
        Some(Subject::Join(join)) if partition.key == "knots" => Some(breakpoint(join + 1)),
        Some(Subject::Join(join)) => joins.map(|joins| joins.item(join)),
        Some(Subject::Joins) => joins,
        Some(Subject::ConnectionAt(x)) => connection(x, "at"),
        Some(Subject::ConnectionMatrix(x)) => connection(x, "matrix"),
        Some(Subject::Domain) => root.get("domain"),
        Some(Subject::Breakpoints | Subject::Key(..) | Subject::Axis(_)) | None => None,
    };
    blamed.unwrap_or(partition)
}

/// The `[curve]` table. A file that it names lies relative to `folder`, and is read with `options`.
pub fn curve(
    table: Field,
    space: &Space,
    folder: &Path,
    options: &ReadOptions,
) -> Result<(Spline, Vec<Notice>)> {
    let table =
        table.table(&["control_points", "coefficients", "file", "columns", "min", "max"])?;
    let [min, max] = ["min", "max"].map(|key| table.get(key).map(Field::number).transpose());
    let given = table.one_of(&["control_points", "coefficients", "file"])?;
    let given = given.map_or_else(|| table.require("control_points", "[[0, 0], [1, 2]]"), Ok)?;
    if given.key != "file" {
        table.one_of(&[given.key, "columns"])?;
    }
    let unremarked = |spline: Spline| (spline, Vec::new());
    let spline = match given.key {
        "coefficients" => {
            Spline::scalar(space.clone(), without_padding(given.numbers()?, 1, space))
                .map(unremarked)
        }
        "control_points" => given
            .rows()
            .and_then(|(values, width)| Spline::from_rows(space.clone(), values, width))
            .map(unremarked),
        _ => {
            let name = |column: Field| {
                column
                    .text()
                    .map(str::to_owned)
                    .or_else(|_| column.count(1).map(|n| Shortest(n as f64).to_string()))
            };
            let columns = table
                .get("columns")
                .into_iter()
                .flat_map(Field::items)
                .map(name)
                .collect::<Result<_>>()?;
            let columns =
                if options.columns.is_empty() { columns } else { options.columns.clone() };
            control_points(
                &folder.join(".").join(given.text()?),
                space,
                &ReadOptions { columns, ..options.clone() },
            )
        }
    };
    let (spline, notices) =
        spline.map_err(|error| if error.line().is_some() { error } else { given.locate(error) })?;
    Ok((spline.with_bounds(min?, max?), notices))
}

/// SciPy's `splrep` pads its coefficients with zeros to the length of the knot vector.
pub fn without_padding(mut coefficients: Vec<f64>, width: usize, space: &Space) -> Vec<f64> {
    let is_padded = space.knots().is_some_and(|knots| knots.len() * width == coefficients.len());
    if is_padded && coefficients[space.dimension() * width..].iter().all(|&it| it == 0.0) {
        coefficients.truncate(space.dimension() * width);
    }
    coefficients
}

/// The curve whose control points are the rows of a file.
pub fn control_points(
    path: &Path,
    space: &Space,
    options: &ReadOptions,
) -> Result<(Spline, Vec<Notice>)> {
    let reader = Reader::open(path, options, Purpose::ControlPoints)?;
    let name = reader.name().to_owned();
    let table = reader.read_table()?;
    let spline = Spline::from_rows(space.clone(), table.values, table.width);
    Ok((spline.map_err(|error| error.within(name))?, table.notices))
}
