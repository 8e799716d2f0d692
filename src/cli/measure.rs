//! `chebspline measure`

use clap::Args;

use super::console;
use super::input::SpecFlags;
use super::output::{Output, TableFormat, columns, numbered};
use crate::AnySpec;

/// Print the length, area, centroid and bounding box
///
/// Prints length,area,centroid0,centroid1,...,min0,min1,...,max0,max1,... Only a closed plane curve
/// has an area, which is positive anticlockwise, and the centroid is then that of the area. A scalar
/// spline is measured as its graph. A surface has area,volume in place of length,area; only a
/// closed one has a volume.
#[derive(Args)]
#[command(after_help = "Examples:
  chebspline example circle | chebspline measure -
  chebspline example torus | chebspline measure -
  chebspline example helix | chebspline measure - --format json")]
pub struct Measure {
    #[command(flatten)]
    output: Output<TableFormat>,
    #[command(flatten)]
    input: SpecFlags,
}

impl Measure {
    pub fn run(self) -> anyhow::Result<()> {
        self.output.check_format("csv")?;
        let spec = match self.input.load_any(None)? {
            AnySpec::Single(spec) => spec,
            AnySpec::Tensor(spec) => {
                return super::surface::questions::measure(&spec, &self.output);
            }
        };
        let measures = spec.curve()?.measure()?;
        if measures.area == Some(0.0) {
            console::note("the signed area is zero, so the centroid is that of the curve itself");
        }
        let mut names = columns(&["length"], measures.area.map(|_| "area".to_owned()));
        let mut row: Vec<f64> = [measures.length].into_iter().chain(measures.area).collect();
        // On a graph, the first coordinate of each point is an x.
        let (is_graph, mut of_x) = (spec.curve()?.width() == 1, Vec::new());
        for (name, point) in
            [("centroid", measures.centroid), ("min", measures.min), ("max", measures.max)]
        {
            of_x.extend(is_graph.then_some(row.len()));
            names.extend(numbered(name, point.len()));
            row.extend(point);
        }
        console::warn_of(&spec.space().verdict());
        self.output.write_dated_table(names, &row, spec.labels().time, &of_x)
    }
}
