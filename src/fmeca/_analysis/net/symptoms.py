"""From a symptom to its causes: which symptoms are ambiguous, and which modes give none."""

import re

from msgspec import Struct

from fmeca._analysis.net.graph import Net, plain_words
from fmeca._analysis.net.protection import masks
from fmeca._analysis.net.redundancy import Vote, arrangements
from fmeca._analysis.net.walks import post_order
from fmeca._analysis.rates.frequencies import frequencies_of
from fmeca._analysis.rates.inputs import has_rates
from fmeca._analysis.rates.line_frequency import LineFrequency
from fmeca._model.chain import Line

_SILENT = re.compile(
    r"\W*|n/?a|none|nil|no (symptoms?|indication|sign)|aucun( symptôme)?|néant|sans symptôme"
)


class Suspect(Struct, frozen=True):
    """A line that may be behind a symptom, with its `share` of it where all have a frequency.

    One that `is_masked` by a redundancy gives the symptom only together with another failure.
    """

    line: Line
    share: float | None = None
    is_masked: bool = False


class Symptom(Struct, frozen=True):
    """`lines` state it. `modes` are theirs, less those that only lead to another of them."""

    text: str
    lines: list[Line]
    modes: list[str]


def is_silent(symptom: str) -> bool:
    return not symptom or bool(_SILENT.fullmatch(plain_words(symptom)))


def symptoms(net: Net) -> list[Symptom]:
    found: dict[str, list[Line]] = {}
    for line in net.study.lines.values():
        if not is_silent(line.symptom):
            found.setdefault(plain_words(line.symptom), []).append(line)
    return [Symptom(lines[0].symptom, lines, _modes(net, lines)) for lines in found.values()]


def _modes(net: Net, lines: list[Line]) -> list[str]:
    modes = dict.fromkeys(line.mode for line in lines)
    if net.fed.isdisjoint(modes):
        return list(modes)
    holders: set[str] = set()
    for failure in post_order(modes, net.analysed_below):
        if any(each in modes or each in holders for each in net.analysed_below(failure)):
            holders.add(failure)
    return [mode for mode in modes if mode not in holders] or list(modes)


def silent_modes(net: Net, known: list[Symptom]) -> list[str]:
    """The modes that give no symptom of their own, in a study that records symptoms."""
    if not any(line.symptom for line in net.study.lines.values()):
        return []
    showing = {line.mode for symptom in known for line in symptom.lines}
    return [
        mode
        for mode, lines in net.as_mode.items()
        if mode not in showing and not all(map(net.is_carried, lines))
    ]


class Guide:
    """The suspects of each symptom, followed down the net to the lines where failures begin."""

    def __init__(self, net: Net) -> None:
        self.net = net
        self._rates = frequencies_of(net.study).lines if has_rates(net.study) else {}
        self._layouts = arrangements(net.study)

    def suspects(self, symptom: Symptom) -> list[Suspect]:
        """Those that suffice alone, then those that redundancy masks, each the likeliest first."""
        stating = {line.id for line in symptom.lines}
        # A redundancy masks nothing from a symptom that shows inside it.
        around = set.intersection(*(self._votes(x.mode) for x in symptom.lines))
        alone: list[Line] = []
        masked: list[Line] = []
        for line in self._origins(symptom.lines):
            covered = masks(self.net, self._layouts, line.mode).keys() - around
            (masked if covered and line.id not in stating else alone).append(line)
        later = [Suspect(each.line, is_masked=True) for each in self._ordered(masked)]
        return self._ordered(alone) + later

    def _votes(self, mode: str) -> set[Vote]:
        return {vote for each in self._layouts for vote, _branch in each.place_of(mode)}

    def _ordered(self, lines: list[Line]) -> list[Suspect]:
        """By frequency if all have one, else by occurrence. The unrated come last."""
        rates = [self._rates[line.id] for line in lines if line.id in self._rates]
        bases = {each.basis for each in rates}
        if len(bases) == 1 and None not in bases and (total := sum(map(_frequency, rates))):
            rates.sort(key=_frequency, reverse=True)
            return [Suspect(each.line, _frequency(each) / total) for each in rates]
        return [Suspect(line) for line in sorted(lines, key=self._likelihood, reverse=True)]

    def _likelihood(self, line: Line) -> tuple[float, float]:
        scale, rating = self.net.study.profile.scales.get("occurrence"), line.occurrence
        weight = None if scale is None or rating is None else scale.weight(rating)
        rate = self._rates.get(line.id)
        per_hour = _frequency(rate) if rate and rate.basis == "hour" else -1.0
        return -1.0 if weight is None else weight, per_hour

    def _origins(self, lines: list[Line]) -> list[Line]:
        """The walk passes through failures, so that lines which share one look below it once."""
        net = self.net

        def below(step: tuple[str, str]) -> list[tuple[str, str]]:
            role, key = step
            if role == "line":
                line = net.study.lines[key]
                cause = line.cause or ""
                return [("mode", cause), ("effect", cause), ("effect", line.mode)]
            found = (net.as_mode if role == "mode" else net.as_effect).get(key, ())
            return [("line", each.id) for each in found]

        steps = post_order([("line", each.id) for each in lines], below)
        reached = (net.study.lines[key] for role, key in steps if role == "line")
        return [line for line in reached if not net.is_carried(line)] or list(lines)


def _frequency(rate: LineFrequency) -> float:
    return rate.frequency or 0.0
