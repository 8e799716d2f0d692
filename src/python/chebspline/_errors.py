"""Exceptions and warnings."""

import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager


class Error(ValueError):
    """What went wrong, and what would mend it.

    Attributes:
        message: What went wrong.
        help: What would mend it, or None.
        place: The file and the line that are at fault, or None.
    """

    def __init__(
        self, message: str, help: str | None = None, place: tuple[str, int] | None = None
    ) -> None:
        super().__init__(message, help, place)
        self.message, self.help, self.place = message, help, place

    def __str__(self) -> str:
        where = f"{self.place[0]}, line {self.place[1]}: " if self.place else ""
        return where + self.message + (f"; {self.help}" if self.help else "")


class InvalidError(Error):
    """The input is invalid, or beyond a limit."""


class RefusedError(Error):
    """The input is sound and the answer is no: there is no basis, or a tolerance cannot be met."""


class ChebsplineWarning(UserWarning):
    """A reason to doubt a result."""


def tell(notices: list[tuple[bool, str]], depth: int = 1) -> tuple[str, ...]:
    """Gives the notes among `notices`. Warnings go to the user's code, `depth` calls up."""
    for is_warning, text in notices:
        if is_warning:
            warnings.warn(text, ChebsplineWarning, stacklevel=2 + depth)
    return tuple(text for is_warning, text in notices if not is_warning)


@contextmanager
def naming_keywords() -> Iterator[None]:
    """Rewords the error for a keyword that the library cannot take, which names a Rust field."""
    try:
        yield
    except TypeError as error:
        field = re.fullmatch(r"failed to extract field \w+\.(\w+)", str(error))
        if field is None:
            raise
        cause = str(error.__cause__)
        if cause.startswith("failed to extract"):
            cause = "give a number or a word"
        raise TypeError(f"`{field[1]}` cannot take this value: {cause}") from None
