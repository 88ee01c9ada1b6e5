from _web import Clean
from rest_framework.request import Request

from qualpy.models import handler

class BaseAuthentication:
    @handler
    def authenticate(self, request: Request) -> Clean: ...
