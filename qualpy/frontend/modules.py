"""Lowers a whole file, and finds the positions of its nodes."""

import libcst as cst
from libcst.metadata import CodeRange, MetadataWrapper, PositionProvider

from qualpy.frontend.builder import FileFacts
from qualpy.frontend.functions import lower_body
from qualpy.frontend.ignores import Positions, find_ignores, mark_ignored_nodes
from qualpy.frontend.parsing import parse
from qualpy.frontend.statements import lower_statements
from qualpy.ir.code import MODULE_BODY, FunctionCode, ModuleCode, Span


def lower_file(source: bytes, probes: bool) -> ModuleCode:
    has_comments = b"qualpy:" in source
    tree = parse(source, share_layout=not has_comments)
    module, nodes = _lower_tree(tree, probes)
    if has_comments:
        positions = _positions(tree)
        module.ignores = find_ignores(positions)
        mark_ignored_nodes(module, nodes, positions)
    return module


def locate_nodes(source: bytes) -> dict[str, list[Span]]:
    tree = parse(source)
    _, nodes = _lower_tree(tree, probes=False)
    positions = _positions(tree)
    spans = {name: [_span(positions[node]) for node in numbered] for name, numbered in nodes.items()}
    spans[MODULE_BODY][0] = (1, 1, 1, 1)
    return spans


def _lower_tree(tree: cst.Module, probes: bool) -> tuple[ModuleCode, dict[str, list[cst.CSTNode]]]:
    file = FileFacts(probes)
    code = FunctionCode(MODULE_BODY, "", "module")
    lowered = lower_body(file, None, code, tree, [], lambda builder: lower_statements(builder, tree.body))
    module = ModuleCode(
        {function.name: function for function, _ in lowered},
        star_imports=list(file.star_imports),
        imports=sorted(file.imports),
        foreign_attributes=sorted(file.foreign_attributes),
    )
    return module, {function.name: nodes for function, nodes in lowered}


def _positions(tree: cst.Module) -> Positions:
    return MetadataWrapper(tree, unsafe_skip_copy=True).resolve(PositionProvider)


def _span(where: CodeRange) -> Span:
    return where.start.line, where.start.column + 1, where.end.line, where.end.column + 1
