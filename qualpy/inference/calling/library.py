"""Calls to functions that are known by their signature alone."""

from qualpy.inference.calling import contracts, matching, named, overloads
from qualpy.inference.checking import declared, failures, mixing
from qualpy.inference.lookup import typed
from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import (
    callbacks,
    conditions,
    contents,
    forgetting,
    heap,
    masks,
    membership,
    paths,
    typestate,
)
from qualpy.inference.store import labels as label
from qualpy.inference.store.arguments import Arguments
from qualpy.inference.store.knowledge import Element, View
from qualpy.inference.store.references import (
    ANY_ITEM,
    KEPT,
    KEYS,
    OWN,
    SOURCE,
    UNKNOWN,
    WRAPPED,
    Alloc,
    Symbol,
)
from qualpy.inference.store.state import NeverReturns
from qualpy.inference.store.values import (
    NO_FLOWS,
    NONE_VALUE,
    NOTHING,
    SOMETHING,
    Flows,
    Value,
    followed_by,
    merged,
    opaque,
)
from qualpy.program.entities import Class, Function
from qualpy.program.signatures import CLASS_METHOD, METHOD, PROPERTY, STATIC, Signature
from qualpy.program.types import ANY, Form, Type

Variables = dict[object, Value]


def call_signature(frame: Frame, function: Function, arguments: Arguments) -> Value:
    function, signature, bound = overloads.choose_overload(frame, function, arguments)
    if function.code.body:
        return frame.machine.call_function(function, arguments)
    taken = [bound.each(frame, signature, index) for index in range(len(signature.types))]
    variables = _take_arguments(frame, function, signature, taken)
    if signature.marked:
        contracts.before_call(frame, function, signature, bound)
        _change_arguments(frame, function, signature, bound, taken)
    if frame.engine.unmixed and function.qualified_name in mixing.COMBINING:
        amounts = [value for values in taken[: 1 + (function.name == "sum")] for value in values]
        mixing.check_among(frame, amounts, f"{function.name}()")
    frame.is_safe_call = function.module.name == "builtins" and not signature.marked
    if signature.result.form is Form.NEVER:
        if signature.has_notes:
            frame.hooks.signature_called(function, arguments, taken, NOTHING)
        if frame.state.states and signature.result.marks.note("Fails"):
            failures.throw_surely(frame)
        raise NeverReturns
    if not function.module.is_stub or function.module.is_foreign:
        # The project's own signature stands for code that is elsewhere, and may keep what it is given.
        for index, values in enumerate(taken):
            for value in (
                values if not signature.types[index].is_marked and (index or not function.owner) else ()
            ):
                typestate.hand_on(frame, value, may_change=True)
    result = _result(frame, function, signature, bound, taken, variables)
    if signature.has_notes:
        result = _keeping(frame, function, signature, taken, result)
        result = frame.hooks.signature_called(function, arguments, taken, result)
    if function.name == "__getitem__" and result.flows:
        result = frame.hooks.derived("item", arguments.positional, result)
    return contracts.after_call(frame, function, signature, bound, result) if signature.marked else result


def _keeping(
    frame: Frame, function: Function, signature: Signature, taken: list[list[Value]], result: Value
) -> Value:
    """A file keeps its name, which reading it doesn't give."""
    if signature.result.marks.note("Kept") and taken:
        kept = contents.flows_of_all(frame, [heap.read(frame, owner, KEPT) for owner in taken[0]])
        return result.with_flows(
            opaque(kept).labelled(frozenset(signature.result.marks.claim.safe_for)).flows
        )
    marked = [at for at in signature.marked if signature.types[at].marks.note("Kept")]
    if marked:
        flows = contents.flows_of_all(frame, [value for at in marked for value in taken[at]])
        heap.write(frame, taken[0][0] if function.name == "__init__" else result, KEPT, opaque(flows))
    return result


def _take_arguments(
    frame: Frame, function: Function, signature: Signature, taken: list[list[Value]]
) -> Variables:
    """Binds type variables, loops over iterables and calls callables. `taken` gets what those gave."""
    variables: Variables = {}
    if not signature.takes_apart:
        return variables
    later = []
    element: Element | None = None
    for index, kind in enumerate(signature.types):
        real = next((option for option in kind.options() if option.form is not Form.NONE), kind)
        if (
            real.form is Form.CALLABLE
            and not kind.marks.notes
            and (function.module.is_stub or real.has_variables)
        ):
            later.append((index, real))
        elif real.form in (Form.ITERABLE, Form.ITERATOR) and function.module.is_stub:
            drains = kind.marks.flags.isdisjoint(("Partly", "Wraps"))
            if "Wraps" in kind.marks.flags and later and len(taken[index]) == 1:
                element = _element_of(frame, taken[index][0])
            taken[index] = [frame.machine.elements(value, drains) for value in taken[index]]
            for value in taken[index] if real.arguments else ():
                _bind_variables(frame, real.arguments[0], value, variables)
        elif kind.has_variables:
            for value in taken[index]:
                _bind_variables(frame, real, value, variables)
    for index, kind in later:
        *parameters, result = kind.arguments
        functions = [value for value in taken[index] if not value.is_only_none()]
        if parameters:
            given = Arguments(
                [declared.instantiate(frame, parameter, "", variables) for parameter in parameters]
            )
            if element is not None and len(parameters) == 1:
                given.positional[0] = given.positional[0].named(element)
            taken[index] = [_call_back(frame, value, given) for value in functions]
        else:
            others = [value for at, values in enumerate(taken) if at != index for value in values]
            taken[index] = [
                callbacks.call_with_any(frame, value, contents.flows_of_all(frame, others))
                for value in functions
            ]
        for value in taken[index]:
            _bind_variables(frame, result, value, variables)
    return variables


def _element_of(frame: Frame, iterable: Value) -> Element | None:
    """As a loop names it, so that a callback's verdict on each element is one on the whole."""
    if iterable.ident is None:
        return None
    membership.note_source(frame, iterable)
    return Element(iterable.ident, frame.node)


def _call_back(frame: Frame, function: Value, given: Arguments) -> Value:
    """Once for each element, so perhaps never."""
    spelling = frame.spelling
    if frame.program.places.required:
        named.before_callback(frame, function, given)
    result = paths.either(frame, [lambda: NOTHING, lambda: frame.machine.call(function, given)])
    frame.spelling = spelling
    return result


def _bind_variables(frame: Frame, kind: Type, value: Value, variables: Variables) -> None:
    if kind.form is Form.VARIABLE:
        variables[kind.values[0]] = frame.join(variables.get(kind.values[0], NOTHING), value)
    elif kind.form is Form.CLASS and kind.arguments:
        classes = [ref for ref in value.refs if isinstance(ref, Class)]
        made = [declared.instantiate(frame, Type(Form.INSTANCE, cls), "") for cls in classes]
        _bind_variables(frame, kind.arguments[0], frame.join_all(made or [SOMETHING]), variables)
    elif kind.form is Form.TUPLE:
        for index, item in enumerate(kind.arguments):
            _bind_variables(frame, item, heap.read_item(frame, value, (index,)), variables)
    elif kind.form is Form.AWAITABLE and kind.arguments:
        _bind_variables(frame, kind.arguments[0], frame.machine.awaited(value), variables)
    elif kind.has_variables and kind.form is not Form.CALLABLE and len(kind.arguments) == 2:
        for key, item in zip((KEYS, ANY_ITEM), kind.arguments, strict=True):
            _bind_variables(frame, item, heap.read_item(frame, value, key), variables)
    elif kind.has_variables and kind.form is not Form.CALLABLE:
        _bind_variables(frame, kind.arguments[0], frame.machine.elements(value, drains=False), variables)


def _flows_from(
    frame: Frame,
    function: Function,
    bound: matching.Bound,
    taken: list[list[Value]],
    names: tuple[str, ...] | None,
) -> Flows:
    if names is None:
        values = [value for values in taken for value in values]
        if function.owner is not None and taken and _is_projects_own(frame, taken[0]):
            values[0] = opaque(values[0].flows)
        return contents.flows_of_all(frame, [*values, *bound.rest.values()])
    parameters = function.code.parameters
    return contents.flows_of_all(
        frame, [v for p, values in zip(parameters, taken, strict=True) if p.name in names for v in values]
    )


def _is_projects_own(frame: Frame, receivers: list[Value]) -> bool:
    """A library's method doesn't return the fields that a subclass in the project has added."""
    location = receivers[0].location() if receivers else None
    if type(location) is not Symbol:
        return False
    classes = (frame.engine.dispatcher.class_of(kind) for kind in frame.kinds(location))
    return all(
        cls is not None and not cls.is_stub and "text" not in frame.program.classes.roles(cls)
        for cls in classes
    )


def _change_arguments(
    frame: Frame, function: Function, signature: Signature, bound: matching.Bound, taken: list[list[Value]]
) -> None:
    for index in signature.marked:
        marks = signature.types[index].marks
        if function.name == "__init__" and index == 0:
            continue
        for value in bound.each(frame, signature, index):
            if marks.taken_from is not None:
                flows = _flows_from(frame, function, bound, taken, marks.taken_from)
                if frame.kinds(next(iter(value.refs), UNKNOWN)) == (UNKNOWN,):
                    # What is written to a file doesn't show in its name.
                    flows = followed_by(flows, (label.FROM_INSIDE, ()))
                heap.write(frame, value, OWN, frame.stepped(opaque(flows), f"stored by {frame.spelling}()"))
            elif "Changed" in marks.flags:
                if frame.state.states and marks.claim.states and function.name != "__iter__":
                    typestate.revive_readers(frame, value)
                for location, _ in heap.targets(frame, value):
                    if any(map(frame.engine.is_container, frame.kinds(location))):
                        forgetting.detach(frame, value, ())
                        heap.shuffle_at(frame, location)


def _result(
    frame: Frame,
    function: Function,
    signature: Signature,
    bound: matching.Bound,
    taken: list[list[Value]],
    variables: Variables,
) -> Value:
    kind, engine = signature.result, frame.engine
    receiver = bound.values[0] if function.owner is not None and signature.positional else None
    if function.name == "__made__" and receiver is not None:
        _wrap(frame, signature, bound, receiver)
        return NONE_VALUE
    if function.name == "__init__" and receiver is not None:
        flows = _flows_from(frame, function, bound, [[], *taken[1:]], signature.types[0].marks.taken_from)
        flows = Value({}, flows).labelled(frozenset(signature.types[0].marks.becomes.safe_for)).flows
        if flows:
            heap.write(frame, receiver, OWN, opaque(contents.computed(frame, flows)))
        _wrap(frame, signature, bound, receiver)
        return NONE_VALUE
    if kind.form is Form.NONE:
        return NONE_VALUE
    is_itself = kind.form is Form.SELF and signature.binding == METHOD
    if receiver is not None and (signature.binding != STATIC or function.name == "__new__"):
        variables["Self"] = receiver
        if _mentions_self(kind) and (signature.binding == CLASS_METHOD or function.name == "__new__"):
            _bind_variables(
                frame,
                Type(Form.CLASS, arguments=(Type(Form.VARIABLE, values=("new",)),)),
                receiver,
                variables,
            )
            variables["Self"] = variables["new"]
    names, flows = kind.marks.taken_from, NO_FLOWS
    harmless = engine.implied_by(kind)[0]
    passes_all = (
        names is None and not is_itself and not (kind.has_variables and variables.keys() - {"Self", "new"})
    )
    if kind.has_variables and any(t.form is Form.CLASS and t.has_variables for t in signature.types):
        passes_all = names is None
    if (names or passes_all) and (engine.keeps_clean or not harmless):
        flows = contents.computed(frame, _flows_from(frame, function, bound, taken, names))
    for error in masks.handled(frame, function, bound.rest.named) if kind.marks.notes else ():
        flows = merged(flows, masks.shown(frame, error))
    what = f"{frame.spelling or function.name}()" if signature.binding != PROPERTY else function.code.name
    value = declared.instantiate(frame, engine.unmarked_top(kind), what, variables)
    if "Decodes" in kind.marks.flags:
        flows = followed_by(flows, (frozenset({label.DECODED}), ()))
    if kind.marks.notes and kind.marks.note("Doubtful"):
        flows = followed_by(flows, (label.IN_DOUBT, ()))
    if flows:
        value = _absorbing(frame, value, kind, flows)
    _wrap(frame, signature, bound, value)
    value = declared.assume_top(frame, value, kind, what) if kind is not ANY else value
    return _identified(frame, function, signature, bound, _with_facts(frame, function, bound, value))


def _mentions_self(kind: Type) -> bool:
    return kind.form is Form.SELF or any(map(_mentions_self, kind.arguments))


def _absorbing(frame: Frame, value: Value, kind: Type, flows: Flows) -> Value:
    """Put the flows where the type has room for them: not in its numbers, nor past its escapes."""
    location = value.location()
    if type(location) is not Alloc or not kind.arguments or not frame.engine.is_container(location.kind):
        return value.with_flows(flows)
    if kind.form is Form.UNION:
        kind = kind.arguments[0]
    record = frame.state.heap[location]
    parts = {key: typed.item_type(frame.engine, kind, key) for key in record if key != "#length"}
    frame.state.heap[location] = record | {
        key: _absorbing(frame, record[key], part, _cleaned(frame, part, flows)) for key, part in parts.items()
    }
    return value


def _cleaned(frame: Frame, kind: Type, flows: Flows) -> Flows:
    if kind.marks.taken_from == ():
        return NO_FLOWS
    labels = typed.labels_of(frame.engine, kind.marks.claim)
    return (
        Value({}, flows).labelled(labels | label.CLEAN if frame.engine.implied_by(kind)[0] else labels).flows
    )


def _wrap(frame: Frame, signature: Signature, bound: matching.Bound, wrapper: Value) -> None:
    for index in signature.marked:
        kind = signature.types[index]
        streams = bool(frame.state.states) and (
            kind.marks.note("Streams") is not None
            or ("Partly" in kind.marks.flags and _reads_resources(frame, signature, bound, index))
        )
        if (streams or "Wraps" in kind.marks.flags) and (values := bound.each(frame, signature, index)):
            key = SOURCE if streams or kind.form in (Form.ITERABLE, Form.ITERATOR) else WRAPPED
            if (location := wrapper.location()) is not None:
                heap.write_at(frame, location, key, frame.join_all(values), not location.many)


def _reads_resources(frame: Frame, signature: Signature, bound: matching.Bound, index: int) -> bool:
    """As `islice` does a file, which unlike an iterator is none the worse for being read to its end."""
    locations = [value.location() for value in bound.each(frame, signature, index)]
    return signature.result.form is Form.ITERATOR and all(
        type(at) is Alloc
        and typestate.has_state(frame, at)
        and frame.engine.dispatcher.members(at.kind, "__drain__") == (None,)
        for at in locations
    )


def _with_facts(frame: Frame, function: Function, bound: matching.Bound, value: Value) -> Value:
    given = [*(v for v in bound.values if v is not None), *bound.rest.positional]
    if bound.rest.named or bound.rest.spread or bound.rest.mappings or not function.module.is_stub:
        return value
    if frame.engine.follows_numbers and function.module.name == "builtins":
        for argument in given:
            frame.demand_value(argument)
    facts = frame.domains.call(function.qualified_name, [argument.facts for argument in given])
    return value if facts is None else value.with_facts(facts)


def _reflected_part(frame: Frame, original: Value) -> Value:
    """Of a display such as `[root, path]`, the last item that may come from outside."""
    length = heap.layout(frame, original, demand=False) if type(original.location()) is Alloc else None
    items = (
        [heap.read_item(frame, original, (index,)) for index in range(length)]
        if isinstance(length, int)
        else []
    )
    return _suspect_among(frame, items) if items else original


def _suspect_among(frame: Frame, items: list[Value]) -> Value:
    suspects = [item for item in items if not conditions.is_clean(frame, item)]
    return (suspects or [item for item in items if item.is_traced()] or items)[-1]


def _identified(
    frame: Frame, function: Function, signature: Signature, bound: matching.Bound, value: Value
) -> Value:
    """Gives the result an ident under which guards and conditions find it again."""
    kind = signature.result
    idents = tuple(argument.ident for argument in bound.values if argument is not None)
    if kind.marks.reflects:
        name, *kinds = kind.marks.reflects
        places = (at for at, parameter in enumerate(function.code.parameters) if parameter.name == name)
        given = [value for at in places for value in bound.each(frame, signature, at)]
        if given:
            original = _suspect_among(frame, given) if len(given) > 1 else _reflected_part(frame, given[0])
            idents += tuple(value.ident for value in bound.rest.positional)
            added = frozenset(kind.marks.claim.safe_for)
            return value.named(View(original.ident, frozenset(kinds), added, (function, idents)))
    if (
        kind.marks.claim.states
        or kind.form in (Form.SELF, Form.VARIABLE)
        or None in idents
        or bound.rest.values()
    ):
        return value
    # A look-up or a test gives the same each time, unless it takes nothing or changes its receiver.
    is_look_up = function.owner is not None and (len(idents) > 1 or signature.binding == PROPERTY)
    is_test = bool(idents) and kind.cls is frame.engine.boolean.cls
    if (is_look_up or is_test) and not (
        signature.types and signature.types[0].marks.claim.states or contracts.changes_state(signature)
    ):
        is_item = function.name in ("get", "__getitem__") and len(idents) == 2
        return value.named((function.owner if is_item else function, *idents))
    return value
