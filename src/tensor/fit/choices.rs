//! Which options hold for several variables, and which method they ask for.

use super::TensorData;
use crate::error::{Error, Result};
use crate::fit::{Ends, Options, Repeats, Smooth, Tension};
use crate::limits;
use crate::real::decimal::Shortest;
use crate::tensor::evaluator::on_axis;

pub struct Choices {
    /// The options of each axis. In smoothing, each has its rule for λ.
    pub axes: Vec<Options>,
    pub is_smoothing: bool,
    pub is_approximation: bool,
    pub is_robust: bool,
    pub wants_residuals: bool,
    pub repeats: Option<Repeats>,
}

/// Fails if an option is set that is only for one variable.
fn check_applies(options: &Options) -> Result<()> {
    let single = [
        (options.tension == Some(Tension::Auto), "<<tension auto>>"),
        (options.smooth == Some(Smooth::Gcv), "<<smooth gcv>>"),
        (options.df.is_some(), "<<df>>"),
        (!options.start_slope.is_empty(), "<<start-slope>>"),
        (!options.end_slope.is_empty(), "<<end-slope>>"),
        (options.parameter.is_some(), "<<parameter>>"),
        (options.closed, "<<closed>>"),
        (!options.require.is_empty(), "<<require>>"),
        (options.pin_ends, "<<pin-ends>>"),
        (!options.shape.is_empty(), "<<shape>>"),
        (options.peaks.is_some(), "<<peaks>>"),
        (options.min.is_some(), "<<min>>"),
        (options.max.is_some(), "<<max>>"),
        (options.percentile.is_some(), "<<percentile>>"),
        (options.errors, "<<errors>>"),
        (options.absolute_sigma, "<<absolute-sigma>>"),
        (options.tolerance.is_some(), "<<tolerance>>"),
    ];
    single.iter().find(|option| option.0).map_or(Ok(()), |(_, name)| {
        Err(Error::invalid(format!("{name} is for a fit in one variable")).with_help(
            "leave it out; here REML chooses the smoothing, and a fixed tension or order 2 curbs overshoot",
        ))
    })
}

impl Choices {
    pub fn new(data: &TensorData, options: &[Options]) -> Result<Self> {
        let mut axes = match options {
            [] => vec![Options::new(); data.axes()],
            [all] => vec![all.clone(); data.axes()],
            each if each.len() == data.axes() => each.to_vec(),
            each => {
                let message =
                    format!("{} sets of options are given for {} axes", each.len(), data.axes());
                return Err(Error::invalid(message).with_help("give one for all, or one for each"));
            }
        };
        axes.iter().try_for_each(check_applies)?;
        data.check_numbers()?;
        let any = |holds: fn(&Options) -> bool| axes.iter().any(holds);
        let (is_robust, has_knots) = (any(|axis| axis.robust), any(Options::has_chosen_space));
        let is_smoothing = any(|axis| axis.smooth.is_some()) || (is_robust && !has_knots);
        let (is_approximation, wants_residuals) =
            (is_smoothing || has_knots, any(|axis| axis.residuals));
        let repeats = axes.iter().find_map(|axis| axis.repeats);
        if !is_approximation && (wants_residuals || data.weights.is_some()) {
            let name = if wants_residuals { "<<residuals>>" } else { "<<weights>> or <<sigma>>" };
            let message = format!("{name} needs <<smooth>>, <<intervals>>, <<knots>> or <<space>>");
            return Err(Error::invalid(message).with_help("add that, or leave it out"));
        }
        if is_approximation && repeats.is_some() {
            return Err(Error::invalid(
                "<<repeats>> is for interpolation; this fit is near every row",
            )
            .with_help("leave it out"));
        }

        for (axis, options) in axes.iter_mut().enumerate() {
            if is_smoothing {
                options.smooth.get_or_insert(Smooth::Reml);
            }
            let is_free = !matches!(options.smooth, None | Some(Smooth::Lambda(0.0)));
            if is_approximation && !is_free && !options.has_chosen_space() {
                let name = data.labels().name(axis);
                return Err(Error::invalid(format!("{name} has neither a penalty nor knots"))
                    .with_help(format!("give <<intervals {name}=N>>, or <<smooth auto>>")));
            }
            (options.robust, options.residuals) = (false, false);
            options.check_for_axis().and_then(|()| check_period(options)).map_err(on_axis(axis))?;
        }
        Ok(Self { axes, is_smoothing, is_approximation, is_robust, wants_residuals, repeats })
    }

    /// The length after which an axis with these `lines` repeats, if it does.
    pub fn period(&self, axis: usize, lines: &[f64]) -> Option<f64> {
        let (options, span) = (&self.axes[axis], lines[lines.len() - 1] - lines[0]);
        options.period.or((options.ends == Some(Ends::Periodic)).then_some(span))
    }
}

fn check_period(options: &Options) -> Result<()> {
    match options.period.filter(|&period| !(period > 0.0 && period <= limits::MAGNITUDE)) {
        Some(period) => Err(Error::invalid(format!("{} cannot be the period", Shortest(period)))
            .with_help("give a positive length")),
        None => Ok(()),
    }
}
