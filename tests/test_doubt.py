"""In a program that isn't small, a flow that rests on two guesses is reported under --strict only."""

import json

import pytest

from qualpy.cli import main

VIEWS = """\
import os
import vendor
from django import forms
from django.shortcuts import redirect
from django.views.generic import FormView

class Login(forms.Form):
    def clean_target(self):
        return "/"

class Page(FormView):
    def form_valid(self, form):
        redirect(form.cleaned_data["target"])  # doubtful
        redirect(form.cleaned_data["other"])  # sure

def view(request):
    text = request.GET["text"]
    os.system(vendor.tidy(text))  # sure
    os.system(vendor.Client().tidy(text))  # sure
    os.system(vendor.parse(text)["name"].strip())  # sure
    os.system(vendor.parse(text).name)  # doubtful
    os.system(vendor.Client().sign("key", note=text))  # doubtful
    os.system(vendor.Client().find_user(text))  # doubtful

class Device:
    def address(self): return "localhost"
    def ping(self):
        os.system(self.address())  # doubtful

class Lamp(Device):
    def __init__(self): self.state = "lamp"
    def address(self): return self.state

class Display(Device):
    def show(self, request): self.state = request.GET["text"]
    def run(self):
        os.system(self.state)  # sure
"""
FILLER = "".join(f"def step_{n}(a, b):\n    return [a + b, a - b, a * {n}]\n" for n in range(800))


def marked(*words):
    return [number for number, line in enumerate(VIEWS.split("\n"), 1) if line.endswith(words)]


@pytest.fixture
def reported(tmp_path, monkeypatch, capsys):
    """Gives the lines of the findings in a source that is checked beside a filler."""
    monkeypatch.chdir(tmp_path)

    def check(source, flags=(), filler=FILLER):
        (tmp_path / "program.py").write_text(source)
        (tmp_path / "filler.py").write_text(filler)
        main(["check", "--format", "json", "--no-cache", *flags, "."])
        return [finding["line"] for finding in json.loads(capsys.readouterr().out)["findings"]]

    return check


@pytest.mark.parametrize(
    ("filler", "flags", "expected"),
    [
        ("", [], marked("sure", "doubtful")),
        (FILLER, [], marked("sure")),
        (FILLER, ["--strict"], marked("sure", "doubtful")),
    ],
    ids=["small", "larger", "larger and strict"],
)
def test_doubtful_flows(filler, flags, expected, reported):
    assert reported(VIEWS, flags, filler) == expected


def test_captured_variable_survives_the_cap_on_needs(reported):
    uses = "".join(f"        os.system(self.tools.step_{n})\n" for n in range(40))
    source = (
        "import os\n"
        "class Database:\n"
        "    def query(self, sql, label):\n"
        "        return self.run(lambda connection: (connection.execute(sql), label))\n"
        f"    def run(self, action):\n{uses}"
        "        return action(self.connection)\n"
        "def view(request):\n"
        "    Database().query(request.args['sql'], 'label')\n"
    )

    assert reported(source) == [4]


@pytest.mark.parametrize(("flags", "expected"), [([], [5, 7]), (["--strict"], [5, 7, 8])])
def test_flow_through_many_shared_fields(flags, expected, reported):
    steps = "".join(
        f"    def copy_{n}(self): self.step_{n + 1} = self.step_{n}\n" * (n < 2)
        + f"    def use_{n}(self): os.system(self.step_{n})\n"
        for n in range(3)
    )
    start = "import os\nclass Job:\n    def take(self, request): self.step_0 = request.GET['a']\n"

    assert reported(start + steps, flags) == expected
