"""One score merged over rows whose ratings differ, as for several effects of a cause."""

import math

from fmeca._formats.worksheet.columns.products import agrees, figure
from fmeca._formats.worksheet.lines.frame import Frame
from fmeca._formats.worksheet.tables.table import Table
from fmeca._model.profile import STANDARD_RATINGS


def narrow_merged_scores(table: Table, frame: Frame) -> None:
    """Where the score is that of the worst of its rows, the others state none."""
    score = table.keyed().get("score")
    if score is None or not score.borrowed:
        return
    ratings = [frame.cells[key] for key in STANDARD_RATINGS if key in frame.cells]
    spans: dict[int, list[int]] = {}
    for at, top in score.borrowed.items():
        spans.setdefault(top, [at - 1]).append(at)
    stated = frame.cells["score"] = list(frame.cells["score"])
    for span in spans.values():
        products = {at: math.prod(figure(each[at]) or 0 for each in ratings) for at in span}
        worst = max(products.values())
        if agrees(figure(stated[span[0]]) or 0, [worst]):
            for at in (at for at in span if 0 < products[at] < worst):
                stated[at] = ""
