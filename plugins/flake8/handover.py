"""Passing the findings to flake8's workers where they aren't forked, and so share no memory with it."""

import atexit
import contextlib
import json
import multiprocessing
import os
import tempfile

# For each file as flake8 names it: the line, the column from 0, and the number with the message.
Violations = dict[str, list[tuple[int, int, str]]]

_VARIABLE = "_QUALPY_FLAKE8_FINDINGS"


def offer(violations: Violations) -> None:
    """If this fails, each worker analyses the project for itself."""
    # Asking for the default outright would fix it for the whole process.
    method = multiprocessing.get_start_method(allow_none=True) or multiprocessing.get_all_start_methods()[0]
    if method == "fork":
        return
    with contextlib.suppress(OSError):
        descriptor, path = tempfile.mkstemp(prefix="qualpy-flake8-", suffix=".json")
        atexit.register(_remove, path)
        with open(descriptor, "w", encoding="ascii") as stream:
            json.dump(violations, stream)
        os.environ[_VARIABLE] = path


def receive() -> Violations | None:
    try:
        with open(os.environ[_VARIABLE], encoding="ascii") as stream:
            return {file: list(map(tuple, rows)) for file, rows in json.load(stream).items()}
    except (KeyError, OSError, ValueError):
        return None


def _remove(path: str) -> None:
    with contextlib.suppress(OSError):
        os.unlink(path)
