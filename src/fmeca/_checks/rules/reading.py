"""Doubts that the worksheet reader recorded."""

from collections.abc import Iterator

from fmeca._checks.assumptions import open_doubts
from fmeca._checks.finding import Cause, Finding, Subject, habit, rule
from fmeca._model.i18n import N_
from fmeca._model.source import Doubt

_SHAPE = "row-shape"


@rule(_SHAPE, "warning", N_("A row does not fit the header"))
def row_shape(subject: Subject) -> Iterator[Finding]:
    return _doubts(subject, shape=True)


@rule("reading-uncertain", "warning", N_("The reading of the file is in doubt"))
def reading_uncertain(subject: Subject) -> Iterator[Finding]:
    return _doubts(subject, shape=False)


def _doubts(subject: Subject, shape: bool) -> Iterator[Finding]:
    for doubt in open_doubts(subject):
        if (doubt.rule == _SHAPE) == shape:
            cure = str(doubt.cure or "")
            cause = _shape_cause(doubt) if shape else _same_words(doubt)
            yield Finding(str(doubt.message), cure, doubt.place, level=doubt.level, cause=cause)


def _shape_cause(doubt: Doubt) -> Cause:
    summary = N_("{0} rows do not fit the header in the same way. The first: {1}")
    return habit(doubt.message.text, summary, str(doubt.message))


def _same_words(doubt: Doubt) -> Cause:
    message = str(doubt.message)
    return Cause((message, str(doubt.cure)), lambda _count: message)
