"""Two arguments are one list, and a third may be."""

import os

from flask import request


def run_last(lists):
    lists[0][0] = lists[0][-1]
    os.system(lists[0][0])  # E: taint-shell


def extend(lists, first):
    os.system(first[0])
    lists[1].append(request.args["command"])
    run_last(lists)


def main(is_shared):
    commands = ["ls", "pwd"]
    extend((commands, commands if is_shared else ["id", "who"]), commands)
