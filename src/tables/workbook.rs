//! One sheet of a workbook (xlsx, xls, xlsb or ods) as CSV, with a line for each of its rows.

use std::io::{self, Cursor, Read};

use calamine::{
    Data, ExcelDateTime, Ods, OdsError, Range, Reader, SheetVisible, Xls, XlsError, Xlsx,
    XlsxError, open_workbook_auto_from_rs,
};
use jiff::civil::DateTime;

use super::Decimal;
use super::input::{Input, ZIP};
use super::record::quoted;
use crate::error::{Error, Notice, Result, suggest};
use crate::limits;
use crate::real::decimal::{Shortest, rounded};
use crate::time::{Clock, Moment, TimeUnit};

fn unreadable(name: &str, cause: impl std::error::Error + Send + Sync + 'static) -> Error {
    Error::invalid(format!("{name} is not a text file, and cannot be read as a workbook: {cause}"))
        .with_help("save it again as xlsx, ods or CSV; unpack a zip or npz file first")
        .caused_by(cause)
}

/// Fails if the workbook needs a password. Each reader of calamine tells that of its own kind.
fn check_not_encrypted(name: &str, bytes: &[u8]) -> Result<()> {
    let source = || Cursor::new(bytes);
    if matches!(Xlsx::new(source()), Err(XlsxError::Password))
        || matches!(Xls::new(source()), Err(XlsError::Password))
        || matches!(Ods::new(source()), Err(OdsError::Password))
    {
        return Err(Error::invalid(format!("{name} is an encrypted workbook"))
            .with_help("open it in a spreadsheet, and save a copy with no password"));
    }
    Ok(())
}

/// Checks that a zip file unpacks to no more than the limit.
fn check_unpacked_size(name: &str, bytes: &[u8]) -> Result<()> {
    let too_large = || {
        let message = format!(
            "{name} unpacks to more than the limit of {} MiB for a workbook",
            limits::WORKBOOK_BYTES >> 20
        );
        Error::invalid(message).with_help("save the sheet as CSV")
    };
    let mut archive =
        zip::ZipArchive::new(Cursor::new(bytes)).map_err(|cause| unreadable(name, cause))?;
    if archive.decompressed_size().is_some_and(|declared| declared > limits::WORKBOOK_BYTES as u128)
    {
        return Err(too_large());
    }
    // The declared sizes may be false.
    let mut room = limits::WORKBOOK_BYTES as u64;
    for index in 0..archive.len() {
        let member = archive.by_index(index).map_err(|cause| unreadable(name, cause))?;
        let size = io::copy(&mut member.take(room + 1), &mut io::sink())
            .map_err(|cause| unreadable(name, cause))?;
        room = room.checked_sub(size).ok_or_else(too_large)?;
    }
    Ok(())
}

/// The sheet that is `asked` for, by name or by number from 1.
fn find_sheet(sheets: &[String], asked: &str) -> Result<usize> {
    let by_name = sheets.iter().position(|sheet| sheet == asked);
    let by_any_case =
        || sheets.iter().position(|sheet| sheet.to_lowercase() == asked.to_lowercase());
    let by_number =
        || asked.parse::<usize>().ok()?.checked_sub(1).filter(|&index| index < sheets.len());
    by_name.or_else(by_any_case).or_else(by_number).ok_or_else(|| {
        Error::invalid(format!("there is no sheet `{asked}`")).with_help(suggest(asked, sheets))
    })
}

/// A warning if one of the `formulas` has no saved result among the `cells`, as when a program
/// wrote it. A row of such cells would pass for a blank line.
fn doubt_formulas(formulas: &Range<String>, cells: &Range<Data>) -> Option<Notice> {
    let (top, left) = formulas.start()?;
    let places =
        formulas.used_cells().map(|(row, column, _)| (top + row as u32, left + column as u32));
    // Some programs save 0 as the result of every formula, for a spreadsheet to replace.
    let is_zero = |place| matches!(cells.get_value(place), Some(Data::Float(0.0) | Data::Int(0)));
    if places.clone().next().is_some() && places.clone().all(is_zero) {
        return Some(Notice::warning(
            "every formula has the saved result 0, so they may never have been calculated; recalculate the workbook in a spreadsheet and save it",
        ));
    }
    let mut unsaved =
        places.filter(|&place| cells.get_value(place).is_none_or(|cell| *cell == Data::Empty));
    let row = unsaved.next()?.0 + 1;
    Some(Notice::warning(format!(
        "a formula in row {row} has no saved result, and such cells were read as empty; open the workbook in a spreadsheet and save it"
    )))
}

/// The cells of the sheet that is asked for, or else of the first that has a number. Hidden ones
/// come last.
fn read_sheet(
    name: &str,
    bytes: &[u8],
    asked: Option<&str>,
    notices: &mut Vec<Notice>,
) -> Result<Range<Data>> {
    let mut workbook = open_workbook_auto_from_rs(Cursor::new(bytes))
        .or_else(|cause| check_not_encrypted(name, bytes).and(Err(unreadable(name, cause))))?;
    let sheets = workbook.sheet_names();
    let is_hidden: Vec<bool> =
        workbook.sheets_metadata().iter().map(|it| it.visible != SheetVisible::Visible).collect();
    let mut read = |index: usize| {
        let cells =
            workbook.worksheet_range(&sheets[index]).map_err(|cause| unreadable(name, cause))?;
        let formulas = workbook.worksheet_formula(&sheets[index]).unwrap_or_default();
        Ok::<_, Error>((doubt_formulas(&formulas, &cells), cells))
    };
    if let Some(asked) = asked {
        let index = find_sheet(&sheets, asked).map_err(|error| error.within(name))?;
        if asked.parse().is_ok_and(|number: usize| number != index + 1) {
            notices.push(Notice::note(format!(
                "the sheet named `{asked}` was read, which is number {}",
                index + 1
            )));
        }
        let (doubt, cells) = read(index)?;
        notices.extend(doubt);
        return Ok(cells);
    }
    let has_number = |cells: &Range<Data>| {
        let is_number = |cell: &Data| match cell {
            Data::String(text) => super::fields::number(text.trim()).is_some(),
            other => !matches!(other, Data::Bool(_) | Data::Error(_)),
        };
        cells.used_cells().any(|(.., cell)| is_number(cell))
    };
    let mut order: Vec<usize> = (0..sheets.len()).collect();
    order.sort_by_key(|&index| is_hidden[index]);
    for index in order {
        let (doubt, cells) = read(index)?;
        if has_number(&cells) {
            notices.extend(doubt);
            if sheets.len() > 1 {
                let all = sheets.join("`, `");
                let hidden = (0..index).find(|&earlier| is_hidden[earlier] && !is_hidden[index]);
                notices.extend(hidden.map(|hidden| {
                    Notice::note(format!("the hidden sheet `{}` was passed over", sheets[hidden]))
                }));
                notices.push(Notice::note(format!(
                    "the sheet `{}` was read; <<sheet>> chooses among `{all}`",
                    sheets[index]
                )));
            }
            return Ok(cells);
        }
    }
    Ok(Range::empty())
}

/// The nanoseconds in so many `days`: the roundest number within the digits that the cell has.
fn nanoseconds_in(days: f64) -> i128 {
    let day = TimeUnit::Day.nanoseconds();
    let exact = days.trunc() as i128 * day + (days.fract() * day as f64).round() as i128;
    // Spreadsheets save 15 digits or more, and their sums of times are off by a few roundings.
    let decade = 10f64.powf(days.abs().max(1.0).log10().floor());
    let doubt = if rounded(days, 15) == days { 5e-15 * decade } else { 0.0 };
    let slack = ((doubt + f64::EPSILON * days.abs()) * day as f64).max(500.0) as i128;
    let to_step = |step: i128| (exact + step / 2).div_euclid(step) * step;
    /// A running sum of steps drifts, so a time this near to a whole second is that second.
    const DRIFT: i128 = 20_000;
    let mut steps = [(1_000_000_000, slack.max(DRIFT))]
        .into_iter()
        .chain((3..=6).rev().map(|k| (10i128.pow(k), slack)));
    steps
        .find(|&(step, slack)| (to_step(step) - exact).abs() <= slack)
        .map_or(exact, |it| to_step(it.0))
}

/// A moment in full, with the hours of a time of day going on past 24.
fn moment_text(moment: Moment) -> Option<String> {
    moment.text(moment.detail())
}

fn date_text(date: &ExcelDateTime) -> Option<String> {
    let (count, day) = (nanoseconds_in(date.as_f64()), TimeUnit::Day.nanoseconds());
    // A workbook counts days from 1900, so what is below one day is a time alone.
    if date.is_duration() || date.as_f64() < 1.0 {
        return moment_text(Moment::new(count, Clock::TimeOfDay));
    }
    // Only calamine knows the day from which they count. It rounds to a millisecond.
    let (year, month, date, hour, minute, second, _) = date.to_ymd_hms_milli();
    let [month, date, hour, minute, second] =
        [month, date, hour, minute, second].map(|it| it as i8);
    let near = DateTime::new(year.try_into().ok()?, month, date, hour, minute, second, 0).ok()?;
    let days = (Moment::civil(near).nanoseconds - count + day / 2).div_euclid(day);
    moment_text(Moment::new(count + days * day, Clock::Civil))
}

/// A cell as a field of CSV in which numbers have this `decimal` mark.
fn cell_text(cell: &Data, decimal: Decimal) -> String {
    let text = match cell {
        Data::Float(value) if decimal == Decimal::Comma => {
            Some(quoted(&Shortest(*value).to_string().replace('.', ",")))
        }
        Data::Float(value) => Some(Shortest(*value).to_string()),
        Data::DateTime(date) => date_text(date),
        Data::DurationIso(text) => {
            text.parse().map_or(Some(quoted(text)), |time: jiff::SignedDuration| {
                moment_text(Moment::new(time.as_nanos(), Clock::TimeOfDay))
            })
        }
        Data::Error(_) => Some("#N/A".into()),
        Data::String(text) => Some(quoted(text)),
        other => Some(other.to_string()),
    };
    text.unwrap_or_else(|| "beyond the calendar".into())
}

/// The sheet as text. Its rows keep their numbers, and its columns count from the first that is used.
pub fn as_text(
    mut input: Input,
    sheet: Option<&str>,
    decimal: Decimal,
    notices: &mut Vec<Notice>,
) -> Result<Input> {
    let bytes = input.read_bytes(limits::WORKBOOK_BYTES, "a workbook")?;
    if bytes.starts_with(ZIP) {
        check_unpacked_size(&input.name, &bytes)?;
    }
    let cells = read_sheet(&input.name, &bytes, sheet, notices)?;
    let above = cells.start().map_or(0, |(row, _)| row as usize);
    let line = move |row: usize| match row.checked_sub(above) {
        Some(row) if row < cells.height() => Some(
            cells[row].iter().map(|cell| cell_text(cell, decimal)).collect::<Vec<_>>().join(","),
        ),
        Some(_) => None,
        None => Some(String::new()),
    };
    Ok(Input::from_lines(input.name, (0..).map_while(line)))
}
