//! Finds the cell that holds a point, in constant time when cells are of like widths.

/// Buckets for each cell. With more, fewer points need a search, but less stays in cache.
const BUCKETS_PER_CELL: usize = 4;

pub struct Locator {
    /// Where each cell starts, and then infinity twice.
    starts: Vec<f64>,
    origin: f64,
    buckets_per_unit: f64,
    /// For each bucket, and one more, the last cell that starts in an earlier bucket, or else 0.
    buckets: Vec<u32>,
}

impl Locator {
    pub fn new(mut starts: Vec<f64>) -> Self {
        let (cells, origin) = (starts.len(), starts.first().copied().unwrap_or(0.0));
        let count = (cells * BUCKETS_PER_CELL).max(1);
        let buckets_per_unit = count as f64 / (starts.last().unwrap_or(&1.0) - origin);
        starts.extend([f64::INFINITY; 2]);
        let mut locator = Self { starts, origin, buckets_per_unit, buckets: vec![0; count + 1] };
        let mut cell = 0;
        for bucket in 0..=count {
            while cell + 1 < cells && locator.bucket(locator.starts[cell + 1]) < bucket {
                cell += 1;
            }
            locator.buckets[bucket] = cell as u32;
        }
        locator
    }

    #[inline(always)]
    pub fn starts(&self) -> &[f64] {
        &self.starts
    }

    /// Rounding cannot mislead the search, since this never decreases as `x` grows.
    #[inline(always)]
    fn bucket(&self, x: f64) -> usize {
        (((x - self.origin) * self.buckets_per_unit) as u32 as usize).min(self.buckets.len() - 2)
    }

    /// The last cell that starts at or before `x`, or else the first.
    #[inline(always)]
    pub fn find(&self, x: f64) -> usize {
        let bucket = self.bucket(x);
        let first = self.buckets[bucket] as usize;
        let ahead = &self.starts[first + 1..first + 3];
        if ahead[1] <= x || x == f64::INFINITY {
            let candidates = &self.starts[first + 1..=self.buckets[bucket + 1] as usize];
            return first + candidates.partition_point(|&start| start <= x);
        }
        first + usize::from(ahead[0] <= x)
    }
}
