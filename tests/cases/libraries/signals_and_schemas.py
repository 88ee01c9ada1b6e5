"""Signals and queues pass each argument on. What a schema has parsed as a number is clean."""
import os

import dramatiq
import marshmallow
import msgspec
import sh
import validators
from django.dispatch import Signal, receiver
from flask import request
from flask_smorest import Blueprint
from kafka import KafkaConsumer
from webargs import fields
from webargs.flaskparser import use_kwargs

pages = Blueprint("pages", __name__)
saved = Signal()


@receiver(saved)
def index(sender, name, folder, **kwargs):
    os.system(name)  # E: taint-shell
    os.system(folder)


@dramatiq.actor(max_retries=1)
def convert(name, mode):
    os.system(name)  # E: taint-shell
    os.system(mode)


def consume():
    for message in KafkaConsumer("jobs"):
        saved.send(None, name=message.value, folder="/srv")
        convert.send(message.value, "fast")


class Query(marshmallow.Schema):
    name = fields.Str()
    size = fields.Int()


@pages.route("/whole")
@pages.arguments(Query, location="query")
def whole(query):
    os.system(query["name"])  # E: taint-shell
    os.system(f"seq {query['size']}")


@pages.route("/keywords")
@use_kwargs({"name": fields.Str(), "size": fields.Int()})
def keywords(name, size):
    os.system(name)  # E: taint-shell
    os.system(f"seq {size}")


class Job(msgspec.Struct):
    name: str
    size: int


def decoded():
    job = msgspec.json.Decoder(Job).decode(request.data)
    os.system(job.name)  # E: taint-shell
    os.system(f"seq {job.size}")


def validated():
    host = request.args["host"]
    sh.git.clone(host)  # E: taint-option
    if validators.domain(host):
        os.system("dig " + host)


class Chore:
    def __init__(self, count, name):
        self.count, self.name = count, name


class ChoreSchema(marshmallow.Schema):
    count = marshmallow.fields.Int()
    name = marshmallow.fields.Str()

    @marshmallow.post_load
    def make(self, data, **kwargs):
        return Chore(**data)


def made_after_loading():
    job = ChoreSchema().load(request.json)
    os.system(f"seq {job.count}")
    os.system(f"id {job.name}")  # E: taint-shell


class Export(marshmallow.Schema):
    kind = marshmallow.fields.String()
    title = marshmallow.fields.String()

    @marshmallow.validates("kind")
    def check_kind(self, value, **kwargs):
        if not value.isalnum():
            raise marshmallow.ValidationError("letters only")


def export():
    loaded = Export().load(request.json)
    os.system("export " + loaded["kind"])
    os.system("export " + loaded["title"])  # E: taint-shell
