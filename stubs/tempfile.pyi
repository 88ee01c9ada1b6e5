from io import IOBase
from typing import Annotated, Self, overload

from _stdlib import _Closing, _FreshStr, _Path, _ReadMode, _WriteMode

from qualpy import Becomes, From, Open, Readable, ReadWrite, SafeFor, Writable

# What is written can be read back, but the name holds none of it.
class _TemporaryFileWrapper(IOBase):
    @property
    def name(self) -> _FreshStr: ...
    def write(self: Annotated[Self, Writable, From("s")], s, /) -> int: ...

@overload
def NamedTemporaryFile(
    mode: _WriteMode, *args, suffix: _Path = ..., prefix: _Path = ..., dir: _Path = ..., **kwargs
) -> Annotated[_TemporaryFileWrapper, Writable, From()]: ...
@overload
def NamedTemporaryFile(
    mode: _ReadMode, *args, suffix: _Path = ..., prefix: _Path = ..., dir: _Path = ..., **kwargs
) -> Annotated[_TemporaryFileWrapper, Readable, From()]: ...
@overload
def NamedTemporaryFile(
    mode=..., *args, suffix: _Path = ..., prefix: _Path = ..., dir: _Path = ..., **kwargs
) -> Annotated[_TemporaryFileWrapper, ReadWrite, From()]: ...

TemporaryFile = NamedTemporaryFile

class SpooledTemporaryFile(_TemporaryFileWrapper):
    def __init__(
        self: Annotated[Self, Becomes(ReadWrite), From()],
        *args,
        suffix: _Path = ...,
        prefix: _Path = ...,
        dir: _Path = ...,
        **kwargs,
    ) -> None: ...

class TemporaryDirectory:
    def __init__(
        self: Annotated[Self, Becomes(Open), From()],
        suffix: _Path = ...,
        prefix: _Path = ...,
        dir: _Path = ...,
        *args,
        **kwargs,
    ) -> None: ...
    def cleanup(self: _Closing) -> None: ...
    def __enter__(self) -> _FreshStr: ...
    def __exit__(self: _Closing, *args) -> None: ...

def mkstemp(
    suffix: _Path = ..., prefix: _Path = ..., dir: _Path = ..., text=...
) -> tuple[int, Annotated[str, SafeFor("path")]]: ...
def mkdtemp(
    suffix: _Path = ..., prefix: _Path = ..., dir: _Path = ...
) -> Annotated[str, SafeFor("path")]: ...
def mktemp(suffix=..., prefix=..., dir=...) -> str: ...
def gettempdir() -> str: ...
