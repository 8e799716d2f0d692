"""Splines of several variables."""

import io
import math
import os
from collections.abc import Callable, Mapping, Sequence
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from chebspline import _arrays, _native
from chebspline._arrays import Floats, Outside, Places, Side
from chebspline._common import view_text
from chebspline._errors import InvalidError, tell
from chebspline._files import write
from chebspline._results import Picture, TensorReport, TensorResiduals
from chebspline._space import Space
from chebspline._spline import Spline
from chebspline._surface import Form, SurfaceMethods, assembled
from chebspline._transform import as_changes

if TYPE_CHECKING:
    from scipy.sparse import csr_array as _csr_array  # type: ignore[import, unused-ignore]


class TensorSpline(SurfaceMethods):
    """A function of several variables: a space for each, and a net of coefficients.

    >>> line = Space([0, 1], order=2)
    >>> saddle = TensorSpline([line, line], [[0, 0], [0, 1]])
    >>> saddle([[0.5, 0.5], [1, 0.75]]).tolist()
    [0.25, 0.75]

    Args:
        axes: The space of each variable.
        coefficients: An array with an axis for each variable, and then those of one value.
        names: The name of each variable.

    Attributes:
        report: The figures of the fit by least squares or smoothing that gave it, or None.
        residuals: That fit at each row, if it was asked for them.
        notes: The choices that a fit made on the way.
    """

    report: TensorReport | None = None
    residuals: TensorResiduals | None = None
    notes: tuple[str, ...] = ()
    _net: _native.Net
    _times: list[_native.Axis | None]
    #: The shape of one value.
    _shape: tuple[int, ...]

    def __init__(
        self, axes: Sequence[Space], coefficients: ArrayLike, names: Sequence[str] | None = None
    ) -> None:
        array = _arrays.floats(coefficients, "the coefficients")
        if names is not None and len(names) != len(axes):
            raise InvalidError(f"{len(names)} names are given for {len(axes)} axes")
        value = array.shape[len(axes) :]
        shape = [*array.shape[: len(axes)], *([math.prod(value)] if value else [])]
        handles = [axis._handle for axis in axes]
        self._adopt(_native.Net.of(handles, names or [None] * len(axes), shape, array.ravel()))
        self._shape = value

    def _adopt(self, net: _native.Net) -> None:
        self._net, self._times = net, net.times
        self._shape = () if net.width == 1 else (net.width,)

    @classmethod
    def _of(cls, net: _native.Net, shape: tuple[int, ...] | None = None) -> "TensorSpline":
        made = cls.__new__(cls)
        made._adopt(net)
        made._shape = made._shape if shape is None else shape
        return made

    @classmethod
    def parse(cls, text: str) -> "TensorSpline":
        """Reads a spec in TOML or JSON."""
        return cls._of(_native.Net.parse(text))

    @classmethod
    def load(cls, path: str | PathLike[str]) -> "TensorSpline":
        """Reads a spec from a file."""
        net, notices = _native.Net.load(path)
        tell(notices)
        return cls._of(net)

    @classmethod
    def from_scipy(cls, spline: Any) -> "TensorSpline":
        """The same spline as a `scipy.interpolate.NdBSpline` or `RectBivariateSpline`."""
        is_fitpack = hasattr(spline, "degrees")
        knots, degrees = (
            (spline.get_knots(), spline.degrees) if is_fitpack else (spline.t, spline.k)
        )
        axes = [Space.from_knots(t, order=int(k) + 1) for t, k in zip(knots, degrees, strict=True)]
        shape = [axis.dimension for axis in axes]
        return cls(axes, spline.get_coeffs().reshape(shape) if is_fitpack else spline.c)

    def to_toml(self) -> str:
        """A spec in TOML that reads back exactly."""
        return self._net.text(False, None)

    def to_json(self) -> str:
        """A spec in JSON that reads back exactly."""
        return self._net.text(True, None)

    def save(self, path: str | PathLike[str], *, net: str | PathLike[str] | None = None) -> None:
        """Writes a spec: JSON if its name ends in .json, and otherwise TOML.

        Args:
            path: The file.
            net: An npy file for the coefficients, which the spec then names.
        """
        file = None if net is None else os.path.relpath(net, Path(path).parent)
        text = self._net.text(Path(path).suffix.lower() == ".json", file)
        if net is not None and Path(net).suffix.lower() != ".npy":
            raise InvalidError(f"{net} would not hold what its extension says", "end it with .npy")
        write(path, text, [".toml", ".json"])
        if net is not None:
            array = io.BytesIO()
            np.save(array, self._flat_net())
            Path(net).write_bytes(array.getbuffer())

    def _flat_net(self) -> Floats:
        """The coefficients, with one axis at most for a value."""
        width = self._net.width
        shape = [axis.dimension for axis in self._net.axes] + [width] * (width > 1)
        return self._net.coefficients.reshape(shape)

    def __getstate__(self) -> dict[str, Any]:
        native = ("_net", "_times", "_prepared")
        kept = {key: value for key, value in vars(self).items() if key not in native}
        return {"net": (self.axes, self._flat_net(), self._net.names[1]), "attributes": kept}

    def __setstate__(self, state: dict[str, Any]) -> None:
        axes, coefficients, values = state["net"]
        self._adopt(TensorSpline(axes, coefficients)._net.with_value_names(values))
        vars(self).update(state["attributes"])

    def __repr__(self) -> str:
        sizes = " × ".join(str(axis.dimension) for axis in self._net.axes)  # noqa: RUF001
        values = f", values of shape {self._shape}" if self._shape else ""
        return f"<TensorSpline of {', '.join(self.names)}: {sizes} B-splines{values}>"

    @property
    def axes(self) -> tuple[Space, ...]:
        """The space of each variable."""
        return tuple(Space._of(handle) for handle in self._net.axes)

    @property
    def names(self) -> tuple[str, ...]:
        """The name of each variable; x0, x1 and so on where it has none."""
        return tuple(self._net.names[0])

    @property
    def domain(self) -> tuple[tuple[float, float], ...]:
        """The ends of the range of each variable, as numbers."""
        return tuple(axis.domain for axis in self._net.axes)

    @property
    def coefficients(self) -> Floats:
        """A copy of the net: an axis for each variable, and then those of one value."""
        shape = [axis.dimension for axis in self._net.axes]
        return self._net.coefficients.reshape(*shape, *self._shape)

    def _points(self, points: ArrayLike | tuple[Places, ...]) -> Floats:
        """An array whose last axis has the variables."""
        count = len(self._times)
        if isinstance(points, tuple) and len(points) == count:
            columns = map(_arrays.places, points, self._times)
            return np.stack(np.broadcast_arrays(*columns), axis=-1)
        array = _arrays.floats(points, "the points")
        if array.shape[-1:] != (count,):
            message = f"the points have the shape {array.shape}, but there are {count} variables"
            raise InvalidError(message, "put the variables last, or give a tuple of arrays")
        return array

    def _orders(self, nu: Sequence[int] | None) -> list[int]:
        return [] if nu is None else [_arrays.count(order, "nu") for order in nu]

    def _evaluate(self, points: Floats, asked: "_native._Asked") -> Floats:
        values = np.empty(points.shape[:-1] + self._shape)
        try:
            self._net.evaluate(points.ravel(), asked, values.reshape(-1))
        except InvalidError:
            is_known = ~np.isnan(points).any(axis=-1)
            if is_known.all():
                raise
            values.fill(np.nan)
            values[is_known] = self._evaluate(points[is_known], asked)
        return values

    def __call__(
        self,
        points: ArrayLike | tuple[Places, ...],
        nu: Sequence[int] | None = None,
        *,
        side: Side | None = None,
        outside: Outside = "error",
    ) -> Floats:
        """The values at `points`, in their shape followed by that of one value. NaN gives NaN.

        Args:
            points: An array whose last axis has the variables, as for SciPy's `NdBSpline`; or a
                tuple with an array for each variable, which are broadcast, and may be dates.
            nu: The order of derivative in each variable.
            side: The piece to use at a breakpoint. The default is the right one.
            outside: What a point beyond the domain gets. A periodic axis wraps instead.
        """
        return self._evaluate(self._points(points), (self._orders(nu), side, outside))

    def integral(
        self, points: ArrayLike | tuple[Places, ...], *, outside: Outside = "error"
    ) -> Floats:
        """The integral over the box from the lower corner of the domain to each point."""
        return self._evaluate(self._points(points), (None, None, outside))

    def grid(
        self,
        *lines: Places,
        nu: Sequence[int] | None = None,
        side: Side | None = None,
        outside: Outside = "error",
    ) -> Floats:
        """The values on a grid, with an axis for each variable that is not given as one number.

        Args:
            lines: The values of each variable, in any order.
            nu: The order of derivative in each variable.
            side: The piece to use at a breakpoint.
            outside: What a point beyond the domain gets.
        """
        if len(lines) != len(self._times):
            raise InvalidError(f"a grid needs lines on {len(self._times)} axes, not {len(lines)}")
        arrays = list(map(_arrays.places, lines, self._times))
        if any(array.ndim > 1 for array in arrays):
            help = "for points of a mesh, call the spline with a tuple of arrays"
            raise InvalidError("the lines of a grid have one dimension each", help)
        flat = [array.ravel() for array in arrays]
        values = np.empty(self._net.check_grid(flat))
        self._net.grid(flat, (self._orders(nu), side, outside), values)
        return values.reshape(sum((array.shape for array in arrays), ()) + self._shape)

    def transform(
        self,
        *,
        scale: ArrayLike = (),
        rotate: float | str | None = None,
        about: ArrayLike = (),
        translate: ArrayLike = (),
        matrix: ArrayLike | None = None,
    ) -> "TensorSpline":
        """Scales, rotates and then translates the values, as `Spline.transform` does."""
        changes = as_changes(scale, rotate, about, translate, matrix)
        return self._of(_native.transform_net(self._net, changes))

    def galerkin(self, *, form: Form, weight: str | None = None) -> "_csr_array | Floats":
        """A matrix or a load vector over the surface. `weight` may use x, y, z, x0 and x1."""
        return assembled(form, *self._surface.form(form, weight))

    def _axis(self, axis: int | str) -> int:
        """The number from 0 of an axis that is given by that number, or by name."""
        if isinstance(axis, str):
            return self._net.axis_named(axis)
        if not -len(self._times) <= axis < len(self._times):
            raise InvalidError(f"there is no axis {axis}", "they are numbered from 0")
        return axis % len(self._times)

    def slice(
        self, at: Mapping[int | str, Places] | None = None, /, **named: Places
    ) -> "TensorSpline | Spline":
        """Fixes some variables, as in `slice(load=0.5)` or `slice({0: 2000})`.

        With one variable left, the result is a `Spline`.
        """
        given = [*(at or {}).items(), *named.items()]
        fixed = [(self._axis(axis), x) for axis, x in given]
        rest = self._net.slice([(k, float(_arrays.places(x, self._times[k]))) for k, x in fixed])
        if isinstance(rest, _native.Net):
            return self._of(rest, self._shape)
        spline = Spline._of(rest)
        spline._shape = self._shape
        return spline

    def along(self, axis: int | str, edit: Callable[[Spline], Spline]) -> "TensorSpline":
        """Does to one axis what `edit` does to a `Spline`, such as `lambda s: s.trim(0, 1)`.

        The edit must be linear, and treat all coordinates alike: it gets many lines of the net at a
        time, as the coordinates of one spline.
        """
        net, notices = self._net.along(self._axis(axis), lambda it: edit(Spline._of(it))._handle)
        tell(notices)
        return self._of(net, self._shape)

    def insert(
        self, at: Places = (), times: int = 1, *, axis: int | str, split: int = 1
    ) -> "TensorSpline":
        """Inserts knots on one axis, and keeps the spline."""
        return self.along(axis, lambda line: line.insert(at, times, split=split))

    def elevate(self, by: int | None = None, *, axis: int | str, **more: Any) -> "TensorSpline":
        """Adds functions to the pieces of one axis, as `Spline.elevate` does."""
        return self.along(axis, lambda line: line.elevate(by, **more))

    def trim(self, start: Places, end: Places, *, axis: int | str) -> "TensorSpline":
        """The same spline on a range of one variable only."""
        return self.along(axis, lambda line: line.trim(start, end))

    def derivative(self, nu: int = 1, *, axis: int | str) -> "TensorSpline":
        """A partial derivative as a spline. A negative `nu` integrates from the left end."""
        return self.along(axis, lambda line: line.derivative(nu))

    def remove(
        self, at: Places, times: int = 1, *, axis: int | str, tolerance: float | None = None
    ) -> "TensorSpline":
        """Removes knots from one axis. Raises `RefusedError` if that moves a value by more than
        `tolerance`, which by default allows only rounding."""
        index = self._axis(axis)
        knots = np.repeat(_arrays.places(at, self._times[index]), times)
        return self._of(self._net.remove(index, knots, tolerance), self._shape)

    def plot(
        self,
        *,
        view: str | tuple[float, float] | None = None,
        data: ArrayLike | TensorResiduals | None = None,
        levels: int | None = None,
        title: str | None = None,
        width: int | None = None,
        height: int | None = None,
    ) -> Picture:
        """Draws a spline of two variables as filled contours, or as a shaded surface of points.

        Args:
            view: Draws it as a surface, from (azimuth, elevation) or on a plane such as "xz".
            data: Rows of the two variables and perhaps a value, or the residuals of the fit.
            levels: The most bands. The default is 20.
            title: A title above the picture.
            width: The width in pixels.
            height: The height in pixels.
        """
        aside: list[bool] = []
        if isinstance(data, TensorResiduals):
            aside = [] if data.weight is None else (data.weight == 0).tolist()
            data = np.column_stack([data.points, data.y.reshape(len(data.y), -1)])
        rows = None if data is None else np.atleast_2d(_arrays.floats(data, "data"))
        if rows is not None:
            rows = rows[~np.isnan(rows).any(axis=-1)]
        marked = None if rows is None else (rows.ravel(), rows.shape[-1], aside)
        svg, notices = self._net.plot(marked, view_text(view), title, [levels, width, height])
        tell(notices)
        return Picture(svg)
