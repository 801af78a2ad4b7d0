"""The forms of ISO 14971 and ISO 26262 in workbooks, reports and study files."""

import pytest

import fmeca
from fmeca._analysis.matrix import line_matrix
from fmeca._analysis.ranking import Ranking
from fmeca._checks.audit import Audit
from fmeca._formats.loading import load_bytes
from fmeca._model.i18n import speaking
from fmeca._report.layouts import shipped_layout
from fmeca._report.worksheet import Worksheet
from support.workbooks import Desk, doubts, resaved
from support.worksheets import Read

HARA = """
    Malfunction,Operational situation,Hazardous event,S,E,C,ASIL,Safety goal,Safe state
    Self-steering,Motorway,Leaves the lane,S3,E4,C3,D,Prevent self-steering,Assist off
    Hums,Parking,Annoys the driver,S0,,,QM,,
    No assist,Tight bend,Runs wide,S2,E3,C2,A,Fade the assist slowly,Manual steering
    """
RISKS = """
    Hazard,Hazardous situation,Harm,Severity,P1,P2,P,Risk control,Residual P1,Residual P2
    Free flow,Drug runs unmetered,Overdose,5,0.001,0.1,,A clamp,0.00001,
    Air,Air reaches the patient,Embolism,4,0.01,0.2,,A sensor,,
    Heat,Hot case on the skin,Burn,2,,,0.01,,,
    """


def results(study):
    return [
        (each.initial.class_name(), each.initial.score, each.revised and each.revised.score)
        for each in Ranking(study).in_order
    ]


@pytest.mark.parametrize("text", [HARA, RISKS])
@pytest.mark.parametrize("ending", ["xlsx", "csv", "md", "fmeca.yaml"])
def test_an_export_reads_back(text, ending, tmp_path):
    study = Read(text).study
    fmeca.save(study, path := tmp_path / f"study.{ending}")
    again = fmeca.load(path)
    assert (results(again), doubts(again)) == (results(study), [])


@pytest.mark.parametrize("language", ["en", "fr"])
@pytest.mark.parametrize(("text", "name"), [(HARA, "iso-26262"), (RISKS, "iso-14971")])
def test_the_headers_of_a_layout_are_recognised(text, name, language):
    read = Read(text)
    with speaking(language):
        sheet = Worksheet(read.ranking, shipped_layout(name))
        rows = [[each.title for each in sheet.columns], *sheet.texts()]
    again = Read("\n".join(map("\t".join, rows)))
    assert (again.study.profile.name, results(again.study)) == (name, results(read.study))
    assert again.keys() == [each.key for each in sheet.columns]


def test_the_matrix_of_a_hazard_analysis_is_its_table_of_asils():
    matrix = line_matrix(Read(HARA).ranking)
    filled = [c for row in matrix.rows for c in row if c.ids]
    assert [(c.severity, c.occurrence, c.risk_class.name) for c in filled] == [
        (3, "E4 C3", "D"),
        (2, "E3 C2", "A"),
    ]
    assert not matrix.assumed


@pytest.mark.parametrize(
    ("text", "shown", "hidden"),
    [
        (HARA, ["E4 C3", "Safety goal", "ASIL"], "Pareto"),
        (RISKS, ["P = P1 × P2", "Harm"], "low risk"),
    ],
)
def test_the_report(text, shown, hidden, tmp_path):
    fmeca.report(Read(text).study, path := tmp_path / "report.html")
    page = path.read_text("utf-8")
    assert [each for each in shown if each in page] == shown
    assert hidden not in page


def test_formulas_follow_edits_and_the_result_reads_back(soffice, tmp_path):
    hara, risks = Desk(Read(HARA).study), Desk(Read(RISKS).study)
    blank = Desk(fmeca.new(profile="iso-14971"))
    hara.type("L1", {"Controllability": 1})
    hara.type("L3", {"Exposure": 0, "Controllability": None})
    risks.type("L1", {"P2": 0.5})
    risks.type("L2", {"New P2": 0.01})
    blank.type(
        blank.top + 1, {"Hazard or failure mode": "Heat", "Severity": 3, "P1": 0.01, "P2": 0.01}
    )
    desks = {"hara": hara, "risks": risks, "blank": blank}
    saved = resaved(soffice, tmp_path, {name: desk.saved() for name, desk in desks.items()})
    hara, risks, blank = (Desk(data, cached=True) for data in saved.values())
    assert [hara.cell(line, "ASIL").value for line in ("L1", "L2", "L3")] == ["B", "QM", "QM"]
    values = [
        risks.cell(line, key).value
        for line in ("L1", "L2")
        for key in ("Occurrence", "New occurrence", "New Risk")
    ]
    assert values == pytest.approx([0.0005, 0.000005, 0.000025, 0.002, 0.0001, 0.0004])
    assert [blank.cell(blank.top + 1, key).value for key in ("Occurrence", "Risk")] == [3, 9]
    studies = [load_bytes(data, "saved.xlsx") for data in saved.values()]
    assert [name for name, _score, _after in results(studies[0])] == ["B", "QM", "QM"]
    assert [score for _name, score, _after in results(studies[1])] == [0.0025, 0.008, 0.02]
    assert results(studies[2]) == [(None, 9, None)]
    # What P1 and P2 give is not stored.
    assert [line.occurrence for line in studies[1].lines.values()] == [None, None, 0.01]
    assert not [f for study in studies for f in Audit(study) if "mismatch" in f.rule]


@pytest.mark.parametrize("text", [HARA, RISKS])
@pytest.mark.parametrize("ending", ["pdf", "docx"])
def test_a_report_reads_back(text, ending, tmp_path):
    study = Read(text).study
    fmeca.report(study, path := tmp_path / f"report.{ending}")
    assert sorted(results(fmeca.load(path)), key=str) == sorted(results(study), key=str)
