"""Which of the prototypes in the stub `_public` says how a function's callers use it."""

from functools import cached_property

from qualpy_plugins.names import names_in

from qualpy.inference.lookup.engine import Engine
from qualpy.ir import syntax
from qualpy.program.entities import Function

CALLED, FILTER, TAG = "called", "filter", "tag"
_SPECIAL = ("__init__", "__call__", "__getitem__", "__setitem__", "__delitem__", "__contains__")


class Callers:
    def __init__(self, engine: Engine) -> None:
        self.engine = engine

    def prototype_for(self, function: Function) -> str | None:
        """None if it isn't public."""
        role = self._in_templates(function) if "public" in self.engine.settings.sources else None
        if role is not None and not _is_test(function):
            return role
        return CALLED if _is_public(function) else None

    @cached_property
    def _registered(self) -> dict[Function, str]:
        """A filter that is given the context first gets its value where others get options."""
        from qualpy_plugins.web.templates.configuration import Configuration

        configuration = Configuration(self.engine, self.engine.program.modules)
        filters = configuration.filters.values()
        found = {each.function: FILTER if each.wanted is None else TAG for each in filters}
        return found | {each.function: TAG for each in configuration.functions.values()}

    def _in_templates(self, function: Function) -> str | None:
        """A template passes what it shows to its filters and tags, and counts on them to escape it."""
        names, above = names_in(self.engine.program), function.code.decorators
        callees = (each.callee if isinstance(each, syntax.Called) else each for each in above)
        decorators = {each.parts[-1] for each in callees if isinstance(each, syntax.Named)}
        by_name = FILTER if decorators & names.page_filters else TAG if decorators & names.page_tags else None
        return self._registered.get(function, by_name)


def _is_test(function: Function) -> bool:
    parts = function.module.name.split(".")
    return any(part in ("tests", "test", "conftest") or part.startswith("test_") for part in parts)


def _is_public(function: Function) -> bool:
    *holders, name = function.code.name.split(".")
    is_nested = function.parent is not None and function.parent.code.kind == "function"
    is_hidden = any(each[0] == "_" for each in holders) or (name[0] in "_<" and name not in _SPECIAL)
    return not (_is_test(function) or is_nested or is_hidden)
