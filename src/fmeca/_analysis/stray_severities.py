"""Unusable severities that a line's own conceals, as it is the worst or the sum of several."""

from collections.abc import Iterable, Iterator

from msgspec import Struct

from fmeca._model.base import Rating
from fmeca._model.chain import Failure, Line
from fmeca._model.profile import Profile, Scale
from fmeca._model.study import Study

_OF_KIND = "severity:"


class Stray(Struct, frozen=True):
    """`key` is that of its column. `unread` marks a cell's text that gave no rating."""

    line: Line
    key: str
    value: Rating
    scale: Scale
    unread: bool = False


def stray_severities(study: Study, lines: Iterable[tuple[Line, Rating | None]]) -> list[Stray]:
    """Of these lines, each given with the severity that it is ranked by."""
    if _has_one_severity_a_row(study):
        return []
    profile, strays = study.profile, []
    for line, shown in lines:
        effects = [study.failures[each] for each in line.effect_ids()]
        rated = dict.fromkeys(pair for each in effects for pair in _severities(each, line))
        for key, value in rated:
            is_concealed = value != shown or profile.consequences == "sum"
            if is_concealed and (scale := _missed_scale(profile, key, value)):
                strays.append(Stray(line, key, value, scale))
        strays += _unread(profile, line, {key for key, _value in rated})
    return strays


def _has_one_severity_a_row(study: Study) -> bool:
    """True of a worksheet just read, unless it rates kinds of consequence or is our own export.

    An export has a column of ids, and its rows stand for lines that may have several effects.
    """
    reading = study.reading
    keys = (each.key or "" for table in reading.tables for each in table.columns)
    is_as_read = study.path is not None and study.path.name == reading.file
    return is_as_read and not any(key == "id" or key.startswith(_OF_KIND) for key in keys)


def _severities(effect: Failure, line: Line) -> Iterator[tuple[str, Rating]]:
    if effect.severity is not None:
        yield "severity", effect.severity
    for scenario, value in (effect.by_scenario or {}).items():
        if line.scenario in (None, scenario):
            yield "severity", value
    for kind, value in (effect.consequences or {}).items():
        yield _OF_KIND + kind, value


def _scale(profile: Profile, key: str) -> Scale:
    return profile.consequence_scales.get(key.removeprefix(_OF_KIND), profile.scales["severity"])


def _missed_scale(profile: Profile, key: str, value: Rating) -> Scale | None:
    """Every kind is weighed on the severity scale. A stated sum may pass the end of that."""
    if profile.scales["severity"].weight(value) is None:
        return profile.scales["severity"]
    scale, is_sum = _scale(profile, key), key == "severity" and profile.consequences == "sum"
    return None if is_sum or scale.admits(value) else scale


def _unread(profile: Profile, line: Line, rated: set[str]) -> Iterator[Stray]:
    for key, text in ((line.source and line.source.stated) or {}).items():
        if key.startswith(_OF_KIND) and key not in rated and isinstance(text, str):
            scale = _scale(profile, key)
            if scale.level(text) is None:
                yield Stray(line, key, text, scale, unread=True)
