"""Messages to and from another process, without waiting for it."""

import contextlib
import threading
from collections import deque
from collections.abc import Callable
from queue import SimpleQueue
from typing import IO

from qualpy.driver.tasks import receive, send


class Channel:
    """Implements qualpy.inference.summaries.sharing.Partner."""

    def __init__(self, incoming: IO[bytes], outgoing: IO[bytes], on_end: Callable[[], None]) -> None:
        self._arrived: deque[bytes] = deque()
        self._leaving: SimpleQueue[bytes | None] = SimpleQueue()
        # Under a tight limit on memory or threads, nothing is exchanged.
        with contextlib.suppress(RuntimeError):
            threading.Thread(target=self._write, args=(outgoing,), daemon=True).start()
            threading.Thread(target=self._read, args=(incoming, on_end), daemon=True).start()

    def send(self, message: bytes) -> None:
        self._leaving.put(message)

    def arrived(self) -> list[bytes]:
        return [self._arrived.popleft() for _ in range(len(self._arrived))]

    def close(self) -> None:
        self._leaving.put(None)

    def _read(self, pipe: IO[bytes], on_end: Callable[[], None]) -> None:
        with contextlib.suppress(EOFError, OSError, ValueError):
            while True:
                self._arrived.append(receive(pipe))
        on_end()

    def _write(self, pipe: IO[bytes]) -> None:
        with contextlib.suppress(OSError, ValueError):
            while (message := self._leaving.get()) is not None:
                send(pipe, message)
