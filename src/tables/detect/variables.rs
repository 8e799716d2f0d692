//! Chooses the columns of a table of several variables.
//!
//! Only the first column that is read may be dates, so a variable that is dates is read first,
//! and put back in its place afterwards.

use super::columns::find;
use super::{Layout, Survey};
use crate::error::{Error, Result};
use crate::tables::Purpose;

/// `chosen` with the variables in front, and the place among them of the one that is read first.
pub fn choose(layout: &Layout, survey: &Survey, chosen: Vec<usize>) -> Result<(Vec<usize>, usize)> {
    let Survey { options, purpose, vocabulary, .. } = *survey;
    let count = options.inputs.len();
    let all = |names: &[String]| -> Result<Vec<usize>> {
        names.iter().map(|name| find(layout, name.trim())).collect()
    };
    let mut columns = if purpose == Purpose::Data {
        let inputs = all(&options.inputs)?;
        if let Some(twice) = (1..count).find(|&index| inputs[..index].contains(&inputs[index])) {
            let message = format!("<<inputs>> names {} twice", layout.column_name(inputs[twice]));
            return Err(Error::invalid(message).with_help("name each variable once"));
        }
        let values = chosen.into_iter().filter(|column| !inputs.contains(column));
        inputs.iter().copied().chain(values).collect()
    } else {
        let headings: Vec<String> = (0..count).map(|axis| format!("x{axis}")).collect();
        let is_by_name = options.columns.is_empty() && !layout.names.is_empty();
        let named = all(&options.inputs).or_else(|_| all(&headings)).ok().filter(|_| is_by_name);
        named.unwrap_or(chosen)
    };
    if purpose != Purpose::Data && columns.len() != count {
        let message =
            format!("a point has {count} variables, but there are {} columns", columns.len());
        return Err(Error::invalid(message).with_help(format!(
            "choose {count} with <<columns>>, or head them `{}`",
            options.inputs.join("`, `")
        )));
    }
    let is_dates =
        |&column: &usize| layout.rows.iter().any(|row| vocabulary.is_date(row.field(column)));
    let first = columns[..count].iter().position(is_dates).unwrap_or(0);
    columns[..=first].rotate_right(1);
    Ok((columns, first))
}
