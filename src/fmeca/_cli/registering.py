"""Making a function a command.

Every command gets `--lang`. One that takes a parameter `reading: Reading` gets the worksheet
options in that parameter's place.
"""

import inspect
from collections.abc import Callable
from typing import Annotated, Any

import typer

from fmeca._cli.options import language_option
from fmeca._cli.reading import Reading, reading_options
from fmeca._cli.usage import Command, Group
from fmeca._model.i18n import _


def command(
    app: typer.Typer, summary: str, example: str, name: str | None = None
) -> Callable[[Callable[..., None]], Callable[..., None]]:
    """Register a command, with its translated summary and one example call for `--help`."""

    def register(function: Callable[..., None]) -> Callable[..., None]:
        own = inspect.signature(function).parameters
        for_reading = reading_options() if "reading" in own else {}

        def call(lang: str | None, **given: Any) -> None:
            if for_reading:
                given["reading"] = Reading(**{key: given.pop(key) for key in for_reading})
            function(**given)

        keyword = inspect.Parameter.KEYWORD_ONLY
        added = {"lang": Annotated[str | None, language_option()], **for_reading}
        parameters = [each.replace(kind=keyword) for key, each in own.items() if key != "reading"]
        parameters += [
            inspect.Parameter(key, keyword, default=None, annotation=annotation)
            for key, annotation in added.items()
        ]
        call.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
        call.__annotations__ = {each.name: each.annotation for each in parameters}
        called, epilog = name or function.__name__, _epilog(example)
        app.command(called, cls=Command, help=summary, short_help=summary, epilog=epilog)(call)
        return function

    return register


def command_group(app: typer.Typer, name: str, summary: str, example: str) -> typer.Typer:
    """Register a command that has commands of its own."""
    group = typer.Typer(cls=Group, help=summary, epilog=_epilog(example), no_args_is_help=True)
    app.add_typer(group, name=name, short_help=summary)
    return group


def _epilog(example: str) -> str:
    """The backspace keeps Typer from wrapping the paragraph."""
    return f"\b\n{_('Example:')}\n  {example}"
