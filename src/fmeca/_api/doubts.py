"""What makes every result from a study doubtful, for a command or the library to say."""

from collections.abc import Iterator

from fmeca._api.origins import follow, source_path
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _, ngettext
from fmeca._model.study import Study

_DOUBTS_SHOWN = 5


def study_warnings(*studies: Study) -> list[str]:
    return [text for each in studies for text in (*reading_warnings(each), *link_warnings(each))]


def reading_warnings(study: Study) -> Iterator[str]:
    file = study.path.name if study.path else study.reading.file
    waived = {waiver.rule for waiver in study.waivers.values() if waiver.line is None}
    doubts = [d for d in study.reading.doubts if d.level != "note" and d.rule not in waived]
    for doubt in doubts[:_DOUBTS_SHOWN]:
        place = ", ".join(filter(None, (file, str(doubt.place))))
        yield f"{place}: {doubt.message} {doubt.cure or ''}".rstrip()
    if (more := len(doubts) - _DOUBTS_SHOWN) > 0:
        yield ngettext(
            "{0} more doubt: see fmeca check.", "{0} more doubts: see fmeca check.", more
        )


def link_warnings(study: Study) -> Iterator[str]:
    """Results rest on the study's own copy of each subsystem, so say where that is behind."""
    for item in study.items.values():
        if item.origin is None or item.origin.kind != "linked":
            continue
        try:
            count = len(follow(study, item, source_path(study, item.origin)).updates)
        except FmecaError:
            yield _("The linked study {0} cannot be read; its last copy is used.", item.origin.file)
            continue
        if count:
            yield ngettext(
                "The linked study {1} has {0} new change: see fmeca net changes.",
                "The linked study {1} has {0} new changes: see fmeca net changes.",
                count,
                item.origin.file,
            )
