"""`fmeca user`."""

import sys
from typing import Annotated

import typer

from fmeca._cli.database import database_option, open_store
from fmeca._cli.options import json_option
from fmeca._cli.output import print_json, say
from fmeca._cli.registering import command, command_group
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _


def register(app: typer.Typer) -> None:
    summary = _("Manage the workbench's accounts.")
    group = command_group(app, "user", summary, "fmeca user add quality")
    name_argument = typer.Argument(metavar="NAME", help=_("The name to log in with."))

    @command(group, _("Add an account. The first is an administrator."), "fmeca user add quality")
    def add(
        name: Annotated[str, name_argument],
        admin: Annotated[
            bool, typer.Option("--admin", help=_("Make it an administrator."))
        ] = False,
        database: Annotated[str | None, database_option()] = None,
    ) -> None:
        with open_store(database) as store:
            user = store.accounts.add(name, _new_password(), admin)
        say(
            _("Added the administrator {0}.", user.name)
            if user.admin
            else _("Added the user {0}.", user.name)
        )

    @command(group, _("Set an account's password."), "fmeca user password quality")
    def password(
        name: Annotated[str, name_argument],
        database: Annotated[str | None, database_option()] = None,
    ) -> None:
        with open_store(database, must_exist=True) as store:
            user = store.accounts.change(name, _new_password())
        say(_("The password of {0} is set, and their log-ins have ended.", user.name))

    @command(group, _("List the accounts."), "fmeca user list", name="list")
    def listed(
        database: Annotated[str | None, database_option()] = None,
        as_json: Annotated[bool, json_option()] = False,
    ) -> None:
        with open_store(database, must_exist=True) as store:
            users = store.accounts.users()
        if as_json:
            print_json({"users": users})
            return
        for user in users:
            marks = [_("administrator")] * user.admin + [_("disabled")] * user.disabled
            say(f"{user.name} ({', '.join(marks)})" if marks else user.name)


def _new_password() -> str:
    """Never an argument, which other users of the machine could see."""
    if sys.stdin and sys.stdin.isatty():
        password: str = typer.prompt(_("Password"), hide_input=True)
        if typer.prompt(_("Password again"), hide_input=True) != password:
            raise FmecaError(_("the two passwords differ."), _("Type it again."))
        return password
    try:
        # Whatever the locale, or the password would differ from the one that a browser sends.
        return sys.stdin.buffer.readline().decode("utf-8-sig").rstrip("\r\n") if sys.stdin else ""
    except UnicodeDecodeError:
        raise FmecaError(_("the password is not in UTF-8."), _("Type it at the prompt.")) from None
