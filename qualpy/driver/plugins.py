"""Finding and loading plugins: the built-in ones, and those that installed packages register."""

import importlib
import os
from typing import TYPE_CHECKING

from qualpy.driver.isolation import trusted_import_path

if TYPE_CHECKING:
    from importlib.metadata import EntryPoint

    from qualpy.inference.plugins import Plugin

_GROUP = "qualpy.plugins"


def installed_distributions() -> list[str]:
    """The metadata folder of each installed package."""
    found = []
    for folder in trusted_import_path():
        try:
            names = sorted(os.listdir(folder))
        except OSError:
            continue
        found += [os.path.join(folder, name) for name in names if name.endswith((".dist-info", ".egg-info"))]
    return found


def registered_plugins(distributions: list[str]) -> "list[EntryPoint]":
    """Sorted by name. importlib.metadata is slow to import and to scan, so it sees only likely packages."""
    points: dict[tuple[str, str], EntryPoint] = {}
    for folder in filter(_mentions_group, distributions):
        from importlib.metadata import Distribution

        for point in Distribution.at(folder).entry_points.select(group=_GROUP):
            points.setdefault((point.name, point.value), point)
    return [points[key] for key in sorted(points)]


def _mentions_group(distribution: str) -> bool:
    try:
        with open(os.path.join(distribution, "entry_points.txt"), "rb") as stream:
            return f"[{_GROUP}]".encode() in stream.read()
    except OSError:
        return False


def load_plugins() -> "tuple[list[Plugin], list[str]]":
    """New instances of all plugins, and a message for each one that failed to load."""
    from qualpy.inference.plugins import Plugin

    plugins = [kind() for kind in importlib.import_module("qualpy_plugins.builtin").PLUGINS]
    failures = []
    for point in registered_plugins(installed_distributions()):
        try:
            kind = point.load()
            if not (isinstance(kind, type) and issubclass(kind, Plugin)):
                raise TypeError(f"it is not a subclass of {Plugin.__module__}.Plugin")
            plugins.append(kind())
        except (Exception, SystemExit) as error:
            cause = f"{type(error).__name__}: {error}"
            failures.append(f'The plugin "{point.name}" ({point.value}) failed to load: {cause}')
    return plugins, failures
