//! The size and the middle of a list of doubles.

/// The largest absolute value, or 0.
pub fn largest(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().fold(0.0, |top, value| top.max(value.abs()))
}

/// The least and the greatest value.
pub fn extent(values: impl IntoIterator<Item = f64>) -> (f64, f64) {
    values.into_iter().fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), value| {
        (low.min(value), high.max(value))
    })
}

/// The Euclidean length, without overflow.
pub fn length(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().fold(0.0, f64::hypot)
}

/// The value that has this `share` of the others below it, to the nearest rank. It reorders them.
pub fn quantile(values: &mut [f64], share: f64) -> f64 {
    let Some(last) = values.len().checked_sub(1) else { return f64::NAN };
    *values.select_nth_unstable_by((share * last as f64).round() as usize, f64::total_cmp).1
}

/// The middle value, or the mean of the middle two. It reorders them.
pub fn median(values: &mut [f64]) -> f64 {
    let upper = quantile(values, 0.5);
    let lower = extent(values[..values.len() / 2].iter().copied()).1;
    if values.len() % 2 == 1 { upper } else { lower.midpoint(upper) }
}
