"""Generated inputs of any length for `optimise`, `suggest`, `reuse` and the derived documents."""

import csv
import random
from pathlib import Path

from msgspec import structs

import fmeca
from benchmarks.worksheets import HEADERS, rows, write_csv
from fmeca._analysis.reuse.copying import copy_item
from fmeca._formats.profiles import shipped_profile
from fmeca._model.chain import Action, Details, Failure, Line, Revised
from fmeca._model.changes import apply
from fmeca._model.structure import Item
from fmeca._model.study import Study

_PART_TYPES = ("Resistor", "Capacitor", "Relay", "Valve", "Pump", "Bracket")


def costed_study(actions: int, reach: int | None = None) -> Study:
    """Three lines to an action. Each needs its own and up to two more.

    Those come from anywhere in the study or, with `reach`, from the same group of so many.
    """
    draw, study = random.Random(1), Study(profile=shipped_profile("rpn"))
    ids = [f"A{at}" for at in range(actions)]
    study.actions = {i: Action(i, f"Action {i}", cost=draw.randint(100, 10_000)) for i in ids}
    for at in range(3 * actions):
        mode, effect = Failure(f"M{at}", f"Mode {at}"), Failure(f"E{at}", "", draw.randint(2, 10))
        study.failures |= {mode.id: mode, effect.id: effect}
        own = at % actions
        near = ids if reach is None else ids[own - own % reach : own - own % reach + reach]
        others = draw.sample(near, min(len(near), draw.randint(0, 2)))
        occurrence = draw.randint(2, 10)
        study.lines[f"L{at}"] = Line(
            f"L{at}",
            mode.id,
            effects=(effect.id,),
            occurrence=occurrence,
            detection=draw.randint(1, 10),
            actions=tuple(dict.fromkeys([ids[own], *others])),
            revised=Revised(occurrence=draw.randint(1, occurrence - 1)),
        )
    return study


def write_costed(path: Path, lines: int) -> Path:
    """A study file whose actions, shared within groups of seven, cost 1,700 a line in all."""
    fmeca.save(costed_study(lines // 3, reach=7), path)
    return path


def write_plant(path: Path, lines: int) -> Path:
    """A study file with all items under "Plant", and an entry for each plan on every third line."""
    fmeca.save(_plant(path, lines), path)
    return path


def write_reusing(path: Path, lines: int) -> Path:
    """A study file that reuses a whole plant, whose source has since changed a line in ten."""
    source = path.with_name(f"source-{path.name}")
    plant = fmeca.load(write_plant(source, lines))
    empty = Study(profile=plant.profile)
    fmeca.save(apply(empty, copy_item(empty, plant, "plant", source.name)), path)
    for at, line in enumerate(list(plant.lines.values())):
        if at % 50 == 0:
            del plant.lines[line.id]
        elif at % 50 == 10:
            cause = Failure(f"new-{line.cause}", f"New cause {at}")
            plant.failures[cause.id] = cause
            added = structs.replace(line, id=f"new-{line.id}", cause=cause.id)
            plant.lines[added.id] = added
        elif at % 10 == 0:
            plant.lines[line.id] = structs.replace(line, remarks="Reviewed")
    fmeca.save(plant, source)
    return path


def write_misspelt(path: Path, lines: int) -> Path:
    """A CSV worksheet in which every 25th line repeats the cause above it, in capitals."""
    cause = HEADERS.index("Cause")
    table = list(rows(lines))
    for at in range(1, lines, 25):
        table[at][cause] = str(table[at - 1][cause]).upper()
    return _write_table(path, [list(HEADERS), *table])


def write_parts(path: Path, lines: int) -> Path:
    """A CSV bill of materials, whose generic modes come to about so many lines."""
    parts = [[f"1.{at}", f"{_PART_TYPES[at % 6]} {at}", 1] for at in range(1, lines // 4)]
    return _write_table(path, [["Ref", "Description", "Quantity"], *parts])


def _plant(beside: Path, lines: int) -> Study:
    worksheet = write_csv(beside.with_name(f"{beside.name}.csv"), lines)
    study = fmeca.load(worksheet)
    worksheet.unlink()
    parts = {key: structs.replace(item, parent="plant") for key, item in study.items.items()}
    study.items = {"plant": Item("plant", "Plant"), **parts}
    for at, line in enumerate(list(study.lines.values())[::3]):
        details = Details(
            specification=f"{at} ± 1 mm",
            test_method=f"Test {at}",
            maintenance_task=f"Task {at}",
            supplier=f"Supplier {at % 40}",
            reliability_target=f"{at} h",
        )
        study.lines[line.id] = structs.replace(line, details=details)
    return study


def _write_table(path: Path, table: list[list[str | int]]) -> Path:
    with path.open("w", encoding="utf-8", newline="") as stream:
        csv.writer(stream).writerows(table)
    return path
