"""When to check: once edits pause, and one round at a time."""

import asyncio
from collections.abc import Awaitable, Callable


class Rounds:
    """Runs `work` after each burst of requests. Those made during a round lead to just one more."""

    def __init__(self, work: Callable[[], Awaitable[None]], pause: float) -> None:
        self._work = work
        self._pause = pause
        self._is_wanted = False
        self._task: asyncio.Task[None] | None = None

    def request(self) -> None:
        self._is_wanted = True
        if self._task is None or self._task.done():
            self._task = asyncio.create_task(self._run())

    async def settle(self, patience: float) -> None:
        """Wait until no round is due, but no longer than this."""
        if self._task is not None and not self._task.done():
            await asyncio.wait([self._task], timeout=patience)

    def stop(self) -> None:
        if self._task is not None:
            self._task.cancel()

    async def _run(self) -> None:
        while self._is_wanted:
            self._is_wanted = False
            await asyncio.sleep(self._pause)
            if not self._is_wanted:
                await self._work()
