"""What the core sections and derived documents say."""

from datetime import date

import pytest
from msgspec import structs

import fmeca
from fmeca._formats.profiles import profile_names, shipped_profile
from fmeca._model.rates import SafetyEffect, SafetyFunction
from fmeca._model.structure import Redundancy
from fmeca._model.study import Study
from fmeca._report.document import KeyFigures, Paragraph, Section, Table, text_of, walk
from fmeca._report.export import ExportOptions, compose
from fmeca._report.layouts import layout_names, shipped_layout
from support.nets import STATION, pair
from support.studies import rated, study_of

LATE = {"action": "Harden the seat", "owner": "Design", "due": "2030-01-31"}
DONE = {"action": "Add a guard", "owner": "Assembly", "status": "completed"}


def valve_study():
    return study_of(
        rated(9, 4, 3, mode="Sticks", revised_severity=5, revised_occurrence=2, **LATE),
        rated(10, 1, 1, mode="Bursts"),
        rated(7, 5, 5, mode="Chatters", justification="Withdrawn next year"),
        rated(9, 2, 2, mode="Opens late", hidden=True, revised_occurrence=1, **DONE),
        rated(1, 2, 2, mode="Fades", effect="No effect."),
        {"mode": "Rusts"},
    )


def sections(study, **options):
    document = compose(study, ExportOptions(today=date(2030, 6, 1), **options), on_paper=False)
    found = [each for each in walk(document.blocks) if isinstance(each, Section)]
    assert len({each.key for each in found}) == len(found)
    return {each.key: each for each in found}


def blocks(section, kind):
    return [each for each in walk(section.blocks) if isinstance(each, kind)]


def column(section, title):
    table = blocks(section, Table)[0]
    at = [heading.text for heading in table.headings].index(title)
    return [text_of(row.cells[at]) for row in table.rows]


def words(section):
    return " ".join(each.text for each in blocks(section, Paragraph))


@pytest.fixture(scope="module")
def valve():
    return sections(valve_study())


def test_the_summary_counts_what_matters(valve):
    figures = [(f.value, f.label) for f in blocks(valve["summary"], KeyFigures)[0].figures]
    assert figures[:5] == [
        ("6", "lines analysed"),
        ("4", "lines need action"),
        ("1", "of them has no action"),
        ("1", "line has no score"),
        ("1", "open action, 1\N{NO-BREAK SPACE}overdue"),
    ]
    assert column(valve["top-risks"], "RPN") == ["175", "108", "36", "10", "4"]
    assert column(valve["untreated"], "Failure mode") == ["Bursts"]


def test_actions_are_split_by_where_they_stand(valve):
    assert column(valve["open-actions"], "Status") == ["overdue"]
    assert column(valve["inaction"], "Reason for no action") == ["Withdrawn next year"]
    assert column(valve["changes"], "Action") == ["Add a guard"]


def test_planned_ratings_are_kept_apart_from_achieved_ones(valve):
    assert column(valve["revised"], "After action") == ["30", "18"]
    assert column(valve["revised"], "Change") == ["−72\xa0%", "−50\xa0%"]
    assert column(valve["revised"], "Status") == ["planned", "achieved"]


def test_a_revised_line_moves_in_the_matrix(valve):
    def places(table):
        return {
            (heading.text, row.cells[0])
            for row in table.rows
            for heading, cell in zip(table.headings[1:], row.cells[1:], strict=True)
            if cell.lines
        }

    before, after = map(places, blocks(valve["matrix"], Table))
    assert before - after == {("9", "4"), ("9", "2")}
    assert after - before == {("5", "2"), ("9", "1")}
    assert "1 line lacks one of the two ratings" in words(valve["matrix"])


def test_an_occupied_cell_of_the_matrix_names_its_class_after_its_count(valve):
    table = blocks(valve["matrix"], Table)[0]
    row = next(row for row in table.rows if row.cells[0] == "4")
    # Severity 9 by occurrence 4 is 36, in the assumed class B from 24 to 39.
    assert (row.cells[9].text, row.cells[8].text) == ("1 B", "B")


def test_the_pareto_chart_finds_the_vital_few(valve):
    # 175 + 108 is the first sum to pass 80 % of 333.
    assert "takes 2 of the 5 scores" in valve["pareto"].blocks[0].caption


def test_notable_failures_leave_out_hidden_ones_and_blank_effects(valve):
    assert column(valve["single-failures"], "Failure mode") == ["Bursts", "Sticks"]
    assert column(valve["no-effect"], "Failure mode") == ["Fades"]


def test_a_failure_that_a_redundancy_covers_is_not_single():
    study = study_of(
        rated(9, 2, 2, item="Pump", mode="Stops", quantity=2),
        rated(9, 2, 2, item="Pipe", mode="Bursts"),
    )
    pump = next(item for item in study.items.values() if item.name == "Pump")
    study.items[pump.id] = structs.replace(pump, redundancy=(Redundancy("parallel"),))
    assert column(sections(study)["single-failures"], "Failure mode") == ["Bursts"]


def test_an_effect_that_one_branch_causes_alone_stays_a_single_failure():
    sketch = pair().failure("No flow", severity=9).failure("Fire", severity=10)
    sketch.line("A/sparks", "Fire").failure("Noise", severity=2).line("B/stops", "Noise")
    assert column(sections(sketch.study)["single-failures"], "Failure mode") == ["sparks"]


def test_a_mode_without_effect_under_one_standard_and_safe_under_the_other_is_harmless():
    report = sections(fmeca.load(STATION.with_name("trip-unit.fmeca.yaml")))
    assert column(report["no-effect"], "Failure mode") == ["Dark"]


def test_the_worksheet_gives_the_ids_and_the_unit_that_frequencies_are_cited_by():
    worksheet = sections(fmeca.load(STATION))["worksheet"]
    assert sorted(column(worksheet, "Line id")) == sorted(fmeca.load(STATION).lines)
    assert "Frequencies are per hour." in words(worksheet)


def test_paper_numbers_all_the_parts_of_a_section_or_none():
    document = compose(fmeca.load(STATION), ExportOptions(), on_paper=True)
    trees = next(each for each in document.blocks if each.key == "trees")
    assert {each.folded for each in trees.blocks if isinstance(each, Section)} == {True}


def test_the_method_can_be_recomputed(valve):
    assert "RPN = S × O × D" in words(valve["scoring"])
    assert "only 120 distinct scores" in words(valve["scoring"])
    assert column(valve["criteria"], "Lines") == ["3", "1"]


def test_another_method_changes_the_order_and_states_its_table():
    report = sections(valve_study(), method="ap")
    assert column(report["top-risks"], "RPN")[:2] == ["108 · H", "175 · M"]
    assert len(column(report["priorities"], "Action Priority")) == 69


def test_a_severity_category_shows_as_written_not_as_its_weight():
    rows = ({"mode": level, "severity": level} for level in ("IV", "I", "II"))
    report = sections(study_of(*rows, profile="mil-1629"), method="severity")
    assert column(report["top-risks"], "Severity") == ["I", "II", "IV"]
    assert "pareto" not in report


def test_lines_that_say_the_same_take_one_place_among_the_top_risks():
    study = study_of(*[rated(9, 4, 3, mode="Sticks")] * 12, rated(2, 2, 2, mode="Fades"))
    top = sections(study)["top-risks"]
    assert column(top, "Failure mode") == ["Sticks", "Fades"]
    assert column(top, "Like lines") == ["12", "1"]


def test_the_summary_names_every_safety_function_whose_figures_it_repeats():
    row = {"item": "Relay", "mode": "Welds", "rate": "100 FIT"}
    study = study_of(row)
    study.safety_functions = {key: SafetyFunction(key, key) for key in ("Stop", "Vent")}
    safety = {"Stop": SafetyEffect("dangerous", 0.9), "Vent": SafetyEffect("dangerous", 0.6)}
    study.lines = {key: structs.replace(line, safety=safety) for key, line in study.lines.items()}
    repeated = [each for key, each in sections(study).items() if key.startswith("summary-fmeda")]
    assert ["Stop" in each.title for each in repeated] == [True, False]
    assert [blocks(each, KeyFigures)[0].figures[0].value[:2] for each in repeated] == ["90", "60"]


def test_an_unrated_study_has_no_empty_sections():
    report = sections(study_of({"item": "Tap", "mode": "Drips", "effect": "Puddle"}))
    assert not {"matrix", "pareto", "actions", "top-risks", "scoring", "plan"} & set(report)
    assert column(report["worksheet"], "Failure mode") == ["Drips"]
    assert "no scores" in words(report["summary"])


@pytest.mark.parametrize("name", profile_names())
def test_every_profile_reports_its_extremes_and_an_empty_study(name):
    profile = shipped_profile(name)
    assert "no failure modes yet" in words(sections(Study(profile=profile))["summary"])
    rows = (
        {
            key if key in ("severity", "occurrence", "detection") else f"rating:{key}": level
            for key, scale in profile.scales.items()
            for level in [scale.levels[end].value]
        }
        | {"mode": mode}
        for end, mode in ((0, "Mild"), (-1, "Grave"))
    )
    report = sections(study_of(*rows, profile=name))
    assert column(report["top-risks"], "Failure mode") == ["Grave", "Mild"]


@pytest.mark.parametrize("name", layout_names())
def test_every_layout_lists_every_mode(name):
    study = study_of(rated(9, 4, 3, mode="Sticks"), rated(2, 2, 2, mode="Fades"))
    table = blocks(sections(study, layout=shipped_layout(name))["worksheet"], Table)[0]
    assert {"Sticks", "Fades"} <= {text_of(cell) for row in table.rows for cell in row.cells}


def test_the_action_list_goes_by_owner_then_date():
    entries = [("", "2030-01-01"), ("Test lab", "Q3"), ("Test lab", "2030-09-01"), ("design", "")]
    study = study_of(
        *({"action": f"A{n}", "owner": o, "due": d} for n, (o, d) in enumerate(entries))
    )
    listed = sections(study, document="actions")["actions"]
    assert column(listed, "Action") == ["A3", "A2", "A1", "A0"]


def test_a_plan_keeps_its_blank_columns_and_counts_its_gaps():
    study = study_of(
        rated(9, 4, 3, mode="Cracks"),
        rated(2, 2, 2, mode="Fades", test_method="Sun lamp"),
        rated(2, 2, 2, mode="Squeaks"),
    )
    plan = sections(study, document="test-plan")["test-plan"]
    assert column(plan, "Test method") == ["", "Sun lamp"]
    assert column(plan, "Acceptance criterion") == ["", ""]
    assert "1 line needs action but has nothing entered" in words(plan)


def test_critical_items_are_the_serious_and_the_urgent():
    listed = sections(valve_study(), document="critical-items")["critical-items"]
    assert column(listed, "Failure mode") == ["Chatters", "Sticks", "Opens late", "Bursts"]


def test_a_derived_document_keeps_a_score_with_its_ratings():
    study = fmeca.load(STATION.with_name("pump.xlsx"))
    listed = sections(study, document="critical-items")["critical-items"]
    assert "S O D RPN" in " ".join(each.text for each in blocks(listed, Table)[0].headings)


def test_a_score_that_is_a_class_position_is_not_given_as_a_product():
    study = study_of(rated("II", "B"), profile="mil-1629")
    document = compose(study, ExportOptions(method="matrix"), on_paper=True)
    method = words(next(each for each in document.blocks if each.key == "method"))
    assert "the position of the class" in method
    assert "= S × P" not in method
