"""What the commands on failure rates share: their options, and how they print."""

from collections.abc import Sequence
from typing import Any

import typer

from fmeca._cli.output import print_json, warn
from fmeca._model.i18n import _


def explain_option() -> Any:
    text = _('Work out one figure, with its cells: a line, an item or "system".')
    return typer.Option("--explain", metavar="ID", help=text)


def top_option() -> Any:
    return typer.Option(min=1, metavar="N", help=_("At most N rows in each list."))


def print_result(document: dict[str, Any]) -> None:
    """Warnings go to stderr too, so that a script cannot miss them."""
    for text in document["warnings"]:
        warn(text)
    print_json(document)


def print_explanation(blocks: Sequence[Any], as_json: bool) -> None:
    from fmeca._cli.terminal import draw

    if as_json:
        print_json({"explanation": blocks})
    else:
        draw(blocks)
