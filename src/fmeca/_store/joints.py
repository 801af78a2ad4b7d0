"""Whether a study's lines form a failure net, known without going through them all."""

from collections import Counter

from msgspec import structs

from fmeca._model.chain import Line
from fmeca._model.study import Study


class Joints:
    """True while some failure plays two roles: cause, mode or effect."""

    def __init__(self, study: Study) -> None:
        self._uses: Counter[tuple[str, int]] = Counter()
        self._joints: set[str] = set()
        for line in study.lines.values():
            self.count(line, 1)

    def __bool__(self) -> bool:
        return bool(self._joints)

    def count(self, line: Line | None, step: int) -> None:
        """Note that a line has come (1) or gone (-1)."""
        if line is None:
            return
        uses = self._uses
        for role, failures in enumerate(((line.cause,), (line.mode,), line.effect_ids())):
            for failure in filter(None, failures):
                uses[failure, role] += step
                if uses[failure, role] in (0, 1):
                    is_joint = sum(bool(uses.get((failure, each))) for each in range(3)) > 1
                    (self._joints.add if is_joint else self._joints.discard)(failure)


def net_facts(study: Study, line_id: str) -> object:
    """All that a line gives to the flow of severities: its links, and its effects' ratings."""
    line = study.lines.get(line_id)
    if line is None:
        return None
    effects = [structs.replace(study.failures[each], text="") for each in line.effect_ids()]
    return line.cause, line.mode, line.scenario, effects
