//! No input makes a reader panic or hang. Each test is seeded.

use chebspline::Spec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use crate::support::*;

fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(7),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

fn soup(words: &'static [&'static str], most: usize) -> impl Strategy<Value = String> {
    prop::collection::vec(select(words), 0..most).prop_map(|words| words.concat())
}

const SPEC_WORDS: &[&str] = &[
    "0",
    "-1",
    "1e308",
    "1e-320",
    "nan",
    "99999999999",
    "[",
    "]",
    "[]",
    ",",
    "\"",
    "{",
    "}",
    "=",
    "\n",
    "#",
    ".",
    "\u{e9}",
    "true",
    "periodic = true\n",
    "domain = [0, 1]\n",
    "[[section]]\n",
    "",
];
const EXPRESSION_WORDS: &[&str] = &[
    "x", "t", "2", "0", "1e300", ".5", "pi", "e", "+", "-", "*", "/", "^", "(", ")", "sin(",
    "log(", "sqrt(", "tan(", "exp(", " ", "\u{3c0}",
];
const TABLE_WORDS: &[&str] = &[
    "1",
    "2.5",
    "3,5",
    "-",
    "e",
    "x",
    "NaN",
    ",",
    ",",
    ";",
    "\t",
    " ",
    "\"",
    "#",
    "\n",
    "\n",
    "\r",
    "\u{e9}",
    "\u{a0}",
    "\u{feff}",
    ">",
    "%",
    "*",
    "2024-01-31",
    "12:30",
    "01/02/2024",
    "Jan",
    "T",
    ":",
    "D+01",
];

/// A spec either works, and can be written and read again, or gives an error with a message.
fn survives(text: &str) {
    match Spec::parse(text) {
        Err(error) => assert!(!error.to_string().is_empty()),
        Ok(spec) => {
            assert_eq!(
                Spec::parse(&spec.to_toml()).unwrap().space().dimension(),
                spec.space().dimension()
            );
            let values = spec.space().evaluator().values(&[spec.space().domain().0]);
            assert!(values.is_err() || values.unwrap().iter().all(|value| value.is_finite()));
        }
    }
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn damaged_specs(file in select(files("specs", "toml")), as_json: bool, edits in prop::collection::vec((any::<Index>(), 0..6usize, select(SPEC_WORDS)), 1..3)) {
        let spec = Spec::load(file).unwrap();
        let mut text = if as_json { spec.to_json() } else { spec.to_toml() };
        for (place, length, word) in edits {
            let start = text.floor_char_boundary(place.index(text.len()));
            text.replace_range(start..text.floor_char_boundary(start + length), word);
        }
        survives(&text);
    }

    #[test]
    fn arbitrary_expressions(text in soup(EXPRESSION_WORDS, 7)) {
        survives(&polynomial(&format!("breakpoints = [-1, '{text}']"), 2, ""));
        survives(&format!("breakpoints = [1, 2]\nsection = {{ kind = 'custom', generators = ['1', '{text}'] }}"));
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn arbitrary_tables(text in soup(TABLE_WORDS, 30), bytes in prop::collection::vec(any::<u8>(), 0..3)) {
        for command in ["fit - --order 2", "eval specs/circle.toml --at-file -"] {
            // Such a table has many faults, so the cure of the first cannot be expected to read it.
            let words: Vec<&str> = command.split(' ').collect();
            let run = run_words(&path(""), &words, &[text.as_bytes(), &bytes].concat());
            prop_assert!(if run.status == 0 { !run.stdout.is_empty() } else { run.stderr.lines().any(|line| line.starts_with("error: ")) }, "{}", run.stderr);
        }
    }
}
