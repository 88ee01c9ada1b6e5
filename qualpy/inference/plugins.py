"""The interface for value analyses (docs/plugins.md). Everything here is public."""

from collections.abc import Sequence
from typing import Any, Generic, Protocol, TypeVar

from qualpy.program.types import UNREADABLE, Marker

__all__ = ["UNREADABLE", "Domain", "Marker", "Operand", "Place", "Plugin"]

Fact = TypeVar("Fact")


class Domain(Generic[Fact]):
    """An abstract domain. A fact describes a value that is not None; `None` as a fact means "unknown".

    Facts are nested tuples of strings, numbers, booleans, bytes and None, so that they can be cached.
    Every method may answer "unknown", as it does here.
    """

    def constant(self, value: object) -> Fact | None:
        return None

    def declared(self, class_name: str, markers: Sequence[Marker]) -> Fact | None:
        """The fact for a value with this declared class, such as "builtins.int", and these markers."""
        return None

    def join(self, one: Fact, other: Fact) -> Fact | None:
        return one if one == other else None

    def meet(self, one: Fact, other: Fact) -> Fact | None:
        """Both hold."""
        return other

    def widen(self, old: Fact, new: Fact) -> Fact | None:
        """Like `join`, but repeating it must soon change nothing."""
        return old if old == new else None

    def narrow(self, old: Fact, new: Fact) -> Fact | None:
        """After widening, `new` is what one more round gave."""
        return old

    def unary(self, operator: str, operand: Fact) -> Fact | None:
        return None

    def binary(self, operator: str, left: Fact | None, right: Fact | None) -> Fact | None:
        """Arithmetic, and "[]" for a subscript."""
        return None

    def call(self, name: str, arguments: Sequence[Fact | None]) -> Fact | None:
        """A function of a stub, such as "builtins.abs"; also "[:]" for a slice and "f" for an f-string."""
        return None

    def element(self, iterable: Fact) -> Fact | None:
        """What a loop over the value yields."""
        return None

    def compare(self, operator: str, left: Fact | None, right: Fact | None) -> bool | None:
        return None

    def refine(self, operator: str, left: Fact | None, right: Fact | None) -> Fact | None:
        """What holds for the left side where the comparison is true."""
        return left

    def truth(self, fact: Fact) -> bool | None:
        return None

    def refine_truth(self, fact: Fact, truth: bool) -> Fact | None:
        return fact

    def constants(self, fact: Fact) -> tuple[object, ...] | None:
        """Every value that it can have, if those are few."""
        return None

    def prefix(self, fact: Fact) -> str | None:
        """Text that a string surely starts with."""
        return None

    def describe(self, fact: Fact) -> str | None:
        """For `reveal_qualifier` and editors."""
        return None


class Operand(Protocol):
    """A value at one place in the program."""

    def fact(self, domain: Domain[Fact]) -> Fact | None: ...

    def constants(self) -> tuple[object, ...] | None:
        """Every value that it can have, None included, if those are few."""

    def may_be_none(self) -> bool:
        """Whether there is a path on which it is None."""

    def is_never_none(self) -> bool:
        """Whether that is proved."""

    def is_true(self) -> bool:
        """Whether it is proved to be true in a condition."""

    def is_as_declared(self) -> bool:
        """Whether it comes from a caller, and nothing is known of it beyond its declaration."""

    def comes_from_callers(self) -> bool:
        """Whether it depends on an argument."""

    def is_single(self) -> bool:
        """Whether it is one particular object, rather than any of several."""

    def read_from(self) -> "tuple[Operand, Operand | str] | None":
        """Inside an `independent` loop: the owner and the key or attribute that it was read from."""

    def length(self) -> int | None: ...

    def attribute(self, name: str) -> "Operand": ...

    def may_alias(self, other: "Operand") -> bool: ...

    def must_alias(self, other: "Operand") -> bool: ...

    def definitions(self) -> Sequence[tuple[str, int]]:
        """The definitions that reach here and may have given the value: "parameter" and its position,
        "allocation" or "operation" and its node, or "global" and 0."""

    def shared_parts(self) -> Sequence[str]:
        """The arguments and globals with which it has a mutable part in common."""


class Place(Protocol):
    """The operation that a plugin is asked about."""

    @property
    def strict(self) -> bool:
        """Whether doubt should be reported too."""

    @property
    def node(self) -> int:
        """Its number within the function."""

    def report(
        self,
        code: str,
        message: str,
        about: Operand | None = None,
        *,
        node: int | None = None,
        unless_called: bool = False,
    ) -> None:
        """Add a finding. If it arises only from what a caller passes, it is moved to that call.

        With `unless_called`, it is left to the callers whenever the function has any.
        """

    def independent_loops(self) -> Sequence[tuple[range, Operand, dict[Any, Any]]]:
        """Each enclosing `independent` loop: its nodes, what it goes over, and room for a plugin's notes."""


class Plugin:
    """A value analysis: a domain, checks, or both. A third party registers it under `qualpy.plugins`."""

    name: str = ""
    domain: Domain[Any] | None = None

    def applies(self, enabled: frozenset[str], imported: frozenset[str]) -> bool:
        """Whether to take part, given the optional codes that are on and the project's imports."""
        return True

    def require(
        self, place: Place, value: Operand, marker: Marker, class_name: str, what: str, prove: bool
    ) -> None:
        """A value meets a marker at the place `what`. With `prove`, as in an assertion, doubt fails too."""

    def read_field(self, place: Place, owner: Operand, name: str, marker: Marker) -> None:
        """A field that is declared with this marker is read."""

    def operation(self, place: Place, operator: str, operands: Sequence[Operand]) -> None:
        """An arithmetic operator, "[]" (owner, key), or "." (owner)."""

    def access(self, place: Place, owner: Operand | None, key: Operand | str, is_write: bool) -> None:
        """In an `independent` loop: an item, an attribute, any part ("") or, with no owner, a variable."""
