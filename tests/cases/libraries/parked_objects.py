"""An object keeps its class on a framework's shelf, in a closure, and under a name that loads it."""
import threading
import requests
from werkzeug.local import LocalProxy
import importlib
import os
import sqlite3
from contextlib import asynccontextmanager

import tornado.web
from aiohttp import web
from django.utils.module_loading import import_string as find
from django.views import View
from fastapi import FastAPI, Request
from flask import Flask, current_app, g, request

api, site = FastAPI(), Flask(__name__)


class Shell:
    def run(self, text):
        os.system(text)  # E: taint-shell


class Eraser:
    def run(self, text):
        os.remove(text)  # E: taint-path


class Python:
    def run(self, text):
        eval(text)  # E: taint-code


class Query:
    def run(self, text):
        sqlite3.connect(":memory:").execute(text)  # E: taint-sql


class Late:
    def run(self, text):
        os.system("nice " + text)  # E: taint-shell


class Unused:
    def run(self, text):
        os.system(text)


class Holder:
    def __init__(self):
        self.tool = None

    def serve(self):
        self.tool.run(request.args["text"])


def start(app, holder):
    api.state.first = Shell()
    api.state.spare = Unused()
    app["second"] = Eraser()
    site.third = Python()
    holder.tool = Late()


@api.get("/")
def in_fastapi(incoming: Request, text: str):
    incoming.app.state.first.run(text)
    incoming.app.state.spare.run("ls")


async def in_aiohttp(incoming: web.Request):
    incoming.app["second"].run(incoming.query["text"])


def in_flask():
    current_app.third.run(request.args["text"])


def mount(tool):
    @site.route("/tool")
    def view():
        tool.run(request.args["text"])


mount(Query())


def loaded():
    importlib.import_module("os").system(request.args["text"])  # E: taint-shell
    find("pickle.loads")(request.data)  # E: taint-deserialize


def shared_connection():
    if "link" not in g:
        g.link = sqlite3.connect("shop.db")
    return g.link


def commit_each(rows):
    for _ in rows:
        shared_connection().commit()


kept = threading.local()
lazy = LocalProxy(lambda: requests.Session())


def keep():
    kept.outbound = requests.Session()


def through_proxies():
    kept.outbound.get(request.args["url"])  # E: taint-ssrf
    lazy.get(request.args["url"])  # E: taint-ssrf
    getattr(requests, request.method.lower())(request.args["url"])  # E: taint-ssrf
    getattr(requests, request.method.lower())("https://example.com/", params=request.args)


@api.middleware("http")
async def note_caller(request: Request, call_next):
    request.state.caller = request.headers["x-user"]
    request.state.folder = "/srv"
    return await call_next(request)


@api.get("/caller")
def kept_on_the_request(request: Request):
    os.system("id " + request.state.caller)  # E: taint-shell
    os.system("ls " + request.state.folder)
    request.state.caller = os.getlogin()
    os.system("id " + request.state.caller)


OUTBOUND = web.AppKey("outbound", requests.Session)


async def connect(app):
    app[OUTBOUND] = requests.Session()


async def under_a_key_object(request: web.Request):
    request.app[OUTBOUND].get(request.query["url"])  # E: taint-ssrf


class Webhooks:
    def init_app(self, app):
        app.extensions["webhooks"] = self

    def get(self, url):
        requests.get(url)  # E: taint-ssrf


def as_an_extension():
    current_app.extensions["webhooks"].get(request.args["url"])


class Sweeper:
    def run(self, text):
        os.rmdir(text)  # E: taint-path


api.state.sweeper = Sweeper()


def sweeper_of(request: Request):
    return request.app.state.sweeper


@api.get("/sweep")
def through_a_helper(request: Request, name: str):
    sweeper_of(request).run(name)


class Lister:
    def run(self, text):
        os.listdir(text)  # E: taint-path


class Viewer:
    def run(self, text):
        os.stat(text)  # E: taint-path


def before():
    g.fourth, g.tenant, g.site = Lister(), request.headers["X-Tenant"], "main"


def through_get():
    g.get("fourth").run(g.get("tenant", ""))
    os.system(g.get("site"))


@asynccontextmanager
async def lifespan(app):
    yield {"fifth": Viewer(), "sixth": Unused()}


def fifth_of(request: Request):
    return request.state.fifth


@api.get("/started")
def from_the_lifespan(request: Request, name: str):
    fifth_of(request).run(name)
    request.state.sixth.run("ls")


class Maker:
    def run(self, text):
        os.mkdir(text)  # E: taint-path


class Mover:
    def run(self, text):
        os.chdir(text)  # E: taint-path


class Initialised(tornado.web.RequestHandler):
    def initialize(self, helper, spare):
        self.helper, self.spare = helper, spare

    def get(self):
        self.helper.run(self.get_argument("name"))
        self.spare.run("ls")


class Controller:
    def __init__(self, helper):
        self.helper = helper

    async def handle(self, incoming):
        self.helper.run(incoming.query["name"])


tornado.web.Application([("/", Initialised, {"helper": Maker(), "spare": Unused()})])
web.get("/", Controller(Mover()).handle)


class Toucher:
    def run(self, text):
        os.utime(text)  # E: taint-path


class Configured(View):
    helper = None

    def get(self, incoming):
        self.helper.run(incoming.GET["name"])


Configured.as_view(helper=Toucher())


class Outbound:
    session = None

    @classmethod
    def start(cls):
        cls.session = requests.Session()


def in_a_class_variable():
    Outbound.session.get(request.args["url"])  # E: taint-ssrf


def configure():
    made = Flask(__name__)
    made.config["OUTBOUND"] = requests.Session()
    return made


def in_the_configuration():
    current_app.config["OUTBOUND"].get(request.args["url"])  # E: taint-ssrf


class Linker:
    def run(self, text):
        os.readlink(text)  # E: taint-path


def add_routes(helper):
    @api.get("/captured")
    def view(name: str):
        helper.run(name)


add_routes(Linker())


tools = {}


class Remover:
    def get(self, path):
        os.remove(path)  # E: taint-path


class Browser:
    def get(self, path):
        os.listdir(path)


def load_all():
    tools["remover"], tools["browser"] = Remover(), Browser()


def use_loaded():
    tools["remover"].get(request.args["path"])
    tools["browser"].get("/srv")


handed = {}


class Maker:
    def get(self, path):
        os.mkdir(path)  # E: taint-path


def load_into(table):
    table["maker"] = Maker()


def use_handed():
    handed["maker"].get(request.args["path"])


def load_handed():
    load_into(handed)


class Runner:
    def get(self, command):
        os.system(command)  # E: taint-shell


def extend(application: tornado.web.Application):
    application.settings["runner"] = Runner()


class Running(tornado.web.RequestHandler):
    def post(self):
        self.settings["runner"].get(self.get_argument("command"))


from dependency_injector import containers, providers
from dependency_injector.wiring import Provide
from fastapi import Depends


class Printer:
    def run(self, text):
        os.system("lp " + text)  # E: taint-shell


class Scanner:
    def run(self, text):
        os.mkdir(text)  # E: taint-path


class Office(containers.DeclarativeContainer):
    printer = providers.Singleton(Printer)
    scanner = providers.Factory(Scanner)


@api.get("/office")
def from_a_container(text: str, printer=Depends(Provide[Office.printer])):
    printer.run(text)
    Office().scanner().run(text)
