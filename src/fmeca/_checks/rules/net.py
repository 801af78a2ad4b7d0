"""Rules on the failure net, redundancy and common causes."""

from collections import Counter
from collections.abc import Iterator

from fmeca._analysis.net.common_cause import threats
from fmeca._analysis.net.graph import Net, failure_name, item_name, joints, net_of
from fmeca._analysis.net.proposals import Proposals
from fmeca._analysis.net.protection import masks
from fmeca._analysis.net.redundancy import arrangements, fault_in, has_copies, has_redundancy
from fmeca._analysis.net.symptoms import is_silent
from fmeca._checks.finding import Finding, Subject, rule, shared
from fmeca._model.i18n import N_, _, ngettext


@shared
def _net(subject: Subject) -> Net:
    return net_of(subject.study)


@rule("net-loop", "error", N_("Failures lead to each other in a loop"))
def net_loop(subject: Subject) -> Iterator[Finding]:
    if not joints(subject.study):
        return
    net = _net(subject)
    for loop in net.loops():
        line = next(net.as_mode[each][0] for each in loop if each in net.as_mode)
        message = _("failures lead to each other in a loop: {0}.", net.loop_names(loop))
        yield subject.finding(line, "effect", message, _("Remove one of these links."))


@rule("link-proposed", "note", N_("Levels could be linked"))
def link_proposed(subject: Subject) -> Iterator[Finding]:
    if count := len(Proposals(subject.study)):
        message = ngettext(
            "{0} mode reads like a cause of a mode one level up.",
            "{0} modes read like causes of modes one level up.",
            count,
        )
        yield Finding(message, _("Review the links with: fmeca net proposals"))


@rule("redundancy-invalid", "error", N_("A redundancy is invalid or ambiguous"))
def redundancy_invalid(subject: Subject) -> Iterator[Finding]:
    claiming = [item for item in subject.study.items.values() if item.redundancy]
    children = Counter(item.parent for item in subject.study.items.values() if claiming)
    for item in claiming:
        name = subject.short(item_name(item))
        faults = [fault_in(item, each, children[item.id]) for each in item.redundancy]
        if len({each.scenario for each in item.redundancy}) < len(item.redundancy):
            faults.append(_("it is given twice for one scenario"))
        for fault in dict.fromkeys(filter(None, faults)):
            message = _('the redundancy of "{0}" cannot be used: {1}.', name, fault)
            yield Finding(message, _("Correct the item's redundancy, quantity or children."))
        is_claimed = any(each.kind != "series" for each in item.redundancy)
        if is_claimed and not any(faults) and has_copies(item) and children[item.id] > 1:
            message = _('the redundancy of "{0}" is between its copies, not its children.', name)
            cure = _("If its children back each other up, remove its quantity.")
            yield Finding(message, cure, level="note")


@rule("common-cause-open", "warning", N_("Redundant items may fail together"))
def common_cause_open(subject: Subject) -> Iterator[Finding]:
    if not has_redundancy(subject.study):
        return
    for each in threats(_net(subject)):
        if each.group is None:
            names = subject.short(", ".join(each.items))
            message = _(
                '"{1}" could strike redundant items together: {0}.',
                names,
                subject.short(each.shared),
            )
            cure = _("Put the modes in a common-cause group, with a beta factor.")
            yield subject.finding(subject.study.lines[each.lines[0]], "mode", message, cure)


@rule("common-cause-invalid", "warning", N_("A common-cause group is incomplete"))
def common_cause_invalid(subject: Subject) -> Iterator[Finding]:
    study = subject.study
    for group in study.common_causes.values():
        name = subject.short(group.name or group.id)
        if group.beta is None or not 0 <= group.beta <= 1:
            message = _('the common cause "{0}" has no beta factor from 0 to 1.', name)
            yield Finding(message, _("Give the share of failures that strike all its modes."))
        items = [study.item_of(mode) for mode in set(group.modes)]
        if len(items) < 2 and not (items and has_redundancy(study)):
            message = _('the common cause "{0}" has fewer than two modes.', name)
            yield Finding(message, _("Add the modes that it brings about together."))


@rule("hidden-unmarked", "note", N_("A failure may stay hidden"))
def hidden_unmarked(subject: Subject) -> Iterator[Finding]:
    """Redundancy masks a failure, so only a symptom or a detection control can show it."""
    study = subject.study
    if not has_redundancy(study):
        return
    net, layouts = _net(subject), arrangements(study)
    showing = {
        line.mode
        for line in study.lines.values()
        if line.hidden
        or not is_silent(line.symptom)
        or any(study.controls[each].kind == "detection" for each in line.controls)
    }
    for mode, lines in net.as_mode.items():
        if mode in showing or mode in net.fed or not masks(net, layouts, mode):
            continue
        inside = [f for f in net.above(mode) if any(each.place_of(f) for each in layouts)]
        if showing.isdisjoint(inside):
            name = subject.short(failure_name(study, mode))
            message = _('"{0}" is masked by redundancy, and has no symptom or detection.', name)
            cure = _("Say how it shows, or mark it as a hidden failure.")
            yield subject.finding(lines[0], "hidden", message, cure)
