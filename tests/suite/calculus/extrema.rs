use std::f64::consts::PI;

use chebspline::calculus::Search;

use super::*;

#[track_caller]
fn has_extrema(flags: &str, spec: &str, rows: &str) {
    let expected = format!("x,s,kind\n{}\n", rows.replace(' ', "\n"));
    assert_eq!(ok(&format!("find - --extrema {flags}"), spec), expected);
}

#[test]
fn ends_corners_and_plateaus_count_and_shelves_do_not() {
    has_extrema("", &scalar("breakpoints = [0, 2]", 3, "0, 6, 0"), "0,0,-1 1,3,1 2,0,-1");
    let steps = scalar("breakpoints = [0, 1, 2, 3, 4, 5, 6, 7]", 2, "0, 1, 1, 2, 2, 0, 3, 3");
    has_extrema("", &steps, "0,0,-1 3,2,1 5,0,-1 6,3,1");
    has_extrema("--range 1,5", &steps, "3,2,1 5,0,-1");
    // (3x - 1)³ only pauses.
    has_extrema("", &scalar("breakpoints = [0, 1]", 4, "-1, 2, -4, 8"), "0,-1,-1 1,8,1");
    fails(1, "find - --extrema", scalar("breakpoints = [0, 1]", 3, "2, 2, 2"), &["no maximum"]);
}

#[test]
fn a_jump_has_an_extremum_on_each_side_that_turns() {
    let saw = scalar("breakpoints = [0, 1, 2]\ncontinuity = -1", 2, "0, 2, 1, 3");
    has_extrema("", &saw, "0,0,-1 1,2,1 1,1,-1 2,3,1");
    let ring = scalar("breakpoints = [0, 1]\nperiodic = true\ncontinuity = -1", 2, "0, 2");
    has_extrema("", &ring, "0,2,1 0,0,-1");
    // The slope of a broken line is 1, 3, 3 and 2.
    let line = scalar("breakpoints = [0, 1, 2, 3, 4]", 2, "0, 1, 4, 7, 9");
    has_extrema("-d 1", &line, "0,1,-1 1,3,1 3,2,-1");
}

#[test]
fn a_closed_curve_has_no_ends() {
    let rows = table("find specs/circle.toml --extrema --coordinate 0", "");
    close(&rows.concat(), &[0.0, 1.0, 1.0, PI, -1.0, -1.0], 5e-16);
    let rows = table("find specs/circle.toml --extrema --coordinate 0 -d 1", "");
    close(&rows.concat(), &[PI / 2.0, -1.0, -1.0, 1.5 * PI, 1.0, 1.0], 1e-15);
}

#[test]
fn extrema_alternate_and_bound_the_curve_in_every_space() {
    for (name, spline) in curves(2) {
        let extrema = spline.extrema(Search::new().coordinate(0)).unwrap();
        let points = dense_points(spline.space());
        let values: Vec<f64> = spline.values(&points).unwrap().into_iter().step_by(2).collect();
        for pair in extrema.windows(2) {
            assert_ne!(pair[0].is_maximum, pair[1].is_maximum, "{name}");
            let sign = if pair[1].is_maximum { 1.0 } else { -1.0 };
            let between =
                points.iter().zip(&values).filter(|(x, _)| pair[0].x < **x && **x < pair[1].x);
            let run: Vec<f64> = [pair[0].value]
                .into_iter()
                .chain(between.map(|point| *point.1))
                .chain([pair[1].value])
                .collect();
            assert!(
                run.windows(2).all(|step| sign * (step[1] - step[0]) > -4e-15),
                "{name}: {pair:?}"
            );
        }
        let highest = extrema.iter().map(|extremum| extremum.value).fold(f64::MIN, f64::max);
        assert!(values.iter().all(|&value| value < highest + 2e-15), "{name}");
    }
}
