"""How much detail a call gets: its level, and as much of its context as the callee can afford."""

from collections.abc import Callable

from qualpy.inference.limits import (
    CLOSE,
    DEEP,
    DETAIL,
    DETAIL_FOR_ANY,
    DETAIL_FOR_WORK,
    LIGHT,
    LIGHT_IF_STRICT,
    NARROW,
    SLIGHT,
    VAST,
    WIDE,
    limits_at,
)
from qualpy.inference.lookup.engine import Engine
from qualpy.inference.store.summary import Context
from qualpy.inference.summaries.budgets import COST_OF_A_CONTEXT, Budgets
from qualpy.inference.summaries.memo import Run
from qualpy.inference.summaries.result import Result
from qualpy.program.entities import Class, Function

_MORE_IF_STRICT = 10
_MORE_FOR_SUSPECTS = 3000


class Detail:
    def __init__(self, engine: Engine, running: list[Result]) -> None:
        self._engine = engine
        self._running = running
        self._budgets = Budgets(engine)
        self._light = LIGHT_IF_STRICT if engine.settings.strict else LIGHT
        # The work in detail that the entry point under way may still cause.
        self._fuel = 0
        # Whether it asks what a value is, which any callee may have computed.
        self._has_question = False
        # The functions that were refused a context for a callee; and those on the way to a finding.
        self._refused: set[Function] = set()
        # Those that seemed light, until a closer look knew what they call.
        self._dear: set[Function] = set()
        self._vast: set[Function] = set()
        self.suspects: set[str] = set()

    def is_light(self, narrow: Result) -> bool:
        return narrow.weight <= self._light

    def refuel(self, narrow: Result) -> None:
        """An entry point is about to be gone over."""
        self._has_question = narrow.has_question
        self._fuel = DETAIL_FOR_ANY + DETAIL_FOR_WORK * narrow.weight
        self._fuel *= _MORE_IF_STRICT if self._engine.settings.strict else 1

    def granted(
        self, context: Context, narrow: Result, urgency: int, exists: Callable[[Context], bool]
    ) -> Context:
        """`narrow` is the callee's analysis with no context."""
        function = narrow.key[0]
        if context.level == DETAIL:
            context = self._at_a_level(context, narrow)
        is_confirming = context.level != NARROW and function.key in self.suspects and self._fuel > 0
        is_confirming = is_confirming and not self._budgets.in_progress[function, context.level]
        if exists(context) or not (context.givens or context.aliases) or is_confirming:
            return context
        allowed = self._budgets.affordable(
            function, context, narrow.run.work, max(urgency, narrow.run.is_of_note, narrow.has_question)
        )
        if allowed == context:
            return context
        self._engine.counts["cap: contexts of a function"] += 1
        self._refused.update(each.key[0] for each in self._running[-1:] if context.level)
        return self._at_a_level(allowed, narrow) if allowed.level else allowed

    def _at_a_level(self, context: Context, narrow: Result) -> Context:
        has_evidence = bool(context.hot or narrow.run.gives_evidence or context.entry or self._has_question)
        has_evidence = has_evidence or self._is_given_a_class(narrow.key[0], context)
        is_affordable = self._fuel > 0 or narrow.key[0].module.is_stub or len(self._running) <= 1
        is_suspect = has_evidence and narrow.key[0].key in self.suspects
        is_affordable |= is_suspect and self._fuel > -_MORE_FOR_SUSPECTS and self._running[0].level != NARROW
        if is_affordable and (context.givens or context.aliases or narrow.is_coarse):
            is_vast = narrow.key[0] in self._vast
            is_light = narrow.weight <= (self._light if has_evidence else SLIGHT)
            if is_light and (is_suspect or narrow.key[0] not in self._dear):
                return context._replace(level=WIDE)
            if is_suspect and self._running[-1].level == DEEP and not is_vast:
                return context._replace(level=DEEP)
            if context.hot and narrow.run.is_of_note and not is_vast:
                # No solution would show a state that was lost here.
                return context._replace(level=CLOSE)
        return context._replace(level=NARROW, hot=())

    def _is_given_a_class(self, function: Function, context: Context) -> bool:
        """That may be the class of its result, which the evidence goes on to meet."""
        givens = (given for at, given in context.givens if at.key or not self._engine.has_receiver(function))
        return any(type(kind) is Class for given in givens for kind in given.kinds or ())

    def begin(self, task: Result) -> None:
        self._budgets.in_progress[task.key[0], task.level] += 1
        self._budgets.spend(task.key[0], task.key[1], 0, contexts=task.rounds == 1)

    def charge(self, task: Result, work: int) -> None:
        """For one that was analysed elsewhere."""
        self._budgets.spend(task.key[0], task.key[1], work, contexts=1)

    def refund(self, task: Result) -> None:
        if task.is_function:
            self._budgets.spend(task.key[0], task.key[1], 0, contexts=-1)

    def end(self, task: Result) -> None:
        self._budgets.in_progress[task.key[0], task.level] -= 1

    def weigh(self, task: Result, run: Run, asked: dict[tuple[str, int], tuple[Result, bool]]) -> None:
        """Outside the summary, so that a callee's edit changes its callers only if it changes their level."""
        function, context = task.key
        self._budgets.spend(function, context, run.work, contexts=0)
        if run.work > VAST and not function.module.is_stub:
            self._vast.add(function)
        if task.level != NARROW:
            # Unrelated code may have had a stub analysed already, so that can't count.
            if len(self._running) > 1 and not function.module.is_stub:
                self._fuel -= run.work + COST_OF_A_CONTEXT
            if (
                run.work > limits_at(task.level, self._engine.settings.strict).detail
                and not function.module.is_stub
            ):
                self._dear.add(function)
            # Only a lack of contexts can be made up for at the same level.
            task.is_coarse = function in self._refused
            return
        task.is_coarse = task.rounds > 1 or bool(task.lacked or (run.outputs and run.outputs.caps))
        weights: dict[Function, int] = {}
        for (name, _), (answer, is_ready) in asked.items():
            if isinstance(callee := answer.key[0], Function):
                task.is_coarse |= answer.is_coarse or answer.name != name or not is_ready
                if callee is not function and not answer.is_open:
                    weights[callee] = max(weights.get(callee, 0), answer.weight)
        task.weight = min(run.work * task.rounds + sum(weights.values()), self._light + 1)
