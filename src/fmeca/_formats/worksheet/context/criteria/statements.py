"""The decision rules that a file states in a sentence, a header, or a label beside a number."""

from collections.abc import Iterator
from itertools import takewhile
from math import inf

from msgspec import Struct

from fmeca._formats.worksheet.context.criteria.clauses import Bound, Clause, sentences
from fmeca._formats.worksheet.context.criteria.pages import Page, Spot
from fmeca._formats.worksheet.context.criteria.pieces import Piece, has, unknown
from fmeca._formats.worksheet.context.criteria.ranges import Range
from fmeca._formats.worksheet.context.criteria.texts import Texts
from fmeca._formats.worksheet.context.criteria.verdicts import HIGH, grade_of, needs_action
from fmeca._formats.worksheet.numerals import number

_RIGHT, _LEFT, _UP, _DOWN = (0, 1), (0, -1), (-1, 0), (1, 0)
_SIGNS = ("above", "from", "below", "up_to")
_LIMITS = ("threshold", "limit", "ceiling", "target")
_LONGEST_LABEL, _LONGEST_UNIT = 80, 3
_FEW_WORDS = 3


class Statement(Struct, frozen=True):
    """Action is needed where all the bounds of one alternative hold.

    Its `force` is "action" where it asks for action, "urgent" where it asks for that at once,
    "acceptance" where it only accepts the other lines, and "hint" where it only calls them high.
    What the file calls assumed is a hint too.
    """

    alternatives: list[list[Bound]]
    force: str
    page: Page
    spot: Spot


def statements(page: Page, texts: Texts) -> Iterator[Statement]:
    reader = _Reader(page, texts)
    for spot, text in page.texts.items():
        if found := texts.clauses(text):
            yield from filter(None, (reader.of_clause(spot, clause) for clause in found))
        if any(map(str.isdigit, text)):
            yield from reader.of_number(spot)


class _Reader:
    def __init__(self, page: Page, texts: Texts) -> None:
        self._page, self._texts = page, texts

    def of_clause(self, spot: Spot, clause: Clause) -> Statement | None:
        words = clause.words()
        if _is_count(clause) or _is_remark(clause) or self._is_counted(spot, words):
            return None
        bounds = clause.bounds()
        if not all(bound.subject for bound in bounds) and not self._is_of_score(spot, clause):
            return None
        is_bare = all(word.is_a("filler") or not word.is_a("word") for word in words)
        is_silent = needs_action(words) is None and not has(words, *_LIMITS)
        if is_silent and not unknown(words):
            label = self._label(spot)
            words, is_bare = [*words, *label], is_bare and not label
        if len(bounds) == 1 and bounds[0].range.low == -inf and _is_score(bounds[0]):
            force = _force_of_upper_limit(words)
            alternatives = [[Bound(bounds[0].subject, bounds[0].range.rest_above())]]
        else:
            force = self._force(spot, clause, words, is_bare)
            alternatives = clause.alternatives
        force = "hint" if force and clause.is_assumed else force
        return Statement(alternatives, force, self._page, spot) if force else None

    def of_number(self, spot: Spot) -> Iterator[Statement]:
        """As in "Threshold: 24", in one cell or in two."""
        page, text = self._page, self._page.texts[spot]
        if (value := number(text)) is None:
            for sentence in sentences(self._texts.pieces(text)):
                for at, piece in enumerate(sentence):
                    rest = sentence[at + 1 : at + 2]
                    goes_on = has(rest, "unit", "to", "or_more", "or_less") or unknown(rest)
                    is_compared = has(sentence[:at][-1:], *_SIGNS)
                    if piece.is_a("number") and not (goes_on or is_compared):
                        named = [word for word in sentence[at + 1 : at + 4] if word.is_a("score")]
                        yield from self._of_label(spot, [*sentence[:at], *named], piece.value)
            return
        for back, on in ((_LEFT, _RIGHT), (_UP, _DOWN)):
            label = page.beside(spot, back, gaps=3 if back == _LEFT else 0)
            if not 0 < len(label) < _LONGEST_LABEL or number(label) is not None:
                continue
            following = page.beside(spot, on, gaps=0)
            # It may be one of many numbers, have a unit, or stand in a table of something else.
            is_other = number(following) is not None or 0 < len(following) <= _LONGEST_UNIT
            is_in_table = back == _UP and page.beside(spot, _LEFT) and page.beside(spot, _RIGHT)
            if not is_other and (not is_in_table or self._texts.says(label, "score")):
                yield from self._of_label(spot, self._texts.pieces(label), value)

    def _of_label(self, spot: Spot, label: list[Piece], value: float) -> Iterator[Statement]:
        starts = [at for at, p in enumerate(label) if p.is_a("semicolon", "comma", "number")]
        label = label[max(starts, default=-1) + 1 :]
        signs = [piece for piece in label if piece.is_a(*_SIGNS)]
        is_cut_rule = signs[-1:] == label[-1:] and needs_action(label)
        if has(label, "count", "not", "after") or (signs and not is_cut_rule):
            return
        if not (has(label, *_LIMITS) or is_cut_rule):
            return
        subjects = [subject for piece in label if (subject := piece.subject())]
        if unknown(label) > (_FEW_WORDS if subjects else 0):
            return
        if not subjects and not has(label, "threshold"):
            return
        if has(signs, "below", "up_to") or has(label, "unit"):
            return
        is_open = has(signs, "above") or has(label, "ceiling")
        subject = next((each for each in subjects if each != "score"), next(iter(subjects), None))
        is_hint = has(label, "target") or (grade_of(label) > 0 and not needs_action(label))
        if 0 < grade_of(label) < HIGH or (has(label, "target") and subject != "score"):
            return
        is_hint = (
            is_hint or has(label, "assumed") or self._texts.says(self._page.at(*spot), "assumed")
        )
        bound = Bound(subject, Range(value, inf, is_open))
        yield Statement([[bound]], "hint" if is_hint else "action", self._page, spot)

    def _force(self, spot: Spot, clause: Clause, words: list[Piece], is_bare: bool) -> str | None:
        verdict, bounds = needs_action(words), clause.bounds()
        if verdict is False and has(clause.before, "unless"):
            return "action"
        if verdict is False or has([*clause.before[-3:], *clause.between], "not", "unless"):
            return None
        is_of_score = any(map(_is_score, bounds))
        is_title = self._page.is_heading(spot)
        is_title = is_title or self._page.texts[spot].endswith("):")
        is_firm = has(words, "must", "refused") and not self._page.is_heading(spot)
        if verdict and is_title and not is_firm:
            return None
        if verdict and (is_firm or is_of_score or has(words, "urgent")):
            return "urgent" if has(words, "urgent", "refused") else "action"
        if has(words, "threshold", "limit") and not has(words, "not"):
            is_plain = unknown(words) <= 1
            return "action" if is_plain else "hint" if is_of_score else None
        if not is_of_score or any(bound.range.high < inf for bound in bounds):
            return None
        is_named = all(bound.subject for bound in bounds)
        if is_bare and not self._page.is_heading(spot):
            return "action" if is_named or spot in self._page.headers else None
        if has(words, "must") and has(words, "filler") and not has(words, "not"):
            return "hint"
        is_aside = has(clause.before[-1:], "bracket")
        return (
            "hint" if grade_of(words) >= HIGH and is_named and not (is_title or is_aside) else None
        )

    def _label(self, spot: Spot) -> list[Piece]:
        """The words for a bare condition: beside it, or at the head of its list."""
        page, texts = self._page, self._texts
        if spot in page.headers:
            return []
        sides = [page.beside(spot, _RIGHT), page.beside(spot, _LEFT)]
        above = (page.texts[other] for other in page.along(spot, _UP))
        lead = next((text for text in above if not texts.clauses(text)), "")
        if lead.endswith(":") or texts.says(lead[:_LONGEST_LABEL], "threshold"):
            sides.append(lead)
        labels = [texts.pieces(text) for text in sides if text and not texts.clauses(text)]
        telling = [words for words in labels if needs_action(words) is not None or grade_of(words)]
        telling += [words for words in labels if has(words, *_LIMITS, "count")]
        if telling and not has(telling[0], "count"):
            return telling[0]
        is_entry = lead.endswith(":") or bool(labels and sides[0])
        return [Piece(frozenset({"word"}), 0, 0)] if telling or is_entry else []

    def _is_counted(self, spot: Spot, words: list[Piece]) -> bool:
        """Whether it is the label of a count, as "RPN > 100" is beside a 5."""
        if spot in self._page.headers or (needs_action(words) and has(words, "must")):
            return spot not in self._page.headers and self._has_number_beside(spot)
        return (
            self._has_number_beside(spot) or number(self._page.at(spot[0] + 1, spot[1])) is not None
        )

    def _has_number_beside(self, spot: Spot) -> bool:
        return number(self._page.beside(spot, _RIGHT, gaps=2).rstrip("% ")) is not None

    def _is_of_score(self, spot: Spot, clause: Clause) -> bool:
        """Whether a range with no subject is one of scores, as in "below 40 is acceptable"."""
        page, text = self._page, self._page.texts[spot]
        if len(clause.bounds()) > 1 or unknown(clause.after[:1]):
            return False
        if spot in page.headers:
            return page.headers[spot] in ("score", "action", "needs_action", "class")
        near = [text, page.beside(spot, _LEFT), page.beside(spot, _UP)]
        if any(self._texts.says(each, "score") for each in near):
            return unknown(clause.before[-3:]) == 0
        if near[1] or self._texts.says(near[2], "severity", "occurrence", "detection", "unit"):
            return False
        is_plain = not unknown(clause.before) and unknown(clause.after) <= 1
        return is_plain and needs_action(clause.words()) is not None


def _is_score(bound: Bound) -> bool:
    return bound.subject not in ("severity", "occurrence", "detection")


def _force_of_upper_limit(words: list[Piece]) -> str | None:
    """As in "below 40 is acceptable" and "the RPN must stay under 100"."""
    verdict = needs_action(words)
    if verdict is False and has(words, "accepted", "not") and not has(words, "unless"):
        return "acceptance"
    if verdict is None and not grade_of(words) and has(words, "must", "ceiling", "threshold"):
        return "acceptance"
    return "hint" if verdict is None and has(words, "target") else None


def _is_remark(clause: Clause) -> bool:
    """As in "the pump has an RPN above 120", and what is said of the risk after action."""
    is_told = has(clause.before[-2:], "has") or has(clause.between, "was")
    is_fact = is_told and not has([*clause.before, *clause.between], "if", "unless")
    return is_fact or has(clause.words(), "after")


def _is_count(clause: Clause) -> bool:
    """As in "5 items have RPN > 100" and "Items with RPN > 100: 5", or a remark on one line."""
    before, after = clause.before, clause.after
    for piece, following in zip(before, [*before[1:], None], strict=False):
        is_figure = piece.is_a("numeral") or (piece.is_a("number") and piece.value in range(1000))
        is_label = following is not None and following.is_a("colon", "closing", "to")
        if is_figure and not is_label and not (following and following.is_a("unit")):
            return True
    rest = [piece for piece in after if not piece.is_a("closing")]
    figures = [at for at, piece in enumerate(rest) if piece.is_a("number")]
    is_answered = (
        bool(figures)
        and has(rest[: figures[0]][-1:], "colon", "equals")
        and not has(rest[figures[0] + 1 :][:1], "unit", "to")
    )
    return is_answered or has(takewhile(lambda word: not word.is_a("if"), clause.words()), "count")
