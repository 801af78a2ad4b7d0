"""Listening on a port."""

import errno
import os
import socket
from collections.abc import Callable
from types import FrameType
from typing import Self
from urllib.parse import urlsplit

import uvicorn

from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _
from fmeca._server.app import create_app
from fmeca._server.context import Context
from fmeca._server.guards import is_loopback
from fmeca._store.store import Store


class Workbench(uvicorn.Server):
    """A server that holds its port from the start, so that `url` is known before it runs."""

    def __init__(self, store: Store, host: str, port: int, public_url: str | None = None) -> None:
        names = {host.lower(), *([_host_of(public_url)] if public_url else [])}
        self.context = Context(store, on_loopback=all(map(is_loopback, names)))
        if not self.context.on_loopback and not store.accounts.exist():
            raise FmecaError(
                _("without accounts, anyone who reaches the server could change every study."),
                _("Create the first administrator with: fmeca user add NAME"),
                "--public-url" if is_loopback(host) else "--host",
            )
        config = uvicorn.Config(
            create_app(self.context, frozenset(names)),
            log_level="warning",
            lifespan="off",
            ws="none",
            server_header=False,
            timeout_keep_alive=75,
            timeout_graceful_shutdown=10,
        )
        super().__init__(config)
        self._signal = 0
        self._socket = _listening(host, port)
        address, port = self._socket.getsockname()[:2]
        shown = "localhost" if address in ("0.0.0.0", "::") else host
        self.url = f"http://{f'[{shown}]' if ':' in shown else shown}:{port}/"

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_failure: object) -> None:
        self._socket.close()

    def listen(self, ready: Callable[[], None] | None = None) -> None:
        """Answer requests until the process is told to end, or `stop` is called.

        By the time that `ready` is called, a signal ends the server in good order.
        """
        self._ready = ready
        self.run([self._socket])

    async def startup(self, sockets: list[socket.socket] | None = None) -> None:
        await super().startup(sockets)
        if self._ready:
            self._ready()

    def stop(self) -> None:
        self.context.closing.set()
        self.should_exit = True

    def handle_exit(self, sig: int, frame: FrameType | None) -> None:
        self.context.closing.set()
        self._signal = sig
        super().handle_exit(sig, frame)

    async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
        await super().shutdown(sockets)
        if self._signal and self.server_state.tasks:
            # A request's thread cannot be stopped, and Python would wait for it, though its report
            # took minutes. Nothing is lost: an edit is acknowledged only after its commit.
            self.context.store.database.close()
            os._exit(128 + self._signal)


def _host_of(url: str) -> str:
    try:
        parts = urlsplit(url)
        if parts.scheme in ("http", "https") and parts.hostname and parts.path in ("", "/"):
            return parts.hostname
    except ValueError:
        pass
    cure = _("Write it like: {0}", "--public-url https://fmeca.example.org")
    raise FmecaError(_("this is not the address of a site."), cure, "--public-url")


def _listening(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        listener = socket.create_server((host, port), family=family, backlog=2048)
    except (OSError, UnicodeError, TypeError) as error:
        number = getattr(error, "errno", None)
        if number == errno.EADDRINUSE:
            cure = _("Stop the program that uses it, or choose another with --port.")
            raise FmecaError(_("port {0} is in use.", str(port)), cure, "--port") from None
        detail = os.strerror(number) if number and number > 0 else str(error)
        cause = _("the server cannot listen there: {0}.", detail)
        raise FmecaError(cause, _("Check --host and --port."), f"{host}:{port}") from None
    # Connections inherit it. Without it, each answer's body waits 40 ms for its header's receipt.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener
