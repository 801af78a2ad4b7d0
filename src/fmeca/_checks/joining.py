"""One cause gives one finding, which lists its places."""

from collections.abc import Hashable, Iterable

from msgspec import structs

from fmeca._checks.finding import Finding


def join_by_cause(findings: Iterable[Finding]) -> list[Finding]:
    """A joined finding stands where its first case stood. Waived cases stay apart."""
    cases: dict[Hashable, list[Finding]] = {}
    for at, finding in enumerate(findings):
        cause = finding.cause
        key = at if cause is None else (finding.rule, finding.level, finding.waived, cause.key)
        cases.setdefault(key, []).append(finding)
    return list(map(_joined, cases.values()))


def _joined(cases: list[Finding]) -> Finding:
    first = cases[0]
    if first.cause is None or len(cases) == 1:
        return first
    return structs.replace(first, message=sentence(first.cause.summary(len(cases))), joined=cases)


def sentence(text: str) -> str:
    return text[:1].upper() + text[1:]
