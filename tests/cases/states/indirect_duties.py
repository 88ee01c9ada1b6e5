import io
import os
import sys
import threading
import zipfile
from contextlib import nullcontext

LOCK = threading.Lock()


def over_a_buffer(data):
    return zipfile.ZipFile(io.BytesIO(data)).namelist()


class Lazy:
    def read(self, size): ...
    def check(self):
        zipfile.ZipFile(self)


def over_a_path():
    return zipfile.ZipFile("a.zip").namelist()  # E: leak


def try_it():
    return LOCK.acquire(blocking=False)


def try_it_kept():
    got = LOCK.acquire(timeout=1)
    if not got:
        print("busy")
    return got


def numbered(lines):
    words = map(str.strip, lines)
    for _, word in enumerate(words):
        print(word)
    return list(words)  # E: iterator-state


class Wrapper:
    def __init__(self, file):
        self.file = file


def wrapped(path):
    try:
        return Wrapper(open(path))
    except OSError:
        return None


def daemonise():
    if os.fork() > 0:
        return
    sys.stdin.close()
    os._exit(0)


def guarded_daemonise():
    try:
        if os.fork() > 0:
            return
    except OSError:
        os._exit(1)
    sys.stdin.close()
    from contextlib import suppress

    with suppress(BaseException):
        print("x")
    os._exit(0)


def after():
    guarded_daemonise()
    return sys.stdin.fileno()


def optional(path):
    with open(path) if path else nullcontext(sys.stdin) as f:
        return f.read()
