"""The action board."""

from datetime import date

from msgspec import Struct

from fmeca._analysis.ranking import RankedLine, Ranking
from fmeca._analysis.treatment import (
    UNTREATED,
    State,
    action_state,
    line_state,
    lines_by_action,
)
from fmeca._model.chain import Action
from fmeca._model.profile import Tone
from fmeca._model.study import Study
from fmeca._server.access import Viewer
from fmeca._server.routing import Routes

routes = Routes("/studies/{study}")


class Card(Struct, frozen=True):
    """An action with its lines, worst first, and the name, score and tone of the worst."""

    action: Action
    state: State
    lines: list[str]
    label: str = ""
    score: float | None = None
    tone: Tone = "none"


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
    ]
    needing = (each.line for each in ranking if each.initial.needs_action)
    untreated = [line.id for line in needing if line_state(study, line, today) in UNTREATED]
    return Board(today, cards, untreated)


def _card(study: Study, action: Action, lines: list[RankedLine], today: date) -> Card:
    state, ids = action_state(action, today), [each.line.id for each in lines]
    if not lines:
        return Card(action, state, ids)
    worst = lines[0]
    return Card(
        action, state, ids, study.label(worst.line), worst.initial.score, worst.initial.tone()
    )
