//! `chebspline find --crossing`

use std::path::Path;

use super::console;
use super::input::SpecFlags;
use super::output::{Output, TableFormat, columns};
use crate::tables::ReadOptions;
use crate::{Error, Spec};

/// Writes the places where the curve of `spec` meets that in the file `other`. If the `input` named
/// that too, it is not read again.
pub fn write(
    spec: &Spec,
    input: &SpecFlags,
    other: &Path,
    output: &Output<TableFormat>,
) -> anyhow::Result<()> {
    let is_same = input.paths().any(|path| path == other);
    let loaded = (!is_same).then(|| Spec::load_with(other, &ReadOptions::default())).transpose()?;
    let other = loaded.as_ref().unwrap_or(spec);
    let crossings = spec.crossings(other)?;
    if crossings.is_empty() {
        let is_alone = spec.spline() == other.spline();
        let message =
            if is_alone { "the curve does not meet itself" } else { "the curves do not meet" };
        return Err(Error::refused(message).into());
    }
    let shared = crossings.iter().filter(|crossing| crossing.is_overlap).count() / 2;
    if shared > 0 {
        console::note(format_args!(
            "stretches that run together: {shared}; each is given by its two ends"
        ));
    }
    let rows = crossings.iter().flat_map(|at| [at.x, at.other, at.point[0], at.point[1]]);
    let time = spec.labels().time;
    let is_date = [true, other.labels().time == time, spec.curve()?.width() == 1];
    let of_x: Vec<usize> = (0..3).filter(|&column| is_date[column]).collect();
    output.write_dated_table(
        columns(&["x", "other", "s0", "s1"], []),
        &rows.collect::<Vec<_>>(),
        time,
        &of_x,
    )
}
