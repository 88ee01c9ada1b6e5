# flags: --sources public
"""What a library splices its callers' arguments into."""
import os
import subprocess

import yaml
from django import template
from django.utils.html import escape
from django.utils.safestring import mark_safe


class Repository:
    def __init__(self, folder):
        self._folder = folder

    def status(self):
        os.system("git -C " + self._folder + " status")  # E: taint-shell

    def log(self, count: int):
        os.system(f"git log -{count}")


def execute(cursor, statement):
    cursor.execute(statement)


def _execute(cursor, statement):
    cursor.execute(statement)  # E: taint-sql


def drop(cursor, table):
    _execute(cursor, "drop table %s" % table)


def read(folder, name):
    return open(f"{folder}/{name}")


def quoted(name):
    return f"'{name}'"


def _own_use():
    os.system("ls " + quoted("a"))


def clone(url):
    subprocess.run(["git", "clone", url])  # E: taint-option
    subprocess.run(["git", "clone", "--", url])


def settings(text):
    yaml.load(text, Loader=yaml.Loader)


register = template.Library()


@register.filter
def stressed(value, tag):
    if not value:
        return mark_safe(f"<{tag}>{escape(value)}</{tag}>")
    return mark_safe(f"<{tag}>{value}</{tag}>")  # E: taint-html


@register.filter
def as_it_is(value):
    return mark_safe(value)


@register.simple_tag
def badge(user, width):
    return mark_safe(f"<i width={width}>{user.name}</i>")  # E: taint-html


def framed(markup):
    return mark_safe(f"<div>{markup}</div>")


class Shelf:
    def __getitem__(self, key):
        return self.cursor.execute(f"select * from shelf where name = '{key}'")  # E: taint-sql

    def count(self, **columns):
        self.cursor.execute("select ?", list(columns.values()))
        self.cursor.execute("select 1 where " + " and ".join(f"{name} = ?" for name in columns))  # E: taint-sql


from typing import LiteralString


def _ask(query: LiteralString): ...


def ask(query, label):
    _ask(query)
    _ask("MATCH (n:" + label + ")")  # E: taint


import string
import textwrap


def from_a_template(name, template, words):
    os.system(textwrap.dedent("ls {}").format(name))  # E: taint-shell
    os.system(string.Template("ls $name").substitute(name=name))  # E: taint-shell
    os.system(template.format("constant"))
    os.system(name.replace("a", "b"))
    os.system(" ".join(["ls"] + words))  # E: taint-shell
    os.system(" ".join(words))


import json

import markdown2
from django import forms
from django.db.models import Lookup

FOR_SCRIPTS = {ord("<"): "\\u003c", ord("&"): "\\u0026"}


def converted(value):
    mark_safe(json.dumps(value))  # E: taint-html
    mark_safe(json.dumps(value).translate(FOR_SCRIPTS))
    mark_safe(json.dumps(value).replace("</", "<\\/"))
    mark_safe(markdown2.markdown(value, safe_mode="escape"))
    return mark_safe(markdown2.markdown(value))  # E: taint-html


register.filter("converted", converted)


@register.filter(needs_autoescape=True)
def bold(value, autoescape=None):
    return mark_safe("<b>%s</b>" % (escape(value) if autoescape else value))


@register.simple_tag
def as_attributes(**named):
    return mark_safe(" ".join(f'{key}="{escape(value)}"' for key, value in named.items()))


class Greeting(template.Node):
    def render(self, context):
        if self.is_plain:
            return "<p>%s</p>" % escape(self.name.resolve(context))
        return "<p>%s</p>" % self.name.resolve(context)  # E: taint-html


class Choices(forms.Select):
    def __init__(self, colour):
        self.colour = colour

    def render(self, name, value, attrs=None):
        mark_safe(f'<ul id="{name}" color="{self.colour}">')
        return mark_safe("".join(f"<li>{label}</li>" for _, label in self.choices))  # E: taint-html


def column_for(title):
    def column(obj):
        mark_safe(f'<a href="{obj.get_absolute_url()}">{obj.owner.id} {escape(obj.owner)}</a>')
        os.remove(obj.path)
        return f"<i>{obj.owner}</i>"  # E: taint-html

    return column


class Contains(Lookup):
    def as_sql(self, compiler, connection):
        left, values = self.process_lhs(compiler, connection)
        if values:
            return f"{left} @> '{self.rhs}'", values  # E: taint-sql
        return f"{left} @> %s", [self.rhs]


import shlex


def run_as_given(command):
    os.system(command)


def make_folder(name):
    run_as_given("mkdir " + shlex.quote(name))


def decoded(text):
    os.mkdir("/srv/" + json.loads(text)["folder"])
    mark_safe("<p>" + json.loads(text)["title"])
    os.system("ls " + json.loads(text)["folder"])  # E: taint-shell


import dataclasses


@dataclasses.dataclass
class Table:
    name: str
    schema: str
    limit: int

    def __post_init__(self):
        if not self.schema.isidentifier():
            raise ValueError(self.schema)

    def rows(self, cursor):
        cursor.execute(f"select * from {self.schema}.rows limit {self.limit}")
        cursor.execute(f"select * from {self.name}")  # E: taint-sql


def emptied(cursor, table: Table):
    cursor.execute(f"delete from {table.schema}.rows")
    cursor.execute(f"delete from {table.name}")  # E: taint-sql
