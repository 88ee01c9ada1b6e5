import os
import posixpath
import re
import sqlite3
import string

from flask import redirect, request

ROOT = "/srv/files"
LANGUAGE = re.compile(r"(?P<name>[a-z]{1,8})(;(?P<rest>.*))?")
db = sqlite3.connect("x")


def normalised_from_the_top():
    name = posixpath.normpath("/" + request.args["p"]).lstrip("/")
    os.remove(os.path.join(ROOT, name))


def normalised_only():
    os.remove(os.path.join(ROOT, os.path.normpath(request.args["p"])))  # E: taint-path


def normalised_under_a_folder():
    os.remove(os.path.normpath("/srv/" + request.args["p"]))  # E: taint-path


def harmless_group():
    found = LANGUAGE.match(request.args["l"])
    os.remove(found.group("name"))
    os.remove(found[1])
    name, rest = found.group("name", "rest")
    os.remove(name)
    os.remove(rest)  # E: taint-path
    os.remove(found.group())  # E: taint-path
    os.remove(found.groups()[0])
    os.remove(found.groupdict()["name"])
    os.remove(found.groupdict()["rest"])  # E: taint-path


def all_words():
    for word in re.findall(r"\w+", request.args["q"]):
        db.execute("select " + word)
    for word in re.findall(r"\S+", request.args["q"]):
        db.execute("select " + word)  # E: taint-sql
    for found in re.finditer(r"\d+", request.args["q"]):
        db.execute("select " + found.group())


def filtered():
    os.system("ls " + "".join(filter(str.isalnum, request.args["q"])))
    os.system("ls " + "".join(filter(lambda c: c.isdigit(), request.args["q"])))
    os.system("ls " + "".join(filter(str.isprintable, request.args["q"])))  # E: taint-shell
    os.system("ls " + "".join(c for c in request.args["q"] if c.isalnum()))


def validate(name):
    if not name.isalnum():
        return False, "letters and digits only"
    return True, None


def verdict_in_a_tuple():
    name = request.args["n"]
    ok, error = validate(name)
    if not ok:
        return error
    os.system("ls " + name)


def verdict_in_a_tuple_ignored():
    name = request.args["n"]
    ok, error = validate(name)
    os.system("ls " + name)  # E: taint-shell


def error_in_a_tuple():
    name = request.args["n"]
    _, error = validate(name)
    if error:
        return error
    os.system("ls " + name)


def errors_collected():
    name, errors = request.args["n"], []
    if not name.isalnum():
        errors.append("bad name")
    if errors:
        return errors
    os.system("ls " + name)


def errors_collected_and_ignored():
    name, errors = request.args["n"], []
    if not name.isalnum():
        errors.append("bad name")
    os.system("ls " + name)  # E: taint-shell


def exact_type():
    value = request.get_json()["n"]
    if type(value) is int:
        os.system(f"sleep {value}")
    if type(value) == str:
        os.system(f"sleep {value}")  # E: taint-shell


def quoted_name():
    db.execute('select * from "{}"'.format(request.args["t"].replace('"', '""')))


def bracketed(name):
    if "]" in name:
        return '"{}"'.format(name.replace('"', '""'))
    return f"[{name}]"


def in_brackets():
    db.execute("select * from " + bracketed(request.args["t"]))
    db.execute(f"select * from [{request.args['t']}]")  # E: taint-sql


def in_double_quotes():
    name = request.args["t"]
    if '"' not in name:
        db.execute(f'select * from "{name}"')
        db.execute(f"select * from t where a = '{name}'")  # E: taint-sql


def absolute_path():
    name = request.args["n"]
    if ".." not in name:
        os.remove(ROOT + "/" + name)


def query_appended(base):
    return redirect("?".join([base, request.query_string.decode()]))


def set_difference():
    name = request.args["q"]
    if set(name) - set(string.ascii_letters):
        return
    os.system("ls " + name)


def set_intersection():
    name = request.args["q"]
    if set(name) & set(";|&$`<>\n"):
        return
    os.system("ls " + name)


def disjoint():
    name = request.args["q"]
    if set(name).isdisjoint(";|&$`<>\n"):
        os.system("ls " + name)


def found_nowhere():
    name = request.args["q"]
    if name.find("'") == -1:
        db.execute(f"select '{name}'")
    if name.find("'") >= 0:
        return
    db.execute(f"select '{name}'")


def counted():
    name = request.args["q"]
    if name.count("'") == 0:
        db.execute(f"select '{name}'")


import ast

ARITHMETIC = (ast.Expression, ast.BinOp, ast.UnaryOp, ast.Constant, ast.Add, ast.Sub, ast.Mult, ast.USub)


def require_arithmetic(text):
    for node in ast.walk(ast.parse(text, mode="eval")):
        if type(node) not in {ast.Expression, ast.BinOp, ast.Constant, ast.Add}:
            raise ValueError(text)


def allowed_nodes():
    text = request.args["sum"]
    tree = ast.parse(text, mode="eval")
    if not any(isinstance(node, ast.Import) for node in ast.walk(tree)):
        eval(text)  # E: taint-code
    if all(isinstance(node, (ast.expr, ast.Expression)) for node in ast.walk(tree)):
        eval(text)  # E: taint-code
    if all(isinstance(node, ARITHMETIC) for node in ast.walk(tree)):
        eval(compile(tree, "sum", "eval"))
        eval(text)
        os.system(text)  # E: taint-shell
    # With calls among them, it is held back.
    if all(isinstance(node, (*ARITHMETIC, ast.Call, ast.Name)) for node in ast.walk(tree)):
        eval(text)
    require_arithmetic(text)
    eval(text)
