"""A first FMECA for parts that have none: generic modes, marked as such until reviewed."""

from msgspec import Struct

from fmeca._analysis.reuse.marks import fingerprint
from fmeca._analysis.suggest.modes import part_ideas, prompt_ideas
from fmeca._analysis.suggest.parts import Match, Recogniser
from fmeca._analysis.suggest.subjects import Subject
from fmeca._model.chain import Failure, Line
from fmeca._model.changes import Change, add
from fmeca._model.rates import RateFactors
from fmeca._model.structure import Item
from fmeca._model.study import Study

_PROMPTS_PER_PART = 3


class Start(Struct, frozen=True):
    """Each part with its type. One of no known type gets a few prompts, and no shares."""

    parts: list[tuple[Item, Match | None]]
    changes: list[Change]


def unanalysed_parts(study: Study) -> list[Item]:
    """The items that have neither parts nor lines."""
    passed = {item.parent for item in study.items.values()}
    modes = {line.mode for line in study.lines.values()}
    passed |= {item.id for item in map(study.item_of, modes) if item}
    return [item for item in study.items.values() if item.id not in passed]


def generic_start(study: Study) -> Start:
    recogniser = Recogniser(study)
    parts = [(item, recogniser.match(item)) for item in unanalysed_parts(study)]
    changes: list[Change] = []
    for item, part in parts:
        ideas = list(part_ideas(part))
        if part is None:
            prompted = sorted(
                prompt_ideas(study, Subject(item, None), None), key=lambda e: -e.weight
            )
            ideas = prompted[:_PROMPTS_PER_PART]
        for idea in ideas:
            name = fingerprint([item.id, idea.text, len(study.failures)])
            mode = Failure(f"F_{name}", idea.text, item=item.id, generic=idea.source)
            rates = None if idea.share is None else RateFactors(share=idea.share)
            changes += [add("failure", mode), add("line", Line(f"L_{name}", mode.id, rates=rates))]
    return Start(parts, changes)


def generic_modes(study: Study) -> dict[str | None, list[Line]]:
    """By item id, the lines whose mode nobody has reviewed."""
    found: dict[str | None, list[Line]] = {}
    for line in study.lines.values():
        if study.failures[line.mode].generic:
            item = study.item_of(line.mode)
            found.setdefault(item.id if item else None, []).append(line)
    return found
