"""A study as it was at any version: the nearest snapshot, with the later changes made again."""

import zlib
from collections.abc import Iterator

import msgspec
import sqlalchemy as sa

from fmeca._formats.studyfile import dump_json, parse_json
from fmeca._model.changes import Change, apply_in_place
from fmeca._model.index import Index
from fmeca._model.order import DeferredOrder
from fmeca._model.study import Study
from fmeca._store.events import between, no_study
from fmeca._store.tables import events, snapshots

decode_changes = msgspec.json.Decoder(list[Change]).decode


def save_snapshot(connection: sa.Connection, study_id: str, version: int, study: Study) -> bytes:
    """Returns what it keeps: the study's JSON file, byte for byte."""
    content = dump_json(study)
    row = {"study": study_id, "version": version, "content": zlib.compress(content, 1)}
    connection.execute(snapshots.insert(), row)
    return content


def nearest_snapshot(connection: sa.Connection, study_id: str, version: int) -> tuple[int, bytes]:
    """The version and the JSON file of the latest snapshot up to `version`."""
    row = connection.execute(
        snapshots.select()
        .where(snapshots.c.study == study_id, snapshots.c.version <= version)
        .order_by(snapshots.c.version.desc())
        .limit(1)
    ).first()
    if row is None:
        raise no_study()
    return row.version, zlib.decompress(row.content)


def batches(
    connection: sa.Connection, study_id: str, after: int, up_to: int
) -> Iterator[list[Change]]:
    query = between(study_id, after, up_to, events.c.changes).where(events.c.changes.is_not(None))
    return map(decode_changes, connection.scalars(query).all())


def study_at(connection: sa.Connection, study_id: str, version: int) -> Study:
    taken, content = nearest_snapshot(connection, study_id, version)
    study = parse_json(content, study_id)
    order = DeferredOrder(study)
    index = Index(study, order)
    for changes in batches(connection, study_id, taken, version):
        apply_in_place(study, changes, index)
    order.sort()
    return study
