"""The usual sets of level words, so that a word counts the same whichever others occur."""

from collections.abc import Iterable

from msgspec import Struct

from fmeca._formats.worksheet.wording.levels import EASE, GRADES, level_words


class Family(Struct, frozen=True):
    """Each step lists the levels that may stand there, and the steps run from low to high.

    The families of one `kin` are used together: if one rating takes one, so do the others.
    """

    steps: tuple[tuple[str, ...], ...]
    kin: str = ""

    def step_of(self, levels: Iterable[str]) -> int | None:
        """Where a word stands, from 0, given the levels that it may name."""
        return next((at for at, step in enumerate(self.steps) if set(step) & set(levels)), None)

    def runs_down(self) -> bool:
        """ "Impossible" may stand at either end, so it shows nothing."""
        grades = [GRADES[step[0]] for step in self.steps if step[0] != "impossible"]
        return bool(grades) and grades[0] > grades[-1]

    def holds(self, words: Iterable[tuple[str, ...]]) -> bool:
        """Whether each word has a step, and only words that mean the same share one."""
        taken: dict[int | None, set[str]] = {}
        for levels in words:
            meant = {"medium" if level == "moderate" else level for level in levels}
            if not taken.setdefault(self.step_of(levels), meant) & meant:
                return False
        return None not in taken


def _family(steps: str, kin: str = "") -> Family:
    return Family(tuple(tuple(step.split("|")) for step in steps.split()), kin)


_MID = "medium|moderate"
_THREE = _family(f"low|fairly_low {_MID} high|fairly_high")
_FIVE = _family(f"very_low|extremely_low low {_MID} high very_high|extremely_high", "five")
_LONGER = (
    _family(f"low fairly_low {_MID} fairly_high high"),
    _family(f"none low {_MID} high very_high|extremely_high"),
    _family(f"extremely_low|none very_low low {_MID} high very_high extremely_high"),
)
_SEVERITY = (
    _family("minor major|serious critical"),
    _family("minor major|serious critical catastrophic"),
    _family("negligible|minor marginal critical catastrophic"),  # MIL-STD-882, 1629A and AMDEC
    _family("minor marginal major catastrophic"),  # IEC 60812
    _family(f"minor|low {_MID}|significant major|serious|severe"),
    _family(f"minor|low {_MID}|significant high|major|serious|severe critical"),
    _family(f"low {_MID} high catastrophic|severe"),
    _family(
        f"negligible minor|low {_MID}|significant major|high|serious catastrophic|severe|critical"
        "|extremely_high",
        "matrix",
    ),
    _family("negligible minor serious critical catastrophic"),  # ISO 14971
    _family("no_effect|none minor major hazardous catastrophic", "aviation"),
)
_OCCURRENCE = (
    _family("improbable|very_rare rare occasional very_frequent|frequent"),  # AMDEC
    _family("improbable|very_unlikely remote occasional probable frequent"),  # MIL-STD-882
    _family("unlikely possible likely|probable"),
    _family(
        f"rare unlikely possible|{_MID} likely|probable almost_certain|very_likely|frequent",
        "matrix",
    ),
    _family(
        "very_unlikely|improbable unlikely possible likely|probable very_likely|almost_certain"
    ),
    _family("very_rare|improbable rare occasional|possible frequent very_frequent|almost_certain"),
    _family("extremely_improbable extremely_remote remote probable frequent", "aviation"),
    _family("remote unlikely occasional frequent"),  # Healthcare FMEA
    _family("extremely_remote|very_unlikely remote occasional probable frequent"),
    _family("incredible improbable remote|rare occasional probable frequent"),  # IEC 61508-5
    _family(f"remote low {_MID} high very_high"),  # AIAG
    _family(f"impossible unlikely possible|{_MID} likely|probable very_likely|almost_certain"),
    _family(f"marginal low {_MID} high"),
)
_EASE = (
    _family(f"easy|good {_MID} hard|poor"),
    _family(f"easy|good {_MID} hard|poor undetectable|impossible"),
    _family(f"very_easy easy|good {_MID} hard|poor very_hard|undetectable|impossible"),
    _family(f"high {_MID} low undetectable|impossible"),
    _family(
        "almost_certain very_high high fairly_high moderate low very_low remote very_unlikely"
        " impossible|undetectable"
    ),  # AIAG
)


def families(rating: str, words: list[tuple[str, ...]]) -> list[Family]:
    """Those that hold the words, the likeliest first. Each word is given by its levels."""
    own = {"severity": _SEVERITY, "occurrence": _OCCURRENCE}.get(rating, ())
    if says_ease(rating, words):
        return [family for family in _EASE if family.holds(words)]
    return [family for family in (_THREE, _FIVE, *own, *_LONGER) if family.holds(words)]


def says_ease(rating: str, words: list[tuple[str, ...]]) -> bool:
    """Whether a word such as "Hard" shows which end is the worst."""
    return any(levels[0] in EASE and not _is_never(rating, levels) for levels in words)


def _is_never(rating: str, levels: tuple[str, ...]) -> bool:
    """ "Impossible" is the worst detection, but the best occurrence."""
    return rating == "occurrence" and levels[0] == "impossible"


def in_order(rating: str, words: list[tuple[str, ...]]) -> Family:
    """Only the words themselves. Beside "Hard", a "High" detection is a good one."""
    is_turned = rating == "detection" and says_ease(rating, words)

    def position(levels: tuple[str, ...]) -> float:
        grade = 0 if _is_never(rating, levels) else GRADES[levels[0]]
        return 8 - grade if is_turned and levels[0] not in EASE else grade

    steps: dict[float, tuple[str, ...]] = {}
    for levels in sorted(words, key=position):
        steps[position(levels)] = steps.get(position(levels), ()) + levels
    return Family(tuple(steps.values()))


def level_names(language: str) -> dict[str, str]:
    """The first word that a language has for each level."""
    return dict(reversed(level_words(language)))
