"""Auditing a study."""

from collections.abc import Iterator
from datetime import date

from msgspec import Struct

from fmeca._api.doubts import link_warnings
from fmeca._api.result import Result
from fmeca._checks import audit as checks
from fmeca._checks.finding import Finding as RuleFinding
from fmeca._model.source import Place
from fmeca._model.study import Study


class Finding(Struct, frozen=True):
    """`level` is "error", "warning" or "note". `line` is a line's id and `source` its cell.

    Where one cause shows in many cells, `places` lists them all, with `source` first, and `lines`
    their lines. `assumed` names the assumption of ours that the finding rests on, if any.
    """

    rule: str
    level: str
    message: str
    cure: str
    line: str | None
    source: Place
    places: tuple[Place, ...] = ()
    lines: tuple[str, ...] = ()
    assumed: str | None = None


class Audit(Result):
    """The open `findings`, errors first, and their `counts` by level."""

    def __init__(self, audit: checks.Audit) -> None:
        # Doubts about the reading are among the findings.
        super().__init__(audit.to_dicts, audit.to_json, (), link_warnings(audit.study))
        self._audit = audit
        self.counts = dict(audit.counts)
        self.findings = list(map(_public, audit.findings))

    def __len__(self) -> int:
        return len(self.findings)

    def __iter__(self) -> Iterator[Finding]:
        return iter(self.findings)

    def passes(self, strict: bool = False) -> bool:
        """Whether there is no error and, if `strict`, no warning either."""
        return self._audit.passes(strict)


def _public(found: RuleFinding) -> Finding:
    cases = found.cases()
    return Finding(
        rule=found.rule,
        level=str(found.level),
        message=found.message,
        cure=found.cure,
        line=found.line,
        source=found.source,
        places=tuple(case.source for case in cases),
        lines=tuple(dict.fromkeys(case.line for case in cases if case.line)),
        assumed=found.assumed,
    )


def check(study: Study, *, today: date | None = None) -> Audit:
    """Audit a study. `today` decides which actions are overdue."""
    return Audit(checks.Audit(study, today))
