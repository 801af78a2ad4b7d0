"""Telling LaTeX, reStructuredText and AsciiDoc from other texts, by content."""

import re
from typing import Literal

Markup = Literal["latex", "rst", "asciidoc"]

_SEARCHED = 2_100_000
_LATEX_START = re.compile(r"(?:\s|%[^\n]*+)*+\\(?:documentclass|RequirePackage|DocumentMetadata)\b")
_QUOTED_CELL = re.compile(r'(?:^|[,;\t])"(?:[^"]++|"")*+"(?=[,;\t\r]|$)', re.MULTILINE)
_FENCED = re.compile(r"^```[^`\n]*+\n(?s:.*?)(?:^```|\Z)", re.MULTILINE)
_LATEX = re.compile(
    r"^[ \t]*+(?:[\\{][^\n]{0,200}?)??\\(?:begin ?\{(?:document|table|longtable|longtblr|tblr|tabu"
    r"|longtabu|x?l?tabular|supertabular|NiceTabular)[*a-zX]?\}|(?:chapter|section)\*?\{)",
    re.MULTILINE,
)
_ASCIIDOC_TABLE = re.compile(r"^[|,:]={3,}[ \t\r]*$", re.MULTILINE)
_ASCIIDOC_TITLE = re.compile(r"^={1,3} \w", re.MULTILINE)
_ASCIIDOC_LINE = re.compile(r"^(?:include::\S+\[|:[\w-]+:(?: |\r?$))", re.MULTILINE)
_DIRECTIVE = re.compile(r"^[ \t]*+\.\. [\w:-]{2,40}::(?: |\r?$)", re.MULTILINE)
_GRID_BORDER = re.compile(r"^[ \t]*+\+[-=][-=+]*+(?<=\+)[ \t\r]*$", re.MULTILINE)
_SIMPLE_BORDER = re.compile(r"^[ \t]*+=++(?: ++=++)++[ \t\r]*$", re.MULTILINE)
_UNDERLINED = re.compile(r"^\w.*+\n([=~^*-])\1{3,}+[ \t\r]*$", re.MULTILINE)
_WRAPPED_ROW = re.compile(r"^[ \t]*+\|.*?\| ++\| ++\|", re.MULTILINE)


def is_whole_latex(text: str) -> bool:
    """No table that such a file quotes makes it anything else."""
    return _LATEX_START.match(text, 0, _SEARCHED) is not None


def markup_of(text: str) -> Markup | None:
    """What stands in a quoted cell of a CSV file or in a code fence is no sign."""
    text = text[:_SEARCHED]
    if not _markup_of(text):
        return None
    return _markup_of(_FENCED.sub("", _QUOTED_CELL.sub("", text)))


def _markup_of(text: str) -> Markup | None:
    if "===" in text and _ASCIIDOC_TABLE.search(text):
        return "asciidoc"
    if ("::" in text and _DIRECTIVE.search(text)) or _has_rst_table(text):
        return "rst"
    if ("\\begin" in text or "\\section" in text or "\\chapter" in text) and _LATEX.search(text):
        return "latex"
    is_titled = text.lstrip().startswith(("=", ":", "//")) and _ASCIIDOC_TITLE.search(text)
    return "asciidoc" if is_titled and _ASCIIDOC_LINE.search(text) else None


def _has_rst_table(text: str) -> bool:
    """Programs print tables in the frame of a grid table, but with no line between rows."""
    if "= " in text and "==" in text and len(_SIMPLE_BORDER.findall(text)) >= 2:
        return True
    borders = _GRID_BORDER.findall(text) if "-+" in text else []
    if len(borders) < 2:
        return False
    is_headed = any("=" in border for border in borders)
    is_wrapped = is_headed and _WRAPPED_ROW.search(text)
    return len(borders) > 3 or bool(is_wrapped or (is_headed and _UNDERLINED.search(text)))
