"""Which texts are documents in LaTeX, reStructuredText or AsciiDoc, and their limits."""

import pytest

from fmeca import FmecaError
from support.markup import Parsed
from support.worksheets import Read

LATEX = "\\begin{tabular}{ll}\nA & B \\\\\n\\end{tabular}"
GRID = "+---+---+\n| A | B |\n+===+===+\n| C | D |\n+---+---+\n| E | F |\n+---+---+"
QUOTED = [LATEX, GRID, "|===\n|A |B\n|===", ".. note:: A", "== ==\nA  B\n== =="]


@pytest.mark.parametrize("markup", QUOTED)
def test_markup_in_a_cell_of_a_csv_file_is_text(markup):
    read = Read(f'Failure mode,Remarks,S,O\nLeaks,"See\n{markup}\n",4,3\nJams,,7,2\n')
    assert read["score"] == [12, 14]


@pytest.mark.parametrize("markup", QUOTED)
@pytest.mark.parametrize("fence", ["```", ""])
def test_markup_in_a_markdown_file_is_text(markup, fence):
    table = "|Failure mode|S|O|\n|-|-|-|\n|Leaks|4|3|\n"
    assert not Parsed(f"# Pump\n\n{fence}\n{markup}\n{fence}\n\n{table}").is_document


def test_a_table_that_a_program_printed_keeps_its_rows():
    border = "+--------------+---+---+\n"
    rows = "| Leaks        | 4 | 3 |\n| Jams         | 7 | 2 |\n"
    assert Read(f"{border}| Failure mode | S | O |\n{border}{rows}{border}")["score"] == [12, 14]


@pytest.mark.parametrize("markup", QUOTED[:3])
@pytest.mark.parametrize("end", ["\r\n", "\r"])
def test_other_line_ends_and_a_byte_order_mark(markup, end):
    assert Parsed("\ufeff" + markup.replace("\n", end)).rows[0] == "A|B"


@pytest.mark.parametrize("markup", QUOTED[:3])
@pytest.mark.parametrize(
    ("grow", "limit"),
    [
        (lambda markup: markup + "\n\n" + "word " * 400_000, "2000000 characters"),
        (lambda markup: markup + "\n" * 100_001, "100000 lines"),
        (lambda markup: f"{markup}\n\n" * 501, "500 tables"),
    ],
)
def test_limits(markup, grow, limit):
    with pytest.raises(FmecaError, match=f"more than the limit of {limit}"):
        Read(grow(markup))


@pytest.mark.parametrize("markup", QUOTED)
def test_markup_beside_an_html_table_in_markdown_is_text(markup):
    table = "<table><tr><th>Failure mode<th>S<th>O<tr><td>Leaks<td>4<td>3</table>"
    assert Read(f"# Pump\n\n{markup}\n\n{table}\n")["score"] == [12]
