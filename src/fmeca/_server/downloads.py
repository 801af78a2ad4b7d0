"""The formats that a study can be downloaded in."""

import re
from typing import Literal
from urllib.parse import quote

from fastapi import Response
from msgspec import Struct

from fmeca._model.i18n import N_

Suffix = Literal["html", "pdf", "docx", "xlsx", "csv", "md", "xml", "fmeca.yaml", "fmeca.json"]
_OFFICE = "application/vnd.openxmlformats-officedocument"


class Format(Struct, frozen=True):
    label: str
    media_type: str


FORMATS: dict[Suffix, Format] = {
    "html": Format(N_("Web page"), "text/html"),
    "pdf": Format(N_("PDF"), "application/pdf"),
    "docx": Format(N_("Word document"), f"{_OFFICE}.wordprocessingml.document"),
    "xlsx": Format(N_("Excel workbook"), f"{_OFFICE}.spreadsheetml.sheet"),
    "csv": Format(N_("CSV"), "text/csv"),
    "md": Format(N_("Markdown"), "text/markdown"),
    "xml": Format(N_("Open-PSA fault trees"), "application/xml"),
    "fmeca.yaml": Format(N_("Study file (YAML)"), "application/yaml"),
    "fmeca.json": Format(N_("Study file (JSON)"), "application/json"),
}


def download(content: bytes, title: str, suffix: Suffix) -> Response:
    stem = "-".join(re.findall(r"\w+", title))[:80] or "study"
    plain = re.sub(r"[^\w-]", "_", stem, flags=re.ASCII)
    names = f"filename=\"{plain}.{suffix}\"; filename*=UTF-8''{quote(stem)}.{suffix}"
    headers = {"Content-Disposition": f"attachment; {names}"}
    return Response(content, media_type=FORMATS[suffix].media_type, headers=headers)
