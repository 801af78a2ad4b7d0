"""The sizes past which a PDF is refused. docs/limits.md states them."""

import re
import zlib

from fmeca._formats.worksheet.grid.documents.pdf.crowding import draws_more

MB = 1024**2
MAX_BYTES = 100 * MB
MAX_PAGES = 1_000
MAX_STREAM = 16 * MB
MAX_STREAMS = 200 * MB
MAX_ON_PAGE = 200_000
"""Characters, and also things drawn."""

_STREAM = re.compile(rb">>\s{0,9}stream\r?\n?")
_PACKED = re.compile(rb"[\x08\x18\x28\x38\x48\x58\x68\x78]")
_NOT_PARSED = re.compile(
    rb"/Subtype\s*/Image|/EmbeddedFile|/Length1\b|/Subtype\s*/(?:CIDFont|Open)Type"
)
_NO_CONTENT = re.compile(
    rb"/Type\s*/(?!XObject)|/N\s+\d|/FunctionType|/ShadingType|/A(?:SCII|85|Hx)|/LZW|/RunL"
)
_AT_ONCE = 4096


class RefusedError(Exception):
    """Its one argument is the kind of refusal."""


def check_streams(data: bytes) -> None:
    """Measure what the streams unpack to and draw, pictures, fonts and attachments aside."""
    total = end = 0
    large: list[tuple[int, int, int]] = []
    has_wide_fonts = b"/Type0" in data
    for found in _STREAM.finditer(data):
        head = data[max(0, found.start() - 1000) : found.start()].rpartition(b" obj")[2]
        if found.start() < end or _NOT_PARSED.search(head):
            continue
        packings = max(1, head.count(b"/Fl")) if _PACKED.match(data, found.end()) else 0
        content, size, end = _unpacked(data, found.end(), packings)
        total += size if packings else 0
        if packings and (size > MAX_STREAM or total > MAX_STREAMS):
            raise RefusedError("unpacked")
        if b"/ObjStm" in head:
            has_wide_fonts = has_wide_fonts or b"/Type0" in content or b"<<" not in content
        elif size > MAX_ON_PAGE and not _NO_CONTENT.search(head):
            large.append((size, found.end(), packings))
    for _size, start, packings in sorted(large, reverse=True):
        if draws_more(_unpacked(data, start, packings)[0], MAX_ON_PAGE, 1 + has_wide_fonts):
            raise RefusedError("crowded")


def _unpacked(data: bytes, start: int, packings: int) -> tuple[bytes, int, int]:
    """A stream until it passes the limit, its largest size on the way, and about where it ends."""
    if not packings:
        end = data.find(b"endstream", start)
        end = len(data) if end < 0 else end
        return data[start : min(end, start + MAX_STREAM)], end - start, end
    stream, parts, size, at = zlib.decompressobj(), [], 0, start
    try:
        while at < len(data) and not stream.eof and size <= MAX_STREAM:
            parts.append(stream.decompress(data[at : at + _AT_ONCE]))
            size, at = size + len(parts[-1]), at + _AT_ONCE
    except zlib.error:
        pass
    content = b"".join(parts)
    if 1 < packings < 10 and size <= MAX_STREAM:
        content, inner, _end = _unpacked(content, 0, packings - 1)
        size = max(size, inner)
    return content, size, at - _AT_ONCE
