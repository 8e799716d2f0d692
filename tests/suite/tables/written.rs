//! Tables from the `csv` crate's writer, with any labels, read back with exactly their rows.

use std::io::Cursor;

use chebspline::tables::{Purpose, ReadOptions, Reader};
use csv::{QuoteStyle, Terminator, WriterBuilder};

use crate::support::Random;

/// What labels are made of: all that could be taken for something else.
const PIECES: [&str; 20] = [
    "a", "run", "#", " #", "# ", ">", "%", "\"", "\"\"", ",", ";", "\t", " ", "\n", "\n\n", "\r\n",
    "5", "5,7,", "\u{e9}", "NA",
];

fn label(random: &mut Random) -> String {
    (0..random.below(4)).map(|_| PIECES[random.below(PIECES.len())]).collect()
}

/// Writes a table with x and y among columns of labels, and reads it. Gives what went wrong.
fn round_trip(seed: u64, count: usize) -> Result<(), String> {
    let mut random = Random(seed);
    let order = [
        ["id", "x", "y", "note"],
        ["x", "y", "id", "note"],
        ["id", "note", "y", "x"],
        ["x", "note", "y", "id"],
    ][random.below(4)];
    let mut writer = WriterBuilder::new()
        .delimiter([b',', b';', b'\t'][random.below(3)])
        .quote_style(
            [QuoteStyle::Necessary, QuoteStyle::Always, QuoteStyle::NonNumeric][random.below(3)],
        )
        .terminator([Terminator::CRLF, Terminator::Any(b'\n')][random.below(2)])
        .from_writer(Vec::new());
    writer.write_record(order).unwrap();
    let mut expected = Vec::new();
    for row in 0..count {
        let (x, y) = (row as f64 / 4.0, random.between(-1e3, 1e3));
        expected.extend([x, y]);
        let mut field = |name: &str| match name {
            "x" => x.to_string(),
            "y" => y.to_string(),
            _ => label(&mut random),
        };
        writer.write_record(order.map(&mut field)).unwrap();
    }
    let bytes = writer.into_inner().unwrap();
    let text = String::from_utf8_lossy(&bytes[..bytes.len().min(600)]).into_owned();
    let mut options = ReadOptions::default();
    options.columns = vec!["x".into(), "y".into()];
    let table = Reader::new("table", Cursor::new(bytes), &options, Purpose::Data)
        .and_then(Reader::read_table);
    match table {
        Ok(table) if table.values == expected => Ok(()),
        Ok(table) => Err(format!("seed {seed}: {} rows of {count}: {text:?}", table.lines.len())),
        Err(error) => Err(format!("seed {seed}: {error}: {text:?}")),
    }
}

#[test]
fn tables_of_any_length_read_back() {
    let lengths =
        (0..3000).map(|seed| (seed, 2 + seed as usize % 9)).chain((0..6).map(|seed| (seed, 5000)));
    let failures: Vec<String> =
        lengths.filter_map(|(seed, count)| round_trip(seed, count).err()).collect();
    assert!(failures.is_empty(), "{} failures:\n{}", failures.len(), failures.join("\n"));
}
