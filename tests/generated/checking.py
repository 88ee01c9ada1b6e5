"""Checks generated programs in this process, one after another in the same scratch project."""

import contextlib
import shutil
import tempfile
from pathlib import Path

from qualpy.driver.options import load_options
from qualpy.driver.session import Session


def write_project(root, files):
    """Leaves these files in the folder, and no others."""
    shutil.rmtree(root, ignore_errors=True)
    for name, text in files.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_bytes(text.encode())


@contextlib.contextmanager
def checker():
    """Gives `check(files, strict=False)`, from names and texts to findings. Stubs are lowered only once."""
    with tempfile.TemporaryDirectory() as scratch, contextlib.ExitStack() as stack:
        root = Path(scratch, "project")
        root.mkdir()
        sessions = {
            strict: stack.enter_context(
                Session(load_options(folder=root, strict=strict, no_cache=True, jobs=1))
            )
            for strict in (False, True)
        }

        def check(files, strict=False):
            write_project(root, files)
            return sessions[strict].check().findings

        yield check
