"""What a module's constant, such as `SCHEMES = {"http", "https"}`, is written to hold."""

from qualpy.inference.machine.frame import Frame
from qualpy.inference.store.references import Symbol
from qualpy.inference.store.values import Value
from qualpy.ir import syntax
from qualpy.ir.code import Binding


def written_in(frame: Frame, value: Value) -> list[object]:
    """Its items, as far as they are constants. It is empty for any other value."""
    at = value.location()
    if type(at) is not Symbol or at.scope is None or at.depth != 1 or not str(at.key).isupper():
        return []
    match at.scope.code.bindings.get(str(at.key)):
        case [Binding(value=syntax.Listed(items))]:
            return [frame.program.markers.constant(at.scope, item) for item in items]
    return []
