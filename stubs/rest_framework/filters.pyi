from _web import Clean
from rest_framework.request import Request

from qualpy.models import handler

class BaseFilterBackend:
    @handler
    def filter_queryset(self, request: Request, queryset, view) -> Clean: ...
