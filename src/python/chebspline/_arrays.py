"""From whatever a caller passes to the flat arrays of doubles that the library takes."""

import datetime
from collections.abc import Sequence
from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from chebspline._errors import InvalidError
from chebspline._native import Axis

Floats: TypeAlias = NDArray[np.float64]
#: Values of x: numbers, or for a dated spline also dates and ISO 8601 texts.
Places: TypeAlias = ArrayLike | datetime.date | Sequence[datetime.date]
#: A length of x: a number, or for dates also a time span or a text such as "6h".
Length: TypeAlias = float | str | datetime.timedelta | np.timedelta64
# stubtest takes an alias for several literals only if it is written as a union.
Side: TypeAlias = Literal["left"] | Literal["right"]
Outside: TypeAlias = Literal["error"] | Literal["nan", "clamp", "constant", "linear", "extend"]


_WRITTEN = (str, datetime.date, datetime.time, np.datetime64)
_SPANS = (datetime.timedelta, np.timedelta64)
#: How Python, NumPy and pandas print their marks for no value.
_ABSENT = ("None", "nan", "NaT", "<NA>")


def _is_masked(values: object) -> bool:
    # The first test saves loading numpy.ma.
    return hasattr(values, "filled") and isinstance(values, np.ma.MaskedArray)


def floats(values: object, name: str) -> Floats:
    """Any real numbers as an array of doubles in C order. A masked entry becomes NaN."""
    array = np.asarray(values)
    if array.dtype.kind not in "biufO":
        raise TypeError(f"{name} must be real numbers, not {array.dtype}")
    if array.dtype.kind == "O" and any(isinstance(item, _WRITTEN + _SPANS) for item in array.flat):
        raise TypeError(f"{name} must be real numbers, with no dates, times or texts among them")
    rows = values if array.ndim > 1 and isinstance(values, list | tuple) else ()
    if _is_masked(values) or any(map(_is_masked, rows)):
        array = np.ma.filled(np.ma.asarray(values, np.float64), np.nan)
    elif array.dtype.kind == "O" and hasattr(values, "to_numpy"):
        # Only pandas knows its own mark for no value.
        array = values.to_numpy(np.float64, na_value=np.nan)
    if array.dtype == np.float64 and array.flags.c_contiguous and array.flags.aligned:
        return array
    return np.array(array, np.float64, order="C")


def _nanoseconds_in_count(dtype: np.dtype[Any]) -> int:
    unit, count = np.datetime_data(dtype)
    if unit not in ("W", "D", "h", "m", "s", "ms", "us", "ns"):
        raise InvalidError(f"{dtype} is no whole number of nanoseconds", "use days or seconds")
    return count * int(np.timedelta64(1, unit) / np.timedelta64(1, "ns"))  # type: ignore[call-overload]


def _span(value: object) -> Any:
    """A length of time as NumPy has it. One from pandas has nanoseconds, which NumPy would drop."""
    return value.asm8 if hasattr(value, "asm8") else np.timedelta64(value)  # type: ignore[call-overload, unused-ignore]


def as_dates(values: object) -> tuple[NDArray[np.int64], int, bool] | list[str] | None:
    """Dates or times in the form that an `Axis` takes, or None if the values are not such."""
    array = np.asarray(values)
    items = array.flat if array.dtype.kind in "UO" else ()
    first = next((item for item in items if str(item) not in _ABSENT), None)
    if isinstance(first, _SPANS):
        array = np.array([_span(None if str(item) in _ABSENT else item) for item in array.flat])
    if array.dtype.kind in "Mm":
        if array.dtype.kind == "M" and np.datetime_data(array.dtype)[0] in ("Y", "M", "generic"):
            array = array.astype("M8[D]")
        counts = array.ravel().astype(np.int64)
        if _is_masked(values):
            # The least count is NumPy's "not a time".
            counts[np.ma.getmaskarray(np.ma.asarray(values)).ravel()] = np.iinfo(np.int64).min
        return counts, _nanoseconds_in_count(array.dtype), array.dtype.kind == "m"
    is_all_absent = first is None and array.size and isinstance(array.flat[0], _WRITTEN)
    if isinstance(first, _WRITTEN) or hasattr(first, "start_time") or is_all_absent:
        # A period of pandas stands for its start, as a month does in a table.
        return [str(getattr(item, "start_time", item)) for item in array.flat]
    return None


def places(values: object, axis: Axis | None) -> Floats:
    """Numbers or dates as values of x, in the same shape."""
    dates = as_dates(values)
    if dates is None:
        return floats(values, "x")
    if axis is None:
        raise InvalidError("dates are given, but x is not a date", "give numbers, or fit to dates")
    return axis.places(dates).reshape(np.asarray(values).shape)


def dated(x: Floats, axis: Axis | None) -> NDArray[Any]:
    """Values of x as datetime64 if there is an axis: in nanoseconds, where those reach."""
    if axis is None:
        return x
    flat = np.ascontiguousarray(x).ravel()
    counts = axis.counts(flat, 1)
    if counts is not None:
        return counts.view("M8[ns]").reshape(x.shape)
    return np.asarray(axis.counts(flat, 1000)).view("M8[us]").reshape(x.shape)


def length(value: Length, axis: Axis | None) -> float:
    """A length in units of x."""
    if not isinstance(value, str | datetime.timedelta | np.timedelta64):
        return float(value)
    if axis is None:
        raise InvalidError(f"{value!r} is a length of time, but x is not a date", "give a number")
    if isinstance(value, str):
        return axis.length(value)
    span = np.asarray(_span(value))
    return axis.length_of(int(span.astype(np.int64)) * _nanoseconds_in_count(span.dtype))


def interval(ends: Places | None, axis: Axis | None) -> tuple[float, float] | None:
    """Two values of x."""
    if ends is None:
        return None
    start, end = places(ends, axis).tolist()
    return start, end


def count(value: int, name: str) -> int:
    """Checks a number that may not be negative."""
    if value < 0:
        raise InvalidError(f"`{name}` may not be negative, and is {value}")
    return value


def listed(value: Any) -> list[Any]:
    """None, one value or several, as a list."""
    if value is None:
        return []
    return list(value) if isinstance(value, list | tuple) or np.ndim(value) else [value]


def _word(value: object) -> str:
    """A number, a pair of roots or an expression, as a section reads it."""
    if isinstance(value, str):
        return value
    parts = np.asarray(value).ravel().tolist()
    if isinstance(parts[0], complex):
        parts = [parts[0].real, parts[0].imag] if parts[0].imag else [parts[0].real]
    return ":".join(repr(float(part)) for part in parts)


def words(parameters: dict[str, Any]) -> dict[str, list[str]]:
    """The parameters of a section, such as `omega`, as it reads them."""
    return {key: [_word(each) for each in listed(value)] for key, value in parameters.items()}
