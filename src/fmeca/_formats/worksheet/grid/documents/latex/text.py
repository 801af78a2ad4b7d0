"""What a reader sees of a piece of LaTeX. Accents and symbols come from pylatexenc."""

import re
import unicodedata
from functools import cache, lru_cache

from pylatexenc.latex2text import LatexNodes2Text, get_default_latex_context_db

from fmeca._formats.worksheet.grid.documents.latex import commands
from fmeca._formats.worksheet.grid.documents.latex.numbering import item_label
from fmeca._formats.worksheet.grid.documents.latex.tokens import (
    LITERAL,
    PARAGRAPH,
    Stream,
    closed,
    opened,
    source,
)
from fmeca._formats.worksheet.grid.documents.note_marks import RAISED
from fmeca._formats.worksheet.grid.documents.struck import END, START

_ACCENTS = {f"\\{mark}" for mark in "'`^\"~=.uvHcdbrk"}
_SYMBOLS = {
    "\\textless": "<",
    "\\textgreater": ">",
    "\\textbar": "|",
    "\\checkmark": "✓",
    "\\cmark": "✓",
    "\\xmark": "✗",
    "\\slash": "/",
    "\\textdegree": "°",
    "\\%": "%",
    "\\percent": "%",
    "\\LaTeX": "LaTeX",
    "\\today": "",
}
_SIGNS = {"{": "", "}": "", "$": "", "~": " ", "&": " "}
_LIGATURES = {"---": "—", "--": "–", "``": "“", "''": "”"}
_LIGATURE = re.compile("|".join(_LIGATURES))
_LETTER = re.compile(r"[A-Za-z]|\\[ij]")
_TAKES_LENGTH = re.compile(r"\\(?:\w*(?:skip|sep|indent|height)|kern)")
_LENGTH = re.compile(r" ?=? ?-?[\d.]+ ?(?:pt|mm|cm|em|ex|in)\b")
_EXPONENT = re.compile(r"[-+−]?[0-9]{1,3}|\(?[0-9]{1,2}(?:,[0-9]{1,2})*\)?")
_NOTED_RATING = re.compile(r"[0-9]\^[0-9]|[0-9]{1,2}\^(?:[a-h]|\*+|\\(?:ast|dagger|dag))")
_STRUCK = ("\\sout", "\\st", "\\xout", "\\cancel")
_JOINED = {"\\frac": "/", "\\dfrac": "/", "\\tfrac": "/", "\\SI": " ", "\\qty": " "}
_BREAK = "\r"
_GOES_ON = re.compile(r" *+[^\W\d_](?:[^\W\d_](?![.)])| )")
_MOST_REREAD = 200


def plain_text(tokens: list[str], labels: dict[str, list[str]]) -> str:
    """With a line for each paragraph or list item. `labels` is what references show."""
    if len(tokens) <= 3 and not any(t[0] in f"\\{{}}$~^_&{LITERAL}" for t in tokens):
        return _typeset("".join(tokens)).strip()
    return _Writer(tokens, labels).text()


def _typeset(words: str) -> str:
    return _LIGATURE.sub(lambda found: _LIGATURES[found[0]], words)


def _unwrapped(text: str) -> str:
    """A break within a sentence only fits it to its column."""
    first, *others = text.split(_BREAK)
    parts = [first]
    is_sentence = first.rpartition("\n")[2].lstrip()[:1].isupper()
    for line in others:
        goes_on = is_sentence and _GOES_ON.match(line) and line.lstrip()[0].islower()
        parts += [" " if goes_on else "\n", line]
        if not goes_on or "\n" in line:
            is_sentence = line.rpartition("\n")[2].lstrip()[:1].isupper()
    return "".join(parts)


class _Writer:
    def __init__(self, tokens: list[str], labels: dict[str, list[str]]) -> None:
        self._stream, self._labels = Stream(tokens), labels
        self._parts: list[str] = []
        self._lists: list[tuple[str | None, int]] = []
        self._unknown = ""

    def text(self) -> str:
        """A cell with only a macro from another file shows its name, so that it is not empty."""
        stream, parts, is_maths = self._stream, self._parts, False
        while token := stream.take():
            if token[0] == "\\":
                self._command(token)
            elif token == "^":
                self._raise()
            elif token in _SIGNS or (token == "_" and is_maths):
                is_maths ^= token == "$"
                is_between_arguments = self._unknown and token == "}" and stream.peek() == "{"
                parts.append(" " if is_between_arguments else _SIGNS.get(token, ""))
            else:
                parts.append(token[1:] if token[0] == LITERAL else _typeset(token))
        lines = (" ".join(line.split()) for line in _unwrapped("".join(parts)).split("\n"))
        return unicodedata.normalize("NFC", "\n".join(filter(None, lines))) or self._unknown

    def _command(self, token: str) -> None:
        stream = self._stream
        for patterns, text in (
            (commands.UNSEEN, ""),
            (commands.BREAKS, "\n" if token == PARAGRAPH else _BREAK),
            (commands.SPACES, " "),
            (commands.INCLUDES, ""),
            (commands.CAPTIONS, ""),
        ):
            if token in patterns:
                stream.arguments(patterns[token])
                self._parts.append(text)
                return
        if opened(token) or closed(token):
            self._environment(token)
        elif token == "\\item":
            self._item()
        elif token in commands.REFERENCES:
            key = source(stream.arguments("sm")[0])
            shown = (part for part in self._labels.get(key, [key]) if part[:1] not in "\\{}")
            self._parts.append("".join(shown)[:100])
        elif token in _ACCENTS:
            self._parts.append(_accented(token, source(stream.argument())))
        elif token in _JOINED:
            stream.option()
            first = self._short_argument()
            stream.put_back([*first, _JOINED[token]])
        elif token in _STRUCK:
            stream.put_back([START, *self._short_argument(), END])
        elif token == "\\textsuperscript":
            self._raise()
        else:
            self._symbol(token)

    def _short_argument(self) -> list[str]:
        """For one that is read again, which nested commands must not do without end."""
        tokens = self._stream.argument()
        return tokens if len(tokens) < _MOST_REREAD else [LITERAL + source(tokens)]

    def _environment(self, token: str) -> None:
        name = opened(token)
        if name in commands.NUMBERED_LISTS:
            self._lists.append((source(self._stream.option() or [])[:200], 0))
        elif name:
            self._stream.arguments(commands.ENVIRONMENTS.get(name, "o"))
            self._lists.append((None, 0))
        elif self._lists:
            self._lists.pop()
        self._parts.append("\n")

    def _item(self) -> None:
        options, count = self._lists.pop() if self._lists else (None, 0)
        own = self._stream.option()
        self._lists.append((options, count + (own is None)))
        self._parts.append("\n")
        if own is not None:
            self._stream.put_back([*own, " "])
        elif options is not None:
            self._parts.append(item_label(options, count + 1) + " ")

    def _raise(self) -> None:
        """A power of ten must not run into its base, nor a footnote mark into a rating."""
        tokens = self._short_argument()
        before = "".join(self._parts).strip() if len(self._parts) < 10 else ""
        if _NOTED_RATING.fullmatch(f"{before}^{source(tokens)}"):
            return
        if _EXPONENT.fullmatch(text := source(tokens).replace(" ", "").replace("$", "")):
            self._parts.append(text.translate(RAISED))
        else:
            self._stream.put_back(["°"] if text == "\\circ" else tokens)

    def _symbol(self, token: str) -> None:
        stream = self._stream
        if token in _SYMBOLS:
            self._parts.append(_SYMBOLS[token])
        elif symbol := _symbols().get(token):
            self._parts.append(symbol)
            if symbol.isalpha() and symbol < "\N{GREEK CAPITAL LETTER ALPHA}":
                stream.skip(" ")
        elif _TAKES_LENGTH.fullmatch(token):
            stream.skip(" ")
            if length := _LENGTH.match(stream.peek()):
                stream.put_back(list(filter(None, [stream.take()[length.end() :]])))
        else:
            self._unknown = token


@cache
def _symbols() -> dict[str, str]:
    """The commands that stand for a fixed text."""
    specs = get_default_latex_context_db().iter_macro_specs()
    texts = {f"\\{spec.macroname}": spec.simplify_repl for spec in reversed(list(specs))}
    return {name: text for name, text in texts.items() if isinstance(text, str) and "%" not in text}


@cache
def _converter() -> LatexNodes2Text:
    return LatexNodes2Text()


@lru_cache(maxsize=4096)
def _accented(accent: str, letter: str) -> str:
    if not _LETTER.fullmatch(letter):
        return letter or accent[1] * (not accent[1].isalpha())
    return str(_converter().latex_to_text(f"{accent}{{{letter}}}"))
