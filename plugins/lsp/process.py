"""The analyser's own process.

On a thread, collecting a check's garbage would stall the server for seconds, and a crash would end it.
Both ends of the pipes are ours, so they can carry pickles.
"""

import asyncio
import contextlib
import gc
import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Mapping, Sequence
from concurrent.futures import Future

from qualpy.driver.isolation import trusted_import_path

from .analyser import Analyser, Document, Results

_START = f"import sys; sys.path[:] = sys.argv[1:]; from {__name__} import serve; serve()"


class AnalyserDied(Exception):
    """The message says how."""


class AnalyserProcess:
    """Starts when first asked, and again after it has died."""

    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None

    async def check(
        self, folders: Sequence[str], documents: Mapping[str, Document], encoding: str
    ) -> Results:
        process = self._process = self._process or _start()
        answer: Future[Results] = Future()
        answer.set_running_or_notify_cancel()
        request = pickle.dumps((folders, documents, encoding))
        # A daemon, unlike asyncio's own threads, lets the server end in the middle of a check.
        threading.Thread(target=_exchange, args=(process, request, answer), daemon=True).start()
        try:
            return await asyncio.wrap_future(answer)
        except AnalyserDied:
            self._process = None
            raise

    def stop(self) -> None:
        if self._process is not None:
            self._process.kill()
            self._process.wait()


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


def _exchange(process: "subprocess.Popen[bytes]", request: bytes, answer: Future[Results]) -> None:
    assert process.stdin and process.stdout
    try:
        process.stdin.write(request)
        process.stdin.flush()
        answer.set_result(pickle.load(process.stdout))
    except Exception:
        with contextlib.suppress(subprocess.TimeoutExpired):
            process.wait(1)
        process.kill()
        with contextlib.suppress(OSError), process:  # closes the pipes
            process.wait()
        answer.set_exception(AnalyserDied(f"its process died (status {process.returncode})"))


def serve() -> None:
    requests, answers = sys.stdin.buffer, sys.stdout.buffer
    # A stray print, in a plugin say, would garble an answer.
    sys.stdout = sys.stderr
    gc.disable()
    analyser = Analyser()
    with contextlib.suppress(EOFError, BrokenPipeError, KeyboardInterrupt):
        while True:
            answers.write(pickle.dumps(analyser.check(*pickle.load(requests))))
            answers.flush()
            gc.collect()
    os._exit(0)
