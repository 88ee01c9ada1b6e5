from typing import Annotated, Literal, Self, overload

from _web import ContentType, Header, HeaderNames, Html, HtmlType, Location, ServesHtml, ServesOther

from qualpy import Becomes, From
from qualpy.models import Owned

_New = Annotated[Self, From()]

# Line breaks are rejected in headers and quoted in a cookie's value, but not in its attributes.
class _Headers:
    @overload
    def __setitem__(self, key: Literal["Location", "location"], value: Location) -> None: ...
    @overload
    def __setitem__(self, key: Header, value) -> None: ...

class HttpResponseBase:
    headers: _Headers
    @overload
    def __setitem__(self, header: Literal["Location", "location"], value: Location) -> None: ...
    @overload
    def __setitem__(
        self: Annotated[Self, Becomes(ServesHtml)], header: ContentType, value: HtmlType
    ) -> None: ...
    @overload
    def __setitem__(self: Annotated[Self, Becomes(ServesOther)], header: ContentType, value) -> None: ...
    @overload
    def __setitem__(self, header: Header, value) -> None: ...
    def setdefault(self, key: Header, value) -> None: ...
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
    def set_signed_cookie(self, key: Header, value, salt=..., **kwargs) -> None: ...

class HttpResponse(HttpResponseBase):
    @overload
    def __init__(
        self: Annotated[Self, From(), Becomes(ServesHtml)],
        content: Annotated[Html, Owned] = ...,
        content_type: HtmlType | None = ...,
        *args,
        headers: HeaderNames = ...,
        **kwargs,
    ) -> None: ...
    @overload
    def __init__(
        self: _New, content: Annotated[object, Owned] = ..., *args, headers: HeaderNames = ..., **kwargs
    ) -> None: ...
    @overload
    def write(self: Annotated[Self, ServesHtml], content: Html) -> None: ...
    @overload
    def write(self, content) -> None: ...
    @overload
    def writelines(self: Annotated[Self, ServesHtml], lines: Html) -> None: ...
    @overload
    def writelines(self, lines) -> None: ...

class HttpResponseBadRequest(HttpResponse): ...
class HttpResponseForbidden(HttpResponse): ...
class HttpResponseGone(HttpResponse): ...
class HttpResponseNotFound(HttpResponse): ...
class HttpResponseServerError(HttpResponse): ...

class HttpResponseRedirect(HttpResponse):
    def __init__(self: _New, redirect_to: Location, *args, **kwargs) -> None: ...

class HttpResponsePermanentRedirect(HttpResponse):
    def __init__(self: _New, redirect_to: Location, *args, **kwargs) -> None: ...

class JsonResponse(HttpResponse):
    def __init__(self: _New, data, *args, headers: HeaderNames = ..., **kwargs) -> None: ...

class StreamingHttpResponse(HttpResponseBase):
    @overload
    def __init__(
        self: _New,
        streaming_content: Annotated[Html, Owned] = ...,
        content_type: HtmlType | None = ...,
        *args,
        **kwargs,
    ) -> None: ...
    @overload
    def __init__(self: _New, streaming_content: Annotated[object, Owned] = ..., *args, **kwargs) -> None: ...

class FileResponse(StreamingHttpResponse):
    def __init__(self: _New, streaming_content: Annotated[object, Owned] = ..., *args, **kwargs) -> None: ...
