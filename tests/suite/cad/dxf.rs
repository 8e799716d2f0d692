use std::f64::consts::{FRAC_1_SQRT_2, PI};

use super::*;

fn entity(text: &str) -> Spline {
    only(&dxf("", text))
}

fn groups(code: u16, values: impl IntoIterator<Item = f64>) -> String {
    values.into_iter().map(|value| format!("{code} {value} ")).collect()
}

fn vertices(code: u16, points: &[[f64; 2]]) -> String {
    points.iter().map(|[x, y]| format!("{code} {x} {} {y} ", code + 10)).collect()
}

const SQUARE: [[f64; 2]; 4] = [[0.0, 0.0], [6.0, 0.0], [6.0, 6.0], [0.0, 6.0]];

#[test]
fn a_circle_is_four_smooth_quarters_and_x_is_its_length() {
    let circle = entity("0 CIRCLE 10 1 20 2 40 10");
    assert_eq!(circle.coefficients(), [11.0, -8.0, 11.0, 12.0, -9.0, 12.0, -9.0, -8.0]);
    assert_eq!(circle.space().continuity(), [1; 4]);
    close(
        &circle.point_at(7.0).unwrap(),
        &[1.0 + 10.0 * 0.7f64.cos(), 2.0 + 10.0 * 0.7f64.sin()],
        1e-13,
    );
}

#[test]
fn arcs_run_anticlockwise_in_their_own_coordinates() {
    let arc = "0 ARC 10 5 20 0 40 1 50 270 51 90";
    passes(&entity(arc), &[[5.0, -1.0], [6.0, 0.0], [5.0, 1.0]]);
    passes(
        &entity(&format!("{arc} 210 0 220 0 230 -1")),
        &[[-5.0, -1.0], [-6.0, 0.0], [-5.0, 1.0]],
    );
    // With the normal along x, the axes of the object are y and z.
    let upright = entity(&format!("{arc} 30 2 210 1 220 0 230 0"));
    passes(&upright, &[[2.0, 5.0, -1.0], [2.0, 6.0, 0.0], [2.0, 5.0, 1.0]]);
    let ellipse = format!("0 ELLIPSE 10 5 20 0 11 0 21 2 40 0.5 41 0 42 {PI}");
    passes(&entity(&ellipse), &[[5.0, 2.0], [4.0, 0.0], [5.0, -2.0]]);
    passes(&entity(&format!("{ellipse} 230 -1")), &[[5.0, 2.0], [6.0, 0.0], [5.0, -2.0]]);
}

#[test]
fn both_polylines_take_bulges_of_any_size() {
    for bulge in [1e-9, -0.3, 1.0, -5.0, 1e3] {
        let light = entity(&format!("0 LWPOLYLINE 10 -1 20 0 42 {bulge} 10 1 20 0"));
        let heavy =
            format!("0 POLYLINE 0 VERTEX 10 -1 20 0 42 {bulge} 0 VERTEX 10 1 20 0 0 SEQEND");
        assert_eq!(light, entity(&heavy));
        let scale = 1e-14 * f64::max(bulge, 1.0);
        close(&points(&light, 2).concat(), &[-1.0, 0.0, 0.0, -bulge, 1.0, 0.0], scale);
        close(&[length(&light)], &[2.0 * f64::atan(bulge) * (bulge + 1.0 / bulge)], 10.0 * scale);
    }
    let slot =
        entity("0 LWPOLYLINE 70 1 10 0 20 0 10 4 20 0 42 1 10 4 20 2 10 4 20 2 10 0 20 2 42 1");
    assert!(slot.space().is_periodic());
    close(&[length(&slot)], &[8.0 + 2.0 * PI], 1e-14);
}

#[test]
fn every_way_to_write_a_closed_spline_gives_the_same_curve() {
    let (once, wrapped) = (vertices(10, &SQUARE), vertices(10, &SQUARE[..3]));
    let knots = |count: u8| groups(40, (0..count).map(f64::from));
    for spline in [
        format!("70 0 {} {once} {wrapped}", knots(11)),
        format!("70 3 {} {once} {wrapped}", knots(11)),
        format!("70 3 {} {once} {wrapped}", knots(9)),
        format!("70 1 {} {once}", knots(11)),
        format!("70 2 {} {once}", knots(5)),
        format!("70 1 {once}"),
        format!("70 1 {}", vertices(11, &[[5.0, 1.0], [5.0, 5.0], [1.0, 5.0], [1.0, 1.0]])),
    ] {
        // At a knot a uniform cubic has the weights 1, 4, 1 over 6, and halfway 1, 23, 23, 1 over 48.
        let curve = entity(&format!("0 SPLINE 71 3 {spline}"));
        assert!(curve.space().is_periodic(), "{spline}");
        close(&points(&curve, 8)[..4].concat(), &[5.0, 1.0, 5.75, 3.0, 5.0, 5.0, 3.0, 5.75], 1e-14);
    }
}

#[test]
fn fit_points_give_the_cubic_by_chord_length() {
    // Chords of 5 and 5: the natural cubic has y = 4 (3u - u³) / 2 with u = t / 5.
    let through = format!("0 SPLINE {}", vertices(11, &[[0.0, 0.0], [3.0, 4.0], [6.0, 0.0]]));
    passes(&entity(&through), &[[0.0, 0.0], [1.5, 2.75], [3.0, 4.0], [4.5, 2.75], [6.0, 0.0]]);
    let held = entity(&format!("{through} 12 0 22 7 13 1 23 0"));
    close(&held.derivatives_at(&[0.0, 10.0], 1).unwrap(), &[0.0, 1.0, 1.0, 0.0], 1e-14);
}

#[test]
fn rational_splines_keep_their_shape_alone_and_in_a_chain() {
    // A quarter circle stays one under the weights c, c r / √2, c r².
    for (c, r) in [(1.0, 1.0), (3.0, 0.2), (0.01, 9.0)] {
        let quarter = format!(
            "0 SPLINE 71 2 {} {} {}",
            groups(40, [2.0, 2.0, 2.0, 5.0, 5.0, 5.0]),
            groups(41, [c, c * r * FRAC_1_SQRT_2, c * r * r]),
            vertices(10, &[[1.0, 0.0], [1.0, 1.0], [0.0, 1.0]])
        );
        assert_eq!(entity(&quarter).space().domain(), (2.0, 5.0));
        let whole = entity(&format!("0 ARC 10 0 20 0 40 1 50 90 51 0 {quarter}"));
        assert!(whole.space().is_periodic());
        lies_on(&whole, |p| p[0].hypot(p[1]) - 1.0);
        close(&[length(&whole)], &[2.0 * PI], 1e-14);
    }
}

#[test]
fn blocks_nest_with_base_points_scales_turns_and_arrays() {
    let blocks = "0 BLOCK 2 Dot 10 1 20 0 0 CIRCLE 8 0 10 1 20 0 40 1 0 TEXT 0 ENDBLK
                  0 BLOCK 2 Wide 10 0 20 0 0 INSERT 2 DOT 10 5 20 0 41 2 0 ENDBLK";
    let file = dxf(blocks, "0 INSERT 8 Holes 2 wide 10 0 20 1 50 90 70 3 44 10");
    let found = curves(&file);
    assert_eq!(found.len(), 3);
    for (curve, y) in found.iter().zip([6.0, 16.0, 26.0]) {
        lies_on(curve, |p| p[0].hypot((p[1] - y) / 2.0) - 1.0);
    }
    let run = run("import - --list --layer holes", &file);
    says(&run.stderr, &["passed over: 3 TEXT", "no unit"]);
    says(&run.stdout, &["curve,layer,closed,pieces,length\n1,Holes,true,4,9.68844822054767"]);
}

#[test]
fn what_is_not_read_is_counted() {
    let entities = "0 MTEXT 0 MTEXT 0 POLYLINE 70 64 0 VERTEX 0 SEQEND 0 CIRCLE 67 1 0 CIRCLE 60 1
                    0 INSERT 2 Far 0 INSERT 2 Gone 0 CIRCLE 10 0 20 0 40 0";
    let header = "0\nSECTION\n2\nHEADER\n9\n$INSUNITS\n70\n1\n0\nENDSEC\n";
    let file = header.to_owned() + &dxf("0 BLOCK 2 Far 70 4 1 far.dxf 0 ENDBLK", entities);
    let counts = ["2 MTEXT", "1 MESH", "1 in paper space", "1 hidden", "1 in another file"];
    fails(1, "import -", &file, &counts);
    fails(
        1,
        "import -",
        &file,
        &["unit is inch", "1 without length", "the file lacks", "no curves"],
    );
}

#[test]
fn binary_files_and_code_pages_are_read() {
    for is_wide in [false, true] {
        let mut bytes = b"AutoCAD Binary DXF\r\n\x1a\0".to_vec();
        for [code, value] in
            dxf("", "0 CIRCLE 10 1 20 2 40 3").lines().collect::<Vec<_>>().as_chunks().0
        {
            let code: u16 = code.parse().unwrap();
            bytes.extend(&code.to_le_bytes()[..1 + usize::from(is_wide)]);
            match value.parse::<f64>() {
                Ok(number) => bytes.extend(number.to_le_bytes()),
                Err(_) => bytes.extend(value.bytes().chain([0])),
            }
        }
        says(&ok("import -", &bytes), &["[4, 5]"]);
        fails(2, "import -", &bytes[..bytes.len() - 20], &["cut short at byte"]);
    }
    let header = b"0\nSECTION\n2\nHEADER\n9\n$DWGCODEPAGE\n3\nANSI_1251\n0\nENDSEC\n";
    let body = dxf("", "0 CIRCLE 8 ?\\U+00E9 10 0 20 0 40 1").replace('\n', "\r\n");
    let body: Vec<u8> = body.bytes().map(|byte| if byte == b'?' { 0xc6 } else { byte }).collect();
    says(&ok("import - --list", [&header[..], &body].concat()), &["1,Жé,true"]);
}

#[test]
fn damage_is_reported_with_its_line() {
    let spline = format!("0 SPLINE 71 1 {}", vertices(10, &SQUARE[..2]));
    for (entities, words) in [
        ("0 LINE 10 0 20 x 11 1 21 1".to_owned(), [":16:", "a number"]),
        ("0 LINE 10 0 20 nan 11 1 21 1".to_owned(), [":16:", "a number"]),
        ("0 LINE 10 0 11 1 21 1".to_owned(), [":12:", "group 20"]),
        ("0 LINE LINE 0".to_owned(), [":13:", "group code"]),
        ("0 LINE 10 1e200 20 0 11 1 21 1".to_owned(), [":12:", "1e100"]),
        (format!("{spline} 40 0 40 1 40 2"), [":12:", "4 knots, not 3"]),
        (format!("{spline} 40 0 40 1 40 0 40 2"), [":12:", "knot 2"]),
        (format!("{spline} 41 1 41 0"), [":12:", "weight 1 is 0"]),
    ] {
        fails(2, "import -", dxf("", &entities), &words);
    }
    fails(2, "import -", "AC1032\0\0", &["DWG", "save it as DXF"]);
    fails(2, "import -", "x,y\n1,2\n", &["not a DXF, SVG or STEP"]);
}

#[test]
fn blocks_that_never_end_or_multiply_are_refused() {
    let cycle = "0 BLOCK 2 A 0 INSERT 2 B 0 ENDBLK 0 BLOCK 2 B 0 INSERT 2 A 0 ENDBLK";
    fails(2, "import -", dxf(cycle, "0 INSERT 2 A"), &["contains itself"]);
    let tower = |levels: usize, copies: usize| {
        let inserts = |k: usize| format!("0 INSERT 2 B{} ", k + 1).repeat(copies);
        let blocks = (0..levels).map(|k| format!("0 BLOCK 2 B{k} {} 0 ENDBLK ", inserts(k)));
        let last = format!("0 BLOCK 2 B{levels} 0 ENDBLK");
        dxf(&blocks.chain([last]).collect::<String>(), "0 INSERT 2 B0")
    };
    fails(2, "import -", tower(20, 10), &["limit of 8000000"]);
    fails(2, "import -", tower(5000, 1), &["limit of 100 levels"]);
    let array = "0 INSERT 2 A 70 30000 71 30000 44 1 45 1";
    fails(2, "import -", dxf("0 BLOCK 2 A 0 ENDBLK", array), &["limit of 8000000"]);
}
