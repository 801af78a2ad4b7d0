"""A layout fitted to a study: the columns and rows that every worksheet writer shows."""

import re
from collections.abc import Callable, Iterator
from typing import Any

from msgspec import Struct

from fmeca._analysis.priority import priority_applies
from fmeca._analysis.ranking import RankedLine, Ranking
from fmeca._analysis.sheet import cell_text, known_column, text_reader, value_reader
from fmeca._model.cells import value_at
from fmeca._model.columns import Column, own_field_keys, rating_key
from fmeca._model.i18n import _
from fmeca._model.rates import Rate
from fmeca._report.layouts import Layout, LayoutColumn
from fmeca._report.used_columns import merged

_WIDTHS = {"rating": 5, "number": 9, "share": 9, "rate": 11, "date": 11, "flag": 8, "choice": 14}
_TEXT_WIDTHS = {
    **dict.fromkeys(("score", "revised_score", "rank", "class", "revised_class"), 7),
    **dict.fromkeys(("id", "code", "ref", "special"), 8),
    **dict.fromkeys(("system", "parent", "item", "scenario", "owner", "part_number"), 15),
    **dict.fromkeys(("cause", "effect", "action", "taken", "remarks"), 28),
}
_TEXT_WIDTH = 22
_BY_KIND = ("prevention_action", "detection_action")


class SheetColumn(Struct, frozen=True):
    """`title` and `group` are translated. `width` is in characters."""

    column: Column
    title: str
    group: str
    width: float

    @property
    def key(self) -> str:
        return self.column.key


class Worksheet:
    """Each of `rows` holds one line or, in a grouped layout, several.

    Ratings that the study does not use are left out; its further ratings, its risk classes and
    the user's own columns are added. `ranking` differs from the one given where the layout asks
    for Action Priority. With `full_titles`, ratings are headed by name rather than by symbol.
    """

    def __init__(self, ranking: Ranking, layout: Layout, full_titles: bool = False) -> None:
        self.study = study = ranking.study
        if layout.method == "ap" and ranking.method == "rpn" and priority_applies(study.profile):
            ranking = Ranking(study, "ap")
        self.ranking = ranking
        self.layout = layout
        self.ratings = _ratings_in_use(ranking)
        self.columns = list(self._columns(full_titles))
        self.rows = self._rows()

    def texts(self) -> Iterator[list[str]]:
        """Every row as a person reads it. A grouped row lists each different value once."""
        readers = [text_reader(self.ranking, each.key) for each in self.columns]
        if not self.layout.group_by:
            return ([read(row[0]) for read in readers] for row in self.rows)
        return (
            ["\n".join(dict.fromkeys(filter(None, map(read, row)))) for read in readers]
            for row in self.rows
        )

    def totals(self) -> list[str]:
        """A last row with the sums that the layout asks for; empty if there is none."""
        cells = [self._total(each.column) for each in self.columns]
        return [cells[0] or _("Total"), *cells[1:]] if any(cells) else []

    def _total(self, shown: Column) -> str:
        if shown.key not in self.layout.totals:
            return ""
        if shown.key == "cost":
            # An action that several lines share is paid for once.
            used = dict.fromkeys(i for line in self.study.lines.values() for i in line.actions)
            values = [self.study.actions[each].cost for each in used]
        else:
            values = list(map(value_reader(self.ranking, shown.key), self.ranking.in_order))
        given = [each for each in values if each is not None]
        return cell_text(shown, sum(given)) if given else ""

    def _columns(self, full_titles: bool) -> Iterator[SheetColumn]:
        entries = {each.key: each for each in self.layout.entries()}
        titles, group = self._titles(full_titles), ""
        for key in merged(entries, self._implied(entries)):
            entry, shown = entries.get(key) or LayoutColumn(key), known_column(key)
            if entry.group or (group and key not in entries and key.startswith("field:")):
                group = _(entry.group) if entry.group else ""
            if self._applies(key):
                title = _(entry.title) if entry.title else titles.get(key) or shown.title()
                usual = _TEXT_WIDTHS.get(key) or _WIDTHS.get(shown.type, _TEXT_WIDTH)
                yield SheetColumn(shown, title, group, entry.width or usual)

    def _implied(self, keys: dict[str, LayoutColumn]) -> Iterator[str]:
        """A score is never shown without the ratings that make it, or the class that it gives."""
        for prefix in ("", "revised_"):
            if prefix + "score" in keys or prefix + "class" in keys:
                yield from (rating_key(name) for name in self.ratings)
                yield from (rating_key(name, bool(prefix)) for name in self.ratings)
                yield from (prefix + "score", prefix + "class")
        if "prevention_action" in keys or "detection_action" in keys:
            yield "action"
        yield from own_field_keys(self.study)

    def _applies(self, key: str) -> bool:
        name = key.removeprefix("revised_")
        if name in ("occurrence", "detection") or name.startswith("rating:"):
            return name.removeprefix("rating:") in self.ratings or self._is_rated(key)
        if key in (*_BY_KIND, "action", "action_kind"):
            return (key in _BY_KIND) == self._splits_actions()
        if name == "score":
            return self.ranking.method != "severity" and self.ranking.scorer.shows_score()
        return name != "class" or bool(self.ranking.scorer.classes)

    def _splits_actions(self) -> bool:
        """Actions get a column for each kind only if that leaves none of them out."""
        shown = [key for key in self.layout.column_keys() if key in _BY_KIND]
        actions = self.study.actions.values()
        return bool(shown) and all(f"{each.kind}_action" in shown for each in actions if each.text)

    def _is_rated(self, key: str) -> bool:
        path = known_column(key).path
        return any(value_at(line, path) is not None for line in self.study.lines.values())

    def _titles(self, full: bool) -> dict[str, str]:
        scorer = self.ranking.scorer
        names = {"score": scorer.score_name()}
        if scorer.class_name():
            names["class"] = scorer.class_name()
        if full:
            return names | {f"revised_{key}": _("New {0}", name) for key, name in names.items()}
        profile = self.study.profile
        names |= {rating_key(name): profile.symbol(name) for name in profile.scales}
        return names | {f"revised_{key}": f"{name}'" for key, name in names.items()}

    def _rows(self) -> list[tuple[RankedLine, ...]]:
        lines = list(self.ranking.in_order)
        for key in reversed(self.layout.sort):
            order = self._order(key.removeprefix("-"))
            filled = [each for each in lines if order(each) is not None]
            blank = [each for each in lines if order(each) is None]
            lines = sorted(filled, key=order, reverse=key.startswith("-")) + blank
        if not self.layout.group_by:
            return [(each,) for each in lines]
        readers = [text_reader(self.ranking, key) for key in self.layout.group_by]
        groups: dict[object, list[RankedLine]] = {}
        for each in lines:
            texts = tuple(read(each).casefold() for read in readers)
            groups.setdefault(texts if all(texts) else each.line.id, []).append(each)
        return [tuple(group) for group in groups.values()]

    def _order(self, key: str) -> Callable[[RankedLine], Any]:
        """Ratings go by their weight, and refs in natural order: 1.2 before 1.10."""
        if key in ("score", "class"):
            return lambda each: None if each.initial.score is None else each.initial.order
        for name in self.ratings:
            if key == rating_key(name):
                return lambda each: each.initial.weights.get(name)
        read = value_reader(self.ranking, key)
        return lambda each: _sortable(read(each))


def _sortable(value: Any) -> Any:
    if isinstance(value, tuple):
        value = next(each for each in value if each is not None)
    if isinstance(value, Rate):
        value = value.value
    if not isinstance(value, str):
        return None if value is None else [(0, value)]
    parts = filter(None, re.split(r"([0-9]{1,15})", value.casefold()))
    return [(0, int(part)) if part.isascii() and part.isdigit() else (1, part) for part in parts]


def _ratings_in_use(ranking: Ranking) -> list[str]:
    used = {name for at in {each.initial for each in ranking.in_order} for name in at.ratings}
    for part in ranking.study.profile.parts():
        used |= {part} if any(part not in x.line.omits for x in ranking.in_order) else set()
    return [name for name in ranking.study.profile.scales if name in used or not used]
