"""Joins the functions' constraints into one system, with the fields and globals that they share."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any, cast

from qualpy.core.constraints import Bound, System
from qualpy.inference import labels as label
from qualpy.inference.limits import SMALL
from qualpy.inference.references import ANY_ITEM, ELEMENT, KEYS, REST, key_text
from qualpy.inference.summary import Constraint, Node, Outputs
from qualpy.ir.code import Site

if TYPE_CHECKING:
    from qualpy.inference.engine import Engine

Step = tuple[Site, str]
Path = tuple[str, ...]

_WILDCARDS = frozenset(map(key_text, (ANY_ITEM, REST, ELEMENT)))
_PASSING = ("need", "joint", "read", "write", "if unused")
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
        """A variable that a flow reaches from inside some object is a second variable, so that doubt shows."""
        engine = self._engine
        drops_doubt = engine.limits is not SMALL and not engine.settings.strict
        system: System[Step] = System()
        pending = [(node, False) for node in self._leaving if node[0] == "source"]
        seen = set(pending)
        for node, is_inside in pending:
            fields: Any = node
            if node[0] == "source":
                system.at_least(node, engine.qualifier_by_key(fields[1]))
            elif node[0] == "sink":
                system.at_most(node, Bound(engine.qualifier_by_key(fields[3]), fields[4]))
            onward = [(c.upper, c.labels, c.steps) for c in self._leaving.get(node, ())]
            if node[0] == "write":
                onward += self._readers_of(fields[1], fields[2])
            for upper, labels, steps in onward:
                if drops_doubt and (label.DOUBTFUL in labels or (is_inside and label.PICKED in labels)):
                    continue
                stays_inside = drops_doubt and upper[0] in _PASSING and (is_inside or label.INSIDE in labels)
                ends = ("inside", node) if is_inside else node, ("inside", upper) if stays_inside else upper
                system.flows(*ends, _stops(labels, with_ignores), steps)
                if (upper, stays_inside) not in seen:
                    seen.add((upper, stays_inside))
                    pending.append((upper, stays_inside))
        return system

    def _readers_of(self, owner: str, path: Path) -> Iterator[tuple[Node, label.Labels, tuple[Step, ...]]]:
        for relative in self._family(owner) if path else ():
            for reader in self._readers.get((relative, path[0]), ()):
                read = cast(Path, reader[-1])
                if all(map(_may_overlap, path, read)):
                    beyond = max(path, read, key=len)[min(len(path), len(read)) :]
                    labels = label.FROM_INSIDE if len(path) > len(read) else label.A_PART
                    is_field = any(step[0] == "." and step[1] != "#" for step in beyond)
                    yield reader, labels if is_field else label.NO_LABELS, ()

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
