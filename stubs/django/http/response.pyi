from typing import Annotated, Literal, Self, overload

from _web import (
    Body,
    ContentType,
    FilePath,
    Header,
    HeaderNames,
    Html,
    HtmlType,
    Location,
    LocationName,
    QuotedLocation,
    ResponseHeaders,
    SaysHtml,
    SaysType,
    Served,
    ServesHtml,
    ServesOther,
)

from qualpy import Becomes, From
from qualpy.models import Matches, Owned, Streams

# The web server in front replaces the response with this file.
_SendsFile = Annotated[str, Matches(r"(?i)x-sendfile")]
_New = Annotated[Self, From()]

# Line breaks are rejected in headers and quoted in a cookie's value, but not in its attributes.
class HttpResponseBase(Served):
    headers: ResponseHeaders
    @overload
    def __setitem__(self, header: LocationName, value: Location) -> None: ...
    @overload
    def __setitem__(
        self: Annotated[Self, Becomes(ServesHtml)], header: ContentType, value: HtmlType
    ) -> None: ...
    @overload
    def __setitem__(self: Annotated[Self, Becomes(ServesOther)], header: ContentType, value) -> None: ...
    @overload
    def __setitem__(self, header: _SendsFile, value: FilePath) -> None: ...
    @overload
    def __setitem__(self, header: Header, value) -> None: ...
    @overload
    def setdefault(self, key: LocationName, value: Location) -> None: ...
    @overload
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
    def delete_cookie(self, key: Header, path: Header = ..., domain: Header = ..., samesite=...) -> None: ...

class HttpResponse(HttpResponseBase):
    content: Body
    @overload
    def __init__(
        self: Annotated[Self, From(), Becomes(ServesHtml)],
        content: Annotated[Html, Owned] = ...,
        *,
        headers: Annotated[HeaderNames, SaysHtml],
        **kwargs,
    ) -> None: ...
    @overload
    def __init__(
        self: _New,
        content: Annotated[Body, Owned] = ...,
        *,
        headers: Annotated[HeaderNames, SaysType],
        **kwargs,
    ) -> None: ...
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
        self: _New, content: Annotated[Body, Owned] = ..., *args, headers: HeaderNames = ..., **kwargs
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
class HttpResponseNotModified(HttpResponse): ...
class HttpResponseServerError(HttpResponse): ...

class HttpResponseNotAllowed(HttpResponse):
    @overload
    def __init__(
        self: _New, permitted_methods, content: Html = ..., content_type: HtmlType | None = ..., **kwargs
    ) -> None: ...
    @overload
    def __init__(self: _New, permitted_methods, *args, **kwargs) -> None: ...

class HttpResponseRedirect(HttpResponse):
    def __init__(self: _New, redirect_to: QuotedLocation, *args, **kwargs) -> None: ...

class HttpResponseRedirectBase(HttpResponseRedirect): ...

class HttpResponsePermanentRedirect(HttpResponse):
    def __init__(self: _New, redirect_to: QuotedLocation, *args, **kwargs) -> None: ...

class JsonResponse(HttpResponse):
    def __init__(self: _New, data, *args, headers: HeaderNames = ..., **kwargs) -> None: ...

class StreamingHttpResponse(HttpResponseBase):
    streaming_content: Body
    def __made__(self, streaming_content: Annotated[object, Streams] = ..., *args, **kwargs) -> None: ...
    @overload
    def __init__(
        self: _New,
        streaming_content: Annotated[Html, Owned] = ...,
        content_type: HtmlType | None = ...,
        *args,
        headers: HeaderNames = ...,
        **kwargs,
    ) -> None: ...
    @overload
    def __init__(
        self: _New,
        streaming_content: Annotated[object, Owned] = ...,
        *args,
        headers: HeaderNames = ...,
        **kwargs,
    ) -> None: ...

class FileResponse(StreamingHttpResponse):
    @overload
    def __init__(
        self: _New,
        streaming_content: Annotated[Html, Owned],
        *,
        content_type: HtmlType,
        as_attachment: Literal[False] = ...,
        **kwargs,
    ) -> None: ...
    @overload
    def __init__(
        self: _New,
        streaming_content: Annotated[object, Owned] = ...,
        *args,
        headers: HeaderNames = ...,
        **kwargs,
    ) -> None: ...
