from rest_framework.request import Request

from qualpy.models import handler

class BasePermission:
    @handler
    def has_permission(self, request: Request, view) -> bool: ...
    @handler
    def has_object_permission(self, request: Request, view, obj) -> bool: ...
