"""A ranking on the terminal."""

from fmeca._analysis.ranking import RankedLine, Ranking
from fmeca._analysis.reading_summary import summary_sentences
from fmeca._analysis.scoring import Assessment
from fmeca._model.document_rows import shown_assumptions
from fmeca._model.i18n import N_, _, ngettext, show
from fmeca._model.profile import RiskClass
from fmeca._report.document import Block, Bullets, Cell, Heading, Paragraph, Row, Section, Table

_TEXTS = {
    "item": N_("Item"),
    "mode": N_("Failure mode"),
    "cause": N_("Cause"),
    "effect": N_("Effect"),
}
_ROOM_FOR_ALL_TEXTS = 120


def ranking_blocks(ranking: Ranking, top: int | None, width: int) -> list[Block]:
    study, shown = ranking.study, ranking.lines[:top]
    if not ranking.lines:
        return [Paragraph(_("{0} has no lines yet.", study.title()))]
    rated = sum(count for at, count in ranking.counts.items() if at.score is not None)
    urgent = sum(count for at, count in ranking.counts.items() if at.needs_action)
    counts = [
        ngettext("{0} line", "{0} lines", len(ranking)),
        _("{0} rated", rated),
        ngettext("{0} needs action", "{0} need action", urgent),
    ]
    read = summary_sentences(study.reading)
    rows = [" ".join(read)] if len(" ".join(read)) <= width else read
    opening = "\n".join([", ".join(counts) + ".", *filter(None, rows)])
    blocks: list[Block] = [Paragraph(opening), _table(ranking, shown, width)]
    if len(shown) < len(ranking):
        blocks.append(Paragraph(_("The first {0} of {1} lines.", len(shown), len(ranking)), "note"))
    notes = [*_legend(ranking), *ranking.assumptions(), *shown_assumptions(study.reading)]
    return [Section("ranking", study.title(), (*blocks, Bullets(tuple(notes))))]


def _table(ranking: Ranking, lines: list[RankedLine], width: int) -> Table:
    """Columns that are empty throughout are left out."""
    records = list(map(ranking.record, lines))
    columns: list[tuple[Heading, list[str | Cell]]] = []

    def add(title: str, cells: list[str | Cell], text: bool = False) -> None:
        if any(cell.text if isinstance(cell, Cell) else cell for cell in cells):
            columns.append((Heading(title, "left" if text else "right"), cells))

    add("#", [show(each.rank) for each in lines])
    texts = [key for key in _TEXTS if any(record[key] for record in records)]
    for key in texts if width >= _ROOM_FOR_ALL_TEXTS else texts[:3]:
        add(_(_TEXTS[key]), [record[key] for record in records], text=True)
    for name in ranking.study.profile.scales:
        add(ranking.study.profile.symbol(name), [show(record.get(name)) for record in records])
    if ranking.method != "severity" and ranking.scorer.shows_score():
        add(
            ranking.scorer.score_name(),
            [Cell(show(each.initial.score), strong=True) for each in lines],
        )
    title = ranking.scorer.class_name() or _("Class")
    add(title, [Cell(show(each.initial.class_name()), each.initial.tone()) for each in lines])
    add(_("Act"), [Cell("!" * each.initial.needs_action, "high") for each in lines])
    add(_("After"), [_after(ranking, each.revised) for each in lines])
    several = len({table.sheet for table in ranking.study.reading.tables}) > 1
    add(_("Sheet"), [record["source"]["sheet"] or "" for record in records if several], text=True)
    sources = [record["source"] for record in records]
    add(_("Page"), [show(source.get("page")) for source in sources])
    add(_("Table"), [show(source.get("table")) for source in sources])
    add(_("Row"), [show(source.get("table_row", source["row"])) for source in sources])
    rows = zip(*(cells for _heading, cells in columns), strict=True)
    return Table(tuple(heading for heading, _cells in columns), tuple(map(Row, rows)))


def _after(ranking: Ranking, revised: Assessment | None) -> str:
    score = revised.score if revised and ranking.scorer.shows_score() else None
    return f"{show(score)} {show(revised.class_name())}".strip() if revised else ""


def _class_text(risk_class: RiskClass) -> str:
    name, label = risk_class.name, _(risk_class.label)
    if label.startswith(f"{name} "):
        return label
    return f"{name} {label}" if name.isupper() or len(name) <= 3 else f"{name} ({label})"


def _legend(ranking: Ranking) -> list[str]:
    notes = []
    if classes := [_class_text(each) for each in ranking.scorer.classes if each.label]:
        notes.append(_("Classes: {0}.", ", ".join(classes)))
    if any(at.needs_action for at in ranking.counts):
        rules = [rule.text for rule in ranking.rules() if rule.needs_action and not rule.assumed]
        notes.append(
            _("! needs action by: {0}.", "; ".join(rules)) if rules else _("! needs action.")
        )
    if ranking.method == "rpn" and ranking.lines[0].rank:
        notes.append(
            _("A product of ratings only orders lines: twice the score is not twice the risk.")
        )
    return notes
