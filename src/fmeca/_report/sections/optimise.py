"""What to fix first: the actions for a budget, and risk against budget."""

from collections.abc import Iterator

from fmeca._analysis.optimise.candidates import Candidate
from fmeca._analysis.optimise.portfolio import Options, Point, Portfolio, line_names
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _, number, percent
from fmeca._model.study import Study
from fmeca._report.document import (
    Block,
    Heading,
    KeyFigure,
    KeyFigures,
    Paragraph,
    Row,
    Section,
    Table,
)
from fmeca._report.rates.wording import Unit
from fmeca._report.sections.listing import listed

_MOST_LISTED = 30
_MOST_ACTIONS = 3000


def sections(study: Study) -> list[Section]:
    """A report has no budget, so it shows what each budget would buy."""
    costed = sum(action.cost is not None for action in study.actions.values())
    if not costed:
        return []
    blocks: list[Block]
    if costed > _MOST_ACTIONS:
        blocks = [Paragraph(_("There are too many actions to weigh here. Run fmeca optimise."))]
    else:
        try:
            options = Options(study)
            if not options.priced:
                return []
            blocks = option_blocks(options)
        except FmecaError as error:
            blocks = [Paragraph(str(error), "warning")]
    return [Section("optimise", _("What to fix first"), tuple(blocks))]


def option_blocks(options: Options, figures: bool = True) -> list[Block]:
    return [*_curve(options, None, figures), *_caveats(options)]


def portfolio_blocks(portfolio: Portfolio, figures: bool = True) -> list[Block]:
    options = portfolio.options
    share = f" ({percent(portfolio.reduction / options.total, 0)})" if options.total else ""
    summary = (
        KeyFigure(str(len(portfolio.actions)), _("Actions chosen"), lines=tuple(portfolio.lines)),
        KeyFigure(_("{0} of {1}", _money(portfolio.cost), _money(portfolio.budget)), _("Cost")),
        KeyFigure(_risk(options, portfolio.reduction) + share, _("Reduction")),
        KeyFigure(
            f"{_risk(options, options.total)} → {_risk(options, portfolio.point.risk)}",
            _risk_name(options),
        ),
    )
    return [
        KeyFigures(summary),
        _chosen(portfolio),
        *_curve(options, portfolio.point, figures),
        *_caveats(options),
    ]


def _chosen(portfolio: Portfolio) -> Block:
    options = portfolio.options
    if not portfolio.actions:
        return Paragraph(_("No action within this budget lowers the risk."))
    headings = (
        Heading(_("Action")),
        Heading(_("Lines")),
        Heading(_("Mandatory"), "centre"),
        Heading(_("Cost"), "right"),
        Heading(_("Reduction at stake"), "right"),
    )
    rows = tuple(
        Row(
            (
                each.text,
                line_names(options.study, each.lines),
                _("yes") if each.mandatory else "",
                _money(each.costs[0]),
                _risk(options, portfolio.stake(each)),
            ),
            tuple(each.lines),
        )
        for each in portfolio.actions
    )
    return Table(headings, rows, _("Actions to take"))


def _curve(options: Options, chosen: Point | None, figures: bool) -> Iterator[Block]:
    curve = options.curve
    if len(curve) < 2:
        return
    if figures:
        from fmeca._report.charts.decisions import budget_chart

        yield budget_chart(curve, chosen, _risk_name(options), Unit(options.risk.unit).size)
    titles = (_("Budget"), _("Actions"), _risk_name(options), _("Risk removed"))
    rows = []
    for each in curve:
        removed = percent(1 - each.risk / options.total if options.total else 0, 0)
        rows.append(Row((_money(each.cost), str(each.actions), _risk(options, each.risk), removed)))
    headings = tuple(Heading(title, "right") for title in titles)
    yield Table(headings, tuple(rows), _("What each budget buys"))


def _caveats(options: Options) -> Iterator[Block]:
    study = options.study
    if options.uncosted:
        caption = _("Actions with no cost: not taken as free, so their lines stay as they are")
        notes = [_("mandatory") if each.mandatory else "" for each in options.uncosted]
        yield from _listed(study, caption, options.uncosted, _("Remarks"), notes)
    if options.conflicts:
        caption = _("Actions with conflicting costs: the highest counts")
        costs = [" / ".join(map(_money, each.costs)) for each in options.conflicts]
        yield from _listed(study, caption, options.conflicts, _("Costs given"), costs)
    yield from (Paragraph(text, "warning") for text in options.warnings())
    yield Paragraph(" ".join(options.notes()), "note")


def _listed(
    study: Study, caption: str, actions: list[Candidate], title: str, texts: list[str]
) -> list[Block]:
    rows = tuple(
        Row((each.text, line_names(study, each.lines), text), tuple(each.lines))
        for each, text in zip(actions, texts, strict=True)
    )
    headings = tuple(map(Heading, (_("Action"), _("Lines"), title)))
    return listed(Table(headings, rows, caption), _MOST_LISTED)


def _money(value: float) -> str:
    return number(value, 15)


def _risk(options: Options, risk: float) -> str:
    return Unit(options.risk.unit).number(risk, 9 if options.risk.measure == "score" else 4)


def _risk_name(options: Options) -> str:
    if options.risk.measure == "score":
        return _("Sum of scores")
    return Unit(options.risk.unit).heading(_("System frequency")).text
