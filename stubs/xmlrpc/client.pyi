from typing import Annotated, Self

from _stdlib import _Address

from qualpy import From

class ServerProxy:
    def __init__(self: Annotated[Self, From()], uri: _Address, *args, **kwargs) -> None: ...
    def __enter__(self) -> Self: ...
    def __exit__(self, *args) -> None: ...

Server = ServerProxy
