//! Tables that could be taken for something else without a word.

use crate::support::*;

/// The x of each row, as `eval` prints it.
#[track_caller]
fn dates(flags: &[&str], table: impl AsRef<[u8]>) -> Vec<String> {
    let words = [&["fit", "-", "--order", "2"], flags].concat();
    let fit = run_words(&path(""), &words, table.as_ref());
    assert_eq!(fit.status, 0, "{}", fit.stderr);
    let rows = ok("eval - --greville --no-header", fit.stdout);
    rows.lines().map(|row| row.split(',').next().unwrap().to_owned()).collect()
}

#[test]
fn headers_of_instruments_give_their_names() {
    let engine = "Mach (input), Altitude (ft, input), Thrust (lbf, output)\n0,0,9\n1,5,8\n";
    let names = json("fit - --order 2", engine)["data"]["values"].take();
    assert_eq!(names, serde_json::json!(["Altitude (ft, input)", "Thrust (lbf, output)"]));
    let logger = "\"TOA5\",\"Site\",\"CR1000\",\"12\"\n\"TIMESTAMP\",\"RECORD\",\"Temp\"\n\"TS\",\"RN\",\"Deg C\"\n\
        \"\",\"\",\"Avg\"\n\"2024-01-01 00:00:00\",0,4.5\n\"2024-01-01 01:00:00\",1,5\n";
    let spec = json("fit - --order 2 --columns TIMESTAMP,Temp", logger);
    assert_eq!(
        (&spec["data"]["x"], numbers(&spec["curve"]["coefficients"])),
        (&"TIMESTAMP".into(), vec![4.5, 5.0])
    );
}

#[test]
fn what_is_not_a_row_of_x_and_values_is_refused() {
    let logger = "Logger\nChannels\t2\nX_Value\ta\tb\tComment\n\t1\t5\n\t2\t7\n\t4\t6\n";
    fails(2, "fit -", logger, &["x is empty", "X_Value"]);
    fails(2, "fit -", "##TITLE=a\n##XYDATA=(X++(Y..Y))\n0 1 2 3\n3 2 1 0\n##END=\n", &["JCAMP"]);
}

#[test]
fn the_columns_that_finish_a_time_are_used() {
    for (table, expected) in [
        (
            "2024-01-01,1:00,PM,3\n2024-01-02,12:30,AM,4\n",
            ["2024-01-01T13:00:00", "2024-01-02T00:30:00"],
        ),
        (
            "2024-01-01 1:00 pm 3\n2024-01-02 12:30 pm 4\n",
            ["2024-01-01T13:00:00", "2024-01-02T12:30:00"],
        ),
        (
            "2024-01-01T06:00,+02:00,3\n2024-01-02T06:00,-05:00,4\n",
            ["2024-01-01T04:00:00Z", "2024-01-02T11:00:00Z"],
        ),
        (
            "2024-01-01,6:00,PM,+0100,3\n2024-01-02,6:00,AM,+0100,4\n",
            ["2024-01-01T17:00:00Z", "2024-01-02T05:00:00Z"],
        ),
        (
            "2024-01-01,00:00,3\n2024-01-01T18:00,18:00,4\n",
            ["2024-01-01T00:00:00", "2024-01-01T18:00:00"],
        ),
    ] {
        assert_eq!(dates(&[], table), expected, "{table}");
    }
    assert_eq!(
        dates(&["--columns", "1,2,4"], "2024-01-01,1:00,PM,3\n2024-01-01,2:00,PM,4\n")[0],
        "2024-01-01T13:00:00"
    );
    fails(
        2,
        "fit -",
        "2024-01-01,15:00,AM,3\n2024-01-02,1:00,AM,4\n",
        &["row 1", "suits the time"],
    );
}

#[test]
fn each_part_of_a_format_is_used_or_it_is_refused() {
    for (format, rows, expected) in [
        ("%Y-%W", ["2024-10", "2025-01"], ["2024-03-04", "2025-01-06"]),
        ("%Y-%U", ["2024-10", "2025-00"], ["2024-03-10", "2025-01-01"]),
        ("%s.%f", ["10.25", "11.5"], ["1970-01-01T00:00:10.250Z", "1970-01-01T00:00:11.500Z"]),
        ("%H%M", ["130", "1015"], ["01:30:00", "10:15:00"]),
        ("%y%m%d", ["50101", "111231"], ["2005-01-01", "2011-12-31"]),
    ] {
        assert_eq!(
            dates(&["--date-format", format], format!("{},1\n{},2\n", rows[0], rows[1])),
            expected
        );
    }
    for (format, row) in [
        ("%H:%M%z", "06:00+0200"),
        ("%Y-%V", "2024-10"),
        ("%Y-%m-%d/%j", "2024-01-02/100"),
        ("%F%p", "2024-01-01PM"),
    ] {
        let run = run(&format!("fit - --date-format {format}"), format!("x,y\n{row},1\n{row},2\n"));
        assert!(
            run.status == 2 && run.stderr.contains("would be lost"),
            "{format}: {}",
            run.stderr
        );
    }
}

#[test]
fn a_time_zone_is_refused_by_a_spec_that_has_none() {
    let spec = ok("fit -", "2024-01-01,1\n2024-01-02,2\n");
    fails(2, "eval - --at 2024-01-01T06:00+02:00", spec, &["time zone"]);
}

#[test]
fn workbooks_are_read_as_a_spreadsheet_shows_them() {
    let file = |name: &str| std::fs::read(path(&format!("tests/data/tables/{name}.xlsx"))).unwrap();
    says(&run("fit -", file("uncalculated")).stderr, &["warning", "never have been calculated"]);
    assert_eq!(dates(&[], file("stamps"))[3], "2024-01-01T18:00:00");
    assert_eq!(dates(&[], file("fine"))[1], "2024-01-01T12:00:00.002500");
    let hidden = run("fit - --order 2 --decimal comma --format json", file("hidden"));
    says(&hidden.stderr, &["hidden sheet `Old`"]);
    says(&hidden.stdout, &["[0.5, 1.5]", "[2.25, 3]"]);
    fails(2, "fit -", file("encrypted"), &["encrypted"]);
}

#[test]
fn a_reading_that_goes_with_a_skipped_row_is_told_of() {
    let table = "x,a,b\n0,0,0\n1,1,0\n2,,9\n3,3,0\n4,4,0\n";
    says(&run("fit - --skip-missing", table).stderr, &["warning", "row 4", "`b`", "--separately"]);
}
