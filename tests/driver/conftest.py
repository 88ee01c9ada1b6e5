import json
import os
import subprocess
import sys
from types import SimpleNamespace

import pytest

from qualpy.cli import main
from qualpy.driver.options import load_options
from qualpy.driver.session import Session

LIBRARY = """\
from typing import Annotated
from qualpy import Tainted, Untainted
def source() -> Annotated[str, Tainted]: ...
def sink(text: Annotated[str, Untainted]) -> None: ...
"""


class Project:
    """A scratch folder, which is also the working folder."""

    FAULTY = "from library import sink, source\nsink(source())\n"
    CLEAN = "from library import sink, source\nsink('fixed')\n"

    def __init__(self, root, capsys):
        self.root = root
        self._capsys = capsys

    def write(self, files):
        for name, content in files.items():
            path = self.root / name
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content.encode() if isinstance(content, str) else content)

    def run(self, *arguments):
        """The command, in this process."""
        status = main(arguments)
        out, err = self._capsys.readouterr()
        return SimpleNamespace(status=status, out=out, err=err)

    def findings(self, *arguments):
        done = self.run("check", "--format", "json", *arguments)
        assert done.out, done.err
        return [(f["path"], f["line"], f["code"]) for f in json.loads(done.out)["findings"]]

    def report(self, *paths, **options):
        """The report of a new session."""
        with Session(load_options(paths, **options)) as session:
            return session.check()

    def spawn(self, *arguments, env=None, python=(), **more):
        """The command, in a process of its own."""
        more = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **more}
        command = [sys.executable, *python, "-m", "qualpy", *arguments]
        return subprocess.run(command, env={**os.environ, **(env or {})}, timeout=300, **more)

    def add_bulk(self):
        """Enough source for workers to be worth starting."""
        padding = f"# {'-' * 100}\n" * 600
        self.write({f"bulk{number}.py": f"{self.FAULTY}{padding}# {number}\n" for number in range(6)})


@pytest.fixture
def empty(tmp_path, monkeypatch, capsys):
    root = tmp_path / "project"
    root.mkdir()
    monkeypatch.chdir(root)
    return Project(root, capsys)


@pytest.fixture
def project(empty):
    """Has one finding, on line 2 of app.py."""
    empty.write({"library.py": LIBRARY, "app.py": Project.FAULTY})
    return empty
