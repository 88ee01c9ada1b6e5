import os
import subprocess

import flask_admin
import niquests
import psutil
import rpyc
import yt_dlp
from curl_cffi import requests
from docxtpl import DocxTemplate
from flask import make_response, request
from flask_babel import gettext
from genshi.template import MarkupTemplate
from jinja2 import Environment
from jinja2.sandbox import SandboxedEnvironment
from llama_index.core.tools import FunctionTool
from markdown_it import MarkdownIt
from markitdown import MarkItDown
from pydantic_ai import Agent

agent = Agent()


def templates():
    document = DocxTemplate(request.files["form"])
    document.render({})  # E: taint-template
    document.render({}, Environment())  # E: taint-template
    document.render({}, SandboxedEnvironment())
    DocxTemplate("letter.docx").render({"name": request.args["name"]})
    MarkupTemplate(request.args["text"])  # E: taint-template


def markup():
    text = request.args["text"]
    make_response(MarkdownIt().render(text))  # E: taint-html
    make_response(MarkdownIt("js-default").render(text))
    make_response(MarkdownIt("commonmark", {"html": False}).render(text))
    make_response(gettext("No %(name)s", name=text))  # E: taint-html


def fetching():
    url = request.args["url"]
    requests.get(url)  # E: taint-ssrf
    niquests.get("https://example.com/", params={"url": url})
    yt_dlp.YoutubeDL().extract_info(url)  # E: taint-ssrf
    MarkItDown().convert(url)  # E: taint-path
    MarkItDown().convert(request.files["report"])


def programs():
    word = request.args["word"]
    psutil.Popen("ls " + word, shell=True)  # E: taint-shell
    subprocess.run(["rg", word])  # E: taint-option
    subprocess.run(["rg", "-e", word])
    subprocess.run(["kubectl", "get", word])  # E: taint-option
    subprocess.run(["kubectl", "get", "pods", "-n", word])


class Panel(flask_admin.BaseView):
    @flask_admin.expose("/<name>/<int:page>")
    def show(self, name, page):
        os.remove(page)
        return f"<h1>{name}</h1>"  # E: taint-html


class Files(rpyc.Service):
    def exposed_remove(self, name):
        os.remove(name)  # E: taint-path

    def tidy(self, name):
        os.remove(name)


@agent.tool_plain
def run(command: str):
    os.system(command)  # E: taint-shell


def remove(name: str):
    os.remove(name)  # E: taint-path


FunctionTool.from_defaults(remove)


def described_video():
    video = yt_dlp.YoutubeDL().extract_info(request.args["url"])  # E: taint-ssrf
    os.remove(f"/tmp/{video['formats'][0].get('height')}-{video['duration']}")
    os.remove(f"/tmp/{video['formats'][0].get('ext')}")  # E: taint-path
