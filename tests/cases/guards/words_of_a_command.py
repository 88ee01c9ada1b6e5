"""Once a command is split at its spaces, outside data can start a word of its own."""
import os
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

from flask import request


def view():
    url = request.args["url"]
    subprocess.run(f"git clone {url}".split())  # E: taint-option
    subprocess.run(f"git clone https://example.com/{url}".split())  # E: taint-option
    subprocess.run(f"echo {url}".split())
    if url.isalnum():
        subprocess.run(f"git clone {url}".split())


def quoted(more):
    url = request.args["url"]
    os.system(f"cd /srv && git clone {shlex.quote(url)}")  # E: taint-option
    os.system(shlex.join(["curl", url]))  # E: taint-option
    os.system(shlex.join(["git", "clone", "--", url]))
    os.system(shlex.join(["git", *more, url]))
    os.system("git commit -m " + shlex.quote(url))
    os.system("git log | grep " + shlex.quote(url))
    os.system("curl " + shlex.quote("https://example.com/" + url))
    if not url.startswith("-"):
        os.system("git clone " + shlex.quote(url))
    os.system("LANG=C git show " + shlex.quote(url))  # E: taint-option
    os.system("git log > " + shlex.quote(url))


def program_checked():
    words = shlex.split(request.args["command"])
    if words[1] in ("ls", "date"):
        subprocess.run(words)  # E: taint-shell
    if words[0] in ("ls", "date"):
        subprocess.run(words)


def quoted_for_the_first_shell_only(host, options):
    text = request.args["text"]
    os.system(f"ssh {host} ls {shlex.quote(text)}")  # E: taint-shell
    os.system(f"ssh {host} {shlex.quote('ls ' + text)}")  # E: taint-shell
    os.system(f"ssh {host} {shlex.quote('ls ' + shlex.quote(text))}")
    os.system(f"ssh {options} {shlex.quote(text)} ls")
    os.system(f"sudo {shlex.quote(text)}")  # E: taint-shell
    os.system(f"sudo ls {shlex.quote(text)}")
    os.system(f"eval {shlex.quote(text)}")  # E: taint-shell
    os.system(f"python -c {shlex.quote(text)}")  # E: taint-code
    os.system(f"python job.py {shlex.quote(text)}")
    os.system("psql -c " + shlex.quote(f"select '{text}'"))  # E: taint-sql


DOWNLOADER = [sys.executable, "-m", "yt_dlp"]


def after_a_constant_start(is_quiet):
    url = request.args["url"]
    words = [*DOWNLOADER, "--no-playlist"]
    if is_quiet:
        words += ["--quiet"]
    words.append(url)
    subprocess.run(words)  # E: taint-option
    subprocess.run([*DOWNLOADER, "--", url])
    subprocess.run(DOWNLOADER + [url])  # E: taint-option


def below_a_folder():
    name = request.args["name"]
    subprocess.run(["git", "init", str(Path(tempfile.gettempdir()) / "work" / name)])
    subprocess.run(["git", "init", str(Path(name) / "work")])  # E: taint-option


def resolved_path_is_no_option():
    name = request.args["name"]
    subprocess.run(["git", "add", os.path.abspath(name)])
    subprocess.run(["git", "add", os.path.normpath(name)])  # E: taint-option
    subprocess.run(["git", "add", os.path.basename(os.path.abspath(name))])  # E: taint-option
