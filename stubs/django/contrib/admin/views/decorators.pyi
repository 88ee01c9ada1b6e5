from typing import Annotated, TypeVar, overload

from django.views.decorators import _Decorator, _view

from qualpy.models import Handler

_T = TypeVar("_T")

@overload
def staff_member_required(view_func: None = ..., *args, **kwargs) -> _Decorator: ...
@overload
def staff_member_required(view_func: Annotated[_T, Handler(_view)], *args, **kwargs) -> _T: ...
