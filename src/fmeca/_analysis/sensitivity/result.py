"""How far a study's ranking and totals would move if its guesses were made again."""

from typing import Any

from msgspec import Struct, to_builtins

from fmeca._analysis.ranking import Ranking
from fmeca._analysis.rates.inputs import has_rates
from fmeca._analysis.sensitivity.doubts import Judgements
from fmeca._analysis.sensitivity.methods import disagreements
from fmeca._analysis.sensitivity.sampler import sample_lines
from fmeca._analysis.sensitivity.tipping import tipping_lines
from fmeca._analysis.sensitivity.totals import total_intervals
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _
from fmeca._model.study import Study

SAMPLES = 1000
_MOST_SAMPLES, _MOST_DRAWS = 1_000_000, 1_000_000_000


class LineSensitivity(Struct, gc=False):
    """A line without a score has no ranks, and one without any rating has no chance either."""

    id: str
    label: str
    rank: int | None
    rank_low: int | None
    rank_high: int | None
    needs_action: bool
    chance_needs_action: float | None


class Sensitivity:
    """`lines` run worst first, each with the ranks that it takes in nine samples of ten.

    `totals` are the intervals of system frequency, SFF and SPFM, `tipping` the lines that one
    rating step would tip over a decision rule, and `disagreements` those that methods rank
    far apart.
    """

    def __init__(
        self,
        study: Study,
        samples: int = SAMPLES,
        seed: int = 0,
        error_factor: float | None = None,
    ) -> None:
        _check(study, samples, seed)
        self.study, self.samples, self.seed = study, samples, seed
        self.ranking = ranking = Ranking(study)
        judgements = Judgements(ranking)
        self.judgements, self.stated = len(judgements.outcomes), judgements.stated
        self.lines = self._lines(judgements)
        self.totals = (
            total_intervals(study, samples, seed, error_factor) if has_rates(study) else []
        )
        self.tipping = tipping_lines(ranking)
        self.disagreements = disagreements(ranking)

    def to_dicts(self) -> list[dict[str, Any]]:
        rows: list[dict[str, Any]] = to_builtins(self.lines)
        return rows

    def to_json(self) -> dict[str, Any]:
        """The JSON of `fmeca sensitivity`."""
        return {
            "method": self.ranking.method,
            "samples": self.samples,
            "seed": self.seed,
            "lines": self.lines,
            "totals": self.totals,
            "tipping": self.tipping,
            "disagreements": self.disagreements,
        }

    def _lines(self, judgements: Judgements) -> list[LineSensitivity]:
        ranking, sampled = self.ranking, {}
        if judgements.outcomes:
            drawn = sample_lines(ranking, judgements, self.samples, self.seed)
            sampled = dict(zip(self.study.lines, drawn, strict=True))
        lines = []
        for each in ranking.lines:
            label, verdict = self.study.label(each.line), each.initial.needs_action
            line = LineSensitivity(each.line.id, label, each.rank, None, None, verdict, None)
            if any(rating is not None for rating in each.initial.ratings.values()):
                low, high, line.chance_needs_action = sampled[line.id]
                if each.rank is not None:
                    # The ratings as given are one of the possibilities, however unlikely.
                    line.rank_low, line.rank_high = min(low, each.rank), max(high, each.rank)
            lines.append(line)
        return lines


def _check(study: Study, samples: int, seed: int) -> None:
    most = min(_MOST_SAMPLES, _MOST_DRAWS // max(1, len(study.lines)))
    if not 1 <= samples <= most:
        cure = _("For this study, ask for 1 to {0}.", most)
        raise FmecaError(_("{0} samples cannot be drawn.", samples), cure)
    if seed < 0:
        raise FmecaError(_("the seed is {0}.", seed), _("Give a whole number from 0 upwards."))
