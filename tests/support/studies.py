"""Small studies for tests, built as a user builds them: cell by cell."""

from fmeca._formats.profiles import shipped_profile
from fmeca._model.editing import Editor
from fmeca._model.study import Study


def study_of(*rows, profile="rpn"):
    """A study with one line for each dict of column keys and entries."""
    study = Study(profile=shipped_profile(profile))
    editor = Editor(study)
    for row in rows:
        line = editor.add_line()
        for key, entry in row.items():
            editor.set_cell(line, key, entry, everywhere=False)
    return study


def rated(severity, occurrence, detection=None, **cells):
    return {"severity": severity, "occurrence": occurrence, "detection": detection} | cells
