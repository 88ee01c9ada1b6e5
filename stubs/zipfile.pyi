from io import BufferedIOBase, IOBase
from typing import Annotated, Any, Literal, Self, overload

from _client import Member, MemberName
from _stdlib import _Closing, _Open, _Path, _Reader, _Writing
from _web import PathOrFile, Upload

from qualpy import Becomes, From, Readable, ReadWrite, SafeFor, Writable
from qualpy.models import Borrowed, Reflects

def is_zipfile(filename) -> bool: ...

# An archive that is being written can be read too, and its list of names outlives `close`.
class ZipFile:
    @overload
    def __init__(
        self: Annotated[Self, Becomes(Readable), Borrowed, From("file")],
        file: IOBase | Upload | _Reader,
        mode: Literal["r"] = ...,
        *args,
        **kwargs,
    ) -> None: ...
    @overload
    def __init__(
        self: Annotated[Self, Becomes(ReadWrite), From("file")],
        file: IOBase | Upload | _Reader,
        mode=...,
        *args,
        **kwargs,
    ) -> None: ...
    @overload
    def __init__(
        self: Annotated[Self, Becomes(Readable), From()],
        file: PathOrFile,
        mode: Literal["r"] = ...,
        *args,
        **kwargs,
    ) -> None: ...
    @overload
    def __init__(
        self: Annotated[Self, Becomes(ReadWrite), From()], file: PathOrFile, mode=..., *args, **kwargs
    ) -> None: ...
    filelist: list[Member]
    NameToInfo: dict[MemberName, Member]
    def namelist(self) -> Annotated[list[MemberName], Reflects("self", "path")]: ...
    def infolist(self):
        return self.filelist
    def getinfo(self, name) -> Member: ...
    def read(self: Annotated[Self, Readable], name, pwd=...) -> Annotated[bytes, From("self")]: ...
    def testzip(self: Annotated[Self, Readable]) -> Any: ...
    @overload
    def open(
        self: Annotated[Self, Readable], name, mode: Literal["r"] = ..., *args, **kwargs
    ) -> Annotated[BufferedIOBase, Readable, Borrowed, From("self")]: ...
    @overload
    def open(
        self: _Writing, name, mode: Literal["w"], *args, **kwargs
    ) -> Annotated[BufferedIOBase, Writable, From()]: ...
    @overload
    def open(
        self: _Open, name, *args, **kwargs
    ) -> Annotated[BufferedIOBase, ReadWrite, Borrowed, From("self")]: ...
    # Extraction drops ".." and a leading "/" from the members' names.
    def extract(
        self: Annotated[Self, Readable], member, path: _Path = ..., pwd=...
    ) -> Annotated[str, SafeFor("path")]: ...
    def extractall(self: Annotated[Self, Readable], path: _Path = ..., members=..., pwd=...) -> None: ...
    def write(self: _Writing, filename: _Path, *args, **kwargs) -> None: ...
    def writestr(self: _Writing, zinfo_or_arcname, data, *args, **kwargs) -> None: ...
    def mkdir(self: _Writing, zinfo_or_directory_name, mode=...) -> None: ...
    def close(self: _Closing) -> None: ...
    def __enter__(self) -> Self: ...
    def __exit__(self: _Closing, *args) -> None: ...

class PyZipFile(ZipFile): ...

class Path:
    def __init__(self: Annotated[Self, From("root")], root: PathOrFile | ZipFile, at=...) -> None: ...
