"""Ranking a study's lines."""

from collections.abc import Iterator
from typing import overload

from msgspec import Struct

from fmeca._analysis import ranking as analysis
from fmeca._analysis.reading_summary import summary_sentences
from fmeca._api.result import Json, Result
from fmeca._model.base import Rating
from fmeca._model.document_rows import shown_assumptions
from fmeca._model.source import Place
from fmeca._model.study import Study


class Ratings(Struct, frozen=True, kw_only=True):
    """A set of ratings and what it comes to. What is not rated is None."""

    severity: Rating | None
    occurrence: Rating | None
    detection: Rating | None
    score: float | None
    risk_class: str | None
    needs_action: bool


class RankedLine(Ratings, frozen=True, kw_only=True):
    """`rule` is the decision rule that gave the verdict. `revised` is the state after action."""

    id: str
    rank: int | None
    item: str
    function: str
    mode: str
    cause: str
    effect: str
    rule: str | None
    revised: Ratings | None
    source: Place


class Ranking(Result):
    """A sequence of `RankedLine`, worst first.

    `reading` says what was read from the worksheet, and `assumptions` what had to be assumed.
    """

    def __init__(self, ranking: analysis.Ranking) -> None:
        warnings = [*ranking.omissions(), *ranking.cautions()]
        super().__init__(ranking.to_dicts, ranking.to_json, [ranking.study], warnings)
        self._ranking = ranking
        self.method: str = ranking.method
        self.reading = " ".join(summary_sentences(ranking.study.reading))
        self.assumptions = [*shown_assumptions(ranking.study.reading), *ranking.assumptions()]

    def __len__(self) -> int:
        return len(self._ranking)

    def __iter__(self) -> Iterator[RankedLine]:
        return map(self._line, self._ranking)

    @overload
    def __getitem__(self, at: int) -> RankedLine: ...
    @overload
    def __getitem__(self, at: slice) -> list[RankedLine]: ...
    def __getitem__(self, at: int | slice) -> RankedLine | list[RankedLine]:
        found = self._ranking.lines[at]
        return list(map(self._line, found)) if isinstance(found, list) else self._line(found)

    def _line(self, ranked: analysis.RankedLine) -> RankedLine:
        record = self._ranking.record(ranked)
        revised = record["revised"] and Ratings(**_fields(Ratings, record["revised"]))
        source = self._ranking.study.reading.locate(Place(**_fields(Place, record["source"])))
        fields = record | {"revised": revised, "source": source}
        return RankedLine(**_fields(RankedLine, fields))


def _fields(kind: type[Struct], record: Json) -> Json:
    """JSON's "class" cannot be the name of an attribute."""
    return {name: record[name.removeprefix("risk_")] for name in kind.__struct_fields__}


def rank(study: Study, method: str | None = None) -> Ranking:
    """Rank by "rpn", "arpn", "ap", "matrix" or "severity"; by default, by the study's method."""
    return Ranking(analysis.Ranking(study, method))
