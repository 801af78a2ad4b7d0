"""What each row of a table is: a line, or filler, a section, a total, a legend or a footer."""

import re
from collections.abc import Iterator, Sequence
from enum import Enum
from itertools import compress
from operator import not_

from fmeca._formats.worksheet.grid.sheet import cell_text, each_distinct
from fmeca._formats.worksheet.lines.frame import EFFECTS, is_rating, plain_key
from fmeca._formats.worksheet.lines.signs import (
    heads_legend,
    is_amount,
    is_figure,
    is_numeric_rating,
    says_something,
)
from fmeca._formats.worksheet.tables.table import Table
from fmeca._formats.worksheet.wording.meanings import meaning
from fmeca._formats.worksheet.wording.ratings import grade
from fmeca._formats.worksheet.wording.vocabulary import lookup, tokens
from fmeca._formats.worksheet.wording.words import opening
from fmeca._model.columns import COLUMNS
from fmeca._model.i18n import N_
from fmeca._model.profile import STANDARD_RATINGS

_CHAIN = ("mode", "cause", *EFFECTS)
_STRUCTURE = (
    "system",
    "parent",
    "item",
    "ref",
    "function",
    "standard",
    "scenario",
    "part_number",
    "level",
)
_OF_ITEMS = ("rate", "quantity", "rate_source", "mttr", "item_kind", "safety_related")
_NO_CONTENT = ("code", "priority", "revised_priority")
_PRESET = ("status", "mandatory", "hidden")
_JUDGED = ("safety_function", "behaviour", "coverage", "violates", "second_fault")
_FIGURES = ("rate", "line_rate", "share")
_SUMMED = ("score", "rate", "frequency", "criticality", *STANDARD_RATINGS)
_CODE = re.compile(r"(?=.*\d)[\w.\-/# ]{1,12}|\w")


class Kind(Enum):
    """The values are the reasons that `inspect` gives for skipping a row."""

    LINE = ""
    OUTLINE = N_("names only an item, function or mode for other rows")
    CONTINUED = N_("continues the line above")
    SECTION = N_("section heading")
    FILLER = N_("filler with no content")
    TOTAL = N_("total")
    NOTE = N_("note, legend or footer")


class Rows:
    """Sorts the rows of a table whose columns have their keys."""

    def __init__(self, table: Table) -> None:
        self._table = table
        self._keyed = table.keyed()
        self._own = {key: column.own_cells() for key, column in self._keyed.items()}
        self._content = [key for key in self._own if _is_content(key)]
        self._chain = [key for key in self._own if plain_key(key) in _CHAIN]
        self._figures = [
            key
            for key, column in self._keyed.items()
            if (key in STANDARD_RATINGS or key in _FIGURES) and column.shape.count
        ]
        self._rated = self._figure_counts()
        self._banners = {m.top for m in table.grid.merges if self._is_banner(m.left, m.right)}

    def kinds(self) -> list[Kind]:
        kinds = [Kind.LINE] * len(self._table.rows)
        plain = self._plain()
        for at in compress(range(len(kinds)), map(not_, plain)):
            kinds[at] = self._kind(at)
        in_legend = False
        for block in self._blocks(kinds):
            for at in block[-6:]:
                kinds[at] = Kind.TOTAL if plain[at] and self._is_total(at) else kinds[at]
            in_legend = block.start > 0 and (in_legend or self._is_legend(block))
            in_legend = in_legend and not self._has_line(block, kinds)
            for at in block if in_legend else ():
                kinds[at] = kinds[at] if kinds[at] in (Kind.TOTAL, Kind.FILLER) else Kind.NOTE
        self._close(kinds)
        return kinds

    def text(self, at: int) -> str:
        """The longest text of a row."""
        return max(self._texts(at), key=len, default="")

    def _figure_counts(self) -> list[int]:
        """How many usable ratings or rates each row has."""
        columns = []
        for key in self._figures:
            column = self._keyed[key]
            test = is_numeric_rating if column.shape.numeric_ratings > 0.7 else is_figure
            columns.append(each_distinct(test, column.cells))
        return list(map(sum, zip(*columns, strict=True))) or [0] * len(self._table.rows)

    def _plain(self) -> list[bool]:
        """The rows that are lines beyond doubt, which in a big table are nearly all."""
        named = [
            each_distinct(says_something, self._own[k])
            if self._keyed[k].shape.length < 5
            else self._own[k]
            for k in self._chain
        ]
        if not named:
            return [False] * len(self._rated)
        if not self._figures:
            return [sum(map(bool, row)) >= 2 for row in zip(*named, strict=True)]
        least = min(2, sum(key in STANDARD_RATINGS for key in self._figures)) or 1
        return [
            rated >= least and has
            for rated, has in zip(self._rated, map(any, zip(*named, strict=True)), strict=True)
        ]

    def _blocks(self, kinds: list[Kind]) -> Iterator[range]:
        """The runs of rows between blank rows or filler."""
        rows, breaks, filler = self._table.rows, self._table.breaks, Kind.FILLER
        starts = [
            at
            for at in range(1, len(rows))
            if rows[at] > rows[at - 1] + 1 or kinds[at - 1] is filler or rows[at] in breaks
        ]
        return map(range, [0, *starts], [*starts, len(rows)])

    def _texts(self, at: int) -> list[str]:
        cells = (each.cells[at] for each in self._table.columns if at not in each.borrowed)
        return [
            c.strip()
            for c in cells
            if says_something(c) and isinstance(c, str) and not is_amount(c)
        ]

    def _held(self, at: int) -> list[str]:
        """The keys under which a row says something of its own."""
        held = [key for key in self._content if says_something(self._own[key][at])]
        if all(self._own[key][at] in (0, "0") or key in _PRESET for key in held):
            return []
        return held

    def _kind(self, at: int) -> Kind:
        held, texts = self._held(at), self._texts(at)
        if texts and self._is_total(at):
            return Kind.TOTAL
        if self._is_preset(at, held):
            return Kind.FILLER
        figures = (self._own[key][at] for key in held if key in self._figures)
        rated = self._rated[at] > 1 or any(map(is_figure, figures))
        alone = len(texts) == 1 or (len(texts) == 2 and bool(_CODE.fullmatch(texts[0])))
        if not rated and texts and self._is_footer(texts[0], held):
            return Kind.NOTE
        if not rated and alone and self._is_section(at, held, texts[-1]):
            return Kind.SECTION
        if not held:
            has_row = self._table.rows[at] in self._table.unplaced
            merged = self._rated[at] and any(len(text) > 12 for text in texts)
            return Kind.LINE if has_row or merged else Kind.FILLER
        return self._kind_by_keys(at, [plain_key(key) for key in held])

    def _is_preset(self, at: int, held: list[str]) -> bool:
        """Some forms come with a 1 for each rating of their empty rows."""
        unnamed = all(self._keyed[key].cells[at] == "" for key in self._chain)
        ones = all(is_rating(key) and self._own[key][at] in (1, "1") for key in held)
        return bool(self._chain) and unnamed and ones and len(held) > 1

    def _kind_by_keys(self, at: int, held: list[str]) -> Kind:
        if "mode" not in self._keyed and not self._chain:
            return Kind.LINE if set(held) - set(_STRUCTURE) else Kind.OUTLINE
        named = any(says_something(self._keyed[key].cells[at]) for key in self._chain)
        if set(held) <= {*_STRUCTURE, *_OF_ITEMS} and not named:
            return Kind.OUTLINE
        if set(held) <= {*_STRUCTURE, *_OF_ITEMS, "mode", "severity", *EFFECTS}:
            return Kind.OUTLINE if self._opens(at, held) else Kind.LINE
        treats = not any(
            k in (*_CHAIN, *_STRUCTURE, *_FIGURES, *_JUDGED) or k in STANDARD_RATINGS for k in held
        )
        if treats and not self._rated[at]:
            follows = at > 0 and self._table.rows[at - 1] + 1 == self._table.rows[at]
            return Kind.CONTINUED if follows else Kind.NOTE
        return Kind.LINE

    def _opens(self, at: int, held: list[str]) -> bool:
        """Whether the next row goes on where this one stops, as in an indented outline."""
        if at + 1 == len(self._table.rows) or self._rated[at] > ("severity" in held):
            return False
        following = {plain_key(key) for key in self._held(at + 1)}
        deeper = following & {"cause", *EFFECTS}
        return (
            bool(deeper)
            and not following & {*held, "mode", *_STRUCTURE}
            and self._rated[at + 1] > 0
        )

    def _is_total(self, at: int) -> bool:
        texts = self._texts(at)
        if not texts or len(texts) > 2 or len(texts[0]) > 40:
            return False
        if len(texts) == 1 and lookup("totals", re.split(r"[=:(\[]", texts[0])[0]):
            return True
        words = opening("total", texts[0])
        if not words:
            return False
        rest = " ".join(tokens(texts[0])[words:])
        # "Total loss of pressure" is a failure mode, but "Total RPN" is none.
        is_label = not rest or not meaning(rest, False).scores.keys().isdisjoint(_SUMMED)
        chain = {cell_text(self._own[key][at]) for key in self._chain} & set(texts)
        return not chain - {texts[0]} if is_label else not chain

    def _is_footer(self, text: str, held: list[str]) -> bool:
        label, colon, _rest = text.replace("：", ":").partition(":")
        if sum(plain_key(key) in _CHAIN for key in held) >= 2 and not colon:
            return False
        about = lookup("plan", label).keys() - {"subject", "title", "purpose", "scope"}
        noted = "legend" in lookup("marks", label) or (text.endswith(":") and len(held) > 1)
        return bool((about or noted) and (colon or len(held) <= 2)) or (
            text[0] == "*" and len(held) <= 1
        )

    def _is_banner(self, left: int, right: int) -> bool:
        return (
            right - left >= 2 and sum(left <= c.index <= right for c in self._keyed.values()) >= 3
        )

    def _is_section(self, at: int, held: list[str], text: str) -> bool:
        if len(held) > 1 or _CODE.fullmatch(text) or len(self._content) < 3:
            return False
        row = self._table.rows[at]
        if row in self._banners or self._table.repeats & {row + 1, row + 2}:
            return True
        if not held:
            first = self._table.columns[0]
            return cell_text(first.cells[at]) == text and at not in first.borrowed
        leftmost = min(self._content, key=lambda key: self._keyed[key].index)
        if held[0] == leftmost and held[0] in _STRUCTURE:
            # A name for the item of the rows under it, unless those name their own.
            return (
                at + 1 < len(self._table.rows)
                and says_something(self._own[leftmost][at + 1])
                and self._rated[at + 1] > 0
            )
        if held[0] != leftmost or self._opens(at, held):
            return False
        return text.isupper() or text.endswith(":") or self._heads_codes(at)

    def _heads_codes(self, at: int) -> bool:
        """Whether its number is that of a chapter: 2 before 2.1, or 1.2.000."""
        codes = self._own.get("code") or []
        code, following = [*map(cell_text, codes[at : at + 2]), "", ""][:2]
        return bool(code) and (following.startswith(f"{code}.") or bool(re.search(r"\.0+$", code)))

    def _has_line(self, block: Sequence[int], kinds: list[Kind]) -> bool:
        """Whether a block that looks like a legend has a row that is plainly a line."""
        least = min(2, len(self._figures))
        scores = self._own.get("score", [])
        # Where the lines above state their score, so would these.
        needs_score = any(scores[max(0, block[0] - 20) : block[0]])
        for at in block:
            if needs_score and scores[at] == "":
                continue
            if kinds[at] is Kind.LINE and self._rated[at] >= least:
                cells = (self._keyed[key].cells[at] for key in self._chain)
                named = [
                    c
                    for c in cells
                    if isinstance(c, str) and says_something(c) and not is_numeric_rating(c)
                ]
                named = [c for c in named if not heads_legend(c) and not grade(c)]
                if len(named) >= min(len(self._chain), 1 if least == 2 else 2):
                    return True
        return False

    def _is_legend(self, block: Sequence[int]) -> bool:
        if self._table.rows[block[0]] in self._table.breaks:
            return True
        named = sum(says_something(self._keyed[key].cells[block[0]]) for key in self._chain)
        if named > 1 and self._rated[block[0]] == len(self._figures) > 2:
            return False
        if any(heads_legend(text) for at in block[:2] for text in self._texts(at)[:4]):
            return True
        naming = [cells for key, cells in self._own.items() if key in (*self._chain, *_STRUCTURE)]
        return bool(self._chain) and not any(
            says_something(cells[at]) for at in block for cells in naming
        )

    def _close(self, kinds: list[Kind]) -> None:
        """After the last full line, a lone text set off by a blank row is a note."""
        rows = self._table.rows
        end = len(kinds)
        while end and (
            kinds[end - 1] is not Kind.LINE
            or (len(self._held(end - 1)) <= 1 and not self._rated[end - 1])
        ):
            end -= 1
        apart = False
        for at in range(end, len(kinds) if end else 0):
            apart = apart or rows[at] > rows[at - 1] + 1 or kinds[at] in (Kind.TOTAL, Kind.NOTE)
            if kinds[at] is Kind.SECTION or (apart and kinds[at] not in (Kind.TOTAL, Kind.FILLER)):
                kinds[at] = Kind.NOTE


def _is_content(key: str) -> bool:
    derived = key in COLUMNS and COLUMNS[key].owner == "derived"
    return not derived and key not in _NO_CONTENT
