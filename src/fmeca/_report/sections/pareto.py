"""The Pareto chart: how few lines carry how much of the total score."""

from collections.abc import Iterator
from itertools import accumulate

from fmeca._analysis.ranking import RankedLine
from fmeca._model.i18n import _
from fmeca._model.study import Study
from fmeca._report.charts.pareto import Bar, pareto_chart
from fmeca._report.document import Section
from fmeca._report.fitting import label
from fmeca._report.sections.shared import Results, section

_FEWEST, _MOST_BARS = 3, 15


def pareto_sections(results: Results) -> list[Section]:
    if not _scores_are_amounts(results):
        return []
    lines = sorted(results.scored, key=_score, reverse=True)
    total = sum(map(_score, lines))
    if len(lines) < _FEWEST or total <= 0 or _score(lines[-1]) < 0:
        return []
    shares = [running / total for running in accumulate(map(_score, lines))]
    top = lines[:_MOST_BARS]
    bars = [
        Bar(
            name,
            _score(each),
            each.revised.score if each.revised else None,
            share,
            each.initial.needs_action,
        )
        for each, name, share in zip(top, _names(results.study, top), shares, strict=False)
    ]
    caption = _(
        "It takes {0} of the {1} scores, from the top, to reach 80 % of their sum.",
        next(count for count, share in enumerate(shares, 1) if share >= 0.8 - 1e-9),
        len(lines),
    )
    caveat = _("Scores put lines in order. Their sum is a guide to effort, not a measure of risk.")
    chart = pareto_chart(bars, _(results.ranking.scorer.score_name()), f"{caption} {caveat}")
    return section("pareto", _("Pareto chart"), chart)


def _scores_are_amounts(results: Results) -> bool:
    """A severity alone, or the position of a class, makes no sum worth drawing."""
    method = results.ranking.method
    worded = any(scale.ends() is None for scale in results.study.profile.scales.values())
    is_class = (worded and method == "matrix") or not results.ranking.scorer.shows_score()
    return method != "severity" and not is_class


def _names(study: Study, lines: list[RankedLine]) -> Iterator[str]:
    """Where two lines have the same item and mode, their causes tell them apart."""
    labels = [study.label(each.line) for each in lines]
    for each, name in zip(lines, labels, strict=True):
        cause = study.text(each.line.cause)
        if labels.count(name) > 1 and cause:
            name = f"{label(name, 36)} / {cause}"
        yield f"{each.rank}. {name}"


def _score(ranked: RankedLine) -> float:
    return ranked.initial.score or 0
