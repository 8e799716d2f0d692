//! The columns of `eval --normal` and `eval --curvature`, for a surface.

use std::sync::Once;

use crate::cli::console;
use crate::cli::output::numbered;
use crate::cli::points::PointFlags;
use crate::cli::tensor::eval::Columns;
use crate::cli::tensor::sites::Batch;
use crate::{Error, Outside, Result, Shortest, TensorSpec};

pub fn add_columns(
    columns: &mut Columns,
    spec: &TensorSpec,
    points: &PointFlags,
    [normal, curvature]: [bool; 2],
) -> Result<()> {
    if !(normal || curvature) {
        return Ok(());
    }
    if points.outside != Outside::default() {
        return Err(Error::invalid("a surface has normals and curvatures only within its domain")
            .with_help("leave out <<outside>>"));
    }
    let (surface, side, warned) =
        (spec.net()?.surface()?, points.side.unwrap_or_default(), Once::new());
    let wanted = if normal { 0 } else { 3 }..if curvature { 5 } else { 3 };
    let names = [numbered("n", 3), vec!["gaussian".into(), "mean".into()]].concat()[wanted.clone()]
        .to_vec();
    let quantity = move |batch: &Batch| {
        let (points, mut rows) = (batch.points.as_chunks().0, Vec::new());
        for (found, point) in surface.curvatures(points, side)?.iter().zip(points) {
            let [x, y, z] = found.normal;
            let row = &[x, y, z, found.gaussian, found.mean][wanted.clone()];
            if row.iter().any(|value| value.is_nan()) {
                let [x0, x1] = point.map(Shortest);
                warned.call_once(|| {
                    console::warn(format_args!(
                        "the surface is singular at x0 = {x0}, x1 = {x1}; what has no limit at such a point is nan"
                    ));
                });
            }
            rows.extend(row);
        }
        Ok(rows)
    };
    columns.push(names, Box::new(quantity));
    Ok(())
}
