"""The arguments that commands share.

`@command` adds `--lang` to a command and, where it takes a parameter `reading: Reading`, puts
the worksheet options in that parameter's place.
"""

import inspect
from collections.abc import Callable
from pathlib import Path
from typing import Annotated, Any

import typer

from fmeca._cli.linked import warn_of_changes
from fmeca._cli.output import warn
from fmeca._cli.usage import Command
from fmeca._formats.files import read_bytes, refuse_overwrite
from fmeca._formats.loading import load_path
from fmeca._formats.options import ReadOptions
from fmeca._formats.profiles import load_profile
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _, ngettext
from fmeca._model.study import Study

_DOUBTS_SHOWN = 5


class Reading:
    """Loads a command's input files as its options say."""

    def __init__(self, options: ReadOptions, inputs: list[Path]) -> None:
        self.options = options
        self._inputs = inputs
        # The cycle leaves what was loaded to the collector, and so to the end of the process:
        # freeing 100,000 lines one by one would take a twentieth of the command's time.
        self._loaded: list[object] = [self]

    def load(self, path: Path, output: Path | None = None, quiet: bool = False) -> Study:
        """Warns of doubts about the reading, unless `quiet`. Refuses an `output` that is read."""
        if output is not None:
            self.protect(output, path)
        study = load_path(path, self.options)
        self._loaded.append(study)
        if not quiet:
            self.warn_of(study, path)
        warn_of_changes(study, path)
        return study

    def protect(self, output: Path, *paths: Path) -> None:
        refuse_overwrite(output, *paths, *self._inputs)

    def warn_of(self, study: Study, path: Path) -> None:
        waived = {waiver.rule for waiver in study.waivers.values() if waiver.line is None}
        doubts = [d for d in study.reading.doubts if d.level != "note" and d.rule not in waived]
        for doubt in doubts[:_DOUBTS_SHOWN]:
            place = ", ".join(filter(None, (path.name, str(doubt.place))))
            warn(f"{place}: {doubt.message} {doubt.cure or ''}".rstrip())
        if (more := len(doubts) - _DOUBTS_SHOWN) > 0:
            warn(
                ngettext(
                    "{0} more doubt: see fmeca check.", "{0} more doubts: see fmeca check.", more
                )
            )


def file_argument() -> Any:
    return typer.Argument(metavar="FILE", help=_("A worksheet or study file."), show_default=False)


def json_option() -> Any:
    return typer.Option("--json", help=_("Print one JSON document."))


def command(
    app: typer.Typer, summary: str, example: str, name: str | None = None
) -> Callable[[Callable[..., None]], Callable[..., None]]:
    """Register a command, with its translated summary and one example call for `--help`."""

    def register(function: Callable[..., None]) -> Callable[..., None]:
        own = inspect.signature(function).parameters
        added = {"lang": _language_option()} | (_reading_options() if "reading" in own else {})

        def call(**given: Any) -> None:
            values = {key: given.pop(key) for key in added}
            if "reading" in own:
                given["reading"] = _reading(values)
            function(**given)

        keyword = inspect.Parameter.KEYWORD_ONLY
        parameters = [each.replace(kind=keyword) for key, each in own.items() if key != "reading"]
        parameters += [
            inspect.Parameter(key, keyword, default=None, annotation=annotation)
            for key, annotation in added.items()
        ]
        call.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
        call.__annotations__ = {each.name: each.annotation for each in parameters}
        epilog = f"\b\n{_('Example:')}\n  {example}"
        called = name or function.__name__
        app.command(called, cls=Command, help=summary, short_help=summary, epilog=epilog)(call)
        return function

    return register


def _language_option() -> Any:
    """For the help alone: `main` has taken the option off the call."""
    return Annotated[str | None, typer.Option("--lang", metavar="en|fr", help=_("The language."))]


def _reading_options() -> dict[str, Any]:
    def option(kind: Any, flag: str, metavar: str, text: str) -> Any:
        return Annotated[kind, typer.Option(flag, metavar=metavar, help=text)]

    many = list[str] | None
    return {
        "profile": option(str | None, "--profile", "NAME|FILE", _("Use these scales and rules.")),
        "sheet": option(many, "--sheet", "NAME", _("Read only this sheet. May be repeated.")),
        "header_row": option(int | None, "--header-row", "N", _("The row that holds the headers.")),
        "column": option(
            many, "--column", "FIELD=HEADER", _("Say what a column means. May be repeated.")
        ),
        "settings": option(
            many, "--set", "NAME=VALUE", _("Settle a doubt about the reading. May be repeated.")
        ),
        "mapping": option(
            Path | None, "--mapping", "FILE", _("Take these options from a mapping file.")
        ),
    }


def _reading(values: dict[str, Any]) -> Reading:
    mapping, profile = values["mapping"], values["profile"]
    options = ReadOptions(
        sheets=tuple(values["sheet"] or ()),
        header_row=values["header_row"],
        columns=_pairs(values["column"], "--column", "severity=Gravity"),
        settings=_pairs(values["settings"], "--set", "rate-unit=fit"),
        mapping=read_bytes(mapping) if mapping else None,
        mapping_name=str(mapping or ""),
        profile=None if profile is None else load_profile(profile),
    )
    return Reading(options, [Path(each) for each in (mapping, profile) if each])


def _pairs(words: list[str] | None, flag: str, example: str) -> dict[str, str]:
    pairs = {}
    for word in words or ():
        key, equals, value = word.partition("=")
        if not equals:
            raise FmecaError(
                _('"{0}" lacks an = sign.', word),
                _("Write it like: {0}", f"{flag} {example}"),
                flag,
            )
        pairs[key.strip()] = value.strip()
    return pairs
