"""The one error that users are meant to see."""

from collections.abc import Iterator
from contextlib import contextmanager
from os import PathLike


class FmecaError(Exception):
    """An input or a call that cannot be used: where, why, and what to do about it."""

    def __init__(self, cause: str, cure: str = "", place: str = "") -> None:
        super().__init__(cause, cure, place)
        self.cause = cause
        self.cure = cure
        self.place = place

    def __str__(self) -> str:
        first = f"{self.place}: {self.cause}" if self.place else self.cause
        return f"{first}\n{self.cure}" if self.cure else first


@contextmanager
def about(place: str | PathLike[str]) -> Iterator[None]:
    """Put a wider place, such as the file, ahead of that of an error raised in the block."""
    try:
        yield
    except FmecaError as error:
        places = ", ".join(filter(None, (str(place), error.place)))
        raise FmecaError(error.cause, error.cure, places) from None
