//! The size of input that is accepted. `docs/limits.md` gives the same numbers to users.

/// Largest order of a section.
pub const ORDER: usize = 32;
/// Most intervals in a space.
pub const INTERVALS: usize = 4_000_000;
/// Most coordinates of a control point: as many as the longest line of a table holds.
pub const COORDINATES: usize = LINE_BYTES / 2;
/// Most variables of a spline.
pub const AXES: usize = 6;
/// Most numbers in the net of a spline of several variables.
pub const NET_NUMBERS: usize = 32_000_000;
/// Most numbers of a net that are written into the text of a spec, at up to 26 bytes each.
pub(crate) const WRITTEN_NET_NUMBERS: usize = 8_000_000;
/// Most intervals on an axis of a fit by least squares or smoothing in several variables.
pub(crate) const FITTED_INTERVALS: usize = 2048;
/// Most multiplications in one banded solve of such a fit, and most numbers in its equations.
pub(crate) const BAND_WORK: f64 = 1e11;
pub(crate) const BAND_NUMBERS: f64 = 1.25e8;
/// Most values on a grid that one call gives.
pub const GRID_VALUES: usize = 1_000_000_000;
/// Largest |root| × interval length; for the named kinds, ωh.
pub(crate) const ROOT_TIMES_LENGTH: f64 = 1e12;
/// Largest size of a number in a spec or a table, which leaves room for sums of them.
pub const MAGNITUDE: f64 = 1e300;
/// Errors are relative to the size of a function, but to this at least, clear of underflow.
pub(crate) const SMALLEST_SCALE: f64 = 1e-290;
/// Shortest interval.
pub(crate) const SHORTEST_INTERVAL: f64 = 1e-290;
/// Most evenly spaced points in one run.
pub const SAMPLES: usize =
    if usize::BITS < 64 { usize::MAX / 2 } else { 1_000_000_000_000_u64 as usize };
/// Furthest that a point may be from the domain of a periodic space, in periods.
pub(crate) const PERIODS: f64 = 1e15;
/// Highest derivative.
pub const DERIVATIVE: usize = 64;
/// Most bytes of polynomial cells for one interval.
pub(crate) const INTERVAL_CELL_BYTES: usize = 1 << 29;
/// Most bytes of cells that are kept for points which have not been asked for yet.
pub(crate) const KEPT_CELL_BYTES: usize = 400 << 20;
/// Most parts into which custom generators may have to be cut to follow their variation.
pub(crate) const FORMULA_PARTS: usize = 100_000;
/// Longest expression, in bytes.
pub(crate) const EXPRESSION_BYTES: usize = 4096;
/// Deepest nesting of an expression.
pub(crate) const EXPRESSION_DEPTH: usize = 64;
/// Largest spec, in bytes.
pub(crate) const SPEC_BYTES: usize = 256 << 20;
/// Most values in a spec.
pub(crate) const SPEC_VALUES: usize = 16_000_000;
/// Longest line of a table, in bytes.
pub(crate) const LINE_BYTES: usize = 1 << 20;
/// Most lines in one row of a table, whose quoted fields hold line breaks.
pub(crate) const RECORD_LINES: usize = 1000;
/// Most lines of titles and comments in which the start of a table is looked for.
pub(crate) const PREAMBLE_LINES: usize = 10_000;
/// Largest workbook, in bytes once it is unpacked. A million rows of a few columns fit.
pub(crate) const WORKBOOK_BYTES: usize = 512 << 20;
/// Most numbers in a table that is read whole.
pub const TABLE_NUMBERS: usize = 32_000_000;
/// Largest drawing, in bytes.
pub(crate) const DRAWING_BYTES: usize = 256 << 20;
/// Most control points and copies of groups in a drawing, once its groups are unfolded.
pub(crate) const DRAWING_POINTS: usize = 8_000_000;
/// Deepest nesting of the groups of a drawing.
pub(crate) const DRAWING_DEPTH: usize = 100;
/// Largest coordinate in a drawing, which leaves room for its square.
pub(crate) const DRAWING_REACH: f64 = 1e100;
/// Most kinds of entity, or layers, that a message about a drawing names.
pub(crate) const DRAWING_KINDS: usize = 24;
/// Most pieces in an exported curve.
pub(crate) const EXPORT_PIECES: usize = 500_000;
/// Most patches of a surface.
pub(crate) const PATCHES: usize = 16_000_000;
/// Most turns of a surface of revolution.
pub(crate) const TURNS: f64 = 10_000.0;
/// Most triangles in a mesh. As STL they take 500 MB.
pub const TRIANGLES: usize = 10_000_000;
/// Most control points, and most faces, of a surface in STEP. Either takes some 200 MB.
pub(crate) const STEP_POINTS: usize = 2_000_000;
pub(crate) const STEP_FACES: usize = 100_000;
/// Most entries in a Galerkin matrix over a surface, which is held whole.
pub(crate) const MATRIX_ENTRIES: usize = 100_000_000;
/// Most functions in one picture.
pub(crate) const PLOT_FUNCTIONS: usize = 2000;
/// Largest weight, and the reciprocal of the smallest.
pub(crate) const WEIGHT: f64 = 1e100;
/// Largest ratio of two weights on one interval.
pub(crate) const WEIGHT_RATIO: f64 = 1e12;
