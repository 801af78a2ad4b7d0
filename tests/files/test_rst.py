"""Worksheets in reStructuredText."""

from textwrap import indent

import pytest

from fmeca import FmecaError
from support.markup import Parsed
from support.worksheets import Read

GRID = """\
+--------------+--------+---+---+---+
| Failure mode | Effect | S | O | D |
+==============+========+===+===+===+
| Seal leaks   | Fire   | 9 | 2 | 3 |
| at the shaft |        |   |   |   |
+--------------+--------+---+---+---+
| Jam          | Stop   | 4 | 5 | 6 |
+--------------+--------+---+---+---+
"""
SIMPLE = """\
=======================  ======  =  =  =
Failure mode             Effect  S  O  D
=======================  ======  =  =  =
Seal leaks at the shaft  Fire    9  2  3
Jam                      Stop    4  5  6
=======================  ======  =  =  =
"""
LIST = """\
.. list-table::
   :widths: 3 3 1 1 1
   :header-rows: 1

   * - Failure mode
     - Effect
     - S
     - O
     - D
   * - Seal leaks
       at the shaft
     - **Fire**
     - 9
     - 2
     - 3

   *
     - Jam
     -
       Stop
     - 4
     - 5
     - 6
"""
CSV = """\
.. csv-table::
   :header: "Failure mode", "Effect",
            "S", "O", "D"

   "Seal leaks
   at the shaft", Fire, 9, 2, 3
   Jam, "Stop", 4, 5, 6
"""
ROWS = ["Failure mode|Effect|S|O|D", "Seal leaks at the shaft|Fire|9|2|3", "Jam|Stop|4|5|6"]


def test_a_wrapped_cell_of_a_grid_table_is_one_text():
    read = Read(GRID)
    assert (read["score"], read["item"]) == ([54, 120], ["", ""])
    assert read["mode"] == ["Seal leaks at the shaft", "Jam"]
    assert read.study.reading.skipped == read.study.reading.doubts == ()


@pytest.mark.parametrize("table", [GRID, SIMPLE, LIST, CSV])
@pytest.mark.parametrize("around", ["", ".. only:: html\n\n", ".. table:: A\n   :class: b\n\n"])
def test_each_kind_of_table_also_in_a_directive(table, around):
    parsed = Parsed(around + indent(table, "   " * bool(around)))
    assert (parsed.rows, parsed.doubts) == (ROWS, [])


@pytest.mark.parametrize("around", ["..\n", "For example::\n\n", ".. code-block:: rst\n\n"])
def test_a_table_in_a_comment_or_in_code_is_not_read(around):
    assert Parsed(f"{around}{indent(GRID, '   ')}\n{SIMPLE}").rows == ROWS


def test_spans():
    parsed = Parsed("""
        +------+---------+
        | 故障 | Ratings |
        |      +----+----+
        |      | S  | O  |
        +======+====+====+
        | Jam  | 4  | 5  |
        +------+----+----+

        ====  ==  ==
        Mode  Rated
        ----  ------
        Jam   4   5
        ====  ==  ==

        .. flat-table::

           * - :rspan:`1` Jam
             - :cspan:`1` Rated
           * - 4
             - 5
        """)
    assert parsed.rows == [
        *("故障|Ratings", "|S|O", "Jam|4|5"),
        *("Mode|Rated", "Jam|4|5"),
        *("Jam|Rated", "|4|5"),
    ]
    assert parsed.merges == ["A1:A2", "A8:A9", "B1:C1", "B5:C5", "B8:C8"]


@pytest.mark.parametrize(
    ("cell", "seen"),
    [
        ("*Worn* ``a*b`` **seal**", "Worn a*b seal"),
        (":ref:`the seal <seal>` and :need:`REQ_1`", "the seal and REQ_1"),
        ("`Manual <http://x/y>`_ says so [1]_", "Manual says so"),
        ("- Wear\n- Frost\n  at night", "Wear¶Frost at night"),
        ("a. Wear\nb. Frost", "a. Wear¶b. Frost"),
        ("| Wear\n| Frost\n\nAge", "Wear¶Frost¶Age"),
        ("|pump| at 80 |deg| |br| stops", "The pump at 80 °¶stops"),
        (r"10\ :sup:`-6`, :math:`\lambda_p`", "10⁻⁶, λp"),
        ("5 * 3 and *open", "5 * 3 and *open"),
        ("-", "-"),
    ],
)
def test_the_text_of_a_cell(cell, seen):
    definitions = ".. |pump| replace:: The *pump*\n.. |deg| unicode:: U+00B0\n"
    cell = indent(cell, " " * 7).lstrip()
    parsed = Parsed(f".. list-table::\n\n   * - A\n     - {cell}\n     - B\n\n{definitions}")
    assert parsed.rows == [f"A|{seen}|B"]


def test_titles_name_the_items():
    valve = SIMPLE.replace("Jam ", "Rust")
    read = Read(f"======\nBoiler\n======\n\nPump\n----\n\n{GRID}\nValve\n-----\n\n{valve}")
    assert read["item"] == ["Pump", "Pump", "Valve", "Valve"]


@pytest.mark.parametrize(
    "row", ["| Jam | Stop | 4 | 5 | 6 |", "| Jam         | Stop    | 4 | 5 | 6 |"]
)
def test_a_grid_that_is_badly_drawn_is_read_by_its_bars_with_a_doubt(row):
    parsed = Parsed(GRID.replace("| Jam          | Stop   | 4 | 5 | 6 |", row))
    assert parsed.rows == ROWS
    assert parsed.doubts == [
        "On line 7, the bars of a table do not stand under the corners of its borders."
    ]


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        (GRID.replace("| Stop   | 4 |", "| Stop 4 |"), "On line 7, the bars"),
        (SIMPLE.replace("Stop    4", "Stopped 4"), "On line 5, a text stands between the columns"),
        (LIST.replace("     - Jam", "    Jam"), "Line 18 is in a list table"),
        (".. csv-table::\n   :file: lines.csv\n", 'Line 1 includes "lines.csv"'),
        (".. csv-table::\n   :url: lines.csv\n", 'Line 1 includes "lines.csv"'),
        (".. include:: fmea.rst\n", 'Line 1 includes "fmea.rst"'),
    ],
)
def test_what_is_not_read_is_a_refusal_or_a_doubt(table, cause, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "fmea.rst").write_text(GRID)
    (tmp_path / "lines.csv").write_text("Failure mode,S,O\nHums,1,1\n")
    with pytest.raises(FmecaError, match=cause):
        Read(table)
    with pytest.raises(FmecaError, match=cause):
        Read(f"{table}\n====  ====\nDate  Name\n====  ====\n")
    parsed = Parsed(f"{table}\n{SIMPLE}")
    assert parsed.rows == ROWS
    assert cause in parsed.doubts[0]


def test_a_row_of_a_list_table_that_lacks_a_cell_is_a_doubt():
    parsed = Parsed(LIST.replace("     - 2\n", ""))
    assert parsed.doubts == [
        "The row on line 10 and the first row of its table have different numbers of cells."
    ]


def test_a_document_with_no_table():
    with pytest.raises(FmecaError, match="the document has no table"):
        Read("Title\n=====\n\n.. note:: Only words.\n")


def test_directives_that_describe_failures_are_lines():
    record = (
        ".. part_fmea:: {}\n   :id: {}\n   :failure_effect: {}\n   :severity: {}\n\n   Text.\n\n"
    )
    other = ".. req:: Be quiet\n   :id: R1\n   :status: open\n"
    leaks, jams = (
        record.format("Leaks", "F1", "Wet floor", 4),
        record.format("Jams", "F2", "No flow", 7),
    )
    read = Read(leaks + jams + other)
    assert (read["mode"], read["effect"]) == (["Leaks", "Jams"], ["Wet floor", "No flow"])
    assert read["score"] == [4, 7]


def test_a_line_of_text_with_ratings_of_its_own_is_a_row():
    read = Read("""
        ============  ======  =  =
        Failure mode  Cause   S  O
        ============  ======  =  =
        Hums          Loose   2  2
                      foot
                      Fan     2  3
        ============  ======  =  =
        """)
    assert (read["cause"], read["score"]) == (["Loose foot", "Fan"], [4, 6])


def test_a_table_for_the_web_and_one_for_print_count_once():
    web, printed = (indent(table, "   ") for table in (GRID, SIMPLE))
    assert Parsed(f".. only:: html\n\n{web}\n.. only:: latex\n\n{printed}").rows == ROWS
