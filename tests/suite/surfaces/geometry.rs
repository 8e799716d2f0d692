//! Normals, curvatures, measures and nearest points, against closed forms and brute force.

use std::f64::consts::{PI, SQRT_2};

use chebspline::Side;

use super::*;

#[test]
fn the_torus_and_the_helicoid_have_their_curvatures() {
    let output = ok("eval specs/nets/torus.toml -n 9,7 --normal --curvature", "");
    assert!(output.starts_with("x0,x1,s0,s1,s2,n0,n1,n2,gaussian,mean\n"));
    for row in parse(&output) {
        let (u, v, r) = (row[0], row[1], 3.0 + row[0].cos());
        let normal = [-u.cos() * v.cos(), -u.cos() * v.sin(), -u.sin()];
        close(&row[5..], &[&normal[..], &[u.cos() / r, (1.0 + u.cos() / r) / 2.0]].concat(), 1e-14);
    }
    for row in table("eval - -n 7,11 --curvature", text(&helicoid())) {
        let u = 3.0 * row[0] - 1.0;
        close(&row[5..], &[-(1.0 + u * u).powi(-2), 0.0], 1e-14);
    }
    // The graph of x² - cosh y.
    for row in table("eval specs/nets/saddle.toml -n 4 --curvature", "") {
        let lift = 1.0 + 4.0 * row[0] * row[0] + row[1].sinh().powi(2);
        close(&row[3..4], &[-2.0 * row[1].cosh() / (lift * lift)], 1e-14);
    }
}

#[test]
fn poles_have_their_limits_and_nothing_near_them_is_lost() {
    let (spline, mut points) = (tilted(&sphere()), Vec::new());
    for gap in [0.0, 1e-15, 1e-12, 1e-8, 1e-5, 1e-4, 3e-4, 1e-2] {
        points.extend([[FRAC_PI_2 - gap, 1.0], [gap - FRAC_PI_2, 4.0]]);
    }
    for (found, point) in
        spline.surface().unwrap().curvatures(&points, Side::Right).unwrap().iter().zip(&points)
    {
        close(&found.normal.map(|part| -part), &spline.values(point).unwrap(), 1e-11);
        close(&[found.gaussian, found.mean], &[1.0, 1.0], 1e-10);
    }
    // An ellipsoid's pole is no umbilic: there K = c² / a²b², and H = c (a² + b²) / 2a²b².
    let ellipsoid = ok("transform - --scale 1,2,3", text(&sphere()));
    close(&table("eval - --at pi/2,0.4 --curvature", ellipsoid)[0][5..], &[2.25, 1.875], 1e-10);
}

#[test]
fn the_tip_of_a_cone_has_no_normal_and_a_crease_has_two() {
    let (spec, flags) = (text(&pencil()), "--normal --curvature");
    let tip = run(&format!("eval - --at 3,1 --side left {flags}"), &spec);
    assert!(parse(&tip.stdout)[0][5..].iter().all(|value| value.is_nan()));
    says(&tip.stderr, &["singular at x0 = 3, x1 = 1"]);
    let rows = table(&format!("eval - --at 0,1 --at 1,0 --at 2.9999,0 {flags}"), &spec);
    close(&rows[0][5..], &[0.0, 0.0, 1.0, 0.0, 0.0], 1e-12);
    close(&rows[1][5..], &[-1.0, 0.0, 0.0, 0.0, 0.5], 1e-14);
    close(&[rows[2][9] * 1e-4], &[0.25 * SQRT_2], 1e-10);
    close(&table("eval - --at 1,0 --side left --normal", &spec)[0][5..], &[0.0, 0.0, 1.0], 1e-14);
    fails(2, "eval specs/circle.toml --normal", "", &["--normal"]);
}

#[test]
fn areas_and_volumes_are_those_of_closed_forms() {
    let strip = |u: f64| (u * u.hypot(1.0) + u.asinh()) / 2.0;
    // Its speed is zero where the profile crosses the axis, a hair from the end of an interval.
    let cones = polygon(&[[-0.001, -0.001], [1.0, 1.0]]).revolve(TAU, 0.0).unwrap();
    let cases = [
        (net("torus"), 12.0 * PI * PI, Some(6.0 * PI * PI)),
        (sphere(), 4.0 * PI, Some(4.0 * PI / 3.0)),
        (pencil(), (5.0 + SQRT_2) * PI, Some(7.0 * PI / 3.0)),
        (helicoid(), 9.0 * (strip(2.0) + strip(1.0)), None),
        (conic(2.0, 30.0).revolve(TAU, 0.0).unwrap(), 8.0 * PI, None),
        (cones, SQRT_2 * PI * 1.000001, None),
    ];
    for (spline, area, volume) in cases {
        for scale in [1.0, -1e-60, 3e80] {
            let scaled = tilted(&spline).transform(&Transform::new().scale(&[scale])).unwrap();
            let found = scaled.surface().unwrap().measure().unwrap();
            assert!(found.notices.is_empty() && found.volume.is_some() == volume.is_some());
            let ratio = found.volume.zip(volume).map_or(1.0, |(a, b)| a / b / scale.abs().powi(3));
            close(&[found.area / area / scale / scale, ratio], &[1.0, 1.0], 1e-13);
        }
    }
}

#[test]
fn a_foil_gets_a_warning_that_covers_its_error() {
    let outer = 1.000001;
    let foil = polygon(&[[1.0, 0.0], [outer, 0.0], [outer, 1.0], [1.0, 1.0], [1.0, 0.0]]);
    let run = run("measure -", text(&foil.revolve(TAU, 0.0).unwrap()));
    says(&run.stderr, &["only within about 4e-10"]);
    close(&[parse(&run.stdout)[0][1] / (PI * (outer - 1.0) * (outer + 1.0))], &[1.0], 4e-10);
}

#[test]
fn measure_prints_the_centroid_and_the_tight_box() {
    // A torus reaches 1 + 3 sin a along a direction at the angle a from its axis.
    let output = ok(
        "measure -",
        ok("transform specs/nets/torus.toml --rotate 0.4 --about 1,0,0 --translate 1e6,0,2", ""),
    );
    assert!(
        output.starts_with(
            "area,volume,centroid0,centroid1,centroid2,min0,min1,min2,max0,max1,max2\n"
        )
    );
    let (row, [y, z]) =
        (&parse(&output)[0], [0.4f64.cos(), 0.4f64.sin()].map(|part| 1.0 + 3.0 * part));
    close(&row[..2], &[12.0 * PI * PI, 6.0 * PI * PI], 5e-12);
    close(&[row[2], row[5], row[8]], &[1e6, 1e6 - 4.0, 1e6 + 4.0], 0.0);
    close(
        &[row[3], row[4], row[6], row[7], row[9], row[10]],
        &[0.0, 2.0, -y, 2.0 - z, y, 2.0 + z],
        1e-14,
    );
    // A solid has the centroid of its volume, and a shell that of its area.
    close(
        &pencil().surface().unwrap().measure().unwrap().centroid,
        &[0.0, 0.0, 33.0 / 28.0],
        1e-14,
    );
    let dome = conic(2.0, 1.0).revolve(TAU, 0.0).unwrap();
    close(&dome.surface().unwrap().measure().unwrap().centroid, &[0.0, 0.0, 1.0], 1e-14);
}

#[test]
fn the_nearest_point_of_a_torus_and_a_sphere_is_that_of_the_closed_form() {
    let (torus, ball, mut random) =
        (net("torus").surface().unwrap(), sphere().surface().unwrap(), Random(1));
    let mut queries = vec![
        [0.0; 3],
        [0.0, 0.0, 2.0],
        [3.0, 0.0, 0.0],
        [1e-9, 2e-9, 1.0],
        [1e-7, 0.0, -3.0],
        [0.0, 4.0, 0.0],
    ];
    for reach in [1e-6, 1.0, 5.0, 1e3, 1e12] {
        queries.extend((0..20).map(|_| [(); 3].map(|()| random.between(-reach, reach))));
    }
    for query @ [x, y, z] in queries {
        let (radius, ring) = (distance(query, [0.0; 3]), (x.hypot(y) - 3.0).hypot(z));
        let found = [&torus, &ball].map(|surface| surface.nearest(query).unwrap());
        close(
            &found.map(|own| own.distance),
            &[(ring - 1.0).abs(), (radius - 1.0).abs()],
            4e-15 * radius.max(2.0),
        );
        close(&net("torus").values(&found[0].x).unwrap(), &found[0].point, 1e-14);
        // Within 1e-7 of a pole, no distance in doubles tells the meridians apart.
        if x.hypot(y) > 0.1 {
            close(&found[1].point, &query.map(|part| part / radius), 1e-13);
        }
    }
    close(&ball.nearest([3e299, 0.0, 4e299]).unwrap().point, &[0.6, 0.0, 0.8], 1e-13);
}

#[test]
fn no_sample_is_nearer_than_the_nearest_point() {
    let mut random = Random(2);
    let shapes = [
        crumpled(&mut random, 3),
        crumpled(&mut random, 2),
        crumpled(&mut random, 1),
        net("screw"),
        tilted(&pencil()),
    ];
    for spline in shapes {
        let (surface, points) = (spline.surface().unwrap(), samples(&spline, 121));
        for k in 0..30 {
            let query = [(); 3].map(|()| random.between(-1.0, 1.0) * [0.5, 4.0, 100.0][k % 3]);
            let found = surface.nearest(query).unwrap();
            let least =
                points.iter().map(|&point| distance(point, query)).fold(f64::INFINITY, f64::min);
            assert!(
                found.distance <= least + 1e-13,
                "{query:?}: {found:?}, but a sample has {least}"
            );
            let value = spline.values(&found.x).unwrap();
            close(
                &found.point[if value.len() == 1 { 2 } else { 0 }..][..value.len()],
                &value,
                1e-13,
            );
        }
    }
}

#[test]
fn a_slanting_circle_of_nearest_points_ends_the_search() {
    let slanted = example("circle").transform(&Transform::new().matrix(vec![
        vec![1.0, 0.0],
        vec![0.0, 1.0],
        vec![0.3, 0.0],
    ]));
    let tube = slanted.unwrap().extrude(&[0.0, 0.0, 4.0]).unwrap();
    close(&[tube.surface().unwrap().nearest([0.0, 0.0, 2.0]).unwrap().distance], &[1.0], 1e-12);
}

#[test]
fn find_answers_a_point_and_a_table() {
    let one = ok("find specs/nets/torus.toml --nearest 0,6,4", "");
    assert!(one.starts_with("x0,x1,s0,s1,s2,distance\n"));
    close(&parse(&one)[0], &[0.8f64.asin(), FRAC_PI_2, 0.0, 3.6, 0.8, 4.0], 1e-14);
    assert_eq!(ok("find specs/nets/torus.toml --nearest-file -", "0,6,4\n"), one);
    close(
        &table("find specs/nets/saddle.toml --nearest 0,0,-0.9", "")[0],
        &[0.0, 0.0, -1.0, 0.1],
        1e-14,
    );
    fails(2, "find specs/nets/torus.toml --nearest 1,2", "", &["X,Y,Z"]);
    fails(2, "find specs/nets/torus.toml --value 1", "", &["slice"]);
}
