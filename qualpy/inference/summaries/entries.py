"""Every function is an entry point. This keeps the most detailed analysis of each."""

from collections.abc import Iterable

from msgspec.structs import replace

from qualpy.inference.limits import CLOSE, DEEP, VAST, WIDE
from qualpy.inference.results import Fault
from qualpy.inference.store.summary import SHARED, Context, Entry, Outputs
from qualpy.inference.summaries.errands import Errand
from qualpy.inference.summaries.result import Result
from qualpy.inference.summaries.tasks import Results
from qualpy.program.entities import Function

# Among the parameters with evidence, it only tells this context from the one before.
_AGAIN = -2


class EntryPoints:
    def __init__(self, results: Results, is_strict: bool) -> None:
        self._is_strict = is_strict
        self._results = results
        # By the narrow analysis, the one that counts.
        self._best: dict[Result, Result] = {}
        self._gone_over: set[Function] = set()
        self._confirmed: set[Result] = set()

    def check(self, function: Function, entry: Entry | None = None) -> None:
        narrow = self._results.check(function, Context(entry=entry))
        self._best.setdefault(narrow, narrow)
        # Without the class of a variable or a field, it may have overlooked its evidence.
        is_blind = self._is_strict and bool(narrow.lacked) and self._results.detail.is_light(narrow)
        if is_blind or (narrow.run.outputs is not None and narrow.run.outputs.has_evidence):
            self._go_over(narrow, ())

    def to_follow(self, reached: Iterable[str]) -> list[Errand]:
        """The light ones of these analyses, which outside data reaches through a store or a merge."""
        return [
            Errand(task.name, (SHARED, 0), CLOSE)
            for task in self._coarse(reached)
            if self._results.detail.is_light(task) and self._best[task] is task
        ]

    def to_confirm(self, at_fault: list[str], passed: list[str]) -> list[Errand]:
        """These analyses, which are on the way to a finding, and the heavy ones among them too."""
        self._results.detail.suspects.update(
            passed, (self._results.named(name).key[0].key for name in at_fault)
        )
        coarse = [
            task
            for task in self._coarse(at_fault)
            if task not in self._confirmed and (self._best[task].level != WIDE or self._best[task].is_coarse)
        ]
        self._confirmed.update(coarse)
        return [
            Errand(task.name, (_AGAIN, SHARED, 0), DEEP if self._best[task].run.work <= VAST else CLOSE)
            for task in coarse
            if self._best[task].run.work <= VAST or self._best[task] is task
        ]

    def run(self, errand: Errand) -> None:
        if (narrow := self._results.check_named(errand.name)) is not None:
            self._go_over(narrow, errand.hot, errand.level_if_heavy)

    def _coarse(self, names: Iterable[str]) -> list[Result]:
        """The narrow analyses of their functions as entry points, where a cap was hit."""
        keys = (self._results.named(name).key for name in names)
        narrow = dict.fromkeys(self._results.tasks.get((key[0], Context(entry=key[1].entry))) for key in keys)
        return [task for task in narrow if task is not None and task.is_coarse and task in self._best]

    def _go_over(self, narrow: Result, hot: tuple[int, ...], if_heavy: int = CLOSE) -> None:
        if narrow.is_coarse:
            function, context = narrow.key
            level = WIDE if narrow.has_question or self._results.detail.is_light(narrow) else if_heavy

            self._gone_over.update([function] * (context.entry is None))
            self._results.detail.refuel(narrow)
            self._best[narrow] = self._results.check(function, context._replace(level=level, hot=hot))

    def outputs(self) -> dict[str, Outputs]:
        """By name, those of the entry points and of the summaries that they use."""
        found: dict[str, Outputs] = {}
        pending = list(self._best.values())
        for task in pending:
            if task.name not in found and task.run.outputs is not None:
                outputs = task.run.outputs
                if self._is_superseded(task):
                    is_generic = not (task.key[1].givens or task.key[1].aliases)
                    faults = (each for each in outputs.faults if not is_generic or self._outlasts(each))
                    outputs = replace(outputs, is_superseded=True, faults=tuple(faults))
                found[task.name] = outputs
                pending += map(self._results.named, outputs.applied)
        return found

    def _outlasts(self, fault: Fault) -> bool:
        """Whether it stands though a closer look doesn't find it. Under --strict, doubt is enough."""
        return fault.code != "leak" and (self._is_strict or not fault.code.endswith("-state"))

    def _is_superseded(self, task: Result) -> bool:
        """Whether it is narrow, and knows no class that the closer look at its function doesn't."""
        function, context = task.key
        if function not in self._gone_over or context.level or context.phase or context.entry:
            return False
        return not any(given.kinds for _, given in context.givens)
