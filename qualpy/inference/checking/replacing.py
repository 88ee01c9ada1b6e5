"""A method that puts a new resource in a field, with no thought for the one that the constructor left."""

from qualpy.inference.checking.bodies import operations
from qualpy.inference.checking.field_uses import stores_blindly
from qualpy.inference.checking.resources import noun_of
from qualpy.inference.machine.frame import Frame
from qualpy.inference.store.state import State
from qualpy.ir import ops
from qualpy.program.entities import Class, Function


def check_field(frame: Frame, cls: Class, name: str, returns: list[State]) -> None:
    """The method leaves a new resource in this field. Its callers, if it has any, are checked instead."""
    method, own = frame.function, frame.engine.root(0)
    changed = (key[0] for state in returns for key in state.states)
    concerned = (*changed, *frame.summary.escapes, *frame.summary.may_release)
    if method.code.decorators or own in concerned or own.child(name) in concerned:
        return
    if not all(name in state.heap.get(own, ()) for state in returns) or not stores_blindly(
        frame.engine, method, name
    ):
        return
    maker = frame.program.classes.member(cls, "__init__")
    if not isinstance(maker, Function) or not maker.code.body or _is_called(frame, cls):
        return
    made = frame.summaries.summary(maker).returned
    first = made and made.writes.get(own, {}).get(name)
    for (subject, order), entry in made.states.items() if made and first else ():
        found = entry.owed()
        if first and [*first.refs] == [subject] and found and entry.sure:
            stores = (
                op for op in operations(frame.engine, method) if type(op) is ops.SetAttr and op.name == name
            )
            for store in list(stores)[:1]:
                message = f'This replaces the {noun_of(order)} in "{name}" while that is {found.name}'
                steps = entry.possible[found] + frame.step("replaced here", store.node)
                frame.fault("leak", message, steps, store.node)


def _is_called(frame: Frame, cls: Class) -> bool:
    """In the module of the class, or of one of its bases."""
    modules = {each.body.module: None for each in frame.program.classes.order(cls) if not each.is_stub}
    return any(
        type(op) is ops.Call and op.method == frame.function.name
        for module in modules
        for name, code in module.code.functions.items()
        if code.body
        for op in operations(frame.engine, module.body(name))
    )
