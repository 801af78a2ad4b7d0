"""What all requests to one server share."""

from dataclasses import dataclass, field
from threading import Event
from typing import Annotated

from fastapi import Depends, Request

from fmeca._model.study import Study
from fmeca._server.feeds import Feeds
from fmeca._server.memo import Memo
from fmeca._store.accounts import User
from fmeca._store.catalogue import Summary
from fmeca._store.store import Store


@dataclass
class Context:
    """`closing` is set once the server has been told to stop."""

    store: Store
    on_loopback: bool = True
    closing: Event = field(default_factory=Event)
    memo: Memo = field(default_factory=Memo)
    feeds: Feeds = field(init=False)
    _has_accounts: bool = False

    def __post_init__(self) -> None:
        self.feeds = Feeds(self.store.history)

    def needs_login(self) -> bool:
        """Accounts are never deleted, so once there is one the database need not be asked."""
        self._has_accounts = self._has_accounts or self.store.accounts.exist()
        return self._has_accounts or not self.on_loopback

    def add_study(self, study: Study, user: User) -> Summary:
        owner = user.name if self.needs_login() else None
        catalogue = self.store.catalogue
        return catalogue.summary(catalogue.create(study, user.name, owner), user)


async def _context(request: Request) -> Context:
    context: Context = request.app.state.context
    return context


Shared = Annotated[Context, Depends(_context)]
