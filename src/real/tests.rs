use super::*;

fn function<T: Real>(name: &str, x: T) -> T {
    match name {
        "exp" => elementary::exp(x),
        "ln" => elementary::ln(x),
        "sqrt" => elementary::sqrt(x),
        "sin" => elementary::sin_cos(x).0,
        "cos" => elementary::sin_cos(x).1,
        "sinh" => elementary::sinh_cosh(x).0,
        "atan" => elementary::atan(x),
        "recip" => T::ONE / x,
        other => panic!("no function {other}"),
    }
}

/// The digits are mpmath's. The error allowed is that of moving argument and result by 64 units.
fn matches_digits<T: Real>() {
    for line in include_str!("../../tests/data/digits.txt").lines() {
        let (name, numbers) = line.split_once(' ').unwrap();
        let numbers: Vec<f64> = numbers.split(' ').map(|word| word.parse().unwrap()).collect();
        let digits = numbers[2..]
            .iter()
            .rev()
            .fold(T::ZERO, |rest, &piece| (rest + T::from(piece)).scaled(-48));
        let expected = digits.scaled(numbers[1] as i64);
        let error = function(name, T::from(numbers[0])) - expected;
        let condition =
            if matches!(name, "exp" | "sin" | "cos") { numbers[0].exponent().max(0) } else { 0 };
        let lost = error.exponent() - expected.exponent() + T::BITS;
        assert!(lost <= 6 + condition, "{name}({}) loses {lost} of {} bits", numbers[0], T::BITS);
    }
}

#[test]
fn functions_match_reference_digits_in_every_precision() {
    matches_digits::<f64>();
    matches_digits::<DoubleDouble>();
    matches_digits::<Wide<4>>();
    matches_digits::<Wide<6>>();
    matches_digits::<Wide<10>>();
    matches_digits::<Wide<12>>();
    matches_digits::<Wide<30>>();
    matches_digits::<Wide<32>>();
}

#[test]
fn sums_keep_what_cancellation_leaves() {
    fn left_over<T: Real>(tiny: f64) -> f64 {
        (T::ONE + T::from(tiny) - T::ONE).to_f64()
    }
    assert_eq!(left_over::<DoubleDouble>(1e-40), 1e-40);
    assert_eq!(left_over::<Wide<4>>(-1e-50), -1e-50);
    assert_eq!(left_over::<Wide<32>>(1e-300), 1e-300);
}

#[test]
fn wide_floats_reach_beyond_doubles() {
    let [huge, tiny] = [1e6, -1e6].map(|x| elementary::exp(Wide::<4>::from(x)));
    assert_eq!(huge.exponent(), (1e6 * std::f64::consts::LOG2_E) as i64);
    assert_eq!(((huge * tiny).to_f64(), huge.to_f64(), tiny.to_f64()), (1.0, f64::INFINITY, 0.0));
    assert!(!Wide::<4>::ZERO.recip().is_finite() && !elementary::ln(-Wide::<4>::ONE).is_finite());
}

proptest::proptest! {
    #![proptest_config(proptest::test_runner::Config {
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..Default::default()
    })]

    /// Exact products and sums of doubles round as the processor's own do.
    #[test]
    fn wide_arithmetic_rounds_like_hardware(a in -1e9..1e9f64, b in -1e-3..1e-3f64, c in -1e6..1e6f64) {
        let wide = Wide::<4>::from;
        assert_eq!((wide(a) * wide(b) + wide(c)).to_f64(), a.mul_add(b, c));
        assert_eq!((wide(a) / wide(b)).to_f64(), a / b);
        assert_eq!((DoubleDouble::from(a) * b.into()).low(), a.mul_add(b, -(a * b)));
    }
}
