//! Workbooks and NumPy arrays. `tests/peers/store_tables.py` writes the files with other programs.

use std::io::{Cursor, Write};

use chebspline::tables::{Purpose, ReadOptions, Reader};

use crate::support::*;

const DATED: &str = "date,level\n2024-01-01,1\n2024-02-01,3.5\n2024-03-01T12:00,2\n2024-04-01,5\n";
const PLAIN: &str = "0,1\n1,3\n2,2\n3,5\n";

fn stored(name: &str) -> Vec<u8> {
    std::fs::read(path("tests/data/tables").join(name)).unwrap()
}

#[test]
fn a_workbook_gives_what_its_text_gives() {
    for extension in ["xlsx", "xls", "ods"] {
        let book = stored(&format!("readings.{extension}"));
        let first = run("fit -", &book);
        assert_eq!(first.stdout, ok("fit -", DATED), "{extension}: {}", first.stderr);
        says(&first.stderr, &["sheet `Levels`", "--sheet"]);
        for sheet in ["plain", "3"] {
            assert_eq!(ok(&format!("fit - --sheet {sheet}"), &book), ok("fit -", PLAIN));
        }
        let points = "eval specs/cubic.toml --at-file - --column 1";
        assert_eq!(ok(&format!("{points} --sheet 3"), &book), ok(points, PLAIN));
        let polygon = "eval specs/circle.toml --control-points -";
        assert_eq!(ok(&format!("{polygon} --sheet 3"), &book), ok(polygon, PLAIN));
        fails(2, "fit - --sheet Gap", &book, &["row 5", "no value"]);
        fails(2, "fit - --sheet Level", &book, &["did you mean `Levels`"]);
    }
    fails(2, "fit - --sheet 1", PLAIN, &["not a workbook"]);
}

#[test]
fn an_array_gives_what_its_text_gives() {
    for name in ["float64", "fortran-float32", "big-endian-int16"] {
        assert_eq!(ok("fit -", stored(&format!("{name}.npy"))), ok("fit -", PLAIN), "{name}");
    }
    assert_eq!(ok("fit -", stored("structured.npy")), ok("fit -", DATED));
    assert_eq!(
        ok("eval specs/cubic.toml --at-file -", stored("points.npy")),
        ok("eval specs/cubic.toml --at 0.1,2", "")
    );
    assert_eq!(
        run("fit - --missing 2.0000001", stored("fortran-float32.npy"))
            .stderr
            .matches("skipped")
            .count(),
        1
    );
    fails(2, "fit -", stored("complex.npy"), &["<c16"]);
    let whole = stored("float64.npy");
    fails(2, "fit -", &whole[..whole.len() - 1], &["cut short"]);
}

#[test]
fn a_structured_array_is_read_as_numpy_wrote_it() {
    for (name, flags, text) in [
        ("aligned", "--columns x,niv\u{e5}", &*format!("x,niv\u{e5}\n{PLAIN}")),
        ("aligned", "--columns x,ok", "x,ok\n0,0\n1,1\n2,0\n3,1\n"),
        ("shaped", "--columns p_0,p_1", &format!("p_0,p_1\n{PLAIN}")),
        ("quarter-hours", "", DATED),
        ("quarters", "", "date,level\n1970-01,1\n1970-04,3\n1970-07,2\n1970-10,5\n"),
        ("durations", "", "t,level\n0:00,1\n9:00,3\n18:00,2\n27:00,5\n"),
    ] {
        let array = stored(&format!("{name}.npy"));
        assert_eq!(ok(&format!("fit - {flags}"), array), ok("fit -", text), "{name}");
    }
    let named = ok("fit - --input-header yes", format!("0,1\n{PLAIN}"));
    assert_eq!(ok("fit -", stored("numbered.npy")), named);
    fails(2, "fit -", stored("shaped.npy"), &["column `\u{6642}'\"`", "\u{3c0}"]);
}

#[test]
fn what_is_beyond_the_limits_is_refused() {
    for shape in [
        "(30000000, 2)",
        "(99999999999999, 99999999999999)",
        "(9999999, 9999999, 9999999, 9999999)",
    ] {
        let header = format!(
            "{:117}\n",
            format!("{{'descr': '<f8', 'fortran_order': False, 'shape': {shape}, }}")
        );
        fails(2, "fit -", [b"\x93NUMPY\x01\x00\x76\x00", header.as_bytes()].concat(), &["limit"]);
    }
    // One megabyte of zeros, listed again and again.
    let mut member = zip::ZipWriter::new(Cursor::new(Vec::new()));
    member.start_file("sheet", zip::write::SimpleFileOptions::default()).unwrap();
    member.write_all(&vec![0; 1 << 20]).unwrap();
    let (mut member, mut book) =
        (member.finish_into_readable().unwrap(), zip::ZipWriter::new(Cursor::new(Vec::new())));
    for copy in 0..2048 {
        book.raw_copy_file_rename(member.by_index(0).unwrap(), format!("sheet{copy}")).unwrap();
    }
    fails(2, "fit -", book.finish().unwrap().into_inner(), &["unpacks to more than the limit"]);
}

#[test]
fn a_damaged_file_gives_rows_or_an_error() {
    let mut random = Random(3);
    for name in [
        "readings.xlsx",
        "readings.xls",
        "readings.ods",
        "float64.npy",
        "structured.npy",
        "shaped.npy",
    ] {
        let original = stored(name);
        for _ in 0..300 {
            let mut bytes = original.clone();
            for _ in 0..=random.below(3) {
                bytes[random.below(original.len())] = random.below(256) as u8;
            }
            match Reader::new(name, Cursor::new(bytes), &ReadOptions::default(), Purpose::Data)
                .and_then(Reader::read_table)
            {
                Ok(table) => assert!(table.values.iter().all(|value| value.is_finite())),
                Err(error) => assert!(!error.message().is_empty()),
            }
        }
    }
}

#[test]
fn a_formula_without_a_result_is_not_passed_over_in_silence() {
    says(&run("fit -", stored("unsaved.xlsx")).stderr, &["formula in row 3", "no saved result"]);
}
