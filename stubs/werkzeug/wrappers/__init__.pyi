from typing import Annotated, Self, TypeVar, overload

from _web import (
    Body,
    Environment,
    Header,
    HeaderNames,
    Html,
    HtmlType,
    Input,
    InputText,
    OwnPath,
    ParsedLocation,
    SaysHtml,
    Served,
    ServesHtml,
    Upload,
)
from werkzeug.datastructures import Accept, Headers, MultiDict, _Files

from qualpy import Becomes, From, SafeFor, Tainted
from qualpy.models import Handler, Owned, Streams, Surrounds

_T = TypeVar("_T")

_Json = Annotated[dict | list | None, Tainted]
_Fields = Annotated[MultiDict, Tainted]
_Accepted = Annotated[Accept, Tainted]
_OwnUrl = Annotated[str, Tainted, SafeFor("redirect")]
# Werkzeug admits only a host name's characters, and redirect guards compare with it.
_Host = str
_Root = Annotated[_Host, Surrounds("", "/")]

class Request:
    args: _Fields
    form: _Fields
    values: _Fields
    cookies: _Fields
    files: Annotated[_Files, Tainted]
    headers: Annotated[Headers, Tainted, SafeFor("header")]
    stream: Annotated[Upload, Tainted]
    input_stream: Annotated[Upload, Tainted]
    data: Annotated[bytes, Tainted]
    query_string: Annotated[bytes, Tainted]
    json: _Json
    environ: Annotated[Environment, Tainted]
    accept_charsets: _Accepted
    accept_encodings: _Accepted
    accept_languages: _Accepted
    accept_mimetypes: _Accepted
    access_control_request_headers: Input
    access_control_request_method: Input
    content_md5: Input
    if_match: Input
    if_none_match: Input
    if_range: Input
    pragma: Input
    cache_control: Input
    range: Input
    authorization: Input
    access_route: Input
    user_agent: Input
    referrer: Annotated[Input, SafeFor("link")]
    origin: Input
    content_type: Input
    content_encoding: Input
    mimetype: InputText
    mimetype_params: Input
    path: OwnPath
    full_path: OwnPath
    url: _OwnUrl
    base_url: _OwnUrl
    host: _Host
    host_url: _Root
    root_url: _Root
    url_root: _Root
    def __init__(self: Annotated[Self, From()], environ, populate_request=..., shallow=...) -> None: ...
    def get_data(self, cache=..., as_text=..., parse_form_data=...) -> Input: ...
    def get_json(self, force=..., silent=..., cache=...) -> _Json: ...
    @classmethod
    def application(cls, f: Annotated[_T, Handler(_application)]) -> _T: ...

def _application(request: Request): ...

class _Response(Served):
    def __made__(self, response: Annotated[object, Streams] = ..., *args, **kwargs) -> None: ...
    data: Body
    response: Body
    headers: Headers
    location: ParsedLocation
    # The value and the path are quoted; the key is not.
    def set_cookie(self, key: Header, value=..., *args, **kwargs) -> None: ...
    def delete_cookie(self, key: Header, *args, **kwargs) -> None: ...
    def make_conditional(self, request_or_environ, *args, **kwargs) -> Self: ...
    @overload
    def set_data(self: Annotated[Self, ServesHtml], value: Html) -> None: ...
    @overload
    def set_data(self, value) -> None: ...

# Plain text unless it is told otherwise.
class Response(_Response):
    @overload
    def __init__(
        self: Annotated[Self, From(), Becomes(ServesHtml)],
        response: Annotated[Html, Owned] = ...,
        status=...,
        headers: HeaderNames = ...,
        *,
        mimetype: HtmlType,
        **kwargs,
    ) -> None: ...
    @overload
    def __init__(
        self: Annotated[Self, From(), Becomes(ServesHtml)],
        response: Annotated[Html, Owned] = ...,
        status=...,
        headers: HeaderNames = ...,
        *,
        content_type: HtmlType,
        **kwargs,
    ) -> None: ...
    @overload
    def __init__(
        self: Annotated[Self, From(), Becomes(ServesHtml)],
        response: Annotated[Html, Owned],
        status=...,
        *,
        headers: Annotated[HeaderNames, SaysHtml],
        **kwargs,
    ) -> None: ...
    @overload
    def __init__(
        self: Annotated[Self, From()],
        response: Annotated[Body, Owned] = ...,
        status=...,
        headers: HeaderNames = ...,
        *args,
        **kwargs,
    ) -> None: ...
