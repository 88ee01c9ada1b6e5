"""Calling a class."""

from msgspec.structs import replace

from qualpy.inference.calling import bindings, foreign, reuse, unknown
from qualpy.inference.checking import declared, requirements
from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import contents, heap, membership, typestate
from qualpy.inference.store.arguments import Arguments
from qualpy.inference.store.knowledge import cleared
from qualpy.inference.store.labels import CLEAN, FROM_INSIDE, NO_LABELS, Labels
from qualpy.inference.store.references import ELEMENT, LENGTH, OWN, REST, Alloc
from qualpy.inference.store.state import NeverReturns, Record
from qualpy.inference.store.values import NONE_VALUE, NOTHING, PLAIN, SOMETHING, Value, opaque, pointing_to
from qualpy.ir import syntax
from qualpy.program import entities
from qualpy.program.classes import RecordField
from qualpy.program.entities import Class, External, Function, Variable
from qualpy.program.types import Form, Type


def construct(frame: Frame, cls: Class, arguments: Arguments) -> Value:
    classes, engine = frame.program.classes, frame.engine
    roles = classes.roles(cls)
    if foreign.has_unknown_constructor(frame, cls):
        return unknown.call_unknown(
            frame, arguments, name=cls.body.qualified_name, kind=Type(Form.INSTANCE, cls)
        )
    if "enum" in roles:
        if len(arguments.positional) == 1 and classes.member(cls, "_missing_") is None:
            frame.learn(cleared(arguments.positional[0].ident, CLEAN))
        return Value({engine.instance(cls): PLAIN})
    if "typed dict" in roles:
        made, kind = (
            construct(frame, frame.program.builtin_class("dict"), arguments),
            frame.program.annotations.instance_of(cls),
        )
        requirements.require(frame, made, kind, cls.name, frame.node)
        return declared.assume(frame, made, kind, cls.name)
    maker = classes.member(cls, "__new__")
    if isinstance(maker, Function) and (cls.is_stub or maker.code.body):
        instance = frame.machine.call_function(maker, arguments.after(engine.entity(cls)))
        is_own = any(
            type(ref) is Alloc and engine.dispatcher.class_of(ref.kind) is cls for ref in instance.refs
        )
        is_complete = is_filled_when_new(frame, cls) and not _has_own_init(frame, cls)
        if cls.is_stub or not is_own or is_complete:
            return instance
    else:
        instance = allocate(frame, cls)
        if isinstance(maker, Function):
            if frame.engine.uses_markers and frame.program.signature(maker).marked:
                frame.machine.call_function(maker, arguments.after(engine.entity(cls)))
            absorb(frame, instance, arguments)
    initialise(frame, cls, instance, arguments, classes.member(cls, "__init__"))
    if isinstance(made_too := classes.member(cls, "__made__"), Function):
        # A stub says there what holds whichever overload of `__init__` applies.
        frame.machine.call_function(made_too, arguments.after(instance))
    if "set" in roles and len(arguments.positional) == 1:
        membership.note_source(frame, arguments.positional[0])
        source = arguments.positional[0].ident
        frame.sets_made_of[instance.ident] = frame.sets_made_of.get(source) or membership.all_elements(
            frame, source
        )
    if engine.uses_markers and frame.program.annotations.inherited_items(cls):
        kind = frame.program.annotations.instance_of(cls)
        requirements.require(frame, instance, kind, cls.name, frame.node)
        instance = declared.assume(frame, instance, kind, cls.name)
    if classes.member(cls, "__del__") is not None:
        typestate.hand_on(frame, instance)
    return reuse.of_class(frame, cls, instance)


def is_filled_when_new(frame: Frame, cls: Class) -> bool:
    """A tuple gets its items in `__new__`, though its stub says `__init__`."""
    return frame.engine.tuple.cls in frame.program.classes.order(cls)


def _has_own_init(frame: Frame, cls: Class) -> bool:
    method = frame.program.classes.member(cls, "__init__")
    return not (isinstance(method, Function) and method.module.is_stub)


def allocate(frame: Frame, cls: Class) -> Value:
    engine = frame.engine
    kind = engine.instance(
        cls,
        exact=not cls.is_stub
        or cls.body.module.name == "builtins"
        or syntax.Named(("final",)) in cls.body.code.decorators
        or "sequence" in frame.program.classes.roles(cls),
    )
    record: Record = {LENGTH: pointing_to(0)} if "sequence" in frame.program.classes.roles(cls) else {}
    return frame.new(kind, record if kind.exact else None)


def absorb(frame: Frame, instance: Value, arguments: Arguments, labels: Labels = NO_LABELS) -> None:
    """What a constructor without a body is given may show in any part of the object."""
    flows = contents.flows_of_all(frame, arguments.values())
    if flows:
        heap.write(frame, instance, OWN, opaque(contents.computed(frame, flows)).labelled(labels))


def initialise(
    frame: Frame,
    cls: Class,
    instance: Value,
    arguments: Arguments,
    method: entities.Symbol | None,
    inherited: bool = False,
) -> Value:
    classes = frame.program.classes
    ancestors = classes.order(cls)[inherited:]
    holder = next((a for a in ancestors if classes.record_fields(a) is not None), None)
    written_in = method.owner if isinstance(method, Function) and not method.module.is_stub else None
    is_generated = holder is not None and (
        written_in is None
        or any(
            classes.is_decorated(a)
            for a in ancestors[: ancestors.index(written_in) if written_in in ancestors else 0]
        )
    )
    if is_generated or (inherited and written_in is None and "record" in classes.roles(cls)):
        fill_record(
            frame, cls if holder is None or not classes.is_decorated(holder) else holder, instance, arguments
        )
    elif isinstance(method, Function) and not frame.program.signature(method).is_wrapped:
        frame.machine.call_function(method, arguments.after(instance))
    elif method is not None and not isinstance(method, External):
        frame.machine.call(bindings.value_of_name(frame, method), arguments.after(instance))
    elif classes.is_open(cls):
        absorb(frame, instance, _beside_fields(frame, cls, instance, arguments), FROM_INSIDE)
        if cls.outside_bases:
            unknown.call_unknown(frame, arguments)
    if method is None and not is_generated and any(each.is_stub for each in ancestors):
        # The stub doesn't say what the object does with them.
        for value in arguments.values():
            typestate.give_away(frame, value)
    return NONE_VALUE


def _beside_fields(frame: Frame, cls: Class, instance: Value, arguments: Arguments) -> Arguments:
    """A base that can't be seen is taken to store each keyword in the field of that name. The rest."""
    members = {name: frame.program.classes.member(cls, name) for name in arguments.named if cls.outside_bases}
    fields = [
        name for name, each in members.items() if isinstance(each, Variable) and not each.scope.module.is_stub
    ]
    for name in fields:
        heap.write(
            frame, instance, name, frame.stepped(arguments.named[name], f"stored in {cls.name}.{name}")
        )
    return replace(
        arguments, named={name: each for name, each in arguments.named.items() if name not in fields}
    )


def fill_record(frame: Frame, cls: Class, instance: Value, arguments: Arguments) -> None:
    """What a generated `__init__` does."""
    classes = frame.program.classes
    fields = classes.record_fields(cls) or []
    is_tuple = "named tuple" in classes.roles(cls)
    by_position = [field for field in fields if not field.keyword_only]
    given = {field.name: value for field, value in zip(by_position, arguments.positional, strict=False)}
    passed_on: list[Value] = []
    for index, field in enumerate(fields):
        value = (
            given.get(field.name)
            or arguments.named.get(field.name)
            or arguments.named.get(field.name.lstrip("_"))
        )
        if value is None:
            options = [heap.read_item(frame, mapping, (field.name,)) for mapping in arguments.mappings]
            if arguments.spread is not None:
                options.append(
                    heap.read_item(
                        frame, arguments.spread, ELEMENT if field.keyword_only else (index - len(given),)
                    )
                )
            value = frame.join_all([*options, _default(frame, field)]) if options else _default(frame, field)
            is_validated = bool(options) and "record" in classes.roles(cls)
        else:
            is_validated = False
        kind = frame.program.declarations.variable_type(field.variable)
        # A model checks its bounds as it is made, so only evidence counts, and they hold afterwards.
        is_checked = (
            "record" in classes.roles(cls)
            and frame.engine.settings.strict
            and not frame.domains.constants(value.facts)
        )
        if kind.is_marked and not ((is_validated or is_checked) and kind.marks.claim.markers):
            requirements.require(
                frame, value, kind, f"the field {cls.name}.{field.name}", frame.node_of(value)
            )
        value = value if value.refs else SOMETHING
        if declared.has_marked_parts(frame, kind):
            value = declared.with_declared_class(frame, value, kind)
        value = frame.stepped(value, f"stored in {cls.name}.{field.name}")
        for mask in (each.cls for each in kind.options() if each.cls and frame.engine.is_mask(each.cls)):
            # A model wraps what it is given.
            value = frame.new(frame.engine.instance(mask), None, contents.flows_of(frame, value))
        if (is_tuple or field.is_passed_on) and kind.is_marked:
            # An item or an argument is read with no regard to the declaration.
            value = declared.assume(frame, value, kind, f"{cls.name}.{field.name}")
        value = _as_models(frame, value, kind) if "record" in classes.roles(cls) else value
        passed_on += [value] if field.is_passed_on else []
        heap.write(frame, instance, field.name, value)
        if is_tuple:
            heap.write(frame, instance, (index,), value)
    if is_tuple:
        heap.write(frame, instance, LENGTH, pointing_to(len(fields)))
    # Such as an alias of a field.
    unknown = {
        name: value
        for name, value in arguments.named.items()
        if all(name != f.name.lstrip("_") != "" and name != f.name for f in fields)
    }
    absorb(frame, instance, Arguments([], unknown))
    for name in ("__post_init__", "__attrs_post_init__"):
        if classes.member(cls, name) is not None:
            frame.machine.call_method(instance, name, Arguments(passed_on))


def _as_models(frame: Frame, value: Value, kind: Type) -> Value:
    """A model makes models of the dicts that it is given for them, also in a list."""
    roles = frame.program.classes.roles
    if type(location := value.location()) is Alloc and location.kind is frame.engine.list:
        inner = next((each.arguments[0] for each in kind.options() if each.arguments), None)
        items = heap.read_item(frame, value, ELEMENT)
        made = items if inner is None else _as_models(frame, items, inner)
        return value if made is items else frame.new(frame.engine.list, {REST: made})
    models = [each.cls for each in kind.options() if each.cls and "record" in roles(each.cls)]
    given = [ref for ref in value.refs if models and type(ref) is Alloc and ref.kind is frame.engine.dict]
    if not given:
        return value
    instance = allocate(frame, models[0])
    if len(models) == 1 and all(isinstance(heap.layout(frame, value.only(ref)), tuple) for ref in given):
        fill_record(frame, models[0], instance, Arguments([], mappings=tuple(map(value.only, given))))
    else:
        absorb(frame, instance, Arguments([value]))
    others = {ref: tag for ref, tag in value.refs.items() if ref not in given}
    return frame.join(instance, Value(others, value.flows))


def _default(frame: Frame, field: RecordField) -> Value:
    variable = field.variable
    value = next((binding.value for binding in variable.bindings if binding.kind == "variable"), None)
    if value is None:
        return NOTHING
    if isinstance(value, syntax.Called) and frame.program.classes.is_field_call(variable.scope, value):
        options = dict(value.keywords)
        factory = options.get("default_factory") or options.get("factory")
        made = factory and frame.program.names.resolve(variable.scope, factory)
        if made:
            try:
                return frame.machine.call(bindings.value_of_name(frame, made), Arguments([]))
            except NeverReturns:
                return SOMETHING
        default = options.get("default")
        return frame.engine.constant(default.value) if isinstance(default, syntax.Literal) else SOMETHING
    if isinstance(value, syntax.Literal):
        return frame.engine.constant(value.value)
    return bindings.value_of_name(frame, variable)
