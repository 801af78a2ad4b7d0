"""A text as clauses, each a condition with the words that go with it."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from msgspec import Struct

from fmeca._formats.worksheet.context.criteria.pieces import Piece, has, unknown
from fmeca._formats.worksheet.context.criteria.ranges import Mention, Range, mentions_in
from fmeca._formats.worksheet.context.criteria.verdicts import grade_of, needs_action

_REACH = 5
"""How many pieces may stand between a subject and its range."""
_TELLING = ("must", "not", "threshold", "limit", "ceiling", "target", "after", "count", "was", "if")


class Bound(Struct, frozen=True):
    """`subject` is None where the text does not name it."""

    subject: str | None
    range: Range


class Clause(Struct, frozen=True):
    """One of the `alternatives` must hold, with all of its bounds.

    `before` and `after` are the pieces around the condition, and `between` those inside it.
    It `is_assumed` if its sentence says so.
    """

    alternatives: list[list[Bound]]
    before: list[Piece]
    between: list[Piece]
    after: list[Piece]
    is_assumed: bool = False

    def words(self) -> list[Piece]:
        gap = Piece(frozenset(), 0, 0)
        return [*self.before, gap, *self.between, *self.after]

    def bounds(self) -> list[Bound]:
        return [bound for bounds in self.alternatives for bound in bounds]


def sentences(pieces: Sequence[Piece]) -> Iterator[list[Piece]]:
    ends = [at for at, piece in enumerate(pieces) if piece.is_a("stop")]
    for start, end in pairwise([-1, *ends, len(pieces)]):
        if end > start + 1:
            yield list(pieces[start + 1 : end])


def clauses(sentence: list[Piece]) -> list[Clause]:
    found = [_placed(sentence, mention) for mention in _mentions(sentence)]
    if not found:
        return []
    groups = [[found[0]]]
    for earlier, later in pairwise(found):
        if _joint(sentence, earlier, later):
            groups[-1].append(later)
        else:
            groups.append([later])
    words_lead = _says_something(_last_part(sentence[: found[0].start]))
    cuts = [_cut(sentence, a[-1].end, b[0].start, words_lead) for a, b in pairwise(groups)]
    return [
        _clause(sentence, group, start, end)
        for group, (start, end) in zip(groups, pairwise([0, *cuts, len(sentence)]), strict=True)
    ]


def _mentions(sentence: list[Piece]) -> list[Mention]:
    """With "S = 10" and "severity of 10", which are ranges of one number."""
    found = list(mentions_in(sentence))
    taken = {at for mention in found for at in range(mention.start, mention.end)}
    for at, piece in enumerate(sentence):
        before = sentence[max(0, at - 2) : at]
        is_severity = has(before, "severity") and not before[-1].is_a("colon", "bracket", "to")
        if piece.is_a("number") and at not in taken and is_severity:
            found.append(Mention(Range(piece.value, piece.value), at, at + 1))
    return sorted(found, key=lambda mention: mention.start)


def _placed(sentence: list[Piece], mention: Mention) -> Mention:
    """With the subject that stands just before it, or else right after it."""
    if mention.subject:
        return mention
    at = mention.start
    while at > max(0, mention.start - _REACH):
        at -= 1
        piece = sentence[at]
        opening = _opening(sentence, at) if piece.is_a("closing") else None
        if opening and sentence[opening - 1].subject():
            at, piece = opening - 1, sentence[opening - 1]
        if subject := piece.subject():
            around = unknown(sentence[at : mention.start]), unknown(sentence[mention.end :][:1])
            if all(around) or (piece.is_a("risk") and any(around)):
                # "The risk of a pressure above 20 bar" gives no limit for the risk.
                return mention
            factors = _factors(sentence, at)
            subject = subject if factors == 1 else f"product of {factors}"
            is_label = at > 0 and sentence[at - 1].is_a("level")
            start = at - 2 * (factors - 1)
            if is_label or _says_something(sentence[at + 1 : mention.start]):
                start = mention.start
            return Mention(mention.range, start, mention.end, subject)
        if piece.is_a("number", "semicolon", "or", "and", "unit"):
            break
    following = [p.subject() for p in sentence[mention.end : mention.end + 2]]
    if following[:1] == ["score"] and not has(sentence[mention.end :], "number"):
        return Mention(mention.range, mention.start, mention.end, "score")
    return mention


def _opening(sentence: list[Piece], closing: int) -> int | None:
    return next((at for at in range(closing, 0, -1) if sentence[at].is_a("bracket")), None)


def _factors(sentence: list[Piece], last: int) -> int:
    """How many ratings are multiplied, as in "S × O"."""
    at = last
    while at > 1 and sentence[at - 1].is_a("times") and sentence[at - 2].subject():
        at -= 2
    return (last - at) // 2 + 1


def _joint(sentence: list[Piece], earlier: Mention, later: Mention) -> str | None:
    """The "and" or "or" that makes two ranges one condition."""
    gap = sentence[earlier.end : later.start]
    if not later.subject or len(gap) > 2 * _REACH or _says_something(gap):
        return None
    if has(gap, "or"):
        return "or"
    if not has(gap, "and"):
        return "or" if all(piece.is_a("comma", "semicolon") for piece in gap) and gap else None
    # "Lines with RPN > 100 and all those with S > 8" are two groups of lines.
    words = [piece for piece in gap if piece.is_a("word")]
    return "and" if len(words) <= 2 and not has(gap, "comma") else "or"


def _says_something(words: Sequence[Piece]) -> bool:
    return needs_action(words) is not None or grade_of(words) > 0


def _last_part(words: list[Piece]) -> list[Piece]:
    """Without a title, as in "Action levels: RPN < 40 low"."""
    colons = [at for at, word in enumerate(words[:-1]) if word.is_a("colon")]
    rest = words[colons[-1] + 1 :] if colons else words
    is_title = bool(words) and words[-1].is_a("colon") and not grade_of(words)
    return [] if is_title and not has(words, "accepted", "not") else rest


def _cut(sentence: list[Piece], start: int, end: int, words_lead: bool) -> int:
    """Where one clause ends and the next begins."""
    for kinds in (("semicolon",), ("comma",), ("and", "or")):
        if marks := [at for at in range(start, end) if sentence[at].is_a(*kinds)]:
            return marks[0 if words_lead else -1]
    return start if words_lead else end


def _clause(sentence: list[Piece], group: list[Mention], start: int, end: int) -> Clause:
    alternatives = [[Bound(group[0].subject, group[0].range)]]
    between: list[Piece] = []
    for earlier, later in pairwise(group):
        between += sentence[earlier.end : later.start]
        last = alternatives[-1][-1]
        is_other_end = later.subject == last.subject and later.range.high < last.range.high
        if _joint(sentence, earlier, later) == "or":
            alternatives.append([Bound(later.subject, later.range)])
        elif is_other_end:
            both = Range(
                last.range.low, later.range.high, last.range.low_open, later.range.high_open
            )
            alternatives[-1][-1] = Bound(last.subject, both)
        else:
            alternatives[-1].append(Bound(later.subject, later.range))
    for mention in group:
        # Words may stand between a subject and its range: "the RPN must not exceed 80".
        inside = sentence[mention.start : mention.end]
        between += [piece for piece in inside if piece.is_a(*_TELLING)]
    before, after = sentence[start : group[0].start], sentence[group[-1].end : end]
    return Clause(alternatives, before, between, after, has(sentence, "assumed"))
