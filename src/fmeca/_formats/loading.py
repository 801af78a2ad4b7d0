"""Any input file to a study: the reader is chosen by content."""

import gc
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Literal

from fmeca._formats.files import read_bytes
from fmeca._formats.options import ReadOptions
from fmeca._formats.profiles import with_profile
from fmeca._formats.studyfile import parse_json, parse_yaml
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _
from fmeca._model.study import Study

_JSON_STUDY = re.compile(rb'(\xef\xbb\xbf)?\s*\{\s*"format"\s*:')
_YAML_STUDY = re.compile(rb"(\xef\xbb\xbf)?(#[^\n]*\n|---\s*\n|\r?\n)*format: *[0-9]+ *\r?\n")


def load_path(path: Path, options: ReadOptions | None = None) -> Study:
    # Under a locale that cannot spell the name, Python hands it over as raw bytes.
    name = str(path).encode("utf-8", "surrogateescape").decode("utf-8", "replace")
    return load_bytes(read_bytes(path), name, options)


def load_bytes(data: bytes, name: str, options: ReadOptions | None = None) -> Study:
    """`name` is for messages and as a hint of the format; no path is opened."""
    options = options or ReadOptions()
    if not data or data.isspace():
        raise FmecaError(_("the file is empty."), _("Check that it was saved completely."), name)
    syntax = study_syntax(data, name)
    with _no_collection():
        if syntax == "json":
            study = parse_json(data, name)
        elif syntax == "yaml":
            study = parse_yaml(data, name)
        else:
            from fmeca._formats.worksheet.reader import read_worksheet

            return read_worksheet(data, name, options)
    return study if options.profile is None else with_profile(study, options.profile)


def study_syntax(data: bytes, name: str) -> Literal["json", "yaml"] | None:
    """None for anything but a study file."""
    head, lower = data[:2000], name.lower()
    if lower.endswith(".json") or _JSON_STUDY.match(head):
        return "json"
    return "yaml" if lower.endswith((".yaml", ".yml")) or _YAML_STUDY.match(head) else None


@contextmanager
def _no_collection() -> Iterator[None]:
    """Reading makes millions of objects and no cycles, so collecting meanwhile only costs time."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()
