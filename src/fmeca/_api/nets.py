"""Failure nets, structure lists and fault trees."""

from collections.abc import Iterable
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from fmeca._formats.files import read_bytes
from fmeca._model.changes import apply
from fmeca._model.errors import FmecaError
from fmeca._model.study import Study

if TYPE_CHECKING:
    from fmeca._analysis.net.levels import LevelSheet
    from fmeca._analysis.net.lists import FailureLists, Troubleshooting
    from fmeca._analysis.net.proposals import Proposals
    from fmeca._analysis.net.structure import StructureUpdate
    from fmeca._analysis.trees.results import FaultTrees


def fault_trees(
    source: Study | str | PathLike[str],
    *,
    mission_time: float | None = None,
    effect: str | None = None,
) -> "FaultTrees":
    """A solved fault tree for each end effect of a study, or each top of an Open-PSA file.

    `mission_time`, in hours, overrules the study's times. With `effect`, only the trees whose
    names contain that text are solved.
    """
    from fmeca._analysis.trees.forest import Forest, check_mission_time, named
    from fmeca._analysis.trees.results import FaultTrees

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


def failure_lists(study: Study) -> "FailureLists":
    """Common-cause candidates, hidden failures, and modes with an ambiguous symptom or none."""
    from fmeca._analysis.net.lists import FailureLists

    return FailureLists(study)


def troubleshooting(study: Study) -> "Troubleshooting":
    """For each symptom its possible causes, the likeliest first."""
    from fmeca._analysis.net.lists import Troubleshooting

    return Troubleshooting(study)


def level_worksheet(study: Study, level: int) -> "LevelSheet":
    """The modes at one level of the structure, 1 being the top, with their causes and effects."""
    from fmeca._analysis.net.levels import LevelSheet

    return LevelSheet(study, level)


def propose_links(study: Study) -> "Proposals":
    """The modes whose effects read like a mode one level up, each with an id for `accept_links`."""
    from fmeca._analysis.net.proposals import Proposals

    return Proposals(study)


def accept_links(study: Study, ids: Iterable[str] | None = None) -> Study:
    """A new study with the proposed links that have these ids, or else with all of them."""
    from fmeca._analysis.net.linking import accept

    return apply(study, accept(study, ids))


def import_structure(
    study: Study, path: str | PathLike[str], *, steps: bool = False
) -> "tuple[Study, StructureUpdate]":
    """A new study whose items follow a bill of materials or step list, and what that changed.

    Items that are found again keep their analysis. With `steps`, all are process steps.
    """
    from fmeca._analysis.net.structure import StructureUpdate
    from fmeca._formats.outline import read_outline

    outline = read_outline(read_bytes(Path(path)), str(path))
    update = StructureUpdate(study, (outline.as_steps() if steps else outline).items, outline.notes)
    return apply(study, update.changes), update
