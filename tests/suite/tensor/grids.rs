//! Reading grids in the layouts that people save, and interpolating them.

use std::f64::consts::TAU;

use chebspline::fit::Options;
use chebspline::tables::Array;
use chebspline::tensor::{TensorData, grid_points};

use super::*;

/// A cubic in each variable, which the interpolant of any grid of 4 × 4 or more is.
fn cubic(x: f64, y: f64) -> f64 {
    x.powi(3) - 2.0 * x * y * y + y.powi(3) + 5.0
}

const DOWN: [f64; 5] = [0.0, 1.0, 2.5, 3.0, 4.0];
const ACROSS: [f64; 4] = [-2.0, 0.0, 1.0, 3.0];

fn long_rows() -> Table {
    DOWN.iter().flat_map(|&x| ACROSS.map(|y| vec![x, y, cubic(x, y)])).collect()
}

fn wide(corner: &str, down: &[f64], across: &[f64]) -> String {
    let row = |&x: &f64| [x].into_iter().chain(across.iter().map(|&y| cubic(x, y))).collect();
    format!("{corner}{}\n{}", list(across.iter().copied()), csv(down.iter().map(row)))
}

fn npy(shape: &[usize], values: impl IntoIterator<Item = f64>) -> Vec<u8> {
    Array::header(shape).into_iter().chain(values.into_iter().flat_map(f64::to_ne_bytes)).collect()
}

#[track_caller]
fn is_the_cubic(spec: &str) {
    for row in table("eval - -n 7,6", spec) {
        close(&row[2..], &[cubic(row[0], row[1])], 1e-13);
    }
}

#[test]
fn every_layout_of_a_grid_gives_the_same_spline() {
    let mut shuffled = long_rows();
    shuffled.sort_by(|a, b| a[2].sin().total_cmp(&b[2].sin()));
    is_the_cubic(&ok("fit - --inputs 1,2", csv(shuffled.clone())));
    let swapped = csv(shuffled.iter().map(|row| vec![row[2], 7.0, row[1], row[0]]));
    is_the_cubic(&ok("fit - --inputs a,b --columns v", format!("v,w,b,a\n{swapped}")));

    let (plain, mut down, mut across) = (wide(",", &DOWN, &ACROSS), DOWN, ACROSS);
    down.reverse();
    across.reverse();
    for text in [
        plain.clone(),
        wide("speed\\load,", &down, &across),
        wide("0,", &DOWN, &ACROSS),
        wide("", &DOWN, &ACROSS).replace(',', "  "),
        wide("engine speed,", &DOWN, &ACROSS).replace(',', " "),
        plain.replace(',', ";").replace('.', ","),
        plain.replace('\n', ",\r\n"),
        format!("Map 7,,,,\n,Load,,,\n{plain},,,,\n"),
        plain.replacen(",-2.0,0.0,1.0,3.0", "T,-2 C,0 C,1 C,3 C", 1),
        plain.replacen('\n', "\nspeed,,,,\n", 1),
    ] {
        let spec = ok("fit - --grid", &text);
        is_the_cubic(&spec);
        for format in ["csv", "tsv"] {
            is_the_cubic(&ok(
                "fit - --grid",
                ok(&format!("eval - -n 5,6 --grid --format {format}"), &spec),
            ));
        }
    }
    says(&ok("fit - --grid", wide("speed\\load,", &DOWN, &ACROSS)), &["\"speed\"", "\"load\""]);
}

#[test]
fn an_array_has_its_variables_in_its_edges_or_counts_them() {
    let folder = tempfile::tempdir().unwrap();
    run_in(
        folder.path(),
        "eval - -n 5,6 --grid -o g.npy",
        ok("fit - --inputs 1,2", csv(long_rows())),
    );
    is_the_cubic(&run_in(folder.path(), "fit g.npy --grid", "").stdout);

    let lines: [&[f64]; 3] = [&[0.0, 1.0], &[0.0, 1.0, 2.0], &[0.0, 1.0, 2.0, 3.0, 4.0]];
    let exact = |at: &[f64]| at[0] + at[1] * at[1] * at[2].powi(3);
    let array = npy(&[2, 3, 5], grid_points(&lines).chunks(3).map(exact));
    for row in table("eval - -n 4", ok("fit - --grid --bare", &array)) {
        close(&row[3..], &[exact(&row)], 1e-12);
    }
    fails(2, "fit - --grid", array, &["--bare"]);
    close(
        &last_column("eval - --at 0.5,2", ok("fit - --grid --bare", "1,2,3\n5,6,7\n")),
        &[5.0],
        1e-15,
    );
}

#[test]
fn a_raster_has_its_values_at_the_centres_of_its_cells() {
    let cells = "1 2 3\n4 5 6\n";
    let expected = "x,y,s\n105,205,4\n105,215,1\n115,205,5\n115,215,2\n125,205,6\n125,215,3\n";
    for header in [
        "ncols 3\nnrows 2\nxllcorner 100\nyllcorner 200\ncellsize 10\nNODATA_value -1\n",
        "NROWS 2\r\nNCOLS\t3\r\nXLLCENTER 105,0\r\nYLLCENTER 205\r\nDX 10\r\nDY 10\r\n",
    ] {
        for cells in [cells, "1 2\n3 4\n5 6"] {
            let spec = ok("fit - --grid --order 2", format!("{header}{cells}"));
            assert_eq!(ok("eval - -n 3,2 --names", spec), expected);
        }
        fails(2, "fit - --grid", format!("{header}1 2 3\n4 5"), &["2 rows of 3", "only 5"]);
    }
    let holed = "ncols 3\nnrows 3\nxllcorner 0\nyllcorner 0\ncellsize 2\nnodata_value -1\n1 2 3\n2 -1 4\n3 4 5\n";
    fails(2, "fit - --grid", holed, &["no value at x = 3, y = 3", "--smooth auto"]);
    close(&last_column("eval - --at 3,3", ok("fit - --grid --smooth auto", holed)), &[3.0], 1e-12);
    fails(2, "fit - --grid", holed.replace("ncols 3", "ncols 1e9"), &["limit"]);
    fails(2, "fit - --grid", holed.replace("cellsize 2", "cellsize 0"), &["positive", "cellsize"]);
}

#[test]
fn a_missing_or_repeated_node_is_named_with_its_cure() {
    let (command, mut rows) = ("fit - --inputs a,b", long_rows());
    let text = |rows: &Table| format!("a,b,v\n{}", csv(rows.clone()));
    let lost = rows.remove(6);
    fails(2, command, text(&rows), &["5 × 4", "a = 1, b = 1", "--smooth auto"]);
    rows.extend([vec![1.0, 1.0, lost[2] - 1.0], vec![1.0, 1.0, lost[2] + 1.0]]);
    fails(2, command, text(&rows), &["row 21 and row 22", "a = 1, b = 1", "--repeats mean"]);
    is_the_cubic(&ok(&format!("{command} --repeats mean"), text(&rows)));
    let scattered = (0..30).map(f64::from).map(|k| vec![k.sin(), k.cos(), k]).collect();
    fails(2, command, text(&scattered), &["scattered", "--smooth auto", "--intervals"]);
    fails(2, "fit - --grid", "k,,2,3\n1,3,4,5\n2,5,6,7\n3,7,8,9\n", &["not one for each"]);
    fails(2, "fit - --grid", ",1,2\n1,3,x\n", &["row 2: column 3 is not a number"]);
    fails(
        2,
        "fit - --grid",
        "k,low,high\n1,3,4\n2,5,6\n3,7,8\n",
        &["column 2", "no number or date"],
    );
}

#[test]
fn values_that_differ_by_rounding_are_one_line_and_small_ones_are_not() {
    let jitter = [0.0, 1e-17, -2e-17, 3e-17];
    let row = |(index, row): (usize, &Vec<f64>)| {
        vec![row[0] * (1.0 + (index % 2) as f64 * f64::EPSILON) + jitter[index % 4], row[1], row[2]]
    };
    let spec = ok("fit - --inputs 1,2", csv(long_rows().iter().enumerate().map(row)));
    says(&spec, &["breakpoints = [0, 2.5, 4]"]);
    is_the_cubic(&spec);
    let decades: Vec<f64> = (0..16).map(|power| 10f64.powi(power - 15)).collect();
    let spec = ok("fit - --grid --order 2", wide(",", &decades, &ACROSS));
    assert_eq!(chebspline::TensorSpec::parse(&spec).unwrap().space().shape(), [16, 4]);
}

#[test]
fn the_scales_of_the_axes_cost_no_accuracy() {
    let lines = vec![
        DOWN.map(|x| x * 2f64.powi(-300)).to_vec(),
        ACROSS.map(|y| 2f64.powi(40) + y).to_vec(),
    ];
    let data = TensorData::grid(lines, long_rows().iter().map(|row| row[2]).collect(), 1).unwrap();
    let spline = data.fit(&[Options::new()]).unwrap().spline;
    let value = spline.value(&[1.75 * 2f64.powi(-300), 2f64.powi(40) + 0.5]).unwrap();
    close(&[value], &[cubic(1.75, 0.5)], 1e-13);
}

#[test]
fn one_axis_may_be_dates_in_any_place() {
    let rows = "depth,day,t\n0,2024-03-01,4\n0,2024-02-28,2\n10,2024-02-28,12\n10,2024-03-01,14\n";
    let expected = "depth,day,t\n5,2024-02-29,8\n";
    let spec = ok("fit - --inputs depth,day", rows);
    assert_eq!(ok("eval - --at 5,2024-02-29 --names", &spec), expected);
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("s.toml"), &spec).unwrap();
    let run = run_in(folder.path(), "eval s.toml --at-file - --names", "day,depth\n2024-02-29,5\n");
    assert_eq!(run.stdout, expected);
    fails(2, "eval - --at 5,2024-03-05", &spec, &["day: the point 2024-03-05 is outside"]);
    let again = ok("fit - --grid", ok("eval - --step 5,1d --grid --names", &spec));
    assert_eq!(ok("eval - --at 5,2024-02-29 --names", again), expected.replace(",t\n", ",s\n"));
    assert_eq!(
        ok("eval - --at 2024-02-29 --names", ok("slice - --at depth=5", &spec)),
        "day,t\n2024-02-29,8\n"
    );
}

#[test]
fn each_axis_has_its_own_section_and_ends() {
    // cos and sin lie in a periodic trigonometric axis, and exp in one under tension.
    let exact = |lon: f64, z: f64| (1.0 + (lon * TAU / 360.0 + 0.3).cos()) * (3.0 * z).exp();
    let flags = "--period lon=360 --kind lon=trigonometric --omega lon=pi/180 --tension 2=3";
    for count in [8, 9] {
        let rows =
            (0..count).flat_map(|k| [0.0, 0.2, 0.5, 0.6, 1.0].map(|z| (45.0 * f64::from(k), z)));
        let text = format!("lon,z,v\n{}", csv(rows.map(|(lon, z)| vec![lon, z, exact(lon, z)])));
        let spec = ok(&format!("fit - --inputs lon,z {flags}"), &text);
        for row in table("eval - -n 11 --range -400,400 --range 0,1", spec) {
            close(&row[2..], &[exact(row[0], row[1])], 1e-13);
        }
        fails(2, "fit - --inputs lon,z --order height=3", &text, &["no axis `height`"]);
        fails(2, "fit - --inputs lon,z --period lon=180", &text, &["lon: the data span"]);
        fails(2, "fit - --inputs lon,z --ends z=periodic", &text, &["ends of the period differ"]);
        fails(2, "fit - --inputs lon,z --tension auto", &text, &["one variable"]);
    }
    fails(2, "fit - --order x=3", "0,1\n1,2\n", &["names an axis"]);
}

#[test]
fn overshoot_is_warned_of() {
    let text = ",0,1\n0,0,0\n1,0,0\n1.01,1,1\n2,1,1\n3,1,1\n";
    says(&run("fit - --grid", text).stderr, &["warning", "leaves their range", "--order 2"]);
    assert_eq!(run("fit - --grid --order 2", text).stderr, "");
}

#[test]
fn a_net_can_be_written_beside_its_spec() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::create_dir(folder.path().join("maps")).unwrap();
    let run = run_in(
        folder.path(),
        "fit - --inputs 1,2 -o maps/a.toml --net maps/a.npy",
        csv(long_rows()),
    );
    assert_eq!(run.status, 0, "{}", run.stderr);
    says(&read(folder.path().join("maps/a.toml")), &["file = \"a.npy\""]);
    is_the_cubic(&run_in(folder.path(), "insert maps/a.toml --axis 1 --at 2", "").stdout);
    let run =
        run_in(folder.path(), "fit - --inputs 1,2 -o no/b.toml --net b.npy", csv(long_rows()));
    assert!(run.status == 2 && !folder.path().join("b.npy").exists());
}
