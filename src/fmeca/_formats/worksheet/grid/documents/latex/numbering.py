"""Counters and the labels of list items, as LaTeX prints them."""

import re

STYLES = ("arabic", "value", "alph", "Alph", "roman", "Roman")

_ROMAN = ((100, "c"), (90, "xc"), (50, "l"), (40, "xl"), (10, "x"), (9, "ix"), (5, "v"), (4, "iv"))
_SHORT = {"1": "arabic", "a": "alph", "A": "Alph", "i": "roman", "I": "Roman"}
_SHORT_PATTERN = re.compile(r"([^=,]{0,12}?)(?<![A-Za-z])([1aAiI])([.):]{0,2})(?:,.*)?")
_LABEL = re.compile(r"label ?= ?([^,]{1,100})")
_STARRED = re.compile(r"\\(arabic|[aA]lph|[rR]oman)\*")
_MARKUP = re.compile(r"\\[A-Za-z]+|[{}\\]")


def numbered(value: int, style: str) -> str:
    if style.lower() == "alph" and 1 <= value <= 26:
        text = chr(96 + value)
    elif style.lower() == "roman" and 1 <= value < 400:
        text = ""
        for size, letters in (*_ROMAN, (1, "i")):
            count, value = divmod(value, size)
            text += letters * count
    else:
        return str(value)
    return text.upper() if style[0].isupper() else text


def item_label(options: str, number: int) -> str:
    r"""`options` are those of the list, such as "label=(\alph*)" or "a)"."""
    if label := _LABEL.search(options):
        return _MARKUP.sub("", _STARRED.sub(lambda style: numbered(number, style[1]), label[1]))
    if short := _SHORT_PATTERN.fullmatch(options):
        return _MARKUP.sub("", short[1]) + numbered(number, _SHORT[short[2]]) + short[3]
    return f"{number}."
