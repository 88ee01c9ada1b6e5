"""A dependency that takes a parameter of the same name has checked it before the handler runs."""

from collections.abc import Iterable, Iterator

from qualpy_plugins.web import validators

from qualpy.inference.machine.frame import Frame
from qualpy.inference.store.values import SOMETHING, Value
from qualpy.ir import code as ir
from qualpy.ir import syntax
from qualpy.program.entities import Function, Variable
from qualpy.program.program import Program

_DEEPEST = 3
_PARTS = {"Path": "", "Query": "", "Body": "", "Form": "form", "Cookie": "cookie", "Header": "header"}


def as_checked(frame: Frame, index: int, value: Value) -> Value:
    """For a handler's argument."""
    handler, program = frame.function, frame.program
    if not value.is_traced() or frame.signature.types[index].marks.note("Provider") is not None:
        return value
    own = handler.code.parameters[index]
    for check in dict.fromkeys(_run_before(program, handler, _DEEPEST)):
        parameters, types = check.code.parameters, program.signature(check).types
        is_sent = [
            each.name == own.name
            and kind.marks.note("Provider") is None
            and _place_of(each) == _place_of(own)
            for each, kind in zip(parameters, types, strict=True)
        ]
        if any(is_sent) and all(each.kind <= ir.ORDINARY for each in parameters):
            frame.node, data = own.node, value.named(frame.fresh_ident())
            given = [data if each else SOMETHING for each in is_sent]
            value = value.labelled(validators.passing(frame, check, data, given))
    return value


def _place_of(parameter: ir.Parameter) -> tuple[str, object]:
    """The part of the request that it is taken from, if not its default one, and its alias there."""
    for call in _calls_in((parameter.default, parameter.annotation)):
        if isinstance(call.callee, syntax.Named) and (part := call.callee.parts[-1]) in _PARTS:
            alias = dict(call.keywords).get("alias")
            name = alias.value if isinstance(alias, syntax.Literal) else parameter.name
            return _PARTS[part], name
    return "", parameter.name


def _calls_in(exprs: Iterable[syntax.Expr | None]) -> Iterator[syntax.Called]:
    for expr in exprs:
        if isinstance(expr, syntax.Called):
            yield expr
        elif isinstance(expr, syntax.Subscripted):
            yield from _calls_in(expr.arguments)


def _run_before(program: Program, function: Function, depth: int) -> Iterator[Function]:
    notes = (kind.marks.note("Provider") for kind in program.signature(function).types)
    named = [program.names.resolve(note.scope, note.given) for note in notes if note and note.given]
    for check in (*named, *_listed_above(program, function)) if depth else ():
        if isinstance(check, Function) and check.code.body and not check.code.is_generator:
            yield check
            yield from _run_before(program, check, depth - 1)


def _listed_above(program: Program, function: Function) -> Iterator[object]:
    """As in `@router.get("/", dependencies=[Depends(check)])`, or where that router is made."""
    scope = function.parent or function
    for call in (each for each in function.code.decorators if isinstance(each, syntax.Called)):
        yield from _listed_in(program, scope, call)
        if isinstance(call.callee, syntax.Named) and len(call.callee.parts) > 1:
            router = program.names.resolve(scope, syntax.Named(call.callee.parts[:-1]))
            if isinstance(router, Variable) and (made := validators.call_of(router)) is not None:
                yield from _listed_in(program, router.scope, made)


def _listed_in(program: Program, scope: Function, call: syntax.Called) -> Iterator[object]:
    options = (value for _, value in call.keywords)
    for item in (item for each in options if isinstance(each, syntax.Listed) for item in each.items):
        if isinstance(item, syntax.Called) and item.arguments:
            maker = program.names.resolve(scope, item.callee)
            kinds = program.signature(maker).types[:1] if isinstance(maker, Function) else ()
            if any(kind.marks.note("Provider") for kind in kinds):
                yield program.names.resolve(scope, item.arguments[0])
