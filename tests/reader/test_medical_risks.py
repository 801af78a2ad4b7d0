"""Risk analyses of ISO 14971, as people write them."""

# ruff: noqa: E501

from datetime import date

import pytest

from fmeca._analysis.matrix import line_matrix
from fmeca._analysis.treatment import line_state
from fmeca._checks.audit import Audit
from fmeca._formats.profiles import shipped_profile
from support.worksheets import Read, xlsx

CHAIN = "Hazard|Hazardous situation|Harm|Severity|"
FIRST, SECOND = "Free flow|Too much is given|Coma|5|", "Silent alarm|A gap goes unseen|Pain|2|"


def sheet(header, first, second, *more, **options):
    rows = [CHAIN + header, FIRST + first, SECOND + second]
    rows += [f"Fault {at}|Exposed {at}|Harm {at}|3|{row}" for at, row in enumerate(more)]
    return Read("\n".join(rows).replace("|", "\t"), **options)


def problems(read):
    rules = {each.rule for each in Audit(read.study) if each.level != "note"}
    return rules - {"action-missing"}


def assumptions(read):
    return " ".join(map(str, read.study.reading.assumptions))


FORMS = {
    "English": "ID|Hazard|Foreseeable sequence of events|Hazardous situation|Harm|Severity|Probability|Risk control measures|Verification|Residual severity|Residual probability|Benefit-risk analysis",
    "long headers": "Risk ID|Potential hazard|Reasonably foreseeable sequence or combination of events|Hazardous Situation (exposure)|Harm to the patient|Severity of harm|Probability of occurrence of harm|Risk control(s)|Verification of effectiveness|Severity of harm|Probability of occurrence of harm|Risk/benefit",
    "French": "N°|Phénomène dangereux|Séquence d'événements|Situation dangereuse|Dommage|Gravité|Probabilité|Mesures de maîtrise du risque|Vérification|Gravité résiduelle|Probabilité résiduelle|Rapport bénéfice/risque",
    "German": "Nr.|Gefährdung|Abfolge von Ereignissen|Gefährdungssituation|Schaden|Schweregrad|Wahrscheinlichkeit|Risikobeherrschung|Verifizierung|Schweregrad|Wahrscheinlichkeit|Nutzen-Risiko",
    "Spanish": "ID|Peligro|Secuencia de eventos|Situación peligrosa|Daño|Severidad|Probabilidad|Control del riesgo|Verificación|Severidad residual|Probabilidad residual|Beneficio-riesgo",
    "Italian": "ID|Pericolo|Sequenza di eventi|Situazione pericolosa|Danno|Gravità|Probabilità|Misure di controllo|Verifica|Gravità residua|Probabilità residua|Rischio/beneficio",
    "Chinese": "编号|危险源|可预见的事件序列|危险情况|伤害|严重度|概率|风险控制措施|验证|严重度|概率|受益风险分析",
}


@pytest.mark.parametrize("form", FORMS)
def test_a_form_is_recognised(form):
    read = Read(
        xlsx(f"""{FORMS[form]}
R1|Line voltage|The cable wears through|A nurse touches the wire|Electric shock|5|3|Double insulation|Test report 12|5|1|The therapy saves lives
R2|Heat|The fan is blocked|The case lies on the skin|Burn|2|4|Thermal cut-out|Test report 14|2|2|""")
    )
    assert read.keys() == [
        *("code", "mode", "cause", "next_effect", "effect", "severity", "occurrence", "action"),
        *("evidence", "revised_severity", "revised_occurrence", "justification"),
    ]
    assert (read["score"], read.revised()) == ([15, 8], [5, 4])
    assert read.study.profile.name == "iso-14971"
    assert "recognised as a risk analysis of ISO 14971" in assumptions(read)
    assert problems(read) == set()


def test_no_risk_classes_are_assumed():
    read = sheet("P", "3", "4")
    assert read["class"] == [None, None]
    matrix = line_matrix(read.ranking)
    assert {cell.risk_class for row in matrix.rows for cell in row} == {None}


@pytest.mark.parametrize(
    ("header", "first", "second"),
    [
        ("P1|P2", "0.001|0.1", "0.02|0.5"),
        ("P1|P2", "0,001|0,1", "0,02|0,5"),
        ("P1|P2", "1E-3|1E-1", "2e-2|5e-1"),
        ("P1|P2", "10^-3|10^-1", "2 x 10^-2|0.5"),
        ("P1|P2", "0.1 %|10 %", "2%|50%"),
        ("P1 (%)|P2 (%)", "0.1|10", "2|50"),
        ("P1|P2", "1/1000|1 in 10", "1 in 50|1/2"),
        (
            "Probability of hazardous situation (P1)|Probability of harm (P2)",
            "0.001|0.1",
            "0.02|0.5",
        ),
        ("P1|P2|P1 x P2", "0.001|0.1|0.0001", "0.02|0.5|0.01"),
        ("P1|P2|Probability of harm|Risk score", "0.001|0.1|1E-4|0.0005", "0.02|0.5||0.02"),
        ("Probability of harm", "0.0001", "0.01"),
    ],
)
def test_probabilities_multiply(header, first, second):
    read = sheet(header, first, second)
    assert (read["occurrence"], read["score"]) == ([0.0001, 0.01], [0.0005, 0.02])
    assert problems(read) == set()


def test_a_stated_probability_that_is_not_the_product_is_found_unless_it_is_rounded():
    read = sheet("P1|P2|P", "0.001|0.1|0.00001", "0.003|0.25|8E-4", "||0.01")
    assert read["occurrence"] == [0.0001, 0.00075, 0.01]
    (finding,) = (each for each in Audit(read.study) if each.rule == "score-mismatch")
    assert (finding.level, finding.source.column, finding.source.row) == ("error", "G", 2)
    assert finding.message == "The stated probability is 1e-5, but P1 × P2 is 0.001 × 0.1 = 0.0001."


def test_a_level_beside_the_product_is_the_rating_and_the_product_is_checked():
    read = sheet("p1|p2|p1*p2|P", "10^-3|10^-2|10^-5|P3", "10^-2|10^-1|10^-4|P4")
    assert read["score"] == [15, 8]
    assert read.findings("score-mismatch") == ["G3"]
    assert problems(read) == {"score-mismatch"}


def test_levels_follow_the_files_own_combined_column():
    read = sheet("P1|P2|Overall probability|Risk", "2|4|3|15", "4|1|2|4", "5|5|5|15", "3|3|3|9")
    assert read["score"] == [15, 4, 15, 9]
    assert read.lines[0].fields == {"P1": "2", "P2": "4"}
    assert problems(read) == set()


def test_levels_follow_the_files_own_product_and_a_slip_in_it_is_found():
    read = sheet("P1|P2|P|Risk", "2|4|8|40", "4|1|4|8", "3|3|6|27")
    assert read["score"] == [40, 8, 27]
    assert read.findings("score-mismatch") == ["G4"]
    assert "does not say" not in assumptions(read)


@pytest.mark.parametrize(
    ("first", "second", "scores"), [("2|4", "4|1", [40, 8]), ("Low|High", "Medium|Low", [15, 4])]
)
def test_levels_alone_multiply_and_that_is_said(first, second, scores):
    read = sheet("P1|P2", first, second)
    assert read["score"] == scores
    assert "taken to be their product" in assumptions(read)
    assert problems(read) == set()


def test_p1_and_p2_after_the_risk_controls():
    read = sheet(
        "P1|P2|Risk control|Severity|P1|P2",
        "0.01|0.1|A clamp|5|0.001|",
        "0.1|0.5|A second speaker|2|0.01|0.1",
    )
    assert read.revised() == [0.0005, 0.002]
    assert problems(read) == set()


def test_a_residual_probability_alone_takes_the_place_of_p1_and_p2():
    read = sheet(
        "P1|P2|Risk control|Residual probability",
        "0.01|0.1|A clamp|0.00001",
        "0.1|0.5|A lamp|0.001",
    )
    assert read.revised() == [0.00005, 0.002]


@pytest.mark.parametrize(
    "header", ["Risk control", "Controls", "Existing controls", "Risk control ID"]
)
def test_risk_controls_are_what_lowers_the_residual_rating(header):
    read = sheet(f"P|{header}|Residual S|Residual P", "3|RC-1|5|1", "4||2|2", "3|RC-2|3|1")
    assert [cell[1:] for cell in read.findings("revised-without-action")] == ["3"]


def test_a_failure_mode_stays_the_mode():
    read = Read("""
        Item,Failure mode,Hazard,Hazardous situation,Harm,Severity,P1,P2
        Pump,Free flow,Drug,Overdose given,Coma,5,2,4
        Alarm,Silent,No drug,Therapy gap,Pain,2,4,1
        """)
    assert read.keys()[:5] == ["item", "mode", "local_effect", "next_effect", "effect"]
    assert read["score"] == [40, 8]


def test_an_fmea_that_names_harms_is_ranked_as_an_fmea():
    read = sheet("O|D|RPN", "2|4|40", "4|1|8")
    assert (read.study.profile.name, read["score"]) == ("worksheet", [40, 8])


def test_the_shipped_profile_puts_a_product_in_its_band():
    read = sheet("P1|P2|P", "0.001|0.1|3", "0.1|0.5|2", "||4", profile=shipped_profile("iso-14971"))
    assert (read["occurrence"], read["score"]) == ([3, 5, 4], [15, 10, 12])
    assert read.findings("score-mismatch") == ["G3"]
    assert "recognised" not in assumptions(read)


def test_levels_of_p1_and_p2_are_not_taken_for_probabilities_in_silence():
    read = sheet("P1|P2", "2|4", "4|1", profile=shipped_profile("iso-14971"))
    assert read.findings("rating-out-of-scale")


def test_the_files_own_verdicts_say_which_risks_need_action():
    read = sheet("P|Acceptable?|Risk control", "1|Yes|", "4|No|A lamp", "2|Yes|", "4|No|", "5|Yes|")
    assert read["needs_action"] == [False, True, False, True, True]
    assert read["class"] == [None] * 5
    assert read["rule"][1] == "not acceptable (S >= 2 and P >= 4), from cell F1"


@pytest.mark.parametrize(
    ("header", "first", "second"),
    [
        ("P|Risk control|Acceptable?", "1|A clamp|Yes", "4|A lamp|No"),
        ("P|Not acceptable?", "1|Yes", "4|No"),
    ],
)
def test_other_verdicts_give_no_rules(header, first, second):
    assert sheet(header, first, second).study.profile.rules == ()


def test_a_score_that_is_the_product_of_all_three_shows_how_levels_combine():
    read = sheet("P1|P2|Initial risk", "1.0|4 (likely)|20", "1.0|2 (unlikely)|4", "1.0|3|9")
    assert read["score"] == [20, 4, 9]
    assert read.study.profile.scales["occurrence"].span() == "1-5"
    assert "does not say" not in assumptions(read)
    assert problems(read) == set()


def test_a_later_column_of_risk_controls_counts_too():
    header = "P|External risk control ID|Internal risk control ID|Residual S|Residual P"
    read = sheet(header, "3|1 and 2|3|5|1", "4||4|2|2", "3|2|3|3|1")
    assert not read.findings("revised-without-action")


def test_a_benefit_risk_analysis_leaves_its_risk_control_open():
    read = sheet("P|Risk control|Benefit-risk", "3|A clamp|It saves lives", "4||It eases pain")
    states = [line_state(read.study, line, date(2026, 1, 1)) for line in read.lines]
    assert states == ["open", "justified"]


def test_the_files_own_matrix_counts_before_its_verdicts():
    risks = f"{CHAIN}P|Acceptable?\n{FIRST}1|Yes\n{SECOND}2|Yes"
    classes = [
        "|".join("Acceptable" if s * p < 5 else "Unacceptable" for s in range(1, 6))
        for p in range(1, 6)
    ]
    rows = [f"{p}|{row}" for p, row in enumerate(classes, 1)]
    matrix = "\n".join(["Probability \\ Severity|1|2|3|4|5", *rows])
    read = Read(xlsx({"Risks": risks, "Matrix": matrix}))
    assert (read["class"], read["needs_action"]) == (["Unacceptable", "Acceptable"], [True, False])


def test_each_bad_part_is_found_once_in_its_cell():
    read = sheet("P1|P2", "0.01|0.3", "often|0.5", "0.1|50", "0.2|0.1", "0.2|")
    assert read["score"] == [0.015, None, None, 0.06, None]
    assert read.findings("rating-unreadable") == ["E3"]
    assert read.findings("rating-out-of-scale") == ["F4"]
    assert read.findings("rating-missing") == ["F6"]


def test_words_for_p1_and_p2_beside_their_outcome_raise_no_doubt():
    read = sheet("P1|P2|Probability of harm", "Low|High|Medium", "High|High|High", "Low|Low|Low")
    assert read["occurrence"] == ["Medium", "High", "Low"]
    assert problems(read) == set()


def test_numbers_of_risk_controls_are_no_score():
    read = sheet("p1|p2|P|External Risk Control ID(s)", "0.1|0.1|P3|1 and 2", "0.01|0.1|P2|3")
    assert (read.keys()[-1], read["score"], problems(read)) == ("action", [15, 4], set())
