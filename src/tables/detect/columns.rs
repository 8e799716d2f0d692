//! Chooses the columns to read.

use std::ops::RangeInclusive;

use super::{Layout, Stamp, Survey, variables};
use crate::error::{Error, Notice, Result, suggest};
use crate::tables::Purpose;
use crate::tables::fields;
use crate::tables::record::Record;

/// The column with this name, in any letter case, or else with this number from 1.
pub fn find(layout: &Layout, asked: &str) -> Result<usize> {
    let (Layout { names, other_names, width, .. }, asked) = (layout, asked.trim());
    let named = |names: &[String], fold: fn(&str) -> String| -> Vec<usize> {
        (0..names.len()).filter(|&at| fold(&names[at]) == fold(asked)).collect()
    };
    let exact = named(names, str::to_owned);
    let loose = [names].into_iter().chain(other_names).map(|names| named(names, str::to_lowercase));
    let found =
        [exact].into_iter().chain(loose).find(|found| !found.is_empty()).unwrap_or_default();
    match (&found[..], asked.parse::<usize>()) {
        ([column], _) => Ok(*column),
        ([], Ok(number)) if (1..=*width).contains(&number) => Ok(number - 1),
        ([], Err(_)) if !names.is_empty() => {
            Err(Error::invalid(format!("no column is named `{asked}`"))
                .with_help(suggest(asked, names)))
        }
        ([], _) => Err(Error::invalid(format!("there is no column `{asked}`"))
            .with_help(format!("give a number from 1 to {width}"))),
        _ => Err(Error::invalid(format!("several columns are named `{asked}`"))
            .with_help("give <<columns>> a number, counted from 1")),
    }
}

/// The value of `columns` that chooses these: their names if those are plain, or else their numbers.
pub fn words_for(layout: &Layout, columns: &[usize]) -> Vec<String> {
    let word = |column: usize| {
        let is_plain = |name: &&String| {
            name.chars().all(|c| c.is_alphanumeric() || c == '_')
                && !name.is_empty()
                && find(layout, name).is_ok_and(|found| found == column)
        };
        layout
            .names
            .get(column)
            .filter(is_plain)
            .cloned()
            .unwrap_or_else(|| (column + 1).to_string())
    };
    columns.iter().copied().map(word).collect()
}

/// Says which columns are read, and as what.
fn reading(layout: &Layout, columns: &[usize], purpose: Purpose) -> String {
    /// More names than this would hide the rest of the message.
    const SHOWN: usize = 4;
    let listed = |columns: &[usize]| {
        let names: Vec<String> =
            columns.iter().take(SHOWN).map(|&column| layout.column_name(column)).collect();
        names.join(", ") + if columns.len() > SHOWN { ", ..." } else { "" }
    };
    match columns.split_at(purpose.columns_of_x()) {
        ([], values) => format!("the coordinates are {}", listed(values)),
        (x, []) => format!("x is {}", listed(x)),
        (x, values) => format!("x is {}, and the values are {}", listed(x), listed(values)),
    }
}

/// Whether the first column counts the rows, from 0 or from 1.
fn counts_rows(layout: &Layout) -> bool {
    let counts_from = |start: u32| {
        layout
            .rows
            .iter()
            .zip(start..)
            .all(|(row, k)| fields::number(row.field(0)) == Some(k.into()))
    };
    counts_from(0) || counts_from(1)
}

/// A note if x is a year that recurs, and the next column counts the months or the days of it.
fn doubt_years(layout: &Layout, column: usize) -> Option<Notice> {
    /// The years of measurements and forecasts.
    const YEARS: RangeInclusive<u32> = 1500..=2500;
    let pair = |row: &Record| {
        Some([row.field(column).parse::<u32>().ok()?, row.field(column + 1).parse().ok()?])
    };
    let pairs: Vec<[u32; 2]> = layout.rows.iter().map(pair).collect::<Option<_>>()?;
    let counts_on =
        pairs.array_windows().any(|[[year, part], next]| *next == [*year, part.saturating_add(1)]);
    let (part, format) = match pairs.iter().map(|[_, part]| *part).max()? {
        _ if !counts_on || !pairs.iter().all(|[year, _]| YEARS.contains(year)) => return None,
        ..=12 => ("month", "%Y %m"),
        13..=366 => ("day", "%Y %j"),
        _ => return None,
    };
    let (year, next) = (layout.column_name(column), layout.column_name(column + 1));
    Some(Notice::note(format!(
        "if {year} is a year and {next} its {part}, <<date-format '{format}'>> reads them as a date"
    )))
}

/// The columns that go without saying, and whether to say which they are.
fn by_default(layout: &Layout, survey: &Survey) -> Result<(Vec<usize>, bool)> {
    let Survey { purpose, vocabulary, .. } = *survey;
    if purpose == Purpose::Points {
        let is_dated =
            survey.options.time_axis.is_some() && vocabulary.is_date(layout.rows[0].field(0));
        if let Some(column) = find(layout, "x").ok().or(is_dated.then_some(0)) {
            return Ok((vec![column], false));
        }
    }
    if let (Purpose::Values, Ok(column)) = (purpose, find(layout, "value")) {
        return Ok((vec![column], false));
    }
    let can_spare = layout.width > purpose.least_columns();
    // A curve in more than three dimensions is more likely a plane one with other data beside it.
    let is_too_wide = purpose == Purpose::Outline && layout.width > 3;
    let Some(name) = layout.names.first().filter(|_| can_spare) else {
        return Ok(((0..layout.width).collect(), is_too_wide));
    };
    if !name.is_empty() || vocabulary.is_date(layout.rows[0].field(0)) {
        let is_x =
            purpose.columns_of_x() > 0 && ["x", "t", "time"].contains(&&*name.to_lowercase());
        return Ok(((0..layout.width).collect(), is_too_wide || (counts_rows(layout) && !is_x)));
    }
    // Data frames are saved with a first column that has no name, and numbers or labels the rows.
    if counts_rows(layout) || !layout.holds_values[0] {
        return Ok(((1..layout.width).collect(), purpose.is_data()));
    }
    let error = layout.rows[0]
        .doubt(survey.file, "the first column has no name, and may hold row numbers or data");
    Err(error.with_help("say which columns to read, by number, with <<columns>>"))
}

/// The columns to read, in order; any that labels the series; and the place among several variables
/// of the one that is read first.
pub fn choose(
    layout: &Layout,
    survey: &Survey,
    notices: &mut Vec<Notice>,
) -> Result<(Vec<usize>, Option<usize>, usize)> {
    let Survey { file, options, purpose, vocabulary } = *survey;
    let find = |asked: &str| find(layout, asked).map_err(|error| error.within(file));
    let (mut columns, mut is_doubtful) = match &options.columns[..] {
        [] => by_default(layout, survey)?,
        asked => {
            let columns = asked.iter().map(|asked| find(asked)).collect::<Result<Vec<_>>>()?;
            // A column may be named `2` and not be the second.
            let is_renumbered = |(asked, column): (&String, &usize)| {
                asked.trim().parse().is_ok_and(|number: usize| number != column + 1)
            };
            let is_doubtful = asked.iter().zip(&columns).any(is_renumbered);
            (columns, is_doubtful)
        }
    };
    let mut first_input = 0;
    if !options.inputs.is_empty() {
        (columns, first_input) =
            variables::choose(layout, survey, columns).map_err(|error| error.within(file))?;
        // Points under other headings than the names of the variables are taken in their order.
        let is_named = |name: &String| find(name.trim()).is_ok();
        is_doubtful = purpose != Purpose::Data
            && options.columns.is_empty()
            && !layout.names.is_empty()
            && !options.inputs.iter().all(is_named)
            && !is_named(&"x0".into());
    }
    let later = options.later_columns.iter().chain(&options.last_column);
    let later: Vec<usize> = later.map(|asked| find(asked)).collect::<Result<_>>()?;
    let label = options.label_column.as_deref().map(find).transpose()?;
    columns.retain(|&column| !later.contains(&column) && Some(column) != label);
    for index in 0..purpose.columns_of_x() {
        let Some(&day) = columns.get(index) else { break };
        let stamp = Stamp::at(day, layout, survey);
        columns.retain(|column| !stamp.later_columns().contains(column));
        notices.extend(stamp.notices(layout, vocabulary));
    }
    if purpose == Purpose::Data && options.date_format.is_none() {
        notices.extend(columns.first().and_then(|&column| doubt_years(layout, column)));
    }
    check_count(columns.len(), survey).map_err(|error| error.within(file))?;
    if is_doubtful {
        notices.push(Notice::note(format!(
            "{}; <<columns>> chooses others",
            reading(layout, &columns, purpose)
        )));
    }
    Ok(([columns, later].concat(), label, first_input))
}

fn check_count(count: usize, survey: &Survey) -> Result<()> {
    let least = match survey.purpose {
        purpose if purpose.has_one_column() && count > 1 => {
            return Err(Error::invalid(format!("the points could be in any of {count} columns"))
                .with_help("choose one with <<column>>, by name or number"));
        }
        purpose if count >= purpose.least_columns() => return Ok(()),
        Purpose::Means => "three columns",
        purpose if purpose.is_data() => "two columns",
        _ => {
            return Err(Error::invalid("the rows hold no numbers").with_help("check <<delimiter>>"));
        }
    };
    let options = survey.options;
    Err(match options.last_column.iter().chain(&options.later_columns).chain(&options.label_column).next() {
        Some(last) => Error::invalid(format!("a fit needs {least} beside `{last}`")).with_help("choose them with <<columns>>"),
        None => Error::invalid(format!("a fit needs {least} or more, and there {}", if count == 1 { "is one" } else { "are fewer" }))
            .with_help("give x and a value in each row, or set <<delimiter>>; <<skip-lines>> passes over a title"),
    })
}
