"""From a grid or from scattered rows to a spline of several variables."""

import inspect
import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from chebspline import _arrays, _native
from chebspline._arrays import Places
from chebspline._errors import InvalidError, naming_keywords, tell
from chebspline._fit import _keywords, _marks, _names, fit
from chebspline._results import TensorReport, TensorResiduals
from chebspline._tensor import TensorSpline

#: The options that take one value, for which a list is one for each axis.
_SINGLE = "kind order omega nu tension ends period smooth penalty intervals space".split()  # noqa: SIM905


def fit_grid(
    lines: Sequence[Places] | Mapping[str, Places], values: ArrayLike, **options: Any
) -> TensorSpline:
    """Fits a spline to values on a grid. With no option, it is the cubic through every node.

    >>> table = fit_grid(([0, 1, 2], [10, 20]), [[0, 0], [1, 2], [4, 8]])
    >>> round(float(table([1.5, 15])), 12)
    3.375

    Args:
        lines: The values of each variable, in any order. One may be dates. The keys of a mapping
            are their names.
        values: An array with an axis for each variable, and then those of one value. NaN and
            masked entries are holes, which `smooth="auto"` fills.
        options: Those of `fit`, and `names` for the variables. One about the space holds for every
            axis; as a dict, for the axes that it names, or numbers from 0; and one such as
            `order=(3, 4)` has a value for each.

    Returns:
        The spline, whose `report`, `residuals` and `notes` tell of the fit.
    """
    return _fit(lines, values, options, is_grid=True)


def fit_scattered(
    points: ArrayLike | tuple[Places, ...] | Mapping[str, Places], values: ArrayLike, **options: Any
) -> TensorSpline:
    """Fits a spline to rows in any order. Unless they fill a grid, give `smooth` or `intervals`.

    Args:
        points: An array or a data frame with a column for each variable, or a tuple or a mapping
            of those columns. One may be dates.
        values: The values, with the rows along the first axis. A row with NaN is left out.
        options: As for `fit_grid`.

    Returns:
        The spline, whose `report`, `residuals` and `notes` tell of the fit.
    """
    given: Any = points
    if hasattr(given, "columns"):
        given = {str(name): given[name] for name in given.columns}
    if not isinstance(given, tuple | Mapping):
        given = _arrays.floats(given, "the points")
        if given.ndim != 2:
            message = f"the points have the shape {given.shape}"
            raise InvalidError(message, "give a row for each, or a tuple of columns")
        given = tuple(given.T)
    return _fit(given, values, options, is_grid=False)


def _for_axis(name: str, value: Any, axis: int, names: Sequence[str | None]) -> Any:
    """What an option says of one axis."""
    if isinstance(value, Mapping):
        keys = [(own, index, f"x{index}") for index, own in enumerate(names)]
        for key in value:
            if key is None or not any(key in known for known in keys):
                help = "give the name of a variable, or its number from 0"
                raise InvalidError(f"`{name}` names the axis {key!r}, and there is none", help)
        return next((value[key] for key in keys[axis] if key in value), None)
    if name in _SINGLE and isinstance(value, list | tuple | np.ndarray):
        if len(value) != len(names):
            raise InvalidError(f"`{name}` has {len(value)} values for {len(names)} axes")
        return value[axis]
    return value


def _fit(
    variables: Sequence[Any] | Mapping[str, Any],
    source: ArrayLike,
    options: dict[str, Any],
    *,
    is_grid: bool,
) -> TensorSpline:
    names: Sequence[str | None]
    if isinstance(variables, Mapping):
        names, variables = list(variables), list(variables.values())
    else:
        names = [next(iter(_names(variable)), None) for variable in variables]
    names = options.pop("names", None) or names
    if len(names) != len(variables) or not variables:
        raise InvalidError(f"{len(names)} names are given for {len(variables)} variables")
    bound = inspect.signature(fit).bind(None, None, **options)
    bound.apply_defaults()
    given = bound.arguments
    if given["means"] or given["slopes"] is not None:
        raise InvalidError("`means` and `slopes` are for a fit in one variable", "leave them out")

    places, times, keywords = [], [], []
    for axis, variable in enumerate(variables):
        own = {key: _for_axis(key, value, axis, names) for key, value in given.items()}
        time, dates = own["space"] and own["space"]._axis, _arrays.as_dates(variable)
        if time is None and dates is not None:
            time = _native.Axis.starting(dates, own["time_unit"])
        places.append(_arrays.places(variable, time))
        times.append(time)
        keywords.append(_keywords(own, time, 1))
    if sum(time is not None for time in times) > 1:
        raise InvalidError("only one variable may be dates", "give the others as numbers")

    values = _arrays.floats(source, "the values")
    if marks := _marks(given["missing"], source):
        values = np.where(np.isin(values, [*marks, *np.float32(marks)]), np.nan, values)  # type: ignore[arg-type, misc, unused-ignore]
    shape = tuple(place.size for place in places) if is_grid else places[0].shape
    is_alike = all(place.ndim == 1 if is_grid else place.shape == shape for place in places)
    if not is_alike or values.shape[: len(shape)] != shape:
        shapes = ", ".join(str(place.shape) for place in places)
        help = "give the values an axis for each line, in order" if is_grid else "give one a row"
        raise InvalidError(f"the variables are {shapes}, and the values {values.shape}", help)
    value_shape = values.shape[len(shape) :]
    if given["weights"] is not None and given["sigma"] is not None:
        raise InvalidError("`weights` cannot be used with `sigma`", "leave one of them out")
    samples = {
        "lines": places if is_grid else [],
        "points": None if is_grid else np.stack(places, axis=-1).ravel(),
        "values": values.ravel(),
        "width": math.prod(value_shape),
        "variables": list(zip(names, times, strict=True)),
        "value_names": [] if is_grid else _names(source),
    }
    for key in ("weights", "sigma"):
        per_row = given[key]
        samples[key] = per_row if per_row is None else _per_row(per_row, key, shape)
    with naming_keywords():
        net, notices, figures, columns = _native.fit_tensor(samples, keywords)

    spline = TensorSpline._of(net, value_shape)
    spline.notes = tell(notices, depth=2)
    if figures is not None:
        spline.report = TensorReport(tuple(figures[0]), tuple(figures[1]), *figures[2:])
    if columns is not None:
        at, y, fitted, residual, leverage, error, weight = columns
        y, fitted, residual, error = (
            column.reshape(-1, *value_shape) for column in (y, fitted, residual, error)
        )
        at, shares = at.reshape(-1, len(places)), weight if weight.size else None
        spline.residuals = TensorResiduals(at, y, fitted, residual, leverage, error, shares)
    return spline


def _per_row(numbers: ArrayLike, name: str, shape: tuple[int, ...]) -> _arrays.Floats:
    array = _arrays.floats(numbers, name)
    if array.shape != shape:
        raise InvalidError(f"`{name}` has the shape {array.shape}, and the rows {shape}")
    return array.ravel()
