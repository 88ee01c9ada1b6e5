from typing import Annotated, Self

from _stdlib import _Address

from qualpy import From

class POP3:
    def __init__(self: Annotated[Self, From()], host: _Address, *args, **kwargs) -> None: ...

class POP3_SSL(POP3): ...
