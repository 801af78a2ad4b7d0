"""How records are named in differences and conflicts."""

from collections import Counter
from functools import cached_property
from typing import Any

from fmeca._model.index import name_of
from fmeca._model.study import Kind, Study


class Labels:
    """A line's label takes in its cause where another line of the study has the same."""

    def __init__(self, study: Study) -> None:
        self._study = study

    def of(self, kind: Kind, record: Any) -> str:
        if kind != "line":
            return name_of(record) or str(getattr(record, "ref", "") or record.id)
        label, cause = self._study.label(record), self._study.text(record.cause)
        return f"{label} / {cause}" if cause not in ("", label) and self._uses[label] > 1 else label

    @cached_property
    def _uses(self) -> Counter[str]:
        return Counter(map(self._study.label, self._study.lines.values()))
