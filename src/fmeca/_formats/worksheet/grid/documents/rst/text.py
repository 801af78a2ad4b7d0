"""What a reader sees of the text of a cell or paragraph."""

import re
from functools import cached_property
from types import SimpleNamespace
from typing import Any

from fmeca._formats.worksheet.grid.documents.marked_up import MAX_ADDED, too_much_added
from fmeca._formats.worksheet.grid.documents.note_marks import RAISED
from fmeca._formats.worksheet.grid.documents.rst.blocks import Block

_MARKED = re.compile(r"[*`\\]|_(?!\w)")
_ROLE = re.compile(r"(?<![\w`]):([\w.+:-]{1,40}):`([^`]{1,500})`|`([^`]{1,500})`:[\w.+-]{1,40}:")
_TARGET = re.compile(r"(?<=\S) ?<[^<>]*>$")
_SUBSTITUTION = re.compile(r"(?<![\w|])\|([^\s|][^|\n]{0,100})\|(?:__?)?(?![\w|])")
_ITEM = re.compile(r"([-*+•|](?: |$))|(?:\(?(?:\d{1,3}|[a-z]|[ivx]{2,4}|#)[.)] )")
_EXPLICIT = re.compile(r"\.\.(?: +[\w:-]+::| _.*|$)|:[\w-]+:(?: .*|$)")
_CODE = re.compile(r"(?:U\+|0?x|\\[xu]|&#x)([0-9A-F]{2,4});?", re.IGNORECASE)
_SPECIAL = re.compile(r"[*`\\_|]")
_BARE_MARK = re.compile(r"\\ |\\(.)|(?<!\S)[*`]{1,2}+(?=\S)|(?<=\S)[*`]{1,2}+_{0,2}(?!\w)")
_BREAKS = ("br", "newline")
_LONGEST_MARKED = 2_000
_LONGEST_WORD = 150
_WORK_PER_MARK = 20
_MOST_WORK = 500_000


class Texts:
    """`blocks` are those of the document, for the substitutions that it defines."""

    def __init__(self, blocks: list[Block]) -> None:
        self._substitutions = dict.fromkeys(_BREAKS, "\n") | {
            block.name: _replacement(block) for block in blocks if block.kind == "substitution"
        }
        self._known: dict[str, str] = {}
        self._added = self._work = 0

    def of(self, lines: list[str], line: int) -> str:
        """With a line for each paragraph or list item. `line` is the place for an error."""
        paragraphs: list[list[str]] = [[]]
        for text in map(str.strip, lines):
            if explicit := _EXPLICIT.match(text) if text.startswith("..") else None:
                text = text[explicit.end() :].strip()
            item = _ITEM.match(text) if text != "-" or len(lines) > 1 else None
            if item or not text:
                paragraphs.append([])
            if text := text[len(item[1] or "") :] if item else text:
                paragraphs[-1].append(text)
        texts = (self._inline(" ".join(words), line) for words in paragraphs if words)
        return "\n".join(filter(None, (part.strip() for t in texts for part in t.split("\n"))))

    def _inline(self, text: str, line: int) -> str:
        if "|" in text:
            text = _SUBSTITUTION.sub(lambda found: self._substitute(found, line), text)
        if not _MARKED.search(text):
            return text
        if text not in self._known:
            self._known[text] = self._parsed(_ROLE.sub(_role_text, text))
        return self._known[text]

    def _substitute(self, found: re.Match[str], line: int) -> str:
        text = self._substitutions.get(found[1], found[0])
        self._added += len(text)
        if self._added > MAX_ADDED:
            raise too_much_added(line)
        return text

    def _parsed(self, text: str) -> str:
        """The parser is slow, and can take quadratic time. Masses of marks are only deleted."""
        self._work += len(text) + _WORK_PER_MARK * len(_SPECIAL.findall(text))
        is_long = (
            len(text) > _LONGEST_MARKED or max(map(len, text.split()), default=0) > _LONGEST_WORD
        )
        if is_long or self._work > _MOST_WORK:
            return _BARE_MARK.sub(r"\1", text)
        inliner, memo = self._parser
        nodes, _faults = inliner.parse(
            text.replace(":`", ":\\ `").replace("`:", "`\\ :"), 0, memo, memo.document
        )
        unseen = ("footnote_reference", "citation_reference")
        return "".join(node.astext() for node in nodes if node.tagname not in unseen)

    @cached_property
    def _parser(self) -> tuple[Any, Any]:
        """The settings are the defaults: no configuration file is read."""
        from docutils.frontend import get_default_settings
        from docutils.parsers.rst import Parser, languages, states
        from docutils.utils import new_document

        settings = get_default_settings(Parser)
        settings.file_insertion_enabled = settings.raw_enabled = settings.warning_stream = False
        settings.report_level = settings.halt_level = 5
        inliner = states.Inliner()
        inliner.init_customizations(settings)
        document = new_document("", settings)
        document.reporter.get_source_and_line = lambda line=None: ("", line)
        return inliner, SimpleNamespace(document=document, language=languages.get_language("en"))


def _role_text(found: re.Match[str]) -> str:
    """Sphinx adds many roles, and each shows its text: ":ref:`the seal <seal>`"."""
    role, text = found[1] or "", found[2] or found[3]
    if role.startswith("raw"):
        return "\n" if "<br" in text or "newline" in text else ""
    if role in ("sup", "superscript"):
        return text.translate(RAISED)
    if role == "math":
        from fmeca._formats.worksheet.grid.documents.latex.text import plain_text
        from fmeca._formats.worksheet.grid.documents.latex.tokens import split

        text = plain_text(["$", *split(text)[0]], {})
    return _SPECIAL.sub(r"\\\g<0>", _TARGET.sub("", text))


def _replacement(block: Block) -> str:
    match block.options["kind"]:
        case "replace":
            return block.argument
        case "unicode":
            codes = (int(code, 16) for code in _CODE.findall(block.argument))
            return "".join(chr(code) for code in codes if 32 <= code < 0xD800)
        case "raw":
            return "\n" * (block.name in _BREAKS)
    return block.options.get("alt", block.name)
