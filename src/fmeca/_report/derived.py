"""The derived documents: the action list, the critical items list and five plans.

Each is a view of the study. What the study does not record stays blank, and is counted.
"""

from collections.abc import Iterator

from msgspec import Struct, structs

from fmeca._analysis.ranking import RankedLine
from fmeca._analysis.sheet import known_column, value_reader
from fmeca._analysis.treatment import least_serious, serious_lines
from fmeca._model.dates import exact_day, read_date
from fmeca._model.i18n import N_, _, ngettext, show
from fmeca._report.document import Block, Paragraph, Section, Table
from fmeca._report.layouts import Layout, LayoutColumn
from fmeca._report.sections.actions import Entry, action_entries, action_table, by_owner_and_date
from fmeca._report.sections.shared import Results, compact
from fmeca._report.sections.worksheet import worksheet_table
from fmeca._report.worksheet import Worksheet

DOCUMENTS = {
    "report": N_("Report"),
    "actions": N_("Action list"),
    "critical-items": N_("Critical items list"),
    "reliability-plan": N_("Reliability plan"),
    "control-plan": N_("Control plan"),
    "test-plan": N_("Test plan"),
    "maintenance-plan": N_("Preventive maintenance plan"),
    "flow-plan": N_("Flow plan: safety stocks and lead times"),
}


class _Form(Struct, frozen=True):
    """`columns` are column keys. One marked ! is the document's own: it shows even when empty,
    and a line that fills it is listed. Lines that fill one of `also` are listed too.
    """

    columns: str
    also: tuple[str, ...] = ()
    titles: dict[str, str] = {}

    def shown(self) -> list[str]:
        """A score comes straight after its ratings."""
        rated = self.columns.replace(" score ", " severity occurrence detection score ")
        return rated.replace("!", "").split()

    def own(self) -> list[str]:
        return [key[:-1] for key in self.columns.split() if key.endswith("!")]


_CRITICAL = _Form(
    "ref item part_number mode cause effect score special hidden detection_control compensation "
    "action owner due status justification revised_score"
)
_PLANS = {
    "reliability-plan": _Form(
        "ref item function standard mode cause score reliability_target! rate prevention action "
        "owner due status evidence revised_score",
        also=("action",),
    ),
    "control-plan": _Form(
        "ref item machine! characteristic_number! product_characteristic! process_characteristic! "
        "special! mode specification! measurement! sample_size! sample_frequency! control_method! "
        "prevention detection_control reaction_plan!",
        also=("prevention", "detection_control"),
        titles={"ref": N_("Step"), "item": N_("Operation")},
    ),
    "test-plan": _Form(
        "ref item function standard mode cause score detection_control detection_action "
        "test_method! test_acceptance! test_stage! evidence",
        also=("detection_control", "detection_action"),
    ),
    "maintenance-plan": _Form(
        "ref item mode cause symptom hidden score prevention maintenance_task! "
        "maintenance_interval! spares! mttr owner",
        also=("hidden",),
    ),
    "flow-plan": _Form(
        "ref item mode cause effect score supplier! safety_stock! lead_time! compensation action "
        "owner due"
    ),
}
_ACTION_KEYS = (
    *("owner", "due", "action", "action_kind", "measure", "status", "cost", "mandatory"),
    *("taken", "evidence", "completed", "justification"),
)


def derived_sections(results: Results, name: str) -> list[Section]:
    if name == "actions":
        blocks = _action_list(results)
    elif name == "critical-items":
        blocks = _critical_items(results)
    else:
        blocks = _plan(results, _PLANS[name])
    return [Section(name, _(DOCUMENTS[name]), tuple(blocks), landscape=True)]


def _action_list(results: Results) -> Iterator[Block]:
    entries = sorted(action_entries(results), key=by_owner_and_date)
    if not entries:
        yield Paragraph(_("The study records no action."))
        return
    table = action_table(results, entries, _ACTION_KEYS)
    days = {text: day for e in entries for text in _dates(e) if (day := read_date(text).last)}
    shown = (show(exact_day(text) or text) for text in sorted(days, key=days.__getitem__))
    order = tuple(dict.fromkeys(shown))
    headings = list(table.headings)
    for at, key in enumerate(_ACTION_KEYS):
        if key in ("owner", "status"):
            headings[at] = structs.replace(headings[at], filter=True)
        elif known_column(key).type == "date":
            headings[at] = structs.replace(headings[at], order=order)
    yield Paragraph(_("By owner, then by due date."), "note")
    yield compact(Table(tuple(headings), table.rows, style="worksheet"))


def _dates(entry: Entry) -> tuple[str, str]:
    return entry.action.due, entry.action.completed


def _critical_items(results: Results) -> Iterator[Block]:
    serious = {each.line.id for each in serious_lines(results.ranking)}
    by_item: dict[str | None, list[RankedLine]] = {}
    for each in results.ranking.lines:
        if each.initial.needs_action or each.line.special or each.line.id in serious:
            item = results.study.item_of(each.line.mode)
            by_item.setdefault(item.id if item else None, []).append(each)
    rule = _(
        "Listed: every line with a severity of {0} or worse, that needs action, or that has a "
        "special characteristic. The item with the worst line comes first.",
        least_serious(results.study.profile),
    )
    yield Paragraph(rule, "note")
    yield _table(results, _CRITICAL, [each for lines in by_item.values() for each in lines])


def _plan(results: Results, form: _Form) -> Iterator[Block]:
    ranking = results.ranking
    own, also = ([value_reader(ranking, key) for key in keys] for keys in (form.own(), form.also))
    lines, gaps = [], 0
    for each in ranking.in_order:
        filled, urgent = any(read(each) for read in own), each.initial.needs_action
        gaps += urgent and not filled
        if filled or urgent or any(read(each) for read in also):
            lines.append(each)
    names = [known_column(key).title() for key in (*form.own(), *form.also)]
    rule = _("Listed: every line that needs action or records one of: {0}.", ", ".join(names))
    yield Paragraph(rule, "note")
    if gaps:
        text = ngettext(
            "{0} line needs action but has nothing entered for this plan.",
            "{0} lines need action but have nothing entered for this plan.",
            gaps,
        )
        yield Paragraph(text, "warning")
    yield _table(results, form, lines)


def _table(results: Results, form: _Form, lines: list[RankedLine]) -> Block:
    if not lines:
        return Paragraph(_("No line of the study belongs in this document."))
    columns = tuple(LayoutColumn(key, form.titles.get(key, "")) for key in form.shown())
    sheet = Worksheet(results.ranking, Layout("derived", columns))
    sheet.columns = [each for each in sheet.columns if not each.key.startswith("field:")]
    sheet.rows = [(each,) for each in lines]
    kept = {each.title for each in sheet.columns if each.key in form.own()}
    return compact(worksheet_table(sheet), kept)
