"""Walks over directed graphs. None of them recurses, so depth costs no stack."""

from collections.abc import Callable, Hashable, Iterable, Iterator
from typing import TypeVar

Node = TypeVar("Node", bound=Hashable)


def post_order(starts: Iterable[Node], following: Callable[[Node], Iterable[Node]]) -> list[Node]:
    """All that can be reached, each node after those that follow it, loops apart."""
    order: list[Node] = []
    seen: set[Node] = set()
    for start in starts:
        if start in seen:
            continue
        seen.add(start)
        stack = [(start, iter(following(start)))]
        while stack:
            for node in stack[-1][1]:
                if node not in seen:
                    seen.add(node)
                    stack.append((node, iter(following(node))))
                    break
            else:
                order.append(stack.pop()[0])
    return order


def nearest(
    starts: Iterable[Node], following: Callable[[Node], Iterable[Node]], most: int
) -> list[Node]:
    """At most `most` of the nodes that can be reached, the nearest first."""
    found = list(dict.fromkeys(starts))[:most]
    seen = set(found)
    for at in found:
        for node in following(at):
            if len(found) >= most:
                return found
            if node not in seen:
                seen.add(node)
                found.append(node)
    return found


def loops(
    starts: Iterable[Node], following: Callable[[Node], Iterable[Node]]
) -> Iterator[list[Node]]:
    """Loops that share no node, each in its order. There is one at least if the graph has any."""
    seen: set[Node] = set()
    for start in starts:
        if start in seen:
            continue
        seen.add(start)
        trail, stack = [start], [iter(following(start))]
        open_at = {start: 0}
        while stack:
            for node in stack[-1]:
                if node in open_at:
                    yield trail[open_at[node] :]
                    open_at.clear()
                elif node not in seen:
                    seen.add(node)
                    open_at[node] = len(trail)
                    trail.append(node)
                    stack.append(iter(following(node)))
                    break
            else:
                stack.pop()
                open_at.pop(trail.pop(), None)
