from collections.abc import Callable
from typing import Annotated

from _stdlib import _Code
from _web import Clean, InputText, ReversedUrl
from django.http.request import HttpRequest

from qualpy import Becomes, From, IfTrue, SafeFor, Untainted
from qualpy.models import Extras, Handler, Route, operation

# By convention, `extra_context` is a dict from the table of URLs.
def _view(request: HttpRequest, *args: InputText, extra_context: object = ..., **kwargs: InputText): ...

_View = Annotated[Callable, Handler(_view)]
_Path = Annotated[str, Route(r"<(?:int|slug|uuid):(\w+)>", r"<(?:str:)?(\w+)>")]
# No name is harmless by its form: a pattern says itself what its groups admit.
_Pattern = Annotated[str, Route(r"(?!)()")]

def path(route: _Path, view: _View, kwargs: Annotated[object, Extras] = ..., name=...) -> Clean: ...
def re_path(route: _Pattern, view: _View, kwargs: Annotated[object, Extras] = ..., name=...) -> Clean: ...
def include(arg, namespace=None):
    return arg

@operation("converter")
def register_converter(converter, type_name) -> None: ...
def reverse(viewname, *args, **kwargs) -> ReversedUrl: ...
def reverse_lazy(viewname, *args, **kwargs) -> ReversedUrl: ...

class ResolverMatch:
    func: Annotated[Callable, Untainted]
    route: Annotated[str, Untainted]
    url_name: Annotated[str, Untainted]
    view_name: Annotated[str, Untainted]
    app_name: Annotated[str, Untainted]
    namespace: Annotated[str, Untainted]

# A path that one of the site's rules matches stays on the site.
def resolve(
    path: Annotated[object, Becomes(SafeFor("redirect"))], urlconf=...
) -> Annotated[ResolverMatch, From("path")]: ...
def is_valid_path(path: Annotated[object, IfTrue(SafeFor("redirect"))], urlconf=...) -> bool: ...
def translate_url(url, lang_code) -> Annotated[str, From("url")]: ...
def get_callable(lookup_view: _Code) -> Clean: ...
