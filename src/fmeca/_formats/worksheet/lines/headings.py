"""What the headings over several tables of one sheet name: their items, or their modes."""

from itertools import pairwise

from fmeca._formats.worksheet.grid.sheet import Grid
from fmeca._formats.worksheet.lines.frame import Frame
from fmeca._formats.worksheet.lines.framing import add_sections
from fmeca._formats.worksheet.tables.titles import headings_in, subject
from fmeca._formats.worksheet.wording.meanings import NEAR, meaning


def apply_headings(frames: list[Frame]) -> None:
    """A heading is the mode if it says so, or if each table has one row and no mode of its own."""
    are_single = all(len(frame.rows) == 1 and not frame.keys("mode") for frame in frames)
    for frame in frames:
        name = subject(frame.title)
        label, _colon, rest = name.partition(": ")
        is_labelled = bool(rest) and meaning(label).best_of("mode") >= NEAR
        if name and (are_single or (is_labelled and not frame.keys("mode"))):
            frame.cells["mode"] = [rest if is_labelled else name] * len(frame.rows)
        elif name and not frame.levels():
            add_sections(frame, {0: name})


def apply_inner_headings(frame: Frame, grid: Grid) -> None:
    """A table of a document may go on, with no header, under further headings."""
    if len(grid.starts) < 2 or not grid.parts or frame.levels():
        return
    gaps = (range(below - 1, above - 1, -1) for above, below in pairwise(frame.rows))
    names = (next(filter(None, map(subject, headings_in(grid, gap))), "") for gap in gaps)
    sections = {at: name for at, name in enumerate(names, 1) if name}
    if set(sections.values()) - {subject(frame.title)}:
        add_sections(frame, {0: subject(frame.title)} | sections)
