//! Interpolation at real sizes, held to its defining conditions.

use chebspline::{Data, End, Spline};

use super::{irregular, section, uneven};

#[track_caller]
fn assert_passes_through(spline: &Spline, x: &[f64], y: &[f64]) {
    let size = spline.coefficients().iter().fold(0f64, |size, c| size.max(c.abs()));
    for ((x, y), value) in x.iter().zip(y).zip(spline.values(x).unwrap()) {
        assert!((value - y).abs() <= 2e-15 * size, "{value} for {y} at {x}");
    }
}

#[test]
fn every_order_and_end_meets_thousands_of_rows() {
    let (x, y) = (uneven(5000), irregular(5000).collect::<Vec<_>>());
    let data = Data::scalar(&x, &y).unwrap();
    for (omega, order) in [(0.0, 2), (0.0, 3), (0.0, 4), (2.0, 4), (1.0, 6), (0.0, 8)] {
        let ends = [End::Natural, End::NotAKnot];
        let spline = data.interpolate(&section(omega, order), ends).unwrap();
        assert_passes_through(&spline, &x, &y);
        for derivative in order.div_ceil(2)..order.div_ceil(2) + (order - 1) / 2 {
            // Rounding the control points moves it by about order! / h^derivative units.
            let natural = spline.derivative_at(x[0], derivative).unwrap();
            assert!(natural.abs() < 1e-9, "order {order}, derivative {derivative}: {natural}");
        }
    }
}

#[test]
fn steps_that_differ_by_a_billion_keep_a_function_of_the_section() {
    let steps = irregular(400).map(|share| if share < 0.3 { 2f64.powi(-30) } else { 1.0 });
    let x: Vec<f64> = steps.scan(0.0, |x, step| Some(std::mem::replace(x, *x + step))).collect();
    // The line is exact in doubles at every x.
    let y: Vec<f64> = x.iter().map(|x| 3.0 * x - 7.0).collect();
    let between: Vec<f64> = x.array_windows().map(|[a, b]| a.midpoint(*b)).collect();
    let expected: Vec<f64> = between.iter().map(|x| 3.0 * x - 7.0).collect();
    for omega in [0.0, 2.0, 1e6] {
        let ends = [End::Slope(vec![3.0]), End::Natural];
        let spline = Data::scalar(&x, &y).unwrap().interpolate(&section(omega, 4), ends).unwrap();
        assert_passes_through(&spline, &between, &expected);
    }
}
