"""Failure modes, effects and criticality analysis (FMEA, FMECA, AMDEC).

    study = fmeca.load("pump.xlsx")
    fmeca.rank(study).to_pandas()
    fmeca.check(study).findings
    fmeca.report(study, "report.html")

The names in `__all__` are the public API, with the members that the manual gives them. Every
module whose name starts with an underscore is private.
"""

from importlib import import_module as _import_module
from typing import TYPE_CHECKING as _TYPE_CHECKING

if _TYPE_CHECKING:
    from fmeca._api.audit import check
    from fmeca._api.comparing import diff, merge
    from fmeca._api.decisions import optimise, sensitivity
    from fmeca._api.quantities import allocation, criticality, fmeda
    from fmeca._api.ranking import rank
    from fmeca._api.reporting import report
    from fmeca._api.result import Result
    from fmeca._api.reusing import reuse, source_changes
    from fmeca._api.studies import language, load, new, save
    from fmeca._api.suggestions import start, suggest
    from fmeca._api.trees import fault_trees
    from fmeca._model.errors import FmecaError
    from fmeca._model.study import Study

__all__ = [
    "FmecaError",
    "Result",
    "Study",
    "allocation",
    "check",
    "criticality",
    "diff",
    "fault_trees",
    "fmeda",
    "language",
    "load",
    "merge",
    "new",
    "optimise",
    "rank",
    "report",
    "reuse",
    "save",
    "sensitivity",
    "source_changes",
    "start",
    "suggest",
]

# Each name is imported on first use, so that a command loads only what it needs.
_HOMES = {
    "_api.audit": ("check",),
    "_api.comparing": ("diff", "merge"),
    "_api.decisions": ("optimise", "sensitivity"),
    "_api.quantities": ("allocation", "criticality", "fmeda"),
    "_api.ranking": ("rank",),
    "_api.reporting": ("report",),
    "_api.result": ("Result",),
    "_api.reusing": ("reuse", "source_changes"),
    "_api.studies": ("language", "load", "new", "save"),
    "_api.suggestions": ("start", "suggest"),
    "_api.trees": ("fault_trees",),
    "_model.errors": ("FmecaError",),
    "_model.study": ("Study",),
}

if not _TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        for module, names in _HOMES.items():
            if name in names:
                return getattr(_import_module(f"fmeca.{module}"), name)
        raise AttributeError(f"module 'fmeca' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__
