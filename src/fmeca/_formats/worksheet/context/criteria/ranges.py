"""Ranges of numbers, however they are written: "> 100", "40 to 99", "9 or more"."""

from collections.abc import Iterator, Sequence
from math import inf

from msgspec import Struct

from fmeca._formats.worksheet.context.criteria.pieces import Piece, has

_BEFORE = {"from": "from", "up_to": "up_to", "above": "above", "below": "below"}
_AFTER = {"or_more": "from", "or_less": "up_to", "over": "above", "under": "below"}
_TURNED = {"from": "up_to", "up_to": "from", "above": "below", "below": "above"}


class Range(Struct, frozen=True):
    """An end that is `open` lies outside the range."""

    low: float = -inf
    high: float = inf
    low_open: bool = False
    high_open: bool = False

    def holds(self, value: float) -> bool:
        is_outside = (self.low_open and value == self.low) or (
            self.high_open and value == self.high
        )
        return self.low <= value <= self.high and not is_outside

    def rest_above(self) -> "Range":
        return Range(self.high, inf, not self.high_open)

    def first(self, step: float) -> float:
        """Its lowest score, where scores differ by at least `step`."""
        if self.low_open and step == 1:
            return self.low // 1 + 1
        return self.low + step * self.low_open


class Mention(Struct, frozen=True):
    """A range among the pieces from `start` up to `end`. `subject` is one that stands in it."""

    range: Range
    start: int
    end: int
    subject: str | None = None


def mentions_in(pieces: Sequence[Piece]) -> Iterator[Mention]:
    """Amounts such as "over 5 %" or "2-4 days" are left out."""
    at = 0
    while at < len(pieces):
        found = _Reader(pieces, at).mention()
        is_amount = found and has(pieces[found.end : found.end + 1], "unit")
        if found and not is_amount and found.range.low <= found.range.high:
            yield found
        at = found.end if found else at + 1


def _bounded(sign: str, value: float) -> Range:
    if sign in ("from", "above"):
        return Range(low=value, low_open=sign == "above")
    return Range(high=value, high_open=sign == "below")


def _both(one: Range, other: Range) -> Range:
    lower, upper = (one, other) if one.low > other.low else (other, one)
    return Range(lower.low, upper.high, lower.low_open, upper.high_open)


class _Reader:
    def __init__(self, pieces: Sequence[Piece], start: int) -> None:
        self._pieces, self._start = pieces[start : start + 12], start

    def mention(self) -> Mention | None:
        is_between = self._is(0, "between") and self._is(2, "and", "to")
        is_from = self._is(0, "from") and self._is(2, "to")
        if (is_between or is_from) and self._is(1, "number") and self._is(3, "number"):
            return self._found(Range(self._value(1), self._value(3)), 4)
        if self._is(0, "number"):
            return self._number_first()
        if (sign := self._sign(0, _BEFORE)) and self._is(1, "number"):
            return self._with_upper_end(_bounded(sign, self._value(1)), 2)
        return self._sign_first(sign) if sign and self._is(0, "word") else None

    def _sign_first(self, sign: str) -> Mention | None:
        """As in "from an RPN of 125"."""
        for at in (1, 2):
            if self._is(at, "score") and all(self._is(n, "word") for n in range(1, at + 1)):
                last = at + 1 + self._is(at + 1, "word")
                if self._is(last, "number") and not self._is(last - 1, "above", "below", "up_to"):
                    return self._found(_bounded(sign, self._value(last)), last + 1, "score")
        return None

    def _number_first(self) -> Mention | None:
        value = self._value(0)
        if self._is(1, "to") and self._is(2, "number"):
            high = inf if self._is(3, "or_more") else self._value(2)
            return self._found(Range(value, high), 3 + (high == inf))
        if self._is(1, "to") and self._is(2, "below", "up_to") and self._is(3, "number"):
            return self._with_upper_end(Range(value), 1)
        if sign := self._sign(1, _AFTER):
            return self._with_upper_end(_bounded(sign, value), 2)
        if (sign := self._sign(1, _BEFORE)) and not self._is(1, "word") and self._is(2, "word"):
            first, subject = _bounded(_TURNED[sign], value), self._pieces[2].subject()
            if (second := self._sign(3, _BEFORE)) and self._is(4, "number"):
                return self._found(_both(first, _bounded(second, self._value(4))), 5, subject)
            return self._found(first, 3, subject) if subject else None
        return self._listed()

    def _listed(self) -> Mention | None:
        """As in "9 or 10" and "15, 16, 20"."""
        last = 0
        while self._is(last + 1, "or", "and", "comma") and self._is(last + 2, "number"):
            is_next = 0 < self._value(last + 2) - self._value(last) <= 5
            if not is_next or self._is(last + 3, "to"):
                break
            last += 2
        return self._found(Range(self._value(0), self._value(last)), last + 1) if last else None

    def _with_upper_end(self, first: Range, size: int) -> Mention:
        """As in "above 40 and below 100"."""
        at = size + self._is(size, "and", "to")
        if first.high == inf:
            if (sign := self._sign(at, _BEFORE)) in ("below", "up_to") and self._is(
                at + 1, "number"
            ):
                second = _bounded(sign or "", self._value(at + 1))
            elif self._is(at, "number") and (sign := self._sign(at + 1, _AFTER)):
                second = _bounded(sign, self._value(at))
            elif at > size and self._is(size, "to") and self._is(at, "number"):
                second, at = Range(high=self._value(at)), at - 1
            else:
                return self._found(first, size)
            if first.low < second.high < inf and not self._is(at + 2, "unit"):
                return self._found(_both(first, second), at + 2)
        return self._found(first, size)

    def _found(self, found: Range, size: int, subject: str | None = None) -> Mention:
        return Mention(found, self._start, self._start + size, subject)

    def _is(self, at: int, *kinds: str) -> bool:
        return at < len(self._pieces) and self._pieces[at].is_a(*kinds)

    def _sign(self, at: int, signs: dict[str, str]) -> str | None:
        return next((sign for kind, sign in signs.items() if self._is(at, kind)), None)

    def _value(self, at: int) -> float:
        return self._pieces[at].value
