"""Resources that are lost, or used too late, in ways that no single call shows."""
import asyncio
import csv
import fcntl
import hashlib
import itertools
import json
import logging
import os
import socket
import sqlite3
import ssl
import subprocess
import sys
import tempfile
import threading
import uuid
from contextlib import contextmanager, redirect_stdout
from pathlib import Path

import httpx
from flask import Response, abort


def first_line(command):
    child = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE)  # E: leak
    line = child.stdout.readline()
    child.stdout.close()
    return line


def pipes_seen_to(command, where):
    subprocess.Popen(command).wait()
    subprocess.Popen(command, stdout=where).wait()
    subprocess.Popen(command, stdin=subprocess.PIPE).communicate(b"")
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as child:
        child.stdin.write(b"")
    child.stdin.write(b"")  # E: file-state


class Journal:
    def __init__(self, path):
        self._file = open(path, "a")  # E: leak
        self._index = open(path + ".index", "a")

    def add(self, entry):
        json.dump(entry, self._file)
        self._file.flush()

    def close(self):
        for each in (self._index,):
            each.close()


class NeverClosed:
    def __init__(self, path):
        self._file = open(path, "a")


class Client:
    def __init__(self, address):
        self.kept = socket.socket()
        self.kept.connect(address)

    def reconnect(self, address):
        fresh = socket.socket()  # E: leak
        fresh.connect(address)
        self.kept = fresh  # E: leak

    def close(self):
        self.kept.close()


def connects_and_closes(address):
    line = socket.socket()
    line.connect(address)
    line.close()


def rows(path):
    with open(path) as file:
        return csv.reader(file)  # E: file-state


def lines_of(file):
    for line in file:
        yield line


def numbered(path):
    with open(path) as file:
        return len(path), enumerate(file)  # E: file-state


def streamed(path):
    with open(path) as file:
        return Response(lines_of(file))  # E: file-state


def not_lazy(path):
    with open(path) as file:
        lines = file.readlines()
    return file, map(str.strip, lines)


def runs(values):
    for key, run in itertools.groupby(values):
        print(sum(run))
        print(max(run))  # E: iterator-state


def is_subsequence(short, long):
    rest = iter(long)
    return all(letter in rest for letter in short)


def has_both(names):
    lowered = map(str.lower, names)
    return "a" in lowered or "b" in lowered  # E: iterator-state


def positive(number):
    if number < 0:
        raise ValueError(number)
    return number


def handles_another_error(path, number):
    file = open(path, "w")  # E: leak
    try:
        file.write(str(positive(number)))
    except KeyError:
        file.close()
        return
    file.close()


def cleans_up_nothing(path, number, table):
    file = open(path, "w")
    try:
        number = table[positive(number)]
    except KeyError:
        number = 0
    file.close()


class Cache:
    def __init__(self):
        self.guard = threading.Lock()

    async def fill(self, fetch):
        self.guard.acquire()  # E: lock-state
        try:
            self.value = await fetch()
        finally:
            self.guard.release()

    async def fill_safely(self, fetch):
        value = await fetch()
        with self.guard:
            self.value = value
        await asyncio.sleep(0)


@contextmanager
def carelessly(path):
    file = open(path)
    yield file
    file.close()


@contextmanager
def carefully(path):
    file = open(path)
    try:
        yield file
    finally:
        file.close()


def may_be_closed_early(path):
    with carelessly(path) as file:  # E: leak
        for line in file:
            yield line.strip()


def may_be_closed_safely(path):
    with carefully(path) as file:
        for line in file:
            yield line.strip()


def forks(serve):
    ours, theirs = socket.socketpair()
    if os.fork() == 0:
        ours.close()
        serve()
    theirs.close()
    ours.send(b"")
    ours.close()


def by_length(paths):
    files = [open(path) for path in paths]
    if len(files) == 0:
        return
    while len(files) > 0:
        files.pop().close()


def by_length_of_a_display(path, flag):
    files = []
    if flag:
        files.append(open(path))
    if len(files) > 0:
        files[0].close()


def by_index(paths):
    files = [open(path) for path in paths]
    for index in range(len(files)):
        files[index].close()


def only_counted(paths):
    files = [open(path) for path in paths]  # E: leak
    return len(files)


def handler_for_the_opening_only(path):
    try:
        file = open(path, "rb")
        data = file.read()
        file.close()
        return json.loads(data)
    except (FileNotFoundError, json.JSONDecodeError):
        return None


def handler_for_the_reading_too(path):
    try:
        file = open(path)  # E: leak
        file.read()
        file.close()
    except UnicodeDecodeError:
        return None


def handlers_of_a_query(path, table):
    try:
        first = sqlite3.connect(path)
        first.commit()
        first.close()
    except KeyError:
        pass
    try:
        second = sqlite3.connect(path)  # E: leak
        second.commit()
        second.close()
    except sqlite3.Error:
        pass


def nothing_fails_before_the_finally(address):
    try:
        link = socket.socket()
        link.settimeout(2)
        logging.getLogger("dial").info("dialling %s", os.path.basename(address))
        try:
            link.connect(address)
        finally:
            link.close()
    except OSError:
        pass


def timeout_seen_to(command):
    try:
        child = subprocess.Popen(command, stdout=subprocess.PIPE)
        try:
            child.wait(timeout=5)
        except subprocess.TimeoutExpired:
            child.kill()
        child.communicate()
    except Exception:
        pass


def timeout_not_seen_to(command):
    try:
        child = subprocess.Popen(command, stdout=subprocess.PIPE)  # E: leak
        child.wait(timeout=5)
        child.communicate()
    except Exception:
        pass


def unbuffered(path):
    open(path, "rb", buffering=0).read()  # E: leak


def unbuffered_text_is_refused(path):
    open(path, "r", buffering=0).read()


def closed_unless_standard(path):
    file = open(path, "w") if path else sys.stdout
    if file != sys.stdout:
        file.close()


def query_fails(path):
    import sqlite3

    db = sqlite3.connect(path)  # E: leak
    try:
        db.execute("delete from entry")
    except sqlite3.Error:
        return
    db.close()


def refuse(reason):
    raise ConnectionError(reason)


def left_by_a_call_that_always_raises(path):
    page = open(path)  # E: leak
    if not page.readline():
        abort(404)
    page.close()
    page = open(path)  # E: leak
    if not page.readline():
        refuse("empty")
    page.close()
    page = open(path)
    if not page.readline():
        sys.exit(1)
    page.close()


def killed_after_a_timeout(command):
    child = subprocess.Popen(command, stdout=subprocess.PIPE)  # E: leak
    try:
        child.communicate(timeout=3)
    except subprocess.TimeoutExpired:
        child.kill()
    child = subprocess.Popen(command, stdout=subprocess.PIPE)
    try:
        child.communicate(timeout=3)
    except subprocess.TimeoutExpired:
        child.kill()
        child.communicate()
    child = subprocess.Popen(command, stdout=subprocess.PIPE)
    try:
        child.communicate()
    except Exception:
        child.kill()


def silenced():
    nowhere = os.open(os.devnull, os.O_RDWR)
    os.dup2(nowhere, 1)
    if nowhere > 2:
        os.close(nowhere)
    with redirect_stdout(open(os.devnull, "w")):  # E: leak
        print("unseen")


def locks_taken(path):
    fcntl.flock(os.open(path, os.O_RDWR), fcntl.LOCK_EX)
    fcntl.flock(open(path), fcntl.LOCK_EX)  # E: leak


class HalfClosed:
    def __init__(self, path):
        self.file = open(path)  # E: leak
        self.client = httpx.AsyncClient()  # E: leak
        self.spare = httpx.AsyncClient()

    async def close(self):
        self.file.close
        self.client.aclose()
        await asyncio.shield(self.spare.aclose())


def named_before_it_is_wrapped(data):
    try:
        descriptor, name = tempfile.mkstemp()
        final, digest = Path(name).with_name(str(uuid.uuid4())), hashlib.sha256(data)
        with os.fdopen(descriptor, "wb") as out:
            out.write(data)
    except OSError:
        return None
    return final, digest


def moved_before_it_is_wrapped(data):
    try:
        descriptor, name = tempfile.mkstemp()  # E: leak
        Path(name).rename("final")
        with os.fdopen(descriptor, "wb") as out:
            out.write(data)
    except OSError:
        return None


def after_a_call_that_cannot_fail(path, work):
    file = open(path)  # E: leak
    size = len(path)
    try:
        work(size)
    except ValueError:
        return
    file.close()


def refusal_is_caught(path, number):
    file = open(path, "w")
    try:
        file.write(str(positive(number)))
    except ValueError:
        pass
    file.close()


def child_is_tested(command):
    child = None
    try:
        child = subprocess.Popen(command, stdout=subprocess.PIPE)
        child.wait()
    finally:
        if child is not None and child.stdout is not None:
            child.stdout.close()


def input_is_closed_before_the_timeout(command):
    child = subprocess.Popen(command, stdin=subprocess.PIPE)
    try:
        child.communicate(b"short", timeout=5)
    except subprocess.TimeoutExpired:
        child.kill()


class Line:
    def __init__(self, address):
        self.guard, self.is_taken = threading.RLock(), False
        self.wire = socket.create_connection(address)

    def send(self, data):
        self.guard.acquire()
        self.wire.sendall(data)
        self.guard.release()

    def hold_unless_known(self, answers):
        self.guard.acquire()
        answer = answers[0]
        if answer is not None:
            self.guard.release()
        return answer

    def attempt(self, is_cancelled):
        if is_cancelled is None:
            return self.guard.acquire(blocking=False)
        while not self.guard.acquire(timeout=1):
            if is_cancelled():
                return False
        return True

    def stop_by_a_helper(self):
        try:
            self.wire.shutdown(socket.SHUT_RDWR)
            self.wire.close()
        except OSError:
            self.close()

    def stop_in_a_block(self):
        if self.wire:
            with self.wire:
                try:
                    self.wire.shutdown(socket.SHUT_RDWR)
                    self.wire.close()
                except OSError:
                    pass

    def take(self):
        self.guard.acquire()
        if self.is_taken:
            self.guard.release()
            return
        self.is_taken = True

    def stop(self):
        try:
            self.wire.shutdown(socket.SHUT_RDWR)  # E: leak
            self.wire.close()
        except OSError:
            pass

    def close(self):
        try:
            self.wire.shutdown(socket.SHUT_RDWR)
        except OSError:
            pass
        self.wire.close()


class Pool:
    def __init__(self):
        self.guard = threading.Lock()

    def give_back(self, item):
        self.guard.acquire()
        try:
            item.check()
        except ValueError:
            self.guard.release()
            return
        item.log_out()
        self.guard.release()

    def use(self, item):
        self.guard.acquire()
        self.guard.release()
        try:
            positive(item.size)
        finally:
            self.give_back(item)

    def use_all(self, items):
        for item in items:
            try:
                self.use(item)
            except ValueError:
                pass


SETTINGS_FILE = open("settings.json")  # E: leak
SETTINGS = json.load(SETTINGS_FILE)
KEPT_FOR_LATER = open("table.bin", "rb")
TABLE = open("table.bin", "rb")
HEADER = TABLE.read(4)


def next_entry():
    return TABLE.read(4)
