"""What declared types let one assume, and new values of such types."""

from collections.abc import Mapping

from msgspec.structs import replace

from qualpy.core.orders import Qualifier
from qualpy.inference.lookup import typed
from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import contents, heap, origins, symbols, typestate
from qualpy.inference.store import labels as label
from qualpy.inference.store.references import (
    ABSENT,
    DECLARED,
    KEYS,
    NONE,
    REST,
    UNKNOWN,
    Alloc,
    Instance,
    Key,
    Kind,
    Symbol,
)
from qualpy.inference.store.state import EMPTY_RECORD, Record
from qualpy.inference.store.values import (
    NONE_VALUE,
    NOTHING,
    PLAIN,
    SOMETHING,
    Refs,
    Value,
    pointing_to,
)
from qualpy.program.types import ANY, NO_MARKS, Claim, Form, Type

_NO_VARIABLES: Mapping[object, Value] = {}
_DEEPEST_ITEM = 2


def assume_claim(frame: Frame, value: Value, claim: Claim, what: str, node: int | None = None) -> Value:
    """The qualifiers and values that a claim gives. States are set apart, since they change the store."""
    value = value.labelled(frozenset(typed.labels_of(frame.engine, claim) - set(claim.safe_for)))
    sources = origins.sources_of(frame, claim, what, node)
    if sources and claim.is_written and frame.engine.text in value.refs:
        # A constant in a source's body only stands in for what comes from outside.
        value = value.with_facts(None)
    value = value.with_flows(sources)
    if any(marker.name == "qualpy.NonNull" for marker in claim.markers):
        value = value.without(NONE).labelled(frozenset({label.NOT_NONE}))
    return value.labelled(frozenset(claim.safe_for))


def assume(
    frame: Frame, value: Value, kind: Type, what: str, node: int | None = None, on_entry: bool = False
) -> Value:
    if kind is ANY:
        return value
    engine = frame.engine
    if kind.is_marked:
        value = assume_claim(frame, value, kind.marks.claim, what, node)
        if "Const" in kind.marks.flags and not frame.is_library:
            value = _as_const(frame, value, what, node)
        if (record := typed.typed_dict_in(engine, kind)) is not None:
            value = value if on_entry else _assume_items(frame, value, record, node)
        elif kind.holds_marked:
            value = _assume_parts(frame, value, kind, what, node, on_entry)
    if kind.marks.notes:
        value = frame.hooks.declared(kind, value)
    harmless, facts = engine.implied_by(kind)
    if harmless:
        value = value.labelled(label.CLEAN)
    if facts is not None and (kind.marks.claim.markers or value.facts is None) and not value.is_only_none():
        value = value.with_facts(frame.domains.meet(value.facts, facts))
        if kind.form is not Form.UNION and (kind.marks.claim.markers or frame.domains.constants(facts)):
            value = value.labelled(frozenset({label.NOT_NONE}))
    return value


def _as_const(frame: Frame, value: Value, what: str, node: int | None) -> Value:
    steps = frame.step(f"{what} is Const", node)
    refs: Refs = {ref: (tag[0] | {label.CONST}, steps) for ref, tag in value.refs.items()}
    return Value(refs, value.flows, value.facts, value.ident, value.test)


def _assume_items(frame: Frame, value: Value, record: Type, node: int | None) -> Value:
    """Of a TypedDict."""
    location = value.location()
    assert record.cls is not None
    is_computed = type(location) is Alloc and frame.engine.dispatcher.members(
        location.kind, "__getitem__"
    ) != (None,)
    if type(location) is not Alloc or is_computed:
        declared = (kind for _, kind in frame.engine.marked_fields(record.cls))
        whole = Type(Form.UNION, arguments=tuple(declared))
        is_known = symbols.type_of(frame, location).cls is record.cls
        return (
            value
            if is_known
            else value.with_flows(origins.sources_within(frame, whole, record.cls.name, node))
        )
    if DECLARED not in frame.state.heap.get(location, EMPTY_RECORD):
        heap.replace(
            frame, location, frame.state.heap.get(location, EMPTY_RECORD) | {DECLARED: pointing_to(record)}
        )
        items: Record = {
            (name,): _assume_item(
                frame,
                heap.read(frame, Value({location: PLAIN}), (name,)),
                field,
                f"{record.cls.name}.{name}",
                node,
            )
            for name, field in frame.program.declarations.fields_in(record).items()
            if field.is_marked or has_marked_parts(frame, field)
        }
        heap.replace(frame, location, frame.state.heap[location] | items)
    return value


def _assume_item(frame: Frame, item: Value, kind: Type, what: str, node: int | None) -> Value:
    """It may be another record, even one of its own kind, which is then followed only so deep."""
    if not has_marked_parts(frame, kind):
        return assume(frame, item, kind, what, node)
    if frame.call_depth > _DEEPEST_ITEM:
        fields = (field for cls in kind.classes() for _, field in frame.engine.marked_fields(cls))
        return item.with_flows(
            origins.sources_within(frame, Type(Form.UNION, arguments=(*fields,)), what, node)
        )
    frame.call_depth += 1
    try:
        return assume(frame, with_declared_class(frame, item.without(ABSENT), kind), kind, what, node)
    finally:
        frame.call_depth -= 1


def _assume_parts(
    frame: Frame, value: Value, kind: Type, what: str, node: int | None, on_entry: bool
) -> Value:
    if kind.form is Form.UNION:
        options = [
            assume(frame, value, option, what, node, on_entry)
            for option in kind.arguments
            if option.is_marked
        ]
        return frame.join_all(options)
    if kind.form is Form.CALLABLE:
        return value if on_entry else pointing_to(kind)
    has_items = (
        kind.form is Form.TUPLE
        or typed.is_mapping_type(frame.engine, kind)
        or typed.is_collection_type(frame.engine, kind)
    )
    location, is_generic = value.location(), typed.is_generic(frame.engine, kind)
    if (has_items or is_generic) and on_entry:
        return value
    if is_generic and type(location) is Alloc:
        heap.replace(
            frame, location, frame.state.heap.get(location, EMPTY_RECORD) | {DECLARED: pointing_to(kind)}
        )
        return value
    if is_generic and symbols.type_of(frame, location).holds_marked:
        return value
    if not has_items or type(location) is not Alloc or not frame.engine.is_container(location.kind):
        return value.with_flows(origins.sources_within(frame, kind, what, node))
    record = frame.state.heap.get(location, EMPTY_RECORD)
    keys: list[Key] = [(index,) for index in range(len(kind.arguments))]
    if kind.form is not Form.TUPLE:
        keys = [*(key for key in record if type(key) is tuple), REST]
        keys += [KEYS] if typed.is_mapping_type(frame.engine, kind) else []
    items = {
        key: assume(frame, record.get(key, SOMETHING), typed.item_type(frame.engine, kind, key), what, node)
        for key in keys
    }
    heap.replace(frame, location, record | items | {DECLARED: pointing_to(kind)})
    return value


def bind_container(frame: Frame, value: Value, kind: Type) -> None:
    """A variable's requirement also holds for what is put in its container later."""
    location = value.location() if kind.marks.claim.is_written else None
    if type(location) is Alloc and frame.engine.is_container(location.kind):
        record = frame.state.heap.get(location, EMPTY_RECORD)
        frame.state.heap[location] = {DECLARED: pointing_to(kind)} | record


def with_declared_class(frame: Frame, value: Value, kind: Type) -> Value:
    """A value of which nothing is known is taken to be what its annotation says."""
    kinds = typed.kinds_of(frame.engine, kind) if kind is not ANY else ()
    if not kinds or kind.form is Form.ITERATOR or any(map(frame.engine.is_container, kinds)):
        return _with_declared_items(frame, value, kind) if kinds and has_marked_parts(frame, kind) else value
    return with_kinds(frame, value, kinds)


def has_marked_parts(frame: Frame, kind: Type) -> bool:
    """Whether a class in it has fields with markers."""
    return frame.engine.uses_markers and any(map(frame.engine.marked_fields, kind.classes()))


def _with_declared_items(frame: Frame, value: Value, kind: Type) -> Value:
    if not value.refs or any(type(ref) is Symbol or frame.kinds(ref) != (UNKNOWN,) for ref in value.refs):
        return value
    return instantiate(frame, frame.engine.unmarked(kind), "").with_flows(contents.flows_of(frame, value))


def with_kinds(frame: Frame, value: Value, kinds: tuple[Kind, ...]) -> Value:
    unknown = [ref for ref in value.refs if frame.kinds(ref) == (UNKNOWN,)]
    passed = [ref for ref in unknown if type(ref) is Symbol and frame.is_interface(ref)]
    for symbol in passed if not any(map(frame.engine.is_immutable, kinds)) else ():
        # It stays the caller's object, and a caller that knows its class still has the last word.
        frame.sketches[symbol] = replace(frame.sketches[symbol], kinds=kinds)
        frame.unmarked.discard(symbol)
    if passed or not unknown:
        return value
    lost = Value({ref: value.refs[ref] for ref in unknown}, value.flows)
    kept = Value(
        {ref: tag for ref, tag in value.refs.items() if ref not in unknown}, value.flows, value.facts
    )
    made = [new_of_kind(frame, each) for each in kinds]
    return frame.join_all([kept, *made]).with_flows(contents.flows_of(frame, lost))


def new_of_kind(frame: Frame, kind: Kind, many: bool = False) -> Value:
    if type(kind) is not Instance or frame.engine.is_immutable(kind):
        return Value({kind: PLAIN})
    if frame.engine.is_container(kind):
        return frame.new(kind, {REST: SOMETHING}, many=many)
    return frame.new(frame.engine.vaguely(kind), _marked_positions(frame, kind) or None, many=many)


def _marked_positions(frame: Frame, kind: Instance) -> Record:
    """A named tuple that is unpacked is read with no regard to its fields' declarations."""
    cls, classes = kind.cls, frame.program.classes
    if not frame.engine.uses_markers or cls is None or "named tuple" not in classes.roles(cls):
        return {}
    fields = enumerate(classes.record_fields(cls) or ())
    types = {
        (index, field.name): frame.program.declarations.variable_type(field.variable)
        for index, field in fields
    }
    return {
        (index,): assume(frame, SOMETHING, declared, f"{cls.name}.{name}")
        for (index, name), declared in types.items()
        if declared.is_marked
    }


def instantiate(
    frame: Frame, kind: Type, what: str, variables: Mapping[object, Value] = _NO_VARIABLES, many: bool = False
) -> Value:
    """A new value of a declared type."""
    engine, form = frame.engine, kind.form

    def part(inner: Type, many: bool = True) -> Value:
        return instantiate(frame, inner, what, variables, many)

    arguments = kind.arguments
    if form is Form.NONE:
        return NONE_VALUE
    if form is Form.VARIABLE or form is Form.SELF:
        value = variables.get(kind.values[0] if kind.values else "Self", SOMETHING)
    elif form is Form.UNION:
        value = frame.join_all([part(option, many) for option in arguments])
    elif form is Form.AWAITABLE:
        value = part(arguments[0], many) if arguments else SOMETHING
    elif form is Form.TUPLE:
        value = frame.new(
            engine.tuple, heap.sequence_record(frame, [part(item, many) for item in arguments]), many=many
        )
    elif arguments and typed.is_mapping_type(engine, kind):
        made = engine.instance(kind.cls) if kind.cls else engine.dict
        value = frame.new(made, {KEYS: part(arguments[0]), REST: part(arguments[-1])}, many=many)
    elif arguments and typed.is_collection_type(engine, kind):
        made = (
            engine.instance(kind.cls)
            if kind.cls
            else engine.one_shot
            if form is Form.ITERATOR
            else engine.list
        )
        value = frame.new(made, {REST: part(arguments[0])}, many=many)
    else:
        value = frame.join_all(
            [new_of_kind(frame, each, many) for each in typed.kinds_of(engine, kind) or (UNKNOWN,)]
        )
        if kind.holds_marked and form is not Form.CALLABLE:
            value = (
                _assume_parts(frame, value, kind, what, None, False)
                if typed.is_generic(engine, kind)
                else value.with_flows(origins.sources_within(frame, kind, what))
            )
    return assume_top(frame, value, kind, what) if value.refs else NOTHING


def assume_top(frame: Frame, value: Value, kind: Type, what: str) -> Value:
    """For a new value, whose parts have their marks already."""
    if kind.marks is not NO_MARKS:
        for state in kind.marks.claim.states:
            typestate.begin(frame, value, state, what, owed="Borrowed" not in kind.marks.flags)
    return assume(frame, value, frame.engine.top_level(kind), what)


def trusted(frame: Frame, value: Value, claim: Claim, what: str) -> Value:
    """After a cast, the value has the claimed qualifiers and none other of those orders."""
    orders = frozenset(q.order.code for q in claim.qualifiers)
    value = value.labelled(orders).with_flows(origins.sources_of(frame, claim, what))
    value = value.labelled(frozenset(claim.safe_for))
    for state in claim.states:
        typestate.transition(frame, value, state, owed=False)
    facts = frame.domains.declared("", claim.markers) if claim.markers else None
    # It is another value than the one cast, as far as guards are concerned.
    return Value(
        value.refs,
        value.flows,
        facts or value.facts,
        value.ident if value.location() and not claim.markers else None,
    )


def as_one_object(frame: Frame, value: Value, state: Qualifier, kind: Type) -> Value:
    """A state belongs to one object, so a factory's several become one of the declared class."""
    made = [ref for ref in value.refs if ref is not NONE]
    is_several = len(made) > 1 and all(type(ref) is Alloc for ref in made)
    if not is_several or kind.cls is None or typestate.current(frame, value, state.order) is not None:
        return value
    typestate.hand_on(frame, value)
    return frame.new(frame.engine.instance(kind.cls), None, contents.flows_of(frame, value))


def declare_state(frame: Frame, value: Value, state: Qualifier, what: str, kind: Type) -> None:
    """A body's result is in its declared state, unless the body has shown a narrower one."""
    entry = typestate.current(frame, value, state.order)
    if entry is None or None in entry.possible:
        typestate.begin(frame, value, state, what, owed="Borrowed" not in kind.marks.flags and entry is None)
