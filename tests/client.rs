//! The command line is a client of the public library: here it is compiled outside the crate, where
//! nothing else is in its reach.

use chebspline::*;

#[path = "../src/cli/mod.rs"]
mod cli;
