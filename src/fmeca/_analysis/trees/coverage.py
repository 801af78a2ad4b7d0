"""The modes that a redundancy keeps from being single failures."""

from fmeca._analysis.net.graph import net_of
from fmeca._analysis.net.protection import masks
from fmeca._analysis.net.redundancy import arrangements, has_redundancy
from fmeca._analysis.net.walks import post_order
from fmeca._analysis.trees.forest import Forest
from fmeca._analysis.trees.solution import Solution
from fmeca._model.chain import Line
from fmeca._model.errors import FmecaError
from fmeca._model.study import Study


def covered_modes(study: Study, lines: list[Line]) -> set[str]:
    """The modes that need a second failure, in every scenario, to have these lines' effects.

    The fault trees decide, so that the two never disagree. Without them no credit is taken.
    """
    if not has_redundancy(study):
        return set()
    try:
        net, layouts = net_of(study), arrangements(study)
        masked = [line for line in lines if all(masks(net, [each], line.mode) for each in layouts)]
        alone = post_order(_single_points(Forest(study), masked), net.above) if masked else []
    except FmecaError:
        return set()
    return {line.mode for line in masked}.difference(alone)


def _single_points(forest: Forest, lines: list[Line]) -> list[str]:
    """The failures that suffice alone for a top event that these lines lead to."""
    net = forest.net
    effects = [effect for line in lines for effect in line.effect_ids()]
    named = [line.mode for line in lines if line.mode in net.as_cause]
    reached = set(post_order([*effects, *named], net.above))
    return [
        event.failure
        for top in forest.tops
        if not reached.isdisjoint(top.failures)
        for tree in forest.trees(top)
        for event in Solution(tree).single_points()
        if event.failure
    ]
