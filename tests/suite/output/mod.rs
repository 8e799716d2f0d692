//! Writing to files, and the progress display.
