"""Going through the XML of a word processor's file, without building a tree of it."""

from collections.abc import Callable, Mapping
from functools import lru_cache
from xml.parsers import expat

from fmeca._formats.worksheet.grid.documents import office_limits
from fmeca._formats.worksheet.grid.package import Package, refuse_entity

Attributes = dict[str, str]
"""By their names without a namespace."""
Start = Callable[[Attributes], object]
"""What to do where an element starts. If it returns `SKIP`, the element is passed over."""

SKIP = object()
_PREFIXES = {
    "http://schemas.openxmlformats.org/wordprocessingml/2006/main": "w",
    "http://purl.oclc.org/ooxml/wordprocessingml/main": "w",
    "http://schemas.openxmlformats.org/officeDocument/2006/math": "m",
    "http://purl.oclc.org/ooxml/officeDocument/math": "m",
    "http://schemas.openxmlformats.org/markup-compatibility/2006": "mc",
    "urn:schemas-microsoft-com:office:office": "o",
    "urn:oasis:names:tc:opendocument:xmlns:drawing:1.0": "draw",
    "urn:oasis:names:tc:opendocument:xmlns:svg-compatible:1.0": "svg",
    "urn:org:documentfoundation:names:experimental:office:xmlns:loext:1.0": "loext",
} | {
    f"urn:oasis:names:tc:opendocument:xmlns:{prefix}:1.0": prefix
    for prefix in ("manifest", "office", "style", "table", "text")
}


def read_part(package: Package, part: str) -> bytes:
    office_limits.check_size(package.parts[part].file_size)
    return package.read(part)


def skip(_about: Attributes) -> object:
    return SKIP


def whole_number(text: str | None, default: int) -> int:
    text = (text or "").strip()
    return int(text) if text.isascii() and text.isdigit() and len(text) < 19 else default


def parse(
    xml: bytes,
    starts: Mapping[str, Start],
    ends: Mapping[str, Callable[[], object]],
    text: Callable[[str], None] | None = None,
) -> None:
    """Elements go by their usual names, such as "w:p". No entity is expanded and no DTD is read."""
    depth = skipped = 0

    def start(tag: str, about: Attributes) -> None:
        nonlocal depth, skipped
        depth += 1
        if depth > office_limits.MAX_DEPTH:
            raise ValueError("no word processor nests elements so deep")
        if not skipped and (handle := starts.get(_usual(tag))):
            named = {_local(name): value for name, value in about.items()} if about else about
            if handle(named) is SKIP:
                skipped = depth

    def end(tag: str) -> None:
        nonlocal depth, skipped
        if skipped == depth:
            skipped = 0
        elif not skipped and (handle := ends.get(_usual(tag))):
            handle()
        depth -= 1

    def characters(content: str) -> None:
        if text and not skipped:
            text(content)

    parser = expat.ParserCreate(None, " ")
    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler = characters
    parser.EntityDeclHandler = parser.AttlistDeclHandler = refuse_entity
    parser.Parse(xml, True)


@lru_cache(maxsize=1_000)
def _usual(name: str) -> str:
    namespace, _space, local = name.rpartition(" ")
    return f"{_PREFIXES.get(namespace, '')}:{local}"


@lru_cache(maxsize=1_000)
def _local(name: str) -> str:
    return name.rpartition(" ")[2]
