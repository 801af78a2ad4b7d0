"""The columns that name and number items."""

from fmeca._formats.worksheet.keys import LEVELS, plain_key
from fmeca._formats.worksheet.tables.table import Column, Table
from fmeca._model.profile import STANDARD_RATINGS


def drop_late_structure(table: Table) -> None:
    """Items and functions come first. After the ratings, "Test requirement" is neither."""
    rated = [each.index for each in table.columns if each.key in STANDARD_RATINGS]
    for column in table.columns[4:] if rated else ():
        for key in column.scores.keys() & {*LEVELS, "function"}:
            if column.index > min(rated) and column.scores[key] < 0.9:
                del column.scores[key]


def order_levels(table: Table) -> None:
    """However they are headed, the columns that name items end in system, parent and item."""
    levels = [c for c in table.columns if plain_key(c.key or "") in LEVELS and not c.forced]
    keyed = table.keyed()
    designators = [each for each in levels if each.shape.codes > 0.8]
    if designators and len(designators) < len(levels) and "ref" not in keyed:
        designators[0].key = "ref"
        levels.remove(designators[0])
    for column in levels:
        if len(levels) > 1 and not column.shape.count:
            column.key = None
    levels = [each for each in levels if each.key]
    if not any(each.forced and each.key in LEVELS for each in table.columns):
        levels.sort(key=lambda c: (LEVELS.index(plain_key(c.key or "")), c.index))
        names = [f"system#{n}" for n in range(len(levels), 3, -1)] + list(LEVELS)
        for column, key in zip(reversed(levels), reversed(names), strict=False):
            column.key = key


def number_items(table: Table) -> None:
    """ "Item" over numbers is a number. Beside rates, a number to each item is that item's ref."""
    keyed, first = table.keyed(), table.columns[0]
    named = first.meaning.scores.keys() & {"item", "mode"} or not first.label.layers
    if first.is_free() and "code" not in keyed and named and first.shape.codes > 0.9:
        first.key = "code"
    code, item = table.keyed().get("code"), keyed.get("item")
    wants_ref = "rate" in keyed and "ref" not in keyed
    if code and item and wants_ref and not code.forced and _numbers_each_item(code, item):
        code.key = "ref"


def _numbers_each_item(code: Column, item: Column) -> bool:
    rows = list(zip(code.own_cells()[:500], item.own_cells(), strict=False))
    pairs = {(number, name) for number, name in rows if number != ""}
    in_step = all((number == "") == (name == "") for number, name in rows)
    one_name_each = len(pairs) == len({number for number, _name in pairs})
    one_number_each = len(pairs) == len({name for _number, name in pairs})
    return (
        len(rows) > 1 and in_step and one_name_each and (len(pairs) < len(rows) or one_number_each)
    )
