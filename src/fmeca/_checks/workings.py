"""What rules on several subjects need from a study, each worked out once in an audit."""

from fmeca._analysis.rates.frequencies import Frequencies, frequencies_of
from fmeca._analysis.rates.inputs import has_rates
from fmeca._analysis.rates.safety import SafetyResult, has_safety_data, safety_results
from fmeca._checks.finding import Finding, Subject, shared
from fmeca._model.action_words import Status
from fmeca._model.i18n import _
from fmeca._model.profile import Profile
from fmeca._model.source import Level


@shared
def unread_lines(subject: Subject) -> set[str]:
    """The ids of the lines for which the file stated some text, which may be an unreadable cell."""
    return {
        each.line.id
        for each in subject.lines
        if (source := each.line.source)
        and source.stated
        and str in map(type, source.stated.values())
    }


@shared
def stages_of(subject: Subject) -> dict[str, Status]:
    """By id, how far each action of the subject's lines has come."""
    actions = subject.study.actions
    ids = {action for ranked in subject.lines for action in ranked.line.actions}
    return {action: actions[action].stage() for action in ids}


@shared
def quantified(subject: Subject) -> Frequencies | None:
    """The frequencies, where the study has any rate or share."""
    study = subject.study
    if any(line.rates for line in study.lines.values()) or has_rates(study):
        return frequencies_of(study)
    return None


@shared
def safety(subject: Subject) -> list[SafetyResult]:
    frequencies = quantified(subject)
    return safety_results(frequencies) if frequencies and has_safety_data(subject.study) else []


def item_finding(
    subject: Subject,
    item_id: str | None,
    key: str,
    message: str,
    cure: str,
    level: Level | None = None,
) -> Finding:
    """A finding at the first line in or below an item, if it has one."""
    frequencies = quantified(subject)
    first = next(frequencies.lines_in(item_id), None) if frequencies else None
    if first is None:
        return Finding(message, cure, key=key, level=level)
    return subject.finding(first.line, key, message, cure, level)


def rating_name(profile: Profile, name: str, revised: bool = False) -> str:
    """How a sentence names a rating: "severity", "new detection"."""
    scale = profile.scales.get(name)
    text = _(scale.name if scale and scale.name else name.capitalize()).lower()
    return _("new {0}", text) if revised else text
