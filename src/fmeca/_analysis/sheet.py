"""Any worksheet column of a ranked line, stored or derived, as one value."""

from collections.abc import Callable
from operator import attrgetter
from typing import Any

from fmeca._analysis.ranking import RankedLine, Ranking
from fmeca._model.base import Rating
from fmeca._model.cells import owners, value_at
from fmeca._model.chain import Line
from fmeca._model.columns import CHOICE_LABELS, Column, column
from fmeca._model.dates import exact_day
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _, number, percent, show
from fmeca._model.profile import PARTS
from fmeca._model.rates import Rate
from fmeca._model.study import Study

Reader = Callable[[RankedLine], Any]

_RANKED: dict[str, Reader] = {
    "id": lambda each: each.line.id,
    "rank": lambda each: each.rank,
    "severity": lambda each: each.initial.severity,
    "score": lambda each: each.initial.score,
    "class": lambda each: each.initial.class_name(),
    "needs_action": lambda each: each.initial.needs_action,
    "revised_score": lambda each: each.revised.score if each.revised else None,
    "revised_class": lambda each: each.revised.class_name() if each.revised else None,
}


def known_column(key: str) -> Column:
    found = column(key)
    if found is None:
        cure = _('Use a column key from the manual, or "field:" and one of your own headers.')
        raise FmecaError(_('"{0}" is not a column.', key), cure)
    return found


def value_reader(ranking: Ranking, key: str) -> Reader:
    """Reads typed values: None if empty, and a tuple where several records fill one cell."""
    if key in _RANKED:
        return _RANKED[key]
    study, shown = ranking.study, known_column(key)
    if key in ("occurrence", "revised_occurrence") and study.profile.parts_give_occurrence():
        return _occurrence_reader(study, shown)
    if shown.owner == "derived":
        figures = ranking.frequency_columns.column(key)
        return lambda each: figures.get(each.line.id)
    return _stored_reader(study, shown)


def parts_of(line: Line, key: str) -> dict[str, Rating]:
    """The ratings from which P1 and P2 come in this column, before or after action."""
    if not key.startswith("revised_"):
        return line.ratings or {}
    new = (line.revised and line.revised.ratings) or {}
    return {} if new.keys().isdisjoint(PARTS) else (line.ratings or {}) | new


def _occurrence_reader(study: Study, shown: Column) -> Reader:
    """What P1 and P2 give counts, and else what was entered."""
    entered = _stored_reader(study, shown)

    def read(each: RankedLine) -> Any:
        derived = study.profile.occurrence_of_parts(parts_of(each.line, shown.key))
        return entered(each) if derived is None else derived

    return read


def _stored_reader(study: Study, shown: Column) -> Reader:
    path = shown.path
    fetch: Callable[[Any], Any] = (
        attrgetter(path[0]) if len(path) == 1 else lambda record: value_at(record, path)
    )

    def read_own(each: RankedLine) -> Any:
        return None if (value := fetch(each.line)) == "" else value

    def read_linked(each: RankedLine) -> Any:
        records = owners(study, each.line, shown)
        if len(records) == 1:
            return None if (value := fetch(records[0])) == "" else value
        if not records:
            return None
        values = tuple(None if value == "" else value for value in map(fetch, records))
        return values if any(value is not None for value in values) else None

    return read_own if shown.owner == "line" else read_linked


def text_reader(ranking: Ranking, key: str) -> Callable[[RankedLine], str]:
    """Reads what a person sees, in the current language."""
    read, shown = value_reader(ranking, key), known_column(key)
    if shown.type != "text":
        return lambda each: cell_text(shown, read(each))
    return lambda each: value if type(value := read(each)) is str else cell_text(shown, value)


def cell_text(shown: Column, value: Any) -> str:
    """Several values stand one to a row, in the same order in every column of their records."""
    if value is None:
        return ""
    if isinstance(value, tuple):
        return "\n".join(cell_text(shown, each) for each in value)
    if isinstance(value, Rate):
        return f"{number(value.as_typed())} {unit_label(value.unit)}".rstrip()
    if shown.type == "choice":
        return _(CHOICE_LABELS[shown.key.partition(":")[0]].get(value, value))
    if shown.owner == "derived" and shown.key not in _RANKED:
        return percent(value) if shown.type == "share" else number(value, 3)
    if shown.type == "date":
        return show(exact_day(value) or value)
    return "" if value is False and shown.key in ("hidden", "mandatory") else show(value)


def unit_label(unit: str) -> str:
    labels = {
        "hour": "/h",
        "million_hours": "/Mh",
        "fit": "FIT",
        "year": _("/year"),
        "mtbf": "h MTBF",
        "demand": _("/demand"),
    }
    return labels.get(unit, "")
