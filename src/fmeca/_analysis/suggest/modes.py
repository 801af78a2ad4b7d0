"""The modes to propose for a subject, the likeliest first."""

from collections.abc import Iterator

from msgspec import Struct

from fmeca._analysis.suggest.memory import Memory, Precedent
from fmeca._analysis.suggest.parts import Match
from fmeca._analysis.suggest.prompts import Meaning, Prompt, meaning, prompts
from fmeca._analysis.suggest.subjects import Subject
from fmeca._analysis.suggest.words import content, word_group
from fmeca._model.i18n import _
from fmeca._model.study import Study

# Weights of evidence, set by judgement.
_PART, _ASSUMED_PART = 0.8, 0.6
_GUIDE_WORD, _CUE, _OF_KIND = 0.2, 0.15, 0.1
_LISTED_LATER = 1e-4
_KINDS = {"process_step": "human", "interface": "hardware", "process": "human", "flow": "human"}


class Idea(Struct):
    """A mode with its weight of evidence, from 0 to 1. A `guide_word` suits every function."""

    text: str
    source: str
    sense: Meaning
    weight: float
    share: float | None = None
    guide_word: bool = False
    translation: Meaning | None = None

    def is_covered(self, has: list[Meaning]) -> bool:
        """Whether one of these modes already says as much, in either language."""
        return any(self.sense <= each or (self.translation or self.sense) <= each for each in has)


def mode_ideas(study: Study, subject: Subject, part: Match | None, memory: Memory) -> list[Idea]:
    """Each sense once, in the words of its best source. Further sources add to its weight."""
    has = [memory.sense(study.text(mode), subject) for mode in subject.modes]
    ideas = [*part_ideas(part), *prompt_ideas(study, subject, part)]
    ideas += [
        Idea(each.worded_for(subject), cite(each), each.sense, min(weight, 0.99))
        for each, weight in memory.modes_for(study, subject, has)
        if each.subject.item is not subject.item or subject.item is None or each.study is not study
    ]
    united: dict[Meaning, Idea] = {}
    for idea in sorted(ideas, key=lambda each: -each.weight):
        first = united.setdefault(idea.sense, idea)
        if first is not idea:
            first.weight += (1 - first.weight) * idea.weight / 4
    return sorted(united.values(), key=lambda each: -round(each.weight, 9))


def cite(precedent: Precedent) -> str:
    return ": ".join(filter(None, (precedent.source, precedent.subject.name())))


def part_ideas(part: Match | None) -> Iterator[Idea]:
    if part is not None:
        least = _ASSUMED_PART if part.assumed else _PART
        for mode, share in part.type.modes:
            english, french = meaning(mode.en), meaning(mode.fr)
            weight = least + share / 5
            yield Idea(str(mode), part.source(), english, weight, share, translation=french)


def prompt_ideas(study: Study, subject: Subject, part: Match | None) -> Iterator[Idea]:
    """Prompts that the subject's words call up, then the guide words, then those of its kind."""
    words = set(content(f"{subject.name()} {part.type.name.en if part else ''}"))
    kind, sure = _kind(study, subject, words)
    for at, (token, prompt) in enumerate(prompts().items()):
        general = prompt.kind == "function"
        fits = general or prompt.kind == kind
        cues = min(2, len(prompt.cues & words)) if fits or not sure else 0
        # A part of known type has better modes than the whole list of its kind.
        if general or cues or (fits and part is None):
            base = _GUIDE_WORD if general else _OF_KIND if fits else 0
            weight = base + cues * _CUE - at * _LISTED_LATER
            sense = frozenset([token])
            yield Idea(str(prompt.text), prompt_source(prompt), sense, weight, guide_word=general)


def prompt_source(prompt: Prompt) -> str:
    return {
        "function": _("Guide words for any function"),
        "hardware": _("Hardware prompts"),
        "software": _("Software prompts"),
        "human": _("Human error prompts"),
    }[prompt.kind]


def _kind(study: Study, subject: Subject, words: set[str]) -> tuple[str, bool]:
    """Hardware, software or human, and whether the study says so or it is a guess."""
    stated = (subject.item.kind if subject.item else "") or study.plan.kind
    kind = _KINDS.get(stated, stated)
    if kind in ("hardware", "software", "human"):
        return kind, stated not in ("process_step", "process")
    guesses = (each for each in ("software", "human") if words & word_group(each))
    return next(guesses, "hardware"), False
