"""A form whose fields are its attributes holds what was sent, until someone heeds its validation."""

from qualpy_plugins.web import wrappers

from qualpy.inference.machine.frame import Frame
from qualpy.ir import ops
from qualpy.ir.code import Graph
from qualpy.program.entities import Class, Function


def is_unvalidated(frame: Frame, form: Class) -> bool:
    """Whether this function makes such forms, and neither asks if they are valid nor lets another."""
    graph, program = frame.engine.graph(frame.function), frame.program
    made = [
        op
        for block in graph.blocks
        for op in block.ops
        if type(op) is ops.Call
        and op.spelling.endswith(form.name)
        and program.names.spelt(frame.function, op.spelling) is form
    ]
    uses = [each for call in made for each in wrappers.uses_of(graph, call)]
    return bool(uses) and not any(_may_validate(frame, graph, form, *each) for each in uses)


def _may_validate(frame: Frame, graph: Graph, form: Class, op: object, holders: set[ops.Register]) -> bool:
    if type(op) is ops.GetAttr:
        return op.name == "errors" or _is_own(frame, form, op.name) or _asks_a_field(graph, op)
    if type(op) is not ops.Call:
        return True
    if op.callee not in holders:
        return not op.spelling.endswith(("render_template", "render", "TemplateResponse"))
    if _is_own(frame, form, op.method):
        return True
    return op.method.startswith("validate") and any(wrappers.uses_of(graph, op))


def _is_own(frame: Frame, form: Class, name: str) -> bool:
    """A method that the project has written, or one that no stub has."""
    member = frame.program.classes.member(form, name)
    return member is None or (isinstance(member, Function) and not member.module.is_stub)


def _asks_a_field(graph: Graph, read: ops.GetAttr) -> bool:
    return any(
        op.method == "validate" if type(op) is ops.Call else type(op) is ops.GetAttr and op.name == "errors"
        for op, _ in wrappers.uses_of(graph, read)
    )
