"""What a reader sees of AsciiDoc text, and the document's attributes."""

import re
from html import unescape

from fmeca._formats.worksheet.grid.documents.marked_up import MAX_ADDED, too_much_added
from fmeca._formats.worksheet.grid.documents.note_marks import RAISED
from fmeca._formats.worksheet.grid.documents.struck import END, START

_BUILT_IN = {
    **dict.fromkeys(("empty", "blank", "zwsp", "wj", "backend-html5", "basebackend-html"), ""),
    **dict.fromkeys(("sp", "nbsp"), " "),
    **{"vbar": "|", "plus": "+", "deg": "°", "lt": "<", "gt": ">", "amp": "&", "caret": "^"},
    **{"startsb": "[", "endsb": "]", "asterisk": "*", "tilde": "~", "apos": "'", "quot": '"'},
}
_ATTRIBUTE = re.compile(r"(\\?)\{(?:(set|counter2?):)?([\w-]{1,60})(?::([^{}\n]{0,60}))?\}")
_MARKED = re.compile(r"[*_`#^~+\[&\\]|<<")
_ITEM = re.compile(r"(?:([*.]{1,5}|-|•)|\d{1,3}\.|[a-z][.)]) ")
_UNSEEN_LINE = re.compile(r"\[[^\[\]]*+\]|\[\[[^\[\]]*+\]\]|\+|([-=*_.])\1{3,}+|--|!={3,}+|//.*")
_KEPT = re.compile(
    r"\\([*_`#^~+\[{<])|pass:[a-z,]{0,20}\[([^\[\]]{0,500})\]|\+\+\+(.{1,500}?)\+\+\+"
    r"|(?<![\w+])\+\+?([^\s+](?:[^+]{0,200}[^\s+])?)\+\+?(?![\w+])"
)
_MACROS = (
    (re.compile(r"footnote(?:ref)?:[\w-]{0,60}\[[^\[\]]{0,1000}\]|\[\[[\w:., -]{1,100}\]\]"), ""),
    (re.compile(r"\banchor:[\w:.-]{1,100}\[[^\[\]]{0,100}\]"), ""),
    (re.compile(r"<<[^<>,]{1,200}, ?([^<>]{1,200})>>"), r"\1"),
    (re.compile(r"<<([^<>]{1,200})>>"), r"\1"),
    (re.compile(r"\b(?:xref:|link:|icon:|mailto:|(?=https?:))([^\s\[]{1,300}+)\[\]"), r"\1"),
    (
        re.compile(
            r"\b(?:xref|link|https?|mailto|image|kbd|btn|stem|latexmath|asciimath):"
            r"[^\s\[]{0,300}+\[([^\[\]]{0,300}?)\^?\]"
        ),
        r"\1",
    ),
    (re.compile(r"\[[\w .#-]{1,60}\](?=[#*_`])"), ""),
)
_DOUBLED = re.compile(r"(\*\*|__|``|##)(.{1,500}?)\1")
_SINGLE = re.compile(r"(?<![\w;:}])([*_`#])(?=\S)((?:(?!\1).){1,500}+)(?<=\S)\1(?![^\W_])")
_SCRIPT = re.compile(r"\^([^\s^]{1,20})\^|~([^\s~]{1,20})~")
_STRUCK = re.compile(r"\[\.?line-through\](##?)([^#]{1,2000})\1")
_TAG = re.compile(r"<br ?/?>", re.IGNORECASE)
_ENTITY = re.compile(r"&#?\w{1,8};")
_HIDDEN = str.maketrans("*_`#^~[<", "\x01\x02\x03\x04\x05\x06\x07\x08")
_SHOWN = {hidden: shown for shown, hidden in _HIDDEN.items()}


class Texts:
    def __init__(self) -> None:
        self.attributes = dict(_BUILT_IN)
        self._added = 0

    def of(self, text: str, line: int) -> str:
        """With a line for each paragraph or list item. `line` is the place for an error."""
        text = self.with_attributes(text, line).strip()
        if "\n" not in text and text[:1] not in "*.-•":
            return _inline(text)
        paragraphs: list[list[str]] = [[]]
        count = 0
        for words in map(str.strip, text.split("\n")):
            item = _ITEM.match(words)
            is_unseen = not words or (words != text and _UNSEEN_LINE.fullmatch(words))
            if item or is_unseen:
                paragraphs.append([])
            if item and item[1]:
                count += item[1] == "."
                words = f"{count}. " * (item[1] == ".") + words[item.end() :]
            if not is_unseen:
                paragraphs[-1].append(words.removesuffix(" +"))
            if words.endswith(" +"):
                paragraphs.append([])
        return "\n".join(filter(None, (_inline(" ".join(words)) for words in paragraphs if words)))

    def with_attributes(self, text: str, line: int) -> str:
        return _ATTRIBUTE.sub(lambda found: self._value(found, line), text) if "{" in text else text

    def _value(self, found: re.Match[str], line: int) -> str:
        escape, command, name, given = found.groups()
        if escape:
            return found[0][1:]
        if command == "set":
            self.attributes[name] = given or ""
        elif command:
            old = self.attributes.get(name, "")
            is_counting = old.isascii() and old.isdigit() and len(old) < 9
            self.attributes[name] = str(int(old) + 1) if is_counting else given or "1"
        value = "" if command in ("set", "counter2") else self.attributes.get(name, found[0])
        self.count_added(len(value), line)
        return value

    def count_added(self, characters: int, line: int) -> None:
        self._added += characters
        if self._added > MAX_ADDED:
            raise too_much_added(line)


def _inline(text: str) -> str:
    if not _MARKED.search(text):
        return text
    text = _KEPT.sub(_as_written, _STRUCK.sub(rf"{START}\2{END}", text))
    for pattern, seen in _MACROS if "[" in text or "<<" in text else ():
        text = pattern.sub(seen, text)
    for pattern in (_DOUBLED, _SINGLE, _SINGLE, _SINGLE):
        text = pattern.sub(r"\2", text)
    text = _SCRIPT.sub(lambda found: (found[1] or "").translate(RAISED) or found[2], text)
    return _ENTITY.sub(lambda found: unescape(found[0]), text.translate(_SHOWN)).strip()


def _as_written(found: re.Match[str]) -> str:
    """Its marks are hidden from the patterns that follow."""
    return _TAG.sub("\n", "".join(filter(None, found.groups()))).translate(_HIDDEN)
