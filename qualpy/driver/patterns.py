"""Patterns in git's syntax, from ignore files and from `exclude`."""

import functools
from collections.abc import Iterable, Sequence

from pathspec import GitIgnoreSpec


class Patterns:
    """Patterns that start at one absolute folder."""

    def __init__(self, folder: str, lines: Iterable[str]) -> None:
        self._prefix = folder.replace("\\", "/").rstrip("/") + "/"
        # Git passes over a malformed line, and so do we.
        lines = list(filter(is_valid, lines))
        self._spec = GitIgnoreSpec.from_lines(lines)
        # Most patterns look at the last name alone, and names repeat, so those are tried once for each name.
        self._by_path = GitIgnoreSpec.from_lines(line for line in lines if "/" in line.rstrip("/ "))
        by_name = GitIgnoreSpec.from_lines(line for line in lines if "/" not in line.rstrip("/ "))
        self._check_name = functools.cache(by_name.check_file)

    def verdict(self, path: str) -> bool | None:
        """Whether the path is matched, is taken back by a "!" pattern, or (None) isn't mentioned."""
        path = path.removeprefix(self._prefix)
        name = path[path.rfind("/", 0, -1) + 1 :]
        spec = self._by_path if self._check_name(name).include is None else self._spec
        return spec.check_file(path).include


def is_valid(pattern: str) -> bool:
    try:
        GitIgnoreSpec.from_lines([pattern])
    except Exception:  # pathspec's own error, or one from the regular expression that it makes
        return False
    return True


def matches(layers: Sequence[Patterns], absolute: str, *, is_folder: bool) -> bool:
    """The last layer that mentions the path decides."""
    path = absolute.replace("\\", "/") + ("/" if is_folder else "")
    verdicts = (layer.verdict(path) for layer in reversed(layers))
    return next((verdict for verdict in verdicts if verdict is not None), False)
