# Annotations that the standard library's stubs share.
from typing import Annotated, Any, Literal, Protocol, Self, overload

from qualpy import Becomes, Closed, From, Open, Range, Readable, SafeFor, Writable
from qualpy.models import Changed, Command, Kept, Matches, Owned

_Path = Annotated[object, SafeFor("path")]
# The path of a file whose `name` gives it back.
# Or its descriptor, which that file then owns.
_FileName = Annotated[_Path, Kept, Owned]
_KeptName = Annotated[str, SafeFor("path"), From(), Kept]
_Shell = Annotated[object, SafeFor("shell")]
_Command = Annotated[object, Command()]
_Code = Annotated[object, SafeFor("code")]
_Address = Annotated[object, SafeFor("ssrf")]
_Header = Annotated[object, SafeFor("header")]

# Results that hold none of their arguments' text.
_Fresh = Annotated[Any, From()]
_FreshStr = Annotated[str, From()]
_FreshBytes = Annotated[bytes, From()]

_ReadMode = Annotated[str, Matches(r"[bt]?r[bt]?")]
_WriteMode = Annotated[str, Matches(r"[bt]?[wax][bt]?")]

_OpenFile = Annotated[object, Open]
_ReadableFile = Annotated[object, Readable]

_Open = Annotated[Self, Open]
_Reading = Annotated[Self, Readable, Changed]
_Writing = Annotated[Self, Writable, Changed]
_Closing = Annotated[Self, Becomes(Closed)]

class _Reader(Protocol):
    def read(self): ...

# It is no outside data itself, but all that is read from it is.
class _Incoming: ...

# A file's number. It has the state of a file, and nothing but `os.close` or a file object ends it.
class _Descriptor:
    # It may have taken the place of a standard stream, and then has to stay open.
    @overload
    def __gt__(self: Annotated[Self, Owned], other: Literal[2], /) -> bool: ...
    @overload
    def __gt__(self, other, /) -> bool: ...
    __le__ = __gt__
    @overload
    def __eq__(self: Annotated[Self, Owned], other: Literal[0], /) -> bool: ...
    @overload
    def __eq__(self, other: Literal[-1], /) -> Literal[False]: ...
    @overload
    def __eq__(self, other, /) -> bool: ...
    def __index__(self) -> Self: ...

_NewDescriptor = Annotated[_Descriptor, Open, Range(0, None), From()]
