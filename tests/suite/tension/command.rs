//! The flags, the note and the refusals.

use super::*;

fn fitted(flags: &str, rows: &str, at: f64) -> Vec<f64> {
    values(&format!("eval - --at={at}"), ok(&format!("fit - --tension auto {flags}"), rows))
}

#[test]
fn ends_are_natural_unless_asked_for_or_peaks_are_free() {
    let parabola = csv((0..=10).map(f64::from).map(|x| vec![x, (x - 3.0).powi(2) + 2.0]));
    // Near its left end a natural cubic through these has s'' = 2 - 2 (√3 - 2)^i at row i, and
    // s(0.5) = (y_0 + y_1) / 2 - (s''_0 + s''_1) / 16. Keeping the minimum at its row moves that a little.
    let natural = 8.5 - (3.0 - 3f64.sqrt()) / 8.0;
    close(&fitted("", &parabola, 0.5), &[natural], 1e-3);
    close(&fitted("--peaks free --ends natural", &parabola, 0.5), &[natural], 1e-3);
    close(&fitted("--ends not-a-knot", &parabola, 0.5), &[8.25], 1e-14);
    close(&fitted("--peaks free", &parabola, 0.5), &[8.25], 1e-14);
}

#[test]
fn a_long_period_is_fitted() {
    let rows = csv((0..360).map(|row| vec![f64::from(row), f64::from(row % 7)]));
    let spec = ok("fit - --tension auto --period 360", rows);
    close(&values("eval - --at 0,6,359,360", &spec), &[0.0, 6.0, 2.0, 0.0], 1e-14);
    assert!(values("eval - --range 359,360", &spec).is_sorted_by(|a, b| a >= b));
}

#[test]
fn a_note_suggests_free_peaks_for_a_plane_curve_only() {
    let diamond = "1,0\n0,1\n-1,0\n0,-1\n";
    says(&run("fit - --tension auto --closed", diamond).stderr, &["--peaks free"]);
    assert_eq!(run("fit - --tension auto --closed --peaks free", diamond).stderr, "");
    assert_eq!(run("fit - --tension auto", "0,0\n1,1\n2,0\n").stderr, "");
}

#[test]
fn bounds_hold_or_are_refused_by_row() {
    let rows = "0,0\n1,1\n2,1\n3,0\n";
    close(&fitted("--peaks free", rows, 1.5), &[1.125], 1e-15);
    close(&fitted("--peaks free --max 1", rows, 1.5), &[1.0], 1e-15);
    let fit = "fit - --tension auto --peaks free";
    fails(2, &format!("{fit} --max 0.5"), rows, &["row 2", "--max 0.5"]);
    fails(2, &format!("{fit} --min 2 --max 1"), rows, &["--min", "--max"]);
    fails(2, &format!("{fit} --min 0 --start-slope -1"), rows, &["out of the bounds"]);
    fails(2, &format!("{fit} --min 0 --closed"), rows, &["plane curve", "--peaks data"]);
}
