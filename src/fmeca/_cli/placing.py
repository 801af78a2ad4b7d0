"""Naming the file in an error from code that knows only the study."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from fmeca._model.errors import FmecaError


@contextmanager
def about(file: Path) -> Iterator[None]:
    try:
        yield
    except FmecaError as error:
        place = ", ".join(filter(None, (str(file), error.place)))
        raise FmecaError(error.cause, error.cure, place) from None
