"""Which definitions a name may mean on an object."""

from collections.abc import Hashable, Iterator

from qualpy.inference.lookup.vocabulary import Vocabulary
from qualpy.inference.store.references import Instance, Kind, Made
from qualpy.inference.store.summary import CALLED, CLASS, IS_MAPPING, PLACE
from qualpy.ir import code as ir
from qualpy.ir import syntax
from qualpy.ir.code import FunctionCode, Parameter
from qualpy.program import entities
from qualpy.program.entities import Class, Function, Module, Variable
from qualpy.program.signatures import PROPERTY
from qualpy.program.types import ANY, Type

# More overrides than this share one summary, so that a call costs the same however many there are.
_MOST_DIRECT_TARGETS = 2
ANY_OVERRIDE = "<any override>"

Members = tuple[entities.Symbol | None, ...]


class Dispatcher:
    def __init__(self, engine: Vocabulary) -> None:
        self._engine = engine
        self._classes = engine.program.classes
        self._members: dict[tuple[Kind, str], Members] = {}
        self._relevant: dict[tuple[tuple[Kind, ...], tuple[Kind, ...], frozenset[str]], bool] = {}
        # The functions that stand for all overrides of a method, and those overrides.
        self.overrides: dict[Function, tuple[Function, ...]] = {}
        conventions = engine.program.conventions
        self._untyped, self._functions = conventions.holders("Unknown"), conventions.holders("Functions")
        self._untyped_members: dict[str, entities.Symbol | None] = {}
        self._untyped_functions: dict[str, Function | None] = {}
        self._parameters_by_word = conventions.by_word("Parameters")
        self._functions_by_word = conventions.by_word("Functions")

    def untyped_parameter(self, module: Module, name: str) -> Type:
        """What a parameter without an annotation is taken to be, by its name and its module's imports."""
        fitting = [each for each in self._parameters_by_word.get(name, ()) if each.holds_in(module)]
        if not fitting:
            return ANY
        chosen = min(fitting, key=lambda each: (not each.package, each.package))
        return self._engine.program.declarations.field_type(chosen.holder, chosen.title)

    def class_of(self, kind: Kind) -> Class | None:
        if type(kind) is Instance:
            return kind.cls
        is_generator = (
            type(kind) is Made and kind.role == "deferred" and kind.of and kind.of.code.is_generator
        )
        return self._engine.generator.cls if is_generator else None

    def built_in_member(self, name: str) -> entities.Symbol | None:
        """What `object` or a built-in container does where the engine would otherwise do it itself."""
        owners = map(self._engine.program.builtin_class, ("object", "_Container"))
        return next((found for cls in owners if (found := self._classes.member(cls, name))), None)

    def untyped_member(self, name: str) -> entities.Symbol | None:
        if name not in self._untyped_members:
            members = (self._classes.member(cls, name) for cls in self._untyped)
            self._untyped_members[name] = next(filter(None, members), None)
        return self._untyped_members[name]

    def untyped_function(self, name: str, module: Module) -> Function | None:
        """What code with no stub is taken to do, by its whole name or by its first word."""
        for each in self._functions_by_word.get(name, ()):
            if each.package and each.holds_in(module):
                name = each.title
                break
        if name not in self._untyped_functions:
            whole = name.lstrip("_")
            titles = (whole, whole.partition("_")[0] + "_")
            found = (self._classes.member(cls, title) for title in titles for cls in self._functions)
            self._untyped_functions[name] = next((f for f in found if isinstance(f, Function)), None)
        return self._untyped_functions[name]

    def members(self, kind: Kind, name: str) -> Members:
        """None among them stands for an object whose class doesn't define the name."""
        found = self._members.get((kind, name))
        if found is None:
            found = self._members[kind, name] = self._find(kind, name)
        return found

    def _find(self, kind: Kind, name: str) -> Members:
        cls = self.class_of(kind)
        if cls is None:
            return (None,)
        own = self._classes.member(cls, name)
        if type(kind) is not Instance or kind.exact:
            return (own,)
        others = [symbol for _, symbol in self._classes.overrides(cls, name)]
        if not others and isinstance(own, Function) and not own.code.body and self._classes.is_protocol(cls):
            others = list(self._implementations(cls, name))
        is_abstract = own is None or (
            isinstance(own, Function) and not own.code.body and not self._is_marked(own)
        )
        members = (
            others if others and is_abstract and (own or not self._classes.is_open(cls)) else [own, *others]
        )
        methods = [member for member in members if isinstance(member, Function)]
        if len(methods) <= _MOST_DIRECT_TARGETS:
            return tuple(members)
        bindings = {self._engine.program.signature(method).binding for method in methods}
        if len(bindings) > 1:
            return tuple(members[: 4 * _MOST_DIRECT_TARGETS])
        return (
            self.any_override(cls, name, tuple(methods)),
            *(m for m in members if not isinstance(m, Function)),
        )

    def _implementations(self, protocol: Class, name: str) -> Iterator[Function]:
        """The method in each class of the project that has all of the protocol's methods."""
        wanted = [
            key for key, found in protocol.body.code.bindings.items() if found and found[0].kind == "function"
        ]
        for method in self._engine.program.neighbourhood(protocol.body.module).methods_named(name):
            owner = method.owner
            if (
                owner is not None
                and method.code.body
                and all(self._classes.member(owner, key) for key in wanted)
            ):
                yield method

    def _is_marked(self, function: Function) -> bool:
        signature = self._engine.program.signature(function)
        return function.module.is_stub or bool(signature.marked) or signature.result.is_marked

    def any_override(self, cls: Class, name: str, methods: tuple[Function, ...]) -> Function:
        """A function that calls each of the methods with its own arguments."""
        first = methods[0]
        shape = [(parameter.name, parameter.kind) for parameter in first.code.parameters]
        # Where a marker is at stake, a renamed parameter goes by its position.
        is_marked = not first.module.is_stub and bool(self._engine.program.signature(first).marked)
        if all(
            [(p.name, p.kind) for p in method.code.parameters] == shape
            or (is_marked and [p.kind for p in method.code.parameters] == [kind for _, kind in shape])
            for method in methods
        ):
            parameters = [
                Parameter(p.name, p.kind, 0, None, p.default and syntax.Opaque())
                for p in first.code.parameters
            ]
        else:
            kinds = (("self", ir.POSITIONAL_ONLY), ("args", ir.VAR_POSITIONAL), ("kwargs", ir.VAR_KEYWORD))
            parameters = [Parameter(title, kind, 0) for title, kind in kinds]
        code = FunctionCode(
            f"{cls.body.code.name}.{ANY_OVERRIDE}.{name}", cls.body.code.name, "function", b"\0", parameters
        )
        function = Function(cls.body.module, code, cls.body, f"{cls.body.module.path}:{code.name}")
        self._engine.program.signature(function).binding = self._engine.program.signature(first).binding
        base = self._classes.member(cls, name)
        if isinstance(base, Function) and base.code.parameters and not base.module.path.startswith("<"):
            self._declare_like(function, base)
        self.overrides[function] = methods
        return function

    def _declare_like(self, function: Function, base: Function) -> None:
        """Overrides are tried out with no regard to states or classes, so the base's word stands for them."""
        declarations = self._engine.program.declarations
        own, declared = declarations.signature(function), declarations.signature(base)
        names = [[parameter.name for parameter in each.code.parameters] for each in (function, base)]
        types = declared.types if names[0] == names[1] else [declared.types[0], *own.types[1:]]
        if own.types:
            marked = [kind if kind.is_marked else ANY for kind in types]
            declarations.declare(function, own.with_types(marked, declared.result))

    def matters(self, kinds: tuple[Kind, ...], assumed: tuple[Kind, ...], names: frozenset[str]) -> bool:
        """Whether a function that uses these names would behave otherwise than for the assumed kinds."""
        key = (kinds, assumed, names)
        found = self._relevant.get(key)
        if found is None:
            found = self._relevant[key] = set(kinds) != set(assumed) and any(
                {self._meaning(kind, name) for kind in kinds}
                != {self._meaning(kind, name) for kind in assumed}
                for name in names
            )
        return found

    def has_keys(self, kind: Kind) -> bool:
        """As a mapping does, and the fields of a request."""
        if self._engine.is_mapping(kind):
            return True
        is_other = type(kind) is Instance and kind.cls is not None and not self._engine.is_container(kind)
        return is_other and all(self.members(kind, name) != (None,) for name in ("get", "__getitem__"))

    def _meaning(self, kind: Kind, name: str) -> Hashable:
        if name.startswith("#super "):
            here, _, name = name.removeprefix("#super ").rpartition(" ")
            cls = kind if isinstance(kind, Class) else self.class_of(kind)
            after = self._engine.class_by_key(here)
            return self._classes.member(cls or after, name, after=after)
        if name == PLACE:
            return self._engine.natures(kind).intersection(self._engine.place_objects)
        if name == IS_MAPPING:
            return self.has_keys(kind)
        if name[0] == "#":
            return kind if name in (CALLED, CLASS) else None
        if type(kind) is not Instance:
            # A function's attributes, such as its name, are as those of any unknown object.
            is_function = isinstance(kind, Function) or (type(kind) is Made and kind.role != "deferred")
            return (None,) if is_function else kind
        is_call, name = name.endswith("()"), name.removesuffix("()")
        if self._engine.has_variants and kind.cls is not None and name in self._engine.tags_of(kind.cls):
            return kind
        members = self.members(kind, name)
        if members == (None,):
            cls = kind.cls
            if cls is not None and cls.is_stub and is_call and self._engine.is_set_by_class(cls, name):
                return kind
            if (
                cls is not None
                and cls.is_foreign
                and is_call
                and self._engine.program.described.method_result(cls, name) is not ANY
            ):
                return kind
            if cls is not None and not cls.is_stub:
                is_stored = is_call and (
                    bool(cls.outside_bases) or not self._engine.is_never_stored(cls, name)
                )
                is_computed = name[:2] != "__" and self._classes.member(cls, "__getattr__")
                if (
                    is_stored
                    or is_computed
                    or self._engine.program.declarations.field_type(cls, name).is_marked
                ):
                    return kind
            is_own_field = cls is not None and not cls.is_stub and not is_call
            usual = None if name[:2] == "__" or is_own_field else self.untyped_member(name)
            members = (usual if is_call or isinstance(usual, Variable) else None,)
        return tuple(self._effect(member, is_call) for member in members)

    def _effect(self, member: entities.Symbol | None, is_call: bool) -> Hashable:
        program = self._engine.program
        if isinstance(member, Function):
            signature = program.signature(member)
            is_plain = (
                member.module.is_stub
                and not is_call
                and signature.binding != PROPERTY
                and not member.name.startswith("__")
            )
            return signature.operation or (None if is_plain and not signature.marked else member)
        if isinstance(member, Variable) and not is_call and not member.scope.module.is_stub:
            is_data = all(not isinstance(b.value, (syntax.Called, syntax.Opaque)) for b in member.bindings)
            return None if is_data and not program.declarations.variable_type(member).is_marked else member
        return member
