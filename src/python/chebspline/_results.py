"""Results that have several parts."""

from dataclasses import dataclass
from os import PathLike
from typing import Any, NamedTuple, final

import numpy as np
from numpy.typing import NDArray

from chebspline._arrays import Floats
from chebspline._files import write


@dataclass(frozen=True)
class Verdict:
    """Whether a space is good for design. It is true if so."""

    #: "good", "not-good" or "undecided".
    verdict: str
    #: For a pass, "theory" or "numerical".
    evidence: str | None = None
    #: Where it failed, why, and what would mend it.
    interval: int | None = None
    cause: str | None = None
    cure: str | None = None

    def __bool__(self) -> bool:
        return self.verdict == "good"


class Report(NamedTuple):
    """The figures of a fit by least squares or smoothing."""

    #: The weight λ of the penalty.
    lam: float
    #: The degrees of freedom.
    df: float
    #: The generalised cross-validation score.
    gcv: float
    #: The root mean square and the largest of the residuals.
    rms: float
    maximum: float
    rows: int


class Residuals(NamedTuple):
    """A fit at each row of its data."""

    x: NDArray[Any]
    y: Floats
    fit: Floats
    residual: Floats
    leverage: Floats
    standard_error: Floats


class Extraction(NamedTuple):
    """The B-splines on one interval, in its Bernstein basis."""

    bounds: tuple[float, float]
    #: The B-splines that are not zero there.
    indices: list[int]
    #: Row k has the Bernstein coefficients of B-spline `indices[k]`.
    operator: Floats
    #: Those of the Bernstein functions, if the space has weights.
    weights: Floats | None


class BernsteinPiece(NamedTuple):
    """A spline on one interval, as a Bézier curve in the Bernstein basis of its section."""

    bounds: tuple[float, float]
    points: Floats
    #: Those of the points, if the space has weights.
    weights: Floats | None


class Roots(NamedTuple):
    """Where a spline has each of some values: a row for each place, value after value."""

    #: The position of the value among those that were given, once they are flattened.
    which: NDArray[np.int64]
    x: NDArray[Any]
    #: The end of a stretch that has the value throughout; otherwise x again.
    end: NDArray[Any]


@final
class RobustResiduals(Residuals):
    """Those of a robust fit, which also has the `weight` of each row: 0 if it was set aside."""

    weight: Floats


class TensorReport(NamedTuple):
    """The figures of a fit by least squares or smoothing in several variables."""

    #: The weight λ of the penalty, and the number of intervals, on each axis.
    lam: tuple[float, ...]
    intervals: tuple[int, ...]
    #: As in a `Report`.
    df: float
    gcv: float
    rms: float
    maximum: float
    rows: int


class TensorResiduals(NamedTuple):
    """Such a fit at each row or node that has a value."""

    #: A row of the variables for each, as numbers.
    points: Floats
    y: Floats
    fit: Floats
    residual: Floats
    leverage: Floats
    standard_error: Floats
    #: For a robust fit, the share of its weight that each row has kept.
    weight: Floats | None


class Extrema(NamedTuple):
    """Local maxima and minima, in order of x."""

    x: NDArray[Any]
    value: Floats
    #: 1 for a maximum, and -1 for a minimum.
    kind: NDArray[np.int8]


class Nearest(NamedTuple):
    """The nearest point of a curve or a surface to each query."""

    x: NDArray[Any]
    point: Floats
    distance: Floats


class Measures(NamedTuple):
    """The size and the place of a curve, or of the graph of a scalar spline."""

    length: float
    #: For a closed plane curve; it is positive anticlockwise.
    area: float | None
    #: That of the area if there is one, and otherwise that of the curve as a wire.
    centroid: Floats
    #: The corners of the tight bounding box.
    min: Floats
    max: Floats


class Crossings(NamedTuple):
    """The places where two plane curves meet, in order of x."""

    x: NDArray[Any]
    other: NDArray[Any]
    point: Floats
    #: Whether each is an end of a stretch along which the two run together.
    overlap: NDArray[np.bool_]


class SurfaceMeasures(NamedTuple):
    """The size and the place of a surface."""

    area: float
    #: That of a closed surface.
    volume: float | None
    #: That of the volume if there is one, and otherwise that of the area.
    centroid: Floats
    #: The corners of the tight bounding box.
    min: Floats
    max: Floats


class Curvature(NamedTuple):
    """How a surface bends at each point."""

    gaussian: Floats
    #: It is positive where the surface bends towards its normal.
    mean: Floats


class Mesh(NamedTuple):
    """Triangles that stand in for a surface."""

    vertices: Floats
    #: The three vertices of each, anticlockwise.
    triangles: NDArray[np.uint32]
    #: The largest distance from the surface that was measured.
    error: float


@dataclass(frozen=True, repr=False)
class Picture:
    """An SVG picture, which a notebook shows."""

    svg: str

    def save(self, path: str | PathLike[str]) -> None:
        """Writes it to a file."""
        write(path, self.svg, [".svg"])

    def _repr_svg_(self) -> str:
        return self.svg
