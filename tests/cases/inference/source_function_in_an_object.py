"""Past its budget, a callee still knows an object that holds a function which reads outside data."""
import os
from flask import request


class Box:
    def __init__(self, left, right):
        self.left = left
        self.right = 0

    def take(self):
        return self.left


def run(box, flag):
    def inner(getter):
        nonlocal box
        if flag:
            pass
        def innermost(first, second):
            return getter()
        box = Box(right=0, left=lambda: 'fixed')
        text = innermost(0, 0)
        return text
    box = box
    command = inner(box.take if flag else box.take())
    os.system(command)  # E: taint-shell
    if flag:
        box = box
        raise KeyError(0)
    os.system(box.left())


def view():
    run(Box(lambda: request.args['q'], 0), 0)
