"""One cause gives one finding, which lists its places."""

from collections.abc import Hashable, Iterable

from msgspec import structs

from fmeca._checks.finding import Finding


def join_by_cause(findings: Iterable[Finding]) -> list[Finding]:
    """A joined finding stands where its first case stood. Waived cases stay apart."""
    cases: dict[Hashable, list[Finding]] = {}
    for at, case in enumerate(findings):
        alike = (case.rule, case.level, case.assumed, case.waived)
        if case.cause:
            key: Hashable = (*alike, case.cause.key)
        else:
            key = (*alike, case.source, case.message) if case.source.column else at
        cases.setdefault(key, []).append(case)
    return [finding for alike in cases.values() for finding in _joined(alike)]


def _joined(cases: list[Finding]) -> list[Finding]:
    first, cause = cases[0], cases[0].cause
    cells = _by_cell(cases)
    if cause is None or (len(cells) < cause.least and not cause.others):
        return [structs.replace(c[0], joined=c) if c[1:] else c[0] for c in cells]
    message = sentence(cause.summary(len(cases))) if cells[1:] or cause.others else first.message
    others = [
        structs.replace(other, message=sentence(other.message), rule=first.rule, level=first.level)
        for other in (() if first.waived else cause.others)
    ]
    return [structs.replace(first, message=message, joined=[*cases, *others])]


def _by_cell(cases: list[Finding]) -> list[list[Finding]]:
    """A merged cell is one fault, however many lines it spans."""
    cells: dict[Hashable, list[Finding]] = {}
    for at, case in enumerate(cases):
        cells.setdefault((case.source, case.message) if case.source.column else at, []).append(case)
    return list(cells.values())


def sentence(text: str) -> str:
    return text[:1].upper() + text[1:]
