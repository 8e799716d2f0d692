//! Tables as people save them.

mod binary;
mod misreads;
mod rows;
mod written;

use crate::support::*;

const CLEAN: &str = "x,y\n0,1.5\n0.25,-2\n1,1e3\n";

/// The broken line through a table, whatever its columns are called.
#[track_caller]
fn fitted(flags: &str, table: impl AsRef<[u8]>) -> [Vec<f64>; 2] {
    let spec = json(&format!("fit - --order 2 {flags}"), table);
    [numbers(&spec["breakpoints"]), numbers(&spec["curve"]["coefficients"])]
}

/// The same text in every encoding and line ending.
pub fn encodings(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{feff}{text}");
    vec![
        marked.clone().into_bytes(),
        text.replace('\n', "\r\n").into_bytes(),
        text.replace('\n', "\r").into_bytes(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        text.chars().map(|letter| letter as u8).collect(),
    ]
}

#[test]
fn every_dialect_gives_the_result_of_the_clean_file() {
    let expected = fitted("", CLEAN);
    for text in [
        "0,1.5\n0.25,-2\n1,1e3",
        "x;y\n0;1,5\n0,25;-2\n1;1000\n",
        "x\ty\n0\t1.5\n0.25\t-2\n1\t1e3\n",
        "0\t1,5\n0,25\t-2\n1\t1000\n",
        "  x    y\n  0    1.5\n 0.25  -2\n  1  1000\n",
        "\"x\",\"y, in m\"\n\"0\",\"1.5\"\n\"0.25\",\"-2\"\n\"1\",\"1e3\"\n",
        "\"x\",\"y\"\n\"0\",\"1,5\"\n\"0,25\",\"-2\"\n\"1\",\"1000\"\n",
        "Run 7 of 2024, by caf\u{e9}\n\nx,y\n0,1.5\n0.25,-2\n1,1e3\n",
        "Results,\nx,y\n0,1.5\n,\n0.25,-2\n1,1e3\n,\n",
        "# made by a logger\n0, 1.5 # first\n\n# gap\n0.25, -2\n1, +1000\n",
        ",x,y\n0,0,1.5\n1,0.25,-2\n2,1,1000\n",
        ",y\n0,1.5\n0.25,-2\n1,1000\n",
        "\"x\" \"y\"\n\"1\" 0 1.5\n\"2\" 0.25 -2\n\"3\" 1 1000\n",
        "x,y\r0,1.5\r0.25,-2\r1,1e3\r",
    ] {
        for bytes in [vec![text.into()], encodings(text)].concat() {
            assert_eq!(fitted("", bytes), expected, "{text:?}");
        }
    }
}

#[test]
fn columns_go_by_name_in_any_case_or_by_number() {
    let text = "label,Temp\u{e9}rature,Time\na,1.5,0\nb,-2,0.25\nc,1e3,1\n";
    for (columns, bytes) in
        ["time,TEMP\u{c9}RATURE", "3,2"].iter().cycle().zip(encodings(text).iter().rev())
    {
        assert_eq!(fitted(&format!("--columns {columns}"), bytes), fitted("", CLEAN));
    }
    assert_eq!(
        ok("eval specs/cubic.toml --at-file - --column TIME", text),
        ok("eval specs/cubic.toml --at 0,0.25,1", "")
    );
    assert_eq!(
        ok("eval specs/cubic.toml --at-file -", CLEAN),
        ok("eval specs/cubic.toml --at 0,0.25,1", "")
    );
    assert_eq!(fitted("--columns x,y", "x,y,notes\n0,1.5,\n0.25,-2,\n1,1e3,\n"), fitted("", CLEAN));
    let with_units = CLEAN.replace("x,y\n", "x,y\ns,m\n");
    assert_eq!(fitted("--columns x,y", with_units), fitted("", CLEAN));
    fails(2, "fit - --columns tiem,2", text, &["did you mean `Time`"]);
}

#[test]
fn what_is_ambiguous_names_the_flag_that_settles_it() {
    fails(2, "eval specs/cubic.toml --at-file -", "0,5\n1,25\n", &["--column", "--decimal comma"]);
    assert_eq!(
        table("eval specs/cubic.toml --at-file - --decimal comma", "0,5\n1,25\n")[1][0],
        1.25
    );
    assert_eq!(table("eval specs/cubic.toml --at-file - --column 1", "0,5\n1,25\n")[1][0], 1.0);
    for first in ["about 0.5", "O.5", "\u{ff10}"] {
        let run = run("eval specs/cubic.toml --at-file -", format!("x\n{first}\n1\n2\n"));
        says(&run.stderr, &["<stdin>:2", "mend it"]);
        assert!(run.status == 2 && !run.stderr.contains("--skip-lines"), "{}", run.stderr);
    }
    assert_eq!(
        table("eval specs/cubic.toml --at-file - --input-header yes", "Sensor 1\n2\n")[0][0],
        2.0
    );
    fails(2, "fit - --order 2", "0\t1,234\n1\t2,500\n", &["thousands", "--decimal comma"]);
    let late: String = (0..150).map(|x| format!("{x}\t1\n")).collect();
    fails(2, "fit - --order 2", late + "150\t1,500\n", &["row 151", "thousands"]);
    for command in ["fit -", "plot specs/cubic.toml --data -", "eval specs/cubic.toml --at-file -"]
    {
        fails(2, &format!("{command} --delimiter |"), "|\n", &["no rows of numbers"]);
    }
}

#[test]
fn no_row_is_dropped_or_misread() {
    for (text, words) in [
        ("x,y\n0,1\n1,2,3\n2,0\n", &["row 3", "3 fields"][..]),
        ("x,y\n0,1\n1,2O\n2,0\n", &["row 3", "not a number", "^"]),
        ("0,1x\n1,2\n2,0\n", &["row 1"]),
        ("x,y\n0,1\n1,#N/A\n2,0\n", &["row 3", "no value"]),
        ("x,y\n0,1\n#N/A,2\n2,0\n", &["row 3"]),
        ("x;y\n0;1\n#NV;2\n2;0\n", &["row 3"]),
        ("x;y\n0;1\n#WERT!;2\n2;0\n", &["row 3"]),
        ("x,y\n$0,$1\n1,2\n3,4\n", &["row 2"]),
        (",a,b\n0.5,1,7\n1.5,2,8\n", &["no name", "--columns"]),
        ("x;y\n0;1\n1;1.200,5\n", &["row 3", "thousands"]),
        ("x,y\n0,1\n> 2,5\n3,4\n", &["row 3"]),
        ("x y\n0 sensor not ready\n1 2\n2 5\n", &["row 2"]),
        ("t,y\n2024-01-01 10:00,1\n2024-01-01 99:00,2\n", &["row 3"]),
        ("x,y\n0,1\n1,inf\n", &["row 3"]),
        ("x;y\n0;1,5\n1;2.5\n", &["row 3", "decimal mark"]),
        ("x,y\n0,1\n1,2\nTotal,3\n", &["row 4"]),
        ("x,y\n", &["no rows"]),
        ("", &["no rows"]),
        ("PK\u{3}\u{4}\0\0", &["not a text file"]),
    ] {
        fails(2, "fit - --order 2", text, words);
    }
}

#[test]
fn control_points_come_from_a_flag_or_from_a_file_beside_the_spec() {
    let (folder, expected) = (tempfile::tempdir().unwrap(), ok("eval specs/circle.toml", ""));
    let points = "name;x;y\na;1,0;-1\nb;1;1\nc;-1;1\nd;-1;-1\n";
    assert_eq!(ok("eval specs/circle.toml --control-points - --columns X,Y", points), expected);
    let spec = read("specs/circle.toml")
        .replace("control_points =", "file = 'square.csv'\ncolumns = ['x', 3]\n#");
    std::fs::create_dir(folder.path().join("sub")).unwrap();
    std::fs::write(folder.path().join("sub/circle.toml"), spec).unwrap();
    says(&run_in(folder.path(), "eval sub/circle.toml", "").stderr, &["cannot read", "square.csv"]);
    std::fs::write(folder.path().join("sub/square.csv"), points).unwrap();
    assert_eq!(run_in(folder.path(), "eval sub/circle.toml", "").stdout, expected);
    let swapped = run_in(folder.path(), "eval sub/circle.toml --columns y,x --at 0", "").stdout;
    close(&parse(&swapped)[0], &[0.0, 0.0, 1.0], 2e-15);
    fails(2, "eval - --control-points -", "", &["only once"]);
    fails(2, "elevate specs/circle.toml --into - --control-points -", points, &["only once"]);
}

#[test]
fn a_table_in_the_place_of_a_spec_points_to_fit() {
    for command in ["eval", "plot", "insert --at 1"] {
        for table in [CLEAN, "0 1\n1 2\n", "# t,level\n2024-01-01,3\n"] {
            fails(2, &format!("{command} -"), table, &["a table of data", "chebspline fit"]);
        }
    }
    fails(2, "fit specs/cubic.toml", "", &["is a spec"]);
    fails(2, "eval tests/data/tables/readings.xlsx", "", &["a table of data", "chebspline fit"]);
}
