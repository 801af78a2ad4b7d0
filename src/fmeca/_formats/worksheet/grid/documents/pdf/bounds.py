"""The sizes past which a PDF is refused. docs/limits.md states them."""

import re
import zlib

MB = 1024**2
MAX_BYTES = 100 * MB
MAX_PAGES = 1_000
MAX_STREAM = 16 * MB
MAX_STREAMS = 200 * MB
MAX_ON_PAGE = 200_000
"""Characters, and also things drawn."""

_STREAM = re.compile(rb">>\s{0,9}stream\r?\n?(?=[\x08\x18\x28\x38\x48\x58\x68\x78])")
_NOT_PARSED = re.compile(
    rb"/Subtype\s*/Image|/EmbeddedFile|/Length1\b|/Subtype\s*/(?:CIDFont|Open)Type"
)
_AT_ONCE = 4096


class RefusedError(Exception):
    """Its one argument is the kind of refusal."""


def check_streams(data: bytes) -> None:
    """Measure what the packed streams unpack to, pictures, fonts and attachments aside."""
    total = end = 0
    for found in _STREAM.finditer(data):
        head = data[max(0, found.start() - 1000) : found.start()].rpartition(b" obj")[2]
        if found.start() >= end and not _NOT_PARSED.search(head):
            size, end = _unpacked(data, found.end(), head.count(b"/Fl"))
            total += size
            if size > MAX_STREAM or total > MAX_STREAMS:
                raise RefusedError("unpacked")


def _unpacked(data: bytes, start: int, packings: int) -> tuple[int, int]:
    """The size of a stream, counted until it passes the limit, and about where it ends."""
    stream, parts, size, at = zlib.decompressobj(), [], 0, start
    try:
        while at < len(data) and not stream.eof and size <= MAX_STREAM:
            parts.append(stream.decompress(data[at : at + _AT_ONCE]))
            size, at = size + len(parts[-1]), at + _AT_ONCE
    except zlib.error:
        pass
    if 1 < packings < 10 and size <= MAX_STREAM:
        size = max(size, _unpacked(b"".join(parts), 0, packings - 1)[0])
    return size, at - _AT_ONCE
