"""Ratings that share a cell, come from several raters, or are written as marks."""

import pytest

from support.worksheets import Read, xlsx

RATERS = """
    Failure mode|Severity|||Occurrence||
    |R1|R2|{0}|R1|R2|{0}
    Leaks|7|9|8|1|3|2
    Jams|6|4|5|4|2|3
    """


@pytest.mark.parametrize(
    "cell",
    [
        "O={1}, S={0}, D={2}",
        "Severity: {0}; Detection: {2}; Occurrence: {1}",
        "O{1} S{0} D{2}",
        "{3} (O={1}, S={0}, D={2})",
        "O{1} x S{0} x D{2} = {3}",
    ],
)
def test_labels_in_a_cell_name_its_ratings(cell):
    first, second = cell.format(8, 2, 3, 48), cell.format(5, 3, 4, 60)
    read = Read(f"Failure mode|Effect|Risk\nLeaks|Fire|{first}\nJams|Stop|{second}")
    assert (read["severity"], read["occurrence"], read["score"]) == ([8, 5], [2, 3], [48, 60])


@pytest.mark.parametrize("cell", ["2/7/3", "S=7, O=2, D=3"])
def test_ratings_after_action_in_one_cell(cell):
    read = Read(f"Failure mode|O|S|D|Action|After\nLeaks|4|8|3|Reseal|{cell}")
    assert (read["revised"][0]["severity"], read.revised()) == (7, [42])


@pytest.mark.parametrize(
    "cells", ["4/5 2/5", "High_(4/5) Low_(2/5)", "High_[4] Low_[2]", "High_4 Low_2", "★★★★☆ ★★☆☆☆"]
)
def test_marks(cells):
    first, second = (each.replace("_", " ") for each in cells.split())
    read = Read(f"Failure mode|Severity|Lik\nLeaks|{first}|3\nJams|{second}|5")
    assert read["score"] == [12, 10]


def test_the_mean_of_several_raters_is_the_rating():
    read = Read(xlsx(RATERS.format("Mean"), "A1:A2 B1:D1 E1:G1"))
    assert (read["score"], read.revised(), read.cures()) == ([16, 15], [None, None], "")


def test_raters_without_a_mean_get_a_warning():
    read = Read(xlsx(RATERS.format("R3"), "A1:A2 B1:D1 E1:G1"))
    assert "--column occurrence=HEADER" in read.cures()


def test_zeros_are_ratings_after_action_only_beside_an_action():
    read = Read("""
        Failure mode|S|O|D|Action|S|O|D|RPN
        Leaks|8|4|3||0|0|0|0
        Jams|5|3|4|Remove the part|0|0|0|0
        """)
    assert read.revised() == [None, 0]


@pytest.mark.parametrize("prefix", ["SEV", "Sev-", "P"])
def test_incident_levels_get_a_warning_that_1_is_the_worst(prefix):
    text = f"Failure mode|Effect|Severity\nHangs|Outage|{prefix}1\nLags|Delay|{prefix}3"
    assert "severity-worst=low" in Read(text).cures()
