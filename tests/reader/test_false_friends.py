"""Columns that look like a rating, a share or a coverage, and are none."""

import pytest

from support.worksheets import Read, xlsx

FMEDA = """
    Part|FIT|Failure mode|Share|Class|{}
    K1|10|Welds|0.4|Dangerous|10 %
    K1|10|Opens|0.6|Safe|30 %
    """


@pytest.mark.parametrize(
    "header",
    [
        "Schedule impact (weeks)",
        "Net impact (k$)",
        "Severity rank",
        "Severity weight",
        "Impact rank",
        "RO",
        "RS",
    ],
)
def test_a_further_column_changes_no_rating(header):
    read = Read(f"Failure mode|Severity|Occurrence|{header}\nLeaks|3|2|6\nJams|2|4|8")
    assert (read["score"], read.revised()) == ([6, 8], [None, None])


@pytest.mark.parametrize("header", ["Time to detect (min)", "Inspection frequency"])
def test_a_time_is_no_rating(header):
    read = Read(f"Failure mode|Effect|Severity|{header}\nLeaks|Fire|3|6\nJams|Stop|2|8")
    assert read["score"] == [3, 2]
    assert "--column field:NAME=HEADER" in read.cures()


def test_an_amount_is_the_rating_where_no_other_column_is():
    read = Read("Failure mode|Severity|Frequency (per year)\nLeaks|3|2\nJams|2|4")
    assert read["score"] == [6, 8]


def test_the_score_may_show_a_weight_to_be_a_rating():
    read = Read("Failure mode|Weight|Occurrence|Detection|RPN\nLeaks|3|2|5|30\nJams|2|4|7|56")
    assert read["severity"] == [3, 2]


def test_a_weight_is_no_kind_of_severity():
    text = """
        Failure mode|Severity|||O|D
        |Safety|Cost|Weight||
        Leaks|3|4|9|2|2
        Jams|5|1|8|3|2
        """
    read = Read(xlsx(text, "B1:D1 A1:A2 E1:E2 F1:F2"))
    assert read["severity"] == [4, 5]
    assert any("Safety, Cost." in str(each) for each in read.study.reading.assumptions)


def test_the_parts_that_a_rating_names_get_no_warning():
    read = Read("Failure mode|Severity|P1|P2|Probability (P1 x P2)\nLeaks|3|2|4|2\nJams|2|5|1|4")
    assert (read["score"], read.cures()) == ([6, 8], "")


def test_designators_are_no_labelled_ratings():
    read = Read("Parts|Failure mode|Effect\nD1, C2|Short|Fire\nD3, C4|Open|Stop")
    assert read["score"] == [None, None]


def test_dates_are_no_ratings_after_action():
    read = Read("Failure mode|S|O|D|Revised\nLeaks|3|2|4|5/2/31\nJams|2|4|5|6/3/31")
    assert read.revised() == [None, None]


@pytest.mark.parametrize("header", ["Undetected %", "Gap (1-DC)", "Diagnostics (escape %)"])
def test_the_opposite_of_a_coverage_is_left_out_with_a_warning(header):
    read = Read(FMEDA.format(header))
    assert read.keys().count("coverage") == 0
    assert "100 % less" in read.cures()


@pytest.mark.parametrize("header", ["Channel 1 - DC", "DC (of faults otherwise undetected)"])
def test_a_coverage_may_mention_its_opposite(header):
    assert Read(FMEDA.format(header)).keys()[-1] == "coverage"


def test_the_coverage_of_a_proof_test_is_not_that_of_diagnostics():
    read = Read(FMEDA.format("Proof test coverage"))
    assert (read.keys()[-1], read.cures()) == (None, "")


def test_modes_with_rates_of_their_own_have_no_unnamed_shares():
    read = Read("Item|Failure mode|FIT|Load\nPump|Leaks|4|0.5\nPump|Jams|6|0.5\nFan|Stops|3|1")
    assert read.keys()[-1] is None


@pytest.mark.parametrize(
    "rows",
    [
        "Pump|Leaks|Old|8|4|3\nValve|Leaks|New|8|2|3",
        "Pump|Leaks|Before|8|2|3\nPump|Leaks|After|8|4|3",
    ],
)
def test_another_item_or_a_worse_phase_revises_nothing(rows):
    assert Read(f"Item|Failure mode|Kind|S|O|D\n{rows}").revised() == [None, None]


def test_a_weighted_score_is_not_audited_as_a_product():
    read = Read("Failure mode|S|O|D|Weighted RPN\nLeaks|8|2|3|5.2\nJams|5|3|4|4.2")
    assert (read["score"], read.findings("score-mismatch")) == ([48, 60], [])
