"""Mistakes in how qualpy was asked to run."""

from collections.abc import Iterable


class UsageError(Exception):
    """A bad option, path or configuration file. The message is for the user, and the exit status is 2."""


def suggestion(written: str, known: Iterable[str]) -> str:
    """A sentence to follow one that says `written` is unknown. Empty if nothing is close."""
    import difflib

    close = difflib.get_close_matches(written.lower().replace("_", "-"), sorted(known), n=1)
    return f' Did you mean "{close[0]}"?' if close else ""
