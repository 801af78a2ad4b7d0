"""What frames every document of a study: its title, document control and sign-off."""

from collections.abc import Iterable
from datetime import UTC, datetime

from msgspec import Struct

from fmeca._model.chain import iso_date
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _, show
from fmeca._model.plan import KIND_LABELS, Plan
from fmeca._model.study import Study
from fmeca._report.document import Block, Document, Figure, Heading, Row, Table
from fmeca._report.pictures import as_figure
from fmeca._report.sections.shared import Results


class Approval(Struct, frozen=True):
    """Who approved a revision and when (UTC unless it says), with a hash of what it held."""

    approver: str
    time: datetime
    digest: str

    def when(self) -> str:
        time = self.time.astimezone(UTC) if self.time.tzinfo else self.time
        return f"{show(time.date())} {time:%H:%M} UTC"

    def __str__(self) -> str:
        text = _("Approved by {0} on {1}.", self.approver, self.when())
        return f"{text} {_('{0}: {1}', _('Content hash'), self.digest)}"


def framed(
    results: Results,
    blocks: Iterable[Block],
    approval: Approval | None,
    name: str = "",
    signed: bool = False,
) -> Document:
    """`name` is that of a derived document. A `signed` one has a cover and a sign-off block."""
    study, plan = results.study, results.study.plan
    approver = approval.approver if approval else plan.approver
    issue = (
        (_("Revision"), plan.revision),
        (_("Date"), _date(plan)),
        (_("Author"), plan.author),
        (_("Approver"), approver),
    )
    control = (
        (_("Company"), plan.company),
        (_("Number"), plan.number),
        *issue,
        (_("Approved on"), approval.when() if approval else ""),
        (_("Content hash"), approval.digest if approval else ""),
        (_("Source file"), study.reading.file),
    )
    scenarios = ", ".join(each.name or each.id for each in study.scenarios.values())
    made = _("Written by fmeca on {0}", results.today)
    return Document(
        title=study.title() or _("Untitled study"),
        blocks=tuple(blocks),
        subtitle=_(KIND_LABELS[plan.kind]),
        control=tuple(pair for pair in control if pair[1]),
        running=((_("Level"), plan.depth), (_("Scenario"), scenarios), *issue),
        sign_off=_sign_off(plan, approval) if signed else None,
        logo=_logo(study),
        paper=plan.paper,
        confidentiality=plan.confidentiality,
        footer=" · ".join(filter(None, (plan.number, name, made))),
    )


def _date(plan: Plan) -> str:
    return show(iso_date(plan.date) or plan.date)


def _sign_off(plan: Plan, approval: Approval | None) -> Table:
    """Dates and signatures are left for people to write, unless an approval is on record."""
    approved = (plan.approver, "", "")
    if approval is not None:
        approved = (approval.approver, approval.when(), _("approved in the workbench"))
    rows = ((_("Prepared by"), plan.author, "", ""), (_("Approved by"), *approved))
    headings = tuple(map(Heading, (_("Role"), _("Name"), _("Date"), _("Signature"))))
    return Table(headings, tuple(map(Row, rows)), _("Sign-off"), "form")


def _logo(study: Study) -> Figure | None:
    if study.plan.logo is None:
        return None
    logo = as_figure(study.plan.logo)
    if logo is None:
        cause = _("the logo is not a sound PNG, JPEG or SVG image.")
        raise FmecaError(cause, _("Replace it, or remove it from the plan."), "plan.logo")
    return logo
