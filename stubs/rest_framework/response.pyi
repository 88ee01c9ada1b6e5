from typing import Annotated, Self

from _web import HeaderNames
from django.http.response import HttpResponse

from qualpy import From

class Response(HttpResponse):
    def __init__(
        self: Annotated[Self, From()],
        data=...,
        status=...,
        template_name=...,
        headers: HeaderNames = ...,
        *args,
        **kwargs,
    ) -> None: ...
