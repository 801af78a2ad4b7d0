"""The styles and the numbered lists of a DOCX document."""

from collections import defaultdict
from collections.abc import Callable

from fmeca._formats.worksheet.grid.documents.list_numbers import Counts, ListLevel
from fmeca._formats.worksheet.grid.documents.office_xml import (
    Attributes,
    Start,
    parse,
    skip,
    whole_number,
)
from fmeca._formats.worksheet.grid.documents.styles import Styles

_DIGITS = {
    "decimalZero": "01",
    "lowerLetter": "a",
    "upperLetter": "A",
    "lowerRoman": "i",
    "upperRoman": "I",
}


def is_on(about: Attributes) -> bool:
    return about.get("val") not in ("0", "false", "off")


def look_handlers(change: Callable[..., None]) -> dict[str, Start]:
    """They pass what an element says to `change`, as fields of a `Look`."""
    return {
        "w:b": lambda about: change(bold=is_on(about)),
        "w:vanish": lambda about: change(hidden=is_on(about)),
        "w:strike": lambda about: change(struck=True if is_on(about) else None),
        "w:dstrike": lambda about: change(struck=True) if is_on(about) else None,
        "w:vertAlign": lambda about: change(raised=about.get("val") == "superscript"),
        "w:rPrChange": skip,
        "w:pPrChange": skip,
    }


def outline_level(about: Attributes) -> int:
    return min(whole_number(about.get("val"), 9), 9) + 1


class WordStyles(Styles):
    """`lists` gives the numbered list of a style, and `list_levels` its level in that."""

    def __init__(self, xml: bytes) -> None:
        super().__init__()
        self.lists: dict[str, str] = {}
        self.list_levels: dict[str, str] = {}
        self._style = ""

        def keep(table: dict[str, str]) -> Start:
            return lambda about: table.update({self._style: about.get("val", "")})

        starts = look_handlers(lambda **said: self.change(self._style, **said)) | {
            "w:docDefaults": skip,
            "w:tblStylePr": skip,
            "w:style": lambda about: setattr(self, "_style", about.get("styleId", "")),
            "w:name": lambda about: self.name(self._style, about.get("val", "")),
            "w:outlineLvl": self._set_level,
            "w:basedOn": keep(self.parents),
            "w:numId": keep(self.lists),
            "w:ilvl": keep(self.list_levels),
        }
        if xml:
            parse(xml, starts, {})

    def _set_level(self, about: Attributes) -> None:
        if self._style not in self.own or self.own[self._style].level != 0:
            self.change(self._style, level=outline_level(about))


class Numbering:
    """Lists that share a definition share their count, unless one says that it starts anew."""

    def __init__(self, xml: bytes) -> None:
        self._levels: dict[str, dict[int, ListLevel]] = defaultdict(dict)
        self._definitions: dict[str, str] = {}
        self._restarts: dict[str, dict[int, int]] = defaultdict(dict)
        self._counts: dict[str, Counts] = defaultdict(Counts)
        self._key, self._at, self._level = "", 0, ListLevel()
        starts: dict[str, Start] = {
            "w:abstractNum": lambda about: setattr(self, "_key", about.get("abstractNumId", "")),
            "w:num": lambda about: setattr(self, "_key", "list " + about.get("numId", "")),
            "w:abstractNumId": lambda about: self._definitions.update({self._key: about["val"]}),
            "w:lvl": self._start_level,
            "w:lvlOverride": lambda about: setattr(self, "_at", _level_of(about)),
            "w:startOverride": lambda about: self._restarts[self._key].update(
                {self._at: whole_number(about.get("val"), 1)}
            ),
            "w:start": lambda about: setattr(self._level, "start", whole_number(about["val"], 1)),
            "w:numFmt": self._set_digits,
            "w:lvlText": self._set_pattern,
        }
        if xml:
            parse(xml, starts, {})

    def next_label(self, list_id: str, level: int) -> str:
        key = f"list {list_id}"
        if key not in self._definitions:
            return ""
        definition = self._definitions[key]
        counts = self._counts[definition]
        for at, start in self._restarts.pop(key, {}).items():
            counts.restart(at, start)
        return counts.next_label(self._levels[definition] | self._levels[key], level)

    def _start_level(self, about: Attributes) -> None:
        self._level = self._levels[self._key][_level_of(about)] = ListLevel()

    def _set_digits(self, about: Attributes) -> None:
        kind = about.get("val", "")
        self._level.digits = "" if kind in ("bullet", "none") else _DIGITS.get(kind, "1")

    def _set_pattern(self, about: Attributes) -> None:
        self._level.pattern = about.get("val", "") if self._level.digits else ""


def _level_of(about: Attributes) -> int:
    return min(whole_number(about.get("ilvl"), 0), 8)
