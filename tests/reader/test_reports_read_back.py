"""A report holds its worksheet among tables drawn from it. Ours are read like any other."""

import io
import zipfile
from itertools import product
from pathlib import Path

import pytest

import fmeca
from fmeca._cli.main import run
from fmeca._formats.profiles import shipped_profile
from support.word_files import docx, heading, paragraph, table
from support.worksheets import Read, xlsx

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


def report_of(data, tmp_path, *options, name="sheet.csv", ending="docx"):
    source, report = tmp_path / name, tmp_path / f"report.{ending}"
    source.write_bytes(data.replace("|", ",").encode() if isinstance(data, str) else data)
    assert run(["report", str(source), "-o", str(report), *options]) == 0
    return report.read_bytes()


def results(read):
    fields = (read[name] for name in ("item", "mode", "score", "class", "needs_action"))
    return sorted(zip(*fields, read.revised(), strict=True), key=str)


def doubts(read):
    return [str(doubt.message) for doubt in read.study.reading.doubts]


def edited(report, old, new):
    stream = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(report)) as source, zipfile.ZipFile(stream, "w") as copy:
        assert old.encode() in source.read("word/document.xml")
        for name in source.namelist():
            copy.writestr(name, source.read(name).replace(old.encode(), new.encode()))
    return stream.getvalue()


@pytest.mark.parametrize(
    ("name", "language"),
    [
        *product(("rpn", "aiag-vda-msr", "alarp", "iec-62061", "iso-26262"), ["en"]),
        *product(("amdec", "arpn", "bs-5760", "iec-60812", "iso-14971", "mil-1629"), ["fr"]),
    ],
)
def test_a_report_brings_back_the_method_of_its_profile(name, language, tmp_path):
    profile = shipped_profile(name)
    levels = {key: scale.choices() for key, scale in profile.scales.items()}
    rows = [["Failure mode", "Effect", *map(str.capitalize, levels)]]
    for n in range(12):
        ratings = (own[(n + n // 3 * at) % len(own)] for at, own in enumerate(levels.values()))
        rows.append([f"Fault {n}", f"Harm {n}", *map(str, ratings)])
    text = "\n".join(map(",".join, rows))
    back = Read(report_of(text, tmp_path, "--profile", name, "--lang", language))
    assert results(back) == results(Read(text, "a.csv", profile=profile))
    assert set(back["needs_action"]) == {True, False}
    assert doubts(back) == []


@pytest.mark.parametrize("options", ["--lang en", "--lang fr", "--method matrix"])
def test_what_a_report_assumed_stays_assumed(options, tmp_path):
    back = Read(report_of(WORKSHEET, tmp_path, *options.split()))
    assert (back.study.profile.rules, back.study.profile.classes, doubts(back)) == ((), (), [])


def test_a_stated_rule_comes_back_with_its_table_and_row(tmp_path):
    back = Read(report_of(f"RPN above 60 needs action\n\n{WORKSHEET}", tmp_path))
    (rule,) = back.study.profile.rules
    assert (rule.when, rule.assumed) == ("RPN > 60", False)
    assert rule.source.startswith("table ")
    assert rule.source.endswith(", row 2")
    assert back["needs_action"] == [True, True, False, False]


@pytest.mark.parametrize(
    ("old", "new", "doubt"),
    [
        ("RPN &gt; 60", "RPN &gt; 50", 'On 1 of 4 lines, "Needs action" is not what'),
        ("RPN &gt; 60", "Ask the team", 'The rule "Ask the team'),
        (">84<", ">48<", 'On 1 of 4 lines, "RPN" is not what'),
        ("(4 in all)", "(5 in all)", "The document says that it lists 5 lines, but 4 are read."),
    ],
)
def test_a_report_that_disagrees_with_itself_is_doubted(old, new, doubt, tmp_path):
    report = report_of(f"RPN above 60 needs action\n\n{WORKSHEET}", tmp_path)
    assert doubts(Read(edited(report, old, new)))[0].startswith(doubt)


@pytest.mark.parametrize("ending", ["docx", "pdf"])
def test_a_rating_that_is_not_used_differs_from_one_that_is_missing(ending, tmp_path):
    book = xlsx(
        {
            "Pump": "Item|Failure mode|S|O|D\nPump|Leaks|7|3|4\nPump|Jams|5|2|",
            "Fan": "Failure mode|Effect|S|O\nHums|Noise|2|4\nStops|Heat|8|3",
        }
    )
    back = Read(report_of(book, tmp_path, name="a.xlsx", ending=ending))
    assert back["score"] == [84, 24, 8, None]
    assert results(back) == results(Read(book))


def test_own_columns_with_the_names_of_ratings_stay_own(tmp_path):
    text = """Failure mode|S|O|D|Severity in words|Occurrence in words|Detection in words
Leaks|7|3|4|High|Low|Medium\nHums|2|4|3|Low|Medium|Low\nStops|8|8|9|High|High|High"""
    assert Read(report_of(text, tmp_path)).revised() == [None] * 3


def test_words_keep_their_weights(tmp_path):
    text = """Low = 1; Medium = 3; High = 9\n\nFailure mode|Effect|Severity|Occurrence
Leaks|Spill|High|Medium\nHums|Noise|Low|Medium\nStops|Heat|High|Low"""
    assert Read(report_of(text, tmp_path, "--lang", "fr"))["score"] == [27, 9, 3]


def test_several_actions_of_a_line_stay_apart(tmp_path):
    book = xlsx(
        """Failure mode|S|O|D|Action|Owner|Due date
Leaks|7|3|4|New seal¶Leak test|Design¶Test lab|2031-03-01¶2031-04-02
Hums|2|4|3|Fix the lid¶and oil it|Design|"""
    )
    back = Read(report_of(book, tmp_path, "--lang", "fr", name="a.xlsx"))
    assert [(a.text, a.owner, a.due) for a in back.actions(0)] == [
        ("New seal", "Design", "2031-03-01"),
        ("Leak test", "Test lab", "2031-04-02"),
    ]
    assert len(back.actions(1)) == 1


MATRIX = "O\\S|1|2|3\n3|Medium|High|High\n2|Low|Medium|High\n1|Low|Low|Medium"
SMALL = "Failure mode|Effect|Severity|Occurrence\nLeaks|Spill|3|2\nHums|Noise|1|2\nStops|Heat|2|2"


@pytest.mark.parametrize(
    "note",
    [
        "These classes are assumed.",
        "Cette matrice est supposée.",
        "Die Risikoklassen sind angenommen.",
        "该矩阵为假定。",
    ],
)
def test_a_matrix_that_is_called_assumed_gives_no_classes(note):
    read = Read(docx(heading("Risk"), table(MATRIX), paragraph(note), heading("A"), table(SMALL)))
    assert read["class"] == [None] * 3


def test_a_stated_matrix_is_named_by_its_table_and_row():
    note = paragraph("A mission of ten hours is assumed.")
    read = Read(docx(heading("Risk"), table(MATRIX), note, heading("A"), table(SMALL)))
    assert read["class"] == ["High", "Low", "Medium"]
    assert read.study.profile.rules[0].source == "table 1, row 2"


@pytest.mark.parametrize(
    "sentence",
    [
        "Action is assumed to be needed at RPN ≥ 60.",
        "Une action est supposée nécessaire pour IPR ≥ 60.",
        "Es wird angenommen, dass ab RPZ ≥ 60 Maßnahmen erforderlich sind.",
        "Assumed threshold: 60",
    ],
)
def test_a_rule_that_is_called_assumed_stays_so(sentence):
    rules = Read(docx(paragraph(sentence), table(WORKSHEET))).study.profile.rules
    assert [(rule.when, rule.assumed) for rule in rules] == [("RPN >= 60", True)]


def test_weights_may_stand_apart_from_their_words():
    scale = "Rating|Meaning|Weight\nHigh|Injury|9\nMedium|Damage|3\nLow|Delay|1"
    lines = "Failure mode|Effect|Severity|Occurrence\nLeaks|Spill|High|2\nHums|Noise|Medium|4"
    assert Read(docx(heading("Severity"), table(scale), table(lines)))["score"] == [18, 12]


def test_a_layout_that_hides_ratings_is_doubted(tmp_path):
    text = "Item|Failure mode|Effect|S|O|D\nPump|Leaks|Spill|7|3|4\nPump|Leaks|Spill|7|2|4"
    back = Read(report_of(text, tmp_path, "--layout", "mil-1629-101"))
    assert any(text.endswith("does not show: Occurrence, Detection.") for text in doubts(back))
