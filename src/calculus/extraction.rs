//! The Bernstein form of a space or a spline, one interval at a time.

use nalgebra::DMatrix;

use super::stream::outputs;
use crate::error::Result;
use crate::real::{DoubleDouble, Real};
use crate::space::Space;
use crate::space::extraction::{Extracting, Extraction};
use crate::spline::Spline;

/// A spline on one interval, in the Bernstein basis of that interval.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct BernsteinPiece {
    /// The number of the interval.
    pub interval: usize,
    /// The ends of the interval.
    pub bounds: (f64, f64),
    /// The Bernstein control points, one in each row.
    pub points: DMatrix<f64>,
    /// Their weights, if the space has any.
    pub weights: Option<Vec<f64>>,
}

/// If the space has weights, gives those of the Bernstein functions, v_r = Σ w_k C_kr, and turns the
/// operator C in `rows` into w_k C_kr / v_r.
fn weigh(space: &Space, interval: usize, rows: &mut [DoubleDouble]) -> Option<Vec<f64>> {
    let (weights, order) = (space.weights()?, space.sections()[interval].order());
    let mut sums = vec![DoubleDouble::ZERO; order];
    for (index, row) in space.active(interval).zip(rows.chunks_exact_mut(order)) {
        for (entry, sum) in row.iter_mut().zip(&mut sums) {
            *entry *= weights[index].into();
            *sum += *entry;
        }
    }
    rows.iter_mut().zip(sums.iter().cycle()).for_each(|(entry, &sum)| *entry = *entry / sum);
    Some(sums.iter().map(|sum| sum.to_f64()).collect())
}

impl Space {
    /// The B-splines in the Bernstein basis of each interval that meets the domain.
    pub fn extraction(&self) -> Result<Vec<Extraction>> {
        self.extractions().collect()
    }

    /// The same as they are asked for, in memory that does not grow. They end after an error.
    pub fn extractions(&self) -> impl Iterator<Item = Result<Extraction>> + Send + use<> {
        let space = self.clone();
        outputs(Extracting(self.unweighted()), self.intervals()).map(move |output| {
            let (interval, mut rows) = output?;
            let weights = weigh(&space, interval, &mut rows);
            let order = space.sections()[interval].order();
            let operator = DMatrix::from_fn(order, order, |k, r| rows[k * order + r].to_f64());
            let (bounds, indices) = (space.interval(interval), space.active(interval).collect());
            Ok(Extraction { interval, bounds, indices, operator, weights })
        })
    }
}

impl Spline {
    /// The Bernstein control points of each interval that meets the domain, one in each row.
    pub fn bernstein_points(&self) -> Result<Vec<DMatrix<f64>>> {
        self.bernstein_pieces().map(|piece| Ok(piece?.points)).collect()
    }

    /// The Bernstein form on each interval that meets the domain, in memory that does not grow.
    /// The pieces end after an error.
    pub fn bernstein_pieces(&self) -> impl Iterator<Item = Result<BernsteinPiece>> + Send + use<> {
        let spline = self.clone();
        outputs(Extracting(self.space().unweighted()), self.space().intervals()).map(
            move |output| {
                let ((interval, mut rows), space) = (output?, spline.space());
                let weights = weigh(space, interval, &mut rows);
                let order = space.sections()[interval].order();
                let points = DMatrix::from_fn(order, spline.width(), |bernstein, coordinate| {
                    let column = rows[bernstein..].iter().step_by(order).copied();
                    spline.combine(space.active(interval).zip(column), coordinate)
                });
                Ok(BernsteinPiece { interval, bounds: space.interval(interval), points, weights })
            },
        )
    }
}
