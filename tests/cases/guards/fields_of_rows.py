"""A check of one field of each row holds for that field of all rows, and for no other."""
import os
import re
import zipfile

from fastapi import FastAPI, UploadFile
from flask import abort, request
from pydantic import BaseModel
from werkzeug.utils import secure_filename

app = FastAPI()
KINDS = {"pdf", "png"}


def in_a_loop():
    rows = request.json["rows"]
    for row in rows:
        if row["kind"] not in KINDS:
            abort(400)
    for row in rows:
        os.remove(row["kind"])
        os.remove(row["name"])  # E: taint-path
        os.remove(row["inner"]["kind"])  # E: taint-path
        os.remove({"kind": str(row)}["kind"])  # E: taint-path
    os.remove(rows[0]["kind"])


def only_skipped():
    rows = request.json["rows"]
    for row in rows:
        if row["kind"] not in KINDS:
            continue
        os.remove(row["kind"])
    for row in rows:
        os.remove(row["kind"])  # E: taint-path


def left_early():
    rows = request.json["rows"]
    for row in rows:
        if row["kind"] in KINDS:
            break
    else:
        abort(400)
    os.remove(rows[0]["kind"])  # E: taint-path


def quantified():
    rows = request.json["rows"]
    if all(row["kind"] in KINDS for row in rows):
        os.remove("".join(row["kind"] for row in rows))
    if any(row["kind"] in KINDS for row in rows):
        os.remove("".join(row["kind"] for row in rows))  # E: taint-path
    if not any(row["kind"] not in KINDS for row in rows):
        os.remove("".join(row["kind"] for row in rows))
    os.remove("".join(row["kind"] for row in rows))  # E: taint-path


def filtered():
    kept = [row for row in request.json["rows"] if row.get("kind") in KINDS]
    for row in kept:
        os.remove(row["kind"])
    kept.append(request.json["extra"])
    for row in kept:
        os.remove(row["kind"])  # E: taint-path


def with_a_default():
    rows = request.json["rows"]
    if all(row.get("kind", "pdf") in KINDS for row in rows):
        os.remove(rows[0].get("kind", "pdf"))
        os.remove(rows[0].get("name", "pdf"))  # E: taint-path


def offenders():
    rows = request.json["rows"]
    if [row for row in rows if row["kind"] not in KINDS]:
        abort(400)
    os.remove(rows[0]["kind"])


def two_tests():
    rows = request.json["rows"]
    for row in rows:
        if ".." in row["name"] or row["name"].startswith("/") or ".." in row["half"]:
            abort(400)
    for row in rows:
        os.remove(row["name"])
        os.remove(row["half"])  # E: taint-path
        os.system("ls " + row["name"])  # E: taint-shell


def cleaned_in_place():
    rows = request.json["rows"]
    for row in rows:
        row["name"] = secure_filename(row["name"])
    for row in rows:
        os.remove(row["name"])
        os.remove(row["kind"])  # E: taint-path


def replaced_after_the_check():
    rows = request.json["rows"]
    for row in rows:
        if row["kind"] not in KINDS:
            abort(400)
        row["kind"] = row["name"]
    for row in rows:
        os.remove(row["kind"])  # E: taint-path


def replaced_later():
    rows = request.json["rows"]
    for row in rows:
        if row["kind"] not in KINDS:
            abort(400)
    for row in rows:
        row["kind"] = row["name"]
    for row in rows:
        os.remove(row["kind"])  # E: taint-path


def updated_after_the_check():
    for row in request.json["rows"]:
        if row["kind"] in KINDS:
            row.update(name="fixed")
            os.remove(row["kind"])
            row.update(row["more"])
            os.remove(row["kind"])  # E: taint-path


def extended_later():
    rows = request.json["rows"]
    for row in rows:
        if row["kind"] not in KINDS:
            abort(400)
    rows.append(request.json["extra"])
    for row in rows:
        os.remove(row["kind"])  # E: taint-path


def require_kinds(rows):
    for row in rows:
        if row["kind"] not in KINDS:
            raise ValueError(row)


def remove_all(rows):
    for row in rows:
        os.remove(row["kind"])
        os.remove(row["name"])  # E: taint-path


def check_and_remove(rows):
    for row in rows:
        if row["kind"] not in KINDS:
            raise ValueError(row)
    for row in rows:
        os.remove(row["kind"])
        os.remove(row["name"])  # E: taint-path


def through_helpers():
    rows = request.json["rows"]
    check_and_remove(request.json["others"])
    require_kinds(rows)
    remove_all(rows)


def numbered():
    rows = request.json["rows"]
    for number, row in enumerate(rows):
        if row["kind"] not in KINDS:
            abort(400, number)
    os.remove(rows[0]["kind"])


def members():
    with zipfile.ZipFile(request.files["bundle"]) as bundle:
        for member in bundle.infolist():
            if member.filename.startswith("/") or ".." in member.filename:
                abort(400)
        for member in bundle.infolist():
            os.remove(member.filename)


class Row(BaseModel):
    kind: str
    name: str


class Batch(BaseModel):
    rows: list[Row]


def remove_rows(batch):
    for row in batch.rows:
        os.remove(row.kind)
        os.remove(row.name)  # E: taint-path


@app.post("/batch")
def models(batch: Batch, files: list[UploadFile]):
    for row in batch.rows:
        if row.kind not in KINDS:
            abort(400)
    for row in batch.rows:
        os.remove(row.kind)
    remove_rows(batch)
    for file in files:
        if not re.fullmatch(r"\w+\.png", file.filename):
            abort(400)
    for file in files:
        os.remove(file.filename)
        os.remove(file.content_type)  # E: taint-path


def numbered_texts():
    kinds = request.args.getlist("kind")
    for number, kind in enumerate(kinds):
        os.remove(kinds[0])  # E: taint-path
        if kind not in KINDS:
            abort(400, number)
    os.remove(kinds[0])


def require_words(**named):
    for key, value in named.items():
        if not value.isalnum():
            raise ValueError(key)


def each_value():
    first, second, name = request.json["first"], request.json["second"], request.args["name"]
    if all(value.isalnum() for value in first.values()):
        os.remove(first["name"])
        os.remove("".join(first))  # E: taint-path
    for key, value in second.items():
        if not value.isalnum():
            abort(400, key)
    os.remove(second["name"])
    os.remove("".join(second))  # E: taint-path
    require_words(name=name)
    os.remove(name)


def some_values():
    settings = request.json
    for key, value in settings.items():
        if key == "kind" and value not in KINDS:
            abort(400)
    os.remove(settings["name"])  # E: taint-path


def columns():
    names, values = zip(*{"a": request.args["a"], "b": request.args["b"]}.items())
    os.remove("".join(names))
    os.remove("".join(values))  # E: taint-path
