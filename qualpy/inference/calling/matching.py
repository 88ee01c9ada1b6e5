"""Matches a call's arguments to a function's parameters."""

from msgspec import Struct

from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import heap, membership
from qualpy.inference.store import labels as label
from qualpy.inference.store.arguments import Arguments
from qualpy.inference.store.references import (
    ABSENT,
    ANY_ITEM,
    ELEMENT,
    KEYS,
    MERGED,
    REST,
    Alloc,
    Kind,
    Symbol,
)
from qualpy.inference.store.state import Record
from qualpy.inference.store.values import NOTHING, SOMETHING, Value, some_part_of
from qualpy.ir import code as ir
from qualpy.ir import ops
from qualpy.program.entities import Class, Function
from qualpy.program.files import SHIPPED_STUBS
from qualpy.program.signatures import Signature


class Bound(Struct, eq=False):
    """The argument for each parameter, or None; and what is left for `*args` and `**kwargs`."""

    values: list[Value | None]
    rest: Arguments
    # How many items of the spread went to named parameters.
    spread_used: int = 0
    # The parameters that a spread or a mapping may or may not have filled.
    unsure: tuple[int, ...] = ()

    def is_complete(self, function: Function, signature: Signature) -> bool:
        """Whether the call fits the signature."""
        if self.rest.positional and signature.var_positional is None:
            return False
        if self.rest.named and signature.var_keyword is None:
            return False
        return all(
            value is not None
            or parameter.default is not None
            or parameter.kind in (ir.VAR_POSITIONAL, ir.VAR_KEYWORD)
            for value, parameter in zip(self.values, function.code.parameters, strict=True)
        )

    def each(self, frame: Frame, signature: Signature, index: int) -> list[Value]:
        """The arguments that one parameter takes."""
        rest = self.rest
        if index == signature.var_positional:
            return [*rest.positional, *([heap.read_item(frame, rest.spread, ELEMENT)] if rest.spread else ())]
        if index == signature.var_keyword:
            return [
                *rest.named.values(),
                *(heap.read_item(frame, mapping, ANY_ITEM) for mapping in rest.mappings),
            ]
        value = self.values[index]
        return [] if value is None else [value]


def collect(frame: Frame, values: list[Value], passing: tuple[str, ...]) -> Arguments:
    """Spread what `*` and `**` pass, item by item where their layout is known."""
    arguments = Arguments([])
    positions = [index for index, how in enumerate(passing) if how in (ops.POSITIONAL, ops.STAR)]
    for index, (value, how) in enumerate(zip(values, passing, strict=True)):
        if how == ops.STAR:
            is_alone = index == positions[-1] and passing.count(ops.STAR) == 1
            _add_starred(frame, arguments, frame.machine.consume(value), is_alone)
        elif how == ops.DOUBLE_STAR:
            keys = heap.layout(frame, value, demand=False)
            if isinstance(keys, tuple):
                arguments.named |= {str(key): heap.read_item(frame, value, (key,)) for key in keys}
            else:
                arguments.mappings += (value,)
        elif how:
            arguments.named[how] = value
        elif arguments.spread is None:
            arguments.positional.append(value)
        else:
            _loosen(frame, arguments, value, is_one=True)
    return arguments


def _add_starred(frame: Frame, arguments: Arguments, sequence: Value, is_alone: bool) -> None:
    """The length of the only one, at the end, moves no other argument, and so isn't asked of callers."""
    length = heap.layout(frame, sequence, demand=not is_alone)
    if arguments.spread is not None:
        _loosen(frame, arguments, heap.read_item(frame, sequence, ELEMENT))
    elif isinstance(length, int):
        arguments.positional += [heap.read_item(frame, sequence, (index,)) for index in range(length)]
    else:
        arguments.spread = sequence


def _loosen(frame: Frame, arguments: Arguments, more: Value, is_one: bool = False) -> None:
    """Only the first keeps its place. If the spread may be empty, that may be the one that follows."""
    spread = arguments.spread
    assert spread is not None
    record: Record = {REST: frame.join(heap.read_item(frame, spread, ELEMENT), more)}
    if type(spread.location()) is Alloc and _surely_has(frame, spread, 0):
        record[0,] = heap.read_item(frame, spread, (0,))
    elif is_one:
        record[0,] = frame.join(heap.read_item(frame, spread, (0,)), more)
    arguments.spread = frame.new(frame.engine.tuple, record)


def bind(frame: Frame, function: Function, signature: Signature, arguments: Arguments) -> Bound:
    count, given = signature.positional, arguments.positional
    values: list[Value | None] = [*given[:count]]
    filled = len(values)
    values += [None] * (len(signature.types) - filled)
    rest = Arguments(given[count:], {}, arguments.spread, arguments.mappings)
    for name, value in arguments.named.items():
        index = signature.by_keyword.get(name)
        if index is None:
            rest.named[name] = value
        else:
            values[index] = value
    bound = Bound(values, rest)
    if arguments.spread is None and not arguments.mappings:
        return bound
    if frame.engine.has_own_orders and not function.module.path.startswith(SHIPPED_STUBS):
        # A state changes only in one object that is surely the argument, so callers are asked which it is.
        for gathered in filter(None, (arguments.spread, *arguments.mappings)):
            heap.layout(frame, gathered)
    for index, parameter in enumerate(function.code.parameters):
        if values[index] is None and parameter.kind not in (ir.VAR_POSITIONAL, ir.VAR_KEYWORD):
            options = [_by_keyword(frame, mapping, parameter.name) for mapping in arguments.mappings]
            if arguments.spread is not None and index < count:
                options.append(heap.read_item(frame, arguments.spread, (index - filled,)))
                bound.spread_used += 1
                if not index and frame.engine.has_receiver(function):
                    options[-1] = _as_receiver(arguments.spread, options[-1])
            if options and (value := frame.join_all(options)) is not NOTHING:
                values[index] = value
                is_there = any(_surely_has(frame, each, parameter.name) for each in arguments.mappings)
                bound.unsure += () if is_there else (index,)
    return bound


def may_take(frame: Frame, callee: Kind, arguments: Arguments) -> bool:
    """False if the call would fail with a TypeError. A decorator or a metaclass may supply arguments."""
    function: object = callee
    if isinstance(callee, Class):
        classes = frame.program.classes
        bodies = [ancestor.body.code for ancestor in classes.order(callee)]
        if any(code.decorators or code.keywords for code in bodies) or classes.member(callee, "__new__"):
            return True
        function, arguments = classes.member(callee, "__init__"), arguments.after(SOMETHING)
    if not isinstance(function, Function) or function.module.is_stub or function.code.decorators:
        return True
    signature = frame.program.signature(function)
    return bind(frame, function, signature, arguments).is_complete(function, signature)


def _by_keyword(frame: Frame, mapping: Value, name: str) -> Value:
    """Of a mapping whose items have been merged, it takes an unknown part."""
    whole = Value(mapping.refs, some_part_of(mapping.flows)) if mapping.flows else mapping
    return heap.read_item(frame, whole, (name,))


def _surely_has(frame: Frame, container: Value, key: str | int) -> bool:
    """Whether every path has stored something else under this key."""
    at = container.location()
    held = frame.state.heap.get(at, {}).get((key,)) if at is not None else None
    if held is None or ABSENT in held.refs:
        return False
    return not (type(at) is Symbol and at.child((key,)) in held.refs)


def _as_receiver(spread: Value, first: Value) -> Value:
    """Once a list of arguments has been edited, the others may seem to be in the receiver's place."""
    is_rebuilt = type(spread.location()) is Alloc
    return first.labelled(label.FROM_INSIDE) if is_rebuilt else first


def gathered_positional(frame: Frame, bound: Bound) -> Value:
    """The tuple that `*args` gets."""
    extra, spread = bound.rest.positional, bound.rest.spread
    if spread is None:
        return frame.new(frame.engine.tuple, heap.sequence_record(frame, extra))
    if not extra and not bound.spread_used:
        return spread
    heap.layout(frame, spread)
    record = heap.sequence_record(frame, extra, heap.read_item(frame, spread, ELEMENT))
    return frame.new(frame.engine.tuple, record | _note_of_merging(spread))


def _note_of_merging(passed_on: Value) -> Record:
    is_gathered = type(location := passed_on.location()) is Symbol and location.parent is None
    return {MERGED: SOMETHING} if is_gathered else {}


def gathered_named(frame: Frame, bound: Bound) -> Value:
    """The dict that `**kwargs` gets. It is a copy, so that the callee's changes stay its own."""
    record: Record = {(name,): value for name, value in bound.rest.named.items()}
    for mapping in bound.rest.mappings:
        heap.layout(frame, mapping)
        if (merged := _note_of_merging(mapping)) and not record and len(bound.rest.mappings) == 1:
            # Sharing the dict with the callee is a smaller error than mixing up its items.
            return mapping
        record |= merged
        location = mapping.location()
        stored = frame.state.heap.get(location, {}) if location is not None else {}
        named = {key: heap.read(frame, mapping, key) for key in stored if type(key) is tuple}
        record |= {key: frame.join(record.get(key, NOTHING), value) for key, value in named.items()}
        record[REST] = frame.join(record.get(REST, NOTHING), heap.other_items(frame, mapping))
        keys = membership.as_checked(frame, mapping, heap.read_item(frame, mapping, KEYS))
        record[KEYS] = frame.join(record.get(KEYS, NOTHING), keys)
    return frame.new(frame.engine.dict, record)
