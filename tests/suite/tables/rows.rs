//! Which lines are rows: labels, titles, comments, stretches and missing values.

use crate::support::*;

/// Checks that a table gives a broken line through just these values, and says all of `words`, or
/// nothing if there are none.
#[track_caller]
fn reads(flags: &str, text: &str, expected: &[f64], words: &[&str]) {
    let run = run(&format!("fit - --order 2 --format csv {flags}"), text);
    assert_eq!(run.status, 0, "{}", run.stderr);
    assert_eq!(parse(&run.stdout).concat(), expected, "{text}");
    assert_eq!(run.stderr.is_empty(), words.is_empty(), "{text}\n{}", run.stderr);
    says(&run.stderr, words);
}

#[test]
fn a_label_may_start_like_a_comment() {
    let all = [1.0, 5.0, 0.0, 1.0];
    reads("--columns x,y", "id,x,y\nA,0,1\n\"#2\",1,5\nC,2,0\nD,3,1", &all, &[]);
    for text in [
        "id,x,y\nA,0,1\n#2,1,5\nC,2,0\nD,3,1",
        "Sample #,x,y\n1,0,1\n#2,1,5\n3,2,0\n4,3,1",
        "Sample #,x,y\n#1,0,1\n#2,1,5\n#3,2,0\n#4,3,1",
        "id x y\nA 0 1\n#2 1 5\n# a remark on 3\nC 2 0\nD 3 1",
    ] {
        reads("--columns x,y", text, &all, &["read as rows"]);
    }
    reads("--columns x,y", "id,x,y\nrun #1,0,1\nrun #2,1,5 # odd\n", &[1.0, 5.0], &[]);
    reads("", "x,y\n0,1\n#1,5\n2,0\n", &[1.0, 0.0], &["line 3", "taken for comments"]);
    reads("", "x,y\n0,1\n\"# was 5, once\",\n2,0\n", &[1.0, 0.0], &[]);
}

#[test]
fn a_quoted_field_may_hold_line_breaks() {
    let text = "x,y,note\n0,1,\"was\n5,7,earlier\"\n1,2,a\n2,0,b\n3,1,c";
    reads("--columns x,y", text, &[1.0, 2.0, 0.0, 1.0], &[]);
    fails(2, "fit - --columns x,y", text.replace("2,0,b", "2,O,b"), &["row 5", "<stdin>:5:3"]);
    for stray in
        ["x,y,n\n0,1,\"5 inch\n1,2,a\n2,0,b\n", "x,y,n\n0,1,\"5 inch\n1,2,a\n2,0,\"6 inch\n3,1,c\n"]
    {
        fails(2, "fit - --order 2 --columns x,y", stray, &["row 2", "quote is not closed"]);
    }
    reads("", "0 1 # \"a\n1 2\n2 0 # b\"\n3 1\n", &[1.0, 2.0, 0.0, 1.0], &[]);
}

#[test]
fn an_empty_cell_matters_only_in_a_column_that_is_read() {
    fails(
        2,
        "fit - --columns t,y",
        "site,t,y\nA,,\nB,1,2\nC,2,3\nD,3,1\nE,4,5",
        &["row 2", "no value"],
    );
    reads(
        "--columns t,y",
        "site,t,y,note\nA,0,1,\nB,1,2,ok\nC,2,3,ok\nD,3,1,ok",
        &[1.0, 2.0, 3.0, 1.0],
        &[],
    );
}

#[test]
fn stretches_that_do_not_belong_together_earn_a_warning() {
    let two = "0 0\n1 1\n2 0\n3 1\n\n0.5 10\n1.5 11\n2.5 10\n3.5 11";
    let both = [0.0, 10.0, 1.0, 11.0, 0.0, 10.0, 1.0, 11.0];
    for text in [two, &two.replace("\n\n", "\n> second\n")] {
        reads("", text, &both, &["warning", "rows 6 to 9", "--block"]);
        reads("--block all", text, &both, &[]);
        reads("--block 2", text, &[10.0, 11.0, 10.0, 11.0], &[]);
        close(
            &values("eval - --at 1.5", ok("fit - --block 1 --ends natural", text)),
            &[0.5],
            1e-15,
        );
        fails(2, "fit - --block 3", text, &["no stretch 3", "has 2"]);
    }
    reads("", "0 0\n1 1\n\n2 0\n3 1\n", &[0.0, 1.0, 0.0, 1.0], &[]);
    reads("--block 2 --columns t,y", "t,y\n0,0\n1,1\n\n0,5\n1,6\n", &[5.0, 6.0], &[]);
    reads("--block 2 --columns t,b", "t,y\n0,0\n1,1\n\nt,a,b\n0,5,7\n1,6,8\n", &[7.0, 8.0], &[]);
}

#[test]
fn the_counts_of_an_airfoil_are_no_point() {
    let wing = "WING\n3. 3.\n\n0 0\n.5 .06\n1 0\n\n0 0\n.5 -.04\n1 0";
    says(
        &run("fit - --parameter chord", wing).stderr,
        &["warning", "1: row 2", "rows 4 to 6", "--block"],
    );
    reads("--parameter chord --block 3", wing, &[0.0, 0.0, 0.5, -0.04, 1.0, 0.0], &[]);
}

#[test]
fn titles_and_preambles_are_passed_over() {
    let (rows, expected) = ("0 1\n1 2\n2 5\n", [1.0, 2.0, 5.0]);
    reads("", &format!("NACA 0012\n{rows}"), &expected, &["after line 1", "title"]);
    reads("", &format!("014CL\n{rows}"), &expected, &[]);
    for sentence in
        ["Line N of the log, taken at 20.5 C", "N samples were taken at N Hz", "Sensor N"]
    {
        for count in [60, 600] {
            let preamble: String =
                (1..=count).map(|n| sentence.replace('N', &n.to_string()) + "\n").collect();
            for rows in [
                rows.to_owned(),
                rows.replace(' ', ","),
                format!("t,y\n{}", rows.replace(' ', ",")),
            ] {
                let run = run("fit - --order 2 --format csv", preamble.clone() + &rows);
                assert_eq!(parse(&run.stdout).concat(), expected, "{sentence}: {}", run.stderr);
            }
        }
    }
    let settings = "Record length,3\nInterval,1\nGain,10\n0,1\n1,2\n2,5\n";
    fails(2, "fit -", settings, &["row 1", "--skip-lines 3"]);
    reads("--skip-lines 3", settings, &expected, &[]);
}

#[test]
fn names_may_stand_in_a_comment_or_be_numbers() {
    for header in ["# t,level", "#t,level", "# logger 7\n# t, level\n#", "% t,level"] {
        reads("--columns t,level", &format!("{header}\n0,1\n1,2\n"), &[1.0, 2.0], &[]);
    }
    reads("--columns level,t", "# t level\n0 1\n1 2\n", &[0.0, 1.0], &[]);
    let scope = "x-axis,1,2\nsecond,Volt,Volt\n0,1,5\n1,2,7\n";
    reads("--columns 1,2", scope, &[5.0, 7.0], &["x is column `1`", "column `2`", "--columns"]);
    reads("--columns t,10", "t,2,10\n0,1,5\n1,2,7\n", &[5.0, 7.0], &["header"]);
    reads("", "t,y\n0,1\n1,2\nt,y\n2,5\n", &[1.0, 2.0, 5.0], &["line 4 repeats the header"]);
}

#[test]
fn a_counter_that_becomes_x_earns_a_note() {
    for name in ["Index", "rownames", "Unnamed: 0"] {
        let words = [&*format!("x is column `{name}`"), "column `y`", "--columns"];
        reads("", &format!("{name},t,y\n1,0,4\n2,5,6\n"), &[0.0, 4.0, 5.0, 6.0], &words);
    }
    fails(2, "fit -", "source,t,y\nA,0,4\nB,5,6\n", &["--columns t,y"]);
}

#[test]
fn fortran_exponents_are_numbers() {
    reads("", "0.0D+00 1.0D+00\n1.0D+00 2.5d-01\n2.0D0 1.5-120\n", &[1.0, 0.25, 1.5e-120], &[]);
}

#[test]
fn marks_for_no_value_are_named_or_known() {
    let with = |mark: &str| format!("0,315\n1,{mark}\n2,317\n3,{mark}\n4,316\n");
    for mark in ["***", ".", "NA", "-"] {
        fails(2, "fit -", with(mark), &["row 2", "--skip-missing"]);
        reads("--skip-missing", &with(mark), &[315.0, 317.0, 316.0], &["row 2, 4"]);
    }
    for (flag, mark) in [("-99.99", "-99.990"), ("-1,void", "VOID"), ("1e3", "1000")] {
        reads(&format!("--missing {flag}"), &with(mark), &[315.0, 317.0, 316.0], &["row 2, 4"]);
    }
    for mark in [-99.99, 0.0] {
        reads(
            "",
            &with(&mark.to_string()),
            &[315.0, mark, 317.0, mark, 316.0],
            &["warning", &format!("--missing {mark}")],
        );
    }
    // Far beyond the first rows, which are read in another way than the rest.
    let long: String =
        (0..50_000).map(|x| format!("{x},{}\n", if x == 40_000 { -9.5 } else { 1.5 })).collect();
    reads("--missing -9.5", &long, &vec![1.5; 49_999], &["row 40001"]);
}

#[test]
fn a_stretch_may_have_its_header_in_a_comment() {
    let blocks = |comment: &str| format!("# t y z\n0 1 5\n1 2 6\n\n{comment}\n3 8 1\n4 9 2\n");
    reads("--block 2 --columns t,y", &blocks("# t z y"), &[1.0, 2.0], &[]);
    reads("--block 2 --columns t,y", &blocks("# second run"), &[8.0, 9.0], &[]);
}

#[test]
fn numbers_above_an_outline_are_doubted() {
    let sides = "0 0\n.5 .06\n1 0\n0 0\n.5 -.06\n1 0\n";
    let counted = run("fit - --parameter chord", format!("WING\n3. 3.\n{sides}"));
    says(&counted.stderr, &["may count the points", "--skip-lines 2"]);
    fails(2, "fit - --parameter chord", format!("2412\n{sides}"), &["--skip-lines 1"]);
}

#[test]
fn a_steep_function_has_no_mark_for_missing_values() {
    reads("", "-2,16\n-1,1\n0,0\n1,1\n2,16\n", &[16.0, 1.0, 0.0, 1.0, 16.0], &[]);
}
