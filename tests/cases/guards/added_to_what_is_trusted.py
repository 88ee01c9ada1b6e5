"""What was trusted stays so, whatever is put beside it."""
import os

from flask import request

from qualpy import Untainted, trust


def with_key(data, note):
    data = trust(data, Untainted)
    data["note"] = note
    os.system(data["command"])
    os.system(data["note"])  # E: taint-shell


def with_item(words, note):
    words = trust(words, Untainted)
    words.append(note)
    os.system(" ".join(words))


def with_outside(words):
    words = trust(words, Untainted)
    words.append(request.args["a"])
    os.system(" ".join(words))  # E: taint-shell


def view():
    with_key(request.json, request.args["n"])
    with_item(request.args.getlist("a"), "fixed")
    with_outside(["a"])


def local():
    data = trust(request.get_json(), Untainted)
    data["note"] = request.args["n"]
    os.system(data["command"])
    os.system(data["note"])  # E: taint-shell


def built():
    data = trust({"command": request.args["c"]}, Untainted)
    data["note"] = request.args["n"]
    os.system(data["command"])
    os.system(data["note"])  # E: taint-shell
