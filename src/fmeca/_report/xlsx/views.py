"""What the workbook's sheets for reading hold: the scales and rules, the actions, grouped rows."""

from collections.abc import Iterator

from fmeca._analysis.ranking import Ranking
from fmeca._analysis.reading_doubts import doubt_warnings
from fmeca._model.document_rows import shown_assumptions
from fmeca._model.i18n import _, show
from fmeca._model.profile import Scale
from fmeca._report.document import Block, Bullets, Heading, Paragraph, Row, Section, Table
from fmeca._report.sections.actions import action_entries, action_table, by_owner_and_date
from fmeca._report.sections.shared import Results, compact, scale_name
from fmeca._report.worksheet import Worksheet

_ACTION_COLUMNS = ("action", "owner", "due", "status", "cost", "taken", "justification")


def scale_blocks(ranking: Ranking) -> list[Block]:
    profile = ranking.study.profile
    rules = [
        _("{0}: {1}", rule.text, _("needs action") if rule.needs_action else _("needs no action"))
        for rule in ranking.rules()
    ]
    scales = [(scale_name(profile, key), scale) for key, scale in profile.scales.items()]
    scales += [(_("Severity ({0})", _(k)), s) for k, s in profile.consequence_scales.items()]
    classes = [f"{each.name}  {_(each.label)}" for each in ranking.scorer.classes]
    reading = ranking.study.reading
    return [
        Paragraph(
            _("For reading only. To change scales or rules, convert with --profile."), "note"
        ),
        Paragraph(" — ".join(filter(None, (_(profile.title), _(profile.description))))),
        *_listed(_("Doubts about the reading"), list(doubt_warnings(ranking.study, reading.file))),
        *_listed(_("Decision rules"), rules),
        *_listed(_("Risk classes"), classes),
        *_listed(_("Assumptions"), ranking.assumptions()),
        *_listed(_("Assumed on reading {0}", reading.file), shown_assumptions(reading)),
        *(block for title, scale in scales for block in (_heading(title), _levels(scale))),
    ]


def action_blocks(results: Results) -> list[Block]:
    entries = sorted(
        action_entries(results),
        key=by_owner_and_date,
    )
    note = _(
        "For reading only, as exported on {0}. Change actions in the worksheet.", results.today
    )
    table = action_table(results, entries, _ACTION_COLUMNS)
    return [Paragraph(note, "note"), compact(table) if entries else table]


def grouped_blocks(view: Worksheet) -> list[Block]:
    headings = tuple(Heading(each.title) for each in view.columns)
    rows = tuple(Row(tuple(texts)) for texts in (*view.texts(), view.totals()) if texts)
    note = _("For reading only, since a row stands for several lines. Edit them in the worksheet.")
    return [Paragraph(note, "note"), Table(headings, rows)]


def _heading(title: str) -> Section:
    return Section("", title, ())


def _listed(title: str, items: list[str]) -> Iterator[Block]:
    if items:
        yield from (_heading(title), Bullets(tuple(items)))


def _levels(scale: Scale) -> Table:
    """Every scale has the same columns, since they stand one below the other."""
    headings = (
        Heading(_("Rating"), "centre"),
        Heading(_("Description")),
        Heading(_("Weight"), "centre"),
    )
    rows = [
        (
            show(level.value),
            ". ".join(filter(None, (_(level.name), _(level.description))))
            or (_("up to {0}", level.up_to) if level.up_to else ""),
            show(scale.weight(level.value)),
        )
        for level in reversed(scale.levels)
    ]
    return Table(headings, tuple(map(Row, rows)))
