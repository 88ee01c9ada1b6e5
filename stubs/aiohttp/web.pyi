from collections.abc import Callable
from typing import Annotated, Any, Self, TypeVar, overload

from _web import (
    Clean,
    FilePath,
    Header,
    HeaderNames,
    Html,
    HtmlType,
    Input,
    InputText,
    Link,
    Location,
    OwnPath,
    RouteArguments,
)

from qualpy import From, SafeFor, Tainted
from qualpy.models import Handler, Route

_T = TypeVar("_T")
_New = Annotated[Self, From()]
_OwnUrl = Annotated[Any, Tainted, SafeFor("redirect")]

class BaseRequest:
    query: Input
    query_string: InputText
    headers: Input
    raw_headers: Input
    cookies: Input
    content: Input
    content_type: InputText
    forwarded: Input
    host: _OwnUrl
    path: OwnPath
    path_qs: OwnPath
    raw_path: OwnPath
    # Properties such as `query` would inherit what the whole is safe for.
    url: Input
    rel_url: Input
    async def read(self) -> Annotated[bytes, Tainted]: ...
    async def text(self) -> InputText: ...
    async def json(self, **kwargs) -> Input: ...
    async def post(self) -> Input: ...
    async def multipart(self) -> Input: ...

class Request(BaseRequest):
    match_info: RouteArguments
    app: Application

# Line breaks in headers are rejected when they are sent.
class _Headers:
    def __setitem__(self, key: Header, value) -> None: ...
    def add(self, key: Header, value) -> None: ...

class StreamResponse:
    headers: _Headers
    def set_cookie(self, name: Header, value, **kwargs) -> None: ...

class Response(StreamResponse):
    @overload
    def __init__(
        self: _New,
        *,
        body: Html = ...,
        text: Html = ...,
        headers: HeaderNames = ...,
        content_type: HtmlType,
        **kwargs,
    ) -> None: ...
    @overload
    def __init__(self: _New, *, headers: HeaderNames = ..., **kwargs) -> None: ...

class FileResponse(StreamResponse):
    def __init__(self: _New, path: FilePath, *args, **kwargs) -> None: ...

class WebSocketResponse(StreamResponse):
    async def receive(self, timeout=...) -> Input: ...
    async def receive_str(self, **kwargs) -> InputText: ...
    async def receive_bytes(self, **kwargs) -> Input: ...
    async def receive_json(self, **kwargs) -> Input: ...
    def __aiter__(self) -> Input: ...

def json_response(data=..., **kwargs) -> Annotated[Response, From()]: ...

class _Move(Response, Exception):
    def __init__(self: _New, location: Location, **kwargs) -> None: ...

class HTTPFound(_Move): ...
class HTTPMovedPermanently(_Move): ...
class HTTPPermanentRedirect(_Move): ...
class HTTPSeeOther(_Move): ...
class HTTPTemporaryRedirect(_Move): ...

def _handler(request: Request): ...

# A pattern of letters, digits, `_` and `-`.
_Rule = Annotated[str, Route(r"\{(\w+):(?:\\[dw]|\[(?:\\[dw-]|[\w-])+\]|[\w|+*?-]|\{[\d,]+\})+\}")]
_Handler = Annotated[Callable, Handler(_handler)]

def route(method, path: _Rule, handler: _Handler, **kwargs) -> Clean: ...
def get(path: _Rule, handler: _Handler, **kwargs) -> Clean: ...

post = put = patch = delete = head = options = get

def middleware(f: Annotated[_T, Handler(_handler)]) -> _T: ...

class RouteTableDef:
    def route(self, method, path: _Rule, **kwargs) -> _Handler: ...
    def get(self, path: _Rule, **kwargs) -> _Handler: ...
    post = put = patch = delete = head = options = get

class _Resource:
    def add_route(self, method, handler: _Handler, **kwargs) -> Clean: ...
    def url_for(self, **kwargs) -> Link: ...

class UrlDispatcher:
    def __getitem__(self, name) -> _Resource: ...
    def add_resource(self, path: _Rule, **kwargs) -> _Resource: ...
    def add_route(self, method, path: _Rule, handler: _Handler, **kwargs) -> Clean: ...
    def add_get(self, path: _Rule, handler: _Handler, **kwargs) -> Clean: ...
    add_post = add_put = add_patch = add_delete = add_head = add_options = add_get

class Application:
    router: UrlDispatcher

class View:
    request: Request
