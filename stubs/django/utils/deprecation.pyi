from _web import Clean, Input
from django.http.request import HttpRequest
from django.http.response import HttpResponse

from qualpy.models import handler

class MiddlewareMixin:
    @handler
    def __call__(self, request: HttpRequest) -> Clean: ...
    @handler
    def process_request(self, request: HttpRequest): ...
    @handler
    def process_view(self, request: HttpRequest, view_func, view_args: Input, view_kwargs: Input): ...
    @handler
    def process_exception(self, request: HttpRequest, exception): ...
    @handler
    def process_response(self, request: HttpRequest, response: HttpResponse): ...
