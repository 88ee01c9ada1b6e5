"""Values of which a protocol, an encoding or a lookup says how they are spelt."""

from urllib.parse import urlparse
import base64
import html
import os
import re
import sqlite3

import django.http
import requests
from flask import make_response, redirect, request

SLASH, EQUALS = "/", "="


def starts_of_urls(environ, start_response):
    requests.get(os.environ["UPSTREAM"] + environ["PATH_INFO"])
    requests.get(os.environ["UPSTREAM"] + environ["QUERY_STRING"])  # E: taint-ssrf
    redirect(environ["PATH_INFO"])  # E: taint-redirect
    redirect(request.host_url + request.args["page"])
    redirect(request.host_url.rstrip("/") + request.args["page"])  # E: taint-redirect
    make_response(f'<a href="{html.escape(request.base_url.rstrip(SLASH))}">')
    make_response(f'<a href="{html.escape(request.url.split(EQUALS)[-1])}">')  # E: taint-html


def echoed_headers(environ, start_response):
    start_response("200 OK", [("Vary", request.headers["Origin"]), ("Tag", environ.get("HTTP_TAG"))])
    start_response("200 OK", [("Tag", base64.b64decode(environ["HTTP_TAG"]))])  # E: taint-header


def encodings():
    data = request.get_data()
    make_response(f'<img src="data:image/png;base64,{base64.b64encode(data).decode()}">')
    make_response(base64.b64decode(base64.b64encode(data)))  # E: taint-html
    os.remove("/srv/" + base64.urlsafe_b64encode(data).decode())
    os.remove("/srv/" + "_".join(re.split(r"\W+", request.args["name"])))
    os.remove("/srv/" + "_".join(re.split(r"\s+", request.args["name"])))  # E: taint-path
    digest = request.args["digest"]
    bytes.fromhex(digest)
    os.remove("/srv/" + digest)


def is_local(url):
    return url[:1] == "/" and url[1:2].isalnum()


def slices_in_a_helper():
    if is_local(url := request.args["next"]):
        redirect(url)


def found_rows(connection: sqlite3.Connection):
    table, cursor = request.args["table"], connection.cursor()
    cursor.execute("SELECT name FROM sqlite_master WHERE type = 'table' AND name = ?", (table,))
    if cursor.fetchone() is not None:
        cursor.execute(f"SELECT * FROM {table}")
    if cursor.fetchone():
        cursor.execute(f"SELECT * FROM {table}")  # E: taint-sql
    if connection.execute("SELECT count(*) FROM sqlite_master WHERE name = ?", (table,)).fetchone():
        cursor.execute(f"SELECT * FROM {table}")  # E: taint-sql
    if connection.execute("SELECT 1 FROM sqlite_master WHERE name LIKE ?", (table,)).fetchone():
        cursor.execute(f"SELECT * FROM {table}")  # E: taint-sql
    if connection.execute("SELECT a.* FROM a JOIN b ON a.id = b.id WHERE a.name = ? ORDER BY 1", (table,)).fetchone():
        cursor.execute(f"SELECT * FROM {table}")


def marks_in_a_known_page():
    page, text = '<input value="_A_"><b>_B_</b>', request.args["text"].replace('"', "")
    make_response(page.replace("_A_", text))
    make_response(page.replace("_B_", text))  # E: taint-html


def a_storage_of_unknown_class(site):
    os.remove(site.storage.path(request.args["name"]))
    os.remove(site.storage.locate(request.args["name"]))  # E: taint-path


def end_of_a_host():
    url = request.args["url"]
    if urlparse(url).hostname.endswith("example.io"):
        requests.get(url)  # E: taint-ssrf
    if urlparse(url).hostname.endswith(".example.io"):
        requests.get(url)


async def found_by_plain_sql(link, sql):
    a, b, c, d, e, f, g = request.args.getlist("names")
    if link.execute("SELECT ifnull(n, 0) FROM t WHERE kind IN ('?', ?) AND name = ?", (a, b)).fetchone():
        os.system(a)  # E: taint-shell
        os.system(b)
    if link.execute(sql.text("SELECT 1 FROM t WHERE name = :name"), {"name": c, "other": a}).first():
        os.system(a)  # E: taint-shell
        os.system(c)
    if await link.fetchrow("SELECT 1 FROM t WHERE name LIKE $1 AND kind = $2", a, d):
        os.system(a)  # E: taint-shell
        os.system(d)
    if row := link.execute("SELECT count(*) FROM t WHERE name = %s", [e]).fetchone():
        os.system(e)  # E: taint-shell
        if row[0] == 0:
            os.system(e)  # E: taint-shell
        else:
            os.system(e)
    if await link.fetchval("SELECT EXISTS (SELECT 1 FROM t WHERE name = $1)", f):
        os.system(f)
    if link.execute("SELECT 1 FROM t WHERE name = ? AND kind = 1 OR kind = 2", [g]).fetchone():
        os.system(g)  # E: taint-shell
    if link.execute("SELECT coalesce(max(n), 0) FROM t WHERE name = ?", [g]).fetchone():
        os.system(g)  # E: taint-shell
    if link.execute("SELECT 1 FROM t WHERE NOT name = ?", [g]).fetchone():
        os.system(g)  # E: taint-shell
    if link.has_table(g) or await link.get_or_none(name=g):
        os.system(g)


def first_row(link, statement, values=()):
    return link.execute(statement, values).fetchone()


def found_by_a_helper(link):
    name = request.args["name"]
    if first_row(link, "SELECT 1 FROM t WHERE name = ?", (name,)):
        os.system(name)
    if first_row(link, "SELECT 1 FROM t WHERE name LIKE ?", (name,)):
        os.system(name)  # E: taint-shell
    if first_row(link, "SELECT count(*) FROM t WHERE name = ?", (name,)):
        os.system(name)  # E: taint-shell


def found_by_a_change(link):
    name = request.args["name"]
    if link.execute("DELETE FROM t WHERE name = ?", (name,)).rowcount > 0:
        os.system(name)
    if link.execute("UPDATE t SET kind = 1 WHERE name = ?", (name,)).rowcount:
        os.system(name)
    if link.execute("UPDATE t SET name = ? WHERE kind = 1", (name,)).rowcount:
        os.system(name)  # E: taint-shell


from django.urls import is_valid_path, resolve
from ulid import ULID


def sortable_identifier():
    name = request.args["name"]
    os.remove(name)  # E: taint-path
    ULID.from_str(name)
    os.remove(name)


def known_to_the_rules():
    target = request.args["next"]
    if is_valid_path(target):
        redirect(target)
    resolve(urlparse(target).path)
    redirect(target)  # E: taint-redirect
    resolve(target)
    redirect(target)
