"""What stands around the lines of a worksheet: prompts, digests, legends and headings."""

import pytest

from support.worksheets import Read, xlsx

HEADER = "Failure mode|Effect|Severity|Occurrence|Detection|RPN"
FIRST, SECOND = "Leaks|Fire|8|2|3|48", "Jams|Stop|5|3|4|60"
TABLE = f"{HEADER}\n{FIRST}\n{SECOND}"
RULER = "|-|-|-|-|-|-|"


def test_questions_under_the_header_are_no_new_header():
    questions = "In what ways can it go wrong?|What happens?|How bad?|How often?|How detected?|"
    read = Read(xlsx(f"{HEADER}\n{questions}\n{FIRST}\n{SECOND}"))
    assert read["mode"] == ["Leaks", "Jams"]


@pytest.mark.parametrize(
    "text",
    [
        f"{HEADER}\nExample: Tyre bursts|Skid|9|2|2|36\n{FIRST}\n{SECOND}",
        f"{TABLE}\n[Enter the mode]|[Effect]|1|1|1|1",
        f"{TABLE}\n\n|Count of RPN over 50|1\n|Largest RPN|60",
    ],
)
def test_examples_prompts_and_counts_are_no_lines(text):
    assert Read(xlsx(text))["score"] == [48, 60]


@pytest.mark.parametrize(
    "text",
    [
        "Ref|Failure mode|S|P\nR1|OC|A|B\nR1|SC|B|C\nC1|OC|C|A",
        "Ref|Mode|S|O|D\nR1|Open|H|M|L\nR1|Short|M|M|L\nC1|Open|L|H|H",
        "Item|Failure mode|Effect|Cause|Severity|Occurrence\n"
        "I0|M0|E0|C0|I|A\nI1|M1|E1|C1|I|B\nI2|M2|E2|C2|II|A",
        "Item|Failure mode|Effect|Cause|Severity|Probability\n"
        "System|Failure|Hazard|Design|I|A\nControl|Error|Damage|Process|I|B\nFan|Hum|None|Dust|II|C",
    ],
)
def test_first_lines_rated_in_letters_are_no_part_of_the_header(text):
    assert Read(xlsx(text))["mode"] == [row.split("|")[1] for row in text.splitlines()[1:]]


def test_a_legend_beside_the_table_revises_nothing():
    read = Read(
        xlsx("""
        Failure mode|Cause|Impact|Probability||Impact|Meaning
        Leaks|Wear|4|2||1|Slight
        Jams|Dirt|3|3||2|Small
        |||||3|Large
        """)
    )
    assert (read["score"], read.revised()) == ([8, 9], [None, None])


def test_a_summary_that_counts_modes_gives_no_lines():
    summary = "Subsystem|Failure modes|Max RPN|Mean severity\nPump|2|60|6.5\nValve|4|90|5"
    assert Read(xlsx({"FMEA": TABLE, "Overview": summary}))["score"] == [48, 60]


@pytest.mark.parametrize(("name", "count"), [("Top 10", 2), ("Sorted", 2), ("Top cover", 3)])
def test_a_digest_in_the_same_form_is_told_by_its_name(name, count):
    assert len(Read(xlsx({"FMEA": TABLE, name: f"{HEADER}\n{SECOND}"})).lines) == count


def test_a_bold_row_in_markdown_is_a_section():
    read = Read(f"|{HEADER}|\n{RULER}\n|**Pump**||||||\n|{FIRST}|\n|**Valve**||||||\n|{SECOND}|")
    assert (read["item"], read["score"]) == (["Pump", "Valve"], [48, 60])


def test_a_footnote_mark_is_no_part_of_a_text():
    read = Read(f"|{HEADER}|\n{RULER}\n|Leaks[^1]|`x[^a]` fails|8|2|3|48|")
    assert (read["mode"], read["effect"]) == (["Leaks"], ["x[^a] fails"])


@pytest.mark.parametrize(
    ("label", "more"), [("", ""), ("Failure mode 1: ", "|Heat|8|1|3|\n")], ids=["one", "several"]
)
def test_a_heading_may_be_the_mode_of_its_table(label, more):
    table = f"|Cause|S|O|D|\n|-|-|-|-|\n|Wear|8|2|3|\n{more}"
    read = Read(f"## {label}Leaks\n\n{table}\n## {label}Jams\n\n{table.replace('8', '5')}")
    assert list(dict.fromkeys(read["mode"])) == ["Leaks", "Jams"]
