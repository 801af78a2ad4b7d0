import pytest
from hypothesis import given
from hypothesis import strategies as st

from fmeca._analysis.ranking import Ranking
from fmeca._analysis.sheet import text_reader
from fmeca._model.changes import ClashError, Remove, Set, apply, apply_in_place
from fmeca._model.editing import Editor
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import speaking
from fmeca._model.rates import Rate
from fmeca._model.validation import check_study
from support.studies import study_of

SEAL = {"item": "Pump", "function": "Hold oil", "mode": "Leaks", "effect": "Fire", "severity": 9}


def shown(study, key):
    ranking = Ranking(study)
    return list(map(text_reader(ranking, key), ranking.in_order))


@pytest.fixture
def editor():
    return Editor(study_of(SEAL | {"cause": "Worn"}, SEAL | {"cause": "Cut"}))


def test_like_texts_link_to_one_record(editor):
    study = editor.study
    assert (len(study.items), len(study.functions), len(study.failures)) == (1, 1, 4)
    assert editor.sharing(next(iter(study.lines)), "effect") == 1


@pytest.mark.parametrize("key", ["item", "function", "mode", "effect", "severity"])
def test_a_shared_cell_changes_everywhere_or_on_one_line(editor, key):
    first = next(iter(editor.study.lines))
    editor.set_cell(first, key, "7")
    assert shown(editor.study, key) == ["7", "7"]
    editor.set_cell(first, key, "3", everywhere=False)
    assert shown(editor.study, key) == ["3", "7"]


def test_clearing_an_effect_keeps_its_severity_and_the_other_lines(editor):
    editor.set_cell(next(iter(editor.study.lines)), "effect", "")
    assert shown(editor.study, "effect") == ["", "Fire"]
    assert shown(editor.study, "severity") == ["9", "9"]


def test_a_known_effect_brings_its_severity_but_never_replaces_one():
    study = study_of(SEAL, {"effect": "Fire"}, {"severity": 2, "effect": "Fire"})
    assert shown(study, "severity") == ["9", "9", "2"]


def test_several_actions_are_edited_one_to_a_row():
    study = study_of({"action": ["Add guard", "Test\nyearly"], "owner": "Design\nLab"})
    Editor(study).set_cell(*study.lines, "action", "Test\nyearly\nAdd cover")
    assert {a.text: a.owner for a in study.actions.values()} == {
        "Add cover": "Design",
        "Test\nyearly": "Lab",
    }


def test_removing_a_line_takes_what_only_it_used(editor):
    editor.remove_line(next(iter(editor.study.lines)))
    assert {f.text for f in editor.study.failures.values()} == {"Leaks", "Fire", "Cut"}


def test_a_new_cause_keeps_the_mode_and_its_effects(editor):
    first = next(iter(editor.study.lines))
    editor.add_line(like=first, keep="mode")
    editor.add_line(like=first, keep="function")
    assert shown(editor.study, "severity") == ["9", "9", "9", ""]
    assert shown(editor.study, "function") == ["Hold oil"] * 4


def test_entries_are_typed():
    study = study_of({"rate": "25 FIT", "share": "35 %", "occurrence": "5,9", "due": "31/03/2027"})
    (line,), (item,), (action,) = study.lines.values(), study.items.values(), study.actions.values()
    assert (item.rate, line.rates.share) == (Rate(2.5e-8, "fit"), 0.35)
    assert (line.occurrence, action.due) == (5.9, "2027-03-31")
    with speaking("fr"):
        assert shown(study_of({"due": "01/02/2027"}), "due") == ["01/02/2027"]


@pytest.mark.parametrize(
    ("key", "entry"),
    [("rate", "25"), ("share", "35"), ("occurrence", "often"), ("due", "01/02/2027"),
     ("cost", "1,500"), ("cost", "nan"), ("status", "soon"), ("score", "1"),
     ("rate", "1e-320 h MTBF")],
)  # fmt: skip
def test_an_ambiguous_or_senseless_entry_is_refused(key, entry):
    with pytest.raises(FmecaError) as refusal:
        study_of({key: entry})
    assert refusal.value.cure


def test_full_width_figures_are_numbers_but_stay_as_typed_in_a_text():
    study = study_of(SEAL | {"occurrence": "７", "share": "１２．５％", "cause": "Ｎｏ．７"})
    (line,) = study.lines.values()
    assert (line.occurrence, line.rates.share, study.text(line.cause)) == (7, 0.125, "Ｎｏ．７")


def test_a_batch_that_breaks_a_link_changes_nothing(editor):
    study, before = editor.study, editor.study.copy()
    line = next(iter(study.lines.values()))
    with pytest.raises(FmecaError, match="not in the study"):
        apply_in_place(
            study, [Set("line", line.id, ("occurrence",), 3), Remove("failure", line.mode)]
        )
    assert study == before


@pytest.mark.parametrize("path", [("occurrence",), ("revised", "severity"), ("ratings", "cost")])
@pytest.mark.parametrize("value", ["7", 10**30])
def test_a_rating_that_would_read_back_as_another_is_refused(editor, path, value):
    study, before = editor.study, editor.study.copy()
    with pytest.raises(FmecaError, match="cannot be kept as a rating"):
        apply_in_place(study, [Set("line", next(iter(study.lines)), path, value)])
    assert study == before


def test_undo_does_not_wipe_out_a_later_edit(editor):
    line = next(iter(editor.study.lines))
    editor.set_cell(line, "occurrence", 3)
    Editor(editor.study).set_cell(line, "occurrence", 4)
    with pytest.raises(ClashError):
        apply(editor.study, editor.undo)


KEYS = [
    "parent",
    "item",
    "ref",
    "function",
    "standard",
    "mode",
    "cause",
    "cause_item",
    "effect",
    "local_effect",
    "severity",
    "occurrence",
    "prevention",
    "action",
    "owner",
    "scenario",
    "field:Own",
]


@given(
    st.lists(
        st.tuples(st.integers(0, 2), st.sampled_from(KEYS), st.sampled_from(["", "1", "2"])),
        max_size=25,
    )
)
def test_an_edit_of_one_line_shows_there_alone_and_can_be_repeated_and_undone(edits):
    study = study_of(SEAL, SEAL, SEAL | {"mode": "Bursts"})
    before, editor, ids = study.copy(), Editor(study), list(study.lines)
    for row, key, text in edits:
        text = f"{key} {text}" if text and key in ("parent", "item", "cause_item") else text
        others = {k: shown(study, k)[:row] + shown(study, k)[row + 1 :] for k in KEYS}
        editor.set_cell(ids[row], key, text, everywhere=False)
        assert shown(study, key)[row] == text
        assert others == {k: shown(study, k)[:row] + shown(study, k)[row + 1 :] for k in KEYS}
    check_study(study)
    assert apply(before, editor.changes) == study
    editor.rollback()
    assert study == before


def test_an_empty_field_in_an_empty_part_is_no_clash():
    study = study_of(SEAL)
    (line,) = study.lines
    study = apply(study, [Set("line", line, ("rates",), {})])
    study = apply(study, [Set("line", line, ("rates", "share"), 0.5, expected=None)])
    assert study.lines[line].rates.share == 0.5


def test_an_own_column_needs_a_header():
    study = study_of(SEAL)
    with pytest.raises(FmecaError, match="length"):
        apply(study, [Set("line", *study.lines, ("fields", ""), "Lost")])
