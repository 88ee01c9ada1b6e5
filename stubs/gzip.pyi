from io import BufferedIOBase
from typing import Annotated, Self, overload

from _compressed import compress as compress
from _compressed import decompress as decompress
from _compressed import open as open
from _stdlib import _Path, _ReadMode, _WriteMode

from qualpy import Becomes, From, Readable, ReadWrite, Writable
from qualpy.models import Borrowed

class GzipFile(BufferedIOBase):
    @overload
    def __init__(
        self: Annotated[Self, Becomes(Writable), Borrowed, From()],
        filename=...,
        *,
        mode: _WriteMode,
        fileobj,
        **kwargs,
    ) -> None: ...
    @overload
    def __init__(
        self: Annotated[Self, Becomes(ReadWrite), Borrowed, From("fileobj")],
        filename=...,
        mode=...,
        *,
        fileobj,
        **kwargs,
    ) -> None: ...
    @overload
    def __init__(
        self: Annotated[Self, Becomes(ReadWrite), Borrowed, From("fileobj")],
        filename,
        mode,
        compresslevel,
        fileobj,
        mtime=...,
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
        self: Annotated[Self, Becomes(ReadWrite), From()], filename: _Path = ..., *args, **kwargs
    ) -> None: ...
