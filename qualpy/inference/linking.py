"""Joins the functions' constraints into one system, with the fields and globals that they share."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any, cast

from qualpy.core.constraints import Bound, System
from qualpy.inference import labels as label
from qualpy.inference.references import ANY_ITEM, ELEMENT, KEYS, REST, key_text
from qualpy.inference.summary import Constraint, Node, Outputs
from qualpy.ir.code import Site

if TYPE_CHECKING:
    from qualpy.inference.engine import Engine

Step = tuple[Site, str]
Path = tuple[str, ...]

_WILDCARDS = frozenset(map(key_text, (ANY_ITEM, REST, ELEMENT)))
_KEYS, _ELEMENT = key_text(KEYS), key_text(ELEMENT)


class Linker:
    """Builds only the part of the system that some source reaches."""

    def __init__(self, engine: Engine, outputs: list[Outputs]) -> None:
        self._engine = engine
        self._leaving: dict[Node, list[Constraint]] = {}
        for output in outputs:
            for constraint in output.constraints:
                self._leaving.setdefault(constraint.lower, []).append(constraint)
        self.called = called = {key for output in outputs for key in output.callees}
        self._readers: dict[tuple[str, str], list[Node]] = {}
        for node in self._leaving:
            if node[0] == "read" or (node[0] == "if unused" and node[1] not in called):
                owner, path = cast("tuple[str, Path]", node[-2:])
                if path:
                    self._readers.setdefault((owner, path[0]), []).append(node)

    def system(self, with_ignores: bool = True) -> System[Step]:
        engine = self._engine
        system: System[Step] = System()
        pending = [node for node in self._leaving if node[0] == "source"]
        seen = set(pending)
        for node in pending:
            fields: Any = node
            if node[0] == "source":
                system.at_least(node, engine.qualifier_by_key(fields[1]))
            elif node[0] == "sink":
                system.at_most(node, Bound(engine.qualifier_by_key(fields[3]), fields[4]))
            onward = [(c.upper, _stops(c.labels, with_ignores), c.steps) for c in self._leaving.get(node, ())]
            if node[0] == "write":
                onward += [(reader, label.NO_LABELS, ()) for reader in self._readers_of(fields[1], fields[2])]
            for upper, stops, steps in onward:
                system.flows(node, upper, stops, steps)
                if upper not in seen:
                    seen.add(upper)
                    pending.append(upper)
        return system

    def _readers_of(self, owner: str, path: Path) -> Iterator[Node]:
        for relative in self._family(owner) if path else ():
            for reader in self._readers.get((relative, path[0]), ()):
                if all(map(_may_overlap, path, cast(Path, reader[-1]))):
                    yield reader

    def _family(self, owner: str) -> Iterable[str]:
        """A field is shared with ancestors and descendants, but not with siblings."""
        body = self._engine.function_by_key(owner)
        if body.code.kind != "class":
            return (owner,)
        cls, classes = self._engine.class_by_key(owner), self._engine.program.classes
        ancestors = (
            ancestor for member in (cls, *classes.descendants(cls)) for ancestor in classes.order(member)
        )
        return dict.fromkeys(
            relative.key for relative in ancestors if relative is cls or not relative.is_stub
        )


def _may_overlap(one: str, other: str) -> bool:
    if one == other or {one, other} == {_KEYS, _ELEMENT}:
        return True
    return all(step in _WILDCARDS or step[0] == "[" for step in (one, other)) and not _WILDCARDS.isdisjoint(
        (one, other)
    )


def _stops(labels: label.Labels, with_ignores: bool) -> label.Labels:
    """An ignore comment on a step stops what its codes name."""
    codes = [each.removeprefix(label.IGNORED) for each in labels if each.startswith(label.IGNORED)]
    if not codes or not with_ignores:
        return labels
    return labels | {code.removeprefix("taint-") for code in codes}
