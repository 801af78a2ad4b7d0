"""The `fmeca` command: language, dispatch, and turning every failure into a message."""

import os
import sys
from contextlib import suppress
from importlib import import_module
from typing import Annotated

import typer

from fmeca._model.errors import FmecaError
from fmeca._model.i18n import LANGUAGES, _, speaking

COMMANDS = (
    "rank",
    "check",
    "report",
    "inspect",
    "convert",
    "new",
    "example",
    "profiles",
    "schema",
    "criticality",
    "fmeda",
    "allocation",
    "tree",
    "net",
    "structure",
    "suggest",
    "reuse",
    "sensitivity",
    "optimise",
    "diff",
    "merge",
    "serve",
    "user",
    "backup",
    "restore",
)


def main() -> None:
    sys.exit(run(sys.argv[1:]))


def run(words: list[str]) -> int:
    """Run one call and return its exit status."""
    from fmeca._cli.output import complain, prepare_streams

    prepare_streams()
    with speaking(_language(words)):
        try:
            try:
                _app(words)(words or ["--help"], prog_name="fmeca")
            finally:
                sys.stdout.flush()
        except SystemExit as done:
            return done.code if isinstance(done.code, int) else 0
        except FmecaError as error:
            complain(str(error))
        except KeyboardInterrupt:
            return 130
        except BrokenPipeError:
            _drop_output()
            return 0
        except MemoryError:
            complain(_("There is not enough memory for this file. Split it, or free some memory."))
        except OSError as error:
            _drop_output()
            complain(_("Input or output failed: {0}.", str(error)))
        except Exception as error:
            if os.environ.get("FMECA_DEBUG"):
                raise
            complain(
                _(
                    "fmeca met a fault of its own: {0}.\n"
                    "Please report it, with the details that FMECA_DEBUG=1 shows.",
                    f"{type(error).__name__}: {error}",
                )
            )
    return 2


def _drop_output() -> None:
    """Python flushes stdout again on leaving, which would fail in the same way, noisily."""
    with suppress(OSError, ValueError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _language(words: list[str]) -> str:
    """Found ahead of parsing, since help and usage errors are translated too."""
    code = os.environ.get("FMECA_LANG", "en")
    for word, following in zip(words, [*words[1:], ""], strict=False):
        if word == "--lang" or word.startswith("--lang="):
            code = word.partition("=")[2] or following
    return code.lower() if code.lower() in LANGUAGES else "en"


def _app(words: list[str]) -> typer.Typer:
    app = typer.Typer(
        help=_("Rank, audit and report an FMEA, from the worksheet that you already have."),
        epilog=_("Start with: fmeca report WORKSHEET -o report.html"),
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"]},
    )

    @app.callback()
    def options(
        version: Annotated[
            bool, typer.Option("--version", callback=_version, help=_("Show the version."))
        ] = False,
    ) -> None:
        pass

    # Only the command that is called gets imported.
    for name in words[:1] if words[:1] and words[0] in COMMANDS else COMMANDS:
        import_module(f"fmeca._cli.commands.{name}").register(app)
    return app


def _version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        typer.echo(f"fmeca {version('fmeca')}")
        raise typer.Exit
