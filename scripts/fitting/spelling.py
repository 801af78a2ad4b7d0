"""The model that guesses a header's meaning: logistic regression on character n-grams.

It learns from the vocabulary and from the headers in the folder `headers`.
"""

from collections import Counter, defaultdict
from pathlib import Path
from random import Random

import numpy as np

from fmeca._formats.worksheet.wording.guessing import OTHER, grams
from fmeca._model.terms import entries

Header = tuple[str, str, str]
"""A language, a key and its wording."""
WORDINGS = Path(__file__).parent / "headers"
VOCABULARY = Path(__file__).parents[2] / "src" / "fmeca" / "data" / "vocabulary"
_KEYS = (
    *(OTHER, "code", "item", "function", "scenario", "mode", "local_effect", "next_effect"),
    *("effect", "cause", "prevention", "detection_control", "compensation", "severity"),
    *("occurrence", "detection", "score", "class", "action", "owner", "due", "status", "taken"),
    *("remarks", "rate", "share", "modifier", "effect_probability", "frequency", "coverage"),
)
_ALIKE = {
    "parent": "item",
    "mechanism": "cause",
    "prevention_action": "action",
    "detection_action": "action",
}
_EPOCHS, _STEP, _DECAY, _LEAST_WEIGHT = 12, 0.7, 0.002, 0.5


def headers_in(folder: Path) -> list[Header]:
    return [
        (path.name.partition(".")[0], key, term.strip())
        for path in sorted(folder.glob("*.ini"))
        for section, key, terms in entries(path.read_text("utf-8"))
        if section == "columns"
        for term in terms.split("|")
    ]


def clipped(header: str, random: Random) -> str:
    """With its longest word cut short, robbed of its vowels or misspelt."""
    word = max(header.split(), key=len)
    if len(word) < 7:
        return header
    at = random.randrange(2, len(word) - 1)
    ways = (
        word[: random.randint(4, 6)] + ".",
        word[0] + "".join(letter for letter in word[1:] if letter not in "aeiou"),
        word[:at] + word[at + 1 :],
    )
    return header.replace(word, random.choice(ways))


def model_text(headers: list[Header], random: Random) -> str:
    """AdaGrad on the cross-entropy. A header that has several keys shares its target among them."""
    keys_of = defaultdict(set)
    for _language, key, header in headers:
        key = _ALIKE.get(key, key)
        for spelling in (header, clipped(header, random)):
            keys_of[tuple(grams(spelling))].add(_KEYS.index(key if key in _KEYS else OTHER))
    examples = [(pieces, sorted(keys)) for pieces, keys in keys_of.items() if pieces]
    counts = Counter(gram for pieces, _keys in examples for gram in pieces)
    names = ["", *sorted(gram for gram, count in counts.items() if count > 1)]
    place = {gram: at for at, gram in enumerate(names)}
    weights = np.zeros((len(names), len(_KEYS)))
    squares = np.full_like(weights, 1e-3)
    # What is like nothing known is the user's own: that class has the only bias.
    weights[0, 0] = 2.0
    for _epoch in range(_EPOCHS):
        for pieces, keys in random.sample(examples, len(examples)):
            rows, scale = [place[gram] for gram in pieces if gram in place], len(pieces) ** -0.5
            totals = weights[0] + scale * weights[rows].sum(axis=0)
            errors = np.exp(totals - totals.max())
            errors /= errors.sum()
            errors[keys] -= 1 / len(keys)
            slope = scale * errors + _DECAY * weights[rows]
            squares[rows] += slope**2
            weights[rows] -= _STEP * slope / np.sqrt(squares[rows])
    lines = [" ".join(_KEYS)]
    for gram, row in zip(names, weights, strict=True):
        kept = [f"{at}:{round(10 * w)}" for at, w in enumerate(row) if abs(w) >= _LEAST_WEIGHT]
        lines += [f"{gram}\t{' '.join(kept)}"] * bool(kept)
    return "\n".join(lines) + "\n"
