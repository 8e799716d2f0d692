use super::*;

/// The fields after x in the first row.
#[track_caller]
fn fields(arguments: &str, spec: &str) -> Vec<String> {
    ok(arguments, spec).lines().nth(1).unwrap().split(',').skip(1).map(String::from).collect()
}

#[test]
fn values_are_rounded_correctly() {
    let hats = polynomial("breakpoints = [0, 3]", 2, "");
    assert_eq!(
        fields("basis - --at 1 --digits 500", &hats),
        [format!("0.{}7", "6".repeat(499)), format!("0.{}", "3".repeat(500))]
    );
    assert_eq!(fields("basis - --at 3 --digits 4", &hats), ["0", "1.000"]);
    // Ties go to the even digit, and the point is the double nearest to what was written.
    assert_eq!(fields("basis - --at 0.375 --digits 2", &hats), ["0.88", "0.12"]);
    let line = scalar("breakpoints = [0, 1]", 2, "0, -1e6");
    assert_eq!(
        fields("eval - --at 0.1 -d 0,1,2 --digits 22", &line),
        ["-100000.0000000000055511", "-1000000.000000000000000", "0"]
    );
    assert_eq!(fields("eval - --at 0.99999 --digits 3", &line), ["-1.00e6"]);
    assert_eq!(fields("eval - --at 2 --outside linear --digits 1", &line), ["-2e6"]);
}

#[test]
fn the_seam_of_one_interval_has_two_sides() {
    // 2x(1 - x), repeated with corners.
    let arches = scalar("breakpoints = [0, 1]\nperiodic = true\ncontinuity = 0", 3, "0, 1");
    assert_eq!(fields("eval - --at 0 -d 1 --side left --digits 3", &arches), ["-2.00"]);
    assert_eq!(fields("eval - --at 1 -d 1 --side right --digits 3", &arches), ["2.00"]);
}

#[test]
fn the_far_tail_keeps_its_digits() {
    // sinh²(ωx/2) / sinh²(ω/2), which is e^(-ω(1 - x)) to thousands of digits.
    let tense =
        "breakpoints = [0, 1]\nsection = { kind = \"hyperbolic\", order = 3, omega = 20000 }";
    let tail = "1.13548386531473609854e-4343";
    assert_eq!(
        fields("basis - --at 0.5 --digits 21", tense),
        [tail, "1.00000000000000000000", tail]
    );
    assert_eq!(
        fields("basis - --at 0.5 --digits 5 -d 1", tense),
        ["-2.2710e-4339", "0", "2.2710e-4339"]
    );
    let cubic = polynomial("breakpoints = [0, 1]", 4, "");
    assert_eq!(
        fields("basis - --at 1e-300 --digits 5", &cubic),
        ["1.0000", "3.0000e-300", "3.0000e-600", "1.0000e-900"]
    );
}

#[test]
fn a_zero_by_symmetry_is_zero() {
    assert_eq!(fields("eval specs/catenary.toml --at 0 -d 0,1 --digits 30", "")[1], "0");
    let odd = scalar("breakpoints = [-1, 1]", 4, "-1, 1, -1, 1");
    assert_eq!(fields("eval - --at 0 -d 0,1,2,3 --digits 3", &odd), ["0", "0", "0", "6.00"]);
    assert_eq!(fields("eval - --at 1e-300 --digits 3", &odd), ["1.00e-900"]);
}

#[test]
fn digits_agree_with_doubles_in_every_form() {
    for name in [
        "four-families-periodic",
        "periodic-short",
        "multi-order",
        "geometric",
        "unclamped",
        "custom",
        "high-tension",
    ] {
        let file = format!("tests/data/good/{name}.toml");
        for flags in ["", "--transition", "--sparse --side left", "--outside nan --range -1.25,9.5"]
        {
            let arguments = format!("basis - -n 4 {flags}");
            let [long, short] = [format!("{arguments} --digits 25"), arguments].map(|arguments| {
                table(&arguments, read(&file))
                    .concat()
                    .iter()
                    .map(|value| if value.is_nan() { -1.0 } else { *value })
                    .collect::<Vec<_>>()
            });
            close(&long, &short, 1e-15);
        }
    }
}

#[test]
fn digits_go_to_text_formats_only() {
    let hats = polynomial("breakpoints = [0, 4]", 2, "");
    let text = ok("basis - --at 1,5 --outside nan --digits 3 --format json", &hats);
    assert_eq!(
        text,
        "{\"columns\":[\"x\",\"N0\",\"N1\"],\"rows\":[\n[1,0.750,0.250],\n[5,null,null]\n]}\n"
    );
    fails(2, "basis - --digits 30 --format npy", &hats, &["npy holds doubles"]);
    fails(2, "basis - --digits 501", &hats, &["1 to 500"]);
    fails(2, "basis - --digits 30 --at 5", &hats, &["outside the domain"]);
}
