"""Fuzz the readers of study files, in YAML and JSON."""

from documents import mutator
from harness import DATA, audit, fuzz, save_and_read_back

from fmeca._formats.loading import load_bytes
from fmeca._formats.studyfile import StudyFile, dump_json, dump_yaml

SHEETS = [
    b"Item,FIT,Failure mode,S,O,Action,New O\nPump,4,Leaks,3,3,Seal,1\n",
    b"Ref,Part,FIT,Failure mode,Ratio,Behaviour,DC,Safety function\n1.1,Fuse,25,Opens,1,D,0.6,A\n",
    b"Item,Failure mode,Effect,Severity,Failure rate,Alpha,Beta,Time\nA,Leaks,Wet,II,1e-6,1,1,9\n",
]


def seeds():
    for sheet in SHEETS:
        study = load_bytes(sheet, "a.csv")
        yield from (dump_yaml(study), dump_json(study, indent=0))
    yield from (path.read_bytes() for path in sorted((DATA / "examples").glob("*.yaml")))


def read(data):
    save_and_read_back(audit(data, "a.fmeca.json" if data.startswith(b"{") else "a.fmeca.yaml"))


if __name__ == "__main__":
    fuzz(read, seeds(), mutator(StudyFile), longest=20_000)
