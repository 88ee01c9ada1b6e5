"""Calls into code that can't be seen."""

import sys

from qualpy.inference.calling import contracts, foreign, matching
from qualpy.inference.lookup import typed
from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import callbacks, constraints, contents, forgetting, heap, outside, typestate
from qualpy.inference.memory.paths import by_kind
from qualpy.inference.store import labels as label
from qualpy.inference.store.arguments import Arguments
from qualpy.inference.store.knowledge import Test
from qualpy.inference.store.references import CALLEE, MAKER, Alloc, Location
from qualpy.inference.store.state import EMPTY_RECORD, Record
from qualpy.inference.store.summary import CLASS
from qualpy.inference.store.values import (
    NOTHING,
    SOMETHING,
    Flows,
    Value,
    followed_by,
    merged,
    pointing_to,
    some_part_of,
)
from qualpy.program.entities import Class, External, Function
from qualpy.program.types import ANY, Type

_LONGEST_NAME = 6
_SEARCHING = frozenset({"authenticate", "fetch", "find", "get", "lookup", "query", "search", "select"})


def call_unknown(
    frame: Frame,
    arguments: Arguments,
    receiver: Value = NOTHING,
    *,
    name: str = "",
    method: str = "",
    escapes: bool = False,
    kind: Type = ANY,
) -> Value:
    """The result takes the qualifiers of all arguments, and the callee may keep or call any of them."""
    usual = frame.engine.dispatcher.untyped_function(method or name.rpartition(".")[2], frame.function.module)
    lent = _lent(frame, usual, arguments) if usual and frame.state.states else []
    result = _call_unseen(frame, arguments, receiver, name, method, escapes, kind, lent)
    location = result.location()
    if name and frame.engine.notes_makers and location is not None and name.count(".") < _LONGEST_NAME:
        maker = {MAKER: frame.engine.entity(frame.program.names.external(name))}
        frame.state.heap[location] = frame.state.heap.get(location, EMPTY_RECORD) | maker
    if usual is None:
        return result
    signature = frame.program.signature(usual)
    result = result.labelled(typed.labels_of(frame.engine, signature.result.marks.claim))
    bound = matching.bind(frame, usual, signature, arguments)
    if not signature.marked:
        return result
    contracts.before_call(frame, usual, signature, bound)
    return contracts.after_call(frame, usual, signature, bound, result)


def _lent(frame: Frame, usual: Function, arguments: Arguments) -> list[Location]:
    """The resources that a function of this name only uses."""
    signature = frame.program.signature(usual)
    bound = matching.bind(frame, usual, signature, arguments)
    borrowed = (index for index in signature.marked if "Borrowed" in signature.types[index].marks.flags)
    given = (value.location() for index in borrowed for value in bound.each(frame, signature, index))
    return [at for at in given if type(at) is Alloc and _is_or_lists_resources(frame, at)]


def _is_or_lists_resources(frame: Frame, location: Alloc) -> bool:
    is_listing = frame.engine.is_container(location.kind)
    reached = contents.reachable(frame, [pointing_to(location)]) if is_listing else [location]
    return any(type(at) is Alloc and typestate.has_state(frame, at) for at in reached)


def maker_of(frame: Frame, value: Value) -> str:
    """The outside callable that the object came from, if that was noted."""
    if not frame.engine.notes_makers or value.location() is None:
        return ""
    makers = (kind for kind, _ in by_kind(frame, heap.read_item(frame, Value(value.refs), MAKER), CLASS))
    return next((maker.name for maker in makers if isinstance(maker, External)), "")


def title_of(frame: Frame, cls: Class | None, receiver: Value, method: str) -> str:
    """The best name there is for a method of an outside class."""
    if not frame.engine.notes_makers:
        return ""
    if cls is not None:
        return next((f"{base}.{method}" for base in cls.outside_bases if base != "?"), "")
    if maker := maker_of(frame, receiver):
        return f"{maker}{'' if maker.rpartition('.')[2][:1].isupper() else '()'}.{method}"
    return "" if frame.neighbourhood.methods_named(method) else f"(unknown class).{method}"


def _call_unseen(
    frame: Frame,
    arguments: Arguments,
    receiver: Value,
    name: str,
    method: str,
    escapes: bool,
    kind: Type,
    lent: list[Location],
) -> Value:
    values = arguments.values()
    flows = contents.flows_of_all(frame, values)
    if name and flows and frame.engine.settings.list_unmodelled and not frame.is_library:
        constraints.emit(frame, flows, ("unmodelled", frame.site(), name))
    # Whatever else the program keeps in one of its own objects is seldom what an inherited method returns.
    held = some_part_of(receiver.flows if escapes else contents.flows_of(frame, receiver))
    if not method:
        # What went into a callable is at most somewhere in what it returns.
        held = followed_by(held, (label.FROM_INSIDE, ()))
    given = merged(some_part_of(flows), held)
    is_weighed = name.partition(".")[0] not in sys.stdlib_module_names
    flows = merged(_weighed(frame, arguments, name, method, flows), held) if flows and is_weighed else given
    functions = [value for value in values if callbacks.is_function(frame, value)]
    is_frameworks = bool(functions) and any(_is_libraries(frame, value) for value in values)
    if is_frameworks:
        # A library's object, such as a request, is for the callee to use rather than to hand back.
        plain = contents.flows_of_all(frame, [value for value in values if not _is_libraries(frame, value)])
        given = followed_by(given, (label.IN_DOUBT, ())) | merged(some_part_of(plain), held)
    for function in functions:
        returned = contents.flows_of(frame, callbacks.call_with_any(frame, function, given))
        # So is what one callback gives it, such as the next message.
        passed_on = followed_by(returned, (label.IN_DOUBT, ())) if is_frameworks else returned
        flows, given = merged(flows, returned), merged(given, passed_on)
    for value in (*values, receiver) if escapes else values:
        if not lent or value.location() not in lent:
            outside.escape(frame, value)
    for location, _ in heap.locations_of(receiver) if receiver.flows else ():
        # The method may set a field again from what the object was made of.
        forgetting.after_unseen_change(frame, location)
    # A function that goes in alone often comes out wrapped, as from a cache or a decorator.
    record: Record | None = (
        {CALLEE: functions[0]} if len(functions) == 1 and arguments.positional[:1] == functions else None
    )
    return foreign.new_result(frame, kind, record, contents.computed(frame, flows))


def _is_libraries(frame: Frame, value: Value) -> bool:
    engine, kinds = frame.engine, [kind for ref in value.refs for kind in frame.kinds(ref)]
    return bool(kinds) and all(
        (cls := engine.dispatcher.class_of(kind)) is not None
        and cls.is_stub
        and not engine.roles(kind) - {"", "shelf"}
        for kind in kinds
    )


def _weighed(frame: Frame, arguments: Arguments, name: str, method: str, flows: Flows) -> Flows:
    """How likely each argument is to be in the result of a third party's code.

    A function that gets the data as its one argument, options aside, parses or converts it. Otherwise the
    data is somewhere inside the result. A search's key and a method's options are in it only doubtfully.
    """
    doubtful = followed_by(flows, (label.IN_DOUBT, ()))
    last = method or (name or frame.spelling).rpartition(".")[2]
    # What is imported may well be an object, so a name with more than a package and a function is a method's.
    if (method or name.count(".") > 1) and last.lstrip("_").partition("_")[0] in _SEARCHING:
        return doubtful
    first = contents.flows_of_all(frame, arguments.positional[:1] or [arguments.spread or NOTHING])
    is_dispatched = not name and bool(arguments.mappings)
    if not method and len(arguments.positional) == 1 and not last[:1].isupper() and not is_dispatched:
        # Of an object that was put together here, any field may well show in the result.
        is_made_here = type(arguments.positional[0].location()) is Alloc
        return merged(
            first if is_made_here else some_part_of(first),
            _inside({o: tag for o, tag in flows.items() if o not in first}),
        )
    return {**doubtful, **_inside(first)} if method else _inside(flows)


def _inside(flows: Flows) -> Flows:
    return followed_by(some_part_of(flows), (label.FROM_INSIDE, ()))


def call_guessed(frame: Frame, method: Function, receiver: Value, arguments: Arguments) -> Value:
    """A method of the project that the call may mean, on a receiver of unknown class.

    Its sinks and its result count; its effects on states are too uncertain.
    """
    # What flows into the receiver as a whole says nothing of the one field that a sink may get.
    owner = Value(receiver.refs).labelled(frozenset({label.GUESSED}))
    result = callbacks.as_guard(frame, frame.engine.entity(method), arguments.after(owner))
    for value in arguments.values():
        outside.escape(frame, value)
    flows = merged(result.flows, some_part_of(receiver.flows))
    test = result.test and Test(result.test.if_true or {}, result.test.if_false or {})
    return Value(result.refs | SOMETHING.refs, flows, test=test)
