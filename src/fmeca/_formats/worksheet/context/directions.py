"""Which end of a scale is the worst."""

import re
from collections.abc import Sequence

from fmeca._formats.worksheet.context.scale_tables import ScaleTable
from fmeca._formats.worksheet.context.usage import Usage
from fmeca._formats.worksheet.keys import RATE_INPUTS
from fmeca._formats.worksheet.notes import Notes, message
from fmeca._formats.worksheet.settings import Settings
from fmeca._formats.worksheet.wording.meanings import meaning
from fmeca._formats.worksheet.wording.ratings import grade, rating
from fmeca._formats.worksheet.wording.vocabulary import mentions
from fmeca._model.i18n import N_
from fmeca._model.profile import Scale, ScaleLevel

_TURN_ROUND = N_("Add --set {0}=low to turn the ranking round, or --set {0}=high.")
_INCIDENT = re.compile(r"\W*(?:SEV[ -]?|P)[0-5]\W*", re.IGNORECASE)
_LEVEL = re.compile(r"\d+\s*[-=:–]\s*[^\W\d][^\d,;()]*")


class Directions:
    """Puts levels that are given upwards in the order of a scale: from the mildest to the worst."""

    def __init__(
        self,
        tables: Sequence[ScaleTable],
        high_scores_are_worst: bool,
        settings: Settings,
        notes: Notes,
    ) -> None:
        self._high_scores_are_worst = high_scores_are_worst
        self._unnamed_tables = [each for each in tables if each.rating is None]
        self._settings, self._notes = settings, notes
        self._ends: dict[str, str] = {}
        """The worst end of each scale of numbers, where a table of the file shows it."""

    def of_symbols(self, usage: Usage, scale: Scale, table: ScaleTable | None = None) -> Scale:
        """Numbers, letters or Roman numerals. `table` is the one that they were read from."""
        worst = self._settings.worst(usage.key)
        if scale.ends() is None:
            worst = worst or (table and table.worst_end()) or self._assume_first(usage, scale)
        elif worst is None and usage.values:
            worst = self._described_end(usage, table) if table else None
            if worst is None:
                self._doubt_numbers(usage, table)
        return Scale(scale.levels[::-1]) if worst == "low" else scale

    def of_words(self, usage: Usage, scale: Scale, is_settled: bool) -> str | None:
        """Whether "high" or "low" is the worst; None to leave the scale as it is.

        A "high" detection is a good one, but a "high" difficulty of detection is not.
        """
        worst = self._settings.worst(usage.key)
        if worst or is_settled or usage.key != "detection":
            return worst
        return "high" if _says_hardness(usage) else self._assume_first(usage, scale)

    def doubt_the_rest(self, usages: list[Usage]) -> None:
        """Where 1 is the worst of one rating, it may be so of those that no table describes."""
        for usage in usages if "low" in self._ends.values() else ():
            is_open = usage.key not in self._ends and not self._settings.worst(usage.key)
            if is_open and len(usage.numbers()) > 1:
                what = N_(
                    "High numbers under {0} count as the worst, unlike those of another rating."
                )
                cure = message(_TURN_ROUND, f"{usage.key}-worst")
                self._notes.doubt(message(what, usage.name()), cure, usage.place)

    def _described_end(self, usage: Usage, table: ScaleTable) -> str | None:
        """Turning a scale round is a doubt too, as the scores then differ from the file's own."""
        worst = table.worst_end()
        if worst == "low" and (not table.is_certain() or self._high_scores_are_worst):
            # A file may contradict itself: 1 is the worst rating, yet high scores call for action.
            return None
        if worst == "low":
            self._notes.doubt(
                message(
                    N_(
                        "This scale makes {0} the worst level of {1}, so lines are ranked that way."
                    ),
                    table.levels[0].value,
                    usage.name(),
                ),
                message(
                    N_("Add --set {0}=low to confirm, or --set {0}=high to undo this."),
                    f"{usage.key}-worst",
                ),
                table.place,
            )
        if worst:
            self._ends[usage.key] = worst
        return worst

    def _assume_first(self, usage: Usage, scale: Scale) -> str:
        first = scale.levels[0].value
        if usage.key == "severity" and first == "I":
            self._notes.assume(
                N_("Severity category I is taken as the worst, as in MIL-STD-1629A.")
            )
        else:
            self._notes.doubt(
                message(N_("{0} is taken as the worst level of {1}."), first, usage.name()),
                message(
                    N_("If the other end is the worst, add --set {0}-worst={1}."), usage.key, "high"
                ),
                usage.place,
            )
        return "low"

    def _doubt_numbers(self, usage: Usage, own: ScaleTable | None) -> None:
        """Numbers are scored as written, as the file does, where 1 only seems to be the worst."""
        if usage.key == "detection":
            is_low = own and own.highest_end() == "high" and not _says_hardness(usage)
            is_low = is_low and own and not _speaks_of_missing(own.levels[0])
            if own and (is_low or own.worst_end() == "low"):
                what = N_('This scale calls 1 a "low" {0}, but scores take 1 as the best.')
                cure = message(_TURN_ROUND, "detection-worst")
                self._notes.doubt(message(what, usage.name()), cure, own.place)
            return
        tables = [own] if own else [t for t in self._unnamed_tables if usage.fits(t.levels)]
        places = [each.place for each in tables if each.worst_end() == "low"]
        if not tables and (_is_labelled_downwards(usage) or _are_incident_levels(usage)):
            places = [usage.place]
        elif not tables and _may_be_categories(usage):
            self._doubt_categories(usage)
        for place in places:
            self._notes.doubt(
                message(
                    N_("This scale makes 1 the worst, but scores take high numbers as the worst.")
                ),
                message(
                    _TURN_ROUND,
                    "worst" if tables and not own else f"{usage.key}-worst",
                ),
                place,
            )

    def _doubt_categories(self, usage: Usage) -> None:
        """Beside rates they change no figure, and BS 5760 does number its classes upwards."""
        what = N_("High numbers under {0} count as the worst, but in MIL-STD-882 it is 1.")
        if any(frame.keys(*RATE_INPUTS) for frame in usage.frames):
            self._notes.assume(what, usage.name())
        else:
            self._notes.doubt(
                message(what, usage.name()), message(_TURN_ROUND, "severity-worst"), usage.place
            )


def _speaks_of_missing(level: ScaleLevel) -> bool:
    """A "low chance to miss it" is a good detection."""
    return "uncovered" in mentions("clues", f"{level.name}; {level.description}")


def _says_hardness(usage: Usage) -> bool:
    return any("hardness" in mentions("clues", header) for header in usage.headers)


def _may_be_categories(usage: Usage) -> bool:
    """Bare numbers from 1 to 4 under "Severity category", with no score to show their order."""
    if usage.key != "severity" or not usage.values.keys() <= {1, 2, 3, 4}:
        return False
    is_headed = any("category" in mentions("marks", header) for header in usage.headers)
    return is_headed and not any("score" in frame.cells for frame in usage.frames)


def _are_incident_levels(usage: Usage) -> bool:
    """In running software, SEV1 and P0 are the worst."""
    if usage.key != "severity":
        return False
    cells = {cell for frame in usage.frames for cell in frame.cells[usage.key][:500]} - {""}
    levels = [cell for cell in cells if isinstance(cell, str) and _INCIDENT.fullmatch(cell)]
    return len(levels) > len(cells) / 2


def _is_labelled_downwards(usage: Usage) -> bool:
    """Whether "1 - Catastrophic" and "4 - Minor" stand in its cells, its header or above."""
    key = usage.key
    cells: set[str] = set()
    for frame in usage.frames:
        cells.update(cell for cell in frame.cells[key][:500] if isinstance(cell, str))
        is_about = key in meaning(frame.title.partition(":")[0]).scores
        cells.update(_LEVEL.findall(f"{frame.header(key)}; {frame.title if is_about else ''}"))
    pairs = [(rating(cell), grade(re.sub(r"[\W\d]+", " ", cell), "levels")) for cell in cells]
    graded = sorted((number, level) for number, level in pairs if isinstance(number, int) and level)
    return len(graded) > 1 and graded[0][1] > graded[-1][1]
