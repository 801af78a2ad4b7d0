"""One parser reads every due date."""

import random
from datetime import date

import pytest
from babel.dates import format_date

from fmeca._model.dates import read_date
from fmeca._model.errors import FmecaError
from fmeca._model.terms import vocabulary_lines
from support.studies import study_of
from support.worksheets import Read


@pytest.mark.parametrize(
    ("kind", "last", "texts"),
    [
        ("day", "2024-03-05", "5 Mar 2024|March 5th, 2024|5-Mar-24|05.03.2024|2024/3/5|20240305"),
        ("day", "2024-03-05", "2024年3月5日|２０２４年３月５日|2024년 3월 5일|45356|45356.5"),
        ("day", "2024-03-05", "2024-03-05T10:00:00Z|Tuesday, March 5, 2024|5 марта 2024 г."),
        ("period", "2024-03-31", "March 2024|03/2024|2024-03|Mar '24|2024年3月|end of March 2024"),
        ("period", "2024-03-31", "by 31/03/2024|2024-03-01 - 2024-03-31|SOP (31.03.2024)"),
        ("period", "2025-09-30", "Q3 2025|Q3/25|2025-Q3|3Q25|T3 2025|III kw. 2025|2025年第3季度"),
        ("period", "2025-03-23", "KW 12/2025|CW12 2025|2025-W12|S12 2025|week 12, 2025"),
        ("period", "2025-12-31", "2025|H2 2025|Ende 2025"),
        ("ambiguous", "2030-02-01", "01/02/2030|2/1/30|01-02-2030|by 01/02/2030"),
        ("unreadable", None, "31/02/2025|2025-13-01|30 Feb 2025|Q5 2025|KW 54/2025|13/2025"),
        ("unreadable", None, "#REF!|3 Marhc 2025|12/03/202|123456|2025年2月30日"),
        ("words", None, "before SOP|Sprint 3|2 weeks|Q3|15 March|Mar-05|15/03|after 2024-03-05"),
        ("words", None, "Sprint 3 2025|Release 2.1|M3|30"),
        ("recurring", None, "ongoing|laufend|every 6 months"),
        ("blank", None, "|-|TBD|à définir"),
    ],
)
def test_spellings(kind, last, texts):
    expected = (kind, last and date.fromisoformat(last))
    assert {t: read_date(t) for t in texts.split("|") if read_date(t) != expected} == {}


@pytest.mark.parametrize("language", sorted({line[0][:2] for line in vocabulary_lines()}))
def test_the_months_of_every_language(language):
    for month in range(1, 13):
        day = date(2025, month, 5)
        for text in (format_date(day, width, language) for width in ("long", "medium")):
            kind, last = read_date(text)
            # A name that Polish, Czech and Croatian give to different months stays text.
            is_shared = language in ("pl", "cs", "hr") and kind == "period" and last >= day
            assert (kind, last) == ("day", day) or is_shared, text


def test_any_text_gets_an_answer():
    chance = random.Random(14)
    parts = ["0", "00", "1", "13", "31", "2025", "0000", "9999", "KW", "March", "mars", "iv"]
    parts += "²٣Q年月-/.()':T"
    for _trial in range(3000):
        kind, last = read_date(chance.choice(["", " "]).join(chance.choices(parts, k=4)))
        assert (last is not None) == (kind in ("day", "period", "ambiguous"))


def test_a_typed_day_is_stored_as_iso_and_a_period_as_typed():
    for typed, stored in [("4 mars 2020", "2020-03-04"), ("Q3 2025", "Q3 2025")]:
        assert [each.due for each in study_of({"due": typed}).actions.values()] == [stored]
    for typed in ("30 Feb 2025", "1/2/27"):
        with pytest.raises(FmecaError):
            study_of({"due": typed})


@pytest.mark.parametrize(
    ("cell", "owner", "due"),
    [
        ("Design, March 2024", "Design", "March 2024"),
        ("Test lab Q3 2025", "Test lab", "Q3 2025"),
        ("Plant (KW 12/2025)", "Plant", "KW 12/2025"),
        ("品质部 2024年3月5日", "品质部", "2024-03-05"),
        ("Department 2025", "Department 2025", ""),
    ],
)
def test_an_owner_and_a_date_in_one_cell(cell, owner, due):
    read = Read(f"Failure mode|S|Action|Responsibility & target date\nLeaks|4|Reseal|{cell}\n")
    assert [(each.owner, each.due) for each in read.actions()] == [(owner, due)]
