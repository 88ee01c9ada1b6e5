from collections.abc import Callable
from typing import Annotated, TypeVar

from django.http.request import HttpRequest

from qualpy.models import Handler

_T = TypeVar("_T")

# The other parameters are left to the URL table, which knows the harmless ones.
def _view(request: HttpRequest): ...

_Decorator = Annotated[Callable, Handler(_view)]

def _decorate(view_func: Annotated[_T, Handler(_view)], /) -> _T: ...
