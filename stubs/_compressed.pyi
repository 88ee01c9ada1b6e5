# What gzip, bz2 and lzma have in common. They never close a file that they are given.
from io import BufferedIOBase, IOBase
from typing import Annotated, Self, overload

from _stdlib import _Path, _Reader, _ReadMode, _WriteMode
from _web import Upload

from qualpy import Becomes, From, Readable, ReadWrite, Writable
from qualpy.models import Borrowed

@overload
def open(
    filename: IOBase | Upload | _Reader, *args, **kwargs
) -> Annotated[IOBase, ReadWrite, Borrowed, From("filename")]: ...
@overload
def open(filename: _Path, mode: _ReadMode = ..., *args, **kwargs) -> Annotated[IOBase, Readable, From()]: ...
@overload
def open(filename: _Path, mode: _WriteMode, *args, **kwargs) -> Annotated[IOBase, Writable, From()]: ...
@overload
def open(filename: _Path, mode=..., *args, **kwargs) -> Annotated[IOBase, ReadWrite, From()]: ...
def compress(data, *args, **kwargs) -> Annotated[bytes, From("data")]: ...
def decompress(data, *args, **kwargs) -> Annotated[bytes, From("data")]: ...

class CompressedFile(BufferedIOBase):
    @overload
    def __init__(
        self: Annotated[Self, Becomes(ReadWrite), Borrowed, From("filename")],
        filename: IOBase | Upload | _Reader,
        *args,
        **kwargs,
    ) -> None: ...
    @overload
    def __init__(
        self: Annotated[Self, Becomes(Readable), From()],
        filename: _Path,
        mode: _ReadMode = ...,
        *args,
        **kwargs,
    ) -> None: ...
    @overload
    def __init__(
        self: Annotated[Self, Becomes(Writable), From()], filename: _Path, mode: _WriteMode, *args, **kwargs
    ) -> None: ...
    @overload
    def __init__(
        self: Annotated[Self, Becomes(ReadWrite), From()], filename: _Path, mode=..., *args, **kwargs
    ) -> None: ...
    def flush(self) -> None: ...
