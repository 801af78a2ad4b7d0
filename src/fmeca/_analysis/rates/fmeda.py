"""The FMEDA of a study, as the library and the JSON give it."""

from msgspec import structs

from fmeca._analysis.rates import iec61508, iso26262, notes
from fmeca._analysis.rates.criticality import Json, checked_frequencies
from fmeca._analysis.rates.frequencies import Frequencies
from fmeca._analysis.rates.inputs import coverage_faults, within
from fmeca._analysis.rates.safety import SafetyResult, Times, has_safety_data, safety_results
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _
from fmeca._model.study import Study


class Fmeda:
    """FMEDA figures. As a table it has a row per safety function and scenario."""

    def __init__(self, study: Study, times: Times | None = None) -> None:
        self._frequencies, self._results = checked_results(study, times or {})

    @property
    def warnings(self) -> list[str]:
        """What is missing from the figures or makes them doubtful."""
        each = [text for r in self._results for text in result_warnings(self._frequencies, r)]
        return notes.item_warnings(self._frequencies) + each

    def to_dicts(self) -> list[Json]:
        rows = []
        for each in self._results:
            iso = (iso_figures(each) or {}).items()
            # Both standards have a safe rate and a total, which may differ.
            apart = {f"iso_{k}" if k in ("safe", "total") else k: value for k, value in iso}
            rows.append(_names(each) | (iec_figures(each) or {}) | apart)
        keys = dict.fromkeys(key for row in rows for key in row)
        return [keys | row for row in rows]

    def to_json(self) -> Json:
        """What `fmeca fmeda --json` prints. Its first two parts are the least favourable."""
        iec = {each: each.iec.rates.harm() for each in self._results if each.iec}
        iso = {each: each.iso.rates.harm() for each in self._results if each.iso}
        worst_iec = max(iec, key=iec.__getitem__, default=None)
        worst_iso = max(iso, key=iso.__getitem__, default=None)
        return {
            "iec61508": worst_iec and _names(worst_iec) | (iec_figures(worst_iec) or {}),
            "iso26262": worst_iso and _names(worst_iso) | (iso_figures(worst_iso) or {}),
            "results": [
                _names(each)
                | {
                    "iec61508": iec_figures(each),
                    "iso26262": iso_figures(each),
                    "lines": self._lines(each),
                }
                for each in self._results
            ],
            "unit": self._frequencies.bases[0],
            "warnings": self.warnings,
        }

    def _lines(self, result: SafetyResult) -> list[Json]:
        study = self._frequencies.study
        iec = result.iec.by_line if result.iec else {}
        iso = result.iso.by_line if result.iso else {}
        return [
            {
                "id": line.id,
                "mode": study.label(line),
                "iec61508": structs.asdict(iec[line.id]) if line.id in iec else None,
                "iso26262": structs.asdict(iso[line.id]) if line.id in iso else None,
                "source": study.source_record(line),
            }
            for line in study.lines.values()
            if line.id in iec or line.id in iso
        ]


def checked_results(study: Study, times: Times) -> tuple[Frequencies, list[SafetyResult]]:
    """Refuses a study that allows no FMEDA at all."""
    for hours in times.values():
        if hours is not None and not within(hours):
            raise FmecaError(_("{0} is no number of hours.", hours), _("Give a number from 0 up."))
    frequencies = checked_frequencies(study)
    results = safety_results(frequencies, times) if has_safety_data(study) else []
    if not results:
        cure = _(
            'Add a column "Behaviour" (safe, dangerous, no effect) or "Violates safety goal" '
            "(yes, no), or name yours with --column behaviour=HEADER."
        )
        raise FmecaError(_("no mode is judged safe or dangerous."), cure, study.reading.file)
    return frequencies, results


def result_warnings(frequencies: Frequencies, result: SafetyResult) -> list[str]:
    study = frequencies.study
    splits = [split for split in (result.iec, result.iso) if split]
    unclassified = {each.line.id: each for split in splits for each in split.unclassified}
    left_out = (
        (result.unrated, _("no usable rate in the same kind of unit")),
        (list(unclassified.values()), _("not judged for this function")),
        (result.elsewhere, _("listed for other scenarios only")),
    )
    found = [
        notes.left_out(len(lines), reason, notes.some(study.label(each.line) for each in lines))
        for lines, reason in left_out
        if lines
    ]
    judged = (study.lines[line_id] for split in splits for line_id in split.by_line)
    if names := notes.some(study.label(line) for line in judged if any(coverage_faults(line))):
        found.append(_("No credit is taken for a coverage that cannot be used: {0}.", names))
    if result.iec and result.iec.rates.sff() is None:
        found.append(_("There is no safe or dangerous rate, and so no SFF."))
    if result.lacks_second_faults():
        found.append(
            _(
                "No line says whether it violates the goal with a second fault, so the LFM may be "
                "too high. Add that column, or name yours with --column second_fault=HEADER."
            )
        )
    title = result.title()
    return [_("{0}: {1}", title, text) for text in found] if title else found


def _names(result: SafetyResult) -> Json:
    scenario = result.scenario
    return {
        "function": result.function.name or result.function.id or None,
        "scenario": scenario and (scenario.name or scenario.id),
    }


def iec_figures(result: SafetyResult) -> Json | None:
    if result.iec is None:
        return None
    rates, pfd, pfh = result.iec.rates, result.pfd_avg(), result.pfh()
    return structs.asdict(rates) | {
        "total": rates.total(),
        "sff": rates.sff(),
        "dc": rates.dc(),
        "sil_ceiling": result.sil_ceiling(),
        "pfd_avg": pfd,
        "pfd_sil": None if pfd is None else iec61508.sil_of_pfd(pfd),
        "pfh": pfh,
        "pfh_sil": None if pfh is None else iec61508.sil_of_pfh(pfh),
        "sil": result.sil(),
        "sil_target": result.function.sil,
    }


def iso_figures(result: SafetyResult) -> Json | None:
    if result.iso is None:
        return None
    rates = result.iso.rates
    return structs.asdict(rates) | {
        "total": rates.total(),
        "spfm": rates.spfm(),
        "lfm": rates.lfm(),
        "pmhf": result.pmhf(),
        "lifetime": result.lifetime,
        "asil_target": result.function.asil or None,
        **{f"meets_asil_{asil.lower()}": result.meets(asil) for asil in iso26262.TARGETS},
    }
