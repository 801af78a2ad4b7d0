"""How sure the ranking is, and what to fix first."""

from typing import Annotated

from fastapi import Query

from fmeca._report.document import Block
from fmeca._server.access import Viewer
from fmeca._server.errors import blaming
from fmeca._server.routing import Number, Routes

routes = Routes("/studies/{study}")
_ROWS = 100


@routes.get("/sensitivity")
def get_sensitivity(
    access: Viewer,
    seed: Number = None,
    error_factor: Annotated[float | None, Query(ge=1, le=1000)] = None,
) -> list[Block]:
    """Rank intervals, intervals of the totals, and the lines whose verdict or rank is fragile."""
    from fmeca._analysis.sensitivity.result import SAMPLES, Sensitivity
    from fmeca._report.sections.sensitivity import sensitivity_blocks

    return sensitivity_blocks(Sensitivity(access.study(), SAMPLES, seed or 0, error_factor), _ROWS)


@routes.get("/optimise")
def optimise(
    access: Viewer,
    budget: float | None = None,
    mandatory: Annotated[str | None, Query(max_length=500)] = None,
) -> list[Block]:
    """The best actions for a budget or, without one, what each sum would buy."""
    from fmeca._analysis.optimise.portfolio import Options, Portfolio
    from fmeca._report.sections.optimise import option_blocks, portfolio_blocks

    options = Options(access.study(), mandatory or None)
    if budget is None:
        return option_blocks(options)
    with blaming("budget"):
        return portfolio_blocks(Portfolio(options, budget))
