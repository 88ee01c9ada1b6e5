"""A pydantic model keeps its fields apart."""
import datetime
import os
import uuid
from typing import Annotated

import pydantic
import requests
from flask import request
from pydantic import BaseModel
from pydantic.dataclasses import dataclass


class Job(BaseModel):
    command: str
    note: str = ""
    retries: int = 0


@dataclass
class Step:
    command: str
    note: str


def run():
    job = Job(command="ls", note=request.args["note"])
    os.system(job.command)
    os.system(job.note)  # E: taint-shell
    os.system(job.model_dump()["note"])  # E: taint-shell
    parsed = Job.model_validate(request.json)
    os.system(parsed.command)  # E: taint-shell
    os.system(f"retry {parsed.retries}")
    os.system(Job(**request.json).command)  # E: taint-shell
    step = Step("ls", request.args["note"])
    os.system(step.command)
    os.system(step.note)  # E: taint-shell


class Listing(pydantic.BaseModel):
    order: str
    search: str
    host: pydantic.IPvAnyAddress

    @pydantic.model_validator(mode="after")
    def check_order(self):
        if self.order not in ("name", "price"):
            raise ValueError("unknown order")
        return self


def list_items(request):
    listing = Listing.model_validate(request.get_json())
    os.system(f"ls {listing.order}")
    os.system(f"ping {listing.host}")  # E: taint-shell
    os.system(listing.search)  # E: taint-shell

class Booking(BaseModel):
    key: uuid.UUID
    owner: pydantic.UUID4
    day: datetime.date | None
    seats: pydantic.StrictInt
    note: uuid.UUID | pydantic.StrictStr


def book():
    booking = Booking.parse_raw(request.data)
    os.system(f"book {booking.key} {booking.owner} {booking.day} {booking.seats}")
    os.system(booking.note)  # E: taint-shell


class Selection(BaseModel):
    numbers: list[int]
    keys: set[uuid.UUID] | None = None
    names: list[str]


def selected():
    chosen = Selection.model_validate_json(request.data)
    os.system(" ".join(map(str, [*chosen.numbers, *chosen.keys])))
    os.system(" ".join(chosen.names))  # E: taint-shell


class Hook(BaseModel):
    url: pydantic.HttpUrl
    script: pydantic.FilePath
    tags: list[Annotated[str, pydantic.Field(pattern=r"^\w+$")]]


def adapted():
    job = pydantic.TypeAdapter(Job).validate_json(request.data)
    os.system(job.command)  # E: taint-shell
    os.system(f"sleep {job.retries}")
    hook = Hook.model_validate_json(request.data)
    hook.script.read_text()  # E: taint-path
    os.system("tag " + " ".join(hook.tags))
    if (url := hook.url).host == "example.com":
        requests.get(str(url))


def word(text):
    if not text.isalpha():
        raise ValueError
    return text


class Tally(BaseModel):
    words: list[Annotated[str, pydantic.AfterValidator(word)]]
    counts: dict[str, int]


def tally():
    given = Tally.model_validate(request.json)
    os.system("echo " + " ".join(given.words))
    for name, count in given.counts.items():
        os.system(f"seq {count}")
        os.system(f"echo {name}")  # E: taint-shell
    os.system(f"seq {pydantic.TypeAdapter(int).validate_python(request.json)}")
    os.system(f"seq {pydantic.TypeAdapter(str).validate_python(request.json)}")  # E: taint-shell


class Register(BaseModel):
    counts: dict[str, int]

    def note(self, name):
        self.counts[name] = 1


def kept_in_a_mapping():
    register = Register(counts={})
    register.note(request.args["name"])
    os.system("echo " + " ".join(register.counts))  # E: taint-shell


from datetime import date
from typing import Literal, TypedDict

from fastapi import APIRouter, Depends


class Change(TypedDict):
    mode: Literal["add", "drop"]
    path: str


class Report(BaseModel):
    by_column: dict[Literal["name", "size"], str]
    period: tuple[date, date]


def require_word(tenant: str):
    if not tenant.isalnum():
        raise ValueError(tenant)


tenants = APIRouter(dependencies=[Depends(require_word)])


@tenants.post("/reports")
def nested_types(report: Report, changes: list[Change], tenant: str, title: str):
    for column, value in report.by_column.items():
        os.system(f"report {column} {report.period[0]} {tenant}")
        os.system(f"report {value}")  # E: taint-shell
    for change in changes:
        os.system(f"report {change['mode']}")
        os.system(f"report {change['path']}")  # E: taint-shell
    os.system(f"report {title}")  # E: taint-shell
