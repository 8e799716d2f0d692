//! The positivity test of Beccari, Casciola and Mazure, on the extraction matrix of one interval.

use crate::error::Error;
use crate::real::{Real, ladder};
use crate::space::Space;
use crate::space::extraction::bernstein_rows;
use crate::space::sweep::{Engine, Fault, Task};

/// The entries of a square matrix that joins of this continuity do not force to zero. The others
/// are set to exactly zero.
fn free_entries<T: Real>(matrix: &mut [T], size: usize, (left, right): (i32, i32)) -> Vec<T> {
    let forced = |from_end: usize, k: i32| if from_end as i32 > k { from_end } else { 0 };
    let mut entries = Vec::new();
    for (i, row) in matrix.chunks_exact_mut(size).enumerate() {
        let free = forced(i, left)..size - forced(size - 1 - i, right);
        entries.extend_from_slice(&row[free.clone()]);
        row[..free.start].fill(T::ZERO);
        row[free.end..].fill(T::ZERO);
    }
    entries
}

/// From the coefficients of the B-splines to those of the derivatives of the transition functions,
/// a matrix one size smaller: each row is summed with those below it, and then differenced.
fn differentiated<T: Real>(mut matrix: Vec<T>, size: usize) -> Vec<T> {
    for index in (0..size * (size - 1)).rev() {
        // Both precisions would lose a tiny entry beside a large one, and agree on what is left.
        matrix[index] = (matrix[index] + matrix[index + size]).perturbed(index);
    }
    let transitions = matrix[size..].chunks_exact(size);
    transitions.flat_map(|row| row.windows(2).map(|pair| pair[1] - pair[0])).collect()
}

/// Divides each column by its sum, and gives the sums: the coefficients of a weight function.
fn normalise<T: Real>(matrix: &mut [T], size: usize) -> Vec<T> {
    let sum = |column: usize| matrix[column..].iter().step_by(size).fold(T::ZERO, |a, &b| a + b);
    let sums: Vec<T> = (0..size).map(sum).collect();
    let inverses: Vec<T> = sums.iter().map(|sum| sum.recip()).collect();
    for (entry, &inverse) in matrix.iter_mut().zip(inverses.iter().cycle()) {
        *entry *= inverse;
    }
    sums
}

/// The quantities that must all be positive, in two stages for each reduction of the matrix.
fn stages<T: Real>(mut matrix: Vec<T>, order: usize, (left, right): (i32, i32)) -> Vec<Vec<T>> {
    let mut stages = Vec::new();
    for (reductions, size) in (0..).zip((2..=order).rev()) {
        stages.push(free_entries(&mut matrix, size, (left - reductions, right - reductions)));
        matrix = differentiated(matrix, size);
        stages.push(normalise(&mut matrix, size - 1));
    }
    stages
}

/// The test on each interval. It ends in a refusal if a quantity is negative.
pub struct Positivity<'a>(pub &'a Space);

impl Task for Positivity<'_> {
    type Output = ();

    fn space(&self) -> &Space {
        self.0
    }

    fn run<T: Real, W: Real>(
        &self,
        interval: usize,
        engine: &mut Engine<T, W>,
        _: &mut Engine<T, W>,
    ) -> Result<(), Fault> {
        let (rows, witness) = bernstein_rows(engine, interval)?;
        if rows
            .iter()
            .zip(&witness)
            .any(|(&v, &w)| ladder::disagreement(v, w) > ladder::WITNESS_ERROR)
        {
            return Err(Fault::Imprecise);
        }
        let (order, continuity) = (self.0.sections()[interval].order(), &self.0.0.continuity);
        let joins = (continuity[interval], continuity[interval + 1]);
        for (stage, (values, witness)) in
            stages(rows, order, joins).iter().zip(stages(witness, order, joins)).enumerate()
        {
            // Entries can be tiny and positive, so each is judged against its own error.
            let firm: Vec<T> = values
                .iter()
                .zip(witness)
                .filter(|&(&v, w)| ladder::is_firm(v, w))
                .map(|(&v, _)| v)
                .collect();
            if firm.iter().any(|value| value.is_negative()) {
                return Err(Fault::Final(Error::refused(match stage {
                    0 => "a B-spline has a negative Bernstein coefficient".to_owned(),
                    _ => format!(
                        "reduction {} of the extraction matrix has a negative entry, so inserting knots would break the basis",
                        stage.div_ceil(2)
                    ),
                })));
            }
            if firm.len() < values.len() {
                return Err(Fault::Imprecise);
            }
        }
        Ok(())
    }
}
