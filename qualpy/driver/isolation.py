"""Keeping the checked project's code out of qualpy's own imports."""

import os
import sys


def trusted_import_path() -> list[str]:
    """`sys.path` without the working folder, which `python -m` and `PYTHONPATH=.` put there."""
    try:
        working = os.path.realpath(os.getcwd())
    except OSError:
        working = None
    # A checker that is run on the standard library still needs it.
    if working == os.path.realpath(os.path.dirname(os.__file__)):
        working = None
    return [entry for entry in sys.path if os.path.isabs(entry) and os.path.realpath(entry) != working]
