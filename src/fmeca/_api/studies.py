"""Loading, starting and saving a study, and the language of what is said about it."""

import warnings
from collections.abc import Iterable, Mapping, Sequence
from contextlib import AbstractContextManager
from os import PathLike
from pathlib import Path

from fmeca._formats.files import read_bytes, refuse_overwrite
from fmeca._formats.loading import load_path
from fmeca._formats.options import ReadOptions
from fmeca._formats.profiles import load_profile
from fmeca._model.i18n import known_language, speaking
from fmeca._model.study import Study

_Rows = int | str | Iterable[int | str]


def load(
    path: str | PathLike[str],
    *,
    profile: str | PathLike[str] | None = None,
    sheet: str | Sequence[str] = (),
    header_row: int | None = None,
    columns: Mapping[str, str] | None = None,
    settings: Mapping[str, str] | None = None,
    mapping: str | PathLike[str] | None = None,
    take_rows: _Rows = (),
    skip_rows: _Rows = (),
) -> Study:
    """Read a worksheet or study file. The options are those of the command line.

    A worksheet is a spreadsheet, or a document with tables: PDF, DOCX, ODT, Markdown, HTML, LaTeX,
    reStructuredText or AsciiDoc.

    Doubts about the reading do not stop it: they are among the `warnings` of every result.
    """
    options = ReadOptions(
        sheets=(sheet,) if isinstance(sheet, str) else tuple(sheet),
        header_row=header_row,
        columns=dict(columns or {}),
        settings=dict(settings or {}),
        take_rows=_row_texts(take_rows),
        skip_rows=_row_texts(skip_rows),
        mapping=None if mapping is None else read_bytes(Path(mapping)),
        mapping_name=str(mapping or ""),
        profile=None if profile is None else load_profile(profile),
    )
    return load_path(Path(path), options)


def _row_texts(rows: _Rows) -> tuple[str, ...]:
    return tuple(map(str, [rows] if isinstance(rows, str | int) else rows))


def new(kind: str = "", *, profile: str | PathLike[str] | None = None) -> Study:
    """An empty study. Without a `profile`, it gets the one that is usual for its `kind`.

    The kinds are system, design, process, software, maintenance, human, fmeda, machine and flow.
    """
    from fmeca._formats.templates import new_study

    return new_study(kind, None if profile is None else load_profile(profile))


def save(
    study: Study, path: str | PathLike[str], *, layout: str | PathLike[str] | None = None
) -> None:
    """Write a study as .fmeca.yaml, .fmeca.json, .xlsx, .csv, .md or Open-PSA .xml.

    `layout` is the name or file of a worksheet's layout. What the format cannot hold gives a
    warning. The worksheet that the study was loaded from is never overwritten, and if writing
    fails, an earlier file at `path` stays as it was.
    """
    from fmeca._api.saving import STUDY_FILES, Target

    target = Target(Path(path), layout)
    if target.suffix not in STUDY_FILES:
        refuse_overwrite(target.path, study.path)
    for text in target.write(study):
        warnings.warn(text, stacklevel=2)


def language(code: str) -> AbstractContextManager[None]:
    """Give messages and documents in "en" or "fr" inside a `with` block."""
    return speaking(known_language(code))
