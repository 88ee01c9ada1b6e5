"""Measures qualpy beside mypy, and on shapes of program that make analysers blow up.

Needs the `dev` extra. Installs Django and mypy at pinned versions, then prints Markdown tables.
"""

import argparse
import os
import platform
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path

from benchmarks.growth import growth_table
from benchmarks.installing import DJANGO, MYPY, TEN_TIMES_DJANGO, install_corpus, install_mypy
from benchmarks.measuring import BenchmarkError
from benchmarks.sampling import Sampler, count_lines
from benchmarks.shapes import SHAPES
from benchmarks.table import ROWS, target_table


def parse_arguments(arguments: Sequence[str] | None) -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    add = parser.add_argument
    names = [*ROWS, "shapes", *SHAPES]
    add("--rows", nargs="+", choices=names, metavar="ROW", help=f"any of {', '.join(names)} (all but large)")
    add("--large", action="store_true", help=f"add the row for {TEN_TIMES_DJANGO}, which takes minutes")
    add("--repeats", type=int, default=3, metavar="N", help="runs of each measurement (3)")
    add("--corpus", type=Path, metavar="PACKAGE", help="a package's folder to use in place of Django")
    add("--large-corpus", type=Path, metavar="PACKAGE", help="one to use in place of homeassistant")
    add("--scale", type=float, default=1, help="multiplies the shapes' sizes (1)")
    add("--timeout", type=float, default=120, metavar="SECONDS", help="for one run on a shape (120)")
    default = Path.home() / ".cache" / "qualpy-benchmarks"
    add("--downloads", type=Path, default=default, metavar="DIR", help="where to install (%(default)s)")
    options = parser.parse_args(arguments)
    if options.repeats < 1:
        parser.error("--repeats must be at least 1")
    for package in (options.corpus, options.large_corpus):
        if package and not any(package.rglob("*.py")):
            parser.error(f"{package} is not a folder with Python files")
    options.rows = options.rows or [name for name in names if name != "large"]
    options.rows += ["large"] * bool(options.large or options.large_corpus)
    return options


def print_targets(options: argparse.Namespace, rows: list[str], scratch: Path) -> None:
    downloads, corpus, large = options.downloads.resolve(), None, None
    if rows != ["small"]:
        corpus = (options.corpus or install_corpus(DJANGO, downloads)).resolve()
        print(f"Corpus: {options.corpus or DJANGO}, {count_lines(corpus):,} lines.")
    if "large" in rows:
        large = (options.large_corpus or install_corpus(TEN_TIMES_DJANGO, downloads)).resolve()
        print(f"Large corpus: {options.large_corpus or TEN_TIMES_DJANGO}, {count_lines(large):,} lines.")
    sampler = Sampler(scratch, install_mypy(downloads))
    sampler.run(rows, options.repeats, corpus, large)
    print(f"Peer: {MYPY}.\n\n{target_table(sampler.samples, rows)}", flush=True)


def main(arguments: Sequence[str] | None = None) -> int:
    options = parse_arguments(arguments)
    rows = [row for row in ROWS if row in options.rows]
    shapes = [shape for shape in SHAPES if {shape, "shapes"} & {*options.rows}]
    # Else an editable install would be compiled anew at each start, as no user's is.
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    print(f"Python {platform.python_version()}, {platform.platform()}, {os.cpu_count()} cores.")
    print(f"Runs of each measurement: {options.repeats}.")
    try:
        with tempfile.TemporaryDirectory() as name:
            scratch = Path(name).resolve()
            if rows:
                print_targets(options, rows, scratch)
            if shapes:
                print()
                for line in growth_table(shapes, scratch, options.repeats, options.scale, options.timeout):
                    print(line, flush=True)
    except BenchmarkError as error:
        print(f"error: {error}", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
