//! Shapes on thousands of seeded random tables.

use chebspline::calculus::Search;

use super::*;

/// A table of 2 to 14 rows, of a kind that changes with the seed.
fn table_of(seed: u64) -> (Vec<f64>, Vec<f64>) {
    let mut random = Random(seed);
    let rows = 2 + random.below(13);
    let (mut x, mut y) = (vec![0.0], vec![1.0]);
    let mut slope = -2.0;
    for row in 1..rows {
        let gap = match seed % 3 {
            0 => 1.0,
            1 => random.between(0.01, 1.0),
            _ => 10f64.powf(random.between(-3.0, 1.0)),
        };
        slope += random.between(0.0, 1.0).powi(4);
        let before = y[row - 1];
        x.push(x[row - 1] + gap);
        y.push(match seed / 3 % 6 {
            0 => random.between(-1.0, 1.0),
            1 => before + random.between(0.0, 1.0).powi(3),
            2 => before + random.between(-1.0, 1.0).powi(5),
            3 => before + gap * slope,
            4 => before + random.below(4) as f64 - 1.0,
            _ => before - 10f64.powf(random.between(-6.0, 3.0)),
        });
    }
    (x, y)
}

#[test]
fn shapes_hold_with_any_ends() {
    for seed in 0..2400 {
        let (mut x, mut y) = table_of(seed);
        let peaks = [Peaks::Data, Peaks::Free][(seed / 18 % 2) as usize];
        match seed / 36 % 4 {
            0 => drop(shaped(&x, &y, &options(peaks, Some(End::Natural)))),
            1 => drop(shaped(&x, &y, &options(peaks, Some(End::NotAKnot)))),
            2 => drop(shaped(&x, &y, &options(peaks, Some(End::Slope(vec![0.0]))))),
            _ => {
                x.push(x[x.len() - 1] + 0.5);
                y.push(y[0]);
                let spline = fit(&Data::scalar(&x, &y).unwrap().periodic(), &options(peaks, None));
                assert_shape(&spline, &x, &y, peaks);
            }
        }
    }
}

#[test]
fn free_peaks_keep_their_bounds() {
    for seed in 0..900 {
        let (x, y) = table_of(seed);
        let room = [0.0, 1e-6, 0.01, 0.2][(seed / 18 % 4) as usize];
        let min = y.iter().copied().fold(f64::INFINITY, f64::min) - room;
        let max = y.iter().copied().fold(f64::NEG_INFINITY, f64::max) + room;
        let mut bounded = options(Peaks::Free, None);
        (bounded.min, bounded.max) = (Some(min), Some(max));
        let spline = shaped(&x, &y, &bounded);
        let noise = rounding(&spline, 0, 1.0, 0.0);
        for (x, tension) in x.windows(2).zip(tensions(&spline)) {
            let piece = spline.values(&probes(x[0], x[1], tension)).unwrap();
            assert!(
                piece.iter().all(|s| (min - noise..=max + noise).contains(s)),
                "{y:?}: {piece:?}"
            );
        }
    }
}

/// Between one extremum and the next a curve is monotone, so their heights settle every x.
#[test]
fn the_curve_has_the_extrema_of_the_data_and_no_others() {
    for seed in 0..2000 {
        let (x, y) = table_of(seed);
        let peaks = [Peaks::Data, Peaks::Free][(seed / 18 % 2) as usize];
        let spline = fit(&Data::scalar(&x, &y).unwrap(), &options(peaks, None));
        let noise = rounding(&spline, 0, 1.0, 0.0);
        let extrema = spline.extrema(Search::default()).unwrap();
        let heights = extrema.iter().map(|extremum| extremum.value);
        let found =
            turning_values([y[0]].into_iter().chain(heights).chain(y.last().copied()), noise);
        let expected = turning_values(y.iter().copied(), noise);
        assert_eq!(found.len(), expected.len(), "seed {seed}: {found:?} for {expected:?}");
        if peaks == Peaks::Data {
            close(&found, &expected, 2.0 * noise);
        }
    }
}

/// The first and last of some values, and those at which they turn back by more than `noise`.
fn turning_values(values: impl Iterator<Item = f64>, noise: f64) -> Vec<f64> {
    let mut kept: Vec<f64> = Vec::new();
    for value in values {
        match kept[..] {
            [.., last] if (value - last).abs() <= noise => {}
            [.., before, ref mut last] if (value > *last) == (*last > before) => *last = value,
            _ => kept.push(value),
        }
    }
    kept
}

#[test]
fn strictly_monotone_data_stay_c2() {
    let mut random = Random(4);
    let x = random.breakpoints(3000);
    let mut level = 0.0;
    let y: Vec<f64> = (x.iter())
        .map(|_| {
            level += random.between(0.01, 1.0).powi(3);
            level
        })
        .collect();
    assert_eq!(shaped(&x, &y, &AutoTension::default()).space().continuity(), [2; 2999]);
}

#[test]
fn several_columns_keep_their_shapes_at_once() {
    for seed in 0..150 {
        let (x, first) = table_of(seed);
        let mut random = Random(seed);
        let second: Vec<f64> = x.iter().map(|_| random.between(0.0, 1.0)).collect();
        let columns = [first, second];
        let values = chebspline::nalgebra::DMatrix::from_fn(x.len(), 2, |row, c| columns[c][row]);
        let spline = fit(&Data::new(&x, &values).unwrap(), &AutoTension::default());
        for (index, y) in columns.iter().enumerate() {
            let coefficients = spline.control_points().column(index).iter().copied().collect();
            let column = Spline::scalar(spline.space().clone(), coefficients).unwrap();
            assert_shape(&column, &x, y, Peaks::Data);
        }
    }
}

/// Beside a peak, only a convex interval whose far end is nearly collinear needs a high tension.
#[test]
fn peaks_are_round() {
    let mut smooth_peaks = 0;
    for seed in 0..1000 {
        let mut random = Random(seed);
        let x = random.breakpoints(11);
        let y: Vec<f64> = x.iter().map(|_| random.between(0.0, 1.0)).collect();
        let spline = fit(&Data::scalar(&x, &y).unwrap(), &AutoTension::default());
        let (tensions, continuity) = (tensions(&spline), spline.space().continuity());
        let secant = |j: usize| (y[j + 1] - y[j]) / (x[j + 1] - x[j]);
        for knot in (2..10).filter(|&knot| secant(knot - 1) * secant(knot) < 0.0) {
            smooth_peaks += usize::from(continuity[knot - 1] == 2);
            for (side, beyond) in [(knot - 1, knot - 2), (knot, knot + 1)] {
                let is_nearly_collinear = (secant(beyond) / secant(side) - 1.0).abs() < 0.5;
                assert!(tensions[side] <= 100.0 || is_nearly_collinear, "seed {seed}, row {knot}");
            }
        }
    }
    assert!(smooth_peaks > 2000, "only {smooth_peaks} peaks are C2");
}

#[test]
fn the_units_of_x_and_y_do_not_matter() {
    for seed in 0..60 {
        let (x, y) = table_of(seed);
        let expected = tensions(&shaped(&x, &y, &AutoTension::default()));
        for (across, up) in [(-300, 300), (300, -300), (-600, -600), (600, 600)] {
            let scaled = |list: &[f64], power| -> Vec<f64> {
                list.iter().map(|value| value * 2f64.powi(power)).collect()
            };
            let data = Data::scalar(&scaled(&x, across), &scaled(&y, up)).unwrap();
            assert_eq!(tensions(&fit(&data, &AutoTension::default())), expected, "seed {seed}");
        }
    }
}
