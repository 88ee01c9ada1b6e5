from _web import Input
from starlette.requests import Request
from starlette.websockets import WebSocket

from qualpy.models import handler

class HTTPEndpoint:
    @handler
    def get(self, request: Request): ...
    post = put = patch = delete = head = options = get

class WebSocketEndpoint:
    @handler
    async def on_connect(self, websocket: WebSocket): ...
    @handler
    async def on_receive(self, websocket: WebSocket, data: Input): ...
