"""The constraints that leave a function: into sinks, into callees, and into globals and fields."""

from __future__ import annotations

from typing import TYPE_CHECKING

from qualpy.inference import heap
from qualpy.inference import labels as label
from qualpy.inference.references import (
    BELOW,
    LENGTH,
    OWN,
    Alloc,
    Instance,
    Key,
    Kind,
    Location,
    Made,
    Symbol,
    is_attribute,
    key_text,
)
from qualpy.inference.state import EMPTY_RECORD
from qualpy.inference.summary import Node, Sink
from qualpy.inference.values import PLAIN, Flows, Origin, Tag, Value, add, followed_by, then
from qualpy.program.entities import Function

if TYPE_CHECKING:
    from qualpy.inference.frame import Frame

# How far into a stored object its parts are told apart for other functions.
_DEEPEST_SHARED_PATH = 4


def emit(frame: "Frame", flows: Flows, upper: Node, last: Tag = PLAIN) -> None:
    """Constrain each origin to be at most `upper`."""
    for origin, tag in flows.items():
        add(frame.constraints, (_variable(frame, origin), upper), then(tag, last))


def _variable(frame: "Frame", origin: Origin) -> Node:
    if not isinstance(origin, Symbol):
        return "source", origin.qualifier.key, origin.site, origin.what
    if frame.is_interface(origin):
        frame.summary.needs[origin] = None
        return "need", frame.summary.name, origin.text
    return "read", origin.root.text, _path(origin.path)


def _path(keys: tuple[Key, ...]) -> tuple[str, ...]:
    return tuple(key_text(key) for key in keys if key != BELOW and key != OWN)


def sink(frame: "Frame", flows: Flows, bound: Sink, node: int) -> None:
    if not frame.is_library:
        last = (label.NO_LABELS, frame.step(f"reaches {bound.what}", node))
        emit(frame, flows, ("sink", frame.site(node), *bound), last)
        return
    for origin, tag in flows.items():
        if isinstance(origin, Symbol):
            add(frame.summary.relayed, (origin, bound), tag)


def store_static(frame: "Frame", location: Symbol, key: Key, value: Value) -> None:
    """A store into a global, which any function may read afterwards."""
    _spread(frame, value, location.root.text, (*location.path, key), PLAIN, everything=True)
    publish(frame, value, everything=True)


def publish(frame: "Frame", value: Value, everything: bool = False) -> None:
    """The objects in this value live on, so methods and closures may meet what they hold."""
    heap_now = frame.state.heap
    if any(type(ref) is Alloc and heap_now.get(ref) for ref in value.refs):
        for location in heap.reachable(frame, [value]):
            if type(location) is Alloc:
                publish_fields(frame, location, everything)


def publish_fields(frame: "Frame", location: Location, everything: bool = False) -> None:
    """Without `everything`, what comes from arguments is left for the callers to publish."""
    record = frame.state.heap.get(location, EMPTY_RECORD)
    if not record:
        return
    if isinstance(location, Symbol):
        if location.is_static:
            return
        homes = _homes(frame, location, inclusive=True)
    else:
        homes = [(owner, ()) for owner in _owners((location.kind,))]
    for owner, path in homes:
        for key, held in record.items():
            if key != LENGTH and (path or is_attribute(key)):
                _spread(frame, held, owner, (*path, key), PLAIN, everything)


def link_needs(frame: "Frame") -> None:
    """As an entry point, the function finds in fields and cells whatever the program stores there."""
    name = frame.summary.name
    for symbol in list(frame.summary.needs):
        is_shared = _is_shared(frame, symbol)
        for owner, path in _homes(frame, symbol, inclusive=False):
            # Other arguments are known from the calls, unless there are none.
            lower = ("read", owner, _path(path)) if is_shared else ("if unused", frame.function.key, owner, _path(path))
            frame.constraints[lower, ("need", name, symbol.text)] = PLAIN


def _is_shared(frame: "Frame", symbol: Symbol) -> bool:
    return symbol.scope is not None or (symbol.root.key == 0 and frame.engine.has_receiver(frame.function))


def _homes(frame: "Frame", symbol: Symbol, inclusive: bool) -> list[tuple[str, tuple[Key, ...]]]:
    """The classes and frames under which the whole program knows this path, and the path from each."""
    found: list[tuple[str, tuple[Key, ...]]] = []
    prefix = symbol if inclusive else symbol.parent
    while prefix is not None:
        path = symbol.path[prefix.depth :]
        if not path or is_attribute(path[0]):
            owners = [prefix.text] if prefix.parent is None and prefix.scope else _owners(frame.kinds(prefix))
            found += [(owner, path) for owner in owners]
        prefix = prefix.parent
    return found


def _owners(kinds: tuple[Kind, ...]) -> list[str]:
    owners: list[Function] = []
    for kind in kinds:
        if type(kind) is Instance and kind.cls is not None and not kind.cls.is_stub:
            owners.append(kind.cls.body)
        elif type(kind) is Made and kind.role == "frame" and kind.of is not None:
            owners.append(kind.of)
    return [owner.key for owner in owners]


def _spread(frame: "Frame", value: Value, owner: str, path: tuple[Key, ...], outer: Tag, everything: bool) -> None:
    records = frame.state.heap
    parts = [ref for ref in value.refs if type(ref) is Alloc and records.get(ref) and type(ref.kind) is Instance]
    if len(path) >= _DEEPEST_SHARED_PATH or len(parts) > 4:
        parts = []
    rest = Value({ref: tag for ref, tag in value.refs.items() if ref not in parts}, value.flows) if parts else value
    flows = heap.flows_of(frame, rest)
    if flows:
        upper = ("write", owner, _path(path))
        if everything:
            emit(frame, flows, upper, outer)
        else:
            _emit_shared(frame, followed_by(flows, outer), upper)
    for part in parts:
        tag = then(value.refs[part], outer)
        for key, held in records[part].items():
            if key != LENGTH and (held.flows or held.facts is None):
                _spread(frame, held, owner, (*path, key), tag, everything)


def _emit_shared(frame: "Frame", flows: Flows, upper: Node) -> None:
    for origin, tag in flows.items():
        if not isinstance(origin, Symbol) or not frame.is_interface(origin):
            add(frame.constraints, (_variable(frame, origin), upper), tag)
        elif _is_shared(frame, origin):
            for owner, path in _homes(frame, origin, inclusive=False):
                if (owner, _path(path)) != upper[1:]:
                    add(frame.constraints, (("read", owner, _path(path)), upper), tag)
