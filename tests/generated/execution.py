"""Runs a generated program on all its inputs, with marked strings and files that record their use."""

import builtins
import contextlib
import inspect
import itertools
import sys
import traceback
import typing
from dataclasses import dataclass, field
from types import SimpleNamespace

import qualpy

FILENAME = "<generated>"
MARK = "§"
# Enough for a value to go round a loop through three variables.
ROUNDS = range(4)
_MOST_STEPS = 20_000


class Endless(BaseException):
    """The program ran too long. Only the shrinker makes such programs."""


@dataclass
class Trace:
    # The lines on which a sink was called or a file was used.
    checked: set = field(default_factory=set)
    # For each flow or use of a closed file: its line, then those of the calls that led there.
    failures: set = field(default_factory=set)

    def record(self, has_failed):
        stack = traceback.walk_stack(inspect.currentframe())
        frames = (frame for frame, _ in stack if frame.f_code.co_filename == FILENAME)
        lines = tuple(frame.f_lineno for frame in frames)
        self.checked.add(lines[0])
        if has_failed:
            self.failures.add(lines)


class RecordingFile:
    """Goes on after a use when closed, so that one run shows every such use."""

    def __init__(self, trace):
        self._trace = trace
        self.closed = False

    def read(self, *text):
        self._trace.record(self.closed)

    readline = write = read

    def close(self, *exception):
        self.closed = True

    def __enter__(self):
        self.read()
        return self

    __exit__ = close


def execute(source):
    trace = Trace()

    def sink(text):
        # Raises for anything but a string, so that the shrinker can't put the whole request here.
        trace.record(str.__contains__(text, MARK))

    modules = {
        "typing": typing,
        "qualpy": qualpy,
        "os": SimpleNamespace(system=sink),
        "flask": SimpleNamespace(request=SimpleNamespace(args={"q": MARK})),
    }
    mocks = {"__import__": lambda name, *_: modules[name], "open": lambda path, mode: RecordingFile(trace)}
    names = {"__name__": "program", "__builtins__": vars(builtins) | mocks}
    exec(compile(source, FILENAME, "exec"), names)
    names.update(source=lambda: MARK, sink=sink)
    main = names["main"]
    choices = [ROUNDS if name == "rounds" else (False, True) for name in inspect.signature(main).parameters]
    for arguments in itertools.product(*choices):
        with bounded_steps(), contextlib.suppress(KeyError):
            main(*arguments)
    return trace


@contextlib.contextmanager
def bounded_steps():
    steps = itertools.count()

    def step(frame, event, argument):
        if frame.f_code.co_filename != FILENAME:
            return None
        if next(steps) > _MOST_STEPS:
            raise Endless
        return step

    earlier = sys.gettrace()
    sys.settrace(step)
    try:
        yield
    finally:
        sys.settrace(earlier)
