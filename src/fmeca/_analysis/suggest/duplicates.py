"""Texts that differ only in case, punctuation, endings, word order or a slip of the pen."""

import re
from collections import Counter
from collections.abc import Iterable

from msgspec import Struct, json, structs

from fmeca._analysis.offers import offer_id
from fmeca._analysis.suggest.words import Words, stems, word_group
from fmeca._model.changes import Change, Remove, Set, plain
from fmeca._model.links import links, relinked
from fmeca._model.study import RECORD_TYPES, Kind, Study

KINDS: tuple[Kind, ...] = ("function", "failure", "control", "action")
"""In the order to unite them: failures become alike once their functions are one."""
# What tells "+5 V" from "-5 V", "T > 90" from "T < 90" and "pump A" from "pump".
_MARKS = re.compile(r"[<>≤≥+±%°]|(?<!\w)-(?=\d)|\d+(?:[.,]\d+)*|(?<=\w )[A-Z]\b")
_TYPO_LENGTHS = range(6, 41)


class Duplicates(Struct, frozen=True):
    """The `spellings` of one text, the most used first, and the `lines` that show the others."""

    id: str
    record: Kind
    spellings: list[str]
    lines: list[str]


def near_duplicates(study: Study) -> list[Duplicates]:
    """Numbers, signs and negations must agree: "opens" and "does not open" are two texts."""
    texts = {(kind, r.text) for kind in KINDS for r in study.table(kind).values() if r.text}
    words = {text: stems(text) for _kind, text in texts}
    meant = _corrections(words.values())
    alike: dict[tuple[object, ...], list[tuple[Kind, str]]] = {}
    for kind, text in sorted(texts, key=lambda pair: (KINDS.index(pair[0]), pair[1])):
        if signature := _signature(tuple(meant.get(each, each) for each in words[text])):
            alike.setdefault((kind, signature, *_MARKS.findall(text)), []).append((kind, text))
    groups = [group for group in alike.values() if len(group) > 1]
    lines_with = _lines_with(study, (each for group in groups for each in group))

    def doubt(spelling: tuple[Kind, str]) -> tuple[int, int, bool]:
        text = spelling[1]
        slips = sum(each in meant for each in words[text])
        return slips, -len(lines_with[spelling]), text.isupper()

    found = []
    for group in groups:
        group.sort(key=doubt)
        kind, spellings = group[0][0], [text for _kind, text in group]
        lines = list(dict.fromkeys(line for each in group[1:] for line in lines_with[each]))
        found.append(Duplicates(offer_id(kind, sorted(spellings)), kind, spellings, lines))
    return found


def _lines_with(
    study: Study, texts: Iterable[tuple[Kind, str]]
) -> dict[tuple[Kind, str], list[str]]:
    """The ids of the lines that show each of these texts."""
    found: dict[tuple[Kind, str], list[str]] = {each: [] for each in texts}
    for line in study.lines.values() if found else ():
        for kind, record_id in (*links("line", line), *links("failure", study.failures[line.mode])):
            if kind in KINDS:
                found.get((kind, study.table(kind)[record_id].text), []).append(line.id)
    return found


def unite(study: Study, kind: Kind, groups: Iterable[Duplicates]) -> list[Change]:
    """Give each its first spelling. Records become one only where nothing else sets them apart."""
    best = {text: group.spellings[0] for group in groups for text in group.spellings}
    records = [each for each in study.table(kind).values() if each.text in best]
    records.sort(key=lambda each: each.text != best[each.text])
    roles = _roles(study) if kind == "failure" else {}
    kept: dict[bytes, str] = {}
    heirs: dict[str, str] = {}
    changes: list[Change] = []
    for record in records:
        text = best[record.text]
        facts = [structs.replace(record, id="", text=text), roles.get(record.id)]
        heir = kept.setdefault(json.encode(facts, order="sorted"), record.id)
        if heir != record.id and record.text != text:
            heirs[record.id] = heir
        elif record.text != text:
            changes.append(Set(kind, record.id, ("text",), text))
    return changes + _replace(study, kind, heirs)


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
        if len(word) not in _TYPO_LENGTHS or word in meant:
            continue
        inner = range(1, len(word) - 1)
        slips = [word[:at] + word[at + 1 :] for at in inner]
        slips += [word[:at] + word[at + 1] + word[at] + word[at + 2 :] for at in inner]
        slips += [word[: at + 1] + word[at:] for at in inner if counts[word] > 1]
        meant |= {slip: word for slip in slips if counts.get(slip) == 1 and slip != word}
    return meant
