"""Small studies with failure rates, written in a line or two."""

from msgspec import structs

from fmeca._formats.profiles import shipped_profile
from fmeca._model.chain import Failure, Line
from fmeca._model.plan import Scenario
from fmeca._model.rates import Allocation, Rate, RateFactors, SafetyEffect, SafetyFunction
from fmeca._model.structure import Item
from fmeca._model.study import Study


def fit(number):
    return Rate.typed(number, "fit")


class Builder:
    """Names serve as ids. A text that is used as a mode and as an effect links two lines."""

    def __init__(self, profile="bs-5760", **plan):
        self.study = Study(profile=shipped_profile(profile))
        self.study.plan = structs.replace(self.study.plan, **plan)

    def item(self, name, /, rate=None, **fields):
        rate = fit(rate) if isinstance(rate, int | float) else rate
        self.study.items[name] = Item(name, **{"name": name, "rate": rate} | fields)
        return self

    def scenario(self, name, duration=None):
        self.study.scenarios[name] = Scenario(name, name, duration)
        return self

    def function(self, name, **fields):
        self.study.safety_functions[name] = SafetyFunction(name, name, **fields)
        return self

    def allocate(self, item, severity, allocated, assessed=None, measure="unreliability"):
        name = f"B{len(self.study.allocations) + 1}"
        record = Allocation(name, item, severity, measure, allocated, assessed)
        self.study.allocations[name] = record
        return self

    def line(self, item, mode, share=None, severity=None, effect=None, cause=None, **given):
        """`given` holds rate factors, a judgement for `function`, and fields of the line."""
        factors = _taken(given, RateFactors)
        if isinstance(factors.get("rate"), int | float):
            factors["rate"] = fit(factors["rate"])
        if judgement := _taken(given, SafetyEffect):
            given["safety"] = {given.pop("function", ""): SafetyEffect(**judgement)}
        if effect or severity is not None:
            name = effect or f"severity {severity}"
            given["effects"] = (self._failure(name, text=effect or "", severity=severity),)
        name = f"L{len(self.study.lines) + 1}"
        self.study.lines[name] = Line(
            name,
            self._failure(mode, text=mode, item=item),
            cause and self._failure(cause, text=cause),
            rates=RateFactors(share, **factors) if factors or share is not None else None,
            **given,
        )
        return self

    def _failure(self, name, **fields):
        known = self.study.failures.get(name, Failure(name))
        given = {key: value for key, value in fields.items() if value is not None}
        self.study.failures[name] = structs.replace(known, **given)
        return name


def _taken(given, kind):
    return {key: given.pop(key) for key in kind.__struct_fields__ if key in given}
