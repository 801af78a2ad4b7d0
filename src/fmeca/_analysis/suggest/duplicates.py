"""Texts that differ only in case, punctuation, endings, word order or a slip of the pen."""

import re
from collections import Counter
from collections.abc import Iterable

from msgspec import Struct, structs

from fmeca._analysis.offers import fingerprint, offer_id
from fmeca._analysis.relink import relinked
from fmeca._analysis.suggest.words import Words, stems, word_group
from fmeca._model.changes import Change, Remove, Set, plain
from fmeca._model.links import links
from fmeca._model.study import RECORD_TYPES, Kind, Study

_KINDS: tuple[Kind, ...] = ("function", "failure", "control", "action")
# What tells "+5 V" from "-5 V", "T > 90" from "T < 90" and "pump A" from "pump".
_MARKS = re.compile(r"[<>≤≥+±%°]|(?<!\w)-(?=\d)|\d+(?:[.,]\d+)*|(?<=\w )[A-Z]\b")
_SHORTEST_TYPO = 6


class Duplicates(Struct, frozen=True):
    """The `spellings` of one text, the most used first, and the `lines` that show the others."""

    id: str
    record: Kind
    spellings: list[str]
    lines: list[str]


def near_duplicates(study: Study) -> list[Duplicates]:
    """Numbers, signs and negations must agree: "opens" and "does not open" are two texts."""
    texts = {(kind, r.text) for kind in _KINDS for r in study.table(kind).values() if r.text}
    words = {text: stems(text) for _kind, text in texts}
    meant = _corrections(words.values())
    groups: dict[tuple[object, ...], list[str]] = {}
    for kind, text in sorted(texts):
        if signature := _signature(tuple(meant.get(each, each) for each in words[text])):
            groups.setdefault((kind, signature, *_MARKS.findall(text)), []).append(text)
    users: dict[tuple[object, str], list[str]] = {
        (key[0], text): [] for key, group in groups.items() if len(group) > 1 for text in group
    }
    for line in study.lines.values() if users else ():
        function = study.failures[line.mode].function
        linked = [*links("line", line), *([("function", function)] if function else [])]
        for name, record_id in linked:
            if name in _KINDS:
                users.get((name, study.table(name)[record_id].text), []).append(line.id)
    found = []
    for kind in _KINDS:
        for group in (group for key, group in groups.items() if key[0] == kind and len(group) > 1):
            slips = {text: sum(each in meant for each in words[text]) for text in group}
            group.sort(key=lambda text: (slips[text], -len(users[kind, text])))
            lines = list(dict.fromkeys(line for text in group[1:] for line in users[kind, text]))
            found.append(Duplicates(offer_id(kind, sorted(group)), kind, group, lines))
    return found


def unite(study: Study, group: Duplicates) -> list[Change]:
    """Give all the first spelling. Records become one only where nothing else sets them apart."""
    table, text = study.table(group.record), group.spellings[0]
    records = [each for each in table.values() if each.text in group.spellings]
    records.sort(key=lambda each: each.text != text)
    roles = _roles(study) if group.record == "failure" else {}
    kept: dict[str, str] = {}
    heirs: dict[str, str] = {}
    changes: list[Change] = []
    for record in records:
        rest = fingerprint([structs.replace(record, id="", text=""), roles.get(record.id)])
        heir = kept.setdefault(rest, record.id)
        if heir != record.id and record.text != text:
            heirs[record.id] = heir
        elif record.text != text:
            changes.append(Set(group.record, record.id, ("text",), text))
    return changes + _replace(study, group.record, heirs)


def _replace(study: Study, replaced: Kind, heirs: dict[str, str]) -> list[Change]:
    def rename(kind: Kind, record_id: str) -> str:
        return heirs.get(record_id, record_id) if kind == replaced else record_id

    changes: list[Change] = []
    for kind in RECORD_TYPES if heirs else ():
        for record in study.table(kind).values():
            if any(rename(*link) != link[1] for link in links(kind, record)):
                old, new = plain(record), plain(relinked(record, rename))
                changes += [
                    Set(kind, record.id, (k,), v) for k, v in new.items() if v != old.get(k)
                ]
    return changes + [Remove(replaced, record_id) for record_id in heirs]


def _roles(study: Study) -> dict[str, set[str]]:
    """One failure in two roles would link levels, and one mode for two would move shares."""
    roles: dict[str, set[str]] = {}
    for line in study.lines.values():
        roles.setdefault(line.mode, set()).add(line.mode if line.rates or line.safety else "mode")
        roles.setdefault(line.cause or "", set()).add("cause")
        for effect in line.effect_ids():
            roles.setdefault(effect, set()).add("effect")
    return roles


def _signature(words: Words) -> Words:
    """Order counts, except between two words: "leaking seal" is "seal leaks"."""
    articles = word_group("article")
    kept = tuple(each for each in words if each not in articles)
    return tuple(sorted(kept)) if len(kept) == 2 else kept


def _corrections(texts: Iterable[Words]) -> dict[str, str]:
    """By word that stands in one text only, another with a letter more, less or swapped."""
    counts = Counter(word for words in texts for word in set(words) if word.isalpha())
    known = sorted(counts, key=lambda word: (-counts[word], -len(word), word))
    meant: dict[str, str] = {}
    for word in known:
        if len(word) < _SHORTEST_TYPO or word in meant:
            continue
        inner = range(1, len(word) - 1)
        slips = [word[:at] + word[at + 1 :] for at in inner]
        slips += [word[:at] + word[at + 1] + word[at] + word[at + 2 :] for at in inner]
        slips += [word[: at + 1] + word[at:] for at in inner if counts[word] > 1]
        meant |= {slip: word for slip in slips if counts.get(slip) == 1 and slip != word}
    return meant
