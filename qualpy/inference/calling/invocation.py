"""Calls to functions with a body: the right summary is chosen and applied."""

from __future__ import annotations

from typing import TYPE_CHECKING

from qualpy.inference.calling import callbacks, calls, contracts, deferred, matching
from qualpy.inference.calling.arguments import Arguments
from qualpy.inference.checking import access, declared, typestate
from qualpy.inference.language import attributes
from qualpy.inference.store import heap
from qualpy.inference.store.references import UNKNOWN, Symbol, frame_key
from qualpy.inference.store.values import SOMETHING, Value
from qualpy.inference.summaries import application, specialisation
from qualpy.inference.summaries.summary import Summary
from qualpy.ir import code as ir
from qualpy.ir import ops, syntax
from qualpy.program.entities import Function
from qualpy.program.signatures import Signature
from qualpy.program.types import ANY

if TYPE_CHECKING:
    from qualpy.inference.frame import Frame

# What a call supplies for each root of the callee's symbols.
Roots = dict[Symbol, Value]
_STARS = {ir.VAR_POSITIONAL: ops.STAR, ir.VAR_KEYWORD: ops.DOUBLE_STAR}


def default_key(name: str) -> str:
    return f"#default {name}"


def call_body(
    frame: Frame, function: Function, signature: Signature, arguments: Arguments, closure: Value | None
) -> Value:
    bound = matching.bind(frame, function, signature, arguments)
    if signature.marked:
        contracts.before_call(frame, function, signature, bound)
    roots = _roots(frame, function, signature, bound, closure)
    code = function.code
    if code.is_generator or (code.is_async and not arguments.awaited):
        result = deferred.start(frame, function, signature, roots)
    else:
        result = run(frame, function, roots)[0]
    if signature.is_cached:
        typestate.hand_on(frame, result)
    if signature.result is not ANY and not signature.is_manager:
        kind = signature.result
        what = f"{frame.spelling or function.name}()"
        for state in kind.marks.claim.states:
            declared.declare_state(frame, result, state, what, kind)
        result = declared.assume(frame, result, kind, what)
    return contracts.after_call(frame, function, signature, bound, result) if signature.marked else result


def run(frame: Frame, function: Function, roots: Roots, phase: str = "") -> tuple[Value, Summary]:
    substitution = application.Substitution(frame, function, roots)
    generic, summary = specialisation.choose(frame, function, substitution, phase)
    if generic.forwards_to is not None and generic.forwards_to not in dict(summary.context.givens):
        wrapped = substitution.resolve(generic.forwards_to)
        is_known = any(callbacks.has_body(kind) for ref in wrapped.refs for kind in frame.kinds(ref))
        if is_known and not phase and not function.code.is_generator:
            # Past the cap on its contexts, a wrapper that many functions share is left out.
            return calls.call_value(frame, wrapped, _passed_on(frame, function, roots)), summary
    aliased = specialisation.possible_aliases(frame, summary, substitution)
    if frame.engine.uses_markers:
        _check_restricted(frame, function, substitution, summary)
    if aliased is None:
        return application.apply_summary(frame, summary, generic, substitution), summary
    other = application.Substitution(frame, function, roots)

    def if_aliased() -> Value:
        # What happens to states only if they are the same is doubt.
        states, before = frame.state.states.copy(), aliased if not frame.engine.settings.strict else generic
        result = application.apply_summary(frame, aliased, before, other)
        frame.state.states = {
            key: entry if key in states and entry.same_as(states[key]) else entry.in_doubt()
            for key, entry in frame.state.states.items()
        }
        return result

    return frame.either(
        [lambda: application.apply_summary(frame, summary, generic, substitution), if_aliased]
    ), summary


def _passed_on(frame: Frame, function: Function, roots: Roots) -> Arguments:
    passing = tuple(_STARS.get(parameter.kind, ops.POSITIONAL) for parameter in function.code.parameters)
    arguments = matching.collect(frame, [roots[frame.engine.root(at)] for at in range(len(passing))], passing)
    arguments.awaited = function.code.is_async
    return arguments


def _roots(
    frame: Frame, function: Function, signature: Signature, bound: matching.Bound, closure: Value | None
) -> Roots:
    engine = frame.engine
    roots: Roots = {}
    for index, value in enumerate(bound.values):
        if index == signature.var_positional:
            value = matching.gathered_positional(frame, bound)
        elif index == signature.var_keyword:
            value = matching.gathered_named(frame, bound)
        elif value is None:
            value = _default(frame, function, index, closure)
        elif index in bound.unsure and function.code.parameters[index].default is not None:
            value = frame.join(value, _default(frame, function, index, closure))
        roots[engine.root(index)] = value
    for name in function.code.outer_frames:
        scope = function.module.body(name)
        held = None if closure is None else heap.read_item(frame, closure, frame_key(scope))
        roots[engine.root(scope)] = held if held is not None and held.refs else frame.frame_of(scope)
    return roots


def _default(frame: Frame, function: Function, index: int, closure: Value | None) -> Value:
    parameter = function.code.parameters[index]
    default = parameter.default
    if isinstance(default, syntax.Literal):
        return frame.engine.constant(default.value)
    if default is None or function.parent is None:
        return SOMETHING
    if closure is not None:
        held = heap.read_item(frame, closure, default_key(parameter.name))
        return held if held.refs else SOMETHING
    if isinstance(default, syntax.Listed) and function.module.is_stub:
        return frame.new(frame.engine.tuple, {"#length": frame.engine.entity(0)})
    if isinstance(default, syntax.Named):
        return attributes.value_of_name(frame, frame.program.names.resolve(function.parent, default))
    if function.module.is_stub:
        return frame.new(UNKNOWN, None)
    return heap.read_item(
        frame, frame.frame_of(function.parent), default_key(f"{function.code.name} {parameter.name}")
    )


def _check_restricted(
    frame: Frame, function: Function, substitution: application.Substitution, summary: Summary
) -> None:
    """The callee may not use the object of a Restrict parameter through another argument or a global."""
    signature = frame.program.signature(function)
    for index in signature.marked:
        if "Restrict" in signature.types[index].marks.flags:
            root = frame.engine.root(index)
            used = (
                symbol
                for symbol in (*summary.touches, *summary.changes)
                if symbol.root is not root and symbol.depth
            )
            others = [substitution.resolve(symbol) for symbol in used]
            access.check_argument(
                frame, function.code.parameters[index].name, substitution.resolve(root), others
            )
