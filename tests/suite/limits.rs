use crate::support::*;

fn hyperbolic(order: usize, omega: f64) -> String {
    format!(
        "breakpoints = [0, 1]\nsection = {{ kind = 'hyperbolic', order = {order}, omega = {omega:e} }}"
    )
}

#[test]
fn order_32_matches_the_bernstein_polynomials() {
    let choose = |k: i32| {
        (0..k).fold(1u128, |product, i| product * (31 - i) as u128 / (i + 1) as u128) as f64
    };
    for spec in [polynomial("breakpoints = [0, 1]", 32, ""), hyperbolic(32, 1e-9)] {
        close(
            &values("basis - --at 0.25", spec),
            &(0..32)
                .map(|k| choose(k) * 0.25f64.powi(k) * 0.75f64.powi(31 - k))
                .collect::<Vec<_>>(),
            1e-15,
        );
    }
}

#[test]
fn the_highest_tension_is_a_pure_layer() {
    for omega in [1e6, 1e12] {
        close(
            &values(&format!("basis - --at {}", 2.0 / omega), hyperbolic(3, omega)),
            &[(-2f64).exp(), 1.0 - (-2f64).exp(), 0.0],
            1e-15,
        );
    }
}

#[test]
fn a_million_intervals_are_solved_only_where_asked() {
    let spec =
        polynomial(&format!("breakpoints = {:?}", (0..=1_000_000).collect::<Vec<_>>()), 4, "");
    let rows = table("basis - --sparse --at 654321", spec);
    assert_eq!(rows[1], [654_321.0, 654_322.0, 2.0 / 3.0]);
}

#[test]
fn what_is_beyond_a_limit_is_refused_by_name() {
    let breakpoint = |text: String| polynomial(&format!("breakpoints = [0, {text}]"), 4, "");
    fails(2, "basis -", hyperbolic(33, 1.0), &["1 to 32"]);
    fails(2, "basis -", hyperbolic(4, 2e12), &["limit is 1e12"]);
    fails(1, "basis -", hyperbolic(4, 1e11).replace("hyperbolic", "trigonometric"), &["512 MiB"]);
    fails(2, "basis - -d 65", hyperbolic(4, 1.0), &["0 to 64"]);
    fails(1, "basis - -d 64", hyperbolic(4, 1e6), &["too large for a double"]);
    fails(2, "basis -", breakpoint(format!("'{}1'", "1+".repeat(3000))), &["4096 bytes"]);
    fails(
        2,
        "basis -",
        breakpoint(format!("'{}1{}'", "(".repeat(70), ")".repeat(70))),
        &["64 deep"],
    );
    fails(2, "basis -", breakpoint("1e-300".into()), &["rescale"]);
    fails(2, "basis -", breakpoint("1e301".into()), &["1e300"]);
    fails(
        2,
        "basis -",
        polynomial("breakpoints = [0, 1]", 4, "") + "intervals = 2000000000",
        &["cover 2000000000"],
    );
    fails(2, "fit -", "1,".repeat(600_000), &["line 1", "1 MiB"]);
}

#[test]
fn deep_nesting_overflows_no_stack() {
    for text in [
        format!("a = {}", "[".repeat(100_000)),
        format!("a = {}", "{a=".repeat(100_000)),
        "{\"a\":".repeat(100_000),
        format!("{{\"a\":{}{}}}", "[".repeat(100_000), "]".repeat(100_000)),
        format!("{}a = 1", "a.".repeat(100_000)),
    ] {
        fails(2, "basis -", text, &["error"]);
    }
}
