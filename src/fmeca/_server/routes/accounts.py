"""Logging in and out, one's own password and tokens, and the administration of users."""

from datetime import timedelta
from typing import Annotated

from fastapi import Request, Response
from msgspec import Meta, Struct

from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _
from fmeca._server.context import Context, Shared
from fmeca._server.errors import LoginError
from fmeca._server.identity import COOKIE, AccountHolder, Administrator, csrf_token, identify
from fmeca._server.routing import Body, Label, Routes
from fmeca._store.accounts import User
from fmeca._store.credentials import LOGIN_LIFE, Token

routes = Routes()


class Session(Struct, frozen=True):
    """With `accounts` and no `user`, a log-in is needed. `storage` says where edits are kept."""

    accounts: bool
    user: User | None
    csrf: str = ""
    storage: str = ""


class Login(Body, frozen=True):
    name: str
    password: str


class NewPassword(Body, frozen=True):
    current: str
    password: str


class NewToken(Body, frozen=True):
    """Without `days`, the token holds until it is revoked."""

    label: Label
    days: Annotated[int, Meta(ge=1, le=3650)] | None = None


class NewUser(Login, frozen=True):
    admin: bool = False


class UserChange(Body, frozen=True):
    """What is left out stays as it is."""

    password: str | None = None
    admin: bool | None = None
    disabled: bool | None = None


@routes.get("/session")
def get_session(request: Request, context: Shared) -> Session:
    """Who is logged in, and the CSRF token that their changes must carry."""
    user, secret = identify(request, context), request.cookies.get(COOKIE)
    accounts, database = context.needs_login(), context.store.database
    if user is None:
        return Session(accounts, None)
    storage = database.place if user.admin else _("the server's database")
    csrf = csrf_token(secret) if accounts and secret else ""
    return Session(accounts, user, csrf, storage)


@routes.post("/session", status=204)
def log_in(request: Request, context: Shared, body: Login) -> Response:
    """Log in. The answer sets a cookie, which holds for twelve hours."""
    user = context.store.accounts.verify(body.name, body.password, _address(request))
    if user is None:
        cure = _("Check both, or have an administrator set a new password.")
        raise LoginError(_("the name or the password is wrong."), cure, "password")
    return _logged_in(request, context, user)


@routes.delete("/session")
def log_out(_user: AccountHolder, request: Request, context: Shared) -> Response:
    """Log out."""
    context.store.credentials.end(request.cookies[COOKIE])
    response = Response(status_code=204)
    response.delete_cookie(COOKIE)
    return response


@routes.put("/account/password", status=204)
def change_password(
    user: AccountHolder, request: Request, context: Shared, body: NewPassword
) -> Response:
    """Change one's own password. This ends every other log-in, and sets a new cookie."""
    accounts = context.store.accounts
    if accounts.verify(user.name, body.current, _address(request)) is None:
        raise FmecaError(_("the current password is wrong."), _("Type it again."), "current")
    return _logged_in(request, context, accounts.change(user.name, body.password))


@routes.get("/account/tokens")
def list_tokens(user: AccountHolder, context: Shared) -> list[Token]:
    """The caller's API tokens, without their secrets."""
    return context.store.credentials.tokens(user.name)


@routes.post("/account/tokens", status=201)
def add_token(user: AccountHolder, context: Shared, body: NewToken) -> Token:
    """Make an API token with the caller's roles. Only this answer has its secret."""
    life = timedelta(days=body.days) if body.days else None
    return context.store.credentials.issue(user.name, "token", life, body.label)


@routes.delete("/account/tokens/{token}")
def revoke_token(user: AccountHolder, context: Shared, token: str) -> None:
    """Revoke one of the caller's API tokens."""
    context.store.credentials.revoke(user.name, token)


@routes.get("/users")
def list_users(_user: Administrator, context: Shared) -> list[User]:
    """Every account."""
    return context.store.accounts.users()


@routes.post("/users", status=201)
def add_user(_user: Administrator, context: Shared, body: NewUser) -> User:
    """Add an account."""
    return context.store.accounts.add(body.name, body.password, body.admin)


@routes.put("/users/{name}")
def change_user(_user: Administrator, context: Shared, name: str, body: UserChange) -> User:
    """Set an account's password, make it an administrator or not, or disable or enable it."""
    return context.store.accounts.change(name, body.password, body.admin, body.disabled)


def _address(request: Request) -> str:
    return request.client.host if request.client else ""


def _logged_in(request: Request, context: Context, user: User) -> Response:
    secret = context.store.credentials.issue(user.name, "login", LOGIN_LIFE).secret
    over_tls = request.headers.get("origin", request.scope["scheme"]).startswith("https")
    response = Response(status_code=204)
    life = int(LOGIN_LIFE.total_seconds())
    response.set_cookie(COOKIE, secret, life, secure=over_tls, httponly=True, samesite="strict")
    return response
