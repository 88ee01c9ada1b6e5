from typing import Annotated, Any

from _web import Input, Link, RouteArguments, SessionStore

from qualpy import SafeFor, Tainted

class HTTPConnection:
    query_params: Input
    path_params: RouteArguments
    headers: Input
    cookies: Input
    url: Annotated[Any, Tainted, SafeFor("redirect")]
    base_url: Annotated[Any, Tainted, SafeFor("redirect")]
    session: SessionStore
    def url_for(self, name, /, **path_params) -> Link: ...

class Request(HTTPConnection):
    async def body(self) -> Annotated[bytes, Tainted]: ...
    async def json(self) -> Input: ...
    def form(self, **kwargs) -> Input: ...
    def stream(self) -> Input: ...
