"""Decision rules from the column in which a risk analysis says which risks are acceptable."""

from collections.abc import Iterator

from msgspec import structs

from fmeca._checks.verdicts import says_insufficient
from fmeca._formats.worksheet.building.rating_values import rating_on
from fmeca._formats.worksheet.grid.sheet import Cell, cell_text
from fmeca._formats.worksheet.keys import ACTIONS, family_of
from fmeca._formats.worksheet.lines.frame import Frame
from fmeca._formats.worksheet.wording.hazards import term_in
from fmeca._formats.worksheet.wording.words import flag
from fmeca._model.base import Rating
from fmeca._model.columns import rating_key
from fmeca._model.i18n import N_
from fmeca._model.profile import ISO_14971, DecisionRule, Profile

_Pair = tuple[Rating, Rating]
"""A severity and a probability."""
_MOSTLY = 0.8
_PAIR = ("severity", "occurrence")


def with_verdicts(profile: Profile, frames: list[Frame]) -> Profile:
    """Rules that the file states in words, bands or a matrix count first."""
    if profile.name != ISO_14971 or any(not rule.assumed for rule in profile.rules):
        return profile
    return structs.replace(profile, rules=_rules(frames, profile) or profile.rules)


def _rules(frames: list[Frame], profile: Profile) -> tuple[DecisionRule, ...]:
    """A risk needs action unless it is no worse than one that the file accepts.

    That holds only for a file that judges nearly all of its risks.
    """
    judged = [(frame, key) for frame in frames if (key := _verdict_column(frame))]
    if not judged or not profile.scales.keys() >= set(_PAIR):
        return ()
    verdicts = [verdict for frame, key in judged for verdict in _verdicts(frame, key, profile)]
    if not verdicts or sum(v is not None for _pair, v in verdicts) < _MOSTLY * len(verdicts):
        return ()
    source = str(judged[0][0].place(judged[0][1]))
    refused = _corners([pair for pair, verdict in verdicts if verdict is False], profile, 1)
    accepted = _corners([pair for pair, verdict in verdicts if verdict], profile, -1)
    mildest = profile.scales["severity"].levels[0].value
    rules = (
        DecisionRule(_condition(refused, ">="), N_("not acceptable"), source=source),
        DecisionRule(_condition(accepted, "<="), N_("acceptable"), False, source=source),
        DecisionRule(f"S >= {mildest}", N_("not judged acceptable"), assumed=True),
    )
    is_rising = all(not (e := profile.scales[key].ends()) or e[0] < e[1] for key in _PAIR)
    return tuple(rule for rule in rules if rule.when) if is_rising else ()


def _verdict_column(frame: Frame) -> str | None:
    """One that stands after the risk controls judges the residual risk."""
    for key in frame.cells:
        if family_of(key) in ACTIONS or key.startswith("revised_"):
            break
        header = frame.header(key)
        is_headed = term_in(header).name == "acceptability" and not says_insufficient(header)
        if (is_headed or key == "class") and any(
            _verdict(c, is_headed) is not None for c in frame.cells[key][:20]
        ):
            return key
    return None


def _verdict(cell: Cell, is_asked: bool) -> bool | None:
    """Yes and no count only under a header that asks whether the risk is acceptable."""
    text = cell_text(cell)[:60]
    if (answer := flag(text)) is not None:
        return answer if is_asked else None
    term = term_in(text)
    if term.whole and term.name == "acceptability":
        return True
    return False if says_insufficient(text) else None


def _verdicts(frame: Frame, key: str, profile: Profile) -> Iterator[tuple[_Pair, bool | None]]:
    """For each different row that has both ratings, whether the file accepts it."""
    names = [name for name in profile.scales if rating_key(name) in frame.cells]
    is_asked = term_in(frame.header(key)).name == "acceptability"
    columns = (frame.cells[each] for each in (key, *map(rating_key, names)))
    for verdict, *cells in dict.fromkeys(zip(*columns, strict=True)):
        read = {n: rating_on(profile.scales[n], c) for n, c in zip(names, cells, strict=True)}
        derived = profile.occurrence_of_parts(read)
        severity, chance = (
            read.get("severity"),
            read.get("occurrence") if derived is None else derived,
        )
        if severity is not None and chance is not None:
            yield (severity, chance), _verdict(verdict, is_asked)


def _corners(pairs: list[_Pair], profile: Profile, sign: int) -> list[_Pair]:
    """The mildest of the pairs or, with a negative sign, the worst: they bound the others."""
    scales = [profile.scales[key] for key in _PAIR]

    def weights(pair: _Pair) -> list[float]:
        return [sign * (s.weight(rating) or 0) for s, rating in zip(scales, pair, strict=True)]

    corners: list[_Pair] = []
    on_scale = (p for p in pairs if all(s.admits(r) for s, r in zip(scales, p, strict=True)))
    for pair in sorted(on_scale, key=weights):
        if not corners or weights(pair)[1] < weights(corners[-1])[1]:
            corners.append(pair)
    return corners


def _condition(corners: list[_Pair], sign: str) -> str:
    return " or ".join(f"S {sign} {severity} and P {sign} {chance}" for severity, chance in corners)
