"""Paths that seem to drop a resource, but that no run can take with it open."""

from qualpy.core.orders import Qualifier
from qualpy.core.states import States
from qualpy.inference.checking.bodies import operations
from qualpy.inference.limits import FOR_EVIDENCE
from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import contents
from qualpy.inference.store.references import Alloc, Symbol
from qualpy.inference.store.state import State
from qualpy.inference.store.summary import Context, Given
from qualpy.inference.store.values import pointing_to
from qualpy.ir import operands, ops
from qualpy.ir.code import Site
from qualpy.program.entities import Function


def takes_object_for_false(frame: Frame, state: State) -> bool:
    """As on the path where `given or connect()` opens one, and `given is None` then fails."""
    engine = frame.engine
    return any(
        type(ident) is Symbol
        and known.truth is known.is_none is False
        and not any(engine.is_immutable(kind) or engine.is_container(kind) for kind in frame.kinds(ident))
        for ident, known in state.known.items()
    )


def is_in_nothing(frame: Frame, state: State, resource: Alloc) -> bool:
    """Whether this path takes the object that holds it for None, as a test of a child may."""
    absent = [
        pointing_to(ident)
        for ident, known in state.known.items()
        if type(ident) is Alloc
        and (known.is_none or known.truth is False)
        and (cls := frame.engine.dispatcher.class_of(ident.kind)) is not None
        and cls.is_stub
    ]
    return resource in contents.reachable(frame, absent)


def is_ruled_out_by_a_flag(frame: Frame, state: State, entry: States, found: Qualifier) -> bool:
    """Whether the callee opens nothing when the flags passed on to it are as on this path."""
    engine, steps, own = frame.engine, entry.possible[found], operations(frame.engine, frame.function)
    call = next((op for op in own if type(op) is ops.Call and op.node == entry.duty), None)
    callee = _callee_with(frame, call, steps[1][0]) if call is not None and len(steps) > 1 else None
    if call is None or callee is None or {ops.STAR, ops.DOUBLE_STAR} & {*call.passing}:
        return False
    unchanged = set(range(len(frame.parameters))).difference(*map(operands.writes, own))
    names, givens = [each.name for each in callee.code.parameters], []
    for place, register in enumerate(call.arguments):
        known = state.known.get(engine.root(register)) if register in unchanged else None
        keyword, index = call.passing[place] if call.passing else "", place + engine.has_receiver(callee)
        is_bound = keyword in names if keyword else index < frame.program.signature(callee).positional
        if known is not None and known.truth is not None and is_bound:
            givens.append((engine.root(names.index(keyword) if keyword else index), Given(truth=known.truth)))
    outcome = (
        frame.summaries.summary(callee, Context(tuple(givens)), FOR_EVIDENCE).returned if givens else None
    )
    return outcome is not None and not any(each.owed() for each in outcome.states.values())


def _callee_with(frame: Frame, call: ops.Call, site: Site) -> Function | None:
    named = (
        frame.program.names.spelt(frame.function, call.spelling),
        *frame.neighbourhood.methods_named(call.method),
    )
    functions = (each for each in named if type(each) is Function)
    return next((each for each in functions if (each.module.path, each.code.name) == site[:2]), None)
