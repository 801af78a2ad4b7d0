"""A file that may be a study, a worksheet or only a bill of materials."""

from pathlib import Path

from fmeca._analysis.net.structure import StructureUpdate
from fmeca._formats.files import read_bytes
from fmeca._formats.loading import load_bytes, study_syntax
from fmeca._formats.options import ReadOptions
from fmeca._formats.outline import read_outline
from fmeca._formats.templates import new_study
from fmeca._model.changes import apply
from fmeca._model.errors import FmecaError
from fmeca._model.study import Study


def load_parts(path: Path, options: ReadOptions | None = None) -> tuple[Study, list[str]]:
    """The study and, where the file names no failure and is read as a list, notes on that."""
    data, name = read_bytes(path), str(path)
    if study_syntax(data, name):
        return load_bytes(data, name, options), []
    try:
        study = load_bytes(data, name, options)
    except FmecaError as refusal:
        try:
            return _from_list(data, name, options)
        except FmecaError as other:
            raise FmecaError(
                refusal.cause, f"{refusal.cure}\n{other.cure}", refusal.place
            ) from None
    if any(failure.text or failure.severity for failure in study.failures.values()):
        return study, []
    return (study, []) if study.functions else _from_list(data, name, options)


def _from_list(data: bytes, name: str, options: ReadOptions | None) -> tuple[Study, list[str]]:
    outline, study = read_outline(data, name), new_study("", options.profile if options else None)
    return apply(study, StructureUpdate(study, outline.items).changes), outline.notes
