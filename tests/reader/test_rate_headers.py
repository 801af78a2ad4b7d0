"""Shares, coverages and judgements under headers that are long or unusual."""

import pytest
from pytest import approx

from support.worksheets import Read, xlsx


@pytest.mark.parametrize(
    ("header", "cells"),
    [("Split", (70, 30, 100)), ("Mode probability", (0.7, 0.3, 1)), ("Mode FIT", (7, 3, 20))],
)
def test_what_makes_a_whole_for_each_item_gives_the_shares(header, cells):
    rows = "Part|FIT|Failure mode|{}\nCap|10|Short|{}\n||Open|{}\nFan|20|Seized|{}"
    read = Read(rows.format(header, *cells))
    assert [line.rates.share for line in read.lines] == approx([0.7, 0.3, 1])
    assert not read.findings("total-mismatch")


def test_ticks_are_no_shares():
    read = Read("Part|FIT|Failure mode|Tested\nCap|10|Short|1\n||Open|0\nFan|20|Seized|1")
    assert read.keys() == ["item", "rate", "mode", None]


FMEDA = "Part|FIT|Failure mode|Share|Class|{}\nCap|10|Short|0.7|D|0.9\n||Open|0.3|S|0"


@pytest.mark.parametrize("header", ["Detection", "% detected", "Diagnostics", "Detection coverage"])
def test_percentages_detected_are_the_coverage(header):
    read = Read(xlsx(FMEDA.format(header)))
    assert (read.keys()[-2:], read.cures()) == (["behaviour", "coverage"], "")


def test_unknown_percentages_in_an_fmeda_without_coverage_get_a_warning():
    assert "--column coverage=HEADER" in Read(xlsx(FMEDA.format("Eff."))).cures()


@pytest.mark.parametrize(
    "headers",
    [
        "Safety-related part to be counted?|Violates SG?|Coverage|Multi-point fault?"
        "|Coverage with respect to latent faults",
        "Safety related|SPF?|DC (SPF)|MPF?|DC (LF)",
    ],
)
def test_iso_26262_headers(headers):
    read = Read(f"Part|FIT|Failure mode|Share|{headers}\nCap|10|Short|100%|Yes|Yes|90%|Yes|60%")
    wanted = ["safety_related", "violates", "coverage", "second_fault", "latent_coverage"]
    assert read.keys()[4:] == wanted


def test_criticality_headers_with_their_formulas():
    read = Read("""
        Item|Failure mode|Severity|Failure rate (FPMH)|α|Mode crit # Cm=βαλt|Item crit # Cr=Σ(Cm)
        Relay|Open|II|2|1|2|2
        """)
    assert read.keys()[-2:] == ["criticality", "item_criticality"]


def test_behaviours_in_words_may_head_the_rates():
    read = Read("""
        Part|Failure mode|Safe (FIT)|Dangerous detected (FIT)|Dangerous undetected (FIT)
        K1|Welds||9|1
        K1|Opens|5||
        """)
    assert (read["mode"], read.cures()) == (["Welds", "Welds", "Opens"], "")


def test_a_column_of_ticks_may_say_so_in_its_header():
    read = Read("Part|Failure mode|FIT|Safe (Y/N)\nK1|Welds|4|N\nK1|Opens|6|Y")
    assert read.keys()[-1] == "behaviour"
