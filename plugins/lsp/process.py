"""The analyser's own process, as the server sees it.

On a thread, collecting a check's garbage would stall the server for seconds, and a crash would end it.
Both ends of the pipes are ours, so they can carry pickles.
"""

import asyncio
import contextlib
import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import Future
from queue import SimpleQueue
from typing import Any

from qualpy.driver.isolation import trusted_import_path

from .analyser import Document, Names, Results
from .worker import INTERRUPT, serve

_START = f"import sys; sys.path[:] = sys.argv[1:]; from {serve.__module__} import serve; serve()"


class AnalyserDied(Exception):
    """The message says how."""


class AnalyserProcess:
    """Starts when first asked, and again after it has died. It takes one question at a time."""

    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None
        self._outbox: SimpleQueue[bytes] = SimpleQueue()
        self._is_asked = False

    async def check(
        self, folders: Sequence[str], documents: Mapping[str, Document], encoding: str, *, is_preview: bool
    ) -> Results | None:
        """None if it was interrupted, or has no preview."""
        results: Results | None = await self._ask("check", folders, documents, encoding, is_preview)
        return results

    async def names(self) -> Names:
        """Of the last check that wasn't interrupted."""
        names: Names = await self._ask("names")
        return names

    def interrupt(self) -> None:
        if self._is_asked:
            self._outbox.put(pickle.dumps(INTERRUPT))

    def stop(self) -> None:
        if self._process is not None:
            self._process.kill()
            self._process.wait()

    async def _ask(self, *question: object) -> Any:
        if self._process is None:
            self._process, self._outbox = _start(), SimpleQueue()
            _in_thread(_send_all, self._process, self._outbox)
        answer: Future[object] = Future()
        answer.set_running_or_notify_cancel()
        self._outbox.put(pickle.dumps(question))
        _in_thread(_receive, self._process, answer)
        self._is_asked = True
        try:
            return await asyncio.wrap_future(answer)
        except AnalyserDied:
            self._outbox.put(b"")
            self._process = None
            raise
        finally:
            self._is_asked = False


def _in_thread(work: Callable[..., None], *arguments: object) -> None:
    # A daemon, unlike asyncio's own threads, lets the server end in the middle of a check.
    threading.Thread(target=work, args=arguments, daemon=True).start()


def _start() -> "subprocess.Popen[bytes]":
    try:
        return subprocess.Popen(
            [sys.executable, "-P", "-c", _START, *trusted_import_path()],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env={name: value for name, value in os.environ.items() if name != "PYTHONPATH"},
        )
    except OSError as error:
        raise AnalyserDied(f"its process can't start: {error.strerror}") from None


def _send_all(process: "subprocess.Popen[bytes]", outbox: SimpleQueue[bytes]) -> None:
    assert process.stdin
    with contextlib.suppress(OSError, ValueError):
        while message := outbox.get():
            process.stdin.write(message)
            process.stdin.flush()


def _receive(process: "subprocess.Popen[bytes]", answer: Future[object]) -> None:
    assert process.stdout
    try:
        answer.set_result(pickle.load(process.stdout))
    except Exception:
        with contextlib.suppress(subprocess.TimeoutExpired):
            process.wait(1)
        process.kill()
        with contextlib.suppress(OSError), process:  # closes the pipes
            process.wait()
        answer.set_exception(AnalyserDied(f"its process died (status {process.returncode})"))
