"""Diagrams of what is analysed: the tree of items, the flow of steps and the interfaces."""

from itertools import pairwise

from fmeca._analysis.net.graph import item_name
from fmeca._analysis.net.redundancy import Arrangement
from fmeca._model.i18n import _, ngettext, show
from fmeca._model.structure import Item
from fmeca._model.study import Study
from fmeca._report.diagrams.graph import Arrow, Box, Frame, Graph, Look
from fmeca._report.fitting import label

MOST_STEPS, MOST_INTERFACES = 48, 40
_MOST_ENDS, _MOST_LEVELS = 16, 5
_MOST_APART, _MOST_IN_GRID = 8, 40
_IN_ROW = 4


def _item_box(item: Item, look: Look = "plain", remark: str = "") -> Box:
    many = f"× {show(item.quantity)}" if item.quantity not in (None, 1) else ""
    below = " · ".join(filter(None, (item.part_number if item.name else "", many, remark)))
    name = " ".join(filter(None, (item.ref, item.name))) or item.part_number
    return Box(item.id, name, below=below, look=look)


def names_box(key: str, items: list[Item], columns: int, most_rows: int) -> Box:
    """Many items in one box, which counts them and names as many as it has room for."""
    names = ", ".join(label(item_name(each), 28) for each in items[: columns * most_rows])
    count = ngettext("{0} item", "{0} items", len(items))
    return Box(key, names, count, look="dashed", columns=columns, most_rows=most_rows)


def structure_graph(study: Study) -> Graph:
    """Level by level, for as long as a page has room. What is left out is counted."""
    arrangement = Arrangement(study, None)
    children = arrangement.children
    graph = Graph(elbows=True, even=True, gap=22)
    roots = children.get(None, [])
    top = roots[0].id if len(roots) == 1 else None
    subject = item_name(roots[0]) if top else study.plan.subject or study.title() or _("System")
    parts = children.get(top, [])
    if len(parts) > _MOST_APART and not any(each.id in children for each in parts):
        return _grid_graph(subject, parts)
    if top is None:
        graph.boxes.append(Box("", subject, look="accent"))
    pending, ends = [(top, 1)], 1
    for item_id, level in pending:
        inside = children.get(item_id, [])
        apart = _shown_apart(inside, children, _MOST_ENDS - ends + 1)
        rest = [each for each in inside if each.id not in apart]
        is_open = bool(inside) and level < _MOST_LEVELS and (len(apart) > 0 or level < 4)
        if item_id is not None:
            vote = arrangement.votes.get(item_id)
            remarks = [vote.label()] if vote else []
            if inside and not is_open:
                remarks.append(ngettext("{0} item", "{0} items", len(inside)))
            look: Look = "accent" if level == 1 else "washed" if inside else "plain"
            graph.boxes.append(_item_box(study.items[item_id], look, " · ".join(remarks)))
        if is_open:
            keys = list(apart)
            pending += [(each, level + 1) for each in apart]
            if rest:
                keys.append(f"\n{item_id}")
                graph.boxes.append(names_box(keys[-1], rest, 32, 2))
            graph.arrows += [Arrow(item_id or "", key, points="none") for key in keys]
            ends += len(keys) - 1
    return graph


def _grid_graph(subject: str, items: list[Item]) -> Graph:
    """Many items on one level, side by side in a frame."""
    boxes = [_item_box(each) for each in items[:_MOST_IN_GRID]]
    if len(items) > _MOST_IN_GRID:
        boxes[-1] = Box("", _("{0} more", len(items) - _MOST_IN_GRID + 1), look="dashed")
    keys = tuple(box.key for box in boxes)
    columns = [Arrow(*pair, unseen=True) for pair in zip(keys, keys[_IN_ROW:], strict=False)]
    frames = [Frame(label(subject, 80), keys)]
    return Graph(across=False, even=True, gap=8, boxes=boxes, arrows=columns, frames=frames)


def _shown_apart(items: list[Item], children: dict[str | None, list[Item]], room: int) -> list[str]:
    """The items that get a box each: all if they are few, or else the first assemblies."""
    if len(items) <= min(room, _MOST_APART):
        return [each.id for each in items]
    return [each.id for each in items if each.id in children][: max(0, room - 1)]


def steps_of(study: Study) -> list[Item]:
    """The lowest process steps, in order. In a process study, items of no kind are steps too."""
    kinds = ("process_step", "") if study.plan.kind in ("process", "flow") else ("process_step",)
    steps = [item for item in study.items.values() if item.kind in kinds]
    holders = {each.parent for each in steps}
    return [each for each in steps if each.id not in holders]


def flow_graph(study: Study, steps: list[Item]) -> Graph:
    """The steps in rows that run to the right and back in turn."""
    graph = Graph(across=False, even=True, gap=22)
    shown = steps[:MOST_STEPS]
    for number, step in enumerate(shown, 1):
        stage = item_name(study.items.get(step.parent or ""))
        graph.boxes.append(
            Box(step.id, item_name(step), step.ref or str(number), stage, columns=22)
        )
    keys = [step.id for step in shown]
    graph.rows = [keys[at : at + _IN_ROW] for at in range(0, len(keys), _IN_ROW)]
    for at, (key, following) in enumerate(pairwise(keys)):
        row, place = divmod(at, _IN_ROW)
        is_leftward = row % 2 == 1 and place < _IN_ROW - 1
        graph.arrows.append(
            Arrow(following, key, points="back") if is_leftward else Arrow(key, following)
        )
    return graph


def interface_graph(study: Study) -> Graph:
    """The items that pass something to each other, framed by the assemblies that they are in."""
    arrows = [
        Arrow(item.id, each.to, each.text)
        for item in study.items.values()
        for each in item.interfaces
    ]
    graph = Graph(gap=26, arrows=arrows[:MOST_INTERFACES])
    ends = dict.fromkeys(key for each in graph.arrows for key in (each.start, each.end))
    inside: dict[str, list[str]] = {}
    for key in ends:
        item = study.items[key]
        graph.boxes.append(Box(key, item_name(item), columns=18))
        if item.parent and study.items[item.parent].parent:
            inside.setdefault(item.parent, []).append(key)
    for parent, keys in inside.items():
        graph.frames.append(Frame(label(item_name(study.items[parent]), 24), tuple(keys)))
    return graph
