"""A guard on the addresses that a host resolves to is a guard on the host, however they were taken apart."""

from collections.abc import Hashable
from functools import partial

from qualpy.inference.machine.extensions import Extension, Operation
from qualpy.inference.machine.frame import Frame
from qualpy.inference.machine.hooks import Hooks
from qualpy.inference.memory import conditions, contents
from qualpy.inference.store.arguments import Arguments
from qualpy.inference.store.knowledge import Element, Knowledge, Test, both, cleared
from qualpy.inference.store.references import NONE, Symbol
from qualpy.inference.store.summary import CLASS
from qualpy.inference.store.values import SOMETHING, Flows, Value
from qualpy.ir import ops
from qualpy.ir.code import Block
from qualpy.program.entities import Function

# The stubs put it on what a resolver or a parser of addresses gives.
_ADDRESS = "ssrf:resolved"
# On a text that is either a public address or no address at all. What a resolver gave is then the first.
_NOT_PRIVATE = frozenset({"ssrf:not private"})
_PUBLIC = frozenset({"ssrf"})
# A host is the same without these around it.
_TRIMS, _AROUND_A_HOST = (
    ("strip", "lstrip", "rstrip", "removeprefix", "removesuffix"),
    frozenset("[]. \t\r\n"),
)


def _are_addresses(flows: Flows) -> bool:
    return bool(flows) and all(_ADDRESS in labels for labels, _ in flows.values())


def _if_public(address: Value, labels: frozenset[str] = _PUBLIC | _NOT_PRIVATE) -> Knowledge:
    """A parameter is still the one that is tested after `address = address.ipv4_mapped or address`."""
    given = address.without(NONE).location()
    return cleared(given if type(given) is Symbol else None, labels) | cleared(address.ident, labels)


def _test(is_public: bool, frame: Frame, address: Value) -> Value:
    test = Test(_if_public(address), {})
    return conditions.verdict_value(frame, None, None, test if is_public else test.negated())


class _Resolving(Hooks):
    def __init__(self, frame: Frame) -> None:
        self._frame = frame
        # By the origin of its data, the ident of the host that was last resolved.
        self._hosts: dict[Hashable, Hashable] = {}
        # By a text's ident, that of the text which was trimmed to give it.
        self._untrimmed: dict[Hashable, Hashable] = {}
        # The results of calls, which may be tested without ever being in a variable.
        self._made: dict[Hashable, Flows] = {}
        # By the node of an `except` clause's test, what a failure in its `try` shows.
        self._if_failed: dict[int, Knowledge] = {}
        # The clauses that a host's name reaches, since it is parsed as an address.
        self._for_names: set[int] = set()

    def returned(self, call: ops.Call, callee: Value, arguments: Arguments, result: Value) -> Value:
        given = [value for value in arguments.values() if value.is_traced()]
        if call.method in _TRIMS and callee.ident is not None and self._keeps_a_host(arguments):
            self._untrimmed[result.ident] = self._untrimmed.get(callee.ident, callee.ident)
        if given and _are_addresses(flows := contents.flows_of(self._frame, result)):
            self._made[result.ident] = flows
            is_host = not _are_addresses(contents.flows_of(self._frame, given[0]))
            if is_host:
                self._hosts.update(dict.fromkeys(flows, given[0].ident))
            if self._frame.is_tried:
                self._note_failure(call, given[0], flows, is_host, self._is_parsed(result))
        elif result.test is not None and given and self._is_an_address(given[0]):
            return result.with_test(self._passed_on(result.test, given[0]))
        return result

    def _keeps_a_host(self, arguments: Arguments) -> bool:
        texts = (text for each in arguments.values() for text in self._frame.constants(each) or (None,))
        return all(isinstance(text, str) and _AROUND_A_HOST.issuperset(text) for text in texts)

    def _passed_on(self, test: Test, address: Value) -> Test:
        """For a helper's verdict on `address.ipv4_mapped`, or one that lets through what isn't an address."""
        if_true, if_false = (
            both(side, _if_public(address), self._frame.domains)
            if side and address.ident in side and side[address.ident].labels & (_PUBLIC | _NOT_PRIVATE)
            else side
            for side in test[:2]
        )
        return test._replace(if_true=if_true, if_false=if_false)

    def _note_failure(
        self, call: ops.Call, given: Value, flows: Flows, is_host: bool, is_parsed: bool
    ) -> None:
        """No request reaches a host that doesn't resolve, and an address that was resolved always parses."""
        frame = self._frame
        callee = frame.program.names.spelt(frame.function, call.spelling)
        if isinstance(callee, Function) and not callee.module.is_stub:
            return
        blocks = frame.engine.graph(frame.function).blocks
        for block in (each for each in blocks if each.handler >= 0 and call in each.ops):
            clause = blocks[block.handler].end.node
            if is_host and is_parsed:
                self._for_names.add(clause)
                self._if_failed[clause] = _if_public(given, _NOT_PRIVATE)
            elif clause not in self._for_names and (is_host or is_parsed):
                self._if_failed[clause] = self._behind([flows])

    def branched(self, condition: Value, shown: Knowledge, otherwise: Block) -> None:
        frame = self._frame
        if failed := self._if_failed.get(frame.node):
            # What the program raises itself, as for a private address, shows nothing.
            ruled_out = (ref for known in shown.values() for ref in known.excluded)
            raised = frame.state.exception.refs.keys() - ruled_out - SOMETHING.refs.keys()
            if all(frame.kinds(ref) == (frame.engine.refusal,) for ref in raised):
                frame.learn(failed)

    def compared(self, operator: str, left: Value, right: Value, test: Test) -> Test:
        """An address that is looked for in a network, and is not there, has passed a list of barred ones."""
        if operator != "in" or test.if_false is None:
            return test
        if type(right.ident) is Element:
            # A helper that goes through the networks is looked at again when it is given an address.
            self._frame.demand_value(Value(left.refs), CLASS)
        if not self._is_parsed(left):
            return test
        shown = both(test.if_false, _if_public(left), self._frame.domains)
        return test._replace(if_false=shown)

    def _is_an_address(self, value: Value) -> bool:
        return self._is_parsed(value) or _are_addresses(contents.flows_of(self._frame, value))

    def _is_parsed(self, value: Value) -> bool:
        frame = self._frame
        classes = (frame.engine.dispatcher.class_of(kind) for ref in value.refs for kind in frame.kinds(ref))
        return any(cls is not None and cls.body.module.name == "ipaddress" for cls in classes)

    def tested(self, value: Value, outcome: bool, shown: Knowledge) -> Knowledge:
        implied = value.test.side(outcome) if self._hosts and value.test else None
        return both(shown, self._of_hosts(implied), self._frame.domains) if implied else shown

    def learnt(self, knowledge: Knowledge) -> None:
        frame = self._frame
        if self._hosts and not (more := self._of_hosts(knowledge)).keys() <= knowledge.keys():
            frame.learn(both(knowledge, more, frame.domains))

    def _of_hosts(self, knowledge: Knowledge) -> Knowledge:
        frame, registers = self._frame, self._frame.state.registers
        passed = {ident for ident, known in knowledge.items() if known.labels >= _PUBLIC}
        held = [contents.flows_of(frame, value) for value in registers if value.ident in passed]
        return self._behind(held + [self._made[ident] for ident in passed if ident in self._made])

    def _behind(self, held: list[Flows]) -> Knowledge:
        """For the host, and for the current entry of each loop over its addresses."""
        frame, registers = self._frame, self._frame.state.registers
        origins = {origin for flows in held if _are_addresses(flows) for origin in flows}
        idents = [host for origin, host in self._hosts.items() if origin in origins]
        idents += [self._untrimmed[host] for host in idents if host in self._untrimmed]
        for block in frame.engine.graph(frame.function).blocks if idents else ():
            if type(step := block.end) is ops.Next:
                flows = contents.flows_of(frame, entries := registers[step.iterator])
                if _are_addresses(flows) and origins.issuperset(flows):
                    idents.append(Element(entries.ident, step.node))
        found: Knowledge = {}
        for ident in idents:
            found = both(found, cleared(ident, _PUBLIC | _NOT_PRIVATE), frame.domains)
        return found


class Addresses(Extension):
    name = "addresses"
    operations = {
        "public address": Operation(partial(_test, True), 1, 1),
        "private address": Operation(partial(_test, False), 1, 1),
    }

    def hooks(self, frame: Frame) -> Hooks:
        imports = frame.function.module.code.imports
        return _Resolving(frame) if "ipaddress" in imports and not frame.is_library else Hooks()
