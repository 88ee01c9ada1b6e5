"""Markers for describing libraries in stubs (docs/modelling.md). They do nothing at run time."""

from collections.abc import Callable
from typing import TypeVar

from qualpy.markers.annotations import Marker

__all__ = [
    "Borrowed",
    "Changed",
    "Decodes",
    "Handler",
    "Matches",
    "Owned",
    "Partly",
    "Provider",
    "Reflects",
    "Route",
    "Wraps",
    "handler",
    "operation",
    "record",
]

_T = TypeVar("_T")


class Owned:
    """The callee takes on the duty to close this argument."""


class Borrowed:
    """This result has a state, but the caller has no duty to end it."""


class Wraps:
    """The result wraps this argument: using or closing the wrapper uses or closes it."""


class Changed:
    """The callee changes this argument."""


class Decodes:
    """This result may bring back characters that an escape or a guard had ruled out."""


class Partly:
    """The callee may stop before the end of this iterable."""


class Provider:
    """A handler's parameter that is declared with this call gets the result of this function."""


class Matches(Marker):
    """This overload applies to constant strings that the pattern matches as a whole."""

    def __init__(self, pattern: str, /) -> None:
        super().__init__(pattern)


class Reflects(Marker):
    """A guard that this result passes also clears the parameter, for these kinds or for all."""

    def __init__(self, parameter: str, /, *kinds: str) -> None:
        super().__init__(parameter, *kinds)


class Handler(Marker):
    """The framework calls this function as the prototype describes."""

    def __init__(self, prototype: Callable[..., object], /) -> None:
        super().__init__(prototype)


class Route(Marker):
    """This is a handler's URL rule; the pattern's first group finds its harmless parameters."""

    def __init__(self, harmless: str, /) -> None:
        super().__init__(harmless)


def handler(method: _T) -> _T:
    """The framework calls overrides of this method as its signature describes."""
    return method


def record(definition: _T) -> _T:
    """Subclasses of this class, or classes with this decorator, are built from their fields."""
    return definition


def operation(name: str, /) -> Callable[[_T], _T]:
    """This function behaves as the named built-in operation."""
    return lambda function: function
