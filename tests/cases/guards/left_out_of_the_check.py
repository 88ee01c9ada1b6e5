"""A check says nothing of what it skips, and a validator nothing of what it never sees."""

import asyncio
import os
from typing import Annotated

from fastapi import Depends, FastAPI, Form, Header, Query
from flask import abort, request
from flask_sqlalchemy import SQLAlchemy
from pydantic import BaseModel, ConfigDict, field_validator

api = FastAPI()
db = SQLAlchemy()
KNOWN = {"ab", "cd"}


def filtered_out():
    words = request.args.getlist("word")
    if all(word in KNOWN for word in words if word.islower()):
        os.system(" ".join(words))  # E: taint-shell
    if any([word not in KNOWN for word in words if not word.startswith("_")]):
        abort(400)
    os.system(" ".join(words))  # E: taint-shell


def only_harmless_ones_filtered_out():
    words = request.args.getlist("word")
    if all(word in KNOWN for word in words if word):
        os.system(" ".join(words))
    if all(word in KNOWN for word in words if word.strip()):
        os.system(" ".join(words))
    if all(word in KNOWN for word in words if word != "all" and not word.isdigit()):
        os.system(" ".join(words))


def optional_ones():
    words = [request.args.get("first"), request.args.get("second")]
    if all(word in KNOWN for word in words if word is not None):
        os.system(f"ls {words[0]}")


def characters():
    name = request.args["name"]
    if all(each in "._" for each in name if not each.isalnum()):
        os.system("ls x" + name)
    if all(each.isalnum() for each in name if each not in "._"):
        os.system("ls x" + name)
    if all(each.islower() and each.isalnum() for each in name if each.isalpha()):
        os.system("ls x" + name)  # E: taint-shell


def known(value):
    if value not in KNOWN:
        raise ValueError
    return value


class Job(BaseModel):
    tool: str
    hidden: str
    replaced: str
    note: str

    @field_validator("replaced")
    @classmethod
    def check(cls, value):
        return known(value)

    @field_validator("tool")
    @classmethod
    def check(cls, value):
        return known(value)

    @classmethod
    @field_validator("hidden")
    def check_hidden(cls, value):
        return known(value)


class StrictJob(Job):
    model_config = ConfigDict(validate_assignment=True)


@api.post("/lost")
def validators_that_never_run(job: Job):
    os.system(job.tool)
    os.system(job.hidden)  # E: taint-shell
    os.system(job.replaced)  # E: taint-shell


@api.post("/assigned")
def assigned(job: Job, other: Job, strict: StrictJob):
    if job.note:
        job.tool = job.note
        other.tool = other.tool.lower()
        strict.tool = job.note
    os.system(job.tool)  # E: taint-shell
    os.system(other.tool)
    os.system(strict.tool)
    if job.tool in KNOWN:
        os.system(job.tool)


def in_the_query(tool: str):
    known(tool)


def in_a_header(tool: Annotated[str, Header()]):
    known(tool)


@api.post("/same", dependencies=[Depends(in_the_query)])
def same_place(tool: str = Query()):
    os.system(tool)


@api.post("/header", dependencies=[Depends(in_a_header)])
def same_header(tool: str = Header()):
    os.system(tool)


@api.post("/form", dependencies=[Depends(in_the_query), Depends(in_a_header)])
def other_place(tool: str = Form()):
    os.system(tool)  # E: taint-shell


def escapes_decoded_afterwards():
    name = request.args["name"]
    if ".." not in name and "/" not in name:
        os.remove("/srv/" + name.encode().decode("utf-8"))
        os.remove("/srv/" + name.encode().decode("unicode_escape"))  # E: taint-path


async def require_known(value):
    known(value)


@api.get("/forgotten")
async def never_awaited(tool: str):
    require_known(tool)
    os.system(tool)  # E: taint-shell
    await require_known(tool)
    os.system(tool)


@api.get("/later")
def awaited_by_another(tool: str):
    asyncio.run(require_known(tool))
    os.system(tool)


class Tool(db.Model):
    pass


def tools_named(name):
    return Tool.query.filter_by(name=name)


def query_never_run():
    name = request.args["name"]
    query = Tool.query.filter_by(name=name)
    if query:
        os.system(name)  # E: taint-shell
    if query.first():
        os.system(name)
    if tools_named(name).first():
        os.system(name)
