"""CSV that a spreadsheet program opens as text, never as formulas."""

import csv
import io
import re
from collections.abc import Iterable

_LIVE = re.compile(r"'*\s*[=+\-@＝＋－＠]|'*[\t\r]")


def _defused(text: str) -> str:
    """An apostrophe goes before what could start a formula; the reader takes one off again."""
    return f"'{text}" if _LIVE.match(text) else text


def csv_bytes(rows: Iterable[Iterable[object]], delimiter: str = ",") -> bytes:
    """UTF-8 without a byte-order mark. Numbers stay numbers, and None is an empty cell."""
    stream = io.StringIO(newline="")
    csv.writer(stream, delimiter=delimiter).writerows(
        [_defused(cell) if isinstance(cell, str) else cell for cell in row] for row in rows
    )
    return stream.getvalue().encode()
