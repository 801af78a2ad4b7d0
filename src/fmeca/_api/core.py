"""Loading, ranking, auditing and comparing."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import AbstractContextManager
from datetime import date
from os import PathLike
from pathlib import Path
from typing import Any, overload

from msgspec import Struct

from fmeca._analysis import ranking as analysis
from fmeca._analysis.compare.describe import Comparison
from fmeca._analysis.compare.merging import Merge
from fmeca._checks.audit import Audit
from fmeca._formats.files import read_bytes
from fmeca._formats.loading import load_path
from fmeca._formats.options import ReadOptions
from fmeca._formats.profiles import load_profile
from fmeca._model.base import Rating
from fmeca._model.i18n import known_language, speaking
from fmeca._model.source import Place
from fmeca._model.study import Study
from fmeca._model.tabular import Tabular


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


class Ranking(Tabular):
    """A sequence of `RankedLine`, worst first. `assumptions` says what had to be assumed."""

    def __init__(self, ranking: analysis.Ranking) -> None:
        self._ranking = ranking
        self.method: str = ranking.method
        self.assumptions = [*map(str, ranking.study.reading.assumptions), *ranking.assumptions()]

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

    def to_dicts(self) -> list[dict[str, Any]]:
        return self._ranking.to_dicts()

    def _line(self, ranked: analysis.RankedLine) -> RankedLine:
        record = self._ranking.record(ranked)
        revised = record["revised"] and Ratings(**_fields(Ratings, record["revised"]))
        fields = record | {"revised": revised, "source": Place(**record["source"])}
        return RankedLine(**_fields(RankedLine, fields))


def _fields(kind: type[Struct], record: dict[str, Any]) -> dict[str, Any]:
    return {name: record[name.removeprefix("risk_")] for name in kind.__struct_fields__}


def load(
    path: str | PathLike[str],
    *,
    profile: str | PathLike[str] | None = None,
    sheet: str | Sequence[str] = (),
    header_row: int | None = None,
    columns: Mapping[str, str] | None = None,
    settings: Mapping[str, str] | None = None,
    mapping: str | PathLike[str] | None = None,
) -> Study:
    """Read a worksheet or study file. The options are those of the command line.

    Doubts about the reading do not stop it: `check` lists them.
    """
    options = ReadOptions(
        sheets=(sheet,) if isinstance(sheet, str) else tuple(sheet),
        header_row=header_row,
        columns=dict(columns or {}),
        settings=dict(settings or {}),
        mapping=None if mapping is None else read_bytes(Path(mapping)),
        mapping_name=str(mapping or ""),
        profile=None if profile is None else load_profile(profile),
    )
    return load_path(Path(path), options)


def rank(study: Study, method: str | None = None) -> Ranking:
    """Rank by "rpn", "arpn", "ap", "matrix" or "severity"; by default, by the study's method."""
    return Ranking(analysis.Ranking(study, method))


def check(study: Study, *, today: date | None = None) -> Audit:
    """Audit a study. `today` decides which actions are overdue."""
    return Audit(study, today)


def diff(old: Study, new: Study) -> Comparison:
    """The stored facts that differ, matching lines by id or else by content."""
    return Comparison(old, new)


def merge(base: Study, ours: Study, theirs: Study) -> Merge:
    """Merge two descendants of `base`. The result's `study` is final only with no `conflicts`."""
    return Merge(base, ours, theirs)


def language(code: str) -> AbstractContextManager[None]:
    """Give messages and documents in "en" or "fr" inside a `with` block."""
    return speaking(known_language(code))
