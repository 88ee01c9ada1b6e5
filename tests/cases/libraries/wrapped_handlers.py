"""A decorator may give a handler more arguments, or convert its result."""

import atexit
import functools
import os

from django.views import View
from flask import Flask, g, jsonify, make_response, request

app = Flask(__name__)


def as_json(view):
    @functools.wraps(view)
    def wrapper(*args, **kwargs):
        return jsonify(view(*args, **kwargs))

    return wrapper


def uncached(unless):
    def decorate(view):
        def wrapper(*args, **kwargs):
            response = make_response(view(*args, **kwargs))
            response.headers["Cache-Control"] = "private" if unless() else "no-store"
            return response

        return wrapper

    return decorate


def with_user(view):
    def wrapper(*args, **kwargs):
        return view(g.user, *args, **kwargs)

    return wrapper


def with_body(view):
    def wrapper(**kwargs):
        kwargs["title"] = kwargs.pop("name").title()
        kwargs["site"] = g.site
        return view(body=request.get_json(), **kwargs)

    return wrapper


def with_access(view):
    def wrapper(*args, **kwargs):
        app.logger.info("%s: %s", view.__name__, g.user)
        if g.user.may("read", g.site):
            return view(*args, **kwargs)
        app.logger.warning("denied", g.user)
        return jsonify(g.user, name=g.site)

    return wrapper


@app.route("/guarded/<name>")
@with_access
def guarded(name):
    return name  # E: taint-html


@app.route("/json/<name>")
@as_json
def converted(name):
    os.system(name)  # E: taint-shell
    return name


@app.route("/page/<name>")
@uncached(unless=lambda: request.args.get("force"))
def passed_on(name):
    return name  # E: taint-html


@app.route("/user/<name>")
@with_user
def given_a_user(user, name):
    os.system(user)
    os.system(name)  # E: taint-shell


@app.route("/body/<name>")
@with_body
def given_a_body(body, title, site):
    os.system(site)
    os.system(title)  # E: taint-shell
    os.system(body["command"])  # E: taint-shell


@app.route("/tag/<uuid_str:key>/<words:rest>")
def own_converters(key, rest):
    os.system(key)
    os.system(rest)  # E: taint-shell


def with_page(method):
    def wrapper(self, incoming, *args, **kwargs):
        atexit.register(lambda: print(self, incoming))
        return method(self, incoming, incoming.GET["page"], incoming.user, *args, **kwargs)

    return wrapper


class Listing(View):
    @with_page
    def get(self, incoming, page, user, name):
        os.system(incoming.user.username + user.username)
        os.system(page)  # E: taint-shell
        os.system(name)  # E: taint-shell
