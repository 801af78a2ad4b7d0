"""The text of a page, as runs of glyphs."""

import math
import re
import unicodedata
from collections.abc import Iterator
from ctypes import c_double, c_float, c_int, create_string_buffer
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import pypdfium2.raw as pdfium

from fmeca._formats.worksheet.grid.documents.pdf.marks import Strikes
from fmeca._formats.worksheet.grid.documents.pdf.objects import Placed, Space, address, clip_of
from fmeca._formats.worksheet.grid.documents.pdf.shapes import Box, Run, overlap, turned

_UNREADABLE = "\ufffd"
_TAIL = re.compile(rb"(?<=[A-Za-z])[a-z]{3,}")
_JUMP = 0.1
_ASCENT, _DESCENT = 0.75, 0.2
_BOLD = re.compile(rb"bold|black|heavy|demi|cmbx|sfbx|-medi", re.IGNORECASE)
_ACCENTS = dict(
    zip(
        "´`ˆ¨˜¸ˇ˘˚˙˝˛¯",
        "\u0301\u0300\u0302\u0308\u0303\u0327\u030c\u0306\u030a\u0307\u030b\u0328\u0304",
        strict=True,
    )
)
_LIGATURES = ("ff", "fi", "fl", "ffi", "ffl")
# PDFium marks a hyphen that ends a line. TeX's bitmap fonts have ligatures at 27 to 31.
_SPELLING = {2: "-", 0xFFFE: "-", 0xAD: "-", 0x200B: "", 0xFEFF: "", 21: "–", 22: "—"}
_SPELLING |= dict(enumerate(_LIGATURES, 27)) | dict(enumerate(_LIGATURES, 0xFB00))
# The Symbol and Wingdings fonts give codes of their own.
_SPELLING |= dict.fromkeys((0xF0B7, 0xF0A7, 0xF0D8, 0xF076, 0xF0A8), "•")
_SPELLING |= {0xF020: " ", 0xF06C: "λ", 0xF0FC: "✓", 0xF0E0: "→", 0xF0B3: "≥", 0xF0A3: "≤"}


class _Tail(str):
    """Letters that surely belong to the glyph before them."""


@dataclass(slots=True)
class _Style:
    size: float
    turn: int
    is_slanted: bool
    is_bold: bool
    clip: Box | None
    painted: int


@dataclass(slots=True)
class _Growing:
    """A run in the direction of its writing. `last` is where its last glyph starts."""

    glyphs: list[str]
    style: _Style
    order: int
    base: float
    start: float
    last: float
    end: float
    reach: float
    is_struck: bool = False


class _Objects:
    """What the text objects of a page tell, by their addresses."""

    def __init__(self, placed: list[Placed]) -> None:
        self.spaces: dict[int, Space] = {}
        self.painted: dict[int, int] = {}
        self.before_space: set[int] = set()
        self.after_drawing: set[int] = set()
        self.bold_fonts: dict[int, bool] = {}
        last, has_drawn = 0, False
        for order, (item, kind, outer) in enumerate(placed):
            if kind != pdfium.FPDF_PAGEOBJ_TEXT:
                has_drawn = True
            elif _is_blank(item):
                # The text page leaves out a space that is an object by itself.
                self.before_space.add(last)
            else:
                self.spaces[last := address(item)] = outer
                self.painted[last] = order
                self.after_drawing.update([last] if has_drawn else [])
                has_drawn = False


def runs_of(
    text: Any, placed: list[Placed], page: Box, strikes: Strikes | None = None
) -> list[Run]:
    """`text` is PDFium's text page. Where a rule is drawn between two runs, their order jumps."""
    objects = _Objects(placed)
    grown: list[_Growing] = []
    run, style, owner, order = None, None, -1, 0
    x, y, box = c_double(), c_double(), pdfium.FS_RECTF()
    for at, glyph in _glyphs(text):
        item = pdfium.FPDFText_GetTextObject(text, at)
        before, owner = owner, address(item)
        is_new = owner != before
        if is_new or style is None:
            if run and before in objects.before_space:
                run.glyphs.append(" ")
            if owner in objects.after_drawing and glyph != " ":
                run, order = None, order + 9
            style = _style(text, at, item, objects)
        pdfium.FPDFText_GetCharOrigin(text, at, x, y)
        pdfium.FPDFText_GetLooseCharBox(text, at, box)
        base, start, end = _along(x.value, y.value, box, style.turn)
        is_struck = False
        if strikes:
            is_struck = strikes.cross(style.turn, base, (start + end) / 2, style.size)
            if run and is_struck != run.is_struck and glyph != " " and not isinstance(glyph, _Tail):
                run = None
        if run and _goes_on(run, style, base, start, glyph, is_new):
            _add(run, glyph, start, end)
        elif glyph != " ":
            order += 1
            grown.append(run := _Growing([glyph], style, order, base, start, start, end, end))
            run.is_struck = is_struck
        elif run and abs(base - run.base) < style.size / 2:
            run.glyphs.append(" ")
    if run and owner in objects.before_space:
        run.glyphs.append(" ")
    _mark_spaces(grown)
    return list(filter(None, (_finished(run, page) for run in grown)))


def _is_blank(item: Any) -> bool:
    left, bottom, right, top = c_float(), c_float(), c_float(), c_float()
    pdfium.FPDFPageObj_GetBounds(item, left, bottom, right, top)
    return min(right.value - left.value, top.value - bottom.value) < 0.01


def _mark_spaces(runs: list[_Growing]) -> None:
    """TeX draws no spaces. There, a small gap stands for one."""
    if 10 * sum(" " in run.glyphs for run in runs) < len(runs):
        for run, after in pairwise(runs):
            gap = (after.start - run.end) / run.style.size
            if 0.15 < gap < 0.55 and abs(after.base - run.base) < run.style.size / 2:
                run.glyphs.append(" ")


def _glyphs(text: Any) -> Iterator[tuple[int, str]]:
    """Each with its index. For speed, the small letters that end a word come as one, at the last
    of them: PDFium would have put a space at any gap."""
    codes = [pdfium.FPDFText_GetUnicode(text, at) for at in range(pdfium.FPDFText_CountChars(text))]
    done = 0
    for tail in _TAIL.finditer(bytes(code if code < 128 else 0 for code in codes)):
        start, end = tail.span()
        ends = [address(pdfium.FPDFText_GetTextObject(text, at)) for at in (start - 1, end - 1)]
        if ends[0] == ends[1]:
            yield from _singly(text, codes, done, start)
            yield end - 1, _Tail(tail[0].decode())
            done = end
    yield from _singly(text, codes, done, len(codes))


def _singly(text: Any, codes: list[int], start: int, end: int) -> Iterator[tuple[int, str]]:
    return ((at, glyph) for at in range(start, end) if (glyph := _glyph(text, at, codes[at])))


def _glyph(text: Any, at: int, code: int) -> str:
    """Empty for the spaces and line ends that PDFium has made up."""
    if code in (32, 13, 10, 9, 0xA0):
        return "" if pdfium.FPDFText_IsGenerated(text, at) else " "
    if code in _SPELLING:
        return _SPELLING[code]
    if code < 32 or 0xE000 <= code <= 0xF8FF or code > 0x10FFFF:
        return _UNREADABLE
    return chr(code)


def _style(text: Any, at: int, item: Any, objects: _Objects) -> _Style:
    owner, bold = address(item), objects.bold_fonts
    outer = objects.spaces.get(owner)
    matrix = pdfium.FS_MATRIX()
    pdfium.FPDFText_GetMatrix(text, at, matrix)
    size = pdfium.FPDFText_GetFontSize(text, at)
    quarters = math.atan2(matrix.b * size, matrix.a * size) / (math.pi / 2)
    quarters = quarters if math.isfinite(quarters) else 0
    size = abs(size) * math.hypot(matrix.c, matrix.d)
    font = address(pdfium.FPDFTextObj_GetFont(item))
    if font not in bold:
        name = create_string_buffer(128)
        pdfium.FPDFText_GetFontInfo(text, at, name, len(name), c_int())
        bold[font] = bool(_BOLD.search(name.value))
    if size <= 1:
        size = _size_of_bitmaps(text, at, size)
    is_slanted = abs(quarters - round(quarters)) > 0.1
    turn = (1 if quarters > 0 else 3) if is_slanted else round(quarters) % 4
    clip = outer and clip_of(item, outer)
    return _Style(size, turn, is_slanted, bold[font], clip, objects.painted.get(owner, 0))


def _size_of_bitmaps(text: Any, at: int, stated: float) -> float:
    """A Type 3 font may have any unit, so its glyphs are measured."""
    left, right, bottom, top = c_double(), c_double(), c_double(), c_double()
    heights = []
    for near in range(max(0, at - 8), at + 16):
        if pdfium.FPDFText_GetCharBox(text, near, left, right, bottom, top):
            heights.append(top.value - bottom.value)
    return max(stated, 0.1, 1.4 * sorted(heights or [0])[len(heights) * 7 // 8])


def _along(x: float, y: float, box: Any, turn: int) -> tuple[float, float, float]:
    """The baseline, start and end of a glyph, with the page turned to make it upright."""
    if turn == 0:
        return -y, x, box.right
    if turn == 1:
        return x, y, box.top
    return (y, -x, -box.left) if turn == 2 else (-x, -y, -box.bottom)


def _goes_on(
    run: _Growing, style: _Style, base: float, start: float, glyph: str, is_new: bool
) -> bool:
    size, before = style.size, run.glyphs[-1]
    if isinstance(glyph, _Tail):
        return True
    if is_new and (before == " " or _looks(style) != _looks(run.style)):
        return False
    if style.is_slanted:
        return run.style.is_slanted and 0 <= start - run.last < 1.2 * size
    if glyph in _ACCENTS or before in _ACCENTS:
        return (
            abs(base - run.base) < size / 2 and run.last - size / 2 < start < run.reach + size / 8
        )
    if start < run.reach - 0.25 * size and glyph.isalnum() and start > run.last + _JUMP * size:
        return False
    if glyph.isupper() and before[-1].islower() and abs(start - run.reach) > 0.02 * size:
        return False
    is_near = run.last - _JUMP * size <= start < run.reach + _JUMP * size
    return is_near and abs(base - run.base) < 0.2 * size


def _looks(style: _Style) -> tuple[int, bool, Box | None]:
    return style.turn, style.is_bold, style.clip


def _add(run: _Growing, glyph: str, start: float, end: float) -> None:
    before = run.glyphs[-1]
    is_over = start < (run.last + run.reach) / 2 or end < run.reach
    if is_over and before in _ACCENTS and glyph.isalpha():
        run.glyphs[-1] = glyph.replace("ı", "i") + _ACCENTS[before]
    elif is_over and glyph in _ACCENTS and before.isalpha():
        run.glyphs[-1] = before.replace("ı", "i") + _ACCENTS[glyph]
    elif not (glyph == before and 0 < abs(start - run.last) < 0.08 * run.style.size):
        run.glyphs.append(glyph)
    run.last, run.reach = start, max(end, run.reach)
    if glyph != " ":
        run.end = run.reach


def _finished(run: _Growing, page: Box) -> Run | None:
    """None for text that cannot be seen, and for a watermark."""
    style, text = run.style, "".join(run.glyphs)
    if not text.isascii():
        text = text.encode("utf-16-le", "surrogatepass").decode("utf-16-le", "replace")
        text = unicodedata.normalize("NFC", text)
    size = style.size
    end = run.start + size if style.is_slanted else max(run.end, run.start)
    box = turned(
        (run.start, run.base - _ASCENT * size, end, run.base + _DESCENT * size), -style.turn
    )
    if not text.strip() or not math.isfinite(sum(box)) or (style.is_slanted and size > 18):
        return None
    clip = style.clip or page
    shown = overlap(box, clip)
    is_hidden = shown[0] > shown[2] or shown[3] - shown[1] < 0.3 * (box[3] - box[1])
    if is_hidden and not _is_cell(clip, box, page):
        return None
    seen = None if shown == box else _nearest(box, clip, size)
    words = " ".join(text.split())
    looks = style.is_bold, text[-1].isspace(), seen
    return Run(words, *box, size, style.turn, run.order, *looks, style.painted, (), run.is_struck)


def _is_cell(clip: Box, box: Box, page: Box) -> bool:
    """Whether it is a cell that hides the text, and not the edge of what the page shows."""
    width, height = clip[2] - clip[0], clip[3] - clip[1]
    is_small = width * height < (page[2] - page[0]) * (page[3] - page[1]) / 12
    is_in_line = (box[0] < clip[2] and box[2] > clip[0]) or (box[1] < clip[3] and box[3] > clip[1])
    return width > 0 and height > 0 and is_small and is_in_line


def _nearest(box: Box, clip: Box, size: float) -> Box:
    """The part of the box that is shown, or else the part of the clip next to it."""
    left, top = min(box[0], clip[2] - size), min(box[1], clip[3] - size)
    return overlap((left, top, max(box[2], clip[0] + size), max(box[3], clip[1] + size)), clip)
