"""A check of each key says nothing of the values, whatever holds them."""
import os

from flask import request


def check(name):
    if not name.isidentifier():
        raise ValueError(name)


def check_all(names):
    for each in names:
        check(each)


def are_words(names):
    return all(each.isidentifier() for each in names)


def update(fields):
    for name in fields:
        check(name)
    os.system(",".join(fields))
    os.system(fields["a"])  # E: taint-shell


def by_a_helper():
    data = request.get_json()
    check_all(data)
    os.system(",".join(data))
    os.system(data["a"])  # E: taint-shell


def gives_a_dict():
    update(request.get_json())


def by_a_verdict():
    data = request.form.to_dict()
    if are_words(data):
        os.system(",".join(data))
        os.system(data["a"])  # E: taint-shell


def of_a_query_by_a_helper():
    check_all(request.args)
    os.system(request.args["a"])  # E: taint-shell


def a_parsed_list():
    names = request.json["names"]
    check_all(names)
    os.system(",".join(names))
    os.system(" ".join(name for name in names))


def an_item_of_a_parsed_list():
    names = request.json["names"]
    check_all(names)
    os.system(names[0])


def a_parsed_list_in_a_loop():
    names = request.json["names"]
    for each in names:
        check(each)
    os.system(names[0])


def of_a_query():
    for each in request.args:
        check(each)
    os.system(request.args["a"])  # E: taint-shell


def of_a_parsed_dict():
    filters = request.json["filters"]
    for name in filters:
        check(name)
    for name in filters:
        os.system(name)
        os.system(filters[name])  # E: taint-shell
    os.system(",".join(filters))


def of_a_query_in_pairs():
    for each in request.args:
        check(each)
    for each in request.args:
        os.system(each)
    os.system(",".join(request.args))
    for name, value in request.args.items():
        os.system(name)
        os.system(value)  # E: taint-shell


def django_view(request):
    if not all(each.isalnum() for each in request.GET):
        return
    os.system(request.GET["a"])  # E: taint-shell


def as_a_set():
    data = request.get_json()
    if set(data) <= {"id", "name"}:
        os.system(",".join(data))
        os.system(data["name"])  # E: taint-shell
    if set(request.args) <= {"id", "name"}:
        os.system(request.args["name"])  # E: taint-shell
    if not set(request.form) - {"id", "name"}:
        os.system(request.form["name"])  # E: taint-shell


def of_parsed_dicts():
    filters = request.json["filters"]
    if set(filters) <= {"id", "name"}:
        os.system(filters["name"])  # E: taint-shell
    options = request.json["options"]
    if all(each in ("id", "name") for each in options):
        os.system(options.get("name"))  # E: taint-shell
