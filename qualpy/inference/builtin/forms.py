"""What a web framework's form, serializer or model has parsed."""

from __future__ import annotations

from typing import TYPE_CHECKING

from qualpy.inference.calling import callbacks
from qualpy.inference.checking import declared
from qualpy.inference.store.references import KEYS, NONE, REST
from qualpy.inference.store.state import Record
from qualpy.inference.store.values import SOMETHING, Value, opaque
from qualpy.inference.summaries.summary import CLASS
from qualpy.ir import syntax
from qualpy.program.entities import Class, Function, Variable

if TYPE_CHECKING:
    from qualpy.inference.frame import Frame

_AFTER_CLEANING = ("save", "create", "update")


def validated_fields(frame: Frame, form: Value) -> Value | None:
    """Outside data, but for the fields whose class has `_is_harmless` or that a method cleans."""
    engine, classes = frame.engine, frame.program.classes
    frame.demand_value(form, CLASS)
    found = {engine.dispatcher.class_of(kind) for ref in form.without(NONE).refs for kind in frame.kinds(ref)}
    cls = found.pop() if len(found) == 1 else None
    if cls is None:
        return None
    raw = opaque(declared.sources_of(frame, (engine.tainted,), f"the data of {cls.name}"))
    # The form's own methods may run before the cleaning is over.
    is_cleaning = frame.function.owner in classes.order(cls) and frame.function.name not in _AFTER_CLEANING
    record: Record = _cleaned_elsewhere(frame) if cls.is_stub and engine.drops_doubt else {}
    for name in (
        name for holder in classes.order(cls) if not holder.is_stub for name in holder.body.code.bindings
    ):
        member, (verb, _, field) = classes.member(cls, name), name.partition("_")
        if isinstance(member, Variable) and _is_harmless(frame, member):
            record[name,] = SOMETHING
        elif isinstance(member, Function) and verb in ("clean", "validate") and not is_cleaning:
            given = [form, raw][: len(member.code.parameters)]
            if len(given) == (1 if verb == "clean" else 2) and (field,) not in record:
                cleaned = callbacks.try_out(frame, engine.entity(member), given)
                record[field,] = frame.join(cleaned.without(NONE), SOMETHING)
    return frame.new(engine.dict, record | {REST: raw, KEYS: engine.some_text}) if record else None


def _cleaned_elsewhere(frame: Frame) -> Record:
    """A form of unknown class may be any of the project's, so a field that one of them cleans is in doubt."""
    named_here = (
        field
        for field in frame.program.cleaned_fields
        if field.encode(errors="replace") in frame.function.code.body
    )
    return {(field,): SOMETHING for field in named_here}


def _is_harmless(frame: Frame, field: Variable) -> bool:
    call, program = field.bindings[-1].value, frame.program
    made = program.names.resolve(field.scope, call.callee) if isinstance(call, syntax.Called) else None
    return isinstance(made, Class) and made.is_stub and bool(program.classes.member(made, "_is_harmless"))


def after_validators(frame: Frame, cls: Class, name: str, value: Value) -> Value:
    """A model's field holds what its validators returned."""
    validators = frame.program.classes.validators(cls).get(name, ())
    for validator in validators if value.is_traced() and frame.function not in validators else ():
        given = [frame.engine.entity(cls), value, SOMETHING][: len(validator.code.parameters)]
        result = callbacks.try_out(frame, frame.engine.entity(validator), given)
        value = result.named(value.ident) if result.refs and not result.is_only_none() else value
    return value
