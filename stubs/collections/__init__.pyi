from collections.abc import Iterable
from typing import TypeVar

from qualpy.models import operation

_T = TypeVar("_T")

@operation("tuple class")
def namedtuple(typename, field_names, **kwargs): ...

@operation("sequence")
class deque:
    @operation("fill")
    def __init__(self, iterable=..., maxlen=...) -> None: ...
    @operation("append")
    def append(self, item, /) -> None: ...
    @operation("prepend")
    def appendleft(self, item, /) -> None: ...
    @operation("extend")
    def extend(self, iterable, /) -> None: ...
    @operation("extend")
    def __iadd__(self, iterable, /): ...
    def extendleft(self, iterable, /) -> None:
        for item in iterable:
            self.appendleft(item)
    @operation("insert")
    def insert(self, index, value, /) -> None: ...
    @operation("pop last")
    def pop(self): ...
    @operation("pop first")
    def popleft(self): ...
    @operation("remove")
    def remove(self, value, /) -> None: ...
    @operation("reverse")
    def reverse(self) -> None: ...
    @operation("rotate")
    def rotate(self, n=..., /) -> None: ...
    @operation("clear")
    def clear(self) -> None: ...
    @operation("copy")
    def copy(self): ...

class OrderedDict(dict):
    @operation("shuffle")
    def move_to_end(self, key, last=...) -> None: ...

class defaultdict(dict):
    def __init__(self, default_factory=None, /, *args, **kwargs) -> None:
        self.default_factory = default_factory
        self.update(*args, **kwargs)
    def __missing__(self, key, /):
        value = self[key] = self.default_factory()
        return value

class Counter(dict):
    def __init__(self, iterable=(), /, **kwds) -> None:
        self.update(iterable)
    def update(self, iterable=(), /, **kwds) -> None:
        for key in iterable:
            self[key] = _count()
    subtract = update
    def most_common(self: Iterable[_T], n=...) -> list[tuple[_T, int]]: ...
    def elements(self: Iterable[_T]) -> list[_T]: ...
    def total(self) -> int: ...

def _count() -> int: ...

class ChainMap(dict):
    # The first mapping that has a key wins, so it is applied last.
    def __init__(self, first=None, second=None, /, *maps) -> None:
        for other in maps:
            self.update(other)
        self.update(second)
        self.update(first)
    def new_child(self, m=None, **kwargs):
        return ChainMap(m, self)

class UserDict(dict):
    @property
    def data(self):
        return self

class UserList(list):
    @property
    def data(self):
        return self
