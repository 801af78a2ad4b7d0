"""Worksheets in AsciiDoc."""

import pytest

from fmeca import FmecaError
from support.markup import Parsed
from support.worksheets import Read

ROWS = ["Failure mode|Effect|S|O|D", "Leaks|Wet floor|4|3|2", "Jams|No flow|7|2|3"]
BY_ROW = "\n".join("|" + row.replace("|", " |") for row in ROWS)
BY_CELL = "\n\n".join("|" + row.replace("|", "\n|") for row in ROWS)


@pytest.mark.parametrize(
    "text",
    [
        f"|===\n{BY_ROW}\n|===",
        f'[cols="2,2a,3*^1", options="header"]\n|===\n{BY_CELL}\n|===',
        f"[%header,cols=5*]\n|=======\n{BY_CELL}\n|=======",
        f"[cols=5]\n|===\n// a comment | with a bar\n{BY_CELL}\n|===",
        f"|===\n{BY_CELL}\n|===",
        f"[separator=¦]\n|===\n{BY_ROW.replace('|', '¦')}\n|===",
        ",===\n" + "\n".join(ROWS).replace("|", ",") + "\n,===",
        ":===\n" + "\n".join(ROWS).replace("|", ":") + "\n:===",
        "[format=csv,separator=;]\n|===\n" + "\n".join(ROWS).replace("|", ";") + "\n|===",
        f"////\n|===\n|A |B\n|===\n////\n----\n|===\n|A |B\n|===\n----\n|===\n{BY_ROW}\n|===",
        f"|===\n{BY_ROW}\nifdef::draft[]\n|Hums |Noise |1 |1 |1\nendif::[]\n|===",
    ],
)
def test_each_way_to_write_a_table(text):
    parsed = Parsed(text)
    assert (parsed.rows, parsed.doubts) == (ROWS, [])
    assert Read(text)["score"] == [24, 42]


def test_spans_copies_and_styles():
    parsed = Parsed("""
        |===
        .2+h|Mode 3+^.^|Ratings
        |S |O s|D
        .2+|Leaks 3*|2
        a|4 >|5 |6
        |a|s|d|e
        |===""")
    assert parsed.rows == ["Mode|Ratings", "|S|O|D", "Leaks|2|2|2", "|4|5|6", "a|s|d|e"]
    assert (parsed.merges, parsed.doubts) == (["A1:A2", "A3:A4", "B1:D1"], [])


@pytest.mark.parametrize(
    ("cell", "seen"),
    [
        ("*Worn* _old_ `seal` **a**b *_both_*", "Worn old seal ab both"),
        ("[.red]#9#", "9"),
        ("[.line-through]#8# 4", "4"),
        (r"a \| b {vbar} c", "a | b | c"),
        ("{pump} stops, {other} stays", "Feed pump stops, {other} stays"),
        ("Wear +\nFrost\nat night\n\nAge", "Wear¶Frost at night¶Age"),
        ("\n* Wear\n* Frost", "Wear¶Frost"),
        ("\n[loweralpha]\n. Wear\n. Frost", "1. Wear¶2. Frost"),
        ("[[h1]]See <<r1,the rule>>, <<R2>> and https://x/y[this]", "See the rule, R2 and this"),
        ("7footnote:[Was 8]", "7"),
        ("10^-6^ of H~2~O &le; 3", "10⁻⁶ of H2O ≤ 3"),
        ("snake_case_name, 5 * 3 * 2, +*kept*+, C++", "snake_case_name, 5 * 3 * 2, *kept*, C++"),
        ("FM-{counter:n} FM-{counter:n}{set:cellbgcolor:red}", "FM-1 FM-2"),
        ("-", "-"),
    ],
)
def test_the_text_of_a_cell(cell, seen):
    assert Parsed(f":pump: Feed pump\n\n[cols=3]\n|===\n|A\n|{cell}\n|B\n|===").rows == [
        f"A|{seen}|B"
    ]


def test_headings_and_titles_name_the_items():
    table = f"|===\n{BY_ROW}\n|===\n"
    read = Read(f"= Boiler\n\n== Pump\n\n{table}\n.Valve FMEA\n{table.replace('Jams', 'Rusts')}")
    assert read["item"] == ["Pump", "Pump", "Valve", "Valve"]


@pytest.mark.parametrize(
    ("body", "line"),
    [
        (BY_ROW.replace(" |Wet floor", ""), 4),
        (BY_ROW.replace("Wet floor", "Wet | dry"), 4),
        (BY_CELL.replace("|Wet floor\n", "") + "\n\n" + BY_CELL, 9),
    ],
)
def test_a_row_with_the_wrong_number_of_cells_is_a_doubt(body, line):
    (doubt,) = Parsed(f"[cols=5]\n|===\n{body}\n|===").doubts
    assert doubt.startswith(f"The row on line {line} has too few or too many cells")


def test_nothing_is_included(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "more.adoc").write_text("|Hums |Noise |1 |1 |1\n")
    parsed = Parsed(f"|===\n{BY_ROW}\ninclude::more.adoc[]\n|===")
    assert parsed.rows == ROWS
    assert parsed.doubts[0].startswith('Line 5 includes "more.adoc", which is not read.')


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("= Title\n:toc:\n\nOnly words.", "the document has no table."),
        (",===\ninclude::lines.csv[]\n,===", 'Line 2 includes "lines.csv"'),
        (":a: xx\n" + ":a: {a}{a}\n" * 40 + "|===\n|A\n|===", "attributes add more than the limit"),
        ("[cols=9]\n|===\n999999*|A\n|===", "more than the limit of 100000 cells"),
    ],
)
def test_refusals(text, cause):
    with pytest.raises(FmecaError, match=cause):
        Read(text)
