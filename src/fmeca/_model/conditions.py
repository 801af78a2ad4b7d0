"""The conditions of decision rules, such as "S >= 9 or S >= 5 and O >= 4"."""

import math
import operator
import re
from collections.abc import Callable
from typing import Any

from msgspec import Struct

from fmeca._model.base import Rating
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _
from fmeca._model.profile import STANDARD_RATINGS, Profile

OPERATORS: dict[str, Callable[[Any, Any], bool]] = {
    ">=": operator.ge,
    "≥": operator.ge,
    "<=": operator.le,
    "≤": operator.le,
    "!=": operator.ne,
    "==": operator.eq,
    "=": operator.eq,
    ">": operator.gt,
    "<": operator.lt,
}
_COMPARISON = re.compile(rf"([^<>=!≥≤]+)({'|'.join(OPERATORS)})([^<>=!≥≤]+)")
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d{1,3})?", re.IGNORECASE | re.ASCII)


class Comparison(Struct, frozen=True):
    """`term` is a rating's key, "score", "rpn", "arpn" or "class".

    `limit` is a weight, a score or a class's position from the mildest, so >= means "or worse".
    """

    term: str
    holds: Callable[[Any, Any], bool]
    limit: float


def as_rating(text: str) -> Rating:
    """A number if the text spells one, else the text."""
    if len(text) > 30 or not _NUMBER.fullmatch(text):
        return text
    value = float(text)
    if not math.isfinite(value):
        return text
    return int(value) if value.is_integer() and abs(value) < 1e15 else value


def parse_condition(text: str, profile: Profile) -> list[list[Comparison]]:
    """Alternatives, each a list of comparisons that must all hold."""
    words = " ".join(text.split())
    return [
        [_comparison(part, profile) for part in re.split(r"(?i) (?:and|et) ", alternative)]
        for alternative in re.split(r"(?i);? (?:or|ou) ", words)
    ]


def _terms(profile: Profile) -> dict[str, str]:
    terms = {"score": "score", "rpn": "rpn", "arpn": "arpn", "class": "class", "ap": "class"}
    terms |= {key[0]: key for key in STANDARD_RATINGS} | {key: key for key in STANDARD_RATINGS}
    terms.setdefault(profile.score_name.casefold(), "score")
    for key, scale in profile.scales.items():
        terms |= {name.casefold(): key for name in (key, scale.symbol)}
    terms.pop("", None)
    return terms


def _comparison(text: str, profile: Profile) -> Comparison:
    place = _('decision rule "{0}"', text)
    match = _COMPARISON.fullmatch(text)
    if match is None:
        cure = _('Write it like "S >= 9" or "S >= 5 and O >= 4".')
        raise FmecaError(_("this is not a comparison."), cure, place)
    name, value = match[1].strip(), as_rating(match[3].strip())
    terms = _terms(profile)
    term = terms.get(name.casefold())
    if term is None or (term in STANDARD_RATINGS and term not in profile.scales):
        known = ", ".join([*profile.scales, "score", "RPN", "ARPN", "class"])
        raise FmecaError(
            _('"{0}" is not in this profile.', name), _("Use one of: {0}.", known), place
        )
    limit = _limit(profile, term, value)
    if limit is None:
        cure = _("Use a number, or a level or class that the profile defines.")
        raise FmecaError(_('"{0}" is not a value of {1}.', str(value), name), cure, place)
    holds = OPERATORS[match[2]]
    ends = profile.scales[term].ends() if term in profile.scales else None
    if ends and ends[0] > ends[1] and not isinstance(value, str):
        # Where 1 is worst, "S <= 2" compares the numbers as written, but "S >= critical" the risk.
        return Comparison(term, lambda a, b: holds(b, a), limit)
    return Comparison(term, holds, limit)


def _limit(profile: Profile, term: str, value: Rating) -> float | None:
    if term == "class":
        names = [each.name.casefold() for each in reversed(profile.risk_classes())]
        return names.index(str(value).casefold()) + 1 if str(value).casefold() in names else None
    if term in profile.scales:
        return profile.scales[term].weight(value)
    return None if isinstance(value, str) else value
