"""Puts the criteria that a file states into the profile that its ratings imply."""

from collections.abc import Iterator, Sequence
from math import inf

from msgspec import structs

from fmeca._analysis.classes import own_class
from fmeca._formats.worksheet.context.criteria import risk_classes
from fmeca._formats.worksheet.context.criteria.assumed import are_called_assumed
from fmeca._formats.worksheet.context.criteria.bands import BandLegend, band_legends
from fmeca._formats.worksheet.context.criteria.matrices import MatrixTable, matrix_tables
from fmeca._formats.worksheet.context.criteria.pages import Page, Spot
from fmeca._formats.worksheet.context.criteria.risk_classes import Classes
from fmeca._formats.worksheet.context.criteria.rules import OWN_PROFILE, Rules
from fmeca._formats.worksheet.context.criteria.sample import Sample
from fmeca._formats.worksheet.context.criteria.statements import statements
from fmeca._formats.worksheet.context.criteria.texts import Texts
from fmeca._formats.worksheet.context.legends import Legend
from fmeca._formats.worksheet.context.surroundings import Surroundings
from fmeca._formats.worksheet.lines.frame import Frame
from fmeca._formats.worksheet.notes import Notes, message
from fmeca._model.i18n import N_
from fmeca._model.profile import Profile

_PAIR = ("severity", "occurrence")
_AGREEING = 0.7


class Criteria:
    def __init__(self, pages: list[Page], frames: Sequence[Frame], notes: Notes) -> None:
        self._frames, self._notes = frames, notes
        self._texts = texts = Texts(frames)
        pages = pages if any(frame.ratings() for frame in frames) else []
        self._legends = [each for page in pages for each in band_legends(page, texts)]
        self._stated = [each for page in pages for each in statements(page, texts)]
        self._tables = [table for page in pages for table in matrix_tables(page)]

    def legends(self) -> Iterator[Legend]:
        """What the words along the sides of a matrix count."""
        return (legend for table in self._tables for legend in table.legends())

    def blank_matrices(self, around: Sequence[Surroundings]) -> None:
        """A column of a matrix, beside the words of its side, would pass for a scale."""
        for table in self._tables:
            is_numbered = all(cell.isdigit() for row in table.cells for cell in row)
            is_matrix = is_numbered and table.down_rating and any(table.legends())
            if is_matrix or risk_classes.matrix_labels(table, self._legends, self._texts):
                cells = next(sheet.cells for sheet in around if sheet.grid is table.page.grid)
                for row, column in table.spots:
                    if row < len(cells):
                        cells[row][column] = ""

    def top_score(self) -> float:
        """The highest score from or up to which the file sees a high risk; 0 if it names none."""
        rising = (each for each in self._legends if each.is_rising and each.subject == "score")
        ranges = [legend.bands[-1].range for legend in rising]
        bounds = (bound for each in self._stated for own in each.alternatives for bound in own)
        ranges += [bound.range for bound in bounds if bound.subject in (None, "score")]
        return max((each.low if each.high == inf else each.high for each in ranges), default=0)

    def added_to(self, profile: Profile) -> Profile:
        legends, stated = self._legends, self._stated
        if not (legends or stated or self._tables):
            return profile
        sample = Sample(profile, self._frames)
        rules = Rules(profile, sample, self._notes)
        classes = None
        if profile.method != "ap":
            classes = self._matrix(profile, legends, sample) or self._bands(legends, sample, rules)
        classed = _classed(profile, classes, sample) if classes else profile
        if classes and not self._suits_lines(classed, classes, sample):
            classes, classed = None, profile
        if classes:
            self._tell(classes, classed)
        listed = {(id(each.page), spot) for each in legends for spot in each.spots}
        for statement in stated:
            is_listed = (id(statement.page), statement.spot) in listed
            rules.add(statement, with_score=not (is_listed and (classes or profile.method != "ap")))
        return structs.replace(classed, rules=rules.decided(classes))

    def _bands(self, legends: list[BandLegend], sample: Sample, rules: Rules) -> Classes | None:
        fitting = [each for each in legends if risk_classes.fits_scores(each, sample)]
        fitting = [each for each in fitting if not self._is_assumed(each.page, each.spots)]
        if sample.factors < 2 or not fitting:
            return None
        if not rules.may_use_score(fitting[0].page, fitting[0].spots[0]):
            return None
        found = [risk_classes.of_bands(legend, sample) for legend in fitting]
        found.sort(key=lambda each: (each.stated_start() is None, -len(each.labels)))
        starts = [{each.first(sample.step) for each in one.ranges[1:]} for one in found]
        for other, own in zip(found[1:], starts[1:], strict=True):
            if not (own <= starts[0] or starts[0] <= own):
                self._doubt_second(found[0], other)
        return found[0]

    def _matrix(
        self, profile: Profile, legends: list[BandLegend], sample: Sample
    ) -> Classes | None:
        if not set(_PAIR) <= profile.scales.keys():
            return None
        found: list[Classes] = []
        unfit: list[MatrixTable] = []
        products = {spot for t in self._tables if _is_product(t, sample) for spot in t.spots}
        for table in self._tables:
            if table.down_rating == "detection" or products.intersection(table.spots):
                continue
            labels = risk_classes.matrix_labels(table, legends, self._texts)
            if labels and not self._is_assumed(table.page, table.spots):
                ways = [table.down_rating] if table.down_rating else _PAIR
                readings = [risk_classes.of_matrix(table, labels, profile, way) for way in ways]
                fitting = [each for each in readings if each]
                if len(fitting) > 1:
                    fitting = _likeliest(profile, fitting, sample)
                found += fitting
                if not fitting and (table.down_rating or any(readings)):
                    unfit.append(table)
        for other in found[1:]:
            is_apart = other.page is not found[0].page or not {*other.spots} & {*found[0].spots}
            if is_apart and other.matrix != found[0].matrix:
                self._doubt_second(found[0], other)
        if unfit and not found:
            self._notes.assume(
                N_("The matrix at {0} is not used: its sides cannot be matched with the ratings."),
                unfit[0].page.name(unfit[0].spots[0]),
            )
        return found[0] if found else None

    def _is_assumed(self, page: Page, spots: list[Spot]) -> bool:
        if is_assumed := are_called_assumed(page, spots, self._texts):
            text = N_("The classes at {0} are not used, as the file calls them assumed.")
            self._notes.assume(text, page.name(spots[0]))
        return is_assumed

    def _doubt_second(self, taken: Classes, other: Classes) -> None:
        what = N_("These risk classes differ from those at {0}, which are the ones used.")
        self._doubt(what, other.page, other.spots[0], taken.page.name(taken.spots[0]))

    def _suits_lines(self, profile: Profile, classes: Classes, sample: Sample) -> bool:
        """If most lines have another class in the file, their classes mean something else."""
        right, known = _agreement(profile, sample)
        if known < 3 or right >= _AGREEING * known:
            return True
        what = N_("These risk classes are not used: they differ from those of {0} of {1} lines.")
        self._doubt(what, classes.page, classes.spots[0], known - right, known)
        return False

    def _tell(self, classes: Classes, profile: Profile) -> None:
        where = classes.page.name(classes.spots[0])
        if classes.matrix:
            names = ", ".join(each.name for each in profile.classes)
            self._notes.assume(
                N_("Risk classes are read from the matrix at {0}: {1}."), where, names
            )
            return
        starts = (
            f"{label.name} {'>' if each.low_open else '≥'} {each.low:g}"
            for label, each in zip(classes.labels[:0:-1], classes.ranges[:0:-1], strict=True)
        )
        text = N_("Risk classes are read from the legend at {0}: {1}, and else {2}.")
        self._notes.assume(text, where, ", ".join(starts), classes.labels[0].name)

    def _doubt(self, what: str, page: Page, spot: Spot, *values: float | str) -> None:
        self._notes.doubt(message(what, *values), message(OWN_PROFILE), page.place(spot))


def _classed(profile: Profile, classes: Classes, sample: Sample) -> Profile:
    return structs.replace(
        profile, classes=classes.risk_classes(sample.step), matrix=classes.matrix
    )


def _agreement(profile: Profile, sample: Sample) -> tuple[int, int]:
    """How many lines have the profile's class in the file, and how many have any of its classes."""
    names = {each.name.casefold() for each in profile.classes}
    lines = [line for line in sample.lines if line.stated_class.casefold() in names]
    ours = (own_class(profile, line.weights) for line in lines)
    pairs = zip(ours, lines, strict=True)
    return sum(bool(c and c.name.casefold() == x.stated_class.casefold()) for c, x in pairs), len(
        lines
    )


def _likeliest(profile: Profile, ways: list[Classes], sample: Sample) -> list[Classes]:
    """Nothing says which side is which: it must not matter, or the lines' classes must tell."""
    if ways[0].matrix == ways[1].matrix:
        return ways[:1]
    first, second = (_agreement(_classed(profile, way, sample), sample)[0] for way in ways)
    return [] if first == second else [ways[second > first]]


def _is_product(table: MatrixTable, sample: Sample) -> bool:
    """A table of the scores themselves adds nothing to its legend."""
    return sample.factors == 2 and all(
        cell == str(table.down.position(row) * table.across.position(column))
        for row, cells in enumerate(table.cells)
        for column, cell in enumerate(cells)
    )
