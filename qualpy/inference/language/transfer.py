"""What each operation of the IR does to the state. Those with a target return its value."""

from collections.abc import Callable
from typing import Any

from qualpy.inference.calling import attributes, calls, directives, forwarding, matching, named
from qualpy.inference.checking import access, checks, declared, requirements, tags
from qualpy.inference.language import (
    assignment,
    comparisons,
    containers,
    definitions,
    displays,
    iteration,
    operators,
    shelves,
    suspension,
    text,
    variables,
)
from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import conditions, contents, heap, membership, typestate
from qualpy.inference.memory.paths import by_kind
from qualpy.inference.store import labels as label
from qualpy.inference.store.arguments import Arguments
from qualpy.inference.store.knowledge import Element, Known, Search
from qualpy.inference.store.references import REST, RESULT, SENT, UNKNOWN, Alloc, Symbol
from qualpy.inference.store.state import NeverReturns
from qualpy.inference.store.summary import CLASS
from qualpy.inference.store.values import NONE_VALUE, SOMETHING, Value
from qualpy.ir import ops, syntax
from qualpy.program.entities import Class, Variable
from qualpy.program.types import Form


def _dereference(frame: Frame, owner: Value, key: Value | str, is_write: bool = False) -> None:
    if frame.engine.watches_uses:
        if isinstance(key, str) and not key.startswith("__"):
            checks.operation(frame, ".", owner)
        access.note_part(frame, owner, key, is_write)
        if frame.engine.checks["operation"] and owner.ident is not None and not owner.is_only_none():
            # Past this point it is not None, so that one fault gives one finding.
            frame.learn({owner.ident: Known(is_none=False)})


def _get_attribute(frame: Frame, op: ops.GetAttr) -> Value:
    owner = frame.get(op.owner)
    _dereference(frame, owner, op.name)
    value = shelves.read(frame, owner, op.name, attributes.load(frame, owner, op.name))
    if frame.tags_read and owner.ident in frame.tags_read:
        value = tags.note_part(frame, owner, op.name, value)
    if frame.program.places.produced:
        value = named.read(frame, value, owner, op.name)
    return _part_of(
        frame, owner, op.name, value if value.ident is not None else value.named((owner.ident, op.name))
    )


def _part_of(frame: Frame, owner: Value, key: Value | str, value: Value) -> Value:
    if frame.independent_loops and value.ident is not None and value.location() is not None:
        frame.parts_read[value.ident] = (owner, key)
    return value


def _set_attribute(frame: Frame, op: ops.SetAttr) -> None:
    owner = frame.get(op.owner)
    _dereference(frame, owner, op.name, is_write=True)
    named.before_store(frame, owner, frame.get(op.source))
    assignment.store(frame, owner, op.name, frame.get(op.source))
    shelves.note_store(frame, owner, op.name, frame.get(op.source))
    frame.hooks.stored(owner, op.name, frame.get(op.source))


def _get_item(frame: Frame, op: ops.GetItem) -> Value:
    owner, key = frame.get(op.owner), frame.get(op.key)
    _dereference(frame, owner, key)
    return _part_of(frame, owner, key, shelves.read(frame, owner, key, operators.get_item(frame, owner, key)))


def _set_item(frame: Frame, op: ops.SetItem) -> None:
    owner, key = frame.get(op.owner), None if op.key is None else frame.get(op.key)
    _dereference(frame, owner, key or "", is_write=True)
    if key is not None:
        checks.operation(frame, "[]", owner, key)
    named.before_store(frame, owner, frame.get(op.source))
    operators.set_item(frame, owner, key, frame.get(op.source), op.is_whole)
    if key is not None:
        shelves.note_store(frame, owner, key, frame.get(op.source))
        frame.hooks.stored(owner, key, frame.get(op.source))


def _delete(frame: Frame, op: ops.Delete) -> None:
    owner = frame.get(op.owner)
    _dereference(frame, owner, op.name, is_write=True)
    if op.name:
        assignment.delete(frame, owner, op.name)
    elif op.key is None:
        (containers.clear if op.is_whole else containers.shuffle)(frame, owner)
    else:
        key = frame.get(op.key)
        calls.call_special(
            frame, owner, "__delitem__", [key], lambda rest: containers.delete(frame, rest, key)
        )


def _call(frame: Frame, op: ops.Call) -> Value:
    callee, values = frame.get(op.callee), [frame.get(register) for register in op.arguments]
    frame.call, frame.spelling, frame.arguments = (
        op,
        op.spelling,
        list(zip(values, op.argument_nodes, strict=True)),
    )
    arguments = matching.collect(frame, values, op.passing) if op.passing else Arguments(values)
    arguments.awaited = op.awaited
    if not op.method:
        frame.hooks.calling(callee, arguments)
    wrapped = None if op.method else forwarding.note_call(frame, callee, arguments)
    result = forwarding.leave(frame, wrapped, arguments) if wrapped else None
    if result is None:
        result = _make_call(frame, op, callee, values, arguments)
        if wrapped and arguments.spread is not None:
            result = result.labelled(label.IN_DOUBT)
    if op.awaited:
        result = _await(frame, result)
    frame.call, frame.spelling, frame.arguments = None, "", ()
    return result


def _make_call(frame: Frame, op: ops.Call, callee: Value, values: list[Value], arguments: Arguments) -> Value:
    if frame.program.places.required:
        named.before_call(frame, op, callee, arguments)
    for value in values if frame.engine.tracks_references else ():
        if frame.state.restrictions or any(type(ref) is Symbol and ref.is_static for ref in value.refs):
            access.note_use(frame, value)
    if op.method:
        if frame.engine.watches_uses:
            checks.operation(frame, ".", callee)
            access.note_use(frame, callee)
        result = calls.call_method(frame, callee, op.method, arguments)
    else:
        result = calls.call_value(frame, callee, arguments)
    frame.hooks.called(op, callee, values)
    result = frame.hooks.returned(op, callee, arguments, result)
    if op.spelling == "range" and len(values) == 1 and type(values[0].ident) is Search:
        result = result.named(values[0].ident)
    if frame.engine.uses_markers:
        result = named.after_call(frame, op, callee, arguments, result)
    return result


def _await(frame: Frame, awaitable: Value) -> Value:
    if frame.state.states:
        suspension.check_locks(frame)
    return iteration.awaited(frame, awaitable)


def _binary(frame: Frame, op: ops.Binary) -> Value:
    left = frame.get(op.left)
    result = operators.binary(frame, op.operator, left, frame.get(op.right), op.in_place)
    # What has grown may no longer be as checked as it was.
    return frame.get(op.left) if op.in_place and operators.is_same_object(left, result) else result


def _format(frame: Frame, op: ops.Format) -> Value:
    return text.concatenate(frame, [text.to_text(frame, frame.get(register)) for register in op.parts])


def _unpack(frame: Frame, op: ops.Unpack) -> None:
    source = frame.get(op.source)
    values = iteration.unpack(frame, source, len(op.targets), op.star)
    if type(source.ident) is Element and source.ident.of in frame.keys_given and len(values) == 2:
        # In `for key, value in table.items()`, a guard on each key is one on the table's keys.
        values[0] = values[0].named(source.ident)
    for index, value in enumerate(values if type(source.ident) is Element else ()):
        is_iterator = any(frame.engine.is_generator(ref.kind) for ref in value.refs if type(ref) is Alloc)
        if is_iterator or (type(value.ident) is Alloc and value.ident.many):
            # Like the element itself, it is one object for the length of a round.
            values[index] = value.named(Element((source.ident, index), op.node))
    for register, value in zip(op.targets, values, strict=True):
        frame.state.registers[register] = (
            value if value.ident is not None else value.named(frame.fresh_ident())
        )


def _match_argument(frame: Frame, op: ops.MatchArgument) -> Value:
    subject, classes = frame.get(op.subject), frame.program.classes
    for cls, _ in by_kind(frame, frame.get(op.pattern_class), CLASS):
        if not isinstance(cls, Class):
            continue
        if cls.body.module.name == "builtins":
            return subject
        listed = classes.member(cls, "__match_args__")
        given = listed.bindings[-1].value if isinstance(listed, Variable) else None
        names = [field.name for field in classes.record_fields(cls) or ()]
        if isinstance(given, syntax.Listed):
            names = [str(item.value) for item in given.items if isinstance(item, syntax.Literal)]
        if op.position < len(names):
            return attributes.load(frame, subject, names[op.position])
    return Value(SOMETHING.refs, contents.flows_of(frame, subject))


def _yield(frame: Frame, op: ops.Yield) -> Value:
    value, result = frame.get(op.source), frame.value_of(frame.engine.root(SENT))
    if op.delegates:
        iterator = iteration.begin(frame, value)
        value, result = iteration.element(frame, iterator), heap.read_item(frame, iterator, RESULT)
        iteration.drain(frame, iterator)
    kind = frame.signature.result
    if kind.holds_marked:
        requirements.require(frame, value, kind.arguments[0], f"what {frame.function.name}() yields", op.node)
    if frame.state.restrictions:
        access.check_escape(frame, value, "is yielded")
    if frame.context.phase != "enter":
        typestate.hand_on(frame, value)
        if frame.managed and frame.state.states:
            suspension.close_early(frame)
        # What is learnt of the variable later, as that it is empty, isn't of this element.
        yielded = frame.stepped(value, f"yielded by {frame.function.name}()").named(None)
        heap.write(frame, frame.output, REST, yielded)
    result = result if result.refs else SOMETHING
    return (
        declared.assume(frame, result, kind.arguments[1], "what is sent")
        if len(kind.arguments) == 3 and kind.form is Form.ITERATOR and not op.delegates
        else result
    )


def _enter(frame: Frame, op: ops.Enter) -> Value:
    manager = frame.get(op.manager)
    if op.fails_until:
        frame.expected_failures.add(range(op.node, op.fails_until + 1))
    _dereference(frame, manager, "")
    if frame.state.known and conditions.is_taken_for_false(frame, manager):
        raise NeverReturns
    name = "__aenter__" if op.is_async else "__enter__"
    if op.is_async and frame.state.states:
        suspension.check_locks(frame)
    if any(frame.engine.is_paused(kind) for ref in manager.refs for kind in frame.kinds(ref)):
        frame.managed.add(op.node)
    return calls.call_manager(frame, manager, name, [])


def _exit(frame: Frame, op: ops.Exit) -> Value:
    name = "__aexit__" if op.is_async else "__exit__"
    exception = NONE_VALUE
    if op.failing:
        exception = frame.new(frame.engine.exception, flows=contents.flows_of(frame, frame.state.exception))
    frame.is_leaving_with = True
    try:
        result = calls.call_manager(frame, frame.get(op.manager), name, [exception] * 3)
    finally:
        frame.is_leaving_with, frame.spelling = False, ""
    swallows = (
        op.failing and frame.engine.boolean in result.refs and frame.engine.truth_of(result) is not False
    )
    return SOMETHING if swallows else frame.engine.constant(False)


def _catch(frame: Frame, op: ops.Catch) -> Value:
    if op.handled:
        frame.state.unlikely = False
    return frame.state.exception.named(None) if frame.state.exception.refs else SOMETHING


def _probe(frame: Frame, op: ops.Probe) -> None:
    directives.observe(frame, frame.get(op.source), "probe", op.node, op.name)


def _iterate(frame: Frame, op: ops.Iterate) -> Value:
    source = frame.get(op.source)
    _dereference(frame, source, "")
    if op.is_async and frame.state.states:
        suspension.check_locks(frame)
    if frame.engine.follows_numbers:
        frame.demand_value(source)
    iterator = iteration.begin(frame, source)
    membership.note_source(frame, source)
    return (
        iterator
        if iterator.ident is not None and iterator.location() is not source.location()
        else iterator.named(source.ident)
    )


TRANSFERS: dict[type, Callable[[Frame, Any], Value | None]] = {
    ops.Move: variables.move,
    ops.Declare: variables.declare,
    ops.LoadGlobal: variables.load_global,
    ops.StoreGlobal: variables.store_global,
    ops.LoadCell: variables.load_cell,
    ops.StoreCell: variables.store_cell,
    ops.Import: variables.load_import,
    ops.GetAttr: _get_attribute,
    ops.SetAttr: _set_attribute,
    ops.GetItem: _get_item,
    ops.GetSlice: lambda frame, op: operators.get_slice(
        frame, frame.get(op.owner), [*map(frame.get, op.bounds)]
    ),
    ops.SetItem: _set_item,
    ops.Delete: _delete,
    ops.Call: _call,
    ops.Decorate: definitions.decorate,
    ops.Binary: _binary,
    ops.Unary: lambda frame, op: operators.unary(frame, op.operator, frame.get(op.operand)),
    ops.Compare: lambda frame, op: comparisons.compare(
        frame, op.operator, frame.get(op.left), frame.get(op.right)
    ),
    ops.Format: _format,
    ops.Build: displays.build,
    ops.Collect: displays.collect_item,
    ops.Unpack: _unpack,
    ops.MatchArgument: _match_argument,
    ops.Iterate: _iterate,
    ops.MakeFunction: definitions.make_function,
    ops.MakeClass: definitions.make_class,
    ops.Await: lambda frame, op: _await(frame, frame.get(op.source)),
    ops.Yield: _yield,
    ops.Enter: _enter,
    ops.Exit: _exit,
    ops.Catch: _catch,
    ops.Probe: _probe,
    ops.Unknown: lambda frame, op: frame.new(UNKNOWN, None),
}
