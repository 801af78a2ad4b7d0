"""Legends that give a class to each range of scores: in one text, down rows or along a row."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby, islice, pairwise, takewhile
from math import inf

from msgspec import Struct

from fmeca._formats.worksheet.context.criteria.clauses import Clause
from fmeca._formats.worksheet.context.criteria.labels import Label, label_of
from fmeca._formats.worksheet.context.criteria.pages import Page, Spot
from fmeca._formats.worksheet.context.criteria.pieces import unknown
from fmeca._formats.worksheet.context.criteria.ranges import Range
from fmeca._formats.worksheet.context.criteria.texts import Texts
from fmeca._formats.worksheet.numerals import number
from fmeca._model.profile import STANDARD_RATINGS

_MOST_BANDS, _WIDEST_STEP, _LONGEST_HEADER = 8, 3, 80
_EDGES = re.compile(r"^[\W_]+|[\s,;:(\[/|=–—-]+$")


class Band(Struct, frozen=True):
    range: Range
    label: Label


class BandLegend(Struct, frozen=True):
    """`bands` run upwards. `subject` is what the file calls the numbers, if anything.

    Unless it `is_rising`, low numbers are the worst, as in the risk index of MIL-STD-882.
    """

    bands: list[Band]
    subject: str | None
    page: Page
    spots: list[Spot]
    is_rising: bool


class _Entry(Struct, frozen=True):
    """`words` are those in its own cell. It takes up `width` cells."""

    spot: Spot
    range: Range
    subject: str | None = None
    words: str = ""
    width: int = 1


def band_legends(page: Page, texts: Texts) -> Iterator[BandLegend]:
    single: list[_Entry] = []
    for spot, text in page.texts.items():
        entries = _entries(spot, text, texts)
        if len(entries) == 1:
            single += entries
        for run in _runs(entries):
            yield from _legend(page, texts, run, None)
    numbers = {s: value for s, text in page.texts.items() if (value := _number(text)) is not None}
    for axis in (0, 1):
        lines = {entry.spot[1 - axis] for entry in single}
        lone = [_Entry(s, Range(n, n)) for s, n in numbers.items() if s[1 - axis] in lines]
        for run in _aligned([*single, *lone], axis):
            if sum(entry.range.low < entry.range.high for entry in run) >= 2:
                yield from _legend(page, texts, run, (axis, 1 - axis))
    pairs = [
        _Entry((row, column), Range(low, high), width=2)
        for (row, column), low in numbers.items()
        if (high := numbers.get((row, column + 1), -inf)) >= low
    ]
    for run in _aligned(pairs, 0):
        if len(run) > 2:
            yield from _legend(page, texts, run, (0, 1))


def _number(text: str) -> float | None:
    return number(text) if len(text) < 8 and text[-1:].isdigit() else None


def _entries(spot: Spot, text: str, texts: Texts) -> list[_Entry]:
    """Each range with its words. Those of the last run on to the end of the text."""
    found = [c for c in texts.clauses(text) if _is_band(c, text)]
    entries = []
    for clause in found:
        before = text[clause.before[0].start : clause.before[-1].end] if clause.before else ""
        end = len(text) if len(found) == 1 else clause.after[-1].end if clause.after else 0
        after = text[clause.after[0].start : end] if clause.after else ""
        if clause is found[0] and ":" in before.rstrip(": "):
            before = before.rstrip(": ").rpartition(":")[2]
        elif clause is found[0] and len(found) > 1 and len(found[1].before) < 2:
            before = ""
        words = ": ".join(filter(None, (_EDGES.sub("", part) for part in (before, after))))
        bound = clause.alternatives[0][0]
        entries.append(_Entry(spot, bound.range, bound.subject, words))
    return entries


def _is_band(clause: Clause, text: str) -> bool:
    first = clause.alternatives[0]
    if len(first) > 1 or first[0].subject in STANDARD_RATINGS:
        return False
    is_amount = unknown(clause.after[:1]) and first[0].subject is None
    return not (is_amount and text[clause.after[0].start].islower() and len(clause.after) == 1)


def _aligned(entries: list[_Entry], axis: int) -> Iterator[list[_Entry]]:
    """The runs down a column, for axis 0, or along a row."""
    ordered = sorted(entries, key=lambda entry: (entry.spot[1 - axis], entry.spot[axis]))
    for _line, group in groupby(ordered, key=lambda entry: entry.spot[1 - axis]):
        near: list[_Entry] = []
        for entry in group:
            if near and entry.spot[axis] - near[-1].spot[axis] > _WIDEST_STEP:
                yield from _runs(near)
                near = []
            near.append(entry)
        yield from _runs(near)


def _runs(entries: list[_Entry]) -> Iterator[list[_Entry]]:
    """The stretches in which each range adjoins the one before, each turned to run upwards."""
    start = 0
    while start < len(entries) - 1:
        is_rising = _adjoins(entries[start].range, entries[start + 1].range)
        end = start + 1
        while end < len(entries):
            pair = entries[end - 1].range, entries[end].range
            if not _adjoins(*(pair if is_rising else pair[::-1])):
                break
            end += 1
        if 2 <= end - start <= _MOST_BANDS:
            yield entries[start:end] if is_rising else entries[start:end][::-1]
        start = end


def _adjoins(lower: Range, upper: Range) -> bool:
    """ "Over 100" adjoins "over 200". Products leave gaps: none lies between 20 and 25."""
    if lower.high == inf:
        return upper.high == inf and upper.low > lower.low
    if upper.low == -inf:
        return lower.low == -inf and upper.high > lower.high
    gap = upper.low - lower.high
    return upper.high > lower.high and 0 <= gap <= max(2, 0.26 * upper.low)


def _legend(page: Page, texts: Texts, run: list[_Entry], side: Spot | None) -> Iterator[BandLegend]:
    """`side` is the step from a range to its labels, which may also stand on the other side."""
    subject = next((entry.subject for entry in run if entry.subject), None)
    subject = subject or _subject_near(page, texts, run, side)
    if subject in STANDARD_RATINGS:
        return
    cells = [[entry.words] for entry in run]
    if side:
        after, before = _labels(page, texts, run, side), _labels(page, texts, run, _back(side))
        has_grades = all(
            texts.says(" ".join((*own, *more[:2])), "level")
            for own, more in zip(cells, after, strict=True)
        )
        cells = [
            [*own, *([] if has_grades else left), *right]
            for own, left, right in zip(cells, before, after, strict=True)
        ]
    labels = [label_of(list(filter(None, each)), texts) for each in cells]
    is_rising = _are_rising(labels, subject)
    if is_rising or _are_rising(labels[::-1], subject):
        bands = [Band(entry.range, label) for entry, label in zip(run, labels, strict=True)]
        yield BandLegend(bands, subject, page, sorted({entry.spot for entry in run}), is_rising)


def _back(step: Spot) -> Spot:
    return -step[0], -step[1]


def _labels(page: Page, texts: Texts, run: list[_Entry], step: Spot) -> list[list[str]]:
    """The texts on one side of each range, up to a number or another range."""
    labels: list[list[str]] = []
    for entry in run:
        row, column = entry.spot
        start = (row, column + entry.width - 1) if step == (0, 1) else entry.spot
        labels.append([])
        for spot in islice(page.along(start, step), 3 if sum(step) > 0 else 2):
            text = page.texts[spot]
            if _number(text) is not None or text[:1] in "<>≤≥" or spot in page.headers:
                break
            labels[-1].append(text)
    # A text beside one range alone belongs to something else.
    return labels if sum(map(bool, labels)) > len(run) / 2 else [[] for _entry in run]


def _subject_near(page: Page, texts: Texts, run: list[_Entry], side: Spot | None) -> str | None:
    """What the title or the header of the legend names."""
    row, column = min(entry.spot for entry in run)
    near = [] if side else [page.at(row, column)]
    above = [
        [page.at(row - up, column + step)[:_LONGEST_HEADER] for step in (0, 1, -1, 2, -2)]
        for up in range(1, 6)
    ]
    if not side and (key := page.headers.get((row, column))):
        return "score" if key in ("score", "class") else "severity"
    if side != (0, 1):
        near.append(page.beside((row, column), (0, -1)))
    # A row of numbers belongs to another table.
    above = list(takewhile(lambda titles: not all(map(_number, titles[1::2])), above))
    # A table on its left may be a scale, so the titles there come last.
    near += [text for titles in above for text in titles[:2]]
    near += [text for titles in above for text in titles[2:]]
    for text in filter(None, near):
        if texts.says(text, "score", "class"):
            return "score"
        if texts.says(text, "other"):
            return "other"
        if texts.says(text, "unit", *STANDARD_RATINGS) and len(text) < _LONGEST_HEADER / 2:
            return "severity"
    return None


def _are_rising(labels: Sequence[Label], subject: str | None) -> bool:
    """Whether the words tell that these are classes of risk, which grows with the score."""
    grades = [label.grade for label in labels if label.grade]
    verdicts = [label.needs_action for label in labels[1:] if label.needs_action is not None]
    if any(a > b + 1 for a, b in pairwise(grades)) or (len(grades) > 1 and grades[0] >= grades[-1]):
        return False
    if verdicts != sorted(verdicts) or (labels[0].needs_action and not any(verdicts)):
        return False
    telling = sum(bool(label.grade) or label.needs_action is not None for label in labels)
    are_codes = subject is not None and all(0 < len(label.name) <= 3 for label in labels)
    return telling > len(labels) / 2 or (telling >= 2 and subject is not None) or are_codes
