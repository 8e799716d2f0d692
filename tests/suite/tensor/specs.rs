//! Reading and writing specs with axes.

use chebspline::TensorSpec;
use chebspline::tables::Array;

use super::*;

const LINE: &str = "[[axis]]\nbreakpoints = [0, 1]\nsection = { kind = 'polynomial', order = 2 }\n";

#[test]
fn a_net_on_any_axes_reads_back_exactly_from_both_syntaxes() {
    let cases: [(&[&str], usize); 4] = [
        (&["cubic"], 2),
        (&["geometric", "four-families-periodic"], 1),
        (&["unclamped", "multi-order", "custom"], 3),
        (&["circle"; 6], 2),
    ];
    for (names, width) in cases {
        let spec = TensorSpec::from(random_net(names, width, &mut Random(3)));
        for text in [spec.to_toml(), spec.to_json()] {
            assert!(TensorSpec::parse(&text).unwrap().spline() == spec.spline(), "{text}");
        }
    }
}

#[test]
fn comments_expressions_and_names_are_kept() {
    let text = "# top\n[[axis]]\nname = 'a \"b\"'\nbreakpoints = [0, 'pi'] # half\n\
        [[axis.section]]\n# flat\nkind = 'polynomial'\norder = 1\n\n# second\n"
        .to_owned()
        + LINE
        + "[data]\nvalues = ['v'] # volts\n# the net\n[net]\ncoefficients = [[1, '1/2']]\n# end\n";
    let written = TensorSpec::parse(&text).unwrap().to_toml();
    says(&written, &["# top\n[[axis]]", "\"pi\"]  # half", "# flat\nkind", "# second\n[[axis]]"]);
    says(&written, &["# volts", "# the net\n[net]", "# end", "[1, 0.5]"]);
    assert_eq!(TensorSpec::parse(&written).unwrap().labels().names(), ["a \"b\"", "x1"]);
}

#[test]
fn a_net_may_live_in_an_array_or_a_table() {
    let folder = tempfile::tempdir().unwrap();
    let numbers = [1f64, 2.0, 3.0, 5.0].map(f64::to_ne_bytes).concat();
    let by_columns = [1f64, 3.0, 2.0, 5.0].map(f64::to_ne_bytes).concat();
    let mut fortran = Array::header(&[2, 2]);
    let at = fortran.windows(5).position(|word| word == b"False").unwrap();
    fortran[at..at + 5].copy_from_slice(b"True ");
    for bytes in [
        [Array::header(&[2, 2]), numbers.clone()].concat(),
        [Array::header(&[4]), numbers].concat(),
        [fortran, by_columns].concat(),
        b"c\n1\n2\n3\n5\n".to_vec(),
    ] {
        std::fs::write(folder.path().join("net"), bytes).unwrap();
        let run = run_in(folder.path(), "eval - -n 2", LINE.repeat(2) + "[net]\nfile = 'net'");
        assert_eq!(run.stdout, "x0,x1,s\n0,0,1\n0,1,2\n1,0,3\n1,1,5\n", "{}", run.stderr);
    }
}

#[test]
fn faults_name_their_line() {
    let two = LINE.repeat(2);
    for (text, words) in [
        (format!("{two}[net]\ncoefficients = [[1, 2],\n[3]]"), [":9:", "1 entries, not 2"]),
        (format!("{two}[net]\ncoefficients = [1, 2]"), [":8:", "a list belongs here"]),
        (format!("{two}[net]\ncoefficients = [[[1], [2]], [[3], [4]]]"), [":8:", "control_points"]),
        (format!("{two}[net]\ncoefficients = [[1, 2], [3, nan]]"), [":8:", "finite"]),
        (format!("{two}[curve]\ncoefficients = [1, 2]"), [":7:", "[net]"]),
        (format!("{LINE}name = 'a'\n{LINE}name = 'a'"), [":8:", "two axes have this name"]),
        (format!("{LINE}[[axis]]\nbreakpoints = [0, 1]"), [":4:", "[[axis.section]]"]),
        (format!("periodic = true\n{two}"), [":1:", "move it into"]),
        (LINE.repeat(7), [":1:", "6 axes, not 7"]),
        (two.clone(), ["has no net", "2 × 2"]),
    ] {
        fails(2, "eval -", text, &words);
    }
    let long = format!("[{}]", list((0..400).map(f64::from)));
    fails(2, "eval -", LINE.replace("[0, 1]", &long).repeat(3), &["400 × 400 × 400", "limit"]);
}
