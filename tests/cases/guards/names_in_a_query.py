"""An allow-list of a query's names clears them, but not their values, in each framework."""
import os

from flask import request
from fastapi import FastAPI, Request
from aiohttp import web
app = FastAPI()
OK = {"id", "name"}


def flask_view():
    for each in request.args:
        if each not in OK: return
    for name, value in request.args.items():
        os.system(name)
        os.system(value)  # E: taint-shell
    for name in request.args.keys():
        os.system(name)
    for name, value in request.args.to_dict().items():
        os.system(name)
    for name in dict(request.args):
        os.system(name)
    for name in sorted(request.args):
        os.system(name)
    for name, value in request.args.items(multi=True):
        os.system(value)  # E: taint-shell


def django_view(request):
    if set(request.GET) - OK: return
    for name, value in request.GET.items():
        os.system(name)
        os.system(value)  # E: taint-shell


@app.get("/")
def fastapi_view(request: Request):
    for each in request.query_params:
        if each not in OK: return
    for name, value in request.query_params.items():
        os.system(name)
        os.system(value)  # E: taint-shell


async def aiohttp_view(request: web.Request):
    for each in request.query:
        if each not in OK: return
    for name, value in request.query.items():
        os.system(name)
        os.system(value)  # E: taint-shell


def by_keys():
    for each in request.args.keys():
        if each not in OK: return
    for name, value in request.args.items():
        os.system(name)
        os.system(value)  # E: taint-shell


def by_items():
    for each, _ in request.args.items():
        if each not in OK: return
    for name, value in request.args.items():
        os.system(name)
        os.system(value)  # E: taint-shell
