"""Ids for what is offered to the user, the same on every run so that a later call can accept it."""

from collections.abc import Iterable, Mapping
from hashlib import blake2b
from typing import Any, TypeVar

import msgspec

from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _

Offer = TypeVar("Offer")


def fingerprint(value: Any) -> str:
    return blake2b(msgspec.json.encode(value, order="sorted"), digest_size=5).hexdigest()


def offer_id(*parts: Any) -> str:
    return fingerprint(parts)[:8]


def picked(offers: Mapping[str, Offer], ids: Iterable[str]) -> list[Offer]:
    wanted = list(dict.fromkeys(ids))
    for each in wanted:
        if each not in offers:
            cure = _("List the offers again, with the same options, and use an id from the list.")
            raise FmecaError(_('"{0}" is not on offer.', each), cure)
    return [offers[each] for each in wanted]
