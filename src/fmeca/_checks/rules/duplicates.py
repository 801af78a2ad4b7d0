"""Lines that say the same thing twice."""

from collections import Counter
from collections.abc import Iterator

from fmeca._analysis.severity import own_severity
from fmeca._checks.finding import Finding, Subject, habit, rule, table_of
from fmeca._model.chain import Line
from fmeca._model.i18n import N_, _
from fmeca._model.index import folded
from fmeca._model.study import Study


@rule("duplicate-line", "warning", N_("A line is repeated"))
def duplicate_line(subject: Subject) -> Iterator[Finding]:
    """The same item, function, scenario, mode, cause and effects, whatever the ratings."""
    study = subject.study
    cure = _("Delete the repeat, or say how the lines differ.")
    cause = habit(None, N_("{0} lines repeat an earlier line."))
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
            table_of(line),
            *(folded(study.text(effect)) for effect in line.effect_ids()),
        )
        first = seen.setdefault(key, line)
        if first is not line and _is_written_again(line) and _same_particulars(study, first, line):
            values = subject.name(line), subject.where(first, line)
            if _ratings(study, first) == _ratings(study, line):
                message = _("{0} repeats {1}.", *values)
            else:
                message = _("{0} repeats {1}, but with other ratings.", *values)
            yield subject.finding(line, "mode", message, cure, cause=cause)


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


def _is_written_again(line: Line) -> bool:
    """Not so a row under a merged mode and cause, which only adds a control or a rating."""
    outside = (line.source and line.source.cells) or {}
    return "mode" not in outside or (line.cause is not None and "cause" not in outside)


def _ratings(study: Study, line: Line) -> tuple[object, ...]:
    return own_severity(study, line), line.occurrence, line.detection


def _same_particulars(study: Study, one: Line, other: Line) -> bool:
    """Lines differ where any text does, such as a place or a control. A gap makes no difference."""
    # One row with a rate for each severity class gives several lines.
    if one.source and other.source and one.source.row == other.source.row:
        return False
    texts, other_texts = _particulars(study, one), _particulars(study, other)
    shared = texts.keys() & other_texts.keys()
    return one.safety == other.safety and all(texts[key] == other_texts[key] for key in shared)


def _particulars(study: Study, line: Line) -> dict[str, object]:
    texts: dict[str, object] = {
        "controls": {folded(study.controls[control].text) for control in line.controls},
        "actions": {folded(study.actions[action].text) for action in line.actions},
        "details": line.details,
    }
    texts |= {f"field:{header}": text for header, text in (line.fields or {}).items()}
    return {key: text for key, text in texts.items() if text}
