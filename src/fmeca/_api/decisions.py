"""How sure a ranking is, and what to fix first."""

from typing import TYPE_CHECKING

from fmeca._model.study import Study

if TYPE_CHECKING:
    from fmeca._analysis.optimise.portfolio import Portfolio
    from fmeca._analysis.sensitivity.result import Sensitivity


def sensitivity(
    study: Study, *, samples: int = 1000, seed: int = 0, error_factor: float | None = None
) -> "Sensitivity":
    """Rank the study many times over, with ratings and rates drawn within their doubt.

    The same `seed` gives the same result. `error_factor` applies to the rates that have none.
    """
    from fmeca._analysis.sensitivity.result import Sensitivity

    return Sensitivity(study, samples, seed, error_factor)


def optimise(study: Study, budget: float, *, mandatory: str | None = None) -> "Portfolio":
    """The actions that remove most risk within the budget.

    `mandatory` is a condition such as "S >= 9": all actions of the lines that meet it are taken.
    """
    from fmeca._analysis.optimise.portfolio import Options, Portfolio

    return Portfolio(Options(study, mandatory), budget)
