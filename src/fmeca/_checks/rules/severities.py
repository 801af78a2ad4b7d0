"""Severities that are at odds with each other."""

from collections.abc import Iterable, Iterator
from functools import cache
from itertools import chain, pairwise
from operator import attrgetter
from typing import NamedTuple

from fmeca._analysis.grouping import grouped
from fmeca._analysis.ranking import RankedLine
from fmeca._analysis.severity import effect_severity
from fmeca._checks.finding import HABIT, Cause, Finding, Subject, common, rule, table_of
from fmeca._model.action_words import is_placeholder
from fmeca._model.base import Rating
from fmeca._model.chain import Failure, Line
from fmeca._model.i18n import N_, _, ngettext, show
from fmeca._model.index import folded
from fmeca._model.source import Level
from fmeca._model.study import Study


class _Use(NamedTuple):
    """The effects of a line that have one severity, which is that of the worst among them."""

    severity: Rating
    weight: float
    line: Line
    text: str


_weight = attrgetter("weight")


@rule("severity-inconsistent", "warning", N_("One end effect has different severities"))
def severity_inconsistent(subject: Subject) -> Iterator[Finding]:
    """Where many effects differ by one step, the author rates by more than the effect's words.

    Levels such as "low" and "medium" are too rough for one step between them to be a fault.
    """
    scale = subject.study.profile.scales["severity"]
    steps = set(pairwise(map(scale.weight, scale.choices())))
    slight: list[list[Finding]] = []
    for by_scenario in _uses_of_like_effects(subject):
        mixed = [uses for uses in by_scenario if len(set(map(_weight, uses))) > 1]
        if not all((min(map(_weight, uses)), max(map(_weight, uses))) in steps for uses in mixed):
            yield from _rated_lower(subject, mixed)
        elif mixed and scale.ends():
            slight.append(_rated_lower(subject, mixed))
    yield from _as_one(slight) if len(slight) >= HABIT else chain.from_iterable(slight)


def _as_one(by_effect: list[list[Finding]]) -> Iterator[Finding]:
    causes = filter(None, (findings[0].cause for findings in by_effect))
    others = [other for cause in causes for other in cause.others]
    message = _("{0} effects each have two severities, one step apart.", len(by_effect))
    cause = Cause("slight", lambda _count: message, others=others)
    for finding in chain.from_iterable(by_effect):
        finding.cause = cause
        yield finding


def _rated_lower(subject: Subject, by_scenario: list[list[_Use]]) -> list[Finding]:
    """The uses of one effect that are not its highest in their scenario."""
    cure = _("Give it one severity, or word the effects so that the difference shows.")
    effect = subject.short(by_scenario[0][0].text)

    def against(use: _Use, other: _Use) -> Finding:
        values = effect, use.severity, other.severity, subject.where(other.line, use.line)
        message = _('the effect "{0}" has severity {1} here, but {2} in {3}.', *values)
        return subject.finding(use.line, "severity", message, cure)

    lower, highest = [], []
    for uses in by_scenario:
        top, bottom = max(uses, key=_weight), min(uses, key=_weight)
        lower += [against(use, top) for use in uses if use.weight < top.weight]
        highest += [against(use, bottom) for use in uses if use.weight == top.weight]
    summary = _spread(effect, list(chain.from_iterable(by_scenario)))
    cause = Cause((effect, lower[0].line), lambda _count: summary, others=highest)
    for finding in lower:
        finding.cause = cause
    return lower


def _spread(effect: str, uses: list[_Use]) -> str:
    rated = grouped(sorted(uses, key=_weight, reverse=True), attrgetter("severity"))
    *parts, last = (
        _("{0} on {1}", rating, ngettext("{0} line", "{0} lines", len(alike)))
        for rating, alike in rated.items()
    )
    return _('the effect "{0}" has severity {1}, but {2}.', effect, ", ".join(parts), last)


def _uses_of_like_effects(subject: Subject) -> Iterator[Iterable[list[_Use]]]:
    """For each set of effects that read alike, its uses in each scenario."""
    study = subject.study
    weigh = cache(study.profile.scales["severity"].weight)
    ends = map(study.failures.__getitem__, {i for x in subject.lines for i in x.line.effects})
    alike = grouped((end for end in ends if end.text), lambda end: _wording(end.text))
    suspects = {end.id for ends in alike.values() if ends[1:] for end in ends}
    uses: dict[frozenset[str], list[_Use]] = {}
    for line in study.lines.values() if suspects else ():
        if suspects.isdisjoint(line.effects):
            continue
        for severity, together in _effects_by_severity(study, line).items():
            texts = [effect.text for effect in together if not is_placeholder(effect.text)]
            if texts and severity is not None and (weight := weigh(severity)) is not None:
                use = _Use(severity, weight, line, "; ".join(texts))
                uses.setdefault(frozenset(map(_wording, texts)), []).append(use)
    return (grouped(alike, attrgetter("line.scenario")).values() for alike in uses.values())


def _effects_by_severity(study: Study, line: Line) -> dict[Rating | None, list[Failure]]:
    effects = map(study.failures.__getitem__, line.effects)
    return grouped(effects, lambda effect: effect_severity(study.profile, effect, line.scenario))


def _wording(effect: str) -> str:
    return folded(effect).rstrip(".")


@rule("severity-below-mode", "warning", N_("A cause is rated below its mode's worst effect"))
def severity_below_mode(subject: Subject) -> Iterator[Finding]:
    """AIAG & VDA demand this. Other methods allow a severity for each line, and get one note."""
    is_demanded = subject.study.profile.method == "ap"
    level: Level = "warning" if is_demanded else "note"
    cure = _(
        "Any cause of a mode can bring about its worst effect. "
        "Rate each with that severity, or split the mode."
    )
    everywhere = common(None, N_("{0} causes are rated with less than their mode's worst effect."))
    for worst, lower in _below_their_modes(subject):
        values = subject.name(worst.line), worst.initial.severity
        summary = N_("{0} causes of {1} are rated with less than its worst severity, {2}.")
        cause = common(worst.line.id, summary, *values) if is_demanded else everywhere
        for ranked in lower:
            line = ranked.line
            message = _(
                'the cause "{0}" is rated with severity {1}, but {2} has severity {3} in {4}.',
                subject.short(subject.study.text(line.cause)),
                show(ranked.initial.severity),
                *values,
                subject.where(worst.line, line),
            )
            yield subject.finding(line, "severity", message, cure, level, cause)


def _below_their_modes(subject: Subject) -> Iterator[tuple[RankedLine, list[RankedLine]]]:
    """A mode's line with the worst severity, and those whose causes never get that severity."""
    study = subject.study
    first: dict[str, Rating | None] = {}
    mixed = {
        ranked.line.mode
        for ranked in subject.lines
        if first.setdefault(ranked.line.mode, ranked.initial.severity) != ranked.initial.severity
    }
    rated = (r for r in subject.lines if r.line.mode in mixed and _gravity(r)) if mixed else ()

    def causes(ranked: RankedLine) -> str:
        return folded(study.text(ranked.line.cause))

    def effects(ranked: RankedLine) -> set[str]:
        return {_wording(study.text(effect)) for effect in ranked.line.effects}

    for lines in grouped(rated, _mode_in_table).values():
        worst = max(lines, key=_gravity)
        covered = {"", *(causes(ranked) for ranked in lines if _gravity(ranked) == _gravity(worst))}
        lower = [ranked for ranked in lines if causes(ranked) not in covered]
        # One effect with two severities is for the rule above.
        lower = [r for r in lower if effects(r) != effects(worst) or not any(effects(r))]
        if lower and study.text(worst.line.mode):
            yield worst, lower


def _gravity(ranked: RankedLine) -> float:
    return ranked.initial.weights.get("severity") or 0


def _mode_in_table(ranked: RankedLine) -> tuple[str, str | None, int | None]:
    return ranked.line.mode, ranked.line.scenario, table_of(ranked.line)
