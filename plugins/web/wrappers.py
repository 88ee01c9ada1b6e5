"""Decorators' wrappers: what they add to a handler's arguments, and what they do with its result."""

from collections.abc import Iterator
from itertools import dropwhile, islice
from typing import NamedTuple

from qualpy.inference.lookup import typed
from qualpy.inference.lookup.engine import Engine
from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import constraints, contents, heap
from qualpy.inference.store.arguments import Arguments
from qualpy.inference.store.state import EMPTY_RECORD
from qualpy.inference.store.summary import Entry, Node
from qualpy.inference.store.values import Value
from qualpy.ir import code as ir
from qualpy.ir import operands, ops, syntax
from qualpy.program.entities import Class, Function, Variable

_Step = ops.Op | ops.Terminator
_DECORATOR_LISTS = ("decorators", "method_decorators")


class _Wrapping(NamedTuple):
    """A wrapper's call of the function that it wraps."""

    wrapper: Function
    graph: ir.Graph
    call: ops.Call
    # Whether it gets a method whose receiver is bound already.
    is_bound: bool = False


def through_decorators(engine: Engine, function: Function, call: Entry) -> Iterator[tuple[Function, Entry]]:
    """How the handler is called from behind its decorators, and the wrappers that have a say in that."""
    supplied: dict[str, Node] = {}
    # A mapping is sent as JSON, whatever the calls that give it are thought to return.
    is_mapping = typed.is_mapping_type(engine, engine.program.signature(function).result)
    checks_result = call.checks_result and not is_mapping and not _is_serialised(engine, function)
    for wrapping in _wrappings(engine, function):
        added = dict(_added_arguments(wrapping, function))
        supplied = {name: _variable(wrapping.wrapper, key) for name, key in added.items()} | supplied
        checks_result = checks_result and _passes_result_on(engine, wrapping)
        if added:
            yield wrapping.wrapper, call._replace(checks_result=False)
    yield function, call._replace(checks_result=checks_result, supplied=tuple(supplied.items()))


def _is_serialised(engine: Engine, function: Function) -> bool:
    made = (
        engine.program.signature(decorator).result.cls
        for decorator, _ in _own_decorators(engine, function)
        if isinstance(decorator, Function) and decorator.module.is_stub
    )
    return any(cls is not None and cls.body.qualified_name == "_web.Serialising" for cls in made)


def _wrappings(engine: Engine, function: Function) -> Iterator[_Wrapping]:
    for decorator, is_bound in (*_own_decorators(engine, function), *listed_decorators(engine, function)):
        if not isinstance(decorator, Function) or decorator.module.is_stub:
            continue
        for name, code in decorator.module.code.functions.items():
            if name.startswith(decorator.code.name + ".") and code.outer_frames and code.body:
                calls = _calls_of_the_wrapped(engine, decorator.module.body(name))
                yield from (each._replace(is_bound=is_bound) for each in calls)


def _own_decorators(engine: Engine, function: Function) -> Iterator[tuple[object, bool]]:
    return (decorator_in(engine, function, expr) for expr in reversed(function.code.decorators))


def decorator_in(engine: Engine, function: Function, expr: syntax.Expr) -> tuple[object, bool]:
    """Also whether it gets a method whose receiver is bound already."""
    decorator = _named_by(engine, function, expr)
    # A library's decorator may apply one of the project's to a method.
    is_bound = isinstance(decorator, Function) and decorator.module.is_stub and engine.has_receiver(function)
    if is_bound and isinstance(expr, syntax.Called) and expr.arguments:
        decorator = _named_by(engine, function, expr.arguments[0])
    return decorator, is_bound


def listed_decorators(engine: Engine, method: Function) -> Iterator[tuple[object, bool]]:
    """Those that its view class lists for all its handlers."""
    if method.parent is None or not engine.has_receiver(method):
        return
    for name in _DECORATOR_LISTS:
        listed = engine.program.names.resolve(method.parent, syntax.Named((name,)))
        if isinstance(listed, Variable) and listed.scope is method.parent:
            value = listed.bindings[-1].value
            for expr in value.items if isinstance(value, syntax.Listed) else ():
                yield _named_by(engine, method, expr), True


def _named_by(engine: Engine, function: Function, decorator: syntax.Expr) -> object:
    named = decorator.callee if isinstance(decorator, syntax.Called) else decorator
    return function.parent and engine.program.names.resolve(function.parent, named)


def _calls_of_the_wrapped(engine: Engine, wrapper: Function) -> Iterator[_Wrapping]:
    graph, maker = engine.graph(wrapper), wrapper.parent
    if maker is None or not maker.code.parameters:
        return
    cell = (maker.code.parameters[0].name, maker.code.name)
    loads = (op for op in operands.steps(graph) if type(op) is ops.LoadCell and (op.name, op.frame) == cell)
    for load in loads:
        for op, holders in uses_of(graph, load):
            if type(op) is ops.Call and op.callee in holders and not op.method:
                yield _Wrapping(wrapper, graph, op)


def uses_of(graph: ir.Graph, start: ops.Op) -> Iterator[tuple[_Step, set[ops.Register]]]:
    """The later operations that read its result, each with the registers that hold that."""
    temporaries, variables = {*operands.writes(start)}, set[ops.Register]()
    for op in islice(dropwhile(lambda other: other is not start, operands.steps(graph)), 1, None):
        holders = temporaries | variables
        # A temporary is used again for other values. A variable may keep this one on some path.
        temporaries.difference_update(operands.writes(op))
        if holders.isdisjoint(operands.reads(op)):
            continue
        if type(op) in (ops.Move, ops.Await, ops.Build):
            (variables if type(op) is ops.Move else temporaries).update(operands.writes(op))
        else:
            yield op, holders


def _added_arguments(wrapping: _Wrapping, function: Function) -> Iterator[tuple[str, str | int]]:
    """The handler's parameters that the wrapper fills itself, each with its position or keyword."""
    wrapper, graph, call, is_bound = wrapping
    parameters = function.code.parameters[is_bound:]
    names = [parameter.name for parameter in wrapper.code.parameters]
    # Those of its own parameters that a closure shares are loaded from their cells.
    loads = (op for op in operands.steps(graph) if type(op) is ops.LoadCell and op.name in names)
    own = {
        *range(len(names)),
        *(load.target for load in loads if any(op is call for op, _ in uses_of(graph, load))),
    }
    passing = call.passing or (ops.POSITIONAL,) * len(call.arguments)
    for position, (register, how) in enumerate(zip(call.arguments, passing, strict=True)):
        if how == ops.DOUBLE_STAR:
            stores = (op for op in operands.steps(graph) if type(op) is ops.SetItem and op.owner == register)
            keys = (graph.constants[-1 - op.key] for op in stores if op.key is not None and op.key < 0)
            yield from ((key, key) for key in keys if isinstance(key, str))
        elif register in own or how == ops.STAR:
            continue
        elif how:
            yield how, how
        elif ops.STAR not in passing[:position] and position < len(parameters):
            yield parameters[position].name, position


def _passes_result_on(engine: Engine, wrapping: _Wrapping) -> bool:
    """False if all that it does with the result is to have it converted, as by `jsonify`."""
    return any(
        type(op) is not ops.Call or op.callee in holders or _may_keep_text(engine, wrapping.wrapper, op)
        for op, holders in uses_of(wrapping.graph, wrapping.call)
        if type(op) not in (ops.Compare, ops.Branch)
    )


def _may_keep_text(engine: Engine, wrapper: Function, call: ops.Call) -> bool:
    """As `str`, a library's response class or a function with a sink does."""
    callee = engine.program.names.spelt(wrapper, call.spelling)
    if isinstance(callee, Function):
        return bool(engine.program.signature(callee).marked)
    return isinstance(callee, Class) and callee.is_stub


def _variable(wrapper: Function, key: str | int) -> Node:
    return "joint", wrapper.key, key


def supply(frame: Frame, arguments: Arguments) -> None:
    given: dict[str | int, Value] = dict([*enumerate(arguments.positional), *arguments.named.items()])
    for location, _ in (each for mapping in arguments.mappings for each in heap.locations_of(mapping)):
        record = frame.state.heap.get(location, EMPTY_RECORD)
        given.update((str(key[0]), value) for key, value in record.items() if type(key) is tuple)
    for key, value in given.items():
        constraints.emit(frame, contents.flows_of(frame, value), _variable(frame.function, key))
