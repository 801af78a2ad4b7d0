"""What helps someone who types in the worksheet: drop-downs, hints and the scales at hand."""

from typing import Any

from fmeca._formats.roundtrip.cells import clipped, rating_of
from fmeca._model.columns import CHOICE_LABELS, Column
from fmeca._model.i18n import _, show
from fmeca._model.profile import Profile, Scale
from fmeca._report.document import printable
from fmeca._report.fitting import label
from fmeca._report.xlsx.book import Book, Sheet

# Excel's limits for the box that opens beside a cell.
_TITLE, _MESSAGE = 32, 255
_SHORTEST_TEXT = 40


def _scale_of(profile: Profile, shown: Column) -> Scale | None:
    if shown.key.startswith("severity:"):
        return profile.consequence_scales.get(shown.path[-1], profile.scales["severity"])
    return profile.scales.get(rating_of(shown) or "")


def _level_lines(scale: Scale) -> list[str]:
    """Each level that has words to it, worst first."""
    words = [(each, filter(None, (each.name, each.description))) for each in reversed(scale.levels)]
    lines = [(show(each.value), ". ".join(map(_, texts))) for each, texts in words]
    return [printable(f"{value}  {text}") for value, text in lines if text]


def add_scale_note(sheet: Sheet, row: int, at: int, profile: Profile, shown: Column) -> None:
    """A rating's header has its whole scale as a note."""
    scale = _scale_of(profile, shown)
    if lines := _level_lines(scale) if scale else []:
        height = 30 + sum(16 * (1 + len(line) // 70) for line in lines)
        options = {"width": 460, "height": min(height, 800), "font_size": 9}
        sheet.write_comment(row, at, clipped("\n".join(lines)), options)


def validation(book: Book, profile: Profile, shown: Column, is_live: bool) -> dict[str, Any] | None:
    """The options of a column's data validation, if it has any."""
    if shown.key == "id":
        return _hint(_("Links the row to the study. Leave it as it is, and blank in a new row."))
    if shown.owner == "derived":
        if is_live:
            return _hint(_("Calculated from the ratings."))
        return _hint(_("Calculated on export. Export again to bring it up to date."))
    if scale := _scale_of(profile, shown):
        return _ratings(book, scale, shown)
    if shown.type == "flag":
        return _choices(book, (_("yes"), _("no")))
    if shown.type == "choice":
        return _choices(book, tuple(map(_, CHOICE_LABELS[shown.key.partition(":")[0]].values())))
    return None


def _hint(text: str) -> dict[str, Any]:
    return {"validate": "any", "input_message": text}


def _choices(book: Book, values: tuple[Any, ...]) -> dict[str, Any]:
    """Other entries get a warning only: a cell may hold a fraction, or a numbered list."""
    return {"validate": "list", "source": f"={book.listed(values)}", "error_type": "warning"}


def _ratings(book: Book, scale: Scale, shown: Column) -> dict[str, Any]:
    span = label(_("Type a level of the scale {0}.", scale.span()), _MESSAGE)
    return _choices(book, tuple(scale.choices())) | {
        "input_title": label(shown.title(), _TITLE),
        "input_message": _digest(_level_lines(scale)) or span,
        "error_message": span,
    }


def _digest(lines: list[str]) -> str:
    """All levels if they fit, or else an even choice of them and the way to the others."""
    if len(whole := "\n".join(lines)) <= _MESSAGE:
        return whole
    more = (
        [] if len(lines) * _SHORTEST_TEXT <= _MESSAGE else [_("All levels: see the header's note.")]
    )
    if more:
        lines = [lines[round((len(lines) - 1) * step / 3)] for step in range(4)]
    room = (_MESSAGE - len("".join(more))) // len(lines) - 1
    return "\n".join([*(label(line, room) for line in lines), *more])
