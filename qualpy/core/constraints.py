"""Atomic constraints `a <= b` between variables and qualifier constants."""

from collections.abc import Hashable, Iterator
from typing import Generic, NamedTuple, Protocol, TypeVar

from qualpy.core.orders import Qualifier

Variable = Hashable
Step = TypeVar("Step")

# On a constraint: the value is computed from the other, so orders that are not `derived` stop here.
DERIVED = "derived"
STOP_ALL = "*"


_Step_co = TypeVar("_Step_co", covariant=True)


class Steps(Protocol[_Step_co]):
    """Where a constraint came from. Their number is its length, for shortest paths."""

    def __len__(self) -> int: ...
    def __iter__(self) -> Iterator[_Step_co]: ...


class Bound(NamedTuple):
    """An upper bound. `kind` tells apart bounds that different escapes satisfy."""

    qualifier: Qualifier
    kind: str = ""


class Edge(NamedTuple, Generic[Step]):
    lower: Variable
    upper: Variable
    # Error codes of orders, kinds of bound, and DERIVED: what does not pass along this edge.
    stops: frozenset[str]
    steps: Steps[Step]

    def carries(self, qualifier: Qualifier, kind: str = "") -> bool:
        stops = self.stops
        if not stops:
            return True
        if qualifier.order.code in stops or kind in stops or STOP_ALL in stops:
            return False
        return DERIVED not in stops or (
            qualifier.order.derived and qualifier.order.propagates and not qualifier.by_reference
        )


class System(Generic[Step]):
    def __init__(self) -> None:
        self.sources: dict[Qualifier, dict[Variable, None]] = {}
        self.bounds: dict[Variable, list[Bound]] = {}
        self.leaving: dict[Variable, list[Edge[Step]]] = {}

    def at_least(self, variable: Variable, qualifier: Qualifier) -> None:
        self.sources.setdefault(qualifier, {})[variable] = None

    def at_most(self, variable: Variable, bound: Bound) -> None:
        bounds = self.bounds.setdefault(variable, [])
        if bound not in bounds:
            bounds.append(bound)

    def flows(
        self,
        lower: Variable,
        upper: Variable,
        stops: frozenset[str] = frozenset(),
        steps: Steps[Step] = (),
    ) -> None:
        self.leaving.setdefault(lower, []).append(Edge(lower, upper, stops, steps))
