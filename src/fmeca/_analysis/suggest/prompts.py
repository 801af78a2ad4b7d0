"""The shipped prompts: guide words and generic modes, with their causes, effects and controls."""

from functools import cache

from msgspec import Struct

from fmeca._analysis.suggest.words import Words, content, data_rows, phrases, word_group
from fmeca._model.i18n import language

Meaning = frozenset[str]


class Wording(Struct, frozen=True):
    en: str
    fr: str

    def __str__(self) -> str:
        return self.fr if language() == "fr" else self.en


class Detail(Struct, frozen=True):
    """`kind` is "cause", "effect", a kind of control, or "any_cause" for one that fits any mode."""

    kind: str
    text: Wording


class Prompt(Struct, frozen=True, eq=False):
    """`kind` is function, hardware, software or human. `cues` name what it is typical of."""

    kind: str
    text: Wording
    says: tuple[Words, ...]
    cues: frozenset[str]
    details: tuple[Detail, ...]


@cache
def details() -> dict[str, Detail]:
    rows = data_rows("prompts", "details.csv")
    return {row["key"]: Detail(row["kind"], Wording(row["en"], row["fr"])) for row in rows}


@cache
def prompts() -> dict[str, Prompt]:
    """By a token that stands for the prompt in a `Meaning`."""
    found = {}
    for row in data_rows("prompts", "modes.csv"):
        keys = " ".join((row["causes"], row["effect"], row["controls"])).split()
        found["#" + row["en"]] = Prompt(
            row["kind"],
            Wording(row["en"], row["fr"]),
            tuple(phrases(";".join((row["en"], row["fr"], row["says"])))),
            frozenset(content(row["cues"])),
            tuple(details()[key] for key in keys),
        )
    return found


def meaning(text: str) -> Meaning:
    """Its words, with every way of saying a prompt turned into that prompt's token.

    So "Drift" and "Change in value" mean the same, and "Stuck open" does not mean "Open".
    """
    words, found, at = content(text), set(), 0
    while at < len(words):
        sayings = _sayings().get(words[at], ())
        fits = (each for each in sayings if words[at : at + len(each[0])] == each[0])
        phrase, token = next(fits, (words[at : at + 1], words[at]))
        found.add(token)
        at += len(phrase)
    return frozenset(found - word_group("filler") or found)


@cache
def _sayings() -> dict[str, list[tuple[Words, str]]]:
    """By first word, longest first."""
    pairs = [(phrase, token) for token, prompt in prompts().items() for phrase in prompt.says]
    table: dict[str, list[tuple[Words, str]]] = {}
    for phrase, token in sorted(pairs, key=lambda pair: -len(pair[0])):
        table.setdefault(phrase[0], []).append((phrase, token))
    return table
