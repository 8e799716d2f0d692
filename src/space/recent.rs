//! A cache for work that moves along the intervals.

use std::collections::VecDeque;

/// The values for a run of consecutive keys.
pub struct Recent<V> {
    start: isize,
    values: VecDeque<Option<V>>,
}

impl<V> Recent<V> {
    pub fn new() -> Self {
        Self { start: 0, values: VecDeque::new() }
    }

    /// The place for a key, which widens the run to hold it.
    pub fn slot(&mut self, key: isize) -> &mut Option<V> {
        if self.values.is_empty() {
            self.start = key;
        }
        while key < self.start {
            self.values.push_front(None);
            self.start -= 1;
        }
        let index = (key - self.start) as usize;
        if index >= self.values.len() {
            self.values.resize_with(index + 1, || None);
        }
        &mut self.values[index]
    }

    pub fn forget_before(&mut self, key: isize) {
        while self.start < key && self.values.pop_front().is_some() {
            self.start += 1;
        }
    }
}
