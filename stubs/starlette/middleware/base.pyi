from starlette.requests import Request

from qualpy.models import handler

class BaseHTTPMiddleware:
    @handler
    async def dispatch(self, request: Request, call_next): ...
