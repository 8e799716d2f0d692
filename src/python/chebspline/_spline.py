"""Splines: their values, the questions that can be asked of them, and their export."""

import contextlib
import math
from collections.abc import Callable, Sequence
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from chebspline import _arrays, _native
from chebspline._arrays import Floats, Outside, Places, Side
from chebspline._common import Piecewise, view_text
from chebspline._errors import InvalidError, RefusedError, naming_keywords, tell
from chebspline._files import write
from chebspline._results import (
    BernsteinPiece,
    Crossings,
    Extrema,
    Measures,
    Nearest,
    Report,
    Residuals,
    Roots,
)
from chebspline._space import Space
from chebspline._surface import Form, assembled
from chebspline._transform import as_angle, as_changes

if TYPE_CHECKING:
    from scipy.interpolate import BSpline as _BSpline  # type: ignore[import, unused-ignore]
    from scipy.sparse import csr_array as _csr_array  # type: ignore[import, unused-ignore]

    from chebspline._tensor import TensorSpline

#: The format that each extension stands for.
_DRAWINGS = {".dxf": "dxf", ".step": "step", ".stp": "step", ".svg": "svg"}
_DRAWINGS |= dict.fromkeys([".gcode", ".ngc", ".nc"], "gcode")


class Spline(Piecewise):
    """A function of x with values of any shape: a space, and a coefficient for each B-spline.

    >>> parabola = Spline(Space([0, 1], order=3), [0, 0, 1])
    >>> parabola([0.5, 1]).tolist()
    [0.25, 1.0]

    Attributes:
        report: The figures of the fit by least squares or smoothing that gave it, or None.
        residuals: That fit at each row, if `fit` was asked for them.
        notes: The choices that `fit`, `join` or `transform` made on the way.
    """

    report: Report | None = None
    residuals: Residuals | None = None
    notes: tuple[str, ...] = ()
    #: The shape of one value.
    _shape: tuple[int, ...]
    _arcs: _native.Arcs | None = None

    def __init__(self, space: Space, coefficients: ArrayLike) -> None:
        array = np.atleast_1d(_arrays.floats(coefficients, "the coefficients"))
        self._adopt(space._handle.with_curve(array.ravel(), math.prod(array.shape[1:])))
        self._shape = array.shape[1:]

    def _adopt(self, handle: _native.Handle) -> None:
        super()._adopt(handle)
        self._shape = () if handle.width == 1 else (handle.width,)

    def _edited(self, handle: _native.Handle) -> "Spline":
        edited = self._of(handle)
        edited._shape = self._shape
        if self._handle.has_errors and not handle.has_errors:
            edited.notes = ("the standard errors were dropped, since they are those of the fit",)
        return edited

    def __getstate__(self) -> dict[str, Any]:
        kept = {key: getattr(self, key) for key in ("_shape", "report", "residuals", "notes")}
        return {**super().__getstate__(), "attributes": kept}

    def __setstate__(self, state: dict[str, Any]) -> None:
        super().__setstate__(state)
        vars(self).update(state["attributes"])

    def __repr__(self) -> str:
        values = f", values of shape {self._shape}" if self._shape else ""
        return f"<Spline: {self._describe()}{values}>"

    @property
    def space(self) -> Space:
        """The space that it lies in."""
        return Space._of(self._handle.without_curve())

    @property
    def coefficients(self) -> Floats:
        """A copy of the coefficients, or of the control points with a row for each."""
        return self._handle.coefficients.reshape(-1, *self._shape)

    def __call__(
        self, x: Places, nu: int = 0, *, side: Side | None = None, outside: Outside = "error"
    ) -> Floats:
        """The values at `x`, in its shape followed by that of one value. NaN gives NaN.

        Args:
            x: Numbers, or dates if the spline was fitted to dates.
            nu: The order of derivative, as in SciPy. It is not the ν of a rational piece.
            side: The piece to use at a breakpoint. The default is the right one.
            outside: What a point beyond the domain gets. A periodic spline wraps instead.
        """
        is_plain = side is None and outside == "error" and nu >= 0 and not self._shape
        if is_plain and isinstance(x, float) and x == x:
            return np.array(_native.value(self._handle, x, nu))
        return self._evaluate(self._places(x), _arrays.count(nu, "nu"), side, outside)

    def _evaluate(self, x: Floats, nu: int | None, side: Side | None, outside: Outside) -> Floats:
        values = np.empty(x.shape + self._shape)
        try:
            _native.evaluate(self._handle, x.ravel(), nu, side, outside, values.reshape(-1))
        except InvalidError:
            is_known = ~np.isnan(x)
            if is_known.all():
                raise
            values.fill(np.nan)
            values[is_known] = self._evaluate(x[is_known], nu, side, outside)
        return values

    def standard_error(self, x: Places, nu: int = 0, *, outside: Outside = "error") -> Floats:
        """The standard error of derivative `nu` at `x`, for a fit with `errors=True`."""
        points, order = self._places(x), _arrays.count(nu, "nu")
        errors, notices = _native.standard_errors(self._handle, points.ravel(), order, outside)
        tell(notices)
        return errors.reshape(points.shape + self._shape)

    def extended(self, start: Places, end: Places, outside: Outside = "extend") -> "Spline":
        """The spline on a domain that also covers `start` to `end`, carried on by that rule."""
        ends = float(self._places(start)), float(self._places(end))
        return self._edited(_native.extended(self._handle, ends, outside))

    def integral(self, x: Places, *, outside: Outside = "error") -> Floats:
        """The integral from the left end of the domain to each x."""
        return self._evaluate(self._places(x), None, None, outside)

    def integrate(self, a: Places, b: Places, *, outside: Outside = "error") -> Floats:
        """The integral from `a` to `b`."""
        return np.asarray(self.integral(b, outside=outside) - self.integral(a, outside=outside))

    def curvature(self, x: Places) -> Floats:
        """The curvature: signed for a plane curve, and for the graph of a scalar spline."""
        points = self._places(x)
        return _native.curvatures(self._handle, points.ravel()).reshape(points.shape)

    def embed(self, space: Space) -> "Spline":
        """The same curve in a space that contains its own."""
        return self._edited(_native.embed(self._handle, space._handle))

    def join(
        self, *others: "Spline", closed: bool = False, tolerance: float | None = None
    ) -> "Spline":
        """This curve and then the others, each moved in x to start where the last ended.

        Args:
            closed: Joins the last to the first too, into a periodic curve.
            tolerance: The widest gap to close. The default is 1e-9 of the size of the curves.
        """
        handle, notices = _native.join([s._handle for s in (self, *others)], closed, tolerance)
        joined = self._edited(handle)
        joined.notes = tell(notices)
        return joined

    def transform(
        self,
        *,
        scale: ArrayLike = (),
        rotate: float | str | None = None,
        about: ArrayLike = (),
        translate: ArrayLike = (),
        matrix: ArrayLike | None = None,
        reverse: bool = False,
        domain: tuple[float, float] | None = None,
    ) -> "Spline":
        """Scales, rotates and then translates. With a third coordinate, a plane curve is in z = 0.

        Args:
            scale: One factor, or one for each coordinate.
            rotate: An angle anticlockwise, in radians or as text like "90deg".
            about: The direction (x, y, z) of the axis to turn about, or the centre (x, y).
            translate: What to add to each point.
            matrix: In place of those, a row for each new coordinate. One more column is added.
            reverse: Runs x backwards.
            domain: The new range of x.
        """
        changes = as_changes(scale, rotate, about, translate, matrix, reverse, domain)
        handle, notices = _native.transform(self._handle, changes)
        moved = self._edited(handle) if handle.width == self._handle.width else self._of(handle)
        moved.notes = tell(notices)
        return moved

    def offset(self, distance: float, *, tolerance: float | None = None) -> "list[Spline]":
        """The parts of the plane curve at `distance` to the left, of which there may be none.

        It is round at outer corners, and what comes nearer to this curve is cut away. Lines and
        circular arcs stay exact, and the rest is within `tolerance`.
        """
        return [self._of(part) for part in _native.offset(self._handle, distance, tolerance)]

    def revolve(self, angle: float | str = math.tau, pitch: float = 0) -> "TensorSpline":
        """The plane curve (r, z) turned about the z axis, exactly. The second axis is the angle.

        Args:
            angle: How far to turn, in radians or as text like "90deg".
            pitch: How far the curve rises in each turn.
        """
        from chebspline._tensor import TensorSpline

        number, in_degrees = as_angle(angle)
        radians = math.radians(number) if in_degrees else number
        net, notices = _native.revolve(self._handle, radians, pitch)
        tell(notices)
        return TensorSpline._of(net)

    def extrude(self, by: ArrayLike) -> "TensorSpline":
        """The curve moved along the vector `by`, as the second axis runs from 0 to 1."""
        from chebspline._tensor import TensorSpline

        vector = _arrays.floats(by, "by").ravel().tolist()
        return TensorSpline._of(_native.extrude(self._handle, vector))

    def galerkin(self, *, form: Form, weight: str | None = None) -> "_csr_array | Floats":
        """A matrix or a load vector by arc length. `weight` is an expression in x, y, z and x0."""
        return assembled(form, *_native.curve_form(self._handle, form, weight))

    def measure(self) -> Measures:
        """The length, area, centroid and bounding box. A scalar spline is measured as its graph."""
        length, area, points = _native.measure(self._handle)
        return Measures(length, area, *np.array(points))

    def crossings(self, other: "Spline | None" = None) -> Crossings:
        """Where this plane curve meets another, or else itself. A scalar spline is its graph."""
        other = self if other is None else other
        rows = _native.crossings(self._handle, other._handle).reshape(-1, 5)
        return Crossings(
            self.dates(rows[:, 0]), other.dates(rows[:, 1]), rows[:, 2:4], rows[:, 4] > 0
        )

    def bernstein_pieces(self) -> list[BernsteinPiece]:
        """The spline on each interval, by its control points in the Bernstein basis there."""
        return [
            BernsteinPiece(
                bounds,
                np.reshape(points, (-1, *self._shape)),
                np.array(weights) if weights else None,
            )
            for bounds, _, points, weights in _native.extract(self._handle, True)
        ]

    def _sought(self, nu: int, coordinate: int | None, range: Places | None) -> "_native._Sought":
        index = coordinate and _arrays.count(coordinate, "coordinate")
        return _arrays.count(nu, "nu"), index, _arrays.interval(range, self._axis)

    def roots(
        self,
        value: float = 0.0,
        nu: int = 0,
        *,
        coordinate: int | None = None,
        range: Places | None = None,
        stretches: bool = False,
    ) -> NDArray[Any]:
        """Each x at which derivative `nu` equals `value`, in order; dates for a dated spline.

        A stretch that has the value throughout is given by its start. With `stretches`, each
        row is a start and an end, which for a single root are the same. A curve needs the
        `coordinate` to search, and `range` narrows the search.
        """
        rows = _native.roots(self._handle, value, self._sought(nu, coordinate, range))
        return self.dates(rows.reshape(-1, 2) if stretches else rows[::2])

    def roots_of_each(
        self,
        values: ArrayLike,
        nu: int = 0,
        *,
        coordinate: int | None = None,
        range: Places | None = None,
    ) -> Roots:
        """The `roots` for each of many values. For a monotone spline, `x` is its inverse."""
        levels, sought = _arrays.floats(values, "values"), self._sought(nu, coordinate, range)
        which, x, end = _native.roots_of_each(self._handle, levels.ravel(), sought).reshape(-1, 3).T
        return Roots(which.astype(np.int64), self.dates(x), self.dates(end))

    def extrema(
        self, nu: int = 0, *, coordinate: int | None = None, range: Places | None = None
    ) -> Extrema:
        """Every local maximum and minimum of derivative `nu`, corners and open ends included."""
        rows = _native.extrema(self._handle, self._sought(nu, coordinate, range)).reshape(-1, 3)
        return Extrema(self.dates(rows[:, 0]), rows[:, 1], rows[:, 2].astype(np.int8))

    def nearest(self, points: ArrayLike) -> Nearest:
        """The nearest point of the curve to each of `points`, whose last axis is the coordinates.

        For a scalar spline a point is (x, y) with x as a number, and the curve is its graph.
        """
        queries, width = _arrays.floats(points, "points"), self._handle.width
        if queries.shape[-1:] != (max(width, 2),):
            raise InvalidError(
                f"a point has {max(width, 2)} coordinates, and these have the shape {queries.shape}"
            )
        rows = _native.nearest(self._handle, queries.ravel()).reshape(
            *queries.shape[:-1], 2 + width
        )
        point = rows[..., 2:].reshape(queries.shape[:-1] + self._shape)
        return Nearest(self.dates(rows[..., 0]), point, rows[..., 1])

    def _measured(self) -> _native.Arcs:
        if self._arcs is None:
            self._arcs = _native.Arcs.of(self._handle)
        return self._arcs

    def length(self, x: Places | None = None) -> Floats:
        """The arc length from the left end to each x, or of the whole curve."""
        if x is None:
            return np.array(self._measured().total)
        return _each(self._measured().lengths, self._places(x))

    def at_length(self, length: ArrayLike) -> Floats:
        """The x at which the arc length from the left end is each `length`."""
        return _each(self._measured().points, _arrays.floats(length, "length"))

    def export(
        self,
        path: str | PathLike[str] | None = None,
        *,
        to: Literal["dxf", "step", "svg", "gcode"] | None = None,
        tolerance: float | None = None,
        order: int | None = None,
        units: Literal["mm", "cm", "m", "inch"] | None = None,
        view: str | tuple[float, float] | None = None,
        split_corners: bool = False,
        exact: bool = False,
        arcs: bool = False,
        feed: float | None = None,
    ) -> str:
        """The text of a drawing for CAD, or of G-code, which is also written to any `path`.

        Args:
            path: The file. Its extension gives the format, unless `to` does.
            to: The format.
            tolerance: The largest distance from the curve. The default is 1e-6 of its size.
            order: The order of the polynomial pieces.
            units: What one unit of the coordinates is.
            view: The projection of a 3-D curve: a plane such as "xz", or (azimuth, elevation).
            split_corners: Starts a new entity at each corner.
            exact: Writes lines, conics and NURBS as such, where the format has them.
            arcs: Writes DXF as polylines of lines and circular arcs.
            feed: The feed rate of G-code, in millimetres or inches a minute.
        """
        by_name = None if path is None else _DRAWINGS.get(Path(path).suffix.lower())
        format = to or by_name
        if format is None or by_name not in (None, format):
            raise InvalidError(
                "the format is not clear",
                "name the file .dxf, .step, .svg or .gcode, or give `to` alone",
            )
        keywords = {
            "tolerance": tolerance,
            "order": order,
            "units": units,
            "view": view_text(view),
            "split_corners": split_corners,
            "exact": exact,
            "arcs": arcs,
            "feed": feed,
        }
        with naming_keywords():
            text, notices = _native.drawing(self._handle, format, keywords)
        tell(notices)
        if path is not None:
            write(path, text, [name for name, each in _DRAWINGS.items() if each == format])
        return text

    def to_polynomial(self, tolerance: float | None = None, order: int | None = None) -> "Spline":
        """A polynomial spline on a clamped knot vector, within `tolerance` of this one at every x.

        Without a tolerance the result must be exact, as it is for a polynomial spline.
        """
        if tolerance is None and (
            self._handle.kinds != ["polynomial"]
            or self._handle.weights is not None
            or (order or self.order) < self.order
        ):
            raise InvalidError(
                "polynomials can only come near this spline", "say how near with `tolerance`"
            )
        return self._edited(_native.polynomial(self._handle, order, tolerance)[0])

    def to_scipy(self, tolerance: float | None = None, order: int | None = None) -> "_BSpline":
        """The result of `to_polynomial` as a `scipy.interpolate.BSpline`, in numbers of x."""
        from scipy.interpolate import BSpline  # type: ignore[import, unused-ignore]

        near = self.to_polynomial(tolerance, order)
        extrapolate = "periodic" if self.periodic else False
        return BSpline(near.space.knots, near.coefficients, near.order - 1, extrapolate)

    @classmethod
    def from_scipy(cls, spline: "_BSpline | Sequence[Any]") -> "Spline":
        """The same spline as a `scipy.interpolate.BSpline`, or as the (t, c, k) of `splev`."""
        if not isinstance(spline, Sequence) and not hasattr(spline, "tck"):
            raise TypeError("give a BSpline; `BSpline.from_power_basis` makes one of a CubicSpline")
        if getattr(spline, "axis", 0) != 0:
            raise InvalidError("x must run along the first axis", "give `spline.tck` instead")
        knots, coefficients, degree = spline if isinstance(spline, Sequence) else spline.tck
        if not isinstance(coefficients, np.ndarray):
            # A list is as `splprep` gives it, with an array for each coordinate.
            coefficients = np.transpose(coefficients)
        space = Space.from_knots(knots, order=degree + 1)
        same = cls(space, np.asarray(coefficients)[: space.dimension])
        if getattr(spline, "extrapolate", None) != "periodic":
            return same
        # With a jump allowed at its seam, a periodic space has the B-splines of the clamped one.
        # The seam is then made as smooth as the curve is.
        clamped = same.to_polynomial() if degree > 0 else same
        joins = [*clamped.space.continuity, -1]
        space = Space(clamped.breakpoints, order=clamped.order, continuity=joins, periodic=True)
        with_jump = cls(space, clamped.coefficients)
        for times in range(degree, 0, -1):
            with contextlib.suppress(RefusedError):
                return with_jump.remove(space.domain[0], times)
        return with_jump


def _each(function: Callable[[Floats], Floats], values: Floats) -> Floats:
    """Applies a function of flat arrays to an array of any shape."""
    return function(values.ravel()).reshape(values.shape)
