"""Which files a run checks."""

import os
from collections.abc import Iterable
from typing import TYPE_CHECKING

from msgspec import Struct

from qualpy.driver.disk import Disk, Listing, Seen
from qualpy.driver.errors import UsageError
from qualpy.driver.options import Options
from qualpy.driver.paths import ancestors, child

if TYPE_CHECKING:
    from qualpy.driver.patterns import Patterns

_FOREIGN_FOLDERS = ("site-packages", "node_modules")
_PYTHON_SUFFIXES = (".py", ".pyi", ".pyw", "")


class Start(Struct, frozen=True):
    """A path to check. A folder comes with the ignore files above it, each after its own base folder."""

    path: str
    is_folder: bool
    ignore_files: tuple[tuple[str, str], ...] = ()


class Search(Struct, frozen=True):
    """All that decides which files are found, besides what is seen on the way."""

    starts: tuple[Start, ...]
    exclude: tuple[tuple[str, str], ...]
    stub_folders: tuple[str, ...]


class Discovery(Struct):
    search: Search
    seen: Seen
    files: tuple[str, ...]
    # Folders that couldn't be listed, with the cause.
    unreadable: dict[str, str]
    # The starts under which nothing was found.
    empty: tuple[str, ...]


def plan_search(disk: Disk, options: Options, paths: Iterable[str]) -> Search:
    """Raises UsageError for a path that can't be checked."""
    stub_folders = tuple(map(disk.path_of, options.stubs))
    for folder in stub_folders:
        if error := disk.listing(folder).error:
            raise UsageError(f"{folder}: can't read the folder of stubs: {error}")
    starts = tuple(_start(disk, options, path) for path in sorted(set(map(disk.path_of, paths))))
    return Search(starts, options.exclude, stub_folders)


def _start(disk: Disk, options: Options, path: str) -> Start:
    absolute = disk.absolute(path)
    if os.path.isdir(absolute):
        return Start(path, True, _ignore_files_above(disk, options, absolute))
    if not os.path.lexists(absolute) and not disk.is_overlaid(path):
        raise UsageError(f"{path}: no such file or folder")
    if os.path.splitext(path)[1] not in _PYTHON_SUFFIXES:
        raise UsageError(f"{path}: not a Python file")
    return Start(path, False)


def _ignore_files_above(disk: Disk, options: Options, folder: str) -> tuple[tuple[str, str], ...]:
    """Outermost first, from the top of the repository, or else of the project."""
    chain = ancestors(folder)
    tops = [each for each in chain if os.path.exists(os.path.join(each, ".git"))]
    tops += [each for each in (disk.absolute(options.root), options.folder) if each in chain]
    top = tops[0] if tops else folder
    files = [(top, os.path.join(top, ".git", "info", "exclude"))]
    files += [(each, os.path.join(each, ".gitignore")) for each in chain[chain.index(top) : 0 : -1]]
    return tuple((disk.path_of(base), disk.path_of(path)) for base, path in files if os.path.isfile(path))


def discover(disk: Disk, search: Search) -> Discovery:
    walk = _Walk(disk, search)
    files: set[str] = set()
    empty = []
    for start in search.starts:
        found = walk.files_under(start) if start.is_folder else [start.path]
        files.update(found)
        if not found:
            empty.append(start.path)
    return Discovery(search, walk.seen, tuple(sorted(files)), walk.unreadable, tuple(empty))


def _is_environment(listing: Listing) -> bool:
    return "pyvenv.cfg" in listing.signs or "conda-meta" in listing.folders


class _Walk:
    def __init__(self, disk: Disk, search: Search) -> None:
        self._disk = disk
        self._stub_folders = search.stub_folders
        self._excludes = [self._exclusion(base, pattern) for base, pattern in search.exclude]
        self.seen = Seen()
        self.unreadable: dict[str, str] = {}

    def files_under(self, start: Start) -> list[str]:
        above = [layer for base, path in start.ignore_files for layer in self._ignore_file(base, path)]
        # Whoever names an ignored folder wants it checked.
        if self._matches(above, start.path, is_folder=True):
            above = []
        files = []
        pending = [(start.path, above)]
        while pending:
            folder, ignores = pending.pop()
            listing = self.seen.listing(self._disk, folder)
            if listing.error:
                self.unreadable[folder] = listing.error
            if folder != start.path and _is_environment(listing):
                continue
            if ".gitignore" in listing.signs:
                ignores = ignores + self._ignore_file(folder, child(folder, ".gitignore"))
            for name in listing.files:
                is_companion = name.endswith(".pyi") and name[:-1] in listing.files
                if not is_companion and not self._skips(ignores, child(folder, name), is_folder=False):
                    files.append(child(folder, name))
            for name in listing.folders:
                path = self._inside(folder, name)
                if name not in _FOREIGN_FOLDERS and not self._skips(ignores, path, is_folder=True):
                    pending.append((path, ignores))
        return files

    def _inside(self, folder: str, name: str) -> str:
        # A walk that starts above the working folder comes back down through it.
        path = child(folder, name)
        return self._disk.path_of(self._disk.absolute(path)) if folder.endswith("..") else path

    def _skips(self, ignores: "list[Patterns]", path: str, *, is_folder: bool) -> bool:
        if path.endswith(".pyi") and any(path.startswith(f"{folder}/") for folder in self._stub_folders):
            return True
        return any(self._matches(layers, path, is_folder=is_folder) for layers in (self._excludes, ignores))

    def _matches(self, layers: "list[Patterns]", path: str, *, is_folder: bool) -> bool:
        if not layers:
            return False
        from qualpy.driver.patterns import matches

        return matches(layers, self._disk.absolute(path), is_folder=is_folder)

    def _ignore_file(self, base: str, path: str) -> "list[Patterns]":
        text = self.seen.content(self._disk, path).data.decode("utf-8-sig", "surrogateescape")
        lines = [line for line in text.splitlines() if line.strip() and not line.startswith("#")]
        if not lines:
            return []
        from qualpy.driver.patterns import Patterns

        return [Patterns(self._disk.absolute(base), lines)]

    def _exclusion(self, base: str, pattern: str) -> "Patterns":
        from qualpy.driver.patterns import Patterns, is_valid

        if not is_valid(pattern):
            raise UsageError(f'"{pattern}" is not a valid pattern for exclude')
        folder = self._disk.absolute(base)
        # Shells and scripts spell paths in these two ways, which git's syntax would never match.
        if pattern.startswith("./"):
            pattern = pattern[1:]
        elif pattern.startswith(folder + os.sep):
            pattern = pattern.removeprefix(folder).replace(os.sep, "/")
        return Patterns(folder, [pattern])
