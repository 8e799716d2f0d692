//! The command line. One file per command: read, call the library, write.

mod basis;
mod batches;
mod check;
mod console;
mod crossing;
mod derivative;
mod destination;
mod digits;
mod elevate;
mod eval;
mod example;
mod export;
mod extract;
mod find;
mod fit;
mod foreign;
mod galerkin;
mod help;
mod import;
mod input;
mod insert;
mod join;
mod knots;
mod manual;
mod measure;
mod offset;
mod output;
mod plot;
mod points;
mod quantities;
mod refinement;
mod remove;
mod slice;
mod stream;
mod surface;
mod tensor;
mod transform;
mod trim;
mod values;

use std::ffi::OsString;
use std::process::ExitCode;
use std::sync::Arc;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};

/// Piecewise Chebyshevian splines: fit data, design curves, study spaces
///
/// A spec, in TOML or JSON, describes a space of splines whose pieces may be polynomial,
/// trigonometric, hyperbolic, exponential, rational or custom, and perhaps a curve in it. Data go
/// to standard output, and everything else to standard error.
///
/// Exit status: 0 for success; 1 if the input is well formed and the answer is no; 2 for bad usage
/// or invalid input.
#[derive(Parser)]
#[command(
    name = "chebspline",
    bin_name = "chebspline",
    version,
    max_term_width = 100,
    after_help = "Examples:
  chebspline example circle | chebspline plot - -o circle.svg
  chebspline example catenary | chebspline eval - -n 5
  printf '0,0\\n1,3\\n2,4\\n3,4\\n' | chebspline fit - --tension auto | chebspline eval - -n 1000"
)]
struct Cli {
    /// Threads to use; the output does not depend on it [default: one for each core]
    #[arg(long, global = true, value_name = "N", value_parser = values::count(1, 1024), display_order = 900)]
    threads: Option<usize>,
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Eval(eval::Eval),
    Basis(basis::Basis),
    Find(find::Find),
    Galerkin(galerkin::Galerkin),
    Plot(plot::Plot),
    Check(check::Check),
    Insert(insert::Insert),
    Elevate(elevate::Elevate),
    Remove(remove::Remove),
    Trim(trim::Trim),
    Join(join::Join),
    Transform(transform::Transform),
    Derivative(derivative::Derivative),
    Offset(offset::Offset),
    Measure(measure::Measure),
    Slice(slice::Slice),
    Extract(extract::Extract),
    Fit(Box<fit::Fit>),
    Import(import::Import),
    Surface(Box<surface::Surface>),
    Export(export::Export),
    Example(example::Example),
    Schema(manual::Schema),
    Man(manual::Man),
    Completions(manual::Completions),
}

impl Cli {
    fn read(arguments: Vec<OsString>) -> Result<Self, clap::Error> {
        let mut command = help::grouped(Self::command());
        if arguments.iter().any(|argument| argument == "-h") {
            command = command.mut_subcommand("fit", help::shortened);
        }
        Self::from_arg_matches(&command.try_get_matches_from(arguments)?)
    }

    fn run(self) -> anyhow::Result<u8> {
        if let Some(threads) = self.threads {
            crate::use_threads(threads);
        }
        match self.command {
            Command::Check(command) => return command.run(),
            Command::Eval(command) => command.run(),
            Command::Basis(command) => command.run(),
            Command::Find(command) => command.run(),
            Command::Galerkin(command) => command.run(),
            Command::Plot(command) => command.run(),
            Command::Insert(command) => command.run(),
            Command::Elevate(command) => command.run(),
            Command::Remove(command) => command.run(),
            Command::Trim(command) => command.run(),
            Command::Join(command) => command.run(),
            Command::Transform(command) => command.run(),
            Command::Derivative(command) => command.run(),
            Command::Offset(command) => command.run(),
            Command::Measure(command) => command.run(),
            Command::Slice(command) => command.run(),
            Command::Extract(command) => command.run(),
            Command::Fit(command) => command.run(),
            Command::Import(command) => command.run(),
            Command::Surface(command) => command.run(),
            Command::Export(command) => command.run(),
            Command::Example(command) => command.run(),
            Command::Schema(command) => command.run(),
            Command::Man(command) => command.run(),
            Command::Completions(command) => command.run(),
        }?;
        Ok(0)
    }
}

/// The whole of the binary. It is not part of the library's interface.
#[doc(hidden)]
pub fn run_command_line() -> ExitCode {
    ExitCode::from(run(std::env::args_os()))
}

/// Runs a command line, whose first word is the name of the program, and gives the exit status.
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let cli = Cli::read(arguments.into_iter().collect())
        .unwrap_or_else(|error| foreign::advised(error).exit());
    let meter = Arc::new(console::Meter::default());
    console::show_progress(meter.clone());
    let outcome = crate::monitored(meter, || cli.run());
    console::hide_progress();
    outcome.unwrap_or_else(|error| console::fail(&error))
}
