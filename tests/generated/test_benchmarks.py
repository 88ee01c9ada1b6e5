"""The benchmark harness works on tiny inputs. No timing is judged, and nothing is installed."""

import importlib
import sys
from pathlib import Path

import pytest

CHECKOUT = Path(__file__).parents[2]


@pytest.fixture
def harness(monkeypatch):
    """Imports a module of benchmarks/, which is not part of the installed package."""
    monkeypatch.syspath_prepend(CHECKOUT)
    return lambda name: importlib.import_module(f"benchmarks.{name}")


@pytest.mark.parametrize("markers", [True, False], ids=["markers", "no-markers"])
def test_each_shape_has_just_its_one_injection(harness, check, markers):
    shapes = harness("shapes")
    for shape in shapes.SHAPES:
        source = shapes.program(shape, 30, markers)
        found = [(finding.line, finding.code) for finding in check({"shape.py": source})]
        assert found == [(source.count("\n"), "taint-shell")], shape


def test_every_row_gets_samples(harness, tmp_path):
    table, package = harness("table"), CHECKOUT / "examples" / "shop" / "shop"
    sampler = harness("sampling").Sampler(
        tmp_path.resolve(), [sys.executable, "-c", "print('a mock of mypy')"]
    )
    sampler.run(table.ROWS, 1, package, package)
    assert [len(sampler.samples[target.samples, "qualpy"]) for target in table.TARGETS] == [1] * 8


def test_ratios_are_taken_within_each_round(harness):
    samples = {("cold", "qualpy"): [3, 30, 8], ("cold", "mypy"): [2, 20, 2], ("memory", "qualpy"): [701]}
    assert harness("table").target_table(samples, ["cold", "memory"]).split("\n")[2:] == [
        "| Cold | 8.00 (3.00 to 30.00) s | 2.00 (2.00 to 20.00) s | 1.50 (1.50 to 4.00) × mypy "
        "| 2 × | 1 × | must |",
        "| Peak memory of all processes | 701 MB |  |  | 700 MB | 350 MB | no |",
    ]


def test_a_run_that_fails_gives_no_figure(harness, tmp_path):
    measuring = harness("measuring")
    with pytest.raises(measuring.BenchmarkError, match="status 2"):
        measuring.measure([sys.executable, "-c", "print('half'); raise SystemExit(2)"], tmp_path)
