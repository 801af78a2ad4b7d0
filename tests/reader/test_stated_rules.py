"""Decision rules that a file states: in a note, a header, prose or a label beside a number."""

import pytest

from fmeca._formats.profiles import shipped_profile
from support.worksheets import Read, xlsx

HEADER = "Failure mode|Effect|Cause|Severity|Occurrence|Detection|RPN|Action"
LINES = """Latch slips|Door opens|Wear|5|5|5|125|
Hinge squeaks|Noise|Dry pin|4|5|5|100|
Seal leaks|Wet floor|Age|9|2|1|18|
Lamp dims|Dark|Age|2|3|4|24|"""
TABLE = f"{HEADER}\n{LINES}"


def rules(read):
    """Each condition, with a question mark where it is assumed."""
    return [rule.when + "?" * rule.assumed for rule in read.study.profile.rules]


def noted(note):
    return Read(xlsx(f"{note}\n\n{TABLE}"))


def markdown(prose):
    header, *lines = (f"|{row}|" for row in TABLE.split("\n"))
    return Read("\n".join([prose, "", header, "|-" * 8 + "|", *lines]), "a.md")


def doubts(read):
    return [str(doubt.message) for doubt in read.study.reading.doubts]


def test_a_sentence_over_the_table():
    read = Read("""
        Lines with an RPN above 50 need an action.

        Failure mode,Effect,Cause,Severity (1-5),Occurrence (1-5),Detection (1-5)
        Hinge squeaks,Annoyance,Dry pin,3,4,4
        Latch slips,Door swings open,Worn catch,4,4,4
        """)
    assert read["rule"] == [None, "RPN > 50, from A1"]
    assert [rule.assumed for rule in read.ranking.rules()] == [False]
    assert not read.ranking.assumptions()


@pytest.mark.parametrize(
    ("note", "expected"),
    [
        ("Action required if RPN >= 100 or S >= 9", "S >= 9; RPN >= 100"),
        ("Action is required when the RPN exceeds 80.", "RPN > 80"),
        ("Any RPN of 120 or more must be reduced", "RPN >= 120"),
        ("An RPN greater than or equal to 120 requires corrective action", "RPN >= 120"),
        ("Mitigate all risks with RPN 150+", "RPN >= 150"),
        ("RPN>=100 -> action", "RPN >= 100"),
        ("RPN > 100 is not acceptable", "RPN > 100"),
        ("RPN > 100: action within two weeks", "RPN > 100"),
        ("RPN > 100: action is needed within 30 days", "RPN > 100"),
        ("1) RPN > 100 needs action", "RPN > 100"),
        ("RPN (S x O x D) above 90 needs action", "RPN > 90"),
        ("S x O x D >= 90 needs action", "RPN >= 90"),
        ("RPN = S x O x D. Values above 90 need action.", "RPN > 90"),
        ("No action is needed unless the RPN is above 60", "RPN > 60"),
        ("below 40 is acceptable", "RPN >= 40"),
        ("An RPN up to 40 is acceptable", "RPN > 40"),
        ("RPN < 40: no action required", "RPN >= 40"),
        ("The RPN must not exceed 80", "RPN > 80"),
        ("Action if S >= 5 and O >= 4, or RPN >= 32", "S >= 5 and O >= 4; RPN >= 32"),
        ("RPN > 80 or severity 9 or 10 requires action", "S >= 9; RPN > 80"),
        ("Action for RPN > 80. Severity 9-10 always requires action.", "S >= 9; RPN > 80"),
        ("Lines with RPN > 80 and all lines with S > 8 need action", "S > 8; RPN > 80"),
        ("S >= 8 requires action regardless of RPN", "S >= 8; RPN >= 100?"),
        ("A severity of 10 requires action", "S >= 10; RPN >= 100?"),
        ("Lines that have an RPN above 90 need action", "RPN > 90"),
        ("Section 4.2 requires action when RPN > 90", "RPN > 90"),
        ("The team chose a cut-off value of 80 for the RPN.", "RPN >= 80"),
        ("Bei RPZ > 125 oder B > 8 sind Maßnahmen einzuleiten", "S > 8; RPN > 125"),
        ("Habrá medidas para los riesgos cuyo número de RPN sea mayor a 20", "RPN > 20"),
        ("RPZ > 125", "RPN > 125"),
        ("Seuil de criticité : 24", "RPN >= 24"),
        ("RPN threshold = 120", "RPN >= 120"),
        ("Threshold|120", "RPN >= 120"),
        ("Project|Door|RPN limit:|120", "RPN >= 120"),
        ("Action threshold\n120", "RPN >= 120"),
        ("Maximum acceptable RPN|120", "RPN > 120"),
        ("Action required if RPN >|120", "RPN > 120"),
        ("RPN threshold|120\nSeverity threshold|8", "S >= 8; RPN >= 120"),
        ("RPN > 120|Action required", "RPN > 120"),
        ("Action is required when:\nRPN >= 120\nS >= 9", "S >= 9; RPN >= 120"),
        ("Une action est obligatoire si la criticité est supérieure ou égale à 24", "RPN >= 24"),
        ("Au-delà de 48, une action corrective est nécessaire", "RPN > 48"),
        ("Ab einer RPZ von 125 sind Maßnahmen erforderlich", "RPN >= 125"),
        ("Maßnahmen sind erforderlich, wenn die RPZ größer als 125 ist", "RPN > 125"),
        ("Se requiere acción si el NPR es mayor o igual a 100", "RPN >= 100"),
        ("Un IPR superiore a 90 richiede un'azione correttiva", "RPN > 90"),
        ("NPR acima de 90 requer ação", "RPN > 90"),
        ("RPN powyżej 120 wymaga działań", "RPN > 120"),
        ("При ПЧР более 125 необходимы мероприятия", "RPN > 125"),
        ("RPN大于等于100时必须采取措施", "RPN >= 100"),
        ("RPN＞100需要改进", "RPN > 100"),
        ("RPNが100以上の場合は対策が必要", "RPN >= 100"),
        ("RPN 100 초과 시 조치 필요", "RPN > 100"),
        ("Bij een RPN boven 80 is actie vereist", "RPN > 80"),
        ("Items with RPN > 50 are flagged critical", "RPN > 50?"),
        ("RPN target < 90", "RPN >= 90?"),
    ],
)
def test_a_stated_rule(note, expected):
    read = noted(note)
    assert ("; ".join(rules(read)), doubts(read)) == (expected, [])


@pytest.mark.parametrize(
    "note",
    [
        "5 items have RPN > 100",
        "Five items have an RPN above 200 and need action",
        "3 défaillances ont un IPR > 200",
        "Items with RPN > 200: 5",
        "Number of lines with RPN > 200 that need action",
        "RPN > 200|5",
        "Action required (RPN > 200)|5",
        "RPN > 200\n5",
        "No line has an RPN above 200",
        "FM3 (RPN > 200) needs action",
        "Highest RPN|125",
        "RPN 125 needs action",
        "RPN = S x O x D (1-1000)",
        "Severity: 1-10, where 10 requires immediate action",
        "Severity 3 needs a repair action",
        "Pressure above 80 requires action",
        "Action is required above 80 % load",
        "Voltage threshold|24",
        "Threshold|5",
        "Threshold: 30 ms",
        "Threshold\n20\n30",
        "The actions reduced every RPN below 60",
        "The residual RPN must be below 60",
        "Do not use a threshold such as RPN > 200",
        "RPN > 200 does not by itself require action",
        "For example, RPN > 200 may need action",
        "RPN above 0 needs action",
        "The pump seal has an RPN above 120 and needs action",
        "All RPNs are below 300, so no action is needed",
        "The previous version needed action at RPN > 200",
        "Reduce the risk of pressure above 20 bar with a relief valve",
        "Risk reduction is required for more than 20 patients",
        "RPN threshold exceeded|12",
        "Threshold|24|V",
        "Sensor|Threshold|Response\nLevel|24|Trip",
        "Top risks (RPN > 200)",
    ],
)
def test_what_is_no_rule(note):
    read = noted(note)
    assert (rules(read), doubts(read)) == ([], [])
    assert read["needs_action"] == [True, True, True, False]


@pytest.mark.parametrize(("sign", "verdicts"), [(">", [True, False]), ("≥", [True, True])])
def test_strict_and_other_bounds(sign, verdicts):
    assert noted(f"RPN {sign} 100 needs action")["needs_action"][:2] == verdicts


@pytest.mark.parametrize(
    ("old", "new", "place"),
    [
        ("RPN", "RPN (action if > 110)", "G1"),
        ("|Action", "|Action (if RPN > 110)", "H1"),
        ("|Action", "|Action|RPN > 110?", "I1"),
    ],
)
def test_a_rule_in_a_header(old, new, place):
    assert Read(xlsx(TABLE.replace(old, new)))["rule"][0] == f"RPN > 110, from FMEA!{place}"


def test_a_rule_on_another_sheet():
    read = Read(xlsx({"Method": "How we rank\n|RPN > 110 needs action", "FMEA": TABLE}))
    assert read["rule"][0] == "RPN > 110, from Method!B2"


def test_a_rule_under_a_long_table():
    lines = (f"Mode {n}|Effect|Cause|5|5|{n % 9 + 1}|{25 * (n % 9 + 1)}|" for n in range(600))
    read = Read(xlsx("\n".join([HEADER, *lines, "", "Note: RPN > 110 needs action"])))
    assert rules(read) == ["RPN > 110"]


def test_a_sentence_that_a_csv_file_cuts_at_its_commas():
    note = "If the RPN is above 110, or S >= 9, the designer must take action"
    assert rules(Read(f"{note}\n\n{TABLE.replace('|', ',')}")) == ["S >= 9", "RPN > 110"]


def test_one_limit_for_tables_with_different_ratings_is_a_doubt():
    other = "Failure mode|Effect|Severity|Occurrence\nBelt slips|Stop|8|7\nPin shears|Stop|6|3"
    read = Read(xlsx({"Door": f"RPN > 110 needs action\n\n{TABLE}", "Drive": other}))
    assert "This limit is used for all tables, though some have fewer ratings." in doubts(read)


def test_the_text_of_a_line_is_no_rule():
    assert rules(Read(xlsx(TABLE.replace("125|", "125|RPN > 120, so action is needed")))) == []


def test_a_sentence_wrapped_in_prose():
    read = markdown("# Door\n\nAny failure whose **RPN** is\ngreater than 110 must be mitigated.")
    assert read["rule"][0] == "RPN > 110, from row 3"


def test_a_sentence_of_a_document_is_quoted_as_its_place():
    table = TABLE.replace("|", " & ").replace("\n", " \\\\\n")
    text = (
        f"Act if the RPN is above 110.\n\n\\begin{{tabular}}{{llllllll}}\n{table}\n\\end{{tabular}}"
    )
    place = 'the text above table 1, "Act if the RPN is above 110."'
    assert Read(text, "a.tex")["rule"][0] == f"RPN > 110, from {place}"


def test_a_heading_is_no_rule():
    assert rules(markdown("## Recommended actions (RPN > 200)\n\n## RPN > 300")) == []


def test_the_headers_name_the_ratings():
    read = Read("""
        Agir si C >= 24 ou G = 4

        Mode de défaillance;Effet;G;F;D;C
        Fuite;Sol mouillé;4;1;1;4
        Usure;Bruit;3;4;2;24
        Jeu;Bruit;3;3;2;18
        """)
    assert (rules(read), read["needs_action"]) == (["S >= 4", "RPN >= 24"], [True, True, False])


def test_a_threshold_replaces_the_assumed_rule_on_severity_and_says_so():
    read = noted("RPN > 110 needs action")
    assert read["needs_action"] == [True, False, False, False]
    assert read.ranking.assumptions() == [
        "1 line has a top severity, but needs no action by the file's rules."
    ]


def test_two_limits_are_a_doubt_and_the_lower_counts():
    read = noted("RPN > 110 needs action\n\n\n\nThreshold|20")
    assert rules(read) == ["RPN >= 20?"]
    assert doubts(read) == [
        "The file gives two limits: RPN > 110 here, and RPN >= 20 at FMEA!B5. The lower is used."
    ]


@pytest.mark.parametrize(
    "second", ["RPN >= 111 must be reduced", "Stop at once if RPN > 300", "Below 40 is acceptable"]
)
def test_statements_that_agree(second):
    read = Read(xlsx({"Notes": second, "FMEA": f"RPN > 110 needs action\n\n{TABLE}"}))
    assert (read["needs_action"], doubts(read)) == ([True, False, False, False], [])


def test_a_limit_that_no_line_can_reach_is_a_doubt():
    read = Read(xlsx("RPN > 200 needs action\n\n" + TABLE.replace("9|2|1|18", "3|2|1|6")))
    assert doubts(read) == [
        "No line can reach RPN > 200: the largest score on these scales is 125."
    ]


def test_a_limit_on_scores_that_are_not_ours_is_a_doubt():
    read = Read(xlsx(f"RPN > 110 needs action\n\n{TABLE}"), settings={"severity-worst": "low"})
    assert rules(read) == []
    assert "This limit is not used" in " ".join(doubts(read))


def test_a_rule_on_another_figure_is_told_and_not_used():
    read = noted("Action is needed if S x O >= 36")
    assert rules(read) == []
    assert "The rule at FMEA!A1 is not used" in " ".join(map(str, read.study.reading.assumptions))


def test_action_priority_stays_beside_a_stated_rule():
    read = Read("""
        RPN > 100 needs action

        Failure mode,Effect,S,O,D,AP
        Seal leaks,Fire,9,6,1,H
        Lamp dims,Dark,3,6,6,L
        Knob sticks,Delay,2,3,3,L
        """)
    assert read["needs_action"] == [True, True, False]


def test_a_profile_that_the_user_names_comes_first():
    read = Read(xlsx(f"RPN > 110 needs action\n\n{TABLE}"), profile=shipped_profile("rpn"))
    assert read["needs_action"] == [True, True, True, False]


def test_the_rule_is_shown_and_stored(cli, tmp_path):
    book, study = tmp_path / "door.xlsx", tmp_path / "door.fmeca.yaml"
    book.write_bytes(xlsx(f"RPN > 110 needs action\n\n{TABLE}"))
    told = "The file asks for action at RPN > 110 (FMEA!A1)."
    assert told in cli("inspect", book, "--json").json["assumptions"]
    cli("convert", book, study)
    lines = cli("rank", study, "--json").json["lines"]
    assert [line["rule"] for line in lines] == ["RPN > 110, from FMEA!A1", None, None, None]
