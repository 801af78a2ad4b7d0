"""What every request passes first: where it comes from, its language, and headers on the answer."""

from contextlib import suppress
from ipaddress import ip_address
from urllib.parse import urlsplit

from starlette.datastructures import MutableHeaders
from starlette.requests import Request
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from fmeca._model.i18n import LANGUAGES, _, speaking
from fmeca._server.context import Context
from fmeca._server.errors import ForbiddenError, refusal

HEALTH_PATH = "/api/health"
_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'self'; img-src 'self' data: blob:; object-src 'none'; base-uri 'none'; "
        "form-action 'self'; frame-ancestors 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
}


def is_loopback(host: str) -> bool:
    with suppress(ValueError):
        return ip_address(host).is_loopback
    return host.lower() == "localhost"


class Guard:
    """Keeps other web pages out, whether they call from their own origin or rebind a name.

    `hosts` are the names by which the server may be reached, apart from localhost. An address
    in figures is no name that a page could rebind, so it passes wherever the server listens.
    """

    def __init__(self, app: ASGIApp, context: Context, hosts: frozenset[str]) -> None:
        self._app = app
        self._context = context
        self._hosts = hosts

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        request = Request(scope)

        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                headers.update(_HEADERS)
                private = scope["path"].startswith("/api/")
                headers.setdefault("Cache-Control", "no-store" if private else "no-cache")
            await send(message)

        with speaking(_language(request)):
            try:
                self._check(request)
            except ForbiddenError as error:
                await refusal(error)(scope, receive, send_with_headers)
            else:
                await self._app(scope, receive, send_with_headers)

    def _check(self, request: Request) -> None:
        path, headers = request.scope["path"], request.headers
        host, origin = headers.get("host", "").lower(), headers.get("origin")
        if path != HEALTH_PATH and not self._is_ours(host):
            cure = _("Start it with --public-url, giving the address that people type.")
            raise ForbiddenError(_("the server does not answer to this name."), cure, "Host")
        foreign = headers.get("sec-fetch-site", "none") not in ("same-origin", "none")
        if (foreign and path.startswith("/api/")) or (
            origin is not None and origin.lower() not in (f"http://{host}", f"https://{host}")
        ):
            cure = _("Open the workbench at its own address.")
            raise ForbiddenError(_("the request comes from another site."), cure, "Origin")

    def _is_ours(self, host: str) -> bool:
        try:
            name = urlsplit(f"//{host}").hostname or ""
            if is_loopback(name) or name in self._hosts:
                return True
            return bool(ip_address(name)) and not self._context.on_loopback
        except ValueError:
            return False


def _language(request: Request) -> str:
    wishes = f"{request.query_params.get('lang', '')},{request.headers.get('accept-language', '')}"
    codes = (each.strip()[:2].lower() for each in wishes.split(","))
    return next((code for code in codes if code in LANGUAGES), "en")
