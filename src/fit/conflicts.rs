//! Which options go together, and which method they ask for.

use std::borrow::Cow;

use super::{Data, Ends, Options, Smooth, Tension};
use crate::error::{Error, Result};
use crate::limits;
use crate::real::decimal::Shortest;

/// An option, or the first of several, by name if it has been given.
type Given = Option<&'static str>;

fn given<const N: usize>(choices: [(bool, &'static str); N]) -> Given {
    choices.into_iter().find(|choice| choice.0).map(|choice| choice.1)
}

/// Fails if both are given.
fn exclude(one: Given, other: Given, reason: &str) -> Result<()> {
    let Some((one, other)) = one.zip(other) else { return Ok(()) };
    Err(Error::invalid(format!("{one} cannot be used with {other}: {reason}"))
        .with_help("leave one of them out"))
}

/// Fails if `one` is given without `other`, which is one of `choices`.
fn need(one: Given, other: Given, choices: &str) -> Result<()> {
    let (Some(one), None) = (one, other) else { return Ok(()) };
    Err(Error::invalid(format!("{one} needs {choices}")).with_help("add that, or leave it out"))
}

impl Options {
    /// Whether the rows are points along a curve, with no x of their own.
    pub(super) fn is_curve(&self) -> bool {
        self.curve().is_some()
    }

    pub(super) fn is_periodic(&self) -> bool {
        self.periodic().is_some()
    }

    pub(super) fn is_smoothing(&self) -> bool {
        self.smoothing().is_some()
    }

    pub(crate) fn has_chosen_space(&self) -> bool {
        self.chosen_space().is_some()
    }

    /// Whether the curve is to pass near the rows, rather than through them.
    pub(super) fn is_approximation(&self, data: &Data) -> bool {
        self.is_smoothing() || self.has_chosen_space() || data.has_means()
    }

    fn dirty(&self) -> Given {
        given([(self.robust, "<<robust>>"), (self.percentile.is_some(), "<<percentile>>")])
    }

    /// The options with the smoothing that some of them imply when they stand alone.
    pub(super) fn with_implied(&self) -> Cow<'_, Self> {
        match self.dirty().is_some() && !self.is_smoothing() && !self.has_chosen_space() {
            true => Cow::Owned(self.clone().smooth(Smooth::Reml)),
            false => Cow::Borrowed(self),
        }
    }

    fn curve(&self) -> Given {
        given([(self.closed, "<<closed>>"), (self.parameter.is_some(), "<<parameter>>")])
    }

    fn periodic(&self) -> Given {
        given([
            (self.closed, "<<closed>>"),
            (self.period.is_some(), "<<period>>"),
            (self.ends == Some(Ends::Periodic), "<<ends periodic>>"),
        ])
    }

    fn smoothing(&self) -> Given {
        given([(self.smooth.is_some(), "<<smooth>>"), (self.df.is_some(), "<<df>>")])
    }

    fn chosen_space(&self) -> Given {
        given([
            (self.intervals.is_some(), "<<intervals>>"),
            (!self.knots.is_empty(), "<<knots>>"),
            (self.space.is_some(), "<<space>>"),
            (self.tolerance.is_some(), "<<tolerance>>"),
        ])
    }

    /// Checks that the options go together on one axis of several, which has plain values at points.
    pub(crate) fn check_for_axis(&self) -> Result<()> {
        self.check(&Data::scalar(&[0.0], &[0.0])?)
    }

    /// Checks that the options go together, and with the kind of data.
    pub(super) fn check(&self, data: &Data) -> Result<()> {
        let section = given([(self.section.is_some(), "<<kind>> or <<order>>")]);
        let tension = given([(self.tension.is_some(), "<<tension>>")]);
        let automatic = given([(self.tension == Some(Tension::Auto), "<<tension auto>>")]);
        let period = given([(self.period.is_some(), "<<period>>")]);
        let intervals = given([(self.intervals.is_some(), "<<intervals>>")]);
        let knots = given([(!self.knots.is_empty(), "<<knots>>")]);
        let space = given([(self.space.is_some(), "<<space>>")]);
        let means = given([(data.has_means(), "<<means>>")]);
        let penalised = self.smoothing().or(means);
        let approximation = penalised.or(self.chosen_space());
        self.check_dirty(data, self.dirty().or(approximation))?;

        // The section and the knots. With a penalty, a tension is a part of that.
        let section_tension = tension.filter(|_| penalised.is_none());
        exclude(section_tension, section, "a tension sets the section")?;
        exclude(intervals, knots, "each sets the knots")?;
        let ends = given([(self.ends.is_some(), "<<ends>>")]);
        let layout = section.or(section_tension).or(period).or(ends).or(intervals).or(knots);
        exclude(layout, space, "a space has its own sections, knots and ends")?;
        need(given([(self.quantiles, "<<quantiles>>")]), intervals, "<<intervals>>")?;

        // The ends. Those of the smoothest fit are natural of themselves.
        let slope = given([
            (!self.start_slope.is_empty(), "<<start-slope>>"),
            (!self.end_slope.is_empty(), "<<end-slope>>"),
        ]);
        let not_a_knot = given([(self.ends == Some(Ends::NotAKnot), "<<ends not-a-knot>>")]);
        let natural = given([(self.ends == Some(Ends::Natural), "<<ends natural>>")]);
        let pinned = given([(self.pin_ends, "<<pin-ends>>")]);
        let end_conditions = slope.or(not_a_knot).or(natural).or(pinned);
        exclude(self.periodic(), end_conditions, "a periodic fit has no ends to set")?;
        exclude(period, self.curve(), "the points of a curve set its period")?;
        let reason = "it is for interpolation, and other fits take <<require>>";
        exclude(slope.or(not_a_knot), approximation, reason)?;
        exclude(natural, self.chosen_space(), reason)?;

        // The method.
        exclude(
            automatic,
            approximation,
            "it is for interpolation, and other fits take <<shape>>",
        )?;
        exclude(
            given([(self.smooth.is_some(), "<<smooth>>")]),
            given([(self.df.is_some(), "<<df>>")]),
            "each sets λ",
        )?;
        let repeats = given([(self.repeats.is_some(), "<<repeats>>")]);
        exclude(means, self.curve().or(pinned).or(repeats), "it is for values at points")?;
        let penalty = given([
            (self.penalty.is_some(), "<<penalty>>"),
            (!self.season.is_empty(), "<<season>>"),
        ]);
        need(penalty, penalised, "<<smooth>> or <<df>>")?;
        need(given([(self.peaks.is_some(), "<<peaks>>")]), automatic, "<<tension auto>>")?;

        // Weights and constraints.
        let shape = given([(!self.shape.is_empty(), "<<shape>>")]);
        let bound = given([(self.min.is_some(), "<<min>>"), (self.max.is_some(), "<<max>>")]);
        let others = given([
            (data.top_weight.is_some(), "<<weights>> or <<sigma>>"),
            (self.errors, "<<errors>>"),
            (self.residuals, "<<residuals>>"),
        ]);
        let methods = "<<smooth>>, <<intervals>>, <<knots>> or <<space>>";
        need(others.or(shape).or(pinned), approximation, methods)?;
        need(bound, approximation.or(automatic), &format!("<<tension auto>>, {methods}"))?;
        let periodic_space =
            space.filter(|_| self.space.as_ref().is_some_and(|space| space.is_periodic()));
        exclude(
            shape,
            self.periodic().or(periodic_space),
            "only a constant is periodic and keeps a shape",
        )?;
        self.check_numbers(approximation.is_some())
    }

    /// The rules for outliers, percentiles, standard errors, slopes and tolerances.
    fn check_dirty(&self, data: &Data, approximation: Given) -> Result<()> {
        let robust = given([(self.robust, "<<robust>>")]);
        let percentile = given([(self.percentile.is_some(), "<<percentile>>")]);
        let absolute = given([(self.absolute_sigma, "<<absolute-sigma>>")]);
        let automatic = given([(self.tension == Some(Tension::Auto), "<<tension auto>>")]);
        exclude(self.dirty(), automatic, "that passes through every row")?;
        exclude(robust, percentile, "a percentile does not follow outliers as it is")?;
        let errors = given([(self.errors, "<<errors>>")]).or(absolute);
        exclude(errors, percentile, "standard errors are those of least squares")?;
        need(absolute, given([(data.top_weight.is_some(), "")]), "<<sigma>>")?;
        if percentile.is_some() && data.width > 1 {
            return Err(Error::invalid("<<percentile>> is of one column of values at a time")
                .with_help("<<separately>> fits each by itself"));
        }
        if let Some(share) = self.percentile.filter(|&share| !(share > 0.0 && share < 100.0)) {
            let message =
                format!("<<percentile>> must be between 0 and 100, not {}", Shortest(share));
            return Err(Error::invalid(message).with_help("for an envelope, give 1 or 99"));
        }

        let tolerance = given([(self.tolerance.is_some(), "<<tolerance>>")]);
        let knots = given([
            (self.intervals.is_some(), "<<intervals>>"),
            (!self.knots.is_empty(), "<<knots>>"),
            (self.space.is_some(), "<<space>>"),
        ]);
        exclude(tolerance, knots, "each sets the knots")?;
        exclude(tolerance, self.smoothing().or(self.dirty()), "a tolerance holds at every row")?;

        let slopes = given([(data.has_slopes(), "<<slopes>>")]);
        let reason = "it is for interpolation, and other fits take <<require>>";
        exclude(slopes, approximation, reason)?;
        exclude(slopes, automatic, "that chooses the slopes itself")?;
        let ends = given([
            (!self.start_slope.is_empty(), "<<start-slope>>"),
            (!self.end_slope.is_empty(), "<<end-slope>>"),
            (self.ends == Some(Ends::Natural), "<<ends natural>>"),
            (!self.require.is_empty(), "<<require>>"),
        ]);
        exclude(slopes, ends, "the slopes settle the ends too")
    }

    fn check_numbers(&self, is_approximation: bool) -> Result<()> {
        if let Some(Tension::Fixed(omega @ ..0.0)) = self.tension {
            return Err(Error::invalid("a tension may not be negative").with_help(format!(
                "what other tools call a negative tension is <<kind trigonometric>><<omega {}>>, in place of <<tension>>",
                Shortest(-omega)
            )));
        }
        let lambda =
            if let Some(Smooth::Lambda(lambda)) = self.smooth { Some(lambda) } else { None };
        let tension =
            if let Some(Tension::Fixed(omega)) = self.tension { Some(omega) } else { None };
        let most = limits::MAGNITUDE;
        for (name, value, least) in [
            ("smooth", lambda, 0.0),
            ("df", self.df, 0.0),
            ("tension", tension, 0.0),
            ("tolerance", self.tolerance, 0.0),
            ("min", self.min, -most),
            ("max", self.max, -most),
        ] {
            if let Some(value) = value.filter(|value| !(least..=most).contains(value)) {
                let [value, least] = [value, least].map(Shortest);
                return Err(Error::invalid(format!(
                    "<<{name}>> must be from {least} to {most:e}, not {value}"
                )));
            }
        }
        match self.min.zip(self.max) {
            Some((min, max)) if min > max && is_approximation => Err(Error::refused(format!(
                "<<min {}>> and <<max {}>> conflict",
                Shortest(min),
                Shortest(max)
            ))
            .with_help("the lower bound may not be above the upper")),
            _ => Ok(()),
        }
    }
}
