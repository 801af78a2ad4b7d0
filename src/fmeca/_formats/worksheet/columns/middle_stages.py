"""Forms that rate a failure three times or more."""

from fmeca._formats.worksheet.keys import RATINGS_AND_SCORE, REVISED_RATINGS
from fmeca._formats.worksheet.notes import Notes, message
from fmeca._formats.worksheet.tables.table import Column, Table
from fmeca._formats.worksheet.wording.words import is_nothing
from fmeca._model.i18n import N_

_CLASSES = ("class", "priority")


def fill_from_middle_stages(table: Table, notes: Notes) -> None:
    """The last stage that a row has filled gives its ratings after action."""
    keyed = table.keyed()
    middles: dict[Column, list[Column]] = {}
    for key in (*RATINGS_AND_SCORE, *_CLASSES):
        if (first := keyed.get(key)) and (last := keyed.get(f"revised_{key}")):
            between = (c for c in table.free() if first.index < c.index < last.index)
            same = (c for c in between if c.meaning.core == last.meaning.core)
            filled = (c for c in same if c.shape.ratings > 0.5 or key in _CLASSES)
            middles[last] = [column for column in filled if not column.label.shared]
    ratings = [last for last in middles if last.key in REVISED_RATINGS]
    if not any(middles[last] for last in ratings):
        return
    notes.assume(N_("Of several ratings after action, the last that a row has counts."))
    for step in range(1, max(map(len, middles.values())) + 1):
        rows = enumerate(zip(*(last.cells for last in ratings), strict=True))
        unrated = [at for at, row in rows if all(map(is_nothing, row))]
        for last, earlier in middles.items():
            for column in earlier[-step:][:1] if step <= len(earlier) else ():
                column.reason = message(N_("a stage between the first and the last ratings"))
                for at in unrated:
                    last.cells[at] = column.cells[at]
