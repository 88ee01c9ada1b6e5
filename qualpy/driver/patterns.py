"""Patterns in git's syntax, from ignore files and from `exclude`."""

from collections.abc import Iterable, Sequence

from pathspec import GitIgnoreSpec


class Patterns:
    """Patterns that start at one absolute folder."""

    def __init__(self, folder: str, lines: Iterable[str]) -> None:
        self._prefix = folder.replace("\\", "/").rstrip("/") + "/"
        lines = list(lines)
        try:
            self._spec = GitIgnoreSpec.from_lines(lines)
        except Exception:
            # Git passes over a malformed line, and so do we.
            self._spec = GitIgnoreSpec.from_lines(filter(is_valid, lines))

    def verdict(self, path: str) -> bool | None:
        """Whether the path is matched, is taken back by a "!" pattern, or (None) isn't mentioned."""
        return self._spec.check_file(path.removeprefix(self._prefix)).include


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
