//! A program against the first release of the library. It calls every public item, and is frozen.

use std::fmt::Debug;
use std::panic::{RefUnwindSafe, UnwindSafe};

use chebspline::nalgebra::DMatrix;
use chebspline::{
    Addition, Approximation, Data, End, Error, ErrorKind, Evaluator, Extraction, Flaw, Kind,
    Layout, Outside, Parameter, Refinement, Residuals, Result, Section, Side, Space, Spec, Spline,
    Verdict,
};

#[track_caller]
fn near(found: f64, expected: f64) {
    assert!((found - expected).abs() < 1e-14, "{found} is not {expected}");
}

fn at(spline: &Spline, x: f64) -> Result<f64> {
    Ok(spline.evaluator().values(&[x])?[0])
}

fn polynomial(order: usize) -> Result<Section> {
    Section::new(Kind::Polynomial, order)
}

/// x² on [0, 1].
fn parabola() -> Result<Spline> {
    Spline::scalar(Space::new(vec![0.0, 1.0], polynomial(3)?)?, vec![0.0, 0.0, 1.0])
}

#[test]
fn types_keep_their_traits() {
    fn shared<T: Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static>() {}
    fn value<T: Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static>() {}
    fn compared<T: Clone + Debug + PartialEq>() {}
    fn choice<T: Copy + Debug + Eq>() {}
    fn error<T: std::error::Error>() {}
    shared::<Evaluator>();
    value::<(Space, Spline, Section, Layout, Spec, Data, Refinement)>();
    value::<(Error, Approximation, Extraction, Residuals, Verdict)>();
    compared::<(Section, Kind, Addition, End, Verdict, Flaw)>();
    choice::<(ErrorKind, Side, Outside, Parameter)>();
    error::<Error>();
    assert_eq!((Side::default(), Outside::default()), (Side::Inward, Outside::Error));
    assert_eq!(End::default(), End::NotAKnot);
}

#[test]
fn sections() -> Result<()> {
    let generators = vec!["1".to_owned(), "t".to_owned(), "exp(t)".to_owned()];
    for (kind, order, name) in [
        (Kind::Polynomial, 2, "polynomial"),
        (Kind::Trigonometric { omega: 1.0 }, 3, "trigonometric"),
        (Kind::Hyperbolic { omega: 1.0 }, 4, "hyperbolic"),
        (Kind::Harmonic { omega: 1.0 }, 5, "harmonic"),
        (Kind::HyperbolicHarmonic { omega: 1.0 }, 5, "hyperbolic-harmonic"),
        (Kind::Exponential { roots: vec![(-1.0, 2.0)] }, 4, "exponential"),
        (Kind::Rational { nu: 4.0 }, 4, "rational"),
        (Kind::Custom { generators }, 3, "custom"),
    ] {
        let section = Section::new(kind.clone(), order)?;
        assert_eq!((section.kind(), section.order(), kind.name()), (&kind, order, name));
    }
    let framed = Section::new(Kind::Rational { nu: 4.0 }, 4)?.with_frame(0.0, 2.0)?;
    assert_eq!(framed.frame(), Some((0.0, 2.0)));
    let arc = Section::new(Kind::Trigonometric { omega: 1.0 }, 3)?;
    assert!((arc.critical_length().unwrap() - std::f64::consts::PI).abs() < 1e-7);
    let verdict: Verdict = Space::new(vec![0.0, 4.0], arc)?.verdict();
    let Flaw { interval, cause, cure, .. } = verdict.flaw().unwrap();
    assert!(*interval == 0 && !cause.is_empty() && !cure.is_empty());
    assert!(matches!(verdict, Verdict::NotGood(_)) && !matches!(verdict, Verdict::Undecided(_)));
    Ok(())
}

#[test]
fn spaces() -> Result<()> {
    let layout = || Ok::<_, Error>(Layout::new(vec![0.0, 1.0, 2.0, 3.0], polynomial(3)?));
    let space: Space = layout()?.multiplicities(vec![1, 2]).build()?;
    assert_eq!((space.dimension(), space.domain(), space.max_order()), (6, (0.0, 3.0), 3));
    assert_eq!((space.breakpoints().len(), space.sections().len()), (4, 3));
    assert_eq!((space.continuity(), space.is_periodic()), (&[1, 0][..], false));
    assert_eq!((space.verdict(), space.knots()), (Verdict::Good, None));
    assert_eq!(layout()?.periodic().build()?.dimension(), 3);
    assert_eq!(layout()?.domain(1.0, 2.0).build()?.dimension(), 3);
    assert_eq!(
        layout()?
            .connection(1.0, DMatrix::from_row_slice(2, 2, &[1.0, 0.0, 0.0, 2.0]))
            .build()?
            .dimension(),
        5
    );
    let mixed = Layout::piecewise(vec![0.0, 1.0, 2.0], vec![polynomial(2)?, polynomial(3)?]);
    assert_eq!(mixed.continuity(vec![0]).build()?.verdict(), Verdict::GoodNumerically);
    let knots = [0.0, 0.0, 1.0, 2.0, 2.0];
    let hats = Layout::from_knots(&knots, polynomial(2)?).build()?;
    assert_eq!(hats.knots(), Some(knots.to_vec()));
    let Extraction { bounds, indices, operator, .. } = hats.extraction()?.remove(1);
    assert_eq!((bounds, indices, operator), ((1.0, 2.0), vec![1, 2], DMatrix::identity(2, 2)));
    let (mut first, mut values) = ([0], [0.0; 2]);
    hats.evaluator().evaluate_sparse(&[1.25], &mut first, &mut values)?;
    assert_eq!((first, values), ([1], [0.75, 0.25]));
    assert_eq!(hats.transition_evaluator().values(&[1.25])?, [1.0, 0.25]);
    Ok(())
}

#[test]
fn evaluation() -> Result<()> {
    let spline = parabola()?;
    let mut evaluator: Evaluator = spline.evaluator().side(Side::Left).portable();
    let mut values = [0.0; 2];
    evaluator.evaluate(&[0.5, 1.0], &mut values)?;
    assert_eq!((values, evaluator.width()), ([0.25, 1.0], 1));
    assert_eq!(evaluator.side(Side::Right).derivative(1).derivative(1).values(&[0.5])?, [2.0]);
    near(spline.integrator().values(&[1.0])?[0], 1.0 / 3.0);
    let beyond = |outside: Outside| spline.evaluator().outside(outside).values(&[2.0]);
    assert_eq!((beyond(Outside::Clamp)?[0], beyond(Outside::Linear)?[0]), (1.0, 3.0));
    assert!(beyond(Outside::Nan)?[0].is_nan());
    let error: Error = beyond(Outside::Error).unwrap_err();
    assert_eq!((error.kind(), error.line()), (ErrorKind::Invalid, None));
    assert!(error.to_string().contains(error.message()) && error.help().is_some());
    let points = DMatrix::from_row_slice(3, 2, &[0.0, 0.0, 1.0, 2.0, 2.0, 0.0]);
    let curve = Spline::curve(spline.space().clone(), &points)?;
    assert_eq!((curve.width(), curve.coefficients()[3]), (2, 2.0));
    assert_eq!((curve.control_points(), curve.bernstein_points()?), (points.clone(), vec![points]));
    Ok(())
}

#[test]
fn refinement_and_export() -> Result<()> {
    let spline = parabola()?;
    let space = spline.space();
    let halving: Refinement = space.insert(&space.splitting_knots(2)?)?;
    assert!(halving.is_corner_cutting() && halving.entries().contains(&(1, 0, 0.5)));
    let Approximation { spline: again, error, .. } = halving.apply(&spline)?.remove(&[0.5])?;
    near(error + at(&again, 0.5)?, 0.25);
    assert_eq!(halving.space().remove(&[0.5])?.dimension(), 3);
    let refused = halving.space().embed(space).unwrap_err();
    assert_eq!(refused.kind(), ErrorKind::Refused);
    let pairs = [Addition::Trigonometric(1.0), Addition::Hyperbolic(1.0)];
    near(at(&space.elevate(&pairs)?.apply(&spline)?, 0.5)?, 0.25);
    let singles = [Addition::Power, Addition::Exponential(1.0)];
    assert_eq!(space.elevate_on(&singles, [0])?.space().max_order(), 5);
    let polyline = spline.to_polynomial(2, 1e-3)?;
    assert!(polyline.error <= 1e-3 && (at(&polyline.spline, 0.3)? - 0.09).abs() <= 1e-3);
    Ok(())
}

#[test]
fn fitting() -> Result<()> {
    let cubic = polynomial(4)?;
    let data = Data::scalar(&[3.0, 2.0, 1.0, 0.0], &[9.0, 4.0, 1.0, 0.0])?;
    assert_eq!(data.range(), (0.0, 3.0));
    near(at(&data.interpolate(&cubic, [End::Natural, End::Natural])?, 1.5)?, 2.2);
    near(at(&data.interpolate(&cubic, [End::Slope(vec![0.0]), End::NotAKnot])?, 1.5)?, 2.25);
    near(at(&data.interpolate_shape([End::Natural, End::Natural])?, 2.0)?, 4.0);
    let weighted = data.clone().weighted(&[2.0; 4])?;
    let line = weighted.least_squares(&weighted.uniform_space(&polynomial(2)?, 1)?)?;
    let Residuals { rms, maximum, row, .. } = data.residuals(&line)?;
    near(rms + maximum, 2.0);
    assert!((1..=4).contains(&row));
    let cycle = data.with_period(4.0)?.interpolate(&cubic, Default::default())?;
    near(at(&cycle, 6.0)?, 4.0);
    let closed =
        Data::new(&[0.0, 1.0, 2.0], &DMatrix::from_row_slice(3, 1, &[1.0, 2.0, 1.0]))?.periodic();
    near(at(&closed.interpolate(&cubic, Default::default())?, 0.5)?, 1.5);
    let corner = DMatrix::from_row_slice(3, 2, &[0.0, 0.0, 4.0, 0.0, 4.0, 9.0]);
    assert_eq!(Data::along(&corner, Parameter::Chord)?.range(), (0.0, 13.0));
    assert_eq!(Data::along(&corner, Parameter::Centripetal)?.range(), (0.0, 5.0));
    assert_eq!(Data::around(&corner, Parameter::Uniform)?.stretched(1.0, 2.0)?.range(), (1.0, 2.0));
    Ok(())
}

#[test]
fn specs() -> Result<()> {
    let spec = Spec::parse(&format!("# a remark\n{}", Spec::from(parabola()?).to_toml()))?;
    near(at(spec.spline().unwrap(), 0.5)?, 0.25);
    assert!(spec.edited(spec.space().clone()).to_toml().starts_with("# a remark"));
    assert!(Spec::parse(&Spec::from(spec.space().clone()).to_json())?.spline().is_none());
    assert_eq!(Spec::load("no such file").unwrap_err().kind(), ErrorKind::Invalid);
    assert_eq!(Spec::parse("\nbreakpoints = ").unwrap_err().line(), Some(2));
    Ok(())
}
