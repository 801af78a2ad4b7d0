"""The levels of each scale."""

from fmeca._model.i18n import _, show
from fmeca._model.profile import Profile, Scale, ScaleLevel
from fmeca._report.document import Heading, Row, Section, Table
from fmeca._report.sections.shared import compact, scale_name


def scale_sections(profile: Profile) -> list[Section]:
    """None for a scale that is a bare range of numbers."""
    named = [
        (f"{scale_name(profile, key)} ({profile.symbol(key)})", scale)
        for key, scale in profile.scales.items()
    ]
    named += [(_("Severity ({0})", _(k)), s) for k, s in profile.consequence_scales.items()]
    tables = [(title, _table(scale)) for title, scale in named]
    return [
        Section(f"scale-{at}", title, (table,), folded=True)
        for at, (title, table) in enumerate(tables, 1)
        if len(table.headings) > 1
    ]


def _meaning(level: ScaleLevel) -> str:
    name, description = _(level.name), _(level.description)
    return _("{0}: {1}", name, description) if name and description else name or description


def _table(scale: Scale) -> Table:
    weighted = any(scale.weight(level.value) != level.value for level in scale.levels)
    headings = (
        Heading(_("Rating"), "centre"),
        Heading(_("Meaning")),
        Heading(_("Weight"), "right"),
        Heading(_("Up to"), "right"),
    )
    rows = (
        Row(
            (
                show(level.value),
                _meaning(level),
                show(scale.weight(level.value)) if weighted else "",
                show(level.up_to),
            )
        )
        for level in reversed(scale.levels)
    )
    return compact(Table(headings, tuple(rows)))
