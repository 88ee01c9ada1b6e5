"""Programs of the shapes that make analysers blow up. Each has one injection, on its last line."""

from collections.abc import Callable

_HEAD = "import os\nfrom flask import request\n"


def call_chain(size: int) -> str:
    links = "".join(f"def link{n}(text):\n    return link{n + 1}(text + '{n}')\n" for n in range(size))
    return f"{links}def link{size}(text):\n    return text\n{_view('link0(text)')}"


def recursive_group(size: int) -> str:
    members = "".join(
        f"def member{n}(text, depth):\n"
        f"    if depth % 2:\n        return member{(n + 1) % size}(text, depth - 1)\n"
        f"    if depth:\n        return member{(n * 7 + 3) % size}(text, depth // 2)\n"
        f"    return {'text' if n == size - 1 else n}\n"
        for n in range(size)
    )
    return members + _view("member0(text, depth)")


def many_callers(size: int) -> str:
    helper = "def helper(record, text):\n    record['name'] = text.strip()\n    return record\n"
    callers = "".join(
        f"def caller{n}(text):\n    os.system(helper({{}}, 'job{n}')['name'])\n"
        "    return helper({}, text)['name']\n"
        for n in range(size)
    )
    return helper + callers + _view(f"caller{size - 1}(text)")


def many_subclasses(size: int) -> str:
    base = (
        "class Base:\n    def __init__(self, text):\n        self.text = text\n"
        "    def render(self):\n        return ''\n    def show(self):\n        return self.render()\n"
    )
    subclasses = "".join(
        f"class Kind{n}(Base):\n    def render(self):\n        return '{n}' + self.text\n"
        f"def show{n}(item: Base):\n    return item.show() + Kind{n}('fixed').show()\n"
        for n in range(size)
    )
    return base + subclasses + _view(f"show0(Kind{size - 1}(text))")


def huge_function(size: int) -> str:
    steps = "".join(
        f"    value{n + 1} = value{n} + '{n}'\n"
        f"    if options.get('{n}'):\n        parts.append([value{n + 1}.strip()])\n"
        for n in range(size)
    )
    head = "def huge(value0, options):\n    parts = []\n"
    return f"{head}{steps}    return parts[-1][0]\n{_view('huge(text, vars(depth))')}"


def huge_table(size: int) -> str:
    rows = "".join(
        f"    'key{n}': {{'id': {n}, 'tags': ['a{n}', 'b'], 'at': ({n}, 1.5)}},\n" for n in range(size)
    )
    return f"TABLE = {{\n{rows}}}\n" + _view("TABLE[depth]['tags'][0] + text")


def _view(expression: str) -> str:
    return f"def view(depth):\n    text = request.args['q']\n    os.system({expression})\n"


# Each shape, and the smaller of its two sizes.
SHAPES: dict[str, tuple[Callable[[int], str], int]] = {
    "call-chain": (call_chain, 500),
    "recursive-group": (recursive_group, 100),
    "many-callers": (many_callers, 300),
    "many-subclasses": (many_subclasses, 80),
    "huge-function": (huge_function, 300),
    "huge-table": (huge_table, 500),
}


def program(shape: str, size: int, markers: bool) -> str:
    """A project that imports qualpy is analysed in more detail."""
    return "import qualpy\n" * markers + _HEAD + SHAPES[shape][0](size)
