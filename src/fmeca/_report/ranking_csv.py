"""A ranking as CSV."""

from fmeca._analysis.ranking import Ranking, flat_record
from fmeca._report.csvtext import csv_bytes

_WITHOUT_LINES = ("id", "rank", "item", "mode", "severity", "occurrence", "detection", "score")


def ranking_csv(ranking: Ranking, top: int | None = None) -> bytes:
    rows = [flat_record(ranking.record(each)) for each in ranking.lines[:top]]
    header = list({key: None for row in rows for key in row} or _WITHOUT_LINES)
    return csv_bytes([header, *(map(row.get, header) for row in rows)])
