import pytest

import fmeca
from fmeca import FmecaError, load, rank
from fmeca._analysis.naming import find_item
from fmeca._analysis.reuse.copying import copy_item
from fmeca._analysis.reuse.excerpt import WHOLE
from fmeca._analysis.reuse.updates import Following, reused_items
from fmeca._model.changes import apply
from fmeca._model.editing import Editor
from fmeca._model.validation import check_study
from support.decisions import conveyor, rated, sheet, written

HEAD = "Item,Failure mode,End effect,Severity,Cause,Occurrence,Detection,Action"
MOTOR = "Motor,Burns out,Stops,8,Overload,2,2,"
LEAK = "Pump,Leaks,Wet floor,4,Old seal,5,3,Renew the seal"
SEIZURE = "Pump,Seizes,Stops,8,Dry running,2,7,"


def source(*rows):
    return sheet("\n".join((HEAD, *rows)), "source.csv")


def reuse(study, other, name):
    return apply(study, copy_item(study, other, find_item(other, name).id, "source.csv"))


def source_changes(study, later):
    ((item, _origin),) = reused_items(study)
    return Following(study, item, later)


def settled(changes, accepted, declined=()):
    return apply(changes.study, changes.settle(accepted, declined))


def lines(study):
    return {e.mode: (e.effect, e.severity, e.cause, e.occurrence, e.detection) for e in rank(study)}


@pytest.fixture
def study():
    return reuse(rated(), source(MOTOR, LEAK, SEIZURE), "pump")


def edited(study, mode, key, value):
    editor = Editor(study.copy())
    editor.set_cell(next(each.id for each in rank(study) if each.mode == mode), key, value)
    return editor.study


def test_an_item_comes_with_its_analysis_and_its_origin(study):
    assert lines(study) == {
        "Leaks": ("Wet floor", 4, "Old seal", 5, 3),
        "Seizes": ("Stops", 8, "Dry running", 2, 7),
    }
    assert [each.text for each in study.actions.values()] == ["Renew the seal"]
    assert [(e.name, e.origin.file) for e in study.items.values()] == [("Pump", "source.csv")]
    assert len(reuse(study, source(LEAK, SEIZURE), "Pump").lines) == 4


def test_ratings_on_other_scales_stay_behind():
    copied = reuse(rated(profile="amdec-4x4"), source(LEAK, SEIZURE), "Pump")
    assert lines(copied)["Leaks"] == ("Wet floor", None, "Old seal", None, None)


def test_a_whole_study_goes_under_one_item():
    copied = apply(rated(), copy_item(rated(), conveyor(), WHOLE, "conveyor.csv"))
    check_study(copied)
    assert [each.score for each in rank(copied)] == [each.score for each in rank(conveyor())]
    assert [each.name for each in copied.items.values() if each.parent is None] == ["conveyor"]


def test_moved_rows_other_items_and_local_edits_are_no_changes(study):
    later = source("Fan,Hums,Noise,2,Dirt,9,9,", SEIZURE, LEAK)
    assert source_changes(edited(study, "Leaks", "occurrence", 9), later).updates == []


def test_later_changes_come_in_beside_local_edits(study):
    later = source(
        "Pump,Cavitates,Noise,3,Low level,4,4,",
        LEAK.replace("5,3", "5,1"),
        "Fan,Hums,Noise,3,,9,9,",
    )
    changes = source_changes(edited(study, "Leaks", "occurrence", 9), later)
    taken = settled(changes, changes.updates)
    assert lines(taken) == {
        "Cavitates": ("Noise", 3, "Low level", 4, 4),
        "Leaks": ("Wet floor", 4, "Old seal", 9, 1),
    }
    assert not {"Seizes", "Dry running", "Stops"} & {e.text for e in taken.failures.values()}
    assert source_changes(taken, later).updates == []


def test_a_new_row_is_not_taken_for_an_edit_of_the_row_that_had_its_number(study):
    later = source(MOTOR, LEAK, "Pump,Cavitates,Noise,3,Low level,4,4,")
    updates = source_changes(study, later).updates
    assert [(each.kind, each.record) for each in updates] == [
        ("added", "line"),
        ("removed", "line"),
    ]


def test_a_reworded_mode_stays_the_same_line(study):
    later = source(MOTOR, LEAK.replace("Leaks", "Drips"), SEIZURE)
    (update,) = source_changes(study, later).updates
    assert (update.kind, update.before, update.after) == ("changed", "Leaks", "Drips")


def test_declined_changes_go_and_undecided_ones_stay(study):
    later = source(MOTOR, LEAK.replace("5,3", "6,1"), "Pump,Cavitates,Noise,3,Low level,4,4,")
    changes = source_changes(edited(study, "Leaks", "occurrence", 9), later)
    clash, *others = changes.updates
    assert (clash.field, clash.before, clash.after, clash.clash) == ("occurrence", 9, 6, True)
    taken = settled(changes, [], [clash])
    assert lines(taken)["Leaks"][3:] == (9, 3)
    again = source_changes(taken, later)
    assert again.updates == others
    assert source_changes(settled(again, [], others), later).updates == []


def test_the_command_finds_the_source_again_and_offers_its_changes(cli, tmp_path):
    (tmp_path / "work").mkdir()
    origin = written(tmp_path / "source.csv", "\n".join((HEAD, LEAK, SEIZURE)))
    own = written(tmp_path / "own.csv", f"{HEAD}\n{MOTOR}")
    first, second = tmp_path / "work" / "a.fmeca.yaml", tmp_path / "b.fmeca.yaml"
    assert (
        cli("reuse", own, "--from", origin, "--copy", "Pump", "--under", "Motor", "-o", first).code
        == 0
    )
    assert "Pump is up to date with ../source.csv." in cli("reuse", first).out
    written(origin, "\n".join((HEAD, LEAK.replace("5,3", "2,3"), SEIZURE)))
    (offer,) = cli("reuse", first, "--json").json["items"][0]["updates"]
    assert (offer["subject"], offer["change"], offer["after"]) == (
        "Pump / Leaks / Old seal",
        "Occurrence",
        "2",
    )
    assert cli("reuse", first, "--accept", "all", "-o", second).code == 0
    assert lines(load(second))["Leaks"][3] == 2
    assert "up to date with source.csv" in cli("reuse", second).out
    moved = origin.rename(tmp_path / "moved.csv")
    assert "--from" in cli("reuse", second).err
    assert "up to date" in cli("reuse", second, "--from", moved).out


def test_an_item_that_is_gone_is_not_taken_for_the_one_that_has_its_number(study):
    with pytest.raises(FmecaError, match="no longer in its source"):
        source_changes(study, source(MOTOR, "Fan,Hums,Noise,2,Dirt,9,9,"))


def test_a_renamed_item_is_found_by_its_lines(study):
    renamed = [row.replace("Pump", "Feed pump") for row in (LEAK, SEIZURE)]
    changes = source_changes(study, source("Fan,Hums,Noise,2,,9,9,", MOTOR, *renamed))
    taken = settled(changes, changes.updates)
    assert [each.name for each in taken.items.values()] == ["Feed pump"]
    assert lines(taken) == lines(study)


def test_a_renamed_assembly_is_not_taken_for_its_only_part():
    def drive(name):
        return sheet(f"Subsystem,{HEAD}\n{name},{LEAK}\n{name},{SEIZURE}", "source.csv")

    (update,) = source_changes(reuse(rated(), drive("Skid"), "Skid"), drive("Frame")).updates
    assert (update.before, update.after) == ("Skid", "Frame")


def test_doubts_about_the_source_are_told(cli, tmp_path):
    origin = written(tmp_path / "source.csv", f'{HEAD},Action cost\n{SEIZURE},"1,200"')
    own = written(tmp_path / "own.csv", f"{HEAD}\n{MOTOR}")
    reused, linked = tmp_path / "a.fmeca.yaml", tmp_path / "b.fmeca.yaml"
    for words in (
        ("reuse", own, "--from", origin, "--copy", "Pump", "-o", reused),
        ("reuse", reused),
        ("net", "link", own, origin, "-o", linked),
        ("net", "changes", linked),
    ):
        assert "1,200" in cli(*words).err
    with pytest.warns(UserWarning, match="1,200"):
        fmeca.reuse(load(own), load(origin), "Pump")
    assert "1,200" in fmeca.source_changes(load(reused), "Pump", load(origin)).warnings[0]


def test_a_report_as_a_workbook_in_another_folder_still_finds_the_source(cli, tmp_path):
    origin = written(tmp_path / "source.csv", f"{HEAD}\n{SEIZURE}")
    own = load(written(tmp_path / "own.csv", f"{HEAD}\n{MOTOR}"))
    path, out = tmp_path / "a.fmeca.yaml", tmp_path / "out"
    out.mkdir()
    fmeca.save(fmeca.reuse(own, load(origin), "Pump"), path)
    cli("report", path, "-o", out / "a.xlsx")
    fmeca.report(load(path), out / "b.xlsx")
    for name in ("a.xlsx", "b.xlsx"):
        assert "up to date with ../source.csv" in cli("reuse", out / name).out
