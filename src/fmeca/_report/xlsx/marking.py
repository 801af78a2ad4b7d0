"""Colouring cells of a user's sheet and attaching notes to them, in its XML."""

import re

from fmeca._formats.roundtrip.cells import clipped
from fmeca._formats.worksheet.grid.sheet import column_number, letters
from fmeca._report.document import printable
from fmeca._report.xlsx.package import (
    MAIN,
    RELATION_ID,
    SHEET_TYPE,
    Element,
    Package,
    UnknownLayoutError,
    child,
    tag,
)
from fmeca._report.xlsx.restyling import Styles

At = tuple[int, int]
"""A cell's row, from 1, and its column, from 0."""

_REFERENCE = re.compile(r"\$?([A-Za-z]{1,3})\$?([0-9]{1,7})")
# What a sheet's XML must have after the link to its notes.
_AFTER_NOTES = (
    *("legacyDrawingHF", "drawingHF", "picture", "oleObjects", "controls"),
    *("webPublishItems", "tableParts", "extLst", "AlternateContent"),
)
_VML_TYPE = "application/vnd.openxmlformats-officedocument.vmlDrawing"
_VML = (
    'xmlns:v="urn:schemas-microsoft-com:vml" xmlns:o="urn:schemas-microsoft-com:office:office" '
    'xmlns:x="urn:schemas-microsoft-com:office:excel"'
)
_BOX_TYPE = (
    f'<v:shapetype {_VML} id="_x0000_t202" coordsize="21600,21600" o:spt="202" '
    'path="m,l,21600r21600,l21600,xe"><v:stroke joinstyle="miter"/>'
    '<v:path gradientshapeok="t" o:connecttype="rect"/></v:shapetype>'
)
_BOX = (
    f'<v:shape {_VML} id="_x0000_s{{0}}" type="#_x0000_t202" fillcolor="#ffffe1" '
    'style="position:absolute;margin-left:60pt;margin-top:2pt;width:300pt;height:{3}pt;'
    'visibility:hidden"><v:fill color2="#ffffe1"/><v:textbox><div style="text-align:left"/>'
    '</v:textbox><x:ClientData ObjectType="Note"><x:MoveWithCells/><x:SizeWithCells/>'
    "<x:AutoFill>False</x:AutoFill><x:Row>{1}</x:Row><x:Column>{2}</x:Column></x:ClientData>"
    "</v:shape>"
)


def reference(at: At) -> str:
    return f"{letters(at[1])}{at[0]}"


def set_text(holder: Element, text: str) -> None:
    """Excel would read _x000A_ in a user's text as a character's code."""
    element = child(holder, "t")
    element.text = re.sub(r"_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", clipped(printable(text)))
    element.set("{http://www.w3.org/XML/1998/namespace}space", "preserve")


class MarkedSheet:
    def __init__(self, package: Package, part: str) -> None:
        self._package = package
        self._part = part
        self._rows = package.rows(part)
        self._root = package.tree(part)
        self._merges: dict[int, list[tuple[At, At]]] = {}
        for merge in self._root.iter(tag("mergeCell")):
            ends = _cells_in(merge.get("ref", ""))
            for row in range(ends[0][0], min(ends[-1][0], self._rows.last()) + 1) if ends else ():
                self._merges.setdefault(row, []).append((ends[0], ends[-1]))

    def visible(self, row: int, column: str | None) -> At | None:
        """The cell that shows a place: the first of its merged range, or of a row that has text."""
        if row not in self._rows:
            return None
        if column:
            at = column_number(column)
        else:
            at = next((at for at, cell in _cells(self._rows.get(row), row).items() if len(cell)), 0)
        merged = (first for first, last in self._merges.get(row, ()) if first[1] <= at <= last[1])
        return next((each for each in merged if each[0] in self._rows), (row, at))

    def colour(self, at: At, styles: Styles, colours: tuple[str, str]) -> None:
        row = self._rows.get(at[0])
        cells = _cells(row, at[0])
        if at[1] not in cells:
            cells[at[1]] = row.makeelement(tag("c"), r=reference(at), s=row.get("s", "0"))
            row.insert(sorted(cells).index(at[1]), cells[at[1]])
            row.attrib.pop("spans", None)
        cell = cells[at[1]]
        cell.set("s", str(styles.variant(int(cell.get("s", 0)), colours)))
        self._rows.put(at[0], row)

    def attach(self, notes: dict[At, str]) -> None:
        """A note that the user has at a cell stays, with ours beneath it."""
        root = self._package.tree(self._comments())
        authors, listed = root.find(tag("authors")), root.find(tag("commentList"))
        child(authors, "author").text = "fmeca"
        present = {each.get("ref"): each.find(tag("text")) for each in listed}
        new = {at: text for at, text in notes.items() if reference(at) not in present}
        for at, text in notes.items():
            if at in new:
                comment = child(listed, "comment", ref=reference(at), authorId=len(authors) - 1)
                set_text(child(comment, "text"), text)
            elif text not in "".join((holder := present[reference(at)]).itertext()):
                for plain in holder.findall(tag("t")):
                    child(holder, "r").append(plain)
                set_text(child(holder, "r"), f"\n\n{text}")
        self._add_boxes(new)

    def _comments(self) -> str:
        empty = f'<comments xmlns="{MAIN}"><authors/><commentList/></comments>'
        return (
            self._package.related(self._part, "comments")
            or self._package.add(
                self._part, "comments", "xl/comments{0}.xml", SHEET_TYPE.format("comments"), empty
            )[0]
        )

    def _add_boxes(self, notes: dict[At, str]) -> None:
        """Excel shows a note only with a box. Boxes are added as text: their part is loose XML."""
        part = self._drawing()
        drawing = self._package.parts[part].decode("latin-1")
        first = max(map(int, re.findall(r"_x0000_s([0-9]{1,9})", drawing)), default=1024) + 1
        boxes = [] if 'id="_x0000_t202"' in drawing else [_BOX_TYPE]
        for number, ((row, column), text) in enumerate(notes.items(), first):
            height = 14 + sum(13 * (1 + len(line) // 55) for line in text.split("\n"))
            boxes.append(_BOX.format(number, row - 1, column, height))
        head, end, tail = drawing.rpartition("</xml>")
        self._package.parts[part] = (head + "".join(boxes) + end + tail).encode("latin-1")

    def _drawing(self) -> str:
        link = self._root.find(tag("legacyDrawing"))
        if link is not None:
            part = self._package.related(self._part, key=link.get(RELATION_ID)) or ""
            if b"</xml>" not in self._package.parts.get(part, b""):
                raise UnknownLayoutError
            return part
        layout = '<o:shapelayout v:ext="edit"><o:idmap v:ext="edit" data="1"/></o:shapelayout>'
        empty = f"<xml {_VML}>{layout}</xml>"
        part, key = self._package.add(
            self._part, "vmlDrawing", "xl/drawings/vmlDrawing{0}.vml", _VML_TYPE, empty
        )
        link = child(self._root, "legacyDrawing")
        link.set(RELATION_ID, key)
        for each in self._rows.holder.itersiblings():
            if str(each.tag).rpartition("}")[2] in _AFTER_NOTES:
                each.addprevious(link)
                break
        return part


def _cells(row: Element, number: int) -> dict[int, Element]:
    """By column. Each is given its address, so that another can be put in between."""
    cells, at = {}, -1
    for cell in row.iterfind(tag("c")):
        if given := _REFERENCE.match(cell.get("r", "")):
            at = column_number(given[1])
        else:
            at += 1
            cell.set("r", reference((number, at)))
        cells[at] = cell
    return cells


def _cells_in(text: str) -> list[At]:
    return [(int(row), column_number(column)) for column, row in _REFERENCE.findall(text)]
