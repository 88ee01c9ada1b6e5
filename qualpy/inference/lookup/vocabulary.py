"""The interned kinds, constants and roots that all analyses of a run share, and questions about them."""

from __future__ import annotations

import builtins
from dataclasses import replace

from qualpy.core.orders import Order, Qualifier
from qualpy.inference.store import labels as label
from qualpy.inference.store.facts import Domains, Facts
from qualpy.inference.store.references import NONE, UNKNOWN, Alloc, Instance, Kind, Made, Symbol
from qualpy.inference.store.values import NONE_VALUE, PLAIN, SOMETHING, Value, pointing_to
from qualpy.ir import syntax
from qualpy.ir.code import Constant
from qualpy.program.classes import TUPLE_CLASSES
from qualpy.program.entities import Class, External, Function, Module, Variable
from qualpy.program.places import Target
from qualpy.program.program import ANY_MARKER, Program
from qualpy.program.signatures import STATIC
from qualpy.program.types import ANY, NO_MARKS, Form, Type

_Kinds = tuple[Kind, ...]
_CONTAINERS = frozenset({"sequence", "set", "mapping", "one shot", "named tuple"})


class Vocabulary:
    def __init__(self, program: Program, domains: Domains) -> None:
        self.program = program
        self.domains = domains
        self._instances: dict[tuple[Class, bool], Instance] = {}
        self.has_variants = bool(program.markers_used & {ANY_MARKER, "When"})
        self._tags: dict[Class, frozenset[str]] = {}
        self._roles: dict[Kind, frozenset[str]] = {}
        self._natures: dict[Kind, frozenset[object]] = {}
        self._made: dict[tuple[str, Function], Made] = {}
        self._roots: dict[int | Function, Symbol] = {}
        self._constants: dict[tuple[type, object], Value] = {(type(None), None): NONE_VALUE}
        self._entities: dict[Kind | int, Value] = {}
        self._exported: dict[tuple[Kind, int, bool], Alloc] = {}
        self._set_by_class: dict[Class, frozenset[str]] = {}
        self._variants: dict[tuple[Type, str], Type] = {}

        def built_in(name: str) -> Instance:
            return self.instance(program.builtin_class(name))

        self.text, self.number, self.boolean = built_in("str"), built_in("int"), built_in("bool")
        self.list, self.tuple, self.set, self.dict = map(built_in, ("list", "tuple", "set", "dict"))
        self.frozen_set = built_in("frozenset")
        self.one_shot, self.generator = built_in("_OneShot"), built_in("_Generator")
        self.attribute_table = self.instance(program.builtin_class("_Attributes"), exact=True)
        self.refusal = self.instance(program.builtin_class("_Refusal"), exact=True)
        self.exception = self.instance(program.builtin_class("BaseException"), exact=True)
        self._classes = {
            str: self.text,
            int: self.number,
            bool: self.boolean,
            float: built_in("float"),
            bytes: built_in("bytes"),
        }
        self.some_text, self.some_number = Value({self.text: PLAIN}), Value({self.number: PLAIN})
        self.some_boolean = Value({self.boolean: PLAIN})
        self.none_facts = domains.constant(None)
        self.tainted, self.untainted = map(program.qualifiers.built_in, ("Tainted", "Untainted"))
        order = program.qualifiers.declared_by(program.builtin_class("IteratorState"))
        assert isinstance(order, Order)
        self.iterator_order = order
        self.place_objects: dict[object, list[Target]] = {}
        for target in program.places.objects:
            self.place_objects.setdefault(self.nature_of(target.entity), []).append(target)

    def instance(self, cls: Class, exact: bool = False) -> Instance:
        found = self._instances.get((cls, exact))
        if found is None:
            # A container of the standard library is taken at its word, so that its items can be told apart.
            is_container = not self.program.classes.roles(cls).isdisjoint(_CONTAINERS)
            if (
                not exact
                and is_container
                and cls.is_stub
                and cls.body.module.name in ("builtins", "collections", "queue", "asyncio")
            ):
                found = self.instance(cls, exact=True)
            else:
                found = Instance(cls, exact)
            self._instances[cls, exact] = found
        return found

    def vaguely(self, kind: Kind) -> Instance:
        """As a reference without identity."""
        if type(kind) is not Instance or kind.cls is None or self.is_container(kind):
            return UNKNOWN
        return self.instance(kind.cls)

    def made(self, role: str, of: Function) -> Made:
        return self._made.get((role, of)) or self._made.setdefault((role, of), Made(role, of))

    def root(self, key: int | Function) -> Symbol:
        return self._roots.get(key) or self._roots.setdefault(key, Symbol(None, key))

    def entity(self, entity: Kind | int) -> Value:
        return self._entities.get(entity) or self._entities.setdefault(entity, pointing_to(entity))

    def exported(self, kind: Kind, index: int, many: bool) -> Alloc:
        """An allocation as a summary names it."""
        key = (kind, index, many)
        return self._exported.get(key) or self._exported.setdefault(key, Alloc(kind, -1, index, many))

    def constant(self, value: object) -> Value:
        key = (type(value), value)
        found = self._constants.get(key)
        if found is None:
            kind = self._classes.get(type(value), UNKNOWN)
            if isinstance(value, tuple) and value[0] == "enum":
                kind = self.instance(self.class_by_key(value[1]))
            found = self._constants[key] = Value(
                {kind: PLAIN}, facts=self.domains.constant(value), ident=("constant", key)
            )
        return found

    def literal(self, constant: Constant) -> Value:
        if not isinstance(constant, tuple):
            return self.constant(constant)
        if constant[0] == "bytes":
            return self.constant(constant[1].encode("latin-1"))
        return {"str": self.some_text, "long bytes": self.some_text, "int": self.some_number}.get(
            constant[0], SOMETHING
        )

    def constants_of(self, value: Value) -> tuple[object, ...] | None:
        if value.facts is None:
            return (None,) if len(value.refs) == 1 and NONE in value.refs else None
        values = self.domains.constants(value.facts)
        return (*values, None) if values is not None and NONE in value.refs else values

    def truth_of(self, value: Value) -> bool | None:
        """As far as the value alone tells."""
        refs = value.refs
        if NONE in refs and len(refs) == 1:
            return False
        verdict = None if value.facts is None else self.domains.truth(value.facts)
        if NONE in refs:
            return None if verdict is not False else False
        if verdict and self.may_hide_none(value):
            return None
        if verdict is None and refs and all(map(self._is_always_true, refs)):
            return True
        return verdict

    def may_hide_none(self, value: Value) -> bool:
        """A symbol's facts describe it only where it is not None."""
        return any(type(ref) is Symbol and label.NOT_NONE not in tag[0] for ref, tag in value.refs.items())

    def _is_always_true(self, ref: object) -> bool:
        kind = ref.kind if type(ref) is Alloc else ref
        if type(kind) is not Instance:
            return type(kind) in (Function, Class, Module, Made)
        classes = self.program.classes
        if kind.cls is None:
            return False
        is_plain = kind.exact and not kind.cls.is_stub and not classes.is_open(kind.cls)
        return (is_plain or self.exception.cls in classes.order(kind.cls)) and self.has_plain_truth(kind)

    def tags_of(self, cls: Class) -> frozenset[str]:
        """The fields that `When` names in its others."""
        if cls not in self._tags:
            fields = self.program.declarations.fields_in(Type(Form.INSTANCE, cls)).values()
            markers = (
                each for kind in fields for each in kind.marks.claim.markers if each.name == "qualpy.When"
            )
            self._tags[cls] = frozenset(tag for marker in markers for tag, _ in marker.keywords)
        return self._tags[cls]

    def has_plain_truth(self, kind: Kind) -> bool:
        """Whether the project's code has no say in it."""
        if type(kind) is not Instance or kind.cls is None:
            return False
        members = (self.program.classes.member(kind.cls, name) for name in ("__bool__", "__len__"))
        return all(member is None for member in members)

    def roles(self, kind: Kind) -> frozenset[str]:
        found = self._roles.get(kind)
        if found is None:
            found = frozenset()
            if type(kind) is Instance and kind.cls is not None:
                found = self.program.classes.roles(kind.cls)
                if kind.exact and not found.isdisjoint(_CONTAINERS):
                    found |= {"container"}
                if not found.isdisjoint(("text", "number", "enum")):
                    found |= {"immutable"}
            elif self.is_paused(kind) and type(kind) is Made and kind.of and kind.of.code.is_generator:
                found = frozenset({"one shot", "container"})
            self._roles[kind] = found
        return found

    def natures(self, kind: Kind) -> frozenset[object]:
        """What it is or is an instance of. Outside classes go by their names."""
        found = self._natures.get(kind)
        if found is None:
            cls = kind if isinstance(kind, Class) else kind.cls if type(kind) is Instance else None
            ancestors = () if cls is None else (*self.program.classes.order(cls), *cls.outside_bases)
            found = self._natures[kind] = frozenset((self.nature_of(kind), *ancestors))
        return found

    def nature_of(self, entity: object) -> object:
        if type(entity) is Variable:
            return self.root(entity.scope).child(entity.name)
        return entity.name if type(entity) is External else entity

    def is_container(self, kind: Kind) -> bool:
        """Whether all its items are in its record."""
        return "container" in self.roles(kind)

    def is_mapping(self, kind: Kind) -> bool:
        return "mapping" in self.roles(kind)

    def is_generator(self, kind: Kind) -> bool:
        return "one shot" in self.roles(kind)

    def is_text(self, kind: Kind) -> bool:
        return "text" in self.roles(kind)

    def is_number(self, kind: Kind) -> bool:
        return "number" in self.roles(kind)

    def is_immutable(self, kind: Kind) -> bool:
        return "immutable" in self.roles(kind)

    def is_paused(self, kind: Kind) -> bool:
        return type(kind) is Made and kind.role == "deferred"

    def is_final(self, kind: Kind) -> bool:
        """Whether no caller can know better what such an object is."""
        if type(kind) is not Instance:
            return isinstance(kind, (Module, External))
        classes = self.program.classes
        return (
            kind.cls is not None and not classes.descendants(kind.cls) and not classes.is_protocol(kind.cls)
        )

    def is_pattern(self, facts: Facts) -> bool:
        values = self.domains.constants(facts)
        return values is not None and all(
            isinstance(value, tuple) and value[0] == "pattern" for value in values
        )

    def is_least(self, qualifier: Qualifier) -> bool:
        return not self.class_by_key(qualifier.key).subclasses

    def has_receiver(self, function: Function) -> bool:
        if function.parent is None or function.parent.code.kind != "class":
            return False
        signature = self.program.signature(function)
        return signature.positional > 0 and signature.binding != STATIC

    def function_by_key(self, key: str) -> Function:
        path, _, name = key.rpartition(":")
        if path == TUPLE_CLASSES:
            return self.program.classes.tuple_class(name.removeprefix("tuple(").removesuffix(")")).body
        function = self.program.importer.module_at(path).body(name)
        if function.parent is not None and function.code.kind == "function":
            # Looking its name up is what attaches its overloads and its setter.
            if function.owner is not None:
                self.program.names.own_member(function.owner, function.name)
            else:
                self.program.names.member(function.module, function.name)
        return function

    def class_by_key(self, key: str) -> Class:
        body = self.function_by_key(key)
        return body.module.class_named(body.code.name)

    def qualifier_by_key(self, key: str) -> Qualifier:
        found = self.program.qualifiers.declared_by(self.class_by_key(key))
        assert isinstance(found, Qualifier)
        return found

    def is_set_by_class(self, cls: Class, name: str) -> bool:
        """Whether the class, an ancestor or a descendant stores the attribute or declares it as a field."""
        if cls not in self._set_by_class:
            classes = self.program.classes
            family = (*classes.order(cls), *classes.descendants(cls))
            fields = (field.name for field in classes.record_fields(cls) or ())
            self._set_by_class[cls] = frozenset(fields).union(*map(classes.own_stores, family))
        return name in self._set_by_class[cls]

    def is_never_stored(self, cls: Class, name: str) -> bool:
        foreign = self.program.neighbourhood(cls.body.module).foreign_attributes
        return name not in foreign and not self.is_set_by_class(cls, name)

    def narrowed(self, kinds: _Kinds, tested: _Kinds) -> _Kinds:
        """The kinds that are left after `isinstance` said yes."""
        classes = [kind.cls for kind in tested if type(kind) is Instance]
        order = self.program.classes.order
        fitting = (
            k for k in kinds if type(k) is Instance and k.cls and any(cls in order(k.cls) for cls in classes)
        )
        return tuple(fitting) or tested

    def variable_in(self, scope: Function, name: str) -> Variable | None:
        names = self.program.names
        if scope.code.kind == "class":
            found = names.own_member(scope.module.class_named(scope.code.name), name)
        else:
            found = names.resolve(scope, syntax.Named((name,))) if name in scope.code.bindings else None
        return found if isinstance(found, Variable) else None

    def enum_members(self, cls: Class) -> builtins.list[object]:
        if (
            "enum" not in self.program.classes.roles(cls)
            or cls.is_stub
            or "Flag" in (a.name for a in self.program.classes.order(cls))
        ):
            return []
        members = (self.program.names.own_member(cls, name) for name in cls.body.code.bindings)
        return [
            found
            for m in members
            if isinstance(m, Variable) and (found := self.program.markers.enum_member(m))
        ]

    def _variant(self, kind: Type, how: str) -> Type:
        found = self._variants.get((kind, how))
        if found is None:
            if how == "top level":
                found = replace(kind, arguments=tuple(self.unmarked(part) for part in kind.arguments))
            elif how == "without flags":
                found = kind.with_marks(replace(kind.marks, flags=frozenset()))
            else:
                parts = (
                    tuple(self.unmarked(part) for part in kind.arguments)
                    if how == "unmarked"
                    else kind.arguments
                )
                found = replace(kind, marks=NO_MARKS, arguments=parts)
            self._variants[kind, how] = found
        return found

    def unmarked(self, kind: Type) -> Type:
        return self._variant(kind, "unmarked") if kind.is_marked else kind

    def converter(self, kind: Type) -> Type:
        """The type of a function that takes and gives this one."""
        return self._variants.setdefault((kind, "converter"), Type(Form.CALLABLE, arguments=(kind, kind)))

    def any_field(self, record: Type) -> Type:
        """For an item of a TypedDict whose key isn't known: the fields that bring a qualifier."""
        if (record, "any field") not in self._variants:
            fields = self.program.declarations.fields_in(record).values()
            sources = tuple(f for f in fields if any(q.is_source for q in f.marks.claim.qualifiers))
            self._variants[record, "any field"] = Type(Form.UNION, arguments=sources) if sources else ANY
        return self._variants[record, "any field"]

    def unmarked_top(self, kind: Type) -> Type:
        return kind if kind.marks is NO_MARKS else self._variant(kind, "unmarked top")

    def top_level(self, kind: Type) -> Type:
        return self._variant(kind, "top level") if kind.holds_marked else kind

    def without_flags(self, kind: Type) -> Type:
        return self._variant(kind, "without flags") if kind.marks.flags else kind
