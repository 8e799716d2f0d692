"""From data to a spline."""

import inspect
import math
from collections.abc import Sequence
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from chebspline import _arrays, _native
from chebspline._arrays import Floats, Length, Places
from chebspline._errors import InvalidError, naming_keywords, tell
from chebspline._results import Report, Residuals, RobustResiduals
from chebspline._space import Space
from chebspline._spline import Spline

Shape = Literal["increasing", "decreasing"] | Literal["convex", "concave"]


def _names(values: object) -> list[str]:
    """The names that a pandas series or data frame has."""
    name = getattr(values, "name", None)
    return [str(each) for each in getattr(values, "columns", [] if name is None else [name])]


def _marks(missing: object, values: object) -> list[float]:
    """The marks for no value, also as an array of half precision rounds them."""
    marks = [float(mark) for mark in _arrays.listed(missing)]
    is_half = bool(marks) and np.asarray(values).dtype == np.float16
    with np.errstate(over="ignore"):
        return [*marks, *np.array(marks if is_half else [], np.float16).tolist()]


def _slope(slope: ArrayLike | None, name: str, width: int) -> list[float]:
    """A slope for each column, where one number may stand for all."""
    parts = _arrays.floats(() if slope is None else slope, name)
    return (parts.repeat(width) if parts.ndim == 0 else parts.ravel()).tolist()  # type: ignore[no-any-return, unused-ignore]


def _rows(
    places: list[Floats], values: Floats, per_row: dict[str, ArrayLike | None]
) -> dict[str, Any]:
    """The data as the library takes them."""
    extras = {
        key: _arrays.floats(column, key) for key, column in per_row.items() if column is not None
    }
    if values.ndim == 0 or values.size == 0:
        raise InvalidError("there are no rows of data")
    for name, column in [*(("x", place) for place in places), *extras.items()]:
        if column.shape != values.shape[:1]:
            raise InvalidError(
                f"`{name}` has the shape {column.shape}, and there are {len(values)} rows of values"
            )
    return {
        "places": [np.ascontiguousarray(place) for place in places],
        "values": values.ravel(),
        "width": math.prod(values.shape[1:]),
        **{key: extras[key].ravel() if key in extras else None for key in per_row},
    }


def fit(
    x: Places,
    y: ArrayLike | None = None,
    *,
    kind: str | None = None,
    order: int | None = None,
    omega: float | str | None = None,
    roots: Sequence[complex | tuple[float, float]] | NDArray[Any] | None = None,
    nu: float | None = None,
    generators: Sequence[str] | None = None,
    tension: float | Literal["auto"] | None = None,
    ends: Literal["not-a-knot", "natural", "periodic"] | None = None,
    start_slope: ArrayLike | None = None,
    end_slope: ArrayLike | None = None,
    period: Length | None = None,
    smooth: float | Literal["auto", "gcv", "reml"] | None = None,
    df: float | None = None,
    penalty: int | None = None,
    season: Length | Sequence[Length] | NDArray[Any] | None = None,
    intervals: int | None = None,
    quantiles: bool = False,
    knots: Places | None = None,
    space: Space | None = None,
    shape: Shape | Sequence[Shape] | None = None,
    min: float | None = None,
    max: float | None = None,
    require: str | Sequence[str] | None = None,
    pin_ends: bool = False,
    peaks: Literal["data", "free"] | None = None,
    parameter: Literal["uniform", "chord", "centripetal"] | None = None,
    closed: bool = False,
    means: bool = False,
    weights: ArrayLike | None = None,
    sigma: ArrayLike | None = None,
    repeats: Literal["mean", "first", "last"] | None = None,
    skip_missing: bool = False,
    missing: float | Sequence[float] | None = None,
    time_unit: Literal["second", "minute", "hour", "day", "year"] | None = None,
    residuals: bool = False,
    robust: bool = False,
    percentile: float | None = None,
    errors: bool = False,
    absolute_sigma: bool = False,
    slopes: ArrayLike | None = None,
    tolerance: float | None = None,
) -> Spline:
    """Fits a spline to data. The keywords are the flags of `chebspline fit`.

    With none, the result is the cubic interpolant with not-a-knot ends. For noisy data start from
    `smooth="auto"`, and for exact data that must not overshoot from `tension="auto"`.

    Args:
        x: Numbers or dates, in any order. With `means`, a start and an end for each row. For a
            curve through points, the points themselves, with a row for each.
        y: The values, with x along the first axis.
        kind: The kind of piece, as for a `Space`.
        order: The number of functions in a piece: the degree plus one.
        omega: The frequency or tension of the kinds that have one, per unit of x.
        roots: Those of an exponential piece. A complex one stands for its conjugate too.
        nu: The tension ν of a rational piece. Only in calling a spline is `nu` a derivative.
        generators: The expressions of a custom piece.
        tension: A tension for all, or "auto" for what keeps the shape of the data.
        ends: The end conditions of an interpolant.
        start_slope: Its first derivative at the left end.
        end_slope: The same at the right end.
        period: Makes it periodic, with this period.
        smooth: The weight λ of the penalty on roughness, or the rule that chooses it.
        df: In its place, the degrees of freedom to smooth to.
        penalty: The derivative that is penalised. The default is 2.
        season: The periods of cycles that are not to be smoothed away, such as "1y".
        intervals: Fits by least squares, on so many intervals.
        quantiles: Gives those intervals equally many x, and not equal lengths.
        knots: Fits by least squares, with these inner knots.
        space: Fits by least squares, in this space.
        shape: What the fit must be at every x.
        min: A lower bound at every x.
        max: An upper bound.
        require: Equations that hold exactly, such as "s'(0) = 1" or "integral(0, 1) = 3".
        pin_ends: Passes through the first and last rows.
        peaks: With `tension="auto"`, whether a peak may fall between rows.
        parameter: Fits a curve through points, and spaces x along it in this way.
        closed: Fits a curve through points that returns to the first.
        means: Takes each value for the mean over a stretch of x.
        weights: What multiplies each residual.
        sigma: In their place, standard deviations.
        repeats: What to keep of rows that share an x.
        skip_missing: Leaves out rows with NaN, NaT or a masked value.
        missing: Numbers that stand for no value, in any column. Their rows are left out too.
        time_unit: What one unit of x is, if x is dates. The default is a day.
        residuals: Keeps the fit at each row, with leverages and standard errors.
        robust: Takes the weight from rows that are far from the curve. Alone it smooths.
        percentile: Fits the curve that has so many percent of the rows below it. Alone it smooths.
        errors: Keeps what `Spline.standard_error` needs.
        absolute_sigma: Takes `sigma` as known, and does not rescale it by the residuals.
        slopes: The first derivative at each row, in the shape of `y`, for an interpolant to have.
        tolerance: Fits on as few knots as it can find that miss no row by more than this.

    Returns:
        The spline, whose `report`, `residuals` and `notes` tell of the fit.
    """
    rows, keywords, value_shape = _prepared(dict(locals()))
    with naming_keywords():
        return _spline(_native.fit(rows, keywords), value_shape)


def fit_each(x: Places, y: ArrayLike, axis: int = 0, **options: Any) -> list[Spline]:
    """Fits each series in `y` by itself, on all cores. The options are those of `fit`.

    Each series has its own λ and tensions, and leaves out the rows at which it is NaN.

    Args:
        x: Numbers or dates, which all series share.
        y: The values. Any other axes than that of x are flattened into the list.
        axis: The axis of `y` that runs along x.
    """
    given = inspect.signature(fit).bind(x, y, **options)
    given.apply_defaults()
    for name in ("y", "slopes"):
        if axis != 0 and given.arguments[name] is not None:
            given.arguments[name] = np.moveaxis(
                _arrays.floats(given.arguments[name], name), axis, 0
            )
    rows, keywords, _ = _prepared(given.arguments)
    with naming_keywords():
        results = _native.fit_each(rows, keywords)
    return list(map(_spline, results, [()] * len(results)))


def _prepared(given: dict[str, Any]) -> tuple[dict[str, Any], dict[str, Any], tuple[int, ...]]:
    """The rows and the keywords as the library takes them, and the shape of one value."""
    x, y, space, time_unit = (given[name] for name in ("x", "y", "space", "time_unit"))
    is_curve = given["parameter"] is not None or given["closed"]
    if is_curve != (y is None):
        help = "pass x and y for a graph; or the points alone, with `parameter` or `closed`"
        raise InvalidError("it is not clear whether this is a graph or a curve", help)

    axis = None if space is None else space._axis
    dates = None if is_curve else _arrays.as_dates(x)
    if axis is None and dates is not None:
        axis = _native.Axis.starting(dates, time_unit)
    if time_unit is not None and (axis is None or axis.unit != time_unit):
        raise InvalidError("`time_unit` is only for dates that have no unit yet", "leave it out")

    places = [] if is_curve else [_arrays.places(x, axis)]
    if given["means"]:
        if is_curve or places[0].shape[1:] != (2,):
            raise InvalidError("`means` needs a start and an end of x in each row")
        places = list(places[0].T)
    source = x if y is None else y
    values = _arrays.floats(source, "the values")
    slopes = None if given["slopes"] is None else _arrays.floats(given["slopes"], "slopes")
    if slopes is not None and slopes.shape != values.shape:
        raise InvalidError(f"`slopes` has the shape {slopes.shape}, and the values {values.shape}")
    rows = _rows(places, values, {name: given[name] for name in ("weights", "sigma")}) | {
        "slopes": None if slopes is None else slopes.ravel(),
        "missing": _marks(given["missing"], source),
        "skip_missing": given["skip_missing"],
        "axis": axis,
        "names": (next(iter(_names(x)), None) if len(places) == 1 else None, _names(source)),
    }

    return rows, _keywords(given, axis, math.prod(values.shape[1:])), values.shape[1:]


def _keywords(given: dict[str, Any], axis: _native.Axis | None, width: int) -> dict[str, Any]:
    """The options as the library takes them, for an x on this time `axis`."""
    space = given["space"]
    keywords = given | {
        "parameters": _arrays.words({k: given[k] for k in ("omega", "roots", "nu", "generators")}),
        "period": None if given["period"] is None else _arrays.length(given["period"], axis),
        "season": [_arrays.length(each, axis) for each in _arrays.listed(given["season"])],
        "space": None if space is None else space._handle,
        "shape": _arrays.listed(given["shape"]),
        "require": _arrays.listed(given["require"]),
        "knots": [],
    }
    for name in ("order", "penalty", "intervals"):
        keywords[name] = given[name] and _arrays.count(given[name], name)
    for name in ("start_slope", "end_slope"):
        keywords[name] = _slope(given[name], name, width)
    if given["knots"] is not None:
        keywords["knots"] = _arrays.places(given["knots"], axis).ravel().tolist()
        if not keywords["knots"] and given["intervals"] is None and space is None:
            keywords["intervals"] = 1
    return keywords


def _spline(fitted: "_native._Fitted", value_shape: tuple[int, ...]) -> Spline:
    """What the library gives, as a spline with its notes, report and residuals."""
    handle, notices, figures, columns = fitted
    spline = Spline._of(handle)
    spline._shape = value_shape
    spline.notes = tell(notices, depth=2)
    spline.report = None if figures is None else Report(*figures)
    if columns is not None:
        at, y, fit, residual, leverage, error, weight = columns
        y, fit, residual, error = (it.reshape(-1, *value_shape) for it in (y, fit, residual, error))
        spline.residuals = Residuals(spline.dates(at), y, fit, residual, leverage, error)
        if weight.size:
            spline.residuals = RobustResiduals(*spline.residuals)
            spline.residuals.weight = weight
    return spline
