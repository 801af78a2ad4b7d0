"""Lines that say the same thing twice."""

from collections import Counter
from collections.abc import Iterator

from fmeca._checks.finding import Finding, Subject, rule
from fmeca._model.chain import Line
from fmeca._model.i18n import N_, _
from fmeca._model.index import folded
from fmeca._model.study import Study


@rule("duplicate-line", "warning", N_("A line is repeated"))
def duplicate_line(subject: Subject) -> Iterator[Finding]:
    """The same item, function, scenario, mode, cause and effects, whatever the ratings."""
    study = subject.study
    seen: dict[tuple[object, ...], Line] = {}
    for line in _suspects(study):
        mode = study.failures[line.mode]
        if not (words := folded(mode.text)):
            continue
        key = (
            words,
            line.cause and folded(study.text(line.cause)),
            mode.item,
            mode.function,
            line.scenario,
            line.mechanism,
            line.source.table if line.source else None,
            *(folded(study.text(each)) for each in line.effect_ids()),
        )
        first = seen.setdefault(key, line)
        if first is not line and _same_particulars(first, line):
            message = _("{0} repeats {1}.", subject.name(line), study.where(first))
            cure = _("Delete one of them, or say how they differ.")
            yield subject.finding(line, "mode", message, cure)


def _suspects(study: Study) -> list[Line]:
    """The lines that share their function or item, and their cause or else their mode.

    Most lines do not, and finding out costs far less than comparing them in full.
    """
    lines, failures = study.lines.values(), study.failures
    keys = [
        (
            (mode := failures[line.mode]).function or mode.item,
            folded((failures[line.cause] if line.cause else mode).text),
        )
        for line in lines
    ]
    counts = Counter(keys)
    if len(counts) == len(keys):
        return []
    return [line for line, key in zip(lines, keys, strict=True) if counts[key] > 1]


def _same_particulars(one: Line, other: Line) -> bool:
    """One row with a rate for each severity class gives several lines, which repeat nothing."""
    same_row = one.source and other.source and one.source.row == other.source.row
    return not same_row and one.safety == other.safety
