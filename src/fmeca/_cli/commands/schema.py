"""`fmeca schema`."""

import json

import typer

from fmeca._cli.output import print_bytes
from fmeca._cli.registering import command
from fmeca._formats.studyfile import json_schema
from fmeca._model.i18n import _


def register(app: typer.Typer) -> None:
    @command(app, _("Print the JSON Schema of study files."), "fmeca schema > study.schema.json")
    def schema() -> None:
        print_bytes(json.dumps(json_schema(), indent=1).encode() + b"\n")
