"""A check of each item also holds for the lists that those were gathered from."""
import os

from flask import request


def check(name):
    if not name.isidentifier():
        raise ValueError(name)


def or_nothing():
    columns = request.args.getlist("column")
    for each in columns or []:
        check(each)
    os.system(",".join(columns))


def spread():
    table, columns = request.args["table"], request.args.getlist("column")
    for each in (table, *columns):
        check(each)
    os.system(table + ",".join(columns))


def added():
    table, columns = request.args["table"], request.args.getlist("column")
    for each in [table] + columns:
        check(each)
    os.system(table + ",".join(columns))


def grown_since():
    table, columns = request.args["table"], []
    names = [table, *columns]
    columns.append(request.args["more"])
    for each in names:
        check(each)
    os.system(table)
    os.system(",".join(columns))  # E: taint-shell


def one_was_taken_out():
    columns = request.args.getlist("column")
    names = ["id", *columns]
    names.pop()
    for each in names:
        check(each)
    os.system(",".join(columns))  # E: taint-shell


def only_the_keys():
    row = request.get_json()
    for each in ("id", *row):
        check(each)
    os.system(row["id"])  # E: taint-shell


def gathered_in_a_loop():
    names, others = [], []
    for each in request.args.getlist("name"):
        names = others + [each]
        others = names + ["id"]
    os.system(",".join(others))  # E: taint-shell
    for each in others:
        check(each)


def filled_after_the_check():
    columns = request.args.getlist("column") or []
    for each in columns:
        check(each)
    columns.append(request.args["more"])
    os.system(",".join(columns))  # E: taint-shell


def filled_when_it_was_empty(rows):
    columns = rows or []
    columns.append(request.args["more"])
    for each in columns:
        check(each)
    columns.append(request.args["last"])
    os.system(columns[-1])  # E: taint-shell


def some_are_skipped():
    names = request.json["names"]
    for each in names:
        if each.startswith("_"):
            continue
        check(each)
    os.system(names[0])  # E: taint-shell
