"""What a worksheet cannot show row by row: common causes, hidden failures and symptoms."""

from collections.abc import Iterable
from typing import Any

from fmeca._analysis.net.common_cause import candidates
from fmeca._analysis.net.graph import failure_name, item_name, net_of
from fmeca._analysis.net.protection import hidden_failures
from fmeca._analysis.net.symptoms import Guide, silent_modes, symptoms
from fmeca._model.study import Study


class FailureLists:
    """Common-cause candidates, hidden failures, and modes with an ambiguous symptom or none."""

    def __init__(self, study: Study) -> None:
        self.study = study
        self.net = net_of(study)
        self.candidates = candidates(self.net)
        self.hidden = hidden_failures(self.net)
        self.symptoms = symptoms(self.net)
        self.ambiguous = [each for each in self.symptoms if len(each.modes) > 1]
        self.silent = silent_modes(self.net, self.symptoms)

    def names(self, modes: Iterable[str]) -> list[str]:
        return [failure_name(self.study, mode) for mode in modes]

    def to_json(self) -> dict[str, list[dict[str, Any]]]:
        """What `fmeca net lists --json` prints."""
        return {
            "common_causes": [
                {
                    "reason": each.reason,
                    "shared": each.shared,
                    "items": list(each.items),
                    "modes": self.names(each.modes),
                    "group": each.group and (each.group.name or each.group.id),
                }
                for each in self.candidates
            ],
            "hidden": [
                {"modes": self.names([each.mode]), "revealed_by": list(each.revealed_by)}
                for each in self.hidden
            ],
            "ambiguous": [
                {"symptom": each.text, "modes": self.names(each.modes)} for each in self.ambiguous
            ],
            "no_symptom": [{"modes": self.names([mode])} for mode in self.silent],
        }


class Troubleshooting:
    """For each symptom, its possible causes, the likeliest first."""

    def __init__(self, study: Study) -> None:
        self.study = study
        net = net_of(study)
        known = sorted(symptoms(net), key=lambda each: each.text.casefold())
        guide = Guide(net)
        self.entries = [(each.text, guide.suspects(each)) for each in known]

    def to_dicts(self) -> list[dict[str, Any]]:
        study = self.study
        return [
            {
                "symptom": symptom,
                "item": item_name(study.item_of(each.line.mode)),
                "mode": study.text(each.line.mode),
                "cause": study.text(each.line.cause),
                "share": each.share,
                "needs_second_failure": each.is_masked,
                "occurrence": each.line.occurrence,
                "line": each.line.id,
            }
            for symptom, suspects in self.entries
            for each in suspects
        ]
