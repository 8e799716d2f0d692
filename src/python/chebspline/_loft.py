"""The surface through several curves."""

from collections.abc import Sequence
from typing import Literal

from chebspline import _arrays, _native
from chebspline._errors import naming_keywords, tell
from chebspline._spline import Spline
from chebspline._tensor import TensorSpline


def loft(
    curves: Sequence[Spline],
    *,
    kind: str | None = None,
    order: int | None = None,
    omega: float | None = None,
    roots: Sequence[complex] | None = None,
    nu: float | None = None,
    generators: Sequence[str] | None = None,
    tension: float | Literal["auto"] | None = None,
    ends: Literal["not-a-knot", "natural", "periodic"] | None = None,
    closed: bool = False,
    tolerance: float | None = None,
) -> TensorSpline:
    """The surface that is these curves at 0, 1, ... of its second axis.

    The keywords from `kind` to `ends` are those of `fit`, across the curves.

    Args:
        curves: Two or more. Each is stretched to the domain of the first.
        closed: Returns from the last curve to the first.
        tolerance: How far the surface may be from each curve, if no space holds them all.
    """
    parameters = {"omega": omega, "roots": roots, "nu": nu, "generators": generators}
    keywords = {
        "kind": kind,
        "order": order and _arrays.count(order, "order"),
        "parameters": _arrays.words(parameters),
        "tension": tension,
        "ends": ends,
        "closed": closed,
        "tolerance": tolerance,
    }
    with naming_keywords():
        net, notices = _native.loft([curve._handle for curve in curves], keywords)
    surface = TensorSpline._of(net)
    surface.notes = tell(notices)
    return surface
