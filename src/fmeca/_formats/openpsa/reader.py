"""Reading trees of and, or and at-least gates. All else is refused, never passed over."""

import math

from msgspec import structs

from fmeca._analysis.net.walks import loops
from fmeca._analysis.trees.tree import MOST_NODES, Event, FaultTree, Gate, Node, too_many_nodes
from fmeca._formats.openpsa.elements import Element, parse_elements, refusal
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _

_REMARKS = ("label", "attributes")
_CONTENTS = {
    "opsa-mef": ("define-fault-tree", "model-data"),
    "define-fault-tree": ("define-gate", "define-basic-event"),
    "model-data": ("define-basic-event",),
}
_DEFINITIONS = {"gate": "define-gate", "basic-event": "define-basic-event", "event": None}
_LOOP_NAMES = 12


def read_trees(data: bytes, name: str, mission_time: float | None = None) -> list[FaultTree]:
    """One tree for each gate that no other gate uses. `name` is for messages."""
    return _Model(parse_elements(data, name), name, mission_time).trees()


class _Model:
    def __init__(self, root: Element, file: str, mission_time: float | None) -> None:
        self.file, self.mission_time = file, mission_time
        if root.tag != "opsa-mef":
            cure = _("Give a file that starts with <opsa-mef>.")
            raise self._refusal(root, _("this is not an Open-PSA file."), cure)
        self.defined: dict[str, Element] = {}
        self._collect(root)
        self.positions = {name: at for at, name in enumerate(self.defined)}
        # Some files hold only the logic, and leave the events to a second file.
        self.logic_only = all(each.tag == "define-gate" for each in self.defined.values())
        self.nodes: list[Node] = [Event(name) for name in self.defined]
        for at, (name, element) in enumerate(self.defined.items()):
            define = self._gate if element.tag == "define-gate" else self._event
            self.nodes[at] = define(element, name)

    def trees(self) -> list[FaultTree]:
        gates = {at: node for at, node in enumerate(self.nodes) if isinstance(node, Gate)}
        if not gates:
            cure = _("Give the file that holds the <define-gate> elements.")
            raise FmecaError(_("the file defines no gate."), cure, self.file)
        for loop in loops(gates, lambda at: gates[at].inputs if at in gates else ()):
            names = [name for at in loop if (name := self.nodes[at].name)]
            shown = names[:_LOOP_NAMES] + ["…"] * (len(names) > _LOOP_NAMES) + names[:1]
            cause = _("gates depend on each other in a loop: {0}.", " → ".join(shown))
            raise FmecaError(cause, _("Remove one of these links."), self.file)
        used = {each for gate in gates.values() for each in gate.inputs}
        return [FaultTree(gates[at].name, self.nodes, at) for at in gates if at not in used]

    def _collect(self, container: Element) -> None:
        for element in _meant(container):
            if element.tag not in _CONTENTS[container.tag]:
                raise self._unsupported(element)
            if element.tag in _CONTENTS:
                self._collect(element)
                continue
            name = self._attribute(element, "name")
            if name in self.defined:
                cause = _('"{0}" is defined twice.', name)
                raise self._refusal(element, cause, _("Give each gate and event its own name."))
            self.defined[name] = element
            if len(self.defined) > MOST_NODES:
                raise too_many_nodes(self.file)

    def _gate(self, element: Element, name: str) -> Gate:
        (formula,) = self._exactly(1, element)
        if formula.tag in _DEFINITIONS:
            return Gate(name, (self._input(formula),))
        return self._formula(formula, name)

    def _formula(self, formula: Element, name: str) -> Gate:
        if formula.tag not in ("and", "or", "atleast"):
            raise self._unsupported(formula)
        given = list(map(self._input, formula.children))
        inputs = tuple(dict.fromkeys(given))
        if not inputs:
            cause = _("<{0}> has no inputs.", formula.tag)
            raise self._refusal(formula, cause, _("Add the inputs, or remove the gate."))
        if formula.tag != "atleast":
            return Gate(name, inputs, 1 if formula.tag == "or" else len(inputs))
        least = self._number(formula, "min", len(given))
        if least < 1 or least != int(least) or len(inputs) < len(given):
            cause = _("<atleast> needs a whole min of 1 or more, and inputs that all differ.")
            raise self._refusal(formula, cause, _("Correct the gate."))
        return Gate(name, inputs, int(least))

    def _input(self, element: Element) -> int:
        if element.tag not in _DEFINITIONS:
            return self._added(self._formula(element, ""))
        name, kind = self._attribute(element, "name"), element.attributes.get("type", element.tag)
        self._exactly(0, element)
        if kind not in _DEFINITIONS:
            raise self._unsupported(structs.replace(element, tag=kind))
        found = self.defined.get(name)
        if found is None and self.logic_only and kind != "gate":
            if name not in self.positions:
                self.positions[name] = self._added(Event(name))
        elif found is None or _DEFINITIONS[kind] not in (None, found.tag):
            cause = _('no <{0}> named "{1}" is defined.', kind, name)
            raise self._refusal(element, cause, _("Define it in this file, or correct the name."))
        return self.positions[name]

    def _added(self, node: Node) -> int:
        if len(self.nodes) >= MOST_NODES:
            raise too_many_nodes(self.file)
        self.nodes.append(node)
        return len(self.nodes) - 1

    def _event(self, element: Element, name: str) -> Event:
        if not _meant(element):
            return Event(name)
        (value,) = self._exactly(1, element)
        if value.tag != "exponential":
            return Event(name, fixed=self._constant(value, 1))
        rate, time = self._exactly(2, value)
        hours = None if time.tag == "system-mission-time" else self._constant(time)
        if time.attributes.get("unit", "hours") != "hours":
            raise self._unsupported(structs.replace(time, tag=f"{time.tag} unit"))
        return Event(name, self._constant(rate), self.mission_time if hours is None else hours)

    def _constant(self, element: Element, most: float = math.inf) -> float:
        if element.tag not in ("float", "int"):
            raise self._unsupported(element)
        self._exactly(0, element)
        return self._number(element, "value", most)

    def _number(self, element: Element, key: str, most: float) -> float:
        text = self._attribute(element, key)
        try:
            value = float(text)
        except ValueError:
            value = math.nan
        if not 0 <= value <= most or value == math.inf:
            cause = _('{0}="{1}" cannot be used here.', key, text[:40])
            if most == math.inf:
                raise self._refusal(element, cause, _("Give a number, 0 or more."))
            raise self._refusal(element, cause, _("Give a number from 0 to {0}.", most))
        return value

    def _attribute(self, element: Element, key: str) -> str:
        if not (text := element.attributes.get(key, "").strip()):
            cause = _('<{0}> has no "{1}".', element.tag, key)
            raise self._refusal(element, cause, _("Add the attribute."))
        return text

    def _exactly(self, many: int, element: Element) -> list[Element]:
        inner = _meant(element)
        if len(inner) != many:
            cause = _(
                "<{0}> holds {1} elements, where it takes {2}.", element.tag, len(inner), many
            )
            raise self._refusal(element, cause, _("Mend it in an editor, or export it again."))
        return inner

    def _unsupported(self, element: Element) -> FmecaError:
        cure = _(
            "fmeca reads and, or and atleast gates over basic events with a constant or "
            "exponential probability. Rewrite the tree with those, or use a full fault-tree tool."
        )
        return self._refusal(element, _("<{0}> is not supported.", element.tag[:60]), cure)

    def _refusal(self, element: Element, cause: str, cure: str) -> FmecaError:
        return refusal(self.file, element.line, cause, cure)


def _meant(element: Element) -> list[Element]:
    return [each for each in element.children if each.tag not in _REMARKS]
