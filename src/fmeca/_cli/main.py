"""The `fmeca` command: language, dispatch, and turning every failure into a message."""

import gc
import os
import signal
import sys
from importlib import import_module
from typing import Annotated, Any

import typer

from fmeca._cli.output import complain, prepare_streams
from fmeca._cli.usage import Group, usage_error
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import LANGUAGES, _, known_language, speaking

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
_LONG_RUNNING = ("serve", "report", "backup", "restore")


def main() -> int:
    """Run the process's own call."""
    # Leaving by an exception removes scratch files and closes the database, as on Ctrl-C.
    signal.signal(signal.SIGTERM, lambda number, _frame: sys.exit(128 + number))
    if not set(sys.argv[1:]) & set(_LONG_RUNNING):
        # A study is millions of objects and no cycles: looking for some costs a tenth of the time.
        gc.disable()
    status = run(sys.argv[1:])
    gc.freeze()  # Python would collect once more on leaving.
    return status


def run(words: list[str]) -> int:
    """Run one call and return its exit status."""
    prepare_streams()
    code, words = _take_language(words)
    with speaking(code if code in LANGUAGES else "en"):
        try:
            known_language(code)
            status = _app(words)(words or ["--help"], prog_name="fmeca", standalone_mode=False)
            return status if isinstance(status, int) else 0
        except typer.TyperException as error:
            complain(str(usage_error(error)))
        except SystemExit as done:
            return done.code if isinstance(done.code, int) else 0
        except FmecaError as error:
            complain(str(error))
        except (KeyboardInterrupt, typer.Abort):
            return 130
        except MemoryError:
            complain(_("There is not enough memory for this file. Split it, or free some memory."))
        except OSError as error:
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


def _take_language(words: list[str]) -> tuple[str, list[str]]:
    """`--lang` is read ahead of parsing, wherever it stands, since help is translated too."""
    code = os.environ.get("FMECA_LANG") or "en"
    rest, pending = [], iter(words)
    for word in pending:
        if word == "--":
            rest += [word, *pending]
        elif word == "--lang":
            code = next(pending, "")
        elif word.startswith("--lang="):
            code = word.partition("=")[2]
        else:
            rest.append(word)
    return code.lower(), rest


class _Program(Group):
    def list_commands(self, ctx: Any) -> list[str]:
        return sorted(super().list_commands(ctx), key=COMMANDS.index)


def _app(words: list[str]) -> typer.Typer:
    app = typer.Typer(
        help=_("Rank, audit and report an FMEA, from the worksheet that you already have."),
        epilog=_("Start with: fmeca report WORKSHEET -o report.html"),
        cls=_Program,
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
