"""Generated inputs of any length for the commands that need more than a rated worksheet.

Each function writes about `lines` lines to `path`, the same on every run, and returns the path.
"""

import csv
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from random import Random

from msgspec import structs

import fmeca
from fmeca._analysis.net.subsystems import link_study
from fmeca._model.chain import Control, Failure, Line
from fmeca._model.changes import apply
from fmeca._model.rates import Allocation, Rate, RateFactors
from fmeca._model.structure import CommonCause, Function, Item, Redundancy

_PARTS = ("Pump", "Valve", "Bearing", "Seal", "Motor")
_MODES = {"Leaks": 0.4, "Seizes": 0.3, "Cracks": 0.2, "Drifts": 0.1}
_CAUSES = ("Wear", "Corrosion", "Fatigue", "Contamination", "Overload")
_ASSEMBLIES_IN_SYSTEM = 10
# What an assembly does, then its system, then the plant; the end effect and its severity.
_CHAINS = (
    ("Gives no output", "Stops", "Trips", "Production is lost", 8),
    ("Loses fluid", "Spills", "Floods", "People are endangered", 10),
)


def write_fmeda(path: Path, lines: int) -> Path:
    """A CSV file of parts on boards, with each mode judged under IEC 61508 and ISO 26262."""
    headers = ["Ref", "Component", "Failure rate (FIT)", "Failure mode", "Mode ratio", "Behaviour"]
    headers += ["Diagnostic coverage", "Violates safety goal", "Violates with a second fault"]
    return _write_csv(path, [*headers, "Latent fault coverage"], _fmeda_rows(lines))


def _fmeda_rows(lines: int) -> Iterator[Sequence[object]]:
    draw = Random(1)
    for part in range(lines // len(_MODES)):
        item = (f"{part // 50 + 1}.{part % 50 + 1}", f"{_PARTS[part % 5]} {part}")
        rate = round(draw.uniform(0.1, 50), 2)
        for mode, share in _MODES.items():
            if draw.random() < 0.5:
                judged = ("dangerous", draw.choice((0, 0.6, 0.9, 0.99)), "yes", "yes", 0.9)
                yield *item, rate, mode, share, *judged
            else:
                yield (
                    *item,
                    rate,
                    mode,
                    share,
                    draw.choice(("safe", "no effect")),
                    "",
                    "no",
                    "no",
                    "",
                )


def write_parts(path: Path, lines: int) -> Path:
    """A bill of materials in three levels, as a CSV file."""
    return _write_parts(path, lines, revised=False)


def write_revised_parts(path: Path, lines: int) -> Path:
    """That of `write_parts`, with one part in a hundred dropped and one renamed."""
    return _write_parts(path, lines, revised=True)


def _write_parts(path: Path, lines: int, revised: bool) -> Path:
    rows = []
    for at in range(lines):
        level = 1 if at % 200 == 0 else 2 if at % 10 == 1 else 3
        name = f"{('System', 'Assembly', _PARTS[at % 5])[level - 1]} {at}"
        if not (revised and at % 100 == 55):
            renamed = revised and at % 100 == 77
            number = f"PN-{at % 997}" if level == 3 else ""
            rows.append((level, f"{name} Mk2" if renamed else name, number, at % 3 + 1))
    return _write_csv(path, ("Level", "Description", "Part number", "Quantity"), rows)


def _write_csv(path: Path, headers: Sequence[str], rows: Iterable[Sequence[object]]) -> Path:
    with path.open("w", encoding="utf-8", newline="") as stream:
        csv.writer(stream).writerows([headers, *rows])
    return path


def write_net(path: Path, lines: int) -> Path:
    """The study file of a plant in four linked levels.

    It has rates, symptoms, redundancy, common causes, hidden failures and allocations.
    """
    fmeca.save(_Plant(lines, linked=True).study, path)
    return path


def write_unlinked_net(path: Path, lines: int) -> Path:
    """The same plant, with effects that only read like the modes one level up."""
    fmeca.save(_Plant(lines, linked=False).study, path)
    return path


def write_site(path: Path, lines: int) -> Path:
    """A study that links the plant's, which is written beside it and has changed since."""
    plant, site = _Plant(lines, linked=True).study, fmeca.new()
    source = path.with_name(f"source-{path.name}")
    fmeca.save(apply(site, link_study(site, plant, source.name, None)), path)
    for line in list(plant.lines.values())[::100]:
        plant.lines[line.id] = structs.replace(line, remarks="Reviewed")
    fmeca.save(plant, source)
    return path


class _Plant:
    """Systems of ten assemblies, each of five parts. Every fifth assembly is a redundant pair."""

    def __init__(self, lines: int, linked: bool) -> None:
        self.linked, self.draw, self.study = linked, Random(1), fmeca.new()
        self.study.plan = structs.replace(self.study.plan, mission_time=100.0)
        plant = self._item(Item("plant", "Plant", "1"), allocated=0.001)
        self.tops = [
            self._mode(plant, mode, self._failure(Failure("", effect, severity)))
            for _assembly, _system, mode, effect, severity in _CHAINS
        ]
        systems = 0
        while len(self.study.lines) < lines:
            systems += 1
            self._system(Item(f"s{systems}", f"System {systems}", f"1.{systems}", plant.id))

    def _system(self, system: Item) -> None:
        self._item(system, allocated=1e-4)
        modes = self._modes_leading_to(self.tops, system, level=1)
        for at in range(1, _ASSEMBLIES_IN_SYSTEM + 1):
            ref = f"{system.ref}.{at}"
            assembly = Item(f"a{ref}", f"Assembly {ref}", ref, system.id)
            if at % 5 == 0:
                assembly = structs.replace(
                    assembly, quantity=2, redundancy=(Redundancy("parallel"),)
                )
            self._assembly(assembly, modes)

    def _assembly(self, assembly: Item, above: list[str]) -> None:
        self._item(assembly, allocated=2e-5)
        modes = self._modes_leading_to(above, assembly, level=0)
        if assembly.redundancy:
            group = CommonCause(f"g{assembly.id}", f"Supply of {assembly.name}", (modes[0],), 0.05)
            self.study.common_causes[group.id] = group
        control = Control(f"c{assembly.id}", f"Alarm of Valve {assembly.ref}.2", "detection")
        self.study.controls[control.id] = control
        for at, kind in enumerate(_PARTS, 1):
            ref = f"{assembly.ref}.{at}"
            part = Item(f"p{ref}", f"{kind} {ref}", ref, assembly.id)
            rate = Rate.typed(round(self.draw.uniform(1, 80), 1), "fit")
            number = f"{kind[0]}-{self.draw.randrange(100)}"
            self._item(structs.replace(part, rate=rate, part_number=number), allocated=6e-6)
            for text, share in _MODES.items():
                self._mode(
                    part,
                    text,
                    self._effect(self.draw.choice(modes)),
                    cause=self._failure(Failure("", self.draw.choice(_CAUSES))),
                    controls=(control.id,),
                    hidden=bool(assembly.redundancy) and text == "Seizes",
                    symptom="Noise" if text == "Cracks" else "",
                    rates=RateFactors(share=share),
                )

    def _modes_leading_to(self, uppers: list[str], item: Item, level: int) -> list[str]:
        return [
            self._mode(item, text, self._effect(upper), symptom=f"{item.name}: {text}")
            for text, upper in zip((chain[level] for chain in _CHAINS), uppers, strict=True)
        ]

    def _effect(self, upper: str) -> str:
        return upper if self.linked else self._failure(Failure("", self.study.text(upper), 5))

    def _item(self, item: Item, allocated: float) -> Item:
        study = self.study
        study.items[item.id] = item
        study.functions[item.id] = Function(item.id, f"Do the duty of {item.name}", item.id)
        study.allocations[item.id] = Allocation(item.id, item.id, allocated=allocated)
        return item

    def _failure(self, failure: Failure) -> str:
        name = f"f{len(self.study.failures)}"
        self.study.failures[name] = structs.replace(failure, id=name)
        return name

    def _mode(self, item: Item, text: str, effect: str, **particulars: object) -> str:
        mode = self._failure(Failure("", text, function=item.id))
        ratings = {"occurrence": self.draw.randint(1, 5), "detection": self.draw.randint(1, 5)}
        line = Line(f"l{len(self.study.lines)}", mode, effects=(effect,))
        self.study.lines[line.id] = structs.replace(line, **ratings, **particulars)
        return mode
