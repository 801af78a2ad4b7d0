"""How much a content stream draws, as far as can be told without parsing it."""

import re
from collections import Counter

_STRING = re.compile(
    rb"(\((?:[^\\()]++|\\.)++\)?|<[0-9A-Fa-f\s]++>)(?=(\s*+(?:Tj|['\"])|[-\d.\s]*+[(<\]])?)",
    re.DOTALL,
)
_ESCAPE = re.compile(rb"\\(?:[0-7]{1,3}|.)", re.DOTALL)
_PAINTING = (b"S", b"s", b"f", b"f*", b"F", b"B", b"B*", b"b", b"b*", b"Do")
_POINTS = {b"m": 1, b"l": 1, b"c": 3, b"v": 3, b"y": 3, b"re": 5, b"W": -5, b"W*": -5}
POINTS_OF_BOX = 5
_PART = re.compile(rb".{1,250000}\S*", re.DOTALL)


def draws_more(content: bytes, most: int, bytes_per_character: int) -> bool:
    """Whether it has more characters than `most`, or more shapes. In doubt it has not."""
    if re.search(rb"\sID\s", content):
        # The data of a picture amid the content may look like anything.
        content = re.sub(rb"(?s)\sID\s.*?(?:\sEI\s|\Z)", b" ", content)
    shown = 0
    for found in _STRING.finditer(content) if b"Tf" in content else ():
        shown += _length(found[1]) if found[2] else 0
        if shown > most * bytes_per_character:
            return True
    operators = Counter[bytes]()
    content = _STRING.sub(b" ", content)
    for part in _PART.finditer(content):
        operators.update(part[0].split())
        points = sum(operators[name] * count for name, count in _POINTS.items())
        if max(sum(operators[name] for name in _PAINTING), points // POINTS_OF_BOX) > most:
            return True
    return False


def _length(string: bytes) -> int:
    if string.startswith(b"<"):
        return len(b"".join(string[1:-1].split())) // 2
    return len(_ESCAPE.sub(b"x", string)) - 2
