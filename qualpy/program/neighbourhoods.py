"""Which modules have to do with each other, so that nothing is guessed from the names in others."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from qualpy.program import writers
from qualpy.program.entities import Class, Function, Module

# Starts the name of a part of what an asynchronous context manager yields.
YIELDED = "^"


@dataclass(eq=False, slots=True)
class Neighbourhood:
    """Modules that imports join, directly or not, with the rest of their top-level packages."""

    modules: list[Module] = field(default_factory=list)
    paths: list[str] = field(default_factory=list)
    # Attributes that are stored other than in a method's own first parameter.
    foreign_attributes: set[str] = field(default_factory=set)
    methods: dict[str, list[Function]] = field(default_factory=dict)
    # By the last word of what they import, be it a module or a name in one.
    _importers: dict[str, list[Module]] = field(default_factory=dict)
    _writers: dict[str, list[Function]] = field(default_factory=dict)
    _managers: list[Function] = field(default_factory=list)

    @property
    def name(self) -> str:
        return self.paths[0] if self.paths else ""

    def methods_named(self, name: str) -> Sequence[Function]:
        return self.methods.get(name, ())

    def writers_of(self, name: str) -> list[Function]:
        """The functions that store this attribute in another's object; or, after a "[", this item."""
        if name not in self._writers and name[0] == YIELDED:
            spelt = name[1:].encode(errors="replace")
            self._writers[name] = [each for each in self._managers if spelt in each.code.body]
        elif name not in self._writers:
            is_item, word = name[0] == "[", name.removeprefix("[")
            modules = (each for each in self.modules if is_item or name in each.code.foreign_attributes)
            spelt = word.encode(errors="replace")
            self._writers[name] = [
                module.body(code.name)
                for module in modules
                for code in module.code.functions.values()
                if spelt in code.body and writers.stores(code, word, is_item)
            ]
        return self._writers[name]

    def fillers_of(self, scope: Function, name: str, heirs: Iterable[Module]) -> list[Function]:
        """The bodies that may put something in this global or class variable.

        A function does so itself. A module names it, or the function, class or object that does.
        """
        home, spelt = scope.module, name.encode(errors="replace")
        last_word = home.name.rpartition(".")[2]
        words = {name, scope.code.name.partition(".")[0]}
        words.update(
            code.name.partition(".")[0] for code in home.code.functions.values() if spelt in code.body
        )
        importers = (each for word in (*sorted(words), last_word) for each in self._importers.get(word, ()))
        wanted = [word.encode(errors="replace") for word in words]
        naming = (each for each in importers if any(word in each.body().code.body for word in wanted))
        modules = dict.fromkeys((home, *heirs, *naming))
        users = (each for word in (name, last_word) for each in self._importers.get(word, ()))
        functions = writers.filling(writers.naming({**modules, **dict.fromkeys(users)}, name), name)
        bodies = (each.body() for each in modules if each.body() is not scope)
        return list(dict.fromkeys((*bodies, *functions, *self.suppliers_of(functions, name))))

    def suppliers_of(self, functions: list[Function], name: str) -> list[Function]:
        """The callers, if they are few, of those that put an argument in this variable."""
        found: list[Function] = []
        for callee in (
            each for each in functions if each.owner is None and writers.stores_an_argument(each.code, name)
        ):
            words = (callee.name, callee.module.name.rpartition(".")[2])
            modules = (callee.module, *(each for word in words for each in self._importers.get(word, ())))
            found += (
                each
                for each in writers.naming(dict.fromkeys(modules), callee.name)
                if writers.calls(each, callee)
            )
        return found if len(found) <= writers.MOST else []

    def methods_filling(self, classes: Iterable[Class], name: str) -> list[Function]:
        """Those of these classes that put something in the container which this field holds."""
        spelt, bodies = name.encode(errors="replace"), (each.body for each in classes if not each.is_stub)
        methods = (
            each.module.body(child)
            for each in bodies
            for child in each.module.children.get(each.code.name, ())
        )
        return writers.filling((each for each in methods if spelt in each.code.body), name)

    def add(self, module: Module) -> None:
        self.paths.append(module.path)
        self.modules.append(module)
        self.foreign_attributes.update(module.code.foreign_attributes)
        imports = (b for found in module.body().code.bindings.values() for b in found if b.kind == "import")
        for word in {each.member or each.target.rpartition(".")[2] for each in imports}:
            self._importers.setdefault(word, []).append(module)
        for code in module.code.functions.values():
            if code.is_async and code.is_generator:
                self._managers.append(module.body(code.name))
            if code.kind == "function" and module.code.functions[code.parent].kind == "class":
                method = module.body(code.name)
                self.methods.setdefault(method.name, []).append(method)


def neighbourhoods_of(imports: dict[Module, list[Module]]) -> dict[Module, Neighbourhood]:
    joined = {module: list(imported) for module, imported in imports.items()}
    tops: dict[str, Module] = {}
    for module, imported in imports.items():
        for other in (*imported, tops.setdefault(_top_folder(module), module)):
            joined[module].append(other)
            joined[other].append(module)
    found: dict[Module, Neighbourhood] = {}
    for module in imports:
        here, pending = found.get(module) or Neighbourhood(), [module]
        for member in pending:
            if member not in found:
                found[member] = here
                pending += joined[member]
        here.add(module)
    return found


def _top_folder(module: Module) -> str:
    """Of its top-level package; for a module outside any, its own path."""
    levels = module.name.count(".") + module.path.endswith(("/__init__.py", "/__init__.pyi"))
    return module.path.rsplit("/", levels)[0]
