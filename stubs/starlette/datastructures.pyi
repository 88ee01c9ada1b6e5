from typing import Annotated

from _web import Header, Input, Upload

from qualpy import Tainted, Untainted

# Unlike other frameworks, Starlette lets line breaks through.
class MutableHeaders:
    def __setitem__(self, key: Header, value: Header) -> None: ...
    def append(self, key: Header, value: Header) -> None: ...
    def setdefault(self, key: Header, value: Header) -> str: ...
    def update(self, other: Header) -> None: ...

class _Spooled(Upload):
    name: Annotated[str, Untainted]

class UploadFile(Upload):
    filename: Input
    content_type: Input
    headers: Input
    file: Annotated[_Spooled, Tainted]
    async def read(self, size=...) -> Annotated[bytes, Tainted]: ...
