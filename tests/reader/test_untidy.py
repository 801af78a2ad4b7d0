"""Forms in which a line is easily lost, invented or scored with the wrong columns."""

import pytest
from pytest import approx

from fmeca._model.errors import FmecaError
from support.worksheets import Read, xlsx

RATED = "Failure mode|Effect|Severity|Occurrence|Detection|RPN\n"
TWO_LINES = f"{RATED}Leaks|Fire|8|2|3|48\nJams|Stop|5|3|4|60\n"


@pytest.mark.parametrize(
    ("text", "scores"),
    [
        (
            f"{RATED}Leaks|Fire|8 - Loss of function|3 - Few failures seen|4 - Likely to show|\n"
            "Jams|Stop|5|3|4|60",
            {2: 96, 3: 60},
        ),
        (
            f"{RATED}Write each failure mode|The effect on users|10|10|10|1000\nJams|Stop|5|3|4|",
            {3: 60},
        ),
        (f"{RATED}Bursts|Crash|10|10|10|1000\nJams|Stop|5|3|4|60", {2: 1000, 3: 60}),
        (f"{RATED}||(A)|(B)|(C)|AxBxC\nJams|Stop|5|3|4|60", {3: 60}),
        (
            f"{RATED}Leaks|Fire|8|ask the lab|3|\nJams|Stop|5|see report|4|\nWears|Noise|2|2|2|8",
            {2: None, 3: None, 4: 8},
        ),
        (f"{TWO_LINES}||1|1|1|1\n||1|1|1|1", {2: 48, 3: 60}),
        (f"{TWO_LINES}|Max|8|3|4|60", {2: 48, 3: 60}),
        (f"{TWO_LINES}\n|1|1|2|3|4\n|2|2|4|6|8\n|3|3|6|9|12", {2: 48, 3: 60}),
        (f"{TWO_LINES}\nScale used\nNo harm||1\nDeath||3", {2: 48, 3: 60}),
        ("Mode|Cause|S|O|D\nA|c1|9|2|3\n|c2||4|3", {2: 54, 3: 108}),
        ("ID|B|A|E\n1|9|2|3", {2: 54}),
        ("Failure mode|Sevrty|Liklhd|Dtctn\nLeaks|9|2|3", {2: 54}),
        ("Failure mode|Effect|G|P|R\nLeaks|Fire|9|2|3\nJams|Stop|4|2|5", {2: 54, 3: 40}),
        ("Risk|Probability|Impact|Exposure\nLate parts|50%|8|4\nIllness|25%|4|1", {2: 4, 3: 1}),
        (
            "Failure mode|Severity class|Severity number SN|Probability|Criticality number CN\n"
            "Shorts|1|4|2|8\nOpens|3|2|3|6",
            {2: 8, 3: 6},
        ),
        (
            "Failure mode|Safety|Plant|Cost|Severity|Likelihood|Risk\n"
            "Leaks|4|2|1|4|2|8\nJams|1|1|3|3|3|9",
            {2: 8, 3: 9},
        ),
        ("Défaillance|Criticité|Criticité|Criticité\n|O|G|D\nFuite|2|4|3", {3: 24}),
        (
            "Failure mode|Severity||Occurrence|\n|Description|Rating|Description|Rating\n"
            "Leaks|Fire in the hall|8|Seen each year|2",
            {3: 16},
        ),
    ],
)
def test_lines_and_their_scores(text, scores):
    read = Read(xlsx(text))
    assert read.by_row() == scores
    assert read.findings("score-mismatch") == read.findings("rating-out-of-scale") == []


@pytest.mark.parametrize(
    "text",
    [
        "Failure mode|S|O|D|RPN\nLeaks|9→5|4 -> 2|3|108→30",
        "Failure mode|Severity||Occurrence||Detection|\n"
        "|Before|After|Before|After|Before|After\nLeaks|9|5|4|2|3|3",
        "Failure mode|S|O|D|Initial S|Initial O|Initial D\nLeaks|5|2|3|9|4|3",
        "Défaillance|G|F|N|C|Action|G'|F'|N'|C'\nFuite|9|4|3|108|Joint|5|2|3|30",
        "Failure mode|Sev|Xq|Det|RPN|Action|Sev|Xq|Det|RPN\nLeaks|9|4|3|108|Seal|5|2|3|30\n"
        "Jams|2|2|3|12",
    ],
)
def test_ratings_before_and_after_action(text):
    read = Read(xlsx(text))
    assert (read["score"][0], read.revised()[0]) == (108, 30)
    assert read.findings("revised-score-mismatch") == []


def test_a_rating_that_only_the_revised_set_has_does_not_score_the_line():
    read = Read("Failure mode,S,O,Risk,Action,S,O,D,RPN\nLeaks,4,2,8,Seal,4,1,3,12\n")
    assert (read["score"], read.findings("revised-score-mismatch")) == ([8], [])


def test_a_struck_rating_in_markdown_is_the_one_before_action():
    read = Read("| Failure mode | S | O |\n|-|-|-|\n| Leaks | 8[^1] | ~~5~~ 2 |\n")
    assert (read["score"], read.revised()) == ([40], [16])


@pytest.mark.parametrize(
    ("name", "other", "scores", "revised"),
    [
        ("Actions", "ID|Action|S|O|D\nR1|New seal|8|1|3", [48], [24]),
        ("Re-score", "Failure mode|S|O|D\nLeaks|8|1|3", [48], [24]),
        ("Process", "ID|Failure mode|S|O|D|Action\nR1|Burr|3|2|3|File it", [48, 18], [None, None]),
        ("Lists", "Failure mode|S|O|D\nCracks|1|1|1\nJams|2|2|2\nWears|3|3|3", [48], [None]),
        ("Calculator", "Severity|Occurrence|Detection|RPN\n5|5|5|125", [48], [None]),
    ],
)
def test_a_second_sheet_with_ratings(name, other, scores, revised):
    read = Read(xlsx({"Design": "ID|Failure mode|S|O|D\nR1|Leaks|8|2|3", name: other}))
    assert (read["score"], read.revised()) == (scores, revised)


@pytest.mark.parametrize(
    ("text", "cure"),
    [
        ("Failure mode|Severity (1 = worst, 5 = none)|O\nLeaks|1|2", "severity-worst=low"),
        (
            "Severity: 1 = catastrophic, 4 = minor\nFailure mode|S|O\nLeaks|1|2",
            "severity-worst=low",
        ),
        ("Failure mode|S|O|Detection\nOpens|8|3|90\nShorts|9|2|60", "detection=coverage"),
        ("Failure mode|S|O|Diagnostic coverage\nOpens|8|3|90%", "detection=coverage"),
        ("Failure mode|Severity|Likelihood|Score\nLeaks|High|Medium|15", "--profile"),
    ],
)
def test_a_doubtful_scale_names_its_option(text, cure):
    read = Read(xlsx(text))
    assert (cure in read.cures(), read.findings("score-mismatch")) == (True, [])


@pytest.mark.parametrize(
    "words", ["Rare|Unlikely|Possible|Likely|Almost certain", "Remote|Very low|Low|Medium|High"]
)
def test_near_words_are_levels_of_their_own(words):
    lines = "".join(f"Leaks,1,{word}\n" for word in words.split("|"))
    assert Read(f"Failure mode,Severity,Likelihood\n{lines}")["score"] == [1, 2, 3, 4, 5]


def test_lines_saved_whole_in_quotes():
    assert Read('"Failure mode,S,O"\n"Leaks,8,2"\n')["score"] == [16]


def test_marks_under_letters_are_no_worksheet():
    with pytest.raises(FmecaError, match="no FMEA worksheet"):
        Read("Name,A,B,C,D\nClass 1,3,4,5,2\nClass 2,1,2,3,4\n")


def test_rates_by_behaviour_are_lines():
    read = Read("Part,Failure mode,λS (FIT),λDD (FIT),λDU (FIT)\nR1,Opens,3,6,1\n")
    found = [(line.rates.rate.as_typed(), line.safety[""]) for line in read.lines]
    assert [(rate, each.behaviour, each.coverage) for rate, each in found] == [
        (approx(3), "safe", None),
        (approx(6), "dangerous", 1),
        (approx(1), "dangerous", 0),
    ]


def test_numbered_levels_and_a_column_of_units():
    read = Read("Level 1,Level 2,Failure mode,Failure rate,Unit\nCar,Pad,Wears,5,FIT\n")
    car, pad = read.study.items.values()
    assert (pad.parent, pad.rate.value) == (car.id, approx(5e-9))


def test_rates_that_two_sheets_share_are_a_doubt():
    sheet = "Item|Failure mode|Cause|FIT\n{}|Leaks|Wear|5"
    read = Read(xlsx({"Library": sheet.format("Valve"), "Plant": sheet.format("Valve 7")}))
    assert (len(read.lines), "--sheet" in read.cures()) == (2, True)


def test_the_long_header_of_a_second_fault():
    header = "Failure mode that may violate the safety goal in combination with another failure?"
    assert Read(f"Part,FIT,Failure mode,{header}\nR1,3,Opens,X\n").keys()[-1] == "second_fault"


def test_the_worst_kind_of_severity_counts_where_the_score_follows_it():
    rows = """
        Failure mode|Severity|||Likelihood|Risk
        |Safety|Environment|Production||
        Leaks|2|4|3|3|12
        Bursts|5|4|4|1|5
        Jams|3|1|2|4|12
        """
    read = Read(xlsx(rows, "A1:A2 B1:D1 E1:E2 F1:F2"))
    assert (read["score"], read.findings("score-mismatch")) == ([12, 5, 12], [])


@pytest.mark.parametrize(("stated", "wrong"), [(48, 0), (50, 2)])
def test_a_score_merged_over_several_effects_is_that_of_the_worst(stated, wrong):
    rows = f"{RATED}Leaks|Smell|3|2|3|{stated}\n|Fire|8\nJams|Stop|5|3|4|60"
    read = Read(xlsx(rows, "A2:A3 D2:D3 E2:E3 F2:F3"))
    assert (read["score"], len(read.findings("score-mismatch"))) == ([18, 48, 60], wrong)


def test_a_row_marked_after_revises_the_row_marked_before():
    read = Read("""
        Failure mode|Stage|S|O|D|RPN|Action
        Leaks|Before|8|4|3|96|
        |After|8|2|3|50|Reseal
        Jams|Before|5|3|4|60|
        """)
    assert (read.by_row(), read.revised()) == ({2: 96, 4: 60}, [48, None])
    assert (len(read.actions()), read.findings("revised-score-mismatch")) == (1, ["F3"])


def test_different_failures_before_and_after_something_are_all_lines():
    read = Read("Failure mode|Stage|S|O|D\nLeaks|Before|8|4|3\nJams|After|5|3|4")
    assert read["score"] == [96, 60]
