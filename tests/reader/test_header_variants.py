"""Headers that are worded a little differently must not change the scores."""

import pytest

from support.worksheets import Read


@pytest.mark.parametrize(
    "ratings",
    [
        "Consequence score|Likelihood score|Detectability score",
        "sev_score|occ_score|det_score",
        "S score|O score|D score",
        "Score (severity)|Score (occurrence)|Score (detection)",
        "Effect S|Cause O|Control D",
        "SR|OR|DR",
    ],
)
def test_a_word_beside_a_rating_leaves_it_a_rating(ratings):
    read = Read(f"Failure mode|Effect|{ratings}\nLeaks|Fire|8|2|3\nJams|Stop|5|3|4")
    assert (read["severity"], read["score"], read.cures()) == ([8, 5], [48, 60], "")


@pytest.mark.parametrize(
    "later", ["Target S|Target O|Target D", "Sr|Or|Dr", "RS|RO|RD", "Net S|Net O|Net D"]
)
def test_ratings_after_action(later):
    read = Read(f"Failure mode|S|O|D|Action|{later}\nLeaks|8|4|3|Reseal|7|2|2")
    assert (read["score"], read.revised()) == ([96], [28])


def test_a_serial_number_headed_sr_is_no_severity():
    assert Read("Sr.|Failure mode|S|O|D\n1|Leaks|8|2|3\n2|Jams|5|3|4")["score"] == [48, 60]


@pytest.mark.parametrize("rival", ["Failure type", "Functional failure"])
def test_the_column_called_failure_mode_is_the_mode(rival):
    assert Read(f"{rival}|Failure mode|S|O|D\nHydraulic|Leaks|8|2|3")["mode"] == ["Leaks"]


def test_a_column_that_is_mostly_1_does_not_join_a_product_that_holds_without_it():
    read = Read("""
        Failure mode|Impact|Likelihood|Effort|Risk
        Leaks|4|3|1|12
        Jams|2|5|1|10
        Wears|3|2|3|6
        """)
    assert read["score"] == [12, 10, 6]


def test_an_unknown_column_that_may_be_the_missing_rating_gets_a_warning():
    text = "Failure mode|Severity|Likelihood|Stealth\nLeaks|8|2|3\nJams|5|3|7"
    assert "--column detection=HEADER" in Read(text).cures()
    assert not Read(text, columns={"field:Stealth": "Stealth"}).cures()


def test_severity_categories_may_run_downwards():
    text = "Failure mode|Severity category|Likelihood\nBursts|1|2\nDrips|4|3"
    assert "severity-worst=low" in Read(text).cures()
    assert not Read(text.replace(" category", "")).cures()
