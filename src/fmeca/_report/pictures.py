"""Users' pictures as figures, and the size of any figure."""

import io
import re

from fmeca._model.plan import Picture
from fmeca._report.document import Figure

_POINTS = {"": 0.75, "px": 0.75, "pt": 1.0, "pc": 12.0, "mm": 72 / 25.4, "cm": 72 / 2.54, "in": 72}
_LENGTH = re.compile(r"\s*(\d+\.?\d*)\s*(px|pt|pc|mm|cm|in|)\s*")
_SVG = "{http://www.w3.org/2000/svg}svg"
_UNSIZED = (360.0, 240.0)


def as_figure(picture: Picture) -> Figure | None:
    """None unless the picture is a sound PNG, JPEG or SVG image."""
    if picture.data.startswith(b"\x89PNG"):
        figure = Figure(picture.data, picture.caption, "image/png")
    elif picture.data.startswith(b"\xff\xd8"):
        figure = Figure(picture.data, picture.caption, "image/jpeg")
    else:
        return Figure(picture.data, picture.caption) if _svg_size(picture.data) else None
    return figure if _decodes(picture.data) else None


def natural_size(figure: Figure) -> tuple[float, float]:
    """Width and height in points."""
    if figure.media_type == "image/svg+xml":
        return _svg_size(figure.data) or _UNSIZED
    from PIL import Image

    width, height = Image.open(io.BytesIO(figure.data)).size
    return width * _POINTS["px"], height * _POINTS["px"]


def _decodes(data: bytes) -> bool:
    from PIL import Image

    try:
        Image.open(io.BytesIO(data), formats=("PNG", "JPEG")).load()
    except (OSError, SyntaxError, ValueError, Image.DecompressionBombError):
        return False
    return True


def _svg_size(data: bytes) -> tuple[float, float] | None:
    from defusedxml import ElementTree

    try:
        root = ElementTree.fromstring(data)
    except (ElementTree.ParseError, ValueError, LookupError):
        return None
    if root.tag != _SVG:
        return None
    box = root.get("viewBox", "").replace(",", " ").split()[2:]
    for lengths in ([root.get("width", ""), root.get("height", "")], box):
        size = list(map(_points, lengths))
        if len(size) == 2 and all(size):
            return size[0], size[1]
    return _UNSIZED


def _points(length: str) -> float:
    found = _LENGTH.fullmatch(length)
    return float(found[1]) * _POINTS[found[2]] if found else 0.0
