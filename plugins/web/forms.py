"""What a web framework's form, serializer or model has parsed and validated."""

from collections.abc import Iterator

from qualpy_plugins.web import unvalidated, validators

from qualpy.inference.calling import attributes
from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import callbacks, contents, heap, origins
from qualpy.inference.store import labels as label
from qualpy.inference.store.arguments import Arguments
from qualpy.inference.store.references import KEYS, NONE, OWN, REST, UNKNOWN, Location, Symbol
from qualpy.inference.store.state import NeverReturns, Record
from qualpy.inference.store.summary import CLASS
from qualpy.inference.store.values import NONE_VALUE, SOMETHING, Value, opaque
from qualpy.ir import ops, syntax
from qualpy.program.entities import Class, External, Function, Variable
from qualpy.program.types import Claim, Note

# Where a form keeps its data while it is cleaned, so that each read finds the same dict.
_DATA = "#arg cleaned data"
# A stub puts it on the attributes of the object that a form has filled in.
_COLUMN = "form:column"


def note_data(frame: Frame, function: Function, taken: list[list[Value]]) -> None:
    """A form that is made from the program's own data has nothing from outside."""
    signature = frame.program.signature(function)
    given = [
        value for at in signature.marked if signature.types[at].marks.note("FormData") for value in taken[at]
    ]
    is_bound = any(not value.is_only_none() for value in given)
    if is_bound and not any(contents.flows_of(frame, value) for value in given):
        heap.write(frame, taken[0][0], _DATA, frame.new(frame.engine.dict, {REST: SOMETHING}))


def validated_fields(frame: Frame, form: Value) -> Value | None:
    """Outside data, but for what the fields, their validators and the form's methods have made of it."""
    engine, classes = frame.engine, frame.program.classes
    frame.demand_value(form, CLASS)
    found = {engine.dispatcher.class_of(kind) for ref in form.without(NONE).refs for kind in frame.kinds(ref)}
    cls = found.pop() if len(found) == 1 else None
    if cls is None:
        return None
    if cls.is_stub:
        record = _cleaned_elsewhere(frame, cls) if not frame.is_library else {}
        return _as_dict(frame, cls, record) if record else None
    location = form.location()
    if location is not None and (kept := frame.state.heap.get(location, {}).get(_DATA)) is not None:
        return kept if kept.location() else frame.join(kept, _raw(frame, cls))
    # The form's own methods may run before the cleaning is over.
    stage = frame.function.name if frame.function.owner in classes.order(cls) else ""
    verb = _verb(frame, cls)
    is_early = bool(verb) and stage.startswith(f"{verb}_")
    data = _as_dict(frame, cls, dict(_fields(frame, cls, form, with_methods=not is_early)))
    is_whole_check = bool(verb) and stage == verb
    if is_whole_check and location is not None:
        heap.write_at(frame, location, _DATA, data, is_sure=True)
    return data if is_early or is_whole_check else _after_whole_check(frame, cls, data)


def loaded_fields(frame: Frame, schema: Value, given: Value) -> Value | None:
    """What a schema makes of this data. It may be a list of such mappings, whose fields aren't told apart."""
    frame.demand_value(schema, CLASS)
    found = {frame.engine.dispatcher.class_of(kind) for ref in schema.refs for kind in frame.kinds(ref)}
    cls, flows = found.pop() if len(found) == 1 else None, contents.flows_of(frame, given)
    if cls is None or not flows or len(builders := _builders(frame, cls)) > 1:
        return None
    record: Record = {OWN: opaque(flows)}
    for name, field in _own_variables(frame, cls):
        call, data = validators.call_of(field), opaque(flows).named(frame.fresh_ident())
        if call is not None and (made := validators.library_class(frame, field.scope, call)):
            labels = validators.field_labels(frame, field.scope, made, call, data, [data])
            for method in validators.validating_methods(frame.program, cls, name):
                passed = [schema, data, *[SOMETHING] * (len(method.code.parameters) - 2)]
                labels = label.combine(labels, validators.passing(frame, method, data, passed))
            record[name,] = data.labelled(labels)
    if not builders:
        return frame.new(UNKNOWN, record)
    data = frame.new(frame.engine.dict, {key: held for key, held in record.items() if key != OWN})
    built = callbacks.try_out(frame, frame.engine.entity(builders[0]), [schema, data])
    is_whole = all((name,) in record for name, _ in _own_variables(frame, cls))
    return built if is_whole and built.refs else None


def _builders(frame: Frame, cls: Class) -> list[Function]:
    """The methods that make something else of the loaded fields."""
    classes = frame.program.classes
    names = (name for each in classes.order(cls) if not each.is_stub for name in each.body.code.bindings)
    methods = (method for name in names if isinstance(method := classes.member(cls, name), Function))
    full_name = frame.program.names.full_name
    return [
        method
        for method in dict.fromkeys(methods)
        if any(
            full_name(method.parent or method, each).endswith(".post_load") for each in method.code.decorators
        )
    ]


def _form_note(frame: Frame, cls: Class, name: str) -> Note | None:
    return frame.program.declarations.field_type(cls, "__form__").marks.note(name)


def _verb(frame: Frame, cls: Class | None) -> str:
    """The name of the method that checks a whole form. With a field's name after it, it checks that field."""
    note = cls and _form_note(frame, cls, "CleanedBy")
    return str(note.arguments[0]) if note else ""


def _is_cleaning(frame: Frame) -> bool:
    verb = _verb(frame, frame.function.owner)
    return bool(verb) and frame.function.name.startswith(verb)


def _raw(frame: Frame, cls: Class) -> Value:
    sources = origins.sources_of(frame, Claim((frame.engine.tainted,)), f"the data of {cls.name}")
    return opaque(sources).named(frame.fresh_ident())


def _as_dict(frame: Frame, cls: Class, record: Record) -> Value:
    others = _raw(frame, cls).named(None)
    options = _form_note(frame, cls, "ModelledBy")
    if options and frame.program.classes.member(cls, str(options.arguments[0])) is not None:
        # A model's field is a text, which has no attributes, or a row that was looked up.
        others = others.labelled(label.FROM_INSIDE)
    return frame.new(frame.engine.dict, record | {REST: others, KEYS: frame.engine.some_text})


def _fields(frame: Frame, cls: Class, form: Value, with_methods: bool) -> Iterator[tuple[tuple[str], Value]]:
    classes = frame.program.classes
    names = {name: None for own in classes.order(cls) if not own.is_stub for name in own.body.code.bindings}
    values = {
        name: value
        for name, field in _fields_of_model(frame, cls)
        if name not in names and (value := _parsed(frame, cls, field, is_of_model=True)) is not None
    }
    for name in names:
        member = classes.member(cls, name)
        if isinstance(member, Variable) and (value := _parsed(frame, cls, member)) is not None:
            values[name] = value
    for name in names if with_methods else ():
        member, (verb, _, field) = classes.member(cls, name), name.partition("_")
        if isinstance(member, Function) and verb == _verb(frame, cls) and field:
            value = values.get(field) or _raw(frame, cls)
            given = [form, value][: len(member.code.parameters)]
            if value.is_traced():
                cleaned = callbacks.try_out(frame, frame.engine.entity(member), given).without(NONE)
                values[field] = (cleaned if cleaned.refs else SOMETHING).named(frame.fresh_ident())
    return (((name,), value) for name, value in values.items())


def _fields_of_model(frame: Frame, cls: Class) -> Iterator[tuple[str, Variable]]:
    """Unless its options swap the classes of fields, a form parses them as its model says."""
    classes, note = frame.program.classes, _form_note(frame, cls, "ModelledBy")
    options = note and classes.member(cls, str(note.arguments[0]))
    if not isinstance(options, Class) or classes.member(options, "field_classes") is not None:
        return
    chosen = classes.member(options, "model")
    model = chosen
    if isinstance(chosen, Variable) and (named := chosen.bindings[-1].value) is not None:
        model = frame.program.names.resolve(chosen.scope, named)
    if isinstance(model, Class):
        yield from _own_variables(frame, model)


def _own_variables(frame: Frame, cls: Class) -> Iterator[tuple[str, Variable]]:
    """Those that the project's classes among its ancestors bind."""
    classes = frame.program.classes
    own = (each for each in classes.order(cls) if not each.is_stub)
    for name in dict.fromkeys(name for each in own for name in each.body.code.bindings):
        if isinstance(field := classes.member(cls, name), Variable):
            yield name, field


def _parsed(frame: Frame, cls: Class, field: Variable, is_of_model: bool = False) -> Value | None:
    call = validators.call_of(field)
    if call is not None and (nested := _nested(frame, cls, field, call)) is not None:
        return nested
    if is_of_model and call is not None:
        made = _form_field(frame, field, call)
    else:
        made = validators.library_class(frame, field.scope, call)
    if call is None or made is None:
        return None
    raw = _raw(frame, cls)
    labels = validators.field_labels(frame, field.scope, made, call, raw, [raw])
    if label.TAINT in labels:
        return SOMETHING
    gives = validators.accepted(frame, made).cls
    return (raw if gives is None else frame.new(frame.engine.instance(gives), {OWN: raw})).labelled(labels)


def _nested(frame: Frame, outer: Class, field: Variable, call: syntax.Called) -> Value | None:
    """The data of a form that is a field of another. What it nests in turn stays whole."""
    cls = frame.program.names.resolve(field.scope, call.callee)
    if not isinstance(cls, Class) or cls.is_stub or cls is outer or not _verb(frame, cls):
        return None
    members = (frame.program.classes.member(cls, name) for name in cls.body.code.bindings)
    record: Record = {}
    for member in (each for each in members if isinstance(each, Variable)):
        made = validators.call_of(member)
        named = made and frame.program.names.resolve(member.scope, made.callee)
        if isinstance(named, Class) and named.is_stub and (value := _parsed(frame, cls, member)) is not None:
            record[member.name,] = value
    data = _as_dict(frame, cls, record)
    return frame.new(frame.engine.list, {REST: data}) if "many" in dict(call.keywords) else data


def _form_field(frame: Frame, field: Variable, call: syntax.Called) -> Class | None:
    """The class that a stub gives for a model's field of this name, if it parses what it gets."""
    named = frame.program.names.resolve(field.scope, call.callee)
    stub = frame.program.importer.stub("_models")
    if stub is None or not (isinstance(named, External) or (isinstance(named, Class) and named.is_stub)):
        return None
    found = frame.program.names.member(stub, named.name.rpartition(".")[2])
    return found if isinstance(found, Class) else None


def _after_whole_check(frame: Frame, cls: Class, data: Value) -> Value:
    """The method that checks the whole form may check, replace or add any field."""
    engine, method = frame.engine, frame.program.classes.member(cls, _verb(frame, cls))
    if not isinstance(method, Function) or not method.code.body or len(method.code.parameters) > 2:
        return data
    scratch = frame.new(engine.instance(cls, exact=True))
    given = [scratch, data][: len(method.code.parameters)]
    result = callbacks.as_guard(frame, engine.entity(method), Arguments(given))
    result = heap.read_item(frame, scratch, _DATA) if result.is_only_none() else result.without(NONE)
    location = result.location()
    return result if location is not None and REST in frame.state.heap.get(location, ()) else data


def reject(frame: Frame, *_: Value) -> Value:
    """A form with an error isn't valid, so its data is of no concern from here on."""
    owner = frame.function.owner
    # A mixin has no base that says how its forms are cleaned.
    users = (owner, *frame.program.classes.descendants(owner)) if owner else ()
    if any((verb := _verb(frame, cls)) and frame.function.name.startswith(verb) for cls in users):
        raise NeverReturns
    return NONE_VALUE


def _cleaned_elsewhere(frame: Frame, cls: Class) -> Record:
    """A form of unknown class may be any of the project's, so a field that one of them cleans is in doubt."""
    named_here, verb = frame.engine.graph(frame.function).constants, _verb(frame, cls)
    return {
        (field,): _raw(frame, cls).labelled(label.IN_DOUBT)
        for field in named_here
        if frame.neighbourhood.methods_named(f"{verb}_{field}")
    }


def field_data(frame: Frame, made: Class, field: Value, value: Value) -> Value:
    """What is read from a field that is an attribute of its form, as in `form.name.data`."""
    classes = frame.program.classes
    locations = heap.locations_of(field) if _form_note(frame, made, "HoldsData") else []
    homes = {home for location, _ in locations for home in _homes(frame, location)}
    if len(homes) != 1:
        return value
    ((form, name),) = homes
    member = classes.member(form, name)
    call = validators.call_of(member) if isinstance(member, Variable) else None
    if not isinstance(member, Variable) or _is_cleaning(frame) or unvalidated.is_unvalidated(frame, form):
        return value
    data = opaque(value.flows).named(frame.fresh_ident())
    given = [SOMETHING, frame.new(UNKNOWN, {"data": data})]
    labels = (
        validators.field_labels(frame, member.scope, made, call, data, given) if call else label.NO_LABELS
    )
    method = classes.member(form, f"{_verb(frame, form)}_{name}")
    return value.labelled(labels | validators.passing(frame, method, data, given))


def chosen_data(frame: Frame, field: Value) -> Value | None:
    """Only validation compares it with the choices. None where it is clean."""
    homes = {home for location, _ in heap.locations_of(field) for home in _homes(frame, location)}
    for form, name in homes if len(homes) == 1 else ():
        member = frame.program.classes.member(form, name)
        if not isinstance(member, Variable) or (call := validators.call_of(member)) is None:
            continue
        made = frame.program.names.resolve(member.scope, call.callee)
        if not isinstance(made, Class) or "coerce" in dict(call.keywords):
            continue
        if _takes_any_choice(frame, made) or unvalidated.is_unvalidated(frame, form):
            return field_data(frame, made, field, _raw(frame, form))
    return None


def _takes_any_choice(frame: Frame, made: Class) -> bool:
    """Whether the comparison is overridden by a method that does nothing."""
    method = frame.program.classes.member(made, "pre_validate")
    if not isinstance(method, Function) or method.module.is_stub:
        return False
    return all(type(block.end) is ops.Return and not block.ops for block in frame.engine.graph(method).blocks)


def is_column(value: Value) -> bool:
    return bool(value.flows) and all(_COLUMN in labels for labels, _ in value.flows.values())


def _data_by_name(frame: Frame, form: Value) -> Iterator[tuple[Class, str, Value]]:
    """For a form whose fields are its attributes."""
    frame.demand_value(form, CLASS)
    class_of = frame.engine.dispatcher.class_of
    for cls in filter(None, (class_of(kind) for ref in form.refs for kind in frame.kinds(ref))):
        for name, member in _own_variables(frame, cls):
            if validators.library_class(frame, member.scope, validators.call_of(member)):
                yield cls, name, attributes.load(frame, attributes.load(frame, form, name), "data")


def fill(frame: Frame, form: Value, target: Value) -> Value:
    """Each field's data becomes the target's attribute of that name."""
    for _, name, data in _data_by_name(frame, form):
        heap.write(frame, target, name, data)
    return NONE_VALUE


def data_of_fields(frame: Frame, form: Value) -> Value | None:
    fields = list(_data_by_name(frame, form))
    if len(classes := {cls for cls, _, _ in fields}) != 1:
        return None
    return _as_dict(frame, classes.pop(), {(name,): data for _, name, data in fields})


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
