"""Refusals that callers tell apart from bad input."""

from fmeca._model.errors import FmecaError


class NotFoundError(FmecaError):
    """There is no such thing, or the caller may not know that there is."""


class ConflictError(FmecaError):
    """The request is sound, but does not fit how things stand now."""


class ThrottledError(FmecaError):
    """There have been too many wrong passwords."""


class StorageError(FmecaError):
    """The database cannot be reached or written."""
