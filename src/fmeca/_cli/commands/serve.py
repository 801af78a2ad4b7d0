"""`fmeca serve`."""

import gc
import os
import sys
from hashlib import sha256
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from fmeca._cli.database import database_option, open_store
from fmeca._cli.options import file_argument
from fmeca._cli.output import say, warn
from fmeca._cli.reading import Reading
from fmeca._cli.registering import command
from fmeca._formats.files import read_bytes
from fmeca._model.i18n import _

if TYPE_CHECKING:
    from fmeca._store.store import Store


def register(app: typer.Typer) -> None:
    @command(app, _("Open the workbench, to edit studies in a browser."), "fmeca serve pump.xlsx")
    def serve(
        reading: Reading,
        file: Annotated[Path | None, file_argument()] = None,
        host: Annotated[
            str, typer.Option(metavar="H", help=_("Any address but loopback needs accounts."))
        ] = "127.0.0.1",
        port: Annotated[
            int, typer.Option(min=0, max=65535, metavar="P", help=_("0 takes any free port."))
        ] = 8000,
        database: Annotated[str | None, database_option()] = None,
        public_url: Annotated[
            str | None,
            typer.Option(metavar="URL", help=_("The address that people type, behind a proxy.")),
        ] = None,
    ) -> None:
        from fmeca._server.serving import Workbench

        with open_store(database) as store, Workbench(store, host, port, public_url) as workbench:
            page = f"#/studies/{_imported(store, file, reading)}" if file else ""

            def announce() -> None:
                _favour_quick_requests()
                say(_("The workbench is at {0}", workbench.url + page))
                say(_("Edits are kept in {0}. Press Ctrl-C to stop.", store.database.place))

            workbench.listen(announce)


def _favour_quick_requests() -> None:
    """Keep an edit from waiting on a report in another thread, or on sweeps of open studies."""
    sys.setswitchinterval(0.0005)
    gc.freeze()
    gc.set_threshold(20_000, 20, 100)


def _imported(store: "Store", file: Path, reading: Reading) -> str:
    """The id of the study that came from this file, which is imported only the first time."""
    from fmeca._server.identity import local_user
    from fmeca._store.catalogue import FileOrigin

    path = os.fsencode(os.path.normcase(file.resolve()))
    origin = FileOrigin(sha256(path).hexdigest(), sha256(read_bytes(file)).hexdigest())
    known = store.catalogue.imported_from(origin.path_digest)
    if known is None:
        return store.catalogue.create(reading.load(file), local_user().name, None, origin)
    if known[1] != origin.file_digest:
        warn(
            _(
                "{0} has changed since it was imported. The workbench opens its own copy, "
                "without those changes. Merge the file in under Team, or import it as a new study.",
                str(file),
            )
        )
    return known[0]
