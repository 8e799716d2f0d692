use std::f64::consts::PI;

use super::*;

#[test]
fn the_circle_and_a_graph_have_their_nearest_points() {
    let text = ok("find specs/circle.toml --nearest -3,4", "");
    assert!(text.starts_with("x,s0,s1,distance\n"));
    close(&parse(&text)[0], &[4f64.atan2(-3.0), -0.6, 0.8, 4.0], 1e-15);
    close(&table("find specs/circle.toml --nearest 0,0", "")[0][3..], &[1.0], 4e-16);
    // Next to a knot, the distance there is the same in doubles.
    close(
        &table("find specs/circle.toml --nearest 1e-9,2", "")[0][..1],
        &[PI / 2.0 - 5e-10],
        1e-15,
    );

    let parabola = scalar("breakpoints = [-1, 1]", 3, "1, -1, 1");
    assert_eq!(ok("find - --nearest 0,-2", &parabola), "x,s,distance\n0,0,2\n");
    assert_eq!(ok("find - --nearest 4,5", &parabola), "x,s,distance\n1,1,5\n");
    let broken = scalar("breakpoints = [0, 1, 2]\ncontinuity = -1", 2, "0, 1, 7, 8");
    assert_eq!(ok("find - --nearest 1,3", &broken), "x,s,distance\n1,1,2\n");
    assert_eq!(ok("find - --nearest 1,5", &broken), "x,s,distance\n1,7,2\n");
}

#[test]
fn size_and_position_do_not_matter() {
    for (scale, shift) in [(1e-200, 0.0), (1e200, 0.0), (1.0, 5e6)] {
        let corners = [[1.0, -1.0], [1.0, 1.0], [-1.0, 1.0], [-1.0, -1.0]];
        let corners =
            format!("{:?}", corners.map(|corner| corner.map(|part| part * scale + shift)));
        let spec =
            read("specs/circle.toml").replace("[[1, -1], [1, 1], [-1, 1], [-1, -1]]", &corners);
        let row = table(
            &format!("find - --nearest {}", list([3.0 * scale + shift, 4.0 * scale + shift])),
            spec,
        )
        .concat();
        close(&[row[0], row[3] / scale], &[4f64.atan2(3.0), 4.0], 2e-15);
    }
}

/// Checks that no sample of the curve is nearer to a query than the point that is found.
fn beats_sampling(name: &str, spline: &chebspline::Spline, queries: &[f64]) {
    let samples = spline.values(&dense_points(spline.space())).unwrap();
    let distance = |a: &[f64], b: &[f64]| (a[0] - b[0]).hypot(a[1] - b[1]);
    let found = spline.projector().unwrap().nearest_to_each(queries).unwrap();
    for (query, nearest) in queries.chunks(2).zip(found) {
        let sampled =
            samples.chunks(2).map(|point| distance(point, query)).fold(f64::MAX, f64::min);
        assert!(
            nearest.distance < sampled + 1e-14,
            "{name}: {query:?} {nearest:?} against {sampled}"
        );
        close(&nearest.point, &spline.values(&[nearest.x]).unwrap(), 4e-15);
        close(&[nearest.distance], &[distance(&nearest.point, query)], 1e-15);
    }
}

#[test]
fn no_sample_is_nearer_in_any_space() {
    let mut random = Random(4);
    for (name, spline) in curves(5) {
        let queries: Vec<f64> = (0..80).map(|_| random.between(-1.2, 1.2)).collect();
        beats_sampling(&name, &spline, &queries);
    }
}

#[test]
fn turns_that_nearly_touch_are_told_apart() {
    // A spiral whose five turns are 1e-7 apart.
    let point = |k: i32| {
        let (radius, angle) = (1.0 + 1e-7 * f64::from(k) / 8.0, PI / 4.0 * f64::from(k % 8));
        [radius * angle.cos(), radius * angle.sin()]
    };
    let points: Vec<[f64; 2]> = (0..43).map(point).collect();
    let knots = format!("knots = [{}]", list((0..47).map(f64::from)));
    let spec =
        chebspline::Spec::parse(&polynomial(&knots, 4, &format!("control_points = {points:?}")))
            .unwrap();
    let (spiral, mut random) = (spec.curve().unwrap(), Random(6));
    let places: Vec<f64> = (0..200).map(|_| random.between(3.0, 43.0)).collect();
    let queries: Vec<f64> =
        spiral.values(&places).unwrap().iter().map(|part| part * (1.0 + 3e-8)).collect();
    let found = spiral.projector().unwrap().nearest_to_each(&queries).unwrap();
    close(&found.iter().map(|nearest| nearest.x).collect::<Vec<_>>(), &places, 1e-7);
    beats_sampling("spiral", spiral, &queries);
}

#[test]
fn a_file_of_queries_gets_a_row_for_each() {
    let rows = table("find specs/circle.toml --nearest-file -", "u,v\n2,0\n0,0.5\n");
    close(&rows.concat(), &[0.0, 1.0, 0.0, 1.0, PI / 2.0, 0.0, 1.0, 0.5], 5e-16);
    fails(
        2,
        "find specs/helix.toml --nearest-file -",
        "1,2\n3,4\n",
        &["2 columns", "3 coordinates"],
    );
    fails(2, "find specs/helix.toml --nearest 1,2", "", &["3 coordinates, not 2"]);
}
