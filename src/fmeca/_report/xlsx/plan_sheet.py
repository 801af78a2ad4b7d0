"""The plan, to read and to edit, and the worksheet's title block, which repeats part of it."""

from fmeca._formats.roundtrip import PLAN_NOTE
from fmeca._formats.roundtrip.plan import CHOICES, LABELS, plan_cell
from fmeca._formats.worksheet.grid.sheet import cell_text
from fmeca._model.i18n import _
from fmeca._model.plan import KIND_LABELS
from fmeca._model.study import Study
from fmeca._report.document import printable
from fmeca._report.xlsx.book import Book, Sheet, cells_of, put, quoted

_FIRST_ROW = 3
_WIDTHS = (30, 66)
_IN_TITLE_BLOCK = ("number", "revision", "date", "depth", "author", "approver", "confidentiality")
_TITLE_LENGTH, _FACT_LENGTH = 200, 60
_GAP = "     "


def write_plan(book: Book, study: Study) -> Sheet:
    plan, sheet = study.plan, book.sheet(_("Plan"), landscape=False)
    labels, values = book.style("label", num_format="@"), book.style("cell", num_format="@")
    for at, width in enumerate(_WIDTHS):
        sheet.set_column(at, at, width)
    put(sheet, 0, 0, _("Plan and scope"), book.style("title"))
    put(sheet, 1, 0, _(PLAN_NOTE), book.style("note"))
    rows = [(_(label), cell_text(plan_cell(plan, field))) for field, label in LABELS.items()]
    for row, (label, value) in enumerate([*rows, *plan.fields.items()], _FIRST_ROW):
        put(sheet, row, 0, label, labels)
        put(sheet, row, 1, value, values)
        sheet.fit_row(row, (label, value), _WIDTHS)
    for field, choices in CHOICES.items():
        source = book.listed(tuple(_(label) for value, label in choices.items() if value))
        sheet.data_validation(_cell(field), {"validate": "list", "source": f"={source}"})
    sheet.ignore_errors({"number_stored_as_text": "B1:B1000"})
    return sheet


def write_title_block(
    book: Book, sheet: Sheet, plan_sheet: Sheet, study: Study, stamp: str
) -> None:
    """Formulas, so that the plan is edited in one place."""
    plan = study.plan
    cell = cells_of(plan_sheet.name, _cell("title"))
    untitled = ("" if plan.title else study.title()[:_FACT_LENGTH]) or _(KIND_LABELS[plan.kind])
    formula = f'=IF({cell}="",{quoted(untitled)},LEFT({cell},{_TITLE_LENGTH}))'
    title = printable(plan.title.strip()[:_TITLE_LENGTH] or untitled)
    sheet.write_formula(0, 0, formula, book.style("title"), title)
    formulas, texts = [], []
    for field in _IN_TITLE_BLOCK:
        cell, value = cells_of(plan_sheet.name, _cell(field)), getattr(plan, field).strip()
        label = _("{0}: {1}", _(LABELS[field]), "")
        formulas.append(f'IF({cell}="","",{quoted(label)}&LEFT({cell},{_FACT_LENGTH})&"{_GAP}")')
        texts.append(value and label + value[:_FACT_LENGTH] + _GAP)
    scenarios = ", ".join(each.name for each in study.scenarios.values())[:_FACT_LENGTH]
    fixed = [
        scenarios and _("{0}: {1}", _("Scenario"), scenarios) + _GAP,
        stamp[:120],
        stamp[120:240],
    ]
    formula = "=" + "&".join(formulas + [quoted(each) for each in fixed if each])
    sheet.write_formula(1, 0, formula, book.style("note"), printable("".join(texts + fixed)))
    refusal = _('Change this on the sheet "{0}".', plan_sheet.name)
    options = {"validate": "custom", "value": "=FALSE", "input_message": refusal}
    sheet.data_validation(0, 0, 1, 0, options | {"error_message": refusal})


def _cell(field: str) -> str:
    return f"$B${_FIRST_ROW + 1 + list(LABELS).index(field)}"
