//! Each release keeps its promises: its programs build and run, and its specs open.
//!
//! Nothing in `tests/released/` is ever edited. A later release adds a folder of its own.

use crate::support::*;

#[allow(unused_mut, deprecated)]
#[path = "../released/v1/program.rs"]
mod program;

#[allow(unused_mut, deprecated)]
#[path = "../released/8abe25d/program.rs"]
mod program_8abe25d;

/// Checks that two tables have the same words and dates, and the same numbers to rounding.
#[track_caller]
fn same_table(printed: &str, stored: &str) {
    let [found, expected] = [printed, stored]
        .map(|table| table.lines().map(|row| row.split(',').collect()).collect::<Vec<Vec<_>>>());
    assert_eq!((&found[0], found.len()), (&expected[0], expected.len()));
    for column in 0..expected[0].len() {
        let [found, expected] = [&found, &expected]
            .map(|rows| rows[1..].iter().map(|row| row[column]).collect::<Vec<_>>());
        let numbers = |cells: &[&str]| -> Option<Vec<f64>> {
            cells.iter().map(|cell| cell.parse().ok()).collect()
        };
        match numbers(&found).zip(numbers(&expected)) {
            // Each release is within the promise, 2e-15, of the true value.
            Some((found, expected)) => {
                close(&found, &expected, 4e-15 * largest(&expected).max(1.0));
            }
            None => assert_eq!(found, expected),
        }
    }
}

/// Each spec was written by the released binary. Beside it is what `eval -n 41 -d 0,1` printed.
#[test]
fn released_specs_open_with_their_values() {
    let specs = |folder| [files(folder, "toml"), files(folder, "json")].concat();
    for spec in ["tests/released/v1", "tests/released/8abe25d"].into_iter().flat_map(specs) {
        let (text, stored) = (read(&spec), read(spec.with_extension("csv")));
        let printed = ok("eval - -n 41 -d 0,1", &text);
        same_table(&printed, &stored);
        // It opens whole: written again, it has every key and comment.
        let opened = chebspline::Spec::parse(&text).unwrap();
        assert_eq!(if text.starts_with('{') { opened.to_json() } else { opened.to_toml() }, text);
    }
}

/// Each file in `printed/` has a command line, and then what the released binary printed for it.
#[test]
fn released_commands_print_the_same() {
    let folder = path("tests/released/8abe25d");
    for file in files("tests/released/8abe25d/printed", "txt") {
        let text = read(&file);
        let (pipeline, stored) = text.split_once('\n').unwrap();
        let printed = pipeline.split('|').fold(String::new(), |input, command| {
            let run = run_in(&folder, command, input);
            assert_eq!(run.status, 0, "`{command}`: {}", run.stderr);
            run.stdout
        });
        same_table(&printed, stored);
    }
}
