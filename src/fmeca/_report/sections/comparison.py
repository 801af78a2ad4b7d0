"""Differences between versions and conflicts of a merge."""

import re
from collections.abc import Iterator
from difflib import SequenceMatcher
from typing import Any

from fmeca._analysis.compare.describe import Comparison, Difference
from fmeca._analysis.compare.merging import Conflict, Merge
from fmeca._analysis.ranking import RankedLine
from fmeca._analysis.sheet import cell_text
from fmeca._model.columns import column
from fmeca._model.i18n import N_, _, ngettext, show
from fmeca._report.document import (
    Block,
    Bullets,
    Cell,
    Heading,
    KeyFigure,
    KeyFigures,
    Paragraph,
    Row,
    Section,
    Span,
    Table,
)

RECORD_LABELS = {
    "plan": N_("Plan"),
    "profile": N_("Profile"),
    "scenario": N_("Scenario"),
    "item": N_("Item"),
    "function": N_("Function"),
    "failure": N_("Failure"),
    "control": N_("Control"),
    "action": N_("Action"),
    "safety_function": N_("Safety function"),
    "common_cause": N_("Common cause"),
    "allocation": N_("Allocation"),
    "waiver": N_("Waiver"),
}
_LONGEST_SENTENCE_VALUE, _LONGEST_VALUE, _MOST_WORDS = 80, 600, 1000


def comparison_sentences(comparison: Comparison) -> list[Block]:
    """One sentence for each record: "Pump / seal leaks: severity 9 to 6, RPN 216 to 144"."""
    if not comparison.changes:
        return [Paragraph(_("Nothing has changed."))]
    scores = _Scores(comparison)
    sentences: dict[bool, list[str]] = {True: [], False: []}
    for changes in _by_record(comparison):
        first = changes[0]
        parts = [*map(_clause, changes), *scores.clauses(first)]
        flagged = first.record == "line" and first.id in comparison.unsupported
        sentences[flagged].append(_("{0}: {1}", _name(first), ", ".join(parts)))
    blocks: list[Block] = []
    if sentences[True]:
        blocks += [Paragraph(_unsupported(comparison), "warning"), Bullets(tuple(sentences[True]))]
        blocks += [Paragraph(_("Other changes:"))] if sentences[False] else []
    return [*blocks, Bullets(tuple(sentences[False]))]


def comparison_blocks(comparison: Comparison) -> list[Block]:
    """The redline."""
    if not comparison.changes:
        return [Paragraph(_("Nothing has changed."))]
    scores = _Scores(comparison)
    groups = _by_record(comparison)
    kinds = [changes[0].kind for changes in groups if changes[0].record == "line"]
    changed, added, removed = kinds.count("changed"), kinds.count("added"), kinds.count("removed")
    flagged = comparison.unsupported
    figures = (
        KeyFigure(show(changed), ngettext("line changed", "lines changed", changed)),
        KeyFigure(show(added), ngettext("line added", "lines added", added)),
        KeyFigure(show(removed), ngettext("line removed", "lines removed", removed)),
        KeyFigure(
            show(len(flagged)),
            _("lowered with no completed action"),
            "high" if flagged else "none",
            tuple(flagged),
        ),
    )
    rows: dict[str, list[Row]] = {"lowered": [], "lines": [], "other": []}
    for changes in groups:
        first = changes[0]
        part = "other" if first.record != "line" else "lowered" if first.id in flagged else "lines"
        rows[part] += _redline(changes, scores, part == "lowered")
    titles = {
        "lowered": _("Ratings lowered with no completed action"),
        "lines": _("Lines"),
        "other": _("Plan, method and structure"),
    }
    headings = (Heading(_("What")), Heading(_("Field")), Heading(_("Change")))
    sections = [
        Section(f"comparison-{part}", titles[part], (Table(headings, tuple(found)),))
        for part, found in rows.items()
        if found
    ]
    return [KeyFigures(figures), *sections]


def conflict_blocks(merge: Merge) -> list[Block]:
    if not merge.conflicts:
        return [Paragraph(_("The changes were merged with no conflict."))]
    warning = ngettext(
        "{0} conflict needs a decision. Until then the result holds the side marked as kept.",
        "{0} conflicts need a decision. Until then the result holds the side marked as kept.",
        len(merge.conflicts),
    )
    titles = (_("What"), _("Field"), _("Base"), _("Ours"), _("Theirs"), _("Kept"))
    rows = tuple(map(conflict_row, merge.conflicts))
    return [Paragraph(warning, "warning"), Table(tuple(map(Heading, titles)), rows)]


def conflict_row(conflict: Conflict) -> Row:
    values = [_text(conflict, each) for each in (conflict.base, conflict.ours, conflict.theirs)]
    if conflict.field is None:
        values = [
            "",
            *(_("changed or still used") if side else _("removed") for side in values[1:]),
        ]
    kept = _("Ours") if conflict.kept == "ours" else _("Theirs")
    return Row((_name(conflict), _field(conflict), *values, kept))


class _Scores:
    def __init__(self, comparison: Comparison) -> None:
        self.name = comparison.after.scorer.score_name()
        self._before = {each.line.id: each for each in comparison.before}
        self._after = {each.line.id: each for each in comparison.after}

    def moves(self, change: Difference) -> Iterator[tuple[str, str, str]]:
        """The derived figures that differ, as (name, before, after)."""
        sides = self._before.get(change.id), self._after.get(change.id)
        if change.record == "line":
            names = (self.name, _("Risk class"), _("New score"))
            for name, was, now in zip(names, *map(_figures, sides), strict=True):
                if was != now:
                    yield name, was, now

    def clauses(self, change: Difference) -> Iterator[str]:
        for name, was, now in self.moves(change):
            if change.kind == "changed":
                yield _from_to(name, was, now)
            else:
                yield f"{_lower(name)} {was or now}"


def _figures(ranked: RankedLine | None) -> tuple[str, str, str]:
    if ranked is None:
        return "", "", ""
    return (
        show(ranked.initial.score),
        show(ranked.initial.class_name()),
        show(ranked.revised and ranked.revised.score),
    )


def _by_record(comparison: Comparison) -> list[list[Difference]]:
    groups: dict[tuple[str, str], list[Difference]] = {}
    for change in comparison.changes:
        groups.setdefault((change.record, change.id), []).append(change)
    return list(groups.values())


def _unsupported(comparison: Comparison) -> str:
    return ngettext(
        "{0} line has a lower rating, but no completed action:",
        "{0} lines have a lower rating, but no completed action:",
        len(comparison.unsupported),
    )


def _name(change: Difference | Conflict) -> str:
    if change.record == "line":
        return change.label
    kind = _(RECORD_LABELS[change.record])
    return f"{kind} {change.label}".rstrip()


def _field(change: Difference | Conflict, key: str | None = None) -> str:
    key = key or change.field or ""
    shown = column(key)
    return shown.title() if shown else _(key.replace("_", " ").capitalize())


def _text(change: Difference | Conflict, value: Any, key: str | None = None) -> str:
    shown = column(key or change.field or "") if change.record == "line" else None
    text = (
        cell_text(shown, value)
        if shown and not isinstance(value, dict | list)
        else plain_text(value)
    )
    return text if shown or len(text) <= _LONGEST_VALUE else text[:_LONGEST_VALUE] + "…"


def plain_text(value: Any) -> str:
    if isinstance(value, dict):
        if "data" in value:
            return _("picture {0}", value.get("caption", "")).rstrip()
        return ", ".join(f"{key} {plain_text(each)}" for key, each in value.items())
    return "; ".join(map(plain_text, value)) if isinstance(value, list | tuple) else show(value)


def _lower(name: str) -> str:
    return name if name[:2].isupper() else name[:1].lower() + name[1:]


def _from_to(name: str, before: str, after: str) -> str:
    if not before.strip():
        return _("{0} set to {1}", _lower(name), _quoted(after))
    if not after.strip():
        return _("{0} cleared (was {1})", _lower(name), _quoted(before))
    return _("{0} {1} to {2}", _lower(name), _quoted(before), _quoted(after))


def _quoted(text: str) -> str:
    """Numbers, dates and single letters stand without quotation marks."""
    text = " ".join(text.split())
    if len(text) > _LONGEST_SENTENCE_VALUE:
        text = text[: _LONGEST_SENTENCE_VALUE - 1] + "…"
    return text if re.fullmatch(r"[\d.,e/-]+|.", text) else _('"{0}"', text)


def _clause(change: Difference) -> str:
    if change.kind != "changed":
        return _("added") if change.kind == "added" else _("removed")
    return _from_to(_field(change), _text(change, change.before), _text(change, change.after))


def _redline(changes: list[Difference], scores: _Scores, flagged: bool) -> Iterator[Row]:
    first = changes[0]
    moves = [(_field(c), _text(c, c.before), _text(c, c.after)) for c in changes]
    name = _name(first)
    if first.kind != "changed":
        name = _("{0} ({1})", name, _clause(first))
        before, after = first.before or {}, first.after or {}
        moves = [
            (
                _field(first, key),
                _text(first, before.get(key), key),
                _text(first, after.get(key), key),
            )
            for key in before | after
            if key != "id"
        ]
    lines = (first.id,) if first.record == "line" and first.kind != "removed" else ()
    for at, (field, was, now) in enumerate([*moves, *scores.moves(first)]):
        what = Cell(name, "high" if flagged else "none", strong=True) if at == 0 else ""
        yield Row((what, field, _redline_cell(was, now)), lines)


def _redline_cell(before: str, after: str) -> Cell:
    """Word by word."""
    old, new = (re.findall(r"\s+|\S+", text) for text in (before, after))
    spans: list[Span] = []
    steps = [("replace", 0, len(old), 0, len(new))]
    if (
        len(old) + len(new) <= _MOST_WORDS
        and (matcher := SequenceMatcher(None, old, new, False)).ratio() > 0.5
    ):
        steps = list(matcher.get_opcodes())
    for step, old_from, old_to, new_from, new_to in steps:
        gone, come = "".join(old[old_from:old_to]), "".join(new[new_from:new_to])
        if step == "equal":
            spans.append(Span(gone))
        else:
            spans += [Span(gone, "deleted"), Span(come, "inserted")]
    if before and after and len(steps) == 1:
        # Without a gap, 3 replaced by 1 would read as 31.
        spans.insert(1, Span(" → "))
    text = " → ".join(filter(None, (before, after)))
    return Cell(text, spans=tuple(span for span in spans if span.text))
