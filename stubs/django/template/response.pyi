from typing import Annotated, Self

from django.http.response import HttpResponse

from qualpy import From

class SimpleTemplateResponse(HttpResponse):
    def __init__(self: Annotated[Self, From()], template, *args, **kwargs) -> None: ...

class TemplateResponse(SimpleTemplateResponse):
    def __init__(self: Annotated[Self, From()], request, template, *args, **kwargs) -> None: ...
