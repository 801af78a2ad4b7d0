"""Placeholders, decisions not to act and statuses mean the same in every language and format."""

import json
from datetime import date

import pytest

import fmeca
from fmeca._analysis.treatment import action_state
from fmeca._model.action_words import meaning_of, status_of
from fmeca._model.chain import Action
from fmeca._model.terms import vocabulary_lines
from support.studies import study_of
from support.worksheets import Read, xlsx

TODAY = date(2026, 6, 1)
LANGUAGES = sorted({line[0] for line in vocabulary_lines()})


def terms(language, section, key):
    lines = (line[3] for line in vocabulary_lines() if line[:3] == (language, section, key))
    return [term for line in lines for term in line.split(" | ")]


def state(**fields):
    return action_state(Action("A", **fields), TODAY)


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_language_has_words_for_each_meaning(language):
    tests = {
        ("actions", "none"): lambda term: state(text=term) == "none",
        ("actions", "undecided"): lambda term: state(text=term) == "none",
        ("actions", "no_action"): lambda term: state(text=term) == "dropped",
        ("actions", "done"): lambda term: (
            state(text=term) == state(text="Fit a guard", taken=term) == "done"
            and status_of(term) == "completed"
        ),
        ("actions", "under_way"): lambda term: state(text="Fit a guard", taken=term) == "open",
        ("actions", "not_yet"): lambda term: state(text="Fit a guard", taken=term) == "open",
        ("choices", "status.open"): lambda term: status_of(term) == "open",
        ("choices", "status.completed"): lambda term: status_of(term) == "completed",
        ("choices", "status.not_implemented"): lambda term: status_of(term) == "not_implemented",
    }
    assert [key for key in tests if not terms(language, *key)] == []
    assert [t for key, test in tests.items() for t in terms(language, *key) if not test(t)] == []


@pytest.mark.parametrize(
    ("meaning", "texts"),
    [
        (
            "placeholder",
            "N/C|R.A.S.|n.v.t.|-|?|keine|无|TBD|t.b.d.|None.|Pending|TBD after the tests",
        ),
        ("placeholder", "None - TBD|TBD: awaiting data|- none -|None yet"),
        ("declined", "None needed|No action required.|Keine erforderlich|Aucune action nécessaire"),
        (
            "declined",
            "Accept|Action not required|No further action at this time|无需措施|None (no action)",
        ),
        ("justified", "None: the guard is fixed|No action needed because it is rare"),
        ("justified", "Accepted by the customer|None needed as it is guarded|Keine, da geschützt"),
        ("action", "No-go gauge added|No. 2 bearing replaced|Accept only certified seals"),
        (
            "action",
            "N/C contact instead of N/O|Open the fillet|Nonreturn valve|无线传感器|接受培训",
        ),
        (
            "action",
            "None. Recommend a range check|TBC: add an interlock|Null, range and type checks",
        ),
        ("action", "Monitoring|Undefined behaviour sanitiser|Rien ne sort sans contrôle"),
    ],
)
def test_what_stands_in_place_of_an_action(meaning, texts):
    assert [text for text in texts.split("|") if meaning_of(text) != meaning] == []


@pytest.mark.parametrize(
    ("expected", "texts"),
    [
        ("open", "not done yet|Pending|en cours|Guard ordered, not yet fitted|Not mitigated.|TBD"),
        (
            "open",
            "Pending supplier approval|Design in progress|noch nicht montiert|尚未安装|50 %|No",
        ),
        ("open", "Planned|Planned: next shutdown|⏳|❌|None needed"),
        ("done", "No-go gauge added|Guard fitted|Yes|✓|100 %|Open circuit test added"),
        ("done", "Planned maintenance introduced|20 % thicker wall|Alarm for pending orders added"),
        ("dropped", "Cancelled"),
    ],
)
def test_what_stands_under_action_taken(expected, texts):
    wrong = [text for text in texts.split("|") if state(text="Guard it", taken=text) != expected]
    assert wrong == []


def test_words_in_place_of_a_completion_date_complete_nothing():
    assert state(text="Guard it", completed="pending") == "open"
    assert state(text="Guard it", taken="in progress", completed="2026-01-01") == "open"
    assert state(text="Guard it", completed="2026-01-01") == "done"
    assert state(text="N/A", status="completed") == "none"


@pytest.mark.parametrize(
    ("expected", "texts"),
    [
        (
            "done",
            "Implemented|Implemented: watchdog|Fit a guard (done)|✅ Watchdog|Capot - réalisé",
        ),
        ("open", "Complete the training|Set the default state (closed)|Guard (not implemented)"),
        ("open", "Guard (done)\nInterlock|Guard ✓, interlock pending|Closed loop control"),
    ],
)
def test_an_action_may_say_itself_that_it_is_done(expected, texts):
    assert [text for text in texts.split("|") if state(text=text) != expected] == []


@pytest.mark.parametrize(
    ("status", "texts"),
    [
        ("completed", "✅|✔️ Done|[x]|100%|Closed 2025-03-01|Implemented in v2|Done, no issues|Yes"),
        ("implementation_pending", "80 %|🚧|🟡 In progress|Done 50%|Partially implemented"),
        ("implementation_pending", "Implemented, test pending|In progress (100% of parts ordered)"),
        ("open", "0%|☐|[ ]|❌ Not done|🔴 Open|Not yet implemented|To be implemented|Not closed"),
        ("not_implemented", "❌ Rejected|Not implemented"),
        ("", "Parked|🟢|1|Should be done|250 %"),
    ],
)
def test_statuses(status, texts):
    assert [text for text in texts.split("|") if status_of(text) != status] == []


def test_shares_of_progress_in_a_workbook_are_statuses_and_are_kept():
    read = Read(
        xlsx("""
            Failure mode|S|Action|Status
            Leaks|4|Reseal|0.5
            Hums|4|Balance|1
            Rusts|4|Paint|Done
        """)
    )
    statuses = [read.actions(at)[0].status for at in range(3)]
    assert statuses == ["implementation_pending", "completed", "completed"]
    assert [line.fields for line in read.lines] == [{"Status": "0.5"}, {"Status": "1"}, None]


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        ({"action": "RAS"}, "none"),
        ({"action": "TBD"}, "none"),
        ({"action": "None needed"}, "dropped"),
        ({"action": "Umgesetzt"}, "done"),
        ({"action": "Fit a guard", "taken": "not done yet"}, "open"),
        ({"action": "Fit a guard", "status": "✅ implemented"}, "done"),
        ({"action": "Fit a guard", "due": "4 Mar 2020"}, "overdue"),
        ({"action": "Fit a guard", "due": "Q1 2026"}, "overdue"),
        ({"action": "Fit a guard", "due": "Q2 2026"}, "open"),
    ],
)
def test_words_mean_the_same_wherever_they_are_written(cells, expected, tmp_path):
    titles = {"action": "Action", "taken": "Action taken", "status": "Status", "due": "Due date"}
    table = [
        ["Failure mode", "Severity", *map(titles.get, cells)],
        ["Bursts", "9", *cells.values()],
    ]
    record = {"id": "A"} | {"text" if key == "action" else key: v for key, v in cells.items()}
    (tmp_path / "a.fmeca.yaml").write_text(
        "format: 1\nprofile: rpn\nfailures: [{id: F, text: Bursts}]\n"
        "lines: [{id: L, mode: F, actions: [A]}]\n"
        f"actions: [{json.dumps(record, ensure_ascii=False)}]\n",
        "utf-8",
    )
    stored = fmeca.load(tmp_path / "a.fmeca.yaml")
    studies = [
        Read("\n".join(map(",".join, table))).study,
        Read(xlsx(table)).study,
        study_of({"mode": "Bursts"} | cells),
        stored,
    ]
    for name in ("b.xlsx", "b.fmeca.json"):
        fmeca.save(stored, tmp_path / name)
        studies.append(fmeca.load(tmp_path / name))
        assert studies[-1].actions == stored.actions
    for study in studies:
        (action,) = study.actions.values()
        assert (action.text, action_state(action, TODAY)) == (cells["action"], expected)
    assert stored.actions["A"].due == cells.get("due", "")
