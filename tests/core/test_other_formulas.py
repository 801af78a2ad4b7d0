"""A table that states all its scores by another formula has one fault, not one in each row."""

import pytest

from fmeca._analysis.ranking import Ranking
from fmeca._checks.audit import Audit
from support.worksheets import Read

RATINGS = [(8, 3, 5), (7, 2, 4), (4, 9, 6), (9, 4, 2), (5, 5, 3), (3, 7, 8), (6, 6, 7), (2, 8, 9)]


def table(formula, slips=None):
    scores = [(slips or {}).get(at, formula(*each)) for at, each in enumerate(RATINGS)]
    pairs = enumerate(zip(RATINGS, scores, strict=True))
    rows = [f"Fault {at},Stop {at},{s},{o},{d},{score}" for at, ((s, o, d), score) in pairs]
    return Read("\n".join(["Failure mode,Effect,Severity,Occurrence,Detection,RPN", *rows]))


def mismatches(read):
    return [each for each in Audit(read.study) if each.rule == "score-mismatch"]


@pytest.mark.parametrize(
    ("text", "formula"),
    [
        ("S × O", lambda s, o, d: s * o),
        ("S² × O × D", lambda s, o, d: s * s * o * d),
        ("S × O × (11 - D)", lambda s, o, d: s * o * (11 - d)),
        ("S × O / D", lambda s, o, d: round(s * o / d, 1)),
        ("S × (O + D)", lambda s, o, d: s * (o + d)),
        ("0.1 × S × O × D", lambda s, o, d: s * o * d / 10),
        ("3 × S + 2 × O + 1 × D", lambda s, o, d: 3 * s + 2 * o + d),
        ("0.5 × S + 0.3 × O + 0.2 × D", lambda s, o, d: round(0.5 * s + 0.3 * o + 0.2 * d, 1)),
    ],
)
def test_another_formula_is_one_warning_that_names_it(text, formula):
    (finding,) = mismatches(table(formula))
    assert finding.level == "warning"
    assert finding.message.startswith(f"The file's scores are {text}, but lines are ranked by S ×")
    assert [case.source.row for case in finding.cases()] == list(range(2, 10))


def test_a_slip_in_such_a_table_is_a_finding_of_its_own():
    slip, whole = sorted(
        mismatches(table(lambda s, o, d: s * o, {2: 35})), key=lambda f: len(f.cases())
    )
    assert (slip.source.row, len(whole.cases())) == (4, 7)
    assert "Other rows use S × O, which gives 36." in slip.message


def test_a_few_slips_of_one_kind_stay_errors():
    found = mismatches(table(lambda s, o, d: s * o * d, {0: 24, 1: 14, 2: 36}))
    assert [(each.source.row, each.level) for each in found] == [(n, "error") for n in (2, 3, 4)]


def test_one_line_alone_is_judged_as_in_its_table():
    study = table(lambda s, o, d: s * o).study
    ranking = Ranking(study, only=[study.lines["L3"]])
    found = Audit(study, ranking=ranking, scope="line")
    assert [each.level for each in found if each.rule == "score-mismatch"] == ["warning"]
