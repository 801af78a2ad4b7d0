"""What the reader has to tell: what it skipped, assumed and doubts."""

from msgspec import structs

from fmeca._model.i18n import N_, Message
from fmeca._model.source import Doubt, Level, Place, Skipped

TICKED = N_("the level that is ticked")
"""The reason for a column that is made of several, in which a row ticks one."""
_NOWHERE = Place()


def message(text: str, *values: float | str) -> Message:
    return Message(text, values)


class Notes:
    def __init__(self) -> None:
        self.skipped: list[Skipped] = []
        self.assumptions: dict[Message, None] = {}
        self.doubts: dict[Doubt, None] = {}

    def skip(
        self, sheet: str | None, row: int | None, reason: str, last: int | None = None
    ) -> None:
        """Neighbouring rows that are skipped for one reason make one entry."""
        before = self.skipped[-1] if self.skipped else None
        if (
            before is not None
            and row is not None
            and (before.place.sheet, before.reason.text) == (sheet, reason)
            and (before.last_row or before.place.row) == row - 1
        ):
            self.skipped[-1] = structs.replace(before, last_row=last or row)
        else:
            last = None if last == row else last
            self.skipped.append(Skipped(Place(sheet, row), Message(reason), last))

    def skip_columns(self, sheet: str | None, first: str, last: str) -> None:
        reason = message(N_("a table beside the worksheet, up to column {0}"), last)
        self.skipped.append(Skipped(Place(sheet, None, first), reason))

    def assume(self, text: str, *values: float | str) -> None:
        self.assumptions[Message(text, values)] = None

    def doubt(
        self,
        what: Message,
        cure: Message,
        place: Place = _NOWHERE,
        rule: str = "reading-uncertain",
        level: Level = "warning",
    ) -> None:
        self.doubts[Doubt(rule, level, what, cure, place)] = None

    def take(self, other: "Notes") -> None:
        self.skipped += other.skipped
        self.assumptions |= other.assumptions
        self.doubts |= other.doubts
