"""The product of the plugins' domains. The engine asks it questions, and any answer may be "unknown"."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

from qualpy.inference.plugins import Domain, Plugin
from qualpy.program.types import Marker

# One fact for each domain, or None if nothing is known in any.
Facts = tuple[Any, ...] | None


class _Guarded:
    """Stands in for a domain. One that raises is reported once and answers "unknown" from then on."""

    def __init__(self, plugin: Plugin, failures: dict[str, str]) -> None:
        for name in vars(Domain):
            if not name.startswith("_"):
                setattr(self, name, guarded(plugin, getattr(plugin.domain, name), failures))


def guarded(plugin: Plugin, method: Callable[..., Any], failures: dict[str, str]) -> Callable[..., Any]:
    name = plugin.name or type(plugin).__name__

    def call(*arguments: object) -> Any:
        if name in failures:
            return None
        try:
            return method(*arguments)
        except Exception as error:
            failures[name] = f"{type(error).__name__}: {error}"
            return None

    return call


class Domains:
    def __init__(self, plugins: Iterable[Plugin], failures: dict[str, str]) -> None:
        owners = [plugin for plugin in plugins if plugin.domain is not None]
        self._position = {id(plugin.domain): index for index, plugin in enumerate(owners)}
        self._domains: list[Any] = [_Guarded(plugin, failures) for plugin in owners]
        self._unknown = (None,) * len(owners)
        self._constants: dict[Facts, tuple[object, ...] | None] = {None: None}

    def fact(self, facts: Facts, domain: Domain[Any]) -> Any:
        return facts and facts[self._position[id(domain)]]

    def _pack(self, parts: list[Any]) -> Facts:
        facts = tuple(parts)
        return None if facts == self._unknown else facts

    def _reduced(self, parts: list[Any]) -> Facts:
        """Where one domain has pinned the value down, the others learn it too."""
        facts = self._pack(parts)
        if facts is not None and None in facts:
            values = self.constants(facts)
            if values is not None and len(values) == 1:
                exact = self.constant(values[0]) or self._unknown
                return tuple(
                    theirs if mine is None else mine for mine, theirs in zip(facts, exact, strict=True)
                )
        return facts

    def constant(self, value: object) -> Facts:
        return self._pack([domain.constant(value) for domain in self._domains])

    def one_of(self, values: Sequence[object]) -> Facts:
        facts = self.constant(values[0]) if values else None
        for value in values[1:]:
            facts = self.join(facts, self.constant(value))
        return facts

    def declared(self, class_name: str, markers: Sequence[Marker]) -> Facts:
        return self._pack([domain.declared(class_name, markers) for domain in self._domains])

    def _merge(self, method: str, one: Facts, other: Facts) -> Facts:
        if one is None or other is None:
            return None
        if one is other:
            return one
        return self._pack(
            [
                None if a is None or b is None else getattr(domain, method)(a, b)
                for domain, a, b in zip(self._domains, one, other, strict=True)
            ]
        )

    def join(self, one: Facts, other: Facts) -> Facts:
        return self._merge("join", one, other)

    def widen(self, old: Facts, new: Facts) -> Facts:
        return self._merge("widen", old, new)

    def narrow(self, old: Facts, new: Facts) -> Facts:
        return self._merge("narrow", old, new) or old

    def meet(self, one: Facts, other: Facts) -> Facts:
        if one is None or other is None or one is other:
            return one or other
        return self._pack(
            [
                b if a is None else a if b is None else domain.meet(a, b)
                for domain, a, b in zip(self._domains, one, other, strict=True)
            ]
        )

    def _pairs(self, left: Facts, right: Facts) -> Iterable[tuple[Any, Any, Any]]:
        return zip(self._domains, left or self._unknown, right or self._unknown, strict=True)

    def _known(self, facts: Facts) -> Iterable[tuple[Any, Any]]:
        return ((domain, fact) for domain, fact, _ in self._pairs(facts, None) if fact is not None)

    def _each(self, facts: Facts, ask: Callable[[Any, Any], Any]) -> Facts:
        if facts is None:
            return None
        return self._reduced(
            [None if f is None else ask(domain, f) for domain, f, _ in self._pairs(facts, None)]
        )

    def unary(self, operator: str, operand: Facts) -> Facts:
        return self._each(operand, lambda domain, fact: domain.unary(operator, fact))

    def element(self, iterable: Facts) -> Facts:
        return self._each(iterable, lambda domain, fact: domain.element(fact))

    def refine_truth(self, facts: Facts, truth: bool) -> Facts:
        return self._each(facts, lambda domain, fact: domain.refine_truth(fact, truth))

    def binary(self, operator: str, left: Facts, right: Facts) -> Facts:
        if left is None and right is None:
            return None
        return self._reduced([domain.binary(operator, a, b) for domain, a, b in self._pairs(left, right)])

    def call(self, name: str, arguments: Sequence[Facts]) -> Facts:
        return self._reduced(
            [
                domain.call(name, [facts and facts[index] for facts in arguments])
                for index, domain in enumerate(self._domains)
            ]
        )

    def refine(self, operator: str, left: Facts, right: Facts) -> Facts:
        if right is None:
            return left
        return self._reduced([domain.refine(operator, a, b) for domain, a, b in self._pairs(left, right)])

    def compare(self, operator: str, left: Facts, right: Facts) -> bool | None:
        if left is not None and right is not None:
            for domain, a, b in self._pairs(left, right):
                if (verdict := domain.compare(operator, a, b)) is not None:
                    return bool(verdict)
        return None

    def truth(self, facts: Facts) -> bool | None:
        return next((v for domain, fact in self._known(facts) if (v := domain.truth(fact)) is not None), None)

    def constants(self, facts: Facts) -> tuple[object, ...] | None:
        if facts not in self._constants:
            answers = [values for domain, fact in self._known(facts) if (values := domain.constants(fact))]
            self._constants[facts] = min(answers, key=len, default=None)
        return self._constants[facts]

    def prefix(self, facts: Facts) -> str:
        return next((text for domain, fact in self._known(facts) if (text := domain.prefix(fact))), "")

    def describe(self, facts: Facts) -> list[str]:
        return [text for domain, fact in self._known(facts) if (text := domain.describe(fact))]
