"""Registries that other modules fill as they are imported."""
LOADERS = {}
HOOKS = []
JOBS = []


def register(name):
    def add(cls):
        LOADERS[name] = cls
        return cls

    return add


def hook(function):
    HOOKS.append(function)
    return function


class Registry:
    def __init__(self):
        self.table = {}

    def add(self, name, function):
        self.table[name] = function

    def run(self, name, text):
        return self.table[name](text)


class Plugin:
    known = {}

    def __init_subclass__(cls, kind):
        Plugin.known[kind] = cls


class Exporter: ...


public, private = Registry(), Registry()
