"""What a space and a spline share: a partition, the edits of it, and a picture."""

from collections.abc import Iterable, Sequence
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from chebspline import _arrays, _native
from chebspline._arrays import Floats, Places
from chebspline._errors import Error, InvalidError, naming_keywords, tell
from chebspline._results import Picture, Residuals

_Self = TypeVar("_Self", bound="Piecewise")


def view_text(view: str | tuple[float, float] | None) -> str | None:
    """A projection as the library reads it."""
    return view if view is None or isinstance(view, str) else f"{view[0]},{view[1]}"


class Piecewise:
    """The base of `Space` and `Spline`. Neither ever changes: an edit gives a new one."""

    _handle: _native.Handle
    _axis: _native.Axis | None

    def _adopt(self, handle: _native.Handle) -> None:
        self._handle, self._axis = handle, handle.axis

    @classmethod
    def _of(cls: type[_Self], handle: _native.Handle) -> _Self:
        made = cls.__new__(cls)
        made._adopt(handle)
        return made

    def _edited(self: _Self, handle: _native.Handle) -> _Self:
        return self._of(handle)

    def __getstate__(self) -> dict[str, Any]:
        return {"spec": self._handle.to_toml()}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self._adopt(_native.Handle.restore(state["spec"]))

    @property
    def domain(self) -> tuple[float, float]:
        """The ends of the range of x, as numbers."""
        return self._handle.domain

    @property
    def breakpoints(self) -> Floats:
        """Where the pieces meet, with both ends, as numbers."""
        return self._handle.breakpoints

    @property
    def order(self) -> int:
        """The largest order of a piece: its degree plus one."""
        return self._handle.order

    @property
    def periodic(self) -> bool:
        """Whether the last breakpoint joins the first."""
        return self._handle.periodic

    @property
    def time_unit(self) -> str | None:
        """What one unit of x is, if x is a date."""
        return self._axis and self._axis.unit

    def dates(self, x: ArrayLike) -> NDArray[Any]:
        """The dates that some numbers stand for. If x is not a date, the numbers themselves."""
        return _arrays.dated(_arrays.floats(x, "x"), self._axis)

    def _places(self, x: Places) -> Floats:
        return _arrays.places(x, self._axis)

    def insert(self: _Self, at: Places = (), times: int = 1, *, split: int = 1) -> _Self:
        """Inserts knots, and keeps any curve. `split` cuts every interval into equal parts."""
        knots = np.repeat(self._places(at), times)
        return self._edited(_native.insert(self._handle, knots, _arrays.count(split, "split")))

    def elevate(
        self: _Self,
        by: int | None = None,
        *,
        trigonometric: ArrayLike = (),
        hyperbolic: ArrayLike = (),
        exponential: ArrayLike = (),
        on: Iterable[int] | None = None,
    ) -> _Self:
        """Adds functions to the pieces, and keeps any curve.

        Args:
            by: How many more powers of x. The default is one, unless something else is added.
            trigonometric: Each ω for which to add cos ωx and sin ωx.
            hyperbolic: The same for cosh ωx and sinh ωx.
            exponential: Each λ for which to add exp λx.
            on: The intervals to change, counted from 0. The default is all.
        """
        given = (trigonometric, hyperbolic, exponential)
        rates: Sequence[list[float]] = [_arrays.floats(r, "a rate").ravel().tolist() for r in given]
        powers = int(not any(rates)) if by is None else _arrays.count(by, "by")
        intervals = None if on is None else [_arrays.count(index, "on") for index in on]
        return self._edited(_native.elevate(self._handle, powers, rates, intervals))

    def remove(
        self: _Self,
        at: Places | None = None,
        times: int = 1,
        *,
        tolerance: float | None = None,
        auto: bool = False,
    ) -> _Self:
        """Removes knots. Raises `RefusedError` if that moves a curve by more than `tolerance`,
        which by default allows only rounding. With `auto`, it removes as many as it can."""
        if auto == (at is not None):
            raise InvalidError("the knots are not clear", "give either `at` or `auto=True`")
        if at is None:
            return self._edited(_native.simplify(self._handle, tolerance or 0.0))
        knots = np.repeat(self._places(at), times)
        return self._edited(_native.remove(self._handle, knots, tolerance))

    def trim(self: _Self, start: Places, end: Places) -> _Self:
        """The part from one x to another. If it is periodic, that may cross the seam."""
        ends = [self._places(x).item() for x in (start, end)]
        return self._edited(_native.trim(self._handle, *ends))

    def derivative(self: _Self, nu: int = 1) -> _Self:
        """Derivative `nu`, exactly. A negative order integrates from the left end."""
        return self._edited(_native.derivative(self._handle, nu))

    def plot(
        self,
        *,
        data: ArrayLike | tuple[Places, ArrayLike] | Residuals | None = None,
        band: Residuals | None = None,
        errors: bool = False,
        nu: int | None = None,
        range: Places | None = None,
        transition: bool = False,
        comb: bool = False,
        polygon: bool | None = None,
        view: str | tuple[float, float] | None = None,
        title: str | None = None,
        width: int | None = None,
        height: int | None = None,
    ) -> Picture:
        """Draws the spline, or the B-splines of a space.

        Args:
            data: Points to draw too: a tuple (x, y), an array with a row for each, or the
                residuals of a fit, which show the rows that a robust one set aside.
            band: The residuals of this fit, whose standard errors are drawn around it.
            errors: Draws a band of two standard errors at every x, for a fit with `errors`.
            nu: Draws this derivative against x.
            range: Draws only from one x to another.
            transition: Draws the transition functions.
            comb: Adds the curvature comb of a curve.
            polygon: Whether a curve has its control polygon.
            view: The projection of a 3-D curve: a plane such as "xz", or (azimuth, elevation).
            title: A title above the picture.
            width: The width in pixels.
            height: The height in pixels.
        """
        aside = (np.asarray(getattr(data, "weight", [])) == 0).tolist()
        if isinstance(data, tuple):
            data = np.column_stack([self._places(data[0]), _arrays.floats(data[1], "y")])
        rows = None if data is None else np.atleast_2d(_arrays.floats(data, "data"))
        if rows is not None:
            if rows.shape[-1] > self._handle.width + 1 and len(rows) == 2:
                raise InvalidError("`data` has its points in rows", "give x and y as a tuple")
            rows = rows[~np.isnan(rows).any(axis=-1)]
        keywords = {
            "data": None if rows is None else (rows.ravel(), rows.shape[-1]),
            "band": band
            and (self._places(band.x), np.ravel(band.fit), np.ravel(band.standard_error)),
            "nu": nu,
            "range": _arrays.interval(range, self._axis),
            "transition": transition,
            "comb": comb,
            "errors": errors,
            "aside": aside,
            "polygon": polygon,
            "view": view_text(view),
            "title": title,
            "width": width,
            "height": height,
        }
        with naming_keywords():
            svg, notices = _native.plot(self._handle, keywords)
        tell(notices)
        return Picture(svg)

    def _repr_svg_(self) -> str | None:
        try:
            return self.plot().svg
        except Error:
            return None

    def _describe(self) -> str:
        ends = (
            self.domain
            if self._axis is None
            else np.datetime_as_string(self.dates(self.domain), "auto")
        )
        kinds, intervals = " and ".join(self._handle.kinds), len(self.breakpoints) - 1
        periodic = "periodic, " if self.periodic else ""
        pieces = f"{intervals} interval{'s' * (intervals > 1)} on [{ends[0]}, {ends[1]}]"
        return f"{periodic}{kinds}, order {self.order}, {pieces}"
