"""The criticality matrix, before and after action."""

from collections.abc import Iterator

from fmeca._analysis.matrix import GridCell, RiskMatrix, line_matrix
from fmeca._model.base import Rating
from fmeca._model.i18n import _, ngettext, show
from fmeca._model.profile import Profile, Scale
from fmeca._report.document import Block, Cell, Heading, Paragraph, Row, Section, Table
from fmeca._report.fitting import label
from fmeca._report.sections.shared import Results, scale_name, section

_MOST_NAMED = 6


def matrix_sections(results: Results) -> list[Section]:
    ranking, profile = results.ranking, results.study.profile
    before = line_matrix(ranking)
    if before is None or len(before.unplaced) == len(ranking):
        return []
    revised = [each.line for each in ranking.lines if each.revised is not None]
    after = line_matrix(ranking, revised=True) if revised else None
    blocks: list[Block] = [matrix_table(profile, before, _("Before action") if after else "")]
    notes = list(_notes(profile, before))
    if after is not None:
        blocks.append(matrix_table(profile, after, _("After action")))
        achieved = sum(map(ranking.is_achieved, revised))
        text = _(
            "Revised ratings: {0} achieved, {1} only planned. Other lines stay where they were.",
            achieved,
            len(revised) - achieved,
        )
        notes.append(text)
        if (lost := len(after.unplaced) - len(before.unplaced)) > 0:
            notes.append(_("Not shown after action, as a new rating cannot be read: {0}.", lost))
    return section("matrix", _("Criticality matrix"), *blocks, Paragraph(" ".join(notes), "note"))


def matrix_table(profile: Profile, matrix: RiskMatrix, caption: str = "") -> Table:
    """A cell shows its class and, ahead of that, its count if it has any."""
    across, down = profile.scales["severity"], profile.scales[matrix.down[0]]
    corner = f"{' '.join(map(profile.symbol, matrix.down))}\\{profile.symbol('severity')}"
    headings = [Heading(_level(across, each), "centre") for each in matrix.severities]
    rows = (
        Row((_level(down, level), *map(_cell, cells)))
        for level, cells in zip(matrix.occurrences, matrix.rows, strict=True)
        if 0 not in cells[0].down or any(cell.ids for cell in cells)
    )
    return Table((Heading(corner, "right"), *headings), tuple(rows), caption, "matrix")


def _level(scale: Scale, rating: Rating) -> str:
    level = scale.level(rating)
    if level is None or len(scale.choices()) > _MOST_NAMED or level.name in ("", show(rating)):
        return label(show(rating), 20)
    return f"{label(show(rating), 20)} {label(_(level.name), 20)}"


def _cell(cell: GridCell) -> Cell:
    name, tone = (cell.risk_class.name, cell.risk_class.tone) if cell.risk_class else ("", "none")
    if name[:1].isdigit():
        name = f"({name})"  # A class named "2" must not be taken for a count.
    if not cell.ids:
        return Cell(name, tone)
    return Cell(f"{len(cell.ids)} {name}".rstrip(), tone, strong=True, lines=tuple(cell.ids))


def _notes(profile: Profile, matrix: RiskMatrix) -> Iterator[str]:
    yield _(
        "Bold figures count lines. Across: {0}. Down: {1}.",
        scale_name(profile, "severity"),
        ", ".join(scale_name(profile, key) for key in matrix.down),
    )
    key = ", ".join(
        f"{each.name}\N{NO-BREAK SPACE}{_(each.label)}" for each in matrix.classes if each.label
    )
    if key:
        yield _("Classes: {0}.", key)
    if matrix.assumed:
        bands = ", ".join(f"{c.name} ≥ {show(c.from_score)}" for c in matrix.classes[:-1])
        product = f"{profile.symbol('severity')} × {profile.symbol('occurrence')}"
        yield _("These classes are assumed, on {0} alone: {1}.", product, bands)
        yield _("They do not decide on action: a grave effect can need it in any class.")
    if matrix.unplaced and len(matrix.down) > 1:
        yield _("Not shown, as they lack a rating: {0}.", len(matrix.unplaced))
    elif matrix.unplaced:
        yield ngettext(
            "{0} line lacks one of the two ratings and is not shown.",
            "{0} lines lack one of the two ratings and are not shown.",
            len(matrix.unplaced),
        )
