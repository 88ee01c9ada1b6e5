"""Functions that a web framework calls, and what it passes them."""

import re
from collections.abc import Iterable
from dataclasses import replace

from qualpy_plugins.bases import assumed_bases
from qualpy_plugins.web import route_labels, rule_texts, validators

from qualpy.inference.calling import application, attributes, construction
from qualpy.inference.calling.substitution import Substitution
from qualpy.inference.checking import declared, requirements
from qualpy.inference.language import iteration
from qualpy.inference.limits import DETAIL
from qualpy.inference.lookup import typed
from qualpy.inference.lookup.engine import Engine
from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import heap, origins
from qualpy.inference.store.references import (
    ANY_ITEM,
    KEYS,
    REST,
)
from qualpy.inference.store.state import NeverReturns, Record
from qualpy.inference.store.summary import Context, Entry
from qualpy.inference.store.values import NOTHING, PLAIN, SOMETHING, Flows, Joint, Value
from qualpy.ir import code as ir
from qualpy.ir import syntax
from qualpy.program.entities import Class, External, Function, Variable
from qualpy.program.types import ANY, NO_MARKS, Form, Type


def prototype_of(engine: Engine, method: Function) -> Function | None:
    """The `@handler` method of a stub that this method overrides, perhaps through a mixin."""
    owner, classes = method.owner, engine.program.classes
    if owner is None or _prototype_in(engine, classes.stubs_in_family(owner), method) is None:
        return None
    # Where each class that has the mixin overrides the method, only those overrides call it.
    heirs = (cls for cls in classes.descendants(owner) if classes.member(cls, method.name) is method)
    users = (cls for cls in (owner, *heirs) if any(a.is_stub for a in classes.order(cls)))
    return _prototype_in(engine, users, method)


def by_unseen_base(engine: Engine, method: Function) -> Function | None:
    owner, program = method.owner, engine.program
    if owner is None or any(each.is_stub for each in program.classes.order(owner)):
        return None
    for base in assumed_bases(program, owner):
        prototype = _prototype_in(engine, [base], method)
        expected = positional_names(engine, prototype) if prototype else []
        if prototype and positional_names(engine, method)[: len(expected)] == expected:
            return prototype
    return None


def _prototype_in(engine: Engine, users: Iterable[Class], method: Function) -> Function | None:
    classes = engine.program.classes
    for ancestor in (ancestor for cls in users for ancestor in classes.order(cls) if ancestor.is_stub):
        for name in _titles(method):
            found = engine.program.names.own_member(ancestor, name)
            if isinstance(found, Function) and "handler" in engine.program.signature(found).roles:
                return found
    return None


def _titles(function: Function) -> list[str]:
    """Its name, and its first word with `_`, which in a stub stands for all names that start so."""
    word, separator, _ = function.name.partition("_")
    return [function.name, word + separator] if word and separator else [function.name]


def by_parameters(engine: Engine, function: Function) -> Entry | None:
    """Some protocols, such as ASGI, show in the names of a function's parameters."""
    # Telling whether the first is a receiver takes the whole signature, so that comes last.
    names = _as_if_used(each.name for each in function.code.parameters if each.kind <= ir.ORDINARY)
    conventions = engine.program.conventions
    for each in conventions.listed_in("Handlers") if len(names) > 1 else ():
        if not isinstance(prototype := conventions.meaning(each), Function):
            continue
        # Its signature would load the stubs of all these frameworks.
        wanted = [one.name for one in prototype.code.parameters[1:] if one.kind <= ir.ORDINARY]
        if (
            wanted in (names[: len(wanted)], names[1 : len(wanted) + 1])
            and len(own := _as_if_used(positional_names(engine, function))) > 1
            and own[: len(wanted)] == wanted
            and (not each.word.endswith("_") or each.word in (*_titles(function), f"{function.name}_"))
            and each.holds_in(function.module)
        ):
            return Entry(prototype, (), engine.program.signature(prototype).result.is_marked)
    return None


def _as_if_used(names: Iterable[str]) -> list[str]:
    return [name.removeprefix("unused_").lstrip("_") for name in names]


def positional_names(engine: Engine, function: Function) -> list[str]:
    parameters = function.code.parameters[engine.has_receiver(function) :]
    return [parameter.name for parameter in parameters if parameter.kind <= ir.ORDINARY]


def routed_by_convention(engine: Engine, function: Function) -> Entry | None:
    """A project's own decorator, as in `@expose("/files/<name>")`, is taken to route as Flask's does."""
    named = rule_texts.texts_above(function)
    parameters = [parameter.name for parameter in function.code.parameters]
    found = engine.program.conventions.named("_routed") if named.intersection(parameters) else []
    prototype = next(iter(found), None)
    if not isinstance(prototype, Function):
        return None
    harmless = (name for name in parameters if name not in named)
    return Entry(prototype, (*harmless, *rule_texts.matched_above(function)), False)


def by_decorators_name(engine: Engine, function: Function) -> Entry | None:
    """A project's own decorator, such as `@logged_tool()`, is taken to register as its last word says."""
    program = engine.program
    callees = (each.callee if isinstance(each, syntax.Called) else each for each in function.code.decorators)
    for callee in (each for each in callees if isinstance(each, syntax.Named)):
        for each in program.conventions.listed_in("_Decorators"):
            if callee.parts[-1].rpartition("_")[2] == each.word and _speaks(engine, function, each.package):
                decorator = program.names.resolve(function.parent or function, callee)
                prototype = program.conventions.meaning(each)
                is_own = isinstance(decorator, Function) and not decorator.module.is_stub
                if is_own and isinstance(prototype, Function):
                    return Entry(prototype, (), False)
    return None


def _speaks(engine: Engine, function: Function, protocol: str) -> bool:
    """A server uses the protocol's package, or has its own code for it under that name."""
    return protocol in engine.program.imported_packages or protocol in re.split(r"[._]", function.module.name)


def parameter_type(frame: Frame, call: Entry, index: int) -> Type:
    engine, function = frame.engine, frame.function
    own, parameter = frame.signature.types[index], function.code.parameters[index]
    expected = engine.program.signature(call.prototype)
    # A method's wrapper is a plain function, but gets the receiver too.
    has_receiver = engine.has_receiver(function) or (function.owner is None and "handler" in expected.roles)
    offset = has_receiver - engine.has_receiver(call.prototype)
    if (
        (index == 0 and has_receiver and parameter.kind <= ir.ORDINARY)
        or parameter.name in call.notes
        or parameter.name in dict(call.supplied)
        or own.marks.note("Provider") is not None
    ):
        return own
    named = expected.by_keyword.get(parameter.name)
    position: int | None = index - offset
    if parameter.kind > ir.ORDINARY or index - offset >= expected.positional:
        gathers = (expected.var_positional, expected.var_keyword)
        position = next(
            (
                at
                for at in (named, *gathers[:: 1 if parameter.kind == ir.VAR_POSITIONAL else -1])
                if at is not None
            ),
            None,
        )
    is_group = index - offset >= expected.positional and parameter.kind != ir.VAR_KEYWORD
    if position is None or (is_group and rule_texts.BY_POSITION in call.notes):
        return own
    given = _configured(frame, parameter.name, expected.types[position])
    if given.cls is engine.text.cls and _is_injected(frame, parameter):
        return own
    if own is ANY or (own.form is Form.ANY and own.marks is NO_MARKS) or _is_vaguer(engine, own, given):
        return given
    if not given.is_marked:
        return own if typed.kinds_of(engine, own) else given
    # A URL gives text, so an object of the project's comes from elsewhere. A model can be parsed from a body.
    is_object = any(option.cls is not None and not option.cls.is_stub for option in own.options())
    if _is_from_framework(engine, own) or (is_object and given.cls is engine.text.cls):
        return own
    return own.with_marks(replace(own.marks, claim=own.marks.claim | given.marks.claim))


def _is_injected(frame: Frame, parameter: ir.Parameter) -> bool:
    """One that no rule fills, and whose class is of another package, comes from a container."""
    function, annotation = frame.function, parameter.annotation
    if not isinstance(annotation, syntax.Named) or not rule_texts.is_left_out(function, parameter.name):
        return False
    named = frame.program.names.resolve(function.parent or function, annotation)
    if isinstance(named, External):
        return not named.name.startswith("typing.")
    return isinstance(named, Class) and named.is_foreign


def _is_vaguer(engine: Engine, own: Type, given: Type) -> bool:
    """As `scope: dict` and `send: Callable` are than the classes that a stub has for them."""
    if own.is_marked or given.cls is None or given.cls.body.module.name == "builtins":
        return False
    is_installed = own.cls is not None and own.cls.is_foreign
    return is_installed or own.form is Form.CALLABLE or typed.is_mapping_type(engine, own)


def _configured(frame: Frame, name: str, kind: Type) -> Type:
    """A view's `form_class` says what its methods get as `form`."""
    owner, classes = frame.function.owner, frame.program.classes
    chosen = classes.member(owner, f"{name}_class") if owner and kind.cls else None
    return (
        replace(kind, cls=chosen) if isinstance(chosen, Class) and kind.cls in classes.order(chosen) else kind
    )


def _is_from_framework(engine: Engine, kind: Type) -> bool:
    """Whether the type is harmless or an object whose stub says all there is to say."""
    if typed.is_harmless(engine, kind):
        return True
    if kind.form is Form.UNION or (kind.arguments and kind.form is not Form.CALLABLE):
        parts = [part for part in kind.arguments if part.form is not Form.NONE]
        if kind.cls is None or engine.is_container(engine.instance(kind.cls)):
            return all(_is_from_framework(engine, part) for part in parts)
    if kind.cls is None or not kind.cls.is_stub or kind.cls.is_foreign:
        return False
    if not engine.program.importer.is_library(kind.cls.body.module):
        return False  # The project's own declaration, as of a generated message.
    instance = engine.instance(kind.cls)
    return (
        not engine.program.classes.member(kind.cls, "__parsed__")
        and not engine.is_text(instance)
        and not engine.is_container(instance)
        and kind.cls.body.module.name != "pathlib"
    )


def argument(frame: Frame, call: Entry, index: int, value: Value) -> Value:
    """What the framework, a decorator or a dependency passes for a parameter."""
    name = frame.function.code.parameters[index].name
    if (variable := dict(call.supplied).get(name)) is not None:
        return value.with_flows({Joint(variable): PLAIN})
    if (made := _provided(frame, call, index) or _validated(frame, call, index)) is not None:
        return made.named(frame.fresh_ident())
    if call.prototype.owner is None or index < frame.program.signature(call.prototype).positional:
        return value
    labels = route_labels.labels_of_parameter(frame, index)
    if labels == route_labels.FROM_A_ROUTE:
        record: Record = {
            REST: heap.read_item(frame, value, ANY_ITEM).labelled(labels),
            KEYS: frame.engine.some_text,
        }
        named = {parameter.name for parameter in frame.function.code.parameters}
        for key, variable in call.supplied:
            if key not in named:
                record[key,] = SOMETHING.with_flows({Joint(variable): PLAIN})
        return frame.new(frame.engine.dict, record)
    return value.labelled(labels)


def _validated(frame: Frame, call: Entry, index: int) -> Value | None:
    """A parameter that is named after a property of the prototype's class, `_` aside, gets its value."""
    owner, expected = call.prototype.owner, call.prototype.code.parameters[index : index + 1]
    if owner is None or not expected:
        return None
    member, name = frame.program.classes.member, expected[0].name
    source = member(owner, name) or member(owner, f"_{name}")
    if not isinstance(source, Function) or not frame.program.signature(source).operation:
        return None
    frame.node = frame.function.code.parameters[index].node
    return attributes.load(frame, frame.value_of(frame.engine.root(0)), source.name)


def _provided(frame: Frame, call: Entry, index: int) -> Value | None:
    """The value of a parameter that a dependency supplies."""
    kind = frame.signature.types[index]
    note = kind.marks.note("Provider")
    if note is None:
        return None
    node = frame.function.code.parameters[index].node
    provider: object = kind.cls
    if note.given is not None:
        provider = _named_provider(frame, note.scope, note.given)
        provider = _made_provider(frame, note.scope, note.given, provider) or provider
    if isinstance(provider, Class):
        maker = frame.program.classes.member(provider, "__init__")
        if isinstance(maker, Function) and maker.code.body and not maker.module.is_stub:
            made = construction.allocate(frame, provider)
            return None if run_provider(frame, call, node, maker, made) is None else made
        made = declared.instantiate(frame, Type(Form.INSTANCE, provider), "")
        return (
            made.with_flows(_sources(frame, call))
            if not provider.is_stub and _takes_text(frame, provider)
            else made
        )
    if not isinstance(provider, Function):
        return None
    if not provider.code.body:
        what = (provider.owner or provider).name
        result = declared.instantiate(frame, frame.program.signature(provider).result, what)
        return None if _is_from_framework(frame.engine, kind) else declared.assume(frame, result, kind, what)
    if (given := run_provider(frame, call, node, provider)) is None:
        return None
    result = declared.with_declared_class(frame, given if given is not NOTHING else SOMETHING, kind)
    promised = frame.program.signature(provider).result
    if provider.code.is_generator:
        promised = next(iter(promised.arguments), ANY)
    result = declared.assume(frame, result, promised, provider.name)
    if kind.marks.claim.is_written:
        requirements.require(frame, result, kind, f"what {provider.name}() provides", frame.node)
    return declared.assume(frame, result, kind, provider.name)


def run_provider(
    frame: Frame, call: Entry, node: int, provider: Function, receiver: Value | None = None
) -> Value | None:
    """It is a handler too. None if it never returns."""
    entry = Entry(call.prototype, call.notes, False)
    summary = frame.summaries.summary(provider, Context(entry=entry, level=frame.context.level and DETAIL))
    frame.node, frame.spelling = node, provider.name
    given = Substitution(frame, provider, {frame.engine.root(0): receiver} if receiver else {})
    try:
        result = application.apply_summary(frame, summary, summary, given)
    except NeverReturns:
        return None
    result = iteration.elements(frame, result, drains=False) if provider.code.is_generator else result
    frame.state.states.clear()  # The framework closes what a dependency opens.
    return result


def _named_provider(frame: Frame, scope: Function, given: syntax.Expr) -> object:
    """Where a method makes the handlers, `self.name` is what its class gives that field by default."""
    names, maker = frame.program.names, scope
    while maker.owner is None and maker.parent is not None:
        maker = maker.parent
    match given:
        case syntax.Named(("self", name)) if maker.owner is not None:
            found = frame.program.classes.member(maker.owner, name)
            if isinstance(found, Variable):
                default = found.bindings[-1].value
                return default and names.resolve(found.scope, default)
            return None if isinstance(found, Function) and found.owner else found
    return names.resolve(scope, given)


def _made_provider(frame: Frame, scope: Function, made: syntax.Expr | None, named: object) -> object:
    """The `__call__` of an object, as a security scheme is, or the one function that a factory defines."""
    if isinstance(named, Variable):
        scope, made = named.scope, validators.call_of(named)
    maker = frame.program.names.resolve(scope, made.callee) if isinstance(made, syntax.Called) else None
    if isinstance(maker, Function) and not maker.module.is_stub:
        inner = (each for found in maker.code.bindings.values() for each in found if each.kind == "function")
        functions = [maker.module.body(each.target) for each in inner]
        return functions[0] if len(functions) == 1 else None
    return frame.program.classes.member(maker, "__call__") if isinstance(maker, Class) else None


def _takes_text(frame: Frame, cls: Class) -> bool:
    method = frame.program.classes.member(cls, "__init__")
    if not isinstance(method, Function) or method.module.is_stub:
        return frame.program.classes.record_fields(cls) is not None
    types = frame.program.signature(method).types[1:]
    return any(
        kind.marks.note("Provider") is None and not _is_from_framework(frame.engine, kind) for kind in types
    )


def _sources(frame: Frame, call: Entry) -> Flows:
    expected = frame.program.signature(call.prototype)
    given = ANY if expected.var_keyword is None else expected.types[expected.var_keyword]
    return origins.sources_of(frame, given.marks.claim, "the request's parameters")
