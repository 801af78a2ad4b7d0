"""XML as plain elements that know their line. No entity is ever declared, expanded or fetched."""

import re
from contextlib import suppress
from pathlib import Path
from xml.parsers import expat

from msgspec import Struct

from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _

_MOST_BYTES = 100 * 1024**2
_MOST_ELEMENTS = 1_000_000
_MOST_DEPTH = 200
_HEAD_BYTES = 65536
_COMMENT = re.compile(rb"<!--.*?(?:-->|\Z)", re.DOTALL)
_ROOT = re.compile(rb"[\s\xbb-\xff]*(<[?!].*?)?<opsa-mef[\s>/]", re.DOTALL)


class Element(Struct, gc=False):
    tag: str
    attributes: dict[str, str]
    line: int
    children: list["Element"]


def is_openpsa(path: Path) -> bool:
    """By its start. Any other XML file that is no spreadsheet counts too, to be refused as such."""
    if not path.is_file():
        return path.suffix.lower() == ".xml"
    with suppress(OSError), path.open("rb") as stream:
        head = stream.read(_HEAD_BYTES).replace(b"\x00", b"")
        if path.suffix.lower() == ".xml":
            return b"office:spreadsheet" not in head and b"<table" not in head.lower()
        return bool(_ROOT.match(head))
    return False


def refusal(name: str, line: int, cause: str, cure: str) -> FmecaError:
    return FmecaError(cause, cure, _("{0}, line {1}", name, line))


def parse_elements(data: bytes, name: str) -> Element:
    _check_size(data, name)
    reader = _Reader(name)
    try:
        reader.parser.Parse(data, True)
    except (expat.ExpatError, LookupError, ValueError) as error:
        reason = expat.ErrorString(error.code) if isinstance(error, expat.ExpatError) else error
        cause = _("this is not well-formed XML: {0}.", str(reason))
        raise reader.refusal(cause, _("Mend it in an editor, or export it again.")) from None
    return reader.open[0].children[0]


def _check_size(data: bytes, name: str) -> None:
    cure = _("Analyse its subsystems one by one.")
    if len(data) > _MOST_BYTES:
        cause = _("the file is larger than the limit of {0} MB.", _MOST_BYTES // 1024**2)
        raise FmecaError(cause, cure, name)
    if data.count(b"<") > _MOST_ELEMENTS:
        # Without its zeros, UTF-16 is as good as ASCII for counting tags.
        tags = _COMMENT.sub(b"", data.replace(b"\x00", b""))
        if tags.count(b"<") - tags.count(b"</") - tags.count(b"<?") > _MOST_ELEMENTS:
            cause = _("the file has more than the limit of {0} elements.", _MOST_ELEMENTS)
            raise FmecaError(cause, cure, name)


class _Reader:
    def __init__(self, name: str) -> None:
        self.name = name
        self.open = [Element("", {}, 0, [])]
        parser = self.parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler = self._start
        parser.EndElementHandler = lambda tag: self.open.pop()
        parser.CharacterDataHandler = self._text
        parser.StartDoctypeDeclHandler = self._doctype

    def refusal(self, cause: str, cure: str) -> FmecaError:
        return refusal(self.name, self.parser.CurrentLineNumber, cause, cure)

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        if len(self.open) > _MOST_DEPTH:
            cause = _("elements are nested more than {0} deep.", _MOST_DEPTH)
            raise self.refusal(cause, _("Define the inner formulas as gates."))
        element = Element(tag, attributes, self.parser.CurrentLineNumber, [])
        self.open[-1].children.append(element)
        self.open.append(element)

    def _text(self, text: str) -> None:
        element = self.open[-1]
        if not text.isspace() and element.tag != "label":
            cause = _("<{0}> holds text, which has no meaning there.", element.tag)
            raise self.refusal(cause, _("Remove it, or put it in a <label>."))

    def _doctype(self, root: str, system: str | None, public: str | None, inline: int) -> None:
        if system or public or inline:
            cause = _("the file has a document type definition, which could declare entities.")
            raise self.refusal(cause, _("Remove the DOCTYPE, and write out what its entities say."))
