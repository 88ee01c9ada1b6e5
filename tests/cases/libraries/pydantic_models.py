"""A pydantic model keeps its fields apart."""
import os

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
