//! DXF, STEP and SVG keep to the limits of the programs that read them. `tests/peers/` has those
//! programs read them.

use crate::support::*;

/// A circle whose x runs from `start` over `length`.
fn circle(radius: f64, centre: f64, start: f64, length: f64) -> String {
    let breakpoints = list((0..5).map(|k| start + length * f64::from(k) / 4.0));
    let corners = [[1.0, -1.0], [1.0, 1.0], [-1.0, 1.0], [-1.0, -1.0]];
    format!(
        "breakpoints = [{breakpoints}]\nperiodic = true\ncurve.control_points = {:?}\n\
         section = {{ kind = 'trigonometric', order = 3, omega = {:?} }}",
        corners.map(|corner| corner.map(|part| centre + radius * part)),
        std::f64::consts::TAU / length
    )
}

/// The numeric groups of a SPLINE entity.
struct Entity(Vec<(u16, f64)>);

impl Entity {
    fn all(dxf: &str) -> Vec<Self> {
        let entity = |text: &str| {
            let lines: Vec<&str> = text.lines().collect();
            let groups = lines.chunks(2).take_while(|pair| pair[0].trim() != "0");
            Self(
                groups
                    .map(|pair| (pair[0].trim().parse().unwrap(), pair[1].parse().unwrap()))
                    .collect(),
            )
        };
        dxf.split("AcDbSpline\n").skip(1).map(entity).collect()
    }

    fn group(&self, code: u16) -> Vec<f64> {
        self.0.iter().filter(|group| group.0 == code).map(|group| group.1).collect()
    }

    /// Points at these values of its parameter, one after another.
    fn points(&self, parameters: &[f64]) -> Vec<f64> {
        let (knots, order) = (self.group(40), self.group(71)[0] as usize + 1);
        let coordinates = [self.group(10), self.group(20)];
        let point = |&t: &f64| {
            let end = knots.partition_point(|&knot| knot <= t);
            let sum = |c: &Vec<f64>| {
                (end - order..end).map(|i| c[i] * de_boor(&knots, i, order, t)).sum()
            };
            coordinates.iter().map(sum).collect::<Vec<f64>>()
        };
        parameters.iter().flat_map(point).collect()
    }

    /// `count` evenly spaced values of its parameter, from the start and short of the end.
    fn parameters(&self, count: u32) -> Vec<f64> {
        let knots = self.group(40);
        let step = (knots[knots.len() - 1] - knots[0]) / f64::from(count);
        (0..count).map(|k| knots[0] + step * f64::from(k)).collect()
    }
}

#[test]
fn knots_of_any_size_survive_rounding_to_the_knot_tolerance() {
    for (start, length) in [(0.0, 6.0), (1.7e9, 8.0), (0.0, 1e-9), (-1e15, 3e15), (0.0, 1e200)] {
        let run = run("export - --to dxf --tolerance 1e-6", circle(1.0, 0.0, start, length));
        assert_eq!(run.stderr.contains("shifted and scaled"), length != 6.0);
        let entity = &Entity::all(&run.stdout)[0];
        let (knots, tolerance) = (entity.group(40), entity.group(42)[0]);
        assert!(largest(&knots) / tolerance < i64::MAX as f64);
        assert!(tolerance < f64::EPSILON * largest(&knots));
        assert!(knots.windows(2).all(|pair| pair[0] == pair[1] || pair[1] - pair[0] >= 1e-5));
        let angles = (0..64).map(|k| std::f64::consts::TAU * f64::from(k) / 64.0);
        let expected: Vec<f64> = angles.flat_map(|angle| [angle.cos(), angle.sin()]).collect();
        close(&entity.points(&entity.parameters(64)), &expected, 1e-6);
    }
}

#[test]
fn an_order_that_readers_drop_earns_a_warning_or_a_refusal() {
    let export = |order| run(&format!("export specs/circle.toml --to dxf --order {order}"), "");
    assert!(!export(4).stderr.contains("warning"));
    says(&export(6).stderr, &["warning", "--order 4"]);
    assert_eq!(Entity::all(&export(26).stdout)[0].group(71), [25.0]);
    for format in ["dxf", "step"] {
        fails(2, &format!("export specs/circle.toml --to {format} --order 27"), "", &["26"]);
    }
}

#[test]
fn a_long_spline_becomes_entities_whose_counts_fit_in_16_bits() {
    for (flags, tolerance, count) in [("--order 2", 1e-9, 3), ("--order 3", 4e-14, 2)] {
        let command = format!("export specs/circle.toml --to dxf {flags} --tolerance {tolerance}");
        let entities = Entity::all(&ok(&command, ""));
        assert_eq!(entities.len(), count);
        for entity in &entities {
            let counts = [entity.group(40).len(), entity.group(10).len()].map(|count| count as f64);
            assert!(counts[0] <= 32767.0 && [entity.group(72)[0], entity.group(73)[0]] == counts);
            let angles = entity.parameters(1000);
            let expected: Vec<f64> = angles.iter().flat_map(|x| [x.cos(), x.sin()]).collect();
            close(&entity.points(&angles), &expected, tolerance);
        }
        for [before, after] in entities.array_windows() {
            let ends = [10, 20, 40].map(|code| *before.group(code).last().unwrap());
            assert_eq!(ends, [10, 20, 40].map(|code| after.group(code)[0]));
        }
    }
}

#[test]
fn corners_can_start_new_entities() {
    let spec = Random(5).with_curve(&polynomial(
        "breakpoints = [0, 1, 2, 3, 4, 5]\ncontinuity = [0, 2, 1, 2]",
        4,
        "",
    ));
    assert_eq!(Entity::all(&ok("export - --to dxf", &spec)).len(), 1);
    let entities = Entity::all(&ok("export - --to dxf --split-corners", &spec));
    let inner = |entity: &Entity| entity.group(40)[4..entity.group(10).len()].to_vec();
    assert_eq!(entities.iter().map(inner).collect::<Vec<_>>(), [vec![], vec![2.0], vec![4.0]]);
    for entity in entities {
        let x = entity.parameters(20);
        close(
            &entity.points(&x),
            &values(&format!("eval - --at {}", list(x.clone())), &spec),
            1e-14,
        );
    }
    for (format, entity) in [("step", "B_SPLINE_CURVE"), ("svg", "<path")] {
        let text = ok(&format!("export - --to {format} --split-corners"), &spec);
        assert_eq!(text.matches(entity).count(), 3);
    }
}

#[test]
fn units_are_recorded() {
    for (units, code, step, width) in [
        ("mm", 4, "SI_UNIT(.MILLI.,.METRE.)", "10.4mm"),
        ("cm", 5, "SI_UNIT(.CENTI.,.METRE.)", "10.4cm"),
        ("m", 6, "SI_UNIT($,.METRE.)", "10400mm"),
        ("inch", 1, "CONVERSION_BASED_UNIT('INCH'", "10.4in"),
    ] {
        let line = polynomial("breakpoints = [0, 1]", 2, "control_points = [[0, 0], [10, 5]]");
        let export = |format| ok(&format!("export - --to {format} --units {units}"), &line);
        says(&export("dxf"), &[&format!("$INSUNITS\n 70\n{code}\n")]);
        says(&export("step"), &[step, "(10.,5.,0.)"]);
        says(&export("svg"), &[&format!(" width=\"{width}\"")]);
    }
    fails(2, "export specs/circle.toml --units mm", "", &["--units", "DXF"]);
}

#[test]
fn an_svg_leaves_its_own_coordinates_only_if_single_precision_cannot_draw_them() {
    for (radius, centre, drawn_radius, drawn_centre) in [
        (1.0, 0.0, 1.0, 0.0),
        (0.01, 3.0, 0.01, 3.0),
        (1e6, 5e6, 1e6, 5e6),
        (10.0, 5e6, 10.0, 0.0),
        (1e-3, 0.0, 100.0, 0.0),
        (1e-3, -7.0, 100.0, -7e5),
        (1e40, 0.0, 100.0, 0.0),
    ] {
        let run = run("export - --to svg", circle(radius, centre, 0.0, 4.0));
        let is_moved = (radius, centre) != (drawn_radius, drawn_centre);
        assert_eq!(run.stderr.contains("own coordinates"), is_moved, "{}", run.stderr);
        let data = run.stdout.split(" d=\"M").nth(1).unwrap().split_once("Z\"").unwrap().0;
        for segment in data.lines() {
            let (x, y) = segment.rsplit(' ').next().unwrap().split_once(',').unwrap();
            let [x, y] = [x, y].map(|part| f64::from(part.parse::<f32>().unwrap()) - drawn_centre);
            close(&[x.hypot(y) / drawn_radius], &[1.0], 1e-3);
        }
    }
}

#[test]
fn a_bspline_keeps_the_labels_and_a_polyline_has_dates() {
    let labels = "[data]\nform = 'graph'\nx = 'day'\nvalues = ['level']\norigin = '2024-01-01'";
    let spec = polynomial("breakpoints = [0, 31]", 2, "coefficients = [1, 3]") + labels;
    let labels_of = |text: &str| chebspline::Spec::parse(text).unwrap().labels().clone();
    assert_eq!(labels_of(&ok("export - --order 4", &spec)), labels_of(&spec));
    assert_eq!(ok("export - --to polyline", &spec), "x,s\n2024-01-01,1\n2024-02-01,3\n");
}

/// The counts of pieces are those that version 0.1.0 took.
#[test]
fn a_long_curve_is_within_the_tolerance_everywhere_whatever_the_threads() {
    for (section, most_pieces) in [
        ("kind = 'trigonometric', order = 5, omega = 1", 1818),
        ("kind = 'rational', nu = 5", 4271),
    ] {
        let space = format!(
            "breakpoints = [{}]\nsection = {{ {section} }}",
            list((0..=400).map(f64::from))
        );
        let spec = Random(7).with_curve(&space);
        let cubic = ok("export - --tolerance 1e-4 --threads 1", &spec);
        assert_eq!(cubic, ok("export - --tolerance 1e-4 --threads 3", &spec));
        let [exact, found] = [&spec, &cubic].map(|text| chebspline::Spec::parse(text).unwrap());
        assert!(found.space().sections().len() <= most_pieces);
        let x: Vec<f64> = (0..=400_000).map(|k| f64::from(k) / 1000.0).collect();
        let [exact, found] = [exact, found].map(|spec| spec.curve().unwrap().values(&x).unwrap());
        let pairs = exact.chunks(2).zip(found.chunks(2));
        assert!(pairs.into_iter().all(|(a, b)| (a[0] - b[0]).hypot(a[1] - b[1]) <= 1e-4));
    }
}

/// The best quadratic spline is off by h³/(72√3) times the third derivative, to leading order. So
/// cosh x on [-2, 2] needs (72√3 E)^(-1/3) ∫ |sinh x|^(1/3) dx pieces, and that integral is 4.1.
#[test]
fn mending_a_smooth_curve_does_not_spread_along_it() {
    for tolerance in [1e-9, 1e-10] {
        let exported =
            json(&format!("export specs/catenary.toml --order 3 --tolerance {tolerance}"), "");
        let pieces = numbers(&exported["knots"]).len() - 5;
        assert!(pieces as f64 <= 1.1 * 4.1 / (72.0 * 3f64.sqrt() * tolerance).cbrt(), "{pieces}");
    }
}
