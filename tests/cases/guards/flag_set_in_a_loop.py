"""A flag that a loop sets shows what had been checked wherever it was set."""
import os
from pathlib import Path
from typing import NamedTuple

from flask import request

ROOTS = [Path("/srv/a"), Path("/srv/b")]


def under_any_root():
    path, allowed = Path(request.args["p"]).resolve(), False
    for root in ROOTS:
        if path.is_relative_to(root):
            allowed = True
    if allowed:
        path.unlink()
    path.unlink()  # E: taint-path


def refused_until_listed(tables):
    name, refused = request.args["name"], True
    for table in tables:
        for column in ("id", "title"):
            if name == column:
                refused = False
    if not refused:
        os.system(name)
    else:
        os.system(name)  # E: taint-shell


def also_set_in_a_later_round():
    path, allowed, has_tried = Path(request.args["p"]).resolve(), False, False
    for root in ROOTS:
        if path.is_relative_to(root):
            allowed = True
        elif has_tried:
            allowed = True
        has_tried = True
    if allowed:
        path.unlink()  # E: taint-path


def replaced_after_the_check():
    name, allowed = request.args["name"], False
    for column in ("id", "title"):
        if name == column:
            allowed = True
        name = request.args[column]
    if allowed:
        os.system(name)  # E: taint-shell


def set_for_one_element():
    names, found = request.args.getlist("name"), False
    for name in names:
        if name.isalnum():
            found = True
    if found:
        os.system(name)  # E: taint-shell
        os.system(names[0])  # E: taint-shell


class Verdict(NamedTuple):
    ok: bool
    why: str = ""


def check(name):
    return Verdict(True) if name.isalnum() else Verdict(False, "not a word")


def unpacked_verdict():
    name = request.args["name"]
    ok, why = check(name)
    if ok:
        os.remove(name)
    else:
        os.remove(name)  # E: taint-path
