"""What the operations of a function show as they stand, on whichever path."""

from itertools import pairwise

from qualpy.inference.lookup.engine import Engine
from qualpy.ir import operands, ops
from qualpy.ir.code import Block
from qualpy.program.entities import Function


def operations(engine: Engine, function: Function) -> list[ops.Op]:
    return [op for block in engine.graph(function).blocks for op in block.ops]


def steps_of(engine: Engine, function: Function) -> list[ops.Op | ops.Terminator]:
    return operands.steps(engine.graph(function))


def method_calls(engine: Engine, function: Function) -> list[tuple[ops.Call, Block]]:
    blocks = engine.graph(function).blocks
    return [(op, block) for block in blocks for op in block.ops if type(op) is ops.Call and op.method]


def receiver_of(call: ops.Call) -> str:
    """As it is spelt."""
    return call.spelling.rpartition(".")[0]


def is_discarded(engine: Engine, function: Function, step: ops.GetAttr | ops.Call) -> bool:
    steps = steps_of(engine, function)
    for later in steps[next((at for at, each in enumerate(steps) if each is step), len(steps)) + 1 :]:
        if step.target in operands.reads(later):
            return False
        if step.target in operands.writes(later):
            break
    return True


def treats_result_as_file(engine: Engine, function: Function, call: ops.Call) -> bool:
    """Not if it awaits or drops the result of an `open`, or closes the receiver in its place."""
    closing = f"{receiver_of(call)}.close"
    is_receiver_closed = any(
        (type(op) is ops.Call and op.spelling == closing)
        or (
            type(op) is ops.Enter and type(before) is ops.Move and before.source == call.callee != call.target
        )
        for before, op in pairwise(operations(engine, function))
    )
    return not (call.awaited or is_receiver_closed or is_discarded(engine, function, call))
