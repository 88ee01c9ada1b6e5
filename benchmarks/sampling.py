"""Runs qualpy and mypy by turns, so that a busy spell on the machine slows both."""

import asyncio
import shutil
import sys
from collections import defaultdict
from collections.abc import Collection, Sequence
from pathlib import Path

from benchmarks.editing import FAULT_CODE, Edit, choose_edits
from benchmarks.measuring import BenchmarkError, Measurement, measure

QUALPY = (sys.executable, "-m", "qualpy", "check")
MYPY_OPTIONS = ("--check-untyped-defs", "--ignore-missing-imports")
SMALL_FILE = """\
import os
from flask import request

def ping():
    os.system("ping " + request.args["host"])
"""

# For a row and a tool, one figure from each round.
Samples = dict[tuple[str, str], list[float]]


class Sampler:
    def __init__(self, scratch: Path, mypy: Sequence[str]) -> None:
        self.samples: Samples = defaultdict(list)
        self._scratch = scratch
        self._commands = {"qualpy": QUALPY, "mypy": (*mypy, *MYPY_OPTIONS)}

    def run(
        self, rows: Collection[str], repeats: int, corpus: Path | None, large_corpus: Path | None
    ) -> None:
        small = self._scratch / "small" / "small.py"
        small.parent.mkdir()
        small.write_text(SMALL_FILE)
        # Not counted: Python compiles each tool's own modules on their first run.
        for tool in self._commands:
            self._cold(tool, small)
        package = corpus and self._copy(corpus, "corpus")
        large = large_corpus and self._copy(large_corpus, "large")
        edits = choose_edits(package, repeats) if package and {"edited", "editor"} & {*rows} else []
        for number in range(repeats):
            print(f"Round {number + 1} of {repeats}", file=sys.stderr)
            tools = list(self._commands)[:: -1 if number % 2 else 1]
            if "small" in rows:
                for tool in tools:
                    self.samples["small", tool].append(self._cold(tool, small).seconds)
            if package and {*rows} - {"small", "editor"}:
                self._round(package, tools, "unchanged" in rows, edits[number] if "edited" in rows else None)
            if package and large:
                self._compare_sizes(package, large)
        if package and "editor" in rows:
            from benchmarks.editor import time_edits

            self.samples["editor", "qualpy"] = asyncio.run(time_edits(package.parent, edits))

    def _round(self, package: Path, tools: list[str], with_unchanged: bool, edit: Edit | None) -> None:
        for tool in tools:
            cold = self._cold(tool, package)
            self.samples["cold", tool].append(cold.seconds)
            self.samples["memory", tool].append(cold.megabytes)
        if with_unchanged:
            for tool in tools:
                self.samples["unchanged", tool].append(self._check(tool, package).seconds)
        if edit:
            edit.path.write_bytes(edit.after)
            runs = {tool: self._check(tool, package) for tool in tools}
            edit.path.write_bytes(edit.before)
            place = f"{edit.path.relative_to(package.parent).as_posix()}:{edit.line}:"
            lines = runs["qualpy"].output.splitlines()
            if not any(line.startswith(place) and FAULT_CODE in line for line in lines):
                raise BenchmarkError(f"qualpy missed the fault put at {place[:-1]}")
            for tool, run in runs.items():
                self.samples["edited", tool].append(run.seconds)

    def _compare_sizes(self, package: Path, large: Path) -> None:
        run, sizes = self._cold("qualpy", large), count_lines(large) / count_lines(package)
        for row, figure, usual in (("time", run.seconds, "cold"), ("memory", run.megabytes, "memory")):
            self.samples[f"large {row}", "qualpy"].append(figure)
            self.samples[f"large {row}", "in proportion"].append(self.samples[usual, "qualpy"][-1] * sizes)

    def _copy(self, package: Path, name: str) -> Path:
        return Path(shutil.copytree(package, self._scratch / name / package.name))

    def _cold(self, tool: str, target: Path) -> Measurement:
        shutil.rmtree(target.parent / f".{tool}_cache", ignore_errors=True)
        return self._check(tool, target)

    def _check(self, tool: str, target: Path) -> Measurement:
        return measure([*self._commands[tool], target.name], target.parent)


def count_lines(package: Path) -> int:
    return sum(path.read_bytes().count(b"\n") for path in package.rglob("*.py"))
