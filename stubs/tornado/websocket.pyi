from _web import Clean, Input, InputText, Url
from tornado.web import RequestHandler

from qualpy.models import handler

class WebSocketHandler(RequestHandler):
    @handler
    def open(self, *args: InputText, **kwargs: InputText): ...
    @handler
    def on_message(self, message: Input): ...

def websocket_connect(url: Url, *args, **kwargs) -> Clean: ...
