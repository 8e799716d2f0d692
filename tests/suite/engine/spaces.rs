//! What a space and a spline tell about themselves, and values with closed forms.

use std::sync::Arc;

use chebspline::{Kind, Layout, Monitor, Outside, Section, Space, Spline, Verdict, monitored};

use super::section;
use crate::support::fails;

#[test]
fn a_constant_beyond_the_ends_has_no_slope_and_an_integral_that_goes_on() {
    // 1 + 2x on [0, 1]
    let space = Space::new(vec![0.0, 1.0], section(0.0, 2)).unwrap();
    let line = Spline::scalar(space, vec![1.0, 3.0]).unwrap();
    let (points, curve) = ([-2.0, 0.5, 1.0, 4.0], line.evaluator().outside(Outside::Constant));
    assert_eq!(curve.values(&points).unwrap(), [1.0, 2.0, 3.0, 3.0]);
    assert_eq!(curve.derivative(1).values(&points).unwrap(), [0.0, 2.0, 2.0, 0.0]);
    let integral = line.integrator().outside(Outside::Constant);
    assert_eq!(integral.values(&points).unwrap(), [-2.0, 0.75, 2.0, 11.0]);
    assert!(line.value(4.0).unwrap_err().message().contains("outside the domain"));
}

#[test]
fn a_parabola_from_plain_points_has_its_curvature() {
    // (x, x²) on [0, 1]
    let space = Space::new(vec![0.0, 1.0], section(0.0, 3)).unwrap();
    let curve = Spline::from_points(space.clone(), &[[0.0, 0.0], [0.5, 0.0], [1.0, 1.0]]).unwrap();
    assert_eq!(curve.point_at(0.5).unwrap(), [0.5, 0.25]);
    assert_eq!(curve.points().nth(1).unwrap(), [0.5, 0.0]);
    let curvatures = curve.curvatures(&[0.0, 0.375]).unwrap();
    assert!((curvatures[0] - 2.0).abs() < 1e-15 && (curvatures[1] - 1.024).abs() < 1e-15);
    assert!(curve.value(0.5).unwrap_err().message().contains("2 values"));
    assert!(Spline::from_rows(space, vec![0.0; 7], 2).is_err());
}

#[test]
fn a_space_tells_its_joins_and_equals_only_its_like() {
    let layout = Layout::new(vec![0.0, 1.0, 2.0, 3.0], section(0.0, 4));
    let plain = layout.clone().multiplicities(vec![2, 1]).build().unwrap();
    assert_eq!(plain, layout.clone().continuity(vec![1, 2]).build().unwrap());
    assert_eq!(plain.multiplicities().collect::<Vec<_>>(), [2, 1]);
    let joined = layout.multiplicities(vec![2, 1]).connection_rows(1.0, [[1.0, 0.0], [0.0, 2.0]]);
    let joined = joined.build().unwrap();
    assert_ne!(plain, joined);
    assert_eq!(joined.connections()[&1][(1, 1)], 2.0);
}

#[test]
fn a_multiplicity_that_no_join_could_have_is_refused_on_one_interval_too() {
    let spec =
        "breakpoints = [0, 1]\nmultiplicities = -3\n[section]\nkind = 'polynomial'\norder = 3";
    fails(2, "basis -", spec, &["multiplicity -3 is not possible", "from 0 to 3"]);
}

#[test]
fn a_cancelled_test_gives_no_verdict_and_is_not_remembered() {
    struct Impatient;
    impl Monitor for Impatient {
        fn is_cancelled(&self) -> bool {
            true
        }
    }

    // Sections of order 9 are good for design up to ωh = 11.52692.
    let wave = Section::new(Kind::Trigonometric { omega: 1.0 }, 9).unwrap();
    let space = Layout::new(vec![0.0, 2.0, 4.0], wave.clone()).multiplicities(vec![0]);
    let space = space.build().unwrap();
    let mut verdict = None;
    let outcome = monitored(Arc::new(Impatient), || {
        verdict = Some(space.verdict());
        Ok::<_, chebspline::Error>(wave.critical_length())
    });
    assert!(outcome.is_err() && matches!(verdict, Some(Verdict::Undecided(_))), "{verdict:?}");
    assert_eq!(space.verdict(), Verdict::Good);
    assert!((wave.critical_length().unwrap() - 11.52692).abs() < 1e-5);
}
