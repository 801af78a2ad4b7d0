"""A table's columns as the values that a study stores."""

from typing import Any

from msgspec import Struct

from fmeca._formats.worksheet.keys import plain_key
from fmeca._formats.worksheet.lines.frame import Frame
from fmeca._model.chain import Spread


class Typed(Struct):
    """`values` holds texts ("" if empty) and other values (None if empty), by column key.

    `stated` holds what goes into `Source.stated` besides the ratings, and `fields` the texts of
    the user's own columns, by header. `spreads` holds the doubt about each rating.
    """

    frame: Frame
    values: dict[str, list[Any]] = {}
    stated: dict[str, list[Any]] = {}
    fields: dict[str, list[str]] = {}
    spreads: dict[str, list[Spread | None]] = {}

    def get(self, key: str) -> list[Any] | None:
        return self.values.get(key)

    def column(self, key: str, empty: Any = None) -> list[Any]:
        return self.values.get(key) or [empty] * len(self.frame.rows)

    def keys(self, *plain: str) -> list[str]:
        return [key for key in self.values if plain_key(key) in plain]

    def family(self, name: str) -> dict[str, list[Any]]:
        """The columns keyed "name:suffix", by suffix."""
        prefix = f"{name}:"
        return {k.removeprefix(prefix): v for k, v in self.values.items() if k.startswith(prefix)}
