//! Holds the direct route against the general solver in wide floats, on seeded random spaces.

use nalgebra::DMatrix;

use super::{Batch, HIGHEST_ORDER};
use crate::real::{DoubleDouble, Real, Wide, largest};
use crate::space::sample::{Site, sample};
use crate::space::sweep::Engine;
use crate::space::{Layout, Space};
use crate::{Kind, Section, Side, Spline};

/// Knuth's linear congruential generator.
struct Random(u64);

impl Random {
    /// In [0, 1).
    fn unit(&mut self) -> f64 {
        self.0 =
            self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 11) as f64 / (1u64 << 53) as f64
    }

    fn below(&mut self, count: usize) -> usize {
        (self.unit() * count as f64) as usize
    }

    /// Between two powers of ten, evenly in the logarithm.
    fn decades(&mut self, from: f64, to: f64) -> f64 {
        10f64.powf(from + (to - from) * self.unit())
    }

    /// A section for an interval of this length. A `mild` one has ωh up to 4.
    fn section(&mut self, order: usize, length: f64, mild: bool) -> Section {
        let kind = match self.below(if mild { 4 } else { 9 }) {
            _ if order == 2 => Kind::Polynomial,
            0 => Kind::Polynomial,
            1 => Kind::Trigonometric { omega: 3.09 * self.unit() / length },
            2 => Kind::Hyperbolic { omega: 4.0 * self.unit() / length },
            3 => Kind::Hyperbolic { omega: self.decades(-12.0, 0.0) / length },
            4 => Kind::Hyperbolic { omega: 16.0 * self.unit() / length },
            5 => Kind::Hyperbolic { omega: 0.999e12 / length },
            6 if order == 4 => {
                Kind::Rational { nu: 3.0 + self.decades(-3.0, 9.0 + length.log10() * 0.8) }
            }
            _ => Kind::Hyperbolic { omega: self.decades(0.0, 11.9) / length },
        };
        Section::new(kind, order).unwrap()
    }

    fn space(&mut self, order: usize) -> Space {
        let (count, unevenness, mild) =
            (1 + self.below(order + 4), self.below(3), self.below(2) == 0);
        let mut breakpoints = vec![[0.0, -3.7, 1e3][self.below(3)]];
        for j in 0..count {
            let length = match unevenness {
                0 => 0.5 + self.unit(),
                1 => self.decades(-9.0, 0.0),
                _ => [1e-9, 1.0][self.below(2)],
            };
            breakpoints.push(breakpoints[j] + length);
        }
        let sections =
            breakpoints.array_windows().map(|[a, b]| self.section(order, b - a, mild)).collect();
        let (is_periodic, has_multiple_knots) = (self.below(3) == 0, self.below(2) == 0);
        let multiplicities = (usize::from(!is_periodic)..count)
            .map(|_| {
                if has_multiple_knots && self.below(2) == 0 {
                    1 + self.below(order) as i32
                } else {
                    1
                }
            })
            .collect();
        let layout = Layout::piecewise(breakpoints, sections).multiplicities(multiplicities);
        if is_periodic { layout.periodic() } else { layout }.build().unwrap()
    }

    /// The ends of an interval, points inside it, and points deep in its boundary layers.
    fn points(&mut self, (left, right): (f64, f64)) -> [f64; 6] {
        let shares =
            [self.unit(), self.unit(), self.decades(-13.0, 0.0), 1.0 - self.decades(-13.0, 0.0)];
        let [a, b, c, d] = shares.map(|share| (left + share * (right - left)).min(right));
        [left, a, b, c, d, right]
    }
}

/// Fewer of the higher orders, whose general solves are slow.
fn spaces() -> impl Iterator<Item = (u64, Space)> {
    let rounds: u64 = std::env::var("CHEBSPLINE_ROUNDS").map_or(1, |text| text.parse().unwrap());
    (2..=HIGHEST_ORDER).flat_map(move |order| {
        let seeds =
            (0..rounds * (160 / (order * order)) as u64).map(move |k| 1000 * k + order as u64);
        seeds.map(move |seed| (seed, Random(seed.wrapping_mul(0x9e37_79b9_7f4a_7c15)).space(order)))
    })
}

#[test]
fn pieces_are_within_their_stated_error() {
    type Exact = Wide<12>;
    let (mut served, mut declined) = (0, 0);
    for (seed, space) in spaces() {
        let mut random = Random(seed);
        let mut direct = Engine::<DoubleDouble, f64>::new(&space);
        let mut general = Engine::<Exact, Wide<10>>::new(&space);
        for interval in space.intervals() {
            let mut batch = Batch::new(&space, 0).unwrap();
            // Coefficients beyond the range of a double-double send an interval to the general solver.
            if batch.coefficients::<DoubleDouble>(interval).is_none() {
                declined += 1;
                continue;
            }
            served += 1;
            let piece = direct.piece(interval).ok().unwrap();
            let exact = general.piece(interval).ok().unwrap();
            for x in random.points(space.interval(interval)) {
                for derivative in 0..=space.max_order() {
                    let row = piece.row(x, derivative);
                    let values = piece.basis(x, derivative, &row);
                    let errors: Vec<Exact> = (values.iter().zip(exact.basis_at(x, derivative)))
                        .map(|(value, exact)| exact - value.convert())
                        .collect();
                    // Far from its end, a layer may be taken for zero.
                    let (error, bound) = (Real::top_exponent(&errors), piece.error(&row).max(-200));
                    assert!(
                        error <= bound,
                        "seed {seed}, x = {x}, derivative {derivative}: 2^{error} > 2^{bound}"
                    );
                }
            }
        }
    }
    assert!(100 * declined < served, "{declined} intervals were declined, and {served} served");
}

/// The B-splines at `sites` with more than `above` bits, in the variable x.
fn sampled(space: &Space, sites: &[Site], above: i64) -> Vec<Vec<DoubleDouble>> {
    let mut rows = Vec::new();
    sample(space, sites, above, |index, basis| {
        let (left, right) = space.interval(sites[index].interval);
        let unit =
            DoubleDouble::difference(right, left).scaled(-1).recip().powi(sites[index].derivative);
        rows.push(basis.iter().map(|&value| value * unit).collect());
    })
    .unwrap();
    rows
}

/// Compares samples and cells, of the B-splines and of a curve, with the general solver's samples.
fn assert_keeps_the_promise(space: &Space, seed: u64) {
    let mut random = Random(seed);
    let coefficients = (0..space.dimension()).map(|_| 2.0 * random.unit() - 1.0).collect();
    let spline = Spline::scalar(space.clone(), coefficients).unwrap();
    for derivative in [0, 1 + random.below(space.max_order() + 1)] {
        let mut sites = Vec::new();
        for interval in space.intervals() {
            sites.extend(random.points(space.clipped(interval)).map(|x| Site {
                interval,
                x,
                derivative,
            }));
        }
        let (found, exact) =
            (sampled(space, &sites, 0), sampled(space, &sites, DoubleDouble::BITS));
        let (basis, curve) =
            (space.evaluator().derivative(derivative), spline.evaluator().derivative(derivative));
        for (index, &Site { interval, x, .. }) in sites.iter().enumerate() {
            let (left, right) = space.clipped(interval);
            let on_interval =
                exact[index / 6 * 6..][..6].iter().flatten().map(|value| value.to_f64());
            let scale = largest(on_interval).max((right - left).powi(-(derivative as i32)));
            let check = |what: &str, value: DoubleDouble, exact: DoubleDouble, bound: f64| {
                let error = (value - exact).to_f64().abs() / scale;
                assert!(
                    error <= bound,
                    "seed {seed}, {what}, x = {x}, derivative {derivative}: {error:e}"
                );
            };
            let side = if x == right { Side::Left } else { Side::Right };
            let row = basis.clone().side(side).values(&[x]).unwrap();
            let mut sum = DoubleDouble::ZERO;
            for (k, number) in space.active(interval).enumerate() {
                // A sample's error is absolute in the local variable, whose unit is h / 2.
                let least_scale = ((right - left) / 2.0).powi(-(derivative as i32));
                check(
                    "sample",
                    found[index][k],
                    exact[index][k],
                    1e-18 * (least_scale / scale).max(1.0),
                );
                check("B-spline", row[k].into(), exact[index][k], 1e-15);
                sum += exact[index][k] * spline.coefficients()[number].into();
            }
            check(
                "curve",
                curve.clone().side(side).value(x).unwrap().into(),
                sum,
                2e-15 * spline.size(),
            );
        }
    }
}

#[test]
fn values_keep_the_promise() {
    for (seed, space) in spaces() {
        assert_keeps_the_promise(&space, seed);
    }
}

/// Sixty cubic intervals with a lower order, a connection and a breakpoint without a knot among
/// them, on a domain that starts inside an interval.
fn mixed_space() -> Space {
    let mut random = Random(7);
    let breakpoints: Vec<f64> = (0..=60).map(|j| f64::from(j) + 0.5 * random.unit()).collect();
    let mut sections = vec![Section::new(Kind::Hyperbolic { omega: 1.0 }, 4).unwrap(); 60];
    sections[10] = Section::new(Kind::Polynomial, 3).unwrap();
    let mut multiplicities = vec![1; 59];
    multiplicities[44] = 0;
    let (at, end) = (breakpoints[30], breakpoints[60]);
    Layout::piecewise(breakpoints, sections)
        .multiplicities(multiplicities)
        .connection(at, DMatrix::from_diagonal(&vec![1.0, 2.0, 4.0].into()))
        .domain(0.75, end)
        .build()
        .unwrap()
}

#[test]
fn only_the_neighbours_of_what_does_not_qualify_go_to_the_general_solver() {
    let space = mixed_space();
    let mut batch = Batch::new(&space, 0).unwrap();
    let general: Vec<usize> =
        space.intervals().filter(|&j| batch.coefficients::<DoubleDouble>(j).is_none()).collect();
    // The lower order also doubles the knots at its ends.
    assert_eq!(general, (9..=11).chain(27..=32).chain(42..=47).collect::<Vec<_>>());
    assert_keeps_the_promise(&space, 1);
}

#[test]
fn a_result_does_not_depend_on_the_rest_of_its_batch() {
    let space = mixed_space();
    let mut random = Random(3);
    let mut in_order = Batch::new(&space, 0).unwrap();
    let all: Vec<_> = space.intervals().map(|j| in_order.coefficients::<DoubleDouble>(j)).collect();
    let mut at_random = Batch::new(&space, 0).unwrap();
    for _ in 0..200 {
        let interval = random.below(all.len());
        assert_eq!(at_random.coefficients(interval), all[interval]);
    }
}
