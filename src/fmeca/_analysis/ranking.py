"""The lines of a study, worst first, before and after action."""

from collections import Counter
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import TYPE_CHECKING, Any

from msgspec import Struct

from fmeca._analysis.classes import misordered_bands
from fmeca._analysis.decision_rules import Rule, grave_severity
from fmeca._analysis.reading_summary import summary_json
from fmeca._analysis.scoring import Assessment, Scorer
from fmeca._analysis.severity import inherited_severities, own_severity, worst
from fmeca._analysis.stray_severities import Stray, stray_severities
from fmeca._model.base import Rating
from fmeca._model.chain import Line, Revised
from fmeca._model.document_rows import shown_assumptions
from fmeca._model.i18n import N_, _, ngettext, some
from fmeca._model.profile import PARTS
from fmeca._model.study import Study

if TYPE_CHECKING:
    from fmeca._analysis.frequency_columns import FrequencyColumns


class RankedLine(Struct, gc=False):
    """A line with what its ratings come to. An unrated line has no rank."""

    line: Line
    initial: Assessment
    revised: Assessment | None = None
    rank: int | None = None


class Ranking:
    """`in_order` holds the lines as the study orders them and `lines` holds them worst first.

    `counts` says how many lines share each initial assessment.

    Pass `only` to assess some of the lines, and with it `inherited` from an earlier ranking to
    spare the walk over the whole failure net. Ranks then count among those lines.
    """

    def __init__(
        self,
        study: Study,
        method: str | None = None,
        only: Iterable[Line] | None = None,
        inherited: dict[str, Rating] | None = None,
    ) -> None:
        self.study = study
        self.scorer = Scorer(study.profile, method)
        self.method = self.scorer.method
        self.inherited = inherited_severities(study) if inherited is None else inherited
        self.in_order = self._assess_all(study.lines.values() if only is None else only)
        self.counts = Counter([each.initial for each in self.in_order])
        groups: dict[tuple[float, ...], list[RankedLine]] = {}
        group_of = {at: groups.setdefault(at.order, []) for at in self.counts}
        for each in self.in_order:
            group_of[each.initial].append(each)
        self.lines = [each for order in sorted(groups, reverse=True) for each in groups[order]]
        for rank, each in enumerate(self.lines, 1):
            if each.initial.score is not None:
                each.rank = rank

    def __len__(self) -> int:
        return len(self.lines)

    def __iter__(self) -> Iterator[RankedLine]:
        return iter(self.lines)

    @cached_property
    def frequency_columns(self) -> "FrequencyColumns":
        from fmeca._analysis.frequency_columns import FrequencyColumns

        return FrequencyColumns(self.study)

    @cached_property
    def strays(self) -> list[Stray]:
        return stray_severities(self.study, ((x.line, x.initial.severity) for x in self.in_order))

    def rules(self) -> list[Rule]:
        """Every decision rule that applies to some line, in order."""
        return list({r.text: r for omits in self._omits for r in self.scorer.rules(omits)}.values())

    @cached_property
    def _omits(self) -> list[tuple[str, ...]]:
        return list(dict.fromkeys([each.line.omits for each in self.in_order])) or [()]

    def assumptions(self) -> list[str]:
        """What the ranking had to assume, for every output to state."""
        notes = []
        assumed = [rule.text for rule in self.rules() if rule.assumed]
        is_from_file = any(rule.source for rule in self.study.profile.rules)
        if assumed and any(at.severity is not None for at in self.counts):
            text = N_("No decision rules were given. Action is assumed to be needed at: {0}.")
            if is_from_file:
                text = N_("Action is assumed to be needed at: {0}.")
            notes.append(_(text, "; ".join(assumed)))
        if is_from_file and "ap" not in (self.method, self.study.profile.method):
            notes += self._grave_but_accepted()
        if self.scorer.matrix_assumed:
            bands = ", ".join(
                f"{c.name} ≥ {_('{0}', c.from_score)}" for c in self.scorer.classes[:-1]
            )
            notes.append(
                _("No matrix was given. Classes are assumed on severity × occurrence: {0}.", bands)
            )
        return [*notes, *self.cautions()]

    def _grave_but_accepted(self) -> list[str]:
        """The file's own rules take the place of the assumed one on severity."""
        grave = grave_severity(self.study.profile.scales["severity"])
        passed = (at for at in self.counts if at.score is not None and not at.needs_action)
        count = sum(self.counts[at] for at in passed if (at.weights.get("severity") or 0) >= grave)
        text = ngettext(
            "{0} line has a top severity, but needs no action by the file's rules.",
            "{0} lines have a top severity, but need no action by the file's rules.",
            count,
        )
        return [text] if count else []

    def cautions(self) -> list[str]:
        """Where the profile does not fit the ratings, so that verdicts may mislead."""
        scales, notes = self.study.profile.scales, []
        counts = self.counts
        summed = {"severity"} if self.study.profile.consequences == "sum" else set()
        off = {
            at
            for at in counts
            if any(
                rating is not None and key not in summed and not scales[key].admits(rating)
                for key, rating in at.ratings.items()
            )
        }
        off_scale = sum(counts[at] for at in off)
        if astray := {each.line.id for each in self.strays}:
            off_scale += sum(x.line.id in astray and x.initial not in off for x in self.in_order)
        if off_scale:
            notes.append(
                ngettext(
                    "{0} line has a rating that is not on its scale: see fmeca check.",
                    "{0} lines have a rating that is not on its scale: see fmeca check.",
                    off_scale,
                )
            )
        unclassed = {at: n for at, n in counts.items() if self.scorer.lacks_for_class(at)}
        if unclassed:
            lacking = {key: None for at in unclassed for key in self.scorer.lacks_for_class(at)}
            count = ngettext(
                "{0} scored line has no class, so no rule on classes can call for action.",
                "{0} scored lines have no class, so no rule on classes can call for action.",
                sum(unclassed.values()),
            )
            names = ", ".join(_(scales[key].name or key).lower() for key in lacking)
            notes.append(f"{count} {_('The classes need: {0}.', names)}")
        if misordered := misordered_bands(self.study.profile):
            notes.append(" ".join(misordered))
        return notes

    def omissions(self) -> list[str]:
        """Why lines have no rank, as far as the warnings about the reading do not say."""
        partial = {at for at in self.counts if at.is_partial()}
        lines = (each.line for each in self.in_order if each.initial in partial) if partial else ()
        typed = [line for line in lines if not (line.source and self.study.reading.tables)]
        if not typed:
            return self._nothing_to_rank()
        return [
            ngettext(
                "{0} line is only partly rated, so it has no score. Fill in: {1}.",
                "{0} lines are only partly rated, so they have no score. Fill in: {1}.",
                len(typed),
                some(map(self.study.where, typed)),
            )
        ]

    def _nothing_to_rank(self) -> list[str]:
        """Why no line has a rank, unless the reader has said so."""
        if not self.lines or self.lines[0].rank is not None:
            return []
        if any(d.message.text.startswith("No line is rated") for d in self.study.reading.doubts):
            return []
        from fmeca._analysis.rates.inputs import has_rates

        if any(r is not None for each in self.lines for r in each.initial.ratings.values()):
            why = _("no line has all of its ratings. See fmeca check.")
        elif has_rates(self.study):
            why = _("it has failure rates but no ratings. Use fmeca criticality or fmeca fmeda.")
        elif self.study.reading.tables:
            why = _("no ratings were found. If a column has them, add --column severity=HEADER.")
        else:
            why = _("no ratings are filled in yet.")
        return [_("There is nothing to rank by: {0}", why)]

    def is_achieved(self, line: Line) -> bool:
        """Whether the revised ratings are achieved rather than planned: all actions are done."""
        actions = [self.study.actions[each] for each in line.actions]
        live = [action for action in actions if action.is_planned() or action.is_done()]
        return bool(live) and all(action.is_done() for action in live)

    def record(self, ranked: RankedLine) -> dict[str, Any]:
        """One line of `rank --json`."""
        study, line, initial = self.study, ranked.line, ranked.initial
        item, function = study.item_of(line.mode), study.function_of(line.mode)
        effects = line.effects or line.effect_ids()[-1:]
        revised = None
        if ranked.revised is not None:
            revised = _figures(ranked.revised) | {"achieved": self.is_achieved(line)}
        return {
            "id": line.id,
            "rank": ranked.rank,
            "code": line.code,
            "item": item.label() if item else "",
            "function": function.text if function else "",
            "mode": study.text(line.mode),
            "cause": study.text(line.cause),
            "effect": "\n".join(filter(None, map(study.text, effects)))
            or study.text(line.next_effect or line.local_effect),
            **{key: (line.ratings or {}).get(key) for key in study.profile.parts()},
            **_figures(initial),
            "rule": initial.rule.text if initial.rule else None,
            "revised": revised,
            "source": study.source_record(line),
        }

    def to_json(self, top: int | None = None) -> dict[str, Any]:
        return {
            "method": self.method,
            "profile": self.study.profile.name,
            "assumptions": [*shown_assumptions(self.study.reading), *self.assumptions()],
            "source": summary_json(self.study.reading),
            "lines": list(map(self.record, self.lines[:top])),
        }

    def to_dicts(self) -> list[dict[str, Any]]:
        return [flat_record(self.record(each)) for each in self.lines]

    def _assess_all(self, lines: Iterable[Line]) -> list[RankedLine]:
        """Most lines have one effect and no more than the three ratings, and take a short way."""
        failures, assess, ranked = self.study.failures, self.scorer.assess, []
        seen: dict[tuple[object, ...], Assessment] = {}
        for line in lines:
            is_long = line.revised or line.ratings or line.local_effect or line.next_effect
            if is_long or len(line.effects) != 1 or self.inherited:
                ranked.append(self._assess(line))
                continue
            effect = failures[line.effects[0]]
            if effect.consequences or effect.by_scenario:
                ranked.append(self._assess(line))
                continue
            key = (effect.severity, line.occurrence, line.detection, None, line.omits)
            ranked.append(RankedLine(line, seen.get(key) or seen.setdefault(key, assess(*key))))
        return ranked

    def _assess(self, line: Line) -> RankedLine:
        severity = own_severity(self.study, line)
        if self.inherited and line.id in self.inherited:
            severity = worst(self.study.profile, (severity, self.inherited[line.id]))
        initial = self.scorer.assess(
            severity, line.occurrence, line.detection, line.ratings, line.omits
        )
        if line.revised is None:
            return RankedLine(line, initial)
        return RankedLine(line, initial, self._revised(line, line.revised, severity))

    def _revised(self, line: Line, new: Revised, severity: Rating | None) -> Assessment | None:
        if (new.severity, new.occurrence, new.detection) == (None, None, None) and not new.ratings:
            return None
        stated = (line.source.stated if line.source else None) or {}

        def either(key: str, after: Rating | None, before: Rating | None) -> Rating | None:
            # A cell that could not be read is not a cell left blank: it must give no score.
            unreadable = after is None and isinstance(stated.get(key), str)
            return before if after is None and not unreadable else after

        return self.scorer.assess(
            either("revised_severity", new.severity, severity),
            either("revised_occurrence", new.occurrence, line.occurrence),
            either("revised_detection", new.detection, line.detection),
            revised_ratings(line, new),
            line.omits,
        )


def revised_ratings(line: Line, new: Revised) -> dict[str, Rating] | None:
    """The further ratings after action. A new occurrence alone takes the place of P1 and P2."""
    ratings = (line.ratings or {}) | new.ratings if new.ratings else line.ratings
    if ratings and new.occurrence is not None and set(PARTS).isdisjoint(new.ratings or ()):
        return {key: rating for key, rating in ratings.items() if key not in PARTS}
    return ratings


def flat_record(record: dict[str, Any]) -> dict[str, Any]:
    """A record of `Ranking.record` with its revised ratings and source spread into columns."""
    flat = {key: value for key, value in record.items() if key not in ("revised", "source")}
    revised = record["revised"] or {}
    for key in ("severity", "occurrence", "detection", "score", "class"):
        flat[f"revised_{key}"] = revised.get(key)
    return flat | {key: value for key, value in record["source"].items() if key != "column"}


def _figures(assessment: Assessment) -> dict[str, Any]:
    return {
        "severity": assessment.severity,
        "occurrence": assessment.occurrence,
        "detection": assessment.detection,
        **assessment.ratings,
        "score": assessment.score,
        "class": assessment.class_name(),
        "needs_action": assessment.needs_action,
    }
