"""Piecewise Chebyshevian splines: fit them to data, evaluate them, and ask questions of them.

>>> import chebspline
>>> spline = chebspline.fit([0, 1, 3], [1, 2, 10])
>>> float(spline(2))
5.0

`fit` makes a `Spline` from data. A `Space` is all the splines on some breakpoints, with some kind
of piece. A `Spec` is a file that holds a space, and perhaps a spline in it.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from chebspline._errors import ChebsplineWarning, Error, InvalidError, RefusedError
from chebspline._native import VERSION

if TYPE_CHECKING:
    from chebspline._drawing import Drawing
    from chebspline._fit import fit, fit_each
    from chebspline._loft import loft
    from chebspline._results import (
        BernsteinPiece,
        Crossings,
        Curvature,
        Extraction,
        Extrema,
        Measures,
        Mesh,
        Nearest,
        Picture,
        Report,
        Residuals,
        Roots,
        SurfaceMeasures,
        TensorReport,
        TensorResiduals,
        Verdict,
    )
    from chebspline._space import Space
    from chebspline._spec import Spec
    from chebspline._spline import Spline
    from chebspline._tensor import TensorSpline
    from chebspline._tensor_fit import fit_grid, fit_scattered

__version__ = VERSION

__all__ = [
    "BernsteinPiece",
    "ChebsplineWarning",
    "Crossings",
    "Curvature",
    "Drawing",
    "Error",
    "Extraction",
    "Extrema",
    "InvalidError",
    "Measures",
    "Mesh",
    "Nearest",
    "Picture",
    "RefusedError",
    "Report",
    "Residuals",
    "Roots",
    "Space",
    "Spec",
    "Spline",
    "SurfaceMeasures",
    "TensorReport",
    "TensorResiduals",
    "TensorSpline",
    "Verdict",
    "fit",
    "fit_each",
    "fit_grid",
    "fit_scattered",
    "loft",
]

if not TYPE_CHECKING:
    # The command lives in this package too, and should not wait for NumPy to load.
    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        home = name.lower() if name in ("fit", "Drawing", "Space", "Spec", "Spline") else "results"
        others = {"TensorSpline": "tensor", "fit_each": "fit", "loft": "loft"}
        home = "tensor_fit" if name in ("fit_grid", "fit_scattered") else others.get(name, home)
        globals()[name] = getattr(import_module(f"{__name__}._{home}"), name)
        return globals()[name]

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
