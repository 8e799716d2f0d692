//! `chebspline transform`

use clap::{ArgAction, ArgGroup, Args};

use super::input::SpecFlags;
use super::output::{Output, SpecFormat};
use super::quantities::Interval;
use super::tensor::edit::AxisFlags;
use super::values::number;
use crate::{AnySpec, Result};

/// Scale, rotate or move a curve, run it backwards, or change its range of x
///
/// It scales, rotates and then translates, whatever the order of the flags. Given a third
/// coordinate, a plane curve lies in z = 0.
#[derive(Args)]
#[command(
    group(ArgGroup::new("change").required(true).multiple(true).args(["scale", "rotate", "translate", "matrix", "reverse", "domain"])),
    after_help = "Examples:
  chebspline example circle | chebspline transform - --scale 2,1 --rotate 30deg --translate 5,0
  chebspline example circle | chebspline transform - --rotate pi/2 --about 1,0,0
  chebspline example helix | chebspline transform - --reverse --domain 0,1"
)]
pub struct Transform {
    /// Multiply by one factor, or by one for each coordinate; -1 mirrors
    #[arg(long, value_name = "S", value_delimiter = ',', value_parser = number, allow_hyphen_values = true, action = ArgAction::Set)]
    scale: Vec<f64>,
    /// Turn anticlockwise, in radians or like 90deg
    #[arg(long, value_name = "ANGLE", value_parser = rotation, allow_hyphen_values = true)]
    rotate: Option<crate::Transform>,
    /// The direction X,Y,Z of the axis to turn about, or the centre X,Y [default: 0,0,1]
    #[arg(long, value_name = "X,Y[,Z]", value_delimiter = ',', value_parser = number, allow_hyphen_values = true, action = ArgAction::Set, requires = "rotate")]
    about: Vec<f64>,
    /// Add this to each point
    #[arg(long, value_name = "X,Y[,Z]", value_delimiter = ',', value_parser = number, allow_hyphen_values = true, action = ArgAction::Set)]
    translate: Vec<f64>,
    /// Multiply by this matrix, given row by row as 'A,B;C,D'; one more column is a translation
    #[arg(long, value_name = "ROWS", value_delimiter = ';', value_parser = row, allow_hyphen_values = true, action = ArgAction::Set, conflicts_with_all = ["scale", "rotate", "translate"])]
    matrix: Vec<Row>,
    /// Run x backwards
    #[arg(long)]
    reverse: bool,
    /// Move and stretch x to run from A to B
    #[arg(long, value_name = "A,B", value_parser = Interval::parse, allow_hyphen_values = true)]
    domain: Option<Interval>,
    #[command(flatten)]
    axis: AxisFlags,
    #[command(flatten)]
    output: Output<SpecFormat>,
    #[command(flatten)]
    input: SpecFlags,
}

type Row = Vec<f64>;

fn row(text: &str) -> Result<Row> {
    text.split(',').map(number).collect()
}

fn rotation(text: &str) -> Result<crate::Transform> {
    Ok(match text.strip_suffix("deg") {
        Some(degrees) => crate::Transform::new().rotate_degrees(number(degrees)?),
        None => crate::Transform::new().rotate(number(text)?),
    })
}

impl Transform {
    pub fn run(self) -> anyhow::Result<()> {
        let mut spec = self.input.load_any(None)?;
        let moves_points = self.rotate.is_some()
            || !(self.scale.is_empty() && self.translate.is_empty() && self.matrix.is_empty());
        let mut of_points = self.rotate.unwrap_or_default().about(&self.about);
        of_points = of_points.scale(&self.scale).translate(&self.translate).matrix(self.matrix);
        let mut transform = of_points.clone();
        if let AnySpec::Tensor(whole) = &mut spec {
            // The points move as a whole, and then one axis may change.
            if moves_points {
                *whole = whole.edited(whole.net()?.transform(&of_points)?);
            }
            if !self.reverse && self.domain.is_none() && self.axis.axis.is_none() {
                return self.axis.write_tensor(&self.output, whole);
            }
            transform = crate::Transform::new();
        }
        if self.reverse {
            transform = transform.reverse();
        }
        if let Some(domain) = &self.domain {
            let (start, end) = domain.on(None)?;
            transform = transform.domain(start, end);
        }
        self.axis
            .write(&self.output, &self.axis.select(spec)?, &mut |spec| spec.transform(&transform))
    }
}
