"""The styles of an OpenDocument text: of paragraphs, of columns and of numbered lists."""

import re
from collections import defaultdict

from fmeca._formats.worksheet.grid.documents.flow import BODY
from fmeca._formats.worksheet.grid.documents.list_numbers import ListLevel
from fmeca._formats.worksheet.grid.documents.office_xml import Attributes, Start, skip, whole_number
from fmeca._formats.worksheet.grid.documents.styles import Styles

_LENGTH = re.compile(r"(\d{1,9}(?:\.\d{1,20})?)(\w*)\*?")
_POINTS = {"cm": 28.35, "mm": 2.835, "in": 72, "pc": 12, "px": 0.75}
_RAISED = re.compile(r"super|[1-9]")


class OpenStyles(Styles):
    """A style goes by its family and its name, as in "paragraph P1"."""

    def __init__(self) -> None:
        super().__init__()
        self.widths: dict[str, float] = {}
        self.lists: dict[str, dict[int, ListLevel]] = defaultdict(dict)
        self._style = self._list = ""

    def starts(self) -> dict[str, Start]:
        return {
            "style:default-style": skip,
            "style:style": self._start_style,
            "style:text-properties": self._describe_text,
            "style:table-column-properties": self._describe_column,
            "text:list-style": self._start_list,
            "text:list-level-style-number": self._describe_level,
            "text:outline-style": skip,
        }

    def end_style(self) -> None:
        self._style = ""

    def _start_style(self, about: Attributes) -> None:
        family, name = about.get("family", ""), about.get("name", "")
        self._style = f"{family} {name}"
        self._looks.clear()
        self.own.pop(self._style, None)
        self.parents.pop(self._style, None)
        self.name(self._style, name.replace("_20_", " "))
        if parent := about.get("parent-style-name"):
            self.parents[self._style] = f"{family} {parent}"
        if (level := about.get("default-outline-level")) is not None and name != "Title":
            self.change(self._style, level=min(whole_number(level, 0), BODY) or BODY)

    def _describe_text(self, about: Attributes) -> None:
        if not self._style:
            return
        if weight := about.get("font-weight"):
            self.change(self._style, bold=weight == "bold" or whole_number(weight, 0) >= 600)
        if display := about.get("display"):
            self.change(self._style, hidden=display == "none")
        if line := about.get("text-line-through-style"):
            self.change(self._style, struck=line != "none")
        if position := about.get("text-position"):
            self.change(self._style, raised=bool(_RAISED.match(position)))

    def _describe_column(self, about: Attributes) -> None:
        width = about.get("column-width") or about.get("rel-column-width", "")
        if length := _LENGTH.fullmatch(width):
            self.widths[self._style] = float(length[1]) * _POINTS.get(length[2], 1)

    def _start_list(self, about: Attributes) -> None:
        self._list = about.get("name", "")
        self.lists.pop(self._list, None)

    def _describe_level(self, about: Attributes) -> None:
        level = min(whole_number(about.get("level"), 1), 9)
        first = max(1, level + 1 - whole_number(about.get("display-levels"), 1))
        counts = ".".join(f"%{at}" for at in range(first, level + 1))
        pattern = f"{about.get('num-prefix', '')}{counts}{about.get('num-suffix', '')}"
        digits = about.get("num-format", "").partition(",")[0][:4]
        start = whole_number(about.get("start-value"), 1)
        self.lists[self._list][level - 1] = ListLevel(pattern if digits else "", digits, start)
