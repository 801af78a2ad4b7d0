"""Which tables give lines, and what the others give to those lines."""

import pytest

from fmeca._model.errors import FmecaError
from support.worksheets import Read, xlsx

LINES = """ID|Failure mode|Effect|S|Cause|O|D|RPN
F-1|Glue joint opens|Shelf drops|8|Too little glue|4|5|160
F-2|Glue joint opens|Shelf drops|8|Dusty surface|3|6|144
F-3|Hole misplaced|Shelf tilts|5|Worn jig|4|3|60"""
SCORES = [160, 144, 60]
JOINED = "joined to the lines of another table"
UNMATCHED = "in a summary or a table of actions, and matches no line"


def markdown(tables):
    parts = []
    for heading, table in tables.items():
        header, *rows = (f"|{row}|" for row in table.splitlines())
        parts += [f"## {heading}", "", header, "|-" * (header.count("|") - 1) + "|", *rows, ""]
    return "\n".join(parts)


LAYOUTS = {
    "markdown": lambda other: markdown({"Analysis": LINES, "Next": other}),
    "under": lambda other: xlsx(f"{LINES}\n\n{other}"),
    "sheet": lambda other: xlsx({"Analysis": LINES, "Next": other}),
}


def actions(read):
    return [[action.text for action in read.actions(at)] for at in range(len(read.lines))]


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize(
    ("header", "first", "second"),
    [
        ("Failure mode", "Glue joint opens (amount)", "Glue joint opens (dust)"),
        ("Failure mode", "Joint opens - too little glue", "Dusty joint"),
        ("Failure mode|RPN", "Glue joint opens|160", "Glue joint opens|144"),
        ("ID", "F-1", "F-2"),
        ("No.|Addresses", "A-1|F-1", "A-2|see F-2"),
    ],
)
def test_a_table_of_actions_gives_them_to_the_right_lines(layout, header, first, second):
    plan = f"{header}|Action|Owner\n{first}|Meter it|Kim\n{second}|Blow it clean|Ada"
    read = Read(LAYOUTS[layout](plan))
    assert (read["score"], actions(read)) == (SCORES, [["Meter it"], ["Blow it clean"], []])
    assert (read.actions(1)[0].owner, read.cures()) == ("Ada", "")
    assert JOINED in read.skipped().values()


def test_an_action_that_matches_no_line_is_listed_and_given_to_none():
    plan = "Failure mode|Action|Owner\nHole too deep|Add a stop|Kim\nHole misplaced|New jig|Ada"
    read = Read(LAYOUTS["under"](plan))
    assert (actions(read), read.skipped()[7]) == ([[], [], ["New jig"]], UNMATCHED)


def test_several_actions_of_a_line_keep_their_owners_and_dates():
    lines = "ID|Failure mode|S|O|Action\nF-1|Leaks|8|2|Reseal\nF-2|Jams|5|3|"
    plan = """ID|Action|Owner|Due date
        F-1|Add a drip tray|Kim|2031-03-01
        F-1, F-2|Train staff|Kim|2031-04-01"""
    read = Read(xlsx({"FMEA": lines, "Plan": plan}))
    assert actions(read) == [["Reseal", "Add a drip tray", "Train staff"], ["Train staff"]]
    assert [(action.owner, action.due) for action in read.actions()] == [
        ("", ""),
        ("Kim", "2031-03-01"),
        ("Kim", "2031-04-01"),
    ]


def test_lines_of_one_table_share_the_item_that_its_heading_names():
    form = "ID|Failure mode|Cause|S|O|D|RPN\n"
    tables = {
        "3. Heater module FMEA": form + "H-1|Stays on|Weld|8|3|4|96\nH-2|Stays off|Fuse|7|2|2|28",
        "4.1 DFMEA: Vent": form + "V-1|Jams open|Bent arm|5|4|5|100\nV-2|Jams shut|Rust|4|3|2|24",
        "FMEA table": form + "X-1|Hums|Loose lid|1|2|2|4",
        "5. To do": "ID|Module|Failure mode|RPN|Action\nH-1|Heater|Stays on|96|Add a fuse",
    }
    read = Read(markdown(tables))
    assert read["item"] == ["Heater module"] * 2 + ["Vent"] * 2 + [""]
    assert actions(read)[0] == ["Add a fuse"]


def test_a_summary_may_be_longer_than_each_table_that_it_restates():
    form = "ID|Item|Failure mode|S|O|Action|Owner\n"
    tables = {
        "Pump": form + "P-1|Seal|Leaks|8|2|Reseal|Kim\nP-2|Shaft|Jams|5|3|Oil|Kim",
        "Fan": form + "F-1|Blade|Cracks|7|2|Coat|Ada\nF-2|Motor|Hums|2|3|Fix|Ada",
        "Watch": "ID|Failure mode|S|O\nP-1|Seal leak|8|2\nF-1|Crack|7|2\nP-2|Jam|5|3",
    }
    assert Read(markdown(tables))["score"] == [16, 15, 14, 6]


def test_a_failure_that_only_a_shorter_table_has_is_a_line():
    other = "Failure mode|S|O|D\nHole misplaced|5|4|3\nGlue joint opens|8|4|5\nBurns|10|6|7"
    assert Read(LAYOUTS["sheet"](other))["score"] == [*SCORES, 420]


def test_details_of_a_few_lines_do_not_count_them_twice():
    lines = "Failure mode|S|O\n" + "\n".join(f"Fault {n}|{n}|2" for n in range(1, 8))
    details = "Failure mode|Cause|Effect|S|O\nFault 6|Wear|Stop|6|2\nFault 7|Dirt|Fire|7|2"
    read = Read(xlsx({"All": lines, "Details": details}))
    assert sorted(read["score"]) == [2, 4, 6, 8, 10, 12, 14]


def test_a_narrow_decision_names_the_option_that_settles_it():
    data = LAYOUTS["sheet"]("Failure mode|Action\nPaint peels|Sand first\nLabel fades|Laminate")
    read = Read(data)
    assert [str(doubt.place) for doubt in read.study.reading.doubts] == ['sheet "Next", row 2']
    assert "-row 'Next!2-3'" in read.cures()
    taken, skipped = Read(data, take_rows=("Next!2-3",)), Read(data, skip_rows=("Next!2-3",))
    assert (taken["score"], taken.cures()) == ([*SCORES, None, None], "")
    assert (skipped["score"], skipped.cures()) == (SCORES, "")


def test_a_row_of_a_summary_can_be_taken_in():
    data = LAYOUTS["under"]("Failure mode|S|O|D\nHole misplaced|5|4|3\nGlue joint opens|8|4|5")
    assert Read(data)["score"] == SCORES
    assert Read(data, take_rows=("7",)).by_row() == {2: 160, 3: 144, 4: 60, 7: 60}


def test_an_overview_and_statistics_are_no_cards():
    card = "項目|内容\n故障モード|{}\n重大度 (S)|{}\n発生頻度 (O)|2\n検出性 (D)|3"
    tables = {
        "概要": "項目|内容\n対象システム|給湯器\n故障モード数|2件",
        "FM-1": card.format("センサ断線", 9),
        "FM-2": card.format("点火しない", 4),
        "集計": "項目|値\n故障モード総数|2\nRPN最大値|54",
        "Figures": "Figure|Value\nHighest severity|9\nHighest occurrence|2",
    }
    read = Read(markdown(tables))
    assert read["score"] == [54, 24]
    assert (read.skipped()[3], read.skipped()[28]) == ("above the header", "outside the worksheet")


def test_cards_that_detail_the_rows_of_a_table_add_no_lines():
    card = "Field|Value\nFailure mode|Hole misplaced\nSeverity|5\nOccurrence|4\nAction|New jig"
    read = Read(markdown({"Analysis": LINES, "F-3": card}))
    assert (read["score"], actions(read)) == (SCORES, [[], [], ["New jig"]])


def test_a_rated_top_list_does_not_hide_the_other_cards():
    card = "Field|Value\nFailure mode|{}\nEffect|Stop\nSeverity|{}\nOccurrence|2"
    rated = {"Leaks": 9, "Jams": 7, "Hums": 2, "Rusts": 3}
    tables = {mode: card.format(mode, severity) for mode, severity in rated.items()}
    read = Read(markdown(tables | {"Worst": "Failure mode|S|O\nLeaks|9|2\nJams|7|2"}))
    assert sorted(read["score"]) == [4, 6, 14, 18]


@pytest.mark.parametrize(
    "between",
    [
        "ID|Action|Owner\nF-1|Meter it|Kim",
        "No.|Severity|Description|Effect\n1|Low|Hardly seen|None\n2|High|Hurts|Injury",
    ],
)
def test_a_worksheet_may_go_on_below_another_table(between):
    read = Read(LAYOUTS["under"](f"{between}\n\nF-4|Burns|Fire|10|Spark|6|7|420"))
    assert (read["score"], 6 in read.skipped()) == ([*SCORES, 420], True)


def test_actions_may_name_the_cause_or_the_number_of_their_line():
    plan = "Failure mode|Cause|Action|Owner\nJoint opens|Dust on the surface|Blow it clean|Kim"
    assert actions(Read(LAYOUTS["sheet"](plan))) == [[], ["Blow it clean"], []]
    lines = "No.|Failure mode|S|O\n1|Leaks|8|2\n2|Jams|5|3\n3|Hums|2|2"
    read = Read(xlsx({"Lines": lines, "Plan": "FMEA line|Action|Owner\n2|Oil it|Kim"}))
    assert actions(read) == [[], ["Oil it"], []]


def test_a_title_may_say_that_a_plain_list_is_an_fmea():
    table = "ID|Hazard|Mitigation\nH1|Hose splits|Fit a sleeve\nH2|Lid falls|Add a stay"
    assert Read(xlsx({"Skid FMEA": table}))["mode"] == ["Hose splits", "Lid falls"]
    assert Read(xlsx({"Sheet1": table}))["mode"] == ["Hose splits", "Lid falls"]
    with pytest.raises(FmecaError, match="no FMEA worksheet"):
        Read(xlsx({"Sheet1": table.replace("Hazard", "Issue")}))


def test_a_table_that_is_hardly_an_fmea_is_read_with_a_doubt():
    table = "Component,Description,Cause\nPump,It makes a noise,Worn bearing\n"
    assert "--column mode=Description" in Read(table).cures()
    read = Read(table, columns={"mode": "Description"})
    assert (read["mode"], "--column mode" in read.cures()) == (["It makes a noise"], False)


def test_rates_that_are_split_into_safe_and_dangerous_need_no_modes():
    read = Read("Element,λ FIT,Safe %,λ_S,Dang %,λ_D\nProcessor,30,50,15,50,15\nSwitch,6,50,3,50,3")
    assert set(read["item"]) == {"Processor", "Switch"}


def test_an_unrated_worksheet_with_the_same_codes_or_causes_has_lines_of_its_own():
    other = """ID|Failure mode|Effect|Cause
        F-1|Paint peels|Looks poor|Dusty surface
        F-2|Leg short|Table rocks|Worn jig"""
    assert Read(LAYOUTS["sheet"](other))["score"] == [*SCORES, None, None]


@pytest.mark.parametrize("name", ["Sheet2", "Shelf (2)", "Copy of Shelf", "Appendix B", "Feuil3"])
def test_a_full_copy_counts_once(name):
    header, *lines = LINES.splitlines()
    data = xlsx({"Shelf": LINES, name: "\n".join([header, *reversed(lines)])})
    read = Read(data)
    assert (read["score"], read.cures()) == (SCORES, "")
    assert f"--take-row '{name}!2-4'" in str(read.study.reading.assumptions[0])
    assert len(Read(data, take_rows=(f"{name}!2-4",)).lines) == 6


def test_a_copy_with_one_other_rating_is_not_dropped():
    other = LINES.replace("5|Worn jig|4|3|60", "5|Worn jig|5|3|75")
    assert 75 in Read(xlsx({"Shelf": LINES, "Sheet2": other}))["score"]


@pytest.mark.parametrize("names", [("Shelf A", "Shelf B"), ("Port", "Starboard")])
def test_like_sheets_about_different_things_both_count_with_a_doubt(names):
    read = Read(xlsx(dict.fromkeys(names, LINES)))
    assert [str(doubt.message) for doubt in read.study.reading.doubts] == [
        "3 lines of this table are in another table too, and count twice."
    ]


def test_a_top_list_in_words_repeats_the_lines_in_numbers():
    lines = "ID|Risk|Cause|Probability|Impact\nR1|Crane is late|Storm|4|4\nR2|Frost|Winter|3|2"
    top = "ID|Risk|Probability|Impact\nR1|Crane is late|Likely|Major"
    assert Read(xlsx({"Register": lines, "Top 10": top}))["score"] == [16, 6]


def test_a_matrix_of_ids_gives_no_lines():
    matrix = """Probability/Impact|Negligible|Minor|Moderate|Major|Catastrophic
        Rare|||||
        Unlikely||R06|R13|R05|R14
        Possible||R10  R19|R02  R09  R12  R15|R07  R11  R24|
        Likely|||R01  R04  R16  R17|R03  R08  R25|"""
    assert Read(xlsx({"Analysis": LINES, "Matrix": matrix}))["score"] == SCORES
