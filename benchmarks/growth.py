"""Measures each shape at two sizes, ten times apart."""

import multiprocessing
import os
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from benchmarks.measuring import BenchmarkError
from benchmarks.shapes import SHAPES, program
from benchmarks.table import markdown_head, markdown_row
from qualpy.driver.options import load_options
from qualpy.driver.session import Session


class Timing(NamedTuple):
    cpu_seconds: float
    # Parsing takes most of the time, and would hide a blow-up here.
    inference_seconds: float


def growth_table(
    shapes: Iterable[str], scratch: Path, repeats: int, scale: float, timeout: float
) -> Iterator[str]:
    """Each time is the least of the repeats. Growth of 10 is linear, and of 100 quadratic."""
    yield markdown_head("Shape", "Markers", "Sizes", "CPU seconds", "Growth", "Inference alone", "Growth")
    for shape in shapes:
        size = max(2, round(SHAPES[shape][1] * scale))
        for markers in (False, True):
            cells = [shape, "yes" if markers else "no", f"{size}, {size * 10}"]
            try:
                rounds = [
                    [_in_new_process(shape, each, markers, scratch, timeout) for each in (size, size * 10)]
                    for _ in range(repeats)
                ]
            except multiprocessing.TimeoutError:
                yield markdown_row([*cells, f"stopped after {timeout:g} s", "", "", ""])
                continue
            for figure in range(len(Timing._fields)):
                smaller, larger = (min(each[side][figure] for each in rounds) for side in (0, 1))
                # A coarse clock can read 0.
                cells += [f"{smaller:.2f}, {larger:.2f}", f"{larger / max(smaller, 0.001):.1f} ×"]
            yield markdown_row(cells)


def _in_new_process(shape: str, size: int, markers: bool, scratch: Path, timeout: float) -> Timing:
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        return pool.apply_async(_time_check, (shape, size, markers, scratch)).get(timeout)


def _time_check(shape: str, size: int, markers: bool, scratch: Path) -> Timing:
    """Checks the shape at size 1 first, since start-up would hide the growth."""
    path = scratch / "shape.py"
    path.write_text(program(shape, 1, markers))
    with Session(load_options([path.name], folder=scratch, no_cache=True, jobs=1)) as session:
        session.check()
        path.write_text(source := program(shape, size, markers))
        start = _cpu_seconds()
        report = session.check()
    seconds = _cpu_seconds() - start
    found = [(finding.line, finding.code) for finding in report.findings]
    if found != [(source.count("\n"), "taint-shell")]:
        raise BenchmarkError(f"{shape} at size {size} has one injection, but qualpy found {found[:5]}")
    return Timing(seconds, report.stats.seconds["infer"])


def _cpu_seconds() -> float:
    """Of this process, and of the workers that have ended."""
    return sum(os.times()[:4])
