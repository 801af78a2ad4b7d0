"""Files with several sheets or tables."""

import pytest

from support.worksheets import Read, xlsx

FORM = "ID | Failure mode | Effect | Cause | S | O | D | RPN\n"
PUMP = (
    FORM + "P1 | Leaks | Wet | Wear | 4 | 3 | 2 | 24\nP2 | Bursts | Flood | Frost | 9 | 2 | 2 | 36"
)


def sources(read):
    return [(each["sheet"], each["row"]) for each in read["source"]]


def test_cover_instruction_example_and_empty_sheets_are_skipped_with_a_word():
    sheets = {
        "Cover": "Design FMEA of the pump\nRevision: | B",
        "Guide": "Failure mode | How the item fails\nEffect | What follows\nSeverity | 1 to 10",
        "Template": FORM + "1 | | | | | | | 0",
        "Example": FORM + "1 | Burnt toast | Smoke | Timer | 3 | 3 | 3 | 27",
        "Blank": [],
        "Pump": PUMP,
    }
    read = Read(xlsx(sheets))
    assert sources(read) == [("Pump", 2), ("Pump", 3)]
    assert [each.place.sheet for each in read.study.reading.skipped] == list(sheets)[:-1]
    assert (read.study.plan.title, read.study.plan.revision) == ("Design FMEA of the pump", "B")
    assert Read(xlsx(sheets), sheets=("example",))["mode"] == ["Burnt toast"]


def test_like_rows_on_sibling_sheets_all_count():
    assert Read(xlsx({"Left": PUMP, "Right": PUMP}))["score"] == [24, 36, 24, 36]


@pytest.mark.parametrize(
    "summary",
    [
        "Rank | Failure mode | RPN\n1 | Bursts | 36\n2 | Leaks | 24",
        "Failure mode | S | O | D | RPN\nBursts | 9 | 2 | 2 | 36",
        "Failure mode | S | O | D | RPN\nCasing bursts in frost | 9 | 2 | 2 | 36",
        "ID | S | O | D\nP2 | 9 | 2 | 2\nP1 | 4 | 3 | 2",
    ],
)
def test_a_summary_that_restates_lines_is_skipped(summary):
    assert sources(Read(xlsx({"Top": summary, "Pump": PUMP}))) == [("Pump", 2), ("Pump", 3)]


def test_a_narrower_table_of_other_lines_counts():
    read = Read(xlsx({"Pump": PUMP, "Fan": "Failure mode | S | O\nStalls | 5 | 2"}))
    assert read["score"] == [24, 36, 10]
    assert read.lines[2].omits == ("detection",)


@pytest.mark.parametrize(
    "link", [("ID", "F1", "F2"), ("ID", "1", "2"), ("Failure mode", "Leaks", "Bursts")]
)
def test_step_sheets_are_joined_by_id_or_mode(link):
    key, first, second = link
    failures = [
        [key, "Item", "Effect", "Failure mode"],
        [first, "Seal", "Wet", "Leaks"],
        [second, "Casing", "Flood", "Bursts"],
    ]
    read = Read(
        xlsx(
            {
                "1 Failures": [row[key == "Failure mode" :] for row in failures],
                "2 Causes": f"{key} | Cause\n{second} | Frost\n{first} | Wear",
                "3 Risk": f"Ratings\n{key} | S | O | D\n{first} | 4 | 3 | 2\n{second} | 9 | 2 | 2",
                "4 Actions": f"{key}|Action|New S|New O|New D\n{second}|Drain it|9|1|2",
            }
        )
    )
    assert sources(read) == [("3 Risk", 3), ("3 Risk", 4)]
    assert (read["item"], read["mode"]) == (["Seal", "Casing"], ["Leaks", "Bursts"])
    assert (read["cause"], read["effect"]) == (["Wear", "Frost"], ["Wet", "Flood"])
    assert (read["score"], read.revised()) == ([24, 36], [None, 18])
    assert read.actions(1)[0].text == "Drain it"
    assert (
        str(read.study.place(read.lines[1], "revised_occurrence")) == 'sheet "4 Actions", cell D2'
    )


def test_a_severity_from_one_step_meets_the_causes_of_another():
    read = Read(
        xlsx(
            {
                "Effects": "Failure mode | Effect | Severity\nLeaks | Wet | 4\nHums | Noise | 2",
                "Causes": "Failure mode | Cause | O | D\nLeaks | Wear | 3 | 2\n | Frost | 2 | 2",
            }
        )
    )
    assert dict(zip(sources(read), read["score"], strict=True)) == {
        ("Effects", 3): None,
        ("Causes", 2): 24,
        ("Causes", 3): 16,
    }


@pytest.mark.parametrize("name", ["After actions", "Step 5"])
def test_a_later_step_that_rates_the_same_modes_again_gives_their_revised_ratings(name):
    later = "ID | Failure mode | Action|S|O|D\nP1|Leaks|Reseal|4|1|2\nP2|Bursts|Drain|9|1|1"
    read = Read(xlsx({"Analysis": PUMP, name: later}))
    assert (read["score"], read.revised()) == ([24, 36], [8, 9])


def test_headings_name_the_items_of_markdown_tables():
    table = "| Failure mode | S/O/D |\n|--|--|\n| Leaks | 5/2/4 |\n"
    read = Read(f"## Pump\n\n{table}\n## Valve\n\n{table}")
    assert (read["item"], read.by_row()) == (["Pump", "Valve"], {5: 40, 11: 40})


def test_a_form_without_lines_is_an_empty_study():
    read = Read(xlsx(FORM))
    assert (read.lines, read.keys()[1]) == ([], "mode")


def test_a_sheet_about_samples_is_no_example():
    read = Read(xlsx({"Sample": PUMP, "Sample handling": PUMP, "Assay": PUMP}))
    assert {sheet for sheet, _row in sources(read)} == {"Sample handling", "Assay"}
