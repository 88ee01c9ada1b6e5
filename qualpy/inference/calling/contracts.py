"""What a signature's markers require before a call, and say after it, with or without a body."""

from collections.abc import Callable

from qualpy.core.orders import Qualifier
from qualpy.core.states import AS_ON_ENTRY, States
from qualpy.inference.calling import matching
from qualpy.inference.checking import access, declared, failures, leaks, requirements
from qualpy.inference.lookup import typed
from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import contents, heap, origins, typestate
from qualpy.inference.store.arguments import Arguments
from qualpy.inference.store.knowledge import Knowledge, StateTest, Test, both, cleared
from qualpy.inference.store.references import ANY_ITEM, Alloc, Symbol
from qualpy.inference.store.values import PLAIN, Value
from qualpy.program.entities import Function
from qualpy.program.signatures import PROPERTY, Signature
from qualpy.program.types import UNPACKED, Claim, Form, Marks, Type


def changes_state(signature: Signature, surely: bool = False) -> bool:
    """With `surely`, only a transition counts, or what a user says holds afterwards."""
    marks = [signature.types[index].marks for index in signature.marked]
    if surely:
        return any(
            m.becomes.states or m.becomes.is_written or m.if_true.is_written or m.if_false.is_written
            for m in marks
        )
    return any(
        m.becomes.states or m.if_true.states or m.if_false.states or m.taken_from or "Changed" in m.flags
        for m in marks
    )


def before_call(frame: Frame, function: Function, signature: Signature, bound: matching.Bound) -> None:
    callee = f"{frame.spelling or function.name}()"
    for index in signature.marked:
        kind, name = signature.types[index], function.code.parameters[index].name
        what = callee if name == "self" else f'the argument "{name}" of {callee}'
        for value in _taken(frame, signature, bound, index):
            was_lifting, frame.lifts = frame.lifts, signature.is_wrapped and frame.calls_given
            try:
                requirements.require(frame, value, kind, what, frame.node_of(value))
            finally:
                frame.lifts = was_lifting
            if "Restrict" in kind.marks.flags:
                # A pair of Restrict parameters is judged once, at the second.
                rest = [
                    at
                    for at, other in enumerate(signature.types)
                    if at < index or "Restrict" not in other.marks.flags
                ]
                others = [each for at in rest for each in bound.each(frame, signature, at)]
                access.check_argument(frame, name, value, others)
            if frame.state.states and not frame.is_tried and kind.marks.note("Fails"):
                leaks.note_risk(frame, value)
            if frame.is_tried and "Quoted" in kind.marks.flags:
                failures.throw_refusal(frame, value, frame.engine.refusal, callee)
            if "Owned" in kind.marks.flags:
                # With the callers' objects inside it, such as the arguments of a thread.
                held = dict.fromkeys(contents.reachable(frame, [value]), PLAIN)
                typestate.give_away(frame, Value(held | value.refs, ident=value.ident))
            elif frame.state.states and kind.marks.note("Handler"):
                # It runs later, and may close what it has captured.
                typestate.hand_on(frame, value)
            if kind.holds_marked and not function.code.body and "Const" not in kind.marks.flags:
                _fill_with_sources(frame, value, kind, what)


def _taken(frame: Frame, signature: Signature, bound: matching.Bound, index: int) -> list[Value]:
    """With `Unpack`, the type is that of all the gathered arguments together."""
    if UNPACKED not in signature.types[index].marks.flags:
        return bound.each(frame, signature, index)
    return [
        (matching.gathered_named if index == signature.var_keyword else matching.gathered_positional)(
            frame, bound
        )
    ]


def declared_result(frame: Frame, function: Function, signature: Signature, result: Value) -> Value:
    kind, what = signature.result, f"{frame.spelling or function.name}()"
    for state in kind.marks.claim.states:
        result = declared.as_one_object(frame, result, state, kind)
        declared.declare_state(frame, result, state, what, kind)
    return declared.assume(frame, result, kind, what)


def when_awaited(frame: Frame, function: Function, given: list[Value], run: Callable[[], Value]) -> Value:
    """The states that a coroutine requires and brings about, round the run of its body."""
    signature = frame.program.signature(function)
    for index in signature.marked:
        for state in signature.types[index].marks.claim.states:
            typestate.require(
                frame, given[index], state, frame.step(f"used here: {function.name}()"), frame.node
            )
    return after_call(frame, function, signature, matching.Bound([*given], Arguments([])), run())


def _fill_with_sources(frame: Frame, value: Value, kind: Type, what: str) -> None:
    """A mutable container is invariant: a callee that takes a list of Tainted may put some in."""
    is_mutable = kind.form is Form.INSTANCE and kind.cls is not frame.engine.tuple.cls
    item = typed.item_type(frame.engine, kind, ANY_ITEM)
    if is_mutable and (sources := origins.sources_of(frame, item.marks.claim, f"an item of {what}")):
        heap.write(
            frame,
            value,
            ANY_ITEM,
            declared.instantiate(frame, frame.engine.unmarked(item), "").with_flows(sources),
        )


def after_call(
    frame: Frame, function: Function, signature: Signature, bound: matching.Bound, result: Value
) -> Value:
    if_true: Knowledge = {}
    if_false: Knowledge = {}
    tests: list[StateTest] = []
    for index in signature.marked:
        marks = signature.types[index].marks
        if not (marks.becomes or marks.if_true or marks.if_false):
            continue
        for value in bound.each(frame, signature, index):
            for state in marks.becomes.states:
                typestate.transition(frame, value, state, owed="Borrowed" not in marks.flags)
                if any(required.order is state.order for required in marks.claim.states):
                    frame.stepped_protocols.add((value.location(), state.order))
            frame.learn(_knowledge(frame, value, marks.becomes))
            if_true |= _knowledge(frame, value, marks.if_true)
            if_false |= _knowledge(frame, value, marks.if_false)
            tests += _state_tests(frame, value, marks, signature)
    if not (if_true or if_false or tests):
        return result
    old = result.test or Test({}, {})
    sides = (
        None if was is None else both(was, new, frame.domains)
        for was, new in zip(old[:2], (if_true, if_false), strict=True)
    )
    # What the body returns says nothing against its declaration.
    facts = result.facts if not tests or not function.code.body else None
    return Value(
        result.refs, result.flows, facts, result.ident, Test(next(sides), next(sides), (*old.states, *tests))
    )


def _knowledge(frame: Frame, value: Value, claim: Claim) -> Knowledge:
    if not (claim.qualifiers or claim.safe_for or claim.markers):
        return {}
    facts = frame.domains.declared("", claim.markers) if claim.markers else None
    found = cleared(value.ident, typed.labels_of(frame.engine, claim), facts)
    if value.ident in found and any(marker.name == "qualpy.NonNull" for marker in claim.markers):
        found[value.ident].is_none = False
    return found


def _state_tests(frame: Frame, value: Value, marks: Marks, signature: Signature) -> list[StateTest]:
    tests = []
    for order in dict.fromkeys(state.order for state in (*marks.if_true.states, *marks.if_false.states)):
        if_true, if_false = (
            next((s for s in c.states if s.order is order), None) for c in (marks.if_true, marks.if_false)
        )
        has_precondition = any(state.order is order for state in marks.claim.states)
        if "Changed" in marks.flags and if_true and if_false:
            # A failed attempt shows a state only where nothing was known, and leaves a known one.
            entry = typestate.current(frame, value, order)
            failed = (
                States({if_false: frame.step(f"tested to be {if_false.name}")})
                if entry is AS_ON_ENTRY
                else AS_ON_ENTRY
            )
            tests += typestate.branch(frame, value, order, _change_to(frame, if_true), failed)
        elif (
            signature.binding == PROPERTY
            or "Const" in marks.flags
            or (if_true and if_false and not has_precondition)
        ):
            tests += typestate.test(frame, value, if_true, if_false)
        else:
            tests += typestate.branch(
                frame, value, order, _change_to(frame, if_true), _change_to(frame, if_false)
            )
    return tests


def _change_to(frame: Frame, state: Qualifier | None) -> States:
    if state is None:
        return AS_ON_ENTRY
    steps = frame.step(f"{frame.spelling}() can make it {state.name}")
    return States({state: steps}, duty=frame.node if state.must_leave else None)


def on_entry(frame: Frame) -> None:
    """Inside the body, what the signature requires of the arguments holds."""
    for index in frame.signature.marked:
        parameter, marks = frame.function.code.parameters[index], frame.signature.types[index].marks
        value = frame.parameters[index]
        location = value.location()
        for state in marks.claim.states if location is not None else ():
            steps = frame.step(f'the parameter "{parameter.name}" is {state.name}', parameter.node)
            frame.state.states[location, state.order] = States({state: steps}, only_tested=True)
        if "Restrict" in marks.flags:
            frame.parameters[index] = access.restrict(
                frame, value, parameter.name, range(parameter.node, 2**31)
            )


def on_return(frame: Frame, result: Value) -> None:
    """A declared transition is checked against the body, where the body makes one."""
    truth = frame.engine.truth_of(result)
    for index in frame.signature.marked:
        marks, value = frame.signature.types[index].marks, frame.parameters[index]
        promised = marks.becomes.states + (
            () if truth is None else (marks.if_true if truth else marks.if_false).states
        )
        for state in promised if type(value.location()) in (Alloc, Symbol) else ():
            entry = typestate.current(frame, value, state.order)
            if (
                entry is not None
                and not entry.only_tested
                and entry.sure
                and (wrong := entry.offenders(state))
            ):
                name = frame.function.code.parameters[index].name
                message = f'"{name}" is declared to become {state.name}, but here it is {wrong[0].name}'
                frame.fault(state.order.code, message, entry.possible[wrong[0]], frame.node or None)
