"""Typer's own help and usage errors, made plainer and, since it only has English, translated."""

import re
from typing import Any

from typer import TyperException
from typer.core import TyperCommand, TyperGroup

from fmeca._model.errors import FmecaError
from fmeca._model.i18n import N_, _, language

_PHRASES = (
    N_("Usage:"),
    N_("Arguments:"),
    N_("Options:"),
    N_("Commands:"),
    N_("Show this message and exit."),
    N_("[required]"),
    N_("[default:"),
    N_("Missing argument"),
    N_("Missing option"),
    N_("No such option:"),
    N_("No such command"),
    N_("Did you mean"),
    N_("Possible options:"),
    N_("Got unexpected extra argument"),
    N_("Invalid value for"),
    N_("requires an argument"),
    N_("does not take a value"),
    N_("is not a whole number"),
    N_("is not a number"),
    N_("is not in the range"),
    N_("Install completion for the current shell."),
    N_("Print the completion script for the current shell."),
)
_PLAINER = (
    (r"\{([A-Z]+)\}", r"\1"),
    (r" \[\]", ""),  # a hidden argument
    (r"\s+\[[\d.<=]*x[\d.<>=]+\]|;\s[\d.<=]*x[\d.<>=]+(?=\])", ""),  # the range of a number
    (r"is not a valid int\w*( range)?", "is not a whole number"),
    (r"is not a valid float( range)?", "is not a number"),
    (r"(?s)Show completion for.*?installation\.", _PHRASES[-1]),
)


def _reworded(text: str) -> str:
    for pattern, plainer in _PLAINER:
        text = re.sub(pattern, plainer, text)
    if language() == "en":
        return text
    return re.sub("|".join(map(re.escape, _PHRASES)), lambda found: _(found[0]), text)


class Command(TyperCommand):
    def get_help(self, ctx: Any) -> str:
        return _reworded(super().get_help(ctx))


class Group(TyperGroup):
    def get_help(self, ctx: Any) -> str:
        return _reworded(super().get_help(ctx))


def usage_error(error: TyperException) -> FmecaError:
    context = getattr(error, "ctx", None)
    call = context.command_path if context else "fmeca"
    said = getattr(error, "format_message", error.__str__)()
    if said.startswith(("Usage:", _("Usage:"))):
        # A group called with nothing answers with its whole help.
        return FmecaError(_reworded(said))
    return FmecaError(_reworded(said), _("See: {0} --help", call), call)
