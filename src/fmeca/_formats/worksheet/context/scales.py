"""The profile that a bare worksheet implies: its scales and its method."""

import re
from collections import Counter
from collections.abc import Sequence

from msgspec import structs

from fmeca._formats.worksheet.context.scale_tables import ScaleTable
from fmeca._formats.worksheet.keys import is_rating, rating_of
from fmeca._formats.worksheet.lines.frame import Frame
from fmeca._formats.worksheet.notes import Notes, message
from fmeca._formats.worksheet.settings import Settings
from fmeca._formats.worksheet.wording.meanings import meaning
from fmeca._formats.worksheet.wording.ratings import ROMAN, grade, rating, spread
from fmeca._model.base import Rating
from fmeca._model.i18n import N_, Message
from fmeca._model.profile import STANDARD_RATINGS, Scale, ScaleLevel

_Used = Counter[Rating]
_NAMES = {"severity": N_("Severity"), "occurrence": N_("Occurrence"), "detection": N_("Detection")}
_STATED_SPAN = re.compile(r"(?<![\d.])([01])\s*(?:[-–]|\.\.|to|à|bis|a)\s*([3-9]|10|100)(?![\d.])")
_LEVEL = re.compile(r"\d+\s*[-=:–]\s*[^\W\d][^\d,;()]*")
_COMMON_WORDS = {3: "Low", 4: "Medium", 5: "High"}
_OTHER_END = N_("If the other end is the worst, add --set {0}-worst={1}.")


class Scales:
    """Infers one scale for each rating that the frames use."""

    def __init__(
        self,
        frames: Sequence[Frame],
        tables: Sequence[ScaleTable],
        settings: Settings,
        notes: Notes,
    ) -> None:
        self._frames, self._tables, self._settings, self._notes = frames, tables, settings, notes
        self._used: dict[str, _Used] = {"severity": Counter()}
        self._headers: dict[str, list[str]] = {}
        for frame in frames:
            for key in filter(is_rating, frame.cells):
                if not key.startswith("revised_") or rating_of(key) in self._used:
                    used = self._used.setdefault(rating_of(key), Counter())
                    self._headers.setdefault(rating_of(key), []).append(frame.header(key))
                    for cell, count in Counter(frame.cells[key]).items():
                        ends = spread(cell)
                        if (value := max(ends[1]) if ends else rating(cell)) is not None:
                            used[value] += count

    def infer(self, out_of_ten: bool) -> dict[str, Scale]:
        """`out_of_ten` says that the method is known to use ratings from 1 to 10."""
        used = (
            self._used
            if len(self._used) > 1 or self._headers
            else {key: _Used() for key in STANDARD_RATINGS}
        )
        keys = [
            *(k for k in STANDARD_RATINGS if k in used),
            *(k for k in used if k not in STANDARD_RATINGS),
        ]
        scales = {key: self._own_scale(key, used[key]) for key in keys}
        bare = [key for key, scale in scales.items() if scale is None]
        numbers = sum((_numbers(used[key]) for key in bare), Counter[float]())
        low, high = (1, 10) if out_of_ten else _span(numbers)
        for key in bare:
            scales[key] = self._turned(key, Scale.spanning(low, high), None)
        if numbers:
            self._notes.assume(
                N_(
                    "The file states no scale for these ratings, "
                    "so they are taken to run from {0} to {1}: {2}."
                ),
                low,
                high,
                ", ".join(dict.fromkeys(h for key in bare for h in self._headers.get(key, ())[:1])),
            )
        return {
            key: structs.replace(
                scale, name=_NAMES.get(key, key.capitalize()), symbol=self._symbol(key)
            )
            for key, scale in scales.items()
            if scale
        }

    def _symbol(self, key: str) -> str:
        return key[0].upper() if key in STANDARD_RATINGS else ""

    def _own_scale(self, key: str, used: _Used) -> Scale | None:
        """The scale that a table, the header or the kind of values gives; None for bare numbers."""
        for table in self._tables:
            if table.rating == key and _covers(Scale(table.levels), used):
                self._notes.assume(
                    N_("The scale of {0} is read from the table at {1}."),
                    self._header(key),
                    _cell(table),
                )
                return self._turned(key, Scale(table.levels), table)
        words = _Used({value: count for value, count in used.items() if isinstance(value, str)})
        if words.total() > used.total() / 2:
            return self._worded(key, words)
        if key == "detection" and self._settings.get("detection") == "coverage":
            return Scale.spanning(100 if max(_numbers(used), default=0) > 1 else 1, 0)
        for header in self._headers.get(key, ()):
            if found := _STATED_SPAN.search(header):
                return self._turned(key, Scale.spanning(int(found[1]), int(found[2])), None)
        if key == "occurrence" and _span(_numbers(used)) == (0, 1):
            # Probabilities share no scale with a severity from 1 to 10.
            return self._turned(key, Scale.spanning(0, 1), None)
        return None

    def _header(self, key: str) -> str:
        return f'"{self._headers[key][0]}"' if key in self._headers else key

    def _turned(self, key: str, scale: Scale, table: ScaleTable | None) -> Scale:
        """The scale from its mildest level to its worst, given its levels upwards."""
        worst = self._settings.worst(key)
        if scale.ends() is None:
            worst = worst or (table and table.worst_end()) or self._assumed_end(key, scale)
        elif worst is None:
            self._doubt_direction(key, scale, table)
        return Scale(scale.levels[::-1]) if worst == "low" else scale

    def _doubt_direction(self, key: str, scale: Scale, own: ScaleTable | None) -> None:
        """Numbers are scored as written, as the file does, even where 1 seems to be the worst."""
        if key == "detection" or not self._used.get(key):
            return
        tables = (
            [own]
            if own
            else [
                t
                for t in self._tables
                if t.rating is None and _covers(Scale(t.levels), self._used[key])
            ]
        )
        places = [each.place for each in tables if each.worst_end() == "low"]
        if not tables and _is_labelled_downwards(self._frames, key):
            places = [next(each for each in self._frames if key in each.cells).place(key)]
        for place in places:
            self._notes.doubt(
                message(
                    N_("This scale makes 1 the worst, but scores take high numbers as the worst.")
                ),
                message(
                    N_("Add --set {0}=low to turn the ranking round, or --set {0}=high."),
                    "worst" if tables and not own else f"{key}-worst",
                ),
                place,
            )

    def _assumed_end(self, key: str, scale: Scale) -> str:
        first = scale.levels[0].value
        if key == "severity" and first == "I":
            self._notes.assume(
                N_("Severity category I is taken as the worst, as in MIL-STD-1629A.")
            )
        else:
            self._doubt(
                key,
                message(N_("{0} is taken as the worst level of {1}."), first, self._header(key)),
                "high",
            )
        return "low"

    def _doubt(self, key: str, what: Message, other_end: str) -> None:
        frame = next((each for each in self._frames if key in each.cells), self._frames[0])
        self._notes.doubt(what, message(_OTHER_END, key, other_end), frame.place(key))

    def _worded(self, key: str, used: _Used) -> Scale:
        romans = [ROMAN.index(str(each)) for each in used.elements() if each in ROMAN]
        letters = [
            ord(str(each))
            for each in used.elements()
            if len(str(each)) == 1 and "A" <= str(each) <= "J"
        ]
        if len(romans) > used.total() / 2:
            return self._turned(
                key, Scale(tuple(map(ScaleLevel, ROMAN[: max(3, *romans) + 1]))), None
            )
        if len(letters) > used.total() / 2 and not used.keys() <= {"H", "M", "L", "VH", "VL"}:
            last = max(ord("D" if key == "severity" else "E"), *letters)
            return self._turned(
                key, Scale(tuple(ScaleLevel(chr(c)) for c in range(65, last + 1))), None
            )
        return self._named(key, [str(each) for each in used if grade(str(each))])

    def _named(self, key: str, words: list[str]) -> Scale:
        """Words count by their order. Low, medium and high are 1, 2 and 3 even if one is unused."""
        spellings: dict[float, list[str]] = {}
        for word in words:
            spellings.setdefault(grade(word) or 0, []).append(word)
        if len(spellings) < 2 or spellings.keys() <= _COMMON_WORDS.keys():
            for level, word in _COMMON_WORDS.items():
                spellings.setdefault(level, [word])
        levels = [
            ScaleLevel(each[0], aliases=tuple(each[1:]))
            for _level, each in sorted(spellings.items())
        ]
        worst = self._settings.worst(key)
        if worst is None and key == "detection" and not any(grade(word, "ease") for word in words):
            worst = "low"
            self._doubt(
                key,
                message(
                    N_("{0} is taken as the worst level of {1}."),
                    levels[0].value,
                    self._header(key),
                ),
                "high",
            )
        levels = levels[::-1] if worst == "low" else levels
        order = " < ".join(str(level.value) for level in levels)
        self._notes.assume(
            N_("The levels of {0} count 1, 2, 3… in this order: {1}."), self._header(key), order
        )
        return Scale(tuple(levels))


def _cell(table: ScaleTable) -> str:
    place = table.place
    return (
        f"{place.sheet}!{place.column}{place.row}" if place.sheet else f"{place.column}{place.row}"
    )


def _is_labelled_downwards(frames: Sequence[Frame], key: str) -> bool:
    """Whether "1 - Catastrophic" and "4 - Minor" stand in its cells, its header or above."""
    cells = {
        cell for frame in frames for cell in frame.cells.get(key, ())[:500] if isinstance(cell, str)
    }
    for frame in (each for each in frames if key in each.cells):
        is_about = key in meaning(frame.title.partition(":")[0]).scores
        cells.update(_LEVEL.findall(f"{frame.header(key)}; {frame.title if is_about else ''}"))
    pairs = [(rating(cell), grade(re.sub(r"[\W\d]+", " ", cell), "levels")) for cell in cells]
    graded = sorted((number, level) for number, level in pairs if isinstance(number, int) and level)
    return len(graded) > 1 and graded[0][1] > graded[-1][1]


def _numbers(used: _Used) -> Counter[float]:
    return Counter({value: count for value, count in used.items() if not isinstance(value, str)})


def _covers(scale: Scale, used: _Used) -> bool:
    return sum(count for value, count in used.items() if scale.admits(value)) >= 0.8 * used.total()


def _span(numbers: Counter[float]) -> tuple[float, float]:
    """The smallest usual scale that holds the numbers, bar a few slips such as 800 for 8."""
    beyond = sum(count for value, count in numbers.items() if value > 10)
    if beyond > max(1, 0.2 * numbers.total()):
        far = sum(count for value, count in numbers.items() if value > 100)
        return 0, 100 if far <= 0.2 * numbers.total() else min(max(numbers), 1e9)
    top = max((value for value in numbers if value <= 10), default=10)
    if top <= 1 and any(0 < value < 1 for value in numbers):
        return 0, 1
    return 1, next(end for end in (3, 4, 5, 10) if top <= end)
