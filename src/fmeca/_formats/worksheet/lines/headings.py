"""What the headings over several tables of one sheet name: their items, or their modes."""

from fmeca._formats.worksheet.lines.frame import Frame
from fmeca._formats.worksheet.lines.framing import add_sections
from fmeca._formats.worksheet.wording.meanings import NEAR, meaning


def apply_headings(frames: list[Frame]) -> None:
    """A heading is the mode if it says so, or if each table has one row and no mode of its own."""
    are_single = all(len(each.rows) == 1 and not each.keys("mode") for each in frames)
    for frame in (each for each in frames if each.title):
        label, _colon, rest = frame.title.partition(": ")
        is_labelled = bool(rest) and meaning(label).best_of("mode") >= NEAR
        if are_single or (is_labelled and not frame.keys("mode")):
            frame.cells["mode"] = [rest if is_labelled else frame.title] * len(frame.rows)
        elif not frame.levels():
            add_sections(frame, {0: frame.title})
