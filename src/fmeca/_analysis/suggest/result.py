"""Proposals for a study. None of them enters it until it is accepted."""

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any, Literal, get_args

from msgspec import Struct, to_builtins

from fmeca._analysis.offers import offer_id, picked
from fmeca._analysis.suggest.details import Role, detail_ideas
from fmeca._analysis.suggest.duplicates import Duplicates, near_duplicates
from fmeca._analysis.suggest.memory import Memory
from fmeca._analysis.suggest.modes import Idea, mode_ideas
from fmeca._analysis.suggest.parts import Recogniser
from fmeca._analysis.suggest.prompts import Meaning
from fmeca._analysis.suggest.subjects import Subject, modes_by_item, named_subjects, subjects
from fmeca._model.chain import ControlKind
from fmeca._model.i18n import _
from fmeca._model.study import Study

TOP = 10
_MOST_SUBJECTS, _MOST_MODES = 200, 200


class Suggestion(Struct, frozen=True, kw_only=True):
    """A proposed `text`, with its `source`. It never carries a rating.

    A cause, effect or control is for `mode`, which is itself only proposed where there is no
    `mode_id`. `share` is the generic share of a part type's mode.
    """

    id: str
    kind: Literal["mode", "cause", "effect", "control"]
    text: str
    source: str
    item: str
    function: str
    mode: str
    control_kind: ControlKind | None = None
    share: float | None = None
    item_id: str | None = None
    function_id: str | None = None
    mode_id: str | None = None

    def __post_init__(self) -> None:
        if (self.kind == "control") != (self.control_kind is not None):
            raise ValueError("a control, and only a control, has a control_kind")


class Suggestions:
    """`suggestions` for each function or item, and the study's near-`duplicates`.

    `library` pairs earlier studies with the names to cite them by. Of a large study only the
    least analysed subjects are taken; `omitted` counts the others.
    """

    def __init__(
        self,
        study: Study,
        library: Iterable[tuple[str, Study]] = (),
        about: str | None = None,
        top: int = TOP,
    ) -> None:
        self.study, self._top, self._full = study, top, about is not None
        every = subjects(study) if about is None else named_subjects(study, about)
        barest = set(sorted(every, key=lambda each: len(each.modes))[:_MOST_SUBJECTS])
        self.omitted = len(every) - len(barest)
        self._memory = Memory([*library, (_("This study"), study)])
        self._recogniser = Recogniser(study)
        self._of_item = modes_by_item(study)
        found = (each for subject in every if subject in barest for each in self._propose(subject))
        self.suggestions = list({each.id: each for each in found}.values())
        self.duplicates = near_duplicates(study) if about is None else []

    def __iter__(self) -> Iterator[Suggestion]:
        return iter(self.suggestions)

    def to_dicts(self) -> list[dict[str, Any]]:
        rows: list[dict[str, Any]] = to_builtins(self.suggestions)
        return rows

    def to_json(self) -> dict[str, Any]:
        """The JSON of `fmeca suggest`."""
        return {
            "suggestions": self.suggestions,
            "duplicates": self.duplicates,
            "omitted": self.omitted,
        }

    def pick(self, ids: Iterable[str]) -> list[Suggestion | Duplicates]:
        offers: list[Suggestion | Duplicates] = [*self.suggestions, *self.duplicates]
        return picked({each.id: each for each in offers}, ids)

    def _propose(self, subject: Subject) -> Iterator[Suggestion]:
        for idea in self._new_modes(subject):
            yield _suggestion(subject, idea.text, None, "mode", idea.text, idea.source, idea.share)
            yield from self._details(subject, idea.text, None) if self._full else ()
        for mode_id in list(subject.modes)[:_MOST_MODES]:
            if text := self.study.text(mode_id):
                yield from self._details(subject, text, mode_id)

    def _new_modes(self, subject: Subject) -> list[Idea]:
        """A guide word is put to each function; any other mode to an item once."""

        def meanings(texts: Iterable[str]) -> list[Meaning]:
            return list(dict.fromkeys(map(self._memory.meaning, texts)))

        own = [self.study.text(mode_id) for mode_id in subject.modes]
        of_item = self._of_item.setdefault(subject.item.id, []) if subject.item else own
        function_has, item_has = meanings(own), meanings(of_item)
        part = self._recogniser.match(subject.item) if subject.item else None
        ideas = mode_ideas(self.study, subject, part, self._memory)
        lacking = (e for e in ideas if not e.is_covered(function_has if e.guide_word else item_has))
        new = list(islice(lacking, self._top))
        of_item += [each.text for each in new if not each.guide_word]
        return new

    def _details(self, subject: Subject, mode: str, mode_id: str | None) -> Iterator[Suggestion]:
        lines = subject.modes[mode_id] if mode_id else []
        for idea in detail_ideas(self.study, subject, mode, lines, self._memory, self._full):
            yield _suggestion(subject, mode, mode_id, *idea)


def _suggestion(
    subject: Subject,
    mode: str,
    mode_id: str | None,
    role: Role | Literal["mode"],
    text: str,
    source: str,
    share: float | None = None,
) -> Suggestion:
    item_id, function_id = (each.id if each else None for each in (subject.item, subject.function))
    control_kind = next((each for each in get_args(ControlKind) if each == role), None)
    return Suggestion(
        id=offer_id(item_id, function_id, mode_id or mode, role, text),
        kind=role if role in ("mode", "cause", "effect") else "control",
        text=text,
        source=source,
        item=subject.item_name(),
        function=subject.function_text(),
        mode=mode,
        control_kind=control_kind,
        share=share,
        item_id=item_id,
        function_id=function_id,
        mode_id=mode_id,
    )
