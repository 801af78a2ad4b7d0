"""P1 and P2, the parts of a probability of harm: off their scale, or at odds with the whole."""

from collections.abc import Iterator

from fmeca._analysis.sheet import parts_of
from fmeca._checks.finding import Finding, Subject
from fmeca._checks.other_formulas import rounds_to
from fmeca._model.base import Rating
from fmeca._model.chain import Line
from fmeca._model.columns import rating_key
from fmeca._model.i18n import _
from fmeca._model.profile import PARTS


def parts_off_scale(subject: Subject) -> Iterator[Finding]:
    scales = {name: subject.study.profile.scales[name] for name in subject.study.profile.parts()}
    cure = _("Correct the rating, or name the right scales with --profile.")
    for line in (each.line for each in subject.lines) if scales else ():
        for revised, rated in ((False, line), (True, line.revised)):
            for name, rating in ((rated and rated.ratings) or {}).items():
                if name in scales and not scales[name].admits(rating):
                    text = _(
                        "{0} is {1}, which is not on the scale {2}, so it is left out.",
                        *(name.upper(), rating, scales[name].span()),
                    )
                    yield subject.finding(line, rating_key(name, revised), text, cure)


def lacking_parts(subject: Subject, line: Line, rating: str) -> list[str]:
    """What a line must be given to have this rating: itself or, once begun, its other part."""
    profile, given = subject.study.profile, line.ratings or {}
    is_begun = rating == "occurrence" and not given.keys().isdisjoint(profile.parts())
    if is_begun and profile.parts_give_occurrence():
        return [name for name in PARTS if name not in given]
    return [rating]


def wrong_probabilities(subject: Subject, prefix: str) -> Iterator[Finding]:
    """A probability that stands beside P1 and P2, and is not what they give."""
    for each in subject.lines if subject.study.profile.parts() else ():
        if finding := _wrong_probability(subject, each.line, prefix):
            yield finding


def _wrong_probability(subject: Subject, line: Line, prefix: str) -> Finding | None:
    """Once P1 or P2 has been changed in the study, the file's product says nothing about them."""
    profile, parts = subject.study.profile, parts_of(line, prefix)
    product, level = profile.product_of_parts(parts), profile.occurrence_of_parts(parts)
    if product is None:
        return None
    stated = (line.source and line.source.stated) or {}
    read = {k: stated.get(prefix + rating_key(k), stated.get(rating_key(k))) for k in PARTS}
    is_as_read = all(parts[name] == rating for name, rating in read.items())
    key, said = prefix + "probability", stated.get(prefix + "probability")
    working = _("P1 × P2 is {0} × {1} = {2}", *(parts[name] for name in PARTS), product)
    if not is_as_read or said is None or _is_product(said, product):
        key, said = (
            prefix + "occurrence",
            (line.revised if prefix and line.revised else line).occurrence,
        )
        if said is None or level in (None, said) or (said == stated.get(key) and not is_as_read):
            return None
        if level != product:
            working = _("{0}, or level {1}", working, level)
        elif _is_product(said, product):
            return None
    message = _("the stated probability is {0}, but {1}.", said, working)
    cure = _("Correct the cell or its formula, or else the rating that is wrong.")
    finding = subject.finding(line, prefix + "occurrence", message, cure)
    finding.source = subject.study.place(line, key)
    return finding


def _is_product(said: Rating, product: float) -> bool:
    return not isinstance(said, str) and rounds_to(product, said)
