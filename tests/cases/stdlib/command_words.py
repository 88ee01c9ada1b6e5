"""Each word of a command is judged as its program will read it."""
import asyncio
import os
import pathlib
import shlex
import shutil
import subprocess
import sys

from flask import request

GIT = "/usr/bin/git"


def scripts(image):
    text = request.args["text"]
    subprocess.run(["bash", "-eu", "-o", "pipefail", "-c", "ls " + text])  # E: taint-shell
    subprocess.run(["sudo", "-u", text, "env", "A=1", "nice", "sh", "-c", "ls"])
    subprocess.run(["sudo", "-u", "web", "env", "A=1", "nice", "sh", "-c", text])  # E: taint-shell
    subprocess.run(["timeout", "9", text])  # E: taint-shell
    subprocess.run(["timeout", text, "ls"])
    subprocess.run(["env", "NAME=" + text, "ls"])
    subprocess.run(["docker", "run", "--rm", image, "sh", "-c", text])  # E: taint-shell
    subprocess.run(["docker", "run", "python", text])
    subprocess.run(["kubectl", "exec", "web", "--", "sh", "-c", "ls " + text])  # E: taint-shell
    subprocess.run(["kubectl", "exec", "web", "--", "ls", text])
    subprocess.run(["sh", "-c", 'ls "$1"', "sh", text])
    subprocess.run(["sh", "tidy.sh", "-c", text])
    subprocess.run(["sh", "jobs/" + text])  # E: taint-path
    subprocess.run([sys.executable, "-I", "-c", text])  # E: taint-code
    subprocess.run([sys.executable, "-m", "json.tool", text])
    subprocess.run(["node", "-e", text])  # E: taint-code
    subprocess.run(["awk", "-v", "name=" + text, "{print name}", text])
    subprocess.run(["awk", "/" + text + "/", "log"])  # E: taint-code
    subprocess.run(["sed", "-e", "s/a/b/", "--", text])
    subprocess.run(["psql", "-d", text, "-c", "select " + text])  # E: taint-sql
    subprocess.run(["ssh", "-p", text, "backup", "ls " + text])  # E: taint-shell
    subprocess.run(["ssh", "backup", "ls", shlex.quote(text)])
    subprocess.run(["grep", "-c", text, "log"])


def options():
    text = request.args["text"]
    subprocess.run([GIT, "log", text])  # E: taint-option
    subprocess.run([shutil.which("git"), "ls-remote", text])  # E: taint-option
    subprocess.run(["git", "log", "--", text])
    subprocess.run(["git", "log", str(pathlib.Path(text).absolute())])
    subprocess.run(["git", "log", f"--author={text}", "refs/heads/" + text])
    subprocess.run(["git", "-C", text, "commit", "-m", text])
    subprocess.run(["git", "fetch", f"--upload-pack={text}"])  # E: taint-shell
    subprocess.run(["ssh", text, "uptime"])  # E: taint-option
    subprocess.run(["tar", "-czf", text, "notes"])
    subprocess.run(["tar", "czf", text, "notes"])
    subprocess.run(["tar", "-czf", "notes.tgz", text])  # E: taint-option
    subprocess.run(["curl", "-o", text, "https://example.com/" + text])  # E: taint-path
    subprocess.run(["find", ".", "-name", text, "-exec", "wc", text, ";"])
    subprocess.run(["echo", text])


def built_in_steps(is_shallow):
    command = ["git", "clone"]
    if is_shallow:
        command += ["--depth", request.args["depth"]]
    subprocess.run([*command, "--", request.args["origin"]])
    subprocess.run(command + ["--", request.args["origin"]])
    subprocess.run(command + [request.args["origin"]])  # E: taint-option
    command.append("--")
    command.append(request.args["origin"])
    subprocess.run(command)


def git(*words):
    return subprocess.check_output(["git", *words])  # E: taint-option


def careful_git(*words):
    return subprocess.check_output(["git", *words])


def through_helpers():
    git("show", request.args["revision"])
    careful_git("log", "--", request.args["file"])


def standard_input():
    text = request.args["text"]
    subprocess.run(["sudo", "bash", "-e"], input=text)  # E: taint-shell
    subprocess.run(["bash", "tidy.sh"], input=text)
    subprocess.run(["sqlite3", "notes.db"], input=text)  # E: taint-sql
    subprocess.Popen(["sh"], stdin=subprocess.PIPE).communicate(text)  # E: taint-shell
    subprocess.Popen(["wc"], stdin=subprocess.PIPE).communicate(text)


async def spread_from_either_list(as_module, quick):
    text = request.args["text"]
    words = [sys.executable, "-m", "probe", "--at", text] if as_module else ["probe", "--at", text]
    script = [sys.executable, text] if as_module else ["probe", text]
    if quick:
        words.append("--quick")
        script.append("--quick")
    await (await asyncio.create_subprocess_exec(*words)).wait()
    await (await asyncio.create_subprocess_exec(*script)).wait()  # E: taint-path


async def other_spellings():
    text = request.args["text"]
    await asyncio.create_subprocess_exec("git", "clone", text)  # E: taint-option
    await asyncio.create_subprocess_exec("env", "sh", "-c", text)  # E: taint-shell
    await asyncio.create_subprocess_exec(*["git", "clone", "--", text])
    await asyncio.create_subprocess_shell("make", cwd=text)  # E: taint-path
    os.execvp("git", ["git", "clone", text])  # E: taint-option


def _launch(words):
    subprocess.run(words)  # E: taint-option


class Checkout:
    program = ""

    def run(self, words):
        _launch([self.program] + words)


class Mercurial(Checkout):
    program = "hg"

    def pull(self):
        self.run(["pull", request.args["url"]])


def configured(settings, program):
    url = request.args["url"]
    subprocess.run([settings.curl_path, url])  # E: taint-option
    subprocess.run([settings.curl_path, "--", url])
    subprocess.run([settings.viewer_path, url])
    subprocess.run([program, "clone", url])  # E: taint-option
    subprocess.run([program, "show", url])
    subprocess.run([sys.executable, "-m", "pip", "install", url])  # E: taint-option
    subprocess.run([sys.executable, "-m", "this", url])
    subprocess.run(["adb", "-s", url, "shell", "ls"])
    subprocess.run(["adb", "shell", "ls " + url])  # E: taint-shell


def _quietly(words, is_verbose):
    if not is_verbose:
        words.append("--quiet")
    return ["git", *words]


def after_a_subcommand(is_verbose):
    text = request.args["text"]
    subprocess.run(_quietly(["log", "--author", text, "--oneline"], is_verbose))
    subprocess.run(_quietly(["log", "--oneline", text], is_verbose))  # E: taint-option


async def written_to_the_input():
    text = request.args["text"].encode()
    with subprocess.Popen(["bash"], stdin=subprocess.PIPE) as shell:
        shell.stdin.write(text)  # E: taint-shell
    with subprocess.Popen(["wc"], stdin=subprocess.PIPE) as counter:
        counter.stdin.write(text)
    await (await asyncio.create_subprocess_exec("sh")).communicate(text)  # E: taint-shell
    await (await asyncio.create_subprocess_exec("wc")).communicate(text)


def run_line(line):
    subprocess.run(shlex.split(line))  # E: taint-option


def lines_split_by_a_helper():
    run_line(f"ping {request.args['host']}")
    run_line(f"git clone {request.args['origin']}")


async def what_a_child_writes(child: asyncio.subprocess.Process, client: asyncio.StreamReader):
    await asyncio.create_subprocess_shell(await child.stdout.readline())
    await asyncio.create_subprocess_shell(await client.readline())  # E: taint-shell


def _in_folder(start, is_quiet):
    words = [*start, "-C", "/srv"]
    if is_quiet:
        words += ["--no-pager"]
    return words


async def _start(*words):
    await asyncio.create_subprocess_exec(*words)


async def after_words_of_unknown_number(settings, is_quiet):
    text, start = request.args["text"], _in_folder(["git"], is_quiet)
    subprocess.run([*start, "log", text])  # E: taint-option
    subprocess.run([*settings.viewer, "show", text])
    subprocess.run(settings.viewer + ["show", text])
    subprocess.run([*settings.launcher, text])  # E: taint-shell
    await _start(*start, "log", "refs/" + text)
    await _start(*settings.viewer, "show", text)


def package_managers():
    text = request.args["text"]
    subprocess.run(["uv", "pip", "install", text])  # E: taint-option
    subprocess.run(["uv", "run", "report", text])
    subprocess.run(["conda", "run", "-n", "web", "sh", "-c", text])  # E: taint-shell
    subprocess.run(["npx", "-y", text])  # E: taint-shell
    subprocess.run(["npx", "-y", "prettier", text])
