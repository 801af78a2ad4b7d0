"""Which kind of table a text holds."""

import re
from importlib import import_module

from fmeca._formats.worksheet.grid.delimited import delimited_grid
from fmeca._formats.worksheet.grid.documents.signs import Markup, is_whole_latex, markup_of
from fmeca._formats.worksheet.grid.refusals import no_spreadsheet
from fmeca._formats.worksheet.grid.sheet import Grid
from fmeca._formats.worksheet.notes import Notes

_SAMPLE = 20_000
_BINARY = re.compile(r"[\x00-\x08\x0e-\x19]")
_RULER = re.compile(r"\n[ \t>]*+\|?[ \t]*+:?-++:?[ \t]*+\|[-:| \t]*+\r?$", re.MULTILINE)
_TAG_FIRST = re.compile(r"^[ \t]*<", re.MULTILINE)
_TABLE = re.compile(r"<(?:ss:)?table[\s>]", re.IGNORECASE)
_PAGE_START = re.compile(r"\A\s*<|^#{1,6} ", re.MULTILINE)
_HEADING = re.compile(r"^#{2,6} ", re.MULTILINE)
_LABELLED = re.compile(r"^(?:[-*+] |\*\*)[^:\n]{1,60}:", re.MULTILINE)
_FENCE = re.compile(r"\s*+(```\w*+)[ \t]*+[\r\n]")


def text_grids(text: str, notes: Notes) -> list[Grid]:
    head = text[:_SAMPLE]
    if head.startswith("%PDF") or len(_BINARY.findall(head)) > len(head) // 50:
        raise no_spreadsheet()
    text = _without_fence(text.replace("\x00", "").rstrip("\x1a"))
    if is_whole_latex(text):
        return [_document_grid("latex", text, notes)]
    has_table = "-" in text and "|" in text and _RULER.search(text)
    if has_table or _is_labelled_markdown(head, text):
        from fmeca._formats.worksheet.grid.markdown import markdown_grid

        return [markdown_grid(text)]
    has_html = _TAG_FIRST.search(head) and _TABLE.search(text)
    is_web_page = has_html and _PAGE_START.search(head)
    with_line_feeds = text if "\n" in head else text.replace("\r", "\n")
    if not is_web_page and (markup := markup_of(with_line_feeds)):
        return [_document_grid(markup, text, notes)]
    if has_html:
        from fmeca._formats.worksheet.grid.markup import markup_grids

        return markup_grids(text)
    return [delimited_grid(text, notes)]


def _document_grid(markup: Markup, text: str, notes: Notes) -> Grid:
    from fmeca._formats.worksheet.grid.documents.marked_up import MarkedUpDocument, check_size

    check_size(text)
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    document = MarkedUpDocument(notes)
    import_module(f"{__package__}.documents.{markup}.reading").read(text, document)
    return document.grid()


def _is_labelled_markdown(head: str, text: str) -> bool:
    """Headings over lines such as "- Severity: 8". An HTML table may stand in Markdown too."""
    is_labelled = "## " in head and _HEADING.search(head) and _LABELLED.search(head)
    return bool(is_labelled) and not _TABLE.search(text)


def _without_fence(text: str) -> str:
    """A table that was copied with its code fence. The rows keep their numbers."""
    fence = _FENCE.match(text)
    if fence is None or not text.rstrip().endswith("\n```"):
        return text
    return text.replace(fence[1], "", 1).rstrip().removesuffix("```")
