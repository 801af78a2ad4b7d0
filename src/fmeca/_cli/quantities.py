"""How the commands on failure rates print."""

from collections.abc import Sequence
from typing import Any

from fmeca._cli.output import print_json, warn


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
