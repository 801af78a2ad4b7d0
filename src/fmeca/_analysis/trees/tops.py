"""The top events of a study: its end effects, with those of equal words taken as one."""

from msgspec import Struct

from fmeca._analysis.net.graph import Net, failure_name, plain_words
from fmeca._model.i18n import _


class Top(Struct, frozen=True):
    name: str
    failures: tuple[str, ...]


def tops_of(net: Net) -> list[Top]:
    """A mode that other lines lead to, and that leads to nothing, is an end effect too."""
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
    return [Top(name, tuple(failures)) for name, failures in found.values()]


def _effect_name(net: Net, effect: str) -> str:
    failure = net.study.failures[effect]
    if failure.text:
        return " ".join(failure.text.split())
    if failure.severity is None:
        return _("Unnamed effect")
    return _("Unnamed effect of severity {0}", failure.severity)
