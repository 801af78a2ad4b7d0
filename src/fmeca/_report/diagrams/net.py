"""The failure net, from causes on the left to end effects on the right."""

from collections.abc import Callable, Iterable

from fmeca._analysis.net.graph import Net, item_name
from fmeca._analysis.net.walks import nearest
from fmeca._analysis.severity import effect_severity
from fmeca._model.i18n import _
from fmeca._report.diagrams.graph import Arrow, Box, Graph, Look

_MOST_FAILURES = 19
_MOST_ON_ONE_SIDE = 12


def upper_net_graph(net: Net, ends: Iterable[str]) -> Graph:
    """The linked modes nearest to the end effects."""
    return _graph(net, nearest(ends, net.analysed_below, _MOST_FAILURES), None)


def neighbourhood_graph(net: Net, failure: str) -> Graph:
    """What leads to one failure, and what it leads to."""
    below = _whole_steps(failure, net.below)
    above = _whole_steps(failure, net.above)
    return _graph(net, list(dict.fromkeys(below + above)), failure)


def _whole_steps(failure: str, following: Callable[[str], list[str]]) -> list[str]:
    """The nearest failures, and each further step for which there is room in full."""
    shown = list(dict.fromkeys([failure, *following(failure)[:_MOST_ON_ONE_SIDE]]))
    while True:
        wider = list(dict.fromkeys([*shown, *(f for each in shown for f in following(each))]))
        if not len(shown) < len(wider) <= _MOST_ON_ONE_SIDE + 1:
            return shown
        shown = wider


def _graph(net: Net, failures: list[str], focus: str | None) -> Graph:
    shown = dict.fromkeys(failures)
    graph = Graph(even=True, gap=36)
    for failure in failures:
        below = net.analysed_below(failure) if focus is None else net.below(failure)
        graph.arrows += [Arrow(lower, failure) for lower in below if lower in shown]
        left_out = sum(lower not in shown for lower in below)
        graph.boxes.append(_box(net, failure, failure == focus, left_out))
    return graph


def _box(net: Net, failure: str, is_focus: bool, left_out: int) -> Box:
    study = net.study
    severity = effect_severity(study.profile, study.failures[failure], None)
    notes = [] if severity is None else [_("severity {0}", severity)]
    if left_out:
        notes.append(_("{0} more below", left_out))
    look: Look = "plain" if net.leads_on(failure) else "washed"
    return Box(
        failure,
        study.text(failure) or _("(unnamed)"),
        item_name(study.item_of(failure)),
        " · ".join(notes),
        "box" if net.is_analysed(failure) else "event",
        "accent" if is_focus else look,
        columns=22,
    )
