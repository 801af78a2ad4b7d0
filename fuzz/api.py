"""Fuzzes the HTTP API of a server of its own, on loopback: `python fuzz/api.py [SECONDS] [SEED]`.

It needs schemathesis. The time is split between requests made from the OpenAPI document and
edits that name real records, which the document alone would hardly ever lead to.
"""

import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from importlib.resources import files
from itertools import islice
from pathlib import Path
from typing import Any

import msgspec

from fmeca._model.columns import COLUMNS
from fmeca._model.plan import Plan
from fmeca._model.profile import Profile
from fmeca._model.study import RECORD_TYPES
from fmeca._server.identity import COOKIE, CSRF_HEADER, csrf_token
from fmeca._store.credentials import LOGIN_LIFE
from fmeca._store.database import Database
from fmeca._store.store import Store

sys.path.append(str(Path(__file__).resolve().parent.parent / "tests"))
from support.server import Server

EXAMPLES = sorted(Path(str(files("fmeca")), "data", "examples").glob("*.fmeca.yaml"))
CHECKS = "not_a_server_error,status_code_conformance,response_schema_conformance"
TEXTS = ["", " ", "0", "-1", "7", "1e308", "1e-320", "nan", "50 %", "0 mtbf", "yes", "\0", "a\nb"]
TEXTS += ["{0}", "<b>", "2026-02-30", "9" * 400, "open", "II", "S >= "]
NUMBERS = [0, -1, 1, 2, 0.5, 1e308, 1e-320, 2**63, 10**30]
READS = ["worksheet?layout=all", "findings", "history", "comparison?base=1", "export/fmeca.yaml"]
READS += ["trees", *[f"sections/{each}" for each in ("dashboard", "criticality", "fmeda", "net")]]


def from_document(server: Server, seconds: float, seed: int, folder: Path) -> bool:
    """As an administrator, who is kept from ending their own log-in or deleting the study."""
    study = server.import_file(EXAMPLES[0])
    server.client.post(f"/api/studies/{study}/revisions", json={"name": "Start"})
    with Database(server.database) as database:
        store = Store(database)
        for name in ("admin", "other"):
            store.accounts.add(name, "for the fuzzer")
        secret = store.credentials.issue("admin", "login", LOGIN_LIFE).secret
    settings = f'[parameters]\n"path.study" = "{study}"\n"path.name" = "other"\n'
    (folder / "schemathesis.toml").write_text(settings)
    command = [sys.executable, "-m", "schemathesis.cli", "run", f"{server.url}api/openapi.json"]
    command += ["-H", f"Cookie: {COOKIE}={secret}", "-H", f"{CSRF_HEADER}: {csrf_token(secret)}"]
    command += ["--checks", CHECKS, "--phases", "fuzzing", "--request-timeout", "60"]
    command += ["--seed", str(seed), "--continue-on-failure", "--max-time", str(int(seconds))]
    # The stream never ends.
    for skipped in ("stream_events", "studies_delete", "accounts_log_out"):
        command += ["--exclude-operation-id", skipped]
    return subprocess.run(command, cwd=folder, timeout=seconds + 120, check=False).returncode == 0


def value_for(kind: Any, chance: random.Random, ids: list[str]) -> Any:
    """A value of the right type, so that it gets past the checks on its shape."""
    types = msgspec.inspect
    if isinstance(kind, types.UnionType):
        return value_for(chance.choice(kind.types), chance, ids)
    if isinstance(kind, types.StructType):
        fields = [each for each in kind.fields if each.required or chance.random() < 0.4]
        return {each.name: value_for(each.type, chance, ids) for each in fields}
    if isinstance(kind, types.CollectionType):
        return [value_for(kind.item_type, chance, ids) for _ in range(chance.randint(0, 2))]
    if isinstance(kind, types.DictType):
        return {chance.choice(ids + TEXTS): value_for(kind.value_type, chance, ids)}
    if isinstance(kind, types.LiteralType):
        return chance.choice(kind.values)
    pools = {types.StrType: chance.choice([TEXTS, ids]), types.BoolType: [True, False]}
    return chance.choice(pools.get(type(kind), [None, *NUMBERS]))


def edits_of(study: dict[str, Any], chance: random.Random) -> Iterator[dict[str, Any]]:
    records = [(kind, each["id"]) for kind in RECORD_TYPES for each in study.get(f"{kind}s", ())]
    ids, kinds = (
        [each for _kind, each in records],
        RECORD_TYPES | {"plan": Plan, "profile": Profile},
    )
    while True:
        line, key = chance.choice(study["lines"])["id"], chance.choice(list(COLUMNS))
        yield {"op": "cell", "line": line, "key": key, "value": chance.choice(TEXTS)}
        wanted = chance.choice(list(kinds))
        kind, record = chance.choice(
            [each for each in records if each[0] == wanted] or [(wanted, "")]
        )
        field = chance.choice(msgspec.inspect.type_info(kinds[kind]).fields)
        value = value_for(field.type, chance, ids)
        yield {"op": "set", "record": kind, "id": record, "path": [field.name], "value": value}


def with_real_records(server: Server, example: Path, seconds: float, seed: int) -> bool:
    """Whatever is accepted must leave a study that can still be read."""
    client, study = server.client, f"/api/studies/{server.import_file(example)}"
    client.post(f"{study}/revisions", json={"name": "Start"})
    edits = edits_of(client.get(f"{study}/export/fmeca.json").json(), random.Random(seed))
    tried, faults, end = 0, 0, time.monotonic() + seconds
    while time.monotonic() < end:
        answers = []
        for edit in islice(edits, 40):
            tried += 1
            answers.append(client.post(f"{study}/edits", json={"key": str(tried), "edits": [edit]}))
        answers += [client.get(f"{study}/{part}") for part in READS]
        faults += sum(each.is_server_error for each in answers)
        client.post(f"{study}/revisions/1/restore", json={"key": f"r{tried}"}).raise_for_status()
    print(f"{example.name}: {tried} edits, {faults} faults")
    return not faults


def main(seconds: float = 240, seed: int = 1) -> int:
    with tempfile.TemporaryDirectory() as folder, Server(folder) as server:
        share = seconds / 2 / len(EXAMPLES)
        passed = [with_real_records(server, each, share, seed) for each in EXAMPLES]
        passed.append(from_document(server, seconds / 2, seed, Path(folder)))
        print(server.errors(), file=sys.stderr)
    return 0 if all(passed) else 1


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
