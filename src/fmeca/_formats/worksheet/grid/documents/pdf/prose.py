"""Lines outside the tables to headings and paragraphs."""

import re
from collections import Counter

from fmeca._formats.worksheet.grid.documents.pdf.lines import BULLET
from fmeca._formats.worksheet.grid.documents.pdf.shapes import Prose

_LABEL = re.compile(r"[^\W\d][^:.]{0,40}:")
_LONGEST_HEADING = 120


class Typography:
    """Headings are told by their size, or by being bold."""

    def __init__(self, lines: list[Prose], table_size: float) -> None:
        sizes = Counter[float]()
        for line in lines:
            sizes[_size(line)] += len(line.text)
        has_body = sizes.total() > 400 or len(lines) > 7
        self.body = sizes.most_common(1)[0][0] if has_body else table_size
        self._larger = sorted((size for size in sizes if size > 1.12 * self.body), reverse=True)
        titles = [line for line in lines if self._larger and _size(line) == self._larger[0]]
        self._first_level = 1 if all(line.page == 1 for line in titles) and len(titles) < 3 else 2

    def level(self, line: Prose) -> int:
        """0 for what is no heading."""
        if len(line.text) > _LONGEST_HEADING:
            return 0
        if _size(line) in self._larger:
            return self._first_level + self._larger.index(_size(line))
        is_set_off = line.is_bold and not line.text.endswith(":") and not BULLET.match(line.text)
        return max(2, self._first_level + len(self._larger)) if is_set_off else 0

    def paragraphs(self, lines: list[Prose]) -> list[tuple[str, int]]:
        """Each text with its level."""
        right = max((line.box[2] for line in lines), default=0)
        found: list[tuple[str, int]] = []
        for before, line in zip([None, *lines], lines, strict=False):
            level = self.level(line)
            if before and found[-1][1] == level and _goes_on(before, line, right):
                found[-1] = f"{found[-1][0]} {line.text}", level
            else:
                bullet = BULLET.match(line.text)
                found.append((line.text[bullet.end() if bullet else 0 :], level))
        return found


def _size(line: Prose) -> float:
    return round(2 * line.size) / 2


def _goes_on(before: Prose, line: Prose, right: float) -> bool:
    is_close = line.page == before.page and 0 < line.box[3] - before.box[3] < 1.7 * line.size
    is_wrapped = right - before.box[2] < 8 * line.size and len(before.text) > 30
    starts_anew = BULLET.match(line.text) or (line.text[0].isupper() and _LABEL.match(line.text))
    return is_close and (is_wrapped or line.text[0].islower()) and not starts_anew
