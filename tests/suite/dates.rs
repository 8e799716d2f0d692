//! Dates and times as x, from the table to the output.

use crate::support::*;

/// The cubic through days 0, 31, 60 and 91 at day 45, by Lagrange's formula.
const MID_FEBRUARY: f64 = 2.4652177633267733;

fn monthly(dates: [&str; 4]) -> String {
    let rows = dates.iter().zip([1, 3, 2, 5]).map(|(date, value)| format!("{date},{value}\n"));
    "date,v\n".to_owned() + &rows.collect::<String>()
}

const ISO: [&str; 4] = ["2024-01-01", "2024-02-01", "2024-03-01", "2024-04-01"];

fn column(csv: &str, index: usize) -> Vec<&str> {
    csv.lines().skip(1).map(|line| line.split(',').nth(index).unwrap()).collect()
}

#[track_caller]
fn value_at(date: &str, flags: &str, spec: &str) -> f64 {
    column(&ok(&format!("eval - --at {date} {flags}"), spec), 1)[0].parse().unwrap()
}

#[test]
fn every_spelling_gives_the_same_spline() {
    let months = ["Jan", "Feb", "Mar", "Apr"];
    for (pattern, flags) in [
        ("2024-0M-01", ""),
        ("2024/0M/01", ""),
        ("2024.M.1", ""),
        ("1 NAME 2024", ""),
        ("01-NAME-2024", ""),
        ("\"NAME 1, 2024\"", ""),
        ("NAME 2024", ""),
        ("2024-0M", ""),
        ("2024-0M-01T00:00:00Z", ""),
        ("2024-0M-01 00:00:00 UTC", ""),
        ("2024-0M-01 12:00 AM", ""),
        ("2024-0M-01T05:30:00.000+05:30", ""),
        ("2024-0M-01 01:00:00 +0100", ""),
        ("01/0M/2024", "--date-format %d/%m/%Y"),
        ("M/1/24", "--date-format %m/%d/%y"),
        ("20240M", "--date-format %Y%m"),
        ("2024-0M-01", "--time-unit second"),
        ("2024-0M-01", "--time-unit year"),
    ] {
        let dates = [0, 1, 2, 3]
            .map(|k| pattern.replace("0M", &format!("0{}", k + 1)).replace("NAME", months[k]));
        let dates = [0, 1, 2, 3].map(|k| {
            dates[k].replace("M/", &format!("{}/", k + 1)).replace(".M.", &format!(".{}.", k + 1))
        });
        let spec = ok(&format!("fit - {flags}"), monthly(dates.each_ref().map(String::as_str)));
        close(&[value_at("2024-02-15", "", &spec)], &[MID_FEBRUARY], 4e-15);
    }
}

#[test]
fn a_column_settles_its_own_order_however_late() {
    let expected = ok("fit -", monthly(["2024-06-01", "2024-06-02", "2024-06-03", "2024-06-25"]));
    for (dates, order) in [
        (["01/06/2024", "02/06/2024", "03/06/2024", "25/06/2024"], "day before the month"),
        (["6/1/2024", "6/2/2024", "6/3/2024", "6/25/2024"], "month before the day"),
    ] {
        let run = run("fit -", monthly(dates));
        assert_eq!(run.stdout, expected);
        says(&run.stderr, &[order, "row 5"]);
    }
    let minutes: String =
        (0..1440).map(|m| format!("12/06/2024 {}:{:02},{m}\n", m / 60, m % 60)).collect();
    fails(2, "fit -", &minutes, &["row 1", "--date-format '%d/%m/%Y %H:%M'"]);
    let spec = ok("fit -", minutes + "13/06/2024 0:00,1440\n");
    close(&[value_at("2024-06-12T10:00:30", "", &spec)], &[600.5], 1e-11);
}

#[test]
fn what_is_no_date_or_of_another_kind_is_an_error() {
    for (dates, words) in [
        (["25/06/2024", "06/26/2024", "", ""], &["row 3", "row 2 has the day before"][..]),
        (["2024-01-01", "2024-02-30", "", ""], &["row 3", "not a date"]),
        (["1/2/24", "1/3/24", "", ""], &["row 2", "--date-format"]),
        (["2024-01-01", "45323", "", ""], &["row 3", "not a date"]),
        (["45292", "2024-02-01", "", ""], &["row 3", "where a number belongs"]),
        (["2024-01-01T00:00Z", "2024-02-01T00:00", "", ""], &["row 3", "time zone"]),
    ] {
        fails(2, "fit -", monthly(dates), words);
    }
    let dated = ok("fit -", monthly(ISO));
    for date in ["02/03/2024", "2024-02-30", "1/2/24"] {
        fails(2, &format!("eval - --at {date}"), &dated, &[date, "2024-02-15"]);
        fails(
            2,
            &format!("fit - --df 3 --require s({date})=1"),
            monthly(ISO),
            &[date, "2024-02-15"],
        );
    }
    says(&run("eval - --at 2024 --outside nan", &dated).stderr, &["warning", "2024-01-01"]);
    assert_eq!(run("eval specs/cubic.toml --at 1/1000", "").stderr, "");
    fails(2, "eval - --at 12:30", &dated, &["time of day"]);
    fails(2, "eval - --at 2025-01-01", &dated, &["2025-01-01", "outside", "2024-04-01"]);
    fails(2, "eval specs/cubic.toml --step 6h", "", &["not a date"]);
    fails(2, "eval specs/cubic.toml --at-file -", "2024-01-01\n", &["row 1", "is a date"]);
    fails(2, "fit - --time-unit hour", "0,1\n1,2\n", &["--time-unit"]);
}

#[test]
fn offsets_count_and_no_digits_are_lost() {
    let spec = ok(
        "fit - --order 2 --time-unit hour",
        "2024-03-31T01:00+01:00,0\n2024-03-31T04:00+02:00,2\n",
    );
    assert_eq!(
        ok("eval - -n 3 -d 0,1", spec),
        "x,s,d1_s\n2024-03-31T00:00:00Z,0,1\n2024-03-31T01:00:00Z,1,1\n2024-03-31T02:00:00Z,2,1\n"
    );
    let spec =
        ok("fit - --order 2", "2024-03-31T12:00:00.000000001,0\n2024-03-31T12:00:00.000000005,4\n");
    close(&[value_at("2024-03-31T12:00:00.000000002", "", &spec)], &[1.0], 4e-15);
}

#[test]
fn a_time_may_stand_alone_or_in_the_next_column() {
    let spec = ok("fit - --order 2 --time-unit second", "12:30:05,0\n12:30:15,10\n");
    assert_eq!(ok("eval - --step 5s", spec), "x,s\n12:30:05,0\n12:30:10,5\n12:30:15,10\n");
    says(&run("fit - --order 2", "23:59,0\n00:01,1\n").stderr, &["warning", "midnight"]);
    for text in [
        "day,time,v\n2024-01-01,23:00,0\n2024-01-02,01:00,2\n",
        "when v\n2024-01-01 23:00 0\n2024-01-02 01:00 2\n",
    ] {
        close(&[value_at("2024-01-02", "", &ok("fit - --order 2", text))], &[1.0], 4e-15);
    }
}

#[test]
fn x_prints_in_one_form_and_reads_back() {
    let folder = tempfile::tempdir().unwrap();
    let spec = ok("fit -", monthly(ISO));
    std::fs::write(folder.path().join("a.toml"), &spec).unwrap();
    let printed = |flags: &str| ok(&format!("eval - {flags}"), &spec);
    assert_eq!(
        column(&printed("--step 30d"), 0),
        ["2024-01-01", "2024-01-31", "2024-03-01", "2024-03-31"]
    );
    assert_eq!(
        column(&printed("--step 6h --range 2024-02-29,2024-02-29T12:00"), 0),
        ["2024-02-29T00:00:00", "2024-02-29T06:00:00", "2024-02-29T12:00:00"]
    );
    assert_eq!(json("eval - --at 31", &spec)["rows"][0][0], "2024-02-01");
    let minutes = printed("--step 1min");
    assert_eq!(minutes.lines().count(), 91 * 1440 + 2);
    assert!(column(&minutes, 0).iter().all(|date| date.len() == 19 && date.ends_with(":00")));
    assert!(run_in(folder.path(), "eval a.toml --at-file -", &minutes).stdout == minutes);
}

#[test]
fn a_period_and_a_knot_may_be_given_in_time() {
    let spec = ok("fit - --period 1y", monthly(ISO));
    assert_eq!(value_at("2025-01-31T06:00", "", &spec), 3.0);
    let finer = ok("insert - --at 2024-02-15", ok("fit -", monthly(ISO)));
    assert_eq!(numbers(&json("elevate -", &finer)["breakpoints"]), [0.0, 45.0, 91.0]);
}

#[test]
fn a_date_may_be_spread_over_columns() {
    assert_eq!(
        ok("fit -", monthly(ISO).replace("-01,", " ").replace(',', " ")),
        ok("fit -", monthly(ISO))
    );
    for (rows, format) in [
        ("2024 1 1\n2024 2 3\n2024 3 2\n2024 4 5\n", "%Y %m"),
        ("2024,1,1\n2024,2,3\n2024,60,2\n", "%Y %j"),
    ] {
        fails(2, "fit -", rows, &[&format!("--date-format '{format}'")]);
        let mut fit = assert_cmd::Command::new(BINARY);
        let spec =
            fit.args(["fit", "-", "--date-format", format]).write_stdin(rows).unwrap().stdout;
        let date = if format == "%Y %m" { "2024-03-01" } else { "2024-02-29" };
        close(&[value_at(date, "", &String::from_utf8(spec).unwrap())], &[2.0], 1e-13);
    }
}

#[test]
fn a_season_in_the_wrong_unit_earns_a_warning() {
    let months: String =
        (0..24).map(|m| format!("{}-{:02},{}\n", 2020 + m / 12, m % 12 + 1, m * m % 7)).collect();
    says(&run("fit - --smooth 1 --season 12", &months).stderr, &["a season of 12", "units of x"]);
    assert!(!run("fit - --smooth 1 --season 1y", &months).stderr.contains("a season of"));
    fails(2, "fit - --smooth 1 --residuals -", &months, &["a file of their own"]);
}

#[test]
fn errors_name_dates() {
    let spec = ok("fit - --ends natural", monthly(ISO));
    let domain = "[2024-01-01, 2024-04-01]";
    for (command, words) in [
        ("eval - --at 2024-05-05", ["point 2024-05-05", domain]),
        ("insert - --at 2024-05-05", ["knot 2024-05-05", domain]),
        ("remove - --at 2024-02-03", ["no knot at 2024-02-03", "breakpoint is 2024-02-01"]),
        ("find - --extrema --range 2025-01-01,2025-02-01", ["[2025-01-01, 2025-02-01]", domain]),
    ] {
        fails(2, command, &spec, &words);
    }
    fails(2, "remove - --at 34", ok("fit -", "0,1\n31,3\n60,2\n"), &["no knot at 34\n"]);
}

#[test]
fn a_query_without_a_value_is_not_taken_for_data() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("s.toml"), ok("fit -", monthly(ISO))).unwrap();
    let find = |rows: &str| run_in(folder.path(), "find s.toml --nearest-file -", rows);
    assert_eq!(column(&find("2024-01-01,1\n").stdout, 0), ["2024-01-01T00:00:00.000000000"]);
    says(&find("2024-01-01,1\n2024-02-01,\n").stderr, &["has no value", "remove the row"]);
}

#[test]
fn a_year_as_the_period_goes_by_the_calendar() {
    // Each month is 1 above its mean in even years, and 1 below in odd ones.
    let row =
        |m: i32| format!("{}-{:02},{}\n", 2000 + m / 12, m % 12 + 1, m % 12 + 1 - m / 12 % 2 * 2);
    let means = run("fit - --period 1y --repeats mean", (0..240).map(row).collect::<String>());
    assert!(!means.stderr.contains("warning"), "{}", means.stderr);
    for month in 0..12 {
        let date = format!("2000-{:02}-01", month + 1);
        close(&[value_at(&date, "", &means.stdout)], &[month.into()], 1e-13);
    }
    let leap_year = (0..12).map(row).collect::<String>() + "2001-01,1\n";
    says(&run("fit - --period 1y", leap_year).stderr, &["row 13 closes the period"]);

    let weekly = csv((0..520).map(|week| vec![f64::from(7 * week), f64::from(week % 5)]));
    says(&run("fit - --period 365.25 --repeats mean", weekly).stderr, &["different phases"]);
}

#[test]
fn a_column_of_other_times_does_not_join_the_dates() {
    let runs = |times: [&str; 3]| {
        let [a, b, c] = times;
        format!("date,t,km\n2020-01-01,{a},5\n2020-01-08,{b},8\n2020-01-15,{c},3\n")
    };
    let (durations, sunrises) =
        (runs(["35:10", "52:05", "20:04"]), runs(["08:00", "07:00", "06:00"]));
    for table in [&durations, &sunrises] {
        assert_eq!(
            value_at("2020-01-08", "", &ok("fit - --columns date,km --order 2", table)),
            8.0
        );
    }
    fails(2, "fit -", &durations, &["where a number belongs"]);
    let joined = ok("fit - --columns date,t,km --order 2", &sunrises);
    assert_eq!(value_at("2020-01-08T07:00", "", &joined), 8.0);
}

#[test]
fn no_century_is_guessed_in_silence() {
    let (short, long) = ("fit - --date-format %d/%m/%y", "fit - --date-format %d/%m/%Y");
    says(&run(short, "1/1/66,1\n1/1/67,2\n").stderr, &["1969 to 2068"]);
    says(&run(short, "1/1/67,1\n1/1/68,2\n1/1/69,2\n").stderr, &["fifty years in row 3"]);
    fails(2, long, "13/01/20,1\n14/01/20,2\n", &["lacks digits", "%y"]);
    ok(long, "13/01/0020,1\n14/01/0020,2\n");

    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("s.toml"), ok("fit -", "2000-01,0\n2020-01,1\n")).unwrap();
    says(&run_in(folder.path(), "eval s.toml --at-file -", "2010\n").stderr, &["--date-format %Y"]);
}

#[test]
fn a_format_may_leave_out_the_hours_or_the_weekday() {
    let laps = ok("fit - --date-format %M:%S%.f", "00:58.5,0\n01:00.5,4\n");
    close(&[value_at("00:00:59", "", &laps)], &[1.0], 1e-13);
    let weeks = ok("fit - --date-format %G-W%V", "2024-W01,0\n2024-W02,7\n");
    close(&[value_at("2024-01-03", "", &weeks)], &[2.0], 1e-13);
}
