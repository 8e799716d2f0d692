use std::f64::consts::TAU;

use super::*;

#[test]
fn entities_in_any_order_and_direction_make_one_closed_curve() {
    let (mut random, count) = (Random(21), 3000);
    let angle = |k: usize| (k % count) as f64 / count as f64 * TAU;
    let mut entities: Vec<String> = (0..count)
        .map(|k| {
            let [a, b] = if random.below(2) == 0 { [k, k + 1] } else { [k + 1, k] }.map(angle);
            line([a.cos(), a.sin(), b.cos(), b.sin()].map(|v| v + random.between(-1e-7, 1e-7)))
        })
        .collect();
    (1..count).for_each(|k| entities.swap(k, random.below(k + 1)));
    let file = dxf("", &entities.concat());
    let run = run("import - --list", &file);
    says(&run.stdout, &["1,0,true,3000,6.2831"]);
    says(&run.stderr, &["gaps of up to 2."]);
    assert_eq!(ok("import - --list --tolerance 0", &file).lines().count(), count + 1);
}

#[test]
fn closing_a_gap_keeps_arcs_circular() {
    let file = dxf("", "0 ARC 10 0 20 0 40 1 50 0 51 180 0 ARC 10 0.001 20 0 40 1 50 180 51 300");
    fails(2, "import - --tolerance 1e-4", &file, &["miss each other by 1.0e-3", "2 curves"]);
    let joined = ok("import - --tolerance 0.01", &file);
    let curvatures = values("eval - -n 40 --curvature", &joined);
    let curvatures: Vec<f64> = curvatures.chunks(3).map(|row| row[2]).collect();
    close(&curvatures[..20], &[curvatures[0]; 20], 1e-13);
    close(&curvatures[30..], &[curvatures[39]; 10], 1e-13);
}

#[test]
fn a_chain_stops_at_a_branch_and_at_a_layer_but_not_at_a_short_entity() {
    let corner = line([0.0, 0.0, 1.0, 0.0]) + &line([1.0, 0.0, 1.0, 1.0]);
    let run = run("import - --list", dxf("", &(corner.clone() + &line([1.0, 0.0, 2.0, 0.0]))));
    assert_eq!(run.stdout.lines().count(), 4);
    says(&run.stderr, &["more than two ends meet", "(1, 0)"]);
    assert_eq!(curves(&dxf("", &(corner.clone() + "8 Other"))).len(), 2);
    let step = line([1.0, 1.0, 1.0 + 1e-9, 1.0]) + &line([1.0 + 1e-9, 1.0, 2.0, 2.0]);
    assert_eq!(only(&dxf("", &(corner + &step))).space().sections().len(), 4);
}

#[test]
fn curves_are_chosen_by_number_and_layer_or_written_to_a_pattern() {
    let file = dxf("", "0 CIRCLE 8 A 10 0 20 0 40 1 0 CIRCLE 8 Holes 10 0 20 0 40 2");
    fails(2, "import -", &file, &["2 curves", "--curve N", "{}"]);
    fails(2, "import - --curve 3", &file, &["from 1 to 2"]);
    fails(2, "import - --layer hole", &file, &["did you mean `Holes`"]);
    let second = ok("import - --curve 2", &file);
    assert_eq!(second, ok("import - --layer HOLES", &file));
    let folder = tempfile::tempdir().unwrap();
    assert_eq!(run_in(folder.path(), "import - -o out/{}.toml", &file).status, 0);
    assert_eq!(read(folder.path().join("out/2.toml")), second);
}

#[test]
fn a_file_that_is_cut_short_or_garbled_never_panics() {
    let spec = chebspline::Spec::from(only(&svg(super::exact::OUTLINE)));
    let mut options = chebspline::export::Options::default();
    options.exact = true;
    let mut random = Random(5);
    for export in [chebspline::export::dxf, chebspline::export::step, chebspline::export::svg] {
        let text = export(&spec, &options).unwrap().content;
        for _ in 0..300 {
            let at = random.below(text.len() - 1);
            let other = ["", "0", "-", "9e99", "\n", "(", "#1", "é"][random.below(8)];
            for broken in [&text[..at], &format!("{}{other}{}", &text[..at], &text[at + 1..])] {
                let read = Drawing::parse(broken, &Options::default());
                let _ = read.and_then(|drawing| drawing.each(Curve::spline));
            }
        }
        assert!(
            Drawing::parse(&text[..text.len() / 2], &Options::default())
                .unwrap_err()
                .line()
                .is_some()
        );
    }
}
