"""The arguments and options that several commands take."""

from collections.abc import Callable, Iterable
from typing import Any, get_args

import typer

from fmeca._formats.profiles import profile_names
from fmeca._model.i18n import LANGUAGES, _
from fmeca._model.profile import Method


def offering(values: Callable[[], Iterable[str]]) -> Callable[[str], list[str]]:
    """Shell completion of a value. Where none fits, the shell offers files."""

    def complete(incomplete: str) -> list[str]:
        return [each for each in values() if each.startswith(incomplete)]

    return complete


def file_argument() -> Any:
    return typer.Argument(
        metavar="FILE",
        help=_("A worksheet (a spreadsheet, or a document such as PDF or DOCX) or a study file."),
        show_default=False,
    )


def out_argument() -> Any:
    return typer.Argument(metavar="OUT", help=_("Its ending gives the format."), show_default=False)


def json_option() -> Any:
    return typer.Option("--json", help=_("Print one JSON document."))


def output_option() -> Any:
    return typer.Option("--output", "-o", metavar="OUT", help=_("Where the changed study goes."))


def language_option() -> Any:
    """For help and completion alone: `main` has taken the option off the call."""
    complete = offering(lambda: LANGUAGES)
    return typer.Option("--lang", metavar="en|fr", help=_("The language."), autocompletion=complete)


def method_option() -> Any:
    methods = get_args(Method)
    return typer.Option(
        metavar="|".join(methods),
        help=_("The default is the file's own."),
        autocompletion=offering(lambda: methods),
    )


def profile_option() -> Any:
    return typer.Option(
        "--profile",
        metavar="NAME|FILE",
        help=_("Use these scales and rules."),
        autocompletion=offering(profile_names),
    )


def layout_option() -> Any:
    def names() -> Iterable[str]:
        from fmeca._report.layouts import layout_names

        return layout_names()

    text = _("The worksheet's columns.")
    return typer.Option(metavar="NAME|FILE", help=text, autocompletion=offering(names))


def explain_option() -> Any:
    text = _('Work out one figure, with its cells: a line, an item or "system".')
    return typer.Option("--explain", metavar="ID", help=text)


def rows_option() -> Any:
    return typer.Option(min=1, metavar="N", help=_("At most N rows in each list."))


def ids_option(text: str) -> Any:
    return typer.Option(metavar="ID,ID", help=text)


def split_ids(words: list[str] | None) -> list[str]:
    return [each for word in words or () for each in word.replace(",", " ").split()]
