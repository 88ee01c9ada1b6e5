from typing import Annotated, TypeVar

from qualpy import From

_T = TypeVar("_T")

class _Keeping:
    def __call__(self, obj: _T) -> _T: ...

def method_decorator(decorator, name=...) -> Annotated[_Keeping, From()]: ...
