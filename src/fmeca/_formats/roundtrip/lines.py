"""An edited row's line, linked to the records that say what its cells say."""

from typing import Any

from msgspec import structs

from fmeca._formats.roundtrip.records import Records
from fmeca._formats.roundtrip.slots import RowEdit, record_at, records_in, with_fields
from fmeca._model.chain import Line
from fmeca._model.columns import Owner
from fmeca._model.study import Study

_CONTROLS: tuple[Owner, ...] = ("prevention", "detection", "compensation")


class LineBuilder:
    """Works from the top of the structure down, since each record names the one above it."""

    def __init__(self, study: Study, records: Records, edit: RowEdit) -> None:
        self._study = study
        self._records = records
        self._edit = edit

    def build(self) -> Line:
        line = self._edit.line
        parent = self._settle("parent", parent=self._settle("grandparent"))
        item = self._settle("item", parent=parent)
        function = self._settle("function", item=item)
        mode = self._settle("mode", 0, line.id, **self._seat("item", "function", item, function))
        assert mode is not None
        controls = [each for slot in _CONTROLS for each in self._list(slot)]
        return structs.replace(
            with_fields(line, self._edit.fields("line")),
            mode=mode,
            cause=self._cause(item, mode),
            local_effect=self._settle("local_effect", 0, mode),
            next_effect=self._settle("next_effect", 0, mode),
            effects=self._effects(parent, mode),
            scenario=self._settle("scenario"),
            controls=line.controls if set(controls) == set(line.controls) else tuple(controls),
            actions=self._list("action"),
        )

    def _old(self, slot: Owner, at: int = 0) -> Any:
        return record_at(self._study, self._edit.line, slot, at)

    def _settle(self, slot: Owner, at: int = 0, scope: str = "", **links: str | None) -> str | None:
        return self._records.settle(
            slot, self._old(slot, at), self._edit.fields(slot, at), scope, **links
        )

    def _places(self, *slots: Owner) -> list[int]:
        present = range(len(records_in(self._study, self._edit.line, slots[0])))
        return sorted({*present, *(at for slot in slots for at in self._edit.slots.get(slot, ()))})

    def _list(self, slot: Owner) -> tuple[str, ...]:
        return tuple(
            dict.fromkeys(filter(None, (self._settle(slot, at) for at in self._places(slot))))
        )

    def _seat(
        self, item_slot: Owner, function_slot: Owner, item: str | None, function: str | None
    ) -> dict[str, Any]:
        """The links of a failure that sits on this function or item; none if it already does."""
        olds = [getattr(self._old(slot), "id", None) for slot in (item_slot, function_slot)]
        if olds == [item, function]:
            return {}
        return {"item": None if function else item, "function": function}

    def _under(self, slot: Owner, at: int, link: str, above: str | None) -> str | None:
        """A new record goes under `above`. One that exists stays where it is."""
        links: dict[str, Any] = {} if self._old(slot, at) else {link: above}
        wanted = self._old(slot, at) or self._edit.fields(slot, at)
        return self._settle(slot, at, **links) if wanted else None

    def _cause(self, item: str | None, mode: str) -> str | None:
        part = self._under("cause_item", 0, "parent", item)
        function = self._settle("cause_function", item=part)
        return self._settle(
            "cause", 0, mode, **self._seat("cause_item", "cause_function", part, function)
        )

    def _effects(self, parent: str | None, mode: str) -> tuple[str, ...]:
        effects = [
            self._settle(
                "effect", at, mode, function=self._under("effect_function", at, "item", parent)
            )
            for at in self._places("effect", "effect_function")
        ]
        return tuple(dict.fromkeys(filter(None, effects)))
