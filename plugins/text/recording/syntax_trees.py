"""An allow-list of the classes of node in a syntax tree, as a calculator has before it evaluates the text."""

from collections.abc import Hashable, Iterator

from qualpy_plugins.text import histories, steps

from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import heap
from qualpy.inference.store.knowledge import Element, Known, Test, View, both
from qualpy.inference.store.references import ELEMENT, Instance
from qualpy.inference.store.values import Value
from qualpy.program.entities import Class, External

_FOR_CODE = frozenset({"code"})
_OF_ANY_NODE = frozenset({"AST", "expr", "stmt"})
# With these, all depends on further tests of their names.
_RUN_CODE = frozenset({"Attribute", "Call", "Import", "ImportFrom", "ClassDef", "FunctionDef", "Assign"})
_UNCLEAR = histories.label(steps.Step(steps.UNCLEAR))
_DEEPEST = 2


def is_node(ident: Hashable) -> bool:
    """Whether it is a loop's element in what a stub says reflects a tree."""
    return type(ident) is Element and type(ident.of) is View and ident.of.kinds == _FOR_CODE


def if_listed(frame: Frame, node: Hashable, classes: Value, test: Test) -> Test:
    names = set(_names_in(frame, classes, _DEEPEST))
    if test.if_true is None or not names.isdisjoint(_OF_ANY_NODE):
        return test
    labels = _FOR_CODE if names and names.isdisjoint({"", *_RUN_CODE}) else _UNCLEAR
    return test._replace(if_true=both(test.if_true, {node: Known(labels)}, frame.domains))


def _names_in(frame: Frame, classes: Value, depth: int) -> Iterator[str]:
    """An empty one stands for a class that isn't known."""
    for ref in classes.refs:
        for kind in frame.kinds(ref):
            if type(kind) is Instance and frame.engine.is_container(kind) and depth:
                yield from _names_in(frame, heap.read_item(frame, classes.only(ref), ELEMENT), depth - 1)
            else:
                yield kind.name.rpartition(".")[2] if isinstance(kind, Class | External) else ""
