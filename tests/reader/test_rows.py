"""Which rows are lines, and what blank cells mean."""

import pytest

from support.worksheets import Read, xlsx


def test_blanks_mean_as_above_within_their_parent_and_never_for_o_and_d():
    read = Read("""
        Item,Function,Failure mode,Effect,S,Cause,O,D
        Pump,Deliver,Bursts,Scalds,9,Fatigue,2,3
        ,,,,,Frost,4,2
        ,,,,,Impact,,2
        ,,Hums,Annoys,2,Loose,3,3
        ,,,,,Worn,5,5
        ,,Drips,,,Seal,5,5
        Valve,,Sticks,No flow,,Dirt,2,2
    """)
    assert read["item"] == ["Pump"] * 6 + ["Valve"]
    assert read["function"] == ["Deliver"] * 6 + [""]
    assert read["effect"] == [*["Scalds"] * 3, "Annoys", "Annoys", "", "No flow"]
    assert read["score"] == [54, 72, None, 18, 50, None, None]
    assert read.findings("rating-missing") == ["G4", "E7", "E8"]


def test_a_new_effect_does_not_take_the_severity_above():
    read = Read("Failure mode,Effect,S,O,D\nLeaks,Fire,9,2,2\n,Smell,,3,3\n")
    assert read["score"] == [36, None]


def test_ditto_marks_repeat_the_cell_above():
    read = Read("Item;Failure mode;Effect;S;O\nPump;Leaks;Wet floor;4;2\nidem;Bursts;〃;〃;3\n")
    assert (read["item"][1], read["effect"][1], read["score"]) == ("Pump", "Wet floor", [8, 12])


def test_an_indented_outline_gives_one_line_for_each_cause():
    read = Read("""
        Item,Failure mode,Effect,S,Cause,O,D
        Pump,,,,,,
        ,Leaks,Wet floor,4,,,
        ,,,,Wear,3,2
        ,,,,Frost,2,2
    """)
    assert read.by_row() == {4: 24, 5: 16}
    assert read["item"] == ["Pump", "Pump"]


def test_a_row_with_nothing_of_its_own_is_no_line():
    content = """
        Failure mode | Effect | S | O | D | RPN
        Leaks        | Wet    | 4 | 3 | 2 | 24
        |
                     | Rust
        Sticks       | Stop   | 5 | 1 | 1 | 5
    """
    assert Read(xlsx(content, "A2:A4 B2:B3 C2:C4 D2:D4 E2:E4 F2:F4")).by_row() == {
        2: 24,
        4: 24,
        5: 5,
    }


def test_filler_rows_are_no_lines():
    read = Read("""
        No.,Failure mode,S,O,D,RPN,Status
        1,Leaks,4,3,2,24,
        2,,,,,0,
        3,,,,,#VALUE!,
        4,,0,0,0,0,
        FM-5,-,,,,,
        6,,,,,0,Open
        7,Total loss of pressure,9,1,1,9,
    """)
    assert read.by_row() == {2: 24, 8: 9}
    assert "filler" in read.skipped()[3]
    assert not read.study.actions


@pytest.mark.parametrize(
    "guidance",
    [
        "What is the step?|In what ways can it go wrong?|What does the customer notice?|10|10|10",
        "Name of the step|Describe how it fails|List all effects|10|10|10",
        "<step>|<mode>|<effect>|1|1|1",
        "||text|1-10|1-10|1-10",
        "|||1 = none, 10 = fatal|1 = never, 10 = always|1 = sure, 10 = never",
    ],
)
def test_a_guidance_row_is_skipped(guidance):
    read = Read(f"Step|Failure mode|Effect|S|O|D\n{guidance}\nPack|Wrong label|Recall|8|2|3\n")
    assert read.by_row() == {3: 48}


def test_a_first_line_of_vague_words_is_not_taken_for_a_header_or_guidance():
    read = Read(
        "Item,Failure mode,Cause,Effect\nSystem,Failure,Defect,Damage\nPump,Leaks,Wear,Wet\n"
    )
    assert read["mode"] == ["Failure", "Leaks"]
    read = Read(
        "Item,Failure mode,Cause,Effect,S,O\nUnit,Sensor failure mode,Unknown cause,No effect,1,2\n"
    )
    assert read["score"] == [2]


def test_a_section_row_names_the_item():
    content = """
        Failure mode | Cause | S | O | D
        Hydraulics
        Leaks        | Wear  | 4 | 3 | 2
        Electrics
        Shorts       | Water | 7 | 2 | 2
    """
    read = Read(xlsx(content, "A2:E2 A4:E4"))
    assert (read["item"], read.by_row()) == (["Hydraulics", "Electrics"], {3: 24, 5: 28})


def test_a_repeated_header_totals_legends_and_footers_are_no_lines():
    read = Read(
        xlsx("""
        Item | Failure mode | Cause | S | O | D | RPN
        Pump | Leaks        | Wear  | 4 | 3 | 2 | 24
        Item | Failure mode | Cause | S | O | D | RPN
             | Bursts       | Frost | 9 | 1 | 2 | 18
             | Average      |       | 6.5 | 2 | 2 | 21
        |
             | Severity     | Meaning | Rank
             | Hazardous    | Someone is hurt | 10
             | Minor        | Nobody notices  | 2
        |
        Prepared by: | Quality | Approved by: | Plant
        Signature
    """)
    )
    assert read.by_row() == {2: 24, 4: 18}
    assert read["item"] == ["Pump", "Pump"]


def test_lines_after_a_legend_still_count():
    read = Read("""
        Failure mode,Cause,S,O,D
        Leaks,Wear,4,3,2

        Rating,Severity,Occurrence,Detection,
        1,None,Never,Certain,

        Bursts,Frost,9,1,2
    """)
    assert read.by_row() == {2: 24, 7: 18}


def test_a_side_table_and_chart_data_are_no_part_of_the_lines():
    read = Read(
        xlsx("""
        Failure mode | S | O | D | RPN | | Severity | Meaning | | Failure mode | RPN
        Leaks        | 4 | 3 | 2 | 24  | | 1        | Nothing | | Bursts       | 90
        Bursts       | 9 | 5 | 2 | 90  | | 2        | Slight  | | Leaks        | 24
                     |   |   |   |     | | 3        | Grave
    """)
    )
    assert read.by_row() == {2: 24, 3: 90}
    assert read.lines[0].fields is None
    assert "beside" in read.skipped()["G"]


def test_a_blank_column_within_the_worksheet_does_not_end_it():
    read = Read(xlsx("Failure mode||S|O||Action||S|O\nLeaks||4|3||Reseal||4|1"))
    assert (read["score"], read.revised()) == ([12], [4])


def test_a_row_with_only_a_further_action_adds_it_to_the_line_above():
    read = Read("Failure mode,S,O,Action,Owner\nLeaks,4,3,Reseal,Design\n,,,Add a tray,Plant\n")
    assert [(each.text, each.owner) for each in read.actions()] == [
        ("Reseal", "Design"),
        ("Add a tray", "Plant"),
    ]
    assert len(read.lines) == 1


def test_a_ragged_row_is_realigned_only_where_its_score_proves_how():
    read = Read("""
        Failure mode,Cause,Effect,S,O,D,RPN
        Leaks,Wear,Wet,4,3,2,24
        Sticks,Dirt, rust,No flow,5,4,3,60
        Hums,Loose,2,3,3,18
        Bursts,Frost, ice,Flood,9,2,2,99
        Drips,Seal,Stain,2,2,2
    """)
    assert read["score"] == [24, 60, 18, None, 8]
    assert (read["cause"][1], read["effect"][1]) == ("Dirt, rust", "No flow")
    assert read.findings("row-shape") == ["3", "4", "5"]
    assert "9 | 2 | 2 | 99" in read.lines[3].fields["Row as written"]


def test_a_shifted_row_without_a_score_gives_no_wrong_number():
    read = Read("Failure mode,Cause,S,O,D\nLeaks,Wear,4,3,2\nSticks,Over 1,5,4,3,2\n")
    assert (read["score"], read.findings("row-shape")) == ([24, None], ["3"])


def test_a_header_that_is_one_column_short():
    read = Read("ID,S,O,D,RPN\n0,1,6,3,3,54\n1,2,9,3,6,162\n")
    assert (read["severity"], read["code"]) == ([6, 9], ["1", "2"])


def test_a_quotation_mark_that_is_never_closed_loses_no_other_row():
    read = Read('Failure mode,S,O\n"Leaks,4,3\nSticks,5,2\n"Bursts, loudly",9,1\n')
    assert (read["score"], read.findings("row-shape")) == ([12, 10, 9], ["2"])


def test_a_risk_matrix_under_the_table_is_no_lines():
    content = """
        Failure mode | Effect      | Cause | S | O
        Leaks        | Wet         | Wear  | 5 | 3
        |
                     | Risk matrix |       | 1 | 2
                     |             | 1     | 1 | 2
                     | Frequent    | 2     | 2 | 4
    """
    assert Read(xlsx(content)).by_row() == {2: 15}


def test_failures_that_are_worded_as_questions_are_no_guidance():
    read = Read("Failure mode,Effect,S,O\nWhat if it leaks?,Wet?,3,4\nWhat if it hums?,Loud?,2,4\n")
    assert read["score"] == [12, 8]


def test_ditto_marks_among_many_short_texts():
    lines = "".join(f"Leak {n},5,2\n" for n in range(600))
    read = Read(f"Failure mode,S,O\n{lines}idem,5,3\nJams,4,2\nidem,4,3\n")
    assert read["mode"][-3:] == ["Leak 599", "Jams", "Jams"]


def test_a_rated_mode_that_starts_like_a_total_is_a_line():
    read = Read("Failure mode,S,O\nLeaks,8,2\nMaximum frequency exceeded,5,2\nMaximum rating,8,2\n")
    assert read.by_row() == {2: 16, 3: 10}
