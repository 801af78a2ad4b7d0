"""Finding the tables that have only horizontal rules, or none."""

import re
from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

from fmeca._formats.worksheet.grid.documents.pdf.columns import (
    Span,
    bridges,
    column_edges,
    column_of,
    crosses,
    inked,
    without_strays,
)
from fmeca._formats.worksheet.grid.documents.pdf.lines import (
    Line,
    is_number,
    lines_of,
    parted_at,
    space_between,
    usual_size,
)
from fmeca._formats.worksheet.grid.documents.pdf.merging import merge_group_headers, merge_undivided
from fmeca._formats.worksheet.grid.documents.pdf.rows import divided, row_of
from fmeca._formats.worksheet.grid.documents.pdf.shapes import Box, Row, Rule, Run, Table, around
from fmeca._formats.worksheet.grid.documents.pdf.written_rows import rows_as_written

_SECTION = re.compile(r"[A-Z\d]{1,3}(\.\d+)*\.?")
_ALIKE = 4
_MOST_LINES_BETWEEN = 25


def between_rules(
    rules: list[Rule], shades: list[Rule], phrases: list[Run], page: int
) -> Iterator[Table]:
    """Tables between rules of one length. Prose between two such rules ends a table."""
    free = sorted(phrases, key=lambda run: run.middle)
    for stack in _stacks(rules):
        left, right = stack[0].start - _ALIKE, stack[0].end + _ALIKE
        inside = [run for run in free if left <= run.anchor()[0] <= right]
        middles = [run.middle for run in inside]
        size = usual_size(run for run in inside if stack[0].at < run.middle < stack[-1].at)
        found: list[list[Rule]] = [[]]
        for above, below in pairwise(stack):
            band = inside[bisect_left(middles, above.at) : bisect_left(middles, below.at)]
            if _is_tabular(band, above, below, size):
                found[-1] += [above, below]
            else:
                found.append([])
        for own in filter(None, found):
            top, bottom = own[0].at, own[-1].at
            runs = inside[bisect_left(middles, top) : bisect_left(middles, bottom)]
            if any(_columns_in(line) > 1 for line in lines_of(runs)):
                box = own[0].start, top, own[0].end, bottom
                yield _banded(runs, shades, box, page)
                taken = set(map(id, runs))
                free = [run for run in free if id(run) not in taken]


def _stacks(rules: list[Rule]) -> list[list[Rule]]:
    """The rules of each length, longest first."""
    stacks: list[list[Rule]] = []
    for rule in sorted(rules, key=lambda rule: rule.start - rule.end)[:2000]:
        for stack in stacks:
            if abs(stack[0].start - rule.start) < _ALIKE > abs(stack[0].end - rule.end):
                stack.append(rule)
                break
        else:
            if rule.end - rule.start > 60:
                stacks.append([rule])
    return [sorted(stack, key=lambda rule: rule.at) for stack in stacks if len(stack) > 1]


def _is_tabular(band: list[Run], above: Rule, below: Rule, usual: float) -> bool:
    height, width = below.at - above.at, above.end - above.start
    if not band:
        return height < 22
    lines, size = lines_of(band), max(run.size for run in band)
    if max(lines[0][0].top - above.at, below.at - lines[-1][0].bottom) > 3.5 * size:
        return False
    parted = [line for line in lines if _columns_in(line) > 1]
    at_left = [line[0] for line in lines if line[0].left < above.start + 3 * size]
    if not parted:
        is_rest_of_row = not at_left and all(run.right - run.left < width / 3 for run in band)
        return height < 2.3 * size or (is_rest_of_row and size < 1.05 * usual)
    prose = sum(run.right - run.left > 0.6 * width for run in at_left)
    has_heading = any(run.size > 1.2 * usual for run in at_left) and len(parted) < len(lines)
    # A caption, and under it the header of a table that has no rule at its top.
    above_header = lines[: lines.index(parted[0]) + 1]
    is_caption = lines[0][0] in at_left and lines[0][0].top - above.at > 0.8 * size
    is_caption = is_caption and any(space_between(*pair) > 0.5 for pair in pairwise(above_header))
    return prose <= len(parted) / 4 and not has_heading and not is_caption


def _columns_in(line: Line) -> int:
    is_numbered = len(line) == 2 and _SECTION.fullmatch(line[0].text)
    if is_numbered and (line[0].is_bold or ("." in line[0].text and line[0].ends_in_space)):
        return 1
    return 1 + sum(
        b.left - a.right > 0.7 * b.size or a.seen_right < a.right or is_number(a.text)
        for a, b in pairwise(line)
    )


def _banded(runs: list[Run], rules: list[Rule], box: Box, page: int) -> Table:
    """A band is the text between two of the rules that cross much of the table."""
    long = (box[2] - box[0]) / 3
    own = [rule for rule in rules if min(rule.end, box[2]) - max(rule.start, box[0]) > long]
    header_end = min((rule.at for rule in own if rule.at > box[1] + 2), default=box[1])
    own += [
        rule for rule in rules if box[1] < rule.at < header_end and box[0] < rule.start < box[2]
    ]
    cuts, bands = sorted(rule.at for rule in own), dict[int, list[Run]]()
    for run in runs:
        bands.setdefault(bisect_right(cuts, run.middle), []).append(run)
    inside = [rule for rule in rules if box[1] < rule.at < box[3]]
    lefts = Counter(round(2 * run.left) for run in runs)
    starts = {
        x + off for x, count in lefts.items() if count > 1 + len(runs) / 50 for off in (-1, 0, 1)
    }
    parted = [[own for run in bands[at] for own in parted_at(run, starts)] for at in sorted(bands)]
    return Table(page, box, [], parted, inside)


def by_alignment(lines: list[Line], rules: list[Rule], page: int) -> Iterator[Table]:
    """Tables that show only in the columns which their lines share."""
    done = 0
    parted = [at for at, line in enumerate(lines) if _columns_in(line) > 2]
    for group in _neighbours(parted, lines):
        group = [at for at in group if at >= done]
        if len(group) < 2 or sum(_columns_in(lines[at]) for at in group) < 9:
            continue
        edges = column_edges([run for line in lines[group[0] : group[-1] + 1] for run in line])
        spans = inked([run for line in lines[group[0] : group[-1] + 1] for run in line])
        first = group[0] - len(adjoining(lines[done : group[0]][::-1], lines[group[0]], spans))
        end = group[-1] + 1 + len(adjoining(lines[group[-1] + 1 :], lines[group[-1]], spans))
        runs = [run for line in lines[first:end] for run in line]
        if len(edges) > 3 and sum(crosses(run, edges) for run in runs) < len(runs) / 5:
            box, done = around(run.box for run in runs), end
            yield _banded(runs, rules, box, page)


def _neighbours(parted: list[int], lines: list[Line]) -> list[list[int]]:
    """The lines with several columns, in groups that no prose or wide gap divides."""
    groups: list[list[int]] = []
    for at in parted:
        if groups and _goes_on(groups[-1], at, lines):
            groups[-1].append(at)
        else:
            groups.append([at])
    return groups


def _goes_on(group: list[int], at: int, lines: list[Line]) -> bool:
    last, line = group[-1], lines[at]
    if at - last > _MOST_LINES_BETWEEN:
        return False
    # In a few justified lines, the gaps between words may look like those between columns.
    is_close = at + 1 < len(lines) and lines[at + 1][0].top - line[0].bottom < line[0].size
    sample = [*lines[group[-12:][0] : last + 1], line, *lines[at + 1 : at + 1 + is_close]]
    spans = inked([run for near in sample for run in near])
    across = [between for between in lines[last + 1 : at] if _is_across(between, spans)]
    widest = max(b[0].top - a[0].bottom for a, b in pairwise(lines[last : at + 1])) / line[0].size
    fewest = min(_columns_in(lines[last]), _columns_in(line))
    is_aligned = (
        len(spans) >= 0.75 * fewest and sum(bridges(r, spans) for r in line) <= len(line) / 3
    )
    has_figures = any(is_number(run.text) for run in line)
    return is_aligned and len(across) < 2 and widest < (1.5 if across else 14 if has_figures else 4)


def _is_across(line: Line, spans: list[Span]) -> bool:
    wide = (spans[-1][1] - spans[0][0]) / 6
    return any(run.right - run.left > wide and bridges(run, spans) for run in line)


def adjoining(lines: list[Line], start: Line, spans: list[Span]) -> list[Line]:
    """The first of the lines, for as long as they lie close together and keep to the columns."""
    taken: list[Line] = []
    for before, line in pairwise([start, *lines]):
        gap = max(line[0].top - before[0].bottom, before[0].top - line[0].bottom)
        is_outside = line[-1].right < spans[0][0] or line[0].left > spans[-1][1]
        if gap > (2.5 if len(line) > 2 else 0.6) * line[0].size or is_outside:
            break
        if gap > -0.2 * line[0].size and sum(bridges(r, spans) for r in line) > len(line) // 5:
            break
        taken.append(line)
    return taken


def give_rows(parts: list[Table]) -> None:
    """Make the rows of a table's parts on successive pages, with the same columns in all."""
    edges = column_edges([run for part in parts for band in part.bands for run in band])
    rows = [row for part in parts for row in _groups(part, edges)]
    edges = without_strays(edges, rows)
    for part in parts:
        part.rows = [row_of(group, edges, part.page) for group in _groups(part, edges)]
        part.bands = []
        merge_group_headers(part)
        merge_undivided(part)
        part.rows = rows_as_written(part.rows)


def _groups(table: Table, edges: list[float]) -> list[list[Run]]:
    total = sum(map(len, table.bands))
    groups = []
    for at, band in enumerate(table.bands):
        is_header = at == 0 and len(table.bands) > 1 and not any(is_number(r.text) for r in band)
        is_body = len(table.bands) < 6 and len(band) > total / 2 and not is_header
        groups += divided(band, edges, is_body)
    return groups


def rows_beside(lines: list[Line], edges: list[float], page: int) -> list[Row]:
    """The rows of lines that adjoin a table: a header or a body that has no borders."""
    runs = [run for line in lines for run in line]
    counts = [len({column_of(run, edges) for run in line}) for line in lines]
    if max(counts, default=0) < max(2, len(edges) // 2) or len(runs) > 1.3 * sum(counts):
        return []
    is_body = any(is_number(run.text) for run in runs)
    return [row_of(group, edges, page) for group in divided(runs, edges, is_body)]
