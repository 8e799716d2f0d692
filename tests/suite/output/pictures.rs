//! Pictures of data: names, dates, crowding, zooms, bands and comparisons.

use chebspline::plot::{self, Band, Options, Points, Subject};
use chebspline::{Kind, Section, Space, Spec, Spline};

use crate::plot::lines;
use crate::support::*;

fn options(set: impl FnOnce(&mut Options)) -> Options {
    let mut options = Options::default();
    set(&mut options);
    options
}

fn draw(spec: &Spec, set: impl FnOnce(&mut Options)) -> String {
    plot::draw(spec, &options(set)).unwrap().svg
}

/// A polynomial spline with these coefficients, on intervals of length 1.
fn uniform(order: usize, width: usize, coefficients: Vec<f64>) -> Spec {
    let breakpoints = (0..coefficients.len() / width + 2 - order).map(|k| k as f64).collect();
    let space = Space::new(breakpoints, Section::new(Kind::Polynomial, order).unwrap()).unwrap();
    Spline::from_rows(space, coefficients, width).unwrap().into()
}

/// A straight line over `[0, end]`, with a `[data]` table.
fn labelled(end: f64, curve: &str, labels: &str) -> String {
    polynomial(&format!("breakpoints = [0, {end:?}]"), 2, curve) + "[data]\n" + labels
}

/// Every text, with its pixel.
fn texts(svg: &str) -> Vec<(&str, [f64; 2])> {
    let elements =
        svg.lines().filter_map(|line| line.strip_prefix("<text ")?.strip_suffix("</text>"));
    let place = |element: &str| [1, 3].map(|k| element.split('"').nth(k).unwrap().parse().unwrap());
    elements.map(|element| (element.split_once('>').unwrap().1, place(element))).collect()
}

#[track_caller]
fn has_texts(svg: &str, expected: &[&str]) {
    let found: Vec<&str> = texts(svg).into_iter().map(|text| text.0).collect();
    assert!(expected.iter().all(|text| found.contains(text)), "{expected:?} in {found:?}");
}

fn attribute(svg: &str, after: &str, name: &str) -> f64 {
    let rest = svg.split_once(after).unwrap().1.split_once(&format!(" {name}=\"")).unwrap().1;
    rest.split_once('"').unwrap().0.parse().unwrap()
}

#[test]
fn value_columns_are_named_graphs_and_get_panels_if_their_ranges_differ() {
    let labels = "form = 'graph'\nx = 'Time (s)'\nvalues = ['A (V)', 'B <V>']";
    let alike = labelled(0.002, "control_points = [[0, 1], [1, 0]]", labels);
    let apart = labelled(0.002, "control_points = [[0, 1000], [1, 1001]]", labels);
    for (flags, spec, frames) in
        [("", &alike, 1), ("--panels", &alike, 2), ("", &apart, 2), ("--no-panels", &apart, 1)]
    {
        let svg = ok(&format!("plot - {flags}"), spec);
        assert_eq!((lines(&svg, "function").len(), svg.matches("\"axes\"").count()), (2, frames));
        has_texts(&svg, &["Time (10⁻³ s)", "1.4", "A (V)", "B &lt;V&gt;"]);
    }
    let curve = ok("plot - --view xy", &alike);
    assert_eq!(lines(&curve, "curve").len(), 1);
    has_texts(&curve, &["A (V)", "B &lt;V&gt;"]);
}

#[test]
fn data_are_the_columns_that_the_spec_names_if_the_file_has_them() {
    let folder = tempfile::tempdir().unwrap();
    let spec =
        labelled(1.0, "coefficients = [0, 1]", "form = 'graph'\nx = 't'\nvalues = ['level']");
    let [wide, plain] =
        ["site,level,flow,t\nA,0.1,70,0\nB,0.9,80,1\n", "0,0.1\n1,0.9\n"].map(|table| {
            std::fs::write(folder.path().join("a.csv"), table).unwrap();
            run_in(folder.path(), "plot - --data a.csv", &spec).stdout
        });
    assert!(wide == plain && wide.matches("<circle").count() == 2);
}

#[test]
fn dates_get_ticks_of_the_calendar() {
    for (origin, days, expected) in [
        ("1958-03-15", 22000.0, &["1960", "1970", "2010"][..]),
        ("2023-11-20", 400.0, &["2024-01", "2024-03", "2024-11"]),
        ("2024-02-01", 70.0, &["2024-02-15", "2024-03-01"]),
        ("2024-02-01", 35.0, &["2024-02-05", "2024-02-26", "2024-03-04"]),
        ("2024-02-28T12:00:00", 2.0, &["18:00", "2024-02-29", "2024-03-01"]),
        ("1969-12-31T23:59:00Z", 0.001, &["23:59:30", "1970-01-01 UTC"]),
        ("12:30:00", 1e-5, &["12:30:00.2"]),
    ] {
        let spec = labelled(days, "coefficients = [0, 1]", &format!("origin = '{origin}'"));
        has_texts(&ok("plot -", spec), expected);
    }
    // A line over January and February of a leap year passes February 1 at 31/60 of its length.
    let spec = labelled(400.0, "coefficients = [0, 1]", "origin = '2024-01-01'");
    let svg = ok("plot - --range 2024-01-01,2024-03-01", spec);
    let (line, texts) = (&lines(&svg, "function")[0], texts(&svg));
    let tick = texts.iter().find(|text| text.0 == "2024-02-01").unwrap().1[0];
    close(&[(tick - line[0][0]) / (line[1][0] - line[0][0])], &[31.0 / 60.0], 1e-3);
}

#[test]
fn markers_shrink_and_fade_behind_the_line_and_the_file_stays_small() {
    let (spec, mut random) = (uniform(2, 1, vec![0.0, 1.0]), Random(1));
    let [few, many, cloud, tenfold] = [5, 700, 100_000, 1_000_000].map(|count| {
        let rows = (0..2 * count).map(|_| random.between(0.0, 1.0)).collect();
        draw(&spec, |options| options.data = Some(Points::new(rows, 2).unwrap()))
    });
    for name in ["r", "fill-opacity"] {
        assert!(attribute(&many, "\"data\"", name) < 0.7 * attribute(&few, "\"data\"", name));
    }
    assert_eq!([&few, &many].map(|svg| svg.matches("<circle").count()), [5, 700]);
    for svg in [few, many, cloud, tenfold] {
        assert!(
            svg.len() < 500_000
                && svg.find("\"data\"").unwrap() < svg.find("\"function\"").unwrap()
        );
    }
}

#[test]
fn a_line_with_more_turns_than_pixels_keeps_its_extremes_in_a_small_file() {
    let mut random = Random(2);
    let mut noise: Vec<f64> = (0..100_000).map(|_| random.between(-1.0, 1.0)).collect();
    let scribble = draw(&uniform(2, 2, noise.clone()), |_| ());
    noise[31_415] = 5.0;
    let svg = draw(&uniform(2, 1, noise), |_| ());
    assert!(svg.len() < 100_000 && scribble.len() < 1_500_000, "{}", scribble.len());
    let top = lines(&svg, "function")[0].iter().map(|point| point[1]).fold(f64::INFINITY, f64::min);
    close(&[top + 4.5], &[texts(&svg).iter().find(|text| text.0 == "5").unwrap().1[1]], 0.1);
}

#[test]
fn aids_drop_out_when_dense_unless_they_are_forced() {
    let ring = |count: u32| {
        let angles = (0..count).map(|k| 6.0 * f64::from(k) / f64::from(count));
        uniform(4, 2, angles.flat_map(|angle| [angle.cos(), angle.sin()]).collect()).to_toml()
    };
    for (aid, flags) in [("polygon", ""), ("joins", ""), ("breakpoints", "-d 0")] {
        let has = |count, force: &str| {
            ok(&format!("plot - {flags} {force}"), ring(count)).contains(&format!("\"{aid}\""))
        };
        assert!(has(8, "") && !has(8, &format!("--no-{aid}")), "{aid}");
        assert!(!has(120, "") && has(120, &format!("--{aid}")), "{aid}");
    }
}

/// The ellipse (2 cos x, sin x) has the curvature 2 / (4 sin² x + cos² x)^1.5, from 1/4 to 2.
#[test]
fn a_comb_is_denser_where_the_curve_turns_and_its_envelope_joins_the_tips() {
    let ellipse = "breakpoints = [0, 'pi/2', 'pi', '3*pi/2', '2*pi']\nperiodic = true\n\
        section = { kind = 'trigonometric', order = 3, omega = 1 }\n\
        curve.control_points = [[2, -1], [2, 1], [-2, 1], [-2, -1]]";
    let svg = ok("plot - --comb", ellipse);
    let (teeth, envelope) = (lines(&svg, "comb"), lines(&svg, "envelope"));
    let apart = |a: [f64; 2], b: [f64; 2]| (a[0] - b[0]).hypot(a[1] - b[1]);
    let [nose, flank] = [0, teeth.len() / 4];
    let (length, spacing) = (
        |k: usize| apart(teeth[k][0], teeth[k][1]),
        |k: usize| apart(teeth[k][0], teeth[k + 1][0]),
    );
    close(&[length(nose) / length(flank)], &[8.0], 0.05);
    assert!(spacing(nose) < 0.6 * spacing(flank));
    assert!(envelope.len() == 1 && apart(envelope[0][0], teeth[0][1]) < 3.0);
}

#[test]
fn a_comb_on_noise_has_an_envelope_only_in_a_zoom() {
    let mut random = Random(3);
    let points = (0..500).flat_map(|k| [f64::from(k), random.between(0.0, 1.0)]);
    let spec = uniform(4, 2, points.collect()).to_toml();
    let whole = run("plot - --comb", &spec);
    assert!(whole.stderr.contains("--range") && lines(&whole.stdout, "envelope").is_empty());
    assert_eq!(lines(&ok("plot - --comb --range 10,20", &spec), "envelope").len(), 1);
}

#[test]
fn a_range_zooms() {
    // x³ on [0.5, 0.5001] is all but straight, and runs from corner to corner.
    let cubic = uniform(4, 1, vec![0.0, 0.0, 0.0, 1.0]);
    let svg = draw(&cubic, |options| {
        options.range = Some((0.5, 0.5001));
        options.data = Some(Points::new(vec![0.50005, 0.12504, 0.9, 70.0], 2).unwrap());
    });
    let line = &lines(&svg, "function")[0];
    assert!(line.len() == 2 && line[1][0] - line[0][0] > 550.0 && line[0][1] - line[1][1] > 300.0);
    assert_eq!(svg.matches("<circle").count(), 1);

    let long = uniform(4, 1, vec![0.0; 5000]);
    let basis = draw(&long, |options| {
        (options.subject, options.range) = (Some(Subject::Basis), Some((10.0, 12.0)))
    });
    assert_eq!(lines(&basis, "function").len(), 5);
    has_texts(&basis, &["N10", "N14"]);

    let over_the_seam = lines(&ok("plot specs/circle.toml --range -1,1", ""), "curve");
    assert!(over_the_seam.len() == 2 && over_the_seam[0].last() == over_the_seam[1].first());
    fails(2, "plot specs/cubic.toml --range 4,5", "", &["outside the domain [0, 3]"]);
}

#[test]
fn a_band_is_two_standard_errors_wide_and_breaks_at_a_gap() {
    let folder = tempfile::tempdir().unwrap();
    let rows =
        [4.0, 0.0, 1.0, 2.0, 3.0, 97.0, 98.0, 99.0, 100.0].map(|x| vec![x, x, x, 0.0, 0.5, 2.5]);
    let table = "x,y,fit,residual,leverage,standard_error\n".to_owned() + &csv(rows);
    std::fs::write(folder.path().join("residuals.csv"), table).unwrap();
    let line = |end| polynomial("breakpoints = [0, 100]", 2, &format!("coefficients = [0, {end}]"));
    let run = run_in(folder.path(), "plot - --band residuals.csv", line(100));
    assert_eq!(run.stderr, "");
    let (band, fit) = (lines(&run.stdout, "band"), &lines(&run.stdout, "function")[0]);
    let unit = (fit[0][1] - fit[1][1]) / 100.0;
    assert_eq!(band.len(), 2);
    close(&[band[0][0][1], band[0][3][1]], &[fit[0][1] + 5.0 * unit, fit[0][1] - 5.0 * unit], 0.02);
    has_texts(&run.stdout, &["± 2 standard errors"]);

    says(&run_in(folder.path(), "plot - --band residuals.csv", line(90)).stderr, &["another fit"]);
    fails(
        2,
        "plot specs/cubic.toml --band -",
        "x,y\n0,1\n1,2\n",
        &["standard_error", "--residuals"],
    );
    assert!(Band::new(&[0.0, 1.0], &[0.0, 1.0], &[0.1, f64::NAN]).is_err());
}

#[test]
fn several_specs_share_a_picture_whatever_their_origins_and_units() {
    let folder = tempfile::tempdir().unwrap();
    let days = labelled(10.0, "coefficients = [0, 10]", "origin = '2024-01-01'");
    let hours = labelled(120.0, "coefficients = [5, 10]", "origin = '2024-01-06'\nunit = 'hour'");
    std::fs::write(folder.path().join("days.toml"), days).unwrap();
    std::fs::write(folder.path().join("hours.toml"), hours).unwrap();
    let svg = run_in(folder.path(), "plot days.toml hours.toml", "").stdout;
    has_texts(&svg, &["days", "hours"]);
    let [whole, half] = &lines(&svg, "function")[..] else { panic!("{svg}") };
    close(
        &half.concat(),
        &[
            whole[0][0].midpoint(whole[1][0]),
            whole[0][1].midpoint(whole[1][1]),
            whole[1][0],
            whole[1][1],
        ],
        0.01,
    );
    let svg = run_in(folder.path(), "plot days.toml hours.toml -d 1 --legend a,b", "").stdout;
    has_texts(&svg, &["a", "b", "ds/dt, per day"]);
    assert_eq!(lines(&svg, "function")[0][0][1], lines(&svg, "function")[1][0][1]);

    assert_eq!(lines(&ok("plot specs/circle.toml specs/rational.toml", ""), "curve").len(), 2);
    fails(2, "plot specs/circle.toml specs/cubic.toml", "", &["cannot share"]);
}

#[test]
fn a_band_goes_on_where_the_rows_thin_out_gradually() {
    let x: Vec<f64> = (0..10).map(|k| 2f64.powi(k)).collect();
    let spec =
        Spec::parse(&polynomial("breakpoints = [1, 512]", 2, "coefficients = [1, 512]")).unwrap();
    let svg = draw(&spec, |options| options.band = Band::new(&x, &x, &[9.0; 10]).ok());
    let right_end =
        |class| lines(&svg, class).concat().iter().map(|point| point[0]).fold(0.0, f64::max);
    assert_eq!(right_end("band"), right_end("function"));
}

#[test]
fn a_periodic_spline_is_drawn_as_far_as_the_data_go() {
    let spec = Spec::parse(&ok("fit - --period 3", "0,0\n1,1\n2,0\n")).unwrap();
    let svg = draw(&spec, |options| options.data = Points::new(vec![30.0, 0.0], 2).ok());
    let line = lines(&svg, "function").concat();
    close(&[line[line.len() - 1][0]], &[attribute(&svg, "class=\"data\"", "cx")], 0.02);
}
