"""Study files: NAME.fmeca.yaml for people and git, NAME.fmeca.json for programs."""

import re
from codecs import BOM_UTF8
from typing import Any, Literal

import msgspec

from fmeca._formats.profiles import shipped_tree
from fmeca._model.chain import Action, Control, Failure, Line, Waiver
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _
from fmeca._model.plan import Plan, Scenario
from fmeca._model.profile import Profile
from fmeca._model.rates import Allocation, SafetyFunction
from fmeca._model.ratings import odd_rating
from fmeca._model.source import Reading
from fmeca._model.structure import CommonCause, Function, Item
from fmeca._model.study import RECORD_TYPES, Study
from fmeca._model.validation import RecordError, check_study

FORMAT = 2
_INLINE = frozenset(("source", "columns", "cells", "place", "reason", "message", "cure", "rate"))


class StudyFile(msgspec.Struct, omit_defaults=True, forbid_unknown_fields=True):
    """A study of fmeca. Records refer to each other by id."""

    format: Literal[1, 2]
    plan: Plan
    profile: Profile
    scenarios: list[Scenario] = []
    items: list[Item] = []
    functions: list[Function] = []
    failures: list[Failure] = []
    controls: list[Control] = []
    actions: list[Action] = []
    safety_functions: list[SafetyFunction] = []
    common_causes: list[CommonCause] = []
    allocations: list[Allocation] = []
    lines: list[Line] = []
    waivers: list[Waiver] = []
    reading: Reading = Reading()


def json_schema() -> dict[str, Any]:
    dialect = {"$schema": "https://json-schema.org/draft/2020-12/schema"}
    return dialect | msgspec.json.schema(StudyFile)


def to_file(study: Study) -> StudyFile:
    tables = {f"{kind}s": list(study.table(kind).values()) for kind in RECORD_TYPES}
    file = StudyFile(_format_of(study), study.plan, study.profile, **tables)  # type: ignore[arg-type]
    if study.reading != Reading():
        file.reading = study.reading
    return file


def _format_of(study: Study) -> Literal[1, 2]:
    """Format 2 only adds fields. A study with none of them keeps its bytes, and so its hash."""
    profile = study.profile
    has_origins = any(rule.source or rule.assumed for rule in profile.rules)
    return 2 if study.reading.parts or profile.class_name or has_origins else 1


def from_file(file: StudyFile) -> Study:
    study = Study(profile=file.profile, plan=file.plan, reading=file.reading)
    for kind in RECORD_TYPES:
        table = study.table(kind)
        for record in getattr(file, f"{kind}s"):
            if not record.id or record.id in table:
                cause = _("this id is empty or already taken.")
                raise RecordError(kind, record.id, cause, _("Use a new id."))
            table[record.id] = record
    check_study(study)
    return study


def dump_json(study: Study, indent: int = 1) -> bytes:
    """With `indent=0` there is no white space at all."""
    data = msgspec.json.encode(to_file(study))
    return msgspec.json.format(data, indent=indent) + b"\n" if indent else data


def dump_yaml(study: Study) -> bytes:
    from fmeca._formats.yamltext import yaml_text

    return yaml_text(msgspec.to_builtins(to_file(study)), _INLINE).encode()


def parse_json(data: bytes, name: str) -> Study:
    data = data.removeprefix(BOM_UTF8)
    try:
        file = msgspec.json.decode(data, type=StudyFile)
        more = (*file.allocations, *file.reading.totals)
        if odd_rating(file.profile, file.lines, file.failures, more) is None:
            return from_file(file)
    except (msgspec.ValidationError, FmecaError, RecursionError):
        pass
    except (ValueError, msgspec.DecodeError) as error:
        byte = re.search(r"byte (\d+)", str(error))
        line = data.count(b"\n", 0, int(byte[1]) if byte else len(data)) + 1
        cure = _("Mend it in an editor, or restore an earlier copy.")
        place = _("{0}, line {1}", name, line)
        raise FmecaError(_("this is not valid JSON: {0}.", str(error)), cure, place) from None
    # JSON is YAML too, and the YAML reader knows line numbers and shorthands.
    return parse_yaml(data, name)


def parse_yaml(data: bytes, name: str) -> Study:
    from fmeca._formats.yamlfile import YamlFile

    file = YamlFile(data, name)
    version = file.tree.get("format") if isinstance(file.tree, dict) else None
    if version is None:
        cure = _('A study file starts with "format: 1". Make one with: fmeca new NAME.fmeca.yaml')
        raise file.error(None, _("this is not a study file."), cure)
    if isinstance(version, str) and re.fullmatch("[0-9]{1,9}", version) and int(version) > FORMAT:
        cause = _(
            "its format {0} is newer than this release, which reads format {1}.", version, FORMAT
        )
        raise file.error(file.line_of(["format"]), cause, _("Upgrade fmeca."))
    file.tree.setdefault("plan", {})
    if isinstance(file.tree.get("profile"), str):
        # In a file written by hand, the name of a shipped profile will do.
        file.tree["profile"] = shipped_tree(file, "profile")
    typed = file.typed(StudyFile)
    try:
        return from_file(typed)
    except RecordError as error:
        ids = [record.id for record in getattr(typed, f"{error.kind}s")]
        at = len(ids) - 1 - ids[::-1].index(error.record_id)
        line = file.line_of([f"{error.kind}s", at])
        raise file.error(line, f"{error.place}: {error.cause}", error.cure) from None
    except FmecaError as error:
        line = file.line_of(["profile"])
        raise file.error(line, f"{error.place}: {error.cause}", error.cure) from None
