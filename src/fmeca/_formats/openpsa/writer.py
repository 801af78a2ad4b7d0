"""Writing a study's fault trees, with its common causes spelt out as basic events."""

import re
import unicodedata
from collections.abc import Iterator
from xml.sax.saxutils import escape

from fmeca._analysis.memo import once
from fmeca._analysis.trees.common_cause import with_common_causes
from fmeca._analysis.trees.forest import Forest
from fmeca._analysis.trees.tree import Event, FaultTree, Gate
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _, ngettext
from fmeca._model.study import Study

_NOT_XML = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_NAME_LENGTH = 60


def openpsa_bytes(study: Study) -> bytes:
    return trees_bytes(_trees(study))


def export_warnings(study: Study) -> list[str]:
    """What another program will lack to calculate probabilities from the export."""
    events = {event for tree in _trees(study) for event in tree.events().values()}
    unknown = [each for each in events if each.probability() is None]
    warnings = []
    if bare := sum(each.rate is None for each in unknown):
        warnings.append(
            ngettext(
                "{0} basic event is written without a probability.",
                "{0} basic events are written without a probability.",
                bare,
            )
        )
    if len(unknown) > bare:
        warnings.append(_("The study has no mission time: set one in the program that reads it."))
    return warnings


def trees_bytes(trees: list[FaultTree]) -> bytes:
    writer = _Writer()
    rows = ['<?xml version="1.0" encoding="UTF-8"?>', "<opsa-mef>"]
    for tree in trees:
        rows += writer.tree(tree)
    rows += ["  <model-data>", *writer.definitions, "  </model-data>", "</opsa-mef>", ""]
    return "\n".join(rows).encode()


@once
def _trees(study: Study) -> list[FaultTree]:
    forest = Forest(study)
    trees = [with_common_causes(t, t.groups) for top in forest.tops for t in forest.trees(top)]
    if not trees:
        cure = _("Give the lines their effects, or choose another format.")
        raise FmecaError(_("the study has no end effect, and so no fault tree."), cure)
    return trees


class _Writer:
    """An event that is the same in several trees is defined once."""

    def __init__(self) -> None:
        self.definitions: list[str] = []
        self._events: dict[tuple[Event, int], str] = {}
        self._taken: dict[str, int] = {}

    def tree(self, tree: FaultTree) -> Iterator[str]:
        top = self._identifier(tree.title())
        references: dict[int, str] = {}
        gates: list[tuple[str, Gate]] = []
        alike: dict[Event, int] = {}
        for at in tree.order:
            node = tree.nodes[at]
            if isinstance(node, Event):
                # Within one tree, two events stay two however alike they are.
                alike[node] = alike.get(node, 0) + 1
                references[at] = f'<basic-event name="{self._event(node, alike[node])}"/>'
            else:
                name = top if at == tree.top else self._identifier(node.name or "gate")
                references[at] = f'<gate name="{name}"/>'
                gates.append((name, node))
        yield f'  <define-fault-tree name="{top}">'
        for name, gate in reversed(gates):
            yield f'    <define-gate name="{name}">'
            yield from _label(tree.title() if name == top else gate.name)
            yield from _formula(gate, [references[each] for each in gate.inputs])
            yield "    </define-gate>"
        yield "  </define-fault-tree>"

    def _event(self, event: Event, nth: int) -> str:
        if (event, nth) not in self._events:
            name = self._events[event, nth] = self._identifier(event.name)
            self.definitions += [f'    <define-basic-event name="{name}">', *_label(event.name)]
            self.definitions += [*_expression(event), "    </define-basic-event>"]
        return self._events[event, nth]

    def _identifier(self, text: str) -> str:
        """As near to the text as the format allows. Some readers ignore letter case."""
        plain = "".join(c for c in unicodedata.normalize("NFKD", text[:500]) if c.isascii())
        stem = "_".join(re.findall("[A-Za-z0-9]+", plain))[:_NAME_LENGTH].rstrip("_")
        stem = stem if stem[:1].isalpha() else f"E{stem}"
        count = self._taken[stem.lower()] = self._taken.get(stem.lower(), 0) + 1
        return stem if count == 1 else f"{stem}-{count}"


def _label(text: str) -> list[str]:
    shown = " ".join(_NOT_XML.sub(" ", text).split())
    return [f"      <label>{escape(shown)}</label>"] if shown else []


def _formula(gate: Gate, inputs: list[str]) -> list[str]:
    if len(inputs) == 1:
        return [f"      {inputs[0]}"]
    kind = gate.kind()
    least = f' min="{gate.least}"' if kind == "atleast" else ""
    return [f"      <{kind}{least}>", *(f"        {each}" for each in inputs), f"      </{kind}>"]


def _expression(event: Event) -> list[str]:
    if event.rate is None:
        return [] if event.fixed is None else [f'      <float value="{event.fixed!r}"/>']
    time = "<system-mission-time/>" if event.time is None else f'<float value="{event.time!r}"/>'
    return [f'      <exponential><float value="{event.rate!r}"/>{time}</exponential>']
