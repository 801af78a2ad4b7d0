"""Hazard analyses of ISO 26262, as people write them."""

# ruff: noqa: E501

from itertools import product

import pytest

from fmeca._checks.audit import Audit
from fmeca._formats.profiles import parse_profile, shipped_profile
from support.worksheets import Read, xlsx

# For each severity and exposure, the ASIL at C1, C2 and C3.
TABLE = {
    1: ("QM QM QM", "QM QM QM", "QM QM A", "QM A B"),
    2: ("QM QM QM", "QM QM A", "QM A B", "A B C"),
    3: ("QM QM A", "QM A B", "A B C", "B C D"),
}
ALL = list(product(range(4), range(5), range(4)))
HEADER = "ID,Hazard,Operational situation,S,E,C,ASIL,Safety goal\n"


def asil(s, e, c):
    return TABLE[s][e - 1].split()[c - 1] if s and e and c else "QM"


def every_combination(stated):
    rows = (
        f"H{s}{e}{c},Jerk,Road {s}{e}{c},S{s},E{e},C{c},{stated(s, e, c)},Limit it"
        for s, e, c in ALL
    )
    return Read(HEADER + "\n".join(rows))


def problems(read):
    return [(each.rule, each.message) for each in Audit(read.study) if each.level != "note"]


def mismatches(read):
    return [each for each in Audit(read.study) if each.rule == "score-mismatch"]


def test_every_combination_gives_its_asil_and_lines_rank_by_it():
    read = every_combination(asil)
    assert read["class"] == [asil(*each) for each in ALL]
    assert read["needs_action"] == [asil(*each) != "QM" for each in ALL]
    ranked = [each.initial.class_name() for each in read.ranking.lines]
    assert ranked == sorted(ranked, key=["D", "C", "B", "A", "QM"].index)
    assert problems(read) == []


@pytest.mark.parametrize("stated", ["QM", "A", "B", "C", "D"])
def test_every_wrong_asil_is_an_error_of_its_own(stated):
    found = mismatches(every_combination(lambda *_ratings: stated))
    wrong = [row for row, ratings in enumerate(ALL, 2) if asil(*ratings) != stated]
    assert [(each.source.row, each.source.column) for each in found] == [(r, "G") for r in wrong]
    assert {each.level for each in found} == {"error"}


def test_a_wrong_asil_shows_its_working_and_says_when_it_is_too_low():
    read = Read(f"""{HEADER}H1,Locks,Motorway,S3,E4,C3,ASIL-B,Stay free
H2,Drifts,Town,S1,E2,C1,ASIL A,Hold the lane
H3,Hums,Parked,S0,E4,C3,B,Stay quiet
H4,Pulls,Bend,S3,E3,C2,-,Pull evenly
H5,Sticks,Bend,S3,E3,C2,E,Move freely
""")
    assert [each.message for each in mismatches(read)] == [
        "The ASIL is too low: the file states ASIL B, but S3 + E4 + C3 = 10 gives ASIL D.",
        "The ASIL is higher than needed: the file states ASIL A, but S1 + E2 + C1 = 4 gives QM.",
        "The ASIL is higher than needed: the file states ASIL B, but S0 gives QM.",
        "The ASIL is too low: the file states no ASIL, but S3 + E3 + C2 = 8 gives ASIL B.",
        '"E" is no ASIL. S3 + E3 + C2 = 8 gives ASIL B.',
    ]


@pytest.mark.parametrize(
    "written",
    ["D", "d", "ASIL D", "ASIL-D", "ASIL_D", "ASILD", "B(D)", "ASIL B (D)", "QM(D)", "D (highest)"],
)
def test_spellings_of_an_asil(written):
    read = Read(
        f"{HEADER}H1,Locks,Road,S3,E4,C3,{written},Stay free\nH2,Pulls,Road,S3,E4,C2,{written},Pull evenly"
    )
    assert read.findings("score-mismatch") == ["G3"]


def test_a_decomposed_asil_is_kept_as_written():
    read = Read(f"{HEADER}H1,Locks,Road,S3,E4,C3,B(D),Stay free\nH2,Hums,Road,S1,E1,C1,-,\n")
    assert [line.fields for line in read.lines] == [{"ASIL": "B(D)"}, None]
    assert problems(read) == []


def test_a_zero_gives_qm_without_the_other_ratings():
    read = Read(
        f"{HEADER}H1,Locks,Road,3,4,3,D,Stay free\nH2,Hums,Road,0,-,-,QM,\nH3,Ticks,Road,0,0,0,QM,"
    )
    assert read["class"] == ["D", "QM", "QM"]
    assert problems(read) == []


def test_ratings_that_are_off_the_scale_unreadable_or_missing_are_found():
    read = Read(f"""{HEADER}H1,Locks,Road,S3,E4,C3,D,Stay free
H2,Pulls,Road,S3,E5,C1,B,Pull evenly
H3,Sticks,Road,S2/S3,E4,C3,D,Move freely
H4,Slips,Road,S2,E3,,A,Grip
H5,Drifts,Road,S2,E2,C2,QM,
""")
    assert read.findings("rating-out-of-scale") == ["E3"]
    assert read.findings("rating-unreadable") == ["D4"]
    assert read.findings("rating-missing") == ["F5"]
    assert not read.findings("score-mismatch")


FORMS = {
    "bare numbers": """
        Hazard|S|E|C|ASIL
        Brakes unasked|3|4|3|D
        No brake light|2|3|2|C
        """,
    "levels with their words, and reasons": """
        No.|Function|Malfunction|Driving situation|Exposure|Rationale|Severity|Rationale|Controllability|Rationale|ASIL determination|Safety goal|Safe state
        1|Brake|Brakes unasked|Motorway|E4 - high probability|Most trips|S3 - life-threatening|Rear crash at speed|C3 - difficult to control|No warning|ASIL D|No braking unasked|Brake released
        2|Signal|No brake light|Town|E3 - medium probability|Monthly|S2 - severe|Low speed|C2 - normally controllable|Drivers see the gap|ASIL C|Light when braking|Hazard lights
        """,
    "words alone": """
        Hazard|Severity|Exposure|Controllability|ASIL
        Brakes unasked|Fatal|High|Uncontrollable|D
        No brake light|Severe|Medium|Normally controllable|C
        """,
    "words beside the letters": """
        Hazard|Severity|S|Exposure|E|Controllability|C|ASIL
        Brakes unasked|A crash at speed kills|3|Most trips|4|No time to react|3|D
        No brake light|A slow crash|2|Monthly|3|Most drivers cope|2|C
        """,
    "one cell": """
        Hazard|S/E/C|ASIL
        Brakes unasked|S3/E4/C3|D
        No brake light|2/3/2|C
        """,
    "German": """
        Nr.|Fehlfunktion|Fahrsituation|Gefährdung|Schwere|Exposition|Beherrschbarkeit|Begründung|ASIL|Sicherheitsziel|Sicherer Zustand
        1|Brakes unasked|Autobahn|Auffahrunfall|3|4|3|Keine Zeit|D|Nicht ungewollt bremsen|Bremse offen
        2|No brake light|Stadt|Leichter Auffahrunfall|2|3|2|Sichtbar|C|Licht beim Bremsen|Warnblinker
        """,
    "French": """
        Danger|Situation de conduite|Événement redouté|Sévérité (S)|Exposition (E)|Contrôlabilité (C)|ASIL|Objectif de sécurité
        Brakes unasked|Autoroute|Choc arrière|S3|E4|C3|D|Ne pas freiner sans demande
        No brake light|Ville|Choc léger|S2|E3|C2|C|Allumer les feux
        """,
    "Spanish": """
        Peligro|Situación operativa|Severidad|Exposición|Controlabilidad|ASIL|Objetivo de seguridad
        Brakes unasked|Autopista|3|4|3|ASIL D|No frenar sin orden
        No brake light|Ciudad|2|3|2|ASIL C|Encender la luz
        """,
    "Chinese": """
        编号|功能异常|运行场景|危害事件|严重度S|暴露率E|可控性C|ASIL等级|安全目标|安全状态
        1|Brakes unasked|高速公路|后车追尾|S3|E4|C3|D|避免非预期制动|释放制动
        2|No brake light|城市道路|轻微追尾|S2|E3|C2|C|制动时点亮|双闪
        """,
    "Japanese": """
        ハザード|運転状況|S|E|C|ASIL|安全目標
        Brakes unasked|高速道路|3|4|3|D|意図しない制動を防ぐ
        No brake light|市街地|2|3|2|C|制動灯を点ける
        """,
    "a second ASIL, of the goal": """
        Hazardous event|S|E|C|Safety goal|Safety goal ASIL|ASIL
        Brakes unasked|S3|E4|C3|Brake only when asked|D|D
        No brake light|S2|E3|C2|Brake only when asked|D|C
        """,
}


@pytest.mark.parametrize("form", FORMS)
def test_a_form_is_recognised_and_its_wrong_asil_found(form):
    read = Read(xlsx(FORMS[form]))
    assert read.study.profile.name == "iso-26262"
    assert read["mode"] == ["Brakes unasked", "No brake light"]
    assert [(r["severity"], r["exposure"], r["controllability"]) for r in read.records] == [
        (3, 4, 3),
        (2, 3, 2),
    ]
    assert [each.source.row for each in mismatches(read)] == [3]
    assert "ASIL C, but" in mismatches(read)[0].message
    assert not read.study.reading.doubts
    assert bool(read.lines[0].actions) == (
        FORMS[form].split("\n")[1].count("|") > 5 and "beside" not in form
    )
    assert "recognised as a hazard analysis" in str(read.study.reading.assumptions[0])


def test_the_texts_of_a_hazard_analysis():
    read = Read("""
        ID,Malfunction,Possible Cause,Operational Situation,Hazardous Event,Hazard,S,E,C,ASIL,SG ID,Safety goal,Safe state
        H1,Tailgate opens unasked,Stuck switch,Motorway,Load falls on the road,Open boot,S3,E4,C3,D,SG-1,Stay shut,Latched
        H2,Tailgate opens unasked,Stuck switch,Car wash,Water enters the boot,Open boot,S1,E2,C1,QM,,,
        """)
    assert read.keys()[:6] == ["code", "mode", "cause", "scenario", "effect", "local_effect"]
    assert read.keys()[-3:] == [None, "action", "compensation"]
    assert problems(read) == []


def test_ratings_after_a_measure():
    read = Read("""
        Hazard,S,E,C,ASIL,Safety goal,S,E,C,ASIL
        Locks,S3,E4,C3,D,Limit the torque,S3,E4,C1,B
        Pulls,S3,E4,C2,C,Limit the rate,S2,E4,C1,QM
        """)
    assert [each["class"] for each in read["revised"]] == ["B", "A"]
    assert read.findings("revised-score-mismatch") == ["J3"]


NO_HAZARD_ANALYSES = {
    "an FMEA with an ASIL column": """
        Item,Failure mode,Effect,S,O,D,RPN,ASIL
        Pump,Leaks,Wet floor,3,2,2,12,B
        Fan,Stops,Heat,2,3,1,6,QM
        """,
    "an FMEA with the ratings of the hazard too": """
        Item,Failure mode,Effect,Severity,Occurrence,Detection,RPN,S,E,C,ASIL
        Pump,Leaks,Wet floor,3,2,2,12,S3,E4,C1,B
        Fan,Stops,Heat,2,3,1,6,S1,E2,C2,QM
        """,
    "German": """
        Teil,Fehler,Folge,B,A,E,RPZ,ASIL
        Pumpe,Undicht,Nasser Boden,3,2,2,12,B
        Lüfter,Steht,Hitze,2,3,1,6,QM
        """,
    "French": """
        Élément,Mode de défaillance,Effet,G,F,D,C
        Pompe,Fuite,Sol mouillé,3,2,2,12
        Ventilateur,Arrêt,Chaleur,2,3,1,6
        """,
    "causes numbered C1 and effects numbered E1": """
        Failure mode,Effect no.,Cause no.,S,O,D
        Leaks,E1,C1,3,2,2
        Stops,E2,C2,2,3,1
        """,
}


@pytest.mark.parametrize("form", NO_HAZARD_ANALYSES)
def test_an_fmea_stays_an_fmea(form):
    read = Read(NO_HAZARD_ANALYSES[form])
    assert read.study.profile.name == "worksheet"
    assert read["score"] == [12, 6]
    assert not mismatches(read)


def test_a_profile_overrules_the_recognition_and_e_and_c_are_no_other_ratings():
    read = Read(xlsx(FORMS["bare numbers"]), profile=shipped_profile("rpn"))
    assert (read["severity"], read["occurrence"], read["detection"]) == (
        [3, 2],
        [None] * 2,
        [None] * 2,
    )
    assert read.lines[0].fields == {"E": "4", "C": "3", "ASIL": "D"}
    assert not any("recognised" in str(each) for each in read.study.reading.assumptions)


def test_a_profile_of_the_users_may_name_the_ratings_otherwise():
    text = """
        name: ours
        scales:
          severity: {levels: [{value: 0}, {value: 3}]}
          occurrence: {name: Exposure, symbol: E, levels: [{value: 0}, {value: 4}]}
          control: {name: Control, symbol: C, levels: [{value: 0}, {value: 3}]}
        """
    read = Read(xlsx(FORMS["French"]), profile=parse_profile(text.encode(), "ours.yaml"))
    assert read["score"] == [36, 12]


def test_a_hazard_with_an_asil_needs_a_goal_of_its_own_or_of_its_other_rows():
    read = Read(f"""{HEADER}H1,Locks,Town,S2,E4,C2,B,
H2,Locks,Motorway,S3,E4,C3,D,Stay free
H3,Pulls,Bend,S3,E3,C2,B,
H4,Hums,Parked,S0,E4,C0,QM,
""")
    assert read.findings("action-missing") == ["H4"]


def test_goals_in_a_table_of_their_own_treat_the_hazards_that_they_name():
    read = Read(
        """
        | Malfunction ID | Malfunction | Function | Cause |
        |---|---|---|---|
        | M1 | Locks | Steer | Jam |
        | M2 | Pulls | Steer | Offset |

        | ID | Malfunction | Situation | S | E | C | ASIL |
        |---|---|---|---|---|---|---|
        | HE-01 | Locks | Town | S2 | E4 | C2 | B |
        | HE-02 | Locks | Motorway | S3 | E4 | C3 | D |
        | HE-03 | Pulls | Bend | S3 | E3 | C2 | B |

        | ID | Safety goal | ASIL | Covers |
        |---|---|---|---|
        | SG-1 | The wheel stays free to turn | D | HE-01, HE-2 |
        """,
        "hara.md",
    )
    assert read["class"] == ["B", "D", "B"]
    assert [bool(line.actions) for line in read.lines] == [True, True, False]
    assert read.actions()[0].text == "The wheel stays free to turn"
    assert len(read.findings("action-missing")) == 1


def test_a_file_with_an_fmea_too_gives_one_of_them_and_names_the_other():
    fmea = "Failure mode|Effect|S|O|D\nLeaks|Wet floor|8|2|2\nStops|Heat|2|3|1"
    data = xlsx({"HARA": FORMS["bare numbers"], "DFMEA": fmea})
    read = Read(data)
    assert read["score"] == [32, 6]
    assert "--profile iso-26262" in read.cures()
    read = Read(data, profile=shipped_profile("iso-26262"))
    assert read["class"] == ["D", "A"]
    assert "leave out --profile" in read.cures()


def test_a_table_with_no_column_for_goals_gets_only_a_note():
    read = Read("Hazard,S,E,C,ASIL\nLocks,S3,E4,C3,D\nPulls,S3,E4,C2,C")
    assert problems(read) == []
    assert read.findings("action-missing") == ["B2", "B3"]


def test_headers_over_two_rows_and_merged_hazards():
    rows = """
        ||Severity||Exposure||Controllability|||
        Hazard|Scenario|Class|Justification|Class|Justification|Class|Justification|ASIL|Safety goal
        Locks|Motorway|S3|Fast|E4|Often|C3|No time|D|Stay free
        |Town|S1|Slow|E4|Often|C2|Can brake|A|
        Pulls|Bend|S2|Medium|E3|Monthly|C2|Can steer|A|Pull evenly
        """
    read = Read(xlsx(rows, "C1:D1 E1:F1 G1:H1 A3:A4 J3:J4"))
    assert (read["class"], problems(read)) == (["D", "A", "A"], [])


def test_a_card_for_each_hazard():
    card = "Hazard,{}\nSituation,Bend\nSeverity,S3\nExposure,{}\nControllability,C3\nASIL,C\n"
    read = Read(card.format("Locks", "E4") + ",\n" + card.format("Pulls", "E3"))
    assert read["class"] == ["D", "C"]
    assert len(mismatches(read)) == 1


def test_ratings_in_a_table_of_their_own():
    read = Read("""
        | ID | Hazard | Situation | Consequence |
        |---|---|---|---|
        | H1 | Locks | Motorway | Crash |
        | H2 | Pulls | Bend | Runs wide |

        | ID | S | E | C | ASIL |
        |---|---|---|---|---|
        | H1 | **S3** | **E4** | **C3** | **ASIL C** |
        | H2 | S2 (hurt) | E3 (monthly) | C2 (most cope) | A |
        """)
    assert (read["mode"], read["class"]) == (["Locks", "Pulls"], ["D", "A"])
    assert len(mismatches(read)) == 1


def test_an_empty_form_is_recognised():
    read = Read("ID,Hazard,Operational situation,Severity,Exposure,Controllability,ASIL\n")
    assert (read.study.profile.name, read.lines) == ("iso-26262", [])


def test_rows_that_give_only_a_further_situation_are_lines():
    read = Read(f"""{HEADER}H1,Locks,Motorway,S3,E4,C3,D,Stay free
,,Snow,,E2,C3,B,
,,Towing,,E1,C2,QM,
H2,Pulls,Bend,S2,E3,C2,A,Pull evenly
,,Town,S1,E4,C2,A,
""")
    assert (read["class"], problems(read)) == (["D", "B", "QM", "A", "A"], [])


@pytest.mark.parametrize(("goal", "covers"), [("SG-1", ""), ("", "H1")])
def test_a_goal_needs_the_highest_asil_of_its_hazards(goal, covers):
    hazards = f"""
        ID|Hazard|S|E|C|ASIL|Safety goal
        H1|Locks|S3|E4|C3|D|{goal}
        H2|Pulls|S2|E3|C2|A|SG-1
        H3|Sticks|S3|E4|C2|C|SG-1, SG-2
        """
    goals = f"""
        ID|Safety goal|ASIL|Covers
        SG-1|The wheel stays free|B|{covers}
        SG-2|The wheel comes back|A(C)|
        """
    (finding,) = mismatches(Read(xlsx({"HARA": hazards, "Goals": goals})))
    assert (str(finding.source), finding.level) == ('sheet "Goals", cell C2', "error")
    assert finding.message == (
        'The safety goal has only ASIL B, but its hazard in sheet "HARA", row 2 has ASIL D.'
    )
