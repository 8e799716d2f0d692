//! Holds a spec to its own `[expect]` table.

use serde::Serialize;

use crate::error::{Error, Result};
use crate::real::decimal::Shortest;
use crate::spec::{Expected, Spec};

#[derive(Clone, Debug, Serialize)]
pub struct Outcome {
    pub held: usize,
    pub failures: Vec<String>,
}

impl Outcome {
    pub fn judge(&self) -> Result<()> {
        let help = "correct the spec, or its `[expect]` table";
        self.failures.first().map_or(Ok(()), |failure| {
            Err(Error::refused(format!("[expect]: {failure}")).with_help(help))
        })
    }
}

/// What is amiss with one expected value.
fn failure(spec: &Spec, expected: &Expected) -> Result<Option<String>> {
    let (space, &Expected { at, derivative, of_basis, .. }) = (spec.space(), expected);
    let evaluator = if of_basis { space.evaluator() } else { spec.curve()?.evaluator() };
    let evaluator = evaluator.derivative(derivative);
    let mut found = vec![0.0; if of_basis { space.dimension() } else { evaluator.width() }];
    if of_basis {
        evaluator.evaluate_dense(&[at], &mut found)?;
    } else {
        evaluator.evaluate(&[at], &mut found)?;
    }
    let place = format!(
        "at {}{}",
        Shortest(at),
        if derivative > 0 { format!(", derivative {derivative}") } else { String::new() }
    );
    if found.len() != expected.values.len() {
        return Ok(Some(format!(
            "{place}: there are {} values, not {}",
            found.len(),
            expected.values.len()
        )));
    }
    let mut pairs = found.iter().zip(&expected.values).enumerate();
    Ok(pairs.find(|(_, (found, wanted))| (*found - *wanted).abs() > spec.expect.tolerance()).map(
        |(index, (&found, &wanted))| {
            let (name, tolerance) =
                (if of_basis { 'N' } else { 's' }, Shortest(spec.expect.tolerance()));
            format!(
                "{place}: {name}{index} is {}, not {} within {tolerance}",
                Shortest(found),
                Shortest(wanted)
            )
        },
    ))
}

/// `None` if nothing is expected.
pub fn hold(spec: &Spec) -> Result<Option<Outcome>> {
    let found = spec.space().dimension();
    let dimension = spec.expect.dimension.map(|wanted| {
        Ok((found != wanted).then(|| format!("the dimension is {found}, not {wanted}")))
    });
    let results: Vec<_> = dimension
        .into_iter()
        .chain(spec.expect.values.iter().map(|expected| failure(spec, expected)))
        .collect::<Result<_>>()?;
    let held = results.iter().filter(|failure| failure.is_none()).count();
    Ok((!results.is_empty())
        .then(|| Outcome { held, failures: results.into_iter().flatten().collect() }))
}
