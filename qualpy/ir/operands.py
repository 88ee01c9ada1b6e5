"""Which registers each operation reads and writes, and which blocks follow a block."""

from collections.abc import Iterator

from qualpy.ir import ops
from qualpy.ir.code import Graph
from qualpy.ir.ops import Op, Register, Terminator

_READ = frozenset(
    "source owner key callee decorator left right operand subject pattern_class manager condition iterator".split()  # noqa: E501, SIM905
)
_READ_MANY = frozenset({"arguments", "parts", "items", "bounds"})
_KINDS = (*Op.__args__, *Terminator.__args__)
_SINGLE = {kind: [f for f in kind.__struct_fields__ if f in _READ] for kind in _KINDS}
_MANY = {kind: [f for f in kind.__struct_fields__ if f in _READ_MANY] for kind in _KINDS}


def reads(op: Op | Terminator) -> Iterator[Register]:
    kind = type(op)
    for name in _SINGLE[kind]:
        register = getattr(op, name)
        if register is not None:
            yield register
    for name in _MANY[kind]:
        yield from getattr(op, name)
    if isinstance(op, ops.MakeFunction):
        yield from (register for _, register in op.defaults)


def writes(op: Op | Terminator) -> tuple[Register, ...]:
    if type(op) is ops.Unpack:
        return op.targets
    target = getattr(op, "target", None)
    return () if target is None else (target,)


def successors(end: Terminator) -> tuple[int, ...]:
    if type(end) is ops.Jump:
        return (end.to,)
    if type(end) is ops.Branch:
        return end.if_true, end.if_false
    if type(end) is ops.Next:
        return end.body, end.done
    return ()


def steps(graph: Graph) -> list[ops.Op | ops.Terminator]:
    """In the order of the source."""
    return [step for block in graph.blocks for step in (*block.ops, block.end)]
