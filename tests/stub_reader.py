"""Reads the shipped stubs with `ast`, so that comparing them with libraries needs none of the checker."""

import ast
from dataclasses import dataclass
from functools import cache
from pathlib import Path

STUBS = Path(__file__).parent.parent / "stubs"
FUNCTIONS = (ast.FunctionDef, ast.AsyncFunctionDef)


@dataclass
class Definition:
    """The statements that define one name (several for overloads), and the stub that they stand in."""

    module: str
    nodes: list


@cache
def stub_files():
    return {
        ".".join(path.relative_to(STUBS).with_suffix("").parts).removesuffix(".__init__"): path
        for path in sorted(STUBS.rglob("*.pyi"))
    }


def is_public(name):
    return not name.startswith("_") or (name.startswith("__") and name.endswith("__"))


def _imported_module(module, statement):
    if not statement.level:
        return statement.module
    package = module.split(".") + ["__init__"] * (stub_files()[module].stem == "__init__")
    return ".".join(filter(None, [*package[: -statement.level], statement.module]))


def _bound_names(module, body):
    names = {}
    for statement in body:
        if isinstance(statement, (*FUNCTIONS, ast.ClassDef)):
            names.setdefault(statement.name, Definition(module, [])).nodes.append(statement)
        elif isinstance(statement, ast.Assign | ast.AnnAssign):
            for target in getattr(statement, "targets", None) or [statement.target]:
                names[target.id] = Definition(module, [statement])
        elif isinstance(statement, ast.Import):
            for alias in statement.names:
                name = alias.asname or alias.name.partition(".")[0]
                imported = ast.alias(alias.name if alias.asname else name, alias.asname)
                names[name] = Definition(module, [ast.Import([imported])])
        elif isinstance(statement, ast.ImportFrom):
            source = _imported_module(module, statement)
            for alias in statement.names:
                if alias.name == "*":
                    names |= exports(source)
                else:
                    single = ast.ImportFrom(source, [alias], 0)
                    names[alias.asname or alias.name] = Definition(module, [single])
    return names


@cache
def namespace(module):
    path = stub_files().get(module)
    return _bound_names(module, ast.parse(path.read_bytes(), path).body) if path else {}


def exports(module):
    """The public names. An import is one only in the form `x as x`."""

    def is_exported(name, node):
        is_import = isinstance(node, ast.Import | ast.ImportFrom)
        return is_public(name) and (not is_import or node.names[0].name == node.names[0].asname)

    return {name: found for name, found in namespace(module).items() if is_exported(name, found.nodes[0])}


def _member(owner, name):
    if isinstance(owner, str):
        found = namespace(owner).get(name)
        submodule = f"{owner}.{name}"
        return submodule if found is None or submodule in stub_files() and is_import(found) else follow(found)
    if owner and isinstance(owner.nodes[0], ast.ClassDef):
        return members(owner).get(name)
    return None


def is_import(definition):
    return isinstance(definition.nodes[0], ast.Import | ast.ImportFrom)


def resolve(module, expression):
    """What a dotted name means: a definition, a dotted name outside the stubs' files, or None."""
    if isinstance(expression, ast.Subscript):
        return resolve(module, expression.value)
    if isinstance(expression, ast.Attribute):
        return _member(resolve(module, expression.value), expression.attr)
    if isinstance(expression, ast.Name):
        found = namespace(module).get(expression.id) or namespace("builtins").get(expression.id)
        return found and follow(found)
    return None


def follow(definition):
    """Goes through imports and plain aliases."""
    node = definition.nodes[0]
    if isinstance(node, ast.Import):
        return node.names[0].name
    if isinstance(node, ast.ImportFrom):
        return _member(node.module, node.names[0].name)
    if isinstance(node, ast.Assign) and isinstance(node.value, ast.Name | ast.Attribute):
        return resolve(definition.module, node.value) or definition
    return definition


def bases(definition):
    return [resolve(definition.module, base) for base in definition.nodes[0].bases]


def _is_class(found):
    return isinstance(found, Definition) and isinstance(found.nodes[0], ast.ClassDef)


def declares_qualifier(definition):
    return any(
        declares_qualifier(base) if _is_class(base) else isinstance(base, str) and base.startswith("qualpy.")
        for base in bases(definition)
    )


def members(definition):
    """A class's own members, and those of bases that exist only in the stubs."""
    inherited = {}
    for base in filter(_is_class, reversed(bases(definition))):
        if base.module.startswith("_") or base.nodes[0].name.startswith("_"):
            inherited |= members(base)
    own = _bound_names(definition.module, definition.nodes[0].body)
    for name, found in own.items():
        value = getattr(found.nodes[0], "value", None)
        if isinstance(value, ast.Name) and value.id in own:
            own[name] = own[value.id]
    return inherited | own
