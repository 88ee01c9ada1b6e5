"""Reads a command's words as its program will, to find the sink that each of them is."""

import re
from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

from qualpy_plugins.text import histories, programs, steps
from qualpy_plugins.text.programs import Program

from qualpy.inference.checking import requirements
from qualpy.inference.language import subscripts
from qualpy.inference.machine.extensions import Extension
from qualpy.inference.machine.frame import Frame
from qualpy.inference.machine.hooks import Hooks
from qualpy.inference.memory import heap
from qualpy.inference.store.arguments import Arguments
from qualpy.inference.store.labels import IN_DOUBT
from qualpy.inference.store.references import ABSENT, REST, Alloc, Location, Symbol
from qualpy.inference.store.state import Record
from qualpy.inference.store.summary import DECIDES_SINKS
from qualpy.inference.store.values import SOMETHING, Value, followed_by
from qualpy.ir import code as ir
from qualpy.ir import ops
from qualpy.program.entities import Function
from qualpy.program.types import Claim

_OPTION, _SCRIPT, _COMMAND, _VALUED, _ANY = "option", "script", "command", "valued", "any"
_NO_OPTION = frozenset({_OPTION})
_LATER_WORD = histories.label(steps.put(steps.LOST + " ", ""))
_SEPARATORS = ("--", "--end-of-options")
# Present in a list once a separator was appended to it.
_SEPARATED = "#arg separated"
# In a list that starts with a field: the program that the field stands for.
_PROGRAM = "#arg program"
# In a list that starts with a constant one: the words of that, with this between them.
_START, _BETWEEN_WORDS = "#arg first words", "\r"
# In a process: the kinds of sink that its standard input is.
_READS = "#arg reads"
# How far a caller's list is read when its length isn't known.
_MOST_UNSEEN = 6


class _Word(NamedTuple):
    value: Value
    # Its text, or else how it starts.
    text: str
    is_whole: bool
    # Whether it stands for any number of words, in any order.
    is_rest: bool = False


class _Use(NamedTuple):
    # None for the standard input.
    value: Value | None
    kind: str


def _word(frame: Frame, value: Value, is_rest: bool = False) -> _Word:
    constants = frame.constants(value)
    if is_rest:
        return _Word(value, "", False, True)
    if constants:
        texts = [each.decode("latin-1") if isinstance(each, bytes) else str(each) for each in constants]
        # Of several, a listed program says most.
        known = programs.listed(frame.engine) if texts[1:] else []
        return _Word(value, next((each for each in texts if programs.named(known, each)), texts[0]), True)
    if name := programs.run_by(frame, value):
        return _Word(value, name, True)
    return _Word(value, frame.domains.prefix(value.facts).partition("\0")[0], False)


def _spellings(frame: Frame, command: Value) -> Iterator[list[_Word]]:
    """The words of each list that it may be. A text is one word."""
    for ref in command.refs:
        whole = command.only(ref)
        if not isinstance(ref, Alloc | Symbol) or any(map(frame.engine.is_immutable, frame.kinds(ref))):
            yield [_word(frame, whole)]
            continue
        length = heap.layout(frame, whole)
        if isinstance(length, int) or type(ref) is Symbol:
            places = range(length if isinstance(length, int) else _MOST_UNSEEN)
            words = [_word(frame, heap.read_item(frame, whole, (index,))) for index in places]
        else:
            words = _loose_words(frame, whole, frame.state.heap.get(ref, {}))
        if words and words[0].value.is_traced() and len(command.refs) == 1:
            # The program's name may have been checked as `words[0]`.
            first = subscripts.stored_item(frame, command, frame.engine.constant(0))
            if first.ident in frame.state.known:
                words[0] = words[0]._replace(value=frame.refined(first))
        if (
            words
            and not words[0].is_whole
            and (names := frame.constants(heap.read_item(frame, whole, _PROGRAM)))
        ):
            words[0] = _Word(words[0].value, str(names[0]), True)
        if words:
            frame.demand_value(Value(words[0].value.refs), DECIDES_SINKS)
        yield words


def _loose_words(frame: Frame, command: Value, record: Record) -> list[_Word]:
    """Of a list that was built in steps, of which some were conditional."""
    words = [_word(frame, heap.read_item(frame, command, (0,)))]
    tag = next(iter(command.refs.values()))
    if _START in record and (start := frame.constant(record[_START])):
        words = [_Word(SOMETHING, text, bool(text)) for text in str(start[0]).split(_BETWEEN_WORDS)]
    while (item := record.get((len(words),))) is not None:
        words.append(_word(frame, frame.refined(item).without(ABSENT).tagged(tag)))
    if REST in record:
        rest = record[REST].tagged(tag)
        words.append(_word(frame, rest.labelled(_NO_OPTION) if _SEPARATED in record else rest, is_rest=True))
    return words


def _uses(known: list[Program], words: Sequence[_Word]) -> Iterator[_Use]:
    if not words:
        return
    yield _Use(_as_program(words[0].value), "shell")
    program = _program(known, words)
    if program is not None:
        yield from _arguments(known, program, words[1:])
    # Any other program, such as a container's, may start an interpreter. A listed one does so after `--`.
    for at, word in enumerate(words[1:], 1):
        may_start = word.is_whole and (program is None or words[at - 1].text == "--")
        inner = programs.named(known, word.text) if may_start else None
        if inner is not None and inner.operands == (_SCRIPT,):
            yield from (use for use in _arguments(known, inner, words[at + 1 :]) if use.kind == inner.fed)
            return


def is_sink(known: list[Program], before: Sequence[str | None], kind: str) -> bool:
    """Whether the next word is one of this kind. None stands for a word that isn't known."""
    words, last = [_Word(SOMETHING, text or "", text is not None) for text in before], Value({}, ident=kind)
    uses = _uses(known, [*words, _Word(last, "", False)])
    return any(use.value is not None and use.value.ident == use.kind == kind for use in uses)


def _program(known: list[Program], words: Sequence[_Word]) -> Program | None:
    """Where its name isn't known, the first operand may tell."""
    if words[0].is_whole:
        return programs.named(known, words[0].text)
    verb = next((word.text for word in words[1:] if not word.text.startswith("-")), "")
    return next((each for each in known if verb and re.fullmatch(each.verbs, verb)), None)


def _as_program(word: Value) -> Value:
    """What fills in the words of a command that isn't known is hardly meant for the first."""
    marks = {steps.FILLED_IN, steps.IN_UNKNOWN_TEMPLATE}
    filled_in = {
        origin: tag
        for origin, tag in word.flows.items()
        if not any(map(marks.isdisjoint, histories.split(tag[0])[1]))
    }
    return Value(word.refs, word.flows | followed_by(filled_in, (IN_DOUBT, ())), word.facts, word.ident)


def _arguments(known: list[Program], program: Program, words: Sequence[_Word]) -> Iterator[_Use]:
    roles, takes_options, pending = list(program.operands), True, None
    last: str | None = None
    for at, word in enumerate(words):
        is_option = word.text.startswith("-") or bool(word.text and re.fullmatch(program.switches, word.text))
        option, equals, _ = word.text.partition("=")
        role = pending
        if pending is not None:
            pending = None
        elif takes_options and word.is_whole and word.text in _SEPARATORS:
            takes_options = False
        elif takes_options and is_option and equals:
            role = program.role_after(option)
        elif takes_options and word.is_whole and (is_option or program.role_after(option)):
            pending = program.role_after(option)
        elif takes_options and is_option:
            # A short option's value may follow it in the same word.
            role = program.role_after(option) or (
                _OPTION if _OPTION in roles and not option.strip("-") else None
            )
        else:
            role = roles.pop(0) if len(roles) > 1 else roles[0]
            if role == _OPTION and (word.text or not takes_options):
                role = None
            if word.is_rest and role not in (_COMMAND, _SCRIPT):
                yield from (_Use(word.value, each) for each in roles if each not in (_ANY, _COMMAND, _OPTION))
        # As after `python -m`.
        is_module = role == program.fed and word.is_whole and programs.named(known, word.text)
        if role == _COMMAND or is_module:
            yield from () if word.is_rest else _uses(known, words[at:])
            return
        if role not in (None, _ANY, _VALUED) and not (word.is_rest and role == _SCRIPT):
            # A remote shell gets its words joined by spaces.
            value = word.value.labelled(_LATER_WORD) if role == "shell" == last else word.value
            yield _Use(value, "path" if role == _SCRIPT else role)
        last = role
        # What follows a script is the script's own.
        if roles == [_SCRIPT] and role in (_SCRIPT, program.fed):
            return
        if role is not None and roles[0] == role and len(roles) > 1:
            roles.pop(0)
    if program.fed:
        yield _Use(None, program.fed)


class _Commands(Hooks):
    def __init__(self, frame: Frame) -> None:
        self._frame = frame

    def signature_called(
        self, function: Function, arguments: Arguments, taken: list[list[Value]], result: Value
    ) -> Value:
        frame = self._frame
        signature = frame.program.signature(function)
        marked = [at for at in signature.marked if signature.types[at].marks.note("Command")]
        kinds = self._run(function, marked, arguments, taken) if marked else []
        fed = [
            value for at in signature.marked if signature.types[at].marks.note("Fed") for value in taken[at]
        ]
        if kinds and (function.name == "__init__" or signature.result.cls is not None):
            process = taken[0][0] if function.name == "__init__" else result
            heap.write(frame, process, _READS, frame.join_all([frame.engine.constant(k) for k in kinds]))
        elif fed and not marked and function.owner is not None:
            kinds = [str(kind) for kind in frame.constants(heap.read_item(frame, taken[0][0], _READS)) or ()]
        for value, kind in product(fed, kinds):
            self._require(value, kind, "input", value)
        return result

    def _run(
        self, function: Function, marked: list[int], arguments: Arguments, taken: list[list[Value]]
    ) -> list[str]:
        """Returns the kinds of sink that the command's standard input may be."""
        frame, known = self._frame, programs.listed(self._frame.engine)
        last, given = marked[-1], [value for at in marked for value in taken[at]]
        is_spread = function.code.parameters[last].kind == ir.VAR_POSITIONAL
        if not is_spread:
            spellings = [words for command in given for words in _spellings(frame, command)]
        elif arguments.spread is not None and len(arguments.positional) >= marked[0]:
            start = [_word(frame, value) for value in arguments.positional[marked[0] :]]
            spellings = [start + words for words in _spellings(frame, arguments.spread)]
        else:
            spellings = [[_word(frame, value) for value in given]]
        note = frame.program.signature(function).types[last].marks.note("Command")
        first = [_Word(SOMETHING, str(text), True) for text in (note.arguments if note else ())]
        uses = [use for words in spellings for use in _uses(known, [*first, *words])]
        for value, kind in uses:
            if value is not None:
                self._require(value, kind, "command", value if is_spread else given[0])
        return [kind for value, kind in uses if value is None]

    def _require(self, value: Value, kind: str, part: str, argument: Value) -> None:
        frame = self._frame
        what = f"the {part} of {frame.spelling}()"
        requirements.require_claim(frame, value, Claim(safe_for=(kind,)), what, frame.node_of(argument))

    def derived(self, how: str, operands: Sequence[Value], result: Value) -> Value:
        """A list that is added to a command may lose its order, so what its own words show is noted now."""
        frame, location = self._frame, result.location()
        if location is not None and operands and how in ("list", "tuple", "+"):
            self._note_program(how, operands[0], location)
            self._keep_first_word(operands, location)
        if (
            how not in ("list", "tuple")
            or location is None
            or len(operands) < 2
            or not any(each.is_traced() for each in operands[1:][-2:])
        ):
            return result
        texts = [(frame.engine.constants_of(each) or ("",))[0] for each in operands]
        if heap.layout(frame, result, demand=False) != len(operands):
            if "--" in texts:
                heap.write_at(frame, location, _SEPARATED, operands[texts.index("--")], True)
            return result
        is_part = str(texts[0]).startswith("-") or "--" in texts
        if not is_part and not any(str(text).startswith("--") for text in texts):
            return result
        known = programs.listed(frame.engine)
        if not is_part and (not texts[0] or programs.named(known, str(texts[0]))):
            return result
        for at in range(1, len(operands)):
            is_value = any(program.role_after(str(texts[at - 1])) for program in known)
            if operands[at].is_traced() and (is_value or "--" in texts[:at]):
                heap.write_at(frame, location, (at,), operands[at].labelled(_NO_OPTION), True)
        return result

    def _note_program(self, how: str, first: Value, command: Location) -> None:
        frame, start = self._frame, first.location()
        record = frame.state.heap.get(start, {}) if start else {}
        if REST in frame.state.heap.get(command, ()) and (words := programs.in_constant(frame, first)):
            heap.write_at(frame, command, _START, frame.engine.constant(_BETWEEN_WORDS.join(words)), True)
        elif how == "+" and _START in record:
            heap.write_at(frame, command, _START, record[_START], True)
        if how == "+":
            name = record.get(_PROGRAM)
        else:
            name = frame.engine.constant(text) if (text := programs.in_field(frame, first)) else None
        if name is not None:
            heap.write_at(frame, command, _PROGRAM, name, True)

    def _keep_first_word(self, operands: Sequence[Value], command: Location) -> None:
        """In `[*start, "log", text]`, it is the first of `start` or else "log", and so never `text`."""
        frame = self._frame
        record = frame.state.heap.get(command, {})
        if len(operands) < 2 or REST not in record or (0,) in record:
            return
        is_list = type(operands[1].location()) is Alloc and bool(
            heap.layout(frame, operands[1], demand=False)
        )
        second = heap.read_item(frame, operands[1], (0,)) if is_list else operands[1]
        texts = frame.engine.constants_of(second)
        if texts and all(isinstance(text, str) for text in texts):
            # A helper's callers may know how long it is.
            heap.layout(frame, operands[0])
            first = frame.join(heap.read_item(frame, operands[0], (0,)), second)
            heap.write_at(frame, command, (0,), first, True)

    def called(self, call: ops.Call, callee: Value, arguments: list[Value]) -> None:
        frame = self._frame
        is_separator = (
            call.method == "append" and arguments and frame.engine.constants_of(arguments[0]) == ("--",)
        )
        if is_separator and not isinstance(heap.layout(frame, callee, demand=False), int):
            heap.write(frame, callee, _SEPARATED, arguments[0])
        elif call.method in ("write", "writelines") and arguments and arguments[0].is_traced():
            self._feed(callee, arguments[0])

    def _feed(self, pipe: Value, text: Value) -> None:
        """It may be the standard input of a process that this function has started."""
        for record in list(self._frame.state.heap.values()):
            if _READS in record and pipe.location() in record.get("stdin", SOMETHING).refs:
                for kind in self._frame.constants(record[_READS]) or ():
                    self._require(text, str(kind), "input", text)


class Commands(Extension):
    name = "commands"

    def hooks(self, frame: Frame) -> Hooks:
        return _Commands(frame)
