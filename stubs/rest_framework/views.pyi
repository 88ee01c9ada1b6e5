from _web import Clean, InputText
from django.views.generic.base import View
from rest_framework.request import Request

from qualpy.models import handler

class APIView(View):
    request: Request
    @handler
    def initial(self, request: Request, *args: InputText, **kwargs: InputText) -> Clean: ...
    get = post = put = patch = delete = head = options = initial
