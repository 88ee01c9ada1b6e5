"""Checking a checkout runs none of its code, and plugins come from installed packages only."""

import os
import shutil
import subprocess
import sys

import pytest

PLUGIN = "from qualpy.inference.plugins import Plugin\nclass Outside(Plugin):\n    name = 'outside'\n"
OUR_IMPORTS = ["libcst", "msgspec", "networkx", "pathspec", "qualpy_plugins", "qualpy_stubs"]


def distribution(prefix, target):
    return {
        f"{prefix}outside-1.0.dist-info/METADATA": "Metadata-Version: 2.1\nName: outside\nVersion: 1.0\n",
        f"{prefix}outside-1.0.dist-info/entry_points.txt": f"[qualpy.plugins]\nparity = {target}\n",
    }


def plant(project, modules):
    trap = f"open({str(project.root / 'ran')!r}, 'a').write(__name__ + ' ')\n"
    project.write({f"{name}.py": trap for name in [*modules, "setup", "conftest", "outside"]})
    project.write({".gitignore": "build\n", **distribution("", "outside:Outside")})
    project.add_bulk()


def assert_nothing_ran(project, done):
    assert not os.path.exists("ran"), (project.root / "ran").read_text()
    assert (done.returncode, done.stdout.count(b"[taint]")) == (1, 7), done.stderr


def test_the_command_runs_nothing_from_the_checkout(project):
    plant(project, [*sys.stdlib_module_names, *OUR_IMPORTS, "qualpy", "sitecustomize"])
    command = shutil.which("qualpy", path=os.path.dirname(sys.executable))
    assert_nothing_ran(project, subprocess.run([command, "check", "--jobs", "2"], capture_output=True))


@pytest.mark.parametrize("env", [{}, {"PYTHONPATH": "."}], ids=["plain", "PYTHONPATH"])
def test_python_m_runs_nothing_from_the_checkout(project, env):
    plant(project, ["argparse", "json", "hashlib", "subprocess", "tomllib", "queue", "ast", *OUR_IMPORTS])
    assert_nothing_ran(project, project.spawn("check", "--jobs", "2", env=env))


def test_a_plugin_that_fails_to_load_is_named_and_changes_are_noticed(project):
    installed = {"PYTHONPATH": str(project.root.parent / "site")}
    assert project.spawn("check").returncode == 1
    project.write({"../site/outside.py": PLUGIN, **distribution("../site/", "outside:Outside")})
    done = project.spawn("check", "--stats", env=installed)
    assert (done.returncode, b"results reused" in done.stderr) == (1, False)
    for broken, cause in (("raise ValueError('oh')", b"ValueError: oh"), ("Outside = 1", b"not a subclass")):
        project.write({"../site/outside.py": broken})
        done = project.spawn("check", env=installed)
        assert done.returncode == 2
        for words in (b'plugin "parity"', cause, b"[internal]", b"[taint]"):
            assert words in done.stdout
