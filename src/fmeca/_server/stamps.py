"""The mark by which an exported workbook tells which version of which study it came from."""

import re

from msgspec import structs

from fmeca._model.study import Study

# Never translated: a workbook may go out in one language and come back in another.
_FIELD = "fmeca version"
_STAMP = re.compile("([0-9a-f]+)/([0-9]{1,9})")


def stamped(study: Study, study_id: str, version: int) -> Study:
    return _with_fields(study, study.plan.fields | {_FIELD: f"{study_id}/{version}"})


def unstamped(study: Study) -> Study:
    return _with_fields(study, {k: text for k, text in study.plan.fields.items() if k != _FIELD})


def stamp_of(study: Study) -> tuple[str, int] | None:
    """The id of the study and its version."""
    found = _STAMP.fullmatch(study.plan.fields.get(_FIELD, "").strip())
    return (found[1], int(found[2])) if found else None


def _with_fields(study: Study, fields: dict[str, str]) -> Study:
    return structs.replace(study, plan=structs.replace(study.plan, fields=fields))
