"""Outside plugins, found by their entry points. The parity plugin is the one in the manual."""

import json
import re

import pytest
from integration_support import REPOSITORY, qualpy, write

PARITY, DEAD_BRANCH = re.findall(
    r"```python\n(.*?)```", (REPOSITORY / "docs" / "plugins.md").read_text("utf-8"), re.DOTALL
)
LIVE_BRANCH = DEAD_BRANCH.replace("== 4", "== 5")

LOOP = """\
from qualpy import reveal_qualifier

def count(items):
    total = 1
    for _ in items:
        total += 2
    reveal_qualifier(total)
"""

EVEN_MARKER = """
from qualpy.inference.plugins import Marker

class Checked(Parity):
    def require(self, place, value, marker, class_name, what, prove):
        if marker == Marker("annotated_types.MultipleOf", (2,)) and value.fact(self.domain) == ODD:
            place.report("range", f"The value is odd, but {what} must be even", value)
"""
USES_THE_MARKER = """\
from typing import Annotated
from annotated_types import MultipleOf

def pair_up(count: Annotated[int, MultipleOf(2)]) -> None: ...

def one_more(count):
    pair_up(count + 1)

def main(n: int):
    pair_up(2 * n)
    pair_up(2 * n + 1)
    one_more(3)
    one_more(4)
"""

FAILURES = {
    "import": "raise RuntimeError('out of order')",
    "construction": "Parity.__init__ = fail",
    "applies": "Parity.applies = fail",
    "domain": "Parities.binary = fail",
    "check": "Parity.operation = fail",
}
FAIL = "\ndef fail(*arguments):\n    raise RuntimeError('out of order')\n"


@pytest.fixture
def install(tmp_path, monkeypatch):
    """Lays a package out as an installer does, in a folder on the checker's import path."""

    def install(source, plugin="Parity"):
        metadata = "qualpy_parity-1.0.dist-info"
        files = {
            "qualpy_parity.py": source,
            f"{metadata}/METADATA": "Metadata-Version: 2.1\nName: qualpy-parity\nVersion: 1.0\n",
            f"{metadata}/entry_points.txt": f"[qualpy.plugins]\nparity = qualpy_parity:{plugin}\n",
        }
        monkeypatch.setenv("PYTHONPATH", str(write(tmp_path / "site", files)))

    return install


@pytest.fixture
def check(tmp_path):
    def check(program):
        done = qualpy(write(tmp_path / "project", {"app.py": program}), "check", "--format", "json", ".")
        assert done.stdout, done.stderr
        return done.returncode, json.loads(done.stdout)["findings"]

    return check


def codes(findings):
    return sorted(finding["code"] for finding in findings)


def test_parity_rules_out_a_branch_that_intervals_cannot(install, check):
    status, findings = check(DEAD_BRANCH)
    assert (status, codes(findings)) == (1, ["taint-shell"])
    install(PARITY)
    assert check(DEAD_BRANCH) == (0, [])


def test_parity_leaves_a_live_branch_alone(install, check):
    install(PARITY)
    status, findings = check(LIVE_BRANCH)
    assert (status, codes(findings)) == (1, ["taint-shell"])


def test_an_outside_domain_reaches_a_fixed_point_beside_the_built_in_ones(install, check):
    install(PARITY)
    status, [note] = check(LOOP)
    assert status == 0
    assert "odd" in note["message"]
    assert "Range(1, None)" in note["message"]


def test_a_plugin_checks_a_marker_and_blames_the_caller(install, check):
    install(PARITY + EVEN_MARKER, "Checked")
    _, findings = check(USES_THE_MARKER)
    assert [finding["line"] for finding in findings] == [11, 13]
    assert all("must be even" in finding["message"] for finding in findings)


@pytest.mark.parametrize("stage", FAILURES)
def test_a_plugin_that_fails_is_named_and_the_rest_is_checked(stage, install, check):
    install(PARITY + FAIL + FAILURES[stage])
    status, findings = check(LIVE_BRANCH)
    assert (status, codes(findings)) == (2, ["internal", "taint-shell"])
    [message] = [finding["message"] for finding in findings if finding["code"] == "internal"]
    assert 'plugin "parity"' in message
    assert "RuntimeError: out of order" in message
