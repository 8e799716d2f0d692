//! Tests of the real binary and of the public library, with a file for each command or topic.

mod basis;
mod calculus;
mod check;
mod dates;
mod docs;
mod elevate;
mod engine;
mod eval;
mod export;
mod extract;
mod fit;
mod insert;
mod labels;
mod limits;
mod output;
mod pipelines;
mod plot;
mod properties;
mod readers;
mod released;
mod remove;
mod smoothing;
mod spec;
mod support;
mod tables;
mod tension;
