"""Puts users' qualifiers on the calls and variables that `required_at` and `produced_by` name."""

from qualpy.inference.calling import bindings, unknown
from qualpy.inference.checking import declared, requirements
from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import heap, masks
from qualpy.inference.memory.paths import by_kind
from qualpy.inference.store.arguments import Arguments
from qualpy.inference.store.references import BOUND, CALLEE, Instance, Symbol
from qualpy.inference.store.summary import CALLED, CLASS, PLACE
from qualpy.inference.store.values import Value
from qualpy.ir import ops
from qualpy.program import entities
from qualpy.program.entities import Class, External, Function, Module, Variable
from qualpy.program.places import Target
from qualpy.program.types import Claim

# A callable that is named itself gets all that an object holds.
_HIDING = {"": "", "stdout": masks.IN_TEXT, "log": masks.IN_TEXT}


def before_store(frame: Frame, owner: Value, value: Value) -> None:
    for target in _objects_among(frame, _natures(frame, owner)) if frame.program.places.objects else ():
        requirements.require_at(
            frame, value, target.qualifier, f"the {target.place}", frame.node, masks.IN_DUMP
        )


def before_call(frame: Frame, op: ops.Call, callee: Value, arguments: Arguments) -> None:
    places, values = frame.program.places, arguments.values()
    is_idle = not values or (not frame.engine.defaults and all(map(Value.is_inert, values)))
    if is_idle and not frame.state.exception.refs:
        return
    called = [
        target
        for target in _called(frame, places.required, op, callee)
        if not (target.name.startswith("print") and "file" in arguments.named)
    ]
    met = _objects_among(frame, _natures_met(frame, op, callee, arguments)) if places.objects else []
    targets = [*called, *(each for each in met if each not in called)]
    if targets and _renders(frame, op):
        targets = [each for each in targets if not each.place]
    for target in targets:
        given = [each for each in values if target in called or not _is_one(frame, each, target.entity)]
        if isinstance(target.entity, Function):
            given += masks.handled(frame, target.entity, arguments.named)
        for value in given:
            what, node = f"{op.spelling or target.name}()", frame.node_of(value)
            requirements.require_at(
                frame, value, target.qualifier, what, node, _HIDING.get(target.place, masks.IN_DUMP)
            )


def _renders(frame: Frame, op: ops.Call) -> bool:
    """Then only what the template shows comes to the place, and an extension sees to that."""
    found = frame.program.names.spelt(frame.function, op.spelling)
    return isinstance(found, Function) and bool(frame.program.signature(found).result.marks.note("Renders"))


def before_callback(frame: Frame, callee: Value, arguments: Arguments) -> None:
    """A library calls what it was given, as `map` and `partial` do, or a wrapper does."""
    kinds = {kind for kind, _ in by_kind(frame, callee, CALLED)}
    for target in () if kinds.isdisjoint(frame.program.places.entities) else frame.program.places.required:
        is_elsewhere = target.name == "print" and "file" in arguments.named
        for value in arguments.values() if target.entity in kinds and not is_elsewhere else ():
            hiding = _HIDING.get(target.place, masks.IN_DUMP)
            requirements.require_at(
                frame, value, target.qualifier, f"{target.name}()", frame.node_of(value), hiding
            )


def after_callback(frame: Frame, callee: Value, result: Value) -> Value:
    for target in frame.program.places.produced:
        if any(kind is target.entity for kind, _ in by_kind(frame, callee, CALLED)):
            result = _produced(frame, result, target, f"{target.name}()")
    return result


def require_at_place(frame: Frame, value: Value, place: str, what: str) -> None:
    """An object that stands for the place has been checked as it was made."""
    for qualifier in frame.program.places.at_kind.get(place, ()):
        if not any(each.place == place for each in _objects_among(frame, _natures(frame, value))):
            requirements.require_at(frame, value, qualifier, what, frame.node, masks.IN_DUMP)


def after_call(frame: Frame, op: ops.Call, callee: Value, arguments: Arguments, result: Value) -> Value:
    if op.callee_type is not None and any(isinstance(ref, Class) for ref in callee.refs):
        kind, what = (
            frame.program.annotations.read(frame.function, op.callee_type, frame.site()),
            "this object",
        )
        requirements.require(frame, result, kind, what, op.node)
        result = declared.assume(frame, result, kind, what)
    for target in _called(frame, frame.program.places.produced, op, callee):
        result = _produced(frame, result, target, f"{op.spelling or target.name}()")
    return result


def value_of(frame: Frame, symbol: entities.Symbol | None) -> Value:
    value = bindings.value_of_name(frame, symbol)
    for target in frame.program.places.produced:
        if target.entity is symbol and isinstance(symbol, (Variable, External)):
            value = _produced(frame, value, target, target.name)
    return value


def read(frame: Frame, value: Value, owner: Value, name: str) -> Value:
    for target in frame.program.places.produced:
        if target.name == name and _holds(frame, owner, target):
            value = _produced(frame, value, target, name)
    return value


def _produced(frame: Frame, value: Value, target: Target, what: str) -> Value:
    claim = Claim((target.qualifier,), is_written=True)
    return declared.assume_claim(frame, value, claim, what)


def _called(frame: Frame, targets: list[Target], op: ops.Call, callee: Value) -> list[Target]:
    if op.method or not targets:
        named = targets if op.method in frame.program.places.names else ()
        return [each for each in named if each.name == op.method and _holds(frame, callee, each)]
    kinds: set[object] = {kind for kind, _ in by_kind(frame, callee, CALLED)}
    if BOUND in kinds:
        kinds.update(kind for kind, _ in by_kind(frame, heap.read_item(frame, callee, CALLEE), CALLED))
    if (spelt := frame.program.names.spelt(frame.function, op.spelling)) is not None:
        kinds.add(spelt)
    if kinds.isdisjoint(frame.program.places.entities):
        return []
    return [each for each in targets if each.entity in kinds and not _is_namesake(frame, each, op.spelling)]


def _is_namesake(frame: Frame, target: Target, spelling: str) -> bool:
    """A stub gives one definition several names, as `get` and `post`, which are different functions."""
    scopes = (frame.function, frame.function.module.body())
    bindings = (each for scope in scopes for each in scope.code.bindings.get(spelling, ()))
    name = next((each.member for each in bindings if each.kind == "import"), target.name)
    holder = target.holder
    return (
        name != target.name
        and isinstance(holder, Module)
        and frame.program.names.attribute(holder, name) is target.entity
        and holder.is_stub
    )


def _holds(frame: Frame, owner: Value, target: Target) -> bool:
    """Whether the owner's member of the target's name is the target."""
    if _is_one(frame, owner, target.holder):
        return True
    modules = (kind for kind, _ in by_kind(frame, owner, CLASS) if isinstance(kind, Module))
    return target.entity is not None and any(
        frame.program.names.attribute(module, target.name) is target.entity for module in modules
    )


def _is_one(frame: Frame, value: Value, entity: entities.Symbol | None) -> bool:
    """Whether the value is the entity, or an instance of it."""
    return frame.engine.nature_of(entity) in _natures(frame, value, CLASS)


def _objects_among(frame: Frame, natures: set[object]) -> list[Target]:
    objects = frame.engine.place_objects
    if objects.keys().isdisjoint(natures):
        return []
    return [target for nature, targets in objects.items() if nature in natures for target in targets]


def _natures(frame: Frame, value: Value, question: str = PLACE) -> set[object]:
    """All that a value is, or is an instance of: variables, entities and the names of outside classes."""
    natures: set[object] = {ref for ref in value.refs if type(ref) is Symbol}
    if value.facts is not None and not natures:
        return natures
    for kind, part in by_kind(frame, value, question):
        natures |= frame.engine.natures(kind)
        if type(kind) is Instance and (kind.cls is None or kind.cls.is_foreign):
            natures.add(unknown.maker_of(frame, part))
    return natures


def _natures_met(frame: Frame, op: ops.Call, callee: Value, arguments: Arguments) -> set[object]:
    """Those of the object that the call is on, of the one that it makes, and of those that a library gets."""
    natures = _natures(frame, callee)
    found = frame.program.names.spelt(frame.function, op.spelling)
    is_stub = isinstance(found, Function) and found.module.is_stub
    made = frame.program.signature(found).result.cls if is_stub and isinstance(found, Function) else found
    if isinstance(made, Class):
        natures.update(frame.program.classes.order(made))
    if is_stub or isinstance(found, External):
        natures.update(*(_natures(frame, value) for value in arguments.values()))
    return natures
