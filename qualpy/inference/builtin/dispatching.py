"""A call that goes to one of several functions, by the class of an argument."""

from functools import partial

from msgspec.structs import replace

from qualpy.inference.calling import calls
from qualpy.inference.language import class_tests
from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory.paths import by_kind
from qualpy.inference.store.arguments import Arguments
from qualpy.inference.store.references import Kind
from qualpy.inference.store.summary import CLASS
from qualpy.inference.store.values import Value
from qualpy.ir import syntax
from qualpy.program.entities import Class, Function


def call_by_class(frame: Frame, arguments: Arguments) -> Value:
    """The functions, the value that chooses among them, and then what the chosen one is given."""
    functions, subject, *rest = arguments.positional
    given = replace(arguments, positional=rest)
    return calls.call_value(frame, functions, given, partial(_may_be_for, frame, subject))


def _may_be_for(frame: Frame, subject: Value, function: Kind) -> bool:
    """By the classes that its decorators name."""
    if type(function) is not Function:
        return True
    classes = [
        frame.program.names.resolve(function.parent or function, each.arguments[0])
        if type(each) is syntax.Called and each.arguments
        else None
        for each in function.code.decorators
    ]
    return not classes or any(not isinstance(cls, Class) or _may_be(frame, subject, cls) for cls in classes)


def _may_be(frame: Frame, subject: Value, cls: Class) -> bool:
    classes, engine = frame.program.classes, frame.engine
    if cls.is_stub and ("text" in classes.roles(cls) or classes.member(cls, "joinpath")):
        # A library's object that can be closed is no name of a file.
        given = (engine.dispatcher.class_of(kind) for kind, _ in by_kind(frame, subject, CLASS))
        if all(each and each.is_stub and classes.member(each, "close") for each in given):
            return False
    return engine.truth_of(class_tests.instance_test(frame, subject, engine.entity(cls))) is not False
