"""Where a run's time went."""

import contextlib
import time
from collections import Counter, defaultdict
from collections.abc import Iterator


class Stats:
    """Seconds by phase, and counts of work done and caps hit."""

    def __init__(self) -> None:
        self.seconds: dict[str, float] = defaultdict(float)
        self.counts: Counter[str] = Counter()
        self._open: list[str] = []

    @contextlib.contextmanager
    def phase(self, name: str) -> Iterator[None]:
        """Time in an inner phase doesn't count for the outer one."""
        self.seconds[name] += 0
        self._open.append(name)
        start = time.perf_counter()
        try:
            yield
        finally:
            spent = time.perf_counter() - start
            self.seconds[self._open.pop()] += spent
            if self._open:
                self.seconds[self._open[-1]] -= spent

    def render(self) -> str:
        rows = [(name, f"{spent:.3f} s") for name, spent in self.seconds.items()]
        rows.append(("total", f"{sum(self.seconds.values()):.3f} s"))
        rows += [(name, str(count)) for name, count in self.counts.items()]
        width = max(len(name) for name, _ in rows)
        return "".join(f"{name:<{width}}  {value:>10}\n" for name, value in rows)
