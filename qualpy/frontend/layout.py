"""A faster parse. Over half of a tree's nodes are spaces and punctuation, and nearly all of those repeat."""

import contextlib
import functools
import threading
from collections.abc import Iterator

import libcst

_CLASSES = {
    name: getattr(libcst, name)
    for name in (
        "SimpleWhitespace",
        "ParenthesizedWhitespace",
        "TrailingWhitespace",
        "Newline",
        "EmptyLine",
        "Comma",
        "Dot",
        "AssignEqual",
        "LeftParen",
        "RightParen",
        "LeftSquareBracket",
        "RightSquareBracket",
        "LeftCurlyBrace",
        "RightCurlyBrace",
    )
}
_REUSING = {name: functools.lru_cache(maxsize=512)(kind) for name, kind in _CLASSES.items()}
_swapping = threading.Lock()


@contextlib.contextmanager
def parsing_layout(*, shared: bool) -> Iterator[None]:
    """With `shared`, the native parser gets an earlier equal node in place of each new one.

    It looks each class up in the libcst module as it goes, so that is where they are swapped.
    """
    with _swapping:
        if shared:
            vars(libcst).update(_REUSING)
        try:
            yield
        finally:
            vars(libcst).update(_CLASSES)
