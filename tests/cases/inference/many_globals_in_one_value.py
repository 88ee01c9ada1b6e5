"""Past the cap, what an object has gathered from many globals goes through one variable, and none is lost."""
import os
import shlex

from flask import request

setting0 = setting1 = setting2 = setting3 = setting4 = setting5 = setting6 = setting7 = setting8 = setting9 = os.environ["X"]
setting10 = setting11 = setting12 = setting13 = setting14 = setting15 = setting16 = setting17 = setting18 = setting19 = os.environ["X"]


def configure():
    global setting19
    setting19 = request.args["last"]


def joined(parts):
    return " ".join(parts)


def run(rounds):
    parts = [setting0, setting1, setting2, setting3, setting4, setting5, setting6, setting7, setting8]
    parts += [setting9, setting10, setting11, setting12, setting13, setting14, setting15, setting16, setting17]
    os.system("ls " + joined(parts))
    for _ in rounds:
        os.system("ls " + joined([*parts, shlex.quote(setting19)]))
        os.system("ls " + joined([*parts, setting19]))  # E: taint-shell
