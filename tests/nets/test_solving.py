"""The decision diagrams against brute force, and at their limits."""

import json
import math
import subprocess
import sys
from random import Random

import pytest

from fmeca._analysis.trees.diagrams import diagrams_of
from fmeca._analysis.trees.results import TopEvent
from fmeca._formats.openpsa.reader import read_trees
from fmeca._model.errors import FmecaError
from support.nets import enumerated, random_tree, tree_xml


def tree_of(gates, chances):
    (tree,) = read_trees(tree_xml(gates, chances).encode(), "tree.xml")
    return tree


def logic_of(gates):
    def happens(failed):
        true = set(failed)
        for name, (least, inputs) in gates.items():
            if sum(each in true for each in inputs) >= least:
                true.add(name)
        return name in true

    return happens


@pytest.mark.parametrize("seed", range(60))
def test_random_trees_agree_with_enumeration(seed):
    random = Random(seed)
    gates, chances = random_tree(random, random.randint(3, 8), random.randint(1, 7))
    probability, cuts = enumerated(logic_of(gates), chances)
    top = TopEvent(tree_of(gates, chances))

    assert top.probability == pytest.approx(probability, rel=1e-12)
    assert top.cut_set_count == len(cuts) == len(top.record(None)["cut_sets"])
    assert set(map(frozenset, top.record(None)["cut_sets"])) == cuts
    assert {frozenset([each]) for each in top.single_points()} == {c for c in cuts if len(c) == 1}
    likelihoods = [math.prod(chances[each] for each in cut) for cut in top.record(None)["cut_sets"]]
    assert likelihoods == pytest.approx(sorted(likelihoods, reverse=True))
    orders = [len(cut) for cut in cuts]
    assert top.solution.counts_by_order() == {n: orders.count(n) for n in set(orders)}
    for each in top.record(0)["importance"][:2]:
        never, surely = (
            enumerated(logic_of(gates), chances | {each["name"]: p})[0] for p in (0, 1)
        )
        assert each["birnbaum"] == pytest.approx(surely - never, abs=1e-12)
        assert each["share"] == pytest.approx(1 - never / probability, abs=1e-12)
        assert each["achievement_worth"] == pytest.approx(surely / probability)


def test_more_cut_sets_than_could_be_listed_are_counted(cli, tmp_path):
    gates = {f"g{n}": (1, [f"a{n}", f"b{n}"]) for n in range(80)}
    chances = {f"{side}{n}": 0.5 for side in "ab" for n in range(80)}
    (tmp_path / "wide.xml").write_text(tree_xml(gates | {"top": (80, list(gates))}, chances))
    (top,) = cli("tree", tmp_path / "wide.xml", "--json", "--cut-sets", 3).json["tops"]
    assert top["cut_set_count"] == 2**80
    assert top["probability"] == pytest.approx(0.75**80)
    assert [len(cut) for cut in top["cut_sets"]] == [80] * 3


def test_gates_nested_5000_deep():
    gates = {"g0": (2, ["e0", "last"])}
    gates |= {f"g{n}": (1 + n % 2, [f"g{n - 1}", f"e{n}"]) for n in range(1, 5000)}
    chances = dict.fromkeys(["last", *(f"e{n}" for n in range(5000))], 0.5)
    top = TopEvent(tree_of(gates, chances))
    assert top.cut_set_count == 2500
    assert top.probability == pytest.approx(1 / 3)


def test_diagrams_deeper_than_a_native_stack():
    names = [f"e{n}" for n in range(50_000)]
    gates = {"a": (len(names) - 1, names[1:]), "b": (len(names) - 1, names[:-1])}
    top = TopEvent(tree_of(gates | {"top": (1, ["a", "b"])}, dict.fromkeys(names, 1)))
    assert (top.probability, top.cut_set_count) == (1, 2)


def test_a_tree_past_the_limit_is_refused():
    names = [f"e{n}" for n in range(120)]
    tree = tree_of({"top": (60, names)}, dict.fromkeys(names, 0.1))
    with pytest.raises(FmecaError, match="limit of 1000 diagram nodes"):
        diagrams_of(tree, 1000)


def test_another_order_is_tried_when_the_first_explodes():
    firsts = [f"x{n}" for n in range(40)]
    gates = {f"p{n}": (2, [f"x{n}", f"y{n}"]) for n in range(40)}
    gates |= {"any": (1, firsts), "pairs": (1, list(gates)), "top": (2, ["any", "pairs"])}
    top = TopEvent(tree_of(gates, {f"{side}{n}": 0.1 for side in "xy" for n in range(40)}))
    assert top.cut_set_count == 40
    assert top.probability == pytest.approx(1 - 0.99**40)


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux caps a process's memory")
def test_a_tree_is_solved_under_a_memory_cap(tmp_path):
    import resource

    names = [f"e{n}" for n in range(10)]
    (tmp_path / "t.xml").write_text(tree_xml({"top": (5, names)}, dict.fromkeys(names, 0.1)))
    done = subprocess.run(
        [sys.executable, "-m", "fmeca", "tree", tmp_path / "t.xml", "--json"],
        capture_output=True,
        env={},
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_DATA, (400 * 1024**2,) * 2),
    )
    assert json.loads(done.stdout)["tops"][0]["cut_set_count"] == 252
