"""Calls that speak to the checker. At run time each hands its first argument back."""

from collections.abc import Iterable
from typing import TypeVar

_T = TypeVar("_T")
_IterableT = TypeVar("_IterableT", bound=Iterable[object])


def trust(value: _T, qualifier: object, /) -> _T:
    """Take it on trust that the result has this qualifier."""
    return value


def assert_qualifier(value: _T, qualifier: object, /) -> _T:
    """Have the checker prove the qualifier here."""
    return value


def change_qualifier(value: _T, qualifier: object, /) -> _T:
    """Set the object's state here."""
    return value


def reveal_qualifier(value: _T, /) -> _T:
    """Have the checker print what it inferred, as a note."""
    return value


def independent(iterable: _IterableT, /) -> _IterableT:
    """Claim that no round of this loop reads or writes what another round writes."""
    return iterable
