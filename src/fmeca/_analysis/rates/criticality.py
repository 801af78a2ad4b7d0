"""The quantitative criticality of a study, as the library and the JSON give it."""

from typing import Any

from fmeca._analysis.rates import notes
from fmeca._analysis.rates.effects import effect_totals
from fmeca._analysis.rates.frequencies import Frequencies, frequencies_of
from fmeca._analysis.rates.line_frequency import LineFrequency
from fmeca._analysis.rates.matrices import probability_levels
from fmeca._analysis.rates.totals import Total, Totals, totals_by_basis
from fmeca._model.base import Rating
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _
from fmeca._model.study import Study

Json = dict[str, Any]


class Criticality:
    """Frequencies and criticality numbers. As a table it has a row per line, the largest first."""

    def __init__(self, study: Study) -> None:
        self._study = study
        self._frequencies = checked_frequencies(study)
        self._totals = totals_by_basis(self._frequencies)
        self._main = self._totals[self._frequencies.bases[0]]

    @property
    def frequency(self) -> float:
        """The system's total, per `unit`."""
        return self._main.system.frequency

    @property
    def unit(self) -> str:
        """ "hour", "demand" or, where the rates name no unit, "unknown"."""
        return self._main.basis

    @property
    def warnings(self) -> list[str]:
        """What is missing from the totals or makes them doubtful."""
        return notes.gap_warnings(self._frequencies)

    def to_dicts(self) -> list[Json]:
        return [_flat_source(record) for record in self._lines()]

    def to_json(self) -> Json:
        """What `fmeca criticality --json` prints."""
        main, *others = map(self._sums, self._totals.values())
        return {
            "lines": self._lines(),
            **main,
            "other_units": others,
            "warnings": self.warnings,
            "assumptions": notes.assumptions(self._frequencies),
        }

    def _lines(self) -> list[Json]:
        study = self._study
        levels: dict[str, str] = {}
        for totals in self._totals.values():
            levels |= probability_levels(totals)
        lines = [e for t in self._totals.values() for e in sorted(t.lines, key=_largest_first)]
        lines += [each for each in self._frequencies.lines.values() if each.basis is None]
        return [
            {
                "id": each.line.id,
                "item": each.item and each.item.label(),
                "mode": study.failures[each.line.mode].text,
                "scenario": each.line.scenario and study.scenarios[each.line.scenario].name,
                "severity": each.severity,
                "frequency": each.frequency,
                "from_below": each.inflow,
                "unit": each.basis or (None if each.gap else self.unit),
                "criticality": each.criticality,
                "level": levels.get(each.line.id),
                "share": each.basis and self._totals[each.basis].share(each.frequency),
                "missing": each.gap,
                "source": study.source_record(each.line),
            }
            for each in lines
        ]

    def _sums(self, totals: Totals) -> Json:
        order: list[Rating] = totals.severities()
        items = [
            {
                "id": item.id,
                "ref": item.ref,
                "name": item.name,
                "parent": item.parent,
                **self._total(totals, totals.of[item.id], order),
            }
            for _depth, item in self._frequencies.tree.depth_first()
        ]
        effects = [
            {
                "id": each.id,
                "effect": each.text,
                "severity": each.severity,
                "frequency": each.frequency,
                "modes": [{"line": e.line.id, "frequency": f} for f, e in each.contributions],
            }
            for each in effect_totals(totals)
        ]
        system = self._total(totals, totals.system, order) | {"unit": totals.basis}
        return {"items": items, "system": system, "effects": effects}

    def _total(self, totals: Totals, total: Total, order: list[Rating]) -> Json:
        frequency = total.frequency if total.by_severity else None
        by_severity: dict[str, Json] = {
            str(severity): {
                "frequency": total.by_severity[severity],
                "share": totals.share(total.by_severity[severity], severity),
                "criticality": total.class_criticality(severity),
            }
            for severity in order
            if severity in total.by_severity
        }
        for (severity, scenario), criticality in total.criticality.items():
            if severity is not None and scenario is not None:
                name = self._study.scenarios[scenario].name or scenario
                by_severity[str(severity)].setdefault("by_phase", {})[name] = criticality
        return {
            "frequency": frequency,
            "share": totals.share(frequency),
            "by_severity": by_severity,
            "without_severity": total.by_severity.get(None, 0.0),
            "missing_lines": total.missing,
        }


def checked_frequencies(study: Study) -> Frequencies:
    """Refuses a study in which no line has a usable rate."""
    frequencies, file = frequencies_of(study), study.reading.file
    if frequencies.bases:
        return frequencies
    if any(each.gap == "bad_value" for each in frequencies.lines.values()):
        cause = _("no line has a rate and factors that can be used.")
        raise FmecaError(cause, _("The audit (fmeca check) names the cells to mend."), file)
    cure = _(
        'Add a column such as "Failure rate (FIT)", or name yours with --column rate=HEADER. '
        "To rank by ratings, use fmeca rank."
    )
    raise FmecaError(_("no line has a failure rate."), cure, file)


def _flat_source(record: Json) -> Json:
    source = record.pop("source")
    return record | {key: value for key, value in source.items() if key != "column"}


def _largest_first(each: LineFrequency) -> float:
    return -(each.frequency or 0.0)
