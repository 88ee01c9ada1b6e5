"""One run of the analysis: its settings, its plugins, and the results that functions ask of each other."""

import traceback
from collections import Counter
from collections.abc import Callable, Hashable, Sequence
from typing import Any

from qualpy.inference import body, convergence, sketches
from qualpy.inference.dispatch import Dispatcher
from qualpy.inference.facts import Domains, guarded
from qualpy.inference.limits import limits_for
from qualpy.inference.plugins import Plugin
from qualpy.inference.references import Instance, Kind, Made
from qualpy.inference.results import Fault, Settings
from qualpy.inference.scheduler import Scheduler, Task
from qualpy.inference.summary import GENERIC, NO_SKETCH, Context, Given, Outcome, Outputs, Sketch, Summary
from qualpy.inference.values import SOMETHING, Source, Value
from qualpy.inference.vocabulary import Vocabulary
from qualpy.ir import syntax
from qualpy.ir.code import Graph
from qualpy.ir.encoding import decode_graph
from qualpy.program.entities import Class, Function, Variable
from qualpy.program.program import Program
from qualpy.program.types import ANY, Type

_OFF_BY_DEFAULT = frozenset({"taint-session", "taint-log"})
_VALUE_CHECKS = frozenset({"index", "zero-division", "null-access"})
_VALUE_MARKER_PACKAGES = frozenset({"qualpy", "annotated_types", "pydantic"})
# What an analysis costs besides its operations.
_COST_OF_A_CONTEXT = 25
_LEAST_ROUNDS, _MOST_ROUNDS = 2, 16
_MOST_GRAPHS_KEPT = 2000


class Engine(Vocabulary):
    def __init__(self, program: Program, settings: Settings, plugins: Sequence[Plugin]) -> None:
        self.settings = settings
        self.limits = limits_for(program)
        self.plugin_failures: dict[str, str] = {}
        imported = program.imported_packages | ({"qualpy"} if program.uses_markers else set())
        active = [
            p for p in plugins if guarded(p, p.applies, self.plugin_failures)(settings.enabled, imported)
        ]
        super().__init__(program, Domains(active, self.plugin_failures))
        self.hooks: dict[str, list[Callable[..., Any]]] = {
            name: [
                guarded(plugin, getattr(plugin, name), self.plugin_failures)
                for plugin in active
                if getattr(type(plugin), name) is not getattr(Plugin, name)
            ]
            for name in ("require", "read_field", "operation", "access")
        }
        # What no marker or option asks for is not tracked.
        self.uses_markers = program.uses_markers or settings.infer_const
        self.follows_numbers = bool(imported & _VALUE_MARKER_PACKAGES or settings.enabled & _VALUE_CHECKS)
        self.watches_uses = self.uses_markers or bool(self.hooks["operation"])

        self.dispatcher = Dispatcher(self)
        self.scheduler = Scheduler(self._compute, self._may_repeat, self._longest_cycle)
        self.tasks: dict[Hashable, Task] = {}
        self.counts: Counter[str] = Counter()
        self._spent: Counter[Function] = Counter()
        self._in_progress: Counter[Function] = Counter()
        self._stood_in_for: set[str] = set()
        self._graphs: dict[Function, Graph] = {}
        self._local_types: dict[tuple[Function, str], Type] = {}
        self._marked_fields: dict[Class, list[tuple[str, Type]]] = {}
        self._is_plain: dict[tuple[tuple[Kind, ...], str], bool] = {}
        self._is_set: dict[tuple[Class, str], bool] = {}

    def summary(self, function: Function, context: Context = GENERIC, is_urgent: bool = False) -> Summary:
        """`is_urgent` says that outside data is among the arguments, which is worth another context."""
        task = self.tasks.get((function, context))
        if task is None:
            context = self._affordable(function, context, is_urgent)
            task = self._task(
                (function, context), lambda: f"{function.key} {context.text()}".rstrip(), Summary
            )
        summary: Summary | None = self.scheduler.result(task)
        if summary is None:
            self.counts["cap: length of a cycle of calls"] += 1
            self._stood_in_for.add(task.name)
            return convergence.stand_in(self, function, task.name)
        return summary

    def was_stood_in_for(self, name: str) -> bool:
        return name in self._stood_in_for

    def _affordable(self, function: Function, context: Context, is_urgent: bool) -> Context:
        """Each function has a budget for contexts. Past it, a call uses a more general one."""
        if not context.givens:
            return context
        generic: Summary = self.tasks[function, Context(phase=context.phase)].result
        cost, spent = generic.work + _COST_OF_A_CONTEXT, self._spent[function]
        limits = self.limits
        is_deep = self._in_progress[function] >= limits.recursion_depth
        may_be_major = not is_deep and (cost <= limits.cheap or spent + cost <= limits.major_contexts)
        is_major = is_urgent or function.module.is_stub or bool(generic.requires)
        if not (may_be_major and (is_major or spent + cost <= limits.minor_contexts)):
            self.counts["cap: contexts of a function"] += 1
            major = [
                (s, given.kinds_alone())
                for s, given in context.givens
                if may_be_major and self._decides(given)
            ]
            context = context._replace(givens=tuple(major))
        if (function, context) not in self.tasks:
            self._spent[function] += cost
        return context

    def _decides(self, given: Given) -> bool:
        """Functions and libraries' objects decide what a callee does; one more subclass or constant seldom does."""
        for kind in given.kinds or ():
            if type(kind) is not Instance:
                return not isinstance(kind, Class)
            if kind.cls is not None and kind.cls.is_stub and kind.cls.body.module.name != "builtins":
                return True
        return False

    def variable_sketch(self, scope: Function, name: str) -> Sketch:
        return self._sketch(("variable", scope, name), lambda: f"{scope.key} variable {name}")

    def field_sketch(self, holder: Instance, name: str) -> Sketch:
        assert holder.cls is not None
        cls = holder.cls
        exact = holder.exact or not self.program.classes.descendants(cls)
        return self._sketch(("field", cls, exact, name), lambda: f"{cls.key} field {name} {exact}")

    def _sketch(self, key: Hashable, name: Callable[[], str]) -> Sketch:
        return (
            self.scheduler.result(self.tasks.get(key) or self._task(key, name, lambda _: NO_SKETCH))
            or NO_SKETCH
        )

    def _task(self, key: Hashable, name: Callable[[], str], provisional: Callable[[str], object]) -> Task:
        task = self.tasks.get(key)
        if task is None:
            text = name()
            task = self.tasks[key] = Task(key, text, provisional(text))
        return task

    def _compute(self, task: Task) -> bool:
        old, key = task.result, task.key
        assert isinstance(key, tuple)
        if key[0] == "variable":
            task.result = sketches.variable_sketch(self, *key[1:])
        elif key[0] == "field":
            task.result = sketches.field_sketch(self, *key[1:])
        else:
            task.result, task.outputs = self._analyse(key[0], key[1], task.name)
        return bool(task.readers) and convergence.has_changed(self, old, task.result, task.rounds)

    def _longest_cycle(self, task: Task) -> int:
        """Going round again is worth it only for small functions."""
        limits = self.limits
        keys = (other.key for other in self.scheduler.running[task.depth :][: limits.cycle_length + 1])
        functions = {key[0] for key in keys if isinstance(key, tuple) and isinstance(key[0], Function)}
        return (
            limits.cycle_length if sum(len(each.code.body) for each in functions) <= limits.cycle_size else 0
        )

    def _may_repeat(self, task: Task) -> bool:
        work = (
            task.result.work + _COST_OF_A_CONTEXT if isinstance(task.result, Summary) else _COST_OF_A_CONTEXT
        )
        budget = self.limits.recursion
        return task.rounds < _LEAST_ROUNDS or (task.rounds < _MOST_ROUNDS and work * task.rounds < budget)

    def _analyse(self, function: Function, context: Context, name: str) -> tuple[Summary, Outputs]:
        self.counts["functions analysed"] += 1
        self._in_progress[function] += 1
        try:
            return body.analyse_body(self, function, context, name)
        except (Exception, RecursionError) as error:
            if isinstance(error, MemoryError):
                raise
            where = traceback.extract_tb(error.__traceback__)[-1]
            cause = f"{type(error).__name__}: {error} ({where.filename.rpartition('/')[2]}:{where.lineno})"
            fault = Fault(function.site(), "internal", f"Can't analyse {function.code.name}: {cause}")
            return Summary(name, Outcome(SOMETHING)), Outputs(faults=[fault])
        finally:
            self._in_progress[function] -= 1

    def graph(self, function: Function) -> Graph:
        found = self._graphs.get(function)
        if found is None:
            if len(self._graphs) >= _MOST_GRAPHS_KEPT:
                del self._graphs[next(iter(self._graphs))]
            found = self._graphs[function] = decode_graph(function.code.body)
        return found

    def is_library(self, function: Function) -> bool:
        return function.module.is_stub or function in self.dispatcher.overrides

    def is_wanted(self, code: str) -> bool:
        return code not in _OFF_BY_DEFAULT or code in self.settings.enabled

    def is_seen_decorator(self, kind: Kind) -> bool:
        """Whether applying it does anything that the checker knows of."""
        if isinstance(kind, Function):
            return bool(kind.code.body) or bool(self.program.signature(kind).marked)
        if isinstance(kind, Class):
            call = self.program.classes.member(kind, "__call__")
            return not kind.is_stub or (isinstance(call, Function) and bool(call.code.body))
        return type(kind) is Made or self.dispatcher.members(kind, "__call__") != (None,)

    def is_set_by_class(self, cls: Class, name: str) -> bool:
        """Whether a method of the class, an ancestor or a descendant stores the attribute, or a record has it."""
        found = self._is_set.get((cls, name))
        if found is None:
            classes = self.program.classes
            family = (*classes.order(cls), *classes.descendants(cls))
            found = self._is_set[cls, name] = any(
                name in classes.own_stores(member) for member in family
            ) or any(field.name == name for field in classes.record_fields(cls) or ())
        return found

    def is_plain_field(self, kinds: tuple[Kind, ...], name: str) -> bool:
        """Whether no class has anything to say about the attribute, as is so for most."""
        found = self._is_plain.get((kinds, name))
        if found is None:
            found = self._is_plain[kinds, name] = name[:2] != "__" and all(
                self._is_plain_on(kind, name) for kind in kinds
            )
        return found

    def _is_plain_on(self, kind: Kind, name: str) -> bool:
        members = self.dispatcher.members
        if type(kind) is not Instance or members(kind, name) != (None,):
            return False
        if kind.cls is None:
            return not isinstance(self.dispatcher.untyped_member(name), Variable)
        is_computed = members(kind, "__getattr__") != (None,) and not self.is_set_by_class(kind.cls, name)
        return not is_computed and self.program.declarations.field_type(kind.cls, name) is ANY

    def is_never_stored(self, cls: Class, name: str) -> bool:
        return name not in self.program.foreign_attributes and not self.is_set_by_class(cls, name)

    def only_method_named(self, name: str) -> Function | None:
        """The project's method of this name, if there is one and the name is not likely to be a library's too."""
        methods = self.program.methods_named(name)
        is_telling = "_" in name.strip("_") or (name.startswith("_") and not name.startswith("__"))
        return methods[0] if len(methods) == 1 and is_telling and methods[0].code.body else None

    def local_type(self, function: Function, name: str) -> Type:
        """The annotation of a function's variable or parameter."""
        found = self._local_types.get((function, name))
        if found is None:
            found = ANY
            if any(binding.annotation for binding in function.code.bindings.get(name, ())):
                variable = self.program.names.resolve(function, syntax.Named((name,)))
                found = (
                    self.program.declarations.variable_type(variable)
                    if isinstance(variable, Variable)
                    else ANY
                )
            self._local_types[function, name] = found
        return found

    def marked_fields(self, cls: Class) -> list[tuple[str, Type]]:
        found = self._marked_fields.get(cls)
        if found is None:
            classes = self.program.classes
            owners = [owner for owner in classes.order(cls) if not owner.is_stub]
            names = {
                name: None
                for owner in owners
                for name in (*owner.body.code.bindings, *classes.own_stores(owner))
            }
            types = (
                (f"{cls.name}.{name}", self.program.declarations.field_type(cls, name)) for name in names
            )
            found = self._marked_fields[cls] = [(name, kind) for name, kind in types if kind.is_marked]
        return found

    def unannotated(self, value: Value) -> Value:
        """The value in a place without an annotation, which orders with `propagates=False` don't pass."""
        if not self.uses_markers or all(
            type(o) is not Source or o.qualifier.order.propagates for o in value.flows
        ):
            return value
        flows = {
            o: tag for o, tag in value.flows.items() if type(o) is not Source or o.qualifier.order.propagates
        }
        return Value(value.refs, flows, value.facts, value.ident, value.test)
