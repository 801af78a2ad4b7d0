import math

import pytest

from fmeca import check, language, load, rank, start
from fmeca._analysis.suggest.parts import Recogniser, families
from fmeca._analysis.suggest.prompts import prompts
from fmeca._analysis.suggest.result import Suggestions
from fmeca._model.structure import Item
from fmeca._report.sections.suggest import sections
from support.decisions import EXAMPLES, accept, conveyor, rated, sheet, written

STUDY = """Item,Function,Failure mode,End effect,Severity,Cause,Occurrence,Detection
    Feed auger,Move grain,Flight wears,Less grain,4,Stones,3,2
    R12,Pull up,Open circuit,,,,,"""
EARLIER = """
    Item,Function,Failure mode,End effect,Severity,Cause,Occurrence,Detection control,Detection
    Auger,Move pellets,Auger wraps with twine,Drive trips,7,Twine in the feed,6,Current alarm,3
    Auger,Move pellets,Flights worn,Less feed,5,Sand in the feed,4,Yearly gauge,5
    Office door,Keep out draughts,Hinge squeaks,Annoyance,2,No oil,3,,2"""


def suggest(study, library=(), item=None):
    return Suggestions(study, [(each.reading.file, each) for each in library], item)


def of_kind(result, kind, item):
    return {each.text: each for each in result if each.kind == kind and each.item == item}


@pytest.mark.parametrize(
    ("ref", "name", "expected"),
    [
        ("R12", "", "Resistor, Film"),
        ("", "R1, R2, R7", "Resistor, Film"),
        ("R3", "Wirewound 5 W", "Resistor, Wirewound"),
        ("C7", "10 µF tantalum", "Capacitor, Tantalum"),
        ("", "CAP CER 100NF X7R", "Capacitor, Ceramic"),
        ("", "Condensateur électrolytique", "Capacitor, Aluminum, Electrolytic"),
        ("D4", "Status LED", "Optoelectronic LED"),
        ("Q1", "N-channel MOSFET", "Transistor, FET"),
        ("", "Motor bearings", "Bearing"),
        ("", "Bearing of the motor", "Bearing"),
        ("", "Roulement du moteur", "Bearing"),
        ("", "Pressure relief valve", "Valve, Relief"),
        ("F1", "2 A slow", "Fuse"),
        ("F1", "Deliver water", None),
        ("", "Pump seal", None),
        ("", "Motor cooling", None),
        ("", "Guide vanes", None),
        ("", "Joint de pompe", None),
        ("", "Motor controller", None),
    ],
)
def test_parts_are_told_by_name_or_designator(ref, name, expected):
    match = Recogniser(rated()).match(Item("I", name, ref))
    assert (match and match.type.name.en) == expected


def test_refs_that_only_number_the_items_are_no_designators():
    study = rated()
    study.items = {f"C{n}": Item(f"C{n}", "Hopper", f"C{n}") for n in range(1, 5)}
    assert Recogniser(study).match(study.items["C1"]) is None


def test_every_part_type_is_known_by_its_own_name_and_its_shares_total_one():
    types = {each.name.en: each for family in families() for each in family.types}
    assert len(types) == 88
    for name, part in types.items():
        assert math.fsum(share for _mode, share in part.modes) == pytest.approx(1, abs=1e-9)
        assert Recogniser(rated()).match(Item("I", name)).type.name.en == name


def test_the_prompts_cover_all_kinds_in_both_languages():
    kinds = [each.kind for each in prompts().values()]
    assert kinds.count("hardware") >= 40 and {"function", "software", "human"} < set(kinds)
    with language("fr"):
        modes = of_kind(suggest(sheet(STUDY)), "mode", "R12")
    assert list(modes)[:2] == ["Dérive", "Court-circuit"]
    assert "Résistance à couche" in modes["Dérive"].source


def test_a_mode_that_is_there_in_other_words_is_not_proposed():
    modes = of_kind(suggest(sheet(STUDY)), "mode", "R12")
    assert [(e.text, e.share) for e in modes.values() if e.share] == [
        ("Parameter change", 0.36),
        ("Short", 0.05),
    ]
    assert not {"Open", "Open circuit", "Short circuit", "Drifted"} & modes.keys()
    assert modes["Short"].source == "MIL-HDBK-338B: Resistor, Film (type assumed)"


def test_a_library_gives_the_modes_and_details_of_similar_items():
    result = suggest(sheet(STUDY), [sheet(EARLIER, "mill.csv")])
    modes = of_kind(result, "mode", "Feed auger")
    assert next(iter(modes)) == "Feed auger wraps with twine"
    assert modes["Feed auger wraps with twine"].source == "mill.csv: Auger / Move pellets"
    assert not {"Flights worn", "Hinge squeaks"} & modes.keys()
    for kind, text in [
        ("cause", "Sand in the feed"),
        ("effect", "Less feed"),
        ("control", "Yearly gauge"),
    ]:
        assert of_kind(result, kind, "Feed auger")[text].mode == "Flight wears"


def test_accepting_adds_words_and_no_rating():
    study = sheet(STUDY)
    result = suggest(study, [sheet(EARLIER)], item="move grain")
    wanted = {"Twine in the feed", "Drive trips", "Current alarm", "Sand in the feed"}
    changed = accept(study, [each for each in result if each.text in wanted])
    assert study == sheet(STUDY)
    assert {
        (e.mode, e.cause, e.effect, e.severity, e.occurrence, e.detection) for e in rank(changed)
    } == {
        ("Flight wears", "Stones", "Less grain", 4, 3, 2),
        ("Flight wears", "Sand in the feed", "Less grain", 4, None, None),
        ("Feed auger wraps with twine", "Twine in the feed", "Drive trips", None, None, None),
        ("Open circuit", "", "", None, None, None),
    }
    assert [(e.text, e.kind) for e in changed.controls.values()] == [("Current alarm", "detection")]


def test_an_accepted_effect_leaves_the_severity_as_it_was():
    study = sheet(
        "Item,Failure mode,Severity,Occurrence,Detection\nPipe,Leaks,6,2,2\nFan,Hums,6,2,2"
    )
    effect = of_kind(suggest(study), "effect", "Pipe")["Fluid escapes"]
    lines = rank(accept(study, [effect]))
    assert [(e.effect, e.severity) for e in lines] == [("Fluid escapes", 6), ("", 6)]


def test_the_command_takes_several_libraries_and_writes_only_what_is_accepted(cli, tmp_path):
    file, first = written(tmp_path / "a.csv", STUDY), written(tmp_path / "b.csv", EARLIER)
    second = written(
        tmp_path / "c.csv", "Item,Failure mode,End effect\nGrain auger,Shear pin snaps,Stops"
    )
    call = "suggest", file, "--library", first, second
    listed = cli(*call, "--json")
    assert listed.out == cli("suggest", file, "--library", first, "--library", second, "--json").out
    found = {each["text"]: each for each in listed.json["suggestions"]}
    assert all(each["source"] for each in found.values())
    assert found["Shear pin snaps"]["id"] in cli(*call).out
    out = tmp_path / "out.fmeca.yaml"
    assert cli(*call, "--accept", found["Shear pin snaps"]["id"], "-o", out).code == 0
    modes = [line["mode"] for line in cli("rank", out, "--json").json["lines"]]
    assert sorted(modes) == ["Flight wears", "Open circuit", "Shear pin snaps"]


@pytest.mark.parametrize(
    ("words", "said"),
    [
        (["--accept", "abc"], "-o NAME"),
        (["--accept", "abc", "-o", "out.fmeca.yaml"], '"abc" is not on offer'),
        (["--start", "-o", "a.csv"], "overwrite"),
        (["--start", "-o", "out.fmeca.yaml"], "no part that lacks"),
        (["--item", "Feed auge"], "nearest names are: Feed auger"),
        (["a.csv"], "--library"),
        (["--library", "none.csv"], "no such file"),
    ],
)
def test_an_unusable_call_is_explained(cli, tmp_path, monkeypatch, words, said):
    monkeypatch.chdir(tmp_path)
    outcome = cli("suggest", written(tmp_path / "a.csv", STUDY), *words)
    assert outcome.code == 2 and said in outcome.err
    assert [each.name for each in tmp_path.iterdir()] == ["a.csv"]


@pytest.mark.parametrize("name", ["board.fmeca.yaml", "board.xlsx"])
def test_a_bill_of_materials_starts_a_generic_unrated_fmeca(cli, tmp_path, name):
    outcome = cli("suggest", EXAMPLES / "board-parts.csv", "--start", "-o", tmp_path / name)
    assert outcome.code == 0 and "not recognised" in outcome.out
    study = load(tmp_path / name)
    shares = {}
    for line in study.lines.values():
        share = line.rates and line.rates.share
        shares.setdefault(study.item_of(line.mode).ref, {})[study.text(line.mode)] = share
    assert shares["C7"] == {"Short": 0.57, "Open": 0.32, "Change in value": 0.11}
    assert "A1" not in shares and set(shares[""].values()) == {None}
    assert all(each.score is None for each in rank(study))
    rules = {finding.rule: finding for finding in check(study)}
    assert set(rules["generic-unreviewed"].lines) == study.lines.keys()
    assert "shares-not-one" not in rules


def test_unreviewed_generic_modes_are_no_precedent():
    library = start(EXAMPLES / "board-parts.csv")
    assert suggest(sheet(STUDY), [library]).to_dicts() == suggest(sheet(STUDY)).to_dicts()


def test_the_report_names_missing_modes_of_known_parts_only():
    assert sections(rated((5, 5, 5))) == []
    rows = sections(sheet(STUDY))[0].blocks[0].rows
    assert [row.cells[0] for row in rows] == ["R12"]
    assert sections(conveyor())[0].folded
