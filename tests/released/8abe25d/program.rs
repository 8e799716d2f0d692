//! A program against the second release of the library. It calls what that added, and is frozen.

use std::f64::consts::{PI, TAU};
use std::sync::Arc;

use chebspline::calculus::{
    ArcLength, BernsteinPiece, Digits, Entries, Entry, Extremum, Integrand, Nearest, Projector,
    Root, Search,
};
use chebspline::fit::{
    self, AutoTension, Ends, Fit, Peaks, Repeats, Requirement, RowFits, Shape, Smooth, Tension,
};
use chebspline::tables::{
    Block, DateColumns, Decimal, Encoder, Format, Purpose, ReadOptions, Reader, Table,
};
use chebspline::time::{Clock, Detail, Moment, TimeAxis, TimeUnit};
use chebspline::{
    Data, Error, ErrorKind, Form, Job, Kind, Labels, Layout, Monitor, Notice, Outside, Parameter,
    Place, Progress, Report, Result, Sampling, Section, Setting, Shortest, Side, Space, Spec,
    Spelling, Spline, curvature, export, limits, monitored, parse_number, plot, suggest,
};

#[track_caller]
fn near(found: f64, expected: f64) {
    assert!((found - expected).abs() < 1e-13, "{found} is not {expected}");
}

fn polynomial(order: usize) -> Result<Section> {
    Section::new(Kind::Polynomial, order)
}

/// x² on [0, 1].
fn parabola() -> Result<Spline> {
    Spline::scalar(Space::new(vec![0.0, 1.0], polynomial(3)?)?, vec![0.0, 0.0, 1.0])
}

fn circle() -> Result<Spline> {
    let arc = Section::new(Kind::Trigonometric { omega: 1.0 }, 3)?;
    let space = Layout::new(Sampling::even((0.0, TAU), 5).to_vec(), arc).periodic().build()?;
    Spline::from_points(space, &[[1.0, -1.0], [1.0, 1.0], [-1.0, 1.0], [-1.0, -1.0]])
}

/// 1 + 2x, at 0, 1, ..., 9.
fn line() -> Result<Data> {
    let x: Vec<f64> = (0..10).map(f64::from).collect();
    Data::graph(&x, x.iter().map(|x| 1.0 + 2.0 * x).collect::<Vec<_>>(), 1)
}

#[test]
fn values() -> Result<()> {
    let spline = parabola()?;
    near(spline.value(0.5)?, 0.25);
    near(spline.derivative_at(0.5, 1)?, 1.0);
    near(spline.point_at(0.5)?[0], 0.25);
    near(spline.values(&[0.5])?[0], 0.25);
    near(spline.derivatives_at(&[0.5], 2)?[0], 2.0);
    near(spline.integrator().value(1.0)?, 1.0 / 3.0);
    near(spline.evaluator().outside(Outside::Linear).value(2.0)?, 3.0);
    near(spline.evaluator().outside(Outside::Constant).portable().value(2.0)?, 1.0);
    near(circle()?.curvatures(&[1.0])?[0], 1.0);
    near(curvature(&[1.0, 0.0], &[0.0, 2.0]), 2.0);
    assert_eq!(spline.points().len(), 3);
    assert_eq!(Spline::from_rows(spline.space().clone(), vec![0.0, 0.0, 1.0], 1)?, spline);

    let (basis, mut row) = (spline.space().evaluator(), [0.0; 3]);
    basis.prepare_all()?;
    basis.prepare(&[0.5])?;
    basis.evaluate_dense(&[0.5], &mut row)?;
    basis.for_each_entry(&[0.5], |_, index, value| near(value, row[index]))?;
    near(row[1], 0.5);
    assert_eq!(basis.intervals(&[0.5])?, [0]);

    let digits: Digits = spline.digits(30)?.side(Side::Left).outside(Outside::Error);
    assert_eq!(digits.derivative(1).values(&[0.25])?[0].parse(), Ok(0.5));
    assert_eq!(spline.space().digits(Digits::MOST)?.entries(&[0.5])?[0].len(), 3);
    assert_eq!(spline.space().transition_digits(20)?.values(&[0.5])?[1].parse(), Ok(0.75));

    let (steps, mut second) = (Sampling::stepped((0.0, 1.0), 0.25)?, [0.0]);
    steps.fill(1, &mut second);
    assert_eq!((steps.count(), second), (5, [0.25]));
    Ok(())
}

#[test]
fn calculus() -> Result<()> {
    let (spline, search) = (parabola()?, Search::new().coordinate(0).range(0.0, 1.0));
    let Root { x, end, .. } = spline.roots(1.0, search.derivative(1))?[0];
    near(x, 0.5);
    near(end, 0.5);
    let Extremum { x, value, is_maximum, .. } = spline.extrema(search)?[1];
    assert_eq!((x, value, is_maximum), (1.0, 1.0, true));

    let length: ArcLength = circle()?.arc_length()?.outside(Outside::Error);
    near(length.total(), TAU);
    near(length.lengths(&[1.0])?[0], 1.0);
    near(length.points(&[2.0])?[0], 2.0);

    let projector: Projector = circle()?.projector()?;
    let Nearest { x, point, distance, .. } = projector.nearest(&[3.0, 4.0])?;
    near(distance, 4.0);
    near(point[0], 0.6);
    near(projector.nearest_to_each(&[3.0, 4.0])?[0].x, x);
    assert_eq!(projector.dimension(), 2);

    let hats = Space::new(vec![0.0, 1.0], polynomial(2)?)?;
    let mut mass: Entries = hats.galerkin(&Integrand::matrix(0, 0))?;
    assert_eq!((mass.shape(), mass.total()), ((2, 2), 4));
    let Entry { row, column, value, .. } = mass.next().unwrap()?;
    assert_eq!((row, column), (0, 0));
    near(value, 1.0 / 3.0);
    near(hats.galerkin(&Integrand::vector(0).weight("x")?)?.next().unwrap()?.value, 1.0 / 6.0);
    let rule: Result<Vec<(f64, f64)>> = hats.quadrature(&Integrand::matrix(0, 0))?.collect();
    near(rule?.iter().map(|point| point.1).sum(), 1.0);
    assert_eq!(hats.greville()?, [0.0, 1.0]);
    assert_eq!(hats.extractions().count(), 1);

    let BernsteinPiece { interval, bounds, points, .. } =
        spline.bernstein_pieces().next().unwrap()?;
    assert_eq!((interval, bounds, points[(2, 0)]), (0, (0.0, 1.0), 1.0));
    Ok(())
}

#[test]
#[allow(clippy::field_reassign_with_default)]
fn fitting() -> Result<()> {
    let mut options = fit::Options::default();
    options.smooth = Some(Smooth::Lambda(1.0));
    options.penalty = Some(2);
    options.shape = vec![Shape::Increasing];
    (options.min, options.max) = (Some(0.0), Some(20.0));
    options.require = vec![
        Requirement::derivative(0.0, 0, &[1.0]),
        Requirement::integral(0.0, 1.0, &[2.0]),
        Requirement::parse("s'(3) = 2", None)?,
    ];
    options.residuals = true;
    let data = line()?.with_sigma(&[2.0; 10])?.with_row_numbers((1..=10).collect())?;
    let Fit { spline, notices, report, residuals, .. } = data.fit(&options)?;
    near(spline.value(2.5)?, 6.0);
    assert!(notices.iter().all(|notice| !notice.is_warning()));
    let fit::Report { lambda, df, gcv, rms, maximum, rows, .. } = report.unwrap();
    assert!(lambda == 1.0 && rows == 10 && df < 10.0 && gcv + rms + maximum < 1e-12);
    let RowFits { x, y, fit, residual, leverage, standard_error, .. } = residuals.unwrap();
    assert!([x, y, fit, residual, leverage, standard_error].iter().all(|part| part.len() == 10));

    let changes: [fn(&mut fit::Options); 12] = [
        |o| (o.tension, o.peaks) = (Some(Tension::Auto), Some(Peaks::Free)),
        |o| (o.tension, o.ends) = (Some(Tension::Fixed(2.0)), Some(Ends::Natural)),
        |o| (o.start_slope, o.end_slope) = (vec![2.0], vec![2.0]),
        |o| (o.section, o.ends) = (polynomial(6).ok(), Some(Ends::NotAKnot)),
        |o| o.repeats = Some(Repeats::Mean),
        |o| (o.intervals, o.quantiles) = (Some(3), true),
        |o| (o.knots, o.pin_ends) = (vec![4.5], true),
        |o| o.space = polynomial(2).and_then(|line| Space::new(vec![0.0, 9.0], line)).ok(),
        |o| o.smooth = Some(Smooth::Gcv),
        |o| o.smooth = Some(Smooth::Reml),
        |o| o.df = Some(4.0),
        |o| (o.smooth, o.season) = (Some(Smooth::Lambda(1.0)), vec![5.0]),
    ];
    for change in changes {
        let mut options = fit::Options::default();
        change(&mut options);
        near(line()?.fit(&options)?.spline.value(2.5)?, 6.0);
    }

    let mut options = fit::Options::default();
    (options.parameter, options.closed) = (Some(Parameter::Uniform), true);
    let square = Data::points([1.0, 0.0, 0.0, 1.0, -1.0, 0.0, 0.0, -1.0], 2)?;
    assert!(square.fit(&options)?.spline.space().is_periodic());
    let mut options = fit::Options::default();
    options.period = Some(2.0);
    let means = Data::means(&[0.0, 1.0], &[1.0, 2.0], [1.0, 3.0], 1)?.fit(&options)?;
    near(means.spline.integrator().value(1.0)?, 1.0);

    let mut tension = AutoTension::default();
    (tension.ends, tension.peaks, tension.is_curve) = ([None, None], Peaks::Data, false);
    (tension.min, tension.max) = (None, None);
    near(line()?.interpolate_auto_tension(&tension)?.0.value(2.5)?, 6.0);

    let names = [Ends::NAMED[2].0, Smooth::NAMED[0].0, Shape::NAMED[2].0, Repeats::NAMED[2].0];
    assert_eq!(names, ["periodic", "auto", "convex", "last"]);
    assert_eq!((Peaks::NAMED[1].0, Parameter::NAMED.len()), ("free", 3));
    Ok(())
}

#[test]
#[allow(clippy::field_reassign_with_default)]
fn tables_and_dates() -> Result<()> {
    let mut options = ReadOptions::default();
    (options.columns, options.last_column) = (vec!["day".into(), "level".into()], None);
    (options.delimiter, options.decimal) = (Some(';'), Some(Decimal::Comma));
    (options.input_header, options.skip_lines) = (Some(true), 1);
    (options.skip_missing, options.missing) = (true, vec!["void".into()]);
    (options.block, options.sheet) = (Some(Block::All), None);
    (options.date_format, options.time_axis) = (Some("%d.%m.%Y".into()), None);
    options.time_unit = Some(TimeUnit::Hour);
    let text = "A title\nday;level\n01.01.2024;1,5\n02.01.2024;void\n03.01.2024;2\n";
    let mut reader = Reader::new("levels", text.as_bytes(), &options, Purpose::Data)?;
    assert_eq!((reader.name(), reader.width()), ("levels", 2));
    let _: (Detail, Vec<Notice>) = (reader.detail(), reader.take_notices());
    let table = reader.read_table()?;
    assert_eq!((table.row(1), table.column(1).next()), (&[48.0, 2.0][..], Some(1.5)));
    let Table { width, values, lines, names, time, notices, .. } = table;
    assert_eq!((width, lines, &*names[1], notices.len()), (2, vec![3, 5], "level", 1));
    assert!(Reader::open("no such file", &options, Purpose::Points).is_err());
    let _ = [Purpose::ControlPoints, Purpose::Queries, Purpose::Graph, Purpose::Outline];
    let _ = (Purpose::Means, Block::Number(1), Decimal::Point, Clock::Utc, Clock::TimeOfDay);

    let axis: TimeAxis = time.unwrap();
    assert_eq!(axis, TimeAxis::new(Moment::parse("2024-01-01").unwrap(), TimeUnit::Hour));
    assert_eq!((axis.unit().name(), axis.text(24.0)), ("hour", "2024-01-02".into()));
    assert_eq!((axis.parse("2024-01-02")?, axis.x_of(axis.origin())?), (Some(24.0), 0.0));
    assert_eq!(axis.length_of(TimeUnit::Day.nanoseconds()), 24.0);
    assert_eq!(
        (axis.detail_of([1.0]), axis.moment_at(0.0).unwrap().1),
        (Detail::Seconds, Detail::Days)
    );
    let day = TimeUnit::parse_length("1d").unwrap();
    assert_eq!(Sampling::timed((0.0, 48.0), day, &axis)?.count(), 3);
    assert!(Moment::is_like("2024-13-01") && TimeUnit::NAMED.len() >= 5);
    assert_eq!(Moment::parse("1970-01-01"), Some(Moment::new(0, Clock::Civil)));
    let mut written = String::new();
    axis.write(1.0, Detail::Milliseconds, &mut written);
    assert_eq!(written, "2024-01-01T01:00:00.000");
    assert_eq!(line()?.with_time(axis).range(), (0.0, 9.0));
    assert_eq!(Error::invalid("no").dated(time).message(), "no");

    let mut encoder = Encoder::new(Format::Csv, names);
    encoder.dates = Some(DateColumns::for_rows(axis, &[0], &values, 2));
    let (mut bytes, mut room) = (encoder.start(2).unwrap(), Vec::new());
    bytes.extend(encoder.opening(encoder.rows(&values, &mut room)));
    bytes.extend(encoder.end(None));
    assert_eq!(bytes, b"day,level\n2024-01-01,1.5\n2024-01-03,2\n");
    assert!(encoder.header && encoder.format == Format::Csv && encoder.columns.len() == 2);
    assert_eq!(Format::Tsv.record(&["a", "b"]).unwrap(), b"a\tb\n");
    let _ = (Format::Json, Format::Npy, DateColumns::new(axis, Detail::Nanoseconds, &[0]));

    let mut labels = Labels::default();
    (labels.form, labels.x, labels.time) = (Some(Form::Graph), Some("day".into()), time);
    labels.values = vec!["level".into()];
    let spec = Spec::parse(&Spec::from(parabola()?).with_labels(labels.clone()).to_toml())?;
    assert_eq!((spec.labels(), spec.labels().name_of_x()), (&labels, "day"));
    assert_eq!(labels.names_for(1), Some(&labels.values[..]));
    labels.check_same_time(spec.edited(parabola()?).labels())?;
    assert!(spec.notices().is_empty() && spec.styling(spec.clone()).curve()?.width() == 1);
    assert!(Spec::load_with("no such file", &options).is_err());
    assert!(Spec::load_space("no such file").is_err());
    assert!(spec.with_control_points("no such file", &options).is_err());
    Ok(())
}

#[test]
#[allow(clippy::field_reassign_with_default)]
fn drawings() -> Result<()> {
    let (spec, mut options) = (Spec::from(circle()?), export::Options::default());
    (options.tolerance, options.order) = (Some(1e-4), Some(4));
    let export::Exported { content, spline, error, notices, .. } =
        export::bspline(&spec, &options)?;
    assert!(error <= 1e-4 && content.spline() == Some(&spline));
    let _: Vec<Notice> = notices;
    assert!(!export::powers(&spec, &options)?.content.is_empty());
    options.order = None;
    assert!(!export::polyline(&spec, &options)?.content.is_empty());
    assert!(export::svg(&spec, &options)?.content.contains("<path"));
    (options.units, options.view) = (Some(export::Units::NAMED[0].1), None);
    options.split_corners = true;
    assert_eq!(options.units, Some(export::Units::Millimetre));
    assert!(export::dxf(&spec, &options)?.content.contains("SPLINE"));
    assert!(export::step(&spec, &options)?.content.starts_with("ISO-10303-21"));

    let (graph, mut options) = (Spec::from(parabola()?), plot::Options::default());
    (options.subject, options.derivative) = (Some(plot::Subject::Spline), Some(0));
    (options.range, options.view, options.comb) = (Some((0.0, 1.0)), None, false);
    (options.polygon, options.joins, options.breakpoints, options.panels) = Default::default();
    options.data = Some(plot::Points::new(vec![0.5, 0.25], 2)?.named(vec!["x".into(), "y".into()]));
    options.band = Some(plot::Band::new(&[0.0, 1.0], &[0.0, 1.0], &[0.1, 0.1])?);
    (options.title, options.x_label, options.y_label) = (Some("Parabola".into()), None, None);
    (options.width, options.height) = (Some(640), Some(480));
    let plot::Picture { svg, notices, .. } = plot::draw(&graph, &options)?;
    assert!(svg.contains("Parabola") && notices.is_empty());
    let both = plot::compare(&[("one", &graph), ("other", &graph)], &plot::Options::default())?;
    assert!(both.svg.contains("other"));
    assert!(matches!(plot::View::parse("xy")?, plot::View::Plane(0, 1)));
    let _ = (plot::View::Angles(30.0, 20.0), plot::Subject::Basis, plot::Subject::Transitions);
    Ok(())
}

#[test]
fn checks_messages_and_progress() -> Result<()> {
    let report = Report::new("circle", &Spec::from(circle()?));
    let Report { file, status, valid, verdict, evidence, interval, cause, cure, .. } = report;
    assert_eq!((&*file, status, valid, verdict), ("circle", 0, true, "good"));
    assert!(evidence.is_some() && interval.is_none() && cause.or(cure).is_none());
    let arc = Section::from_words("trigonometric", Some(3), &[("omega", &["1".into()])])?;
    assert!((arc.critical_length().unwrap() - PI).abs() < 1e-5);
    assert!(Kind::names().any(|name| name == "custom"));
    let space = Space::new(vec![0.0, 4.0], arc)?;
    assert!(!space.is_guaranteed() && space.verdict_on(&[0]).warning().is_some());
    near(parabola()?.remove_within(&[], None)?.error, 0.0);
    assert!(parabola()?.rounding_error() < 1e-13);

    let error = Spec::parse("breakpoints = [0, 1").unwrap_err();
    let Place { file: _, line, column, excerpt, mark, .. } = error.place().unwrap();
    assert!(*line == 1 && *column > 0 && mark.start <= excerpt.len());
    assert_eq!((error.status(), Report::invalid("spec", &error).valid), (2, false));
    let spelling: Spelling =
        |Setting { name, value, .. }| format!("{name}={}", value.unwrap_or(""));
    let error = Error::refused("give <<order 3>>").with_help("or not").within("here");
    assert_eq!(error.spelled(spelling), ("here: give order=3".into(), vec!["or not".into()]));
    assert_eq!(Notice::note("<<df 3>>").spelled(spelling), "df=3");
    assert!(Notice::warning("mind").is_warning() && suggest("ordr", ["order"]).contains("order"));
    assert_eq!(Shortest(parse_number("1/4")?).to_string(), "0.25");
    let least = [32, 4_000_000, 1024, 64, 32_000_000, 1_000_000];
    let now = [
        limits::ORDER,
        limits::INTERVALS,
        limits::COORDINATES,
        limits::DERIVATIVE,
        limits::TABLE_NUMBERS,
        limits::SAMPLES,
    ];
    assert!(now.iter().zip(least).all(|(&now, least)| now >= least));
    assert!(parse_number(&format!("{:e}", limits::MAGNITUDE)).is_ok());

    struct Impatient;
    impl Monitor for Impatient {
        fn report(&self, Progress { job, done, total, .. }: Progress) {
            assert!(job == "counting" && done <= total);
        }
        fn is_cancelled(&self) -> bool {
            true
        }
    }
    let stopped = monitored(Arc::new(Impatient), || Job::new("counting", 2).report(1));
    assert_eq!(stopped.unwrap_err().kind(), ErrorKind::Cancelled);
    Ok(())
}
