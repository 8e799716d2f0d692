//! From options to a fit: arranging the rows, choosing the method, and judging the result.

use rayon::prelude::*;

use super::data::{Seam, Wrapping};
use super::{AutoTension, Data, Options, Parameter, Report, RowFits, Tension};
use crate::error::{Notice, Result};
use crate::real::largest;
use crate::section::{Kind, Section};
use crate::spline::Spline;
use crate::work::Job;
use crate::work::threads::workers;

/// A fitted spline, and what there is to say about it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fit {
    /// The result.
    pub spline: Spline,
    /// Choices that were made on the way, and reasons to doubt the result.
    pub notices: Vec<Notice>,
    /// The figures of a fit by least squares or smoothing.
    pub report: Option<Report>,
    /// That fit at each row, if [`Options::residuals`] asks for it.
    pub residuals: Option<RowFits>,
}

impl Data {
    /// The spline that `options` ask for.
    ///
    /// ```
    /// use chebspline::fit::{Data, Options};
    ///
    /// let options = Options::new().period(4.0);
    /// let fit = Data::scalar(&[0.0, 1.0, 2.0, 3.0], &[0.0, 1.0, 0.0, -1.0])?.fit(&options)?;
    /// assert!((fit.spline.evaluator().values(&[0.5])?[0] - 0.6875).abs() < 1e-15);
    /// # Ok::<(), chebspline::Error>(())
    /// ```
    pub fn fit(self, options: &Options) -> Result<Fit> {
        let options = &*options.with_implied();
        options.check(&self)?;
        let is_approximation = options.is_approximation(&self);
        let mut data = self.arranged(options)?;
        let mut fit =
            if is_approximation { data.approximant(options)? } else { data.interpolant(options)? };
        fit.spline = fit.spline.with_bounds(options.min, options.max);
        fit.notices.extend(options.season.iter().filter_map(|&season| data.doubt_season(season)));
        fit.notices.splice(..0, data.notices.drain(..));
        fit.notices.extend(fit.spline.space().verdict().warning());
        Ok(fit)
    }

    /// The fit of each of several `series`, on all cores. Each is what [`Self::fit`] gives.
    pub fn fit_each(series: Vec<Result<Self>>, options: &Options) -> Result<Vec<Result<Fit>>> {
        /// Series for each thread between two reports of progress.
        const WAVE: usize = 16;
        let (job, mut fits) = (Job::new("fitting", series.len()), Vec::with_capacity(series.len()));
        let mut series = series.into_iter();
        while series.len() > 0 {
            job.report(fits.len())?;
            let wave: Vec<_> = series.by_ref().take(WAVE * workers()).collect();
            fits.par_extend(wave.into_par_iter().map(|data| data?.fit(options)));
        }
        Ok(fits)
    }

    /// A warning if the rows are too far apart to show a cycle: on average, more than half of one.
    fn doubt_season(&self, season: f64) -> Option<Notice> {
        let (start, end) = self.range();
        let spacing = (end - start) / (self.samples.len() - 1).max(1) as f64;
        (season < 2.0 * spacing).then(|| {
            Notice::warning(format!(
                "a season of {season} is shorter than two steps between rows, which are {spacing:.3} apart; <<season>> is in units of x"
            ))
        })
    }

    fn lacks_x(&self) -> bool {
        self.is_curve && self.range() == (0.0, 0.0)
    }

    /// Gives the rows their x, their period and their order, and merges repeats.
    fn arranged(mut self, options: &Options) -> Result<Self> {
        if self.lacks_x() || options.is_curve() {
            let space = options.space.as_ref();
            let closed = options.is_periodic() || space.is_some_and(|space| space.is_periodic());
            let parameter = options.parameter.unwrap_or(Parameter::Chord);
            let curve = self.parametrised(parameter, closed, options.repeats)?;
            return match space.map(|space| space.domain()) {
                Some((start, end)) => curve.stretched(start, end),
                None => Ok(curve),
            };
        }

        self.notices.extend(self.doubt_order().filter(|_| !self.has_means()));
        let merged = |data: Self| match options.repeats {
            Some(rule) => data.merged(rule, Self::repeats_x),
            None => data,
        };
        if let Some(period) = options.period {
            let to_fit = options.is_approximation(&self).then_some(Wrapping::ToFit);
            self =
                self.over_period(period, options.repeats.map(|_| Wrapping::ToMerge).or(to_fit))?;
        } else if options.is_periodic() {
            self = self.periodic();
        }
        self = merged(self);
        if self.is_periodic
            && !options.is_approximation(&self)
            && self.seam_of_graph() == Seam::ToDigits
        {
            self.note_seam();
        }
        Ok(self)
    }

    fn interpolant(&self, options: &Options) -> Result<Fit> {
        let ends = self.ends(options)?;
        let (spline, mut notices) = if options.tension == Some(Tension::Auto) {
            let Options { min, max, .. } = *options;
            let (peaks, is_curve) = (options.peaks.unwrap_or_default(), self.is_curve);
            self.interpolate_auto_tension(&AutoTension { ends, peaks, min, max, is_curve })?
        } else {
            let section = options.section_or_cubic()?;
            let spline = self.interpolate(&section, ends.map(Option::unwrap_or_default));
            let spline = spline.map_err(|error| self.blame_crowding(error))?;
            // A polygon takes no slope from one interval to the next.
            (spline, Vec::from_iter(self.doubt_crowding().filter(|_| section.order() > 2)))
        };

        notices.extend(self.doubt_phases().or_else(|| self.doubt_near_seam()));

        // A steep end slope takes the curve far from the data by the caller's own wish.
        let length = self.range().1 - self.range().0;
        let slopes = options.start_slope.iter().chain(&options.end_slope).chain(&self.slopes);
        let required = options.require.iter().map(|requirement| requirement.reach(length));
        let reach = largest(slopes.map(|slope| slope * length).chain(required));
        let cure = match options.tension {
            Some(Tension::Auto) => {
                "<<peaks data>> never overshoots, and <<min>> and <<max>> bound free peaks"
            }
            _ => "<<tension auto>> never overshoots, and <<smooth auto>> evens out noise",
        };
        notices.extend(self.doubt_swing(&spline, reach, cure)?);
        // Rounding large control points can move an interpolant off its data.
        if let Some(warning) = self.doubt_size(&spline, reach) {
            notices.extend([warning, Notice::note(self.describe(&self.residuals(&spline)?))]);
        }
        Ok(Fit { spline, notices, report: None, residuals: None })
    }
}

impl Options {
    pub(crate) fn section_or_cubic(&self) -> Result<Section> {
        match (&self.section, self.tension) {
            (Some(section), _) => Ok(section.clone()),
            (None, Some(Tension::Fixed(omega))) => Section::new(Kind::Hyperbolic { omega }, 4),
            (None, _) => Section::new(Kind::Polynomial, 4),
        }
    }
}
