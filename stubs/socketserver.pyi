from io import BufferedIOBase, BufferedReader
from socket import socket
from typing import Annotated

from qualpy import Tainted
from qualpy.models import handler

class BaseRequestHandler:
    # For a datagram it is the data and the socket.
    request: Annotated[socket, Tainted]
    @handler
    def handle(self) -> None: ...

class StreamRequestHandler(BaseRequestHandler):
    request: socket
    connection: socket
    rfile: Annotated[BufferedReader, Tainted]
    wfile: BufferedIOBase

class DatagramRequestHandler(BaseRequestHandler):
    packet: Annotated[bytes, Tainted]
    rfile: Annotated[BufferedIOBase, Tainted]
