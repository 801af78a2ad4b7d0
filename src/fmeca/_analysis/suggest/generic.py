"""A first FMECA for parts that have none: generic modes, marked as such until reviewed."""

from collections.abc import Iterator

from msgspec import Struct

from fmeca._analysis.offers import fingerprint
from fmeca._analysis.suggest.modes import Idea, part_ideas, prompt_ideas
from fmeca._analysis.suggest.parts import Match, Recogniser
from fmeca._analysis.suggest.prompts import meaning
from fmeca._analysis.suggest.subjects import Subject, modes_by_item
from fmeca._model.chain import Failure, Line
from fmeca._model.changes import Change, add
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _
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
    passed = {item.parent for item in study.items.values()} | modes_by_item(study).keys()
    return [item for item in study.items.values() if item.id not in passed]


def generic_start(study: Study) -> Start:
    recogniser = Recogniser(study)
    parts = [(item, recogniser.match(item)) for item in unanalysed_parts(study)]
    if not parts:
        cure = _("Start from a bill of materials, or add items first.")
        raise FmecaError(_("there is no part that lacks an analysis."), cure)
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


def missing_generic_modes(study: Study) -> Iterator[tuple[Item, list[Idea]]]:
    """The parts of known type, each with those modes of its type that it seems to lack."""
    recogniser, modes = Recogniser(study), modes_by_item(study)
    for item in study.items.values():
        if part := recogniser.match(item):
            has = list(map(meaning, modes.get(item.id, ())))
            if ideas := [each for each in part_ideas(part) if not each.is_covered(has)]:
                yield item, ideas
