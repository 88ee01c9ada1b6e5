"""The ways through a flow's constraints, from its sources to its sink."""

import heapq
from collections.abc import Hashable, Iterable
from itertools import count

from qualpy.core.constraints import Edge
from qualpy.inference.machine.extensions import Flow
from qualpy.inference.solving.flows import fields_of
from qualpy.ir.code import Site

Note = tuple[Site, str]


def is_source(variable: Hashable) -> bool:
    return bool(fields_of(variable)[0] == "source")


def from_sources(edges: list[Edge[Note]]) -> dict[Hashable, tuple[int, Edge[Note] | None]]:
    """For each variable that a source reaches: in how many steps, and by which constraint."""
    leaving: dict[Hashable, list[Edge[Note]]] = {}
    for edge in edges:
        leaving.setdefault(edge.lower, []).append(edge)
    order, found = count(), {}
    queue: list[tuple[int, int, Hashable, Edge[Note] | None]]
    queue = [(0, next(order), variable, None) for variable in leaving if is_source(variable)]
    while queue:
        length, _, variable, last = heapq.heappop(queue)
        if variable not in found:
            found[variable] = length, last
            for edge in leaving.get(variable, ()):
                if edge.upper not in found:
                    heapq.heappush(queue, (length + len(edge.steps), next(order), edge.upper, edge))
    return found


def is_reached(edges: list[Edge[Note]], variable: Hashable) -> bool:
    arriving, pending = by_upper_side(edges), [variable]
    while pending and not is_source(pending[-1]):
        pending += [edge.lower for edge in arriving.pop(pending.pop(), ())]
    return bool(pending)


def by_upper_side(edges: list[Edge[Note]]) -> dict[Hashable, list[Edge[Note]]]:
    arriving: dict[Hashable, list[Edge[Note]]] = {}
    for edge in edges:
        arriving.setdefault(edge.upper, []).append(edge)
    return arriving


def shortest(edges: list[Edge[Note]], variable: Hashable) -> list[Edge[Note]]:
    """From a source to this variable. It is empty if there is none."""
    found, way = from_sources(edges), []
    while (edge := found.get(variable, (0, None))[1]) is not None:
        way.append(edge)
        variable = edge.lower
    return way[::-1]


def through(chosen: list[Edge[Note]], edges: list[Edge[Note]]) -> list[Edge[Note]]:
    """The constraints on the ways from a source that take one of the chosen ones."""
    reached = from_sources(edges) if chosen else {}
    taken = {edge for edge in chosen if edge.lower in reached}
    before = _closure((edge.lower for edge in taken), ((edge.upper, edge.lower) for edge in edges))
    after = _closure((edge.upper for edge in taken), ((edge.lower, edge.upper) for edge in edges))
    return [edge for edge in edges if edge in taken or edge.upper in before or edge.lower in after]


def _closure(starts: Iterable[Hashable], links: Iterable[tuple[Hashable, Hashable]]) -> set[Hashable]:
    onward: dict[Hashable, list[Hashable]] = {}
    for origin, target in links:
        onward.setdefault(origin, []).append(target)
    found = list(starts)
    for variable in found:
        found += onward.pop(variable, ())
    return set(found)


def kept_to(flow: Flow, edges: list[Edge[Note]]) -> Flow:
    """The flow as if it had only these constraints, and had not been judged."""
    way = shortest(edges, edges[0].upper)
    notes = tuple(note for edge in way for note in edge.steps)
    violation = flow.violation._replace(origin=way[0].lower, steps=notes, edges=way)
    return Flow(violation, edges, flow.is_doubtful and not flow.may_be_guarded)
