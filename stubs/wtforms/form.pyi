from typing import Annotated, Self

from _web import Input

from qualpy import From

class Form:
    def __init__(self: Annotated[Self, From()], *args, **kwargs) -> None: ...
    @property
    def data(self) -> Input: ...
    def validate(self, *args, **kwargs) -> bool: ...
