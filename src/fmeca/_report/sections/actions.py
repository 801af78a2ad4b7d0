"""Open actions, justified inaction, changes already made, and what the actions achieve."""

from collections.abc import Sequence

from msgspec import Struct

from fmeca._analysis.ranking import RankedLine
from fmeca._analysis.sheet import cell_text, known_column
from fmeca._analysis.treatment import State, lines_by_action, state_in
from fmeca._model.chain import Action
from fmeca._model.i18n import _, ngettext, percent, show
from fmeca._report.document import Block, Cell, Heading, Paragraph, Row, Section, Table
from fmeca._report.sections.listing import first_lines_of
from fmeca._report.sections.shared import (
    MOST_ROWS,
    STATE_LABELS,
    Column,
    Results,
    brief,
    compact,
    ids,
    line_table,
    section,
)


class Entry(Struct, frozen=True):
    """An action with its state and its lines, worst first."""

    action: Action
    state: State
    lines: list[RankedLine]


def action_entries(results: Results) -> list[Entry]:
    actions = results.study.actions
    entries = (
        Entry(actions[key], state_in(results.study, actions[key], results.today), lines)
        for key, lines in lines_by_action(results.ranking).items()
    )
    return [each for each in entries if each.state != "none"]


def by_owner_and_date(entry: Entry) -> tuple[object, ...]:
    action = entry.action
    due = action.due_date()
    return not action.owner, action.owner.casefold(), not action.due, due is None, str(due)


def action_sections(results: Results) -> list[Section]:
    entries = action_entries(results)

    def listed(keys: Sequence[str], *states: State) -> list[Block]:
        chosen = [each for state in states for each in entries if each.state == state]
        if not chosen:
            return []
        table = compact(action_table(results, chosen[:MOST_ROWS], keys))
        return [table, *first_lines_of(MOST_ROWS, len(chosen))]

    pending = listed(("action", "owner", "due", "status", "cost"), "overdue", "open")
    declined = listed(("action", "justification", "owner"), "justified", "dropped")
    done = listed(("action", "taken", "evidence", "owner", "completed"), "done")
    if changes := results.study.plan.changes_made:
        done.insert(0, Paragraph(changes))
    return section(
        "actions",
        _("Actions"),
        *section("open-actions", _("Open actions"), *pending),
        *section("inaction", _("Decisions not to act"), *declined),
        *section("changes", _("Changes already made"), *done),
        *_effects(results),
    )


def action_table(results: Results, entries: Sequence[Entry], keys: Sequence[str]) -> Table:
    """The action's columns `keys`, then the worst failure that it treats."""
    columns = list(map(known_column, keys))
    headings = (
        *(Heading(c.title(), "right" if c.type == "number" else "left") for c in columns),
        Heading(_("Failure")),
        results.score_heading(),
    )
    rows = (
        Row(
            (
                *(_action_cell(each, key) for key in keys),
                _failure(results, each.lines),
                results.score_cell(each.lines[0].initial if each.lines else None),
            ),
            ids(each.lines),
        )
        for each in entries
    )
    return Table(headings, tuple(rows))


def _action_cell(entry: Entry, key: str) -> str | Cell:
    column = known_column(key)
    text = cell_text(column, getattr(entry.action, column.path[0]))
    if key == "status" and entry.state == "overdue":
        stage = text if entry.action.status != "open" else ""
        return Cell(", ".join(filter(None, (_("overdue"), stage))), "medium", strong=True)
    if key == "justification" and entry.state == "dropped":
        return Cell(_("no reason recorded"), strong=True)
    if key == "justification" and entry.state == "justified":
        return entry.action.reason()
    return text or (_(STATE_LABELS[entry.state]) if key == "status" else "")


def _failure(results: Results, lines: list[RankedLine]) -> str:
    if not lines:
        return ""
    name, others = brief(results.study.label(lines[0].line)), len(lines) - 1
    if not others:
        return name
    return ngettext("{1} (and {0} more line)", "{1} (and {0} more lines)", others, name)


def _effects(results: Results) -> list[Section]:
    revised = [each for each in results.ranking.lines if each.revised is not None]
    if not revised:
        return []
    shown = revised[:MOST_ROWS]
    afters = [each.revised for each in shown if each.revised]
    standing = (results.ranking.is_achieved(each.line) for each in shown)
    extra: list[Column] = [
        (
            Heading(_("New ratings"), "centre"),
            [" / ".join(show(r) or "–" for r in each.ratings.values()) for each in afters],
        ),
        (Heading(_("After action"), "centre"), list(map(results.score_cell, afters))),
        (Heading(_("Change"), "right"), [_change(results, each) for each in shown]),
        (Heading(_("Status")), [_("achieved") if done else _("planned") for done in standing]),
    ]
    table = line_table(results, shown, ("item", "mode", "cause"), extra)
    note = first_lines_of(MOST_ROWS, len(revised))
    return section("revised", _("Ratings after action"), table, *note)


def _change(results: Results, ranked: RankedLine) -> str:
    before, after = ranked.initial.score, ranked.revised.score if ranked.revised else None
    if not before or after is None or results.ranking.method in ("arpn", "matrix", "severity"):
        return ""
    sign = "+" if after > before else "−" if after < before else ""
    return sign + percent(abs(after / before - 1), 0)
