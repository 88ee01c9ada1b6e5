from typing import Annotated, Any, Literal, Self, overload

from _client import FromUrl, ToUrl
from _web import Url

from qualpy import From, RemoteInput
from qualpy.models import Item, Matches

# yt-dlp makes numbers of these, whatever the site says.
_Measure = Annotated[str, Matches(r"width|height|fps|[atv]br|asr|filesize|duration|timestamp|\w+_count")]
_Parts = Literal["entries", "formats", "requested_formats"]

class _Description(dict):
    @overload
    def __getitem__(self, key: _Measure) -> Annotated[Any, From()]: ...
    @overload
    def __getitem__(self, key: _Parts) -> list[_Description]: ...
    @overload
    def __getitem__(self, key) -> Annotated[Any, From("self")]: ...
    @overload
    def get(self, key: _Measure, default=...) -> Annotated[Any, From("default")]: ...
    @overload
    def get(self, key: _Parts, default=...) -> list[_Description] | None: ...
    @overload
    def get(self, key, default=...) -> Annotated[Any, From("self", "default")]: ...

class YoutubeDL:
    def __init__(
        self: Annotated[Self, From()],
        params: Annotated[object, Item("outtmpl", "path"), Item("cookiefile", "path")] = ...,
        auto_init=...,
    ) -> None: ...
    def extract_info(
        self, url: Url, *args, **kwargs
    ) -> Annotated[_Description, RemoteInput, FromUrl, ToUrl]: ...
    def download(self, url_list: Url) -> int: ...
    def __enter__(self) -> Self: ...
    def __exit__(self, *args) -> None: ...
