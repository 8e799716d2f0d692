//! One sheet of a workbook (xlsx, xls, xlsb or ods) as CSV, with a line for each of its rows.

use std::io::{self, Cursor, Read};

use calamine::{Data, ExcelDateTime, Range, Reader, open_workbook_auto_from_rs};

use super::input::{Input, ZIP};
use super::record::quoted;
use crate::error::{Error, Notice, Result, suggest};
use crate::limits;
use crate::real::decimal::Shortest;

fn unreadable(name: &str, cause: impl std::error::Error + Send + Sync + 'static) -> Error {
    Error::invalid(format!("{name} is not a text file, and cannot be read as a workbook: {cause}"))
        .with_help("save it again as xlsx, ods or CSV; unpack a zip or npz file first")
        .caused_by(cause)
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
    let mut unsaved =
        places.filter(|&place| cells.get_value(place).is_none_or(|cell| *cell == Data::Empty));
    let row = unsaved.next()?.0 + 1;
    Some(Notice::warning(format!(
        "a formula in row {row} has no saved result, and such cells were read as empty; open the workbook in a spreadsheet and save it"
    )))
}

/// The cells of the sheet that is asked for, or else of the first that has a number.
fn read_sheet(
    name: &str,
    bytes: &[u8],
    asked: Option<&str>,
    notices: &mut Vec<Notice>,
) -> Result<Range<Data>> {
    let mut workbook =
        open_workbook_auto_from_rs(Cursor::new(bytes)).map_err(|cause| unreadable(name, cause))?;
    let sheets = workbook.sheet_names();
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
    for index in 0..sheets.len() {
        let (doubt, cells) = read(index)?;
        if has_number(&cells) {
            notices.extend(doubt);
            if sheets.len() > 1 {
                let all = sheets.join("`, `");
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

/// So many seconds as a time of day, whose hours may pass 24.
fn time_text(seconds: f64) -> String {
    // A workbook keeps time to a millisecond.
    let (sign, count) =
        (if seconds < 0.0 { "-" } else { "" }, (seconds.abs() * 1000.0).round() as u64);
    format!(
        "{sign}{:02}:{:02}:{:02}.{:03}",
        count / 3_600_000,
        count / 60_000 % 60,
        count / 1000 % 60,
        count % 1000
    )
}

fn date_text(date: &ExcelDateTime) -> String {
    // A workbook counts days from 1900, so what is below one day is a time alone.
    if date.is_duration() || date.as_f64() < 1.0 {
        return time_text(date.as_f64() * 86_400.0);
    }
    match date.to_ymd_hms_milli() {
        (year, month, day, 0, 0, 0, 0) => format!("{year:04}-{month:02}-{day:02}"),
        (year, month, day, hour, minute, second, milli) => {
            format!("{year:04}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}.{milli:03}")
        }
    }
}

fn cell_text(cell: &Data) -> String {
    match cell {
        Data::Float(value) => Shortest(*value).to_string(),
        Data::DateTime(date) => date_text(date),
        Data::DurationIso(text) => text
            .parse()
            .map_or(text.clone(), |time: jiff::SignedDuration| time_text(time.as_secs_f64())),
        Data::Error(_) => "#N/A".into(),
        Data::String(text) => quoted(text),
        other => other.to_string(),
    }
}

/// The sheet as text. Its rows keep their numbers, and its columns count from the first that is used.
pub fn as_text(mut input: Input, sheet: Option<&str>, notices: &mut Vec<Notice>) -> Result<Input> {
    let bytes = input.read_bytes(limits::WORKBOOK_BYTES, "a workbook")?;
    if bytes.starts_with(ZIP) {
        check_unpacked_size(&input.name, &bytes)?;
    }
    let cells = read_sheet(&input.name, &bytes, sheet, notices)?;
    let above = cells.start().map_or(0, |(row, _)| row as usize);
    let line = move |row: usize| match row.checked_sub(above) {
        Some(row) if row < cells.height() => {
            Some(cells[row].iter().map(cell_text).collect::<Vec<_>>().join(","))
        }
        Some(_) => None,
        None => Some(String::new()),
    };
    Ok(Input::from_lines(input.name, (0..).map_while(line)))
}
