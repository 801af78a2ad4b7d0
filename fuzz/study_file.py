"""Fuzz the readers of study files, in YAML and JSON."""

from harness import audit, fuzz

from fmeca._formats.loading import load_bytes
from fmeca._formats.studyfile import dump_json, dump_yaml

STUDY = load_bytes(b"Item,FIT,Failure mode,S,O,Action,New O\nPump,4,Leaks,7,3,Seal,1\n", "a.csv")


def read(data):
    audit(data, "a.fmeca.json" if data.startswith(b"{") else "a.fmeca.yaml")


if __name__ == "__main__":
    fuzz(read, [dump_yaml(STUDY), dump_json(STUDY)])
