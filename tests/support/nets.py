"""Small failure nets and fault trees for tests."""

import itertools
import math
from importlib.resources import files
from pathlib import Path

from fmeca._formats.profiles import shipped_profile
from fmeca._formats.studyfile import dump_json
from fmeca._model.chain import Control, Failure, Line
from fmeca._model.plan import Plan, Scenario
from fmeca._model.rates import Rate, RateFactors
from fmeca._model.structure import CommonCause, Item, Redundancy
from fmeca._model.study import Study
from fmeca._model.validation import check_study

STATION = Path(str(files("fmeca") / "data" / "examples" / "pump-station.fmeca.yaml"))
PARALLEL = (Redundancy("parallel"),)


class Sketch:
    """Builds a study whose ids are its names. "Pump/stops" is a failure of the item Pump."""

    def __init__(self, hours=None):
        self.study = Study(profile=shipped_profile("rpn"), plan=Plan(mission_time=hours))

    def item(self, name, parent=None, chance=None, rate=None, **fields):
        rate = Rate(chance, "demand") if chance is not None else rate and Rate(rate)
        self.study.items[name] = Item(name, name, parent=parent, rate=rate, **fields)
        return self

    def failure(self, name, **fields):
        if name is not None and (fields or name not in self.study.failures):
            item, _slash, text = name.rpartition("/")
            if item and item not in self.study.items:
                self.item(item)
            self.study.failures[name] = Failure(name, text, item=item or None, **fields)
        return self

    def line(self, mode, *effects, cause=None, factors=None, control=None, **fields):
        for name in (mode, cause, fields.get("local_effect"), *effects):
            self.failure(name)
        if control:
            self.study.controls[control] = Control(control, control, "prevention")
            fields["controls"] = (control,)
        name = f"L{len(self.study.lines) + 1}"
        rates = factors and RateFactors(**factors)
        self.study.lines[name] = Line(name, mode, cause, effects, rates=rates, **fields)
        return self

    def scenario(self, name, hours=None):
        self.study.scenarios[name] = Scenario(name, name, hours)
        return self

    def common(self, name, beta, *modes):
        self.study.common_causes[name] = CommonCause(name, name, modes, beta)
        return self

    def saved(self, folder, name="study.fmeca.json"):
        check_study(self.study)
        (folder / name).write_bytes(dump_json(self.study))
        return folder / name


def pair(first=0.1, second=0.2):
    """Two pumps in parallel, which fail on demand."""
    sketch = Sketch().item("Pumps", redundancy=PARALLEL)
    sketch.item("A", "Pumps", first).item("B", "Pumps", second)
    return sketch.line("A/stops", "No flow").line("B/stops", "No flow")


def random_tree(random, events, gates):
    """Gates by name as (least, inputs), the top last, and the events' probabilities."""
    chances = {f"e{n}": round(random.uniform(0.01, 0.6), 3) for n in range(events)}
    made, unused = {}, []
    for n in range(gates):
        inputs = random.sample([*chances, *made], random.randint(2, min(4, events)))
        inputs = list(dict.fromkeys(inputs + (unused if n == gates - 1 else [])))
        unused = [each for each in unused if each not in inputs] + [f"g{n}"]
        made[f"g{n}"] = random.randint(1, len(inputs)), inputs
    return made, chances


def tree_xml(gates, chances):
    rows = ["<opsa-mef>", '<define-fault-tree name="tree">']
    for name, (least, inputs) in gates.items():
        kind = "or" if least == 1 else "and" if least == len(inputs) else "atleast"
        start = f'atleast min="{least}"' if kind == "atleast" else kind
        body = "".join(f'<{"gate" if i in gates else "basic-event"} name="{i}"/>' for i in inputs)
        rows.append(f'<define-gate name="{name}"><{start}>{body}</{kind}></define-gate>')
    rows += ["</define-fault-tree>", "<model-data>"]
    for name, chance in chances.items():
        value = f'<float value="{chance}"/>'
        rows.append(f'<define-basic-event name="{name}">{value}</define-basic-event>')
    return "\n".join([*rows, "</model-data>", "</opsa-mef>"])


def enumerated(happens, chances):
    """The probability and the minimal cut sets, from trying every combination of events."""
    total, cuts = 0.0, set()
    for size in range(len(chances) + 1):
        for failed in map(frozenset, itertools.combinations(chances, size)):
            if happens(failed):
                total += math.prod(p if e in failed else 1 - p for e, p in chances.items())
                if not any(happens(failed - {each}) for each in failed):
                    cuts.add(failed)
    return total, cuts
