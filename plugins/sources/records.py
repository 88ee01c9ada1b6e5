"""A dataclass or a model has no `__init__` to be an entry, but a library's callers make it all the same."""

from collections.abc import Callable

from qualpy.inference.calling import construction
from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import heap, typestate
from qualpy.inference.store.arguments import Arguments
from qualpy.inference.store.references import NONE
from qualpy.inference.store.values import NONE_VALUE, Value
from qualpy.program.entities import Class, Function


def as_made(frame: Frame, index: int, value: Value, field: Callable[[str], Value]) -> Value:
    """An entry's argument. If it is a record, it has its callers' data as its own checks have left that."""
    engine, root = frame.engine, frame.engine.root(index)
    cls, *others = [engine.dispatcher.class_of(kind) for kind in frame.kinds(root) if kind is not NONE] or [
        None
    ]
    is_receiver = index == 0 and engine.has_receiver(frame.function)
    if cls is None or others or not (names := _fields_given(frame, cls)):
        return value
    if not is_receiver and frame.program.classes.descendants(cls):
        return value
    made = construction.construct(frame, cls, Arguments([], {name: field(name) for name in names}))
    typestate.give_away(frame, made)
    if not is_receiver:
        return frame.join(made, NONE_VALUE) if NONE in value.refs else made
    for name in names:
        heap.write_at(frame, root, name, heap.read_item(frame, made, name), False)
    return value


def _fields_given(frame: Frame, cls: Class) -> list[str]:
    classes = frame.program.classes
    maker = classes.member(cls, "__init__")
    if cls.is_stub or cls.name[0] == "_" or (isinstance(maker, Function) and not maker.module.is_stub):
        return []
    return [each.name for each in classes.record_fields(cls) or () if each.name[0] != "_"]
