"""The links between levels that edits to the rows have cut."""

from collections.abc import Iterator

from fmeca._model.chain import Line
from fmeca._model.study import Study


def cut_links(before: dict[str, Line], study: Study) -> Iterator[tuple[str, bool]]:
    """Each line whose effect or cause is no longer the mode of a line that is still there.

    With its id comes whether the two still read the same, so that a severity has parted them.
    """
    became: dict[str | None, set[str]] = {}
    for line in study.lines.values():
        if line.id in before:
            became.setdefault(before[line.id].mode, set()).add(line.mode)
    for line in study.lines.values():
        old = before.get(line.id)
        for modes in filter(None, map(became.get, _ends(old) if old else ())):
            if modes.isdisjoint(_ends(line)):
                texts = set(map(study.text, line.effect_ids()))
                yield line.id, not texts.isdisjoint(map(study.text, modes))


def _ends(line: Line) -> tuple[str | None, ...]:
    return line.cause, *line.effect_ids()
