"""The constraints that leave a function: into sinks, into callees, and into globals and fields."""

from collections.abc import Hashable
from functools import cache

from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import contents, defaults
from qualpy.inference.store import labels as label
from qualpy.inference.store.references import (
    BELOW,
    BOUND,
    CALLEE,
    LENGTH,
    OWN,
    REST,
    SHOWN,
    UNPROVED,
    Alloc,
    Instance,
    Key,
    Kind,
    Location,
    Made,
    Symbol,
    is_attribute,
    is_frame_key,
    key_text,
)
from qualpy.inference.store.state import EMPTY_RECORD
from qualpy.inference.store.summary import IN_PROGRESS, Node, Sink
from qualpy.inference.store.values import (
    NOTHING,
    PLAIN,
    Flows,
    Joint,
    Origin,
    Source,
    Tag,
    Value,
    add,
    coarse_flows,
    followed_by,
    merged,
    then,
)
from qualpy.program.entities import Function

# How far into a stored object its parts are told apart for other functions.
_DEEPEST_SHARED_PATH = 4


def emit(frame: Frame, flows: Flows, upper: Node, last: Tag = PLAIN) -> None:
    """Constrain each origin to be at most `upper`."""
    for origin, tag in flows.items():
        if frame.engine.spent not in tag[0]:
            add(frame.constraints, (_variable(frame, origin), upper), then(tag, last))


def _variable(frame: Frame, origin: Origin) -> Node:
    if isinstance(origin, Joint):
        return origin.node
    if isinstance(origin, Source):
        return "source", origin.qualifier.key, origin.site, origin.what, origin.is_written
    if frame.is_interface(origin):
        frame.summary.needs[origin] = None
        return "need", frame.summary.name, origin.text
    return "read", origin.root.text, _path(origin.path)


def joined(frame: Frame, flows: Flows, most: int, place: Hashable = None) -> Flows:
    """The same flows in fewer entries: what no caller supplies goes through one new variable.

    One for a `place` is the same in each round of a loop, which would otherwise never settle.
    """
    if len(flows) <= most:
        return flows
    fixed: Flows = {
        origin: tag
        for origin, tag in flows.items()
        if type(origin) is Joint or (type(origin) is Symbol and not frame.is_interface(origin))
    }
    if len(fixed) > 1:
        key = place or frozenset((origin, tag[0]) for origin, tag in fixed.items())
        if is_new := key not in frame.joints:
            frame.joints[key] = Joint(("joint", frame.summary.name, len(frame.joints)))
        joint = frame.joints[key]
        if is_new or place:
            frame.summary.work += len(fixed) // 6
            emit(frame, {origin: tag for origin, tag in fixed.items() if origin != joint}, joint.node)
        flows = {origin: tag for origin, tag in flows.items() if origin not in fixed} | {joint: PLAIN}
    return coarse_flows(flows, most, frame.engine.has_receiver(frame.function))


@cache
def _path(keys: tuple[Key, ...]) -> tuple[str, ...]:
    return tuple(key_text(key) for key in keys if key not in (BELOW, OWN, SHOWN, UNPROVED))


def sink(frame: Frame, flows: Flows, bound: Sink, node: int, is_lifted: bool = False) -> None:
    frame.summary.has_checks |= any(type(origin) is Symbol and frame.is_interface(origin) for origin in flows)
    if is_lifted:
        # The function that is called here stands for a decorated one, whose callers answer for its arguments.
        passed = [each for each in flows if type(each) is Symbol and frame.is_interface(each)]
        for symbol in passed:
            add(frame.summary.relayed, (symbol, bound), flows[symbol])
        flows = {each: tag for each, tag in flows.items() if each not in passed}
    if not frame.is_library:
        last = (label.NO_LABELS, frame.step(f"reaches {bound.what}", node))
        emit(frame, flows, upper := ("sink", frame.site(node), *bound), last)
        frame.hooks.reached(bound, upper)
        return
    for origin, tag in flows.items():
        if isinstance(origin, Symbol):
            add(frame.summary.relayed, (origin, bound), tag)


def store_static(frame: Frame, location: Symbol, key: Key, value: Value) -> None:
    """A store into a global, which any function may read afterwards."""
    _Spreader(frame, location.root.text, everything=True, into_objects=True).spread(
        value, (*location.path, key), PLAIN
    )
    # The methods of an object in a global find it too, though no call may be seen to lead to them.
    for owner, path in _homes(frame, location, inclusive=True) if not value.is_inert() else ():
        if owner != location.root.text and (len(path) == 1 if path else is_attribute(key)):
            _Spreader(frame, owner, everything=True, into_objects=False).spread(value, (*path, key), PLAIN)
    publish(frame, value, everything=True)


def note_parked(frame: Frame, location: Symbol, key: Key, value: Value) -> None:
    if Alloc in map(type, value.refs):
        held = (each for each in contents.reachable(frame, [value]) if type(each) is Alloc)
        frame.parked.update(dict.fromkeys(held, (location, key)))


def store_parked_again(frame: Frame) -> None:
    """An object may be filled after it was put in a global."""
    for location, key in frame.changed_since_parked:
        record = frame.state.heap.get(location, EMPTY_RECORD)
        for held in (record[each] for each in dict.fromkeys((key, REST)) if each in record):
            store_static(frame, location, key, held)


def publish(frame: Frame, value: Value, everything: bool = False) -> None:
    """The objects in this value live on, so methods and closures may meet what they hold."""
    records, pending = frame.state.heap, [value]
    seen: set[Alloc] = set()
    for held in pending:
        for ref in held.refs:
            if type(ref) is Alloc and ref not in seen and (record := records.get(ref)):
                seen.add(ref)
                pending += record.values()
                publish_fields(frame, ref, everything)


def publish_fields(frame: Frame, location: Location, everything: bool = False) -> None:
    """Without `everything`, what comes from arguments is left for the callers to publish."""
    record = frame.state.heap.get(location)
    if not record:
        return
    if isinstance(location, Symbol):
        homes = [] if location.is_static else _homes(frame, location, inclusive=True)
    else:
        homes = [(owner, ()) for owner in _owners((location.kind,))]
    for owner, path in homes:
        spreader = _Spreader(frame, owner, everything, into_objects=False)
        for key, held in record.items():
            if (
                (frame.engine.defaults or not held.is_inert())
                and key != LENGTH
                and (path or is_attribute(key))
            ):
                spreader.spread(held, (*path, key), PLAIN)


def link_needs(frame: Frame) -> None:
    """As an entry point, the function finds in fields and cells whatever the program stores there."""
    name = frame.summary.name
    if frame.engine.defaults:
        defaults.of_parameters(frame)
    # Analysed for the function that one closure has captured, it doesn't meet what the others have.
    settled = {
        at.root.text for at, given in frame.context.givens if given.kinds and at.scope and not at.is_static
    }
    for symbol in list(frame.summary.needs):
        is_shared = _is_shared(frame, symbol)
        if not is_shared and frame.summaries.is_stood_in_for():
            whole = ("need", name + IN_PROGRESS, symbol.root.text)
            frame.constraints[whole, ("need", name, symbol.text)] = (
                (label.A_PART, ()) if symbol.depth else PLAIN
            )
        for owner, path in _homes(frame, symbol, inclusive=False):
            if owner in settled:
                continue
            # Other arguments are known from the calls, unless there are none.
            lower = (
                ("read", owner, _path(path))
                if is_shared
                else ("if unused", frame.function.key, owner, _path(path))
            )
            frame.constraints[lower, ("need", name, symbol.text)] = (
                (label.A_PART, ()) if symbol.key == BELOW else PLAIN
            )


def found_by(name: str) -> Joint:
    """For an analysis under way: what its result has from anywhere but its arguments."""
    return Joint(("joint", name, "result"))


def link_result(frame: Frame) -> None:
    """Callers that got a stand-in for this analysis have that variable in their result."""
    flows = contents.flows_of(frame, frame.refined(frame.state.registers[0]))
    for origin, tag in flows.items():
        if type(origin) is not Symbol or not frame.is_interface(origin):
            emit(frame, {origin: tag}, found_by(frame.summary.name).node)
        elif _is_shared(frame, origin):
            # The inner call may be on another object of the class.
            emit(frame, {origin: tag}, found_by(frame.summary.name).node, (label.IN_DOUBT, ()))


def shorten_needs(frame: Frame, most: int) -> None:
    """Past the cap, callers supply an object that stands for the deepest paths below it."""
    summary = frame.summary
    for depth in (3, 2, 1):
        if len(summary.needs) <= most:
            return
        frame.caps["needs of a summary"] = None
        for symbol in [
            symbol
            for symbol in summary.needs
            if symbol.depth > depth and not symbol.scope and symbol.key != UNPROVED
        ]:
            assert symbol.parent is not None
            if symbol.depth == 2 and is_frame_key(symbol.parent.key):
                # A variable that a callback has captured is as good as an argument.
                continue
            del summary.needs[symbol]
            summary.needs[symbol.parent] = None
            whole, part = (("need", summary.name, each.text) for each in (symbol.parent, symbol))
            frame.constraints[whole, part] = (label.A_PART, ())


def _is_shared(frame: Frame, symbol: Symbol) -> bool:
    if symbol.scope is not None:
        return not (frame.function.code.is_only_called and frame.is_interface(symbol))
    return symbol.root.key == 0 and frame.engine.has_receiver(frame.function)


def _homes(frame: Frame, symbol: Symbol, inclusive: bool) -> list[tuple[str, tuple[Key, ...]]]:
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
    owners = []
    for kind in kinds:
        if type(kind) is Instance and kind.cls is not None and not kind.cls.is_stub:
            owners.append(kind.cls.body.key)
        elif type(kind) is Made and kind.role == "frame" and kind.of is not None:
            owners.append(kind.of.key)
    return owners


class _Spreader:
    """Constrains the parts of a stored value, each under its own path from the owner."""

    def __init__(self, frame: Frame, owner: str, everything: bool, into_objects: bool) -> None:
        self._frame = frame
        self._owner = owner
        self._everything = everything
        # An object of the project's is shared under its own class, which is enough except in a global.
        self._into_objects = into_objects
        self._seen: set[Alloc] = set()

    def spread(self, value: Value, path: tuple[Key, ...], outer: Tag) -> None:
        frame = self._frame
        flows = (
            merged(value.flows, defaults.unproved(frame, value, depth=0))
            if frame.engine.defaults
            else value.flows
        )
        for ref, tag in value.refs.items():
            if type(ref) is Symbol:
                flows = flows | {ref: tag}
            elif type(ref) is Alloc and self._is_opened(ref) and (record := frame.state.heap.get(ref)):
                is_cut = len(path) >= _DEEPEST_SHARED_PATH
                if (ref in self._seen and (is_cut or len(path) > 1)) or not (
                    self._into_objects or not _owners((ref.kind,))
                ):
                    continue
                self._seen.add(ref)
                for key, held in record.items():
                    if key != LENGTH and (frame.engine.defaults or not held.is_inert()):
                        cut = (label.FROM_INSIDE, ()) if is_cut else PLAIN
                        self.spread(held, path if is_cut else (*path, key), then(cut, then(tag, outer)))
        if (
            flows
            and (key_of_work := (self._owner, path, self._everything, value, outer[0])) not in frame.published
        ):
            frame.published.add(key_of_work)
            self._emit(followed_by(flows, outer), ("write", self._owner, _path(path)))

    def _is_opened(self, location: Alloc) -> bool:
        """A function in a global is asked there for what it has captured, or is bound to.

        So is a library's method in a field, since no class of the project shares what its receiver holds.
        """
        frame, kind = self._frame, location.kind
        if kind is BOUND and not self._into_objects:
            callee = frame.state.heap.get(location, EMPTY_RECORD).get(CALLEE, NOTHING)
            return any(type(ref) is Function and ref.module.is_stub for ref in callee.refs)
        return type(kind) is Instance or (type(kind) is Made and self._into_objects)

    def _emit(self, flows: Flows, upper: Node) -> None:
        frame = self._frame
        for origin, tag in flows.items():
            if frame.engine.spent in tag[0]:
                continue
            if self._everything or not isinstance(origin, Symbol) or not frame.is_interface(origin):
                # A variable that may keep its value gains nothing from itself.
                if (lower := _variable(frame, origin)) != ("read", *upper[1:]):
                    add(frame.constraints, (lower, upper), tag)
            elif _is_shared(frame, origin):
                for owner, path in _homes(frame, origin, inclusive=False):
                    if (lower := ("read", owner, _path(path)))[1:] != upper[1:]:
                        add(frame.constraints, (lower, upper), tag)
