from collections.abc import Callable
from typing import Annotated, Any, overload

from _stdlib import _Incoming

from qualpy import From, Readable, SafeFor, Tainted
from qualpy.models import Changed, Rewrites

_Parsed = Annotated[Any, From("s"), Rewrites("decoded", "\\")]

def _parsed(s) -> _Parsed: ...
def _is_an_object() -> bool: ...

# A hook gets each object, and what it returns takes that one's place.
def _hooked(parsed, hook):
    return hook(parsed) if hook is not None and _is_an_object() else parsed

@overload
def loads(s, *, object_hook: Callable, **kwargs):
    return _hooked(_parsed(s), object_hook)

@overload
def loads(s, *, cls: type[JSONDecoder], **kwargs):
    return cls(**kwargs).decode(s)

@overload
def loads(s, **kwargs) -> _Parsed: ...
@overload
def load(fp, *, object_hook: Callable, **kwargs):
    return _hooked(load(fp), object_hook)

@overload
def load(fp, *, cls: type[JSONDecoder], **kwargs):
    return cls(**kwargs).decode(load(fp))

@overload
def load(fp: _Incoming, **kwargs) -> Annotated[Any, Tainted]: ...
@overload
def load(fp: Annotated[object, Readable, Changed], **kwargs) -> Annotated[Any, From("fp")]: ...

# Line breaks in the data come out escaped.
def dumps(obj, **kwargs) -> Annotated[str, SafeFor("header", "log"), From("obj"), Rewrites("JSON")]: ...
def dump(obj, fp, **kwargs) -> None:
    fp.write(dumps(obj))

class JSONDecodeError(ValueError): ...

class JSONEncoder:
    def encode(self, o) -> Annotated[str, SafeFor("header", "log"), From("o")]: ...

class JSONDecoder:
    def __init__(self, *, object_hook=None, **kwargs) -> None:
        self._hook = object_hook
    def decode(self, s):
        return _hooked(_parsed(s), self._hook)
