"""Analyses one function in one context."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from qualpy.inference import attributes, boundary, calls, constraints, export, merging
from qualpy.inference.arguments import Arguments
from qualpy.inference.frame import Frame, NeverReturns
from qualpy.inference.interpreter import RAISES, RETURNS, YIELDS, Interpreter
from qualpy.inference.references import Symbol
from qualpy.inference.results import Fault
from qualpy.inference.state import State
from qualpy.inference.summary import Constraint, Context, Outputs, Summary
from qualpy.inference.values import SOMETHING
from qualpy.ir import code as ir
from qualpy.program.entities import Function

if TYPE_CHECKING:
    from qualpy.inference.engine import Engine


def analyse_body(engine: "Engine", function: Function, context: Context, name: str) -> tuple[Summary, Outputs]:
    frame = Frame(engine, function, context, name)
    overrides = engine.dispatcher.overrides.get(function)
    returns, raises = _run_graph(frame) if overrides is None else _run_overrides(frame, overrides)
    export.finish(frame, returns, raises)
    return frame.summary, _outputs(frame)


def _run_graph(frame: Frame) -> tuple[list[State], list[State]]:
    graph = frame.engine.graph(frame.function)
    interpreter = Interpreter(frame, graph)
    starts = boundary.enter(frame, graph)
    start = frame.state.copy()
    interpreter.run(starts)
    returns, raises, pauses = (interpreter.pending.get(way, []) for way in (RETURNS, RAISES, YIELDS))
    if frame.context.phase == "throw":
        # The exception goes on, and the `with` statement is what raises it.
        raises += [] if starts else [start]
        for state in raises:
            state.registers, state.unlikely = [frame.engine.constant(False)], False
        return returns + raises, []
    if frame.context.phase == "enter":
        return [state for state in returns if state.registers[0].refs], raises
    # A consumer may stop at any `yield`, and has then seen what was yielded so far.
    for paused in pauses:
        paused.unlikely = True
        for state in returns:
            merging.merge_heaps(frame, state, paused)
    return returns or pauses, raises


def _run_overrides(frame: Frame, methods: tuple[Function, ...]) -> tuple[list[State], list[State]]:
    """The function that stands for all overrides of a method calls each with what it was given."""
    arguments = Arguments([], awaited=True)
    for index, parameter in enumerate(frame.function.code.parameters):
        value = frame.value_of(frame.engine.root(index))
        frame.parameters.append(value)
        if parameter.kind <= ir.ORDINARY:
            arguments.positional.append(value)
        elif parameter.kind == ir.VAR_POSITIONAL:
            arguments.spread = value
        elif parameter.kind == ir.VAR_KEYWORD:
            arguments.mappings = (value,)
        else:
            arguments.named[parameter.name] = value
    callees = (attributes.value_of_name(frame, method) for method in methods)
    try:
        result = frame.either([partial(calls.call_value, frame, callee, arguments) for callee in callees])
    except NeverReturns:
        result = SOMETHING
    # That one override changes a state is no evidence that this object's method does.
    frame.state.states = {key: entry.in_doubt() for key, entry in frame.state.states.items()}
    frame.summary.requires.clear()
    frame.state.registers = [result]
    return [frame.state], []


def _outputs(frame: Frame) -> Outputs:
    summary, context = frame.summary, frame.context
    for cells in frame.lasting:
        constraints.publish(frame, cells, everything=True)
    faults = list(frame.faults.values())
    unless_called: list[Fault] = []
    if not (context.givens or context.aliases or frame.is_library or context.phase):
        for key, fault in summary.conditional.items():
            (unless_called if key in summary.left_to_callers else faults).append(fault)
    roots = (symbol.root.key for symbol in summary.changes if type(symbol) is Symbol)
    return Outputs(
        [Constraint(lower, upper, *tag) for (lower, upper), tag in frame.constraints.items()],
        faults,
        list(frame.registrations),
        list(frame.callees),
        sorted({root for root in roots if type(root) is int and root >= 0}),
        list(frame.observed.values()),
        unless_called,
        list(frame.caps),
    )
