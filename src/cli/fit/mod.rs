//! `chebspline fit`

pub(super) mod flags;
mod results;
mod rows;
mod tensor;

use std::path::PathBuf;

use clap::{Args, ValueHint};

use self::flags::{LEAST_SQUARES, MethodFlags};
use self::results::ResultFlags;
use self::rows::RowFlags;
use self::tensor::TensorFlags;
use super::console;
use super::input::{DataFlags, TableFlags, one_reads_stdin};
use super::tensor::per_axis::Scope;
use crate::{Data, Error, Spec};

/// Fit a spline to a table of data, and print it as a spec
#[derive(Args)]
#[command(
    long_about = "Fit a spline to a table of data, and print it as a spec

The first column is x, and the others are values. Which method suits which data:

  Exact values of a smooth function     no flag: the cubic interpolant
  Exact values that must not overshoot  --tension auto
  Noisy values                          --smooth auto
  Noisy values with spikes              --robust
  Noisy values with a yearly cycle      --smooth auto --season 1y
  Noisy values that only rise           --smooth auto --shape increasing
  An envelope, or a baseline            --percentile 95, or --percentile 5
  Many rows, for a small spline         --tolerance 0.01, or --intervals 20
  Several series in one table           --by station, or --separately
  Averages over months or bins          --means
  Points along a path or an outline     --parameter chord, or --closed
  A look-up table, or a raster          --grid
  Rows of several variables             --inputs speed,load",
    after_help = "Examples:
  printf '0,1\\n2,3\\n3,2\\n7,5\\n' | chebspline fit - --tension auto | chebspline eval - -n 8
  printf '0,0\\n1,2\\n2,1\\n3,4\\n4,3\\n5,5\\n' | chebspline fit - --df 3 --shape increasing
  printf '0,1,5\\n1,2,7\\n2,4,6\\n' | chebspline fit - --means --min 0
  printf '1,0\\n0,1\\n-1,0\\n0,-1\\n' | chebspline fit - --closed
  printf ',0,10\\n1,2,3\\n2,4,7\\n' | chebspline fit - --grid | chebspline eval - --at 1.5,5"
)]
pub struct Fit {
    /// The table; - reads standard input
    #[arg(value_hint = ValueHint::FilePath)]
    data: PathBuf,
    #[command(flatten)]
    method: MethodFlags,
    /// Fit in the space of a spec
    #[arg(long, value_name = "SPEC", value_hint = ValueHint::FilePath, help_heading = LEAST_SQUARES)]
    space: Option<PathBuf>,
    #[command(flatten)]
    rows: RowFlags,
    #[command(flatten)]
    tensor: TensorFlags,
    #[command(flatten)]
    results: ResultFlags,
    #[command(flatten)]
    measurements: DataFlags,
    #[command(flatten)]
    table: TableFlags,
}

impl Fit {
    pub fn run(self) -> anyhow::Result<()> {
        /// With more series than this, the notes on each would bury the warnings.
        const FEW: usize = 10;
        one_reads_stdin(self.space.as_deref().into_iter().chain([&*self.data]))?;
        self.results.check()?;
        if self.has_axes()? {
            return self.run_tensor();
        }
        let template = self.space.as_deref().map(Spec::load_space).transpose()?;
        let series = self.read(template.as_ref().and_then(|spec| spec.labels().time.as_ref()))?;
        self.results.check_room(series.names.len())?;

        let mut options = self.method.options(Scope::single(series.labels[0].time.as_ref()))?;
        options.space = template.as_ref().map(|spec| spec.space().clone());
        options.residuals = self.results.residuals.is_some();
        let fits = match self.rows.has_series() {
            true => Data::fit_each(series.data, &options)?,
            false => vec![Ok(series
                .data
                .into_iter()
                .next()
                .expect("a table is one series")?
                .fit(&options)?)],
        };

        let (count, mut results, mut failures) = (fits.len(), Vec::new(), Vec::new());
        for ((fit, name), labels) in fits.into_iter().zip(series.names).zip(series.labels) {
            match fit {
                Ok(fit) => {
                    let told =
                        fit.notices.iter().filter(|it| count <= FEW || it.is_warning()).cloned();
                    let named = |it: crate::Notice| {
                        if self.rows.has_series() { it.within(&name) } else { it }
                    };
                    console::tell(&told.map(named).collect::<Vec<_>>());
                    let spec = Spec::from(fit.spline.clone()).with_labels(labels);
                    let spec = template.iter().fold(spec, |spec, template| template.styling(spec));
                    results.push((name, fit, spec));
                }
                Err(error) => failures.push((name, error)),
            }
        }
        self.results.write(&results)?;

        // A fault of the flags is the same for every series.
        let (mut status, mut last) = (0, None);
        for (name, error) in &failures {
            let is_new = last.replace(error.message()) != Some(error.message());
            status =
                status.max(if is_new { console::explain(&error.clone().within(name)) } else { 0 });
        }
        let names: Vec<&str> = failures.iter().map(|failure| &*failure.0).collect();
        let message =
            format!("series that failed: {} of {count} ({})", names.len(), names.join(", "));
        match status {
            0 => Ok(()),
            1 => Err(Error::refused(message).into()),
            _ => Err(Error::invalid(message).into()),
        }
    }
}
