//! Which numbers stand for no value, and whether their rows are left out.

/// The rule for the numbers of a table, and for those of arrays.
#[derive(Clone, Debug, Default)]
pub struct Missing {
    marks: Vec<f64>,
    /// Whether a row that lacks a value is left out, rather than refused.
    pub is_skipped: bool,
}

impl Missing {
    /// A mark holds in every column of numbers, and naming one asks for its rows to be left out.
    pub fn new(marks: impl IntoIterator<Item = f64>, skip_missing: bool) -> Self {
        // In an array of float32, a mark is the nearest of those.
        let marks: Vec<f64> = marks.into_iter().flat_map(|m| [m, f64::from(m as f32)]).collect();
        Self { is_skipped: skip_missing || !marks.is_empty(), marks }
    }

    /// Whether a number stands for no value.
    pub fn is_mark(&self, value: f64) -> bool {
        self.marks.contains(&value)
    }
}
