from typing import Annotated, Self, overload

from _web import FilePath, Header, Html, HtmlType, Location
from starlette.datastructures import MutableHeaders

from qualpy import From

_New = Annotated[Self, From()]

class Response:
    headers: MutableHeaders
    @overload
    def __init__(
        self: _New,
        content: Html = ...,
        status_code=...,
        headers: Header = ...,
        *,
        media_type: HtmlType,
        background=...,
    ) -> None: ...
    @overload
    def __init__(
        self: _New, content=..., status_code=..., headers: Header = ..., *args, **kwargs
    ) -> None: ...
    def set_cookie(
        self,
        key: Header,
        value=...,
        max_age=...,
        expires=...,
        path: Header = ...,
        domain: Header = ...,
        *args,
        **kwargs,
    ) -> None: ...

class JSONResponse(Response): ...
class PlainTextResponse(Response): ...
class StreamingResponse(Response): ...

class HTMLResponse(Response):
    def __init__(
        self: _New, content: Html = ..., status_code=..., headers: Header = ..., *args, **kwargs
    ) -> None: ...

class RedirectResponse(Response):
    def __init__(
        self: _New, url: Location, status_code=..., headers: Header = ..., background=...
    ) -> None: ...

class FileResponse(Response):
    def __init__(
        self: _New, path: FilePath, status_code=..., headers: Header = ..., *args, **kwargs
    ) -> None: ...
