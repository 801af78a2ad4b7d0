"""Going through a big text many times faster than a parser does."""

import re
from collections.abc import Iterator
from typing import IO

_PIECE = 1024**2
_LINE = re.compile(r"[^\r\n]*+(?:\r\n|\r|\n)|[^\r\n]+")
# str.splitlines ends a line at these too.
_OTHER_ENDS = "\x0b\x0c\x1c\x1d\x1e\x85\u2028\u2029"


def line_ends(text: str) -> int:
    return max(text.count("\n"), text.count("\r") if "\r" in text else 0)


def split_lines(text: str) -> list[str]:
    """Each with its line end."""
    if any(each in text for each in _OTHER_ENDS):
        return _LINE.findall(text)
    return text.splitlines(keepends=True)


def pieces(stream: IO[bytes], mark: bytes) -> Iterator[bytes]:
    """XML in pieces of a megabyte or two, cut before `mark` or, failing that, before a tag."""
    rest = b""
    while more := stream.read(_PIECE):
        piece = rest + more
        cut = piece.rfind(mark, 1)
        cut = piece.rfind(b"<", 1) if cut < 0 else cut
        cut = len(piece) if cut < 0 else cut
        yield piece[:cut]
        rest = piece[cut:]
    yield rest


def long_stretches(data: bytes, mark: bytes, length: int) -> Iterator[tuple[int, int]]:
    """The start and end of each stretch between marks that is longer than `length`."""
    start = 0
    while start + length < len(data):
        end = data.rfind(mark, start, start + length + len(mark))
        if end < 0:
            end = data.find(mark, start)
            end = len(data) if end < 0 else end
            yield start, end
        start = end + len(mark)
