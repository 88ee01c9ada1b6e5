"""A check of a whole collection says nothing of what is put in afterwards."""
import os

from flask import request


def check(name):
    if not name.isidentifier():
        raise ValueError(name)


def check_all(names):
    for each in names:
        check(each)


def checked(names):
    for each in names:
        check(each)
    return names


def with_a_constant():
    columns = request.args.getlist("column")
    check_all(columns)
    columns.append("id")
    os.system(",".join(columns))


def with_outside_data():
    columns = request.args.getlist("column")
    check_all(columns)
    columns.append(request.args["x"])
    os.system(",".join(columns))  # E: taint-shell


def through_an_alias():
    columns = request.args.getlist("column")
    check_all(columns)
    other = columns
    other.append(request.args["x"])
    os.system(",".join(other))  # E: taint-shell
    os.system(",".join(columns))  # E: taint-shell


def as_a_result():
    columns = checked(request.args.getlist("column"))
    os.system(",".join(columns))
    columns.append("id")
    os.system(",".join(columns))
    columns.append(request.args["x"])
    os.system(",".join(columns))  # E: taint-shell


def in_parsed_data():
    columns = request.json["columns"]
    check_all(columns)
    columns.append("id")
    os.system(",".join(columns))
    columns.append(request.args["x"])
    os.system(",".join(columns))  # E: taint-shell


def either_of_two(flag):
    columns = request.args.getlist("column") if flag else request.args.getlist("b")
    check_all(columns)
    columns += [request.args["x"]]
    os.system(",".join(columns))  # E: taint-shell


def of_arguments(columns, more):
    check_all(columns)
    columns.extend(more)
    os.system(",".join(columns))  # E: taint-shell


def gives_arguments():
    of_arguments(request.args.getlist("column"), request.args.getlist("b"))


def add(columns):
    columns.append(request.args["x"])


def by_a_helper():
    columns = checked(request.args.getlist("column"))
    add(columns)
    os.system(",".join(columns))  # E: taint-shell


def in_place_of_an_item():
    columns = checked([request.args["a"], request.args["b"]])
    columns[0] = request.args["c"]
    os.system(columns[0])  # E: taint-shell
    os.system(columns[1])


def in_a_display():
    words = ["ls", request.args["a"]]
    if all(each.isalnum() for each in words):
        words.insert(1, "x")
        os.system(" ".join(words))
        words.append(request.args["b"])
        os.system(" ".join(words))  # E: taint-shell


class Query:
    def __init__(self, columns):
        self.columns = checked(columns)


def in_a_field():
    query = Query(request.args.getlist("column"))
    os.system(",".join(query.columns))
    query.columns.append(request.args["x"])
    os.system(",".join(query.columns))  # E: taint-shell


def behind_a_result():
    columns = request.args.getlist("column")
    same = checked(columns)
    columns.append(request.args["x"])
    os.system(",".join(same))  # E: taint-shell


def a_row():
    rows = [{"name": each} for each in request.args.getlist("n")]
    for row in rows:
        check(row["name"])
    rows.append({"name": request.args["x"]})
    for row in rows:
        os.system(row["name"])  # E: taint-shell


def a_value_of_a_dict():
    options = {"a": request.args["a"], "b": request.args["b"]}
    check_all(options.values())
    options["c"] = request.args["c"]
    os.system(options["a"])
    os.system(options["c"])  # E: taint-shell


def with_another_checked_one():
    columns = request.args.getlist("column")
    check_all(columns)
    more = request.args["x"]
    check(more)
    columns.append(more)
    os.system(",".join(columns))


def a_set():
    names = set(request.args.getlist("column"))
    if names <= {"id", "name"}:
        os.system(",".join(names))
        names.add(request.args["x"])
        os.system(",".join(names))  # E: taint-shell


def of_checked_arguments(columns, more):
    check_all(columns)
    check(more)
    columns.append(more)
    os.system(",".join(columns))


def gives_checked_arguments():
    of_checked_arguments(request.args.getlist("column"), request.args["b"])


def in_a_later_round():
    columns = request.args.getlist("column")
    check_all(columns)
    for each in request.args.getlist("more"):
        os.system(",".join(columns))  # E: taint-shell
        columns.append(each)


def a_key():
    data = request.get_json()
    if set(data) <= {"id", "name"}:
        for key in data:
            data[key] = data[key].strip()
        data["kind"] = "row"
        os.system(",".join(data))
        data[request.args["key"]] = 1
        os.system(",".join(data))  # E: taint-shell


def another_first_item():
    names = request.args.getlist("name")
    check(names[0])
    os.system(names[0])
    names.sort()
    os.system(names[0])  # E: taint-shell


def verdict_kept_for_later():
    words = request.args.getlist("word")
    is_fine = all(word in ("ab", "cd") for word in words)
    words.append("--all")
    if is_fine:
        os.system(" ".join(words))
    words.append(request.args["more"])
    if is_fine:
        os.system(" ".join(words))  # E: taint-shell


def set_made_earlier():
    words = request.args.getlist("word")
    wanted = set(words)
    words.append(request.args["more"])
    if wanted <= {"ab", "cd"}:
        os.system(" ".join(wanted))
        os.system(" ".join(words))  # E: taint-shell
