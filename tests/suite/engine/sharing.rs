//! Cells are made on demand, kept and shared, and no value depends on how that went.

use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use chebspline::{ErrorKind, Evaluator, Monitor, Progress, Side, Space, Spline, monitored};

use super::{irregular, section, uneven};

/// With ωh from 2 to 6, some intervals are one cell and others are cut.
fn spline() -> Spline {
    let space = Space::new(uneven(301), section(4.0, 4)).unwrap();
    Spline::scalar(space, irregular(303).collect()).unwrap()
}

/// Scattered points, and every tenth breakpoint.
fn points(spline: &Spline) -> Vec<f64> {
    let breakpoints = spline.space().breakpoints().iter().step_by(10).copied();
    irregular(500).map(|share| share * spline.space().domain().1).chain(breakpoints).collect()
}

/// Counts the reports of solving, and cancels if asked to.
#[derive(Default)]
struct Solves {
    count: AtomicUsize,
    cancels: bool,
}

impl Monitor for Solves {
    fn report(&self, progress: Progress) {
        self.count.fetch_add(usize::from(progress.job == "solving"), Ordering::Relaxed);
    }

    fn is_cancelled(&self) -> bool {
        self.cancels
    }
}

fn solves<T>(work: impl FnOnce() -> chebspline::Result<T>) -> bool {
    let monitor = Arc::new(Solves::default());
    monitored(monitor.clone(), work).unwrap();
    monitor.count.load(Ordering::Relaxed) > 0
}

#[test]
fn threads_that_go_point_by_point_get_the_bits_of_one_call() {
    let (shared, points) = (spline(), points(&spline()));
    std::thread::scope(|scope| {
        for order in [0, 0, 1, 3] {
            let (shared, points) = (&shared, &points);
            scope.spawn(move || {
                let one_by_one: Vec<f64> =
                    points.iter().map(|&x| shared.derivative_at(x, order).unwrap()).collect();
                assert_eq!(one_by_one, spline().derivatives_at(points, order).unwrap());
            });
        }
    });
}

#[test]
fn a_value_does_not_depend_on_its_neighbours_or_on_the_number_of_threads() {
    let mut dense: Vec<f64> = (0..20_000).map(|k| f64::from(k) / 100.0).collect();
    dense.extend(points(&spline()));
    let on = |threads: usize| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| spline().evaluator().side(Side::Left).values(&dense).unwrap())
    };
    let values = on(1);
    assert_eq!(values, on(3));
    let (few, expected): (Vec<f64>, Vec<f64>) = dense.iter().zip(&values).step_by(997).unzip();
    assert_eq!(spline().evaluator().side(Side::Left).values(&few).unwrap(), expected);
}

#[test]
fn cells_are_kept_for_clones_sides_and_derivatives() {
    let spline = spline();
    assert!(solves(|| spline.value(3.3)));
    assert!(solves(|| spline.value(200.2)));
    assert!(!solves(|| spline.clone().values(&[200.2, 3.3])));
    assert!(!solves(|| spline.evaluator().side(Side::Left).value(3.3)));

    let basis = spline.space().evaluator();
    assert!(solves(|| basis.clone().derivative(2).values(&[3.3])));
    assert!(!solves(|| basis.clone().derivative(1).derivative(1).values(&[3.3])));

    spline.evaluator().prepare_all().unwrap();
    assert!(!solves(|| spline.values(&points(&spline))));
}

#[test]
fn a_cancelled_call_leaves_the_spline_sound() {
    let (cancelled, points) = (spline(), points(&spline()));
    let monitor = Arc::new(Solves { cancels: true, ..Solves::default() });
    let error = monitored(monitor, || cancelled.values(&points)).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Cancelled);
    assert_eq!(cancelled.values(&points).unwrap(), spline().values(&points).unwrap());
}

const _: fn() = || {
    fn can_be_shared<T: Clone + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {}
    can_be_shared::<Spline>();
    can_be_shared::<Evaluator>();
};
