"""What a web framework's form, serializer or model has parsed and validated."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from qualpy.inference.builtin import characters, patterns
from qualpy.inference.calling import callbacks
from qualpy.inference.calling.arguments import Arguments
from qualpy.inference.checking import declared
from qualpy.inference.language import attributes
from qualpy.inference.store import heap
from qualpy.inference.store import labels as label
from qualpy.inference.store.references import KEYS, NONE, OWN, REST, UNKNOWN, Location, Symbol
from qualpy.inference.store.state import NeverReturns, Record
from qualpy.inference.store.values import NONE_VALUE, SOMETHING, Value, opaque
from qualpy.inference.summaries.summary import CLASS
from qualpy.ir import syntax
from qualpy.program.classes import WHOLE_MODEL
from qualpy.program.entities import Class, Function, Variable

if TYPE_CHECKING:
    from qualpy.inference.frame import Frame

_CLEANING = ("clean", "validate")
_OWN_PARSING = ("clean", "valid", "to_", "__call__")
# Where a form keeps its data while it is cleaned, so that each read finds the same dict.
_DATA = "#arg cleaned data"
# What the stubs say of a field or a validator (stubs/_web.pyi).
_HARMLESS, _PATTERN, _GIVES, _VALIDATED = "_is_harmless", "_has_pattern", "_gives", "_is_validated"


def validated_fields(frame: Frame, form: Value) -> Value | None:
    """Outside data, but for what the fields, their validators and the form's methods have made of it."""
    engine, classes = frame.engine, frame.program.classes
    frame.demand_value(form, CLASS)
    found = {engine.dispatcher.class_of(kind) for ref in form.without(NONE).refs for kind in frame.kinds(ref)}
    cls = found.pop() if len(found) == 1 else None
    if cls is None:
        return None
    if cls.is_stub:
        record = _cleaned_elsewhere(frame) if engine.drops_doubt and not frame.is_library else {}
        return _as_dict(frame, cls, record) if record else None
    location = form.location()
    if location is not None and (kept := frame.state.heap.get(location, {}).get(_DATA)) is not None:
        return kept if kept.location() else frame.join(kept, _raw(frame, cls))
    # The form's own methods may run before the cleaning is over.
    stage = frame.function.name if frame.function.owner in classes.order(cls) else ""
    is_early = stage.startswith(tuple(f"{verb}_" for verb in _CLEANING))
    data = _as_dict(frame, cls, dict(_fields(frame, cls, form, with_methods=not is_early)))
    if stage in _CLEANING and location is not None:
        heap.write_at(frame, location, _DATA, data, is_sure=True)
    return data if is_early or stage in _CLEANING else _after_whole_check(frame, cls, form, data)


def _raw(frame: Frame, cls: Class) -> Value:
    sources = declared.sources_of(frame, (frame.engine.tainted,), f"the data of {cls.name}")
    return opaque(sources).named(frame.fresh_ident())


def _as_dict(frame: Frame, cls: Class, record: Record) -> Value:
    others = _raw(frame, cls).named(None)
    if frame.program.classes.member(cls, "Meta") is not None:
        # A model's field is a text, which has no attributes, or a row that was looked up.
        others = others.labelled(label.FROM_INSIDE)
    return frame.new(frame.engine.dict, record | {REST: others, KEYS: frame.engine.some_text})


def _fields(frame: Frame, cls: Class, form: Value, with_methods: bool) -> Iterator[tuple[tuple[str], Value]]:
    classes = frame.program.classes
    names = {name: None for own in classes.order(cls) if not own.is_stub for name in own.body.code.bindings}
    values: dict[str, Value] = {}
    for name in names:
        member = classes.member(cls, name)
        if isinstance(member, Variable) and (made := _library_class(frame, member.scope, _call(member))):
            values[name] = _parsed(frame, cls, member, made)
    for name in names if with_methods else ():
        member, (verb, _, field) = classes.member(cls, name), name.partition("_")
        if isinstance(member, Function) and verb in _CLEANING and field:
            value = values.get(field) or _raw(frame, cls)
            given = [form, value][: len(member.code.parameters)]
            if len(given) == (1 if verb == "clean" else 2) and value.is_traced():
                cleaned = callbacks.try_out(frame, frame.engine.entity(member), given).without(NONE)
                values[field] = (cleaned if cleaned.refs else SOMETHING).named(frame.fresh_ident())
    return (((name,), value) for name, value in values.items())


def _parsed(frame: Frame, cls: Class, field: Variable, made: Class) -> Value:
    raw = _raw(frame, cls)
    labels = _field_labels(frame, field, made, raw, [raw])
    if label.TAINT in labels:
        return SOMETHING
    gives = frame.program.declarations.field_type(made, _GIVES).cls
    return (raw if gives is None else frame.new(frame.engine.instance(gives), {OWN: raw})).labelled(labels)


def _after_whole_check(frame: Frame, cls: Class, form: Value, data: Value) -> Value:
    """A form's `clean` or a serializer's `validate` may check, replace or add any field."""
    engine = frame.engine
    for name, given in zip(_CLEANING, ([form], [form, data]), strict=True):
        method = frame.program.classes.member(cls, name)
        if isinstance(method, Function) and method.code.body and len(method.code.parameters) == len(given):
            scratch = frame.new(engine.instance(cls, exact=True))
            result = callbacks.as_guard(frame, engine.entity(method), Arguments([scratch, *given[1:]]))
            result = (
                result.without(NONE) if not result.is_only_none() else heap.read_item(frame, scratch, _DATA)
            )
            location = result.location()
            if location is not None and REST in frame.state.heap.get(location, ()):
                return result
    return data


def reject(frame: Frame, *_: Value) -> Value:
    """A form with an error isn't valid, so its data is of no concern from here on."""
    if frame.function.owner is not None and frame.function.name.startswith(_CLEANING):
        raise NeverReturns
    return NONE_VALUE


def _cleaned_elsewhere(frame: Frame) -> Record:
    """A form of unknown class may be any of the project's, so a field that one of them cleans is in doubt."""
    named_here = frame.engine.graph(frame.function).constants
    return {(field,): SOMETHING for field in frame.program.cleaned_fields if field in named_here}


def field_data(frame: Frame, made: Class, field: Value, value: Value) -> Value:
    """What is read from a field that is an attribute of its form, as in `form.name.data`."""
    classes = frame.program.classes
    locations = heap.locations_of(field) if classes.member(made, _VALIDATED) else []
    homes = {home for location, _ in locations for home in _homes(frame, location)}
    if len(homes) != 1:
        return value
    ((form, name),) = homes
    member = classes.member(form, name)
    if not isinstance(member, Variable) or frame.function.name.startswith(_CLEANING):
        return value
    data = opaque(value.flows).named(frame.fresh_ident())
    given = [SOMETHING, frame.new(UNKNOWN, {"data": data})]
    labels = _field_labels(frame, member, made, data, given)
    method = classes.member(form, f"validate_{name}")
    return value.labelled(labels | _passing(frame, method, data, given))


def _homes(frame: Frame, field: Location) -> list[tuple[Class, str]]:
    """The classes that have this object as an attribute, each with its name there."""
    if type(field) is Symbol and field.parent is not None:
        places = [(field.parent, str(field.key))]
    else:
        # The body of a local class runs in the function that defines it.
        records = ((at, record) for at, record in frame.state.heap.items() if type(at) is Symbol)
        places = [(at, str(key)) for at, record in records for key in record if field in record[key].refs]
    found = []
    for owner, name in places:
        scope = None if owner.parent else owner.scope
        if scope is not None and scope.code.kind == "class":
            found.append((scope.module.class_named(scope.code.name), name))
        else:
            found += [
                (cls, name) for kind in frame.kinds(owner) if (cls := frame.engine.dispatcher.class_of(kind))
            ]
    return found


def _call(field: Variable) -> syntax.Called | None:
    value = field.bindings[-1].value
    return value if isinstance(value, syntax.Called) else None


def _library_class(frame: Frame, scope: Function, call: syntax.Called | None) -> Class | None:
    """The class that is called, or the one whose way of parsing it inherits."""
    made = call and frame.program.names.resolve(scope, call.callee)
    order = frame.program.classes.order(made) if isinstance(made, Class) else ()
    for cls in order:
        if cls.is_stub:
            return cls
        if any(word in name for name in cls.body.code.bindings for word in _OWN_PARSING):
            break
    return None


def _field_labels(
    frame: Frame, field: Variable, made: Class, data: Value, given: list[Value]
) -> label.Labels:
    """What the field's class and its validators show of the data. A function among them is called so."""
    call = _call(field)
    if call is None:
        return label.NO_LABELS
    lists = [*call.arguments[1:2], *(value for name, value in call.keywords if name == "validators")]
    validators = [item for each in lists if isinstance(each, syntax.Listed) for item in each.items]
    found = _declared_labels(frame, field.scope, made, call)
    for expr in validators if label.TAINT not in found else ():
        scope, named = field.scope, frame.program.names.resolve(field.scope, expr)
        if isinstance(named, Variable) and (bound := _call(named)) is not None:
            scope, expr = named.scope, bound
        if isinstance(expr, syntax.Called) and (validator := _library_class(frame, scope, expr)):
            found |= _declared_labels(frame, scope, validator, expr)
        else:
            found |= _passing(frame, named, data, given)
    return found


def _declared_labels(frame: Frame, scope: Function, made: Class, call: syntax.Called) -> label.Labels:
    classes, keywords = frame.program.classes, dict(call.keywords)
    if classes.member(made, _HARMLESS):
        return label.CLEAN
    how = classes.member(made, _PATTERN)
    source = keywords.get("regex") or next(iter(call.arguments), None)
    if not isinstance(how, Variable) or source is None or "inverse_match" in keywords:
        return label.NO_LABELS
    if isinstance(source, syntax.Called) and len(source.arguments) == 1 and not source.keywords:
        source = source.arguments[0]
    if isinstance(source, syntax.Literal):
        value = frame.engine.constant(source.value)
    else:
        value = attributes.value_of_name(frame, frame.program.names.resolve(scope, source))
    pattern, method = patterns.pattern_of(frame, value, None), how.bindings[-1].value
    if pattern is None or not isinstance(method, syntax.Literal):
        return label.NO_LABELS
    return characters.after_match(*pattern, str(method.value))


def _passing(frame: Frame, validator: object, data: Value, given: list[Value]) -> label.Labels:
    """What holds for the data if the function doesn't raise."""
    if not isinstance(validator, Function) or len(validator.code.parameters) != len(given):
        return label.NO_LABELS
    callbacks.as_guard(frame, frame.engine.entity(validator), Arguments(given))
    known = frame.state.known.get(data.ident)
    return label.NO_LABELS if known is None else known.labels


def after_validators(frame: Frame, cls: Class, name: str, value: Value) -> Value:
    """A model's field holds what its validators returned."""
    by_field = frame.program.classes.validators(cls)
    validators = by_field.get(name, ())
    for validator in validators if value.is_traced() and frame.function not in validators else ():
        given = [frame.engine.entity(cls), value, SOMETHING][: len(validator.code.parameters)]
        result = callbacks.try_out(frame, frame.engine.entity(validator), given)
        value = result.named(value.ident) if result.refs and not result.is_only_none() else value
    checks = by_field.get(WHOLE_MODEL)
    if checks and value.is_traced() and frame.function.owner not in frame.program.classes.order(cls):
        for check in checks:
            field = value.named(frame.fresh_ident())
            model = frame.new(frame.engine.instance(cls), {name: field})
            value = value.labelled(_passing(frame, check, field, [model]))
    return value
