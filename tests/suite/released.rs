//! The first release keeps its promises: its programs build and run, and its specs open.
//!
//! Nothing in `tests/released/` is ever edited. A later release adds a folder of its own.

use crate::support::*;

#[allow(unused_mut, deprecated)]
#[path = "../released/v1/program.rs"]
mod program;

/// Each spec was written by the released binary. Beside it is what `eval -n 41 -d 0,1` printed.
#[test]
fn released_specs_open_with_their_values() {
    let specs = [files("tests/released/v1", "toml"), files("tests/released/v1", "json")].concat();
    for spec in specs {
        let (text, stored) = (read(&spec), read(spec.with_extension("csv")));
        let printed = ok("eval - -n 41 -d 0,1", &text);
        assert_eq!(printed.lines().next(), stored.lines().next());
        let (found, expected) = (parse(&printed), parse(&stored));
        for column in 0..expected[0].len() {
            let [found, expected] = [&found, &expected]
                .map(|rows| rows.iter().map(|row| row[column]).collect::<Vec<_>>());
            // Each release is within the promise, 2e-15, of the true value.
            close(&found, &expected, 4e-15 * largest(&expected).max(1.0));
        }
        // It opens whole: written again, it has every key and comment.
        let opened = chebspline::Spec::parse(&text).unwrap();
        assert_eq!(if text.starts_with('{') { opened.to_json() } else { opened.to_toml() }, text);
    }
}
