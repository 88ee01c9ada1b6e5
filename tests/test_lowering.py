"""The IR of a few functions as text, and what must hold for every kind of syntax."""

import inspect

import libcst
import pytest

from qualpy.frontend import locate, lower_source
from qualpy.ir import ops
from qualpy.ir.encoding import decode_graph
from qualpy.ir.operands import reads, successors, writes
from qualpy.ir.printer import format_function

# Each is lowered as a module, and as the body of a function where Python allows that.
SYNTAX = {
    "literals": "x = 1, 1.5, 2j, 'a' 'b', b'c', None, ..., [1, *y], {1, *y}, {1: 2, **y}",
    "formats": "x = f'{a!r:>{width}} and {b=}' 'tail'",
    "templates": "x = t'{a} and {b:>{width}}'",
    "arithmetic": "x = a + b - c * d / e // f % g ** h @ i << j >> k & l | m ^ n",
    "unary": "x = -a, +a, ~a, not a",
    "comparisons": "x = a < b <= c == d != e > f >= g is h is not i in j not in k",
    "conditions": "x = (a and b or c) if (d := e) else f",
    "access": "x = a.b[c], a[b:c:d], a[b, c:], a[*b]",
    "calls": "f(a, *b, c=d, **e).method(g)",
    "assignment": "a = b = c.d = e[f] = e[f:] = g\na, (b, *c), [d] = e",
    "augmented": "a += 1\na.b -= 1\na[b] *= 2\na /= b\na //= b\na %= b\na **= b\na @= b",
    "augmented bits": "a <<= b\na >>= b\na &= b\na |= b\na ^= b",
    "annotated": "a: int\nb: list[str] = []\nc.d: int = 1",
    "deletion": "a = 1\ndel a, b.c, b[d], b[:d]",
    "one line": "if a: b; pass",
    "imports": "import a.b as c, d.e\nfrom ..f import g as h, i",
    "star import": "from a import *",
    "lazy imports": "lazy import a.b as c\nlazy from d import e",
    "starred comprehensions": "x = [*a for a in b], {*a for a in b}, {**a for a in b}, (*a for a in b)",
    "branches": "if a:\n    b()\nelif c:\n    d()\nelse:\n    e()",
    "while": "while a:\n    if b:\n        break\n    continue\nelse:\n    c()",
    "for": "for a, b in c:\n    d()\nelse:\n    e()",
    "try": "try:\n    a()\nexcept (B, C) as d:\n    raise E from d\nexcept:\n    raise\nelse:\n    f()\n"
    "finally:\n    g()",
    "try star": "try:\n    a()\nexcept* B as c:\n    d(c)",
    "except without brackets": "try:\n    a()\nexcept B, C:\n    d()",
    "assert": "assert a, b",
    "with": "with a as b, c as (d, e):\n    f()\nwith (g as h, i):\n    j()",
    "comprehensions": "x = [a for a in b if a for c in a], {a for a in b}, {a: a for a in b}, (a for a in b)",
    "match": "match a:\n    case 1 | 'b' | None | c.d:\n        pass\n    case [e, *f] | (e, f) if e:\n"
    "        pass\n    case {'g': h, **i}:\n        pass\n    case J(k, l=m) as n:\n        pass\n"
    "    case _:\n        pass",
    "functions": "@a.b(c)\ndef f(d, /, e=1, *g, h: int = i, **j) -> int:\n    return lambda k=d, *, m: k + e",
    "scopes": "def f(a):\n    global b\n    b = a\n    def g():\n        nonlocal a\n        a = 1",
    "generators": "def f():\n    a = yield\n    yield from a",
    "coroutines": "async def f():\n    async with a as b:\n        async for c in b:\n"
    "            await c\n    return [d async for d in a]",
    "classes": "@a\nclass B(C, *d, metaclass=E):\n    f = 1\n    def g(self):\n        super().g(self.__h)",
    "type parameters": "type A[T: int = int, *Ts, **P] = list[T]\ndef f[T](a: T): return a\nclass B[T]: ...",
}
SOURCES = {
    **{f"{name}, in a module": f"{text}\n" for name, text in SYNTAX.items()},
    **{
        f"{name}, in a function": "def outer():\n" + "".join(f"    {line}\n" for line in text.split("\n"))
        for name, text in SYNTAX.items()
        if name not in ("star import", "lazy imports")
    },
}


def printed(source, name="f"):
    return format_function(lower_source(source.encode()).functions[name]).split("\n")


def operations(source, probes=False):
    for name, function in lower_source(source.encode(), probes=probes).functions.items():
        for block in decode_graph(function.body).blocks if function.body else ():
            yield from ((name, op) for op in (*block.ops, block.end))


def test_operands_are_evaluated_from_left_to_right():
    assert printed("def f(a, b):\n    return a.x + g(b, 1)\n")[:7] == [
        "function f(a, b)",
        "B0:",
        "  r2 = GetAttr x r0",
        "  r3 = LoadGlobal g",
        "  r4 = Call r3 r1 1",
        "  r5 = Binary + r2 r4",
        "  Return r5",
    ]


def test_a_short_circuit_is_a_branch():
    assert printed("def f(a, b):\n    return a and b\n")[1:9] == [
        *("B0:", "  r2 = Move r0", "  Branch r2 B1 B2"),
        *("B1:", "  r2 = Move r1", "  Jump B2"),
        *("B2:", "  Return r2"),
    ]


def test_with_exits_on_a_return_and_on_an_exception():
    text = "\n".join(printed("def f(m):\n    with m as x:\n        return x\n"))
    assert "B1:  except B4\n  r3 = Move x r2\n" in text
    assert "B2:\n  r2 = Exit r1\n  Return r4\n" in text
    assert "B4:\n  r4 = Catch\n  r2 = Exit r1\n  Branch r2 B6 B5\nB5:\n  Raise r4\n" in text


def test_finally_is_copied_onto_each_way_out():
    lines = printed(
        "def f(a):\n    try:\n        if a():\n            return\n    finally:\n        a.close()\n"
    )
    assert sum(line.endswith("Call close r0") for line in lines) == 3


def test_a_variable_that_a_closure_shares_lives_in_a_cell():
    source = "def f(a):\n    def g():\n        nonlocal a\n        a = 1\n    return a\n"
    assert {"  StoreCell a r0", "  r1 = LoadCell a"} <= set(printed(source))
    assert printed(source, "f.g") == ["function f.g()", "B0:", "  StoreCell a 1", "  Return None"]


def test_a_signature_has_no_blocks():
    assert printed("def f(a): ...\n") == ["function f(a)"]


@pytest.mark.parametrize("source", SOURCES.values(), ids=SOURCES)
def test_every_graph_is_well_formed(source):
    for function in lower_source(source.encode()).functions.values():
        assert format_function(function).startswith(f"{function.kind} {function.name}(")
        if not function.body:
            continue
        graph = decode_graph(function.body)
        for index, block in enumerate(graph.blocks):
            assert block.handler == -1 or index < block.handler < len(graph.blocks)
            for target in successors(block.end):
                assert target in range(len(graph.blocks))
                assert target > index or graph.blocks[target].loop
            for op in (*block.ops, block.end):
                assert all(-len(graph.constants) <= register < graph.registers for register in reads(op))
                assert all(0 <= register < graph.registers for register in writes(op))


@pytest.mark.parametrize("source", SOURCES.values(), ids=SOURCES)
def test_every_operation_is_located(source):
    spans, lines = locate(source.encode()), source.split("\n")
    for function, op in operations(source, probes=True):
        line, column, end_line, end_column = spans[function][op.node]
        assert (1, 1) <= (line, column) <= (end_line, end_column) <= (len(lines), 1)
        text = lines[line - 1][column - 1 : end_column - 1]
        if isinstance(op, ops.Probe):
            assert op.name in (text, f"_B{text}")
        elif isinstance(op, ops.Call) and op.spelling:
            assert op.spelling in text and text.endswith(")")


def test_columns_count_characters():
    source = "é = '𝔘'; f(é)\n"
    [(function, call)] = [each for each in operations(source) if isinstance(each[1], ops.Call)]
    assert locate(source.encode())[function][call.node] == (1, 10, 1, 14)


def test_the_samples_use_every_kind_of_syntax():
    def kinds_in(node):
        return {type(node)}.union(*map(kinds_in, node.children))

    bases = (
        *(libcst.BaseStatement, libcst.BaseSmallStatement, libcst.BaseExpression, libcst.MatchPattern),
        *(libcst.BaseBinaryOp, libcst.BaseUnaryOp, libcst.BaseCompOp, libcst.BaseBooleanOp, libcst.BaseAugOp),
    )
    kinds = {
        kind
        for kind in vars(libcst).values()
        if inspect.isclass(kind) and issubclass(kind, bases) and "__dataclass_fields__" in vars(kind)
    }
    used = set().union(*(kinds_in(libcst.parse_module(source)) for source in SOURCES.values()))
    assert sorted(kind.__name__ for kind in kinds - used) == []


def test_the_samples_use_every_operation():
    used = {type(op) for source in SOURCES.values() for _, op in operations(source, probes=True)}
    assert {*ops.Op.__args__, *ops.Terminator.__args__} - used == set()
