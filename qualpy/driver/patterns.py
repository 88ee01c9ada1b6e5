"""Patterns in git's syntax, from ignore files and from `exclude`.

As in git, each entry is judged on the way down, by the last pattern that matches the entry itself.
"""

import functools
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from pathspec import GitIgnoreSpec, Pattern


class _Rule(NamedTuple):
    rank: int
    pattern: Pattern
    is_for_folders: bool


class Patterns:
    """Patterns that start at one absolute folder. Git passes over a malformed line, and so do we."""

    def __init__(self, folder: str, lines: Iterable[str]) -> None:
        self._prefix = folder.replace("\\", "/").rstrip("/") + "/"
        self._for_paths: list[_Rule] = []
        for_names: list[_Rule] = []
        for rank, line in enumerate(lines):
            is_for_folders = line.rstrip().endswith("/")
            text = line.rstrip()[:-1] if is_for_folders else line
            if (pattern := _compiled(text)) is not None:
                (self._for_paths if "/" in text else for_names).append(_Rule(rank, pattern, is_for_folders))
        # Most patterns look at the last name alone, and names repeat.
        self._match_name = functools.cache(functools.partial(_last_match, for_names))

    def verdict(self, path: str, is_folder: bool) -> bool | None:
        """Whether the path is matched, is taken back by a "!" pattern, or (None) isn't mentioned."""
        by_name = self._match_name(path.rpartition("/")[2], is_folder)
        by_path = _last_match(self._for_paths, path.removeprefix(self._prefix), is_folder)
        rule = max(filter(None, (by_name, by_path)), default=None)
        return None if rule is None else rule.pattern.include


def _last_match(rules: Sequence[_Rule], path: str, is_folder: bool) -> _Rule | None:
    for rule in reversed(rules):
        result = rule.pattern.match_file(path) if is_folder or not rule.is_for_folders else None
        # pathspec sets this group when it was only a folder above that matched.
        if result and not result.match.groupdict().get("ps_d"):
            return rule
    return None


def _compiled(line: str) -> Pattern | None:
    try:
        patterns = GitIgnoreSpec.from_lines([line]).patterns
    except Exception:  # pathspec's own error, or one from the regular expression that it makes
        return None
    return next((pattern for pattern in patterns if pattern.include is not None), None)


def is_valid(pattern: str) -> bool:
    return not pattern.strip() or _compiled(pattern) is not None


def matches(layers: Sequence[Patterns], absolute: str, *, is_folder: bool) -> bool:
    """The last layer that mentions the path decides."""
    verdicts = (layer.verdict(absolute.replace("\\", "/"), is_folder) for layer in reversed(layers))
    return next((verdict for verdict in verdicts if verdict is not None), False)
