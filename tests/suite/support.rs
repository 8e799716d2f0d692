//! Running the binary, and the independent formulas that results are held to.

use std::path::{Path, PathBuf};

use serde_json::{Value, json};

pub type Table = Vec<Vec<f64>>;

pub const BINARY: &str = env!("CARGO_BIN_EXE_chebspline");

pub fn path(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(name)
}

pub fn read(name: impl AsRef<Path>) -> String {
    std::fs::read_to_string(path("").join(name)).unwrap()
}

/// The files of a folder that have this extension, in order.
pub fn files(folder: &str, extension: &str) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(path(folder)).unwrap().map(|entry| entry.unwrap().path());
    let mut files: Vec<_> =
        entries.filter(|file| file.extension().is_some_and(|e| e == extension)).collect();
    files.sort();
    assert!(!files.is_empty(), "{folder} has no {extension} files");
    files
}

pub struct Run {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

/// Runs the binary from the top of the project. Spaces separate the arguments.
pub fn run(arguments: &str, stdin: impl AsRef<[u8]>) -> Run {
    run_in(&path(""), arguments, stdin)
}

pub fn run_in(folder: &Path, arguments: &str, stdin: impl AsRef<[u8]>) -> Run {
    let words: Vec<&str> = arguments.split_whitespace().collect();
    let run = run_words(folder, &words, stdin.as_ref());
    crate::cures::try_each(folder, &words, stdin.as_ref(), &run);
    run
}

pub fn run_words(folder: &Path, words: &[&str], stdin: &[u8]) -> Run {
    let mut command = assert_cmd::Command::new(BINARY);
    let output = command.current_dir(folder).args(words).write_stdin(stdin).output().unwrap();
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    let run = Run {
        status: output.status.code().unwrap_or(-1),
        stdout: text(&output.stdout),
        stderr: text(&output.stderr),
    };
    assert!((0..=2).contains(&run.status), "`{}` crashed: {}", words.join(" "), run.stderr);
    run
}

/// The output of a run that must succeed.
#[track_caller]
pub fn ok(arguments: &str, stdin: impl AsRef<[u8]>) -> String {
    let run = run(arguments, stdin);
    assert_eq!(run.status, 0, "`{arguments}`: {}", run.stderr);
    run.stdout
}

/// Checks that a run fails with this status, prints nothing, and says all of `words`.
#[track_caller]
pub fn fails(status: i32, arguments: &str, stdin: impl AsRef<[u8]>, words: &[&str]) {
    let run = run(arguments, stdin);
    assert_eq!((run.status, &*run.stdout), (status, ""), "`{arguments}`: {}", run.stderr);
    says(&run.stderr, words);
}

#[track_caller]
pub fn says(text: &str, words: &[&str]) {
    for word in words {
        assert!(text.contains(word), "no {word:?} in:\n{text}");
    }
}

/// The rows of CSV with a header.
pub fn parse(csv: &str) -> Table {
    csv.lines()
        .skip(1)
        .map(|line| line.split(',').map(|cell| cell.parse().unwrap()).collect())
        .collect()
}

#[track_caller]
pub fn table(arguments: &str, stdin: impl AsRef<[u8]>) -> Table {
    parse(&ok(arguments, stdin))
}

/// The values of a table, without its first column.
#[track_caller]
pub fn values(arguments: &str, stdin: impl AsRef<[u8]>) -> Vec<f64> {
    table(arguments, stdin).iter().flat_map(|row| &row[1..]).copied().collect()
}

#[track_caller]
pub fn json(arguments: &str, stdin: impl AsRef<[u8]>) -> Value {
    serde_json::from_str(&ok(&format!("{arguments} --format json"), stdin)).unwrap()
}

pub fn numbers(list: &Value) -> Vec<f64> {
    list.as_f64().map_or_else(
        || list.as_array().unwrap().iter().flat_map(numbers).collect(),
        |number| vec![number],
    )
}

pub fn list(points: impl IntoIterator<Item = f64>) -> String {
    points.into_iter().map(|x| format!("{x:?}")).collect::<Vec<_>>().join(",")
}

pub fn csv(rows: impl IntoIterator<Item = Vec<f64>>) -> String {
    rows.into_iter().map(|row| list(row) + "\n").collect()
}

pub fn largest(values: &[f64]) -> f64 {
    values.iter().fold(0.0, |top, value| top.max(value.abs()))
}

#[track_caller]
pub fn close(found: &[f64], expected: &[f64], tolerance: f64) {
    assert_eq!(found.len(), expected.len(), "{found:?} against {expected:?}");
    for (index, (found, expected)) in found.iter().zip(expected).enumerate() {
        assert!(
            (found - expected).abs() <= tolerance,
            "value {index} is {found}, not {expected} within {tolerance:e}"
        );
    }
}

/// A polynomial spec, after some lines for its partition and before any for its curve.
pub fn polynomial(partition: &str, order: usize, curve: &str) -> String {
    let curve = if curve.is_empty() { String::new() } else { format!("[curve]\n{curve}\n") };
    format!("{partition}\n[section]\nkind = \"polynomial\"\norder = {order}\n{curve}")
}

/// B-spline `index` by the recurrence of Cox and de Boor.
pub fn de_boor(knots: &[f64], index: usize, order: usize, x: f64) -> f64 {
    if order == 1 {
        return f64::from(knots[index] <= x && x < knots[index + 1]);
    }
    let ramp = |from: f64, to: f64| if from == to { 0.0 } else { (x - from) / (to - from) };
    ramp(knots[index], knots[index + order - 1]) * de_boor(knots, index, order - 1, x)
        + ramp(knots[index + order], knots[index + 1]) * de_boor(knots, index + 1, order - 1, x)
}

/// The refinement matrix that a command prints, as a function of row and column.
pub fn matrix(arguments: &str, spec: &str) -> impl Fn(usize, usize) -> f64 + use<> {
    let entries = table(&format!("{arguments} --matrix"), spec);
    move |row, column| {
        entries
            .iter()
            .find(|entry| entry[..2] == [row as f64, column as f64])
            .map_or(0.0, |entry| entry[2])
    }
}

/// A seeded generator (SplitMix64).
pub struct Random(pub u64);

impl Random {
    pub fn between(&mut self, low: f64, high: f64) -> f64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        low + (high - low) * ((mixed >> 11) as f64 / (1u64 << 53) as f64)
    }

    /// A standard normal number, by the method of Box and Muller.
    pub fn normal(&mut self) -> f64 {
        let radius = (-2.0 * (1.0 - self.between(0.0, 1.0)).ln()).sqrt();
        radius * self.between(0.0, std::f64::consts::TAU).cos()
    }

    pub fn below(&mut self, count: usize) -> usize {
        self.between(0.0, count as f64) as usize
    }

    /// Increasing points from 0, with uneven gaps.
    pub fn breakpoints(&mut self, intervals: usize) -> Vec<f64> {
        (0..=intervals)
            .scan(0.0, |x, _| Some(std::mem::replace(x, *x + self.between(0.2, 1.2))))
            .collect()
    }

    /// The spec as JSON, with a plane curve whose control points are within ±1.
    pub fn with_curve(&mut self, spec: &str) -> String {
        let spec = chebspline::Spec::parse(spec).unwrap();
        let points: Vec<_> = (0..spec.space().dimension())
            .map(|_| [self.between(-1.0, 1.0), self.between(-1.0, 1.0)])
            .collect();
        let mut spec: Value =
            serde_json::from_str(&chebspline::Spec::from(spec.space().clone()).to_json()).unwrap();
        spec["curve"] = json!({ "control_points": points });
        spec.to_string()
    }
}

/// Checks that two specs have the same curve.
#[track_caller]
pub fn same_curve(before: &str, after: &str, tolerance: f64) {
    close(&values("eval - -n 173", after), &values("eval - -n 173", before), tolerance);
}
