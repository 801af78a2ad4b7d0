"""Starting a study, and saving one in any format that reads back."""

from os import PathLike
from pathlib import Path

from fmeca._formats.files import write_bytes
from fmeca._formats.profiles import load_profile
from fmeca._formats.studyfile import dump_json, dump_yaml
from fmeca._formats.templates import new_study
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _
from fmeca._model.study import Study
from fmeca._report.layouts import Layout, load_layout

WORKSHEETS = (".xlsx", ".csv", ".md")
SUFFIXES = (".yaml", ".yml", ".json", *WORKSHEETS, ".xml")


def new(kind: str = "", *, profile: str | PathLike[str] | None = None) -> Study:
    """An empty study. Without a `profile`, it gets the one that is usual for its `kind`.

    The kinds are system, design, process, software, maintenance, human, fmeda, machine and flow.
    """
    return new_study(kind, None if profile is None else load_profile(profile))


def save(
    study: Study, path: str | PathLike[str], *, layout: str | PathLike[str] | None = None
) -> None:
    """Write a study as .fmeca.yaml, .fmeca.json, .xlsx, .csv, .md or Open-PSA .xml.

    `layout` is the name or file of a worksheet's layout. If writing fails, the old file stays.
    """
    target = Path(path)
    suffix = checked_suffix(target, layout is not None)
    write_bytes(target, study_bytes(study, suffix, None if layout is None else load_layout(layout)))


def checked_suffix(path: Path, with_layout: bool, allowed: tuple[str, ...] = SUFFIXES) -> str:
    suffix = path.suffix.lower()
    if suffix not in allowed:
        names = ", ".join(
            f".fmeca{s}" if s in (".yaml", ".json") else s for s in allowed if s != ".yml"
        )
        cure = _("End the name with one of: {0}.", names)
        if suffix in (".html", ".pdf", ".docx"):
            cure += " " + _("For a document, use: fmeca report")
        raise FmecaError(_('a study cannot be written as "{0}".', suffix), cure, str(path))
    if with_layout and suffix not in WORKSHEETS:
        raise FmecaError(_("only a worksheet has a layout."), _("Leave out the layout."), str(path))
    return suffix


def study_bytes(study: Study, suffix: str, layout: Layout | None = None) -> bytes:
    """`suffix` is one of `SUFFIXES`. A worksheet is in the language of the current context."""
    if suffix == ".xlsx":
        from fmeca._report.xlsx.workbook import workbook_bytes

        return workbook_bytes(study, layout)
    if suffix in WORKSHEETS:
        from fmeca._report.flat import csv_export, markdown_export

        return (csv_export if suffix == ".csv" else markdown_export)(study, layout)
    if suffix == ".xml":
        from fmeca._formats.openpsa.writer import openpsa_bytes

        return openpsa_bytes(study)
    return (
        dump_json(study)
        if checked_suffix(Path(f"study{suffix}"), False) == ".json"
        else dump_yaml(study)
    )
