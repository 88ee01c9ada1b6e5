"""What a value can refer to: locations in the heap, and kinds of object."""

from dataclasses import dataclass

from qualpy.program.entities import Class, External, Function, Module
from qualpy.program.types import Type

# A field of an object. An attribute is its name, an item with a constant key is `(key,)`, and
# the engine's own fields start with "#".
Key = str | tuple[object]
REST = "#rest"  # Items whose position or key is unknown, and that displaced none of the others.
ANY_ITEM = "#any"  # To read: any item. As a field of a symbol: stores that may have hit any item.
ELEMENT = "#element"  # To read: what a loop over the object yields.
KEYS = "#keys"
LENGTH = "#length"  # Refers to the possible lengths, as plain ints.
MOVED = "#moved"  # Present in a symbol's record once its items have changed places.
OWN = "#own"  # What an opaque object has absorbed.
BELOW = "#below"  # Everything under a symbol whose path may grow no longer.
# To read: what the text of the object shows; and the default qualifiers of those parts that have no others.
SHOWN, UNPROVED = "#shown", "#unproved"
DECLARED = "#declared"  # Refers to the Type that stores into a container are checked against.
ESCAPED = "#escaped"  # Present once unknown code has the object, and so keeps all that it will hold.
WRAPPED = "#wrapped"
VIEWED = "#arg viewed"  # The mapping whose values these are, which may change while they are read.
KEPT = "#arg kept"  # What an object was made from and doesn't show as its content, as a file's name.
MERGED = "#arg merged"  # Present where arguments were passed on without their places or names.
SOURCE = "#source"  # What a lazy iterator draws from.
USES = "#arg uses "  # Then the key of a state: what a generator expression needs in that state.
RESULT = "#result"  # Of a coroutine or a generator.
MAKER = "#arg maker"  # The outside callable that an unknown object came from.
RECEIVER, CALLEE = "#receiver", "#callee"  # Of a bound method.
FRAME = "#frame "  # Then a function's name: its variables, as a closure has captured them.

# Roots of symbols, besides the parameters' own numbers.
SENT, SAVED = -1, -2
# For a wrapper: the result of the function that it wraps, and that function's exception.
FORWARDED, THROWN = -3, -4

_LONGEST_PATH = 4
# Each decorator round a function adds two steps to the path of a global, or through a closure.
_LONGEST_STATIC_PATH = 9


@dataclass(eq=False, slots=True)
class Instance:
    """An object of a class, or of a subclass unless `exact`. As a reference, one without identity."""

    cls: Class | None
    exact: bool = False


UNKNOWN = Instance(None)
NONE = Instance(None, exact=True)
# In a field: on some path it was never set.
ABSENT = Instance(None, exact=True)


@dataclass(eq=False, slots=True)
class Made:
    """An object that the language makes: a "closure", "frame", "bound" method, "super" or "deferred" call."""

    role: str
    of: Function | None = None


BOUND = Made("bound")

Kind = Instance | Made | Function | Class | Module | External | Type


class Alloc:
    """The newest object of an allocation site, which is linear, or else `many` older ones."""

    __slots__ = ("index", "kind", "many", "node", "older")

    def __init__(self, kind: Kind, node: int, index: int, many: bool) -> None:
        self.kind = kind
        self.node = node
        self.index = index
        self.many = many
        self.older: Alloc | None = None


class Symbol:
    """The object that an access path led to when the function was entered.

    A root is a parameter's number, or the body whose variables it stands for: a module's or a
    class's (static), or an enclosing function's.
    """

    __slots__ = (
        "children",
        "depth",
        "has_items",
        "is_static",
        "key",
        "many",
        "parent",
        "path",
        "root",
        "scope",
        "text",
    )

    def __init__(self, parent: "Symbol | None", key: Key | int | Function) -> None:
        self.parent = parent
        self.key = key
        self.children: dict[Key, Symbol] = {}
        if parent is None:
            self.root = self
            self.scope = key if isinstance(key, Function) else None
            self.is_static: bool = self.scope is not None and self.scope.code.kind != "function"
            self.path: tuple[Key, ...] = ()
            self.many: bool = False
            self.text: str = self.scope.key if self.scope else str(key)
        else:
            assert isinstance(key, (str, tuple))
            self.root, self.scope, self.is_static = parent.root, parent.scope, parent.is_static
            self.path = (*parent.path, key)
            self.many = parent.many or key in (ANY_ITEM, ELEMENT, KEYS, BELOW)
            self.text = parent.text + key_text(key)
        self.depth = len(self.path)
        self.has_items = any(type(step) is tuple or step in (ANY_ITEM, ELEMENT) for step in self.path)

    def child(self, key: Key) -> "Symbol":
        found = self.children.get(key)
        if found is None:
            longest = (
                _LONGEST_STATIC_PATH if self.scope or any(map(is_frame_key, self.path)) else _LONGEST_PATH
            )
            if self.key == BELOW:
                found = self
            elif key not in (BELOW, SHOWN, UNPROVED) and (self.depth >= longest or self._repeats(key)):
                found = self.child(BELOW)
            else:
                found = Symbol(self, key)
            self.children[key] = found
        return found

    def _repeats(self, key: Key) -> bool:
        """Whether the step goes round a recursive structure, as `node.next.next.next` does."""
        return self.scope is None and self.path.count(key) >= 2

    def may_be(self, other: "Symbol") -> bool:
        """Whether they can be the same object, as `items[0]` and any of `items` can."""
        return self.depth == other.depth and self.may_be_under(other)

    def may_be_under(self, other: "Symbol") -> bool:
        if not (self.has_items and other.has_items):
            return self.is_under(other)
        return (
            self.root is other.root
            and self.depth >= other.depth
            and all(map(_may_match, self.path, other.path))
        )

    def is_under(self, other: "Symbol") -> bool:
        return self.root is other.root and self.path[: other.depth] == other.path


def _may_match(one: Key, other: Key) -> bool:
    wild = [key in (ANY_ITEM, ELEMENT) for key in (one, other)]
    return one == other or all(wild) or (any(wild) and tuple in (type(one), type(other)))


Location = Alloc | Symbol
Ref = Location | Kind | int


def unwrapped(kind: Ref) -> Ref | None:
    """For a closure its function, and otherwise itself."""
    return kind.of if type(kind) is Made and kind.role == "closure" else kind


def is_attribute(key: Key) -> bool:
    return type(key) is str and key[0] != "#"


def key_text(key: Key) -> str:
    return f"[{key[0]!r}]" if isinstance(key, tuple) else f".{key}"


def frame_key(scope: Function) -> str:
    """The field in which a closure keeps the frame of an enclosing function."""
    return FRAME + scope.code.name


def result_key(maker: Function) -> str:
    """The variable, beside a function or a class, for the one object that all its calls give."""
    return f"{maker.name}()"


def is_frame_key(key: object) -> bool:
    return isinstance(key, str) and key.startswith(FRAME)


def kind_text(kind: Kind) -> str:
    """The same from run to run, and different for different kinds."""
    if isinstance(kind, Instance):
        name = kind.cls.key if kind.cls else "None" if kind is NONE else "?"
        return f"={name}" if kind.exact else f"<{name}"
    if isinstance(kind, Made):
        return f"{kind.role} {kind.of.key if kind.of else ''}"
    return "declared" if isinstance(kind, Type) else kind.key
