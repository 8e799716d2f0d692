"""What a spline of two variables can do as a surface."""

from abc import ABC, abstractmethod
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from chebspline import _arrays, _native
from chebspline._arrays import Floats, Places, Side
from chebspline._errors import InvalidError, naming_keywords, tell
from chebspline._files import write
from chebspline._results import Curvature, Mesh, Nearest, SurfaceMeasures
from chebspline._space import _sparse

if TYPE_CHECKING:
    from scipy.sparse import csr_array as _csr_array  # type: ignore[import, unused-ignore]

Form: TypeAlias = Literal["mass"] | Literal["stiffness", "load"]
_MODELS = {".step": "step", ".stp": "step", ".stl": "stl", ".obj": "obj"}


def assembled(
    form: Form, entries: "_native._Sparse", shape: tuple[int, int], notices: "_native._Notices"
) -> "_csr_array | Floats":
    """A load as a vector, and any other form as a sparse matrix."""
    tell(notices)
    return entries[0] if form == "load" else _sparse(entries, shape)


class SurfaceMethods(ABC):
    """The part of `TensorSpline` that takes it for a surface. A scalar one stands for its graph."""

    _net: _native.Net
    _prepared: _native.Surface | None = None

    @abstractmethod
    def _points(self, points: ArrayLike | tuple[Places, ...]) -> Floats:
        """The points as numbers, with the variables along the last axis."""

    @property
    def _surface(self) -> _native.Surface:
        if self._prepared is None:
            self._prepared = _native.Surface.of(self._net)
        return self._prepared

    def _bends(self, points: ArrayLike | tuple[Places, ...], side: Side | None) -> Floats:
        surface, array = self._surface, self._points(points)
        rows, is_known = np.full((*array.shape[:-1], 5), np.nan), ~np.isnan(array).any(axis=-1)
        rows[is_known] = surface.curvatures(array[is_known].ravel(), side).reshape(-1, 5)
        return rows

    def normal(self, points: ArrayLike | tuple[Places, ...], *, side: Side | None = None) -> Floats:
        """The unit normals at points of the two variables. At a pole it is the limit, or NaN."""
        return self._bends(points, side)[..., :3]

    def curvature(
        self, points: ArrayLike | tuple[Places, ...], *, side: Side | None = None
    ) -> Curvature:
        """The Gaussian and the mean curvature. At a pole each is the limit, or NaN."""
        rows = self._bends(points, side)
        return Curvature(rows[..., 3], rows[..., 4])

    def measure(self) -> SurfaceMeasures:
        """The area, the volume of a closed surface, the centroid and the tight bounding box."""
        area, volume, points, notices = self._surface.measure()
        tell(notices)
        return SurfaceMeasures(area, volume, *np.array(points)[:, : 2 + (self._net.width != 2)])

    def nearest(self, points: ArrayLike) -> Nearest:
        """The globally nearest point to each of `points`, whose last axis has the coordinates."""
        queries, width = _arrays.floats(points, "the points"), self._net.width
        if width == 2 and queries.shape[-1:] == (2,):
            queries = np.concatenate([queries, np.zeros_like(queries[..., :1])], axis=-1)
        if queries.shape[-1:] != (3,):
            raise InvalidError(f"the points have the shape {queries.shape}", "put x, y and z last")
        rows = self._surface.nearest(queries.ravel()).reshape(*queries.shape[:-1], 6)
        point = rows[..., 4] if width == 1 else rows[..., 2 : 2 + width]
        return Nearest(rows[..., :2], point, rows[..., 5])

    def mesh(self, tolerance: float) -> Mesh:
        """Triangles within `tolerance`. Those of a closed surface leave no hole, and face out."""
        vertices, triangles, error = self._surface.mesh(tolerance)
        return Mesh(vertices.reshape(-1, 3), triangles.reshape(-1, 3), error)

    def export(
        self,
        path: str | PathLike[str] | None = None,
        *,
        to: Literal["step", "stl", "obj"] | None = None,
        tolerance: float | None = None,
        order: int | None = None,
        units: Literal["mm", "cm", "m", "inch"] | None = None,
        split_corners: bool = False,
    ) -> bytes:
        """The bytes of a solid, of faces or of a mesh, which are also written to any `path`.

        Args:
            path: The file. Its extension gives the format, unless `to` does.
            to: The format.
            tolerance: The largest distance from the surface. The default is 1e-6 of its size in
                STEP, and 1e-4 for a mesh.
            order: The order of the polynomial faces of STEP.
            units: What one unit of the coordinates is, in STEP.
            split_corners: Starts a new face at each multiple knot, and not only at creases.
        """
        by_name = None if path is None else _MODELS.get(Path(path).suffix.lower())
        format = to or by_name
        if format is None or by_name not in (None, format):
            help = "name the file .step, .stl or .obj, or give `to` alone"
            raise InvalidError("the format is not clear", help)
        for_curves = {"view": None, "exact": False, "arcs": False, "feed": None}
        keywords = {"tolerance": tolerance, "order": order, "units": units, **for_curves}
        with naming_keywords():
            content, notices = _native.model(
                self._net, format, {**keywords, "split_corners": split_corners}
            )
        tell(notices)
        if path is not None:
            write(path, content, [name for name, each in _MODELS.items() if each == format])
        return content
