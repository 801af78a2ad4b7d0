"""The Pareto chart: how few lines carry how much of the total score."""

from itertools import accumulate

from fmeca._analysis.ranking import RankedLine
from fmeca._model.i18n import _, percent
from fmeca._report.charts.pareto import Bar, pareto_chart
from fmeca._report.document import Section
from fmeca._report.sections.shared import Results, section

_FEWEST, _MOST_BARS = 3, 15


def pareto_sections(results: Results) -> list[Section]:
    lines = sorted(results.scored, key=_score, reverse=True)
    total = sum(map(_score, lines))
    if len(lines) < _FEWEST or total <= 0 or _score(lines[-1]) < 0:
        return []
    shares = [running / total for running in accumulate(map(_score, lines))]
    bars = [
        Bar(
            f"{each.rank}. {results.study.label(each.line)}",
            _score(each),
            each.revised.score if each.revised else None,
            share,
            each.initial.needs_action,
        )
        for each, share in zip(lines[:_MOST_BARS], shares, strict=False)
    ]
    caption = _(
        "The {0} highest of {1} scores make {2} of their sum, and {3} of them reach 80 %.",
        len(bars),
        len(lines),
        percent(bars[-1].cumulative, 0),
        next(count for count, share in enumerate(shares, 1) if share >= 0.8 - 1e-9),
    )
    caveat = _("Scores put lines in order. Their sum is a guide to effort, not a measure of risk.")
    chart = pareto_chart(bars, _(results.ranking.scorer.score_name()), f"{caption} {caveat}")
    return section("pareto", _("Pareto chart"), chart)


def _score(ranked: RankedLine) -> float:
    return ranked.initial.score or 0
