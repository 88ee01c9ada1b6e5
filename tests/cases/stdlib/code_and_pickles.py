"""What runs or unpickles its argument is a sink."""
import ast
import base64
import code
import hmac
import importlib
import io
import json
import marshal
import pickle
import runpy
import shelve
import string
import timeit
from typing import Annotated

from qualpy import Tainted

Outside = Annotated[str, Tainted]


def running(text: Outside):
    importlib.import_module(text)  # E: taint-code
    importlib.import_module("json")
    runpy.run_path(text)  # E: taint-code
    runpy.run_path("tool.py", {"text": text})
    timeit.timeit(text)  # E: taint-code
    timeit.timeit("len(text)", globals={"text": text})
    code.InteractiveConsole().push(text)  # E: taint-code
    ast.literal_eval(text)


def unpickling(text: Outside):
    data = base64.b64decode(text)
    pickle.loads(data)  # E: taint-deserialize
    pickle.loads(pickle.dumps(data))
    pickle.load(io.BytesIO(data))  # E: taint-deserialize
    pickle.Unpickler(io.BytesIO(data)).load()  # E: taint-deserialize
    marshal.loads(data)  # E: taint-deserialize
    json.loads(data)
    shelve.open(text).close()  # E: taint-deserialize # E: taint-path
    with shelve.open("shelf") as shelf:
        shelf[text] = text


class OnlyData(pickle.Unpickler):
    def find_class(self, module, name):
        raise pickle.UnpicklingError(name)


def restricted(data: Annotated[bytes, Tainted]):
    return OnlyData(io.BytesIO(data)).load()


def formats(text: Outside):
    string.Formatter().format(text, 1)  # E: taint-format
    string.Formatter().format("{}", text)
    string.Template(text).substitute(a=1)


def signed(body: Outside, signature: Outside):
    expected = hmac.new(b"key", body.encode(), "sha256").hexdigest()
    if hmac.compare_digest(signature, expected):
        pickle.loads(base64.b64decode(body))
    if hmac.compare_digest(signature, "a token"):
        pickle.loads(base64.b64decode(body))  # E: taint-deserialize


def signature_of(body):
    return "v1=" + base64.b64encode(hmac.digest(b"key", body.encode(), "sha256")).decode().rstrip("=")


def signed_in_a_helper(body: Outside, signature: Outside):
    if len(signature_of(body)) == len(signature):
        pickle.loads(base64.b64decode(body))  # E: taint-deserialize
    if signature_of(body) != signature:
        pickle.loads(base64.b64decode(body))  # E: taint-deserialize
    else:
        pickle.loads(base64.b64decode(body))


def _revive(fields):
    return importlib.import_module(fields["module"])  # E: taint-code


def _revive_own(fields):
    return importlib.import_module(fields["module"])


class Reviver(json.JSONDecoder):
    def __init__(self, **options):
        super().__init__(object_hook=self.revive, **options)

    def revive(self, fields):
        return eval(fields["value"])  # E: taint-code


def hooks_of_a_decoder(text: Outside):
    json.loads(text, object_hook=_revive)
    json.loads("{}", object_hook=_revive_own)
    eval(json.load(io.StringIO(text), cls=Reviver))  # E: taint-code
