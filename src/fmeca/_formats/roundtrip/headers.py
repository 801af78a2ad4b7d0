"""The headers of exports, and the way from a header back to its column."""

import re
from collections.abc import Iterator
from typing import get_args

from msgspec import structs

from fmeca._analysis.sheet import unit_label
from fmeca._formats.roundtrip import FLAT_MARK, in_every_language
from fmeca._formats.roundtrip.store import Header
from fmeca._formats.worksheet.numerals import visible
from fmeca._model.cells import owner_kind, value_at
from fmeca._model.columns import COLUMNS, Column, column, rating_key
from fmeca._model.i18n import LANGUAGES, N_, _, speaking
from fmeca._model.profile import Profile
from fmeca._model.rates import RateUnit
from fmeca._model.study import Study

_OWN = N_("{0} (own column)")
_SCORES = (N_("RPN"), N_("ARPN"), N_("Score"))
_CONSEQUENCES = (N_("people"), N_("equipment"), N_("mission"), N_("environment"), N_("money"))
_BRACKETS = str.maketrans("（）", "()")
_FAMILIES = ("severity", *(key for key, c in COLUMNS.items() if c.path[:1] == ("safety",)))


class Vocabulary:
    """The titles that exports use, in any language, case and spacing. Others are the user's."""

    def __init__(self, profile: Profile) -> None:
        self._known: dict[str, Header] = {}
        self._own = in_every_language(_OWN, "")
        for code in LANGUAGES:
            with speaking(code):
                for each in _headers(profile):
                    self._known.setdefault(_plain(each.title), each)

    def header(self, title: str) -> Header:
        for suffix in self._own:
            if title.endswith(suffix):
                return Header(f"field:{title.removesuffix(suffix)}", title)
        if FLAT_MARK.fullmatch(title):
            return Header("id", title)
        if known := self._known.get(_plain(title)):
            return structs.replace(known, title=title)
        name, _bracket, suffix = title.translate(_BRACKETS).partition("(")
        family = self._known.get(_plain(name))
        if family and family.key in _FAMILIES and len(suffix) > 1 and suffix.endswith(")"):
            return Header(f"{family.key}:{suffix[:-1]}", title)
        return Header(f"field:{title}", title)

    def exported(self, study: Study, shown: Column, title: str) -> Header:
        """A column's header: with the unit of its rates, or told apart from one of ours."""
        if shown.type == "rate":
            unit = _unit(study, shown)
            return Header(shown.key, _with_unit(title, unit), unit)
        if shown.key.startswith("field:") and self.header(title).key != shown.key:
            title = _(_OWN, title)
        return Header(shown.key, title)


def _plain(title: str) -> str:
    return re.sub(r"[\s_-]", "", visible(title).casefold())


def _headers(profile: Profile) -> Iterator[Header]:
    keys = [rating_key(name, revised) for name in profile.scales for revised in (False, True)]
    keys += [f"severity:{kind}" for kind in (*profile.consequence_scales, *_CONSEQUENCES)]
    for shown in filter(None, map(column, (*COLUMNS, *keys))):
        units = get_args(RateUnit) if shown.type == "rate" else (None,)
        yield from (Header(shown.key, _with_unit(shown.title(), unit), unit) for unit in units)
    figures = [("score", _(name)) for name in _SCORES] + [("class", _("AP"))]
    figures += [("class", profile.class_name)] if profile.class_name else []
    for key, name in [*figures, ("score", profile.score_name or _("Score"))]:
        yield Header(key, name)
        yield Header(f"revised_{key}", _("New {0}", name))


def _unit(study: Study, shown: Column) -> RateUnit:
    """The unit that all the column's rates share. Otherwise each cell names its own."""
    rates = (value_at(each, shown.path) for each in study.table(owner_kind(shown)).values())
    units: set[RateUnit] = {rate.unit for rate in rates if rate}
    if not units:
        return "fit" if study.plan.kind == "fmeda" else "hour"
    return units.pop() if len(units) == 1 else "unknown"


def _with_unit(title: str, unit: RateUnit | None) -> str:
    label = unit_label(unit or "")
    return f"{title} ({label})" if label else title
