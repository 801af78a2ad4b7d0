"""Forms that give each failure a card of its own: a label and its value on each row."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import compress, count, pairwise

from msgspec.structs import replace

from fmeca._formats.worksheet.grid.sheet import Cell, Grid, cell_text
from fmeca._formats.worksheet.numerals import quantity
from fmeca._formats.worksheet.tables.card_table import LONGEST_LABEL, MODE, MOST_LABELS, Card, Entry
from fmeca._formats.worksheet.tables.pairs import further_labels
from fmeca._formats.worksheet.tables.titles import heading_over
from fmeca._formats.worksheet.tables.transposed import columns_of
from fmeca._formats.worksheet.wording.hazards import classes_in, term_in
from fmeca._formats.worksheet.wording.meanings import HINT, NEAR, WHOLE, meaning
from fmeca._formats.worksheet.wording.ratings import factors, labelled, rating
from fmeca._formats.worksheet.wording.vocabulary import mentions
from fmeca._model.profile import STANDARD_RATINGS

_ROWS_SEARCHED = 1_000
_SCALE = re.compile(r"1\b.*(?<![/\d])(?:[345]|10)\b|10\b.*\b1\b")
"""As in "1 (none) to 10 (fatal)"."""
_COUNTED = re.compile(r"\d+ ?(?:[^\W\d]+\.?(?: [^\W\d]+)?|\(.*\))")
"""As in "12 items" or "12 (3 open)"."""
_CODE = re.compile(r"[A-Za-z-]{0,8}\d[\w.-]{0,8}?")
_NUMBERED = re.compile(rf"({_CODE.pattern})(?:[:.)]|\s[-–—])\s+(.+)")


def cards_of(grid: Grid, taken: list[range]) -> list[Card]:
    """The cards, or the columns that each hold a failure, outside the rows that are `taken`."""
    if taken and not grid.starts:
        return []
    filled = grid.filled()
    for span in taken:
        filled[span.start : span.stop] = [0] * len(span)
    rows = list(compress(count(), filled))
    if columns := columns_of(grid, rows[:_ROWS_SEARCHED]):
        return columns
    cards = _cards(grid, rows) or ([] if taken else _prose_cards(grid))
    return [Card(card, range(card[0].row, card[-1].row + 1)) for card in cards]


def _cards(grid: Grid, rows: list[int]) -> list[list[Entry]]:
    """No cards unless one is rated, since many a table of properties names a failure mode."""
    if not any(_is_rated(each) for each in _blocks(grid, rows[:_ROWS_SEARCHED])):
        return []
    blocks = list(map(_without_next_title, _blocks(grid, rows)))
    if any(_is_repeated(entry) for each in blocks for entry in _ratings(each)):
        return []
    cards = (_with_mode(grid, each) for each in blocks if _ratings(each) or _is_unrated_card(each))
    named = _like_the_others(list(filter(_names_mode, cards)))
    labels = {entry.label for card in named for entry in card}
    return named if max(len(labels), *map(len, named), 0) <= MOST_LABELS else []


def _without_next_title(block: list[Entry]) -> list[Entry]:
    """A title such as "Failure record 2" looks like a last label with no value."""
    is_title = block and block[-1].value == "" and meaning(block[-1].label).best() < WHOLE
    return block[:-1] if is_title else block


def _like_the_others(blocks: list[list[Entry]]) -> list[list[Entry]]:
    """An overview or statistics may speak of modes and severities too, but under other labels."""
    uses = Counter(label for block in blocks for label in {entry.label for entry in block})

    def is_card(block: list[Entry]) -> bool:
        modes = [entry for entry in block if _names_mode([entry])]
        if all(_is_count(entry.value) for entry in modes):
            return False
        is_usual = sum(uses[entry.label] > 1 for entry in block) > len(block) / 2
        ratings = _ratings(block)
        is_rated = any(not _is_statistic(entry.label) for entry in ratings)
        worded = (entry for entry in modes if not _COUNTED.fullmatch(cell_text(entry.value)))
        is_named = any(meaning(entry.label).best() >= WHOLE for entry in worded)
        return is_usual or is_rated or (is_named and not ratings)

    return list(filter(is_card, blocks))


def _is_statistic(label: str) -> bool:
    return "total" in mentions("marks", label) or "digest" in mentions("clues", label)


def _is_count(value: Cell) -> bool:
    found = quantity(value)
    return found is not None and len(found[1]) <= 2


def _prose_cards(grid: Grid) -> list[list[Entry]]:
    """No cards if one repeats a rating, since its heading may then cover several failures."""
    if not grid.prose:
        return []
    from fmeca._formats.worksheet.tables.labelled_lines import sections

    cards = []
    for section in sections(grid.prose):
        card = [Entry(row, 0, label, text, []) for row, label, text in section if label and text]
        ratings = _ratings(card)
        if len(ratings) > 1 and all(_SCALE.match(str(each.value)) for each in ratings):
            continue
        if len({each.label.casefold() for each in ratings}) < len(ratings):
            return []
        named = {meaning(each.label).top() for each in card if meaning(each.label).best() > HINT}
        if ratings or named & {"mode", "cause", "effect"}:
            row, label, heading = section[0]
            is_named = label or "mode" in named or (_names_mode(card) and _CODE.fullmatch(heading))
            cards.append(card if is_named else [*_heading_entries(row, heading), *card])
    uses = Counter(label for card in cards for label in {entry.label for entry in card})
    cards = [card for card in cards if len(cards) < 3 or not _is_overview(card, uses)]
    names = {entry.label for card in cards for entry in card}
    is_rated = any(map(_is_rated, cards))
    return cards if is_rated and max(len(names), *map(len, cards)) <= MOST_LABELS else []


def _is_overview(card: list[Entry], uses: Counter[str]) -> bool:
    """A section of statistics has several labels, and none that a failure's card has."""
    labels = {entry.label for entry in card} - {MODE, "No."}
    return len(labels) > 2 and all(uses[label] == 1 for label in labels) and not _is_rated(card)


def _heading_entries(row: int, heading: str) -> list[Entry]:
    """ "FM-1: Leaks" is a number and a mode, and "Failure mode 1: Leaks" only a mode."""
    label, _colon, rest = heading.partition(": ")
    if rest and " " in label and meaning(label).best_of("mode") >= NEAR:
        heading = rest
    found = _NUMBERED.fullmatch(heading)
    named = {"No.": found[1], MODE: found[2]} if found else {MODE: heading}
    return [Entry(row, 0, label, value, []) for label, value in named.items()]


def _blocks(grid: Grid, rows: list[int]) -> Iterator[list[Entry]]:
    """The tables of the format. In a sheet, the mode or a label over it recurs to start one."""
    starts = set(grid.starts)
    block: list[Entry] = []
    opening: set[str] = set()
    has_mode = is_staged = False
    for row in rows:
        entries = _entries(grid, row)
        entry = entries[0] if entries else None
        if row in starts or (entry and not starts and entry.label.casefold() in opening):
            yield block
            block, opening, has_mode = [], set(), False
            is_staged = False
        if entry is None:
            continue
        if _heads_stages(entry):
            is_staged = True
        elif row in starts and all(map(_is_heading, entries)):
            continue
        elif block or any(meaning(pair.label).best() >= HINT for pair in entries):
            block += _staged(entry) if is_staged and len(entries) == 1 else entries
            if not has_mode:
                opening.add(entry.label.casefold())
                has_mode = _names_mode(entries)
    yield block


def _entries(grid: Grid, row: int) -> list[Entry]:
    """A row may hold several labels, each with its value."""
    filled = [(at, cell) for at, cell in enumerate(grid.rows[row]) if cell_text(cell)]
    cuts = [0, *further_labels(filled), len(filled)]
    entries = [_entry(row, filled[start:end]) for start, end in pairwise(cuts)]
    return list(filter(None, entries))


def _entry(row: int, filled: list[tuple[int, Cell]]) -> Entry | None:
    if not filled or not isinstance(filled[0][1], str) or len(filled[0][1]) > LONGEST_LABEL:
        return None
    (at, label), *values = filled
    (at, value), *rest = values or [(at + 1, "")]
    return Entry(row, at, cell_text(label).rstrip(":： "), value, [cell for _at, cell in rest])


def _is_heading(entry: Entry) -> bool:
    """Whether the first row of a table is "Field | Value" or the like."""
    return "mode" not in meaning(entry.label).scores and not _ratings([entry])


def _heads_stages(entry: Entry) -> bool:
    """Whether the first row of a table is "Rating | Before | After" or the like."""
    marks = [mentions("marks", cell_text(cell)) for cell in (entry.value, *entry.rest[:1])]
    is_short = all(len(cell_text(cell)) < 20 for cell in (entry.value, *entry.rest[:1]))
    return is_short and len(marks) == 2 and "initial" in marks[0] and "revised" in marks[1]


def _staged(entry: Entry) -> list[Entry]:
    if not entry.rest or rating(entry.rest[0]) is None:
        return [entry]
    later = Entry(entry.row, entry.column + 1, f"New {entry.label}", entry.rest[0], entry.rest[1:])
    return [replace(entry, rest=[]), later]


def _ratings(block: list[Entry]) -> list[Entry]:
    return [each for each in block if _is_rating(each) or _is_several(each)]


def _is_rating(entry: Entry) -> bool:
    is_named = meaning(entry.label).best_of(*STANDARD_RATINGS) >= HINT
    if term_in(entry.label).name in ("exposure", "controllability") and classes_in(entry.value):
        return True
    return is_named and rating(entry.value) is not None


def _is_several(entry: Entry) -> bool:
    """ "S/O/D: 5/2/4", or "Risk: S=5, O=2"."""
    if meaning(entry.label).best_of("score") and labelled(entry.value):
        return True
    names = [meaning(each.strip()) for each in re.split("[/×]", entry.label)]
    is_named = len(names) > 1 and all(each.best_of(*STANDARD_RATINGS) >= HINT for each in names)
    return is_named and factors(entry.value) is not None


def _is_rated(block: list[Entry]) -> bool:
    return len(_ratings(block)) >= 2 or any(map(_is_several, block))


def _is_repeated(entry: Entry) -> bool:
    """Whether a second rating follows, as where each failure has a column."""
    is_word = isinstance(rating(entry.value), str)
    later = (each for each in map(rating, entry.rest) if each is not None)
    return any(isinstance(each, str) == is_word for each in later)


def _names_mode(block: list[Entry]) -> bool:
    return any(meaning(each.label).best_of("mode") >= HINT for each in block)


def _is_unrated_card(block: list[Entry]) -> bool:
    """The rows of an index start with "FM-1", "FM-2" and so on."""
    return _names_mode([each for each in block if not _CODE.fullmatch(each.label)])


def _with_mode(grid: Grid, block: list[Entry]) -> list[Entry]:
    """In Markdown, the heading over a card may be its mode."""
    if _names_mode(block) or not (heading := heading_over(grid, block[0].row)):
        return block
    named = _heading_entries(block[0].row, heading)
    return [*(replace(each, column=block[0].column) for each in named), *block]
