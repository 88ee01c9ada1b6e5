from typing import Annotated, Self

from _stdlib import _Code

from qualpy import From

def timeit(stmt: _Code = ..., setup: _Code = ..., *args, **kwargs) -> float: ...
def repeat(stmt: _Code = ..., setup: _Code = ..., *args, **kwargs) -> list[float]: ...

class Timer:
    def __init__(
        self: Annotated[Self, From()], stmt: _Code = ..., setup: _Code = ..., *args, **kwargs
    ) -> None: ...
