//! Words that people bring from other tools, and ours for the same thing.

use clap::error::{ContextKind, ContextValue};

/// Each entry has flags, commands or values, with no dashes in front, and then the advice.
const WORDS: [(&str, &str); 32] = [
    ("degree k", "`--order` is the degree plus one: 4 for cubics"),
    ("linear", "`fit --order 2` joins the rows with lines"),
    ("cubic", "`fit` with no flag gives the cubic interpolant"),
    ("pchip akima makima steffen", "`fit --tension auto` keeps the shape of the data"),
    (
        "monotone monotonic isotonic",
        "`fit --tension auto` keeps exact data monotone; for noisy data, give `--smooth auto --shape increasing`",
    ),
    (
        "lowess loess outliers despike",
        "`fit --robust` smooths and sets outliers aside; `--smooth auto` only smooths",
    ),
    (
        "lambda lam spar smoothing smooth savgol",
        "`fit --smooth auto` smooths, or give it a number for λ",
    ),
    ("quantile tau envelope", "`fit --percentile 90` is the quantile 0.9"),
    ("natural bc-type", "`fit --ends natural` sets the end conditions"),
    ("periodic", "`fit --period P` is periodic, and `fit --closed` closes a curve"),
    ("group group-by groupby", "`fit --by COLUMN` fits each group"),
    (
        "se confidence ci",
        "`fit --errors` keeps standard errors for `eval --errors` and `plot --errors`",
    ),
    (
        "extrapolate extrapolation ext",
        "`eval --outside extend` carries the end piece on, and `--outside linear` its tangent",
    ),
    (
        "interpolate interpolation interp approximate regress",
        "`fit` makes a spline from data, and `eval` gives its values",
    ),
    (
        "resample sample evaluate",
        "`chebspline fit DATA | chebspline eval - --step H` resamples a table",
    ),
    ("roots solve invert inverse", "`find --value Y` gives each x at which the spline is Y"),
    ("peaks maximum minimum", "`find --extrema` gives the peaks and troughs"),
    ("threshold level", "`find --value Y` gives the crossings of a level"),
    ("every freq interval", "`eval --step H` gives points H apart, such as 0.1 or 30min"),
    ("wide", "`eval --grid` writes a spline of two variables as a wide table"),
    ("gradient partial", "`eval -d 1:0,0:1` gives the partial derivatives"),
    ("contour contours", "`plot` draws the contours of a spline of two variables with no flag"),
    (
        "outward outwards inward inwards",
        "`offset --distance D` goes to the left: inwards if `measure` gives a positive area",
    ),
    ("stl obj dxf gcode", "`export --to FORMAT`, or the extension of `-o`, chooses it"),
    (
        "about axis",
        "`surface revolve` turns about the second axis of the profile; `transform` moves the profile first",
    ),
    ("integrate", "`eval --integral` integrates"),
    (
        "revolve extrude loft",
        "`surface revolve`, `surface extrude` and `surface loft` make surfaces",
    ),
    ("convert", "`import` reads a drawing, and `export` writes one"),
    ("draw show", "`plot` draws a picture"),
    (
        "reverse scale rotate translate move mirror",
        "`transform` moves, scales and reverses a curve",
    ),
    ("split cut", "`trim --range A,B` keeps a part of a curve"),
    ("length area volume", "`measure` gives lengths, areas and volumes"),
];

/// The same error. If it is about a word of another tool, our advice replaces any guess by spelling.
pub fn advised(mut error: clap::Error) -> clap::Error {
    use ContextKind::*;
    let unknown =
        [InvalidValue, InvalidSubcommand, InvalidArg].iter().find_map(|&it| error.get(it));
    let word = unknown.map_or(String::new(), ToString::to_string).to_lowercase().replace('_', "-");
    let is_word = |words: &str| words.split(' ').any(|it| it == word.trim_start_matches('-'));
    if let Some((_, advice)) = WORDS.iter().find(|entry| is_word(entry.0)) {
        // The line of usage shows the guess too.
        for guess in [SuggestedArg, SuggestedSubcommand, SuggestedValue, Usage] {
            error.remove(guess);
        }
        error.insert(Suggested, ContextValue::StyledStrs(vec![advice.into()]));
    }
    error
}
