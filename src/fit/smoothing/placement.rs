//! Where the rows of a fit lie in its space.

use super::Formulation;
use super::rows::in_domain;
use crate::error::{At, Error, Result};
use crate::fit::Sample;
use crate::fit::observation::Functional;
use crate::space::Space;

/// A sample, with its x moved into the domain.
pub type Placed<'a> = (f64, &'a Sample);

impl<'a> Formulation<'a> {
    /// The samples that lie in the domain of `space`, in order of their place there.
    pub fn placed(&self, space: &Space) -> Result<Vec<Placed<'a>>> {
        let data = self.data;
        let is_inside = |functional: Functional| -> Result<bool> {
            let [start, end] = functional.ends();
            Ok(space.in_domain(start)?.and(space.in_domain(end)?).is_some())
        };
        let outside = |what: String| {
            let domain = At::both(space.domain());
            Error::invalid(format!("{what} is outside the domain {domain}")).dated(data.time)
        };
        for requirement in &self.requirements {
            if !is_inside(requirement.functional)? {
                return Err(outside(format!("the requirement {}", requirement.name))
                    .with_help("widen the space"));
            }
        }
        let mut placed = Vec::with_capacity(data.samples.len());
        for sample in data.samples.iter().filter(|sample| !sample.is_copy) {
            if is_inside(data.functional(sample))? {
                placed.extend(in_domain(space, sample.x)?.map(|x| (x, sample)));
            } else if sample.weight > 0.0 {
                let [start, end] = data.functional(sample).ends();
                let x = data.text(if start < space.domain().0 { start } else { end });
                return Err(outside(format!("row {}: x = {x}", data.row_number(sample)))
                    .with_help("widen the space, or remove the row"));
            }
        }
        placed.sort_by(|a, b| a.0.total_cmp(&b.0));
        Ok(placed)
    }

    /// The runs of samples that are of the same functional.
    pub fn sets<'b>(
        &self,
        placed: &'b [Placed<'b>],
    ) -> impl Iterator<Item = &'b [Placed<'b>]> + use<'a, 'b> {
        let data = self.data;
        placed.chunk_by(move |a, b| {
            a.0 == b.0 && (!data.has_means() || data.functional(a.1) == data.functional(b.1))
        })
    }
}
