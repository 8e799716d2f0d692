//! `measure` and `find --nearest`, for a surface.

use std::path::Path;

use crate::cli::batches::write_numbers;
use crate::cli::console;
use crate::cli::find::answers;
use crate::cli::input::TableFlags;
use crate::cli::output::{Output, TableFormat, columns, numbered};
use crate::cli::points::NameFlag;
use crate::cli::quantities::Position;
use crate::cli::tensor::eval::headings;
use crate::cli::tensor::warn_of_axes;
use crate::tables::Purpose;
use crate::{Error, Result, TensorSpec};

/// The coordinates of a point: two in the plane, and three in space or on a graph.
fn dimension(spec: &TensorSpec) -> Result<usize> {
    Ok(if spec.net()?.width() == 2 { 2 } else { 3 })
}

pub fn measure(spec: &TensorSpec, output: &Output<TableFormat>) -> anyhow::Result<()> {
    let (measures, dimension) = (spec.net()?.surface()?.measure()?, dimension(spec)?);
    let mut names = columns(&["area"], measures.volume.map(|_| "volume".to_owned()));
    let mut row: Vec<f64> = [measures.area].into_iter().chain(measures.volume).collect();
    for (name, point) in
        [("centroid", measures.centroid), ("min", measures.min), ("max", measures.max)]
    {
        names.extend(numbered(name, dimension));
        row.extend(&point[..dimension]);
    }
    console::tell(&measures.notices);
    warn_of_axes(spec);
    output.write_table(names, &row)
}

/// Answers one `query`, or each row of a `file`. On a graph, the variables are the first two
/// coordinates of the point, and are not printed again.
pub fn nearest(
    spec: &TensorSpec,
    (query, file): (&[Position], Option<&Path>),
    (table, names): (&TableFlags, &NameFlag),
    output: &Output<TableFormat>,
) -> anyhow::Result<()> {
    let (surface, width, dimension) =
        (spec.net()?.surface()?, spec.net()?.width(), dimension(spec)?);
    let own = &spec.labels().values;
    let values =
        if names.are_own() && !own.is_empty() { own.clone() } else { numbered("s", width) };
    let names = [headings(spec, names), values, vec!["distance".into()]].concat();
    let rows = |queries: &[f64], length: usize| {
        let padded = |query: &[f64]| [query[0], query[1], query.get(2).copied().unwrap_or(0.0)];
        let mut rows = Vec::new();
        for found in
            surface.nearest_to_each(&queries.chunks(length).map(padded).collect::<Vec<_>>())?
        {
            rows.extend(
                found
                    .x
                    .iter()
                    .chain(&found.point[dimension - width..dimension])
                    .chain([&found.distance]),
            );
        }
        Ok(rows)
    };
    warn_of_axes(spec);
    if let Some(path) = file {
        let reader = table.open_on(path, Purpose::Queries, None)?;
        let answers = answers(reader, path, dimension, |queries| rows(queries, dimension))?;
        return write_numbers(&output.destination, &output.encoder(names)?, answers);
    }
    if !(dimension..=3).contains(&query.len()) {
        let message = format!(
            "the point has {} coordinates, and one of this surface has {dimension}",
            query.len()
        );
        return Err(Error::invalid(message).with_help("give <<nearest X,Y,Z>>").into());
    }
    let time = |k: usize| (width == 1 && k < 2).then(|| spec.labels().time(k)).flatten();
    let query: Vec<f64> =
        query.iter().enumerate().map(|(k, part)| part.on(time(k))).collect::<Result<_>>()?;
    let (of_x, time) = spec.labels().dated_axis().unzip();
    output.write_dated_table(names, &rows(&query, query.len())?, time, of_x.as_slice())
}
