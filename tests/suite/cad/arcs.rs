use std::collections::HashMap;
use std::f64::consts::{PI, TAU};

use chebspline::Spec;

use super::*;

/// A move that cuts, as a controller follows it.
struct Cut {
    points: Table,
    /// The direction in which it starts, and that in which it ends.
    headings: [f64; 2],
    /// From the centre to each end, on an arc.
    radii: Option<[f64; 2]>,
}

fn follow(program: &str) -> Vec<Cut> {
    let (mut at, mut cuts) = ([0.0; 2], Vec::new());
    for block in program.lines().filter(|block| block.contains('X')) {
        let words: HashMap<&str, f64> =
            block.split(' ').map(|word| (&word[..1], word[1..].parse().unwrap())).collect();
        let ([x0, y0], [x, y]) = (at, [words["X"], words["Y"]]);
        let shares = (0..=8).map(|k| k as f64 / 8.0);
        if words["G"] == 1.0 {
            let points = shares.map(|t| vec![x0 + t * (x - x0), y0 + t * (y - y0)]).collect();
            cuts.push(Cut { points, headings: [(y - y0).atan2(x - x0); 2], radii: None });
        } else if words["G"] > 1.0 {
            let (cx, cy, sign) = (x0 + words["I"], y0 + words["J"], 2.0 * words["G"] - 5.0);
            let [from, to] = [(y0 - cy).atan2(x0 - cx), (y - cy).atan2(x - cx)];
            let (sweep, radius) =
                (sign * (sign * (to - from)).rem_euclid(TAU), (x0 - cx).hypot(y0 - cy));
            let point = |angle: f64| vec![cx + radius * angle.cos(), cy + radius * angle.sin()];
            cuts.push(Cut {
                points: shares.map(|t| point(from + t * sweep)).collect(),
                headings: [from, to].map(|angle| angle + sign * PI / 2.0),
                radii: Some([radius, (x - cx).hypot(y - cy)]),
            });
        }
        at = [x, y];
    }
    cuts
}

fn kinks(cuts: &[Cut]) -> Vec<f64> {
    cuts.array_windows()
        .map(|[a, b]| (b.headings[0] - a.headings[1] + PI).rem_euclid(TAU) - PI)
        .collect()
}

/// The moves for a spec, once both they and its polyline have been held to the `tolerance`.
#[track_caller]
fn checked(spec: &str, tolerance: f64) -> Vec<Cut> {
    let curve = Spec::parse(spec).unwrap().curve().unwrap().clone();
    let cuts = follow(&ok(&format!("export - --to gcode --tolerance {tolerance}"), spec));
    assert!(
        furthest(&cuts.iter().flat_map(|cut| cut.points.clone()).collect(), &curve) <= tolerance
    );
    for [start, end] in cuts.iter().filter_map(|cut| cut.radii) {
        assert!((start - end).abs() < 1.5e-6 && start > 0.00127);
    }
    let polyline = ok(&format!("export - --to dxf --arcs --tolerance {tolerance}"), spec);
    assert!(!curve.space().is_periodic() || polyline.contains("\n 70\n1\n 10\n"), "not closed");
    assert!(apart(&curve, &only(&polyline)) <= tolerance);
    cuts
}

#[test]
fn lines_and_circles_are_kept_and_the_program_has_nothing_else() {
    let slot = ok(
        "import -",
        dxf("", "0 LWPOLYLINE 70 1 10 0 20 0 10 4 20 0 42 1 10 4 20 2 10 0 20 2 42 -0.5"),
    );
    let moves = "G0 X0.0 Y0.0\nG1 X4.0 Y0.0 F90.0\nG3 X4.0 Y2.0 I0.0 J1.0\nG1 X0.0 Y2.0\n\
                 G2 X0.0 Y0.0 I-0.75 J-1.0\nM2\n";
    assert_eq!(
        ok("export - --to gcode --feed 90 --units inch", &slot),
        format!("G20\nG17\nG90\n{moves}")
    );
    says(&ok("export - --to gcode --units cm", &slot), &["G21", "G3 X40.0 Y20.0 I0.0 J10.0"]);
    says(&run("export - --to gcode", &slot).stderr, &["no feed rate", "lines: 2, arcs: 2"]);
    assert_eq!(checked(&read("specs/circle.toml"), 1e-9).len(), 2);
}

#[test]
fn smooth_curves_get_tangent_arcs_whose_number_grows_as_a_cube_root() {
    let ellipse = ok("transform specs/circle.toml --scale 20,10", "");
    let [coarse, fine] = [1e-2, 1e-5].map(|tolerance| checked(&ellipse, tolerance));
    // A short biarc of length L errs by |κ'| L³ / 324, which for this ellipse makes 212 arcs.
    assert!((212..212 * 5 / 4).contains(&fine.len()), "{}", fine.len());
    assert!(largest(&kinks(&coarse)).max(largest(&kinks(&fine))) < 1e-5);
    let mut random = Random(8);
    for order in [3, 4, 6] {
        let spec = random.with_curve(&polynomial(
            "breakpoints = [0, 1, 2, 4, 5]\nperiodic = true",
            order,
            "",
        ));
        checked(&ok("transform - --scale 100", spec), 1e-3);
    }
}

#[test]
fn corners_cusps_and_halts_are_passed() {
    let cuts = checked(&ok("import -", svg(super::exact::OUTLINE)), 1e-3);
    assert_eq!(kinks(&cuts).iter().filter(|kink| kink.abs() > 1e-4).count(), 3);
    for path in
        ["M0 0C30 30 0 30 30 0", "M0 0C0 0 30 30 30 0", "M0 0C90 0-60 0 30 0", "M0 0Q30 0 0 .01"]
    {
        checked(&ok("import -", svg(&format!("<path d='{path}'/>"))), 1e-3);
    }
    // A controller refuses so small a radius.
    let speck = ok("transform specs/circle.toml --scale 1e-3", "");
    assert!(checked(&speck, 1e-5).iter().all(|cut| cut.radii.is_none()));
}

#[test]
fn a_graph_is_followed_into_its_boundary_layer_and_over_its_jump() {
    let spec = "breakpoints = [0, 10, 20]\ncontinuity = -1
        section = { kind = 'hyperbolic', order = 3, omega = 300 }
        curve.coefficients = [1, 0, 1, 5, 5, 5]";
    let run = run("export - --to gcode --tolerance 1e-4", spec);
    says(&run.stderr, &["the curve jumps"]);
    says(&run.stdout, &["G0 X10.0 Y5.0\nG1 X20.0 Y5.0\n"]);
    let path = &curves(&ok("export - --to dxf --arcs --tolerance 1e-4", spec))[0];
    let exact = (0..500).map(|k| k as f64 * 1e-4).map(|x| vec![x, (-300.0 * x).exp()]);
    assert!(furthest(&exact.collect(), path) <= 1e-4);
}

#[test]
fn curves_in_space_and_hopeless_tolerances_are_refused() {
    fails(2, "export specs/helix.toml --to gcode", "", &["plane curve", "--view xy"]);
    says(&ok("export specs/helix.toml --to gcode --view xy", ""), &["G3 X-1.0 Y0.0 I-1.0 J0.0"]);
    fails(1, "export specs/circle.toml --to gcode --tolerance 0", "", &["ask for 6.0e-14"]);
    ok("export specs/circle.toml --to gcode --tolerance 6.0e-14", "");
}
