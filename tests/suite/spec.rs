use chebspline::Spec;

use crate::support::*;

const CUBIC: &str = "[section]\nkind = 'polynomial'\norder = 4\n";

/// Checks that the spec is invalid, that the error is on this line, and what it says.
#[track_caller]
fn invalid(spec: &str, line: usize, words: &[&str]) {
    fails(2, "basis -", spec, &[words, &[&*format!("<stdin>:{line}:"), "^"]].concat());
}

#[test]
fn faults_in_the_partition_point_to_their_line() {
    for (top, line, words) in [
        ("breakpoints = [0, 1,\n 1]", 2, &["1 is repeated", "`multiplicities`"][..]),
        ("breakpoints = [0, 2, 1]", 1, &["increasing"]),
        ("breakpoints = [0]", 1, &["from 2"]),
        ("breakpoints = [0, nan]", 1, &["finite"]),
        ("breakpoints = [0, '1/0']", 1, &["no finite"]),
        ("breakpoints = [0, '2pi']", 1, &["`*`"]),
        ("breakpoint = [0, 1]", 1, &["did you mean `breakpoints`"]),
        ("breakpoints = [0, 1, 2]\nmultiplicities = [1, 1]", 2, &["2 values", "1 joins"]),
        ("breakpoints = [0, 1, 2]\nmultiplicities = 5", 2, &["from 0 to 4"]),
        ("breakpoints = [0, 1, 2]\nmultiplicities = 1\ncontinuity = 1", 3, &["cannot go with"]),
        ("breakpoints = [0, 1]\ndomain = [0, 2]", 2, &["inside [0, 1]"]),
        ("breakpoints = [0, 1]\nperiodic = true\nmultiplicities = 0", 3, &["no B-splines"]),
        ("knots = [0, 1, 2, 3, 4]", 1, &["8 knots at least"]),
        ("version = 2\nbreakpoints = [0, 1]", 1, &["upgrade"]),
        ("breakpoints = [0, 1", 2, &["not valid TOML"]),
    ] {
        invalid(&format!("{top}\n{CUBIC}"), line, words);
    }
}

#[test]
fn faults_in_a_section_point_to_their_line() {
    for (section, line, words) in [
        ("kind = 'hyperbolc'", 3, &["did you mean `hyperbolic`"][..]),
        ("kind = 'hyperbolic'\norder = 4\nomeag = 1", 5, &["did you mean `omega`"]),
        ("kind = 'hyperbolic'\norder = 4", 2, &["`omega` is missing"]),
        ("kind = 'harmonic'\nomega = 1\norder = 4", 5, &["odd"]),
        ("kind = 'exponential'\nroots = [[0, 1]]\norder = 2", 5, &["order 3 or more"]),
        ("kind = 'rational'\nnu = 2", 4, &["from 3"]),
        ("kind = 'polynomial'\norder = 4\nintervals = 3", 2, &["cover 3 intervals"]),
        ("kind = 'custom'\ngenerators = ['1', 'x', '2*x+1']", 4, &["dependent"]),
        ("kind = 'custom'\ngenerators = ['x', 'x^2']", 4, &["constants"]),
        ("kind = 'custom'\ngenerators = ['1', '1/(x-0.3)']", 4, &["singular", "0.3"]),
        ("kind = 'custom'\ngenerators = ['1', 'sqrt(x)']", 4, &["singular"]),
        ("kind = 'custom'\ngenerators = ['1',\n'sine(x)']", 5, &["did you mean `sin"]),
    ] {
        invalid(&format!("breakpoints = [0, 1]\n[section]\n{section}"), line, words);
    }
}

#[test]
fn faults_in_a_connection_point_to_their_line() {
    for (at, matrix, line, words) in [
        ("1.1", "[[1]]", 6, "nearest is 1"),
        ("1", "[[1, 0], [0, 1]]", 7, "3 by 3"),
        ("1", "[[1, 0, 0], [0, 1, 2], [0, 0, 1]]", 7, "lower triangular"),
        ("1", "[[1, 0, 0], [0, -1, 0], [0, 0, 1]]", 7, "positive"),
        ("1", "[[1, 0, 0], [1, 1, 0], [0, 0, 1]]", 7, "first column"),
    ] {
        invalid(
            &format!(
                "breakpoints = [0, 1, 2]\n{CUBIC}[[connection]]\nat = {at}\nmatrix = {matrix}"
            ),
            line,
            &[words],
        );
    }
}

#[test]
fn json_has_positions_too() {
    invalid(
        "{\n\"breakpoints\": [0, 1],\n\"section\": {\"kind\": \"polynomial\",\n\"order\": 0}}",
        4,
        &["1 or more"],
    );
    invalid("{\"breakpoints\": [0, 1],\n\"breakpoints\": [0, 2]}", 2, &["twice"]);
    invalid("{\"breakpoints\": [0, 1],\n]", 2, &["not valid JSON"]);
}

#[test]
fn an_expression_stands_for_the_nearest_double() {
    for (text, expected) in [
        ("-2^2", -4.0),
        ("2^3^2", 512.0),
        ("2^-1", 0.5),
        ("1e-3*4", 0.004),
        ("sin(pi/6)", 0.5),
        ("(1e30+1)-1e30", 1.0),
        ("log(e^3)", 3.0),
        ("2*pi/3", 2.0943951023931957),
    ] {
        assert_eq!(
            Spec::parse(&format!("breakpoints = [-9, '{text}']\n{CUBIC}"))
                .unwrap()
                .space()
                .domain()
                .1,
            expected,
            "{text}"
        );
    }
}

/// Each custom section is another kind in disguise, so its Taylor arithmetic must give the same basis.
#[test]
fn custom_generators_have_exact_derivatives() {
    for (generators, kind) in [
        (
            "'sin(x)^2+cos(x)^2', 'x', 'cos(x)', 'tan(x)*cos(x)'",
            "'trigonometric', order = 4, omega = 1",
        ),
        (
            "'1', 'log(exp(t))', 'sinh(2*x)', 'sinh(2*x)/tanh(2*x)'",
            "'hyperbolic', order = 4, omega = 2",
        ),
        ("'2', 'tan(atan(x))', 'sqrt(x^4)', 'x^1.5*x^1.5'", "'polynomial', order = 4"),
        (
            "'1', 'cosh(x)', 'sinh(x)', 'cosh(x)^2', 'sinh(2*x)'",
            "'hyperbolic-harmonic', order = 5, omega = 1",
        ),
    ] {
        let spec = |section: String| {
            format!("breakpoints = [0.25, 0.5, 1, 1.25]\nsection = {{ kind = {section} }}")
        };
        let expected = values("basis -", spec(kind.into()));
        close(
            &values("basis -", spec(format!("'custom', generators = [{generators}]"))),
            &expected,
            1e-15,
        );
    }
}

#[test]
fn every_spec_reads_back_exactly_from_both_syntaxes() {
    for file in [files("specs", "toml"), files("tests/data/good", "toml")].concat() {
        let spec = Spec::load(&file).unwrap();
        for text in [spec.to_toml(), spec.to_json()] {
            let reread = Spec::parse(&text).unwrap();
            assert_eq!(
                format!("{:?}", (reread.space(), reread.spline())),
                format!("{:?}", (spec.space(), spec.spline()))
            );
        }
        read(&file)
            .lines()
            .filter_map(|line| line.find('#').map(|at| &line[at..]))
            .for_each(|comment| says(&spec.to_toml(), &[comment]));
    }
}

#[test]
fn a_spec_may_come_in_any_encoding() {
    let text = format!("# caf\u{e9}\n{}", read("specs/circle.toml"));
    for bytes in crate::tables::encodings(&text) {
        assert_eq!(ok("insert - --at 1", bytes), ok("insert - --at 1", &text));
    }
}

#[test]
fn a_layout_takes_one_kind_of_ends() {
    use chebspline::{Kind, Layout, Section};
    let lines = Section::new(Kind::Polynomial, 2).unwrap();
    let layout = Layout::new(vec![0.0, 1.0, 2.0], lines.clone());
    assert!(layout.clone().periodic().domain(0.5, 1.0).build().is_err());
    assert!(layout.domain(0.5, 1.0).periodic().build().is_err());
    assert!(Layout::from_knots(&[0.0, 0.0, 1.0, 1.0], lines).periodic().build().is_err());
}

#[test]
fn specs_from_editors_and_from_splrep_are_accepted() {
    let spec = |coefficients: &str| {
        format!(
            r#"{{"$schema": "chebspline.schema.json", "knots": [0, 0, 1, 1],
            "section": {{"kind": "polynomial", "order": 2}}, "curve": {{"coefficients": {coefficients}}}}}"#
        )
    };
    assert_eq!(values("eval - --at 0.5", spec("[1, 3, 0, 0]")), [2.0]);
    fails(2, "eval -", spec("[1, 3, 0, 7]"), &["2 are needed"]);
    fails(
        2,
        "basis -",
        polynomial("breakpoints = [0, 1]\nmultiplicities = -3", 2, ""),
        &["multiplicity -3"],
    );
}

#[test]
fn an_empty_spec_and_a_comment_in_json_are_named() {
    fails(2, "eval -", "", &["<stdin> is empty"]);
    for text in
        ["// a line\n{\"breakpoints\": [0, 1]}", "{\n  // a line\n  \"breakpoints\": [0, 1]\n}"]
    {
        fails(2, "eval -", text, &["not valid JSON", "no comments"]);
    }
}

/// A comment makes the `toml` crate read what is otherwise read without it.
#[test]
fn plain_specs_are_held_to_the_rules_of_toml() {
    let spec =
        |number: &str, rest: &str| polynomial(&format!("breakpoints = [-2,\n {number}]"), 2, rest);
    let outcome = |text: &str| {
        chebspline::Spec::parse(text).map(|spec| spec.to_json()).map_err(|error| error.line())
    };
    let numbers = [
        "1", "-0", "1.5e-3", "1E2", "+1", "1_0", "01", "1.", ".5", "1.e2", "1e", "1 2", "1,,",
        "inf", "1e999",
    ];
    let endings = [
        "coefficients = [1, 2]",
        "control_points = [[1, 2], [3]]",
        "coefficients = [1, 2]\n[curve]",
        "[[curve]]",
    ];
    for (number, rest) in numbers.iter().flat_map(|number| endings.map(|rest| (number, rest))) {
        let plain = spec(number, rest);
        assert_eq!(outcome(&plain), outcome(&plain.replace("[-2,", "[-2, # left")), "{plain}");
    }
}
