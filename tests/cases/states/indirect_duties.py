import functools
import io
import mmap
import os
import pty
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


def in_a_thread(work, *arguments):
    threading.Thread(target=work, args=arguments).start()


def given_to_a_thread(work):
    in_a_thread(work, open("a"))


@functools.singledispatch
def as_stream(source):
    return source


@as_stream.register(str)
def _(source):
    return open(source)


def opened_by_its_class(source):
    as_stream(io.StringIO()).read()
    as_stream(source).read()  # E: leak


def fetch(path, as_file):
    return open(path) if as_file else ""


def told_by_a_flag(path, as_file):
    found = fetch(path, as_file)
    return found if as_file else found.strip()


def forgotten_whatever_the_flag(path, as_file):
    found = fetch(path, as_file)  # E: leak
    return found.read() if as_file else found


class End:
    def __init__(self, handle):
        self.handle = handle.__index__()


def descriptors_that_go_on():
    first, second = os.pipe()
    null = os.open(os.devnull, os.O_RDWR)
    if null != 0:
        os.dup2(null, 0)
    return End(first), End(second)


def maps(number):
    mmap.mmap(-1, 10).read()
    mmap.mmap(number, 10).read()  # E: leak


def fails_in_the_child():
    number = os.open("a", os.O_RDONLY)
    child, _ = pty.fork()
    if child == 0:
        raise OSError
    os.close(number)
