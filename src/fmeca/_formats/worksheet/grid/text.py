"""Text files: their encoding, and which kind of table they hold."""

import codecs
import re

from fmeca._formats.worksheet.grid.delimited import delimited_grid
from fmeca._formats.worksheet.grid.sheet import Grid
from fmeca._formats.worksheet.notes import Notes, message
from fmeca._formats.worksheet.wording.meanings import is_term
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import N_, _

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
_SAMPLE = 20_000
_CELL_ENDS = re.compile(r'[,;\t|"\r\n]')
_FOREIGN_RUN = re.compile(r"[^\x00-\x7f]{3}|[A-Za-z][¡-¬¯±³¶-¹¼-¿‚ƒ„†‡ˆ‰‹ŒŽžŸ][a-z]")
# Chinese decodes as Korean too, but then with ideographs, or with no spaces between words.
_NOT_KOREAN = re.compile("[\u4e00-\u9fff]|[\uac00-\ud7af]{14}")
_BINARY = re.compile(r"[\x00-\x08\x0e-\x19]")
_RULER = re.compile(r"^[ \t>]*\|?[ \t]*:?-+:?[ \t]*\|[-:| \t]*\r?$", re.MULTILINE)
_MARKUP = re.compile(r"<table[\s>]", re.IGNORECASE)


def text_grids(data: bytes, encoding: str | None, notes: Notes) -> list[Grid]:
    text = _decoded(data, encoding, notes)
    head = text[:_SAMPLE]
    if head.startswith("%PDF") or len(_BINARY.findall(head)) > len(head) // 50:
        cure = _("Give a spreadsheet (xlsx, xlsm, xlsb, xls, ods), a CSV file or a Markdown table.")
        raise FmecaError(_("this is not a spreadsheet."), cure)
    text = text.replace("\x00", "").rstrip("\x1a")
    has_ruler = "-" in text and "|" in text and _RULER.search(text)
    if not has_ruler and "<" in text and _MARKUP.search(text) and re.search(r"(?m)^\s*<", head):
        from fmeca._formats.worksheet.grid.markup import markup_grids

        return markup_grids(text)
    if has_ruler:
        from fmeca._formats.worksheet.grid.markdown import markdown_grid

        return [markdown_grid(text)]
    return [delimited_grid(text, notes)]


def _decoded(data: bytes, encoding: str | None, notes: Notes) -> str:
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
    lines = (line for line in data.splitlines() if not line.isascii())
    sample = b"\n".join(line[:2000] for _at, line in zip(range(100), lines, strict=False))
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


def _terms(text: str) -> int:
    cells = _CELL_ENDS.split(text[:3000])
    return sum(
        is_term(cell) for cell in cells if sum(map(str.isalpha, cell)) > 1 and not cell.isascii()
    )
