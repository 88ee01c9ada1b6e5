from builtins import property as cached_property
from typing import TypeVar, overload

from qualpy.models import operation

_T = TypeVar("_T")

def _unchanged(function):
    return function

def cache(user_function: _T, /) -> _T: ...
@overload
def lru_cache(maxsize: int | None = ..., typed=...):
    return _unchanged

@overload
def lru_cache(maxsize: _T, typed=...) -> _T: ...
def wraps(wrapped, *args, **kwargs):
    return _unchanged

def update_wrapper(wrapper: _T, wrapped, *args, **kwargs) -> _T: ...
def total_ordering(cls: _T) -> _T: ...
def cmp_to_key(mycmp):
    return lambda value: mycmp(value, value)

def reduce(function, iterable, /, initial=None):
    result = initial
    for item in iterable:
        result = function(item if result is None else result, item)
    return result

class partial:
    def __init__(self, func, /, *args, **keywords) -> None:
        self.func = func
        self.args = args
        self.keywords = keywords
    def __call__(self, /, *args, **keywords):
        return self.func(*self.args, *args, **self.keywords, **keywords)

class partialmethod(partial):
    def __get__(self, obj, cls=None):
        return partial(self.func, obj, *self.args, **self.keywords)

class singledispatch:
    def __init__(self, func) -> None:
        self._functions = [func]
    def register(self, cls, func=None):
        def add(function):
            self._functions.append(function)
            return function

        if func is not None:
            return add(func)
        return add if isinstance(cls, type) else add(cls)
    def __call__(self, *args, **kwargs):
        return _call_by_class(self._functions[_any_index()], args[0], *args, **kwargs)

class singledispatchmethod(singledispatch):
    def __get__(self, obj, cls=None):
        return partial(self, obj)
    def __call__(self, *args, **kwargs):
        return _call_by_class(self._functions[_any_index()], args[1], *args, **kwargs)

def _any_index() -> int: ...
@operation("call by class")
def _call_by_class(functions, subject, /, *args, **kwargs): ...
