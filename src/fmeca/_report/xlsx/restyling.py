"""New cell formats in a user's workbook, each a variant of one that it has."""

from copy import deepcopy

from fmeca._report.xlsx.package import Element, Package, UnknownLayoutError, child, tag


class Styles:
    def __init__(self, package: Package) -> None:
        root = package.tree(package.related(package.workbook, "styles") or "")
        self._fonts, self._fills, self._formats = lists = [
            root.find(tag(name)) for name in ("fonts", "fills", "cellXfs")
        ]
        if any(each is None or not len(each) for each in lists):
            raise UnknownLayoutError
        self._made: dict[object, int] = {}

    def variant(self, base: int, colours: tuple[str, str] | None, wrapped: bool = False) -> int:
        """The format `base` with another fill and text colour, or with wrapped text."""
        key = (base, colours, wrapped)
        if key not in self._made:
            style = deepcopy(self._formats[base if base < len(self._formats) else 0])
            if colours:
                self._colour(style, *(f"FF{each[1:].upper()}" for each in colours))
            if wrapped:
                style[:] = []
                child(style, "alignment", vertical="top", wrapText=1)
                style.set("applyAlignment", "1")
            self._made[key] = _append(self._formats, style)
        return self._made[key]

    def _colour(self, style: Element, background: str, text: str) -> None:
        fill = self._fills.makeelement(tag("fill"))
        child(child(fill, "patternFill", patternType="solid"), "fgColor", rgb=background)
        font = deepcopy(self._fonts[min(int(style.get("fontId", 0)), len(self._fonts) - 1)])
        colour = font.find(tag("color"))
        if colour is None:
            colour = child(font, "color")
            if (name := font.find(tag("name"))) is not None:
                name.addprevious(colour)
        colour.attrib.clear()
        colour.set("rgb", text)
        style.attrib.update({"applyFill": "1", "fillId": str(_append(self._fills, fill))})
        style.attrib.update({"applyFont": "1", "fontId": str(_append(self._fonts, font))})


def _append(holder: Element, element: Element) -> int:
    holder.append(element)
    holder.set("count", str(len(holder)))
    return len(holder) - 1
