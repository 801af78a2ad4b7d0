"""Small studies for the tests of proposals, sensitivity and budgets."""

from importlib.resources import files

from msgspec import structs

from fmeca._analysis.suggest.accepting import accepting
from fmeca._formats.loading import load_bytes
from fmeca._formats.profiles import shipped_profile
from fmeca._model.chain import Failure, Line
from fmeca._model.changes import apply
from fmeca._model.study import Study

EXAMPLES = files("fmeca") / "data" / "examples"


def sheet(text, name="sheet.csv"):
    """The study in a CSV text, whose rows may be indented."""
    return load_bytes(_rows(text).encode(), name)


def written(path, text):
    path.write_text(_rows(text), "utf-8")
    return path


def conveyor():
    return load_bytes((EXAMPLES / "conveyor.csv").read_bytes(), "conveyor.csv")


def rated(*ratings, profile="rpn"):
    """Lines L0, L1... with these (S, O, D), modes M0, M1... and effects E0, E1..."""
    study = Study(profile=shipped_profile(profile))
    for at, (severity, occurrence, detection) in enumerate(ratings):
        study.failures[f"M{at}"] = Failure(f"M{at}", f"Mode {at}")
        study.failures[f"E{at}"] = Failure(f"E{at}", f"Effect {at}", severity)
        study.lines[f"L{at}"] = Line(f"L{at}", f"M{at}", None, (f"E{at}",), occurrence, detection)
    return study


def edit(table, record_id, **fields):
    table[record_id] = structs.replace(table[record_id], **fields)


def _rows(text):
    return "\n".join(row.strip() for row in text.strip().splitlines()) + "\n"


def accept(study, offers):
    return apply(study, accepting(study, offers))
