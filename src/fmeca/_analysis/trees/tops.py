"""The top events of a study: its end effects, with those of equal words taken as one."""

from msgspec import Struct

from fmeca._analysis.net.graph import Net, failure_name, plain_words
from fmeca._analysis.severity import effect_severity, worst
from fmeca._model.i18n import _
from fmeca._model.study import Study


class Top(Struct, frozen=True):
    name: str
    failures: tuple[str, ...]


def tops_of(net: Net) -> list[Top]:
    """The gravest first. A mode that others lead to, and that leads nowhere, is one too."""
    study = net.study
    ends: dict[str, None] = {}
    for line in study.lines.values():
        last = net.last_effects(line)
        for effect in last:
            if not net.leads_on(effect):
                ends[effect] = None
        if not last and line.mode in net.fed and not net.leads_on(line.mode):
            ends[line.mode] = None
    found: dict[str, tuple[str, list[str]]] = {}
    for end in ends:
        name = failure_name(study, end) if end in net.as_mode else _effect_name(net, end)
        found.setdefault(plain_words(name), (name, []))[1].append(end)
    tops = [Top(name, tuple(failures)) for name, failures in found.values()]
    return sorted(tops, key=lambda top: _gravity(study, top), reverse=True)


def _gravity(study: Study, top: Top) -> float:
    profile = study.profile
    ratings = (effect_severity(profile, study.failures[each], None) for each in top.failures)
    severity = worst(profile, ratings)
    return 0.0 if severity is None else profile.scales["severity"].weight(severity) or 0.0


def _effect_name(net: Net, effect: str) -> str:
    failure = net.study.failures[effect]
    if failure.text:
        return " ".join(failure.text.split())
    if failure.severity is None:
        return _("Unnamed effect")
    return _("Unnamed effect of severity {0}", failure.severity)
