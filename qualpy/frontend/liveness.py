"""Works out the registers that are live at each block, so that the engine joins only those."""

from qualpy.ir.code import Block, Graph
from qualpy.ir.operands import reads, successors, writes


def mark_live_registers(graph: Graph) -> None:
    blocks = graph.blocks
    if len(blocks) == 1:
        return
    effects = [_read_and_written(block) for block in blocks]
    following = [successors(block.end) for block in blocks]
    has_loop = any(block.loop for block in blocks)
    live = [0] * len(blocks)
    changed = True
    while changed:
        changed = False
        for index in reversed(range(len(blocks))):
            read, written = effects[index]
            after = 0
            for successor in following[index]:
                after |= live[successor]
            before = read | (after & ~written)
            if blocks[index].handler >= 0:
                before |= live[blocks[index].handler]
            if before != live[index]:
                live[index] = before
                changed = has_loop
    for block, registers in zip(blocks, live, strict=True):
        block.live = _members(registers)


def _read_and_written(block: Block) -> tuple[int, int]:
    read = written = 0
    for op in (*block.ops, block.end):
        for register in reads(op):
            if register >= 0 and not written >> register & 1:
                read |= 1 << register
        for register in writes(op):
            written |= 1 << register
    return read, written


def _members(bits: int) -> tuple[int, ...]:
    found = []
    while bits:
        lowest = bits & -bits
        found.append(lowest.bit_length() - 1)
        bits ^= lowest
    return tuple(found)
