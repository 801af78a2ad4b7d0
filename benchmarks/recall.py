"""How many hidden modes `fmeca suggest` finds again: `python -m benchmarks.recall FOLDER`.

Each worksheet's modes are dealt into five folds. One fold at a time is taken out with all its
lines, and for each hidden mode the top ten proposals for its function or item are searched for it.
The library is what is left of the worksheet, and all the other worksheets. The baseline proposes,
from the same material, the ten most frequent modes that the function or item does not yet have.
"""

import argparse
import random
import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from rapidfuzz import fuzz

from fmeca._analysis.suggest.result import Suggestions
from fmeca._formats.loading import load_path
from fmeca._model.errors import FmecaError
from fmeca._model.study import Study

FOLDS, TOP, ALIKE = 5, 10, 80
Owner = tuple[str | None, str | None]


def plain(text: str, without: str = "") -> str:
    """Words in lower case. The item's name is left out, as repeating it is no insight."""
    words = re.findall(r"\w+", text.casefold())
    name = set(re.findall(r"\w+", without.casefold()))
    return " ".join([word for word in words if word not in name] or words)


def owner(study: Study, mode: str) -> Owner:
    item = study.item_of(mode)
    return item.id if item else None, study.failures[mode].function


def modes_of(study: Study) -> dict[tuple[Owner, str], set[str]]:
    """The ids of each mode. Rows that repeat a mode on its owner are hidden together."""
    found: dict[tuple[Owner, str], set[str]] = {}
    for line in study.lines.values():
        if text := plain(study.text(line.mode)):
            found.setdefault((owner(study, line.mode), text), set()).add(line.mode)
    return found


def without(study: Study, modes: set[str]) -> Study:
    """Proposals are drawn from lines only, so the failures of hidden lines cannot leak."""
    rest = study.copy()
    rest.lines = {key: line for key, line in study.lines.items() if line.mode not in modes}
    return rest


def trials(study: Study, library: list[Study]) -> Iterator[tuple[str, dict[str, list[str]]]]:
    """Each hidden mode, with what each method proposes in its place."""
    modes = modes_of(study)
    keys = list(modes)
    random.Random(0).shuffle(keys)
    elsewhere = Counter(text for each in library for _owner, text in modes_of(each))
    named = [(each.title(), each) for each in library]
    for fold in range(FOLDS):
        hidden = keys[fold::FOLDS]
        rest = without(study, {mode for key in hidden for mode in modes[key]})
        shown = modes_of(rest)
        counts = Counter(text for _owner, text in shown) + elsewhere
        proposals = [each for each in Suggestions(rest, named, top=TOP) if each.kind == "mode"]
        for at, text in hidden:
            name = study.items[at[0]].name if at[0] else ""
            frequent = [each for each, _count in counts.most_common() if (at, each) not in shown]
            ours = [each.text for each in proposals if (each.item_id, each.function_id) == at]
            methods = {"suggest": ours, "baseline": frequent[:TOP]}
            yield plain(text, name), {m: [plain(t, name) for t in ts] for m, ts in methods.items()}


def recall(study: Study, library: list[Study]) -> Counter[str]:
    hits: Counter[str] = Counter()
    for text, methods in trials(study, library):
        hits["modes"] += 1
        for method, texts in methods.items():
            hits[method] += any(fuzz.token_sort_ratio(text, each) >= ALIKE for each in texts)
            hits[f"{method}, exact"] += text in texts
    return hits


def report(title: str, results: list[Counter[str]]) -> None:
    total = sum(results, Counter())
    print(f"{title}: {len(results)} worksheets, {total['modes']} hidden modes")
    for name in ("suggest", "baseline", "suggest, exact", "baseline, exact") if results else ():
        mean = sum(each[name] / each["modes"] for each in results) / len(results)
        print(f"  {name:16}{total[name] / total['modes']:6.1%} of modes, {mean:6.1%} per worksheet")


def read(folder: Path) -> list[Study]:
    studies = []
    for path in sorted(folder.iterdir()):
        try:
            studies.append(load_path(path))
        except FmecaError as error:
            print(f"left out {path.name}: {error.cause}")
    return [each for each in studies if len(modes_of(each)) >= FOLDS]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    studies = read(parser.parse_args().folder)
    results = [recall(each, [other for other in studies if other is not each]) for each in studies]
    report("All", results)
    report("First, third, fifth... by name", results[::2])
    report("Second, fourth, sixth... by name", results[1::2])


if __name__ == "__main__":
    main()
