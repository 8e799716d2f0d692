//! `chebspline fit`, for several variables.

use anyhow::bail;
use clap::Args;

use super::Fit;
use crate::cli::console;
use crate::cli::tensor::output::NetFlag;
use crate::cli::tensor::per_axis::Scope;
use crate::cli::tensor::{refuse, require_axes};
use crate::tables::{Grid, Purpose, Reader, Table};
use crate::tensor::{TensorData, TensorRowFits};
use crate::time::TimeAxis;
use crate::{AnySpec, Error, Result, TensorLabels, TensorSpec, Variable};

#[derive(Args)]
#[command(
    next_help_heading = "Several variables, where a flag such as --order speed=3 may name its axis"
)]
pub struct TensorFlags {
    /// The columns that are the variables; with --grid, their names
    #[arg(long, value_name = "COLUMN", value_delimiter = ',')]
    inputs: Vec<String>,
    /// The first variable runs down the first column and the second along the first row; or an ESRI ASCII grid
    #[arg(long, conflicts_with_all = ["weights", "sigma"])]
    grid: bool,
    /// The grid is a matrix or an npy array of values alone, and the variables count from 0
    #[arg(long, requires = "grid")]
    bare: bool,
    #[command(flatten)]
    net: NetFlag,
}

/// Labels for variables with as many of these `names` as there are, of which one may be `dated`.
fn labels(axes: usize, names: &[String], dated: Option<(usize, TimeAxis)>) -> TensorLabels {
    let variable = |axis: usize| {
        let time = dated.filter(|dated| dated.0 == axis).map(|dated| dated.1);
        Variable::new(names.get(axis).cloned(), time)
    };
    TensorLabels::new((0..axes).map(variable).collect(), Vec::new())
}

impl Fit {
    /// Whether the fit is in several variables. If not, no flag for several may be given.
    pub(super) fn has_axes(&self) -> Result<bool> {
        let flags = &self.tensor;
        let has_axes = flags.grid || !flags.inputs.is_empty() || Grid::is_raster(&self.data);
        require_axes(&[("net", !has_axes && flags.net.net.is_some())]).map(|()| has_axes)
    }

    fn read_grid(&self, time: Option<&TimeAxis>) -> Result<TensorData> {
        let (options, given) =
            (self.measurements.options(&self.table, None, time)?, &self.tensor.inputs);
        if self.rows.weights.is_some() || self.rows.sigma.is_some() {
            return Err(Error::invalid("a raster has no column of weights")
                .with_help("leave out <<weights>> and <<sigma>>"));
        }
        let read = if self.tensor.bare { Grid::read_bare } else { Grid::read };
        let Grid { lines, values, names, time, notices, .. } = read(&self.data, &options)?;
        console::tell(&notices);
        if ![0, lines.len()].contains(&given.len()) {
            let message = format!(
                "<<inputs>> has {} names, but the grid has {} variables",
                given.len(),
                lines.len()
            );
            return Err(Error::invalid(message).with_help("give one for each"));
        }
        let labels = labels(lines.len(), if given.is_empty() { &names } else { given }, time);
        Ok(TensorData::grid(lines, values, 1)?.with_labels(labels))
    }

    fn read_rows(&self, time: Option<&TimeAxis>) -> Result<TensorData> {
        let last = self.rows.weights.as_deref().or(self.rows.sigma.as_deref());
        let (mut options, axes) =
            (self.measurements.options(&self.table, last, time)?, self.tensor.inputs.len());
        options.inputs.clone_from(&self.tensor.inputs);
        options.keep_missing = true;
        let (Table { width, values, lines, names, time, notices, .. }, dated) =
            Reader::open(&self.data, &options, Purpose::Data)?.read_variables()?;
        console::tell(&notices);
        let kept = axes..width - usize::from(last.is_some());
        if kept.is_empty() {
            return Err(Error::invalid("no column is left for the values")
                .with_help("name fewer in <<inputs>>, or choose the values with <<columns>>"));
        }
        let part = |columns: std::ops::Range<usize>| -> Vec<f64> {
            values.chunks(width).flat_map(|row| &row[columns.clone()]).copied().collect()
        };
        let mut labels = labels(axes, &names, dated.zip(time));
        labels.values = names.get(kept.clone()).unwrap_or_default().to_vec();
        let data = TensorData::rows(part(0..axes), axes, part(kept.clone()), kept.len())?;
        let data = data.with_labels(labels).with_row_numbers(lines)?;
        match (&self.rows.weights, &self.rows.sigma) {
            (Some(_), Some(_)) => Err(Error::invalid("<<weights>> cannot be used with <<sigma>>")
                .with_help("leave one of them out")),
            (Some(_), None) => data.weighted(part(kept.end..width)),
            (None, Some(_)) => data.with_sigma(&part(kept.end..width)),
            (None, None) => Ok(data),
        }
    }

    pub(super) fn run_tensor(&self) -> anyhow::Result<()> {
        let rows = &self.rows;
        refuse(&[
            ("means", rows.means),
            ("slopes", !rows.slopes.is_empty()),
            ("by", rows.by.is_some()),
            ("separately", rows.separately),
        ])?;
        let template =
            self.space.as_deref().map(|path| AnySpec::load_space(path)?.tensor()).transpose()?;
        let time =
            template.as_ref().and_then(|spec| spec.labels().dated_axis()).map(|dated| dated.1);
        let is_grid = self.tensor.grid || Grid::is_raster(&self.data);
        let data =
            if is_grid { self.read_grid(time.as_ref()) } else { self.read_rows(time.as_ref()) }?;
        if let Some(count) = template
            .iter()
            .map(|spec| spec.space().axes().len())
            .find(|&count| count != data.axes())
        {
            bail!("the space has {count} axes, but the data have {} variables", data.axes());
        }

        let options_of = |axis: usize| {
            let mut options = self.method.options(Scope::axis(data.labels(), axis))?;
            options.space = template.as_ref().map(|spec| spec.space().axes()[axis].clone());
            options.residuals = self.results.residuals.is_some();
            Ok(options)
        };
        let fit = data.fit(&(0..data.axes()).map(options_of).collect::<Result<Vec<_>>>()?)?;
        console::tell(&fit.notices);
        let spec = match &template {
            Some(template) => template.edited(fit.spline.clone()),
            None => TensorSpec::from(fit.spline.clone()),
        };
        let spec = spec.with_labels(data.labels().clone());
        self.tensor.net.check(&self.results.output, &spec)?;

        if let Some(file) = self.results.report_file() {
            let Some(report) = &fit.report else {
                bail!("`--report` needs `--smooth`, `--intervals`, `--knots` or `--space`");
            };
            file.write(serde_json::to_string_pretty(report)? + "\n")?;
        }
        fit.residuals.iter().try_for_each(|rows| self.write_rows(rows, &spec))?;
        self.tensor.net.write(&self.results.output, &spec)
    }

    fn write_rows(&self, rows: &TensorRowFits, spec: &TensorSpec) -> anyhow::Result<()> {
        let Some(file) = self.results.residuals_file() else { return Ok(()) };
        let (width, (dated, time)) = (spec.net()?.width(), spec.labels().dated_axis().unzip());
        let parts = [
            ("x", &rows.points, spec.space().axes().len()),
            ("y", &rows.y, width),
            ("fit", &rows.fit, width),
            ("residual", &rows.residual, width),
            ("leverage", &rows.leverage, 1),
            ("standard_error", &rows.standard_error, width),
            ("weight", &rows.weight, usize::from(!rows.weight.is_empty())),
        ];
        let (columns, values) = super::results::side_by_side(&parts, rows.leverage.len());
        file.write_dated_table(columns, &values, time, dated.as_slice())
    }
}
