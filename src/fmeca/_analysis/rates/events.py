"""Which lines describe the same failures.

A mode often fills several lines, one per cause or effect, and its share is then repeated or left
blank on all but the first. Such lines form one event, which happens only once. Elsewhere the
lines of a mode divide its share among them, and each is an event of its own.
"""

from collections.abc import Callable, Hashable, Iterator

from msgspec import Struct, structs

from fmeca._analysis.grouping import grouped
from fmeca._analysis.rates.inputs import NO_FACTORS
from fmeca._analysis.severity import own_severity
from fmeca._model.chain import Line
from fmeca._model.rates import Rate
from fmeca._model.study import Study

ROUNDING = 0.0101
"""How far shares may total from 1 in any case, as 3 x 0.33 does."""
_MOST_COMPARED = 20

_Key = Callable[[Line], Hashable]


class Event(Struct, gc=False):
    """`share` and `rate` are what the lines give. `unclear` marks lines that give neither while
    their mode's other lines give several."""

    lines: list[Line]
    share: float | None
    rate: Rate | None
    unclear: bool = False

    def repeats(self) -> bool:
        """Whether two of its lines say just the same, as those of two like parts would."""
        bare = [structs.replace(line, id="", source=None) for line in self.lines[:_MOST_COMPARED]]
        return any(line in bare[:at] for at, line in enumerate(bare))


def item_events(study: Study, modes: list[list[Line]]) -> list[list[Event]]:
    """The events of each of one item's modes, given the lines of each.

    Whether an equal share on two lines is one share or two is decided by which reading makes the
    item's shares total 1. If neither does, it is one.
    """
    found = [_mode_events(study, lines, None) for lines in modes]
    if all(len(events) == len(lines) for events, lines in zip(found, modes, strict=True)):
        return found
    if not totals_one(share_totals(found)):
        finer: list[_Key] = [lambda line: line.cause, lambda line: line.id]
        for key in finer:
            other = [_mode_events(study, lines, key) for lines in modes]
            if totals_one(share_totals(other)):
                return other
    return found


def share_totals(modes: list[list[Event]]) -> dict[str | None, float]:
    """The total of an item's shares or, where they depend on the scenario, of each scenario's."""
    by_mode: list[dict[str | None, float]] = []
    for events in modes:
        shares: dict[str | None, float] = {}
        for event in events:
            if not event.unclear and (event.share is not None or event.rate is None):
                scenario = event.lines[0].scenario
                share = 1.0 if event.share is None else event.share
                shares[scenario] = shares.get(scenario, 0.0) + share
        if shares:
            by_mode.append(shares)
    if not by_mode:
        return {}
    overall = sum(max(shares.values()) for shares in by_mode)
    named = dict.fromkeys(s for shares in by_mode for s in shares if s is not None)
    if not named or _is_one(overall):
        return {None: overall}
    divided = sum(sum(shares.values()) for shares in by_mode)
    each: dict[str | None, float] = {
        s: sum(shares.get(s, shares.get(None, 0.0)) for shares in by_mode) for s in named
    }
    if all(map(_is_one, each.values())):
        return each
    return {None: divided if _is_one(divided) else overall}


def divided_by_scenario(modes: list[list[Event]]) -> bool:
    """Whether the shares total 1 only over all scenarios, so that they already divide the time."""
    events = [event for each in modes for event in each]
    shares = [event.share for event in events if event.share is not None]
    return len(shares) == len(events) and _is_one(sum(shares))


def _is_one(total: float) -> bool:
    return abs(total - 1) <= ROUNDING


def totals_one(totals: dict[str | None, float]) -> bool:
    return all(map(_is_one, totals.values()))


def _mode_events(study: Study, lines: list[Line], key: _Key | None) -> list[Event]:
    if len(lines) == 1:
        factors = lines[0].rates or NO_FACTORS
        return [Event(lines, factors.share, factors.rate)]
    groups = grouped(lines, lambda line: line.scenario).values()
    events = [event for group in groups for event in _scenario_events(study, group, key)]
    given = {(event.share, event.rate) for event in events} - {(None, None)}
    for event in events:
        if given and event.share is None and event.rate is None:
            event.unclear = event.unclear or len(given) > 1
            if not event.unclear:
                event.share, event.rate = next(iter(given))
    return events


def _scenario_events(study: Study, group: list[Line], key: _Key | None) -> list[Event]:
    """The events among the lines of one mode in one scenario. `key` tells more of them apart."""
    leaders = [line for line in group if _leads(line)]
    several = len({_figures(line) for line in leaders}) > 1
    classes = _rated_classes(study, leaders)
    events: dict[Hashable, Event] = {}
    for line in leaders:
        share, rate = _figures(line)
        # Causes with rates of their own add up, and so do a row's rates per class.
        cause = line.cause if several or share is None else None
        name = (share, rate, cause, _rate_column(line), classes.get(line.id), key and key(line))
        events.setdefault(name, Event([], share, rate)).lines.append(line)
    followers = [line for line in group if not _leads(line)]
    for line, event in _followed(followers, list(events.values())) if followers else ():
        figures = _figures(line)
        (event or events.setdefault(figures, Event([], *figures))).lines.append(line)
    return list(events.values())


def _figures(line: Line) -> tuple[float | None, Rate | None]:
    factors = line.rates or NO_FACTORS
    return factors.share, factors.rate


def _leads(line: Line) -> bool:
    """The line gives a share or rate in its own row, not in a merged cell above it."""
    share, rate = _figures(line)
    if share is None and rate is None:
        return False
    if line.source is None or not line.source.cells:
        return True
    cell = line.source.cells.get("line_rate" if share is None else "share")
    return cell is None or cell.row == line.source.row


def _rate_column(line: Line) -> str | None:
    cell = line.source.cells.get("line_rate") if line.source and line.source.cells else None
    return cell.column if cell and line.source and cell.row == line.source.row else None


def _rated_classes(study: Study, lines: list[Line]) -> dict[str, Hashable]:
    """By line id, the class of lines that have rates of their own and differ in class alone.

    They were one row with a rate per severity or FMEDA class, which an export no longer shows.
    """
    rows: dict[Hashable, dict[str, Hashable]] = {}
    for line in lines:
        if line.rates and line.rates.rate:
            safety = line.safety or {}
            effects = tuple(map(study.text, line.effect_ids()))
            row = (line.cause, effects, line.controls, str(line.fields), tuple(safety))
            rows.setdefault(row, {})[line.id] = (own_severity(study, line), *safety.values())
    divided = (row for row in rows.values() if len(set(row.values())) > 1)
    return {line_id: kind for row in divided for line_id, kind in row.items()}


def _followed(lines: list[Line], events: list[Event]) -> Iterator[tuple[Line, Event | None]]:
    """The event that each line without figures of its own belongs to, if that is clear.

    Figures from a merged cell narrow the choice to the events that have them.
    """
    blank = (None, None)
    choices = grouped(events, lambda event: (event.share, event.rate)) | {blank: events}
    by_cause = {key: grouped(each, lambda e: e.lines[0].cause) for key, each in choices.items()}
    for line in lines:
        figures = _figures(line)
        alike = choices.get(figures, [])
        same_cause = by_cause.get(figures, {}).get(line.cause, [])
        if len(same_cause) == 1:
            yield line, same_cause[0]
        else:
            yield line, alike[0] if len(alike) == 1 or (alike and figures != blank) else None
