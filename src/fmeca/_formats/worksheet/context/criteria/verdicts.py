"""What words such as "acceptable" or "act at once" say of a line."""

from collections.abc import Sequence

from fmeca._formats.worksheet.context.criteria.pieces import Piece

HIGH = 5
"""The grade of the word "high"."""


def needs_action(words: Sequence[Piece]) -> bool | None:
    """None if the words do not say."""
    kinds = {kind for word in words for kind in word.kinds}
    if "refused" in kinds or _is_denied(words, "accepted"):
        return True
    if "act" in kinds and (_is_denied(words, "act", "must") or "optional" in kinds):
        return False
    if "act" in kinds and kinds & {"must", "urgent"}:
        return True
    if "accepted" in kinds:
        return False
    if "act" in kinds:
        return None if "watched" in kinds or 0 < grade_of(words) < HIGH - 1 else True
    return False if "watched" in kinds else True if "urgent" in kinds else None


def grade_of(words: Sequence[Piece]) -> float:
    """That of the first level word, or the mean for "medium high"; 0 if there is none."""
    for at, word in enumerate(words):
        if word.is_a("level"):
            pair = [each.value for each in words[at : at + 2] if each.is_a("level")]
            return sum(pair) / len(pair)
    return 0


def _is_denied(words: Sequence[Piece], *kinds: str) -> bool:
    """As in "no further action" or "対策不要", but not "no release without action"."""
    for at, word in enumerate(words):
        if word.is_a("not"):
            reach = 1 if "accepted" in kinds else 3
            near = []
            for other in words[at + 1 : at + 1 + reach + ("accepted" in kinds)]:
                if not other.is_a("word") or (other.is_a("act", "must") and reach == 1):
                    break
                near.append(other)
            if reach > 1 and not any(each.is_a("word") for each in words[at + 1 : at + 2]):
                near += words[max(0, at - 2) : at]
            if any(other.is_a(*kinds) for other in near):
                return True
    return False
