"""Lines that lose an inherited severity because what they led to is gone."""

from collections.abc import Iterator

from msgspec import structs

from fmeca._analysis.severity import inherited_severities, own_severity, worst
from fmeca._model.base import Rating
from fmeca._model.study import Study


def cut_off(old: Study, new: Study) -> Iterator[tuple[str, Rating, Rating | None]]:
    """Each line's id, with its severity before and after. Both studies use the same ids.

    A higher line that is only rated anew shows that itself, so the lines below are not named.
    """
    if not (before := inherited_severities(old)):
        return
    left = {
        line.id: line if line.cause == now.cause else structs.replace(line, cause=None)
        for line in old.lines.values()
        if (now := new.lines.get(line.id))
    }
    kept, after = inherited_severities(structs.replace(old, lines=left)), inherited_severities(new)
    for each in (i for i in left if kept.get(i) != before.get(i)):
        was, now_is = _severity(old, each, before), _severity(new, each, after)
        if was is not None and new.profile.gravity(now_is) < new.profile.gravity(was):
            yield each, was, now_is


def _severity(study: Study, line_id: str, inherited: dict[str, Rating]) -> Rating | None:
    return worst(study.profile, (own_severity(study, study.lines[line_id]), inherited.get(line_id)))
