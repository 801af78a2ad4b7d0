"""Doubts that the worksheet reader recorded."""

from collections.abc import Iterator

from fmeca._checks.finding import Finding, Subject, rule
from fmeca._model.document_rows import shown_doubts
from fmeca._model.i18n import N_

_SHAPE = "row-shape"


@rule(_SHAPE, "warning", N_("A row does not fit the header"))
def row_shape(subject: Subject) -> Iterator[Finding]:
    return _doubts(subject, shape=True)


@rule("reading-uncertain", "warning", N_("The reading of the file is in doubt"))
def reading_uncertain(subject: Subject) -> Iterator[Finding]:
    return _doubts(subject, shape=False)


def _doubts(subject: Subject, shape: bool) -> Iterator[Finding]:
    for doubt in shown_doubts(subject.study.reading):
        if (doubt.rule == _SHAPE) == shape:
            yield Finding(str(doubt.message), str(doubt.cure or ""), doubt.place, level=doubt.level)
