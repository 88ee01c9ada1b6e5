"""Hands out summaries and sketches: from this run, from the memo of the last one, or by analysing."""

import sys
import traceback
from contextlib import suppress
from itertools import islice
from typing import Any, Protocol

from msgspec.structs import replace

from qualpy.inference.checking import closers
from qualpy.inference.limits import USUAL, limits_at
from qualpy.inference.lookup.engine import Engine
from qualpy.inference.results import Fault
from qualpy.inference.store.references import Instance, Symbol
from qualpy.inference.store.summary import (
    GENERIC,
    NO_SKETCH,
    Context,
    Outcome,
    Outputs,
    Sketch,
    Summary,
)
from qualpy.inference.store.values import SOMETHING
from qualpy.inference.summaries import body, convergence, sketches
from qualpy.inference.summaries.budgets import COST_OF_A_CONTEXT
from qualpy.inference.summaries.changes import Changes
from qualpy.inference.summaries.codec import Codec, NotStorable
from qualpy.inference.summaries.detail import Detail
from qualpy.inference.summaries.digests import body_digest, digest_of, header_digest
from qualpy.inference.summaries.memo import Memo, Run
from qualpy.inference.summaries.recent import Recent
from qualpy.inference.summaries.result import Result, TaskKey
from qualpy.inference.summaries.scheduler import Scheduler
from qualpy.inference.summaries.wiring import Wiring
from qualpy.program.entities import Class, Function, Module

_LEAST_ROUNDS, _MOST_ROUNDS = 2, 16


class Sharing(Protocol):
    """Told of the work here, for another process."""

    def begins(self, task: Result) -> None: ...

    def closed(self, tasks: list[Result]) -> None: ...


class Results:
    def __init__(self, engine: Engine, earlier: Memo, changes: Changes) -> None:
        self._changes = changes
        self._engine = engine
        self.wiring = Wiring(engine)
        self._codec = Codec(engine)
        self.earlier = earlier
        self._memo = Memo(earlier.declarations, outlines=earlier.outlines)
        self.sharing: Sharing | None = None
        self.scheduler: Scheduler[Result] = Scheduler(
            self._compute, self._may_repeat, self._longest_cycle, self._closed
        )
        self.tasks: dict[TaskKey, Result] = {}
        self._by_name: dict[str, Result] = {}
        self._names: dict[TaskKey, str] = {}
        self._keys: dict[str, TaskKey] = {}
        self._bodies: dict[Function, str] = {}
        self.detail = Detail(engine, self.scheduler.running)
        self._recent = Recent()
        # For the analysis under way: the answer to each request so far. None stands for one in progress.
        self._asked: dict[tuple[str, int], tuple[Result, bool]] = {}

    def summary(self, function: Function, context: Context = GENERIC, urgency: int = USUAL) -> Summary:
        task, is_ready = self._request(self._name((function, context)), urgency)
        self._recent.note(task)
        return self._value(task) if is_ready else convergence.stand_in(self._engine, function, task.name)

    def check(self, function: Function, context: Context = GENERIC) -> Result:
        """Analyse a function as an entry point."""
        task = self._request(self._name((function, context)), USUAL)[0]
        self._asked.clear()
        self._recent.note(task)
        return task

    def check_named(self, name: str) -> Result | None:
        """None if another process has given a name that means nothing here."""
        return self.check(*self._key(name)) if self._can_find(name) else None

    def named(self, name: str) -> Result:
        return self._by_name[name]

    def forget(self, module: Module, since: int) -> None:
        """Drop the module's tasks, which came after the first `since`."""
        for key in list(islice(reversed(self.tasks), len(self.tasks) - since)):
            if isinstance(key[0], Function) and key[0].module is module:
                task = self.tasks.pop(key)
                del self._by_name[task.name], self._names[key], self._keys[task.name]
                self._memo.runs.pop(task.name, None)
                self._bodies.pop(key[0], None)
                self._recent.forget(task)

    def has_begun(self, name: str) -> bool:
        return name in self._by_name and not self._by_name[name].is_new

    def take_runs(self, task: Result) -> list[Run]:
        return self._memo.runs.pop(task.name, [])

    def adopt(self, name: str, run: Run) -> Result | None:
        """Take another process's result for a function, with no check."""
        if not self._can_find(name):
            return None
        task = self._task(self._key(name))
        if task.is_new:
            self.detail.charge(task, run.work)
        if task.run.digest != run.digest:
            task.value = None
        task.run = run
        task.finish()
        return task

    def abandon(self) -> list[Result]:
        """Forget the tasks that an exception has cut short."""
        tasks, self._asked = self.scheduler.open[:], {}
        self.scheduler.open.clear()
        for task in tasks:
            self.take_runs(task)
            self.detail.refund(task)
            del self.tasks[task.key], self._by_name[task.name]
        return tasks

    def variable_sketch(self, scope: Function, name: str) -> Sketch:
        return self._sketch(("variable", scope, name))

    def field_sketch(self, holder: Instance, name: str) -> Sketch:
        assert holder.cls is not None
        exact = holder.exact or not self._engine.program.classes.descendants(holder.cls)
        return self._sketch(("field", holder.cls, exact, name))

    def shelf_sketch(self, module: Module, name: str) -> Sketch:
        neighbourhood = self._engine.program.neighbourhood(module)
        return self._sketch(("shelf", neighbourhood.modules[0], name)) if neighbourhood.modules else NO_SKETCH

    def registry_sketch(self, container: Symbol) -> Sketch:
        return self._sketch(("registry", container.scope, container.path[0], container.text))

    def collection_sketch(self, cls: Class, name: str) -> Sketch:
        return self._sketch(("collection", cls, name))

    def may_close(self, cls: Class, name: str, held: Class) -> bool:
        return bool(self._sketch(("closed", cls, name, held.key)).kinds)

    def is_stood_in_for(self) -> bool:
        return self.scheduler.running[-1].was_stood_in_for

    def _sketch(self, key: TaskKey) -> Sketch:
        task, is_ready = self._request(self._name(key), USUAL)
        sketch: Sketch = self._value(task) if is_ready else NO_SKETCH
        return sketch

    def _name(self, key: TaskKey) -> str:
        name = self._names.get(key)
        if name is None:
            if isinstance(key[0], Function):
                name = digest_of(key[0].key, key[1].text())
            else:
                name = digest_of(key[0], key[1].key, *key[2:])
            self._names[key], self._keys[name] = name, key
        return name

    def _request(self, name: str, urgency: int) -> tuple[Result, bool]:
        answer = self._asked.get((name, urgency))
        if answer is None:
            task = self._by_name.get(name) or self._task(self._affordable(self._key(name), urgency))
            if (
                task.lacked
                and not isinstance(task.key[0], Function)
                and not any(each.is_open for each in task.lacked)
            ):
                self.scheduler.renew(task)
            is_ready = self.scheduler.settle(task)
            if not is_ready:
                task.was_stood_in_for = True
                self._engine.counts["cap: length of a cycle of calls"] += 1
            answer = self._asked[name, urgency] = (task, is_ready)
        return answer

    def _key(self, name: str) -> TaskKey:
        key = self._keys.get(name)
        if key is None:
            key = self._keys[name] = self._codec.loads(self.earlier.keys[name])
            self._names[key] = name
        return key

    def _task(self, key: TaskKey) -> Result:
        task = self.tasks.get(key)
        if task is None:
            name = self._name(key)
            task = self.tasks[key] = self._by_name[name] = Result(key, name)
        return task

    def _value(self, task: Result) -> Any:
        if task.value is None:
            task.value = self._codec.loads(task.run.result)
            if isinstance(task.value, Summary):
                task.value.name, task.value.context, task.value.work = task.name, task.key[1], task.run.work
        return task.value

    def _affordable(self, key: TaskKey, urgency: int) -> TaskKey:
        function, context = key[:2]
        if not isinstance(function, Function) or not (context.givens or context.aliases or context.level):
            return key
        narrow = self.tasks.get(generic := (function, Context(phase=context.phase, entry=context.entry)))
        if context.level:
            narrow = self._request(self._name(generic), USUAL)[0]
        assert narrow is not None
        return function, self.detail.granted(
            context, narrow, urgency, lambda each: (function, each) in self.tasks
        )

    def _compute(self, task: Result) -> bool:
        outer, function = self._asked, task.key[0] if isinstance(task.key[0], Function) else None
        if function is not None:
            self.detail.begin(task)
        try:
            self._asked = {}
            if self.sharing is not None:
                self.sharing.begins(task)
            body = self._body(task.key)
            run = self._replay(task, body)
            run, value = (run, None) if run is not None else self._analyse(task, body)
            task.carries_a_change = (
                value is not None and bool(self._changes) and self._changes.are_in_result(run.result)
            )
            task.was_analysed |= value is not None
            answers = self._asked.values()
            if function is None:
                task.lacked = [writer for writer, is_ready in answers if not is_ready]
            else:
                task.lacked = [
                    each
                    for each, is_ready in answers
                    if not isinstance(each.key[0], Function) and (each.lacked or not is_ready)
                ]
                self.detail.weigh(task, run, self._asked)
        finally:
            self._asked = outer
            if function is not None:
                self.detail.end(task)
        self._memo.runs.setdefault(task.name, []).append(run)
        old = self._value(task) if task.readers else None
        task.run, task.value = run, value
        if old is None:
            return False
        has_changed = convergence.has_changed(self._engine, old, self._value(task), task.rounds)
        # Widening may have changed the result since it was encoded.
        task.run = self._stored(task, task.value, run)
        return has_changed

    def _closed(self, tasks: list[Result]) -> None:
        if self.sharing is not None:
            self.sharing.closed(tasks)

    def _body(self, key: TaskKey) -> str:
        function = key[0]
        if function in sketches.WRITERS:
            writers = sketches.WRITERS[function](self._engine, key[1], key[2])
            return digest_of([each.key for each in writers]) if writers else ""
        if function == "closed":
            return digest_of(
                [(each.key, each.code.body) for each in closers.candidates(self._engine, key[1])]
            )
        if not isinstance(function, Function) or function in self._engine.dispatcher.overrides:
            return ""
        return self._bodies.get(function) or self._bodies.setdefault(function, body_digest(function))

    def _replay(self, task: Result, body: str) -> Run | None:
        runs = self.earlier.runs.get(task.name, ())
        run = runs[task.rounds - 1] if len(runs) >= task.rounds else None
        if run is None or run.body != body or not run.result:
            return None
        if self._changes and self._is_concerned(task, run):
            return None
        for name, urgency, digest in run.requests:
            if name not in self._by_name and not self._can_find(name):
                return None
            answer, is_ready = self._request(name, urgency)
            if answer.carries_a_change or digest != answer.stamp(is_ready):
                return None
        self._engine.counts["functions reused"] += run.outputs is not None
        # The same, but for sharing their strings.
        run.requests = self._requests()
        return run if run.was_stood_in_for == task.was_stood_in_for else None

    def _is_concerned(self, task: Result, run: Run) -> bool:
        changes, (first, second, *rest) = self._changes, task.key
        if not isinstance(first, Function):
            return changes.are_in_text(" ".join([second.key.rpartition(":")[2], *map(str, rest)]))
        if changes.touch_classes and run.outputs is not None and run.outputs.has_been_away:
            return True
        return changes.concern(first) or (second is not GENERIC and changes.are_in_text(second.text()))

    def _can_find(self, name: str) -> bool:
        """What the earlier run asked for may be gone."""
        try:
            self._key(name)
        except (KeyError, AssertionError):
            return False
        return True

    def _analyse(self, task: Result, body: str) -> tuple[Run, Summary | Sketch]:
        kind, *details = task.key
        value: Summary | Sketch
        run = Run(body, [], b"", "")
        if isinstance(kind, Function):
            value, run.outputs = self._analyse_function(kind, details[0], task.name)
            run.work, run.is_of_note, run.gives_evidence = (
                value.work,
                value.is_of_note(),
                value.gives_evidence,
            )
        else:
            value = sketches.MAKERS[kind](self._engine, self, *details)
        run.was_stood_in_for = task.was_stood_in_for
        run.requests = self._requests()
        return self._stored(task, value, run), value

    def _requests(self) -> list[tuple[str, int, str]]:
        asked = self._asked.items()
        return [
            (sys.intern(name), urgency, answer.stamp(is_ready))
            for (name, urgency), (answer, is_ready) in asked
        ]

    def _stored(self, task: Result, value: object, run: Run) -> Run:
        header = header_digest(task.key[0]) if isinstance(task.key[0], Function) and run.body else ""
        try:
            result = self._codec.dumps(value)
        except (NotStorable, OverflowError):
            # Without a result to compare, anything that it rests on counts as a change.
            return replace(run, result=b"", digest=digest_of(run.body, run.requests))
        return replace(run, result=result, digest=digest_of(result, header))

    def _analyse_function(self, function: Function, context: Context, name: str) -> tuple[Summary, Outputs]:
        self._engine.counts["functions analysed"] += 1
        try:
            return body.analyse_body(self.wiring.frame(self, function, context, name))
        except MemoryError:
            raise
        except Exception as error:
            where = traceback.extract_tb(error.__traceback__)[-1]
            cause = f"{type(error).__name__}: {error} ({where.filename.rpartition('/')[2]}:{where.lineno})"
            fault = Fault(function.site(), "internal", f"Can't analyse {function.code.name}: {cause}")
            return Summary(name, Outcome(SOMETHING), context), Outputs(faults=(fault,))

    def _longest_cycle(self, task: Result) -> int:
        """Going round again is worth it only for small functions."""
        limits, start = limits_at(task.level, False), task.depth or 0
        cycle = self.scheduler.running[start : start + limits.cycle_length + 1]
        functions = {other.key[0] for other in cycle if isinstance(other.key[0], Function)}
        return (
            limits.cycle_length if sum(len(each.code.body) for each in functions) <= limits.cycle_size else 0
        )

    def _may_repeat(self, task: Result) -> bool:
        spent = (task.run.work + COST_OF_A_CONTEXT) * task.rounds
        return task.rounds < _LEAST_ROUNDS or (
            task.rounds < _MOST_ROUNDS
            and spent < limits_at(task.level, self._engine.settings.strict).recursion
        )

    def encoded_key(self, name: str) -> bytes:
        """Empty if it can't be stored."""
        if name not in self.earlier.keys:
            with suppress(NotStorable, OverflowError):
                self.earlier.keys[name] = self._codec.dumps(self._keys[name])
        return self.earlier.keys.get(name, b"")

    def finished_memo(self, order_codes: list[str]) -> Memo:
        names = {
            asked[0]: None for runs in self._memo.runs.values() for run in runs for asked in run.requests
        }
        keys = {name: key for name in names if (key := self.encoded_key(name))}
        return replace(self._memo, keys=keys, order_codes=order_codes)
