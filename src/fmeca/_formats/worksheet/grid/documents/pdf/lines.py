"""Runs of glyphs to lines and phrases."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from itertools import pairwise
from operator import attrgetter

from fmeca._formats.worksheet.grid.documents.pdf.shapes import Run, around
from fmeca._formats.worksheet.grid.documents.struck import END, START

Line = list[Run]
_SPACE = 0.15
_WIDEST_SPACE = 0.55
_NUMBER = re.compile(r"[-+(]?\d[\d.,]*(?:[eE][-+−]?\d+)?[%)*]?[⁰¹²³⁴-⁾]*")
_RIGHT_TO_LEFT = re.compile("[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]")
BULLET = re.compile(r"[•◦▪▫■□●○‣∙·➢►✓\ufffd]|[-–—*o](?= |$)")


def lines_of(runs: Iterable[Run]) -> list[Line]:
    """From the top down, each from left to right. A superscript stays in its line."""
    lines: list[Line] = []
    middle = size = 0.0
    for run in sorted(runs, key=attrgetter("middle")):
        if not lines or run.middle - middle > 0.45 * max(size, run.size):
            lines.append([])
            size = 0.0
        if run.size > size:
            middle, size = run.middle, run.size
        lines[-1].append(run)
    return [_once(sorted(line, key=attrgetter("left"))) for line in lines]


def _once(line: Line) -> Line:
    """Bold or shadowed text may be drawn twice."""
    return line[:1] + [
        run
        for before, run in pairwise(line)
        if run.text != before.text or run.left - before.left > 0.15 * run.size
    ]


def text_of(line: Line) -> str:
    parts = [line[0].text]
    for before, run in pairwise(line):
        is_apart = before.ends_in_space or run.left - before.right > _SPACE * run.size
        parts += [" " if is_apart else "", run.text]
    text = "".join(parts)
    is_reversed = len(parts) > 1 and len(_RIGHT_TO_LEFT.findall(text)) > len(text) / 2
    return "".join(reversed(parts)) if is_reversed else text


def marked_text_of(line: Line) -> str:
    """With marks around what is struck out."""
    words = _words(line)
    if not any(word.is_struck for word in words):
        return text_of(line)
    return text_of([replace(w, text=START + w.text + END) if w.is_struck else w for w in words])


def _words(line: Line) -> Line:
    return [word for run in line for word in (_words(list(run.words)) if run.words else [run])]


def phrases_of(line: Line) -> Line:
    """The line with the words of each phrase made one run."""
    groups = [[line[0]]]
    for before, run in pairwise(line):
        if _follows(before, run):
            groups[-1].append(run)
        else:
            groups.append([run])
    return _kept_apart(groups)


def parted_at(phrase: Run, starts: set[int]) -> Line:
    """Cut a phrase where one of its words starts as the texts of a column do."""
    groups = [[word] for word in phrase.words[:1]]
    for word in phrase.words[1:]:
        if round(2 * word.left) in starts and not word.text[0].islower():
            groups.append([])
        groups[-1].append(word)
    return _kept_apart(groups) if len(groups) > 1 else [phrase]


def _kept_apart(groups: list[Line]) -> Line:
    """A phrase that runs into the next is taken to end there."""
    phrases = [group[0] if len(group) == 1 else _as_one(group) for group in groups]
    for at, (run, after) in enumerate(pairwise(phrases)):
        is_level = abs(run.middle - after.middle) < run.size / 2 and not run.turn
        if is_level and not run.clip and run.left + run.size < after.left < run.right:
            phrases[at] = replace(run, clip=(run.left, run.top, after.left, run.bottom))
    return phrases


def phrases_in(runs: list[Run]) -> list[Run]:
    return runs if len(runs) < 2 else [run for line in lines_of(runs) for run in phrases_of(line)]


def _follows(before: Run, run: Run) -> bool:
    gap = (run.left - before.right) / max(run.size, before.size)
    if run.turn or before.turn or abs(run.order - before.order) > 2 or gap < -0.3:
        return False
    if abs(run.middle - before.middle) > 0.5 * max(run.size, before.size):
        return False
    if BULLET.fullmatch(before.text) and before.text not in "-–—" and gap < 2:
        return True
    # A spreadsheet sets a number at the right of its cell, hard against the text of the next.
    if is_number(before.text) and is_number(run.text):
        return gap < (0.3 if before.ends_in_space else _SPACE)
    if is_number(before.text) and not before.ends_in_space:
        return gap < (0.05 if run.text[0].isalpha() and len(run.text) > 1 else _SPACE)
    is_cut_off = before.clip is not None and before.clip[2] < before.right
    return gap < (_WIDEST_SPACE if before.ends_in_space else _SPACE) and not is_cut_off


def _as_one(group: Line) -> Run:
    last, is_clipped = group[-1], any(run.clip for run in group)
    return replace(
        max(group, key=attrgetter("size")),
        text=text_of(group),
        left=group[0].left,
        right=last.right,
        order=group[0].order,
        words=tuple(group),
        is_bold=all(run.is_bold for run in group),
        ends_in_space=last.ends_in_space,
        clip=around(run.clip or run.box for run in group) if is_clipped else None,
    )


def space_between(above: Line, below: Line) -> float:
    """In heights of their letters."""
    return (min(run.top for run in below) - max(run.bottom for run in above)) / below[0].size


def is_number(text: str) -> bool:
    return _NUMBER.fullmatch(text) is not None


def usual_size(runs: Iterable[Run]) -> float:
    sizes = Counter[float]()
    for run in runs:
        sizes[round(run.size, 1)] += len(run.text)
    return max(0.1, *(size for size, _count in sizes.most_common(1)), 0)


def turns_of(runs: Iterable[Run]) -> Counter[int]:
    """How many characters run in each direction."""
    turns = Counter[int]()
    for run in runs:
        turns[run.turn] += len(run.text)
    return turns
