import csv
import io
from collections import Counter
from itertools import product

import pytest

import fmeca
from fmeca._analysis.matrix import line_matrix
from fmeca._analysis.priority import action_priority
from fmeca._analysis.ranking import Ranking
from fmeca._analysis.scoring import Scorer
from fmeca._formats.profiles import shipped_profile
from support.studies import rated, study_of

TEN = range(1, 11)


@pytest.fixture
def sheet(tmp_path):
    def write(text, name="fmea.csv"):
        (tmp_path / name).write_text(text, "utf-8")
        return tmp_path / name

    return write


def classes(profile, rows, columns):
    scorer = Scorer(shipped_profile(profile))
    return [" ".join(scorer.assess(s, o, None).class_name() for s in columns) for o in rows]


def test_revised_ratings_are_scored_with_the_revised_severity(cli, sheet):
    path = sheet("Failure mode,S,O,D,Action,New S,New O,New D\nLeaks,9,4,3,Double seal,5,2,3\n")
    (line,) = cli("rank", path, "--json").json["lines"]
    assert (line["score"], line["revised"]["score"], line["revised"]["achieved"]) == (
        108,
        30,
        False,
    )


def test_a_cause_is_never_scored_with_another_modes_severity(sheet):
    path = sheet(
        "Item,Failure mode,Effect,Severity,Cause,Occurrence,Detection\n"
        "Pump,Bursts,Injury,9,Wear,2,2\nPump,Hums,Noise,2,Wear,3,3\n,,,,Loose foot,5,5\n"
    )
    lines = fmeca.rank(fmeca.load(path))
    assert [(x.cause, x.severity, x.score) for x in lines] == [
        ("Loose foot", 2, 50),
        ("Wear", 9, 36),
        ("Wear", 2, 18),
    ]


def test_a_fraction_is_not_cut(sheet):
    (line,) = fmeca.rank(
        fmeca.load(sheet("Failure mode,Severity,Occurrence,Detection\nLeaks,5.9,2,10\n"))
    )
    assert (line.severity, line.score) == (5.9, 118)


def test_ties_go_to_severity_and_unrated_lines_come_last():
    lines = fmeca.rank(study_of(rated(10, None, 2), rated(2, 9, 2), rated(9, 2, 2)))
    assert [(x.rank, x.severity, x.score) for x in lines] == [
        (1, 9, 36),
        (2, 2, 36),
        (None, 10, None),
    ]
    assert lines[2].needs_action


def test_action_priority_table():
    assert Counter(action_priority(*each) for each in product(TEN, TEN, TEN)) == {
        "H": 318,
        "M": 214,
        "L": 468,
    }
    assert action_priority(7, 5, 5, "msr") == "H"
    assert (action_priority(9, 2, 2, "msr"), action_priority(10, 2, 2, "msr")) == ("H", "L")
    assert action_priority(8.5, 2, 7) == "H"


def test_the_class_orders_lines_under_action_priority():
    lines = fmeca.rank(study_of(rated(6, 5, 6), rated(9, 6, 1)), "ap")
    assert [(x.risk_class, x.score, x.needs_action) for x in lines] == [
        ("H", 54, True),
        ("L", 180, False),
    ]


def test_action_priority_is_refused_on_other_scales():
    with pytest.raises(fmeca.FmecaError, match="from 1 to 10"):
        fmeca.rank(study_of(rated(3, 3, 3), profile="rpn-5"), "ap")


def test_additive_and_severity_methods():
    study = study_of(rated(5, 5, 5), rated(8, 1, 1))
    assert [x.score for x in fmeca.rank(study, "arpn")] == [15, 10]
    assert [x.score for x in fmeca.rank(study, "severity")] == [8, 5]


def test_shipped_matrices():
    likelihoods = ["high", "medium", "low", "very low", "remote"]
    found = classes("iec-60812", likelihoods, ["catastrophic", "major", "marginal", "minor"])
    assert found == ["X X 1 2"] * 3 + ["X 1 1 2", "1 2 2 3"]
    assert classes("iec-60812", [3], [2.5, 9]) == ["X X"]
    assert classes("bs-5760", [5, 3], range(1, 6)) == ["A C C D D", "A B B C C"]
    assert classes("alarp", [1, 3], range(1, 5)) == ["A A A ALARP", "A ALARP ALARP U"]
    assert classes("amdec-4x4", [2], range(1, 5)) == ["1-3 4-6 4-6 7-16"]


@pytest.mark.parametrize(
    ("severity", "exposure", "probability", "avoidance", "required"),
    [
        (4, 1, 1, 1, "SIL 1"),
        (4, 5, 3, 3, "SIL 3"),
        (3, 2, 2, 1, "OM"),
        (2, 4, 4, 3, "SIL 1"),
        (1, 5, 2, 3, "none"),
    ],
)
def test_required_sil(severity, exposure, probability, avoidance, required):
    cells = {
        "severity": severity,
        "occurrence": probability,
        "rating:exposure": exposure,
        "rating:avoidance": avoidance,
    }
    assert fmeca.rank(study_of(cells, profile="iec-62061"))[0].risk_class == required


def test_category_one_is_the_worst_under_mil_1629():
    lines = fmeca.rank(
        study_of({"severity": "III"}, {"severity": 1}, {"severity": "critical"}, profile="mil-1629")
    )
    assert [(x.severity, x.needs_action) for x in lines] == [
        ("I", True),
        ("II", True),
        ("III", False),
    ]


def test_own_rules_are_tried_in_order_and_named(sheet):
    profile = sheet(
        "extends: rpn\nname: ours\nrules:\n"
        "  - {name: grave, when: S >= 9}\n  - {when: S >= 5 and O >= 4}\n  - {when: RPN >= 32}\n",
        "ours.yaml",
    )
    path = sheet("Failure mode,S,O,D\nA,9,1,1\nB,5,4,1\nC,8,1,2\nD,9,4,4\n")
    verdicts = {
        x.mode: (x.needs_action, x.rule) for x in fmeca.rank(fmeca.load(path, profile=profile))
    }
    assert verdicts == {
        "A": (True, "grave (S >= 9)"),
        "B": (True, "S >= 5 and O >= 4"),
        "C": (False, None),
        "D": (True, "grave (S >= 9)"),
    }


@pytest.mark.parametrize(
    ("rule", "cause"),
    [
        ("S is high", "not a comparison"),
        ("X > 3", '"X" is not in this profile'),
        ("class = H", "not a value"),
    ],
)
def test_a_senseless_rule_is_refused(cli, sheet, rule, cause):
    profile = sheet(f"extends: rpn\nrules:\n  - when: {rule}\n", "ours.yaml")
    outcome = cli("rank", sheet("Failure mode,S,O,D\nA,9,1,1\n"), "--profile", profile)
    assert outcome.code == 2
    assert cause in outcome.err
    assert "ours.yaml" in outcome.err


def test_a_rule_on_a_scale_where_1_is_worst(cli, sheet):
    levels = "".join(f"      - value: {n}\n" for n in (4, 3, 2, 1))
    head = f"name: ours\nmethod: severity\nscales:\n  severity:\n    levels:\n{levels}rules:\n"
    worksheet = sheet("Failure mode,Severity\nA,1\nB,2\nC,3\n")
    outcome = cli(
        "rank", worksheet, "--json", "--profile", sheet(head + "  - when: S <= 2", "a.yaml")
    )
    assert [line["needs_action"] for line in outcome.json["lines"]] == [True, True, False]
    outcome = cli("rank", worksheet, "--profile", sheet(head + "  - when: S <= II", "b.yaml"))
    assert outcome.code == 2
    assert '"II" is not a value of S' in outcome.err


@pytest.mark.parametrize("order", [(4, 3, 2, 1), (1, 2, 3, 4)])
def test_a_rule_in_words_means_or_worse_however_the_levels_are_numbered(cli, sheet, order):
    names = ("negligible", "marginal", "critical", "catastrophic")
    pairs = list(zip(order, names, strict=True))
    levels = ", ".join(f"{{value: {number}, name: {name}}}" for number, name in pairs)
    profile = f"name: ours\nmethod: severity\nscales: {{severity: {{levels: [{levels}]}}}}\n"
    profile = sheet(profile + "rules: [{when: S >= critical}]", "a.yaml")
    worksheet = sheet("Failure mode,Severity\n" + "".join(f"{name},{n}\n" for n, name in pairs))
    lines = cli("rank", worksheet, "--json", "--profile", profile).json["lines"]
    assert [each["mode"] for each in lines if each["needs_action"]] == ["catastrophic", "critical"]


def test_assumed_rules_are_stated():
    ranking = fmeca.rank(study_of(rated(5, 1, 1), rated(4, 3, 2), rated(2, 4, 4), profile="rpn-5"))
    assert [(x.score, x.needs_action) for x in ranking] == [(32, True), (24, False), (5, True)]
    assert "S × O × D ≥ 27" in ranking.assumptions[0]


def test_two_ratings_out_of_ten_need_action_from_36(sheet):
    ranking = fmeca.rank(fmeca.load(sheet("Failure mode,Severity,Occurrence\nA,7,5\nB,6,6\n")))
    assert [(x.score, x.needs_action) for x in ranking] == [(36, True), (35, False)]


def test_the_matrix_moves_only_revised_lines():
    ranking = Ranking(
        study_of(rated(9, 4, 3, revised_occurrence=2), rated(5.5, 1, 1), rated(3, None, 1))
    )
    filled = [
        {
            (c.severity, c.occurrence)
            for row in line_matrix(ranking, after).rows
            for c in row
            if c.ids
        }
        for after in (False, True)
    ]
    assert filled == [{(9, 4), (6, 1)}, {(9, 2), (6, 1)}]
    assert len(line_matrix(ranking).unplaced) == 1


def test_cell_text_stays_text_in_csv_and_on_the_terminal(cli, sheet):
    path = sheet("Failure mode,Cause,S,O,D\n=1+1 fails,\x1b[2J[bold]wear,9,4,3\n")
    (row,) = csv.DictReader(io.StringIO(cli("rank", path, "--csv").out))
    assert (row["mode"], row["score"]) == ("'=1+1 fails", "108")
    shown = cli("rank", path).out
    assert "\x1b" not in shown
    assert "[bold]wear" in shown


def test_a_profile_that_needs_a_rating_the_file_lacks_says_so(cli, sheet):
    file = sheet("Item,Failure mode,Severity,Occurrence\nHose,Bursts,10,9\n")
    ranked = cli("rank", file, "--profile", "aiag-vda", "--json")
    assert ranked.json["lines"][0]["class"] is None
    assert "1 scored line has no class" in ranked.err
    assert "The classes need: detection." in ranked.err
    findings = cli("check", file, "--profile", "aiag-vda", "--json").json["findings"]
    assert "rating-missing" in [each["rule"] for each in findings]


def test_a_ranking_counts_the_lines_that_are_off_its_scales(cli, sheet):
    file = sheet("Item,Failure mode,Severity,Occurrence\nHose,Bursts,9,2\nPump,Leaks,3,2\n")
    assert "1 line has a rating that is not on" in cli("rank", file, "--profile", "amdec-4x4").out
    assert "not on" not in cli("rank", file, "--profile", "rpn").out


def test_a_matrix_needs_axes(cli, sheet):
    profile = sheet("name: own\nextends: iec-60812\nmatrix: {axes: [], cells: []}\n", "own.yaml")
    outcome = cli("rank", sheet("Failure mode,Severity\nLeaks,Major\n"), "--profile", profile)
    assert (outcome.code, "no axes" in outcome.err) == (2, True)
