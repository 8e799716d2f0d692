use chebspline::Spec;

use super::*;

/// Two lines, an arc, a cubic, a parabola and part of an ellipse.
pub const OUTLINE: &str =
    "<path d='M0 0H40a10 10 0 0 1 10 10V30C40 50 20 10 10 30Q0 40-5 20A8 12 20 0 1 0 0z'/>";

/// The kinds of the entities of a DXF file.
fn kinds(dxf: &str) -> Vec<&str> {
    let lines: Vec<&str> = dxf.split("ENTITIES\n").nth(1).unwrap().lines().collect();
    let names = lines.chunks(2).filter(|tag| tag[0] == "  0").map(|tag| tag[1]);
    names.take_while(|&name| name != "ENDSEC").collect()
}

fn toml(curve: &Spline) -> String {
    Spec::from(curve.clone()).to_toml()
}

fn exact(to: &str, spec: &str) -> String {
    ok(&format!("export - --exact --to {to}"), spec)
}

fn curve_of(spec: &str) -> Spline {
    Spec::parse(spec).unwrap().curve().unwrap().clone()
}

#[test]
fn a_circle_is_one_circle_in_any_space() {
    let circle = ok("transform specs/circle.toml --scale 10 --translate 3,4", "");
    let rational = "knots = [0, 0, 0, 1, 1, 2, 2, 3, 3, 3]
        weights = [1, 0.5, 1, 0.5, 1, 0.5, 1]
        section = { kind = 'polynomial', order = 3 }
        curve.control_points = [[3, -6], ['3+10*sqrt(3)', -6], ['3+5*sqrt(3)', 9], [3, 24],
            ['3-5*sqrt(3)', 9], ['3-10*sqrt(3)', -6], [3, -6]]";
    for spec in [
        &circle,
        rational,
        &ok("insert - --split 50", &circle),
        &ok("elevate - --by 2", &circle),
        &ok("elevate - --by 1", rational),
        &ok("transform - --reverse --domain 1e9,2e9", &circle),
    ] {
        let dxf = exact("dxf", spec);
        assert_eq!(kinds(&dxf), ["CIRCLE"], "{spec}");
        says(&dxf, &["AcDbCircle\n 10\n3\n 20\n4\n 30\n0\n 40\n10\n"]);
        assert_eq!(exact("step", spec).matches("CIRCLE(").count(), 1);
    }
    assert_eq!(
        kinds(&exact("dxf", &ok("transform - --scale 1,1.000000001", &circle))),
        ["ELLIPSE"]
    );
    assert_eq!(kinds(&exact("dxf", &ok("trim - --range 1,12", &circle))), ["ARC", "ARC"]);
}

#[test]
fn an_outline_comes_back_from_each_format_wherever_it_is_placed() {
    let outline = toml(&only(&svg(OUTLINE)));
    assert_eq!(
        kinds(&exact("dxf", &outline)),
        ["LINE", "ARC", "LINE", "SPLINE", "SPLINE", "ELLIPSE"]
    );
    for (flags, formats) in [
        ("--scale 1", &["dxf", "step", "svg"][..]),
        ("--scale -1,3 --rotate 0.7 --translate 500,-200", &["dxf", "step", "svg"]),
        ("--scale 1e-7", &["dxf", "step"]),
        ("--rotate 2 --about 1,2,3 --translate 5,6,7", &["dxf", "step"]),
    ] {
        let spec = ok(&format!("transform - {flags}"), &outline);
        let curve = curve_of(&spec);
        for format in formats {
            // An exported SVG turns y upward, and import turns it again.
            let back = only(&exact(format, &spec));
            assert!(back.space().is_periodic());
            assert!(
                apart(&curve, &back) < 1e-14 * largest(curve.coefficients()),
                "{flags} {format}"
            );
        }
    }
}

#[test]
fn nurbs_and_hyperbolas_are_rational_splines() {
    let mut random = Random(3);
    for order in [3, 4, 6] {
        let weights = list((0..7).map(|_| random.between(0.2, 5.0)));
        let space = format!(
            "breakpoints = [0, 1, 2, 3, 4, 5, 6, 8]\nperiodic = true\nweights = [{weights}]"
        );
        let spec = random.with_curve(&polynomial(&space, order, ""));
        assert_eq!(kinds(&exact("dxf", &spec)), ["SPLINE"]);
        for format in ["dxf", "step"] {
            same_curve(&spec, &ok("import -", exact(format, &spec)), 1e-14);
        }
        assert!(
            apart(
                &curve_of(&spec),
                &only(&ok("export - --exact --to svg --tolerance 1e-5", &spec))
            ) < 1e-5
        );
    }
    let hyperbola = "breakpoints = [-1, 1]\nsection = { kind = 'hyperbolic', order = 3, omega = 1 }
        curve.control_points = [['cosh(1)', '-sinh(1)'], ['1/cosh(1)', 0], ['cosh(1)', 'sinh(1)']]";
    lies_on(&only(&exact("step", hyperbola)), |p| p[0] * p[0] - p[1] * p[1] - 1.0);
}

#[test]
fn a_flat_arc_loses_no_digits_to_its_centre() {
    let spec = ok("import -", dxf("", "0 LWPOLYLINE 10 -1 20 1 42 1e-8 10 1 20 1"));
    passes(&only(&exact("dxf", &spec)), &[[-1.0, 1.0], [0.0, 1.0 - 1e-8], [1.0, 1.0]]);
}

#[test]
fn only_what_no_format_has_is_approximated() {
    let spec = "breakpoints = [0, 1, 2, 3]\ncontinuity = [1, -1]
        section = [{ kind = 'polynomial', order = 2 }, { kind = 'hyperbolic', order = 4, omega = 3 },
            { kind = 'polynomial', order = 2 }]
        curve.coefficients = [0, 1, 3, 0, 5, 6]";
    let run = run("export - --exact --to dxf --tolerance 1e-7", spec);
    assert_eq!(kinds(&run.stdout), ["LINE", "SPLINE", "LINE"]);
    says(&run.stderr, &["lines: 2, splines: 1"]);
    let [joined, _] = curves(&run.stdout).try_into().unwrap();
    assert!(furthest(&table("eval - --range 0,1.999 -n 200", spec), &joined) <= 1e-7);
}

#[test]
fn flags_that_do_not_apply_are_refused_with_a_cure_that_works() {
    for (flags, words) in [
        ("--exact", "`--exact` is for curves in DXF, STEP and SVG"),
        ("--to step --arcs", "`--arcs` is for DXF"),
        ("--to dxf --feed 1", "`--feed` is for G-code"),
        ("--to gcode --order 3", "`--order` is for splines"),
        ("--to gcode --feed 0", "`--feed` must be"),
        ("-o a.stl", "STL and OBJ hold surfaces"),
    ] {
        fails(2, &format!("export specs/circle.toml {flags}"), "", &[words]);
    }
    let (folder, circle) = (tempfile::tempdir().unwrap(), read("specs/circle.toml"));
    let export = |flags: &str| {
        run_in(folder.path(), &format!("export - -o p.dxf --tolerance 0.01 {flags}"), &circle)
    };
    says(&export("--to polyline").stderr, &["`--to dxf --order 2`"]);
    assert_eq!(export("--to dxf --order 2").status, 0);
    let polygon = only(&read(folder.path().join("p.dxf")));
    assert_eq!(polygon.space().max_order(), 2);
}
