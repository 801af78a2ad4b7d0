"""Generic modes that nobody has reviewed."""

from collections.abc import Iterator

from fmeca._checks.finding import Finding, Subject, habit, rule
from fmeca._model.i18n import N_, _


@rule("generic-unreviewed", "warning", N_("A generic mode has not been reviewed"), "line")
def generic_unreviewed(subject: Subject) -> Iterator[Finding]:
    study = subject.study
    cure = _('Check the mode and its share against this design, then clear "Generic source".')
    cause = habit(None, N_("{0} lines still have their generic modes."))
    for each in subject.lines:
        if source := study.failures[each.line.mode].generic:
            message = _("{0} is still the generic mode from {1}.", subject.name(each.line), source)
            yield subject.finding(each.line, "generic", message, cure, cause=cause)
