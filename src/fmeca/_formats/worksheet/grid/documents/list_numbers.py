"""The numbers that a word processor shows in a list, and does not store."""

import re

from msgspec import Struct

from fmeca._formats.worksheet.grid.sheet import letters

_SLOT = re.compile(r"%([1-9])")
_ROMAN = ((100, "C"), (90, "XC"), (50, "L"), (40, "XL"), (10, "X"), (9, "IX"), (5, "V"), (4, "IV"))
_LONGEST_PATTERN = 60


class ListLevel(Struct):
    """In `pattern`, %1 stands for the count of the first level. A bullet has no pattern.

    `digits` is how the first count looks: "1", "01", "a", "A", "i" or "I".
    """

    pattern: str = ""
    digits: str = "1"
    start: int = 1


class Counts:
    """How far one list has come. Levels count from 0."""

    def __init__(self) -> None:
        self._counts: dict[int, int] = {}

    def restart(self, level: int, start: int) -> None:
        self._counts[level] = start - 1

    def next_label(self, levels: dict[int, ListLevel], level: int) -> str:
        if level not in levels:
            return ""
        self._counts = {at: count for at, count in self._counts.items() if at <= level}
        self._counts[level] = self._counts.get(level, levels[level].start - 1) + 1

        def spelt(slot: re.Match[str]) -> str:
            at = int(slot[1]) - 1
            own = levels.get(at) or ListLevel()
            return _spelt(self._counts.get(at, own.start), own.digits)

        return _SLOT.sub(spelt, levels[level].pattern[:_LONGEST_PATTERN]).strip()


def _spelt(count: int, digits: str) -> str:
    if digits not in ("a", "A", "i", "I") or not 0 < count < 400:
        return str(count).zfill(len(digits) if digits.isdigit() else 1)
    text = letters(count - 1) if digits in "aA" else _roman(count)
    return text.lower() if digits.islower() else text


def _roman(count: int) -> str:
    value, sign = next((pair for pair in _ROMAN if pair[0] <= count), (1, "I"))
    return sign + _roman(count - value) if count else ""
