"""The IR as text, for tests and for debugging."""

from msgspec import structs

from qualpy.ir.code import FunctionCode, Graph
from qualpy.ir.encoding import decode_graph
from qualpy.ir.operands import reads, successors, writes
from qualpy.ir.ops import Op, Register, Terminator

_DETAILS = ("name", "method", "operator", "kind", "module", "function")


def format_function(code: FunctionCode) -> str:
    lines = [f"{code.kind} {code.name}({', '.join(parameter.name for parameter in code.parameters)})"]
    if code.body:
        graph = decode_graph(code.body)
        for index, block in enumerate(graph.blocks):
            lines.append(f"B{index}:" + (f"  except B{block.handler}" if block.handler >= 0 else ""))
            lines.extend(f"  {_format_op(op, graph)}" for op in block.ops)
            targets = "".join(f" B{target}" for target in successors(block.end))
            lines.append(f"  {_format_op(block.end, graph)}{targets}")
    return "\n".join(lines)


def _format_op(op: Op | Terminator, graph: Graph) -> str:
    def register(number: Register) -> str:
        return repr(graph.constants[-number - 1]) if number < 0 else f"r{number}"

    fields = structs.asdict(op)
    words = [type(op).__name__, *(fields[name] for name in _DETAILS if fields.get(name))]
    text = " ".join([*words, *map(register, reads(op))])
    return f"{', '.join(map(register, writes(op)))} = {text}" if writes(op) else text
