"""Spaces of splines."""

import json
from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from chebspline import _arrays, _native
from chebspline._arrays import Floats, Outside, Places, Side
from chebspline._common import Piecewise
from chebspline._errors import Error, InvalidError, RefusedError
from chebspline._results import Extraction, Verdict

if TYPE_CHECKING:
    from scipy.sparse import csr_array as _csr_array  # type: ignore[import, unused-ignore]

#: An expression in x, or a function from an array of x to an array of values.
Weight = str | Callable[[Floats], ArrayLike] | None
#: Two rules that agree to this share of the largest entry leave only rounding in the finer one.
_AGREEMENT = 1e-13
#: The most points that a rule for a weight function is refined to, once it has been halved twice.
_MOST_POINTS = 500_000


def _plain(value: object) -> object:
    """What JSON cannot write by itself, as something that it can."""
    if isinstance(value, complex):
        return [value.real, value.imag] if value.imag else value.real
    if isinstance(value, range | Mapping):
        return dict(value) if isinstance(value, Mapping) else list(value)
    array = np.asarray(value)
    if array.dtype.kind in "fc":
        return array.astype(float if array.dtype.kind == "f" else complex).tolist()
    if array.dtype.kind in "biuU" or (array.dtype.kind == "O" and array.ndim):
        return array.tolist()
    raise TypeError(f"a space cannot be made from {type(value).__name__}")


def _described(keys: dict[str, Any]) -> _native.Handle:
    """The space of the spec with these keys, of which None stands for absent."""
    try:
        text = json.dumps(
            {k: v for k, v in keys.items() if v is not None}, default=_plain, allow_nan=False
        )
        return _native.Handle.parse(text)
    except Error as error:
        # The caller has written no file, so its line would only puzzle.
        raise type(error)(error.message, error.help) from None
    except ValueError as error:
        raise InvalidError("a number of the space is not finite") from error


def _section(kind: str, order: int | None, parameters: dict[str, Any]) -> dict[str, Any]:
    if order is None and "degree" not in parameters:
        try:
            given = {key: value for key, value in parameters.items() if key != "frame"}
            order = _native.default_order(kind, _arrays.words(given))
        except (Error, TypeError, ValueError, IndexError):
            # The spec is then refused for the same fault, in the words of its keys.
            order = 4
    return {"kind": kind, **({} if order is None else {"order": order}), **parameters}


def _sparse(entries: "_native._Sparse", shape: tuple[int, int]) -> "_csr_array":
    try:
        from scipy.sparse import csr_array  # type: ignore[import, unused-ignore]
    except ImportError as error:
        raise ImportError("sparse matrices need SciPy: pip install scipy") from error
    values, rows, columns = entries
    return csr_array((values, (rows, columns)), shape=shape)


class Space(Piecewise):
    """All the splines on some breakpoints, with some kinds of piece and of join.

    The keywords are the keys of a spec.

    >>> Space([0, 1, 2, 3], "hyperbolic", 4, omega=2).dimension
    6

    Args:
        breakpoints: Where the pieces meet, with both ends.
        kind: "polynomial", "trigonometric", "hyperbolic", "harmonic", "hyperbolic-harmonic",
            "exponential", "rational" or "custom".
        order: The number of functions in a piece. By default 4, or the next that the kind allows.
        sections: In place of `kind` and `order`, the keys of a section for each interval.
        multiplicities: One for each join, or one for all. The default is 1.
        continuity: In its place, the k of C^k.
        periodic: Whether the last breakpoint joins the first.
        domain: The range of x, if the breakpoints reach beyond it.
        connections: The connection matrix at each geometric join, by its x.
        weights: A positive weight for each B-spline. With polynomials that gives NURBS.
        **parameters: What the kind takes: `omega`, `roots`, `nu`, `generators` or `frame`. This
            `nu` is the tension ν of a rational piece, and not an order of derivative.
    """

    def __init__(
        self,
        breakpoints: ArrayLike,
        kind: str = "polynomial",
        order: int | None = None,
        *,
        sections: Sequence[Mapping[str, Any]] | None = None,
        multiplicities: ArrayLike | None = None,
        continuity: ArrayLike | None = None,
        periodic: bool = False,
        domain: tuple[float, float] | None = None,
        connections: Mapping[float, ArrayLike] | None = None,
        weights: ArrayLike | None = None,
        **parameters: Any,
    ) -> None:
        if sections is not None and (kind != "polynomial" or order is not None or parameters):
            raise InvalidError("`sections` has the kinds and orders", "leave out the others")
        keys = {
            "breakpoints": breakpoints,
            "section": _section(kind, order, parameters) if sections is None else sections,
            "multiplicities": multiplicities,
            "continuity": continuity,
            "periodic": periodic,
            "domain": domain,
            "weights": weights,
            "connection": [{"at": x, "matrix": m} for x, m in (connections or {}).items()],
        }
        self._adopt(_described(keys))

    @classmethod
    def from_knots(
        cls,
        knots: ArrayLike,
        kind: str = "polynomial",
        order: int | None = None,
        *,
        weights: ArrayLike | None = None,
        **parameters: Any,
    ) -> "Space":
        """The space of a flat knot vector, as SciPy's `t`."""
        section = _section(kind, order, parameters)
        return cls._of(_described({"knots": knots, "weights": weights, "section": section}))

    def __repr__(self) -> str:
        return f"<Space: {self._describe()}>"

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Space):
            return NotImplemented
        return self._handle.has_same_space(other._handle)

    def __hash__(self) -> int:
        return hash((self.dimension, self.domain))

    @property
    def dimension(self) -> int:
        """The number of B-splines."""
        return self._handle.dimension

    @property
    def knots(self) -> Floats | None:
        """The flat knot vector, if the space was given by one."""
        return self._handle.knots

    @property
    def weights(self) -> Floats | None:
        """The weight of each B-spline, if the space has weights."""
        return self._handle.weights

    @property
    def continuity(self) -> NDArray[np.int32]:
        """The k of C^k at each join. A seam comes last."""
        return self._handle.continuity

    @property
    def multiplicities(self) -> NDArray[np.int32]:
        """The number of knots at each join."""
        return self._handle.multiplicities

    def verdict(self) -> Verdict:
        """Decides whether the space is good for design."""
        word, is_proved, flaw = _native.verdict(self._handle)
        if flaw is None:
            return Verdict(word, "theory" if is_proved else "numerical")
        return Verdict(word, None, *flaw)

    def critical_lengths(self) -> Floats:
        """For each interval, the length below which its section is good for design.

        It is infinite if all the roots are real, and NaN for rational and custom sections.
        """
        return np.array(_native.critical_lengths(self._handle))

    def extractions(self) -> list[Extraction]:
        """The B-splines on each interval, in its Bernstein basis: Bézier extraction."""
        return [
            Extraction(
                bounds,
                indices,
                np.reshape(operator, (len(indices), -1)),
                np.array(weights) if weights else None,
            )
            for bounds, indices, operator, weights in _native.extract(self._handle, False)
        ]

    def _entries(
        self, x: Floats, nu: int, side: Side | None, outside: Outside
    ) -> "_native._Sparse":
        return _native.basis(self._handle, x.ravel(), _arrays.count(nu, "nu"), side, outside)

    def basis(
        self, x: Places, nu: int = 0, *, side: Side | None = None, outside: Outside = "error"
    ) -> Floats:
        """Derivative `nu` of every B-spline, in the shape of `x` with one more axis.

        `side` and `outside` are as in calling a `Spline`.
        """
        points = self._places(x)
        values, rows, columns = self._entries(points, nu, side, outside)
        dense = np.zeros((points.size, self.dimension))
        dense[rows, columns] = values
        dense[rows[np.isnan(values)]] = np.nan
        return dense.reshape(*points.shape, self.dimension)

    def design_matrix(
        self, x: Places, nu: int = 0, *, side: Side | None = None, outside: Outside = "error"
    ) -> "_csr_array":
        """The same as a sparse array, with a row for each x. It needs SciPy."""
        points = self._places(x)
        return _sparse(self._entries(points, nu, side, outside), (points.size, self.dimension))

    def galerkin(self, a: int = 0, b: int = 0, *, weight: Weight = None) -> "_csr_array":
        """The integrals of derivative `a` of B-spline i times derivative `b` of B-spline j.

        (0, 0) gives the mass matrix, and (1, 1) the stiffness matrix. `weight` multiplies each. It
        is an expression in x, such as "1 + x^2", or a function of an array of x, and must be smooth
        between breakpoints. It needs SciPy.
        """
        if callable(weight):
            return self._by_quadrature(weight, a, b).tocsr()  # type: ignore[no-any-return, unused-ignore]
        entries = _native.galerkin(
            self._handle, _arrays.count(a, "a"), _arrays.count(b, "b"), weight
        )
        return _sparse(entries, (self.dimension, self.dimension))

    def load_vector(self, weight: Weight = None, a: int = 0) -> Floats:
        """The integral of `weight`, as for `galerkin`, times derivative `a` of each B-spline."""
        if callable(weight):
            # The B-splines sum to 1.
            return np.asarray(self._by_quadrature(weight, a, 0).sum(axis=1)).ravel()
        return _native.galerkin(self._handle, _arrays.count(a, "a"), None, weight)[0]

    def _by_quadrature(self, weight: Callable[[Floats], ArrayLike], a: int, b: int) -> Any:
        """A Galerkin matrix, from rules on ever finer parts of the intervals until two agree."""
        before, parts = None, 1
        while True:
            x, shares = self.insert(split=parts).quadrature(a, b)
            values = np.broadcast_to(_arrays.floats(weight(x), "weight"), x.shape)
            if not np.isfinite(values).all():
                raise InvalidError(f"the weight is not finite at {x[~np.isfinite(values)][0]}")
            rows, columns = self.design_matrix(x, a), self.design_matrix(x, b)
            matrix = rows.T @ columns.multiply((shares * values)[:, None])
            size = (abs(rows).T @ abs(columns).multiply(abs(shares * values)[:, None])).max()
            if before is not None and abs(matrix - before).max() <= _AGREEMENT * size:
                return matrix
            if parts >= 4 and len(x) > _MOST_POINTS:
                raise RefusedError(
                    "the integrals of the weight do not settle",
                    "put a breakpoint wherever it has a jump or a corner",
                )
            before, parts = matrix, 2 * parts

    def quadrature(self, a: int = 0, b: int = 0) -> tuple[Floats, Floats]:
        """The points and weights of a rule that gets the integrals of `galerkin(a, b)` right."""
        return _native.quadrature(self._handle, _arrays.count(a, "a"), _arrays.count(b, "b"))

    def greville(self) -> Floats:
        """The coefficients of the function x, which are good points for collocation."""
        return _native.greville(self._handle)
