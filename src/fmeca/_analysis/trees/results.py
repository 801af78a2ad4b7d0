"""Solved fault trees, as the library and the command give them."""

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any

from msgspec import Struct

from fmeca._analysis.net.walks import post_order
from fmeca._analysis.trees.common_cause import own_events, with_common_causes
from fmeca._analysis.trees.solution import Solution, joint_probability
from fmeca._analysis.trees.tree import Claim, FaultTree, Group
from fmeca._model.i18n import _, ngettext, some

TRIAL_BETA = 0.1
"""Shows what a common cause would do to a redundancy that has none on record."""
_MOST_TRIALS, _NAMED = 10, 5


class Erosion(Struct, frozen=True):
    """The top's probability without and with a common cause of one redundancy's branches.

    `groups` are the study's. Where there is none, `eroded` is a trial with `TRIAL_BETA`.
    """

    claim: Claim
    groups: tuple[Group, ...]
    independent: float | None
    eroded: float | None


class TopEvent:
    """One solved fault tree, with the study's common causes in it."""

    def __init__(self, tree: FaultTree) -> None:
        self._plain = tree
        self.solution = Solution(with_common_causes(tree, tree.groups))
        self.name = tree.title()
        self.probability = self.solution.probability()
        self.cut_set_count = self.solution.cut_set_count()

    def __repr__(self) -> str:
        return f"<TopEvent {self.name!r}: {self.probability}, {self.cut_set_count} cut sets>"

    def single_points(self) -> list[str]:
        """The failures that bring the top event about alone, the likeliest first."""
        return [each.name for each in self.solution.single_points()]

    def _importance(self) -> list[dict[str, Any]]:
        return [
            {
                "name": each.event.name,
                "probability": each.event.probability(),
                "share": each.share,
                "birnbaum": each.birnbaum,
                "achievement_worth": each.achievement_worth,
            }
            for each in self.solution.importances()
        ]

    def erosions(self) -> Iterator[Erosion]:
        tree = self._plain
        for claim in tree.claims[:_MOST_TRIALS]:
            branches = tree.inputs(claim.gate)
            beneath = [set(post_order([at], tree.inputs)) for at in branches]
            spanning = tuple(
                group
                for group in tree.groups
                if sum(not nodes.isdisjoint(group.members) for nodes in beneath) > 1
            )
            others = [group for group in tree.groups if group not in spanning]
            if spanning:
                yield Erosion(claim, spanning, self._with(others), self.probability)
            else:
                trial = [*others, Group("", branches, TRIAL_BETA)]
                eroded = self._with(trial) if all(own_events(tree, branches)) else None
                yield Erosion(claim, (), self.probability, eroded)

    def mission_times(self) -> list[float]:
        events = self.solution.tree.events().values()
        return sorted({each.time for each in events if each.time is not None})

    def gaps(self) -> list[str]:
        """Why there is no probability."""
        missing = self.solution.missing
        found = []
        if any(each.rate is not None for each in missing):
            found.append(_("Rates are per hour, but no mission time is given."))
            found.append(_("Give one in the plan, or with --mission-time."))
        if names := [each.name for each in missing if each.rate is None]:
            found.append(
                ngettext(
                    "{0} event has no usable rate, probability or beta factor: {1}.",
                    "{0} events have no usable rate, probability or beta factor: {1}.",
                    len(names),
                    some(names, _NAMED, "; "),
                )
            )
        return found

    def notes(self) -> list[str]:
        notes = list(self._plain.notes)
        if items := some((claim.item for claim in self._plain.claims), _NAMED):
            notes.append(
                _(
                    "Redundancy is taken to cover every failure that all its branches lead to: "
                    '{0}. List under "unprotected" any that one branch causes alone, '
                    "such as a leak.",
                    items,
                )
            )
        if (more := len(self._plain.claims) - _MOST_TRIALS) > 0:
            notes.append(_("Further redundancies, not tried against a common cause: {0}.", more))
        return notes

    def record(self, most: int | None) -> dict[str, Any]:
        """One top of `tree --json`, with at most that many cut sets."""
        cut_sets = list(islice(self.solution.cut_sets(), most))
        times = self.mission_times()
        return {
            "name": self._plain.name,
            "scenario": self._plain.scenario or None,
            "probability": self.probability,
            "lower_bound": self.solution.lower_bound(),
            "mission_time": times[0] if len(times) == 1 else None,
            "cut_set_count": self.cut_set_count,
            "cut_sets": [[each.name for each in cut] for cut in cut_sets],
            "cut_set_probabilities": list(map(joint_probability, cut_sets)),
            "single_points": self.single_points(),
            "importance": self._importance(),
            "redundancies": [_erosion_record(each) for each in self.erosions()],
            "missing": [each.name for each in self.solution.missing],
            "notes": [*self.gaps(), *self.notes()],
        }

    def _with(self, groups: list[Group]) -> float | None:
        return Solution(with_common_causes(self._plain, groups)).probability()


def _erosion_record(erosion: Erosion) -> dict[str, Any]:
    return {
        "item": erosion.claim.item,
        "common_causes": [{"name": each.name, "beta": each.beta} for each in erosion.groups],
        "trial_beta": None if erosion.groups else TRIAL_BETA,
        "independent": erosion.independent,
        "with_common_cause": erosion.eroded,
    }


class FaultTrees:
    """`tops` holds a `TopEvent` for each tree. `notes` say what was assumed for all of them."""

    def __init__(self, trees: Iterable[FaultTree], notes: Iterable[str] = ()) -> None:
        self.tops = [TopEvent(tree) for tree in trees]
        self.notes = list(notes)

    def __len__(self) -> int:
        return len(self.tops)

    def __iter__(self) -> Iterator[TopEvent]:
        return iter(self.tops)

    def to_json(self, cut_sets: int | None) -> dict[str, Any]:
        """What `fmeca tree --json` prints, with at most that many cut sets to a tree."""
        return {"tops": [top.record(cut_sets) for top in self.tops], "notes": self.notes}

    def to_dicts(self) -> list[dict[str, Any]]:
        return [
            {
                "name": top.name,
                "probability": top.probability,
                "cut_set_count": top.cut_set_count,
                "single_points": len(top.single_points()),
            }
            for top in self.tops
        ]
