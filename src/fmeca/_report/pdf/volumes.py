"""A long worksheet, typeset a volume at a time: Typst needs a quarter of a megabyte for a row."""

import io
from collections.abc import Callable, Iterator

import typst

from fmeca._model.i18n import _
from fmeca._report.pdf.content import Data
from fmeca._report.pdf.typesetting import Images, typeset

VOLUME_ROWS = 2000
# Typst keeps what it laid out until this many later runs have not used it.
_CACHE_AGE = 10


def typeset_in_volumes(
    data: Data, images: Images, fonts: typst.Fonts, progress: Callable[[str], None]
) -> bytes:
    """One PDF. Where it took several volumes, its pages are numbered without their total."""
    last = data["runs"][-1]
    section = last["blocks"][-1] if last["blocks"] else {}
    first, *others = _volumes(section.get("blocks", []))
    data |= {"pages_before": 0, "whole": not others}
    if not others:
        return typeset("document.typ", data, images, fonts)[0]
    from pypdf import PdfWriter

    section["blocks"] = first
    progress(_("Laying out part {0} of {1}", 1, len(others) + 1))
    joined = PdfWriter(clone_from=io.BytesIO(typeset("document.typ", data, images, fonts)[0]))
    for number, blocks in enumerate(others, 2):
        progress(_("Laying out part {0} of {1}", number, len(others) + 1))
        for _run in range(_CACHE_AGE):
            typeset("pictures.typ", [], Images(), fonts)
        runs = [last | {"blocks": blocks}]
        volume = data | {"runs": runs, "cover": False, "pages_before": len(joined.pages)}
        joined.append(io.BytesIO(typeset("document.typ", volume, images, fonts)[0]))
    stream = io.BytesIO()
    joined.write(stream)
    return stream.getvalue()


def _volumes(blocks: list[Data]) -> Iterator[list[Data]]:
    volume: list[Data] = []
    used = 0
    for piece in (piece for block in blocks for piece in _pieces(block)):
        rows = len(piece.get("rows", ()))
        if used + rows > VOLUME_ROWS:
            yield volume
            volume, used = [], 0
        volume.append(piece)
        used += rows
    yield volume


def _pieces(block: Data) -> list[Data]:
    rows = block.get("rows", ())
    starts = range(0, len(rows), VOLUME_ROWS)
    return [block | {"rows": rows[at : at + VOLUME_ROWS]} for at in starts] or [block]
