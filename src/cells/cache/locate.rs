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
        for cell in 0..cells {
            let next = locator.bucket(locator.starts[cell]) + 1;
            locator.buckets[next] = cell as u32;
        }
        let mut last = 0;
        for cell in &mut locator.buckets {
            last = last.max(*cell);
            *cell = last;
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
        // Adding this leaves the nearest whole number in the low bits. Unlike a cast, it vectorises.
        const SHIFT: f64 = (1u64 << 52) as f64;
        let (place, last) =
            ((x - self.origin) * self.buckets_per_unit, (self.buckets.len() - 2) as f64);
        let place = if place > 0.0 { place } else { 0.0 };
        ((if place < last { place } else { last } + SHIFT).to_bits() - SHIFT.to_bits()) as usize
    }

    /// The last cell that starts at or before `x`, or else the first.
    #[inline(always)]
    pub fn find(&self, x: f64) -> usize {
        self.find_from(self.buckets[self.bucket(x)] as usize, x)
    }

    /// The same, given the first candidate in the bucket. Most buckets have at most one more.
    #[inline(always)]
    fn find_from(&self, first: usize, x: f64) -> usize {
        let ahead = &self.starts[first + 1..first + 3];
        if ahead[1] <= x { self.search_bucket(x) } else { first + usize::from(ahead[0] <= x) }
    }

    #[inline(never)]
    fn search_bucket(&self, x: f64) -> usize {
        let bucket = self.bucket(x);
        let first = self.buckets[bucket] as usize;
        let candidates = &self.starts[first + 1..=self.buckets[bucket + 1] as usize];
        first + candidates.partition_point(|&start| start <= x)
    }

    /// The same for up to `N` points, in short passes so that their loads overlap.
    #[inline(always)]
    pub fn find_all<const N: usize>(&self, points: &[f64]) -> [usize; N] {
        let mut cells = [0; N];
        for (cell, &x) in cells.iter_mut().zip(points) {
            *cell = self.bucket(x);
        }
        for cell in &mut cells {
            *cell = self.buckets[*cell] as usize;
        }
        for (cell, &x) in cells.iter_mut().zip(points) {
            *cell = self.find_from(*cell, x);
        }
        cells
    }
}
