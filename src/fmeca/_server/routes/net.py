"""The failure net: browsing it, linking it, and the lists that look across it."""

from itertools import islice

from msgspec import Struct

from fmeca._analysis.net import linking
from fmeca._analysis.net.common_cause import candidates
from fmeca._analysis.net.graph import Net, failure_name
from fmeca._analysis.net.levels import LevelSheet, item_levels
from fmeca._analysis.net.proposals import Proposals
from fmeca._model.study import Study
from fmeca._report.diagrams.layout import Area, lay_out
from fmeca._report.diagrams.net import neighbourhood_graph
from fmeca._report.diagrams.svg import figure
from fmeca._report.document import Block
from fmeca._report.sections.net import level_blocks
from fmeca._server.access import Analyst, Saved, Viewer
from fmeca._server.routing import Keyed, Label, Number, Routes

routes = Routes("/studies/{study}/net")
_MOST_LISTED, _MOST_ROWS = 200, 2000


class NamedFailure(Struct, frozen=True):
    id: str
    name: str


class Spot(NamedFailure, frozen=True):
    area: Area


class Neighbourhood(NamedFailure, frozen=True):
    """One failure, and an SVG picture of the net around it, with each failure's place in that."""

    lines: list[str]
    below: list[NamedFailure]
    above: list[NamedFailure]
    picture: bytes
    width: float
    height: float
    spots: list[Spot]


class Link(Keyed, frozen=True):
    """The failure `lower` leads to the failure `upper`."""

    lower: Label
    upper: Label


class ProposedLink(Struct, frozen=True):
    id: str
    lower: str
    upper: str
    matching_text: str


class AcceptedLinks(Keyed, frozen=True):
    ids: list[str]


class LevelView(Struct, frozen=True):
    levels: int
    blocks: list[Block]


class CommonCauseCandidate(Struct, frozen=True):
    """Modes of several items that have something `shared`, and are in no group yet."""

    shared: str
    items: tuple[str, ...]
    modes: tuple[str, ...]


@routes.get("/around")
def get_neighbourhood(access: Viewer, failure: str = "") -> Neighbourhood | None:
    """What leads to a failure and what it leads to; for an unknown one, the first mode or null."""
    study = access.study()
    net = Net(study)
    if failure not in study.failures:
        failure = next((mode for mode in net.as_mode if mode in net.fed), "")
        failure = failure or next(iter(net.as_mode), "")
    if not failure:
        return None
    graph = neighbourhood_graph(net, failure)
    layout = lay_out(graph)
    lines = net.as_mode.get(failure) or net.as_effect.get(failure) or net.as_cause.get(failure, [])
    return Neighbourhood(
        failure,
        failure_name(study, failure),
        [line.id for line in lines],
        [_named(study, each) for each in net.below(failure)[:_MOST_LISTED]],
        [_named(study, each) for each in net.above(failure)[:_MOST_LISTED]],
        figure(graph, "", layout).data,
        layout.width,
        layout.height,
        [Spot(key, failure_name(study, key), area) for key, area in layout.boxes.items()],
    )


@routes.post("/link")
def link_failures(access: Analyst, body: Link) -> Saved:
    """Make one failure lead to another. A link that would close a loop is refused."""
    return access.edit(body.key, lambda study: linking.link(study, body.lower, body.upper))


@routes.post("/unlink")
def unlink_failures(access: Analyst, body: Link) -> Saved:
    """Remove the link between two failures. Both stay in the study."""
    return access.edit(body.key, lambda study: linking.unlink(study, body.lower, body.upper))


@routes.get("/proposals")
def list_proposed_links(access: Viewer) -> list[ProposedLink]:
    """The first links proposed because an effect reads like a mode one level up."""
    return [ProposedLink(**row) for row in Proposals(access.study()).to_dicts()[:_MOST_LISTED]]


@routes.post("/proposals/accept")
def accept_links(access: Analyst, body: AcceptedLinks) -> Saved:
    """Make proposed links."""
    return access.edit(body.key, lambda study: linking.accept(study, body.ids))


@routes.get("/level")
def get_level(access: Viewer, number: Number = None) -> LevelView:
    """The worksheet at one level of the structure. The top level is 1."""
    study = access.study()
    deepest = max(item_levels(study).values(), default=1)
    sheet = LevelSheet(study, min(number or 1, deepest))
    return LevelView(deepest, level_blocks(sheet, _MOST_ROWS))


@routes.get("/common-causes")
def list_common_cause_candidates(access: Viewer) -> list[CommonCauseCandidate]:
    """The first common-cause candidates that are in no group."""
    found = [each for each in candidates(Net(access.study())) if each.group is None]
    distinct = {frozenset(each.modes): each for each in found}.values()
    return [
        CommonCauseCandidate(e.shared, e.items, e.modes) for e in islice(distinct, _MOST_LISTED)
    ]


def _named(study: Study, failure: str) -> NamedFailure:
    return NamedFailure(failure, failure_name(study, failure))
