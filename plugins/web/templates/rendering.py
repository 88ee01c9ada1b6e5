"""One call that renders a template: its outputs become sinks, and its result has what was put in."""

from contextlib import suppress
from functools import cache, lru_cache

from qualpy_plugins.text import histories, steps
from qualpy_plugins.web import route_labels
from qualpy_plugins.web.templates import places
from qualpy_plugins.web.templates.dialects import NEVER, Handle
from qualpy_plugins.web.templates.escapes import HTML, STEPS
from qualpy_plugins.web.templates.evaluation import UNKNOWN_FILTER, Evaluator
from qualpy_plugins.web.templates.library import Library, Page, is_html_name
from qualpy_plugins.web.templates.pieces import Output
from qualpy_plugins.web.templates.tree import Op, Term
from qualpy_plugins.web.templates.variables import Variables, at
from qualpy_plugins.web.templates.verdicts import KIND, WRITTEN_UNESCAPED

from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import callbacks, constraints, contents, heap
from qualpy.inference.results import NOTICE, Fault
from qualpy.inference.store import labels as label
from qualpy.inference.store.arguments import Arguments
from qualpy.inference.store.state import NeverReturns
from qualpy.inference.store.summary import Sink
from qualpy.inference.store.values import NO_FLOWS, NOTHING, Flows, Value, followed_by, merged
from qualpy.program.entities import Function

_SAFE_FOR_HTML = frozenset({KIND})
# A page is never a header or a URL, though it may seem one where a handler has several kinds of result.
_A_PAGE = frozenset({KIND, "header", "redirect"})
_MOST_NAMES = 8


def render(
    frame: Frame, library: Library, handle: Handle, given: Arguments, is_sent: bool, path: str = ""
) -> Flows:
    """What flows into the rendered text. With `is_sent`, that goes out as HTML, and isn't asked for."""
    module = frame.function.module
    handle = library.settled(handle, module)
    variables = Variables(frame, given, handle, library.configuration(handle, module))
    page = library.page(handle, module, is_sent, {}, path)
    if page is not None and page.asked:
        known = {name: found for name in page.asked if (found := texts(frame, variables.passed(name)))}
        page = library.page(handle, module, is_sent, known, path)
    for site, cause in page.problems if page else ():
        notice = Fault(site or frame.site(), NOTICE, f"this template is not checked: {cause}", (), "note")
        frame.faults.setdefault((notice.site, NOTICE), notice)
    if page is None or not page.is_read:
        return _unseen(frame, handle, variables, is_sent)
    for output in () if path else page.outputs:
        if "request" in output.term.names and output.site and output.site[0].endswith(f"/{handle.name}"):
            route_labels.note_rendered(frame, output.site[0])
    return _Rendering(frame, handle, variables, page, is_sent, bool(path)).run()


def texts(frame: Frame, value: Value) -> tuple[str, ...]:
    return tuple(each for each in frame.constants(value) or () if isinstance(each, str))[:_MOST_NAMES]


def _sink(frame: Frame, flows: Flows, what: str) -> None:
    constraints.sink(frame, flows, Sink(f"taint-{KIND}", frame.engine.untainted.key, KIND, what), frame.node)


def _unseen(frame: Frame, handle: Handle, variables: Variables, is_sent: bool) -> Flows:
    """It is taken to show each variable, with no filter."""
    flows = contents.flows_of_all(frame, variables.everything())
    escapes = handle.escaped != NEVER if handle.name is None else handle.escapes(handle.name)
    if not escapes and not (is_sent or is_html_name(handle.name or "")):
        return flows
    if not escapes:
        _sink(
            frame, flows, f'"{handle.name}", which isn\'t escaped' if handle.name else "an unescaped template"
        )
    is_page = handle.name is None or is_html_name(handle.name)
    return followed_by(flows, (_A_PAGE if is_page else _SAFE_FOR_HTML, ()))


def _peeled(term: Term) -> tuple[Term, tuple[str, ...]]:
    """Without its last escapes, and those in the order in which they are applied."""
    escapes: tuple[str, ...] = ()
    while term.op is Op.ESCAPED:
        term, escapes = term.parts[0], (term.value, *escapes)
    return term, escapes


class _Rendering:
    def __init__(
        self,
        frame: Frame,
        handle: Handle,
        variables: Variables,
        page: Page,
        is_sent: bool,
        is_unattached: bool,
    ) -> None:
        self._is_sent = is_sent
        self._is_unattached = is_unattached
        self._frame = frame
        self._handle = handle
        self._variables = variables
        self._page = page
        self._evaluator = Evaluator(frame, variables, page.is_django)
        self._has_data = cache(self._may_have_data)
        self._result = NO_FLOWS

    def run(self) -> Flows:
        """Nothing that a template does is seen by the caller."""
        frame = self._frame
        saved = frame.state, frame.spelling, frame.call, frame.is_safe_call
        frame.state, frame.call = frame.state.copy(), None
        callbacks.run_elsewhere(frame, self._run)
        frame.state, frame.spelling, frame.call, frame.is_safe_call = saved
        return self._result

    def _run(self) -> Value:
        frame, page = self._frame, self._page
        for output in page.outputs:
            term, escapes = _peeled(output.term)
            if escapes == (HTML,) and term.op is Op.NAME and self._has_html_method(term.value):
                escapes = ()
            if not page.is_html:
                if self._is_live(term):
                    self._result = merged(self._result, self._written(output, term, escapes))
            elif escapes[-1:] != (HTML,) or not places.is_plain(places.as_sink(output.before)):
                if not self._is_own_link(term) and self._is_live(term):
                    self._check(output, term, escapes)
            elif term.calls and not self._is_own_link(term):
                self._check_calls(output, term)
        if page.is_html and not self._is_sent:
            names = sorted(frozenset[str]().union(*(output.term.names for output in page.outputs)))
            shown = [*map(self._variables.passed, filter(self._has_data, names))]
            self._result = followed_by(contents.flows_of_all(frame, shown), (_A_PAGE, ()))
        if page.is_html and frame.engine.has_own_orders:
            self._result = self._with_own_orders(self._result)
        return NOTHING

    def _with_own_orders(self, flows: Flows) -> Flows:
        """A user's qualifiers come from just what the outputs show, and not from the whole variables."""
        frame = self._frame
        codes = frozenset(each.code for each in frame.program.qualifiers.orders if not each.flow_sensitive)
        flows = followed_by(flows, (codes - label.CLEAN, ()))
        for output in self._page.outputs:
            if self._is_live(term := _peeled(output.term)[0]):
                flows = merged(flows, followed_by(self._flows(output, term), (label.CLEAN | _A_PAGE, ())))
        return flows

    def _is_live(self, term: Term) -> bool:
        return bool(term.helpers) or any(
            self._has_data(name) or self._variables.is_implicit(name) for name in sorted(term.names)
        )

    def _check_calls(self, output: Output, term: Term) -> None:
        """It is escaped as its place needs, but the code that it calls may have sinks."""
        if self._may_call_sinks(term) or any(map(self._has_data, sorted(term.names))):
            for call in _calls_in(term):
                if self._is_given_data(call, output):
                    self._flows(output, call)

    def _is_own_link(self, term: Term) -> bool:
        """Pages are full of these, and their arguments need no look."""
        is_named = term.op is Op.CALL and term.parts[0].op is Op.NAME and not term.helpers
        return is_named and self._variables.escapes_its_result(term.parts[0].value)

    def _may_have_data(self, name: str) -> bool:
        """An object may be a source by its class, as a form is."""
        value = self._variables.passed(name)
        return bool(value.flows or heap.locations_of(value))

    def _has_html_method(self, name: str) -> bool:
        frame = self._frame
        kinds = (kind for ref in self._variables.passed(name).refs for kind in frame.kinds(ref))
        members = (each for kind in kinds for each in frame.engine.dispatcher.members(kind, "__html__"))
        return any(isinstance(each, Function) and not each.module.is_stub for each in members)

    def _is_given_data(self, call: Term, output: Output) -> bool:
        if call.op is Op.HELPER and not self._may_call_sinks(call):
            return False
        given = call.parts[call.op is Op.CALL :]
        return any(part.helpers or (part.names and self._at_most(output, part)) for part in given)

    def _may_call_sinks(self, term: Term) -> bool:
        """Whether an argument of one of the project's filters or tags may reach a sink in it."""
        return any(not each.code.body or self._frame.summaries.summary(each).needs for each in term.helpers)

    def _at_most(self, output: Output, term: Term) -> Flows:
        """Under no conditions, which is quick, as all outputs share the work."""
        frame = self._frame
        had_evidence = frame.has_evidence
        with at(frame, output.site), suppress(NeverReturns):
            flows = contents.flows_of(frame, self._evaluator.value(term))
            frame.has_evidence = had_evidence
            return flows
        return NO_FLOWS

    def _flows(self, output: Output, term: Term) -> Flows:
        """Under the output's conditions."""
        frame = self._frame
        before, found = frame.state, NO_FLOWS
        # A call that is about other variables is no guard, and seldom has a constant result.
        conditions = (each for each in output.conditions if not each[0].calls or each[0].names & term.names)
        evaluator = self._evaluator
        with at(frame, output.site), suppress(NeverReturns):
            for test, outcome in conditions:
                if (shown := evaluator.implications(test, outcome)) is None:
                    break
                # Until something is learnt, all outputs share the work.
                if any(each.labels or each.facts or each.kinds for each in shown.values()):
                    frame.state = frame.state.copy()
                    evaluator = evaluator.knowing(shown)
            else:
                found = contents.flows_of(frame, evaluator.shown(term))
        frame.state = before
        if found and output.site and not any(self._variables.passed(name).is_traced() for name in term.names):
            # With no call, there are two steps, so that the path through a call is the shorter one.
            trace = frame.step("in the template that is rendered here")
            if self._is_unattached:
                trace = ((output.site, "the template has the request"), (output.site, "whatever renders it"))
            found = followed_by(found, (label.NO_LABELS, trace))
        return followed_by(found, (label.IN_DOUBT, ())) if self._is_picked_message(output) else found

    def _is_picked_message(self, output: Output) -> bool:
        """All of a program's messages are one queue here, and a test of their tags may tell them apart."""
        queue = self._handle.setting("MESSAGES")
        return queue in output.term.names and any(
            queue in test.names and _has_comparison(test) for test, _ in output.conditions
        )

    def _check(self, output: Output, term: Term, escapes: tuple[str, ...]) -> None:
        if not self._may_call_sinks(term) and not self._at_most(output, term):
            return
        place, flows = places.as_sink(output.before), self._flows(output, term)
        if escapes:
            # Where escaping isn't enough, an unknown filter is likely there to do the rest.
            filtered = {origin: tag for origin, tag in flows.items() if UNKNOWN_FILTER in tag[0]}
            flows = flows | followed_by(filtered, (label.IN_DOUBT, ()))
        what = places.described(place) + (f", escaped only for {escapes[-1]}" if escapes else " unescaped")
        with at(self._frame, output.site):
            _sink(self._frame, followed_by(flows, (self._history(escapes, place), ())), what)

    def _written(self, output: Output, term: Term, escapes: tuple[str, ...]) -> Flows:
        """In a text that isn't HTML, as far as can be told here."""
        flows = self._flows(output, term)
        with at(self._frame, output.site):
            step = self._frame.step("written by the template" if escapes else WRITTEN_UNESCAPED)
            return followed_by(flows, (self._history(escapes, output.before, steps.LOST), step))

    def _history(self, escapes: tuple[str, ...], before: str, after: str = "") -> label.Labels:
        """With its place, an escape is named in a finding as a guard is."""
        site = self._frame.site()
        named = (step.but(where=(*site, f"escaped for {name}")) for name in escapes for step in STEPS[name])
        return histories.label(*named, steps.put(before, after))


def _calls_in(term: Term) -> list[Term]:
    """The outermost ones."""
    found, seen = [], {term: None}
    for part in (queue := [term]):
        if part.op in (Op.HELPER, Op.CALL):
            found.append(part)
        else:
            queue += (each for each in part.parts if each.calls and each not in seen)
            seen.update(dict.fromkeys(part.parts))
    return found


@lru_cache(1 << 10)
def _has_comparison(test: Term) -> bool:
    return test.op is Op.COMPARE or (
        test.op in (Op.NOT, Op.AND, Op.OR) and any(map(_has_comparison, test.parts))
    )
