"""Directives that each describe a failure in their options, as those of sphinx-needs do."""

from fmeca._formats.worksheet.grid.documents.rst.blocks import Block
from fmeca._formats.worksheet.keys import CHAIN
from fmeca._formats.worksheet.wording.vocabulary import lookup
from fmeca._model.profile import STANDARD_RATINGS

_TELLING = {*CHAIN, *STANDARD_RATINGS}
_MOST_OPTIONS = 40


def is_record(block: Block) -> bool:
    """It has options for two parts of an analysis, or for one if its name says FMEA."""
    if block.kind != "directive" or not 2 <= len(block.options) <= _MOST_OPTIONS:
        return False
    is_named = any("fmea" in lookup("marks", word) for word in block.name.split("_"))
    return len(_meanings(block) & _TELLING) + is_named >= 2


def record_rows(records: list[Block]) -> list[list[str]]:
    """A header, and a row for each. Their titles are modes, or the item if all have the same."""
    options = list(dict.fromkeys(name for record in records for name in record.options))
    options = options[:_MOST_OPTIONS]
    has_modes = any("mode" in _meanings(record) for record in records)
    is_shared = len(records) > 1 == len({record.argument for record in records})
    title = "Item" if is_shared else "Title" if has_modes else "Failure mode"
    rows = [[r.argument, *(r.options.get(name, "") for name in options)] for r in records]
    return [[title, *map(_words, options)], *rows]


def _words(option: str) -> str:
    return option.replace("_", " ").capitalize()


def _meanings(block: Block) -> set[str]:
    return {key for option in block.options for key in lookup("columns", _words(option))}
