"""The action board."""

from datetime import date

from msgspec import Struct, structs

from fmeca._analysis.ranking import RankedLine, Ranking
from fmeca._analysis.treatment import (
    UNTREATED,
    State,
    action_state,
    line_state,
    lines_by_action,
    state_in,
)
from fmeca._model.action_words import Status
from fmeca._model.chain import Action
from fmeca._model.dates import iso_text
from fmeca._model.profile import Tone
from fmeca._model.study import Study
from fmeca._server.access import Viewer
from fmeca._server.routing import Routes

routes = Routes("/studies/{study}")


class Card(Struct, frozen=True):
    """An action with its lines, worst first, and the name, score and tone of the worst.

    `status` is the action's own or the one that its texts imply. `due` is the last day that its
    due date can mean, and `due_text` that date as the grid shows it.
    """

    action: Action
    state: State
    lines: list[str]
    label: str = ""
    score: float | None = None
    tone: Tone = "none"
    status: Status = ""
    due: date | None = None
    due_text: str = ""


class Board(Struct, frozen=True):
    """`untreated` are the lines that need action and have none."""

    today: date
    cards: list[Card]
    untreated: list[str]


@routes.get("/board")
def get_board(access: Viewer) -> Board:
    """Every action with its state, those on the worst lines first."""
    study, today = access.study(), date.today()
    ranking = Ranking(study)
    cards = [
        _card(study, study.actions[action], lines, today)
        for action, lines in lines_by_action(ranking).items()
        if not _is_placeholder(study.actions[action], today)
    ]
    needing = (each.line for each in ranking if each.initial.needs_action)
    untreated = [line.id for line in needing if line_state(study, line, today) in UNTREATED]
    return Board(today, cards, untreated)


def _is_placeholder(action: Action, today: date) -> bool:
    """A text such as "N/A" makes no card, unless someone has taken it on."""
    is_taken_on = action.owner or action.due
    return bool(action.text) and not is_taken_on and action_state(action, today) == "none"


def _card(study: Study, action: Action, lines: list[RankedLine], today: date) -> Card:
    card = Card(
        action,
        state_in(study, action, today),
        [each.line.id for each in lines],
        status=action.stage(),
        due=action.due_date(),
        due_text=iso_text(action.due),
    )
    if not lines:
        return card
    line, worst = lines[0].line, lines[0].initial
    return structs.replace(card, label=study.label(line), score=worst.score, tone=worst.tone())
