"""Holds values against what their declared types require."""

from collections.abc import Iterator

from qualpy.core.orders import Qualifier
from qualpy.inference.checking import checks, declared, items
from qualpy.inference.lookup import typed
from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import (
    callbacks,
    constraints,
    contents,
    defaults,
    heap,
    masks,
    symbols,
    typestate,
)
from qualpy.inference.store import labels as label
from qualpy.inference.store.references import (
    ANY_ITEM,
    DECLARED,
    ELEMENT,
    KEYS,
    NONE,
    UNKNOWN,
    Alloc,
    Instance,
    Key,
    Location,
    Ref,
    Symbol,
    is_attribute,
)
from qualpy.inference.store.state import EMPTY_RECORD
from qualpy.inference.store.summary import CLASS, Sink
from qualpy.inference.store.values import NOTHING, SOMETHING, Refs, Value, merged
from qualpy.program.entities import Function
from qualpy.program.types import ANY, MARKED_FIELDS, NO_MARKS, Claim, Form, Type

_DEEPEST_RECORD = 6


def require(frame: Frame, value: Value, kind: Type, what: str, node: int) -> None:
    if not kind.is_marked:
        return
    if (record := typed.typed_dict_in(frame.engine, kind)) is not None:
        _require_items(frame, value, record, node)
    if kind.marks.notes:
        value = frame.hooks.required(kind, value)
    if MARKED_FIELDS in kind.marks.flags and record is None:
        _require_members(frame, value, kind, what, node)
    if kind.marks.claim:
        require_claim(frame, value, kind.marks.claim, what, node, typed.class_name_of(kind))
    for note in (note for note in kind.marks.notes if note.name == "Item"):
        key, *kinds = map(str, note.arguments)
        name = key.removeprefix("*.")
        for item in items.under(frame, value, key):
            require_claim(frame, item, Claim(safe_for=tuple(kinds)), f'"{name}" in {what}', node)
    if not kind.holds_marked:
        return
    if kind.form is Form.UNION:
        for option, part in _split(frame, value, kind):
            require(frame, part, option, what, node)
    elif kind.form is Form.CALLABLE:
        *parameters, result = kind.arguments
        given = [
            declared.instantiate(frame, parameter, f"an argument for {what}") for parameter in parameters
        ]
        require(frame, callbacks.try_out(frame, value, given), result, f"the result of {what}", node)
    elif kind.form is Form.TUPLE:
        for index, part_type in enumerate(kind.arguments):
            if part_type.is_marked:
                require(frame, heap.read_item(frame, value, (index,)), part_type, what, node)
    elif typed.is_mapping_type(frame.engine, kind) or typed.is_collection_type(frame.engine, kind):
        keys = (KEYS, ANY_ITEM) if typed.is_mapping_type(frame.engine, kind) else (ELEMENT,)
        for key, part_type in zip(keys, kind.arguments, strict=False):
            if part_type.is_marked:
                require(frame, heap.read_item(frame, value, key), part_type, what, node)
    elif typed.is_generic(frame.engine, kind):
        if record is None:
            _require_arguments(frame, value, kind, what, node)
    elif kind.form is not Form.CLASS:
        for part_type in kind.arguments:
            require(frame, value, part_type, what, node)


def _require_items(frame: Frame, value: Value, record: Type, node: int) -> None:
    """Of a TypedDict, which may hold others of its own kind."""
    if value.refs and record.cls is not None and frame.call_depth < _DEEPEST_RECORD:
        frame.call_depth += 1
        try:
            for name, field in frame.program.declarations.fields_in(record).items():
                if field.is_marked:
                    item = heap.read_item(frame, value, (name,))
                    require(frame, item, field, f"the field {record.cls.name}.{name}", node)
        finally:
            frame.call_depth -= 1


def _require_members(frame: Frame, value: Value, kind: Type, what: str, node: int) -> None:
    """Of a protocol: its fields, and how it may be called. Its other methods are inherited."""
    for option in (each for each in kind.options() if each.cls is not None):
        assert option.cls is not None
        for name, field in frame.program.declarations.fields_in(option).items():
            if field.is_marked and field.marks.flags.isdisjoint((MARKED_FIELDS,)):
                require(frame, frame.machine.read(value, name), field, f'"{name}" of {what}', node)
        if isinstance(call := frame.program.classes.member(option.cls, "__call__"), Function):
            signature = frame.program.signature(call)
            parts = (*signature.types[1 : signature.positional], signature.result)
            require(frame, value, Type(Form.CALLABLE, arguments=parts), what, node)


def _require_arguments(frame: Frame, value: Value, wanted: Type, what: str, node: int) -> None:
    """Of a generic class: what the object gives must fit each argument, and each must fit what it takes."""
    declarations = frame.program.declarations
    assert wanted.cls is not None
    actual = declarations.generics.bindings(symbols.type_of(frame, value.location()), wanted.cls)
    for kind in (
        each for ref in value.refs for each in frame.kinds(ref) if type(each) is Instance and not actual
    ):
        actual = declarations.generics.bindings(Type(Form.INSTANCE, kind.cls), wanted.cls)
    fields = declarations.fields_in(Type(Form.INSTANCE, wanted.cls))
    for variable, argument in declarations.generics.bindings(wanted, wanted.cls).items():
        if not argument.is_marked:
            continue
        holding = {name: field for name, field in fields.items() if variable in field.variables()}
        takes, gives = declarations.uses_of(wanted.cls, variable)
        other = actual.get(variable, ANY)
        if takes and other.is_marked:
            require(
                frame,
                declared.instantiate(frame, argument, what),
                other,
                "an object that is given for it",
                node,
            )
        if takes and not gives and not holding:
            continue
        for name, field in holding.items():
            require(
                frame, frame.machine.read(value, name), field.substitute({variable: argument}), what, node
            )
        if not holding:
            require(
                frame,
                declared.instantiate(frame, other, what) if other.is_marked else value,
                argument,
                what,
                node,
            )


def _split(frame: Frame, value: Value, union: Type) -> Iterator[tuple[Type, Value]]:
    """Each marked option with the part of the value that it is for."""
    options = [
        part
        for option in union.arguments
        for part in (option.options() if option.marks is NO_MARKS else (option,))
    ]
    fallback = next((option for option in options if option.is_marked), None)
    parts: dict[Type, Refs] = {}
    for ref, tag in (value.refs or SOMETHING.refs).items():
        if type(ref) is Symbol:
            frame.demand(ref, CLASS)
        for kind in frame.kinds(ref):
            chosen = next(
                (option for option in options if typed.surely_is(frame.engine, kind, option)), fallback
            )
            if chosen is not None and chosen.is_marked and kind is not NONE:
                parts.setdefault(chosen, {})[ref] = tag
    for option, refs in parts.items():
        part = Value(refs, value.flows, value.facts, value.ident)
        # Where a text or an object will do, what unknown code has made may well be the object.
        is_unsure = bool(option.marks.claim.safe_for) and all(_is_opaque(ref) for ref in refs)
        yield option, part.labelled(label.A_PART) if is_unsure else part


def _is_opaque(ref: Ref) -> bool:
    return ref is UNKNOWN or (type(ref) is Alloc and ref.kind is UNKNOWN)


def require_claim(
    frame: Frame, value: Value, claim: Claim, what: str, node: int, class_name: str = "", prove: bool = False
) -> None:
    """With `prove`, it is an assertion: every qualifier is a check, and doubt fails too."""
    bounds = [
        Sink(
            "assert" if prove else q.order.code,
            q.key,
            label.ANY_SINK if q.order.code == label.TAINT else "",
            what,
            claim.is_written,
        )
        for q in claim.qualifiers
        if q.is_check or prove
    ]
    untainted = frame.engine.untainted.key
    bounds += [
        Sink("assert" if prove else f"taint-{kind}", untainted, kind, what, claim.is_written)
        for kind in claim.safe_for
    ]
    bounds = [bound for bound in bounds if frame.engine.is_wanted(bound.code)]
    frame.has_evidence |= claim.is_written
    if bounds and (flows := contents.flows_of(frame, value)):
        for bound in bounds:
            constraints.sink(frame, flows, bound, node, frame.lifts)
    if frame.engine.defaults and (own := [bound for bound in bounds if not bound.kind]):
        for bound in own:
            constraints.sink(frame, defaults.unproved(frame, value, node), bound, node, frame.lifts)
    if frame.program.places.at_kind and not what.startswith("the result of"):
        for kind in claim.safe_for:
            for qualifier in frame.program.places.at_kind.get(kind, ()):
                require_at(frame, value, qualifier, what, node)
    for state in claim.states:
        typestate.require(frame, value, state, frame.step(f"used here: {what}", node), node, prove)
    for marker in claim.markers:
        checks.require(frame, value, marker, class_name, what, node, prove)


def require_at(
    frame: Frame, value: Value, qualifier: Qualifier, what: str, node: int, hiding: str = masks.IN_TEXT
) -> None:
    """At a place that `required_at` names. It shows a text of the value, a dump, or with no `hiding` all."""
    kinds = [kind for ref in value.refs for kind in frame.kinds(ref)] if hiding == masks.IN_TEXT else []
    for name in ("__str__", "__repr__") if len(kinds) == 1 else ():
        shows = frame.engine.dispatcher.members(kinds[0], name)[0]
        if isinstance(shows, Function) and (
            not shows.module.is_stub or frame.program.signature(shows).result.marks.taken_from == ()
        ):
            value = callbacks.try_out(frame, frame.engine.entity(shows), [value])
            break
    flows = masks.shown(frame, value, hiding) if hiding else contents.flows_of(frame, value)
    if qualifier.order.default is not None:
        flows = merged(flows, defaults.unproved(frame, value, node))
    kind = label.ANY_SINK if qualifier.order.code == label.TAINT else ""
    constraints.sink(frame, flows, Sink(qualifier.order.code, qualifier.key, kind, what, True), node)


def check_stored_item(frame: Frame, location: Location, key: Key, value: Value) -> None:
    """A container keeps the requirement that was declared for it, or for its items, through every alias."""
    if type(location) is Symbol:
        kinds = [symbols.declared_type(frame, location)]
        while location.parent is not None and not is_attribute(location.path[-1]):
            location = location.parent
            _require_as_a_part(frame, value, symbols.declared_type(frame, location))
    else:
        held = frame.state.heap.get(location, EMPTY_RECORD).get(DECLARED, NOTHING)
        kinds = [ref for ref in held.refs if isinstance(ref, Type)]
    for kind in kinds:
        if key != DECLARED:
            _require_as_a_part(frame, value, kind)
            require(
                frame,
                value,
                typed.item_type(frame.engine, kind, key),
                "an item of this container",
                frame.node,
            )


def _require_as_a_part(frame: Frame, value: Value, whole: Type) -> None:
    """The states and the bounds that are written on a container are its own."""
    for claim in (each.marks.claim for each in (whole, *whole.options()) if each.marks.claim.is_written):
        covering = Claim(qualifiers=claim.qualifiers, safe_for=claim.safe_for, is_written=True)
        require_claim(frame, value, covering, "an item of this container", frame.node)
