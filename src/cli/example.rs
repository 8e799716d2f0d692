//! `chebspline example`

use clap::Args;
use clap::builder::PossibleValuesParser;

use super::destination::Destination;

macro_rules! examples {
    ($($name:literal $(in $folder:literal)?),* $(,)?) => {
        &[$(($name, include_str!(concat!("../../specs/", $($folder, "/",)? $name, ".toml")))),*]
    };
}

/// The name and text of each spec in `specs/`. Its first line says what it is.
const EXAMPLES: &[(&str, &str)] = examples![
    "circle",
    "helix",
    "catenary",
    "cubic",
    "mixed-order-3",
    "rational",
    "geometric",
    "multi-order",
    "hyperbolic-order-16",
    "hyperbolic-wide",
    "uneven-order-8",
    "uneven-multi-order",
    "saddle" in "nets",
    "torus" in "nets",
    "screw" in "nets",
];

/// List the example specs, or print one
#[derive(Args)]
#[command(after_help = "Examples:
  chebspline example
  chebspline example helix -o helix.toml")]
pub struct Example {
    /// The spec to print
    #[arg(value_parser = PossibleValuesParser::new(EXAMPLES.iter().map(|example| example.0)), hide_possible_values = true)]
    name: Option<String>,
    #[command(flatten)]
    destination: Destination,
}

impl Example {
    pub fn run(self) -> anyhow::Result<()> {
        let entry = |(name, text): &(&str, &str)| {
            format!("{name:21}{}\n", text.lines().next().unwrap_or("").trim_start_matches("# "))
        };
        match EXAMPLES.iter().find(|example| Some(example.0) == self.name.as_deref()) {
            Some((_, text)) => self.destination.write_as("toml", text),
            None => {
                self.destination.write_as("text", EXAMPLES.iter().map(entry).collect::<String>())
            }
        }
    }
}
