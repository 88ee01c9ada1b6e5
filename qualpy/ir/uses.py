"""What a body's own operations show of its variables."""

from qualpy.ir import operands, ops
from qualpy.ir.code import Graph

_OF_MAPPINGS = frozenset({"get", "items", "keys", "values", "setdefault"})
# A variable's register, an attribute's name, or an item's text in a tuple.
Place = ops.Register | str | tuple[str]


def mappings_in(graph: Graph, parameters: int) -> set[Place]:
    """What is used as only a mapping can be: by its methods, by a text, or by its own element."""
    places: dict[ops.Register, Place | None] = {at: at for at in range(parameters)}
    # By an iterator, or an element of it, what the latest such loop goes through.
    looped: dict[ops.Register, Place | None] = {}
    found: list[Place | None] = []
    for op in operands.steps(graph):
        if type(op) is ops.Move and op.name:
            places[op.target], looped[op.target] = op.target, looped.pop(op.source, None)
        elif type(op) is ops.GetAttr:
            places[op.target] = op.name
        elif type(op) is ops.Iterate:
            looped[op.target] = places.get(op.source)
        elif type(op) is ops.Next:
            looped[op.target] = looped.pop(op.iterator, None)
        elif type(op) is ops.Call:
            found += [places.get(op.callee)] * (op.method in _OF_MAPPINGS)
            places[op.target] = None
        elif type(op) is ops.GetItem:
            owner, key = places.get(op.owner), graph.constants[-op.key - 1] if op.key < 0 else None
            found += [owner] * (isinstance(key, str) or looped.get(op.key) == owner)
            places[op.target] = (key,) if isinstance(key, str) else None
    return {each for each in found if each is not None}
