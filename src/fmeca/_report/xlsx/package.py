"""A user's workbook as its parts, to change a few and hand on the others byte for byte."""

import io
import posixpath
import re
import zipfile
from itertools import count
from typing import Any

from lxml import etree

Element = Any
MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
_RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
RELATION_ID = f"{{{_RELATIONS}}}id"
SHEET_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.{0}+xml"
_LINKS = "http://schemas.openxmlformats.org/package/2006/relationships"
_SAFELY = {"resolve_entities": False, "no_network": True, "huge_tree": True}
_DECLARATION = re.compile(rb' xmlns(?::[^=]+)?="[^"]*"')
_ROWS_GO_HERE = "fmeca-rows"
_TYPES = "[Content_Types].xml"
_WITH_MACROS = "application/vnd.ms-excel.sheet.macroEnabled.main+xml"


class UnknownLayoutError(Exception):
    """The file is not an Excel workbook of the usual XML kind."""


def tag(name: str) -> str:
    return f"{{{MAIN}}}{name}"


def child(parent: Element, name: str, /, **attributes: object) -> Element:
    """A new last child, in its parent's namespace."""
    full = parent.tag[: parent.tag.find("}") + 1] + name
    return etree.SubElement(parent, full, {key: str(value) for key, value in attributes.items()})


class Rows:
    """The rows of a sheet by number, held as text: as elements they take 25 times the memory."""

    def __init__(self, holder: Element) -> None:
        """`holder` is the sheet's `sheetData`."""
        self.holder = holder
        self._texts: dict[int, bytes] = {}
        # A row is written out with every namespace in reach, which the sheet declares already.
        self._spaces = b"".join(_DECLARATION.findall(etree.tostring(holder).partition(b">")[0]))

    def __contains__(self, number: int) -> bool:
        return number in self._texts

    def last(self) -> int:
        return next(reversed(self._texts), 0)

    def get(self, number: int) -> Element:
        """A copy of the row. To keep a change to it, `put` it back."""
        return _parsed(b"<rows%b>%b</rows>" % (self._spaces, self._texts[number]))[0]

    def put(self, number: int, row: Element) -> None:
        start, end, rest = etree.tostring(row, encoding="UTF-8", with_tail=False).partition(b">")
        own = _DECLARATION.sub(lambda found: b"" if found[0] in self._spaces else found[0], start)
        self._texts[number] = own + end + rest

    def text(self) -> bytes:
        return b"".join(self._texts.values())


class Package:
    """The reader has been through the file, so its size is known to be within the limits."""

    def __init__(self, data: bytes) -> None:
        try:
            with zipfile.ZipFile(io.BytesIO(data)) as archive:
                self.parts = {name: archive.read(name) for name in archive.namelist()}
        except zipfile.BadZipFile:
            raise UnknownLayoutError from None
        self._trees: dict[str, Element] = {}
        self._rows: dict[str, Rows] = {}
        self.workbook = self.related("", "officeDocument") or ""
        if self.tree(self.workbook).tag != tag("workbook"):
            raise UnknownLayoutError

    def tree(self, part: str) -> Element:
        """A part's XML. What is changed in it is saved."""
        if part not in self._trees:
            self._trees[part] = _parsed(self.parts.get(part, b""))
        return self._trees[part]

    def rows(self, part: str) -> Rows:
        """Take the rows out of a sheet, before asking for its `tree`. They are saved with it."""
        source, names = io.BytesIO(self.parts.get(part, b"")), (tag("sheetData"), tag("row"))
        events = etree.iterparse(source, ("start", "end"), tag=names, **_SAFELY)
        rows = None
        try:
            for event, element in events:
                if rows is None:
                    rows = Rows(element)
                elif event == "end" and element.getparent() is rows.holder:
                    number = int(element.get("r", rows.last() + 1))
                    if number <= rows.last():
                        raise UnknownLayoutError
                    rows.put(number, element)
                    # The parser may still be using the row itself, but not those before it.
                    element.clear()
                    while element.getprevious() is not None:
                        del rows.holder[0]
        except etree.XMLSyntaxError:
            raise UnknownLayoutError from None
        if rows is None or rows.holder.tag != tag("sheetData") or part in self._rows:
            raise UnknownLayoutError
        rows.holder[:] = [etree.ProcessingInstruction(_ROWS_GO_HERE)]
        self._trees[part], self._rows[part] = events.root, rows
        return rows

    def sheets(self) -> dict[str, str]:
        """The part of each sheet, by its name."""
        listed = self.tree(self.workbook).iter(tag("sheet"))
        return {
            s.get("name"): self.related(self.workbook, key=s.get(RELATION_ID)) or "" for s in listed
        }

    def related(self, part: str, kind: str = "", key: str | None = None) -> str | None:
        """The part that another refers to, by the kind of relation or by its id."""
        for each in self._relations(part) if _relations_of(part) in self.parts else ():
            if each.get("Id") == key or (kind and each.get("Type", "").endswith(f"/{kind}")):
                folder = posixpath.dirname(f"/{part}")
                return posixpath.normpath(posixpath.join(folder, each.get("Target"))).lstrip("/")
        return None

    def add(
        self, owner: str, kind: str, pattern: str, content_type: str, data: str
    ) -> tuple[str, str]:
        """Add a part that `owner` refers to. Returns its name, and the id of the relation."""
        part = next(name for n in count(1) if (name := pattern.format(n)) not in self.parts)
        self.parts[part] = data.encode()
        child(self.tree(_TYPES), "Override", PartName=f"/{part}", ContentType=content_type)
        relations = self._relations(owner)
        taken = {each.get("Id") for each in relations}
        key = next(each for n in count(1) if (each := f"rId{n}") not in taken)
        target = posixpath.relpath(f"/{part}", posixpath.dirname(f"/{owner}"))
        child(relations, "Relationship", Id=key, Type=f"{_RELATIONS}/{kind}", Target=target)
        return part, key

    def allow_macros(self, allowed: bool) -> None:
        """Excel opens a file only if its ending matches what it says of itself."""
        types = self.tree(_TYPES)
        for each in types:
            if each.get("PartName") == f"/{self.workbook}":
                each.set(
                    "ContentType", _WITH_MACROS if allowed else SHEET_TYPE.format("sheet.main")
                )
        if allowed:
            return
        self.parts = {name: data for name, data in self.parts.items() if "vbaProject" not in name}
        for holder in (types, self._relations(self.workbook)):
            for each in [each for each in holder if "vbaProject" in "".join(each.attrib.values())]:
                holder.remove(each)

    def to_bytes(self) -> bytes:
        stream = io.BytesIO()
        with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
            for name, data in self.parts.items():
                if name in self._trees:
                    data = etree.tostring(self._trees[name], encoding="UTF-8", standalone=True)
                if name in self._rows:
                    place = etree.tostring(self._rows[name].holder[0])
                    data = data.replace(place, self._rows[name].text(), 1)
                archive.writestr(name, data)
        return stream.getvalue()

    def _relations(self, part: str) -> Element:
        name = _relations_of(part)
        self.parts.setdefault(name, f'<Relationships xmlns="{_LINKS}"/>'.encode())
        return self.tree(name)


def _parsed(data: bytes) -> Element:
    try:
        return etree.fromstring(data, etree.XMLParser(**_SAFELY))
    except etree.XMLSyntaxError:
        raise UnknownLayoutError from None


def _relations_of(part: str) -> str:
    folder, name = posixpath.split(part)
    return posixpath.join(folder, "_rels", f"{name}.rels")
