//! Writes a spec of several variables, with its net inside it or in a file of its own.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use clap::{Args, ValueHint};

use crate::cli::destination::Destination;
use crate::cli::output::{Output, SpecFormat, numbered};
use crate::tables::Array;
use crate::{TensorSpec, TensorSpline};

#[derive(Args)]
pub struct NetFlag {
    /// With several variables: put the net in this npy file, which the spec then names
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, help_heading = "Output")]
    pub net: Option<PathBuf>,
}

fn write_net(destination: &Destination, spline: &TensorSpline) -> Result<()> {
    if destination.is_terminal() {
        bail!("npy is not text; send it to a file with `-o`, or to a pipe");
    }
    let mut sink = destination.open()?;
    let parts = [&Array::header(&spline.shape())[..], bytemuck::cast_slice(spline.coefficients())];
    let written = parts.iter().try_for_each(|bytes| sink.writer().write_all(bytes));
    written.and_then(|()| sink.finish()).with_context(|| destination.failure())
}

/// The name by which a spec in the file `spec` finds the file `net`.
fn name_from(spec: &Path, net: &Path) -> Result<String> {
    let (spec, net) = (std::path::absolute(spec)?, std::path::absolute(net)?);
    let beside = spec.parent().and_then(|folder| net.strip_prefix(folder).ok());
    let name = beside.unwrap_or(&net).to_str().context("the name of the net's file is not text")?;
    Ok(name.to_owned())
}

impl Output<SpecFormat> {
    /// Writes a spec, or its net if a format for tables is chosen: as an array in npy, and
    /// otherwise with a row for each control point.
    pub fn write_tensor(&self, spec: &TensorSpec) -> Result<()> {
        match self.chosen().unwrap_or(SpecFormat::Toml) {
            SpecFormat::Toml => {
                self.write("toml", spec.check_fits_in_text().map(|()| spec.to_toml())?)
            }
            SpecFormat::Json => {
                self.write("toml", spec.check_fits_in_text().map(|()| spec.to_json())?)
            }
            SpecFormat::Npy => {
                self.check_format("toml")?;
                write_net(&self.destination, spec.net()?)
            }
            _ => self.write_table(numbered("c", spec.net()?.width()), spec.net()?.coefficients()),
        }
    }
}

impl NetFlag {
    /// Fails if the net is too large for where it is to go.
    pub fn check(&self, output: &Output<SpecFormat>, spec: &TensorSpec) -> crate::Result<()> {
        let is_in_text =
            matches!(output.chosen(), None | Some(SpecFormat::Toml | SpecFormat::Json));
        if self.net.is_none() && is_in_text { spec.check_fits_in_text() } else { Ok(()) }
    }

    /// Writes a spec, and its net to the file of this flag if there is one.
    pub fn write(&self, output: &Output<SpecFormat>, spec: &TensorSpec) -> Result<()> {
        let Some(path) = &self.net else { return output.write_tensor(spec) };
        if path == Path::new("-") || path == output.destination.name() {
            bail!("the spec and `--net` each need a file of their own");
        }
        let name = name_from(output.destination.name(), path)?;
        let text = match output.chosen().unwrap_or(SpecFormat::Toml) {
            SpecFormat::Toml => spec.to_toml_with_file(&name),
            SpecFormat::Json => spec.to_json_with_file(&name),
            _ => bail!("`--net` goes with a spec; set `--format` to toml or json"),
        };
        let file = Destination::file(path.clone());
        file.check_format("npy")?;
        output.check_format("toml")?;
        // Neither file is replaced unless the other can be written.
        let mut sink = output.destination.open()?;
        write_net(&file, spec.net()?)?;
        let written = sink.writer().write_all(text.as_bytes()).and_then(|()| sink.finish());
        written.with_context(|| output.destination.failure())
    }
}
