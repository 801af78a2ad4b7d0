"""Fault trees, from a study or from an Open-PSA file."""

from os import PathLike
from pathlib import Path

from fmeca._analysis.trees.forest import Forest, check_mission_time, named
from fmeca._analysis.trees.results import FaultTrees
from fmeca._formats.files import read_bytes
from fmeca._model.errors import FmecaError
from fmeca._model.study import Study


def solve_trees(
    source: Study | str | PathLike[str],
    *,
    mission_time: float | None = None,
    effect: str | None = None,
) -> FaultTrees:
    if isinstance(source, Study):
        forest = Forest(source, mission_time)
        trees = [tree for top in named(forest.tops, effect) for tree in forest.trees(top)]
        return FaultTrees(trees, forest.notes())
    from fmeca._formats.openpsa.reader import read_trees

    check_mission_time(mission_time)
    path = Path(source)
    trees = read_trees(read_bytes(path), str(path), mission_time)
    try:
        return FaultTrees(named(trees, effect))
    except FmecaError as error:
        raise FmecaError(error.cause, error.cure, f"{path}, {error.place}".rstrip(", ")) from None
