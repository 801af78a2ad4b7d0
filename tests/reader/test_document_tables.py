"""The tables of a document, whatever its format: headers, titles, and tables that go on."""

import pytest

from fmeca._analysis.ranking import Ranking
from fmeca._formats.options import ReadOptions
from fmeca._formats.worksheet.grid.documents.document import Document
from fmeca._formats.worksheet.grid.sheet import Merge
from fmeca._formats.worksheet.interpreting import study_of
from fmeca._formats.worksheet.notes import Notes
from fmeca._formats.worksheet.settings import settings_of

HEADER = "Item|Failure mode|Effect|Cause|S|O|D"
FIRST = "Pump|Leaks|Wet floor|Worn seal|4|3|2\n|Jams|No flow|Sand|7|2|3"
SECOND = "|Hums|Noise|Loose foot|2|5|1\nValve|Sticks|Overflow|Rust|8|2|4"
SCORES = [24, 42, 10, 64]
ITEMS = ["Pump", "Pump", "Pump", "Valve"]


def read(*parts, **options):
    """A part is a heading, a paragraph, or a table with its merges. Returns lines and doubts."""
    document = Document(Notes())
    for part in parts:
        text, *merges = part if isinstance(part, tuple) else (part,)
        if "|" in text:
            rows = [row.split("|") for row in text.split("\n")]
            document.table(rows, [Merge(*ends) for ends in merges])
        elif text.startswith("#"):
            document.heading(text.lstrip("# "), text.count("#"))
        else:
            document.paragraph(text)
    settings = settings_of(ReadOptions(**options))
    study = study_of([document.grid()], "document", None, settings, Notes())
    ranking = Ranking(study)
    lines = list(map(ranking.record, ranking.in_order))
    assert [str(doubt.message) for doubt in study.reading.doubts] == []
    return {key: [line[key] for line in lines] for key in lines[0]}


@pytest.mark.parametrize(
    "parts",
    [
        [f"{HEADER}\n{FIRST}\n{SECOND}"],
        [f"{HEADER}\n{FIRST}\n{HEADER}\n{SECOND}"],
        [f"{HEADER}\n{FIRST}", f"{HEADER}\n{SECOND}"],
        [f"{HEADER}\n{FIRST}", SECOND],
        [f"{HEADER}\n{FIRST}", "Acme Ltd, page 2", SECOND],
        [f"{HEADER}\n{FIRST}", "Acme Ltd, page 2", f"{HEADER}\n{SECOND}"],
        [f"{HEADER}\n{FIRST}", "### Table 2: FMEA (continued)", f"{HEADER}\n{SECOND}"],
        [HEADER, f"{FIRST}\n{SECOND}"],
        [(f"Process FMEA||||||\nAuthor:|Lab|||||\n{HEADER}\n{FIRST}\n{SECOND}", (0, 0, 0, 6))],
        [(f"Process FMEA||||||\n{HEADER}\n{rows}", (0, 0, 0, 6)) for rows in (FIRST, SECOND)],
        [f"{HEADER}\n{FIRST}\n{SECOND}", "Name|Role|Date\nA|Author|2030-01-02"],
        ["Level|Meaning\n1|Low\n10|High", f"{HEADER}\n{FIRST}", SECOND],
    ],
)
def test_one_worksheet_however_the_document_divides_it(parts):
    lines = read(*parts)
    assert (lines["score"], lines["item"]) == (SCORES, ITEMS)


@pytest.mark.parametrize("repeated", [f"{HEADER}\n", ""])
def test_a_header_that_the_user_names_holds_for_the_next_page(repeated):
    assert read(f"{HEADER}\n{FIRST}", repeated + SECOND, header_row=1)["score"] == SCORES


def test_a_header_of_two_rows_with_merges_is_repeated():
    header = "Item|Failure|||Ratings||\n|Mode|Effect|Cause|S|O|D"
    merges = (0, 0, 1, 0), (0, 1, 0, 3), (0, 4, 0, 6)
    lines = read((f"{header}\n{FIRST}", *merges), (f"{header}\n{SECOND}", *merges))
    assert (lines["score"], lines["mode"]) == (SCORES, ["Leaks", "Jams", "Hums", "Sticks"])


@pytest.mark.parametrize("repeated", [f"{HEADER}\n", ""])
def test_a_row_that_a_page_break_cuts_is_one_line(repeated):
    lines = read(f"{HEADER}\n{FIRST}", f"{repeated}||to the tank|in the well|||\n{SECOND}")
    assert lines["score"] == SCORES
    assert lines["cause"][1] == "Sand in the well"


PLAIN = "Failure mode|Effect|Cause|S|O|D"
PUMP = "Leaks|Wet floor|Worn seal|4|3|2\nJams|No flow|Sand|7|2|3"
VALVE = "Sticks|Overflow|Rust|8|2|4"


@pytest.mark.parametrize(
    "parts",
    [
        ["## Pump", f"{PLAIN}\n{PUMP}", "## Valve", f"{PLAIN}\n{VALVE}"],
        ["## Pump", f"{PLAIN}\n{PUMP}", "## Valve", VALVE],
        [
            "## Pump",
            "### Table 1: FMEA",
            f"{PLAIN}\n{PUMP}",
            "### Table 2: Valve FMEA",
            f"{PLAIN}\n{VALVE}",
        ],
        [
            (f"Pump|||||\n{PLAIN}\n{PUMP}", (0, 0, 0, 5)),
            (f"Valve|||||\n{PLAIN}\n{VALVE}", (0, 0, 0, 5)),
        ],
        [(f"{PLAIN}\nPump|||||\n{PUMP}\nValve|||||\n{VALVE}", (1, 0, 1, 5), (4, 0, 4, 5))],
        [(f"Pump|||||\n{PLAIN}\n{PUMP}\nValve|||||\n{PLAIN}\n{VALVE}", (0, 0, 0, 5), (4, 0, 4, 5))],
    ],
)
def test_headings_titles_and_section_rows_name_the_items(parts):
    lines = read(*parts)
    assert (lines["score"], lines["item"]) == ([24, 42, 64], ["Pump", "Pump", "Valve"])


def test_an_unrated_table_goes_on_without_its_header():
    header = "Design function|Failure modes|Effects of failure|Causes of failure|Recommended action"
    first = "Log in|Cannot log in|No access|Server is down|Retry"
    second = "Save|Data is lost|Work is done again|Disk failure|Keep a copy"
    assert read(f"{header}\n{first}", second)["mode"] == ["Cannot log in", "Data is lost"]


def test_a_table_of_other_things_with_as_many_columns_does_not_go_on():
    other = "Part|Maker|Place|Mass|Count|Price\nPump|Acme|Cellar|4|1|9\nValve|Acme|Roof|1|2|3"
    assert read(f"{PLAIN}\n{PUMP}", other)["score"] == [24, 42]


def test_a_row_with_a_code_of_its_own_is_a_line_though_it_has_no_capitals():
    table = "ID|Failure mode|Effect\nF1|Pump leaks|Wet floor\nF2|pump jams|no flow"
    assert read(table)["mode"] == ["Pump leaks", "pump jams"]


def test_a_title_over_the_header_again_is_a_section_with_no_merge():
    lines = read(f"Pump|||||\n{PLAIN}\n{PUMP}\n|||||\nValve|||||\n{PLAIN}\n{VALVE}")
    assert (lines["score"], lines["item"]) == ([24, 42, 64], ["Pump", "Pump", "Valve"])


def test_ratings_in_words_go_on_after_a_page_footer():
    header = "Failure mode|Effect|Severity|Likelihood"
    first = "Leaks|Wet floor|Low|High\nJams|No flow|High|Low"
    lines = read(f"{header}\n{first}", "Acme Ltd", "Hums|Noise|Low|Low")
    assert lines["mode"] == ["Leaks", "Jams", "Hums"]


def test_the_next_page_may_leave_the_last_columns_empty():
    first = f"{PLAIN}|Action|Owner\nLeaks|Wet floor|Worn seal|4|3|2|Seal|Lab"
    assert read(first, VALVE)["score"] == [24, 64]


def test_a_table_for_each_failure_is_a_card():
    card = (
        "Field|Details\nFunction|Move water\nPotential failure mode|{} failure\n"
        "Potential effect|No flow\nSeverity (S)|{} (serious)\nOccurrence (O)|3 (rare)"
    )
    lines = read("## Pump", card.format("Sensor", 8), "## Valve", card.format("Seal", 5))
    assert (lines["mode"], lines["score"]) == (["Sensor failure", "Seal failure"], [24, 15])


def test_a_hazard_table_with_no_ratings():
    lines = read(
        "Function|Potential failure mode|Impact of failure|Source of failure|Detection mechanism"
        "|Suggested action|Safety requirement|Ref.\n"
        "Log in|Cannot log in|No access|Wrong password typed|Error is shown|Reset it|SR1|H1-1\n"
        "|||Weak password chosen|Audit log is read|Require a second factor|SR2|\n"
        "Save|Data is lost|Work is done again|Disk failure occurs|Checksum fails|Keep a copy|SR3|H2"
    )
    assert lines["mode"] == ["Cannot log in", "Cannot log in", "Data is lost"]
    assert (lines["function"], lines["item"]) == (["Log in", "Log in", "Save"], ["", "", ""])


@pytest.mark.parametrize(
    "caption",
    [
        "FMEA part {}",
        "FMEA Table {}",
        "FMEA ({}/2)",
        "Failure Mode and Effects Analysis Table {}",
        "Table {}: FMEA worksheet",
    ],
)
def test_a_caption_that_only_counts_the_tables_names_no_item(caption):
    first, second = (f"### {caption.format(number)}" for number in (1, 2))
    assert read(first, f"{PLAIN}\n{PUMP}", second, f"{PLAIN}\n{VALVE}")["item"] == ["", "", ""]
    assert read(first, f"{HEADER}\n{FIRST}", second, f"{HEADER}\n{SECOND}")["item"] == ITEMS
