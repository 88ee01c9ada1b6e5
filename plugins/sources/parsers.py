"""What a parser of arguments gives beside text: numbers, flags, choices, and a subcommand's function."""

from qualpy_plugins.names import names_in

from qualpy.inference.machine.extensions import Extension
from qualpy.inference.machine.frame import Frame
from qualpy.inference.machine.hooks import Hooks
from qualpy.inference.memory import callbacks, heap
from qualpy.inference.store.arguments import Arguments
from qualpy.inference.store.references import OWN, UNKNOWN, Symbol
from qualpy.inference.store.state import Record
from qualpy.inference.store.summary import CLASS
from qualpy.inference.store.values import NOTHING, SOMETHING, Value, opaque
from qualpy.ir import ops
from qualpy.program.entities import Class

# In a parser, before an argument's name. Subcommands share the parser, so one name may have both.
_HARMLESS, _TEXT, _FUNCTION = "#arg harmless ", "#arg text ", "#arg function "


class _Parsing(Hooks):
    def __init__(self, frame: Frame) -> None:
        self._frame = frame
        self._names = names_in(frame.program)

    def returned(self, call: ops.Call, callee: Value, arguments: Arguments, result: Value) -> Value:
        names = self._names
        is_pair = call.method in names.parser_parses_known
        if call.method in names.parser_declares and self._is_parser(callee):
            self._declare(callee, arguments)
        elif call.method in names.parser_defaults:
            self._add_functions(callee, arguments.named)
        elif (is_pair or call.method in names.parser_parses) and (record := self._fields_of(callee)):
            frame = self._frame
            parsed = frame.new(UNKNOWN, record | {OWN: opaque(result.flows)})
            return (
                frame.new(frame.engine.tuple, heap.sequence_record(frame, [parsed, result]))
                if is_pair
                else parsed
            )
        return result

    def _is_parser(self, value: Value) -> bool:
        frame = self._frame
        frame.demand_value(value, CLASS)
        return any("argument parser" in frame.engine.roles(k) for ref in value.refs for k in frame.kinds(ref))

    def _declare(self, parser: Value, given: Arguments) -> None:
        frame = self._frame
        chosen = [given.named["dest"]] if "dest" in given.named else given.positional
        if words := [str(word) for each in chosen for word in frame.constants(each) or ()]:
            name = next((word for word in words if word.startswith("--")), words[0])
            verdict = _HARMLESS if self._is_harmless(given.named) else _TEXT
            heap.write(frame, parser, verdict + name.lstrip("-").replace("-", "_"), SOMETHING)

    def _add_functions(self, parser: Value, defaults: dict[str, Value]) -> None:
        """Each has a key of its own, since helpers add theirs without knowing of the others."""
        frame = self._frame
        for name, value in defaults.items():
            if callbacks.is_function(frame, value):
                heap.write(frame, parser, f"{_FUNCTION}{name} {frame.function.key} {frame.node}", value)

    def _is_harmless(self, options: dict[str, Value]) -> bool:
        engine, makers = self._frame.engine, options.get("type", SOMETHING).refs
        is_number = all(
            isinstance(each, Class) and engine.is_number(engine.instance(each)) for each in makers
        )
        (action,) = self._frame.constant(options.get("action", SOMETHING)) or ("",)
        return is_number or "choices" in options or action in self._names.parser_flags

    def _fields_of(self, parser: Value) -> Record:
        location = parser.location()
        keys = [str(key) for key in self._frame.state.heap.get(location, ())] if location else []
        known = keys.copy()
        if type(location) is Symbol and location.is_static:
            known += map(str, self._frame.machine.describe(location).children)
        names = (key.removeprefix(_HARMLESS) for key in known if key.startswith(_HARMLESS))
        record: Record = {
            key: SOMETHING for name in names if _TEXT + name not in known for key in (name, (name,))
        }
        for key in (each for each in keys if each.startswith(_FUNCTION)):
            name = key.removeprefix(_FUNCTION).partition(" ")[0]
            function = heap.read_item(self._frame, parser, key)
            record[name] = self._frame.join(record.get(name, NOTHING), function)
        return record


class ArgumentParsers(Extension):
    name = "argument parsers"

    def hooks(self, frame: Frame) -> Hooks:
        parses_requests = not frame.program.imported_packages.isdisjoint(
            names_in(frame.program).parser_packages
        )
        return _Parsing(frame) if parses_requests or frame.engine.settings.local_sources else Hooks()
