"""What a field's class, its validators and a model's validating methods show of the data."""

from collections.abc import Iterator, Sequence

from qualpy_plugins.text import histories
from qualpy_plugins.text.recording import markers, matching, texts

from qualpy.inference.calling import bindings
from qualpy.inference.checking import declared
from qualpy.inference.lookup import typed
from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import callbacks, contents
from qualpy.inference.store import labels as label
from qualpy.inference.store.arguments import Arguments
from qualpy.inference.store.labels import Labels
from qualpy.inference.store.references import KEYS, REST
from qualpy.inference.store.state import Record
from qualpy.inference.store.values import SOMETHING, Value, opaque
from qualpy.ir import ops, syntax
from qualpy.ir.syntax import Expr
from qualpy.program.entities import Class, Function, Variable
from qualpy.program.program import Program
from qualpy.program.types import ANY, Form, Note, Type

# Stands for a field's name, where a validator gets the finished model.
_WHOLE_MODEL = ""
# A class whose members have these in their names parses in a way of its own.
_OWN_PARSING = ("clean", "valid", "to_", "__call__")
# How far a type is followed, since one may hold itself.
_DEEPEST = 4


def call_of(field: Variable) -> syntax.Called | None:
    value = field.bindings[-1].value
    return value if isinstance(value, syntax.Called) else None


def library_class(frame: Frame, scope: Function, call: syntax.Called | None) -> Class | None:
    """The class that is called, or the one whose way of parsing it inherits."""
    made = call and frame.program.names.resolve(scope, call.callee)
    order = frame.program.classes.order(made) if isinstance(made, Class) else ()
    for cls in order:
        if cls.is_stub:
            return cls
        if any(word in name for name in cls.body.code.bindings for word in _OWN_PARSING):
            break
    return None


def accepted(frame: Frame, made: Class) -> Type:
    """What a stub's field or validator lets through, as its `__parsed__` declares."""
    return frame.program.declarations.field_type(made, "__parsed__")


def field_labels(
    frame: Frame, scope: Function, made: Class, call: syntax.Called, data: Value, given: list[Value]
) -> Labels:
    """What holds for the data past this field or validator. A function among its validators is called so."""
    marks = accepted(frame, made).marks
    found = typed.labels_of(frame.engine, marks.claim) | markers.spelling(frame, marks.notes)
    notes = () if label.TAINT in found else frame.program.markers.notes_of_call(scope, made, call)
    found = label.combine(found, _matched(frame, notes))
    for named in (note.given for note in notes if note.name == "Validators" and note.given is not None):
        for each in named.items if isinstance(named, syntax.Listed) else (named,):
            found = label.combine(found, _validator_labels(frame, scope, each, data, given))
    return found


def _validator_labels(frame: Frame, scope: Function, expr: Expr, data: Value, given: list[Value]) -> Labels:
    named = frame.program.names.resolve(scope, expr)
    if isinstance(named, Variable) and (bound := call_of(named)) is not None:
        scope, expr = named.scope, bound
    if isinstance(expr, syntax.Called) and (made := library_class(frame, scope, expr)):
        return field_labels(frame, scope, made, expr, data, given)
    return passing(frame, named, data, given)


def _matched(frame: Frame, notes: Sequence[Note]) -> Labels:
    given = {note.name: note for note in notes if note.given is not None}
    note, flags = given.get("Validates"), given.get("PatternFlags")
    if note is None or "Inverts" in given:
        return label.NO_LABELS
    source = note.given
    if isinstance(source, syntax.Called) and len(source.arguments) == 1 and not source.keywords:
        source = source.arguments[0]
    pattern = matching.pattern_of(
        frame, _value(frame, note.scope, source), flags and _value(frame, flags.scope, flags.given)
    )
    if pattern is None:
        return label.NO_LABELS
    return histories.label(
        texts.here(frame, pattern.test(str(note.arguments[0])), "passes a validator's pattern")
    )


def _value(frame: Frame, scope: Function, expr: Expr | None) -> Value:
    if isinstance(expr, syntax.Literal):
        return frame.engine.constant(expr.value)
    return bindings.value_of_name(frame, frame.program.names.resolve(scope, expr or syntax.Opaque()))


def passing(frame: Frame, validator: object, data: Value, given: list[Value]) -> label.Labels:
    """What holds for the data if the function doesn't raise."""
    if not isinstance(validator, Function) or len(validator.code.parameters) != len(given):
        return label.NO_LABELS
    callbacks.as_guard(frame, frame.engine.entity(validator), Arguments(given))
    known = frame.state.known.get(data.ident)
    return label.NO_LABELS if known is None else known.labels


def after_metadata(frame: Frame, kind: Type, value: Value) -> Value:
    """Metadata such as `Field(pattern=...)` or `AfterValidator(check)` has had its say."""
    value = value.labelled(_matched(frame, kind.marks.notes))
    for note in kind.marks.notes:
        check = note.given and frame.program.names.resolve(note.scope, note.given)
        if note.name == "Validators" and isinstance(check, Function) and check is not frame.function:
            value = _returned_by(frame, check, [value], value)
    return value


def _returned_by(frame: Frame, validator: Function, given: list[Value], value: Value) -> Value:
    if not value.is_traced():
        return value
    result = callbacks.try_out(
        frame, frame.engine.entity(validator), [*given, SOMETHING][: len(validator.code.parameters)]
    )
    return result.named(value.ident) if result.refs and not result.is_only_none() else value


def as_parsed(frame: Frame, kind: Type, value: Value, depth: int = _DEEPEST) -> Value:
    """An object that a framework has made of outside text, such as an address or a date."""
    real = [each for each in kind.options() if each.form is not Form.NONE]
    if real and all(_is_clean(frame, each) for each in real):
        return value.labelled(label.CLEAN)
    if len(real) != 1 or not depth:
        return value
    (kind,), engine = real, frame.engine
    if typed.typed_dict_in(engine, kind) is not None:
        return _as_typed_dict(frame, kind, value, depth - 1)
    if typed.is_mapping_type(engine, kind) and len(kind.arguments) == 2:
        return _as_mapping(frame, kind, value, depth - 1)
    if (item := _item_of(frame, kind)) is not None:
        return _as_collection(frame, item, value, depth - 1)
    if kind.cls is None or not kind.cls.is_stub:
        return value
    return value.labelled(markers.spelling(frame, accepted(frame, kind.cls).marks.notes))


def _is_clean(frame: Frame, kind: Type) -> bool:
    """Whether it has no room for outside text."""
    if kind.form is Form.NONE or typed.is_harmless(frame.engine, kind):
        return True
    if kind.form is Form.UNION:
        return all(_is_clean(frame, each) for each in kind.arguments)
    if not typed.is_mapping_type(frame.engine, kind) and (item := _item_of(frame, kind)) is not None:
        return _is_clean(frame, item)
    maker = kind.cls and kind.cls.is_stub and frame.program.classes.member(kind.cls, "__new__")
    made = frame.program.signature(maker).result if isinstance(maker, Function) else ANY
    return label.TAINT in typed.labels_of(frame.engine, made.marks.claim)


def _as_part(frame: Frame, kind: Type, whole: Value, depth: int) -> Value:
    """An item, a key or a value of what is outside data as a whole."""
    part = opaque(contents.flows_of(frame, whole)).named(frame.fresh_ident())
    part = as_parsed(frame, kind, after_metadata(frame, kind, part), depth)
    return declared.with_declared_class(frame, part, kind).named(None)


def _as_collection(frame: Frame, item: Type, value: Value, depth: int) -> Value:
    """It is as clean as each of its items is."""
    if value.flows and (item.marks.note("Validators") or _has_own_items(frame, item)):
        return frame.new(frame.engine.list, {REST: _as_part(frame, item, value, depth)})
    return as_parsed(frame, item, value.labelled(_matched(frame, item.marks.notes)), depth)


def _has_own_items(frame: Frame, kind: Type) -> bool:
    """Whether it is a dict of which only some keys or values are outside data."""
    if (record := typed.typed_dict_in(frame.engine, kind)) is not None:
        parts = tuple(frame.program.declarations.fields_in(record).values())
    else:
        parts = kind.arguments if typed.is_mapping_type(frame.engine, kind) else ()
    return any(_is_clean(frame, each) or each.marks.notes for each in parts)


def _as_mapping(frame: Frame, kind: Type, value: Value, depth: int) -> Value:
    if not value.flows or not _has_own_items(frame, kind):
        return value
    keys, items = (_as_part(frame, each, value, depth) for each in kind.arguments)
    return frame.new(frame.engine.dict, {KEYS: keys, REST: items})


def _as_typed_dict(frame: Frame, kind: Type, value: Value, depth: int) -> Value:
    if not value.flows or not _has_own_items(frame, kind):
        return value
    items: Record = {
        (name,): _as_part(frame, field, value, depth)
        for name, field in frame.program.declarations.fields_in(kind).items()
    }
    return frame.new(frame.engine.dict, items)


def _item_of(frame: Frame, kind: Type) -> Type | None:
    """For a collection that has no keys."""
    if kind.form is Form.TUPLE:
        return Type(Form.UNION, arguments=kind.arguments) if kind.arguments else None
    is_collection = typed.is_collection_type(frame.engine, kind)
    return kind.arguments[0] if is_collection and len(kind.arguments) == 1 else None


def after_validators(frame: Frame, cls: Class, name: str, value: Value) -> Value:
    """A model's field holds what its validators returned."""
    if not value.is_traced() or "record" not in frame.program.classes.roles(cls):
        return value
    methods = validating_methods(frame.program, cls, name)
    for validator in methods if frame.function not in methods else ():
        value = _returned_by(frame, validator, [frame.engine.entity(cls), value], value)
    if frame.function.owner not in frame.program.classes.order(cls):
        for check in validating_methods(frame.program, cls, _WHOLE_MODEL):
            field = value.named(frame.fresh_ident())
            model = frame.new(frame.engine.instance(cls), {name: field})
            value = value.labelled(passing(frame, check, field, [model]))
    return value


def with_assigned(frame: Frame, cls: Class, held: Value, validated: Value, assigned: Value) -> Value:
    """What is assigned to a field afterwards meets no validator, unless the model is configured so."""
    flows = contents.flows_of(frame, assigned)
    is_there = bool(flows) and flows.keys() <= contents.flows_of(frame, held).keys()
    if not is_there or _validates_assignments(frame, cls):
        return validated
    return frame.join(validated, assigned).named(validated.ident)


def _validates_assignments(frame: Frame, cls: Class) -> bool:
    classes, option = frame.program.classes, "validate_assignment"
    if isinstance(options := classes.member(cls, "Config"), Class) and classes.member(options, option):
        return True
    blocks = (
        (graph, block)
        for graph in (frame.engine.graph(each.body) for each in classes.order(cls) if not each.is_stub)
        for block in graph.blocks
    )
    return any(
        option in graph.constants or any(type(op) is ops.Call and option in op.passing for op in block.ops)
        for graph, block in blocks
    )


def validating_methods(program: Program, cls: Class, field: str) -> list[Function]:
    methods: dict[str, Function] = {}
    for body in (each.body for each in program.classes.order(cls) if not each.is_stub):
        own = map(body.module.body, body.module.children.get(body.code.name, ()))
        # A later method of the same name, or a subclass's, takes the place of the first.
        latest = {each.name: each for each in own}
        methods |= {name: each for name, each in latest.items() if name not in methods}
    return [
        each for each in methods.values() if each.code.decorators and field in _validated_by(program, each)
    ]


def _validated_by(program: Program, method: Function) -> Iterator[object]:
    for expr in method.code.decorators:
        if expr == syntax.Named(("classmethod",)):
            # It hides from the model what the decorators beneath it have marked.
            return
        if isinstance(expr, syntax.Called) and method.parent is not None:
            decorator = program.names.resolve(method.parent, expr.callee)
            if isinstance(decorator, Function) and "validator" in program.signature(decorator).roles:
                fields = [each.value for each in expr.arguments if isinstance(each, syntax.Literal)]
                yield from fields or [_WHOLE_MODEL] * (len(method.code.parameters) == 1)
