"""Cuts a program down for as long as it still shows a mistake."""

import ast
import contextlib
import warnings

from execution import Endless


def shrink(source, shows_mistake):
    """A program from which no single cut can be made. One for which `shows_mistake` raises doesn't count."""
    tree = ast.parse(source)
    best = ast.unparse(tree) + "\n"

    def is_accepted():
        nonlocal best
        with contextlib.suppress(Exception, Endless), warnings.catch_warnings(action="error"):
            text = ast.unparse(tree) + "\n"
            if len(text) < len(best) and shows_mistake(text):
                best = text
                return True
        return False

    earlier = None
    while best != earlier:
        earlier = best
        _cut_statements(tree, is_accepted)
        _cut_expressions(tree, is_accepted)
    return best


def _cut_statements(node, is_accepted):
    for name in ("finalbody", "orelse", "handlers", "body"):
        block = getattr(node, name, [])
        for index in reversed(range(len(block))):
            statement = block[index]
            parts = [getattr(statement, part, []) for part in ("body", "orelse", "finalbody")]
            nothing = [ast.Pass()] if name == "body" and len(block) == 1 else []
            for replacement in (nothing, *filter(None, parts)):
                block[index : index + 1] = replacement
                if is_accepted():
                    break
                block[index : index + len(replacement)] = [statement]
            else:
                _cut_statements(statement, is_accepted)


def _cut_expressions(node, is_accepted):
    for name, value in ast.iter_fields(node):
        children = value if isinstance(value, list) else [value]
        for index, child in enumerate(children):
            if not isinstance(child, ast.AST) or name in ("annotation", "returns"):
                continue
            for replacement in [*_simpler(child, name), child]:
                children[index] = replacement
                setattr(node, name, children if isinstance(value, list) else replacement)
                if replacement is child or is_accepted():
                    break
            _cut_expressions(children[index], is_accepted)


def _simpler(node, role):
    if (
        not isinstance(node, ast.expr)
        or role in ("func", "target", "targets")
        or isinstance(node, ast.Constant)
    ):
        return []
    parts = [part for part in ast.iter_child_nodes(node) if isinstance(part, ast.expr)]
    return [ast.Constant(0), ast.Constant(""), *parts]
