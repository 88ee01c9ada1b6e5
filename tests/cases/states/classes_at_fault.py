"""What a class's `close` leaves open is reported once, in that class, rather than at each of its users."""
import socket
import sqlite3
import subprocess

import httpx


class Notes:
    def __init__(self):
        self._link = sqlite3.connect("notes.db")

    def count(self):
        return self._link.execute("select 1").fetchone()


NOTES = Notes()


def drops_what_promises_nothing():
    return Notes().count()  # E: leak


class Login:
    def __init__(self):
        self.http = httpx.Client()

    def close(self):
        self.http.close()


def describe(login):
    return str(login)


class Account:
    def __init__(self, login, http):
        self.login, self.own = login, http

    @classmethod
    def create(cls):
        login = Login()  # E: leak
        return cls(login, httpx.Client())

    def title(self):
        return describe(self.login)

    def close(self):
        self.own.close()


def closes_the_account():
    Account.create().close()


def forgets_the_account():
    Account.create()  # E: leak


def forgets_the_login():
    Login()  # E: leak


class SkipsItsBase(Login):
    def __init__(self):
        super().__init__()  # E: leak
        self.log = open("log")

    def close(self):
        self.log.close()


class CallsItsBase(Login):
    def __init__(self):
        super().__init__()

    def close(self):
        super().close()


class NamesItsBase(Login):
    def __init__(self):
        super().__init__()

    def close(self):
        Login.close(self)


class Peer:
    wire = None

    def connect(self, address):
        self.wire = socket.create_connection(address)

    def send(self, data):
        try:
            self.wire.sendall(data)
        except OSError:
            self.wire = None  # E: leak

    def send_or_close(self, data):
        try:
            self.wire.sendall(data)
        except OSError:
            self.close()
            self.wire = None

    def send_again(self, data, address):
        try:
            self.wire.sendall(data)
        except OSError:
            self.connect(address)  # E: leak

    def send_or_connect(self, data, address):
        if self.wire is not None:
            return self.wire.sendall(data)
        self.wire = socket.create_connection(address)

    def hand_over(self):
        self.wire.sendall(b"bye")
        wire, self.wire = self.wire, None
        return wire

    def reset(self):
        self.wire = None

    def close(self):
        self.wire.close()


class Guest:
    def __init__(self, wire: socket.socket):
        self.wire = wire

    def leave(self):
        self.wire.sendall(b"bye")
        self.wire = None


class Service:
    def __init__(self, command):
        self.log = open("log", "w")  # E: leak
        self.child = subprocess.Popen(command, stdout=self.log)

    def stop(self):
        self.child.terminate()


class Pages:
    def __init__(self):
        self.all = []

    def begin(self):
        self.page = open("page", "w")
        self.all.append(self.page)

    def end(self):
        self.page.write("")
        self.page = None

    def close(self):
        for page in (*self.all, self.page):
            page.close()
