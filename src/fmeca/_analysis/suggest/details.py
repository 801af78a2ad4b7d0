"""The causes, effects and controls to propose for a mode."""

from collections import Counter
from collections.abc import Iterator
from typing import Literal, cast

from fmeca._analysis.suggest.memory import Memory
from fmeca._analysis.suggest.modes import cite, prompt_source
from fmeca._analysis.suggest.prompts import details, prompts
from fmeca._analysis.suggest.subjects import Subject
from fmeca._model.chain import Line
from fmeca._model.i18n import _
from fmeca._model.study import Study

Role = Literal["cause", "effect", "prevention", "detection", "compensation"]
_PER_ROLE = 2


def detail_ideas(
    study: Study, subject: Subject, mode: str, lines: list[Line], memory: Memory, full: bool
) -> Iterator[tuple[Role, str, str]]:
    """Role, text and source. Prompts only fill gaps, unless the `full` list is asked for."""
    has = [(role, memory.meaning(text)) for line in lines for role, text in _of_line(study, line)]
    filled = {_family(role) for role, _sense in has}
    offered: Counter[str] = Counter()
    sense = memory.sense(mode, subject)
    earlier = [
        (role, text, cite(each))
        for each in memory.analyses_of(sense, subject)
        for line in each.lines[:20]
        for role, text in _of_line(each.study, line)
        if each.study is not study or full or _family(role) not in filled
    ]
    typical = [
        (cast(Role, detail.kind.removeprefix("any_")), str(detail.text), prompt_source(prompt))
        for prompt in filter(None, map(prompts().get, sorted(sense)))
        for detail in prompt.details
    ]
    typical = [each for each in typical if full or _family(each[0]) not in filled]
    for role, text, source in (*earlier, *typical):
        new = memory.meaning(text)
        known = any(_family(role) == _family(other) and new <= old for other, old in has)
        if not known and offered[_family(role)] < _PER_ROLE * (2 if full else 1):
            offered[_family(role)] += 1
            has.append((role, new))
            yield role, text, source
    if full and lines and "cause" not in filled:
        general = [each.text for each in details().values() if each.kind == "any_cause"]
        for wording in general:
            if ("cause", memory.meaning(str(wording))) not in has:
                yield "cause", str(wording), _("Kinds of cause")


def _family(role: Role) -> str:
    return role if role in ("cause", "effect") else "control"


def _of_line(study: Study, line: Line) -> Iterator[tuple[Role, str]]:
    found: list[tuple[Role, str]] = [("cause", study.text(line.cause))]
    found += [("effect", study.text(each)) for each in line.effects or line.effect_ids()]
    found += [(study.controls[each].kind, study.controls[each].text) for each in line.controls]
    return (pair for pair in found if pair[1].strip())
