"""What declared types let one assume, and new values of such types."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING

from qualpy.core.orders import Qualifier
from qualpy.inference.builtin import characters
from qualpy.inference.checking import typestate
from qualpy.inference.store import contents, heap
from qualpy.inference.store import labels as label
from qualpy.inference.store.facts import Facts
from qualpy.inference.store.labels import Labels
from qualpy.inference.store.references import (
    ANY_ITEM,
    DECLARED,
    ELEMENT,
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
from qualpy.inference.store.state import EMPTY_RECORD
from qualpy.inference.store.values import (
    NO_FLOWS,
    NONE_VALUE,
    NOTHING,
    PLAIN,
    SOMETHING,
    Flows,
    Refs,
    Source,
    Value,
    merged,
    pointing_to,
)
from qualpy.inference.summaries import sketches
from qualpy.program.entities import Class
from qualpy.program.types import ANY, NO_MARKS, Claim, Form, Type

if TYPE_CHECKING:
    from qualpy.inference.engine import Engine
    from qualpy.inference.frame import Frame

_NO_VARIABLES: Mapping[object, Value] = {}


def kinds_of(engine: Engine, kind: Type) -> tuple[Kind, ...]:
    """What a value of this type is. Empty if the type doesn't say."""
    form = kind.form
    if kind.cls is not None:
        return (engine.instance(kind.cls),)
    if form is Form.UNION:
        options = [kinds_of(engine, option) for option in kind.arguments if option.form is not Form.NONE]
        found = {each: None for option in options for each in option or (UNKNOWN,)}
        return tuple(found) if any(options) else ()
    if form is Form.CLASS and kind.arguments and kind.arguments[0].cls is not None:
        return (kind.arguments[0].cls,)
    if form is Form.LITERAL and kind.values:
        return tuple(ref for ref in engine.constant(kind.values[0]).refs if isinstance(ref, Instance))
    if form is Form.CALLABLE and kind.holds_marked:
        return (kind,)
    return (engine.one_shot,) if form is Form.ITERATOR else ()


def item_type(engine: Engine, whole: Type, key: Key) -> Type:
    if (
        whole.cls is not None
        and type(key) is tuple
        and "typed dict" in engine.program.classes.roles(whole.cls)
    ):
        return engine.program.declarations.field_type(whole.cls, str(key[0]))
    if not whole.arguments:
        return ANY
    if whole.form is Form.UNION:
        parts = (item_type(engine, option, key) for option in whole.arguments)
        return next((part for part in parts if part is not ANY), ANY)
    if whole.form is Form.TUPLE:
        index = key[0] if type(key) is tuple else None
        if type(index) is int and -len(whole.arguments) <= index < len(whole.arguments):
            return whole.arguments[index]
        return Type(Form.UNION, arguments=whole.arguments)
    if is_mapping_type(engine, whole):
        return whole.arguments[0] if key in (KEYS, ELEMENT) else whole.arguments[-1]
    is_item = type(key) is tuple or key in (ANY_ITEM, ELEMENT, REST)
    return whole.arguments[0] if is_item and is_collection_type(engine, whole) else ANY


def is_mapping_type(engine: Engine, kind: Type) -> bool:
    return kind.form is Form.MAPPING or (
        kind.cls is not None and engine.is_mapping(engine.instance(kind.cls))
    )


def is_collection_type(engine: Engine, kind: Type) -> bool:
    if kind.cls is None:
        return kind.form in (Form.ITERABLE, Form.ITERATOR)
    return engine.is_container(engine.instance(kind.cls))


def is_harmless(engine: Engine, kind: Type) -> bool:
    """Whether it is a number, a boolean, an enum or a literal: a type with no room for outside text."""
    if kind.form is Form.UNION:
        return all(option.form is Form.NONE or is_harmless(engine, option) for option in kind.arguments)
    if kind.cls is None:
        return kind.form is Form.LITERAL
    return not engine.program.classes.roles(kind.cls).isdisjoint(("number", "enum"))


def surely_is(frame: Frame, kind: Kind, wanted: Type) -> bool:
    if wanted.form is Form.NONE:
        return kind is NONE
    if wanted.form is Form.CLASS:
        base = wanted.arguments[0].cls if wanted.arguments else None
        return isinstance(kind, Class) and (base is None or base in frame.program.classes.order(kind))
    if type(kind) is not Instance or kind.cls is None:
        return False
    if wanted.form is Form.MAPPING:
        return frame.engine.is_mapping(kind)
    classes = frame.program.classes
    if wanted.cls is not None and wanted.cls.is_stub and classes.is_protocol(wanted.cls):
        return all(classes.member(kind.cls, name) for name in wanted.cls.body.code.bindings)
    return wanted.cls in classes.order(kind.cls)


def class_name_of(kind: Type) -> str:
    real = next((option for option in kind.options() if option.form is not Form.NONE), kind)
    return "" if real.cls is None else real.cls.body.qualified_name


def labels_of(frame: Frame, claim: Claim) -> Labels:
    """What a value is clean for once it meets the claim."""
    stopped = (
        q.order.code for q in claim.qualifiers if q.is_check and (q.is_source or frame.engine.is_least(q))
    )
    return frozenset((*claim.safe_for, *stopped))


def sources_of(frame: Frame, qualifiers: tuple[Qualifier, ...], what: str, node: int | None = None) -> Flows:
    engine = frame.engine
    found: Flows = {}
    for qualifier in qualifiers:
        if qualifier is engine.local_input:
            qualifier = engine.tainted if engine.settings.local_sources else engine.untainted
        if qualifier.is_source:
            message = (
                f"outside data comes from {what}"
                if qualifier is engine.tainted
                else f"{what} is {qualifier.name}"
            )
            found[Source(qualifier, frame.site(node), what)] = (label.NO_LABELS, frame.step(message, node))
    return found


def _sources_within(frame: Frame, kind: Type, what: str, node: int | None = None) -> Flows:
    found = NO_FLOWS
    for part in kind.arguments if kind.holds_marked and kind.form is not Form.CALLABLE else ():
        own = Value({}, sources_of(frame, part.marks.claim.qualifiers, what, node))
        labels = frozenset(part.marks.claim.safe_for) | (
            label.CLEAN if is_harmless(frame.engine, part) else frozenset()
        )
        found = merged(merged(found, own.labelled(labels).flows), _sources_within(frame, part, what, node))
    return found


def held_sources(frame: Frame, symbol: Symbol) -> Flows:
    """The sources that are declared for the parts of a symbol: its type arguments and its fields."""
    found = _sources_within(frame, sketches.declared_type(frame, symbol), "an item")
    for kind in frame.kinds(symbol) if symbol.depth < 2 else ():
        if type(kind) is Instance and kind.cls is not None and not kind.cls.is_stub:
            for name, field in frame.engine.marked_fields(kind.cls):
                found = merged(found, _sources_within(frame, Type(Form.UNION, arguments=(field,)), name))
    return found


def assume_claim(frame: Frame, value: Value, claim: Claim, what: str, node: int | None = None) -> Value:
    """The qualifiers and values that a claim gives. States are set apart, since they change the store."""
    value = value.labelled(frozenset(labels_of(frame, claim) - set(claim.safe_for)))
    value = value.with_flows(sources_of(frame, claim.qualifiers, what, node))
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
        if kind.holds_marked:
            value = _assume_parts(frame, value, kind, what, node, on_entry)
    if kind.marks.validated_by is not None:
        value = value.labelled(characters.after_match(kind.marks.validated_by, 0, "search"))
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
        or is_mapping_type(frame.engine, kind)
        or is_collection_type(frame.engine, kind)
    )
    if has_items and on_entry:
        return value
    location = value.location()
    if not has_items or type(location) is not Alloc or not frame.engine.is_container(location.kind):
        return value.with_flows(_sources_within(frame, kind, what, node))
    record = frame.state.heap.get(location, EMPTY_RECORD)
    keys: list[Key] = [(index,) for index in range(len(kind.arguments))]
    if kind.form is not Form.TUPLE:
        keys = [*(key for key in record if type(key) is tuple), REST]
        keys += [KEYS] if is_mapping_type(frame.engine, kind) else []
    items = {
        key: assume(frame, record.get(key, SOMETHING), item_type(frame.engine, kind, key), what, node)
        for key in keys
    }
    heap.replace(frame, location, record | items | {DECLARED: pointing_to(kind)})
    return value


def implied_by(engine: Engine, kind: Type) -> tuple[bool, Facts]:
    """Whether the type is harmless, and the facts that it gives."""
    real = [option for option in kind.options() if option.form is not Form.NONE]
    facts = None
    if len(real) == 1 and real[0].form is Form.LITERAL:
        facts = engine.domains.one_of(real[0].values)
    elif len(real) == 1 and real[0].cls is not None and (members := engine.enum_members(real[0].cls)):
        facts = engine.domains.one_of(members)
    elif len(real) == 1 and real[0].cls is engine.boolean.cls and engine.uses_markers:
        facts = engine.domains.one_of((False, True))
    elif len(real) == 1:
        facts = engine.domains.declared(class_name_of(kind), kind.marks.claim.markers)
    return is_harmless(engine, kind), facts


def with_declared_class(frame: Frame, value: Value, kind: Type) -> Value:
    """A value of which nothing is known is taken to be what its annotation says."""
    kinds = kinds_of(frame.engine, kind) if kind is not ANY else ()
    unknown = [ref for ref in value.refs if frame.kinds(ref) == (UNKNOWN,)] if kinds else []
    if not unknown or kind.form is Form.ITERATOR or any(map(frame.engine.is_container, kinds)):
        return value
    if any(type(ref) is Symbol and frame.is_interface(ref) for ref in unknown):
        return value  # The caller knows better.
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
    return frame.new(frame.engine.vaguely(kind), None, many=many)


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
    elif arguments and is_mapping_type(engine, kind):
        made = engine.instance(kind.cls) if kind.cls else engine.dict
        value = frame.new(made, {KEYS: part(arguments[0]), REST: part(arguments[-1])}, many=many)
    elif arguments and is_collection_type(engine, kind):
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
            [new_of_kind(frame, each, many) for each in kinds_of(engine, kind) or (UNKNOWN,)]
        )
        if kind.holds_marked and form is not Form.CALLABLE:
            value = value.with_flows(_sources_within(frame, kind, what))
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
    value = value.labelled(orders).with_flows(sources_of(frame, claim.qualifiers, what))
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


def declare_state(frame: Frame, value: Value, state: Qualifier, what: str, kind: Type) -> None:
    """A body's result is in its declared state, unless the body has shown a narrower one."""
    entry = typestate.current(frame, value, state.order)
    if entry is None or None in entry.possible:
        typestate.begin(frame, value, state, what, owed="Borrowed" not in kind.marks.flags and entry is None)
