"""Who is calling: a log-in's cookie, an API token, or the one user of a server without accounts."""

import getpass
import hmac
from typing import Annotated

from fastapi import Depends, Request

from fmeca._model.i18n import _
from fmeca._server.context import Context, Shared
from fmeca._server.errors import ForbiddenError, LoginError
from fmeca._server.guards import is_loopback
from fmeca._store.accounts import User

COOKIE = "fmeca_login"
CSRF_HEADER = "X-CSRF-Token"


def local_user() -> User:
    """Without accounts, history names whoever runs the server."""
    try:
        return User(getpass.getuser(), admin=True)
    except (OSError, KeyError, ImportError):
        return User("local", admin=True)


def csrf_token(secret: str) -> str:
    """Another site can make a browser send the cookie, but cannot work this out from it."""
    return hmac.new(secret.encode(), b"csrf", "sha256").hexdigest()


def uses_token(request: Request) -> bool:
    return request.headers.get("authorization", "").lower().startswith("bearer ")


def identify(request: Request, context: Context) -> User | None:
    if not context.needs_login():
        if request.client and not is_loopback(request.client.host):
            # Only a proxy on this machine can bring such a request, and it says whose it is.
            raise _no_accounts()
        return local_user()
    credentials = context.store.credentials
    if uses_token(request):
        return credentials.holder(request.headers["authorization"][7:].strip(), "token")
    secret = request.cookies.get(COOKIE)
    user = credentials.holder(secret, "login") if secret else None
    if secret and user and request.method != "GET":
        given = request.headers.get(CSRF_HEADER, "")
        if not hmac.compare_digest(given.encode(), csrf_token(secret).encode()):
            cause = _("the request does not carry this log-in's CSRF token.")
            raise ForbiddenError(cause, _("Reload the page."), CSRF_HEADER)
    return user


def _no_accounts() -> ForbiddenError:
    cure = _("Create the first administrator with: fmeca user add NAME")
    return ForbiddenError(_("this server has no accounts."), cure)


def caller(request: Request, context: Shared) -> User:
    user = identify(request, context)
    if user is None:
        raise LoginError(_("you are not logged in."), _("Log in, or send a valid API token."))
    return user


Caller = Annotated[User, Depends(caller)]


def _account_holder(request: Request, context: Shared, user: Caller) -> User:
    """A token cannot manage accounts or make further tokens, so revoking it is the end of it."""
    if not context.needs_login():
        raise _no_accounts()
    if uses_token(request):
        raise ForbiddenError(_("an API token cannot manage accounts."), _("Log in instead."))
    return user


AccountHolder = Annotated[User, Depends(_account_holder)]


def _administrator(user: AccountHolder) -> User:
    if not user.admin:
        raise ForbiddenError(_("only an administrator may do this."), _("Ask an administrator."))
    return user


Administrator = Annotated[User, Depends(_administrator)]
