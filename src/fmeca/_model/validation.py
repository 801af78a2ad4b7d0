"""What must hold for a study to make sense: links resolve and the structure is a tree."""

from collections.abc import Iterable
from typing import Any

from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _
from fmeca._model.index import Index
from fmeca._model.links import LINKS
from fmeca._model.profile_checks import check_profile
from fmeca._model.ratings import odd_rating
from fmeca._model.study import RECORD_TYPES, Kind, Study


class RecordError(FmecaError):
    """A fault in one record, which a file reader can trace to its line."""

    def __init__(self, kind: Kind, record_id: str, cause: str, cure: str) -> None:
        super().__init__(cause, cure, f"{kind} {record_id}")
        self.kind = kind
        self.record_id = record_id


def check_study(study: Study) -> None:
    check_profile(study.profile)
    for kind in LINKS:
        _check_links(study, kind, study.table(kind).values())
    check_tree(study, study.items)


def check_changed(study: Study, changed: Iterable[tuple[str, str]], index: Index) -> None:
    """Check only what changes to these (kind, id) records can have broken."""
    ids: dict[str, set[str]] = {}
    for name, record_id in changed:
        ids.setdefault(name, set()).add(record_id)
    if "profile" in ids:
        check_profile(study.profile)
    for kind in RECORD_TYPES:
        table = study.table(kind)
        for record_id in ids.get(kind, ()):
            suspects = [(kind, record_id)] if record_id in table else index.users(kind, record_id)
            for user, user_id in suspects:
                if user in LINKS:
                    _check_links(study, user, [study.table(user)[user_id]])
    check_tree(study, [i for i in ids.get("item", ()) if i in study.items])
    _check_ratings(study, ids)


def _check_ratings(study: Study, ids: dict[str, set[str]]) -> None:
    """The study must read back from a file or a snapshot just as it is."""

    def changed(kind: Kind) -> list[Any]:
        return list(filter(None, map(study.table(kind).get, ids.get(kind, ()))))

    profile = study.profile if "profile" in ids else None
    more = [*changed("allocation"), *(study.reading.totals if "reading" in ids else ())]
    odd = odd_rating(profile, changed("line"), changed("failure"), more)
    if odd is not None:
        cure = _("Give a number of at most 15 digits, without quotation marks.")
        raise FmecaError(_('"{0}" cannot be kept as a rating.', str(odd)[:40]), cure)


def _check_links(study: Study, kind: Kind, records: Iterable[Any]) -> None:
    tables = {each: study.table(each) for each in RECORD_TYPES}
    find = LINKS[kind]
    for record in records:
        for target, ids in find(record):
            for target_id in ids:
                if target_id is not None and target_id not in tables[target]:
                    raise RecordError(
                        kind,
                        record.id,
                        _(
                            'it refers to the {0} "{1}", which is not in the study.',
                            target,
                            target_id,
                        ),
                        _("Correct the id, or remove the reference together with the record."),
                    )


def check_tree(study: Study, item_ids: Iterable[str]) -> None:
    rooted: set[str] = set()
    for start in item_ids:
        trail: dict[str, None] = {}
        at: str | None = start
        while at is not None and at not in rooted:
            if at in trail:
                names = " > ".join(study.items[i].name or i for i in (*trail, at))
                cause = _("items contain each other: {0}.", names)
                raise RecordError("item", at, cause, _("Give one of them another parent."))
            trail[at] = None
            at = study.items[at].parent
        rooted.update(trail)
