"""The keywords of `transform`, for curves and for surfaces."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from chebspline import _arrays
from chebspline._errors import InvalidError


def as_angle(angle: float | str) -> tuple[float, bool]:
    """The number in an angle, and whether it is in degrees."""
    if not isinstance(angle, str):
        return angle, False
    try:
        return float(angle.removesuffix("deg")), angle.endswith("deg")
    except ValueError:
        raise InvalidError(f"{angle!r} is no angle", 'give radians, or text like "90deg"') from None


def as_changes(
    scale: ArrayLike,
    rotate: float | str | None,
    about: ArrayLike,
    translate: ArrayLike,
    matrix: ArrayLike | None,
    reverse: bool = False,
    domain: tuple[float, float] | None = None,
) -> dict[str, Any]:
    """The keywords as the library takes them."""
    lists = {"scale": scale, "about": about, "translate": translate}
    rows = [] if matrix is None else np.atleast_2d(_arrays.floats(matrix, "matrix")).tolist()
    return {
        **{key: _arrays.floats(value, key).ravel().tolist() for key, value in lists.items()},
        "rotate": None if rotate is None else as_angle(rotate),
        "matrix": rows,
        "reverse": bool(reverse),
        "domain": _arrays.interval(domain, None),
    }
