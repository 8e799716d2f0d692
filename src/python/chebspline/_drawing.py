"""The curves of DXF, SVG and STEP files."""

from dataclasses import dataclass
from os import PathLike

from chebspline import _native
from chebspline._errors import tell
from chebspline._spline import Spline


@dataclass(frozen=True)
class Drawing:
    """The curves of a DXF, SVG or STEP file, exactly, as `chebspline import` reads them."""

    #: In the order of their first entities. A closed one is periodic.
    curves: list[Spline]
    #: The layer of each curve. In STEP it is the name of the part.
    layers: list[str]
    #: What one unit of the coordinates is, if the file says: "mm" or "inch", say.
    unit: str | None
    #: The unit, what was passed over, and how ends were joined. Doubts are warnings.
    notes: tuple[str, ...]

    @classmethod
    def load(
        cls, path: str | PathLike[str], *, layer: str | None = None, tolerance: float | None = None
    ) -> "Drawing":
        """Reads a file, whose content tells its format.

        Args:
            path: The file.
            layer: The only layer to read.
            tolerance: The distance within which ends meet, and make one curve. The default is
                1e-6 times the size of the drawing.
        """
        curves, unit, notices = _native.read_drawing(path, layer, tolerance)
        return cls(
            [Spline._of(handle) for handle, _ in curves],
            [name for _, name in curves],
            unit,
            tell(notices),
        )
