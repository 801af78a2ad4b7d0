"""A report holds its worksheet among tables drawn from it. Ours are read like any other."""

from pathlib import Path

import pytest

import fmeca
from fmeca._cli.main import run
from support.word_files import docx, heading, table
from support.worksheets import Read

EXAMPLES = Path(fmeca.__file__).parent / "data" / "examples"
WORKSHEET = """Item|Failure mode|Effect|S|Cause|O|D|RPN
Pump|Leaks|Spill|7|Worn seal|3|4|84
Pump|Leaks|Spill|7|Loose bolt|2|4|56
Fan|Hums|Noise|2|Loose lid|4|3|24
Fan|Stops|Heat|8|Dust|3|3|72"""
SCORES = [84, 56, 24, 72]


def lines(path):
    ranking = fmeca.rank(fmeca.load(path))
    found = [(x.item, x.mode, x.cause, x.score, x.revised and x.revised.score) for x in ranking]
    return sorted(found, key=str), len(ranking.warnings)


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("pump.xlsx", "--lang fr"),
        ("pump.xlsx", "--layout aiag-vda-design"),
        ("conveyor.csv", ""),
        ("cooling.fmeca.yaml", ""),
        ("hoist.fmeca.yaml", "--lang fr"),
        ("pump-station.fmeca.yaml", ""),
        ("trip-unit.fmeca.yaml", ""),
    ],
)
def test_our_own_report_gives_the_same_lines_and_scores(name, options, tmp_path):
    report = tmp_path / "report.docx"
    assert run(["report", str(EXAMPLES / name), "-o", str(report), *options.split()]) == 0
    assert lines(report) == lines(EXAMPLES / name)


@pytest.mark.parametrize(
    "other",
    [
        "Rank|Item|Failure mode|Cause|Effect|S|O|D|RPN|Action\n"
        "1|Pump|Leaks|Worn seal|Spill|7|3|4|84|open",
        "Item or mode|Severity|Frequency\nPump||5\nLeaks|7|5\nFan||7\nHums|2|4\nStops|8|3",
        "Failure mode|Severity|Frequency\nPump / Leaks|7|5\nFan / Stops|8|3",
        "Column|Meaning|Remark\nMode|Failure mode|Text\nSev|Severity|Scale\nOcc|Occurrence|Scale",
        WORKSHEET,
    ],
    ids=["top list", "by item", "joined names", "glossary", "copy"],
)
def test_a_table_that_is_drawn_from_the_worksheet_adds_nothing(other):
    read = Read(docx(heading("Analysis"), table(WORKSHEET), heading("Appendix A"), table(other)))
    assert (read["score"], read.study.actions) == (SCORES, {})


def test_a_top_list_with_more_columns_does_not_replace_the_worksheet():
    narrow = "Item|Failure mode|S|O|D\nPump|Leaks|7|3|4\nPump|Leaks|7|2|4\nFan|Hums|2|4|3"
    top = "Rank|Item|Failure mode|Cause|Effect|S|O|D|RPN\n1|Pump|Leaks|Worn seal|Spill|7|3|4|84"
    assert Read(docx(table(top), table(narrow)))["score"] == [84, 56, 24]


def test_a_second_worksheet_with_like_modes_keeps_its_lines():
    other = "Item|Failure mode|Cause|S|O|D\nValve|Leaks|Grit|6|2|2\nMotor|Stops|Fuse|8|2|2"
    assert Read(docx(table(WORKSHEET), table(other)))["score"] == [*SCORES, 24, 32]


def test_known_modes_of_other_items_are_lines():
    other = "Failure mode|S|O|D\nValve: Leaks|6|2|2\nMotor: Stops|8|2|2"
    assert Read(docx(table(WORKSHEET), table(other)))["score"] == [*SCORES, 24, 32]


def test_a_table_that_counts_lines_is_not_joined_by_its_counts():
    lines = "No.|Failure mode|S|O\n1|Leaks|7|3\n2|Hums|2|4"
    rules = "Rule|Verdict|Source|Lines\nS over 6|act|Company standard|1\nOthers|accept|Team|2"
    assert Read(docx(table(rules), table(lines)))["cause"] == ["", ""]


def test_rankings_give_their_ratings_to_a_worksheet_that_shows_none():
    bare = "Item|Failure mode|Effect|Control|Remarks|Function\n" + "\n".join(
        f"{item}|{mode}|Stop|Test|New|Run"
        for item, mode in (("Pump", "Leaks"), ("Pump", "Leaks"), ("Fan", "Hums"), ("Fan", "Stops"))
    )
    form = "Rank|Item|Failure mode|S|O|RPN\n"
    worst, loud = form + "1|Fan|Stops|8|3|24\n2|Pump|Leaks|7|3|21", form + "4|Fan|Hums|2|4|8"
    # Either of the two leaks may be the one that is ranked.
    assert Read(docx(table(worst), table(loud), table(bare)))["score"] == [None, None, 8, 24]


def test_a_second_column_of_numbers_is_no_french_detection():
    lines = "#|N°|Mode de défaillance|Effet|Cause\n" + "\n".join(
        f"{n}|{n}|Fuite {n}|Arrêt|Usure" for n in range(1, 6)
    )
    assert Read(docx(table(lines)))["detection"] == [None] * 5


def test_tables_of_one_form_with_the_same_numbers_are_not_set_side_by_side():
    form = "#|Failure mode|Effect|S|Cause|O|D|RPN|Control|Action|Owner|Due\n1|Leaks|{}\n2|Jams|{}"
    pump = form.format("Spill|7|Seal|3|4|84||||", "Stop|5|Grit|2|2|20||||")
    valve = form.format("Drip|4|Stem|3|3|36||||", "Flood|9|Rust|2|3|54||||")
    read = Read(docx(heading("Pump"), table(pump), heading("Valve"), table(valve)))
    assert read["score"] == [84, 20, 36, 54]
