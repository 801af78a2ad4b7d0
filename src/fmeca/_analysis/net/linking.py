"""The changes that add and remove links of the net."""

from collections.abc import Iterable

from fmeca._analysis.net.graph import Net
from fmeca._analysis.net.proposals import Proposal, Proposals
from fmeca._analysis.offers import picked
from fmeca._analysis.severity import effect_severity, inherited_severities, own_severity, worst
from fmeca._model.chain import Failure, Line
from fmeca._model.changes import Change
from fmeca._model.errors import FmecaError
from fmeca._model.i18n import _
from fmeca._model.index import Index
from fmeca._model.order import DeferredOrder
from fmeca._model.recorder import Recorder
from fmeca._model.study import Study


def link(study: Study, lower: str, upper: str) -> list[Change]:
    """Make one failure lead to another. A link that would close a loop is refused."""
    linker = _Linker(study, lower, upper)
    if upper not in linker.net.above(lower):
        linker.lead(lower, upper)
    return linker.finished([(lower, upper)])


def unlink(study: Study, lower: str, upper: str) -> list[Change]:
    """Both failures stay, so that the link can be made again."""
    linker = _Linker(study, lower, upper)
    for line in linker.lines(lower):
        linker.replace_effect(line.id, upper, None)
    for line in linker.lines(upper):
        if line.cause == lower:
            linker.put("line", line.id, ("cause",), None)
    return linker.changes


def accept(study: Study, ids: Iterable[str] | None) -> list[Change]:
    """Make the proposed links with these ids, or else all. No line's severity falls by it."""
    offered = Proposals(study).links
    linker, chosen = _Linker(study), picked(offered, offered if ids is None else ids)
    for each in chosen:
        linker.join(each)
    linker.keep_severities()
    for each in chosen:
        for text in (*each.effects, *each.causes):
            linker.prune("failure", text)
    return linker.finished([(each.lower, each.upper) for each in chosen])


class _Linker(Recorder):
    """Works on a copy. `net` is the net as it was."""

    def __init__(self, study: Study, *failures: str) -> None:
        for each in failures:
            if each not in study.failures:
                cure = _("It may have been deleted.")
                raise FmecaError(_("there is no such record."), cure, each)
        # Only the changes leave here, so the copy's tables need never be put in order.
        copy = study.copy()
        super().__init__(copy, Index(copy, DeferredOrder(copy)))
        self.net = Net(study)
        self._replaced: dict[str, list[str]] = {}

    def lines(self, mode: str) -> list[Line]:
        return [self.study.lines[line.id] for line in self.net.as_mode.get(mode, ())]

    def lead(self, lower: str, upper: str) -> None:
        for line in self.lines(lower):
            self._add_effect(line, upper)
        if lower in self.net.as_mode:
            return
        if above := self.lines(upper):
            like = above[0]
            line = Line("", upper, lower, like.effects, scenario=like.scenario, omits=like.omits)
            self.create("line", line, local_effect=like.local_effect, next_effect=like.next_effect)
        else:
            self.create("line", Line("", lower, effects=(upper,)))

    def join(self, proposal: Proposal) -> None:
        """Two proposals may want one text; the later one then adds its link beside the first."""
        lower, upper = proposal.lower, proposal.upper
        for old in self.net.as_mode[lower]:
            for effect in set(proposal.effects).intersection(old.effect_ids()):
                self.replace_effect(old.id, effect, upper)
                self._add_effect(self.study.lines[old.id], upper)
                self._replaced.setdefault(old.id, []).append(effect)
        taken = [line for line in self.lines(upper) if line.cause in proposal.causes]
        for line in taken:
            self.put("line", line.id, ("cause",), lower)
        if not taken and not proposal.effects:
            self.lead(lower, upper)

    def replace_effect(self, line_id: str, old: str, new: str | None) -> None:
        line = self.study.lines[line_id]
        for field in ("local_effect", "next_effect"):
            if getattr(line, field) == old:
                self.put("line", line_id, (field,), new)
        effects = (new if each == old else each for each in line.effects)
        self.put("line", line_id, ("effects",), tuple(dict.fromkeys(filter(None, effects))))

    def keep_severities(self) -> None:
        """A replaced effect's rating stays, without its text, if nothing as bad flows down."""
        study, profile = self.study, self.study.profile
        inherited = inherited_severities(study)
        for line_id, effects in self._replaced.items():
            line = study.lines[line_id]
            now = worst(profile, (own_severity(study, line), inherited.get(line_id)))
            before = [effect_severity(profile, study.failures[e], line.scenario) for e in effects]
            if (kept := worst(profile, (now, *before))) != now:
                rating = self.create("failure", Failure("", severity=kept))
                self.put("line", line_id, ("effects",), (*line.effects, rating.id))

    def finished(self, links: list[tuple[str, str]]) -> list[Change]:
        """A loop that was there before does not stand in the way of other links."""
        net = Net(self.study)
        for lower, upper in links if next(net.loops(), None) else ():
            if (way := net.way(upper, lower)) is not None:
                cause = _("this link would close a loop: {0}.", net.loop_names(way))
                raise FmecaError(cause, _("A failure cannot lead to itself."))
        return self.changes

    def _add_effect(self, line: Line, upper: str) -> None:
        """A higher mode goes ahead of the end effects that the line names, as the way to them."""
        if upper in line.effect_ids():
            return
        named = [each for each in line.effects if self.study.text(each)]
        is_step = upper in self.net.as_mode and not any(map(self.net.leads_on, named))
        if named and is_step and line.next_effect is None:
            self.put("line", line.id, ("next_effect",), upper)
        else:
            self.put("line", line.id, ("effects",), (*line.effects, upper))
