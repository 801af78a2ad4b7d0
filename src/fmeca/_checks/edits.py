"""Which results that a file stated no longer hold, since their inputs were edited in the study.

The reader keeps a line's inputs beside its stated results, so no derived value is stored for this.
"""

from fmeca._analysis.frequency_columns import FIGURES
from fmeca._analysis.rates.frequencies import Frequencies
from fmeca._analysis.rates.inputs import FACTOR_LIMITS, NO_FACTORS, safety_key
from fmeca._analysis.rates.line_frequency import LineFrequency
from fmeca._model.base import Rating
from fmeca._model.study import Study

RATE_INPUTS = frozenset(("rate", "line_rate", "quantity"))
FREQUENCY_INPUTS = RATE_INPUTS.union(FACTOR_LIMITS)
SAFETY_INPUTS = RATE_INPUTS | {"share", "modifier", "coverage"}
_ADDED = (FREQUENCY_INPUTS | SAFETY_INPUTS) - {"rate", "quantity"}
_RECORDED = FREQUENCY_INPUTS.union(FIGURES)

Edits = dict[str, frozenset[str]]
"""By line id, the keys of the inputs that were edited."""


class Outdated:
    """What the edits of some inputs bear on.

    `lines` are the ids of those whose own figures may have changed, and `items` of those whose sums
    may have. None among them is the system.
    """

    def __init__(self, frequencies: Frequencies, edits: Edits, inputs: frozenset[str]) -> None:
        tree, lines = frequencies.tree, frequencies.lines
        edited = {line_id for line_id, keys in edits.items() if keys & inputs}
        if edited:
            edited |= {line_id for line_id, each in lines.items() if each.inflow is not None}

        def items_with(key: str) -> set[str | None]:
            return {_item_id(lines[line_id]) for line_id, keys in edits.items() if key in keys}

        wholly = items_with("rate") | tree.with_descendants(items_with("quantity"))
        self.items = tree.with_ancestors(wholly | {_item_id(lines[each]) for each in edited})
        # An assembly's modes keep what its parts leave of its rate.
        wholly |= {tree.items[each].parent for each in self.items if each}
        self.lines = edited
        for item_id in self.items:
            for mode in frequencies.events.get(item_id, ()):
                ids = [line.id for event in mode for line in event.lines]
                # How several lines divide a mode depends on all the shares of its item.
                if item_id in wholly or len(ids) > 1:
                    self.lines.update(ids)

    def covers(self, each: LineFrequency, key: str) -> bool:
        """Whether that is so of a line's figure in one of the columns `FIGURES`."""
        if key.endswith("contribution"):
            return None in self.items
        if key.startswith("parent"):
            return (each.item and each.item.parent) in self.items
        return (
            _item_id(each) in self.items if key.startswith("item") else each.line.id in self.lines
        )


def find_edits(frequencies: Frequencies) -> Edits:
    edits = {}
    for lines in frequencies.by_item.values():
        stated = [(each.line.source and each.line.source.stated) or {} for each in lines]
        of_item = _item_edits(frequencies.study, lines[0], stated)
        for each, said in zip(lines, stated, strict=True):
            if keys := of_item | (_line_edits(each, said) if each.line.source else _ADDED):
                edits[each.line.id] = keys
    return edits


def _item_edits(
    study: Study, first: LineFrequency, stated: list[dict[str, Rating]]
) -> frozenset[str]:
    """An item's rows may disagree, so its figure is unchanged while any of them states it."""
    if (item := first.item) is None:
        return frozenset()
    keys = []
    for key, now in (("rate", item.rate and item.rate.value), ("quantity", item.quantity)):
        if said := {_figure(each.get(key)) for each in stated} - {None}:
            is_edited = now not in said
        else:
            is_edited = now is not None and not study.place(first.line, key).column
            is_edited = is_edited and not _RECORDED.isdisjoint(stated[0])
        keys += [key] if is_edited else []
    return frozenset(keys)


def _line_edits(each: LineFrequency, stated: dict[str, Rating]) -> frozenset[str]:
    if _RECORDED.isdisjoint(stated):
        return frozenset()
    factors = each.line.rates or NO_FACTORS
    keys = [key for key in FACTOR_LIMITS if getattr(factors, key) != _figure(stated.get(key))]
    # A row whose rate differs from its item's has that rate as its own.
    own_rates = [_figure(stated.get("line_rate"))]
    own_rates += [_figure(stated.get("rate"))] if own_rates == [None] else []
    if (factors.rate and factors.rate.value) not in own_rates:
        keys.append("line_rate")
    for function, effect in (each.line.safety or {}).items():
        for name in ("coverage", "latent_coverage"):
            said = stated.get(safety_key(name, function), stated.get(name))
            keys += ["coverage"] if getattr(effect, name) != _figure(said) else []
    return frozenset(keys)


def _figure(stated: Rating | None) -> float | None:
    return None if isinstance(stated, str) else stated


def _item_id(each: LineFrequency) -> str | None:
    return each.item.id if each.item else None
