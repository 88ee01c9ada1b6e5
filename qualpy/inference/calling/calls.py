"""Finds what a call calls."""

from collections.abc import Callable
from functools import partial

from qualpy.inference.calling import (
    attributes,
    bindings,
    choices,
    construction,
    contracts,
    deferred,
    directives,
    foreign,
    guesses,
    invocation,
    library,
    matching,
    named,
    overloads,
    presence,
    unknown,
    written,
)
from qualpy.inference.checking import bodies, declared, failures, leaks, requirements
from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import contents, heap, paths, typestate
from qualpy.inference.memory.paths import by_kind
from qualpy.inference.store.arguments import Arguments
from qualpy.inference.store.labels import CONST
from qualpy.inference.store.references import (
    BOUND,
    CALLEE,
    NONE,
    RECEIVER,
    UNKNOWN,
    Alloc,
    Instance,
    Kind,
    Made,
    Symbol,
)
from qualpy.inference.store.summary import CALLED
from qualpy.inference.store.values import NONE_VALUE, SOMETHING, Value
from qualpy.program import entities
from qualpy.program.entities import Class, External, Function, Module
from qualpy.program.signatures import CLASS_METHOD, METHOD, STATIC
from qualpy.program.types import Type

# Callables that lead to other callables, as a bound method of a partial does, end at this depth.
_DEEPEST_CALLABLE = 12
# Each may lead to several, so one call also follows only so many in all.
_MOST_CALLABLES = 150
_OF_MAPPINGS_ALONE = frozenset(dir(dict)) - frozenset(dir(list))


def call_value(
    frame: Frame, callee: Value, arguments: Arguments, is_meant: Callable[[Kind], bool] | None = None
) -> Value:
    """With `is_meant`, the arguments choose among several callees, rather than the caller."""
    frame.callables_followed = frame.callables_followed + 1 if frame.call_depth else 0
    if frame.call_depth > _DEEPEST_CALLABLE or frame.callables_followed > _MOST_CALLABLES:
        frame.caps["callables behind a call"] = None
        return unknown.call_unknown(frame, arguments)
    if frame.is_library and frame.program.places.required:
        named.before_callback(frame, callee, arguments)
    frame.call_depth += 1
    was_given = frame.calls_given
    frame.calls_given |= bool(frame.givens) and any(ref in frame.givens for ref in callee.refs)
    try:
        parts = by_kind(frame, callee, CALLED)
        if len(parts) > 1 and arguments.spread is None and not arguments.mappings:
            parts = [part for part in parts if matching.may_take(frame, part[0], arguments)] or parts
        if is_meant is not None:
            parts = [part for part in parts if is_meant(part[0])] or parts
        if len(parts) == 1:
            return _call_kind(frame, parts[0][0], parts[0][1], arguments)
        result = paths.either(
            frame, [partial(_call_kind, frame, kind, part, arguments) for kind, part in parts]
        )
        if frame.state.states and is_meant is None and not frame.engine.settings.strict:
            _doubt_odd_resource(frame, result)
        return result
    finally:
        frame.call_depth -= 1
        frame.calls_given = was_given


def _doubt_odd_resource(frame: Frame, result: Value) -> None:
    """Of several functions, as from a table, only some open something. The caller knows which it has."""
    with_states = {key[0] for key in frame.state.states}
    if any(ref not in with_states for ref in result.without(NONE).refs):
        typestate.hand_on(frame, Value({ref: tag for ref, tag in result.refs.items() if type(ref) is Alloc}))


def _call_kind(frame: Frame, kind: Kind, callee: Value, arguments: Arguments) -> Value:
    if isinstance(kind, Function):
        return call_function(frame, kind, arguments)
    if isinstance(kind, Class):
        return construction.construct(frame, kind, arguments)
    if isinstance(kind, External):
        return directives.call(frame, kind.name, arguments) or unknown.call_unknown(
            frame, arguments, name=kind.name, kind=frame.program.described.result(kind.name)
        )
    if kind is BOUND:
        receiver = heap.read_item(frame, callee, RECEIVER)
        return call_value(frame, heap.read_item(frame, callee, CALLEE), arguments.after(receiver))
    if type(kind) is Made and kind.of is not None and kind.role == "closure":
        return call_function(frame, kind.of, arguments, callee)
    if type(kind) is Made and (result := frame.hooks.made_called(kind, callee, arguments, None)) is not None:
        # As a decorator that registers a handler does, it may keep what it is given.
        for value in arguments.values():
            typestate.hand_on(frame, value)
        return result
    if isinstance(kind, Type):
        return _call_declared(frame, kind, arguments)
    if frame.engine.dispatcher.members(kind, "__call__") != (None,):
        return _call_on_kind(frame, kind, callee, "__call__", arguments)
    if frame.engine.is_text(kind):
        # Where a text or a function may stand, as in `re.sub`, a text stands for itself.
        return callee
    location = callee.location()
    if location is not None and CALLEE in frame.state.heap.get(location, ()):
        return call_value(frame, frame.state.heap[location][CALLEE], arguments)
    owner, _, attribute = frame.spelling.rpartition(".")
    return unknown.call_unknown(frame, arguments, callee, method=attribute if owner else "")


def _call_declared(frame: Frame, kind: Type, arguments: Arguments) -> Value:
    """A callable that is known by its annotation."""
    *parameters, result = kind.arguments
    for value, parameter in zip(arguments.positional, parameters, strict=False):
        requirements.require(
            frame, value, parameter, f"an argument of {frame.spelling}()", frame.node_of(value)
        )
    flows = contents.flows_of_all(frame, arguments.values())
    made = declared.instantiate(frame, frame.engine.unmarked(result), "").with_flows(flows)
    what = f"the result of {frame.spelling}()"
    for state in result.marks.claim.states:
        declared.declare_state(frame, made, state, what, result)
    return declared.assume(frame, made, result, what)


def call_method(frame: Frame, receiver: Value, name: str, arguments: Arguments) -> Value:
    if receiver.test is not None:
        presence.note_method_call(frame, receiver, name)
    parts = by_kind(frame, receiver, name + "()")
    if len(parts) > 1 and name in _OF_MAPPINGS_ALONE:
        # Parsed JSON may be a list too, but then the call fails.
        parts = [part for part in parts if part[0] is not frame.engine.list]
    text = frame.engine.text
    if len(parts) == 2 and {kind for kind, _ in parts} == {text, UNKNOWN} and _is_of_text(frame, name):
        # As after `x or ""`. Both would do the same, and two calls would lose what the result shows of x.
        parts = [(UNKNOWN, receiver.without(NONE))]
    if len(parts) == 1:
        return _call_on_kind(frame, parts[0][0], parts[0][1], name, arguments)
    return choices.on_any(
        frame, receiver, [partial(_call_on_kind, frame, kind, part, name, arguments) for kind, part in parts]
    )


def _is_of_text(frame: Frame, name: str) -> bool:
    """Whether a receiver of unknown class is taken for a text by this method."""
    dispatcher = frame.engine.dispatcher
    usual = dispatcher.untyped_member(name)
    return usual is not None and dispatcher.members(frame.engine.text, name) == (usual,)


def call_special(
    frame: Frame, receiver: Value, name: str, others: list[Value], default: Callable[[Value], Value]
) -> Value:
    """A special method where the class has one, and the language's own behaviour where it doesn't."""
    if receiver.test is not None and name == "__getitem__":
        presence.note_part_read(frame, receiver)
    parts = by_kind(frame, receiver, name)
    members = frame.engine.dispatcher.members
    for kind, _ in parts:
        if members(kind, name) != (None,):
            break
    else:
        return default(receiver)
    arguments = Arguments(others, awaited=True)
    alternatives: list[Callable[[], Value]] = []
    for kind, part in parts:
        for member in members(kind, name):
            if member is None:
                alternatives.append(partial(default, part))
            else:
                alternatives.append(partial(_call_member, frame, kind, part, name, member, arguments))
    return choices.on_any(frame, receiver, alternatives)


def _call_on_kind(frame: Frame, kind: Kind, receiver: Value, name: str, arguments: Arguments) -> Value:
    if type(kind) is Made and kind.role == "super":
        receiver, inherited = attributes.inherited_member(frame, kind, receiver, name)
        return paths.either(
            frame, [partial(_call_inherited, frame, kind, receiver, name, m, arguments) for m in inherited]
        )
    if isinstance(kind, Class):
        member = frame.program.classes.member(kind, name)
        if isinstance(member, Function) and frame.program.signature(member).binding == CLASS_METHOD:
            return call_value(
                frame, bindings.value_of_name(frame, member), arguments.after(frame.engine.entity(kind))
            )
    if isinstance(kind, External) and "." in kind.name:
        # What is imported from a package that can't be seen may well be an object.
        usual, given = frame.engine.dispatcher.untyped_member(name), arguments.after(SOMETHING)
        if isinstance(usual, Function) and _is_telling(frame, usual) and _is_meant(frame, usual, given):
            return call_function(frame, usual, given)
    if isinstance(kind, (Module, External, Class)):
        return call_value(frame, attributes.load_from(frame, kind, receiver, name), arguments)
    if type(kind) is Made and kind.role == "deferred" and name in deferred.MANAGER_METHODS:
        return deferred.call_manager(frame, kind, receiver, name, arguments)
    members = frame.engine.dispatcher.members(kind, name)
    if len(members) == 1:
        return _call_member(frame, kind, receiver, name, members[0], arguments)
    return paths.either(
        frame, [partial(_call_member, frame, kind, receiver, name, m, arguments) for m in members]
    )


def _call_inherited(
    frame: Frame,
    proxy: Made,
    receiver: Value,
    name: str,
    member: entities.Symbol | None,
    arguments: Arguments,
) -> Value:
    assert proxy.of is not None
    if name == "__init__":
        cls = proxy.of.module.class_named(proxy.of.code.name)
        return construction.initialise(frame, cls, receiver, arguments, member, inherited=True)
    if member is None:
        builtin = frame.engine.dispatcher.built_in_member(name)
        usual = frame.engine.dispatcher.untyped_member(name) if builtin is None else None
        is_telling = isinstance(usual, Function) and frame.program.signature(usual).marked
        if is_telling and isinstance(usual, Function) and _is_meant(frame, usual, arguments.after(receiver)):
            return call_function(frame, usual, arguments.after(receiver))
        if builtin is None:
            return unknown.call_unknown(frame, arguments, receiver, method=name, escapes=True)
        member = builtin
    return _call_member(frame, UNKNOWN, receiver, name, member, arguments)


def _call_member(
    frame: Frame, kind: Kind, receiver: Value, name: str, member: entities.Symbol | None, arguments: Arguments
) -> Value:
    location = receiver.location()
    is_set = location is not None and name in frame.state.heap.get(location, ())
    if isinstance(member, Function) and not is_set:
        if not member.code.body and (usual := _usual_meaning(frame, member, arguments.after(receiver))):
            result = call_function(frame, usual, arguments.after(receiver))
            return foreign.with_class(frame, result, frame.program.signature(member).result)
        signature = frame.program.signature(member)
        if not signature.is_wrapped and signature.binding in (METHOD, STATIC, CLASS_METHOD):
            first = attributes.class_of(frame, receiver) if signature.binding == CLASS_METHOD else receiver
            return call_function(
                frame, member, arguments if signature.binding == STATIC else arguments.after(first)
            )
    if member is None and not is_set and not _may_be_stored(frame, kind, name):
        return _call_untyped(frame, kind, receiver, name, arguments)
    callee = attributes.member_of(frame, kind, receiver, name, member)
    if all(each is UNKNOWN for ref in callee.refs for each in frame.kinds(ref)):
        frame.demand_value(callee, CALLED)
        if member is None and not is_set:
            return _call_untyped(frame, kind, receiver, name, arguments)
    return call_value(frame, callee, arguments)


def _usual_meaning(frame: Frame, method: Function, arguments: Arguments) -> Function | None:
    """A protocol that no class of the project implements describes a library's object."""
    owner = method.owner
    if owner is None or owner.is_stub or not frame.program.classes.is_protocol(owner):
        return None
    signature, usual = frame.program.signature(method), frame.engine.dispatcher.untyped_member(method.name)
    if signature.marked or signature.result.holds_marked or not isinstance(usual, Function):
        return None
    return usual if _is_telling(frame, usual) and _is_meant(frame, usual, arguments) else None


def _may_be_stored(frame: Frame, kind: Kind, name: str) -> bool:
    cls = kind.cls if type(kind) is Instance else None
    if cls is None:
        return False
    return (
        frame.engine.is_set_by_class(cls, name)
        or frame.program.classes.member(cls, "__getattr__") is not None
    )


def _call_untyped(frame: Frame, kind: Kind, receiver: Value, name: str, arguments: Arguments) -> Value:
    """A method that the receiver's class, if there is one, doesn't tell of."""
    if name == "__await__":
        return frame.machine.awaited(receiver)
    engine = frame.engine
    cls = engine.dispatcher.class_of(kind)
    declaring, result = cls, foreign.method_result(frame, cls, name)
    cls = None if cls is not None and cls.is_foreign else cls
    is_vague = cls is None or (not cls.is_stub and bool(cls.outside_bases)) or engine.is_immutable(kind)
    guess = engine.dispatcher.untyped_member(name) if is_vague else None
    if cls is not None and any(base.endswith("Mapping") for base in cls.outside_bases):
        guess = frame.program.classes.member(frame.program.builtin_class("_MappingMixin"), name)
    if isinstance(guess, Function) and not _is_meant(frame, guess, arguments.after(receiver)):
        guess = None
    is_sink = isinstance(guess, Function) and bool(frame.program.signature(guess).marked)
    if is_sink and cls is None and guesses.is_projects(frame, name):
        guess, is_sink = None, False
    if (cls is None and not is_sink) or (cls is not None and cls.is_stub and guess is None):
        methods = guesses.by_library(frame, cls, name) if cls else guesses.by_receiver(frame, name, arguments)
        methods = methods or (guesses.by_name(frame, name, arguments) if guess is cls is None else [])
        methods = foreign.possible(frame, declaring, name, methods) if cls is None else methods
        if methods := [method for method in methods if _fits(frame, method, arguments.after(receiver))]:
            return paths.either(
                frame, [partial(unknown.call_guessed, frame, m, receiver, arguments) for m in methods]
            )
    if isinstance(guess, Function):
        call, made = frame.call, call_function(frame, guess, arguments.after(receiver))
        if (
            frame.state.states
            and call
            and call.method == name
            and not bodies.treats_result_as_file(engine, frame.function, call)
        ):
            typestate.hand_on(frame, made)
        return foreign.with_class(frame, made, result)
    title = (
        f"{declaring.body.qualified_name}.{name}"
        if declaring is not None and declaring.is_stub
        else unknown.title_of(frame, cls, receiver, name)
    )
    if _is_truth_only(frame, receiver) and not engine.is_immutable(kind):
        del frame.state.known[receiver.ident]
    if engine.settings.infer_const and not engine.is_immutable(kind):
        # Const is not suggested for what an unknown method may change.
        frame.summary.changes.update(
            {r: () for r, tag in receiver.refs.items() if type(r) is Symbol and CONST not in tag[0]}
        )
    return unknown.call_unknown(
        frame,
        arguments,
        receiver,
        name=title,
        method=name,
        escapes=cls is not None and not cls.is_stub,
        kind=result,
    )


def _is_telling(frame: Frame, usual: Function) -> bool:
    """Whether it is a sink for an argument, or makes handlers."""
    signatures = map(frame.program.signature, usual.overloads or (usual,))
    return any(any(each.marked) or each.result.marks.note("Handler") for each in signatures)


def _is_meant(frame: Frame, usual: Function, arguments: Arguments) -> bool:
    """A name that many classes have is told by its arguments: one of its overloads must surely fit."""
    return overloads.any_fits(frame, usual, arguments) if usual.overloads else _fits(frame, usual, arguments)


def _fits(frame: Frame, method: Function, arguments: Arguments) -> bool:
    signature = frame.program.signature(method)
    return signature.binding == METHOD and matching.bind(frame, method, signature, arguments).is_complete(
        method, signature
    )


def _is_truth_only(frame: Frame, value: Value) -> bool:
    known = frame.state.known.get(value.ident)
    return known is not None and not known.labels and known.kinds is None


def call_function(
    frame: Frame, function: Function, arguments: Arguments, closure: Value | None = None
) -> Value:
    signature = frame.program.signature(function)
    if frame.state.states:
        leaks.note_readers(frame, function, arguments)
    if signature.operation and (result := frame.machine.operate(function, arguments)) is not None:
        return result
    further = written.further_signatures(frame, function, arguments) if frame.engine.uses_markers else []
    if further:
        arguments = written.checked(frame, further, arguments)
    owed = failures.at_stake(frame) if frame.state.states else {}
    if function.code.is_async and not arguments.awaited and contracts.changes_state(signature, surely=True):
        result = invocation.postpone(frame, function, signature, arguments, closure)
    elif function.code.body:
        result = invocation.call_body(frame, function, signature, arguments, closure)
    else:
        result = library.call_signature(frame, function, arguments)
    if owed:
        chosen = overloads.choose_overload(frame, function, arguments)[0] if function.overloads else function
        failures.throw_declared(frame, chosen, result, owed)
    return written.as_declared(frame, further, result) if further else result


def call_manager(frame: Frame, manager: Value, name: str, others: list[Value]) -> Value:
    """An unknown manager is taken to give itself, and to swallow nothing."""
    if any(frame.engine.is_paused(kind) for kind, _ in by_kind(frame, manager, name)):
        return call_method(frame, manager, name, Arguments(others, awaited=True))

    def otherwise(rest: Value) -> Value:
        location = rest.location() if name.startswith("__a") and frame.state.states else None
        if location is not None and typestate.has_state(frame, location):
            # A resource's asynchronous twin may have been taken for the resource itself.
            return call_manager(frame, rest, "__" + name.removeprefix("__a"), others)
        return NONE_VALUE if others else foreign.entered(frame, rest, name)

    return call_special(frame, manager, name, others, otherwise)
