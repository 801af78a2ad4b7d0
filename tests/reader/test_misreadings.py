"""Forms whose columns, rows or tables look like something that they are not."""

import shlex

import pytest

from fmeca._formats.worksheet.row_ranges import RowRange, row_option, row_ranges
from support.worksheets import Read, xlsx


def doubts(read):
    return [str(doubt.message) for doubt in read.study.reading.doubts]


def assumptions(read):
    return " ".join(map(str, read.study.reading.assumptions))


def actions(read):
    return [[action.text for action in read.actions(at)] for at in range(len(read.lines))]


HARA = """
    ID | Malfunction | Operational situation | Severity | Exposure | Controllability | ASIL
    H1 | Steering locks | Motorway | S3 | E4 | C3 | D
    H2 | Horn stays on | Town | S1 | E4 | C2 | A
"""
GOALS = """
    Hazard ID | Safety goal | ASIL
    H1 | The wiper shall not stop in rain | A
"""


@pytest.mark.parametrize(("sheet", "count"), [("Goals", 1), ("Examples", 0)])
def test_goals_of_an_example_are_not_those_of_the_hazards(sheet, count):
    read = Read(xlsx({"HARA": HARA, sheet: GOALS}))
    assert len(read.findings("score-mismatch")) == count


RATED = "Likelihood | Impact | Risk level"
STAGES = f"""
    Risk | {RATED} | Controls | {RATED} | Action | {RATED}
    Roof leaks | 5 | 5 | Red | Tarpaulin | 4 | 4 | Amber | New tiles | 1 | 2 | Green
    Pipe freezes | 4 | 5 | Red | Lagging | 3 | 4 | Amber | Heat tape | 2 | 1 | Green
    Door jams | 3 | 4 | Amber | Grease | 3 | 3 | Amber | New hinge | 1 | 1 | Green
"""


def test_the_level_after_action_is_that_of_the_last_stage():
    keys = Read(xlsx(STAGES)).keys()
    assert (keys[3], keys[7], keys[11]) == ("class", None, "revised_class")


def test_a_middle_level_does_not_stand_for_a_last_stage_that_has_none():
    without = "\n".join(line.rpartition("|")[0] for line in STAGES.split("\n"))
    read = Read(xlsx(without))
    assert read.keys()[7] is None
    assert read.revised() == [2, 2, 1]


REGISTER = """
    No | Rank | Risk | Category | Cause | Probability | Impact
    A1 | 1 | Late delivery | SUP | Strike at the port | high | high
    A2 | 2 | Wrong paint | QA | Mixed labels | low | medium
    A3 | 2 | Crane breaks down | EQ | Worn rope | low | high

    | Ranks | | Category key
    | 1 | Urgent matter | SUP | Suppliers
    | 2 | Can wait | QA | Quality
    | 3 | For the record | EQ | Site equipment
"""


def test_a_key_under_the_table_gives_no_lines():
    read = Read(xlsx(REGISTER))
    assert (read.by_row(), doubts(read)) == ({2: 9, 3: 2, 4: 3}, [])


def test_an_unrated_failure_of_a_key_is_a_line():
    text = REGISTER.partition("\n\n")[0] + "\n\n    A4 | | Lost key | EQ | No spare"
    assert list(Read(xlsx(text)).by_row()) == [2, 3, 4, 6]


def test_actions_go_to_the_risk_of_their_number():
    risks = """
        RNr | Risiko | Wahrscheinlichkeit | Auswirkung
        1 | Server fällt aus | 2 | 5
        2 | Lieferant kündigt | 3 | 4
    """
    plan = """
        RNr | Verantwortlicher | Maßnahme
        2 | Einkauf | Zweite Quelle suchen
        1 | IT | Ersatz bereithalten
    """
    read = Read(xlsx({"Risiken": risks, "Maßnahmen": plan}))
    assert actions(read) == [["Ersatz bereithalten"], ["Zweite Quelle suchen"]]


def test_several_plans_name_the_ratings_that_their_actions_change():
    read = Read(
        """
        | ID | Failure mode | Effect | S | O | D |
        |---|---|---|---|---|---|
        | P-1 | Seal leaks | Oil on the floor | 6 | 5 | 4 |
        | P-2 | Shaft breaks | No flow | 9 | 2 | 7 |
        | P-3 | Filter clogs | Low flow | 4 | 6 | 3 |

        ## Now

        | ID | Action | Reduces |
        |---|---|---|
        | P-1 | Fit a double seal | O: 5→2 |

        ## Later

        | ID | Action | Reduces |
        |---|---|---|
        | P-2 | Add a standby pump | S: 9→5; O: 2→1 |
        | P-1 | Fit a drip sensor | D: 4→1 |
        """,
        "pump.md",
    )
    texts = [sorted("\n".join(own).splitlines()) for own in actions(read)]
    assert texts == [["Fit a double seal", "Fit a drip sensor"], ["Add a standby pump"], []]
    assert (read["score"], read.revised(), doubts(read)) == ([120, 126, 72], [12, 35, None], [])


@pytest.mark.parametrize(
    ("header", "key"),
    [("No,Date,Risk,Likelihood,Impact,Action", None), ("No,Due date,Risk,L,I,Action", "due")],
)
def test_a_mere_date_before_the_risk_is_no_due_date(header, key):
    read = Read(
        f"{header}\n1,2021-03-04,Roof leaks,2,3,Mend it\n2,2021-03-05,Pipe bursts,3,4,Lag it"
    )
    assert read.keys()[1] == key


def test_money_is_no_score_of_ratings_in_words():
    read = Read("""
        Risk,Likelihood,Impact,Risk value
        Data is stolen,High,High,4000000
        Site is down,Low,Medium,250000
        Audit fails,Medium,Low,90000
    """)
    assert (read.keys()[3], read["score"], doubts(read)) == (None, [9, 2, 2], [])


@pytest.mark.parametrize("between", ["M to H", "M - H", "Medium-High", "High / Medium"])
def test_a_rating_between_two_levels_is_the_worse(between):
    read = Read(f"Risk,Likelihood,Impact\nFire,Low,High\nFlood,Medium,{between}\nTheft,High,Low")
    assert read["score"] == [3, 6, 3]
    assert f'such as "{between}", counts as the worse' in assumptions(read)


def test_a_word_that_explains_a_level_is_no_second_level():
    read = Read("Risk,Likelihood,Impact\nFire,Low - possible,High\nFlood,High,Medium")
    assert read["score"] == [3, 6]


def test_impossible_is_the_lowest_likelihood():
    read = Read("Risk,Likelihood,Impact\nFire,Impossible,3\nFlood,Unlikely,3\nTheft,Likely,3")
    assert read["score"] == [3, 6, 12]


def test_scores_that_count_words_otherwise_are_doubted_once_and_not_checked():
    table = """
        Risk | Likelihood | Impact | RPN | New likelihood | New impact | New RPN
        Fire in {0} | Low | High | 17 | Low | Medium | 11
        Flood in {0} | High | Medium | 23 | Low | Low | 7
    """
    read = Read(xlsx({"Shop": table.format("the shop"), "Yard": table.format("the yard")}))
    assert doubts(read) == ['"RPN" does not count the rating words as 1, 2, 3…']
    assert read.findings("revised-score-mismatch") == []


FMEDA = """
    | Element | Failure rate (FIT) | Failure mode | Safety mechanism | DC | Residual |
    |---|---|---|---|---|---|
    | Flash memory | 8 | Bit flips | Checksum | 90% | 0.8 |
    | Clock | 2 | Drifts | Watchdog | 50% | 1 |
    | Gate driver | 12 | Stuck on | Read back | 99% | 0.12 |
"""


@pytest.mark.parametrize("rate", ["", "22"])
def test_a_label_that_ends_in_total_closes_a_table_of_rates(rate):
    read = Read(f"{FMEDA}    | Control board total | {rate} | | | | 1.92 |", "board.md")
    assert len(read.lines) == 3


def test_a_total_failure_with_a_rate_of_its_own_is_a_line():
    assert len(Read(f"{FMEDA}    | | 5 | Fallo total | | | 5 |", "board.md").lines) == 4


def test_a_calculation_over_analysed_elements_gives_no_lines():
    path = """
    ## Path to the motor

    | Fault path | Failure rate (FIT) | Safety mechanism | DC |
    |---|---|---|---|
    | Flash gives a wrong limit | 8 | Checksum | 90% |
    | Clock gives a wrong speed | 2 | Watchdog | 50% |
    | Driver gives full torque | 12 | Read back | 99% |
    """
    read = Read(FMEDA + path, "board.md")
    assert (len(read.lines), doubts(read)) == (3, [])


@pytest.mark.parametrize("levels", ["Low | Medium | High", "1 | 2 | 3"])
def test_a_rating_is_ticked_under_its_level(levels):
    text = f"""
        Risk | Probability | | | Impact | Action
        | {levels} | |
        Laptop is lost | x | | | 4 | Keep a copy
        Build is late | | | ✓ | 2 | Plan a reserve
        Link goes dead | | / | | 5 | Store the file
    """
    read = Read(xlsx(text, "B1:D1 A1:A2 E1:E2 F1:F2"))
    assert (read["score"], doubts(read)) == ([4, 6, 10], [])


@pytest.mark.parametrize(
    ("headers", "keys"),
    [
        ("Residual gap,Candidate requirement", [None, "action"]),
        ("Failure measure,Detection measure", ["prevention", "detection_control"]),
        ("Triggers,Contingency plan", [None, "compensation"]),
    ],
)
def test_texts_after_the_ratings(headers, keys):
    read = Read(f"""
        Failure mode,Effect,S,O,{headers}
        Seal leaks,Oil on the floor,6,5,Some words on the seal,More words on the seal
        Shaft breaks,No flow,9,2,Some words on the shaft,More words on the shaft
    """)
    assert read.keys()[4:] == keys


def test_a_trigger_before_the_ratings_is_the_cause():
    read = Read("Risk,Trigger,Likelihood,Impact,Action\nPipe bursts,Hard frost,2,4,Lag the pipe")
    assert read.keys()[1] == "cause"


def test_a_word_in_a_late_header_is_no_function_though_nothing_is_rated_yet():
    read = Read("""
        Item,Failure mode,Cause,Effect,Severity,Likelihood,Response / fault functions
        Fan,Stops,Dust,Overheating,,,Power down the board
        Lamp,Dark,Age,No light,,,Tell the operator
    """)
    assert read.keys()[6] is None


@pytest.mark.parametrize(("detection", "scores"), [(2, [36, 40]), (3, [36, 54, 40])])
def test_ratings_typed_again_under_merged_texts_are_no_line(detection, scores):
    text = f"""
        Failure mode | Effect | S | Cause | O | D | RPN
        Wet air | Valve sticks | 9 | Dryer is off | 2 | 2 | 36
        | | | | | {detection} | {18 * detection}
        Burr | Cut hand | 5 | Blunt tool | 4 | 2 | 40
    """
    read = Read(xlsx(text, "A2:A3 B2:B3 C2:C3 D2:D3 E2:E3"))
    assert (read["score"], doubts(read)) == (scores, [])


def test_the_product_of_two_ratings_is_no_rival_for_the_severity():
    read = Read("""
        Риск,Вероятность,Ущерб,Влияние
        Сбой сети,2,2,4
        Пожар,2,3,6
        Кража,2,3,6
        Потоп,2,2,4
    """)
    assert (read["score"], doubts(read)) == ([4, 6, 6, 4], [])


def test_numbered_hazards_with_their_measures_are_read_without_doubt():
    read = Read("id,hazard,mitigation\nH1,Blade is bare,Fit a guard\nH2,Floor is wet,Lay mats")
    assert (len(read.lines), doubts(read)) == (2, [])


def test_an_apostrophe_in_a_sheet_survives_every_shell():
    option, rows = row_option("Operator's panel", 3, 5), RowRange("Operator's panel", 3, 5)
    for handed in (*shlex.split(option), option, option.replace('"', "")):
        assert row_ranges([handed], "") == (rows,)


def test_an_element_with_a_rate_in_two_tables_counts_once_with_a_doubt():
    read = Read(
        f"    ## Front board\n{FMEDA}\n    ## Rear board\n{FMEDA.replace('Clock', 'Timer')}", "b.md"
    )
    assert doubts(read) == [
        '"Flash memory" stands in several tables. It is one item, whose rate counts once.'
    ]


def test_a_row_that_only_rates_a_further_control_is_doubted():
    text = """
        Risk | Likelihood | Impact | Control | New likelihood | New impact
        Data is stolen | 4 | 5 | Encrypt the disks | 2 | 5
        | | | Lock the room | 3 | 4
        Site is down | 3 | 3 | Add a second host | 1 | 3
    """
    read = Read(xlsx(text, "A2:A3 B2:B3 C2:C3"))
    assert doubts(read) == ["Row 3 is read as a line, but may not be one."]
