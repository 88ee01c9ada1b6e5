from _web import InputText
from flask import _Result

from qualpy.models import handler

class View:
    @handler
    def dispatch_request(self, **kwargs: InputText) -> _Result: ...

class MethodView(View):
    @handler
    def get(self, **kwargs: InputText) -> _Result: ...
    post = put = patch = delete = head = options = get
