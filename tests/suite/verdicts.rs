//! Verdicts on known families, and what a verdict may not depend on.

use std::f64::consts::PI;

use chebspline::{Kind, Section, Space, Verdict};

use crate::support::*;

fn custom(generators: &[String]) -> Space {
    let section = Section::new(Kind::Custom { generators: generators.to_vec() }, generators.len());
    Space::new(vec![0.0, 1.0], section.unwrap()).unwrap()
}

fn verdict(generators: &str) -> Verdict {
    custom(&generators.split(',').map(str::to_owned).collect::<Vec<_>>()).verdict()
}

#[test]
fn a_function_that_turns_inside_a_short_piece_is_found() {
    assert_eq!(verdict("1,(x-0.3)^3-x/1000").name(), "not-good");
    assert_eq!(verdict("1,(x-0.3)^3+x/1000"), Verdict::Good);
}

/// Costantini (2000) proves these good for design.
#[test]
fn sections_of_variable_degree_are_proved_good() {
    for (p, q) in [(3, 3), (64, 3), (3, 64), (7, 200), (64, 64)] {
        assert_eq!(verdict(&format!("1,t,(1-t)^{p},t^{q}")), Verdict::Good, "{p}, {q}");
    }
    // This one is past the budget for enclosures, and passes on samples.
    assert_eq!(verdict("1,t,(1-t)^200,t^200").name(), "good");
    assert_eq!(verdict("1,t,t^2,(1-t)^34,t^34").name(), "good");
}

#[test]
fn rational_sections_are_proved_good() {
    for nu in [3.0, 3.5, 10.0, 1e3, 1e6] {
        let space =
            Space::new(vec![0.0, 1.0, 3.0], Section::new(Kind::Rational { nu }, 4).unwrap());
        assert_eq!(space.unwrap().verdict(), Verdict::Good, "{nu}");
    }
}

#[test]
fn singular_end_conditions_are_named() {
    let spec = "breakpoints = [0, 1]\nsection = { kind = \"custom\", generators = [\"1\", \"x^2\", \"x^4\"] }";
    fails(1, "basis - --at 0.5", spec, &["singular", "at x = 0"]);
}

#[test]
fn harmonic_sections_have_the_critical_length_pi() {
    for order in [5, 9, 13, 21] {
        let odd = (0..order / 2).map(|k| (0.0, (2 * k + 1) as f64)).collect();
        for kind in [Kind::Exponential { roots: odd }, Kind::Harmonic { omega: 1.0 }] {
            let length = Section::new(kind.clone(), order).unwrap().critical_length().unwrap();
            assert!((length - PI).abs() < 1e-6, "{kind:?} of order {order}: {length}");
        }
    }
}

#[test]
fn a_section_is_good_just_below_its_critical_length_and_not_just_above() {
    let mut random = Random(11);
    for round in 0..12 {
        let mut roots =
            vec![(random.between(-1.0, 1.0) * (round % 2) as f64, random.between(0.5, 3.0))];
        roots.extend((round % 3 == 0).then(|| (0.0, random.between(0.5, 3.0))));
        let section = Section::new(
            Kind::Exponential { roots: roots.clone() },
            1 + 2 * roots.len() + round % 3,
        )
        .unwrap();
        let length = section.critical_length().unwrap();
        let name = |share: f64| {
            Space::new(vec![0.0, share * length], section.clone()).unwrap().verdict().name()
        };
        assert_eq!([name(1.0 - 1e-5), name(1.0 + 1e-5)], ["good", "not-good"], "{roots:?}");
    }
}

#[test]
fn a_verdict_survives_mirroring_recombining_and_inserting_knots() {
    let (mut random, mut passes) = (Random(5), 0);
    for round in 0..24 {
        let mut function = |kind: usize| {
            let (a, b) = (random.between(0.5, 6.0), random.between(0.1, 0.9));
            [
                format!("sin({a:.2}*X)"),
                format!("exp({a:.2}*X)"),
                format!("(X-{b:.2})^3+{:.2}*X", b - 0.5),
                format!("1/(X+{b:.2})"),
            ][kind % 4]
                .clone()
        };
        let generators: Vec<String> = ["1".into()]
            .into_iter()
            .chain((0..1 + round % 3).map(|k| function(round / 3 + k)))
            .collect();
        let with = |x: &str| generators.iter().map(|it| it.replace('X', x)).collect::<Vec<_>>();
        let (plain, last) = (with("x"), generators.len() - 1);
        let mixed = (0..=last).map(|k| {
            format!(
                "{}*({}{})",
                [1e-6, -3.0, 1e5, 0.5][k],
                plain[k],
                if k < last { format!("+{}", plain[k + 1]) } else { String::new() }
            )
        });
        let expected = custom(&plain).verdict().name();
        for other in [custom(&with("(1-x)")), custom(&mixed.rev().collect::<Vec<_>>())] {
            assert_eq!(other.verdict().name(), expected, "{plain:?}");
        }
        if expected == "good" {
            let finer = custom(&plain).insert(&[0.2, 0.55, 0.55]).unwrap();
            assert_eq!(finer.space().verdict().name(), "good", "{plain:?}");
            passes += 1;
        }
    }
    assert!((4..=20).contains(&passes), "{passes} of the sections are good");
}
