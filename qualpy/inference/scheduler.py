"""Works out results on demand, callees first, and iterates recursive groups to a fixed point."""

from collections.abc import Callable, Hashable
from typing import Any

from qualpy.inference.summary import Outputs

_NEW, _OPEN, _DONE = range(3)


class Task:
    """One result: a function's summary in a context, or the sketch of a variable or field."""

    __slots__ = (
        "depth",
        "index",
        "is_dirty",
        "key",
        "low",
        "name",
        "outputs",
        "readers",
        "requests",
        "result",
        "rounds",
        "status",
    )

    def __init__(self, key: Hashable, name: str, provisional: object) -> None:
        self.key = key
        self.name = name
        self.result: Any = provisional
        self.outputs: Outputs | None = None
        self.status = _NEW
        # Tarjan's numbers: its place among the open tasks, and the lowest place that it depends on.
        self.index = self.low = 0
        # Its place among the running tasks, while it is one.
        self.depth: int | None = None
        self.readers: dict[Task, None] = {}
        self.requests: dict[Hashable, Task] = {}
        self.is_dirty = False
        self.rounds = 0


class Scheduler:
    def __init__(
        self,
        compute: Callable[[Task], bool],
        may_repeat: Callable[[Task], bool],
        longest_cycle: Callable[[Task], int],
    ) -> None:
        """`compute` sets a task's result, and says whether it changed."""
        self._compute = compute
        self._may_repeat = may_repeat
        self._longest_cycle = longest_cycle
        self._open: list[Task] = []
        self.running: list[Task] = []
        self.unsettled = 0

    def result(self, task: Task) -> Any:
        """None if the task is in progress too far up for its cycle to be worth iterating."""
        if task.status == _NEW:
            self._solve(task)
        if task.status == _OPEN:
            if task.depth is not None and len(self.running) - task.depth > self._longest_cycle(task):
                return None
            reader = self.running[-1]
            task.readers[reader] = None
            reader.low = min(reader.low, task.low)
        return task.result

    def _solve(self, task: Task) -> None:
        task.status, task.index = _OPEN, len(self._open)
        task.low = task.index
        self._open.append(task)
        self._run(task)
        while task.low == task.index:
            group = self._open[task.index :]
            dirty = [member for member in group if member.is_dirty and self._may_repeat(member)]
            if not dirty:
                self._close(task, group)
                return
            for member in reversed(group):
                if member.is_dirty and self._may_repeat(member):
                    self._run(member)
                    task.low = min(task.low, member.low)

    def _run(self, task: Task) -> None:
        task.is_dirty = False
        task.rounds += 1
        task.depth = len(self.running)
        self.running.append(task)
        try:
            changed = self._compute(task)
        finally:
            self.running.pop().depth = None
        if changed:
            for reader in task.readers:
                reader.is_dirty = True

    def _close(self, head: Task, group: list[Task]) -> None:
        del self._open[head.index :]
        for member in group:
            member.status, member.readers = _DONE, {}
            self.unsettled += member.is_dirty
