from collections.abc import Iterable
from typing import TypeVar

_T = TypeVar("_T")

def _one_of(values: Iterable[_T]) -> _T: ...

class ContextVar:
    def __init__(self, name, *, default=None) -> None:
        self._values = [default]
    def set(self, value, /):
        self._values.append(value)
    def get(self, default=None, /):
        return _one_of([*self._values, default])
