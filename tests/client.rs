//! The command line is a client of the public library: here it is compiled outside the crate, where
//! nothing else is in its reach.

#![allow(dead_code, reason = "it is only compiled, and never run")]

use chebspline::*;

#[path = "../src/cli/mod.rs"]
mod cli;
