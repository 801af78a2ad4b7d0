"""The encoding of a text file. The computer's own locale has no say in it."""

import codecs
import re
from collections.abc import Iterator
from itertools import islice

from fmeca._formats.worksheet.notes import Notes, message
from fmeca._formats.worksheet.wording.meanings import is_term
from fmeca._model.i18n import N_

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = (
    "cp1252",
    "cp1250",
    "cp1251",
    "gb18030",
    "cp932",
    "cp949",
    "big5",
    "mac_roman",
    "cp850",
    "koi8_r",
)
_CELL_ENDS = re.compile(r'[,;\t|"\r\n]')
_FOREIGN_RUN = re.compile(r"[^\x00-\x7f]{3}|[A-Za-z][¡-¬¯±³¶¸¹¼-¿‚ƒ„†‡ˆ‰‹ŒŽžŸ][a-z]")
# Chinese decodes as Korean too, but then with ideographs, or with no spaces between words.
_NOT_KOREAN = re.compile("[\u4e00-\u9fff]|[\uac00-\ud7af]{14}")
_KINDS = bytes(10 if byte in b"\r\n" else ord("?" if byte > 127 else " ") for byte in range(256))
_AROUND = 2000


def decoded(data: bytes, encoding: str | None, notes: Notes) -> str:
    """In the `encoding` that is given, else in UTF-8, 16 or 32, else in a guessed code page."""
    known = encoding or _marked(data)
    try:
        return data.decode(known or "utf-8").lstrip("\ufeff")
    except UnicodeError:
        pass
    guess, sure = (known, False) if known else _guessed(data)
    notes.assume(N_("The text is read as {0}."), guess)
    text = data.decode(guess, "replace").lstrip("\ufeff")
    if not sure or "\N{REPLACEMENT CHARACTER}" in text:
        notes.doubt(
            message(N_("The text is read as {0}, and some letters may be wrong."), guess),
            message(N_("Name the encoding, as in --set encoding=cp1250, or save as UTF-8.")),
        )
    return text


def _marked(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[:2000:2].count(0), data[1:2000:2].count(0)
    if max(even, odd) > max(2, len(data[:2000]) // 40, 4 * min(even, odd)):
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _guessed(data: bytes) -> tuple[str, bool]:
    """The code page, and whether it is sure: the headers prove it, or the text looks Western."""
    sample = b"\n".join(islice(_foreign_lines(data), 100))
    as_utf8 = sample.decode("utf-8", "replace")
    broken = as_utf8.count("\N{REPLACEMENT CHARACTER}")
    if broken * 5 < len(as_utf8) - len(as_utf8.encode("ascii", "ignore")):
        return "utf-8", False
    terms = {page: _terms(sample.decode(page, "replace")) for page in _CODE_PAGES}
    best = max(terms, key=terms.__getitem__)
    western = sample.decode("cp1252", "replace")
    if terms[best] > terms["cp1252"]:
        return best, True
    if "\N{REPLACEMENT CHARACTER}" not in western and not _FOREIGN_RUN.search(western):
        return "cp1252", True
    from charset_normalizer import from_bytes

    match = from_bytes(sample, cp_isolation=list(_CODE_PAGES)).best()
    guess = match.encoding if match else best
    is_chinese = guess == "cp949" and _NOT_KOREAN.search(sample.decode(guess, "replace"))
    return ("gb18030" if is_chinese else guess), False


def _foreign_lines(data: bytes) -> Iterator[bytes]:
    """The lines that are not ASCII. A long one is cut to what lies around its first such letter."""
    marks, end = data.translate(_KINDS), 0
    while (found := marks.find(b"?", end)) >= 0:
        start = max(marks.rfind(b"\n", end, found) + 1, found - _AROUND)
        end = marks.find(b"\n", found) % (len(marks) + 1)
        yield data[start : min(end, found + _AROUND)]


def _terms(text: str) -> int:
    cells = _CELL_ENDS.split(text[:3000])
    return sum(
        is_term(cell) for cell in cells if sum(map(str.isalpha, cell)) > 1 and not cell.isascii()
    )
