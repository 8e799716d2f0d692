"""Writing files."""

from os import PathLike
from pathlib import Path

from chebspline._errors import InvalidError


def write(path: str | PathLike[str], text: str | bytes, extensions: list[str]) -> None:
    """Writes `text` to a file whose name has one of `extensions`, or one that names no format."""
    file = Path(path)
    if file.suffix.lower() not in [*extensions, "", ".txt"]:
        help = f"end its name with {' or '.join(extensions)}"
        raise InvalidError(f"{file} would not hold what its extension says", help)
    file.write_bytes(text.encode() if isinstance(text, str) else text)
