"""Writing a study's report and derived documents."""

import warnings
from os import PathLike
from pathlib import Path

from fmeca._formats.files import refuse_overwrite, write_bytes
from fmeca._model.i18n import known_language, language, speaking
from fmeca._model.study import Study


def report(
    study: Study,
    path: str | PathLike[str],
    *,
    document: str = "report",
    layout: str | PathLike[str] | None = None,
    method: str | None = None,
    lang: str | None = None,
) -> None:
    """Write the report as HTML, PDF, DOCX or XLSX, by the ending of `path`.

    `document` names a derived document, such as "control-plan", to write instead. `layout` is a
    worksheet layout's name or file, and `lang` is "en" or "fr". A missing font gives a warning.
    If anything fails, an earlier file at `path` stays as it was. A file with the name of the
    worksheet that the study was read from is never overwritten.
    """
    from fmeca._report.export import ExportOptions, export
    from fmeca._report.layouts import load_layout

    output = Path(path)
    with speaking(known_language(lang or language())):
        # A study knows its file by name only, so any existing file of that name may be it.
        if output.name.casefold() == study.reading.file.casefold():
            refuse_overwrite(output, output)
        options = ExportOptions(
            layout=None if layout is None else load_layout(layout),
            document=document,
            method=method,
            warn=warnings.warn,
        )
        write_bytes(output, export(study, output.suffix.lower(), options))
