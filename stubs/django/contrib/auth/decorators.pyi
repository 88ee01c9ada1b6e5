from typing import Annotated, TypeVar, overload

from django.views.decorators import _decorate, _Decorator, _view

from qualpy.models import Handler

_T = TypeVar("_T")

login_not_required = _decorate

@overload
def login_required(function: None = ..., *args, **kwargs) -> _Decorator: ...
@overload
def login_required(function: Annotated[_T, Handler(_view)], *args, **kwargs) -> _T: ...
def permission_required(perm, login_url=..., raise_exception=...) -> _Decorator: ...
def user_passes_test(test_func, *args, **kwargs) -> _Decorator: ...
