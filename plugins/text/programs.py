"""Reads the stub `_programs`, which says how each program takes its arguments."""

import re
from typing import NamedTuple

from qualpy_plugins.text import displays

from qualpy.inference.lookup.engine import Engine
from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import heap
from qualpy.inference.store.references import Symbol
from qualpy.inference.store.values import Value
from qualpy.ir import syntax
from qualpy.program.entities import Class

_SETTING = re.compile(r"(?i)^_*([a-z\d]+)_(?:path|bin|binary|exe|executable|cmd|command)$")
_NOT_OPTIONS = ("name", "verbs", "switches", "operands", "fed")


class Program(NamedTuple):
    name: str
    # First operands that tell the program where its name isn't known.
    verbs: str
    # Words that are options though they have no dash.
    switches: str
    # What each operand is; the last stands for all that follow.
    operands: tuple[str, ...]
    # The kind of sink that its standard input is.
    fed: str
    # By what the next word then is, a pattern for the options.
    options: dict[str, str]

    def role_after(self, option: str) -> str | None:
        return next((role for role, pattern in self.options.items() if re.fullmatch(pattern, option)), None)


def listed(engine: Engine) -> list[Program]:
    """A user's come first."""
    stub, names = engine.program.importer.stub("_programs"), engine.program.names
    layers = [layer for layer in (stub, stub and stub.beneath) if layer]
    members = (names.member(layer, title) for layer in layers for title in layer.body().code.bindings)
    return [_read(cls) for cls in members if isinstance(cls, Class)]


def named(programs: list[Program], path: str) -> Program | None:
    file = path.replace("\\", "/").rpartition("/")[2].lower().removesuffix(".exe")
    return next((each for each in programs if re.fullmatch(each.name, file, re.IGNORECASE)), None)


def run_by(frame: Frame, word: Value) -> str:
    """The program whose path it is by its class, as `sys.executable` is."""
    classes = (frame.engine.dispatcher.class_of(kind) for ref in word.refs for kind in frame.kinds(ref))
    names = (_texts(cls).get("__program__") for cls in classes if cls is not None and cls.is_stub)
    return next(filter(None, names), "")


def in_field(frame: Frame, value: Value) -> str:
    """The listed program that a field stands for, as its classes set it or as `git_path` says."""
    names: list[str] = []
    for field in value.refs:
        if type(field) is Symbol and field.parent is not None and type(field.key) is str:
            names += _SETTING.findall(field.key)
            owners = filter(None, map(frame.engine.dispatcher.class_of, frame.kinds(field.parent)))
            for owner in (each for each in owners if not each.is_stub):
                family = (*frame.program.classes.order(owner), *frame.program.classes.descendants(owner))
                names += (text for cls in family for text in _bound_to(cls, field.key))
    known = listed(frame.engine) if names else []
    return next((name for name in names if named(known, name)), "")


def in_constant(frame: Frame, value: Value) -> list[str]:
    """The words of a module's list such as `GIT = ["git", "-q"]`. Those that aren't known are empty."""
    words = [each if isinstance(each, str) else "" for each in displays.written_in(frame, value)]
    first = words and (words[0] or run_by(frame, heap.read_item(frame, value, (0,))))
    return [first, *words[1:]] if first else []


def _bound_to(cls: Class, name: str) -> list[str]:
    values = (binding.value for binding in cls.body.code.bindings.get(name, ()))
    return [each.value for each in values if isinstance(each, syntax.Literal) and isinstance(each.value, str)]


def _texts(cls: Class) -> dict[str, str]:
    return {name: text for name in cls.body.code.bindings for text in _bound_to(cls, name)}


def _read(cls: Class) -> Program:
    texts = _texts(cls)
    return Program(
        texts.get("name", re.escape(cls.name)),
        texts.get("verbs", ""),
        texts.get("switches", ""),
        tuple(texts.get("operands", "").split()) or ("any",),
        texts.get("fed", ""),
        {name: text for name, text in texts.items() if name not in _NOT_OPTIONS},
    )
