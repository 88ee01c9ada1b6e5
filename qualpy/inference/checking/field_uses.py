"""What the operations of one function may do to the object in a field."""

from collections.abc import Collection
from itertools import pairwise

from qualpy.inference.checking import resources
from qualpy.inference.checking.bodies import is_discarded, operations, steps_of
from qualpy.inference.lookup.engine import Engine
from qualpy.inference.store.references import Kind
from qualpy.ir import operands, ops
from qualpy.program.entities import Class, Function
from qualpy.program.signatures import PROPERTY

# Ends the name of a field whose items are meant.
ITEMS = "[...]"
_REFLECTIVE = frozenset({"getattr", "vars", "__dict__"})
_LOOKS_ONLY = (ops.Branch, ops.Compare, ops.Unary, ops.Iterate, ops.GetItem)
_TAKES_OUT = (ops.Iterate, ops.Next, ops.GetItem, ops.Unpack)
_OF_CONTAINERS = frozenset(name for kind in (dict, list, set) for name in dir(kind))


def getters(engine: Engine, methods: list[Function], name: str) -> set[str]:
    """The properties and private methods that return the field. To use them is to use it."""
    return {
        method.name
        for method in methods
        if name.encode() in method.code.body
        and (engine.program.signature(method).binding == PROPERTY or _is_private(method.name))
        and any(
            type(read) is ops.GetAttr
            and read.name == name
            and type(end) is ops.Return
            and end.source == read.target
            for read, end in pairwise(steps_of(engine, method))
        )
    }


def _is_private(name: str) -> bool:
    return name.startswith("_") and not name.endswith("__")


def reads(engine: Engine, function: Function, names: set[str], *, is_foreign: bool = False) -> bool:
    """With `is_foreign`, from another object than its own."""
    own = 0 if is_foreign and engine.has_receiver(function) else None
    return any(name.encode() in function.code.body for name in names) and any(
        (type(op) is ops.GetAttr and op.name in names and op.owner != own)
        or (type(op) is ops.Call and op.method in names and op.callee != own)
        for op in operations(engine, function)
    )


def stores_blindly(engine: Engine, method: Function, name: str) -> bool:
    """Whether it stores in the field before any look at it, or any call of a method that may have one."""
    for op in operations(engine, method):
        if type(op) is ops.SetAttr and op.name == name:
            return True
        if (type(op) is ops.GetAttr and op.name == name) or (type(op) is ops.Call and op.callee == 0):
            return False
    return False


def gives_away(
    engine: Engine,
    method: Function,
    name: str,
    aliases: set[str],
    kind: Kind,
    ignored: Collection[ops.Op] = (),
) -> bool:
    """Whether it does more with the field than to use it."""
    holding: set[int] = set()
    # A later assignment may be on another path, so a variable that has held it is taken to do so still.
    variables: set[int] = set()
    for step in steps_of(engine, method):
        if isinstance(step, ops.GetAttr | ops.LoadGlobal) and step.name in _REFLECTIVE:
            return True
        is_read = not holding.isdisjoint(operands.reads(step)) and step not in ignored
        if is_read and isinstance(step, ops.Move | ops.Await):
            variables.add(step.target)
            holding.add(step.target)
            continue
        if is_read and name.endswith(ITEMS) and _may_give_items(engine, method, step, holding, kind):
            holding.update(operands.writes(step))
            continue
        if is_read and not (
            _only_uses(engine, method, step, holding, kind)
            or _is_idle(engine, method, step, kind)
            or (isinstance(step, ops.Return) and method.name in aliases)
        ):
            return True
        if not (name.endswith(ITEMS) and isinstance(step, ops.Move)):
            holding -= set(operands.writes(step)) - variables
        if (isinstance(step, ops.GetAttr) and step.name in (name.removesuffix(ITEMS), *aliases)) or (
            isinstance(step, ops.Call) and step.method in aliases
        ):
            holding.add(step.target)
    return False


def _is_idle(engine: Engine, method: Function, step: ops.Op | ops.Terminator, kind: Kind) -> bool:
    """Whether it is a method that is never called, or a coroutine that is never awaited."""
    if not isinstance(step, ops.GetAttr | ops.Call):
        return False
    member = engine.dispatcher.members(kind, step.name if isinstance(step, ops.GetAttr) else step.method)[0]
    if not isinstance(member, Function):
        return False
    if isinstance(step, ops.Call) and (step.awaited or not member.code.is_async):
        return False
    return is_discarded(engine, method, step)


def _may_give_items(
    engine: Engine, method: Function, step: ops.Op | ops.Terminator, holding: set[int], kind: Kind
) -> bool:
    """As `values()` and `list()` do."""
    if not isinstance(step, ops.Call):
        return isinstance(step, _TAKES_OUT)
    if holding.isdisjoint(step.arguments):
        return step.method in _OF_CONTAINERS
    return _only_uses(engine, method, step, holding, kind)


def _only_uses(
    engine: Engine, method: Function, step: ops.Op | ops.Terminator, holding: set[int], kind: Kind
) -> bool:
    if isinstance(step, ops.Enter | ops.Exit | ops.GetAttr):
        return _keeps_state(engine, kind, step.name if isinstance(step, ops.GetAttr) else "__exit__")
    if isinstance(step, ops.SetAttr | ops.SetItem):
        return step.source not in holding
    if not isinstance(step, ops.Call):
        return isinstance(step, _LOOKS_ONLY)
    if holding.isdisjoint(step.arguments):
        return _keeps_state(engine, kind, step.method)
    callee = engine.program.names.spelt(method, step.spelling)
    if not isinstance(callee, Class):
        return isinstance(callee, Function) and _borrows(engine, callee)
    maker, new, rest = (
        engine.program.classes.member(callee, name) for name in ("__init__", "__new__", "__made__")
    )
    # The body of a stub's constructor may keep it.
    if not callee.is_stub or new is not None or not isinstance(maker, Function) or maker.code.body:
        return False
    return all(_borrows(engine, each, first=1) for each in (maker, rest) if isinstance(each, Function))


def _borrows(engine: Engine, function: Function, first: int = 0) -> bool:
    """Whether it is a stub that leaves its arguments, from the first on, as they are."""
    signatures = [engine.program.signature(each) for each in (function, *function.overloads)]
    marks = (kind.marks for each in signatures for kind in each.types[first:])
    return (
        function.module.is_stub
        and not any(each.operation for each in signatures)
        and not any(each.flags & {"Owned", "Wraps"} or each.becomes for each in marks)
    )


def _keeps_state(engine: Engine, kind: Kind, name: str) -> bool:
    member = engine.dispatcher.members(kind, name)[0]
    if not isinstance(member, Function) or (
        member.code.body and name in resources.method_names(engine, "Closers")
    ):
        # A field that the stub sets or declares is looked at under its own name.
        cls = engine.dispatcher.class_of(kind)
        return cls is not None and cls.is_stub and engine.is_set_by_class(cls, name)
    marks = [each.marks for each in engine.program.signature(member).types[:1]]
    return not any(each.becomes.states or "Owned" in each.flags for each in marks)
