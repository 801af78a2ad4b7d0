"""The fields of a DOCX document. Their stored results are read, and none is worked out."""

from msgspec import Struct

from fmeca._formats.worksheet.grid.documents.docx_styles import is_on
from fmeca._formats.worksheet.grid.documents.flow import PLAIN, Flow
from fmeca._formats.worksheet.grid.documents.office_xml import Attributes, Start, whole_number
from fmeca._formats.worksheet.grid.documents.setting import INCLUDED, LINKED

_TAKE_IN = ("INCLUDETEXT", "INCLUDE", "LINK", "DATABASE", "DDE", "DDEAUTO")
_LONGEST_CODE = 100


class _Field(Struct):
    """A drop-down list or a check box has no result, but `choices` and a `chosen` one."""

    code: str = ""
    is_in_code: bool = True
    has_result: bool = False
    choices: list[str] = []
    chosen: int | None = None
    default: int = 0


class Fields:
    """The fields that are open. They nest, and may run over many paragraphs."""

    def __init__(self, flow: Flow) -> None:
        self._flow = flow
        self._open: list[_Field] = []

    def starts(self) -> dict[str, Start]:
        return {
            "w:fldChar": self._mark,
            "w:fldSimple": lambda about: self._open.append(_Field(about.get("instr", ""), False)),
            "w:checkBox": lambda _about: self._last().choices.extend("☐☒"),
            "w:listEntry": lambda about: self._last().choices.append(about.get("val", "")),
            "w:checked": lambda about: setattr(self._last(), "chosen", int(is_on(about))),
            "w:result": lambda about: setattr(self._last(), "chosen", _index(about)),
            "w:default": lambda about: setattr(self._last(), "default", _index(about)),
        }

    def add_code(self, text: str) -> None:
        field = self._last()
        field.code = (field.code + text).lstrip()[:_LONGEST_CODE]

    def take_text(self) -> bool:
        """Whether text is shown here. The result of a field within another's code is not."""
        if not self._open:
            return True
        for field in self._open[-3:]:
            field.has_result = True
        return not any(field.is_in_code for field in self._open[-3:])

    def end(self) -> None:
        field = self._open.pop() if self._open else _Field()
        chosen = field.default if field.chosen is None else field.chosen
        if chosen < len(field.choices) and not field.has_result:
            self._flow.add_text(field.choices[chosen], PLAIN)
        if field.code.upper().strip().partition(" ")[0] not in _TAKE_IN:
            return
        if field.has_result:
            self._flow.notices[LINKED] = None
        else:
            self._flow.add_unread(*INCLUDED)

    def _mark(self, about: Attributes) -> None:
        kind = about.get("fldCharType")
        if kind == "begin":
            self._open.append(_Field())
        elif kind == "separate":
            self._last().is_in_code = False
        else:
            self.end()

    def end_cell(self) -> None:
        """A field that was left open must not hide the text of the cells that follow."""
        while self._open and self._open[-1].is_in_code:
            self.end()

    def _last(self) -> _Field:
        return self._open[-1] if self._open else _Field()


def _index(about: Attributes) -> int:
    return whole_number(about.get("val"), int(about.get("val", "true") in ("true", "on")))
