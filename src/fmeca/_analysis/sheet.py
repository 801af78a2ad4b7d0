"""Any worksheet column of a ranked line, stored or derived, as one value."""

from collections.abc import Callable
from typing import Any

from fmeca._analysis.ranking import RankedLine, Ranking
from fmeca._model.cells import stored_values
from fmeca._model.chain import iso_date
from fmeca._model.columns import CHOICE_LABELS, Column, column
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _, number, percent, show
from fmeca._model.rates import Rate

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
    if shown.owner == "derived":
        from fmeca._analysis.frequency_columns import frequency_column

        figures = frequency_column(study, key)
        return lambda each: figures.get(each.line.id)

    def read(each: RankedLine) -> Any:
        values = [
            None if value == "" else value for value in stored_values(study, each.line, shown)
        ]
        if len(values) == 1:
            return values[0]
        return tuple(values) if any(value is not None for value in values) else None

    return read


def text_reader(ranking: Ranking, key: str) -> Callable[[RankedLine], str]:
    """Reads what a person sees, in the current language."""
    read, shown = value_reader(ranking, key), known_column(key)
    return lambda each: cell_text(shown, read(each))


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
        return show(iso_date(value) or value)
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
