import os
from typing import TypeVar

from flask import request

T = TypeVar("T")


def slice_replaced():
    items = [request.args["a"]]
    items[:] = ["ls"]
    os.system(items[0])


def slice_deleted():
    items = [request.args["a"]]
    del items[:]
    items.append("ls")
    os.system(items[0])


class Store:
    def persist(self, name):
        os.remove(name)  # E: taint-path


class MemoryStore:
    def persist(self, name):
        self.name = name


class Service:
    def __init__(self, store):
        self.store = store

    def handle(self):
        self.store.persist(request.args["a"])


class Mailer:
    def run(self, command):
        os.system(command)  # E: taint-shell


class Controller:
    def __init__(self, mailer):
        self.mailer = mailer

    def post(self):
        self.mailer.run(request.args["a"])


controller = Controller(Mailer())


def split_constant():
    choice = "a,b".split(",")[1]
    command = "ls" if choice == "b" else request.args["a"]
    os.system(command)


def locals_format():
    name = request.args["a"]
    os.system("ls {name}".format(**locals()))  # E: taint-shell


def locals_percent():
    name = request.args["a"]
    os.system("ls %(name)s" % locals())  # E: taint-shell


def locals_clean():
    name, other = request.args["a"], "x"
    os.system("ls %(other)s" % locals())
