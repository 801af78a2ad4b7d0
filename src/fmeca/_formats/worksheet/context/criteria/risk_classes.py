"""The risk classes that a legend or a matrix gives, and which of them need action."""

import re
from collections.abc import Sequence
from itertools import pairwise
from math import inf

from msgspec import Struct, structs

from fmeca._formats.worksheet.context.criteria.bands import BandLegend
from fmeca._formats.worksheet.context.criteria.labels import Label, label_of
from fmeca._formats.worksheet.context.criteria.matrices import MatrixTable
from fmeca._formats.worksheet.context.criteria.pages import Page, Spot
from fmeca._formats.worksheet.context.criteria.ranges import Range
from fmeca._formats.worksheet.context.criteria.sample import Sample
from fmeca._formats.worksheet.context.criteria.texts import Texts
from fmeca._formats.worksheet.numerals import number
from fmeca._model.base import Rating
from fmeca._model.i18n import number as written
from fmeca._model.profile import Matrix, MatrixCell, Profile, RiskClass, Tone

_MEDIUM, _MOST_CLASSES = 4, 7
_CODE = re.compile(r"[A-Z]{1,2}|[IV]{1,3}|[1-7]")
_FIGURE = re.compile(r"\W*\b\d+[A-E]?\b\W*")
_UNSAFE = re.compile(r"(?i)[<>=!≥≤]|\s(?:and|or|et|ou)\s")


class Classes(Struct, frozen=True):
    """`labels` run from the mildest. Each class has its range in `ranges`, or there is a matrix."""

    labels: list[Label]
    page: Page
    spots: list[Spot]
    ranges: list[Range] = []
    matrix: Matrix | None = None

    def stated_start(self) -> int | None:
        """The mildest class whose words ask for action. It is never the mildest of all."""
        return next((at for at, x in enumerate(self.labels) if at and x.needs_action), None)

    def assumed_start(self) -> int | None:
        """The mildest class that seems to need action, if the words ask for none that early."""
        end = self.stated_start() or len(self.labels)
        accepted = [at for at in range(end) if self.labels[at].needs_action is False]
        undecided = range(max(accepted, default=0) + 1, end)
        for at in undecided:
            if self.labels[at].grade > _MEDIUM or self.labels[at].mentions_action:
                return at
        return undecided[-1] if undecided and end == len(self.labels) else None

    def risk_classes(self, step: float) -> tuple[RiskClass, ...]:
        """From the worst, as a profile has them."""
        starts: list[float | None] = [None] * len(self.labels)
        if self.ranges:
            starts = [0, *(_tidy(each.first(step)) for each in self.ranges[1:])]
        classes = zip(self.labels, self._tones(), starts, strict=True)
        return tuple(RiskClass(x.name, x.remark, tone, start) for x, tone, start in classes)[::-1]

    def _tones(self) -> list[Tone]:
        count = len(self.labels)
        first = self.assumed_start() or self.stated_start() or count
        tones: list[Tone] = []
        for at, label in enumerate(self.labels):
            if at >= first:
                tones.append("critical" if first < at == count - 1 else "high")
            else:
                tones.append("low" if at == 0 or 0 < label.grade < _MEDIUM else "medium")
        return tones


def _tidy(value: float) -> float:
    return int(value) if value % 1 == 0 else value


def fits_scores(legend: BandLegend, sample: Sample) -> bool:
    """Whether its ranges are those of the score, and not of a rating, a cost or another figure."""
    is_of_score = legend.subject in (None, "score", f"product of {sample.factors}")
    if not (is_of_score and legend.is_rising):
        return False
    top = legend.bands[-1].range
    if top.high < inf:
        is_usual = top.high in sample.usual_largest()
        if legend.subject is None:
            return is_usual and sample.top_rating < top.high and top.high != 100
        return is_usual or 0.8 * sample.largest <= top.high <= sample.largest
    is_told = legend.subject or any(band.label.needs_action for band in legend.bands)
    least = 0 if legend.subject and sample.largest <= 25 else sample.top_rating
    return bool(is_told) and least < top.low <= max(sample.usual_largest()[:3])


def of_bands(legend: BandLegend, sample: Sample) -> Classes:
    """A score that two bands share, or that neither has, goes to the worse.

    Only the classes that the file gives to its lines can settle that otherwise.
    """
    bands = legend.bands
    ranges, labels = [bands[0].range], [band.label for band in bands]
    for lower, upper in pairwise(bands):
        start = Range(upper.range.low, inf, upper.range.low_open)
        above = lower.range.rest_above()
        between = (x for x in sample.lines if above.holds(x.score) and not start.holds(x.score))
        shared = [x.stated_class for x in sample.lines if x.score == lower.range.high]
        is_lower = lower.label.name and lower.label.name.casefold() in map(str.casefold, shared)
        is_owned = lower.range.low == -inf and lower.range.holds(upper.range.low)
        if start.low == -inf or any(between) or (start.low == above.low and (is_lower or is_owned)):
            start = above
        ranges.append(start)
    if ranges[0].low > max(1, sample.factors):
        ranges.insert(0, Range(high=ranges[0].low, high_open=not ranges[0].low_open))
        labels.insert(0, Label(""))
    names = [label.name.casefold() for label in labels]
    for at, label in enumerate(labels):
        if not label.name or names.count(names[at]) > 1:
            span = _span(ranges, at, sample.step)
            labels[at] = structs.replace(label, name=span, remark=label.name or label.remark)
    return Classes(labels, legend.page, legend.spots, ranges)


def _span(ranges: Sequence[Range], at: int, step: float) -> str:
    """The name of a band that has none: "41-100"."""
    low = written(_tidy(ranges[at].first(step)), 4) if at else "0"
    if at + 1 == len(ranges):
        return f"{low}+"
    return f"{low}-{written(_tidy(ranges[at + 1].first(step) - step), 4)}"


def matrix_labels(
    table: MatrixTable, legends: Sequence[BandLegend], texts: Texts
) -> list[list[Label]] | None:
    """The class in each cell; None if the cells hold something else, such as counts or ids."""
    values = {cell: number(cell) for row in table.cells for cell in row}
    numbers = [value for value in values.values() if value is not None]
    labels: dict[str, Label] = {}
    if len(numbers) == len(values) and (legend := _legend_of(numbers, legends)):
        for cell, value in values.items():
            holding = [band for band in legend.bands if band.range.holds(value or 0)]
            labels[cell] = holding[-1].label
    else:
        names: dict[str, Label] = {}
        for cell in values:
            name = " ".join((cell if values[cell] else _FIGURE.sub(" ", cell)).split())
            name = re.sub(r"^\W+", "", name)
            labels[cell] = names.setdefault(name.casefold(), _keyed(name, table, texts))
        if not all(_is_class(label) for label in labels.values()):
            return None
    names_used = {label.name for label in labels.values()}
    if not 2 <= len(names_used) <= _MOST_CLASSES or not all(names_used):
        return None
    return [[labels[cell] for cell in row] for row in table.cells]


def _is_class(label: Label) -> bool:
    is_letter = _CODE.fullmatch(label.name) and not label.name.isdigit()
    return bool(label.grade or label.needs_action is not None or is_letter)


def _legend_of(numbers: list[float], legends: Sequence[BandLegend]) -> BandLegend | None:
    """The one that has a band for each number, and a number for each band."""
    for legend in legends:
        held = [[band.range.holds(value) for value in numbers] for band in legend.bands]
        if all(map(any, held)) and all(map(any, zip(*held, strict=True))) and min(numbers) > 0:
            return legend
    return None


def _keyed(name: str, table: MatrixTable, texts: Texts) -> Label:
    """With what a key near the matrix says of the class, as in "H: act at once"."""
    page, body = table.page, set(table.spots)
    in_text = re.compile(rf"(?:^|[\n;,.] ?){re.escape(name)}\s*[:=–—-]\s*([^\n;=]+)", re.I)
    cells = [name]
    for spot, text in page.texts.items():
        if spot in body or abs(spot[0] - table.spots[0][0]) > 30:
            continue
        said = []
        if text.casefold() == name.casefold():
            right = [other for other in page.along(spot, (0, 1)) if other not in body]
            said = [page.texts[other] for other in right[:2] if len(right) < 4]
        elif found := in_text.search(text):
            said = [
                re.sub(r"[,.]\s*\w+\s*$" if text[found.end() :][:1] == "=" else "$", "", found[1])
            ]
        told = label_of(said, texts) if said else Label("")
        if told.needs_action is not None or (told.grade and _CODE.fullmatch(name)):
            cells += said
            break
    label = label_of(cells, texts)
    remark = label.remark if label.name == name else label.name
    return structs.replace(label, name=_UNSAFE.sub("/", name), remark=remark)


def of_matrix(
    table: MatrixTable, labels: list[list[Label]], profile: Profile, down_rating: str
) -> Classes | None:
    """None if a level of the scales has no place in it, or risk does not grow one way."""
    axes = table.axes(down_rating)
    severities, occurrences = (
        axes[k].places(profile.scales[k]) for k in ("severity", "occurrence")
    )
    if severities is None or occurrences is None:
        return None
    cells: dict[tuple[Rating, Rating], Label] = {
        (s, o): labels[i][j] if down_rating == "severity" else labels[j][i]
        for s, i in severities.items()
        for o, j in occurrences.items()
    }
    order = _by_risk(cells, list(severities), list(occurrences))
    if len(order) < 2 or not _grows_one_way([[order.get(x.name) for x in row] for row in labels]):
        return None
    found = {label.name: label for label in cells.values()}
    matrix = Matrix(
        ("severity", "occurrence"), tuple(MatrixCell(at, label.name) for at, label in cells.items())
    )
    return Classes([found[name] for name in order], table.page, table.spots, matrix=matrix)


def _by_risk(
    cells: dict[tuple[Rating, Rating], Label], severities: list[Rating], occurrences: list[Rating]
) -> dict[str, int]:
    """The rank of each class from the mildest: by its words, or else by where it stands."""
    places: dict[Label, list[int]] = {}
    for (severity, occurrence), label in cells.items():
        places.setdefault(label, []).append(
            severities.index(severity) + occurrences.index(occurrence)
        )

    def said(label: Label) -> float:
        return label.grade or {True: 8, False: 1, None: 0}[label.needs_action]

    are_graded = all(label.grade for label in places)
    is_told = are_graded or len({said(label) for label in places} - {0}) == len(places)
    ordered = sorted(places, key=lambda x: (is_told and said(x), sum(places[x]) / len(places[x])))
    return {name: rank for rank, name in enumerate(dict.fromkeys(x.name for x in ordered))}


def _grows_one_way(ranks: list[list[int | None]]) -> bool:
    """A slip or two are the audit's matter."""
    for lines in (ranks, list(zip(*ranks, strict=True))):
        pairs = [pair for line in lines for pair in pairwise(line)]
        steps = [b > a for a, b in pairs if a is not None and b is not None and a != b]
        if min(sum(steps), len(steps) - sum(steps)) > len(steps) / 5:
            return False
    return True
