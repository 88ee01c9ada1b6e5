"""A requirement on a container also holds for what is put in it later."""
import os
from typing import Annotated

from flask import request

from qualpy import Tainted, Untainted


def a_variable():
    words: Annotated[list, Untainted] = ["ls"]
    words.append(request.args["a"])  # E: taint


def a_parameter(words: Annotated[list[str], Untainted]):
    words.append(request.args["a"])  # E: taint


class Declared:
    words: Annotated[list[str], Untainted]
    def add(self):
        self.words.append(request.args["a"])  # E: taint
    def run(self):
        os.system(" ".join(self.words))


WORDS: Annotated[list[str], Untainted] = []


def a_global():
    WORDS.append(request.args["a"])  # E: taint


def a_dict(options: Annotated[dict, Untainted]):
    options["a"] = request.args["a"]  # E: taint


def a_nested_list(table: Annotated[dict[str, list[str]], Untainted] | None):
    table["a"].append(request.args["a"])  # E: taint
    table["b"] = ["ls"]


def outside_data_already(raw: Annotated[list[str], Tainted]):
    raw.append(request.args["a"])
    raw.append("x")


def fixed() -> Annotated[list[str], Untainted]:
    return ["ls"]


def a_result():
    words = fixed()
    os.system(" ".join(words))
    words.append(request.args["a"])
    os.system(" ".join(words))  # E: taint-shell


def add(words, word):
    words.append(word)


def through_a_helper():
    words: Annotated[list, Untainted] = ["ls"]
    add(words, "x")
    add(words, request.args["a"])  # E: taint


class Assigned:
    def __init__(self):
        self.words: Annotated[list[str], Untainted] = []
    def add(self, word):
        self.words.append(word)  # E: taint


def fills_a_field():
    Assigned().add(request.args["a"])


class Job:
    command = "ls"


def start(job):
    os.system(job.command)  # E: taint-shell


def a_field_of_an_object(job: Annotated[Job, Untainted]):
    job.command = request.args["a"]
    start(job)


class Frozen:
    command: Annotated[str, Untainted]

    def past_its_setter(self, is_first):
        object.__setattr__(self, "command", "ls")
        object.__setattr__(self, "command", request.args["a"])  # E: taint
        self.__dict__["command"] = request.args["a"]  # E: taint
        vars(self).update(command=request.args["a"])  # E: taint
        setattr(self, "command" if is_first else "other", request.args["a"])  # E: taint
