"""The shipped words cover every field, and our own labels read back."""

import configparser
from importlib.resources import files

import pytest

from fmeca._formats.worksheet.wording.meanings import meaning
from fmeca._formats.worksheet.wording.words import choices
from fmeca._model.columns import CHOICE_LABELS, COLUMNS
from fmeca._model.i18n import _, speaking
from fmeca._report.layouts import layout_names, shipped_layout
from fmeca._report.worksheet import Worksheet
from support.worksheets import Read

LANGUAGES = ["fr", "de", "es", "it", "pt", "pl", "ru", "zh", "ja", "ko"]


def words(language):
    parser = configparser.ConfigParser(interpolation=None, delimiters=["="])
    parser.read_string((files("fmeca") / f"data/vocabulary/{language}.ini").read_text("utf-8"))
    return {key: terms.split(" | ") for key, terms in parser["columns"].items()}, parser["marks"]


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_field_has_words_in_every_language(language):
    columns, _marks = words(language)
    assert not {key for key in COLUMNS if not key.startswith("revised_")} - columns.keys()
    for key, terms in columns.items():
        assert [term for term in terms if meaning(term, loosely=True).scores.get(key) != 1] == []


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_worksheet_reads_in_every_language(language):
    columns, marks = words(language)
    keys = [
        "item",
        "function",
        "mode",
        "effect",
        "severity",
        "cause",
        "occurrence",
        "detection",
        "score",
        "action",
        "owner",
    ]
    new = f"{marks['revised'].split(' | ')[0]} {columns['occurrence'][0]}"
    header = "\t".join([*(columns[key][0] for key in keys), new])
    read = Read(
        f"{header}\nPump\tDeliver\tLeaks\tWet floor\t7\tWear\t3\t2\t42\tReseal\tDesign\t1\n"
    )
    assert read.keys() == [*keys, "revised_occurrence"]


@pytest.mark.parametrize("language", ["en", "fr"])
def test_our_own_labels_mean_their_keys(language):
    with speaking(language):
        found = {key: meaning(column.title(), loosely=True) for key, column in COLUMNS.items()}
        unread = [
            (key, _(label))
            for key, labels in CHOICE_LABELS.items()
            for value, label in labels.items()
            if value not in choices(key, _(label))
        ]
    wrong = [
        key
        for key, each in found.items()
        if each.scores.get(key.removeprefix("revised_"), 0) < 0.98
        or ("revised" in each.marks) != key.startswith("revised_")
    ]
    assert (wrong, unread) == ([], [])


CELLS = {
    "rating": "3",
    "number": "2",
    "share": "0.5",
    "rate": "4 FIT",
    "date": "2030-03-25",
    "flag": "yes",
}
SPECIAL = {
    "score": "27",
    "revised_score": "27",
    "class": "L",
    "revised_class": "L",
    "special": "SC",
    "ref": "1.2",
    "code": "7",
}


@pytest.mark.parametrize("language", ["en", "fr"])
def test_the_headers_of_the_shipped_layouts_read_back(language):
    ranking = Read("Failure mode,S,O,D\nLeaks,7,3,2\n").ranking
    wrong = []
    # The form of a standard reads back only with its own ratings.
    for name in (name for name in layout_names() if not name.startswith("iso-")):
        with speaking(language):
            columns = Worksheet(ranking, shipped_layout(name)).columns
        cells = [
            SPECIAL.get(each.key)
            or CELLS.get(each.column.type)
            or next(iter(CHOICE_LABELS.get(each.key, ["Some words"])))
            for each in columns
        ]
        keys = Read("\t".join(each.title for each in columns) + "\n" + "\t".join(cells)).keys()
        wrong += [
            (name, c.title, key) for c, key in zip(columns, keys, strict=True) if key != c.key
        ]
    # Other forms have an effect on the subsystem beside a local one, where it is the next higher.
    assert [(name, key) for name, _title, key in wrong] == [("operational", "next_effect")]
