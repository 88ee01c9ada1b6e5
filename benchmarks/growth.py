"""Measures each shape at two sizes, ten times apart."""

import math
import subprocess
from collections.abc import Iterable, Iterator
from pathlib import Path

from benchmarks.measuring import BenchmarkError, measure
from benchmarks.sampling import QUALPY
from benchmarks.shapes import SHAPES, program
from benchmarks.table import markdown_head, markdown_row

# Below this, a difference of two timings is mostly noise.
_LEAST_SECONDS = 0.05


def growth_table(
    shapes: Iterable[str], scratch: Path, repeats: int, scale: float, timeout: float
) -> Iterator[str]:
    """Times are the least CPU time of the repeats, less that of the same shape at size 1."""
    yield markdown_head("Shape", "Markers", "Sizes", "Smaller", "Larger", "Growth", "Exponent")
    for shape in shapes:
        size = max(2, round(SHAPES[shape][1] * scale))
        for markers in (False, True):
            sources = [program(shape, each, markers) for each in (1, size, size * 10)]
            cells = [shape, "yes" if markers else "no", f"{size}, {size * 10}"]
            try:
                rounds = [
                    [_cpu_seconds(shape, each, scratch, timeout) for each in sources] for _ in range(repeats)
                ]
            except subprocess.TimeoutExpired:
                yield markdown_row([*cells, "", f"over {timeout:g} s", "", ""])
                continue
            start_up, *times = map(min, zip(*rounds, strict=True))
            smaller, larger = (max(each - start_up, 0) for each in times)
            cells += [f"{smaller:.2f} s", f"{larger:.2f} s"]
            if min(smaller, larger) < _LEAST_SECONDS:
                yield markdown_row([*cells, "too quick to tell", ""])
            else:
                yield markdown_row(
                    [*cells, f"{larger / smaller:.1f} ×", f"{math.log10(larger / smaller):.2f}"]
                )


def _cpu_seconds(shape: str, source: str, scratch: Path, timeout: float) -> float:
    (scratch / "shape.py").write_text(source)
    run = measure([*QUALPY, "--no-cache", "--jobs", "1", "shape.py"], scratch, timeout)
    lines = source.count("\n")
    if f"shape.py:{lines}:" not in run.output:
        raise BenchmarkError(f"qualpy missed the injection in {shape} with {lines} lines")
    return run.cpu_seconds
