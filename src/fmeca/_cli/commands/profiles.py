"""`fmeca profiles`."""

from typing import Annotated

import msgspec
import typer

from fmeca._cli.options import offering
from fmeca._cli.output import print_bytes
from fmeca._cli.registering import command
from fmeca._formats.profiles import load_profile, profile_names, shipped_profile
from fmeca._model.i18n import _


def register(app: typer.Typer) -> None:
    @command(app, _("List the profiles, or print one to adapt."), "fmeca profiles rpn > ours.yaml")
    def profiles(
        name: Annotated[
            str | None,
            typer.Argument(
                metavar="[NAME]",
                help=_("The profile to print."),
                autocompletion=offering(profile_names),
            ),
        ] = None,
    ) -> None:
        from fmeca._cli.terminal import draw
        from fmeca._formats.yamltext import yaml_text
        from fmeca._report.document import Facts

        if name is not None:
            data = msgspec.to_builtins(load_profile(name))
            print_bytes(yaml_text(data, frozenset(("cells",))).encode())
            return
        shipped = map(shipped_profile, profile_names())
        draw([Facts(tuple((p.name, f"{_(p.title)}. {_(p.description)}") for p in shipped))])
