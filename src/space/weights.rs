//! Weights, which turn the B-splines N_i into w_i N_i / W, where W = Σ w_j N_j.
//!
//! These are the B-splines of the sections divided by W. So the solvers know nothing of weights:
//! each [`Piece`](super::Piece) is divided once it is solved, and all that reads it stays the same.

use super::Space;
use super::piece::Row;
use crate::error::{Error, Result, Subject};
use crate::limits;
use crate::real::decimal::{Shortest, bracket};
use crate::real::extent;

impl Space {
    /// The same space with a positive weight w_i for each B-spline, in place of any that it has. The
    /// basis becomes w_i N_i / Σ w_j N_j: with polynomial sections, NURBS.
    ///
    /// ```
    /// use chebspline::{Kind, Section, Space, Spline};
    ///
    /// let conics = Space::new(vec![0.0, 1.0], Section::new(Kind::Polynomial, 3)?)?;
    /// let space = conics.with_weights(vec![1.0, 1.0, 2.0])?;
    /// let arc = Spline::from_points(space, &[[1.0, 0.0], [1.0, 1.0], [0.0, 1.0]])?;
    /// let point = arc.point_at(0.5)?;
    /// assert!((point[0] - 0.6).abs() < 2e-15 && (point[1] - 0.8).abs() < 2e-15);
    /// # Ok::<(), chebspline::Error>(())
    /// ```
    pub fn with_weights(&self, weights: Vec<f64>) -> Result<Self> {
        if weights.len() != self.dimension() {
            let message =
                format!("{} weights are given, but {} are needed", weights.len(), self.dimension());
            let error = Error::invalid(message).with_help("give one for each B-spline");
            return Err(error.about(Subject::Key("weights", None)));
        }
        let allowed = 1.0 / limits::WEIGHT..=limits::WEIGHT;
        if let Some(index) = weights.iter().position(|weight| !allowed.contains(weight)) {
            let help = match weights[index] > 0.0 {
                true => format!("scale them all to within {0:e} and 1 / {0:e}", limits::WEIGHT),
                false => "every weight must be positive".to_owned(),
            };
            let error = Error::invalid(format!("weight {index} is {}", Shortest(weights[index])));
            return Err(error.with_help(help).about(Subject::Key("weights", Some(index))));
        }
        let space = Self(self.0.clone(), Some(weights.into()));
        let divided: Vec<usize> = space.window().filter(|&j| space.is_weighted_on(j)).collect();
        if let Some(&j) = divided.iter().find(|&&j| space.weight_ratio(j) > limits::WEIGHT_RATIO) {
            let message = format!(
                "the weights on {} differ by a factor of {:.1e}; the limit is {:e}",
                bracket(space.interval(j)),
                space.weight_ratio(j),
                limits::WEIGHT_RATIO
            );
            let error = Error::invalid(message).with_help("bring them nearer to each other");
            return Err(error.about(Subject::Key("weights", Some(space.first_on(j)))));
        }
        // Only B-splines that are positive keep W from vanishing.
        let verdict = (!divided.is_empty()).then(|| self.verdict_on(&divided));
        match verdict.as_ref().and_then(|verdict| verdict.flaw()) {
            Some(flaw) => Err(Error::refused(format!(
                "weights need a space that is good for design: {}",
                flaw.cause
            ))
            .with_help(&flaw.cure)),
            None => Ok(space),
        }
    }

    /// The weight of each B-spline, if the space has weights.
    #[inline]
    pub fn weights(&self) -> Option<&[f64]> {
        self.1.as_deref()
    }

    /// The same space without its weights.
    #[must_use]
    pub fn unweighted(&self) -> Self {
        Self(self.0.clone(), None)
    }

    /// The weight of a B-spline, which is 1 if the space has none.
    pub(crate) fn weight(&self, index: usize) -> f64 {
        self.weights().map_or(1.0, |weights| weights[index])
    }

    /// The weights of the B-splines on an interval, unless they are equal and so change nothing.
    pub(crate) fn weights_on(&self, interval: usize) -> Option<Row<f64>> {
        let weights = self.weights().filter(|_| self.window().contains(&interval))?;
        let local: Row<f64> = self.active(interval).map(|index| weights[index]).collect();
        local.iter().any(|&weight| weight != local[0]).then_some(local)
    }

    /// Whether weights change the B-splines on an interval.
    pub(crate) fn is_weighted_on(&self, interval: usize) -> bool {
        self.weights_on(interval).is_some()
    }

    /// Whether the B-splines are polynomials on an interval.
    pub(crate) fn is_polynomial_on(&self, interval: usize) -> bool {
        self.sections()[interval].is_polynomial() && !self.is_weighted_on(interval)
    }

    /// The largest weight on an interval, over the smallest.
    pub(crate) fn weight_ratio(&self, interval: usize) -> f64 {
        let (least, most) = extent(self.active(interval).map(|index| self.weight(index)));
        most / least
    }

    /// The [landmarks](crate::Section::landmarks) of an interval's section, and more for its weights.
    ///
    /// W has no zero in a lens over the interval, but may have one as near to an end as the length
    /// over the order and the ratio of the weights. The points halve their way to that distance.
    pub(crate) fn graded_landmarks(&self, interval: usize) -> Result<Vec<f64>> {
        let (section, (left, right)) = (&self.sections()[interval], self.interval(interval));
        let mut points = section.landmarks((left, right))?;
        if self.is_weighted_on(interval) {
            let halvings = (self.weight_ratio(interval) * section.order() as f64).log2() as i32;
            let distances = (1..=halvings).map(|k| (right - left) * 0.5f64.powi(k));
            points.extend(distances.flat_map(|distance| [left + distance, right - distance]));
            points.sort_by(f64::total_cmp);
            points.dedup();
        }
        Ok(points)
    }
}
