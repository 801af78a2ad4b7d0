"""What the words in an action's cells mean: no action, a decision not to act, done or not yet."""

import re
from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from itertools import compress
from operator import itemgetter
from typing import Literal, get_args

from fmeca._model.terms import Terms, terms_in, tokens

Status = Literal[
    "", "open", "decision_pending", "implementation_pending", "completed", "not_implemented"
]
Meaning = Literal["action", "placeholder", "declined", "justified"]
"""A placeholder is "N/A" or "TBD". "None needed" declines, and "None: it is rare" justifies."""

_STATUSES: tuple[Status, ...] = get_args(Status)[1:]
_UNFINISHED = {"open", "decision_pending", "under_way", "not_yet"}
_NO_ACTION = frozenset(("none", "nothing", "undecided", "no", "no_action", "need", *_UNFINISHED))
_CLAUSE_END = re.compile(r"[:;,()\[\]\n—–：；，。、（）→]|\.(?!\s*\d)|\s-+\s")
_TAG = re.compile(r"(?:[(\[（]|[-–—→:：] ?)([^-–—→:：()\[\]（）]{2,24})[)\]）]?\W{0,3}$")
_PERCENT = re.compile(r"(?<![\d.,])(\d{1,3}(?:[.,]\d+)?)\s?[%％]")
_TICK = re.compile(r"[✓✔☑✅√🗸]|\[[xX]\]")
_MARK = re.compile(rf"[(\[（:：–—→]|- |{_TICK.pattern}")
_SIGNS: tuple[tuple[re.Pattern[str], Status], ...] = (
    (re.compile("[⏳⌛🚧🔄🔧🛠◐◑◔◕]"), "implementation_pending"),
    (re.compile(r"[☐⬜🔲❌✗✘]|\[ ?\]"), "open"),
    (_TICK, "completed"),
)
_START = 7
_LONGEST = 200
_LONGEST_ACTION = 1000
_LONGEST_STATUS = 8


@cache
def _terms() -> Terms:
    marks = ("nothing", "no_action", "need", "yes", "no")
    choices = ((key.partition("."), terms) for key, terms in terms_in("choices"))
    return Terms(
        [
            *terms_in("actions"),
            *(line for line in terms_in("marks") if line[0] in marks),
            *(("nobody", terms) for key, terms in terms_in("marks") if key == "nothing"),
            *(line for line in terms_in("verdicts") if line[0] == "no"),
            *((status, terms) for (name, _dot, status), terms in choices if name == "status"),
        ]
    )


def meaning_of(text: str) -> Meaning:
    """What a text is, where an action should stand."""
    return _meaning(text[:_LONGEST]) if _may_decline(text[:_START]) else "action"


def has_negation(text: str) -> bool:
    """A text that opens with "No", as in "No action unless", states something all the same."""
    return any("negation" in _terms().keys([word]) for word in tokens(text)[1:])


def is_undecided(text: str) -> bool:
    """Whether a placeholder marks a gap to be filled, as "TBD" does and "N/A" does not."""
    return "?" in text or "undecided" in _terms().keys(tokens(text))


def is_placeholder(text: str) -> bool:
    return not text or meaning_of(text) == "placeholder"


def names_nobody(owner: str) -> bool:
    """Few placeholders count here, as "Inga" and "N.C." may be people."""
    words = tokens(owner)
    return not words or bool(_terms().keys(words) & {"nobody", "undecided"})


def non_actions(texts: Iterable[str]) -> set[str]:
    """Those of the texts that are no action. Few are looked at one by one."""
    distinct = list(set(texts))
    starts = list(map(itemgetter(slice(_START)), distinct))
    suspects = set(filter(_may_decline, set(starts)))
    picked = compress(distinct, map(suspects.__contains__, starts))
    return {text for text in picked if meaning_of(text) != "action"}


@lru_cache(maxsize=20_000)
def _may_decline(start: str) -> bool:
    """A quick test, as most of a hundred thousand actions are real ones."""
    return _may_open(start, _NO_ACTION)


@lru_cache(maxsize=20_000)
def _may_be_done(start: str) -> bool:
    return _may_open(start, frozenset(("done", "completed")))


def _may_open(start: str, keys: frozenset[str]) -> bool:
    """Whether a text that starts so may start with a term. Its first word may be cut short."""
    words = tokens(start)
    if not words or (len(words[0]) == 1 and words[0].isascii()):
        return True
    first_words, first_letters = _beginnings(keys)
    is_cut = len(start) == _START and len(words) == 1 and start[-1].isalnum()
    return words[0][:4] in first_letters if is_cut else words[0] in first_words


@cache
def _beginnings(keys: frozenset[str]) -> tuple[set[str], set[str]]:
    """The first words of the terms under these keys, and their first letters."""
    words = _terms().first_words(keys)
    return words, {word[:end] for word in words for end in range(1, 5)}


@lru_cache(maxsize=20_000)
def _meaning(text: str) -> Meaning:
    if not (words := tokens(text)):
        return "action" if _TICK.search(text) else "placeholder"
    if (whole := _phrase(_without_subject(words))) != "action":
        return whole
    first, *others = _clauses(text) or [words]
    first = _without_subject(first)
    term, keys = next(_terms().split(first))
    rest = [word for clause in others for word in clause]
    if keys & {"none", "no_action"} and _phrase(first) != "action":
        if (second := _phrase(rest)) != "action":
            return "declined" if second == "declined" else _phrase(first)
        return "action" if "instead" in next(_terms().split(rest))[1] else "justified"
    # "Accept only certified parts" is an action, and so is "No-go gauge added".
    is_sure = len(term) > (3 if len(term[0]) == 1 else 1)
    if "undecided" in keys and (is_sure or len(term[0]) == 3):
        is_proposal = len(term) == len(first) and rest and not _is_unfinished(others)
        return "action" if is_proposal else "placeholder"
    follows = next(_terms().split(first[len(term) :]), ((), set()))[1]
    is_decision = ("no_action" in keys and is_sure) or ("none" in keys and "need" in follows)
    return "justified" if is_decision else "action"


def _without_subject(words: Sequence[str]) -> Sequence[str]:
    """The words "further action not needed" come to "not needed"."""
    start = 0
    for term, keys in _terms().split(words):
        if "no_action" in keys and "none" not in keys and len(term) > 1:
            return words[start:]
        if "need" not in keys:
            break
        start += len(term)
    return words


def _phrase(words: Sequence[str]) -> Meaning:
    """What the words are if they hold no more than a term and words such as "needed"."""
    if not words:
        return "placeholder"
    first, *rest = (keys for _term, keys in _terms().split(words))
    if not all(keys & {"need", "no_action"} for keys in rest):
        return "action"
    if rest:
        return "declined" if first & {"none", "nothing", "no_action", "no"} else "action"
    if "no_action" in first and "none" not in first:
        return "declined"
    return (
        "placeholder" if first & {"none", "nothing", "undecided", "no", *_UNFINISHED} else "action"
    )


def _clauses(text: str) -> list[Sequence[str]]:
    return list(filter(None, map(tokens, _CLAUSE_END.split(text))))


def _is_unfinished(clauses: list[Sequence[str]]) -> bool:
    for clause in clauses:
        terms = [keys for _term, keys in _terms().split(clause)]
        if "under_way" in terms[0] | terms[-1] or any("not_yet" in keys for keys in terms):
            return True
    return False


def says_done(text: str) -> bool:
    """Whether an action's own text marks it as done: "Implemented", "Fit a guard (done)"."""
    if _may_be_done(text[:_START]) or _MARK.search(text[-30:]) or _TICK.match(text):
        return len(text) <= _LONGEST_ACTION and _says_done(text)
    return False


@lru_cache(maxsize=20_000)
def _says_done(text: str) -> bool:
    """A mark on one of several lines speaks for that line alone."""
    if len(lines := list(filter(str.strip, text.split("\n")))) > 1:
        return all(map(says_done, lines))
    if _terms().keys(tokens(text)) & {"done", "completed"}:
        return True
    tag = _TAG.search(text[-30:])
    ends = (_CLAUSE_END.split(text.lstrip("([ "), 1)[0], tag[1] if tag else "")
    is_marked = _TICK.search(text) or any("done" in _terms().keys(tokens(end)) for end in ends)
    return bool(is_marked) and not _is_unfinished(_clauses(text))


@lru_cache(maxsize=20_000)
def progress_of(text: str) -> Status:
    """How far an action is, by the words under "Action taken" or "Completion date"."""
    text = text[:_LONGEST_ACTION]
    keys = _terms().keys(tokens(text))
    if _is_unfinished(_clauses(text)):
        return "implementation_pending"
    if meaning_of(text) != "action":
        return "open" if keys & _UNFINISHED or (not tokens(text) and status_of(text)) else ""
    if keys & set(_STATUSES) or not tokens(_PERCENT.sub("", text)):
        return status_of(text) or "completed"
    # "100 % inspection added" is no percentage of progress, and "Open circuit test added" is done.
    first = _terms().keys(next(iter(_clauses(text)), ()))
    return "open" if first & {"open", "not_implemented"} else "completed"


@lru_cache(maxsize=4_096)
def status_of(text: str) -> Status:
    """The status that a cell names, in words, signs or a percentage. Empty if it names none."""
    text = text[:_LONGEST]
    percents = [float(figure.replace(",", ".")) for figure in _PERCENT.findall(text)]
    rest = _PERCENT.sub("", _TICK.sub("", text))
    worded = _worded_status(rest)
    if worded and (worded != "completed" or min(percents, default=100) == 100):
        return worded
    if len(percents) == 1 and percents[0] <= 100 and (percents[0] < 100 or not tokens(rest)):
        return status_at(percents[0] / 100)
    return next((status for sign, status in _SIGNS if sign.search(text)), "")


def is_bare_status(text: str) -> bool:
    """Whether a text says no more than a status: "✅ Done", but not "Done in v2"."""
    words = tokens(text)
    return not words or bool(_terms().keys(words))


def status_at(share: float) -> Status:
    """The status of an action of which this share is done."""
    return "completed" if share == 1 else "implementation_pending" if share else "open"


def _worded_status(text: str) -> Status:
    words = [word for word in tokens(text) if not word.isdigit()]
    whole = _terms().keys(words)
    if status := _status_in(whole):
        return status
    if whole & {"yes", "no"}:
        return "open" if "no" in whole else "completed"
    terms = [keys for _term, keys in _terms().split(words)]
    if not terms:
        return ""
    first, everywhere = _status_in(terms[0]), set().union(*terms)
    is_first_clause = _terms().keys(next(iter(_clauses(text)), ())) == terms[0]
    if first and first != "completed" and (is_first_clause or len(words) <= _LONGEST_STATUS):
        return first
    if everywhere & {"under_way", "implementation_pending"} and first:
        return "implementation_pending"
    is_negated = "negation" in everywhere and not is_first_clause
    if "not_yet" in everywhere or (is_negated and everywhere & {"done", "completed"}):
        return "open"
    return first if is_first_clause or "done" in terms[0] or len(words) <= 3 else ""


def _status_in(keys: set[str]) -> Status:
    implied: dict[str, Status] = {
        "done": "completed",
        "under_way": "implementation_pending",
        "not_yet": "open",
    }
    named = (status for status in _STATUSES if status in keys)
    return next(named, "") or next((implied[key] for key in implied if key in keys), "")
