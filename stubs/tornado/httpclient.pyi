from typing import Annotated, Self

from _web import Clean, Url

from qualpy import From

class HTTPRequest:
    def __init__(self: Annotated[Self, From()], url: Url, *args, **kwargs) -> None: ...

class HTTPClient:
    def fetch(self, request: Url, **kwargs) -> Clean: ...

class AsyncHTTPClient:
    def fetch(self, request: Url, raise_error=..., **kwargs) -> Clean: ...
