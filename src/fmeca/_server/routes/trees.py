"""Fault trees."""

from typing import Annotated

from fastapi import Query
from msgspec import Struct

from fmeca._analysis.trees.forest import Forest
from fmeca._analysis.trees.results import FaultTrees
from fmeca._report.document import Block
from fmeca._report.sections.trees import tree_blocks
from fmeca._server.access import Viewer
from fmeca._server.routing import Routes

routes = Routes("/studies/{study}")
_MOST_TOPS, _MOST_SCENARIOS, _CUT_SETS = 1000, 10, 50


class Trees(Struct, frozen=True):
    """`effects` are the end effects, the gravest first. `blocks` show the trees of `effect`."""

    effects: list[str]
    effect: str
    blocks: list[Block]


@routes.get("/trees")
def get_trees(
    access: Viewer,
    effect: str = "",
    mission_time: Annotated[float | None, Query(ge=0, allow_inf_nan=False)] = None,
) -> Trees:
    """One end effect's fault trees, solved; without a known one, the gravest effect's."""
    forest = Forest(access.study(), mission_time)
    if not forest.tops:
        return Trees([], "", [])
    top = next((each for each in forest.tops if each.name == effect), forest.tops[0])
    solved = FaultTrees(list(forest.trees(top)), forest.notes())
    names = [each.name for each in forest.tops[:_MOST_TOPS]]
    return Trees(names, top.name, tree_blocks(solved, _MOST_SCENARIOS, _CUT_SETS))
