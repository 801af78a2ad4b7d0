"""A file that may be a study, a worksheet or only a bill of materials."""

from pathlib import Path

from fmeca._analysis.net.structure import StructureUpdate
from fmeca._formats.files import read_bytes
from fmeca._formats.loading import load_bytes, printable, study_syntax
from fmeca._formats.options import ReadOptions
from fmeca._formats.outline import Outline, find_outline, no_outline, read_outline
from fmeca._formats.templates import new_study
from fmeca._model.changes import apply
from fmeca._model.errors import FmecaError
from fmeca._model.study import Study


def load_parts(path: Path, options: ReadOptions | None = None) -> tuple[Study, list[str]]:
    """The study and, where the file names no failure and is read as a list, notes on that."""
    study, notes = _parts(read_bytes(path), printable(path), options)
    study.path = None if notes else path.absolute()
    return study, notes


def _parts(data: bytes, name: str, options: ReadOptions | None) -> tuple[Study, list[str]]:
    if study_syntax(data, name):
        return load_bytes(data, name, options), []
    try:
        study = load_bytes(data, name, options)
    except FmecaError as refusal:
        # A file that is damaged or past a limit is no list either, and this says so.
        if outline := find_outline(data, name):
            return _study_of(outline, options)
        cure = f"{refusal.cure}\n{no_outline(name).cure}"
        raise FmecaError(refusal.cause, cure, refusal.place) from None
    if study.functions or any(each.text or each.severity for each in study.failures.values()):
        return study, []
    return _study_of(read_outline(data, name), options)


def _study_of(outline: Outline, options: ReadOptions | None) -> tuple[Study, list[str]]:
    study = new_study("", options.profile if options else None)
    return apply(study, StructureUpdate(study, outline.items).changes), outline.notes
