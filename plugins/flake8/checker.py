"""The class that flake8 calls for each file. The analysis behind it runs once."""

import argparse
import ast
import contextlib
import multiprocessing
import os
import sys
from collections.abc import Iterator, Mapping, Sequence

from flake8.discover_files import expand_paths
from flake8.style_guide import Decision, DecisionEngine
from flake8.utils import stdin_get_value

from qualpy.driver.isolation import trusted_import_path

from . import handover
from .codes import ALL_NUMBERS
from .handover import Violations

_STDIN = "-"


class Checker:
    _is_selected = True
    _violations: Violations = {}

    # flake8 passes what the parameters name, and `tree` makes this a plugin for whole files.
    def __init__(self, tree: ast.AST, filename: str) -> None:
        self._filename = filename

    @classmethod
    def parse_options(cls, manager: object, options: argparse.Namespace, paths: Sequence[str]) -> None:
        """Runs before flake8 starts its workers, and again in each one that isn't forked."""
        decider = DecisionEngine(options)
        cls._is_selected = any(decider.decision_for(each) is Decision.Selected for each in ALL_NUMBERS)
        cls._violations = {}
        if not cls._is_selected or options.bug_report:
            return
        if multiprocessing.parent_process() and (shared := handover.receive()) is not None:
            cls._violations = shared
            return
        files = _files_to_lint(options, paths)
        if _STDIN in files:
            name = options.stdin_display_name or "stdin"
            files = [name if file == _STDIN else file for file in files]
            cls._violations = _analyse(files, paths, {name: stdin_get_value()})
        elif files:
            cls._violations = _analyse(files, paths, {})
            if len(files) > 1 and (options.jobs.is_auto or options.jobs.n_jobs > 1):
                handover.offer(cls._violations)

    def run(self) -> Iterator[tuple[int, int, str, type]]:
        if not self._is_selected:
            return
        # A program that drives flake8 can name files after the options were read.
        known = self._violations if self._filename in self._violations else _analyse([self._filename], (), {})
        for line, column, text in known[self._filename]:
            yield line, column, text, type(self)


def _files_to_lint(options: argparse.Namespace, paths: Sequence[str]) -> list[str]:
    files = expand_paths(
        paths=paths,
        stdin_display_name=options.stdin_display_name,
        filename_patterns=options.filename,
        exclude=(*options.exclude, *options.extend_exclude),
    )
    # flake8 itself reports a missing file.
    return sorted(file for file in files if file == _STDIN or os.path.exists(file))


def _analyse(files: Sequence[str], named: Sequence[str], unsaved: Mapping[str, str]) -> Violations:
    with _as_guest():
        from .violations import find_violations

        return find_violations(files, named, unsaved)


@contextlib.contextmanager
def _as_guest() -> Iterator[None]:
    """Import nothing from the checked project, and leave the interpreter as the other plugins expect it."""
    path, recursion_limit = sys.path[:], sys.getrecursionlimit()
    sys.path[:] = trusted_import_path()
    try:
        yield
    finally:
        sys.path[:] = path
        sys.setrecursionlimit(recursion_limit)
