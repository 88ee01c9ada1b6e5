"""A socket is open until it is closed, detached or wrapped."""
import socket
import ssl


def after_close(address):
    with socket.socket() as connection:
        connection.connect(address)
        connection.sendall(b"x")
    connection.close()
    connection.fileno()
    connection.sendall(b"x")  # E: socket-state


def accepted(server: socket.socket):
    forgotten, _ = server.accept()  # E: leak
    forgotten.sendall(b"x")
    closed, _ = server.accept()
    with closed:
        closed.sendall(b"x")


def pair():
    near, far = socket.socketpair()
    near.close()
    far.send(b"x")
    far.close()
    far.send(b"x")  # E: socket-state


def detached():
    return socket.socket().detach()


def own_file(address):
    with socket.create_connection(address) as connection:
        with connection.makefile("rb") as file:
            file.readline()
            file.write(b"x")  # E: file-state
        connection.sendall(b"x")


def wrapped(address):
    plain = socket.create_connection(address)
    with ssl.create_default_context().wrap_socket(plain) as secure:
        secure.sendall(b"x")
        plain.sendall(b"x")  # E: socket-state
    secure.recv(1)  # E: socket-state


def wrapped_and_dropped(context: ssl.SSLContext):
    secure = context.wrap_socket(socket.socket())  # E: leak
    secure.sendall(b"x")


def wrapped_on_request(address, secure, context: ssl.SSLContext):
    connection = socket.create_connection(address)
    if secure:
        connection = context.wrap_socket(connection)
    return connection


def closes_either_one(address, secure, context):
    with wrapped_on_request(address, secure, context) as connection:
        connection.sendall(b"x")


def held_by_its_file(address):
    return socket.create_connection(address).makefile("rb")


def closed_through_its_file(address):
    link = socket.create_connection(address)
    files = link.makefile("rb"), link.makefile("wb")
    link.close()
    return files


def dropped_with_its_file(address):
    with socket.create_connection(address).makefile("rb") as file:  # E: leak
        return file.read()


class ClosesOnlyItsFile:
    def __init__(self, address):
        self.link = socket.create_connection(address)  # E: leak
        self.file = self.link.makefile("rb")

    def close(self):
        self.file.close()


class KeepsABoundMethod:
    def __init__(self):
        self.file = socket.create_connection(("db", 1)).makefile("rb")
        self.read = self.file.read

    def run(self):
        eval(self.read(5))  # E: taint-code
