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
    from fmeca._api.core import RankedLine, Ranking, check, diff, language, load, merge, rank
    from fmeca._api.decisions import optimise, sensitivity
    from fmeca._api.nets import (
        accept_links,
        failure_lists,
        fault_trees,
        import_structure,
        level_worksheet,
        propose_links,
        troubleshooting,
    )
    from fmeca._api.quantities import allocation, criticality, fmeda
    from fmeca._api.reporting import report
    from fmeca._api.saving import new, save
    from fmeca._api.suggestions import accept, reuse, source_changes, start, suggest
    from fmeca._model.errors import FmecaError
    from fmeca._model.study import Study

__all__ = [
    "FmecaError",
    "RankedLine",
    "Ranking",
    "Study",
    "accept",
    "accept_links",
    "allocation",
    "check",
    "criticality",
    "diff",
    "failure_lists",
    "fault_trees",
    "fmeda",
    "import_structure",
    "language",
    "level_worksheet",
    "load",
    "merge",
    "new",
    "optimise",
    "propose_links",
    "rank",
    "report",
    "reuse",
    "save",
    "sensitivity",
    "source_changes",
    "start",
    "suggest",
    "troubleshooting",
]

# Each name is imported on first use, so that a command loads only what it needs.
_HOMES = {
    "_api.core": ("Ranking", "RankedLine", "check", "diff", "language", "load", "merge", "rank"),
    "_api.saving": ("new", "save"),
    "_api.reporting": ("report",),
    "_model.errors": ("FmecaError",),
    "_model.study": ("Study",),
    "_api.quantities": ("allocation", "criticality", "fmeda"),
    "_api.decisions": ("optimise", "sensitivity"),
    "_api.suggestions": ("accept", "reuse", "source_changes", "start", "suggest"),
    "_api.nets": (
        "accept_links",
        "failure_lists",
        "fault_trees",
        "import_structure",
        "level_worksheet",
        "propose_links",
        "troubleshooting",
    ),
}

if not _TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        for module, names in _HOMES.items():
            if name in names:
                return getattr(_import_module(f"fmeca.{module}"), name)
        raise AttributeError(f"module 'fmeca' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__
