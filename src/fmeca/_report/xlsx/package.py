"""A user's workbook as its parts, to change a few and hand on the others byte for byte."""

import io
import posixpath
import zipfile
from itertools import count
from typing import Any

from lxml import etree

Element = Any
MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
RELATION_ID = f"{{{RELATIONS}}}id"
SHEET_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.{0}+xml"
_LINKS = "http://schemas.openxmlformats.org/package/2006/relationships"
_TYPES = "[Content_Types].xml"
_WITH_MACROS = "application/vnd.ms-excel.sheet.macroEnabled.main+xml"


class UnknownLayoutError(Exception):
    """The file is not an Excel workbook of the usual XML kind."""


def tag(name: str) -> str:
    return f"{{{MAIN}}}{name}"


def child(parent: Element, name: str, /, **attributes: object) -> Element:
    """A new last child, in its parent's namespace."""
    full = etree.QName(etree.QName(parent).namespace, name)
    return etree.SubElement(parent, full, {key: str(value) for key, value in attributes.items()})


class Package:
    """The reader has been through the file, so its size is known to be within the limits."""

    def __init__(self, data: bytes) -> None:
        try:
            with zipfile.ZipFile(io.BytesIO(data)) as archive:
                self.parts = {name: archive.read(name) for name in archive.namelist()}
        except zipfile.BadZipFile:
            raise UnknownLayoutError from None
        self._trees: dict[str, Element] = {}
        self.workbook = self.related("", "officeDocument") or ""
        if self.tree(self.workbook).tag != tag("workbook"):
            raise UnknownLayoutError

    def tree(self, part: str) -> Element:
        """A part's XML. What is changed in it is saved."""
        if part not in self._trees:
            parser = etree.XMLParser(resolve_entities=False, no_network=True, huge_tree=True)
            try:
                self._trees[part] = etree.fromstring(self.parts[part], parser)
            except (KeyError, etree.XMLSyntaxError):
                raise UnknownLayoutError from None
        return self._trees[part]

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
        child(relations, "Relationship", Id=key, Type=f"{RELATIONS}/{kind}", Target=target)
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
                archive.writestr(name, data)
        return stream.getvalue()

    def _relations(self, part: str) -> Element:
        name = _relations_of(part)
        self.parts.setdefault(name, f'<Relationships xmlns="{_LINKS}"/>'.encode())
        return self.tree(name)


def _relations_of(part: str) -> str:
    folder, name = posixpath.split(part)
    return posixpath.join(folder, "_rels", f"{name}.rels")
