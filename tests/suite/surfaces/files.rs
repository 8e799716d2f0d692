//! Meshes, the files that hold them, and pictures. Peers read these back too, and STEP.

use std::collections::HashSet;
use std::f64::consts::PI;

use chebspline::export;
use chebspline::surface::Mesh;

use super::*;

fn corners(mesh: &Mesh) -> impl Iterator<Item = [Point; 3]> {
    mesh.triangles.iter().map(|triangle| triangle.map(|k| mesh.vertices[k as usize]))
}

/// The edges that have a triangle on one side only. No edge may be run along twice in one direction.
fn border(mesh: &Mesh) -> Vec<(u32, u32)> {
    let edges: HashSet<_> =
        mesh.triangles.iter().flat_map(|&[a, b, c]| [(a, b), (b, c), (c, a)]).collect();
    assert_eq!(edges.len(), 3 * mesh.triangles.len());
    edges.iter().copied().filter(|&(a, b)| !edges.contains(&(b, a))).collect()
}

fn volume(mesh: &Mesh) -> f64 {
    let term = |[a, b, c]: [Point; 3], k: usize| {
        a[k] * (b[(k + 1) % 3] * c[(k + 2) % 3] - b[(k + 2) % 3] * c[(k + 1) % 3])
    };
    corners(mesh).map(|triangle| (0..3).map(|k| term(triangle, k)).sum::<f64>() / 6.0).sum()
}

/// Points all over each triangle, with some that the mesher does not look at.
fn spots(mesh: &Mesh) -> impl Iterator<Item = Point> {
    const SHARES: [Point; 5] =
        [[0.5, 0.5, 0.0], [0.0, 0.5, 0.5], [0.5, 0.0, 0.5], [0.34, 0.33, 0.33], [0.2, 0.0, 0.8]];
    corners(mesh).flat_map(|[a, b, c]| {
        SHARES.map(|[p, q, r]| [0, 1, 2].map(|k| p * a[k] + q * b[k] + r * c[k]))
    })
}

#[test]
fn a_closed_mesh_has_no_holes_and_faces_outwards_at_any_tolerance() {
    let mirrored = sphere().transform(&Transform::new().scale(&[-1.0, 1.0, 1.0])).unwrap();
    let cases = [
        (net("torus"), 6.0 * PI * PI, 0),
        (tilted(&sphere()), 4.0 * PI / 3.0, 2),
        (mirrored, 4.0 * PI / 3.0, 2),
        (pencil(), 7.0 * PI / 3.0, 2),
    ];
    for (spline, exact, euler) in cases {
        for tolerance in [100.0, 0.3, 0.013] {
            let mesh = spline.surface().unwrap().mesh(tolerance).unwrap();
            assert!(border(&mesh).is_empty() && mesh.error <= tolerance);
            assert_eq!(mesh.vertices.len() - mesh.triangles.len() / 2, euler);
            assert!(volume(&mesh) > 0.0 && (volume(&mesh) / exact - 1.0).abs() < 3.0 * tolerance);
        }
    }
}

#[test]
fn a_mesh_is_within_its_tolerance_and_not_far_within() {
    for tolerance in [0.05, 0.004] {
        let mesh = net("torus").surface().unwrap().mesh(tolerance).unwrap();
        let gaps: Vec<f64> =
            spots(&mesh).map(|[x, y, z]| (x.hypot(y) - 3.0).hypot(z) - 1.0).collect();
        assert!((0.5 * tolerance..=tolerance).contains(&largest(&gaps)), "{}", largest(&gaps));
    }
    let mut random = Random(3);
    for spline in [crumpled(&mut random, 1), crumpled(&mut random, 3), helicoid()] {
        let (surface, tolerance) = (spline.surface().unwrap(), 0.06);
        let mesh = surface.mesh(tolerance).unwrap();
        for spot in spots(&mesh).step_by(7) {
            assert!(surface.nearest(spot).unwrap().distance <= tolerance);
        }
        // It is one disc, with no cracks: V - E + F = 1.
        assert_eq!(2 * mesh.vertices.len(), 2 + mesh.triangles.len() + border(&mesh).len());
    }
}

#[test]
fn a_mesh_is_fine_only_where_the_surface_bends() {
    let space = TensorSpace::new(vec![even(60, 4), even(60, 4)]).unwrap();
    let mut heights = vec![0.0; space.dimension()];
    let mesh = |heights: &[f64]| {
        TensorSpline::new(space.clone(), heights.to_vec(), 1)
            .unwrap()
            .surface()
            .unwrap()
            .mesh(0.003)
            .unwrap()
    };
    assert_eq!(mesh(&heights).triangles.len(), 2);
    // One B-spline, on [20, 24] × [9, 13], with a peak of 4 / 9.
    heights[23 * 63 + 12] = 1.0;
    let bump = mesh(&heights);
    let near =
        bump.vertices.iter().filter(|[x, y, _]| (x - 22.0).abs() < 3.0 && (y - 11.0).abs() < 3.0);
    assert!(near.count() * 10 > bump.vertices.len() * 8);
    close(&[bump.vertices.iter().map(|vertex| vertex[2]).fold(0.0, f64::max)], &[4.0 / 9.0], 0.003);
    // A cylinder is not cut along its length.
    let tube = example("circle")
        .extrude(&[0.0, 0.0, 100.0])
        .unwrap()
        .surface()
        .unwrap()
        .mesh(1e-3)
        .unwrap();
    assert!(tube.vertices.iter().all(|vertex| !(1e-9..100.0 - 1e-9).contains(&vertex[2])));
}

#[test]
fn stl_and_obj_hold_the_same_triangles() {
    let mut options = export::Options::default();
    options.tolerance = Some(0.1);
    let stl = export::surface::stl(&pencil(), &options).unwrap().content;
    let obj = run("export - --to obj --tolerance 0.1", text(&pencil()));
    says(&obj.stderr, &["measured error", "closed"]);
    let rows = |start: &'static str| {
        let lines = obj.stdout.lines().filter_map(move |line| line.strip_prefix(start));
        lines.map(|line| line.split(' ').map(|word| word.parse().unwrap()).collect::<Vec<f64>>())
    };
    let vertices: Table = rows("v ").collect();
    assert_eq!(stl[80..84], (rows("f ").count() as u32).to_le_bytes());
    for (record, face) in stl[84..].chunks(50).zip(rows("f ")) {
        let floats =
            record[12..48].as_chunks().0.iter().map(|&bytes| f32::from_le_bytes(bytes).into());
        let expected: Vec<f64> =
            face.iter().flat_map(|&k| vertices[k as usize - 1].clone()).collect();
        close(&floats.collect::<Vec<f64>>(), &expected, 2e-7);
    }
}

#[test]
fn step_has_a_solid_for_a_closed_surface_and_a_face_between_creases() {
    let count = |spline: &TensorSpline, flags: &str| {
        let file = ok(&format!("export - --to step --tolerance 1e-3 {flags}"), text(spline));
        ["MANIFOLD_SOLID_BREP", "ADVANCED_FACE", "EDGE_CURVE", "VERTEX_POINT"]
            .map(|name| file.matches(name).count())
    };
    assert_eq!(count(&net("torus"), ""), [1, 1, 2, 1]);
    assert_eq!(count(&pencil(), ""), [1, 3, 5, 4]);
    assert_eq!(count(&net("screw"), ""), [0, 4, 13, 10]);
    let straight =
        polygon(&[[0.0, 0.0], [1.0, 1.0], [3.0, 3.0]]).extrude(&[0.0, 0.0, 1.0]).unwrap();
    assert_eq!(
        [count(&straight, ""), count(&straight, "--split-corners")],
        [[0, 1, 4, 4], [0, 2, 7, 6]]
    );
}

#[test]
fn an_export_that_cannot_be_made_is_refused() {
    let torus = "export specs/nets/torus.toml";
    fails(
        1,
        &format!("{torus} --to obj --tolerance 1e-9"),
        "",
        &["triangles", "limit is 1e7", "loosen"],
    );
    fails(1, &format!("{torus} --to obj --tolerance 0"), "", &["cannot be met"]);
    fails(1, &format!("{torus} --to step --tolerance 0"), "", &["cannot be met"]);
    fails(1, &format!("{torus} --to step --order 2"), "", &["control points", "--order"]);
    fails(
        1,
        "export - --to stl",
        ok("transform specs/nets/torus.toml --translate 1e6,0,0", ""),
        &["7 digits", "--to obj"],
    );
    fails(2, &format!("{torus} --to dxf"), "", &["--to step", "slice"]);
    fails(2, &format!("{torus} --to stl --units mm"), "", &["--units"]);
    fails(2, "export specs/circle.toml --to stl", "", &["chebspline surface"]);
}

/// The length of the paths of a class, in pixels.
fn ink(svg: &str, class: &str) -> f64 {
    let paths = svg.lines().filter(|line| line.contains(&format!("class=\"{class}\"")));
    let lines = paths.flat_map(|path| {
        path.split_once(" d=\"").unwrap().1.trim_end_matches("\"/>").split('M').skip(1)
    });
    let point = |pair: &str| {
        pair.split_once(',').map(|(x, y)| [x.parse().unwrap(), y.parse().unwrap(), 0.0]).unwrap()
    };
    let length = |line: &str| {
        line.split('L')
            .map(point)
            .collect::<Vec<Point>>()
            .windows(2)
            .map(|ends| distance(ends[0], ends[1]))
            .sum::<f64>()
    };
    lines.map(length).sum()
}

#[test]
fn a_surface_of_many_patches_fills_the_same_outline() {
    // A square seen from above, as one patch and as 6400.
    let outline = |intervals: usize| {
        let space = TensorSpace::new(vec![even(intervals, 4); 2]).unwrap();
        let flat = TensorSpline::new(space.clone(), vec![1.0; space.dimension()], 1).unwrap();
        ink(&ok("plot - --view xy --width 300 --no-breakpoints", text(&flat)), "shade")
    };
    close(&[outline(80) / outline(1)], &[1.0], 0.01);
}

#[test]
fn a_picture_hides_the_far_side() {
    // From the equator, at 45 degrees to two meridians: half of the equator is a diameter, and each
    // of the two near meridians is half an ellipse with axes 1 and √½, whose length is 2.7013.
    let svg = ok("plot - --view 45,0 --width 400 --title <&>", text(&sphere()));
    says(&svg, &["&lt;&amp;&gt;", "class=\"shade\""]);
    assert!(!svg.contains("href") && svg.len() < 200_000);
    let radius = ink(&svg, "edges") / TAU;
    // The far ones run within a pixel of the outline for a tenth of the radius from each pole.
    let excess = ink(&svg, "knots") / radius - (2.0 + 2.0 * 2.7013);
    assert!((-0.05..0.4).contains(&excess), "{excess}");
    assert_eq!(ink(&ok("plot - --no-breakpoints --width 200", text(&sphere())), "knots"), 0.0);
    fails(2, "plot specs/nets/torus.toml --comb", "", &["--comb"]);
}
