"""What a full report must say (IEC 60812, 5.2.5.2) and the study does not."""

from collections.abc import Iterator

from fmeca._checks.finding import Finding, Subject, rule
from fmeca._model.i18n import N_, _
from fmeca._model.study import Study

_PLAN_TEXTS = {
    "subject": N_("subject"),
    "scope": N_("scope"),
    "exclusions": N_("exclusions"),
    "depth": N_("level of analysis"),
    "assumptions": N_("assumptions"),
    "recommendations": N_("recommendations"),
    "limitations": N_("limitations"),
    "revision": N_("revision"),
    "date": N_("date"),
    "author": N_("author"),
    "approver": N_("approver"),
}
_BEYOND_A_TITLE_BLOCK = ("exclusions", "depth", "recommendations", "limitations")


def missing_contents(study: Study) -> list[str]:
    """The required contents that the study cannot supply, by name."""
    plan, profile = study.plan, study.profile
    given = {name: getattr(plan, key).strip() for key, name in _PLAN_TEXTS.items()} | {
        N_("structure diagram"): study.items or plan.figures,
        N_("decision criteria"): profile.rules or profile.method == "ap",
        N_("scenarios"): study.scenarios,
        N_("people"): plan.people,
        N_("sources"): plan.sources,
        N_("revision of each source"): all(source.revision for source in plan.sources),
        N_("changes already made"): plan.changes_made.strip()
        or any(action.is_done() for action in study.actions.values()),
        N_("failure modes"): study.lines,
    }
    return [_(name) for name, present in given.items() if not present]


@rule("report-incomplete", "note", N_("The study lacks contents that a full report needs"))
def report_incomplete(subject: Subject) -> Iterator[Finding]:
    """A worksheet on its own is no report, so its plan counts once someone has begun it."""
    plan = subject.study.plan
    if subject.study.reading.tables and not any(getattr(plan, k) for k in _BEYOND_A_TITLE_BLOCK):
        return
    if missing := missing_contents(subject.study):
        yield Finding(
            _("the study does not state: {0}.", ", ".join(missing)),
            _('Complete the plan of the study. Write "none" where that is the answer.'),
        )
