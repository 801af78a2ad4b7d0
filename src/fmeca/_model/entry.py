"""What a person types into a cell, as the value that its column stores."""

import re
from datetime import date, datetime
from typing import Any

import msgspec

from fmeca._model.action_words import status_of
from fmeca._model.base import Rating
from fmeca._model.columns import CHOICE_LABELS, Column
from fmeca._model.conditions import as_rating
from fmeca._model.dates import iso_text, read_date
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import LANGUAGES, _, language, speaking
from fmeca._model.profile import Profile
from fmeca._model.rates import Rate, RateUnit

_FLAGS = dict.fromkeys(("yes", "y", "true", "oui", "o", "vrai", "x", "1"), True) | dict.fromkeys(
    ("no", "n", "false", "non", "faux", "0"), False
)
_UNITS: dict[str, RateUnit] = {
    "/h": "hour",
    "/mh": "million_hours",
    "fit": "fit",
    "/year": "year",
    "/an": "year",
    "mtbf": "mtbf",
    "hmtbf": "mtbf",
    "/demand": "demand",
    "/sollicitation": "demand",
}
_LEAST_MTBF = 1e-9
"""In hours. The rate is its inverse, which must stay a number."""
_NARROW = {code + 0xFEE0: code for code in map(ord, "0123456789.,+-/%")}
"""From the full-width figures that Chinese and Japanese keyboards type."""
_AMOUNT = re.compile(r"([+-]?[\d.,]+(?:e[+-]?\d+)?)(.*)")
_THOUSANDS_OR_DECIMALS = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}")


def typed_value(profile: Profile, column: Column, entry: Any, old: Any = None) -> Any:
    """None for an empty entry. `old` is the cell's present value, whose unit a rate keeps."""
    if isinstance(entry, Rate) or entry is None:
        return entry
    if isinstance(entry, dict) and column.type == "rate":
        return _rate_record(entry, column)
    if isinstance(entry, date):
        entry = (entry.date() if isinstance(entry, datetime) else entry).isoformat()
    if isinstance(entry, float) and entry.is_integer() and abs(entry) < 1e15:
        entry = int(entry)
    text = str(entry).strip()
    if not text or column.type == "text":
        return text or None
    text = text.translate(_NARROW)
    if column.type == "rating":
        return _rating(profile, column, text)
    if column.type == "rate":
        return _rate(column, text, old)
    parse = {"number": _number, "share": _share, "date": _date, "flag": _flag, "choice": _choice}
    return parse[column.type](column, text)


def _refusal(column: Column, text: str, cure: str) -> FmecaError:
    return FmecaError(_('"{0}" does not fit this column.', text[:60]), cure, column.title())


def _numeric(text: str) -> Rating:
    """In English "1,500" could be either of two numbers, so it stays text and is refused."""
    bare = "".join(text.split())
    if language() == "en" and _THOUSANDS_OR_DECIMALS.fullmatch(bare):
        return text
    found = as_rating(bare.replace(",", "."))
    return text if isinstance(found, str) else found


def _rating(profile: Profile, column: Column, text: str) -> Rating:
    name = column.path[-1] if column.owner == "line" else "severity"
    rating, scale = _numeric(text), profile.scales.get(name)
    if scale is None:
        cause = _('"{0}" is not in this profile.', name)
        raise FmecaError(cause, _("Add a scale for it to the profile."), column.title())
    if level := scale.level(rating):
        return level.value
    if scale.weight(rating) is None:
        raise _refusal(column, text, _("Type a level of the scale {0}.", scale.span()))
    return rating


def _number(column: Column, text: str) -> float:
    value = _numeric(text)
    if isinstance(value, str) or value < 0:
        raise _refusal(column, text, _("Type a number from 0 up, without thousands separators."))
    return value


def _share(column: Column, text: str) -> float:
    value = _numeric(text.removesuffix("%"))
    if not isinstance(value, str) and text.endswith("%"):
        value = float(f"{value / 100:.15g}")
    if isinstance(value, str) or not 0 <= value <= 1:
        raise _refusal(column, text, _("Type a share from 0 to 1, or a percentage such as 35 %."))
    return value


def _rate(column: Column, text: str, old: Any) -> Rate:
    found = _AMOUNT.fullmatch("".join(text.lower().split()))
    kept = old if isinstance(old, Rate) else None
    value = _numeric(found[1]) if found else text
    unit = found and (_UNITS.get(found[2]) if found[2] else kept and kept.unit)
    least = _LEAST_MTBF if unit == "mtbf" else 0
    if not unit or isinstance(value, str) or value < least:
        cure = _("Type a rate with its unit: 25 FIT, 2e-6 /h, 1.9 /Mh, 0.1 /year or 5000 h MTBF.")
        raise _refusal(column, text, cure)
    return Rate(Rate.typed(value, unit).value, unit, kept.error_factor if kept else None)


def _rate_record(entry: dict[str, Any], column: Column) -> Rate:
    try:
        return msgspec.convert(entry, Rate)
    except msgspec.ValidationError as error:
        raise FmecaError(
            f"{error}.", _("Give a value of the field's type."), column.title()
        ) from None


def _date(column: Column, text: str) -> str:
    """Words such as "next review" and periods are kept. Day and month are never guessed."""
    day_first = None if language() == "en" else True
    if read_date(text, day_first).kind in ("ambiguous", "unreadable"):
        raise _refusal(column, text, _("Type the date as year-month-day: 2027-03-31."))
    return iso_text(text, day_first)


def _flag(column: Column, text: str) -> bool:
    if text.lower() not in _FLAGS:
        raise _refusal(column, text, _("Type yes or no."))
    return _FLAGS[text.lower()]


def _choice(column: Column, text: str) -> str:
    labels = CHOICE_LABELS[column.key.partition(":")[0]]
    for code in LANGUAGES:
        with speaking(code):
            for value, label in labels.items():
                if text.casefold() in (value, _(label).casefold()):
                    return value
    if column.key == "status" and (status := status_of(text)):
        return status
    raise _refusal(column, text, _("Use one of: {0}.", ", ".join(map(_, labels.values()))))
