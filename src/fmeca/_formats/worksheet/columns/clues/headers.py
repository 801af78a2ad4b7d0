"""Evidence from headers: the vocabulary, their spelling, their group and the profile."""

import math
import re

from fmeca._checks.verdicts import asks_if_sufficient
from fmeca._formats.worksheet.columns.solver import OWN
from fmeca._formats.worksheet.columns.survey import RULED_OUT, Clues, Survey, keyed, means
from fmeca._formats.worksheet.keys import RATINGS_AND_SCORE
from fmeca._formats.worksheet.tables.shapes import fits
from fmeca._formats.worksheet.tables.table import Column
from fmeca._formats.worksheet.wording.meanings import HINT, NEAR, WHOLE, meaning
from fmeca._formats.worksheet.wording.vocabulary import lookup, tokens, vocabulary
from fmeca._model.action_words import says_done
from fmeca._model.columns import rating_key
from fmeca._model.profile import STANDARD_RATINGS

_NO_FIELDS = ("description", "allocated", "assessed")
_PROPOSED = {
    "prevention": "prevention_action",
    "detection_control": "detection_action",
    "compensation": "action",
}
_TENSES = {"proposed": "action", "existing": "compensation"}
_EXISTING = {action: control for control, action in _PROPOSED.items()}
_LEVELS_OF_EFFECT = {
    "local_effect": "local_effect",
    "next_effect": "next_effect",
    "parent": "next_effect",
    "item": "local_effect",
}
_STAND_INS = {"mechanism": "cause", "effect_function": "function"}
_SPREADS = {"lowest": ("low", -4), "highest": ("high", -2), "votes": ("votes", -3)}
_ONLY_WITH_RATES = {"coverage", "criticality", "contribution", "behaviour"}
_SELDOM_WITHOUT_RATES = {
    *("share", "modifier", "effect_probability", "time_at_risk", "time", "frequency"),
    *("item_frequency", "item_contribution", "item_criticality"),
    *("parent_frequency", "parent_contribution", "error_factor", "rate_source"),
}
_BRACKETED = re.compile(r"[(\[]([^()\[\]\d]{1,16})[)\]]")


def strength_of(score: float) -> float:
    """A term of the vocabulary gives 8, and a letter or vague word 2.5."""
    return 10 * score - 3 + (score >= 0.95)


def by_vocabulary(survey: Survey) -> Clues:
    for column in survey.columns:
        for key, score in column.meaning.scores.items():
            name = "term" if score >= NEAR else "term within" if score > HINT else "hint"
            if key not in _NO_FIELDS:
                yield means(name, column, OWN if key == "other" else key, strength_of(score))
        if "broad" in lookup("clues", column.header()):
            # "Functional failure" is the mode only if no column is called so.
            yield means("term", column, "mode", -2)


def by_spelling(survey: Survey) -> Clues:
    """Headers that are abbreviated, reworded or in a related language."""
    for column, guessed in survey.guessed.items():
        for key, chance in guessed.items():
            odds = math.log(chance / max(1 - chance, 0.01))
            least = 0.0 if key in column.scores else -1.0
            yield means("spelling", column, key, min(4.0, max(odds, least)))


def by_profile(survey: Survey) -> Clues:
    """A header that is the key, name or symbol of one of the profile's scales is that rating."""
    for name, scale in survey.settings.scales.items():
        spellings = {tokens(each) for each in (name, scale.name, scale.symbol) if each}
        for column in survey.columns:
            is_named = tokens(column.header()) in spellings or any(
                column.meaning.core == "".join(words) for words in spellings
            )
            has_levels = any(scale.level(cell) for cell in map(str, column.shape.values))
            if fits("severity", column.shape):
                if is_named:
                    yield means("profile", column, rating_key(name), 14)
            elif has_levels and (is_named or name in column.meaning.scores):
                yield means("profile", column, rating_key(name), 28)


def by_tense(survey: Survey) -> Clues:
    """What a form says exists is a control, and what it proposes is an action."""
    seen = set()
    for column in survey.columns:
        said = _qualifiers(column.header())
        is_done = "done" in column.marks
        is_tagged = "(" in column.header() and says_done(column.header())
        is_verdict = "?" in column.header() and asks_if_sufficient(column.header())
        is_proposed = "proposed" in said or ("actions" in column.marks and "existing" not in said)
        is_again, guessed = column.meaning.core in seen, survey.guessed.get(column, {})
        for key in column.scores or [key for key, chance in guessed.items() if chance > 0.5]:
            strength = strength_of(column.scores.get(key, HINT)) + 3
            if key != column.likeliest() and column.scores.get(key, 1) < column.sureness() - 0.15:
                continue
            if is_verdict and key in (*_PROPOSED, "action", "taken"):
                yield means("tense", column, key, -2 * strength)
            elif (is_done and key in _PROPOSED) or (key == "action" and (is_done or is_tagged)):
                yield means("tense", column, "taken", strength)
            elif key in _PROPOSED and (is_proposed or (is_again and key != "compensation")):
                yield means("tense", column, _PROPOSED[key], strength)
            elif key in _EXISTING and "existing" in said and not is_proposed:
                yield means("tense", column, _EXISTING[key], strength)
            if key in _PROPOSED:
                seen.add(column.meaning.core)
        if column.sureness() < HINT and column.shape.length > 6 and len(said & _TENSES.keys()) == 1:
            yield means("tense", column, _TENSES[min(said & _TENSES.keys())], 2)


def _qualifiers(header: str) -> set[str]:
    found = vocabulary().within("marks", tokens(header.partition("(")[0]))
    return {mark for _start, _end, entry in found for mark in entry}


def by_groups(survey: Survey) -> Clues:
    """Under "Effects", "On the plant" is an effect, and "On the component" a local one."""
    texts = [column for column in survey.columns if column.shape.is_text()]
    grouped = [c for c in texts if meaning(c.label.group).best_of("effect") >= NEAR]
    effects = [c for c in texts if c in grouped or c.likeliest() == "effect"]
    for column in (each for each in effects if each.meaning.best() < WHOLE):
        yield means("group", column, "effect", 4 * (column in grouped))
        words = vocabulary().essential(tokens(column.header()))
        found = (vocabulary().within(section, words) for section in ("columns", "hints"))
        named = {key for terms in found for _start, _end, entry in terms for key in entry}
        for level, key in _LEVELS_OF_EFFECT.items():
            if level in named and len(effects) > 1:
                yield means("level of effect", column, key, 10 + 2 * (level == key))


def by_standing_in(survey: Survey) -> Clues:
    """With no column of causes, the mechanism is the cause."""
    for instead, wanted in _STAND_INS.items():
        for column in () if survey.headed(wanted) else survey.headed(instead):
            yield means("stand-in", column, wanted, strength_of(column.sureness()) + 2)
    for column in () if survey.has_rates else survey.columns:
        if column.scores.get("criticality", 0) >= NEAR and "score" not in column.scores:
            yield means("stand-in", column, "score", strength_of(NEAR))


def by_spread(survey: Survey) -> Clues:
    """ "Min severity" and "Max severity" beside the severity itself."""
    for key in STANDARD_RATINGS:
        columns = survey.headed(key)
        for column in columns if len(columns) > 1 else ():
            for name, strength in map(_SPREADS.__getitem__, column.marks & _SPREADS.keys()):
                yield keyed("spread", column, f"{name}:{key}", 3)
                yield means("spread", column, key, strength)


def by_residual_letters(survey: Survey) -> Clues:
    """ "Sr" is a severity beside "Or", and "RS" beside "RO". Alone they are not."""
    named = {column.meaning.core: column for column in survey.columns[1:]}
    if named.keys() >= {"sr", "or"}:
        yield means("letters", named["sr"], "severity", 12)
    if len(residual := named.keys() & {"rs", "ro", "rd"}) == 1:
        column = named[residual.pop()]
        yield from (means("letters", column, key, RULED_OUT) for key in column.scores)


def against_lesser_words(survey: Survey) -> Clues:
    """A second "Cause of failure mode" is not the mode, though the cause is taken."""
    for column in survey.columns:
        best, is_score = column.sureness(), column.likeliest() in ("score", "class")
        is_figure = column.shape.numbers > 0.5 and best < NEAR
        for key, score in column.scores.items():
            is_exempt = key in RATINGS_AND_SCORE and (is_score or column.header() == "N")
            is_exempt |= _STAND_INS.get(column.likeliest() or "") == key
            if score < best - 0.03 and best > HINT and not is_exempt:
                yield means("lesser word", column, key, -3 if is_figure else -7)


def against_foreign_letters(survey: Survey) -> Clues:
    """F is one rating beside G and another beside A. One letter alone proves nothing."""
    native = {survey.language, "en"}
    letters = [
        (column, key, column.meaning.languages.get(key, set()))
        for column in survey.rated
        for key in RATINGS_AND_SCORE
        if 0 < column.scores.get(key, 0) <= HINT and any(map(_is_letter, tokens(column.header())))
    ]
    for column, key, languages in letters:
        fellows = [f for c, k, f in letters if c is not column and k != key and f & languages]
        if any(c is column and found & native for c, _key, found in letters):
            fellows = [found for found in fellows if not found & native]
        is_initial = column.meaning.core == key[0] and key != "score"
        liking = (survey.language in languages) * (1 + (survey.language != "en")) + 2 * is_initial
        if not languages & native:
            # English forms borrow whole sets of letters, but other languages have their own.
            liking = -7 if not fellows else 0 if survey.language == "en" else -4
        yield means("letters", column, key, liking)
    for column in survey.rated if len(survey.rated) == 1 else ():
        for key in survey.meanings(column):
            is_severity = key == "severity" and column.meaning.core != "c"
            if key in RATINGS_AND_SCORE and column.sureness() <= HINT and not is_severity:
                yield means("letters", column, key, RULED_OUT)


def _is_letter(word: str) -> bool:
    return len(word) == 1 and word.isalpha() and word < "\u3000"


def against_other_kinds_of_table(survey: Survey) -> Clues:
    """Shares and coverages belong with rates. Beside rates, "λ S" is no severity."""
    for column in survey.columns:
        for key in survey.meanings(column):
            score = column.scores.get(key, 0)
            if survey.has_rates:
                is_word = len(column.meaning.core) > 1 and bool(survey.headed("behaviour"))
                is_vague = score <= HINT if is_word else score < HINT
                is_foreign = key in STANDARD_RATINGS and score > 0 and is_vague
            else:
                is_seldom = key in _SELDOM_WITHOUT_RATES and score < WHOLE
                is_foreign = key in _ONLY_WITH_RATES or is_seldom
            if is_foreign:
                yield means("kind of table", column, key, RULED_OUT)


def against_amounts(survey: Survey) -> Clues:
    """ "Schedule impact (weeks)" is no rating. "Impact ($)" is one only where no other is."""
    for column in filter(is_amount, survey.rated):
        for key in STANDARD_RATINGS:
            rivals = (c.scores.get(key, 0) >= HINT and not is_amount(c) for c in survey.rated)
            if (score := column.scores.get(key, 0)) < NEAR or any(rivals):
                yield means("amount", column, key, -5 - 10 * score)


def is_amount(column: Column) -> bool:
    """Numbers of a time or a currency. "(H)" is a symbol, and "(min-max)" no minutes."""
    units = (unit for each in _BRACKETED.findall(column.header()) for unit in each.split()[-1:])
    return column.shape.numbers > 0.5 and any(
        re.search("[$€£¥]", unit) or (unit != "H" and "amount" in lookup("clues", unit))
        for unit in units
    )
