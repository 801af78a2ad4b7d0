"""Format 1: accounts, studies, history and revisions."""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "1"
down_revision = None

_APPEND_ONLY = ("events", "event_lines", "snapshots", "revisions")


def upgrade() -> None:
    _accounts()
    _studies()
    _history()
    _forbid_rewriting()


def _key(name: str, kind: Any = sa.Text, *links: sa.ForeignKey) -> sa.Column[Any]:
    return sa.Column(name, kind, *links, primary_key=True, autoincrement=False)


def _required(kind: Any, *names: str) -> list[sa.Column[Any]]:
    return [sa.Column(name, kind, nullable=False) for name in names]


def _study() -> sa.Column[Any]:
    return _key("study", sa.Text, sa.ForeignKey("studies.id"))


def _accounts() -> None:
    op.create_table(
        "users",
        _key("name"),
        *_required(sa.Text, "password_hash"),
        *_required(sa.Boolean, "admin", "disabled"),
    )
    op.create_table(
        "credentials",
        _key("digest"),
        sa.Column("user_name", sa.Text, sa.ForeignKey("users.name"), nullable=False),
        *_required(sa.Text, "id", "kind", "label", "created_at"),
        sa.Column("expires_at", sa.Text),
    )
    op.create_table(
        "attempts",
        _key("subject"),
        *_required(sa.Integer, "tries"),
        *_required(sa.Text, "expires_at"),
    )


def _studies() -> None:
    op.create_table(
        "studies",
        _key("id"),
        *_required(sa.Integer, "version", "lines"),
        *_required(sa.Boolean, "deleted"),
        *_required(sa.Text, "state", "title", "kind", "profile", "changed_at", "changed_by"),
        *_required(sa.Text, "path_digest", "file_digest"),
    )
    op.create_table(
        "members",
        _study(),
        _key("user_name", sa.Text, sa.ForeignKey("users.name")),
        *_required(sa.Text, "role"),
    )
    op.create_table(
        "snapshots", _study(), _key("version", sa.Integer), *_required(sa.LargeBinary, "content")
    )


def _history() -> None:
    op.create_table(
        "events",
        _study(),
        _key("version", sa.Integer),
        *_required(sa.Text, "at", "author", "kind"),
        sa.Column("client_key", sa.Text),
        *_required(sa.LargeBinary, "note"),
        *[sa.Column(name, sa.LargeBinary) for name in ("changes", "reversal", "reach")],
    )
    op.create_index("events_by_key", "events", ["study", "author", "client_key"], unique=True)
    op.create_index("events_by_kind", "events", ["study", "kind", "version"])
    op.create_table("event_lines", _study(), _key("line"), _key("version", sa.Integer))
    op.create_table(
        "steps", _study(), _key("author"), _key("undone", sa.Boolean), _key("version", sa.Integer)
    )
    op.create_table(
        "revisions",
        _study(),
        _key("number", sa.Integer),
        *_required(sa.Integer, "version"),
        *_required(sa.Text, "name", "author", "at", "digest"),
        *_required(sa.Boolean, "approved"),
    )


def _forbid_rewriting() -> None:
    message = "'the history is append-only'"
    if op.get_bind().dialect.name == "sqlite":
        verbs = ["update", "delete"]
        refusal = f"FOR EACH ROW BEGIN SELECT RAISE(ABORT, {message}); END"
    else:
        op.execute(
            "CREATE FUNCTION refuse_rewriting() RETURNS trigger LANGUAGE plpgsql "
            f"AS $$ BEGIN RAISE EXCEPTION {message}; END $$"
        )
        verbs = ["update", "delete", "truncate"]
        refusal = "FOR EACH STATEMENT EXECUTE FUNCTION refuse_rewriting()"
    for table in _APPEND_ONLY:
        for verb in verbs:
            op.execute(f"CREATE TRIGGER {table}_no_{verb} BEFORE {verb} ON {table} {refusal}")
