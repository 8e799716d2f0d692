"""Specs: the files that the command reads and writes."""

import json
from os import PathLike
from pathlib import Path
from typing import Any

from chebspline import _native
from chebspline._errors import tell
from chebspline._files import write
from chebspline._space import Space
from chebspline._spline import Spline


class Spec:
    """A space, and perhaps a spline in it, as a TOML or JSON file describes them.

    >>> Spec.parse('breakpoints = [0, 1]\\nsection = { kind = "polynomial", order = 3 }').space
    <Space: polynomial, order 3, 1 interval on [0.0, 1.0]>
    """

    def __init__(self, content: Space | Spline) -> None:
        self._content = content

    @classmethod
    def _of(cls, handle: _native.Handle) -> "Spec":
        return cls(Spline._of(handle) if handle.width else Space._of(handle))

    @classmethod
    def parse(cls, text: str) -> "Spec":
        """Reads TOML or JSON."""
        return cls._of(_native.Handle.parse(text))

    @classmethod
    def load(cls, path: str | PathLike[str]) -> "Spec":
        """Reads a file."""
        handle, notices = _native.Handle.load(path)
        tell(notices)
        return cls._of(handle)

    @property
    def space(self) -> Space:
        """The space."""
        return self._content if isinstance(self._content, Space) else self._content.space

    @property
    def spline(self) -> Spline | None:
        """The spline, if there is one."""
        return self._content if isinstance(self._content, Spline) else None

    @property
    def names(self) -> tuple[str | None, list[str]]:
        """The name of x and those of the values, if the data had names."""
        return self._content._handle.names

    def to_toml(self) -> str:
        """TOML that reads back exactly, with the comments that it came with."""
        return self._content._handle.to_toml()

    def to_json(self) -> str:
        """JSON that reads back exactly."""
        return self._content._handle.to_json()

    def save(self, path: str | PathLike[str]) -> None:
        """Writes a file: JSON if its name ends in .json, and otherwise TOML."""
        text = self.to_json() if Path(path).suffix.lower() == ".json" else self.to_toml()
        write(path, text, [".toml", ".json"])

    def check(self) -> dict[str, Any]:
        """The report of `chebspline check`, with the keys of its JSON."""
        report: dict[str, Any] = json.loads(_native.report(self._content._handle))
        return report

    def __repr__(self) -> str:
        return f"Spec({self._content!r})"

    def _repr_svg_(self) -> str | None:
        return self._content._repr_svg_()
