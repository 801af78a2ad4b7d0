"""Boxes that are painted over a page's text, with a text of their own."""

from bisect import bisect_left
from operator import attrgetter

from fmeca._formats.worksheet.grid.documents.pdf.drawing import Drawing
from fmeca._formats.worksheet.grid.documents.pdf.lines import phrases_in
from fmeca._formats.worksheet.grid.documents.pdf.shapes import Box, Run, holds, overlap


def lift_overlays(runs: list[Run], drawing: Drawing) -> tuple[list[Run], list[Run]]:
    """The text of the page, and that of the notes which lie over it.

    A note runs across several of the texts that it hides, and these are read as if it were not
    there. Any other box is a correction, whose text takes the place of the one beneath.
    """
    first = min((run.painted for run in runs), default=0)
    covers = [(order, box) for order, box in drawing.covers if order > first]
    by_height = sorted(runs, key=attrgetter("middle")) if covers else []
    middles = [run.middle for run in by_height]
    notes: list[Run] = []
    gone: set[int] = set()
    for order, box in covers:
        level = by_height[bisect_left(middles, box[1]) : bisect_left(middles, box[3])]
        inside = [run for run in level if _is_within(run, box) and run.order not in gone]
        hidden = [run for run in inside if run.painted < order]
        own = [run for run in inside if run.painted > order]
        if hidden and _is_note(own, hidden):
            notes += own
            gone.update(run.order for run in own)
            drawing.lift(order, box)
        else:
            gone.update(run.order for run in hidden if any(_meet(run, new) for new in own))
    return [run for run in runs if run.order not in gone], notes


def _is_within(run: Run, box: Box) -> bool:
    return holds(box, (run.left + 1, run.middle)) and holds(box, (run.right - 1, run.middle))


def _meet(one: Run, other: Run) -> bool:
    left, top, right, bottom = overlap(one.box, other.box)
    return left < right and bottom - top > one.size / 3


def _is_note(own: list[Run], hidden: list[Run]) -> bool:
    """Whether one of its phrases reaches over two texts that stand side by side."""
    texts = phrases_in(hidden)
    for phrase in phrases_in(own):
        under = [run for run in texts if run.left < phrase.right and phrase.left < run.right]
        if under and min(run.right + run.size for run in under) < max(run.left for run in under):
            return True
    return False
