use std::f64::consts::PI;

use super::*;

fn path(data: &str) -> Spline {
    only(&svg(&format!("<path d='{data}'/>")))
}

#[test]
fn every_command_has_a_relative_and_a_short_form() {
    let long = "M1 1 L3 1 L4 1 L4 2 C5 2 6 3 6 4 C6 5 5 6 4 6 Q3 6 3 5 Q3 4 2 4 C2 4 1 3 1 2 L1 1";
    for same in [
        "M1,1 3,1 H4 V2 C5 2 6 3 6 4 S5 6 4 6 Q3 6 3 5 T2 4 S1 3 1 2 Z",
        "m1 1 2 0h1v1c1 0 2 1 2 2s-1 2-2 2q-1 0-1-1t-1-1s-1-1-1-2z",
    ] {
        assert_eq!(path(same), path(long));
    }
    assert_eq!(path(long).coefficients()[..6], [1.0, -1.0, 3.0, -1.0, 4.0, -1.0]);
    // After a close, the next subpath starts where that one did.
    passes(&curves(&svg("<path d='M1 1h2v2zl0-3'/>"))[1], &[[1.0, -1.0], [1.0, 2.0]]);
}

#[test]
fn arcs_follow_their_flags_and_mend_their_radii() {
    let (near, far) = (5.0 - 3.0, 5.0 + 3.0);
    for (flags, height) in [("00", -near), ("01", near), ("10", -far), ("11", far)] {
        passes(
            &path(&format!("M-4 0A5 5 0 {flags}4 0")),
            &[[-4.0, 0.0], [0.0, height], [4.0, 0.0]],
        );
    }
    lies_on(&path("M-4 0 A.2 .1 0 0 1 4 0"), |p| (p[0] / 4.0).hypot(p[1] / 2.0) - 1.0);
    lies_on(&path("M0 4 A-4 2 90 1 1 2 0"), |p| (p[0] / 2.0).hypot(p[1] / 4.0) - 1.0);
    passes(&path("M0 0 A0 1 0 0 1 2 0"), &[[0.0, 0.0], [1.0, 0.0], [2.0, 0.0]]);
    // Rounding leaves this diameter a little short.
    lies_on(&path("M.1 0 a.1 .1 0 0 1 .2 0"), |p| (p[0] - 0.2).hypot(p[1]) - 0.1);
}

#[test]
fn basic_shapes_have_their_lengths() {
    for (shape, expected) in [
        ("<rect width='4' height='3'/>", 14.0),
        ("<rect width='4' height='3' ry='1'/>", 6.0 + 2.0 * PI),
        ("<rect width='2' height='2' rx='9'/>", 2.0 * PI),
        ("<circle r='1in'/>", 192.0 * PI),
        ("<ellipse rx='2' ry='1'/>", 9.688448220547676),
        ("<line x2='1%' y2='4'/>", 5.0),
        ("<polyline points='0,0 3,0 3,4'/>", 7.0),
        ("<polygon points='0,0 3,0 3,4'/>", 12.0),
    ] {
        let drawing = Drawing::parse(&svg(shape), &Options::default()).unwrap();
        let found = [drawing.curves[0].length().unwrap(), length(&only(&svg(shape)))];
        close(&found, &[expected; 2], 1e-15 * expected);
        assert_eq!(drawing.curves[0].is_closed(), !shape.contains("line"));
    }
}

#[test]
fn transforms_uses_and_viewports_nest() {
    let content = "<defs><line id='a' x2='1' transform='scale(2)'/></defs>
        <symbol id='b' viewBox='1 0 2 2'><use href='#a' x='1'/></symbol>
        <g transform='translate(10 0) rotate(90)'><use href='#a' x='1' transform='scale(3)'/></g>
        <use href='#b' x='20' width='10' height='4'/>
        <svg y='30' width='10' height='4' viewBox='0 0 2 2' preserveAspectRatio='xMaxYMax slice'>
        <line x2='100%'/></svg>";
    let [turned, centred, sliced] = curves(&svg(content)).try_into().unwrap();
    passes(&turned, &[[10.0, -3.0], [10.0, -9.0]]);
    passes(&centred, &[[23.0, 0.0], [27.0, 0.0]]);
    passes(&sliced, &[[0.0, -24.0], [10.0, -24.0]]);
}

#[test]
fn notes_give_the_unit_and_what_was_passed_over() {
    let file = "<svg width='50mm' height='50mm' viewBox='5 5 200 200'><text/><text/>
        <g id='=cut, deep'><line x1='5' x2='9'/></g><circle r='1' style='display: none'/>
        <use href='other.svg#a'/></svg>";
    let run = run("import - --list", file);
    says(&run.stderr, &["unit is 0.25 mm", "2 <text>", "1 hidden", "1 in another file"]);
    says(&run.stdout, &["\"'=cut, deep\""]);
    assert_eq!(
        json("import - --list", file)["rows"],
        serde_json::json!([[1, "=cut, deep", false, 1, 4.0]])
    );
    passes(&only(file), &[[5.0, 0.0], [9.0, 0.0]]);
}

#[test]
fn damage_and_endless_files_are_refused() {
    fails(2, "import -", svg("<path d='M0 0\nL1 x'/>"), &[":3:4", "`d` of this <path>"]);
    fails(2, "import -", svg("<g>\n</a>"), &[":3:", "XML"]);
    fails(2, "import -", svg("<circle r='-1'/>"), &[":2:", "negative"]);
    fails(2, "import -", svg("<g id='a'><use href='#a'/></g>"), &["contains itself"]);
    fails(2, "import -", svg(&("<g>".repeat(50_000) + &"</g>".repeat(50_000))), &["100 levels"]);
    let level =
        |k: usize| format!("<g id='g{k}'>{}</g>", format!("<use href='#g{}'/>", k + 1).repeat(10));
    fails(2, "import -", svg(&(0..12).map(level).collect::<String>()), &["limit of 8000000"]);
    let entities = format!("<!DOCTYPE svg [<!ENTITY a '{}'>]>", "x".repeat(50_000));
    fails(2, "import -", entities + &svg(&"&a;".repeat(50_000)), &["256 MiB"]);
    // An entity of the file is read, and one outside it is not.
    ok("import -", format!("<!DOCTYPE svg [<!ENTITY r '1'>]>{}", svg("<circle r='&r;'/>")));
    let outside = "<!DOCTYPE svg [<!ENTITY r SYSTEM 'Cargo.toml'>]>";
    fails(2, "import -", outside.to_owned() + &svg("<desc>&r;</desc>"), &["unknown entity"]);
}
