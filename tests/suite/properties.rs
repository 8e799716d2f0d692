//! Seeded properties of random spaces that are good for design, through the library.

use chebspline::nalgebra::{DMatrix, DVector};
use chebspline::{Addition, Kind, Layout, Section, Side, Space, Spec, Spline};

use crate::support::*;

fn section(random: &mut Random, order: usize) -> Section {
    let kind = match random.below(6) {
        0 => Kind::Trigonometric { omega: random.between(0.0, 0.8) },
        1 => Kind::Hyperbolic { omega: random.between(-6.0, 5.0).exp() },
        2 => {
            Kind::Exponential { roots: vec![(random.between(-4.0, 4.0), random.between(0.0, 0.5))] }
        }
        3 if order == 4 => Kind::Rational { nu: random.between(3.0, 9.0) },
        4 if order % 2 == 1 => Kind::HyperbolicHarmonic { omega: random.between(0.0, 2.0) },
        _ => Kind::Polynomial,
    };
    Section::new(kind, order).unwrap()
}

/// Mixed kinds and orders, any joins and any ends, with the connection matrices by breakpoint.
fn spaces(seed: u64, count: usize) -> impl Iterator<Item = (Space, Vec<Option<DMatrix<f64>>>)> {
    let mut random = Random(seed);
    let draw = move || {
        let (intervals, base, ends) = (3 + random.below(4), 3 + random.below(3), random.below(3));
        let breakpoints = random.breakpoints(intervals);
        let orders: Vec<usize> = (0..intervals).map(|_| base + random.below(4) / 3).collect();
        let sections = orders.iter().map(|&order| section(&mut random, order)).collect();
        let continuity: Vec<i32> = (0..intervals - usize::from(ends > 0))
            .map(|_| base as i32 - 2 - (random.below(base) * random.below(2)) as i32)
            .collect();
        let mut layout =
            Layout::piecewise(breakpoints.clone(), sections).continuity(continuity.clone());
        let mut matrices = Vec::new();
        for (&x, &k) in breakpoints[1..].iter().zip(&continuity) {
            let entry = |row, column| {
                if column == 0 || column > row {
                    f64::from(row == column)
                } else {
                    random.between(0.0, 0.3) + f64::from(row == column)
                }
            };
            let matrix = (k > 0)
                .then(|| DMatrix::from_fn(k as usize + 1, k as usize + 1, entry))
                .filter(|_| random.below(4) == 0);
            layout =
                matrix.iter().fold(layout, |layout, matrix| layout.connection(x, matrix.clone()));
            matrices.push(matrix);
        }
        let layout = [
            layout.clone().periodic(),
            layout.clone().domain(breakpoints[1], breakpoints[intervals] - 0.1),
            layout,
        ];
        Some((layout[ends].clone().build().unwrap(), matrices))
    };
    std::iter::from_fn(draw).filter(|(space, _)| space.verdict().flaw().is_none()).take(count)
}

fn grid(space: &Space) -> Vec<f64> {
    let (start, end) = space.domain();
    (0..=150).map(|k| (start + (end - start) * f64::from(k) / 150.0).min(end)).collect()
}

fn curve(random: &mut Random, space: &Space) -> Spline {
    Spline::curve(
        space.clone(),
        &DMatrix::from_fn(space.dimension(), 2, |_, _| random.between(-1.0, 1.0)),
    )
    .unwrap()
}

#[test]
fn b_splines_are_not_negative_and_live_only_on_their_support() {
    for (space, _) in spaces(1, 60) {
        let (points, order) = (grid(&space), space.max_order());
        let (mut first, mut rows) = (vec![0; points.len()], vec![0.0; points.len() * order]);
        space.evaluator().evaluate_sparse(&points, &mut first, &mut rows).unwrap();
        assert!(rows.iter().all(|value| (0.0..=1.0).contains(value)));
        // A spline with one coefficient is that B-spline, and is zero wherever it is not listed.
        let index = space.dimension() / 2;
        let unit = Spline::scalar(
            space.clone(),
            (0..space.dimension()).map(|k| f64::from(k == index)).collect(),
        )
        .unwrap();
        for ((value, first), row) in
            unit.evaluator().values(&points).unwrap().into_iter().zip(first).zip(rows.chunks(order))
        {
            let listed: Vec<f64> = (first..)
                .zip(row)
                .filter(|(k, _)| k % space.dimension() == index)
                .map(|(_, value)| *value)
                .collect();
            close(&[value], &[listed.iter().sum()], if listed.is_empty() { 0.0 } else { 3e-15 });
        }
    }
}

#[test]
fn joins_meet_their_continuity_and_connection_conditions() {
    let mut random = Random(2);
    for (space, matrices) in spaces(2, 60) {
        let spline = curve(&mut random, &space);
        for ((&x, &k), matrix) in space.breakpoints()[1..]
            .iter()
            .zip(space.continuity())
            .zip(matrices)
            .filter(|join| *join.0.0 > space.domain().0)
        {
            let size = (k + 1) as usize;
            let jet = |side| {
                DVector::from_fn(size, |d, _| {
                    spline.evaluator().derivative(d).side(side).values(&[x]).unwrap()[0]
                })
            };
            let (left, right) = (
                matrix.unwrap_or(DMatrix::identity(size, size)) * jet(Side::Left),
                jet(Side::Right),
            );
            (0..size).for_each(|d| {
                close(&[left[d]], &[right[d]], 1e-14 * right[d].abs().max(5f64.powi(d as i32)))
            });
        }
    }
}

#[test]
fn a_symmetric_space_has_a_symmetric_basis() {
    let mut random = Random(3);
    for order in 3..9 {
        let upper: Vec<f64> = random.breakpoints(3);
        let breakpoints = upper[1..].iter().rev().map(|x| -x).chain(upper.clone()).collect();
        let kinds = [
            Kind::Trigonometric { omega: 1.0 },
            Kind::Hyperbolic { omega: random.between(0.0, 40.0) },
            Kind::Polynomial,
        ];
        let sections = kinds
            .iter()
            .chain(kinds.iter().rev())
            .map(|kind| Section::new(kind.clone(), order).unwrap())
            .collect();
        let evaluator = Layout::piecewise(breakpoints, sections).build().unwrap().evaluator();
        for x in (0..40).map(|_| random.between(0.0, upper[3])) {
            let mirrored: Vec<f64> = evaluator.values(&[-x]).unwrap().into_iter().rev().collect();
            close(&evaluator.values(&[x]).unwrap(), &mirrored, 2e-15);
        }
    }
}

#[test]
fn chains_of_insert_elevate_and_remove_return_to_the_same_curve() {
    let mut random = Random(4);
    for (space, _) in spaces(4, 40) {
        let (original, points, (start, end)) =
            (curve(&mut random, &space), grid(&space), space.domain());
        let knots = [random.between(start, end), random.between(start, end)];
        let knots = [knots[0], knots[1], knots[0]];
        let addition = [Addition::Power, Addition::Hyperbolic(0.7), Addition::Exponential(-2.0)]
            [random.below(3)];
        let inserted = space.insert(&knots).unwrap();
        assert!(inserted.is_corner_cutting());
        let inserted = inserted.apply(&original).unwrap();
        let undone = inserted.remove(&knots).unwrap();
        assert_eq!(undone.spline.space().sections(), space.sections());
        assert!(undone.error < 2e-15, "{}", undone.error);

        let elevated = inserted.space().elevate(&[addition]).unwrap().apply(&inserted).unwrap();
        let removed = elevated.remove(&knots[1..]).unwrap().spline;
        let reread = Spec::parse(&Spec::from(removed.clone()).to_toml()).unwrap();
        assert_eq!(reread.spline().unwrap().coefficients(), removed.coefficients());
        let expected = original.evaluator().values(&points).unwrap();
        for spline in [&inserted, &undone.spline, &elevated, reread.spline().unwrap()] {
            close(&spline.evaluator().values(&points).unwrap(), &expected, 2e-15);
        }
    }
}

#[test]
fn a_refinement_takes_only_curves_of_its_own_space() {
    let mut spaces = spaces(5, 2).map(|(space, _)| space);
    let refinement = spaces.next().unwrap().insert(&[]).unwrap();
    says(
        refinement.apply(&curve(&mut Random(5), &spaces.next().unwrap())).unwrap_err().message(),
        &["does not lie in the space"],
    );
}
