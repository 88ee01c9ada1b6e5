"""Abstract values.

A value's `flows` are its qualifier variable in solved form: the constants and interface variables below it,
each with the labels and the shortest path of the constraints in between.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import NamedTuple, TypeVar

from msgspec import Struct

from qualpy.core.orders import Qualifier
from qualpy.inference.store import labels as label
from qualpy.inference.store.facts import Domains, Facts
from qualpy.inference.store.knowledge import Test
from qualpy.inference.store.labels import NO_LABELS, Labels
from qualpy.inference.store.references import ABSENT, NONE, UNKNOWN, UNPROVED, Alloc, Ref, Symbol
from qualpy.ir.code import Site

Trace = tuple[tuple[Site, str], ...]
Tag = tuple[Labels, Trace]
PLAIN: Tag = (NO_LABELS, ())

_SOME_PART: Tag = (label.A_PART, ())
_LONGEST_TRACE = 32
_MOST_SYMBOLS = 8
MOST_FLOWS = 16


class Source(NamedTuple):
    """A qualifier constant, where it enters the program."""

    qualifier: Qualifier
    site: Site
    what: str
    is_written: bool = False


class Joint(NamedTuple):
    """A variable of the whole program's constraints, which stands for the many origins below it."""

    node: tuple[object, ...]


# As an origin, a symbol stands for its object and all that this held on entry.
Origin = Source | Symbol | Joint
Refs = dict[Ref, Tag]
Flows = dict[Origin, Tag]
NO_FLOWS: Flows = {}
_Entry = TypeVar("_Entry")


class Value(Struct, eq=False, frozen=True):
    """Immutable, and so are its dicts. Values with equal `ident` are the same at run time."""

    refs: Refs
    flows: Flows = NO_FLOWS
    facts: Facts = None
    ident: Hashable = None
    test: Test | None = None

    def named(self, ident: Hashable) -> Value:
        return Value(self.refs, self.flows, self.facts, ident, self.test)

    def with_facts(self, facts: Facts) -> Value:
        return Value(self.refs, self.flows, facts, self.ident, self.test)

    def with_test(self, test: Test | None) -> Value:
        return Value(self.refs, self.flows, self.facts, self.ident, test)

    def with_flows(self, flows: Flows) -> Value:
        """Also carrying these."""
        if not flows:
            return self
        return Value(self.refs, merged(self.flows, flows), self.facts, self.ident, self.test)

    def only(self, ref: Ref) -> Value:
        """The case in which it is this one of its references."""
        if len(self.refs) == 1:
            return self
        return Value({ref: self.refs[ref]}, self.flows, self.facts, self.ident)

    def without(self, ref: Ref) -> Value:
        if ref not in self.refs:
            return self
        refs = {other: tag for other, tag in self.refs.items() if other is not ref}
        return Value(refs, self.flows, self.facts, self.ident, self.test)

    def tagged(self, tag: Tag) -> Value:
        """After more steps, with more labels."""
        labels, trace = tag
        if not labels and not trace:
            return self
        refs = self.refs.copy()
        for ref, old in refs.items():
            if labels or old[1] or type(ref) is Symbol:
                refs[ref] = tag if old is PLAIN else then(old, tag)
        return Value(refs, self.flows and followed_by(self.flows, tag), self.facts, self.ident, self.test)

    def labelled(self, labels: Labels) -> Value:
        return self.tagged((labels, ()))

    def is_traced(self) -> bool:
        """Whether a step taken by this value could be part of a finding's path."""
        for ref, tag in self.refs.items():
            if type(ref) is Symbol or tag[1]:
                return True
        return bool(self.flows)

    def is_inert(self) -> bool:
        """Whether it is a number or a text that nothing flows into. An argument may have facts too."""
        return self.facts is not None and not self.flows and Symbol not in map(type, self.refs)

    def is_only_none(self) -> bool:
        """Whether it has no part that facts could describe."""
        refs = self.refs
        return len(refs) == (NONE in refs) + (ABSENT in refs)

    def locations(self) -> list[Alloc | Symbol]:
        return [ref for ref in self.refs if type(ref) is Alloc or type(ref) is Symbol]

    def location(self) -> Alloc | Symbol | None:
        """Its one location, if it is that or None."""
        found = None
        for ref in self.refs:
            if ref is not NONE:
                if found is not None or not (type(ref) is Alloc or type(ref) is Symbol):
                    return None
                found = ref
        return found


NOTHING = Value({})
SOMETHING = Value({UNKNOWN: PLAIN})
NONE_VALUE = Value({NONE: PLAIN}, ident=("constant", None))
ABSENT_VALUE = Value({ABSENT: PLAIN})


def pointing_to(ref: Ref, flows: Flows = NO_FLOWS) -> Value:
    return Value({ref: PLAIN}, flows, None, ref)


def opaque(flows: Flows) -> Value:
    return Value(SOMETHING.refs, flows) if flows else SOMETHING


def then(first: Tag, second: Tag) -> Tag:
    if first is PLAIN:
        return second
    if second is PLAIN:
        return first
    trace = first[1] + second[1]
    if len(trace) > _LONGEST_TRACE:
        trace = trace[: _LONGEST_TRACE // 2] + trace[-_LONGEST_TRACE // 2 :]
    return label.combine(first[0], second[0]) if second[0] else first[0], trace


def followed_by(flows: Flows, tag: Tag) -> Flows:
    """`then` for each flow, spelt out, since no code runs more often."""
    if tag is PLAIN or not flows:
        return flows
    labels, steps = tag
    if labels:
        tag = (labels := label.of_flow(labels), steps)
    room, result = _LONGEST_TRACE - len(steps), {}
    for origin, old in flows.items():
        if old is PLAIN:
            result[origin] = tag
        elif len(old[1]) > room:
            result[origin] = then(old, tag)
        else:
            result[origin] = (label.combine(old[0], labels) if labels else old[0], old[1] + steps)
    return result


def some_part_of(flows: Flows) -> Flows:
    """What is read from an opaque object, or what unknown code makes of one."""
    return followed_by(flows, _SOME_PART)


def better(old: Tag, new: Tag) -> Tag:
    """Where two paths meet. The steps kept are those of the surer, the less cleaned, or else the earlier."""
    if old[0] is new[0] or old[0] == new[0]:
        return old
    labels = label.in_common(old[0], new[0])
    if labels == old[0]:
        return old
    for mark in (label.DOUBTFUL, label.INSIDE):
        if mark not in labels and (mark in old[0]) != (mark in new[0]):
            return labels, (new if mark in old[0] else old)[1]
    return labels, (new[1] if len(new[0]) < len(old[0]) or label.CONST in new[0] else old[1])


def add(entries: dict[_Entry, Tag], entry: _Entry, tag: Tag) -> None:
    """Put an entry in a dict that is still being built, keeping the shortest path."""
    old = entries.get(entry)
    if old is None or (old[0] == tag[0] and len(tag[1]) < len(old[1])):
        entries[entry] = tag
    elif old is not tag:
        entries[entry] = better(old, tag)


def merged(one: dict[_Entry, Tag], other: dict[_Entry, Tag]) -> dict[_Entry, Tag]:
    """The union, which is `one` itself if the other adds nothing."""
    if one is other or not other:
        return one
    if not one:
        return other
    result = one
    for entry, tag in other.items():
        old = one.get(entry)
        if old is not tag and (old is None or (tag := better(old, tag)) is not old):
            if result is one:
                result = one.copy()
            result[entry] = tag
    return result


def join(domains: Domains, one: Value, other: Value, widen: bool = False) -> Value:
    """Either value. It is `one` itself if the other adds nothing."""
    if one is other or not (other.refs or other.flows):
        return one
    if not (one.refs or one.flows):
        return other
    facts = one.facts
    if facts is not other.facts and not other.is_only_none():
        if one.is_only_none():
            facts = other.facts
        elif facts is not None and facts != other.facts:
            facts = (domains.widen if widen else domains.join)(facts, other.facts)
    refs, flows = merged(one.refs, other.refs), merged(one.flows, other.flows)
    ident = one.ident if one.ident == other.ident else None
    test = one.test if one.test is other.test or (ident is not None and other.test is not None) else None
    if (
        refs is one.refs
        and flows is one.flows
        and facts == one.facts
        and ident is one.ident
        and test is one.test
    ):
        return one
    if (len(refs) > _MOST_SYMBOLS and refs is not one.refs) or len(flows) > MOST_FLOWS:
        refs, flows = _coarser(refs, flows)
    return Value(refs, flows, facts, ident, test)


def join_all(domains: Domains, values: Iterable[Value]) -> Value:
    result = NOTHING
    for value in values:
        result = value if result is NOTHING else join(domains, result, value)
    return result


def coarse_flows(flows: Flows, most: int = MOST_FLOWS, has_receiver: bool = True) -> Flows:
    """Past the cap, one source stands for all with its qualifier, and a path for all below it."""
    for depth in (2, 1, 0):
        if len(flows) <= most:
            break
        first: dict[Qualifier, Source] = {}
        result: Flows = {}
        for origin, tag in flows.items():
            if type(origin) is Symbol:
                # A global or a field is shared under its name, so that much has to stay.
                keep = depth or int(origin.scope is not None or (has_receiver and origin.root.key == 0))
                keep = origin.depth if origin.key == UNPROVED else keep
                if origin.depth > keep:
                    tag = (label.combine(label.A_PART, tag[0]), tag[1])
                while origin.parent is not None and origin.depth > keep:
                    origin = origin.parent
            elif type(origin) is Source and not depth:
                origin = first.setdefault(origin.qualifier, origin)
            result[origin] = better(result[origin], tag) if origin in result else tag
        flows = result
    return flows


def _coarser(refs: Refs, flows: Flows) -> tuple[Refs, Flows]:
    symbols: Flows = {
        ref: tag for ref, tag in refs.items() if type(ref) is Symbol and ref.depth > ref.is_static
    }
    if len(symbols) > _MOST_SYMBOLS:
        refs = {ref: tag for ref, tag in refs.items() if ref not in symbols} | {UNKNOWN: PLAIN}
        flows = merged(flows, symbols)
    return refs, coarse_flows(flows)
