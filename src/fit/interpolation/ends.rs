//! The conditions at the ends of an interpolant.

use crate::error::{Error, Result};
use crate::fit::observation::Functional;
use crate::fit::{Data, Ends, Options, Requirement, Tension};

/// What settles an interpolant at one end. For order m there are (m - 1) / 2 conditions to give.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum End {
    /// The knots nearest to the end are left out.
    #[default]
    NotAKnot,
    /// The derivatives from order ⌈m / 2⌉ on are zero: for a cubic, the second.
    Natural,
    /// The first derivative of each coordinate. Any other conditions are natural.
    Slope(Vec<f64>),
    /// Some orders of derivative, rising, each with a value for each coordinate. Any other
    /// conditions are natural.
    Derivatives(Vec<(usize, Vec<f64>)>),
}

impl End {
    /// The derivatives that are given, and their values.
    pub(super) fn given(&self) -> Vec<(usize, &[f64])> {
        match self {
            Self::NotAKnot | Self::Natural => Vec::new(),
            Self::Slope(slope) => vec![(1, slope)],
            Self::Derivatives(all) => {
                all.iter().map(|(order, values)| (*order, &values[..])).collect()
            }
        }
    }

    pub(in crate::fit) fn check(&self, width: usize, order: usize) -> Result<()> {
        let given = self.given();
        let (one, several) = match self {
            Self::Slope(_) => ("an end slope", "end slopes".into()),
            _ => (
                "a derivative at an end",
                format!(
                    "{} at one end",
                    given
                        .iter()
                        .map(|it| format!("s{}", "'".repeat(it.0.min(order))))
                        .collect::<Vec<_>>()
                        .join(" and ")
                ),
            ),
        };
        if !given.is_sorted_by(|a, b| a.0 < b.0) || given.first().is_some_and(|it| it.0 == 0) {
            return Err(Error::invalid("the same derivative is given twice at one end")
                .with_help("give each once"));
        }
        let least = (2 * given.len() + 1).max(given.last().map_or(0, |it| it.0.saturating_add(1)));
        if order < least {
            return Err(Error::invalid(format!(
                "an interpolant of order {order} has no room for {several}"
            ))
            .with_help(format!("use order {least} or more")));
        }
        if !given.iter().flat_map(|it| it.1).all(|part| part.is_finite()) {
            return Err(Error::invalid(format!("{one} is not a finite number")));
        }
        if let Some((_, values)) = given.iter().find(|it| it.1.len() != width) {
            return Err(Error::invalid(format!(
                "{one} has {} numbers, and the data {width}",
                values.len()
            ))
            .with_help("give a finite number for each column of values"));
        }
        Ok(())
    }

    /// The derivatives that are prescribed, and their values.
    pub(super) fn conditions(&self, order: usize) -> Vec<(usize, &[f64])> {
        let (given, count) =
            (self.given(), if *self == Self::NotAKnot { 0 } else { (order - 1) / 2 });
        let natural = (order.div_ceil(2)..).filter(|k| given.iter().all(|it| it.0 != *k));
        let natural = natural.map(|derivative| (derivative, &[0.0][..]));
        let mut all: Vec<_> = given.iter().copied().chain(natural).take(count).collect();
        all.sort_by_key(|condition| condition.0);
        all
    }
}

impl Data {
    /// The conditions that `options` set at each end, if they set any.
    pub(in crate::fit) fn ends(&self, options: &Options) -> Result<[Option<End>; 2]> {
        let slope =
            |slope: &Vec<f64>| Vec::from_iter((!slope.is_empty()).then(|| (1, slope.clone())));
        let mut given = [&options.start_slope, &options.end_slope].map(slope);
        for requirement in &options.require {
            requirement.check(self.width)?;
            let (end, order) = self.end_of(requirement)?;
            let values = (0..self.width).map(|column| requirement.observation().value(column));
            given[end].push((order, values.collect()));
        }
        let is_automatic = options.tension == Some(Tension::Auto);
        Ok(given.map(|mut given| {
            given.sort_by_key(|condition| condition.0);
            match (&given[..], options.ends) {
                ([], Some(Ends::Natural)) => Some(End::Natural),
                ([], Some(Ends::NotAKnot)) => Some(End::NotAKnot),
                ([], _) => None,
                ([(1, slope)], _) => Some(End::Slope(slope.clone())),
                ([(2, second)], _) if is_automatic && second.iter().all(|&it| it == 0.0) => {
                    Some(End::Natural)
                }
                _ => Some(End::Derivatives(given)),
            }
        }))
    }

    /// The end that a requirement is at, 0 or 1, and its order of derivative.
    fn end_of(&self, requirement: &Requirement) -> Result<(usize, usize)> {
        let ends = <[f64; 2]>::from(self.range());
        let rounding = 2.0 * f64::EPSILON * ends[0].abs().max(ends[1].abs());
        if let Functional::Derivative { x, order: order @ 1.. } = requirement.functional
            && let Some(end) = ends.iter().position(|end| (x - end).abs() <= rounding)
            && !self.is_periodic
        {
            return Ok((end, order));
        }
        Err(Error::invalid(format!(
            "an interpolant takes only derivatives at its two ends from <<require>>, and not {}",
            requirement.name
        ))
        .with_help("<<smooth 0>> passes through the rows too, and takes any requirement"))
    }
}
