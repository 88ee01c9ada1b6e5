"""One run's view of the disk. Each file and folder is read once, so that the run sees one version of it."""

import hashlib
import importlib
import os
import posixpath
import stat
from collections.abc import Mapping

from msgspec import Struct

from qualpy.driver.paths import relative
from qualpy.frontend.limits import MAX_FILE_BYTES
from qualpy.program.files import OWN_PACKAGE, SHIPPED_STUBS

_PACKAGES = {SHIPPED_STUBS: "qualpy_stubs", OWN_PACKAGE: "qualpy"}
# Files besides Python's that discovery looks for.
_SIGNS = (".gitignore", "pyvenv.cfg")


class Listing(Struct, frozen=True):
    """A folder's entries, sorted, without hidden ones: tools make and remove those all the time."""

    files: tuple[str, ...] = ()
    folders: tuple[str, ...] = ()
    linked_folders: tuple[str, ...] = ()
    signs: tuple[str, ...] = ()
    error: str = ""


class Content(Struct, frozen=True):
    """A file's bytes, or the reason why it can't be read."""

    data: bytes
    digest: bytes
    error: str = ""


class Seen(Struct):
    """All that some piece of work learnt from the disk. Its result stands for as long as this holds."""

    listings: dict[str, Listing] = {}
    digests: dict[str, bytes] = {}
    folder_names: dict[str, str] = {}

    def listing(self, disk: "Disk", folder: str) -> Listing:
        self.listings[folder] = listing = disk.listing(folder)
        return listing

    def content(self, disk: "Disk", path: str) -> Content:
        content = disk.content(path)
        self.digests[path] = content.digest
        return content

    def folder_name(self, disk: "Disk", folder: str) -> str:
        self.folder_names[folder] = name = disk.folder_name(folder)
        return name

    def holds(self, disk: "Disk") -> bool:
        return (
            all(disk.listing(folder) == listing for folder, listing in self.listings.items())
            and all(disk.content(path).digest == digest for path, digest in self.digests.items())
            and all(disk.folder_name(folder) == name for folder, name in self.folder_names.items())
        )


def digest_of(data: bytes) -> bytes:
    return hashlib.sha256(data).digest()


def package_folder(name: str) -> str:
    return importlib.import_module(name).__path__[0]


def read_regular_file(path: str, limit: int, flags: int = 0) -> bytes:
    """Up to `limit` bytes. A pipe or a device, which could block or never end, is an OSError."""
    descriptor = os.open(
        path, os.O_RDONLY | getattr(os, "O_NONBLOCK", 0) | getattr(os, "O_BINARY", 0) | flags
    )
    try:
        status = os.fstat(descriptor)
        if not stat.S_ISREG(status.st_mode):
            raise OSError(0, "Not a regular file")
        parts, left = [], min(status.st_size, limit)
        while left and (part := os.read(descriptor, left)):
            parts.append(part)
            left -= len(part)
        return b"".join(parts)
    finally:
        os.close(descriptor)


class Disk:
    """Takes and gives paths in the form of qualpy.program.files. `overlays` stand in for files' content."""

    def __init__(self, folder: str, overlays: Mapping[str, bytes], cache_dir: str | None = None) -> None:
        # With these, another process can make the same view.
        self.arguments = (folder, dict(overlays), cache_dir)
        self._folder = folder
        self._real_names: dict[str, str] = {}
        self._overlays = {self.path_of(path): data for path, data in overlays.items()}
        self._cache_dir = cache_dir and posixpath.split(self.absolute(cache_dir).replace(os.sep, "/"))
        self._listings: dict[str, Listing] = {}
        self._contents: dict[str, Content] = {}

    def path_of(self, given: str) -> str:
        """The form in which a run names a path that is absolute or starts at the working folder."""
        return "/".join(map(self._printable, relative(given, self._folder).split("/")))

    def absolute(self, path: str) -> str:
        if self._real_names:
            path = "/".join(self._real_names.get(part, part) for part in path.split("/"))
        if path.startswith("<"):
            first, _, rest = path.partition("/")
            if first in _PACKAGES:
                return os.path.normpath(os.path.join(package_folder(_PACKAGES[first]), rest))
        return os.path.normpath(f"{self._folder}/{path}" if not os.path.isabs(path) else path)

    def folder_name(self, folder: str) -> str:
        return self._printable(os.path.basename(self.absolute(folder)))

    def listing(self, folder: str) -> Listing:
        if folder not in self._listings:
            self._listings[folder] = self._list(folder)
        return self._listings[folder]

    def content(self, path: str) -> Content:
        if path not in self._contents:
            data = self._overlays.get(path)
            self._contents[path] = self._read(path) if data is None else Content(data, digest_of(data))
        return self._contents[path]

    def is_overlaid(self, path: str) -> bool:
        return path in self._overlays

    def unsaved(self) -> set[str]:
        """The overlays that differ from their files."""
        return {path for path in self._overlays if self._read(path).digest != self.content(path).digest}

    def text(self, path: str) -> str | None:
        """A file's text for showing, even if Python would reject it."""
        import io
        import tokenize

        content = self.content(path)
        if content.error:
            return None
        lines = io.BytesIO(content.data.replace(b"\r\n", b"\n").replace(b"\r", b"\n"))
        try:
            return content.data.decode(tokenize.detect_encoding(lines.readline)[0], "replace")
        except (SyntaxError, LookupError, UnicodeError):
            return content.data.decode("utf-8-sig", "replace")

    def _read(self, path: str) -> Content:
        try:
            data = read_regular_file(self.absolute(path), MAX_FILE_BYTES + 1)
        except (OSError, ValueError) as error:
            cause = _cause(error)
            return Content(b"", cause.encode(errors="replace"), cause)
        return Content(data, digest_of(data))

    def _list(self, folder: str) -> Listing:
        absolute = self.absolute(folder)
        files: list[str] = []
        folders: list[str] = []
        links: list[str] = []
        signs: list[str] = []
        try:
            with os.scandir(absolute) as entries:
                for entry in entries:
                    name = entry.name if entry.name.isascii() else self._printable(entry.name)
                    if name in _SIGNS:
                        signs.append(name)
                    elif name.startswith(".") or name == "__pycache__":
                        continue
                    elif entry.is_dir(follow_symlinks=False):
                        folders.append(name)
                    elif entry.is_symlink() and os.path.isdir(entry.path):
                        links.append(name)
                    elif name.endswith((".py", ".pyi")):
                        files.append(name)
        except (OSError, ValueError) as error:
            return Listing(error=_cause(error))
        for path in self._overlays:
            parent, name = posixpath.split(path)
            if (parent or ".") == folder and name.endswith((".py", ".pyi")) and name not in files:
                files.append(name)
        # Else the first run would change the folder that it has just checked.
        if self._cache_dir and self._cache_dir[1] in folders:
            parent, name = self._cache_dir
            if absolute.replace(os.sep, "/") == parent and not self.listing(f"{folder}/{name}").files:
                folders.remove(name)
        return Listing(
            tuple(sorted(files)), tuple(sorted(folders)), tuple(sorted(links)), tuple(sorted(signs))
        )

    def _printable(self, name: str) -> str:
        """A name that the locale couldn't decode is taken as UTF-8, with escapes for what is left."""
        try:
            name.encode()
        except UnicodeEncodeError:
            printable = os.fsencode(name).decode("utf-8", "backslashreplace")
            self._real_names[printable] = name
            return printable
        return name


def _cause(error: OSError | ValueError) -> str:
    return getattr(error, "strerror", None) or str(error)
